//! Files that are named by a formal designator, which a job can lead elsewhere, and whose errors have numbers.

mod carriage;
mod equation;
mod errors;
mod labels;
mod records;

pub(crate) use carriage::end_printed_line;
pub(super) use errors::{Number, numbered};

use super::area::RecordArea;
use super::claim::Device;
use super::description::{Access, Description};
use super::file::File;
use super::sequential;
use super::status::{Attempt, Code};
use super::store::{Absent, Mode, Store};
use crate::Numeric;
use crate::run::fault::fault;
use crate::run::outlet::Hold;
use equation::{Equation, Target};
use records::{Deck, Null, Session, Slots};
use std::fs::{OpenOptions, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// What a program says about a file's device. By default the file is fixed records, end to end.
///
/// The names `$STDIN`, `$STDINX`, `$STDLIST`, `$NULL`, `$NEWPASS` and `$OLDPASS` are special. An environment variable
/// with the file's name gives another name, which `;TEXT`, `;CCTL` or `;NOCCTL` may follow.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// # fn main() -> Result {
/// let mut cards = SequentialFile::<pic!("X(80)")>::assign("$NULL").designated(Designation::new().text());
/// cards.open_input()?;
/// assert!(cards.read()?.at_end());
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Default)]
pub struct Designation {
    is_text: bool,
    has_carriage_control: bool,
    is_binary: bool,
    is_lockable: bool,
    limit: Option<i64>,
    area: Option<&'static str>,
    opened: Arc<Mutex<Option<Opened>>>,
}

/// What lasts from `OPEN` to `CLOSE`, besides the records.
struct Opened {
    mode: Mode,
    /// Nothing unless the file is on a disk.
    path: Option<PathBuf>,
    lock: Option<std::fs::File>,
    /// How many labels have been read, and how many written.
    labels_read: usize,
    labels_written: usize,
}

impl Designation {
    pub fn new() -> Self {
        Self::default()
    }

    /// Each record is a line.
    pub fn text(self) -> Self {
        Self { is_text: true, ..self }
    }

    /// `CCTL`: `ADVANCING` moves the paper, and a `WRITE` without it takes the record's first byte as a control code.
    pub fn carriage_control(self) -> Self {
        Self { has_carriage_control: true, ..self }
    }

    /// A record that was never written holds zero bytes, not spaces.
    pub fn binary(self) -> Self {
        Self { is_binary: true, ..self }
    }

    /// Other processes may have the file open too, and take turns with [`File::lock`].
    pub fn lockable(self) -> Self {
        Self { is_lockable: true, ..self }
    }

    /// The most records that the file holds. A random file has 10,000 otherwise, and a sequential one any number.
    pub fn limit(self, records: i64) -> Self {
        Self { limit: Some(records), ..self }
    }

    /// `SAME AREA`: of the files that give this name, only one may be open.
    pub fn same_area(self, name: &'static str) -> Self {
        Self { area: Some(name), ..self }
    }

    fn device(&self, path: &Path, mode: Mode, creates: bool) -> Attempt<Device> {
        if !self.is_lockable || path.metadata().is_ok_and(|it| !it.is_file()) || equation::is_stream(path) {
            return Device::open(path, mode, creates);
        } else if !creates && !path.try_exists()? {
            return Err(Code::Missing.into());
        }
        let mut options = OpenOptions::new();
        options.read(true).write(mode != Mode::Input).append(mode == Mode::Extend);
        Ok(Device::Special(options.create(creates).truncate(mode == Mode::Output).open(path)?))
    }

