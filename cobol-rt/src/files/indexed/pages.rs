//! The storage under `redb`: its pages, after our header, each followed by a CRC-32.
//!
//! `redb` trusts what it reads, so damage would be a wrong record or a panic without the checksums. Its first page
//! holds only the few bytes that a commit switches. They are kept in one sector, so that they are never torn.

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
    count: u64,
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

/// The first of the whole pages that `redb` asks for.
fn first_page(offset: u64, length: usize) -> io::Result<u64> {
    let is_whole = offset > 0 && offset.is_multiple_of(PAGE as u64) && length.is_multiple_of(PAGE);
    if is_whole { Ok(offset / PAGE as u64) } else { Err(io::Error::other("the store asked for part of a page")) }
}

impl Pages {
    /// Discards whatever follows the header.
    pub fn create(file: File) -> io::Result<Self> {
        file.set_len(HEADER_SIZE as u64)?;
        Ok(Self(Mutex::new(State { file, count: 0, root: [0; SECTOR], private: None, frames: Vec::new() })))
    }

    pub fn open(file: File, writes: bool) -> io::Result<Self> {
        let mut root = [0; SECTOR];
        read_at(&file, HEADER_SIZE as u64, &mut root)?;
        verified(0, &root)?;
        let count = 1 + file.metadata()?.len().saturating_sub(place(1)) / FRAME as u64;
        Ok(Self(Mutex::new(State { file, count, root, private: (!writes).then(BTreeMap::new), frames: Vec::new() })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl StorageBackend for Pages {
    fn len(&self) -> Result<u64, BackendError> {
        Ok(self.state().count * PAGE as u64)
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let State { file, root, private, frames, .. } = &mut *self.state();
        if let Some(bytes) = root[..ROOT].get(offset as usize..offset as usize + out.len()) {
            out.copy_from_slice(bytes);
            return Ok(());
        }
        let first = first_page(offset, out.len())?;
        frames.resize(out.len() / PAGE * FRAME, 0);
        let length = read_at(file, place(first), frames)?;
        frames[length..].fill(0);
        for ((page, frame), out) in (first..).zip(frames.chunks(FRAME)).zip(out.chunks_mut(PAGE)) {
            match private.as_ref().and_then(|private| private.get(&page)) {
                Some(bytes) => out.copy_from_slice(bytes),
                None => out.copy_from_slice(verified(page, frame)?),
            }
        }
        Ok(())
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        let State { file, root, private, frames, .. } = &mut *self.state();
        if let Some(bytes) = root[..ROOT].get_mut(offset as usize..offset as usize + data.len()) {
            bytes.copy_from_slice(data);
            let sum = checksum(0, &root[..ROOT]);
            root[ROOT..].copy_from_slice(&sum);
            return if private.is_some() { Ok(()) } else { Ok(write_at(file, HEADER_SIZE as u64, root)?) };
        }
        let first = first_page(offset, data.len())?;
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
        Ok(write_at(file, place(first), frames)?)
    }

    fn set_len(&self, length: u64) -> Result<(), BackendError> {
        let mut state = self.state();
        let count = length.div_ceil(PAGE as u64).max(1);
        if state.private.is_none() {
            state.file.set_len(place(count))?;
        }
        state.count = count;
        Ok(())
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        let state = self.state();
        if state.private.is_some() { Ok(()) } else { Ok(state.file.sync_data()?) }
    }
}
