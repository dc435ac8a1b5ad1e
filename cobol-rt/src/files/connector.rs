//! The state of a file between statements, and the rules that hold for every organization.

use super::claim::{self, Device};
use super::description::{Access, Description, Sizes};
use super::names;
use super::organization::Opener;
use super::printing::{Linage, Spacing};
use super::status::{Attempt, Code};
use super::store::{Absent, Direction, Found, Locator, Mode, Outgoing, Relation, Store};
use crate::run::outlet::{Destination, Finish};
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Connector {
    open: Option<Open>,
    /// The mode of the last `OPEN`, from its start until a `CLOSE`.
    pub mode: Option<Mode>,
    pub path: PathBuf,
    closed_with_lock: bool,
    pub length_read: usize,
    counter_at_close: i64,
}

struct Open {
    store: Box<dyn Store>,
    mode: Mode,
    access: Access,
    sizes: Sizes,
    strict: bool,
    position: Position,
}

/// What the last statement leaves for a sequential `READ`, `REWRITE` or `DELETE`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Valid,
    JustRead,
    Ended(Direction),
    Lost,
}

impl Open {
    /// Ends the time in which the record last read may be changed, and says whether it had lasted.
    #[inline]
    fn leave_record(&mut self) -> bool {
        let just_read = self.position == Position::JustRead;
        if just_read {
            self.position = Position::Valid;
        }
        just_read
    }

    #[inline]
    fn locator(&self, number: i64) -> Locator {
        if self.access == Access::Sequential { Locator::InSequence } else { Locator::Prime(number) }
    }

    #[inline]
    fn outgoing<'a>(&self, area: &'a [u8], length: Option<i64>) -> Attempt<Outgoing<'a>> {
        Ok(Outgoing { area, length: self.sizes.length(length, area.len())? })
    }

    /// Notes a successful read, and gives its status and the length that the area took.
    #[inline]
    fn accept(&mut self, found: Found, area: usize) -> (Code, usize) {
        self.position = Position::JustRead;
        let is_odd = found.length > self.sizes.max || self.sizes.varying && found.length < self.sizes.min;
        (if is_odd && self.strict { Code::OddLength } else { found.code }, found.length.min(area))
    }
}

impl Drop for Connector {
    fn drop(&mut self) {
        // `run` has closed it, and reported any error. This serves an `EXTERNAL` file that is used without `run`.
        let _ = self.close(false);
    }
}

impl Finish for Connector {
    fn finish(&mut self) -> Result<(), String> {
        match self.is_open().then(|| self.close(false)) {
            Some(Err(failure)) => Err(failure.describe(&self.path.to_string_lossy())),
            _ => Ok(()),
        }
    }
}

