//! The storage under `redb`: its pages, after our header, each followed by a CRC-32.
//!
//! `redb` trusts what it reads, so damage would be a wrong record or a panic without the checksums. Its first page
//! holds only the few bytes that a commit switches. They are kept in one sector, so that they are never torn.
//!
//! The pages that the storage grows by read as zeros until they are written. They are known by number, for as long as
//! the file is open, and not by their bytes: zeros that are found on the disk are damage.

use super::layout::HEADER_SIZE;
use crate::files::claim::{read_at, write_at};
use redb::{BackendError, StorageBackend};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::sync::{Mutex, MutexGuard, PoisonError};

const PAGE: usize = 4096;
const CHECKSUM: usize = 4;
const FRAME: usize = PAGE + CHECKSUM;
const SECTOR: usize = 512;
const ROOT: usize = SECTOR - CHECKSUM;

#[derive(Debug)]
pub(super) struct Pages(Mutex<State>);

#[derive(Debug)]
struct State {
    file: File,
    length: u64,
    /// For each page, whether it has been added and not yet written.
    is_blank: Vec<bool>,
    root: [u8; SECTOR],
    /// For a reader, which must leave the file alone: the pages that `redb` writes, as in a recovery after a crash.
    private: Option<BTreeMap<u64, Vec<u8>>>,
    frames: Vec<u8>,
}

/// Where a page other than the first starts.
fn place(page: u64) -> u64 {
    (HEADER_SIZE + PAGE) as u64 + (page - 1) * FRAME as u64
}

/// It covers the page's number too, so a page in the wrong place fails it.
fn checksum(page: u64, bytes: &[u8]) -> [u8; CHECKSUM] {
    let mut hasher = crc32fast::Hasher::new_with_initial(page as u32);
    hasher.update(bytes);
    hasher.finalize().to_le_bytes()
}

fn verified(page: u64, frame: &[u8]) -> io::Result<&[u8]> {
    let (bytes, sum) = frame.split_at(frame.len() - CHECKSUM);
    if checksum(page, bytes) == sum { Ok(bytes) } else { Err(damaged(page)) }
}

fn damaged(page: u64) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, format!("the file is damaged: page {page} fails its checksum"))
}

impl Pages {
    /// Discards whatever follows the header.
    pub fn create(file: File) -> io::Result<Self> {
        file.set_len(HEADER_SIZE as u64)?;
        Ok(Self::new(file, 0, [0; SECTOR], true))
    }

    pub fn open(file: File, writes: bool) -> io::Result<Self> {
        let mut root = [0; SECTOR];
        read_at(&file, HEADER_SIZE as u64, &mut root)?;
        verified(0, &root)?;
        let count = 1 + file.metadata()?.len().saturating_sub(place(1)) / FRAME as u64;
        Ok(Self::new(file, count, root, writes))
    }