    /// Opens the file, and sets `path` to where its name led.
    pub(super) fn open(&self, mode: Mode, description: &Description, path: &mut PathBuf) -> Attempt<Box<dyn Store>> {
        let mut session = Session::begin(self)?;
        let equation = Equation::of(&description.name, self).map_err(Number::OpenFailed.marking())?;
        let mut opened = Opened { mode, path: None, lock: None, labels_read: 0, labels_written: 0 };
        *path = equation.path();
        session.records = match equation.target {
            Target::Null => Box::new(Null),
            _ => {
                let records = self.records(&equation, mode, description).map_err(Number::OpenFailed.marking())?;
                opened.path = (matches!(equation.target, Target::Path(_)) && path.is_file()).then(|| path.clone());
                records
            }
        };
        if let Some(path) = opened.path.as_ref().filter(|_| mode == Mode::Output) {
            labels::remove(path).map_err(|error| Number::OpenFailed.marking()(error.into()))?;
        }
        *self.opened.hold() = Some(opened);
        Ok(Box::new(session))
    }

    fn records(&self, equation: &Equation, mode: Mode, description: &Description) -> Attempt<Box<dyn Store>> {
        let device = match self.device(&equation.path(), mode, mode == Mode::Output) {
            Err(failure) if failure.code == Code::Missing && description.optional => return Ok(Box::new(Absent)),
            device => device?,
        };
        let (is_random, writes) =
            (description.access != Access::Sequential, matches!(mode, Mode::Output | Mode::Extend));
        Ok(if is_random || (mode == Mode::InputOutput && !equation.is_text) {
            Box::new(Slots::new(device, mode, is_random, self)?)
        } else if equation.has_carriage_control && writes {
            Box::new(carriage::Printer::new(device, mode)?)
        } else {
            let open = if equation.is_text { sequential::open_lines } else { sequential::open_records };
            Box::new(Deck::new(open(device, mode, description)?, equation.ends(), self.limit))
        })
    }
}

impl<R: RecordArea, Org> File<R, Org> {
    /// Makes the name in `ASSIGN` a formal designator. The records of a random file are then numbered from 0.
    pub fn designated(mut self, designation: Designation) -> Self {
        self.handle.description.designation = Some(designation);
        self
    }

    /// The number of the record last written to a designated file, counted from 0.
    pub fn last_written(&self) -> i64 {
        self.handle.counter()
    }

    fn with_lock(&mut self, change: impl FnOnce(&Path, &mut Option<std::fs::File>) -> i64) -> i64 {
        let designation = self.handle.description.designation.as_ref().filter(|designation| designation.is_lockable);
        let Some(designation) = designation else { return -1 };
        // `change` may wait for another process, and a signal must be able to close the file meanwhile.
        let taken = designation.opened.hold().as_mut().map(|opened| (opened.path.clone(), opened.lock.take()));
        let Some((Some(path), mut lock)) = taken else { return -1 };
        let code = change(&path, &mut lock);
        if let Some(opened) = &mut *designation.opened.hold() {
            opened.lock = lock;
        }
        code
    }

    /// `COBOLLOCK`, which waits if `wait` is odd. It gives 0, or 1 if another has the lock, or -1 unless the file is
    /// open and [lockable](Designation::lockable).
    pub fn lock(&mut self, wait: impl Numeric) -> i64 {
        self.with_lock(|path, lock| {
            if lock.is_some() {
                return 0;
            }
            let Ok(file) = std::fs::File::open(path) else { return -1 };
            match if wait.to_i64() % 2 == 0 { file.try_lock() } else { file.lock().map_err(TryLockError::Error) } {
                Ok(()) => *lock = Some(file),
                Err(TryLockError::WouldBlock) => return 1,
                Err(TryLockError::Error(_)) => return -1,
            }
            0
        })
    }

    /// `COBOLUNLOCK`. It gives 0, or 1 if the file was not locked, or -1 as [`lock`](Self::lock) does.
    #[track_caller]
    pub fn release_lock(&mut self) -> i64 {
        let flushed = self.handle.connector.enter().flush();
        if let Err(failure) = flushed {
            fault(format_args!("{}", failure.describe(&String::from_utf8_lossy(&self.handle.description.name))));
        }
        self.with_lock(|_, lock| i64::from(lock.take().is_none()))
    }
}
