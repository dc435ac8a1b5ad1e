//! The rules of MOVE, and of storing an arithmetic result.

use super::editing::Mask;
use super::operand::{Datum, Slot};
use super::{encoding, show};
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use crate::run::unit;
use crate::{Numeric, Rounding, SizeError, Value};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, Sign};

#[hot]
pub(crate) fn pad_right(field: &mut [u8], text: &[u8]) {
    let length = field.len().min(text.len());
    field[..length].copy_from_slice(&text[..length]);
    field[length..].fill(b' ');
}

#[hot]
fn pad_left(field: &mut [u8], text: &[u8]) {
    let length = field.len().min(text.len());
    let (padding, rest) = field.split_at_mut(field.len() - length);
    padding.fill(b' ');
    rest.copy_from_slice(&text[text.len() - length..]);
}

#[hot]
pub(crate) fn repeat(field: &mut [u8], pattern: &[u8]) {
    match pattern {
        [byte] => field.fill(*byte),
        _ => field.chunks_mut(pattern.len()).for_each(|chunk| chunk.copy_from_slice(&pattern[..chunk.len()])),
    }
}

#[hot]
pub(crate) fn assign(slot: Slot<'_>, datum: Datum<'_>) {
    match (slot, datum) {
        // A group move converts nothing.
        (Slot::Justified(field), Datum::Group(bytes)) => pad_left(field, bytes),
        (slot, Datum::Group(bytes)) => pad_right(slot.into_bytes(), bytes),
        (Slot::Group(field), Datum::Stored(bytes, _)) => pad_right(field, bytes),
        (Slot::Stored(field, format), _) => to_number(field, format, datum),
        (Slot::Edited(field, mask), _) if mask.is_numeric() => to_edited(field, mask, datum),
        (Slot::Edited(field, mask), _) => to_edited_text(field, mask, datum),
        (slot, Datum::Repeated(pattern)) => repeat(slot.into_bytes(), pattern),
        (slot, Datum::Zero) => slot.into_bytes().fill(b'0'),
        (Slot::Justified(field), _) => show::with_characters(datum, |text| pad_left(field, text)),
        (slot, _) => show::with_characters(datum, |text| pad_right(slot.into_bytes(), text)),
    }
}

fn to_edited_text(field: &mut [u8], mask: &Mask, datum: Datum<'_>) {
    show::with_characters(datum, |text| match datum {
        Datum::Repeated(_) | Datum::Zero => mask.edit_text(field, text.iter().copied().cycle()),
        _ => mask.edit_text(field, text.iter().copied()),
    });
}

#[hot]
fn to_number(field: &mut [u8], format: Format, datum: Datum<'_>) {
    match datum {
        Datum::Stored(bytes, from) if from == format => field.copy_from_slice(bytes),
        Datum::Stored(bytes, from) if from.encoding == Encoding::Zoned && format.encoding == Encoding::Zoned => {
            align_digits(field, format, bytes, from);
        }
        Datum::Repeated(pattern) if !pattern.iter().all(u8::is_ascii_digit) => repeat(field, pattern),
        _ if format.encoding == Encoding::Float => {
            let _ = to_float(field, datum);
        }
        _ => {
            if let Some(number) = fit(datum, format.digits, format.scale) {
                encoding::store(field, format, number);
            }
        }
    }
}

#[hot]
fn to_edited(field: &mut [u8], mask: &Mask, datum: Datum<'_>) {
    match datum {
        Datum::Repeated(pattern) if !pattern.iter().all(u8::is_ascii_digit) => repeat(field, pattern),
        _ => {
            if let Some(number) = fit(datum, mask.editing.digits, mask.editing.scale) {
                mask.edit_number(field, number);
            }
        }
    }
}

fn to_float(field: &mut [u8], datum: Datum<'_>) -> Result<(), SizeError> {
    let number = match datum {
        Datum::Stored(bytes, from) if from.encoding == Encoding::Float => encoding::float(bytes),
        _ => value(datum).to_f64().ok_or(SizeError)?,
    };
    encoding::store_float(field, number);
    Ok(())
}

