//! One index: a table as of the last commit, seen through the changes made since.
//!
//! All keys of a tree have one length. Changes wait in memory and reach the table in order of key, so that a
//! commit visits each page once.

use crate::files::area::deliver;
use crate::files::store::Direction;
use redb::{Error, OwnedAccessGuard, OwnedRange, ReadOnlyTable, ReadableTable, Table};
use std::collections::BTreeMap;
use std::ops::{Bound, Range};

pub(super) type Bytes = &'static [u8];
type Stored = (OwnedAccessGuard<Bytes>, OwnedAccessGuard<Bytes>);

const HEAD: usize = 24;
/// What an entry of the map takes, in nodes that are partly full.
const ENTRY_COST: usize = 100;
/// Stepping over a deleted entry is charged to the budget, so that a file used as a queue never takes square time.
const SKIP_COST: usize = 64;

/// A key whose first bytes compare as words.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Word {
    head: (u64, u64, u64),
    tail: Option<Box<[u8]>>,
}

impl Word {
    #[inline]
    fn new(key: &[u8]) -> Self {
        let mut head = [0; HEAD];
        deliver(key, &mut head);
        let head = bytemuck::cast::<_, [u64; 3]>(head).map(u64::from_be).into();
        Self { head, tail: (key.len() > HEAD).then(|| key[HEAD..].into()) }
    }

    #[inline]
    fn spell(&self, width: usize, key: &mut Vec<u8>) {
        key.clear();
        key.extend_from_slice(bytemuck::bytes_of(&<[u64; 3]>::from(self.head).map(u64::to_be)));
        key.extend_from_slice(self.tail.as_deref().unwrap_or_default());
        key.truncate(width);
    }
}

/// A key and its value, in buffers that are used again and again.
#[derive(Default)]
pub(super) struct Entry {
    pub key: Vec<u8>,
    pub value: Vec<u8>,
}

/// A scan of the table that is kept between reads. `entry` is the first one that it has after `from`.
struct Scan {
    direction: Direction,
    from: Vec<u8>,
    entry: Option<Stored>,
    rest: OwnedRange<Bytes, Bytes>,
}

impl Scan {
    fn step(&mut self) -> Result<(), Error> {
        let next = if self.direction == Direction::Forward { self.rest.next() } else { self.rest.next_back() };
        self.entry = next.transpose()?;
        Ok(())
    }

    /// Goes to the first entry within `from` if that takes at most a step, and says whether it did.
    fn resume(&mut self, from: Bound<&[u8]>, direction: Direction) -> Result<bool, Error> {
        let Bound::Excluded(from) = from else { return Ok(false) };
        if direction != self.direction || self.from.is_empty() || precedes(from, &self.from, direction) {
            return Ok(false);
        }
        match self.entry.as_ref().map(|(key, _)| key.value()) {
            Some(key) if key == from => {
                from.clone_into(&mut self.from);
                self.step().map(|()| true)
            }
            key => Ok(key.is_none_or(|key| precedes(from, key, direction))),
        }
    }
}

#[inline]
fn precedes(left: &[u8], right: &[u8], direction: Direction) -> bool {
    if direction == Direction::Forward { left < right } else { left > right }
}

fn onward<T>(from: Bound<T>, direction: Direction) -> (Bound<T>, Bound<T>) {
    if direction == Direction::Forward { (from, Bound::Unbounded) } else { (Bound::Unbounded, from) }
}

#[derive(Default)]
pub(super) struct Tree {
    pub width: usize,
    /// The place of each new value in `values`, or nothing for a deleted key.
    pending: BTreeMap<Word, Option<Range<u32>>>,
    values: Vec<u8>,
    /// The memory that the changes take.
    pub cost: usize,
    /// Absent if it is empty.
    table: Option<ReadOnlyTable<Bytes, Bytes>>,
    highest: Vec<u8>,
    scan: Option<Scan>,
    passed: Vec<u8>,
}

fn value_at<'a>(values: &'a [u8], place: &Range<u32>) -> &'a [u8] {
    &values[place.start as usize..place.end as usize]
}

impl Tree {
    pub fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn attach(&mut self, table: ReadOnlyTable<Bytes, Bytes>) -> Result<(), Error> {
        self.highest = table.last()?.map(|(key, _)| key.value().to_vec()).unwrap_or_default();
        self.table = (!self.highest.is_empty()).then_some(table);
        Ok(())
    }

    pub fn detach(&mut self) {
        (self.scan, self.table) = (None, None);
    }

