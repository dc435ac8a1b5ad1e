//! Decimal fields that hold something other than digits, such as spaces, LOW-VALUES or HIGH-VALUES.
//!
//! The standard leaves their use undefined. In moves and comparisons they give what they give in GnuCOBOL, where a
//! zoned character counts as its distance from `0`: a space is -16. Arithmetic reads only the low half of each byte.
//! Valid numbers come here only to be told apart, a machine word at a time.

use super::charset::{IS_EBCDIC, SPACE, ZERO, is_digit};
use super::editing::Mask;
use super::form::Form;
use super::operand::{Datum, Slot, Source};
use super::{assign, encoding};
use crate::Value;
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, MAX_DIGITS, Sign};
use std::cmp::Ordering;

const ONES: u64 = u64::from_be_bytes([1; 8]);

impl Form {
    /// Whether it is a field that may compare as something other than its value.
    pub(super) const fn compares_characters(self) -> bool {
        matches!(self, Self::Stored(format) if format.compares_characters())
    }

    pub(super) const fn compares_bytes_with(self, other: Self) -> bool {
        matches!((self, other), (Self::Stored(one), Self::Stored(other)) if one.compares_bytes_with(other))
    }

    /// Whether it is a field whose characters, and not its value, may decide a move to the other form.
    pub(super) const fn sends_characters_to(self, other: Self) -> bool {
        let Self::Stored(from) = self else { return false };
        let is_shown = matches!(other, Self::Edited(_) | Self::Stored(Format { encoding: Encoding::Zoned, .. }));
        from.compares_characters() || (from.keeps_invalid_digits() && is_shown)
    }
}

/// Whether a field keeps invalid digits, and has one.
#[hot]
pub(crate) fn is_invalid(bytes: &[u8], format: Format) -> bool {
    /// Whether any of up to eight characters is no digit.
    #[hot]
    fn has_other(characters: &[u8]) -> bool {
        let distances = encoding::word(characters) ^ (ONES * 0x30) >> (64 - 8 * characters.len());
        (distances | distances.wrapping_add(ONES * 6)) & (ONES * 0xf0) != 0
    }
    #[hot]
    fn has_others(characters: &[u8]) -> bool {
        match characters.len() {
            0 => false,
            1..=8 => has_other(characters),
            9..=16 => has_other(&characters[..8]) | has_other(&characters[characters.len() - 8..]),
            _ => characters.chunks(8).any(has_other),
        }
    }
    /// The lowest bit of each half-byte that is above 9.
    #[hot]
    fn letters(bytes: &[u8]) -> u64 {
        let word = encoding::word(bytes);
        word >> 3 & (word >> 2 | word >> 1) & (ONES * 0x11)
    }
    if IS_EBCDIC || !format.keeps_invalid_digits() {
        return false;
    }
    match (format.encoding, format.sign, bytes) {
        (Encoding::Zoned, Sign::Trailing, [rest @ .., signed])
        | (Encoding::Zoned, Sign::Leading, [signed, rest @ ..]) => {
            has_others(rest) | !is_digit(&(signed & !encoding::NEGATIVE))
        }
        (Encoding::Zoned, ..) => has_others(&bytes[encoding::zoned_layout(format).0]),
        _ => {
            let (high, low) = bytes.split_at(bytes.len().saturating_sub(8));
            letters(low) > u64::from(format.encoding == Encoding::Packed)
                || high.chunks(8).any(|chunk| letters(chunk) != 0)
        }
    }
}

#[hot]
pub(super) fn is_invalid_datum(datum: Datum<'_>) -> bool {
    matches!(datum, Datum::Stored(bytes, format) if is_invalid(bytes, format))
}

#[inline]
pub(super) fn holds_invalid<S: Source>(source: &S) -> bool {
    is_invalid_datum(source.datum())
}

/// The character that carries a sign, without it. Only a digit or a space can carry one: all else counts as zero.
#[hot]
pub(super) fn unsigned(character: u8) -> u8 {
    match character & !encoding::NEGATIVE {
        digit if is_digit(&digit) => digit,
        _ if character == SPACE => SPACE,
        _ => ZERO,
    }
}

/// Writes a character for each half-byte of a packed number. Those above 9 give `:` to `?`.
fn unpack(characters: &mut [u8], bytes: &[u8], format: Format) {
    let halves = bytes.iter().rev().flat_map(|byte| [byte & 0x0f, byte >> 4]);
    let digits = halves.skip(usize::from(format.encoding == Encoding::Packed));
    characters.iter_mut().rev().zip(digits).for_each(|(character, digit)| *character = ZERO + digit);
}

