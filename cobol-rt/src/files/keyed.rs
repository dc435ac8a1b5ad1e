//! The clauses and statements of relative and indexed files.

use super::area::RecordArea;
use super::description::Access;
use super::file::{File, RelativeFile};
use super::organization::Keyed;
use super::status::{FileError, Status};
use super::store::{Direction, Locator, Relation};
use crate::Numeric;

impl<R: RecordArea, Org: Keyed> File<R, Org> {
    /// `ACCESS RANDOM`
    pub fn random_access(mut self) -> Self {
        self.handle.description.access = Access::Random;
        self
    }

    /// `ACCESS DYNAMIC`
    pub fn dynamic_access(mut self) -> Self {
        self.handle.description.access = Access::Dynamic;
        self
    }

    /// `READ PREVIOUS`
    #[track_caller]
    pub fn read_previous(&mut self) -> Result<Status, FileError> {
        self.handle.read(Direction::Backward, &mut self.record.area_mut())
    }

    /// A random `READ`, by the relative key or the prime key.
    #[inline]
    #[track_caller]
    pub fn read_by_key(&mut self) -> Result<Status, FileError> {
        self.handle.read_at(Locator::Prime(self.handle.number), &mut self.record.area_mut())
    }

    /// `START`, by the relative key or the prime key.
    #[track_caller]
    pub fn start(&mut self, relation: Relation) -> Result<Status, FileError> {
        self.handle.start(relation, Locator::Prime(self.handle.number), &self.record.area())
    }

    /// `DELETE`
    #[track_caller]
    pub fn delete(&mut self) -> Result<Status, FileError> {
        self.handle.delete(&self.record.area())
    }
}

impl<R: RecordArea> RelativeFile<R> {
    /// The digits of the `RELATIVE KEY`. A record number with more gives status 14 or 24.
    pub fn key_digits(mut self, digits: u32) -> Self {
        self.handle.description.key_digits = Some(digits);
        self
    }

    /// The `RELATIVE KEY` for the next statement.
    #[inline]
    pub fn at(&mut self, number: impl Numeric) -> &mut Self {
        self.handle.number = number.to_i64();
        self
    }

    /// The number of the record last read or written.
    pub fn record_number(&self) -> i64 {
        self.handle.counter()
    }
}
