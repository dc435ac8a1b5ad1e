//! The records of an indexed file, with every index kept in step.
//!
//! The prime tree maps a key to a stored record: its length, a serial number for each key with duplicates, and its
//! bytes. An alternate tree maps a key, with its serial number if it has one, to the prime key.

use super::engine::{Engine, SERIAL_SIZE};
use super::tree::Entry;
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
    /// The record last looked up, which a `REWRITE` usually wants again. Its key is empty if there is none.
    loaded: Entry,
    /// Room to work in.
    new: Entry,
    found: Entry,
    key: Vec<u8>,
}

impl Records {
    pub fn new(engine: Engine) -> Self {
        let preamble = LENGTH_SIZE + SERIAL_SIZE * engine.layout.keys.iter().filter(|key| key.duplicates).count();
        let (reach, (loaded, new, found, key)) = (engine.layout.reach(), Default::default());
        Self { engine, preamble, reach, loaded, new, found, key }
    }

    /// The prime key and the bytes of the record that was last loaded.
    pub fn loaded(&self) -> (&[u8], &[u8]) {
        let length = u32::from_le_bytes(bytemuck::pod_read_unaligned(&self.loaded.value[..LENGTH_SIZE]));
        (&self.loaded.key, &self.loaded.value[self.preamble..][..length as usize])
    }

    pub fn load(&mut self, prime: &[u8]) -> Attempt<bool> {
        if self.loaded.key != prime {
            self.loaded.key.clear();
            if !self.engine.trees[0].get(prime, &mut self.loaded.value)? {
                return Ok(false);
            }
            self.loaded.key.extend_from_slice(prime);
        }
        Ok(true)
    }

    /// Finds the first entry of an index within `from`, and gives its key.
    pub fn seek(&mut self, index: usize, from: Bound<&[u8]>, direction: Direction) -> Attempt<Option<&[u8]>> {
        let exists = self.engine.trees[index].seek(from, direction, &mut self.found)?;
        Ok(exists.then_some(&self.found.key))
    }

    /// Loads the record of the entry that [`seek`](Self::seek) last found.
    pub fn load_found(&mut self, index: usize) -> Attempt {
        if index == 0 {
            std::mem::swap(&mut self.loaded, &mut self.found);
            return Ok(());
        }
        let prime = std::mem::take(&mut self.found.value);
        let exists = self.load(&prime)?;
        self.found.value = prime;
        if exists { Ok(()) } else { Err(Failure::damaged("an alternate key leads to no record")) }
    }

    pub fn insert(&mut self, prime: &[u8], record: Outgoing<'_>) -> Attempt<Code> {
        if self.load(prime)? {
            return Err(Code::DuplicateKey.into());
        }
        self.store(prime, record, false)
    }

    pub fn replace(&mut self, prime: &[u8], record: Outgoing<'_>) -> Attempt<Code> {
        if !self.load(prime)? {
            return Err(Code::NoRecord.into());
        }
        self.store(prime, record, true)
    }

    /// Everything that can fail comes before the first change.
    fn store(&mut self, prime: &[u8], record: Outgoing<'_>, replaces: bool) -> Attempt<Code> {
        let Self { engine: Engine { layout, trees, serial, .. }, preamble, reach, loaded, new, found, key } = self;
        let old = replaces.then(|| loaded.value.split_at(*preamble));
        let alternates = || layout.keys.iter().enumerate().skip(1);
        let mut code = Code::Success;
        for (index, alternate) in alternates() {
            if old.is_none_or(|(_, old)| alternate.differs(old, record.area))
                && alternate.extract(record.area, key)
                && trees[index].has_prefix(key, found)?
            {
                if !alternate.duplicates {
                    return Err(Code::DuplicateKey.into());
                }
                code = Code::SharedKey;
            }
        }

        *serial += 1;
        new.value.clear();
        new.value.extend_from_slice(&(record.length as u32).to_le_bytes());
        for (index, alternate) in alternates() {
            let size = if alternate.duplicates { SERIAL_SIZE } else { 0 };
            if let Some((preamble, old)) = old {
                let old_serial = &preamble[new.value.len()..][..size];
                if !alternate.differs(old, record.area) {
                    new.value.extend_from_slice(old_serial);
                    continue;
                }
                if alternate.extract(old, key) {
                    key.extend_from_slice(old_serial);
                    trees[index].remove(key);
                }
            }
            let serial = &serial.to_be_bytes()[..size];
            new.value.extend_from_slice(serial);
            if alternate.extract(record.area, key) {
                key.extend_from_slice(serial);
                trees[index].put(key, prime);
            }
        }
        new.value.extend_from_slice(&record.area[..record.length.max(*reach)]);
        trees[0].put(prime, &new.value);
        loaded.key.clear();
        self.engine.changed()?;
        Ok(code)
    }

    pub fn remove(&mut self, prime: &[u8]) -> Attempt {
        if !self.load(prime)? {
            return Err(Code::NoRecord.into());
        }
        let Self { engine: Engine { layout, trees, .. }, preamble, loaded, key, .. } = self;
        let (preamble, old) = loaded.value.split_at(*preamble);
        let mut serials = &preamble[LENGTH_SIZE..];
        for (alternate, tree) in layout.keys.iter().zip(trees.iter_mut()).skip(1) {
            let serial;
            (serial, serials) = serials.split_at(if alternate.duplicates { SERIAL_SIZE } else { 0 });
            if alternate.extract(old, key) {
                key.extend_from_slice(serial);
                tree.remove(key);
            }
        }
        trees[0].remove(prime);
        loaded.key.clear();
        self.engine.changed()
    }
}
