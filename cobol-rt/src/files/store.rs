//! What an organization must do for a connector.

use super::printing::{Linage, Spacing};
use super::status::{Attempt, Code};

/// The mode of an `OPEN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Input,
    Output,
    InputOutput,
    Extend,
}

/// How the key of the record that `START` finds compares with the given key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Greater,
    NotLess,
    Less,
    NotGreater,
    First,
    Last,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// How a statement says which record it means.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "indexed"), allow(dead_code))]
pub enum Locator {
    /// The record last read or, for a `WRITE`, the one after the last.
    InSequence,
    /// The relative key, or else the prime key in the record area.
    Prime(i64),
    /// The key that starts at this place in the record area.
    Field { offset: usize, length: usize },
    /// An alternate key, counted from 1.
    Alternate(usize),
}

/// A record that was read.
#[derive(Clone, Copy)]
pub struct Found {
    /// Its length in the file, which may be more than the area took.
    pub length: usize,
    pub code: Code,
}

impl Found {
    #[inline]
    pub fn of(length: usize) -> Self {
        Self { length, code: Code::Success }
    }
}

/// A record to be written: the first `length` bytes of the area.
#[derive(Clone, Copy)]
pub struct Outgoing<'a> {
    pub area: &'a [u8],
    pub length: usize,
}

/// An open file. The connector has checked the open mode and the record's length before each call.
pub trait Store: Send {
    fn read(&mut self, _direction: Direction, _area: &mut [u8]) -> Attempt<Found> {
        unavailable()
    }

    fn read_at(&mut self, _key: Locator, _area: &mut [u8]) -> Attempt<Found> {
        unavailable()
    }

    /// `limit` is how many bytes of the key take part.
    fn start(&mut self, _relation: Relation, _key: Locator, _limit: Option<i64>, _area: &[u8]) -> Attempt {
        unavailable()
    }

    fn write(&mut self, _key: Locator, _record: Outgoing<'_>) -> Attempt<Code> {
        unavailable()
    }

    /// Writes with `ADVANCING` or `LINAGE`, and says whether the end of the page was reached.
    fn print(&mut self, _record: Outgoing<'_>, _spacing: Spacing, _linage: Option<Linage>) -> Attempt<bool> {
        unavailable()
    }

    fn rewrite(&mut self, _key: Locator, _record: Outgoing<'_>) -> Attempt<Code> {
        unavailable()
    }

    fn delete(&mut self, _key: Locator, _area: &[u8]) -> Attempt {
        unavailable()
    }

    /// The number of the record last read or written, in a relative file, or the line of the page in a printed one.
    fn counter(&self) -> i64 {
        0
    }

    /// Hands every change to the operating system.
    fn flush(&mut self) -> Attempt;

    fn close(mut self: Box<Self>) -> Attempt {
        self.flush()
    }
}

fn unavailable<T>() -> Attempt<T> {
    Err(Code::Unavailable.into())
}

/// An `OPTIONAL` file that was not there for `OPEN INPUT`.
pub(super) struct Absent;

impl Store for Absent {
    fn read(&mut self, _: Direction, _: &mut [u8]) -> Attempt<Found> {
        Err(Code::AtEnd.into())
    }

    fn read_at(&mut self, _: Locator, _: &mut [u8]) -> Attempt<Found> {
        Err(Code::NoRecord.into())
    }

    fn start(&mut self, _: Relation, _: Locator, _: Option<i64>, _: &[u8]) -> Attempt {
        Err(Code::NoRecord.into())
    }

    fn flush(&mut self) -> Attempt {
        Ok(())
    }
}
