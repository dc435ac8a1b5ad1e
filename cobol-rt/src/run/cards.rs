//! `ACCEPT` and `DISPLAY` on a machine that reads and prints card images, and converts no number.

use super::fault::fault;
use super::input;
use crate::data::assign::pad_right;
use crate::data::operand::Datum;
use crate::data::{encoding, overpunch};
use crate::{Chars, Source, Target};
use cobol_picture::Encoding;

const CARD: usize = 80;
const REPLY: usize = 31;

#[track_caller]
fn next_line() -> Vec<u8> {
    match input::next_card() {
        Ok(line) => line.unwrap_or_default(),
        Err(error) => fault(format_args!("cannot read standard input: {error}")),
    }
}

/// Fills the bytes of `field` from standard input, taking a line for each 80. At the end of the input they are blank.
#[track_caller]
pub fn accept_cards(field: &mut impl Target) {
    for card in field.slot().into_bytes().chunks_mut(CARD) {
        pad_right(card, &next_line());
    }
}

/// Fills the bytes of `field` from at most 31 characters of the next line of standard input.
#[track_caller]
pub fn accept_reply(field: &mut impl Target) {
    let line = next_line();
    pad_right(field.slot().into_bytes(), &line[..line.len().min(REPLY)]);
}

/// A number as it would be punched: its digits with no point, and any sign over the last.
///
/// ```
/// # use cobol_rt::prelude::*;
/// let mut change = <pic!("S99V9", comp_3)>::default();
/// change.set(dec!(-98.7));
/// assert_eq!(punched(change), "98P");
/// ```
pub fn punched(number: impl Source) -> Chars {
    match number.datum() {
        Datum::Stored(bytes, format) if format.encoding != Encoding::Zoned => {
            let mut digits = vec![0; format.digits.into()];
            encoding::put_digits(&mut digits, bytes, format);
            if let Some(last) = digits.last_mut().filter(|_| format.is_signed()) {
                *last = overpunch::punch(*last, encoding::has_minus(bytes, format));
            }
            Chars::new(digits)
        }
        datum => Chars::new(datum.stored().unwrap_or_default()),
    }
}
