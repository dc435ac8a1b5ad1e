//! Numbers marked `mainframe`: what counts as a digit, what happens when one is not, and how they are displayed.
//!
//! Only the low half of a zoned digit's EBCDIC byte counts, so spaces and zero bytes read as zeros.

use super::charset::{self, IS_EBCDIC, ZERO};
use super::form::Form;
use super::operand::{Datum, Slot, Source};
use super::slice::Buffer;
use super::{encoding, overpunch};
use crate::arithmetic::rounding::Fitted;
use crate::run::abend::abend;
use crate::run::unit::REGISTERS;
use crate::{Rounding, Value};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, MAX_DIGITS, Sign, ebcdic};

const ONES: u64 = u64::from_be_bytes([1; 8]);

static ASCII_NIBBLES: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = if matches!(byte as u8, b'p'..=b'y') { byte as u8 } else { ebcdic::FROM_LATIN[byte] } & 0x0f;
        byte += 1;
    }
    // HIGH-VALUE is the same byte in both character sets.
    table[0xff] = 0x0f;
    table
};

#[hot]
fn nibble(byte: u8) -> u8 {
    if IS_EBCDIC { byte & 0x0f } else { ASCII_NIBBLES[usize::from(byte)] }
}

/// Whether each byte has a digit as its own low half.
#[hot]
fn are_plain(digits: &[u8]) -> bool {
    digits.chunks(8).all(|chunk| {
        let word = encoding::word(chunk);
        let halves = if IS_EBCDIC { word & (ONES * 0x0f) } else { word ^ (ONES * 0x30) >> (64 - 8 * chunk.len()) };
        (halves | halves.wrapping_add(ONES * 6)) & (ONES * 0xf0) == 0
    })
}

/// The value of zoned digits.
#[hot]
pub(super) fn magnitude(digits: &[u8]) -> u128 {
    #[cold]
    fn one_by_one(digits: &[u8]) -> u128 {
        digits.iter().fold(0, |sum: u128, &byte| sum.wrapping_mul(10).wrapping_add(nibble(byte).into()))
    }
    match digits {
        _ if IS_EBCDIC => encoding::from_zoned(digits),
        [high @ .., last] if are_plain(high) => encoding::from_zoned(high).wrapping_mul(10) + u128::from(nibble(*last)),
        _ => one_by_one(digits),
    }
}

/// Whether the machine's decimal instructions would take a number.
#[hot]
fn is_readable(bytes: &[u8], format: Format) -> bool {
    #[cold]
    fn one_by_one(digits: &[u8]) -> bool {
        digits.iter().all(|&byte| nibble(byte) <= 9)
    }
    /// The lowest bit of each nibble that is above 9.
    #[hot]
    fn letters(bytes: &[u8]) -> u64 {
        let word = encoding::word(bytes);
        word >> 3 & (word >> 2 | word >> 1) & (ONES * 0x11)
    }
    match format.encoding {
        Encoding::Zoned => match &bytes[encoding::zoned_layout(format).0] {
            [high @ .., last] => nibble(*last) <= 9 && (are_plain(high) || one_by_one(high)),
            [] => true,
        },
        Encoding::Packed => {
            let (high, low) = bytes.split_at(bytes.len().saturating_sub(8));
            letters(low) == 1 && high.chunks(8).all(|chunk| letters(chunk) == 0)
        }
        _ => true,
    }
}

impl Form {
    /// Whether it is a field whose digits can be invalid.
    pub(crate) const fn is_checked(self) -> bool {
        matches!(self, Self::Stored(Format { is_mainframe: true, encoding: Encoding::Zoned | Encoding::Packed, .. }))
    }
}

#[inline]
pub(super) fn is_damaged<S: Source>(source: &S) -> bool {
    matches!(source.datum(), Datum::Stored(bytes, format) if !is_readable(bytes, format))
}

/// Ends the run if an operand of arithmetic or of a comparison is not a valid number.
#[hot]
#[track_caller]
pub(crate) fn check<S: Source>(source: &S) {
    #[cold]
    #[track_caller]
    fn data_exception(bytes: &[u8]) -> ! {
        let hex: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        abend("S0C7", format_args!("X'{hex}' is not a valid decimal number"))
    }
    if const { S::SENDS.is_checked() } && is_damaged(source) {
        data_exception(source.datum().stored().unwrap_or_default());
    }
}

fn nibbles(bytes: &[u8], format: Format) -> Buffer {
    if format.encoding == Encoding::Zoned {
        return bytes[encoding::zoned_layout(format).0].iter().map(|&byte| nibble(byte)).collect();
    }
    let all = bytes.iter().flat_map(|byte| [byte >> 4, byte & 0x0f]);
    all.skip(2 * bytes.len() - 1 - usize::from(format.digits)).take(format.digits.into()).collect()
}

