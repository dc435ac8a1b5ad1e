//! One connector's view of an indexed file: its keys, and its place in the order of one of them.

use super::engine::Engine;
use super::keys::{self, Fit, Repeat};
use super::layout::{Key, Layout};
use super::records::Records;
use crate::files::area::deliver;
use crate::files::claim::Device;
use crate::files::description::Description;
use crate::files::lock::Claim;
use crate::files::status::{Attempt, Code, Failure};
use crate::files::store::{Direction, Found, Locator, Mode, Outgoing, Relation, Store};
use crate::run::outlet::Hold;
use std::fs::File;
use std::ops::Bound;
use std::sync::Arc;
use try_lock::TryLock;

/// What the connectors of a run to one file have in common, so that each sees the changes of the others.
struct Common {
    records: TryLock<Records>,
    writers: TryLock<usize>,
}

pub(super) fn open(device: Device, mode: Mode, description: &Description) -> Attempt<Box<dyn Store>> {
    let (file, claim) = device.into_disk()?;
    let expected = Layout::of(description)?;
    let common = claim.common::<Common>();
    if let Some(common) = &common {
        let mut records = common.records.hold();
        keys::fit(&expected, &records.engine.layout, description, mode == Mode::Output)?;
        if mode == Mode::Output || mode != Mode::Input && *common.writers.hold() == 0 {
            records.engine.shut()?;
            *records = connect(file.try_clone()?, &records.engine.layout, mode)?;
        }
    }
    let common = match common {
        Some(common) => common,
        None => {
            // GnuCOBOL lets a writer take a file with no bytes for a new one.
            let may_begin = claim.is_new || mode != Mode::Input && !description.strict;
            let mode = if may_begin && file.metadata()?.len() == 0 { Mode::Output } else { mode };
            let old = (mode == Mode::Output).then(|| Layout::read(&file).ok()?).flatten();
            let layout = keys::refilled(expected.clone(), old.map(|(layout, _)| layout), description);
            claim.share(Common { records: TryLock::new(connect(file, &layout, mode)?), writers: TryLock::new(0) })
        }
    };
    let mut records = common.records.hold();
    let Fit { indexes, repeats } = keys::fit(&expected, &records.engine.layout, description, false)?;
    let checks_order = mode == Mode::Extend && description.strict;
    let highest = if checks_order { records.seek(0, Bound::Unbounded, Direction::Backward)? } else { None };
    let current = highest.unwrap_or_default().to_vec();
    drop(records);
    *common.writers.hold() += usize::from(mode != Mode::Input);
    Ok(Box::new(Cursor {
        common,
        _claim: claim,
        keys: expected.keys.into_iter().zip(indexes).collect(),
        repeats,
        writes: mode != Mode::Input,
        strict: description.strict,
        is_varying: description.sizes.varying,
        place: Place { index: 0, side: Side::BeforeAll, key: Vec::new() },
        current,
        wanted: Vec::new(),
    }))
}

fn connect(file: File, layout: &Layout, mode: Mode) -> Attempt<Records> {
    Ok(Records::new(match mode {
        Mode::Output => Engine::create(file, layout.clone())?,
        _ => Engine::open(file, mode != Mode::Input)?,
    }))
}

/// The key of reference and the file position indicator.
struct Place {
    index: usize,
    side: Side,
    key: Vec<u8>,
}

#[derive(Clone, Copy)]
enum Side {
    BeforeAll,
    /// After a `START`: the entry is the next in either direction.
    On,
    /// After a `READ`.
    Past,
    AfterAll,
}

struct Cursor {
    common: Arc<Common>,
    _claim: Claim,
    /// The program's keys, each with its index in the file.
    keys: Vec<(Key, usize)>,
    repeats: Vec<Repeat>,
    writes: bool,
    strict: bool,
    is_varying: bool,
    place: Place,
    /// The prime key of the record last read, or last written in sequence.
    current: Vec<u8>,
    wanted: Vec<u8>,
}

impl Cursor {
    /// Puts the value of a key, or of its leading part, in `wanted`, and gives the key's index.
    fn want(&mut self, locator: Locator, area: &[u8]) -> Attempt<usize> {
        let (key, limit) = match locator {
            Locator::InSequence | Locator::Prime(_) => (self.keys.first(), usize::MAX),
            Locator::Alternate(number) => (self.keys.get(number), usize::MAX),
            Locator::Field { offset, length } => {
                let starting = self.keys.iter().filter(|(key, _)| key.parts[0].start == offset);
                let fit = |key: &Key| (key.parts.len() > 1, key.length() < length, key.length() != length);
                (starting.min_by_key(|(key, _)| fit(key)), length)
            }
        };
        let (key, index) = key.ok_or_else(|| Failure::because(Code::Unavailable, "the file has no such key"))?;
        key.extract(area, &mut self.wanted);
        self.wanted.truncate(limit);
        Ok(*index)
    }

