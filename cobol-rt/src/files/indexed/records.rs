//! The records of an indexed file, with every index kept in step.
//!
//! The prime tree maps a key to a stored record: its length, a serial number for each key with duplicates, and its
//! bytes. An alternate tree maps a key, with its serial number if it has one, to the prime key.

use super::engine::{Engine, SERIAL_SIZE};
use super::keys::Repeat;
use super::layout::Key;
use crate::files::status::{Attempt, Code, Failure};
use crate::files::store::{Direction, Outgoing};
use std::ops::Bound;

const LENGTH_SIZE: usize = 4;

pub(super) struct Records {
    pub engine: Engine,
    /// The size of what comes before the bytes of a stored record.
    preamble: usize,
    /// A record is stored at least as far as its keys go.
    reach: usize,
    /// Buffers that every statement uses again: two stored records and a key.
    old: Vec<u8>,
    new: Vec<u8>,
    key: Vec<u8>,
}

fn serial_size(key: &Key) -> usize {
    if key.duplicates { SERIAL_SIZE } else { 0 }
}

fn unwrap(stored: &[u8], preamble: usize) -> &[u8] {
    &stored[preamble..][..u32::from_le_bytes(bytemuck::pod_read_unaligned(&stored[..LENGTH_SIZE])) as usize]
}

impl Records {
    pub fn new(engine: Engine) -> Self {
        let preamble = LENGTH_SIZE + engine.layout.keys.iter().map(serial_size).sum::<usize>();
        let (reach, (old, new, key)) = (engine.layout.reach(), Default::default());
        Self { engine, preamble, reach, old, new, key }
    }

    pub fn get(&mut self, prime: &[u8]) -> Attempt<Option<&[u8]>> {
        let Engine { trees, shelf, .. } = &mut self.engine;
        Ok(trees[0].get(shelf, prime)?.map(|stored| unwrap(stored, self.preamble)))
    }

    /// The key of the first entry of an index within `from`.
    pub fn seek(&mut self, index: usize, from: Bound<&[u8]>, direction: Direction) -> Attempt<Option<&[u8]>> {
        let Engine { trees, shelf, .. } = &mut self.engine;
        Ok(trees[index].seek(shelf, from, direction)?.map(|(key, _)| key))
    }

    /// As [`seek`](Self::seek), and gives the prime key and the record too.
    pub fn fetch(&mut self, index: usize, from: Bound<&[u8]>, direction: Direction) -> Attempt<Option<[&[u8]; 3]>> {
        let Engine { trees, shelf, .. } = &mut self.engine;
        let (primes, alternates) = trees.split_at_mut(1);
        if index == 0 {
            let entry = primes[0].seek(shelf, from, direction)?;
            return Ok(entry.map(|(key, stored)| [key, key, unwrap(stored, self.preamble)]));
        }
        let Some((key, prime)) = alternates[index - 1].seek(shelf, from, direction)? else { return Ok(None) };
        let stored = primes[0].get(shelf, prime)?.ok_or_else(|| Failure::damaged("a key leads to no record"))?;
        Ok(Some([key, prime, unwrap(stored, self.preamble)]))
    }

    /// Copies a stored record to `old`, if it exists.
    fn load(&mut self, prime: &[u8]) -> Attempt<bool> {
        let Engine { trees, shelf, .. } = &mut self.engine;
        Ok(trees[0].get(shelf, prime)?.map(|stored| stored.clone_into(&mut self.old)).is_some())
    }

    /// Writes a new record, or replaces one.
    pub fn store(&mut self, prime: &[u8], record: Outgoing<'_>, repeats: &[Repeat], replaces: bool) -> Attempt<Code> {
        if self.load(prime)? != replaces {
            return Err(if replaces { Code::NoRecord } else { Code::DuplicateKey }.into());
        }
        let Self { engine, preamble, reach, old, new, key } = self;
        let old = replaces.then(|| old.split_at(*preamble));
        let mut code = Code::Success;
        for ((alternate, tree), &repeat) in engine.layout.keys.iter().zip(&mut engine.trees).zip(repeats).skip(1) {
            if repeat != Repeat::Unnoticed
                && old.is_none_or(|(_, old)| alternate.differs(old, record.area))
                && alternate.extract(record.area, key)
                && tree.has_prefix(&mut engine.shelf, key)?
            {
                if repeat == Repeat::Refused {
                    return Err(Code::DuplicateKey.into());
                }
                code = Code::SharedKey;
            }
        }

        engine.change(|Engine { layout, trees, shelf, serial, .. }| {
            *serial += 1;
            new.clear();
            new.extend_from_slice(&(record.length as u32).to_le_bytes());
            for (alternate, tree) in layout.keys.iter().zip(trees.iter_mut()).skip(1) {
                if let Some((preamble, old)) = old {
                    let old_serial = &preamble[new.len()..][..serial_size(alternate)];
                    if !alternate.differs(old, record.area) {
                        new.extend_from_slice(old_serial);
                        continue;
                    }
                    if alternate.extract(old, key) {
                        key.extend_from_slice(old_serial);
                        tree.remove(shelf, key)?;
                    }
                }
                let serial = &serial.to_be_bytes()[size_of::<u64>() - serial_size(alternate)..];
                new.extend_from_slice(serial);
                if alternate.extract(record.area, key) {
                    key.extend_from_slice(serial);
                    tree.put(shelf, key, prime)?;
                }
            }
            new.extend_from_slice(&record.area[..record.length.max(*reach)]);
            trees[0].put(shelf, prime, new)
        })?;
        Ok(code)
    }

    pub fn remove(&mut self, prime: &[u8]) -> Attempt {
        if !self.load(prime)? {
            return Err(Code::NoRecord.into());
        }
        let Self { engine, preamble, old, key, .. } = self;
        let (preamble, old) = old.split_at(*preamble);
        engine.change(|Engine { layout, trees, shelf, .. }| {
            let mut serials = &preamble[LENGTH_SIZE..];
            for (alternate, tree) in layout.keys.iter().zip(trees.iter_mut()).skip(1) {
                let serial;
                (serial, serials) = serials.split_at(serial_size(alternate));
                if alternate.extract(old, key) {
                    key.extend_from_slice(serial);
                    tree.remove(shelf, key)?;
                }
            }
            trees[0].remove(shelf, prime)
        })
    }
}