    pub fn has_changes(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Puts the value of `key` in `value`, if there is one.
    pub fn get(&self, key: &[u8], value: &mut Vec<u8>) -> Result<bool, Error> {
        if let Some(change) = self.pending.get(&Word::new(key)) {
            return Ok(change.as_ref().map(|place| value_at(&self.values, place).clone_into(value)).is_some());
        }
        let Some(table) = self.table.as_ref().filter(|_| key <= &self.highest[..]) else { return Ok(false) };
        Ok(table.get(key)?.map(|found| found.value().clone_into(value)).is_some())
    }

    pub fn put(&mut self, key: &[u8], value: &[u8]) {
        match self.pending.entry(Word::new(key)).or_default() {
            Some(place) if place.len() == value.len() => {
                self.values[place.start as usize..place.end as usize].copy_from_slice(value);
            }
            change => {
                let start = self.values.len() as u32;
                self.values.extend_from_slice(value);
                *change = Some(start..self.values.len() as u32);
                self.cost += ENTRY_COST + key.len().saturating_sub(HEAD) + value.len();
            }
        }
    }

    pub fn remove(&mut self, key: &[u8]) {
        if key > &self.highest[..] {
            self.pending.remove(&Word::new(key));
        } else {
            self.pending.insert(Word::new(key), None);
            self.cost += ENTRY_COST + key.len().saturating_sub(HEAD);
        }
    }

    /// Whether a key that starts with `prefix` exists. `found` is only room to work in.
    pub fn has_prefix(&mut self, prefix: &mut Vec<u8>, found: &mut Entry) -> Result<bool, Error> {
        let length = prefix.len();
        prefix.resize(self.width, 0);
        let mut changes = self.pending.range(Word::new(prefix)..);
        let is_pending = changes.next().is_some_and(|(word, change)| {
            word.spell(self.width, &mut found.key);
            change.is_some() && found.key[..length] == prefix[..length]
        });
        let exists = is_pending
            || self.seek(Bound::Included(prefix), Direction::Forward, found)?
                && found.key[..length] == prefix[..length];
        prefix.truncate(length);
        Ok(exists)
    }

    /// Finds the first entry within `from`, going in `direction`.
    pub fn seek(&mut self, from: Bound<&[u8]>, direction: Direction, found: &mut Entry) -> Result<bool, Error> {
        let Self { width, pending, values, cost, table, scan, passed, .. } = self;
        let mut changes = pending.range(onward(from.map(Word::new), direction));
        Self::scan_from(table.as_ref(), scan, from, direction)?;
        loop {
            let change = if direction == Direction::Forward { changes.next() } else { changes.next_back() };
            change.inspect(|(word, _)| word.spell(*width, passed));
            let stored = scan.as_ref().and_then(|scan| scan.entry.as_ref());
            match (stored, change) {
                (Some((key, value)), _) if change.is_none() || precedes(key.value(), passed, direction) => {
                    key.value().clone_into(&mut found.key);
                    value.value().clone_into(&mut found.value);
                    return Ok(true);
                }
                (_, None) => return Ok(false),
                (_, Some((_, Some(place)))) => {
                    passed.clone_into(&mut found.key);
                    value_at(values, place).clone_into(&mut found.value);
                    return Ok(true);
                }
                (_, Some((_, None))) => {
                    *cost += SKIP_COST;
                    Self::scan_from(table.as_ref(), scan, Bound::Excluded(passed), direction)?;
                }
            }
        }
    }

    fn scan_from(
        table: Option<&ReadOnlyTable<Bytes, Bytes>>,
        kept: &mut Option<Scan>,
        from: Bound<&[u8]>,
        direction: Direction,
    ) -> Result<(), Error> {
        let Some(table) = table else { return Ok(()) };
        // A scan that fails is not kept.
        let mut buffer = Vec::new();
        if let Some(scan) = kept {
            match scan.resume(from, direction) {
                Ok(true) => return Ok(()),
                resumed => {
                    buffer = kept.take().map(|scan| scan.from).unwrap_or_default();
                    resumed?;
                }
            }
        }
        let mut scan = Scan { direction, from: buffer, entry: None, rest: table.range_owned(onward(from, direction))? };
        scan.step()?;
        match from {
            Bound::Included(key) | Bound::Excluded(key) => key.clone_into(&mut scan.from),
            Bound::Unbounded => scan.from.clear(),
        }
        *kept = Some(scan);
        Ok(())
    }

    /// Applies the changes to the table. Those past its end are appended, which fills pages completely.
    pub fn apply(&self, table: &mut Table<'_, Bytes, Bytes>) -> Result<(), Error> {
        let (highest, mut key) = (Word::new(&self.highest), Vec::new());
        let mut changes = self.pending.iter().peekable();
        while let Some((word, change)) = changes.next_if(|(word, _)| !self.highest.is_empty() && **word <= highest) {
            word.spell(self.width, &mut key);
            match change {
                Some(place) => table.insert(&key[..], value_at(&self.values, place))?,
                None => table.remove(&key[..])?,
            };
        }
        let mut end = table.upper_bound_mut(Bound::<&[u8]>::Unbounded)?;
        for (word, place) in changes.filter_map(|(word, change)| Some((word, change.as_ref()?))) {
            word.spell(self.width, &mut key);
            end.insert_before(&key[..], value_at(&self.values, place))?;
        }
        Ok(end.close()?)
    }

    pub fn forget_changes(&mut self) {
        self.pending.clear();
        self.values.clear();
        self.cost = 0;
    }
}
