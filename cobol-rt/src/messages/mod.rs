//! The Communication module, on a message control system whose queues are files.
//!
//! Each function takes the record of a `CD` entry, reads its operands there, and leaves its status there. The queues
//! are in the folder that `COB_MCS_DIR` names, or else in `queues`. A folder or a queue that cannot be used is a fatal
//! error, since the standard has no status for that.

mod descriptions;
mod input;
mod network;
mod output;
mod queue;

pub use input::{
    Received, accept_count, disable_input, disable_terminal, enable_input, enable_terminal, receive, receive_segment,
    scheduled, try_receive, try_receive_segment,
};
pub use output::{End, Message, disable_output, enable_output, purge, send, text};

use crate::run::{console, fault::fault};
use std::io;
use std::time::Duration;

/// The `STATUS KEY`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Code {
    Success = 0,
    Disabled = 10,
    Unchanged = 15,
    UnknownQueue = 20,
    UnknownSource = 21,
    BadCount = 30,
    BadKey = 40,
    TooLong = 50,
    EmptyPortion = 60,
    NothingToPurge = 70,
    Several = 80,
}

impl Code {
    fn of_change(has_changed: bool) -> Self {
        if has_changed { Self::Success } else { Self::Unchanged }
    }
}

#[track_caller]
fn or_fault<T>(outcome: io::Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => fault(format_args!("message control system: {error}")),
    }
}

/// Gives other processes time to act, after showing what the program has displayed.
fn pause() -> io::Result<()> {
    console::flush()?;
    std::thread::sleep(Duration::from_millis(20));
    Ok(())
}