/// Copies zoned digits by position, so that what is not a digit survives. Spaces and zero bytes become zeros.
#[hot]
fn align_digits(field: &mut [u8], format: Format, bytes: &[u8], from: Format) {
    let negative = encoding::zoned_is_negative(bytes, from);
    let (digits, sign_at) = encoding::zoned_layout(from);
    let embedded = negative && matches!(from.sign, Sign::Trailing | Sign::Leading);
    let whole = |format: Format| isize::from(format.digits) - isize::from(format.scale);
    let shift = digits.start as isize + whole(from) - whole(format);
    for (place, at) in field[encoding::zoned_layout(format).0].iter_mut().zip(shift..) {
        let at = at as usize;
        *place = match bytes.get(at).filter(|_| digits.contains(&at)) {
            None | Some(b' ' | 0) => b'0',
            Some(digit) if embedded && at == sign_at => digit & !encoding::NEGATIVE,
            Some(digit) => *digit,
        };
    }
    encoding::put_zoned_sign(field, format, negative);
}

/// Any sender as a number at `scale`, or nothing if it is undefined.
#[hot]
fn fit(datum: Datum<'_>, digits: u8, scale: i8) -> Option<Fitted> {
    // A MOVE keeps the sender's sign even when all of its digits are cut off.
    let moved = |units: i128, from: i32| {
        let number = Value::new(units, from).fit(scale.into(), Rounding::Truncation)?;
        Some(Fitted { negative: units < 0, ..number })
    };
    match datum {
        Datum::Stored(bytes, from) if from.encoding != Encoding::Float => {
            moved(encoding::units(bytes, from), from.scale.into())
        }
        Datum::Literal(literal) => moved(literal.units, literal.scale),
        Datum::Computed(value, rounding) => value.fit(scale.into(), rounding),
        Datum::Zero => moved(0, scale.into()),
        Datum::Text(text) if text.len() <= 18 && text.iter().all(u8::is_ascii_digit) => {
            moved(encoding::from_zoned(text) as i128, 0)
        }
        _ => fit_slowly(datum, digits, scale),
    }
}

#[inline(never)]
fn fit_slowly(datum: Datum<'_>, digits: u8, scale: i8) -> Option<Fitted> {
    match datum {
        Datum::Repeated(pattern) => {
            let text = pattern.repeat(usize::from(digits).div_ceil(pattern.len()));
            Some(from_text(&text, scale))
        }
        Datum::Text(text) | Datum::Group(text) => Some(from_text(text, scale)),
        _ => value(datum).fit(scale.into(), Rounding::Truncation),
    }
}

/// Text as a number. Spaces and commas are skipped, a leading sign and a point count, and anything else gives zero.
fn from_text(text: &[u8], scale: i8) -> Fitted {
    let (point, comma) = unit::point_and_comma();
    let (negative, text) = match text.trim_ascii_start() {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        rest => (false, rest),
    };
    let (mut magnitude, mut places) = (0, None);
    for &character in text {
        if places.is_some_and(|places| places >= scale) {
            break;
        } else if character.is_ascii_digit() {
            magnitude = magnitude % power_of_ten(37) * 10 + u128::from(character - b'0');
            places = places.map(|places| places + 1);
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
        Datum::Text(text) | Datum::Group(text) | Datum::Repeated(text) => crate::functions::numval(text),
    }
}

#[hot]
pub(crate) fn try_assign(slot: Slot<'_>, datum: Datum<'_>) -> Result<(), SizeError> {
    let result = |digits: u8, scale: i8| {
        let number = fit(datum, digits, scale).ok_or(SizeError)?;
        Ok(Fitted { negative: number.negative && number.magnitude != 0, ..number })
    };
    match slot {
        Slot::Stored(field, format) if format.encoding == Encoding::Float => to_float(field, datum)?,
        Slot::Stored(field, format) => {
            let number = result(format.digits, format.scale)?;
            if encoding::overflows(number, format) {
                return Err(SizeError);
            }
            encoding::store(field, format, number);
        }
        Slot::Edited(field, mask) if mask.is_numeric() => {
            let number = result(mask.editing.digits, mask.editing.scale)?;
            if number.is_huge || number.magnitude >= power_of_ten(mask.editing.digits.into()) {
                return Err(SizeError);
            }
            mask.edit_number(field, number);
        }
        _ => assign(slot, datum),
    }
    Ok(())
}
