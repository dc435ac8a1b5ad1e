//! Fields as plain lines, for when there is no terminal.

use super::device::{HOME, Point, USUAL_SIZE};
use super::field::Origin;
use super::glyph;
use crate::data::operand::Datum;
use crate::run::{console, input};
use std::io;

/// How far a line is padded. A screen may be wider than the usual one, but not without limit.
const MAX_COLUMN: i64 = 999;

pub(super) struct Lines {
    pub cursor: Point,
    /// Whether the last line that was printed still lacks its end.
    is_open: bool,
}

impl Default for Lines {
    fn default() -> Self {
        Self { cursor: HOME, is_open: false }
    }
}

impl Lines {
    pub fn end_line(&mut self) -> io::Result<()> {
        if !std::mem::take(&mut self.is_open) {
            return Ok(());
        }
        console::write_stream(&[Datum::Text(b"\n")])
    }

    /// A field starts a new line unless it lies further along the one that is open.
    pub fn show(&mut self, origin: Origin, text: &[u8]) -> io::Result<()> {
        let cursor = self.cursor;
        let (line, column, is_new) = match origin {
            Origin::Cursor => (cursor.line, 1, true),
            Origin::Home => (1, 1, true),
            Origin::At(Point { line: 0, column: 0 }) => {
                (cursor.line, if self.is_open { cursor.column } else { 1 }, false)
            }
            Origin::At(Point { line: 0, column }) => {
                ((cursor.line + 1).min(USUAL_SIZE.line), column.min(MAX_COLUMN), true)
            }
            Origin::At(Point { line, column: 0 }) => (line, cursor.column, line != cursor.line),
            Origin::At(Point { line, column }) => (line, column.min(MAX_COLUMN), line != cursor.line),
        };
        if is_new || column < cursor.column {
            self.end_line()?;
        }
        let printed = if std::mem::replace(&mut self.is_open, true) { cursor.column } else { 1 };
        self.cursor = Point { line, column: column + glyph::decode(text).len() as i64 };
        console::write_stream(&[Datum::Text(&b" ".repeat((column - printed) as usize)), Datum::Text(text)])
    }
}

/// The next line of standard input, without its end.
pub(super) fn read() -> io::Result<Vec<u8>> {
    Ok(input::next_card()?.unwrap_or_default())
}
