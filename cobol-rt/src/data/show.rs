//! Operands as characters: for a move to text, for `DISPLAY`, and for `Debug`.

use super::operand::{Datum, Slot, Source};
use super::shape::{Item, Kind, Shape};
use super::slice::Buffer;
use super::{assign, charset, class, encoding, invalid};
use crate::run::unit;
use crate::{Numeric, Value};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, Sign};
use std::fmt;

/// What a move to an alphanumeric item would send. A number gives its digits and no sign, which `spare` then holds.
#[hot]
pub(crate) fn characters<'a>(datum: Datum<'a>, spare: &'a mut Option<Buffer>) -> &'a [u8] {
    let is_plain = match datum {
        Datum::Stored(_, format) => format.encoding == Encoding::Zoned && !format.is_signed() && format.scale >= 0,
        _ => true,
    };
    match datum.stored() {
        Some(bytes) if is_plain => bytes,
        _ => spare.insert(digits(datum)),
    }
}

#[hot]
pub(crate) fn with_characters<T>(datum: Datum<'_>, read: impl FnOnce(&[u8]) -> T) -> T {
    read(characters(datum, &mut None))
}

/// A number's digits, without sign or point.
pub(crate) fn digits(datum: Datum<'_>) -> Buffer {
    match datum {
        Datum::Stored(bytes, format) => {
            let mut digits = stored_digits(bytes, format).0;
            digits.extend(std::iter::repeat_n(charset::ZERO, usize::try_from(-format.scale).unwrap_or(0)));
            digits
        }
        Datum::Literal(literal) => {
            Buffer::from_slice(&charset::encode(literal.units.unsigned_abs().to_string().as_bytes()))
        }
        Datum::Computed(value, _) => match value.picture().filter(|format| format.encoding != Encoding::Float) {
            Some(format) => digits(Datum::Stored(&result_bytes(value), format)),
            None => result_digits(value).0,
        },
        _ => datum.stored().unwrap_or_default().into(),
    }
}

/// The picture's digits of a stored number, and whether it is below zero.
fn stored_digits(bytes: &[u8], format: Format) -> (Buffer, bool) {
    let mut digits = Buffer::from_buf_and_len([0; _], format.digits.into());
    encoding::put_digits(&mut digits, bytes, format);
    let is_zero = || digits.iter().all(|&digit| digit == charset::ZERO);
    let negative = encoding::has_minus(bytes, format) && !(format.is_decimal() && is_zero());
    (digits, negative)
}

/// A function's result as an item of its picture would hold it, or else its digits.
pub(crate) fn result_bytes(value: &Value) -> Buffer {
    let Some(format) = value.picture() else {
        return result_digits(value).0;
    };
    let mut bytes = Buffer::from_elem(0, format.size.into());
    assign::assign(Slot::Stored(&mut bytes, format), value.datum());
    bytes
}

/// The digits of a function's result, its scale and whether it is below zero.
///
/// It has nine digits if it fits 32 bits, twenty if it fits 64, and else as many as its bits could need.
fn result_digits(value: &Value) -> (Buffer, i32, bool) {
    let number = value.to_big().unwrap_or_default().trimmed();
    let negative = number.is_negative();
    let width = match (number.units.bits() + u64::from(negative), number.scale) {
        (..=32, ..=9) => 9,
        (..=64, ..=18) => 20,
        (_, scale) => (scale as usize).max((number.units.bits() as f64 * std::f64::consts::LOG10_2) as usize + 1),
    };
    (
        Buffer::from_slice(&charset::encode(format!("{:0>width$}", number.units.magnitude()).as_bytes())),
        number.scale,
        negative,
    )
}

fn push_decimal(line: &mut Vec<u8>, digits: &[u8], scale: i32) {
    let digits = &*charset::decode(digits);
    let Ok(places @ 1..) = usize::try_from(scale) else {
        line.extend_from_slice(digits);
        return line.extend(std::iter::repeat_n(b'0', scale.unsigned_abs() as usize));
    };
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    line.extend_from_slice(whole);
    line.push(unit::point_and_comma().0);
    line.extend(std::iter::repeat_n(b'0', places - fraction.len()));
    line.extend_from_slice(fraction);
}

