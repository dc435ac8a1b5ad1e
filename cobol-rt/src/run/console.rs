//! `DISPLAY` and `ACCEPT` on the standard streams.
//!
//! Standard output is buffered unless it is a terminal. It is flushed wherever order could show: before standard
//! error is written, before standard input is read, and at the end of the run.

use crate::data::assign::assign;
use crate::data::operand::{Datum, Slot, Target};
use crate::data::{charset, show};
use crate::run::fault::fault;
use crate::run::input;
use crate::run::outlet::{Destination, Finish, Outlet};
use cobol_picture::Encoding;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;

const BUFFER_SIZE: usize = 1 << 16;

struct Output {
    pending: Vec<u8>,
    is_terminal: bool,
    is_captured: bool,
}

impl Output {
    fn flush(&mut self) -> io::Result<()> {
        if self.is_captured || self.pending.is_empty() {
            return Ok(());
        }
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.pending).and_then(|()| stdout.flush());
        self.pending.clear();
        written
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // `run` has flushed, and reported any error. This serves code that is called without it.
        let _ = self.flush();
    }
}

impl Finish for Output {
    fn finish(&mut self) -> Result<(), String> {
        self.flush().map_err(describe)
    }
}

thread_local! {
    static OUTPUT: Arc<Outlet<Output>> = Outlet::new(
        Output { pending: Vec::new(), is_terminal: io::stdout().is_terminal(), is_captured: false },
        Destination::at("/dev/stdout".as_ref()),
    );
}

pub(crate) fn flush() -> io::Result<()> {
    OUTPUT.with(|output| output.try_hold().map_or(Ok(()), |mut output| output.flush()))
}

#[cfg(feature = "screens")]
pub(crate) fn is_terminal() -> bool {
    OUTPUT.with(|output| output.hold().is_terminal)
}

pub(crate) fn write(operands: &[Datum<'_>]) -> io::Result<()> {
    #[cfg(feature = "screens")]
    if crate::screens::display_plain(operands)? {
        return Ok(());
    }
    write_stream(operands)
}

pub(crate) fn write_stream(operands: &[Datum<'_>]) -> io::Result<()> {
    OUTPUT.with(|output| {
        let mut output = output.enter();
        output.pending.extend(crate::files::end_printed_line().then_some(b'\n'));
        operands.iter().for_each(|&operand| show::push(&mut output.pending, operand));
        if output.is_terminal || output.pending.len() >= BUFFER_SIZE { output.flush() } else { Ok(()) }
    })
}

pub(crate) fn write_error(bytes: &[u8]) {
    // With standard error gone, there is nowhere left to report a failure.
    let _ = io::stderr().write_all(bytes);
}

/// Prints the errors that end a run.
pub(super) fn report(errors: &[String]) {
    errors.iter().for_each(|error| write_error(format!("error: {error}\n").as_bytes()));
}

pub(super) fn describe(error: io::Error) -> String {
    format!("cannot write to standard output: {error}")
}

#[track_caller]
fn check(written: io::Result<()>) {
    if let Err(error) = written {
        fault(format_args!("{}", describe(error)));
    }
}

#[track_caller]
pub fn display(operands: &[Datum<'_>]) {
    check(write(operands));
}

/// Writes out what has been displayed, before a statement that writes somewhere else.
#[track_caller]
pub(crate) fn settle() {
    check(OUTPUT.with(|output| output.enter().flush()));
}

#[track_caller]
pub fn display_error(operands: &[Datum<'_>]) {
    settle();
    let mut line = Vec::new();
    operands.iter().for_each(|&operand| show::push(&mut line, operand));
    write_error(&line);
}

/// Runs `code`, and gives what it displayed instead of printing it. This is for tests.
///
/// ```
/// # use cobol_rt::prelude::*;
/// assert_eq!(cobol_rt::capture_display(|| display!("TOTAL ", 42)), "TOTAL 42\n");
/// ```
pub fn capture_display(code: impl FnOnce()) -> String {
    let replace = |other| OUTPUT.with(|output| std::mem::replace(&mut *output.hold(), other));
    let outer = replace(Output { pending: Vec::new(), is_terminal: false, is_captured: true });
    code();
    #[cfg(feature = "screens")]
    check(crate::screens::close(false));
    String::from_utf8_lossy(&replace(outer).pending).into_owned()
}

/// `ACCEPT`: moves the next line of standard input to `field`. At the end of the input the line is blank.
#[track_caller]
pub fn accept(field: &mut impl Target) {
    accept_line(field.slot());
}

/// `STOP literal`, after its message: waits for a line of standard input.
#[track_caller]
pub fn pause() {
    accept_line(Slot::Text(&mut []));
}

#[track_caller]
fn accept_line(slot: Slot<'_>) {
    #[cfg(feature = "screens")]
    let Some(slot) = crate::screens::accept_plain(slot) else { return };
    let mut line = match input::next_line() {
        Ok(line) => charset::encode(&line.unwrap_or_default()).into_owned(),
        Err(error) => fault(format_args!("cannot read standard input: {error}")),
    };
    if let Slot::Stored(bytes, format) = &slot
        && format.encoding == Encoding::Zoned
    {
        line.truncate(bytes.len());
    }
    assign(slot, Datum::Text(&line));
}

/// `DISPLAY`: writes the operands and a newline to standard output.
#[macro_export]
macro_rules! display {
    ($($operand:expr),* $(,)?) => { $crate::display_inline!($($operand,)* "\n") };
}

/// `DISPLAY ... WITH NO ADVANCING`
#[macro_export]
macro_rules! display_inline {
    ($($operand:expr),* $(,)?) => { $crate::__private::display(&[$($crate::Source::displayed(&$operand)),*]) };
}

/// `DISPLAY ... UPON SYSERR`
#[macro_export]
macro_rules! display_error {
    ($($operand:expr),* $(,)?) => { $crate::display_error_inline!($($operand,)* "\n") };
}

/// `DISPLAY ... UPON SYSERR WITH NO ADVANCING`
#[macro_export]
macro_rules! display_error_inline {
    ($($operand:expr),* $(,)?) => { $crate::__private::display_error(&[$($crate::Source::displayed(&$operand)),*]) };
}
