//! Sorted runs in one temporary file, and their merge.

use super::sorter::entry_size;
use crate::files::claim::read_at;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::ops::Range;

pub(super) struct Runs {
    /// It has no name, so it goes however the process ends.
    file: File,
    extents: Vec<Range<u64>>,
}

impl Runs {
    pub fn new() -> io::Result<Self> {
        let file = tempfile::tempfile().map_err(|error| {
            io::Error::new(error.kind(), format!("cannot make a work file in the temporary folder: {error}"))
        })?;
        Ok(Self { file, extents: Vec::new() })
    }

    pub fn add<'a>(&mut self, mut entries: impl Iterator<Item = &'a [u8]>) -> io::Result<()> {
        let start = self.file.stream_position()?;
        let mut writer = BufWriter::with_capacity(1 << 18, &self.file);
        entries.try_for_each(|entry| writer.write_all(entry))?;
        self.extents.push(start..writer.stream_position()?);
        Ok(())
    }

    pub fn merge(&self, width: usize, budget: usize) -> io::Result<Merge> {
        let buffer_size = (budget / self.extents.len()).clamp(1 << 10, 1 << 17);
        let mut merge = Merge { file: self.file.try_clone()?, width, heap: Vec::new(), has_given: false };
        for extent in &self.extents {
            let mut run = Run { unread: extent.clone(), buffer: vec![0; buffer_size], filled: 0, entry: 0..0 };
            if run.advance(&merge.file, width)? {
                merge.heap.push(run);
            }
        }
        (0..merge.heap.len()).rev().for_each(|at| merge.sift_down(at));
        Ok(merge)
    }
}

struct Run {
    unread: Range<u64>,
    buffer: Vec<u8>,
    filled: usize,
    entry: Range<usize>,
}

impl Run {
    /// Moves to the next entry, if there is one.
    fn advance(&mut self, file: &File, width: usize) -> io::Result<bool> {
        let mut start = self.entry.end;
        loop {
            let bytes = &self.buffer[start..self.filled];
            if let Some(size) = entry_size(bytes, width).filter(|&size| size <= bytes.len()) {
                self.entry = start..start + size;
                return Ok(true);
            }
            if self.unread.is_empty() {
                return Ok(false);
            }
            self.buffer.copy_within(start..self.filled, 0);
            (self.filled, start) = (self.filled - start, 0);
            if self.filled == self.buffer.len() {
                self.buffer.resize(2 * self.filled, 0);
            }
            let count = (self.unread.end - self.unread.start).min((self.buffer.len() - self.filled) as u64) as usize;
            if read_at(file, self.unread.start, &mut self.buffer[self.filled..][..count])? < count {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            self.unread.start += count as u64;
            self.filled += count;
        }
    }
}

pub(super) struct Merge {
    file: File,
    width: usize,
    /// A binary heap of the runs, by their current entries.
    heap: Vec<Run>,
    has_given: bool,
}

impl Merge {
    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        if std::mem::replace(&mut self.has_given, true) && !self.heap.is_empty() {
            if !self.heap[0].advance(&self.file, self.width)? {
                self.heap.swap_remove(0);
            }
            self.sift_down(0);
        }
        Ok(self.heap.first().map(|run| &run.buffer[run.entry.clone()]))
    }

    /// Of two equal keys, the one from the earlier run comes first.
    #[inline]
    fn rank(&self, at: usize) -> (&[u8], u64) {
        let run = &self.heap[at];
        (&run.buffer[run.entry.start..][..self.width], run.unread.end)
    }

    fn sift_down(&mut self, mut at: usize) {
        let children = |at: usize, count: usize| 2 * at + 1..count.min(2 * at + 3);
        while let Some(child) = children(at, self.heap.len()).min_by_key(|&child| self.rank(child))
            && self.rank(child) < self.rank(at)
        {
            self.heap.swap(at, child);
            at = child;
        }
    }
}
