//! The clauses and statements of every file, and those of sequential ones.

use super::area::{Length, RecordArea};
use super::carriage::{Carriage, Control};
use super::claim::{STANDARD_INPUT, STANDARD_OUTPUT};
use super::handle::Handle;
use super::organization::{LineSequential, Organization, Relative, Sequential, Unkeyed};
use super::printing::{Advance, Linage, Spacing};
use super::status::{FileError, Status};
use super::store::{Direction, Mode};
use crate::data::charset;
use crate::{Item, Shared, Source, Target, pic};
use std::marker::PhantomData;
use std::ops::RangeInclusive;

/// A file and its record area. Dropping it closes the file.
///
/// A statement gives `Ok` for the statuses below 30, which are success, `AT END` and `INVALID KEY`, and a
/// [`FileError`] for the rest.
pub struct File<R, Org> {
    /// The record area.
    pub record: R,
    pub(super) handle: Handle,
    organization: PhantomData<Org>,
}

/// Records end to end, each after its length if they vary.
pub type SequentialFile<R> = File<R, Sequential>;
/// A text file with a record on each line.
pub type LineSequentialFile<R> = File<R, LineSequential>;
/// Records that are found by their numbers.
pub type RelativeFile<R> = File<R, Relative>;

impl<R: Item, Org: Organization> File<R, Org> {
    /// `ASSIGN TO name`. The record area starts as zero bytes.
    pub fn assign(name: &'static str) -> Self {
        Self { record: R::zeroed(), handle: Handle::new(name, Org::OPEN, size_of::<R>()), organization: PhantomData }
    }
}

impl<T: Item, Org: Organization> File<Shared<T>, Org> {
    /// `ASSIGN TO name`, for a file whose record area others can reach too.
    pub fn assign_in(name: &'static str, record: Shared<T>) -> Self {
        Self { record, handle: Handle::new(name, Org::OPEN, size_of::<T>()), organization: PhantomData }
    }
}

/// The same file and record area, for another activation of a `RECURSIVE` program.
impl<T, Org> Clone for File<Shared<T>, Org> {
    fn clone(&self) -> Self {
        Self { record: self.record.clone(), handle: self.handle.clone(), organization: PhantomData }
    }
}

impl<R: RecordArea, Org> File<R, Org> {
    /// `SELECT OPTIONAL`: the file need not exist when it is opened.
    pub fn optional(mut self) -> Self {
        self.handle.description.optional = true;
        self
    }

    /// `RECORD VARYING`: each record has a length of its own, which [`sized`](Self::sized) gives.
    pub fn varying(mut self, sizes: RangeInclusive<usize>) -> Self {
        self.handle.description.sizes.vary(sizes);
        self
    }

    /// A record that is too long is cut, instead of failing with status 44.
    pub fn cut_long_records(mut self) -> Self {
        self.handle.description.sizes.cut_long = true;
        self
    }

    /// Gives the standard's statuses 02, 04, 21, 39 and 46 in the cases that GnuCOBOL lets pass.
    pub fn strict_statuses(mut self) -> Self {
        self.handle.description.strict = true;
        self
    }

    /// Gives the statuses 90 to 98 in place of those from 31 to 61 other than 34, and no 04, 05, 07 or 14.
    ///
    /// It implies [`strict_statuses`](Self::strict_statuses), and makes `UNLOCK` need an open file.
    pub fn general_errors(mut self) -> Self {
        self.handle.description.has_general_errors = true;
        self.strict_statuses()
    }

    /// An `OPEN` in any other mode fails, as it does on a device that cannot serve it.
    pub fn opens_only(mut self, modes: &'static [Mode]) -> Self {
        self.handle.description.modes = Some(modes);
        self
    }

    /// As [`strict_statuses`](Self::strict_statuses), except that the program need not declare every alternate key.
    pub fn vsam_statuses(mut self) -> Self {
        self.handle.description.may_omit_keys = true;
        self.strict_statuses()
    }

    /// `EXTERNAL`: all files of this name are open or closed together, and at one position.
    pub fn external(mut self, name: &str) -> Self {
        self.handle.join(name);
        self
    }

    /// `GLOBAL`: contained programs find this file with [`inherited`](Self::inherited).
    pub fn global(self, name: &str) -> Self {
        self.handle.publish(name);
        self
    }

    /// The `GLOBAL` file `name` of a containing program.
    pub fn inherited(self, name: &str) -> Self {
        self.external(name)
    }

    /// `ASSIGN TO` a data item: the name for the next `OPEN` or `DELETE FILE`.
    pub fn named(&mut self, name: impl Source) -> &mut Self {
        name.datum().with_bytes(|name| self.handle.rename(&charset::decode(name)));
        self
    }

    /// The length of the record that the next statement writes, or of the part of the key that a `START` compares.
    #[inline]
    pub fn sized(&mut self, length: impl Length) -> &mut Self {
        self.handle.length = Some(length.count());
        self
    }

    /// `OPEN INPUT`
    #[track_caller]
    pub fn open_input(&mut self) -> Result<Status, FileError> {
        self.handle.open(Mode::Input)
    }

    /// `OPEN OUTPUT`
    #[track_caller]
    pub fn open_output(&mut self) -> Result<Status, FileError> {
        self.handle.open(Mode::Output)
    }

