//! `FILE STATUS`, and the error that a failed statement gives.

use crate::data::charset;
use crate::run::fault::Fault;
use crate::{Stop, Target};
use std::panic::Location;
use std::{fmt, io};

macro_rules! codes {
    ($($name:ident = $number:literal, $text:literal, $meaning:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(not(feature = "indexed"), allow(dead_code))]
        pub enum Code { $($name = $number),* }

        impl Code {
            fn text(self) -> &'static str {
                match self { $(Self::$name => $text),* }
            }

            fn meaning(self) -> &'static str {
                match self { $(Self::$name => $meaning),* }
            }
        }
    };
}

codes! {
    Success = 0, "00", "success";
    SharedKey = 2, "02", "another record has the same alternate key";
    OddLength = 4, "04", "the record's length does not suit the file";
    OptionalMissing = 5, "05", "the optional file did not exist";
    NoReel = 7, "07", "the file is not on a reel";
    AtEnd = 10, "10", "end of file";
    NumberTooLarge = 14, "14", "the record's number does not fit the relative key";
    OutOfSequence = 21, "21", "the key is out of sequence";
    DuplicateKey = 22, "22", "a record has this key already";
    NoRecord = 23, "23", "no record has this key";
    OutOfBounds = 24, "24", "the key is outside the bounds of the file";
    Permanent = 30, "30", "permanent error";
    BadName = 31, "31", "the file name is not valid";
    NoSpace = 34, "34", "no room to write";
    Missing = 35, "35", "the file does not exist";
    Denied = 37, "37", "the file cannot be opened in this mode";
    ClosedWithLock = 38, "38", "the file was closed with lock";
    Mismatch = 39, "39", "the file does not match its description";
    AlreadyOpen = 41, "41", "the file is open already";
    NotOpen = 42, "42", "the file is not open";
    NothingRead = 43, "43", "the last statement was not a successful READ";
    BadLength = 44, "44", "the record's length is not allowed";
    NoNextRecord = 46, "46", "there is no next record";
    NotForInput = 47, "47", "the file is not open for reading";
    NotForOutput = 48, "48", "the file is not open for writing";
    NotForUpdate = 49, "49", "the file is not open for I-O";
    BadLinage = 57, "57", "the LINAGE values are not valid";
    InUse = 61, "61", "another process has the file open";
    Unavailable = 91, "91", "this kind of file has no such operation";
    // The general errors. Their numbers only keep them apart from the codes above.
    InvalidOperation = 190, "90", "the open mode, or the lack of a READ before it, forbids this statement";
    NotOpened = 191, "91", "the file is not open";
    NotClosed = 192, "92", "the file is open already";
    NotAvailable = 193, "93", "the file is not available";
    InvalidOpen = 194, "94", "the file does not exist, or does not match its description";
    InvalidDevice = 195, "95", "the open mode or the organization does not suit the device";
    NoPointer = 196, "96", "there is no next record";
    InvalidLength = 197, "97", "the record's length is not allowed";
    InvalidIndex = 198, "98", "the indexed file is not valid";
}

/// A status from 10 up, with what the system said about it.
#[derive(Debug)]
pub struct Failure {
    pub(super) code: Code,
    pub(super) number: Option<super::designated::Number>,
    cause: Option<io::Error>,
}

pub(super) type Attempt<T = ()> = Result<T, Failure>;

impl Failure {
    pub(super) fn because(code: Code, cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self { code, number: None, cause: Some(io::Error::other(cause)) }
    }

    pub(super) fn damaged(detail: impl fmt::Display) -> Self {
        let cause = io::Error::new(io::ErrorKind::InvalidData, format!("the file is damaged: {detail}"));
        Self { cause: Some(cause), ..Code::Permanent.into() }
    }

    /// The file's records have another size than the program's.
    #[cfg(feature = "indexed")]
    pub(super) fn other_size(size: usize, expected: usize) -> Self {
        let difference = format!("its records have {size} bytes, and the program's have {expected}");
        let cause = io::Error::new(io::ErrorKind::InvalidInput, difference);
        Self { cause: Some(cause), ..Code::Mismatch.into() }
    }

    /// The same failure with its status from 90 to 98, if it has one.
    #[cold]
    pub(super) fn generalized(self, is_open: bool, is_indexed: bool) -> Self {
        let code = match (self.code, self.cause.as_ref().map(io::Error::kind)) {
            (Code::NumberTooLarge, _) => Code::AtEnd,
            (Code::Permanent, Some(io::ErrorKind::InvalidData)) if is_indexed => Code::InvalidIndex,
            (Code::Mismatch, Some(io::ErrorKind::InvalidInput)) | (Code::BadLength, _) => Code::InvalidLength,
            (Code::BadName | Code::Missing | Code::Mismatch, _) => Code::InvalidOpen,
            (Code::Denied, _) => Code::InvalidDevice,
            (Code::ClosedWithLock | Code::InUse, _) => Code::NotAvailable,
            (Code::AlreadyOpen, _) => Code::NotClosed,
            (Code::NoNextRecord, _) => Code::NoPointer,
            (Code::NotOpen | Code::NotForInput | Code::NotForOutput | Code::NotForUpdate, _) if !is_open => {
                Code::NotOpened
            }
            (
                Code::NothingRead | Code::NotForInput | Code::NotForOutput | Code::NotForUpdate | Code::Unavailable,
                _,
            ) => Code::InvalidOperation,
            (code, _) => code,
        };
        Self { code, ..self }
    }

