//! The records of a designated file.

use super::equation::Ends;
use super::{Designation, Number};
use crate::files::claim::{self, Device};
use crate::files::durability::Durability;
use crate::files::lock::Claim;
use crate::files::printing::{Linage, Spacing};
use crate::files::status::{Attempt, Code, Failure};
use crate::files::store::{Direction, Found, Locator, Mode, Outgoing, Store};
use crate::run::outlet::Hold;
use std::cell::RefCell;
use std::fs::File;

const DEFAULT_LIMIT: i64 = 10_000;

thread_local!(static BUSY_AREAS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

/// An open file of any kind. It numbers the failures, and counts what is written.
pub(super) struct Session {
    pub records: Box<dyn Store>,
    designation: Designation,
    written: i64,
}

impl Session {
    pub fn begin(designation: &Designation) -> Attempt<Self> {
        if designation.area.is_some_and(|area| BUSY_AREAS.with_borrow(|busy| busy.contains(&area))) {
            return Err(Number::AreaInUse.marking()(Code::InUse.into()));
        }
        BUSY_AREAS.with_borrow_mut(|busy| busy.extend(designation.area));
        Ok(Self { records: Box::new(Null), designation: designation.clone(), written: 0 })
    }

    fn counted<T>(&mut self, outcome: Attempt<T>) -> Attempt<T> {
        self.written += i64::from(outcome.is_ok());
        outcome.map_err(Number::WriteFailed.marking())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.designation.opened.hold().take();
        // At the end of a thread the list may have gone first.
        let _ = BUSY_AREAS.try_with(|busy| busy.borrow_mut().retain(|&area| Some(area) != self.designation.area));
    }
}

impl Store for Session {
    fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        self.records.read(direction, area).map_err(Number::ReadFailed.marking())
    }

    fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Attempt<Found> {
        self.records.read_at(key, area).map_err(Number::ReadFailed.marking())
    }

    fn write(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let outcome = self.records.write(key, record);
        self.counted(outcome)
    }

    fn print(&mut self, record: Outgoing<'_>, spacing: Spacing, linage: Option<Linage>) -> Attempt<bool> {
        let outcome = self.records.print(record, spacing, linage);
        self.counted(outcome)
    }

    fn rewrite(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        self.write(key, record)
    }

    fn counter(&self) -> i64 {
        self.written - 1
    }

    fn flush(&mut self) -> Attempt {
        self.records.flush().map_err(Number::WriteFailed.marking())
    }

    fn close(mut self: Box<Self>) -> Attempt {
        std::mem::replace(&mut self.records, Box::new(Null)).close().map_err(Number::CloseFailed.marking())
    }
}

/// A file that is always empty.
pub(super) struct Null;

impl Store for Null {
    fn read(&mut self, _: Direction, _: &mut [u8]) -> Attempt<Found> {
        Err(Code::AtEnd.into())
    }

    fn read_at(&mut self, _: Locator, _: &mut [u8]) -> Attempt<Found> {
        Err(Code::NoRecord.into())
    }

    fn write(&mut self, _: Locator, _: Outgoing<'_>) -> Attempt<Code> {
        Ok(Code::Success)
    }

    fn print(&mut self, _: Outgoing<'_>, _: Spacing, _: Option<Linage>) -> Attempt<bool> {
        Ok(false)
    }

    fn flush(&mut self) -> Attempt {
        Ok(())
    }
}

/// Records or lines that are only read or only written, and that `ADVANCING` does not space.
pub(super) struct Deck {
    records: Box<dyn Store>,
    ends: Option<Ends>,
    room: Option<i64>,
    /// A line is looked at here, so that the one which ends the file does not reach the record area.
    line: Vec<u8>,
}

impl Deck {
    pub fn new(records: Box<dyn Store>, ends: Option<Ends>, room: Option<i64>) -> Self {
        Self { records, ends, room, line: Vec::new() }
    }
}

