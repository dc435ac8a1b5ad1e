//! Fatal errors, and the table that turns their place in the Rust into a place in the COBOL.

use std::fmt;
use std::panic::Location;

/// Ends the run with a message that names the caller's line.
///
/// It is a panic, as an index out of bounds is in any Rust program. [`run`](crate::run()) reports it.
#[cold]
#[track_caller]
pub(crate) fn fault(message: fmt::Arguments<'_>) -> ! {
    panic!("{message}")
}

/// An error that no statement handled.
#[derive(Debug)]
pub struct Fault {
    message: String,
    location: &'static Location<'static>,
}

impl Fault {
    #[track_caller]
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self::at(message, Location::caller())
    }

    pub(crate) fn at(message: impl fmt::Display, location: &'static Location<'static>) -> Self {
        Self { message: message.to_string(), location }
    }

    pub(crate) fn describe(&self, source_map: &str) -> String {
        describe(&self.message, Some(self.location), source_map)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(""))
    }
}

pub(crate) fn describe(message: &str, location: Option<&Location<'_>>, source_map: &str) -> String {
    let message = super::abend::coded(message);
    let Some(location) = location else { return message };
    let rust = format!("{}:{}", location.file(), location.line());
    match cobol_line(source_map, &location.file().replace('\\', "/"), location.line()) {
        Some(cobol) => format!("{cobol}: {message} ({rust})"),
        None => format!("{rust}: {message}"),
    }
}

/// The map has a line `rust FINGERPRINT PATH` for each Rust file, and then `RUST_LINE COBOL_FILE:LINE` in order.
fn cobol_line<'a>(source_map: &'a str, file: &str, line: u32) -> Option<&'a str> {
    let is_header = |entry: &str| entry.splitn(3, ' ').nth(2).is_some_and(|path| file.ends_with(path));
    source_map
        .lines()
        .skip_while(|entry| !(entry.starts_with("rust ") && is_header(entry)))
        .skip(1)
        .map_while(|entry| {
            entry.split_once(' ').filter(|(first, _)| first.parse().is_ok_and(|first: u32| first <= line))
        })
        .last()
        .map(|(_, cobol)| cobol)
}