    pub(super) fn reason(&self) -> String {
        let cause = self.cause.as_ref().map(|cause| format!(": {cause}")).unwrap_or_default();
        format!("{}{cause}", self.code.meaning())
    }

    pub(super) fn describe(&self, file: &str) -> String {
        if let Some(number) = self.number {
            return format!("{file}\n{number}: {}", self.reason());
        }
        format!("file '{file}', status {}: {}", self.code.text(), self.reason())
    }
}

impl From<Code> for Failure {
    #[inline]
    fn from(code: Code) -> Self {
        Self { code, number: None, cause: None }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{
            FileTooLarge, IsADirectory, PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull,
        };
        let code = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => Code::NoSpace,
            PermissionDenied | ReadOnlyFilesystem | IsADirectory => Code::Denied,
            _ => Code::Permanent,
        };
        Self { code, number: None, cause: Some(error) }
    }
}

/// How a statement on a file ended.
#[derive(Clone, Copy, Debug)]
pub struct Status {
    pub(super) code: Code,
    pub(super) end_of_page: bool,
    file: &'static str,
}

impl Status {
    /// The status of a statement that had nothing to do.
    pub(crate) const SUCCESS: Self = Self { code: Code::Success, end_of_page: false, file: "" };

    #[inline]
    pub(super) fn new(code: Code, file: &'static str) -> Self {
        Self { code, end_of_page: false, file }
    }

    /// The status of an `OPEN` that has `NO REWIND`: 07 in place of 00.
    #[must_use]
    pub fn without_reel(self) -> Self {
        Self { code: if self.code == Code::Success { Code::NoReel } else { self.code }, ..self }
    }

    /// Statuses 00 to 09.
    #[inline]
    pub fn is_success(self) -> bool {
        (self.code as u8) < 10
    }

    /// Any status from 10 up.
    #[inline]
    pub fn failed(self) -> bool {
        !self.is_success()
    }

    /// `AT END`: statuses 10 to 19.
    #[inline]
    pub fn at_end(self) -> bool {
        (10..20).contains(&(self.code as u8))
    }

    /// `INVALID KEY`: statuses 20 to 29.
    #[inline]
    pub fn is_invalid_key(self) -> bool {
        (20..30).contains(&(self.code as u8))
    }

    /// `AT END-OF-PAGE`
    #[inline]
    pub fn at_end_of_page(self) -> bool {
        self.end_of_page
    }

    /// The two characters of `FILE STATUS`.
    #[inline]
    pub fn code(self) -> &'static str {
        self.code.text()
    }

    /// Stores VSAM's return, function and feedback codes, as three halfwords: the second `FILE STATUS` item.
    pub fn save_feedback(self, item: &mut impl Target) -> Self {
        let feedback = match self.code {
            Code::AtEnd => 4,
            Code::DuplicateKey => 8,
            Code::OutOfSequence => 12,
            Code::NoRecord => 16,
            _ => 0,
        };
        super::area::deliver(&[0, if feedback == 0 { 0 } else { 8 }, 0, 0, 0, feedback], item.slot().into_bytes());
        self
    }

    /// Makes an error of any status but success, for a statement that has no phrase to take it.
    #[inline]
    #[track_caller]
    pub fn require(self) -> Result<Self, FileError> {
        if self.is_success() { Ok(self) } else { Err(FileError::new(self.code.into(), self.file, self.file)) }
    }
}

/// A statement on a file that failed. `?` makes it end the run.
#[derive(Debug)]
pub struct FileError(Box<Details>);

#[derive(Debug)]
struct Details {
    failure: Failure,
    assigned: &'static str,
    path: String,
    location: &'static Location<'static>,
}

impl FileError {
    #[cold]
    #[track_caller]
    pub(super) fn new(failure: Failure, assigned: &'static str, path: &str) -> Self {
        Self(Box::new(Details { failure, assigned, path: path.to_owned(), location: Location::caller() }))
    }

    /// The status that the statement set.
    pub fn status(&self) -> Status {
        Status::new(self.0.failure.code, self.0.assigned)
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.failure.describe(&self.0.path))
    }
}

impl std::error::Error for FileError {}

impl From<FileError> for Stop {
    #[cold]
    fn from(error: FileError) -> Self {
        Self::Fault(Box::new(Fault::at(&error, error.0.location)))
    }
}

/// Turns the error of a statement into a status, for a file that has `FILE STATUS` or a `USE` procedure.
pub trait FileResult: Sized {
    /// The status, whether or not the statement failed.
    fn status(self) -> Status;

    /// Also stores the status in the `FILE STATUS` item.
    #[inline]
    fn save_status(self, item: &mut impl Target) -> Status {
        let status = self.status();
        match (item.slot().into_bytes(), status.code().as_bytes()) {
            ([first, second], &[tens, units]) => (*first, *second) = (charset::stored(tens), charset::stored(units)),
            _ => item.set(status.code()),
        }
        status
    }

    /// As [`save_status`](Self::save_status), except that success leaves the item as it was.
    fn save_failure(self, item: &mut impl Target) -> Status {
        let status = self.status();
        if status.failed() { Ok(status).save_status(item) } else { status }
    }
}

impl FileResult for Result<Status, FileError> {
    #[inline]
    fn status(self) -> Status {
        self.unwrap_or_else(|error| error.status())
    }
}