impl Store for Deck {
    fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        let Some(ends) = self.ends else { return self.records.read(direction, area) };
        self.line.resize(area.len().max(80), b' ');
        let found = self.records.read(direction, &mut self.line)?;
        if ends(&self.line) {
            return Err(Code::AtEnd.into());
        }
        area.copy_from_slice(&self.line[..area.len()]);
        Ok(Found::of(found.length.min(area.len())))
    }

    fn write(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        match &mut self.room {
            Some(0) => return Err(Code::OutOfBounds.into()),
            Some(room) => *room -= 1,
            None => {}
        }
        self.records.write(key, record)
    }

    fn print(&mut self, record: Outgoing<'_>, _: Spacing, _: Option<Linage>) -> Attempt<bool> {
        self.write(Locator::InSequence, record).map(|_| false)
    }

    fn flush(&mut self) -> Attempt {
        self.records.flush()
    }

    fn close(self: Box<Self>) -> Attempt {
        self.records.close()
    }
}

/// Fixed records that are changed in place. Nothing is buffered, so processes that take turns see each other's work.
pub(super) struct Slots {
    file: File,
    claim: Option<Claim>,
    durability: Durability,
    is_random: bool,
    limit: i64,
    filler: u8,
    /// The number of the record that a sequential `READ` gives next.
    next: i64,
}

impl Slots {
    pub fn new(device: Device, mode: Mode, is_random: bool, designation: &Designation) -> Attempt<Self> {
        let (file, claim) = match device {
            Device::Special(file) if designation.is_lockable => (file, None),
            device => device.into_disk().map(|(file, claim)| (file, Some(claim)))?,
        };
        if mode == Mode::Output {
            file.set_len(0)?;
            claim.iter().for_each(Claim::note_overwrite);
        }
        let (limit, filler) =
            (designation.limit.unwrap_or(DEFAULT_LIMIT), if designation.is_binary { 0 } else { b' ' });
        Ok(Self { file, claim, durability: Durability::chosen(), is_random, limit, filler, next: 0 })
    }

    fn fetch(&mut self, number: i64, area: &mut [u8], lacking: Code) -> Attempt<Found> {
        let offset = u64::try_from(number).ok().and_then(|number| number.checked_mul(area.len() as u64));
        match claim::read_at(&self.file, offset.filter(|&offset| offset < 1 << 62).ok_or(lacking)?, area)? {
            0 => Err(lacking.into()),
            length => {
                area[length..].fill(self.filler);
                Ok(Found::of(area.len()))
            }
        }
    }
}

impl Store for Slots {
    fn read(&mut self, _: Direction, area: &mut [u8]) -> Attempt<Found> {
        self.next += 1;
        self.fetch(self.next - 1, area, Code::AtEnd)
    }

    fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Attempt<Found> {
        let Locator::Prime(number) = key else { return Err(Code::NoRecord.into()) };
        self.fetch(number, area, Code::NoRecord)
    }

    fn write(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let number = match key {
            Locator::Prime(number) if self.is_random && (0..self.limit).contains(&number) => number,
            _ if self.is_random => return Err(Code::OutOfBounds.into()),
            _ if self.next == 0 => return Err(Failure::because(Code::NothingRead, "there is no record to replace")),
            _ => self.next - 1,
        };
        let (offset, mut end) = (number as u64 * record.area.len() as u64, self.file.metadata()?.len());
        while end < offset && self.filler != 0 {
            let gap = vec![self.filler; (offset - end).min(1 << 16) as usize];
            claim::write_at(&self.file, end, &gap)?;
            end += gap.len() as u64;
        }
        claim::write_at(&self.file, offset, record.area)?;
        self.claim.iter().for_each(Claim::note_overwrite);
        self.durability.settle(&self.file)?;
        Ok(Code::Success)
    }

    fn flush(&mut self) -> Attempt {
        Ok(())
    }
}
