//! The Screen Section, and `DISPLAY` and `ACCEPT` at a place on the screen.
//!
//! A [`Field`] says where and how; its last method shows or accepts something there.
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! let shown = cobol_rt::capture_display(|| {
//!     screens::at(1, 5).foreground(screens::GREEN).highlight().show("BALANCE");
//!     screens::at(1, 15).pic("ZZ9.99").show(dec!(12.5));
//! });
//! assert_eq!(shown, "    BALANCE    12.50\n");
//! ```
//!
//! A *form* is a function that lists its fields. Calling it displays the form, and [`Field::accept_form`] lets the
//! user fill it in.
//!
//! ```no_run
//! # use cobol_rt::prelude::*;
//! fn login(name: &mut impl Target) {
//!     screens::at(2, 1).show("Name:");
//!     screens::at(2, 8).pic("X(12)").required().using(name);
//! }
//!
//! let mut name = <pic!("X(12)")>::default();
//! screens::home().accept_form(|| login(&mut name));
//! ```
//!
//! When standard output is not a terminal, fields are printed as plain lines. When standard input or output is not a
//! terminal, each input field takes one line.

mod device;
mod editor;
mod entry;
mod field;
mod form;
mod glyph;
mod layout;
mod lines;
mod terminal;
mod tty;
mod typed;

pub(crate) use device::{accept_plain, close, display_plain};
pub use field::Field;
pub use form::initialize;

use crate::{Numeric, Source, Target};
use field::Origin;
use std::cell::Cell;

pub const BLACK: i64 = 0;
pub const BLUE: i64 = 1;
pub const GREEN: i64 = 2;
pub const CYAN: i64 = 3;
pub const RED: i64 = 4;
pub const MAGENTA: i64 = 5;
pub const YELLOW: i64 = 6;
pub const WHITE: i64 = 7;

/// The values of [`status`].
mod code {
    pub const ENTER: u16 = 0;
    pub const CONVERSION_ERROR: u16 = 98;
    /// F1 is one more.
    pub const FUNCTION_KEYS: u16 = 1000;
    pub const PAGE_UP: u16 = 2001;
    pub const PAGE_DOWN: u16 = 2002;
    pub const UP: u16 = 2003;
    pub const DOWN: u16 = 2004;
    pub const ESCAPE: u16 = 2005;
    pub const PRINT: u16 = 2006;
    pub const TAB: u16 = 2007;
    pub const BACK_TAB: u16 = 2008;
    pub const NO_FIELD: u16 = 8000;
    pub const TIMEOUT: u16 = 8001;
}

thread_local!(static STATUS: Cell<u16> = const { Cell::new(code::ENTER) });

/// The type of [`status`].
pub type Status = crate::pic!("9(4)");

/// A field at a line and a column, each counted from 1.
///
/// Column 0 is the cursor's. Line 0 is the line below the cursor, or the cursor's own if the column is 0 too.
#[must_use]
pub fn at(line: impl Numeric, column: impl Numeric) -> Field {
    here().at(line, column)
}

/// A field at a position that is written `llcc`, or `lllccc` in an item of six digits.
#[must_use]
pub fn at_position(position: impl Source) -> Field {
    let (line, column) = layout::split_position(position.datum());
    at(line, column)
}

/// A field at the cursor. In plain lines, it starts a line.
#[must_use]
pub fn here() -> Field {
    Field::new(Origin::Cursor)
}

/// A field at the top left corner. In plain lines, it starts a line.
#[must_use]
pub fn home() -> Field {
    Field::new(Origin::Home)
}

/// A field at the start of the line below the cursor.
#[must_use]
pub fn next_line() -> Field {
    at(0, 1)
}

/// `CRT STATUS`: how the last `ACCEPT` ended, with 0 for the normal way.
pub fn status() -> Status {
    let mut digits = Status::default();
    digits.set(i64::from(STATUS.get()));
    digits
}

/// `CURSOR`: stores where the cursor was when the last `ACCEPT` ended, in the form that [`at_position`] takes.
pub fn store_cursor(position: &mut impl Target) {
    let point = device::with(|device| device.cursor());
    layout::store_position(position.slot(), point);
}

/// `ACCEPT ... FROM LINES`. It is 24 without a terminal.
pub fn lines() -> i64 {
    device::size().line
}

/// `ACCEPT ... FROM COLUMNS`. It is 80 without a terminal.
pub fn columns() -> i64 {
    device::size().column
}

/// Draws on the terminal's own screen, which scrolls and stays when the run ends, instead of on a separate one.
///
/// It counts only before the first field is shown.
pub fn use_main_screen() {
    device::KEEPS_SCREEN.set(true);
}

/// Sets the colours of every later field that has none of its own, by two letters: foreground, then background.
///
/// The letters are `N` (black), `B`, `G`, `C`, `R`, `M`, `Y` and `W`. Any other leaves its colour as it was.
pub fn set_colors(letters: impl Source) {
    let letters = letters.to_text().to_ascii_uppercase();
    let color = |at: usize| letters.chars().nth(at).and_then(|letter| "NBGCRMYW".find(letter)).map(|at| at as u8);
    let (foreground, background) = terminal::COLORS.get();
    terminal::COLORS.set((color(0).or(foreground), color(1).or(background)));
}

/// Sets the colours as [`set_colors`] does, unless some are set already.
pub fn start_with_colors(letters: impl Source) {
    if terminal::COLORS.get() == (None, None) {
        set_colors(letters);
    }
}

/// `CBL_BELL_SOUND`, `CBL_ALARM_SOUND` and `X"E5"`
#[track_caller]
pub fn bell() {
    here().bell();
}

/// `X"E4"`: clears the screen.
#[track_caller]
pub fn clear() {
    here().blank_screen();
}

/// `CBL_GET_CSR_POS`: stores the cursor's line and column, each counted from 0, in a byte each.
#[track_caller]
pub fn get_cursor_position(position: &mut impl Target) {
    let point = device::with(|device| device.cursor());
    let bytes = [point.line, point.column].map(|place| u8::try_from(place - 1).unwrap_or(u8::MAX));
    position.slot().into_bytes().iter_mut().zip(bytes).for_each(|(byte, value)| *byte = value);
}

/// `CBL_SET_CSR_POS`: the reverse of [`get_cursor_position`].
#[track_caller]
pub fn set_cursor_position(position: impl Source) {
    let byte = |at: usize| position.datum().with_bytes(|bytes| bytes.get(at).map_or(1, |&byte| i64::from(byte) + 1));
    at(byte(0), byte(1)).move_cursor();
}

/// `CBL_READ_KBD_CHAR`: waits for one key, and stores its character without showing it.
#[track_caller]
pub fn read_key(character: &mut impl Target) {
    character.set(typed::one_key().as_slice());
}
