//! The rules of MOVE, and of storing an arithmetic result.

use super::charset::{self, SPACE, ZERO, is_digit};
use super::editing::Mask;
use super::operand::{Datum, Slot};
use super::{encoding, invalid, mainframe, overpunch, show};
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use crate::run::unit;
use crate::{Numeric, Rounding, SizeError, Value};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, MAX_DIGITS, Sign};

#[hot]
pub(crate) fn pad_right(field: &mut [u8], text: &[u8]) {
    // A character moved by reference modification is not worth two calls into the C library.
    if let ([place], [character, ..]) = (&mut *field, text) {
        *place = *character;
        return;
    }
    let length = field.len().min(text.len());
    field[..length].copy_from_slice(&text[..length]);
    field[length..].fill(SPACE);
}

#[hot]
fn pad_left(field: &mut [u8], text: &[u8]) {
    let length = field.len().min(text.len());
    let (padding, rest) = field.split_at_mut(field.len() - length);
    padding.fill(SPACE);
    rest.copy_from_slice(&text[text.len() - length..]);
}

#[hot]
pub(crate) fn repeat(field: &mut [u8], pattern: &[u8]) {
    match pattern {
        [byte] => field.fill(*byte),
        _ => repeat_several(field, pattern),
    }
}

fn repeat_several(field: &mut [u8], pattern: &[u8]) {
    field.chunks_mut(pattern.len()).for_each(|chunk| chunk.copy_from_slice(&pattern[..chunk.len()]));
}

pub(crate) fn assign(slot: Slot<'_>, datum: Datum<'_>) {
    match (slot, datum) {
        // A group move converts nothing.
        (Slot::Justified(field), Datum::Group(bytes)) => pad_left(field, bytes),
        (slot, Datum::Group(bytes)) => pad_right(slot.into_bytes(), bytes),
        (Slot::Group(field), Datum::Stored(bytes, _)) => pad_right(field, bytes),
        (Slot::Stored(field, format), _) => to_number(field, format, datum),
        (Slot::Edited(field, mask), _) if mask.is_numeric() => to_edited(field, mask, datum),
        (Slot::Edited(field, mask), _) => to_edited_text(field, mask, datum),
        (slot, Datum::Repeated(_) | Datum::Zero) => to_text(slot, datum),
        (slot, _) => to_text(slot, Datum::Text(show::characters(datum, &mut None))),
    }
}

/// Moves a sender's bytes, or a figurative constant, to text or a group.
#[hot]
pub(super) fn to_text(slot: Slot<'_>, datum: Datum<'_>) {
    let bytes = datum.stored().unwrap_or_default();
    match (slot, datum) {
        (slot, Datum::Repeated(_) | Datum::Zero) => repeat(slot.into_bytes(), bytes),
        (Slot::Justified(field), _) => pad_left(field, bytes),
        (slot, _) => pad_right(slot.into_bytes(), bytes),
    }
}

/// Moves a number that has no trailing `P` to text, or its bytes to a group.
#[hot]
pub(super) fn number_to_text(slot: Slot<'_>, datum: Datum<'_>) {
    let mut buffer = [0; MAX_DIGITS];
    match (&slot, datum) {
        (Slot::Text(_) | Slot::Justified(_), Datum::Stored(bytes, format)) => {
            let digits = &mut buffer[..format.digits.into()];
            encoding::put_digits(digits, bytes, format);
            to_text(slot, Datum::Text(digits));
        }
        _ => to_text(slot, datum),
    }
}

/// Text at a scale, if it is just a few digits.
#[hot]
pub(super) fn plain_digits(datum: Datum<'_>, scale: i32) -> Option<Fitted> {
    match datum {
        Datum::Text(text) if text.len() <= 16 && text.iter().all(is_digit) => {
            Value::new((encoding::from_zoned(text) as i64).into(), 0).fit(scale, Rounding::Truncation)
        }
        _ => None,
    }
}

/// Moves between numbers that have one format, or are both zoned.
#[hot]
pub(super) fn copy_digits(slot: Slot<'_>, datum: Datum<'_>) {
    if let (Slot::Stored(field, format), Datum::Stored(bytes, from)) = (slot, datum) {
        if from == format { field.copy_from_slice(bytes) } else { align_digits(field, format, bytes, from) }
    }
}

#[hot]
pub(super) fn store(slot: Slot<'_>, number: Fitted) {
    if let Slot::Stored(field, format) = slot {
        encoding::store(field, format, number);
    }
}

#[hot]
pub(super) fn edit(slot: Slot<'_>, number: Fitted) {
    if let Slot::Edited(field, mask) = slot {
        mask.edit_number(field, number);
    }
}

fn to_edited_text(field: &mut [u8], mask: &Mask, datum: Datum<'_>) {
    show::with_characters(datum, |text| match datum {
        Datum::Repeated(_) | Datum::Zero => mask.edit_text(field, text.iter().copied().cycle()),
        _ => mask.edit_text(field, text.iter().copied()),
    });
}