/// As C's `%.*G`, with an exponent that is not padded.
fn float_text(number: f64, precision: usize) -> String {
    if !number.is_finite() {
        return number.to_string().to_uppercase();
    }
    let scientific = format!("{number:.*E}", precision - 1);
    let (mantissa, exponent) = scientific.split_once('E').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let trim = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text.to_owned() }
    };
    if (-4..precision as i32).contains(&exponent) {
        trim(&format!("{number:.*}", (precision as i32 - 1 - exponent) as usize))
    } else {
        format!("{}E{exponent:+}", trim(mantissa))
    }
}

fn push_stored(line: &mut Vec<u8>, bytes: &[u8], format: Format) {
    let text = match format.encoding {
        _ if format.is_mainframe => return super::mainframe::push(line, bytes, format),
        Encoding::Float => float_text(encoding::float(bytes), if bytes.len() == 4 { 8 } else { 16 }),
        Encoding::Pointer => format!("{:#018x}", encoding::units(bytes, format)),
        Encoding::Native => {
            let (units, width) = (encoding::units(bytes, format), [3, 5, 8, 10, 13, 15, 17, 20][bytes.len() - 1]);
            if format.is_signed() { format!("{units:+0width$}", width = width + 1) } else { format!("{units:0width$}") }
        }
        _ => {
            let (mut digits, negative) = stored_digits(bytes, format);
            let is_invalid = invalid::is_invalid(bytes, format);
            if is_invalid {
                for (digit, place) in digits.iter_mut().rev().zip(0..) {
                    *digit = invalid::shown(invalid::edited(*digit, place < format.scale));
                }
            }
            let (sign, start) = (if negative { b'-' } else { b'+' }, line.len());
            line.extend((format.is_signed() && format.sign != Sign::TrailingSeparate).then_some(sign));
            push_decimal(line, &digits, format.scale.into());
            if is_invalid {
                line.extract_if(start.., |byte| *byte == 0).for_each(drop);
            }
            return line.extend((format.sign == Sign::TrailingSeparate).then_some(sign));
        }
    };
    line.extend_from_slice(text.as_bytes());
}

/// Appends an operand as `DISPLAY` shows it.
pub(crate) fn push(line: &mut Vec<u8>, datum: Datum<'_>) {
    match datum {
        Datum::Stored(bytes, format) => push_stored(line, bytes, format),
        Datum::Literal(literal) => line.extend_from_slice(literal.value().to_string().as_bytes()),
        Datum::Computed(value, _) if let Some(format) = value.picture() => {
            push_stored(line, &result_bytes(value), format);
        }
        Datum::Computed(value, _) => {
            let (digits, scale, negative) = result_digits(value);
            line.extend(negative.then_some(b'-'));
            push_decimal(line, &digits, scale);
        }
        _ => line.extend_from_slice(&charset::decode(datum.stored().unwrap_or_default())),
    }
}

fn shown(datum: Datum<'_>) -> String {
    let mut line = Vec::new();
    push(&mut line, datum);
    String::from_utf8_lossy(&line).into_owned()
}

pub(crate) fn trimmed(datum: Datum<'_>) -> String {
    shown(datum).trim_end_matches(' ').to_owned()
}

pub(crate) fn format(datum: Datum<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(&shown(datum))
}

pub(crate) fn quoted(bytes: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "\"{}\"", charset::as_latin(bytes).escape_ascii())
}

pub fn debug<T: Item>(item: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fmt::Debug::fmt(&Described(T::SHAPE, bytemuck::bytes_of(item)), f)
}

struct Described<'a>(&'static Shape, &'a [u8]);

impl fmt::Debug for Described<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(shape, bytes) = *self;
        match &shape.kind {
            Kind::Number(format) if class::is_numeric(shape.datum(bytes)) => {
                write!(f, "{}", encoding::load(bytes, *format))
            }
            Kind::Number(_) => write!(f, "Invalid(\"{}\")", bytes.escape_ascii()),
            Kind::Text { .. } | Kind::Edited(_) => quoted(bytes, f),
            Kind::National { .. } => write!(f, "{:?}", crate::national::decoded(bytes)),
            Kind::Table { element } => {
                f.debug_list().entries(bytes.chunks(element.size).map(|bytes| Described(element, bytes))).finish()
            }
            Kind::Group { name, members, .. } => {
                let (mut record, mut at) = (f.debug_struct(name), 0);
                for member in *members {
                    if !member.name.is_empty() {
                        record.field(member.name, &Described(member.shape, &bytes[at..at + member.shape.size]));
                    }
                    at += member.shape.size;
                }
                record.finish()
            }
        }
    }
}