/// Writes what a packed number sends to text. Its last digit has carried the sign on the way.
#[cold]
pub(super) fn put_packed_digits(characters: &mut [u8], bytes: &[u8], format: Format) {
    unpack(characters, bytes, format);
    characters.last_mut().into_iter().for_each(|last| *last = unsigned(*last));
}

/// A field's characters without their sign.
struct Digits {
    buffer: [u8; MAX_DIGITS],
    format: Format,
    negative: bool,
}

impl Digits {
    fn of(bytes: &[u8], format: Format) -> Self {
        let mut buffer = [0; MAX_DIGITS];
        encoding::put_digits(&mut buffer[..format.digits.into()], bytes, format);
        Self { buffer, format, negative: encoding::has_minus(bytes, format) }
    }

    fn all(&self) -> &[u8] {
        &self.buffer[..self.format.digits.into()]
    }

    /// The character for a receiver's place, which is counted from the right.
    fn at(&self, place: usize, scale: i8) -> u8 {
        let from_right = place.checked_add_signed(isize::from(self.format.scale) - isize::from(scale));
        from_right.and_then(|from_right| self.all().iter().nth_back(from_right)).copied().unwrap_or(ZERO)
    }

    /// The number at a scale, without its sign, as 64 bits hold it.
    fn wrapped(&self, scale: i8) -> u64 {
        let places = isize::from(self.format.digits) - isize::from(self.format.scale) + isize::from(scale);
        sum((0..places.max(0) as usize).rev().map(|place| self.at(place, scale)))
    }
}

fn sum(characters: impl Iterator<Item = u8>) -> u64 {
    characters
        .fold(0, |sum: u64, character| sum.wrapping_mul(10).wrapping_add(character.into()).wrapping_sub(ZERO.into()))
}

/// Moves an invalid number to a number or a numeric-edited field.
#[cold]
pub(super) fn send(slot: Slot<'_>, datum: Datum<'_>) {
    let Datum::Stored(bytes, from) = datum else { return };
    let mut digits = Digits::of(bytes, from);
    match (slot, from.encoding) {
        (Slot::Edited(field, mask), _) => edit(field, mask, &digits),
        (Slot::Stored(field, format), _) if format.encoding == Encoding::Zoned => {
            if from.encoding != Encoding::Zoned {
                unpack(&mut digits.buffer[..from.digits.into()], bytes, from);
            }
            for (place, byte) in field[encoding::zoned_layout(format).0].iter_mut().rev().enumerate() {
                *byte = Some(digits.at(place, format.scale)).filter(|&byte| byte != SPACE && byte != 0).unwrap_or(ZERO);
            }
            encoding::put_zoned_sign(field, format, digits.negative);
        }
        (Slot::Stored(field, format), Encoding::Zoned) => match format.encoding {
            Encoding::Packed | Encoding::BarePacked => pack(field, format, &digits),
            Encoding::Float => assign::assign(Slot::Stored(field, format), decimal(bytes, from).datum()),
            _ => {
                let magnitude = digits.wrapped(format.scale).into();
                encoding::store(field, format, Fitted { magnitude, negative: digits.negative, is_huge: false });
            }
        },
        (slot, _) => assign::assign(slot, encoding::load(bytes, from).datum()),
    }
}

/// A character that is too far from `0` for its half-byte spills into the one before.
fn pack(field: &mut [u8], format: Format, digits: &Digits) {
    let has_sign = format.encoding == Encoding::Packed;
    let half = |position: usize| match position.checked_sub(has_sign.into()) {
        None if format.is_signed() => 0x0c + u8::from(digits.negative),
        None => 0x0f,
        Some(place) if place >= format.digits.into() || digits.at(place, format.scale) == SPACE => 0,
        Some(place) => digits.at(place, format.scale).wrapping_sub(ZERO),
    };
    field.iter_mut().rev().enumerate().for_each(|(pair, byte)| *byte = half(2 * pair + 1) << 4 | half(2 * pair));
}

/// What a character becomes when it is edited. After the point, only digits and the symbols of pictures survive.
pub(super) fn edited(character: u8, is_fraction: bool) -> u8 {
    if is_fraction && !is_digit(&character) && !b",+-/BZ*".contains(&character) { ZERO } else { character }
}