impl Connector {
    pub fn destination(&self) -> Destination {
        let writes = self.open.as_ref().is_some_and(|open| open.mode != Mode::Input);
        // Each record for standard output goes straight to the console.
        let keeps_records = writes && self.path != Path::new(claim::STANDARD_OUTPUT);
        if keeps_records { Destination::at(&self.path) } else { Destination::Nowhere }
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn counter(&self) -> i64 {
        self.open.as_ref().map_or(self.counter_at_close, |open| open.store.counter())
    }

    fn locate(&mut self, description: &Description) -> Attempt {
        if self.is_open() {
            return Err(Code::AlreadyOpen.into());
        }
        if self.closed_with_lock {
            return Err(Code::ClosedWithLock.into());
        }
        self.path.clear();
        self.path = names::resolve(&description.name)?;
        Ok(())
    }

    pub fn open(&mut self, opener: Opener, mode: Mode, description: &Description) -> Attempt<Code> {
        if let Some(open) = &mut self.open {
            open.leave_record();
        } else {
            self.mode = Some(mode);
        }
        if let Some(designation) = description.designation.as_ref().filter(|_| !self.is_open()) {
            let store = designation.open(mode, description, &mut self.path)?;
            // A WRITE is how such a file is updated, even in sequence.
            let access = if mode == Mode::InputOutput { Access::Dynamic } else { description.access };
            self.open =
                Some(Open { store, mode, access, sizes: description.sizes, strict: false, position: Position::Valid });
            return Ok(Code::Success);
        }
        self.locate(description)?;
        if description.modes.is_some_and(|modes| !modes.contains(&mode)) {
            return Err(Code::Denied.into());
        }
        let (device, code) = match self.device(mode, mode == Mode::Output, description) {
            Err(failure) if failure.code == Code::Missing && description.optional => {
                let device = (mode != Mode::Input).then(|| self.device(mode, true, description));
                (device.transpose()?, Code::OptionalMissing)
            }
            device => (Some(device?), Code::Success),
        };
        if let Some(Device::Disk(_, claim)) = &device
            && claim.has_company()
        {
            super::handle::flush_all();
        }
        let store = device.map_or_else(|| Ok(Box::new(Absent) as _), |device| opener(device, mode, description))?;
        let &Description { access, sizes, strict, .. } = description;
        self.open = Some(Open { store, mode, access, sizes, strict, position: Position::Valid });
        Ok(code)
    }

    #[cfg_attr(not(feature = "indexed"), allow(unused_variables))]
    fn device(&self, mode: Mode, creates: bool, description: &Description) -> Attempt<Device> {
        #[cfg(feature = "indexed")]
        if creates && description.is_indexed() {
            super::indexed::create(&self.path, description)?;
        }
        Device::open(&self.path, mode, creates)
    }

    pub fn close(&mut self, with_lock: bool) -> Attempt<Code> {
        self.counter_at_close = self.counter();
        self.mode = self.open.as_ref().map(|open| open.mode);
        self.open.take().ok_or(Code::NotOpen)?.store.close()?;
        (self.mode, self.closed_with_lock) = (None, with_lock);
        Ok(Code::Success)
    }

    pub fn close_reel(&mut self) -> Attempt<Code> {
        self.open.as_mut().ok_or(Code::NotOpen)?.leave_record();
        Ok(Code::NoReel)
    }

    /// The record last read may no longer be changed by a sequential `REWRITE` or `DELETE`.
    pub fn release_record(&mut self) -> Attempt<Code> {
        self.open.as_mut().ok_or(Code::NotOpen)?.leave_record();
        Ok(Code::Success)
    }

    pub fn flush(&mut self) -> Attempt<Code> {
        self.open.as_mut().map_or(Ok(()), |open| open.store.flush())?;
        Ok(Code::Success)
    }

    pub fn delete_file(&mut self, description: &Description) -> Attempt<Code> {
        self.locate(description)?;
        claim::remove(&self.path)?;
        Ok(Code::Success)
    }

    #[inline]
    fn readable(&mut self) -> Attempt<&mut Open> {
        let open = self.open.as_mut().filter(|open| matches!(open.mode, Mode::Input | Mode::InputOutput));
        Ok(open.ok_or(Code::NotForInput)?)
    }

    #[inline]
    fn writable(&mut self) -> Attempt<&mut Open> {
        let open = self.open.as_mut().ok_or(Code::NotForOutput)?;
        open.leave_record();
        match (open.mode, open.access) {
            (Mode::Output, _) | (Mode::Extend, Access::Sequential) => Ok(open),
            (Mode::InputOutput, Access::Random | Access::Dynamic) => Ok(open),
            _ => Err(Code::NotForOutput.into()),
        }
    }

    fn updatable(&mut self) -> Attempt<&mut Open> {
        let open = self.open.as_mut().filter(|open| open.mode == Mode::InputOutput).ok_or(Code::NotForUpdate)?;
        if !open.leave_record() && open.access == Access::Sequential {
            return Err(Code::NothingRead.into());
        }
        Ok(open)
    }

    #[inline]
    pub fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Code> {
        let open = self.readable()?;
        if open.position == Position::Lost || open.position == Position::Ended(direction) {
            return Err(Code::NoNextRecord.into());
        }
        open.position = Position::Ended(direction);
        let room = area.len().min(open.sizes.max);
        let found = open.store.read(direction, &mut area[..room])?;
        let code;
        (code, self.length_read) = open.accept(found, room);
        Ok(code)
    }

    pub fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Attempt<Code> {
        let open = self.readable()?;
        open.leave_record();
        if open.strict {
            open.position = Position::Lost;
        }
        let room = area.len().min(open.sizes.max);
        let found = open.store.read_at(key, &mut area[..room])?;
        let code;
        (code, self.length_read) = open.accept(found, room);
        Ok(code)
    }

    pub fn start(&mut self, relation: Relation, key: Locator, limit: Option<i64>, area: &[u8]) -> Attempt<Code> {
        let open = self.readable()?;
        open.position = Position::Lost;
        open.store.start(relation, key, limit, area)?;
        open.position = Position::Valid;
        Ok(Code::Success)
    }

    #[inline]
    pub fn write(&mut self, number: i64, area: &[u8], length: Option<i64>) -> Attempt<Code> {
        let open = self.writable()?;
        open.store.write(open.locator(number), open.outgoing(area, length)?)
    }

    pub fn print(&mut self, area: &[u8], length: Option<i64>, by: Spacing, linage: Option<Linage>) -> Attempt<bool> {
        let open = self.writable()?;
        open.store.print(open.outgoing(area, length)?, by, linage)
    }

    pub fn rewrite(&mut self, number: i64, area: &[u8], length: Option<i64>) -> Attempt<Code> {
        let open = self.updatable()?;
        open.store.rewrite(open.locator(number), open.outgoing(area, length)?)
    }

    pub fn delete(&mut self, number: i64, area: &[u8]) -> Attempt<Code> {
        let open = self.updatable()?;
        open.store.delete(open.locator(number), area)?;
        Ok(Code::Success)
    }
}