    /// Moves to the entry whose key starts with bytes in `relation` to `wanted`.
    fn find(&mut self, index: usize, relation: Relation) -> Attempt {
        let mut records = self.common.records.hold();
        let length = self.wanted.len();
        let is_last_of_equals = matches!(relation, Relation::Greater | Relation::NotGreater);
        self.wanted.resize(records.engine.trees[index].sizes.key, if is_last_of_equals { 0xff } else { 0 });
        let wanted = &self.wanted[..];
        let (from, direction) = match relation {
            Relation::Equal | Relation::NotLess => (Bound::Included(wanted), Direction::Forward),
            Relation::Greater => (Bound::Excluded(wanted), Direction::Forward),
            Relation::Less => (Bound::Excluded(wanted), Direction::Backward),
            Relation::NotGreater => (Bound::Included(wanted), Direction::Backward),
            Relation::First => (Bound::Unbounded, Direction::Forward),
            Relation::Last => (Bound::Unbounded, Direction::Backward),
        };
        let found = records.seek(index, from, direction)?;
        let key = found.filter(|key| relation != Relation::Equal || key[..length] == wanted[..length]);
        key.ok_or(Code::NoRecord)?.clone_into(&mut self.place.key);
        (self.place.index, self.place.side) = (index, Side::On);
        Ok(())
    }

    /// Reads the record that follows the position in `direction`, and leaves the position past it.
    fn advance(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        let Place { index, side, key } = &mut self.place;
        let from = match (*side, direction) {
            (Side::On, _) => Bound::Included(&key[..]),
            (Side::Past, _) => Bound::Excluded(&key[..]),
            (Side::BeforeAll, Direction::Forward) | (Side::AfterAll, Direction::Backward) => Bound::Unbounded,
            (Side::BeforeAll | Side::AfterAll, _) => return Err(Code::AtEnd.into()),
        };
        let mut records = self.common.records.hold();
        let Some([entry, prime, record]) = records.fetch(*index, from, direction)? else {
            *side = if direction == Direction::Forward { Side::AfterAll } else { Side::BeforeAll };
            return Err(Code::AtEnd.into());
        };
        *side = Side::Past;
        entry.clone_into(key);
        prime.clone_into(&mut self.current);
        deliver(record, area);
        let mut found = Found::of(record.len());
        if self.strict && self.repeats[*index] == Repeat::Reported {
            let value = &key[..records.engine.layout.keys[*index].length()];
            if records.seek(*index, Bound::Excluded(key), direction)?.is_some_and(|next| next.starts_with(value)) {
                found.code = Code::SharedKey;
            }
        }
        Ok(found)
    }

    fn prepare(&self) -> Attempt {
        self.common.records.hold().engine.prepare()
    }

    fn whole<'a>(&self, record: Outgoing<'a>) -> Outgoing<'a> {
        if self.is_varying { record } else { Outgoing { length: record.area.len(), ..record } }
    }
}

impl Store for Cursor {
    fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        self.prepare()?;
        self.advance(direction, area)
    }

    fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Attempt<Found> {
        self.prepare()?;
        let index = self.want(key, area)?;
        if index > 0 || self.wanted.len() < self.keys[0].0.length() {
            self.find(index, Relation::Equal)?;
            return self.advance(Direction::Forward, area);
        }
        let mut records = self.common.records.hold();
        let record = records.get(&self.wanted)?.ok_or(Code::NoRecord)?;
        deliver(record, area);
        (self.place.index, self.place.side) = (0, Side::Past);
        self.place.key.clone_from(&self.wanted);
        self.current.clone_from(&self.wanted);
        Ok(Found::of(record.len()))
    }

    fn start(&mut self, relation: Relation, key: Locator, limit: Option<i64>, area: &[u8]) -> Attempt {
        self.prepare()?;
        let index = self.want(key, area)?;
        match limit.map(usize::try_from) {
            None => {}
            Some(Ok(limit)) if (1..=self.wanted.len()).contains(&limit) => self.wanted.truncate(limit),
            Some(_) => return Err(Code::NoRecord.into()),
        }
        self.find(index, relation)
    }

    fn write(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        self.prepare()?;
        self.want(key, record.area)?;
        let in_sequence = matches!(key, Locator::InSequence);
        if in_sequence && (self.wanted < self.current || self.strict && self.wanted == self.current) {
            return Err(Code::OutOfSequence.into());
        }
        let code = self.common.records.hold().store(&self.wanted, self.whole(record), &self.repeats, false)?;
        if in_sequence {
            self.current.clone_from(&self.wanted);
        }
        Ok(code)
    }

    fn rewrite(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        self.prepare()?;
        self.want(key, record.area)?;
        if matches!(key, Locator::InSequence) && self.wanted != self.current {
            return Err(Code::OutOfSequence.into());
        }
        self.common.records.hold().store(&self.wanted, self.whole(record), &self.repeats, true)
    }

    fn delete(&mut self, key: Locator, area: &[u8]) -> Attempt {
        self.prepare()?;
        self.want(key, area)?;
        let prime = if matches!(key, Locator::InSequence) { &self.current } else { &self.wanted };
        self.common.records.hold().remove(prime)
    }

    fn flush(&mut self) -> Attempt {
        self.common.records.hold().engine.commit()
    }

    fn close(self: Box<Self>) -> Attempt {
        let Common { records, writers } = &*self.common;
        let mut records = records.hold();
        *writers.hold() -= usize::from(self.writes);
        if !self.writes || *writers.hold() > 0 {
            return if self.writes { records.engine.commit() } else { Ok(()) };
        }
        let shut = records.engine.shut();
        // Other processes may now read the file, so the readers that remain must not write to it.
        if Arc::strong_count(&self.common) > 1 {
            *records = connect(records.engine.shelf.file.try_clone()?, &records.engine.layout, Mode::Input)?;
        }
        shut
    }
}
