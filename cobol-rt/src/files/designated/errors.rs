//! The numbered errors of designated files.

use crate::files::status::{Code, Failure};
use crate::run::fault::fault;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    NotOpenToClose = 520,
    CloseFailed = 521,
    AlreadyOpen = 540,
    OpenFailed = 542,
    AreaInUse = 543,
    NotOpenToRead = 550,
    ReadFailed = 551,
    NotOpenToWrite = 610,
    WriteFailed = 611,
    LabelFailed = 630,
    NoLabel = 631,
}

impl Number {
    pub(super) fn marking(self) -> impl Fn(Failure) -> Failure {
        move |mut failure| {
            failure.number = Some(self);
            failure
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::NotOpenToClose => "TRYING TO CLOSE AN UNOPENED FILE",
            Self::CloseFailed => "CLOSE UNSUCCESSFUL",
            Self::AlreadyOpen => "TRYING OPEN, FILE ALREADY OPEN",
            Self::OpenFailed => "OPEN SERVICE NOT GRANTED",
            Self::AreaInUse => "AREA ALREADY IN USE BY SAME AREA CLAUSE",
            Self::NotOpenToRead => "TRY TO READ CLOSED FILE, OR FILE NOT OPEN",
            Self::ReadFailed => "READ SERVICE NOT GRANTED",
            Self::NotOpenToWrite => "TRYING WRITE, FILE NOT OPEN YET",
            Self::WriteFailed => "WRITE SERVICE NOT GRANTED",
            Self::LabelFailed => "ERROR DURING WRITE OF USER LABEL",
            Self::NoLabel => "USER LABEL SPACE UNALLOCATED OR ATTEMPT TO WRITE BEYOND LABEL LIMIT",
        };
        write!(f, "*** ERROR {} {text}", *self as u16)
    }
}

/// Gives a failure its number. A mistake in the program, which no `USE` procedure may take, ends the run.
#[cold]
#[track_caller]
pub(in crate::files) fn numbered(failure: Failure, file: &str) -> Failure {
    let number = failure.number.unwrap_or(match failure.code {
        Code::NotOpen => Number::NotOpenToClose,
        Code::AlreadyOpen => Number::AlreadyOpen,
        Code::NotForInput => Number::NotOpenToRead,
        Code::NotForOutput | Code::NotForUpdate => Number::NotOpenToWrite,
        Code::NoNextRecord => Number::ReadFailed,
        _ => Number::WriteFailed,
    });
    if !matches!(number, Number::CloseFailed | Number::OpenFailed | Number::ReadFailed | Number::WriteFailed) {
        fault(format_args!("{file}\n{number}"));
    }
    number.marking()(failure)
}