/// At the very end of an edit, a `B` is taken for the symbol of a blank.
pub(super) fn shown(character: u8) -> u8 {
    if character == b'B' { SPACE } else { character }
}

/// Edits as if each invalid character were a 1, and then puts the characters in.
fn edit(field: &mut [u8], mask: &'static Mask, digits: &Digits) {
    let (mut ones, format) = (digits.buffer, digits.format);
    let ones = &mut ones[..format.digits.into()];
    ones.iter_mut().filter(|character| !is_digit(character)).for_each(|character| *character = ZERO + 1);
    let mut number = [0; MAX_DIGITS + 1];
    number[0] = if digits.negative { b'-' } else { b'+' };
    number[1..=ones.len()].copy_from_slice(ones);
    let zoned = Format { size: format.digits + 1, encoding: Encoding::Zoned, sign: Sign::LeadingSeparate, ..format };
    assign::assign(Slot::Edited(field, mask), Datum::Stored(&number[..=ones.len()], zoned));
    let scale = mask.editing.scale;
    let characters =
        (0..mask.editing.digits.into()).map(|place| (digits.at(place, scale), place < scale.max(0) as usize));
    mask.overwrite(
        field,
        characters.map(|(character, is_fraction)| (!is_digit(&character)).then(|| edited(character, is_fraction))),
    );
}

/// A zoned field's units where it compares as a machine word.
fn word(bytes: &[u8], format: Format) -> i128 {
    let digits = Digits::of(bytes, format);
    let magnitude = sum(digits.all().iter().copied()) as i64;
    i128::from(if digits.negative { magnitude.wrapping_neg() } else { magnitude })
}

/// A zoned field's units where it compares as a decimal number of any size.
///
/// HIGH-VALUES and LOW-VALUES lie just outside its picture. Spaces wrap round to just below 2^64.
#[cold]
pub(crate) fn decimal_units(bytes: &[u8], format: Format) -> i128 {
    let digits = Digits::of(bytes, format);
    let leading = digits.all().iter().take_while(|&&character| character & 0x0f == 0).count();
    let rest = &digits.all()[leading.min(digits.all().len() - 1)..];
    let magnitude = if rest.len() < 20 { sum(rest.iter().copied()).into() } else { encoding::from_zoned(rest) as i128 };
    match bytes[encoding::zoned_layout(format).0.start] {
        0xff => power_of_ten(format.digits.into()) as i128,
        0 => -(power_of_ten(format.digits.into()) as i128),
        _ if digits.negative => magnitude.wrapping_neg(),
        _ => magnitude,
    }
}

fn decimal(bytes: &[u8], format: Format) -> Value {
    Value::new(decimal_units(bytes, format), format.scale.into())
}

/// What an invalid zoned field counts as when it is compared with a whole literal.
#[cold]
pub(super) fn compared(bytes: &[u8], format: Format) -> Value {
    match bytes {
        _ if !format.compares_as_word() => decimal(bytes, format),
        // On the left of a relation, a space that stands for the sign is a zero.
        [rest @ .., SPACE] if format.is_signed() => Value::new(word(&[rest, &[ZERO]].concat(), format), 0),
        _ => Value::new(word(bytes, format), 0),
    }
}

/// Compares two numbers, of which at least one is invalid.
#[cold]
pub(super) fn compare(left: Datum<'_>, right: Datum<'_>) -> Ordering {
    let is_word = match right {
        Datum::Stored(_, format) => format.encoding != Encoding::Float && format.scale <= 0 && format.digits <= 18,
        Datum::Literal(literal) => literal.scale <= 0 && i64::try_from(literal.units).is_ok(),
        other => matches!(other, Datum::Zero),
    };
    let value = |datum: Datum<'_>, as_word: fn(&[u8], Format) -> Value| match datum {
        Datum::Stored(bytes, format) if format.compares_characters() && is_invalid(bytes, format) => {
            if is_word {
                as_word(bytes, format)
            } else {
                decimal(bytes, format)
            }
        }
        _ => assign::value(datum),
    };
    let other = value(right, |bytes, format| Value::new(word(bytes, format), format.scale.into()));
    match (left, right) {
        (Datum::Stored(left, one), Datum::Stored(right, other)) if one.compares_bytes_with(other) => left.cmp(right),
        // An unsigned word is never below a negative one, whatever it holds.
        (Datum::Stored(_, format), _) if is_word && format.is_unsigned_word() && other < 0 => Ordering::Greater,
        _ => value(left, compared).compare(other),
    }
}
