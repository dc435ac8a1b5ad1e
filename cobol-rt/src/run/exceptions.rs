//! The last exception of the run, for `FUNCTION EXCEPTION-STATUS` and its kin.
//!
//! Only a source that asks for it is translated so that its statements note their exceptions. Functions
//! always note theirs.

use crate::data::operand::{Datum, Slot};
use crate::files::{FileError, Status};
use crate::{Chars, Register, SizeError, Source, Target};
use cobol_picture::{Encoding, Format};
use std::cell::Cell;

/// Each name with its number.
const NUMBERS: [(&str, i64); 16] = [
    ("EC-ARGUMENT-FUNCTION", 0x101),
    ("EC-DATA-PTR-NULL", 0x306),
    ("EC-I-O-AT-END", 0x501),
    ("EC-I-O-FILE-SHARING", 0x504),
    ("EC-I-O-IMP", 0x505),
    ("EC-I-O-INVALID-KEY", 0x506),
    ("EC-I-O-LOGIC-ERROR", 0x508),
    ("EC-I-O-PERMANENT-ERROR", 0x509),
    ("EC-I-O-RECORD-OPERATION", 0x50a),
    ("EC-IMP-ACCEPT", 0x601),
    ("EC-IMP-DISPLAY", 0x602),
    ("EC-OVERFLOW-STRING", 0xa02),
    ("EC-OVERFLOW-UNSTRING", 0xa03),
    ("EC-PROGRAM-NOT-FOUND", 0xb05),
    ("EC-SIZE-OVERFLOW", 0x1004),
    ("EC-SIZE-ZERO-DIVIDE", 0x1007),
];

#[derive(Clone, Copy, Default)]
struct Exception {
    name: &'static str,
    /// The status and the name of the file.
    file: Option<(&'static str, &'static str)>,
}

thread_local!(static LAST: Cell<Exception> = Cell::default());

/// Notes the exception `name`, such as `EC-OVERFLOW-STRING`.
pub fn raise(name: &'static str) {
    LAST.set(Exception { name, file: None });
}

/// `SET LAST EXCEPTION TO OFF`
pub fn clear() {
    LAST.take();
}

/// `EXCEPTION-STATUS`: the name, in 31 characters.
pub fn status() -> Chars {
    Chars::new(format!("{:31}", LAST.get().name).into_bytes())
}

/// `EXCEPTION-FILE`: the file's status and name, or `00` if the exception is not a file's.
pub fn file() -> Chars {
    let (status, name) = LAST.get().file.unwrap_or(("00", ""));
    Chars::new([status, name].concat().into_bytes())
}

/// `ACCEPT ... FROM EXCEPTION STATUS`
pub fn number() -> Register {
    super::unit::register(NUMBERS.iter().find(|(name, _)| *name == LAST.get().name).map_or(0, |(_, number)| *number))
}

struct Again<'a>(Datum<'a>);

impl Source for Again<'_> {
    fn datum(&self) -> Datum<'_> {
        self.0
    }
}

fn is_undefined(result: Datum<'_>) -> bool {
    matches!(result, Datum::Computed(value, _) if !value.is_defined())
}

/// Stores of arithmetic results that note a size error.
pub trait NotedStore: Target {
    /// As [`Target::try_set`].
    fn try_set_noted(&mut self, result: impl Source) -> Result<(), SizeError> {
        let is_undefined = is_undefined(result.datum());
        self.try_set(result)
            .inspect_err(|_| raise(if is_undefined { "EC-SIZE-ZERO-DIVIDE" } else { "EC-SIZE-OVERFLOW" }))
    }

    /// As [`Target::set`].
    fn set_noted(&mut self, result: impl Source) {
        // With no SIZE ERROR phrase, a float overflows in silence.
        let is_silent = matches!(self.slot(), Slot::Stored(_, Format { encoding: Encoding::Float, .. }))
            && !is_undefined(result.datum());
        if is_silent || self.try_set_noted(Again(result.datum())).is_err() {
            self.set(result);
        }
    }
}

impl<T: Target> NotedStore for T {}

/// The result of a statement on a file.
pub trait NotedStatus {
    /// Notes a failure as an exception of `file`.
    #[must_use]
    fn noted(self, file: &'static str) -> Self;
}

impl NotedStatus for Result<Status, FileError> {
    fn noted(self, file: &'static str) -> Self {
        let status = self.as_ref().map_or_else(FileError::status, |status| *status).code();
        let name = match status.as_bytes().first() {
            Some(b'0') => return self,
            Some(b'1') => "EC-I-O-AT-END",
            Some(b'2') => "EC-I-O-INVALID-KEY",
            Some(b'3') => "EC-I-O-PERMANENT-ERROR",
            Some(b'4') => "EC-I-O-LOGIC-ERROR",
            Some(b'5') => "EC-I-O-RECORD-OPERATION",
            Some(b'6') => "EC-I-O-FILE-SHARING",
            _ => "EC-I-O-IMP",
        };
        LAST.set(Exception { name, file: Some((status, file)) });
        self
    }
}
