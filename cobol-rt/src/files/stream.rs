//! Buffered bytes, in and out.

use super::area::deliver;
use super::claim::{self, Device};
use super::durability::Durability;
use super::store::Mode;
use crate::data::charset;
use crate::data::operand::Datum;
use crate::run::{console, input};
use std::io::{self, ErrorKind, IsTerminal, Seek, SeekFrom, Write};
use std::ops::Range;

const BUFFER_SIZE: usize = 1 << 16;

/// A window on a file that is read from start to end. What was last taken from it can be changed in place.
pub(super) struct Reader {
    device: Device,
    buffer: Vec<u8>,
    /// The place in the file of the buffer's first byte.
    offset: u64,
    unread: Range<usize>,
    changed: Range<usize>,
    /// How many of the file's overwrites the buffer has taken in.
    overwrites: u64,
    durability: Durability,
}

impl Reader {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            buffer: vec![0; BUFFER_SIZE],
            offset: 0,
            unread: 0..0,
            changed: 0..0,
            overwrites: 0,
            durability: Durability::chosen(),
        }
    }

    /// Forgets what was read ahead, if another connector has changed the file since.
    #[inline]
    pub fn catch_up(&mut self) {
        if let Device::Disk(_, claim) = &self.device
            && claim.overwrites() != self.overwrites
        {
            (self.overwrites, self.unread.end) = (claim.overwrites(), self.unread.start);
        }
    }

    #[inline]
    pub fn available(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.unread.start += length;
    }

    /// The next `length` bytes, or fewer at the end of the file.
    #[inline]
    pub fn take(&mut self, length: usize) -> io::Result<&[u8]> {
        while self.unread.len() < length && self.fill()? {}
        let start = self.unread.start;
        self.unread.start += length.min(self.unread.len());
        Ok(&self.buffer[start..self.unread.start])
    }

    /// Makes more bytes available, unless the file has ended.
    #[cold]
    pub fn fill(&mut self) -> io::Result<bool> {
        self.flush()?;
        self.buffer.copy_within(self.unread.clone(), 0);
        self.offset += self.unread.start as u64;
        self.unread = 0..self.unread.len();
        if self.unread.end == self.buffer.len() {
            self.buffer.resize(2 * self.buffer.len(), 0);
        }
        let room = &mut self.buffer[self.unread.end..];
        let count = match &mut self.device {
            Device::Disk(file, _) => claim::read_at(file, self.offset + self.unread.end as u64, room)?,
            Device::Special(file) => input::read_from(file, room)?,
            // No more than a line is taken, so that `ACCEPT` finds the rest.
            Device::StandardInput | Device::StandardOutput => input::take_part(|line| deliver(line, room))?,
        };
        self.unread.end += count;
        Ok(count > 0)
    }

    /// Replaces the bytes that were last taken.
    pub fn replace_last(&mut self, bytes: &[u8]) -> io::Result<()> {
        let place = self.unread.start - bytes.len()..self.unread.start;
        self.buffer[place.clone()].copy_from_slice(bytes);
        self.changed = if self.changed.is_empty() { place } else { self.changed.start..place.end };
        let is_watched = matches!(&self.device, Device::Disk(_, claim) if claim.has_company());
        if is_watched || self.durability == Durability::Synced { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if let Device::Disk(file, _) | Device::Special(file) = &self.device
            && !self.changed.is_empty()
        {
            claim::write_at(file, self.offset + self.changed.start as u64, &self.buffer[self.changed.clone()])?;
            self.changed = 0..0;
            if let Device::Disk(_, claim) = &self.device {
                claim.note_overwrite();
                self.overwrites += 1;
                self.durability.settle(file)?;
            }
        }
        Ok(())
    }
}

/// The end of a file that grows.
pub(super) struct Writer {
    device: Device,
    pub pending: Vec<u8>,
    /// Each record is passed on at once.
    is_eager: bool,
    durability: Durability,
}

impl Writer {
    pub fn new(mut device: Device, mode: Mode) -> io::Result<Self> {
        let durability = Durability::chosen();
        let is_eager = match &mut device {
            Device::Disk(file, claim) => {
                // Emptying a file that is empty already would make some file systems sync it at its close.
                if mode == Mode::Output && file.metadata()?.len() > 0 {
                    file.set_len(0)?;
                    claim.note_overwrite();
                    durability.settle(file)?;
                }
                durability == Durability::Synced
            }
            Device::Special(file) => file.is_terminal(),
            Device::StandardInput | Device::StandardOutput => true,
        };
        Ok(Self { device, pending: Vec::new(), is_eager, durability })
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.device, Device::StandardOutput)
    }

    /// Comes before each record, so that a record whose `WRITE` fails is not written later.
    #[inline]
    pub fn make_room(&mut self) -> io::Result<()> {
        if self.pending.len() >= BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    /// Comes after each record.
    #[inline]
    pub fn end_record(&mut self) -> io::Result<()> {
        let is_watched = matches!(&self.device, Device::Disk(_, claim) if claim.has_company());
        if self.is_eager || is_watched { self.flush() } else { Ok(()) }
    }

    pub fn line_feeds(&mut self, count: i64) -> io::Result<()> {
        for _ in 0..count {
            self.make_room()?;
            self.pending.push(b'\n');
        }
        Ok(())
    }

    /// What cannot be written stays pending, so that `CLOSE` fails too unless room has been made.
    pub fn flush(&mut self) -> io::Result<()> {
        while !self.pending.is_empty() {
            let written = match &mut self.device {
                // Another connector may have moved the end, even one that has been closed since.
                Device::Disk(file, _) => file.seek(SeekFrom::End(0)).and_then(|_| file.write(&self.pending)),
                Device::Special(file) => console::flush().and_then(|()| file.write(&self.pending)),
                Device::StandardInput | Device::StandardOutput => {
                    console::write(&[Datum::Text(&charset::encode(&self.pending))]).map(|()| self.pending.len())
                }
            };
            match written {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => drop(self.pending.drain(..count)),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        match &self.device {
            Device::Disk(file, _) => self.durability.settle(file),
            _ => Ok(()),
        }
    }
}
