//! Abnormal ends, as a mainframe reports them.

use super::fault::fault;
use crate::{Numeric, Value};
use cobol_macros::hot;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

const PREFIX: &str = "abend ";
/// Higher than any return code that a job step is likely to give.
const STATUS: u8 = 255;

static USES_ABENDS: AtomicBool = AtomicBool::new(false);

/// Makes every fatal error of the run an abend: its message has a code, and the exit status is 255.
pub fn use_abends() {
    USES_ABENDS.store(true, Ordering::Relaxed);
}

/// The exit status after a fatal error.
pub(super) fn status() -> u8 {
    if USES_ABENDS.load(Ordering::Relaxed) { STATUS } else { 1 }
}

/// The message of a fatal error. One with no code of its own has that of an unhandled condition.
pub(super) fn coded(message: &str) -> String {
    if status() == STATUS && !message.starts_with(PREFIX) { text("U4038", message) } else { message.to_owned() }
}

pub(super) fn text(code: &str, cause: impl fmt::Display) -> String {
    format!("{PREFIX}{code}: {cause}")
}

#[cold]
#[track_caller]
pub(crate) fn abend(code: &str, cause: fmt::Arguments<'_>) -> ! {
    fault(format_args!("{}", text(code, cause)))
}

#[hot]
#[track_caller]
fn divisor(number: Value, code: &str) -> Value {
    if number.clone().compare(Value::new(0, 0)).is_eq() {
        abend(code, format_args!("division by zero"));
    }
    number
}

/// A divisor that ends the run with abend S0CB if it is zero.
#[hot]
#[track_caller]
pub fn nonzero(number: impl Numeric) -> Value {
    divisor(number.value(), "S0CB")
}

/// As [`nonzero`], for a division of binary items, whose abend is S0C9.
#[hot]
#[track_caller]
pub fn nonzero_binary(number: impl Numeric) -> Value {
    divisor(number.value(), "S0C9")
}

/// The length of a reference modification, which ends the run if it is zero.
#[hot]
#[track_caller]
pub fn nonempty(length: impl Numeric) -> i64 {
    match length.to_i64() {
        0 => fault(format_args!("this reference modification has a length of zero")),
        length => length,
    }
}