fn to_number(field: &mut [u8], format: Format, datum: Datum<'_>) {
    match datum {
        Datum::Stored(bytes, from) if from == format => field.copy_from_slice(bytes),
        Datum::Stored(bytes, from) if invalid::is_invalid(bytes, from) => {
            invalid::send(Slot::Stored(field, format), datum)
        }
        Datum::Text(text) if format.is_mainframe => mainframe::move_text(Slot::Stored(field, format), text),
        Datum::Stored(bytes, from) if from.encoding == Encoding::Zoned && format.encoding == Encoding::Zoned => {
            align_digits(field, format, bytes, from);
        }
        Datum::Text(text) if format.encoding == Encoding::Zoned && !text.iter().all(is_digit) => {
            encoding::store(field, format, from_text(needed_part(text, format.scale), format.scale));
        }
        Datum::Repeated(pattern) if !pattern.iter().all(is_digit) => repeat(field, pattern),
        _ if format.encoding == Encoding::Float => match float(format, datum) {
            Some(number) => encoding::store_float(field, number),
            // A result beyond all floats is stored as zero.
            None if !format.is_mainframe && value(datum).is_defined() => encoding::store_float(field, 0.0),
            None => {}
        },
        _ => {
            if let Some(number) = fit(datum, format.digits, format.scale) {
                encoding::store(field, format, number);
            }
        }
    }
}

fn to_edited(field: &mut [u8], mask: &'static Mask, datum: Datum<'_>) {
    match datum {
        Datum::Stored(bytes, from) if invalid::is_invalid(bytes, from) => {
            invalid::send(Slot::Edited(field, mask), datum)
        }
        Datum::Repeated(pattern) if !pattern.iter().all(is_digit) => repeat(field, pattern),
        _ => {
            if let Some(mut number) = fit(datum, mask.editing.digits, mask.editing.scale) {
                if matches!(datum, Datum::Computed(..)) {
                    number.magnitude = encoding::low_digits(number.magnitude, mask.editing.digits);
                }
                let trails = mask.may_trail()
                    && matches!(datum, Datum::Stored(..) | Datum::Literal(_))
                    && fit(datum, mask.editing.digits, mask.editing.scale + 1)
                        .is_some_and(|longer| longer.magnitude % 10 != 0);
                mask.edit_cut_number(field, number, trails);
            }
        }
    }
}

/// Any sender as a float for a field of `format`, or nothing if it is undefined or beyond 64 bits.
fn float(format: Format, datum: Datum<'_>) -> Option<f64> {
    match datum {
        Datum::Stored(bytes, from) if from.encoding == Encoding::Float => Some(encoding::float(bytes)),
        _ if format.is_mainframe => value(datum).to_double(),
        // ROUNDED adds half a unit in the 8th or the 17th place to a result that has more, and cuts nothing.
        Datum::Computed(value, Rounding::NearestAwayFromZero) => {
            let places = if format.size == 4 { 8 } else { 17 };
            let number = value.to_big().filter(|number| number.scale > places && *value != 0);
            let half = number.map_or(0, |number| if number.is_negative() { -5 } else { 5 });
            (value + Value::new(half, places + 1)).to_f64()
        }
        _ => value(datum).to_f64(),
    }
}

/// Copies zoned digits by position, so that what is not a digit survives. Spaces and zero bytes become zeros.
#[hot]
fn align_digits(field: &mut [u8], format: Format, bytes: &[u8], from: Format) {
    let negative = encoding::zoned_is_negative(bytes, from);
    let (digits, sign_at) = encoding::zoned_layout(from);
    let embedded = negative && matches!(from.sign, Sign::Trailing | Sign::Leading);
    let is_strict = from.keeps_invalid_digits() && matches!(from.sign, Sign::Trailing | Sign::Leading);
    let whole = |format: Format| isize::from(format.digits) - isize::from(format.scale);
    let shift = digits.start as isize + whole(from) - whole(format);
    for (place, at) in field[encoding::zoned_layout(format).0].iter_mut().zip(shift..) {
        let at = at as usize;
        *place = match bytes.get(at).filter(|_| digits.contains(&at)) {
            None | Some(&(SPACE | 0)) => ZERO,
            Some(digit) if is_strict && at == sign_at => invalid::unsigned(*digit),
            Some(digit) if embedded && at == sign_at => digit & !encoding::NEGATIVE,
            Some(digit) if from.sign.is_overpunched() || from.traps => overpunch::strip(*digit),
            Some(digit) => *digit,
        };
    }
    encoding::put_zoned_sign(field, format, negative);
}

