//! `DISPLAY ... UPON PRINTER`: standard output, unless a variable names a file or a command.

use super::fault::fault;
use super::{configuration, console, environment};
use crate::data::operand::Datum;
use crate::data::show;
use crate::{files, routines};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::process::Stdio;

/// Sends text to the file or the command that is named.
type Delivery = fn(&[u8], Vec<u8>) -> io::Result<()>;

#[track_caller]
pub fn display_printer(operands: &[Datum<'_>]) {
    let setting =
        |name| environment::variable(name).filter(|value| !value.is_empty()).map(|it| configuration::expanded(&it));
    let (deliver, target): (Delivery, _) = match (
        setting("COB_DISPLAY_PRINT_FILE"),
        setting("COB_DISPLAY_PRINT_PIPE").or_else(|| setting("COBPRINTER")),
    ) {
        (Some(path), _) => (append, path),
        (None, Some(command)) => (pipe, command),
        (None, None) => return console::display(operands),
    };
    let mut text = Vec::new();
    operands.iter().for_each(|&operand| show::push(&mut text, operand));
    // The printer may be standard output under another name.
    console::settle();
    if let Err(error) = deliver(&text, target.clone()) {
        fault(format_args!("cannot print to '{}': {error}", String::from_utf8_lossy(&target)));
    }
}

/// Where the file cannot be opened, the text goes to standard error.
fn append(text: &[u8], path: Vec<u8>) -> io::Result<()> {
    match File::options().append(true).create(true).open(files::path(path)) {
        Ok(mut file) => file.write_all(text),
        Err(_) => io::stderr().write_all(text),
    }
}

/// Each statement starts the command anew.
fn pipe(text: &[u8], command: Vec<u8>) -> io::Result<()> {
    let mut child = routines::shell(command).stdin(Stdio::piped()).spawn()?;
    let written = child.stdin.take().map_or(Ok(()), |mut input| input.write_all(text));
    child.wait()?;
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// `DISPLAY ... UPON PRINTER`
#[macro_export]
macro_rules! display_printer {
    ($($operand:expr),* $(,)?) => { $crate::display_printer_inline!($($operand,)* "\n") };
}

/// `DISPLAY ... UPON PRINTER WITH NO ADVANCING`
#[macro_export]
macro_rules! display_printer_inline {
    ($($operand:expr),* $(,)?) => { $crate::__private::display_printer(&[$($crate::Source::displayed(&$operand)),*]) };
}
