//! The built-in routines: `CBL_...`, `C$...` and `SYSTEM`. Each gives the value that `RETURN-CODE` takes.

mod bytes;
mod options;
mod paths;
mod process;
mod streams;

pub use bytes::*;
pub use options::*;
pub use paths::*;
pub use process::*;
pub use streams::*;

use crate::{Numeric, Source};

const FAILED: i64 = 128;
const MISSING: i64 = 35;

fn code<T>(outcome: std::io::Result<T>) -> i64 {
    outcome.map_or(FAILED, |_| 0)
}

/// A one-byte argument, which may be written as a number.
fn byte(argument: &impl Source) -> u8 {
    match argument.datum().stored() {
        Some(bytes) => bytes.first().copied().unwrap_or(0),
        None => crate::data::assign::value(argument.datum()).to_i64() as u8,
    }
}