/// Any sender as a number at `scale`, or nothing if it is undefined.
fn fit(datum: Datum<'_>, digits: u8, scale: i8) -> Option<Fitted> {
    // A MOVE keeps the sender's sign even when all of its digits are cut off.
    #[hot]
    fn moved(units: i128, from: i32, negative: bool, scale: i8) -> Option<Fitted> {
        Some(Fitted { negative, ..Value::new(units, from).fit(scale.into(), Rounding::Truncation)? })
    }
    match datum {
        Datum::Stored(bytes, from) if from.encoding != Encoding::Float => {
            moved(encoding::units(bytes, from), from.scale.into(), encoding::has_minus(bytes, from), scale)
        }
        Datum::Stored(_, from) if from.is_mainframe => value(datum).fit(scale.into(), Rounding::NearestAwayFromZero),
        Datum::Literal(literal) => moved(literal.units, literal.scale, literal.units < 0, scale),
        Datum::Edited(bytes, mask) => fit(Datum::Literal(mask.de_edit(bytes)), digits, scale),
        Datum::Computed(value, rounding) => value.fit(scale.into(), rounding),
        Datum::Zero => Some(Fitted::default()),
        Datum::Repeated(pattern) => {
            let text = pattern.repeat(usize::from(digits).div_ceil(pattern.len()));
            Some(from_text(&text, scale))
        }
        Datum::Text(text) | Datum::Group(text) => Some(from_text(text, scale)),
        _ => value(datum).fit(scale.into(), Rounding::Truncation),
    }
}

/// Text as far as the last digit that a zoned field needs. What follows that is not examined.
fn needed_part(text: &[u8], scale: i8) -> &[u8] {
    let point = charset::stored(unit::point_and_comma().0);
    let whole = text.iter().take_while(|&&character| character != point).filter(|byte| is_digit(byte)).count();
    let mut ends = (1..=text.len()).filter(|&end| is_digit(&text[end - 1]));
    (whole + scale.max(0) as usize).checked_sub(1).and_then(|last| ends.nth(last)).map_or(text, |end| &text[..end])
}

/// Text as a number. Spaces and commas are skipped, a leading sign and a point count, and anything else gives zero.
fn from_text(text: &[u8], scale: i8) -> Fitted {
    let (point, comma) = unit::point_and_comma();
    let text = charset::as_latin(text);
    let (negative, text) = match text.trim_ascii_start() {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        rest => (false, rest),
    };
    let (mut magnitude, mut places) = (0, None);
    for &character in text {
        if character.is_ascii_digit() {
            if places.is_none_or(|places| places < scale) {
                magnitude = encoding::low_digits(magnitude, 37) * 10 + u128::from(character - b'0');
                places = places.map(|places| places + 1);
            }
        } else if character == point && places.is_none() {
            places = Some(0);
        } else if !character.is_ascii_whitespace() && character != comma {
            return Fitted::default();
        }
    }
    let number = Value::new(magnitude as i128, places.unwrap_or(0).into()).fit(scale.into(), Rounding::Truncation);
    Fitted { negative, ..number.unwrap_or_default() }
}

/// Any operand as a number.
pub(crate) fn value(datum: Datum<'_>) -> Value {
    match datum {
        Datum::Stored(bytes, format) => encoding::load(bytes, format),
        Datum::Edited(bytes, mask) => mask.de_edit(bytes).value(),
        Datum::Literal(literal) => literal.value(),
        Datum::Computed(value, _) => value.clone(),
        Datum::Zero => Value::new(0, 0),
        Datum::Text(text) | Datum::Group(text) | Datum::Repeated(text) => crate::functions::amount(text),
    }
}

pub(crate) fn try_assign(slot: Slot<'_>, datum: Datum<'_>) -> Result<(), SizeError> {
    #[hot]
    fn result(datum: Datum<'_>, digits: u8, scale: i8) -> Result<Fitted, SizeError> {
        let number = fit(datum, digits, scale).ok_or(SizeError)?;
        Ok(Fitted { negative: number.negative && number.magnitude != 0, ..number })
    }
    match slot {
        Slot::Stored(field, format) if format.encoding == Encoding::Float => {
            let number = float(format, datum).filter(|&number| encoding::holds_float(format, number));
            encoding::store_float(field, number.ok_or(SizeError)?);
        }
        Slot::Stored(field, format) => {
            let number = result(datum, format.digits, format.scale)?;
            if encoding::overflows(number, format) {
                return Err(SizeError);
            }
            encoding::store(field, format, number);
        }
        Slot::Edited(field, mask) if mask.is_numeric() => {
            let number = result(datum, mask.editing.digits, mask.editing.scale)?;
            if number.is_huge || number.magnitude >= power_of_ten(mask.editing.digits.into()) {
                return Err(SizeError);
            }
            mask.edit_number(field, number);
        }
        _ => assign(slot, datum),
    }
    check_doubt(datum)
}

#[hot]
pub(super) fn check_doubt(datum: Datum<'_>) -> Result<(), SizeError> {
    if matches!(datum, Datum::Computed(value, _) if value.is_dubious()) { Err(SizeError) } else { Ok(()) }
}