    fn new(file: File, count: u64, root: [u8; SECTOR], writes: bool) -> Self {
        let (length, is_blank) = (count * PAGE as u64, vec![false; count as usize]);
        let private = (!writes).then(BTreeMap::new);
        Self(Mutex::new(State { file, length, is_blank, root, private, frames: Vec::new() }))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The page where the next step of a transfer starts, the place within it, and the step's length.
///
/// A step is a run of whole pages, or else stays within one page. The first page always goes alone.
fn step(offset: u64, remaining: usize) -> (u64, usize, usize) {
    let (page, within) = (offset / PAGE as u64, (offset % PAGE as u64) as usize);
    let is_run = page > 0 && within == 0 && remaining >= PAGE;
    (page, within, if is_run { remaining - remaining % PAGE } else { remaining.min(PAGE - within) })
}

impl State {
    fn read_pages(&mut self, first: u64, out: &mut [u8]) -> io::Result<()> {
        let Self { file, is_blank, root, private, frames, .. } = self;
        if first == 0 {
            out[..ROOT].copy_from_slice(&root[..ROOT]);
            out[ROOT..].fill(0);
            return Ok(());
        }
        frames.resize(out.len() / PAGE * FRAME, 0);
        let length = read_at(file, place(first), frames)?;
        frames[length..].fill(0);
        for ((page, frame), out) in (first..).zip(frames.chunks(FRAME)).zip(out.chunks_mut(PAGE)) {
            match private.as_ref().and_then(|private| private.get(&page)) {
                _ if is_blank[page as usize] => out.fill(0),
                Some(bytes) => out.copy_from_slice(bytes),
                None => out.copy_from_slice(verified(page, frame)?),
            }
        }
        Ok(())
    }

    fn write_pages(&mut self, first: u64, data: &[u8]) -> io::Result<()> {
        let Self { file, is_blank, root, private, frames, .. } = self;
        if first == 0 {
            if data[ROOT..].iter().any(|&byte| byte != 0) {
                return Err(io::Error::other("the store's header is too long for this format"));
            }
            root[..ROOT].copy_from_slice(&data[..ROOT]);
            root[ROOT..].copy_from_slice(&checksum(0, &data[..ROOT]));
            return if private.is_some() { Ok(()) } else { write_at(file, HEADER_SIZE as u64, root) };
        }
        is_blank[first as usize..][..data.len() / PAGE].fill(false);
        let pages = (first..).zip(data.chunks(PAGE));
        if let Some(private) = private {
            private.extend(pages.map(|(page, bytes)| (page, bytes.to_vec())));
            return Ok(());
        }
        frames.clear();
        for (page, bytes) in pages {
            frames.extend_from_slice(bytes);
            frames.extend_from_slice(&checksum(page, bytes));
        }
        write_at(file, place(first), frames)
    }

    fn read(&mut self, mut offset: u64, mut out: &mut [u8]) -> io::Result<()> {
        if offset.saturating_add(out.len() as u64) > self.length {
            return Err(io::Error::new(ErrorKind::InvalidData, "the file is damaged: it is cut short"));
        }
        while !out.is_empty() {
            let (page, within, length) = step(offset, out.len());
            let (part, rest) = out.split_at_mut(length);
            if length >= PAGE {
                self.read_pages(page, part)?;
            } else {
                let mut whole = [0; PAGE];
                self.read_pages(page, &mut whole)?;
                part.copy_from_slice(&whole[within..][..length]);
            }
            (offset, out) = (offset + length as u64, rest);
        }
        Ok(())
    }

    fn write(&mut self, mut offset: u64, mut data: &[u8]) -> io::Result<()> {
        let end = offset.saturating_add(data.len() as u64);
        if end > self.length {
            self.resize(end)?;
        }
        while !data.is_empty() {
            let (page, within, length) = step(offset, data.len());
            let (part, rest) = data.split_at(length);
            if length >= PAGE {
                self.write_pages(page, part)?;
            } else {
                let mut whole = [0; PAGE];
                self.read_pages(page, &mut whole)?;
                whole[within..][..length].copy_from_slice(part);
                self.write_pages(page, &whole)?;
            }
            (offset, data) = (offset + length as u64, rest);
        }
        Ok(())
    }

    fn resize(&mut self, length: u64) -> io::Result<()> {
        let count = length.div_ceil(PAGE as u64);
        // What is cut from the last page must be zeros if the storage grows again.
        let cut = self.length.min(count.max(1) * PAGE as u64).saturating_sub(length);
        self.write(length.min(self.length), &[0; PAGE][..cut as usize])?;
        if self.private.is_none() {
            self.file.set_len(place(count.max(1)))?;
        }
        self.is_blank.resize(count as usize, true);
        self.length = length;
        Ok(())
    }
}

impl StorageBackend for Pages {
    fn len(&self) -> Result<u64, BackendError> {
        Ok(self.state().length)
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        Ok(self.state().read(offset, out)?)
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        Ok(self.state().write(offset, data)?)
    }

    fn set_len(&self, length: u64) -> Result<(), BackendError> {
        Ok(self.state().resize(length)?)
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        let state = self.state();
        if state.private.is_some() { Ok(()) } else { Ok(state.file.sync_data()?) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn contents(pages: &Pages) -> Vec<u8> {
        let mut bytes = vec![1; pages.len().unwrap() as usize];
        pages.read(0, &mut bytes).unwrap();
        bytes
    }

    fn position() -> impl Strategy<Value = usize> {
        prop_oneof![0..4 * PAGE, (0..4_usize).prop_map(|page| page * PAGE)]
    }

    proptest! {
        #[test]
        fn any_range_acts_as_in_a_plain_file(
            steps in prop::collection::vec((0..3, position(), position(), any::<u8>()), 1..20),
            writes: bool,
        ) {
            let file = tempfile::tempfile().unwrap();
            let mut model = vec![7; 3 * PAGE];
            model[ROOT..PAGE].fill(0);
            Pages::create(file.try_clone().unwrap()).unwrap().write(0, &model).unwrap();
            let pages = Pages::open(file, writes).unwrap();
            for (kind, start, length, filler) in steps {
                let range = start..start + length;
                if kind == 0 {
                    pages.set_len(start as u64).unwrap();
                    model.resize(start, 0);
                } else if kind == 1 {
                    let bytes = range.clone().map(|at| if (ROOT..PAGE).contains(&at) { 0 } else { filler ^ at as u8 });
                    model.resize(model.len().max(range.end), 0);
                    model.splice(range.clone(), bytes);
                    pages.write(start as u64, &model[range]).unwrap();
                } else {
                    let mut bytes = vec![1; length];
                    let read = pages.read(start as u64, &mut bytes).ok().map(|()| &bytes[..]);
                    prop_assert!(read == model.get(range));
                }
                prop_assert!(contents(&pages) == model);
            }
        }
    }
}