    /// `OPEN I-O`
    #[track_caller]
    pub fn open_io(&mut self) -> Result<Status, FileError> {
        self.handle.open(Mode::InputOutput)
    }

    /// `OPEN EXTEND`
    #[track_caller]
    pub fn open_extend(&mut self) -> Result<Status, FileError> {
        self.handle.open(Mode::Extend)
    }

    /// `CLOSE`
    #[track_caller]
    pub fn close(&mut self) -> Result<Status, FileError> {
        self.handle.close(false)
    }

    /// `CLOSE WITH LOCK`: a later `OPEN` gives status 38.
    #[track_caller]
    pub fn close_with_lock(&mut self) -> Result<Status, FileError> {
        self.handle.close(true)
    }

    /// `CLOSE REEL` or `UNIT`: gives status 07, and the file stays open.
    #[track_caller]
    pub fn close_reel(&mut self) -> Result<Status, FileError> {
        self.handle.close_reel()
    }

    /// `CLOSE WITH NO REWIND`: closes the file, with status 07.
    #[track_caller]
    pub fn close_no_rewind(&mut self) -> Result<Status, FileError> {
        self.handle.close_no_rewind()
    }

    /// `READ NEXT`
    #[inline]
    #[track_caller]
    pub fn read(&mut self) -> Result<Status, FileError> {
        self.handle.read(Direction::Forward, &mut self.record.area_mut())
    }

    /// `READ NEXT WITH NO LOCK`, after which a sequential `REWRITE` or `DELETE` fails.
    #[track_caller]
    pub fn read_without_lock(&mut self) -> Result<Status, FileError> {
        self.handle.read_without_lock(&mut self.record.area_mut())
    }

    /// `WRITE`
    #[inline]
    #[track_caller]
    pub fn write(&mut self) -> Result<Status, FileError> {
        self.handle.write(&self.record.area())
    }

    /// `REWRITE`
    #[inline]
    #[track_caller]
    pub fn rewrite(&mut self) -> Result<Status, FileError> {
        self.handle.rewrite(&self.record.area())
    }

    /// `DELETE FILE`
    #[track_caller]
    pub fn delete_file(&mut self) -> Result<Status, FileError> {
        self.handle.delete_file()
    }

    /// `UNLOCK`. A writer has the whole file until `CLOSE`, so no record has a lock of its own.
    #[track_caller]
    pub fn unlock(&mut self) -> Result<Status, FileError> {
        self.handle.unlock()
    }

    /// The length of the record last read.
    #[inline]
    pub fn record_length(&self) -> i64 {
        self.handle.length_read() as i64
    }

    /// The record last read, at its own length: what `READ INTO` moves.
    #[inline]
    pub fn contents(&self) -> impl Source {
        self.record.leading(self.handle.length_read())
    }

    /// Whether the file is open in `mode`, or its last `OPEN` failed in it.
    pub fn is_in_mode(&self, mode: Mode) -> bool {
        self.handle.is_in_mode(mode)
    }
}

impl<R: RecordArea, Org: Unkeyed> File<R, Org> {
    /// `RECORDING MODE V`: each record follows a record descriptor word, whose length counts its own four bytes.
    pub fn with_rdws(mut self) -> Self {
        self.handle.description.has_rdws = true;
        self
    }

    /// `ADVANCING` is recorded in an extra byte before each record.
    pub fn adding_control(mut self, carriage: Carriage) -> Self {
        self.handle.description.control = Some(Control { carriage, is_added: true });
        self
    }

    /// `ADVANCING` is recorded in place of the first byte of each record.
    pub fn reserving_control(mut self, carriage: Carriage) -> Self {
        self.handle.description.control = Some(Control { carriage, is_added: false });
        self
    }

    /// `ASSIGN TO KEYBOARD`: lines of standard input, in turn with `ACCEPT`.
    pub fn standard_input(mut self) -> Self {
        self.handle.use_standard(STANDARD_INPUT);
        self
    }

    /// `ASSIGN TO DISPLAY`: lines of standard output, in turn with `DISPLAY`.
    pub fn standard_output(mut self) -> Self {
        self.handle.use_standard(STANDARD_OUTPUT);
        self
    }

    /// `LINAGE`, for the page that the next `OPEN` or page overflow starts. It makes the file one of lines.
    #[inline]
    pub fn linage(&mut self, linage: Linage) -> &mut Self {
        self.handle.description.linage = Some(linage);
        self
    }

    /// `WRITE AFTER ADVANCING`
    #[inline]
    #[track_caller]
    pub fn write_after(&mut self, advance: Advance) -> Result<Status, FileError> {
        self.handle.print(&self.record.area(), Spacing::After(advance))
    }

    /// `WRITE BEFORE ADVANCING`
    #[inline]
    #[track_caller]
    pub fn write_before(&mut self, advance: Advance) -> Result<Status, FileError> {
        self.handle.print(&self.record.area(), Spacing::Before(advance))
    }

    /// `LINAGE-COUNTER`
    pub fn linage_counter(&self) -> pic!("9(10)") {
        let mut counter = <pic!("9(10)")>::default();
        counter.set(self.handle.counter());
        counter
    }
}