/// Moves digits one by one, so that a decimal field keeps those that are not valid.
fn move_nibbles(slot: Slot<'_>, digits: &[u8], scale: i8, negative: bool) {
    let digits = &digits[digits.len().saturating_sub(MAX_DIGITS)..];
    let fitted = |to: i8| {
        let units = digits.iter().fold(0, |sum: i128, &digit| sum.wrapping_mul(10).wrapping_add(digit.into()));
        Fitted { negative, ..Value::new(units, scale.into()).fit(to.into(), Rounding::Truncation).unwrap_or_default() }
    };
    // The digit for a place of the receiver, counted from the right.
    let at = |place: usize, format: Format| {
        let from_right = usize::try_from(place as isize + isize::from(scale) - isize::from(format.scale)).ok();
        let digit = from_right.and_then(|from_right| digits.iter().nth_back(from_right));
        digit.filter(|_| place < format.digits.into()).copied().unwrap_or(0)
    };
    match slot {
        Slot::Stored(field, format) if format.encoding == Encoding::Zoned => {
            let places = field[encoding::zoned_layout(format).0].iter_mut().rev().enumerate();
            places.for_each(|(place, byte)| *byte = ZERO | at(place, format));
            encoding::put_zoned_sign(field, format, negative);
        }
        Slot::Stored(field, format) if format.encoding == Encoding::Packed => {
            let sign = if format.is_signed() { 0x0c + u8::from(negative) } else { 0x0f };
            for (pair, byte) in field.iter_mut().rev().enumerate() {
                *byte = at(2 * pair, format) << 4 | if pair == 0 { sign } else { at(2 * pair - 1, format) };
            }
        }
        Slot::Stored(field, format) => encoding::store(field, format, fitted(format.scale)),
        Slot::Edited(field, mask) => mask.edit_number(field, fitted(mask.editing.scale)),
        _ => {}
    }
}

/// A MOVE of a number that is not valid never ends the run.
#[cold]
pub(super) fn move_damaged(slot: Slot<'_>, datum: Datum<'_>) {
    let Datum::Stored(bytes, from) = datum else { return };
    match slot {
        Slot::Stored(field, format) if format == from => field.copy_from_slice(bytes),
        _ => move_nibbles(slot, &nibbles(bytes, from), from.scale, encoding::has_minus(bytes, from)),
    }
}

/// Moves text to a number, as the unsigned integer that its digits spell.
pub(super) fn move_text(slot: Slot<'_>, text: &[u8]) {
    move_nibbles(slot, &text.iter().map(|&byte| nibble(byte)).collect::<Buffer>(), 0, false);
}

/// Text as an unsigned integer of its last 31 characters, each of which counts as its digit. A space is a zero.
pub fn unsigned_integer(text: impl Source) -> Value {
    text.datum().with_bytes(|text| Value::new(magnitude(&text[text.len().saturating_sub(31)..]) as i128, 0))
}

/// Whether a signed decimal field has the sign C or D, which `NUMERIC` requires under `NUMPROC(PFD)`.
pub fn has_preferred_sign(field: impl Source) -> bool {
    match field.datum() {
        Datum::Stored([.., last], Format { encoding: Encoding::Packed, .. }) => matches!(last & 0x0f, 0x0c | 0x0d),
        Datum::Stored(bytes, format) if format.sign.is_overpunched() => {
            !charset::is_digit(&bytes[encoding::zoned_layout(format).1])
        }
        _ => true,
    }
}

/// A binary field that `DISPLAY` shows with only the digits of its picture, whatever else it holds.
pub fn within_picture(field: impl Source) -> crate::Chars {
    let mut line = Vec::new();
    if let Datum::Stored(bytes, format) = field.datum() {
        push(&mut line, bytes, Format { encoding: Encoding::Binary, ..format });
    }
    crate::Chars::encoded(&line)
}

/// As the picture `-.9(digits)E-99`.
fn float_text(number: f64, digits: usize) -> String {
    let scientific = format!("{:.*e}", digits - 1, number.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent = exponent.parse::<i32>().unwrap_or(0) + i32::from(number != 0.0);
    let [sign, exponent_sign] = [number < 0.0, exponent < 0].map(|is_negative| if is_negative { '-' } else { ' ' });
    format!("{sign}.{}E{exponent_sign}{:02}", mantissa.replace('.', ""), exponent.abs())
}

/// Appends a number as `DISPLAY` shows it: no point, and a sign that is punched over the last digit.
pub(super) fn push(line: &mut Vec<u8>, bytes: &[u8], format: Format) {
    let is_separate = REGISTERS.get().displays_signs && format.is_signed();
    let has_own_sign = matches!(format.sign, Sign::LeadingSeparate | Sign::TrailingSeparate);
    let whole = |width: usize| {
        let units = if format.encoding == Encoding::Pointer {
            encoding::word(bytes).into()
        } else {
            encoding::units(bytes, format)
        };
        Buffer::from_slice(&charset::encode(format!("{:0width$}", units.unsigned_abs()).as_bytes()))
    };
    let mut digits = match format.encoding {
        Encoding::Float => {
            return line.extend(float_text(encoding::float(bytes), if bytes.len() == 4 { 8 } else { 17 }).bytes());
        }
        Encoding::Zoned if !is_separate || has_own_sign => return line.extend_from_slice(&charset::decode(bytes)),
        Encoding::Zoned => bytes.iter().map(|&byte| overpunch::strip(byte)).collect(),
        Encoding::Packed => nibbles(bytes, format).into_iter().map(|digit| ZERO | digit).collect(),
        Encoding::FullBinary | Encoding::Pointer => whole(match bytes.len() {
            ..=2 => 5,
            3..=4 => 10,
            _ => 20 - usize::from(format.is_signed()),
        }),
        _ => {
            let all = whole(format.digits.into());
            Buffer::from_slice(&all[all.len() - usize::from(format.digits)..])
        }
    };
    let negative = encoding::has_minus(bytes, format);
    if is_separate {
        line.push(if negative { b'-' } else { b'+' });
    } else if let Some(last) = digits.last_mut().filter(|_| negative) {
        *last = overpunch::punch(*last, true);
    }
    line.extend_from_slice(&charset::decode(&digits));
}
