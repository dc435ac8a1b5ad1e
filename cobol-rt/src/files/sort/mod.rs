//! `SORT` and `MERGE`.

mod keys;
mod runs;
mod sorter;
mod work;

pub use keys::{SortKey, ascending, descending};

use super::area::{Length, RecordArea};
use super::file::File;
use super::status::{FileError, Status};
use crate::{Item, Result, Shared, Source};
use std::ops::RangeInclusive;
use work::Work;

/// An `SD` file. Records with equal keys keep their order, so a `MERGE` is a sort of its files in turn.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// # fn main() -> Result {
/// let mut sort = SortFile::<pic!("S99")>::new();
/// sort.begin([descending(|amount| amount)])?;
/// for amount in [-7, 12, 3] {
///     sort.record.set(amount);
///     sort.release()?;
/// }
/// sort.read()?;
/// assert_eq!(sort.record, 12);
/// sort.end();
/// # Ok(())
/// # }
/// ```
pub struct SortFile<R> {
    /// The record area.
    pub record: R,
    work: Work,
}

impl<R: Item> SortFile<R> {
    /// A sort file whose record area starts as zero bytes.
    pub fn new() -> Self {
        Self { record: R::zeroed(), work: Work::new(size_of::<R>()) }
    }
}

impl<R: Item> Default for SortFile<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Item> SortFile<Shared<T>> {
    /// A sort file whose record area others can reach too.
    pub fn new_in(record: Shared<T>) -> Self {
        Self { record, work: Work::new(size_of::<T>()) }
    }
}

impl<R: RecordArea> SortFile<R> {
    /// `RECORD VARYING`: each record keeps a length of its own.
    pub fn varying(mut self, sizes: RangeInclusive<usize>) -> Self {
        self.work.sizes.vary(sizes);
        self
    }

    /// A record that is too long is cut, instead of being an error.
    pub fn cut_long_records(mut self) -> Self {
        self.work.sizes.cut_long = true;
        self
    }

    /// The length of the next record that is released.
    #[inline]
    pub fn sized(&mut self, length: impl Length) -> &mut Self {
        self.work.length = Some(length.count());
        self
    }

    /// Starts a sort with no records. The first key is the most significant.
    pub fn begin<const N: usize>(&mut self, keys: [SortKey<R::Record>; N]) -> Result {
        self.work.begin(SortKey::erase(keys));
        Ok(())
    }

    /// `RELEASE`
    #[inline]
    #[track_caller]
    pub fn release(&mut self) -> Result {
        Ok(self.work.release(&self.record.area())?)
    }

    /// `USING`: opens `file`, releases each of its records and closes it.
    #[track_caller]
    pub fn release_all<F: RecordArea, Org>(&mut self, file: &mut File<F, Org>) -> Result<Status, FileError> {
        self.work.release_all(size_of::<R::Record>(), &mut file.handle, &mut file.record.area_mut())
    }

    /// As [`release_all`](Self::release_all), except that a file which does not exist has no records.
    #[track_caller]
    pub fn release_all_if_present<F: RecordArea, Org>(&mut self, file: &mut File<F, Org>) -> Result<Status, FileError> {
        let was_optional = std::mem::replace(&mut file.handle.description.optional, true);
        let released = self.release_all(file);
        file.handle.description.optional = was_optional;
        released
    }

    /// `RETURN`
    #[inline]
    #[track_caller]
    pub fn read(&mut self) -> Result<Status, FileError> {
        self.work.read(&mut self.record.area_mut())
    }

    /// `GIVING`: opens `file`, writes every record to it and closes it. An invalid key is an error here.
    #[track_caller]
    pub fn write_all<F: RecordArea, Org>(&mut self, file: &mut File<F, Org>) -> Result<Status, FileError> {
        self.work.write_all(&mut file.handle, &mut file.record.area_mut(), None)
    }

    /// As [`write_all`](Self::write_all), except that all records have one length: the one that
    /// [`File::sized`] gave, or else the file's greatest.
    #[track_caller]
    pub fn write_all_sized<F: RecordArea, Org>(&mut self, file: &mut File<F, Org>) -> Result<Status, FileError> {
        let length = file.handle.length.unwrap_or(file.handle.description.sizes.max as i64);
        self.work.write_all(&mut file.handle, &mut file.record.area_mut(), Some(length))
    }

    /// Ends the sort, and frees its memory and its temporary file.
    pub fn end(&mut self) {
        self.work.end();
    }

    /// The length of the record last returned.
    #[inline]
    pub fn record_length(&self) -> i64 {
        self.work.length_read as i64
    }

    /// The record last returned, at its own length: what `RETURN INTO` moves.
    #[inline]
    pub fn contents(&self) -> impl Source {
        self.record.leading(self.work.length_read)
    }
}
