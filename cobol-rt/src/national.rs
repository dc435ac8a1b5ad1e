//! National characters: UTF-16 with the high byte first, as on a mainframe.
//!
//! As an operand, a national field is just its bytes. These functions convert, pad and compare by character.
//!
//! ```
//! # use cobol_rt::prelude::*;
//! let mut city = <pic!("N(5)")>::default();
//! national::store(&mut city, national::of("Köln"));
//! assert_eq!(city, b"\0K\0\xf6\0l\0n\0 ");
//! assert_eq!(national::compare(city, national::of("Köln")), 0);
//! assert_eq!(national::display_of(city), "Köln");
//! ```

use crate::data::operand::{Datum, Slot};
use crate::data::shape::{Kind, Shape};
use crate::data::{assign, charset, show};
use crate::run::fault::fault;
use crate::{Chars, Item, Numeric, Source, Target};
use bytemuck::{Pod, Zeroable};
use std::fmt;

pub(crate) const SPACE: [u8; 2] = [0, b' '];
const SUBSTITUTE: u8 = 0x1a;

/// A field of `N` bytes, two for each character: `PIC N`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct National<const N: usize, const JUSTIFIED: bool = false>([u8; N]);

impl<const N: usize, const JUSTIFIED: bool> Item for National<N, JUSTIFIED> {
    const SHAPE: &'static Shape = &Shape { size: N, kind: Kind::National { justified: JUSTIFIED } };

    fn initialize(&mut self) {
        assign::repeat(&mut self.0, &SPACE);
    }
}

crate::__item_traits!([const N: usize, const J: bool,] National<N, J>);

impl<const N: usize, const J: bool> fmt::Display for National<N, J> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&decoded(&self.0))
    }
}

fn units(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes)
}

pub(crate) fn decoded(bytes: &[u8]) -> String {
    char::decode_utf16(units(bytes)).map(|character| character.unwrap_or(SUBSTITUTE.into())).collect()
}

fn encoded(text: &str) -> Chars {
    Chars::new(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>())
}

fn from_latin(bytes: &[u8]) -> Chars {
    Chars::new(bytes.iter().flat_map(|&byte| [0, byte]).collect::<Vec<_>>())
}

/// `NATIONAL-OF`, and what a MOVE or a comparison makes of text or of a whole number.
pub fn of(operand: impl Source) -> Chars {
    let text = match operand.datum() {
        number @ Datum::Stored(_, format) => {
            let mut digits = vec![0; usize::from(format.digits) + usize::from(format.scale.min(0).unsigned_abs())];
            assign::assign(Slot::Text(&mut digits), number);
            digits
        }
        other => other.stored().map_or_else(|| show::digits(other).to_vec(), <[u8]>::to_vec),
    };
    let text = charset::decode(&text);
    str::from_utf8(&text).map_or_else(|_| from_latin(&text), encoded)
}

/// `DISPLAY-OF`: the characters as ordinary text.
pub fn display_of(characters: impl Source) -> Chars {
    Chars::from(&*characters.datum().with_bytes(decoded))
}

enum CodePage {
    /// That of storage, whichever it is.
    Own,
    Utf8,
    /// The characters up to this one, in one byte each.
    Latin(u8),
}

#[track_caller]
fn code_page(ccsid: impl Numeric) -> CodePage {
    match ccsid.to_i64() {
        37 | 1140 => CodePage::Own,
        1208 => CodePage::Utf8,
        819 => CodePage::Latin(0xff),
        367 => CodePage::Latin(0x7f),
        other => fault(format_args!("code page {other} is not supported")),
    }
}

/// `NATIONAL-OF` with a code page: 37, 1140, 367, 819 or 1208.
#[track_caller]
pub fn of_code_page(text: impl Source, ccsid: impl Numeric) -> Chars {
    match code_page(ccsid) {
        CodePage::Own => of(text),
        CodePage::Utf8 => text.datum().with_bytes(|bytes| encoded(&String::from_utf8_lossy(bytes))),
        CodePage::Latin(_) => text.datum().with_bytes(from_latin),
    }
}

/// `DISPLAY-OF` with a code page.
#[track_caller]
pub fn in_code_page(characters: impl Source, ccsid: impl Numeric) -> Chars {
    let text = characters.datum().with_bytes(decoded);
    match code_page(ccsid) {
        CodePage::Own => Chars::from(&*text),
        CodePage::Utf8 => Chars::new(text.into_bytes()),
        CodePage::Latin(last) => {
            let byte = |character| u8::try_from(character).ok().filter(|&byte| byte <= last).unwrap_or(SUBSTITUTE);
            Chars::new(text.chars().map(byte).collect::<Vec<_>>())
        }
    }
}

/// `MOVE`: cuts the characters, or pads them with national spaces.
pub fn store(field: &mut impl Target, characters: impl Source) {
    let slot = field.slot();
    let (is_justified, field) = (matches!(slot, Slot::Justified(_)), slot.into_bytes());
    if let Datum::Repeated(pattern) = characters.datum() {
        return assign::repeat(field, pattern);
    }
    assign::repeat(field, &SPACE);
    characters.datum().with_bytes(|characters| {
        let length = field.len().min(characters.len());
        let start = |size: usize| if is_justified { size - length } else { 0 };
        let to = start(field.len());
        field[to..][..length].copy_from_slice(&characters[start(characters.len())..][..length]);
    });
}

/// Gives -1, 0 or 1. The shorter operand is padded with national spaces, and no collating sequence applies.
pub fn compare(left: impl Source, right: impl Source) -> i64 {
    let (left, right) = (left.datum(), right.datum());
    let [left_bytes, right_bytes] = [left, right].map(|operand| operand.stored().unwrap_or_default());
    let size = |operand: Datum<'_>, bytes: &[u8]| if matches!(operand, Datum::Repeated(_)) { 0 } else { bytes.len() };
    let length = size(left, left_bytes).max(size(right, right_bytes));
    let extended = |operand, bytes| {
        let padding: &[u8] = if matches!(operand, Datum::Repeated(_)) { bytes } else { &SPACE };
        bytes.iter().chain(padding.iter().cycle()).take(length)
    };
    extended(left, left_bytes).cmp(extended(right, right_bytes)) as i64
}

/// `FUNCTION LENGTH`
pub fn length(characters: impl Source) -> i64 {
    characters.length() / 2
}
