//! A stable sort of more records than fit in memory.
//!
//! An entry is a key in comparable bytes, a length and a record. Entries gather in a batch, which is sorted through
//! an index of key prefixes. A batch that outgrows the budget becomes a run in a temporary file, and runs are merged.

use super::keys::Keys;
use super::runs::{Merge, Runs};
use crate::files::area::word;
use std::io;

pub(super) const LENGTH_SIZE: usize = size_of::<u32>();
const PREFIX_SIZE: usize = 20;
/// Fewer entries than this are not worth a second thread.
const PARALLEL_FROM: usize = 1 << 14;

/// The size of the entry at the start of `bytes`, if its length is there.
#[inline]
pub(super) fn entry_size(bytes: &[u8], width: usize) -> Option<usize> {
    Some(width + LENGTH_SIZE + u32::from_ne_bytes(*bytes.get(width..)?.first_chunk()?) as usize)
}

/// The first bytes of an entry's key and then its offset, as big-endian words. The offset keeps the sort stable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place(u64, u64, u64);

impl Place {
    #[inline]
    fn new(key: &[u8], offset: usize) -> Self {
        Self(word(key, 0), word(key, 8), word(key, 16) >> 32 << 32 | offset as u64)
    }

    #[inline]
    fn offset(self) -> usize {
        self.2 as u32 as usize
    }

    #[inline]
    fn prefix(self) -> (u64, u64, u64) {
        (self.0, self.1, self.2 >> 32)
    }
}

struct Batch {
    width: usize,
    entries: Vec<u8>,
    places: Vec<Place>,
}

impl Batch {
    #[inline]
    fn entry(&self, place: Place) -> &[u8] {
        let bytes = &self.entries[place.offset()..];
        &bytes[..entry_size(bytes, self.width).unwrap_or(0)]
    }

    fn sort(&mut self) {
        let Self { width, entries, places } = self;
        let sort = |places: &mut [Place]| {
            places.sort_unstable();
            if *width > PREFIX_SIZE {
                let rest = |place: &Place| (&entries[place.offset()..][PREFIX_SIZE..*width], place.offset());
                for tied in places.chunk_by_mut(|left, right| left.prefix() == right.prefix()) {
                    tied.sort_unstable_by_key(rest);
                }
            }
        };
        if places.len() < PARALLEL_FROM || places.is_sorted() {
            return sort(places);
        }
        let (low, high) = split(places);
        let mut low = Some(low);
        std::thread::scope(|scope| {
            let _ = std::thread::Builder::new().spawn_scoped(scope, || low.take().map(sort));
            sort(high);
        });
        // It is still there if no thread could be started.
        low.map(sort);
    }
}

/// Divides the places near their median, so that every prefix in the first part is less than any in the second.
fn split(places: &mut [Place]) -> (&mut [Place], &mut [Place]) {
    let mut sample: Vec<_> = places.iter().step_by(places.len() / 255).map(|place| place.prefix()).collect();
    sample.sort_unstable();
    let (median, mut low) = (sample[sample.len() / 2], 0);
    for at in 0..places.len() {
        let is_low = places[at].prefix() < median;
        places.swap(low, at);
        low += usize::from(is_low);
    }
    places.split_at_mut(low)
}

enum Phase {
    Gathering,
    InMemory { next: usize },
    Merging(Merge),
}

pub(super) struct Sorter {
    keys: Keys,
    budget: usize,
    batch: Batch,
    runs: Option<Runs>,
    phase: Phase,
}

impl Sorter {
    pub fn new(keys: Keys, budget: usize) -> Self {
        let batch = Batch { width: keys.width(), entries: Vec::new(), places: Vec::new() };
        Self { keys, budget: budget.min(i32::MAX as usize), batch, runs: None, phase: Phase::Gathering }
    }

    pub fn is_gathering(&self) -> bool {
        matches!(self.phase, Phase::Gathering)
    }

    /// Adds the first `length` bytes of `area`. The keys may lie anywhere in it.
    pub fn push(&mut self, area: &[u8], length: usize) -> io::Result<()> {
        if self.batch.entries.len() + size_of_val(&self.batch.places[..]) >= self.budget {
            self.spill()?;
        }
        let Batch { entries, places, .. } = &mut self.batch;
        let offset = entries.len();
        self.keys.append(area, entries);
        places.push(Place::new(&entries[offset..], offset));
        entries.extend_from_slice(&(length as u32).to_ne_bytes());
        entries.extend_from_slice(&area[..length]);
        Ok(())
    }

    fn spill(&mut self) -> io::Result<()> {
        self.batch.sort();
        let runs = match &mut self.runs {
            Some(runs) => runs,
            none => none.insert(Runs::new()?),
        };
        runs.add(self.batch.places.iter().map(|&place| self.batch.entry(place)))?;
        self.batch.entries.clear();
        self.batch.places.clear();
        Ok(())
    }

    /// Ends the gathering, and goes to the first record.
    pub fn rewind(&mut self) -> io::Result<()> {
        if self.is_gathering() && self.runs.is_some() {
            self.spill()?;
            (self.batch.entries, self.batch.places) = Default::default();
        } else if self.is_gathering() {
            self.batch.sort();
        }
        self.phase = match &self.runs {
            Some(runs) => Phase::Merging(runs.merge(self.batch.width, self.budget)?),
            None => Phase::InMemory { next: 0 },
        };
        Ok(())
    }

    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        if self.is_gathering() {
            self.rewind()?;
        }
        let entry = match &mut self.phase {
            Phase::Gathering => None,
            Phase::Merging(merge) => merge.next()?,
            Phase::InMemory { next } => {
                *next += 1;
                self.batch.places.get(*next - 1).map(|&place| self.batch.entry(place))
            }
        };
        Ok(entry.map(|entry| &entry[self.batch.width + LENGTH_SIZE..]))
    }
}
