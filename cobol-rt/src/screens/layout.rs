//! The characters of a field: from a value by its picture, and back from what was typed.

use super::device::Point;
use crate::data::assign::{self, assign};
use crate::data::editing::Mask;
use crate::data::operand::{Datum, Slot};
use crate::data::{encoding, show};
use crate::run::fault::fault;
use crate::run::unit::{self, REGISTERS};
use crate::{Literal, Numeric};
use cobol_picture::{Category, Encoding, Format, Notation, Picture, Sign, Usage};
use std::cell::RefCell;
use std::collections::HashMap;

/// A `PICTURE` clause, and those that go with it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Clauses {
    pub picture: Option<&'static str>,
    pub sign: Option<Sign>,
    pub is_justified: bool,
    pub is_blank_when_zero: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub size: usize,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Text,
    Justified,
    /// Always zoned.
    Number(Format),
    Edited(&'static Mask),
}

/// The same digits as characters. A binary or packed number shows its sign after them.
fn zoned(format: Format) -> Format {
    if format.encoding == Encoding::Zoned {
        return format;
    }
    let (digits, scale) = if format.encoding == Encoding::Float { (18, 6) } else { (format.digits, format.scale) };
    let sign = if format.is_signed() { Sign::TrailingSeparate } else { Sign::None };
    Format {
        size: digits + u8::from(format.is_signed()),
        digits,
        scale,
        encoding: Encoding::Zoned,
        sign,
        is_mainframe: false,
        traps: false,
        is_lenient: false,
    }
}

impl Layout {
    /// The layout that a field's own clauses give it, if it has a picture.
    #[track_caller]
    pub fn described(clauses: Clauses) -> Option<Self> {
        thread_local!(static KNOWN: RefCell<HashMap<(Clauses, u8, bool), Layout>> = RefCell::default());
        let (text, registers) = (clauses.picture?, REGISTERS.get());
        let key = (clauses, registers.currency, registers.decimal_comma);
        if let Some(known) = KNOWN.with_borrow(|known| known.get(&key).copied()) {
            return Some(known);
        }
        let notation = Notation { currency: registers.currency, decimal_comma: registers.decimal_comma };
        match Self::parse(text, clauses, notation) {
            Ok(layout) => Some(KNOWN.with_borrow_mut(|known| *known.entry(key).or_insert(layout))),
            Err(reason) => fault(format_args!("invalid picture `{text}`: {reason}")),
        }
    }

    fn parse(text: &str, clauses: Clauses, notation: Notation) -> Result<Self, String> {
        let symbols: Vec<u8> = text.chars().map(|symbol| u8::try_from(symbol).unwrap_or(b'?')).collect();
        let picture = Picture::parse(&symbols, notation).map_err(|reason| reason.to_string())?;
        let kind = match picture.category {
            Category::Alphabetic | Category::Alphanumeric if clauses.is_justified => Kind::Justified,
            Category::Alphabetic | Category::Alphanumeric => Kind::Text,
            Category::Numeric if !clauses.is_blank_when_zero => {
                let format = Format::new(&picture, Usage::Display, clauses.sign.unwrap_or(Sign::None))?;
                return Ok(Self { size: format.size.into(), kind: Kind::Number(format) });
            }
            _ => {
                let symbols = picture.mask().into_iter().flat_map(|(symbol, count)| std::iter::repeat_n(symbol, count));
                let editing = picture.editing(notation, clauses.is_blank_when_zero);
                Kind::Edited(Mask::leak(symbols.collect(), editing))
            }
        };
        Ok(Self { size: picture.size, kind })
    }

    /// The layout that a receiving item has itself.
    pub fn of(slot: &Slot<'_>) -> Self {
        match slot {
            Slot::Text(bytes) | Slot::Group(bytes) => Self::text(bytes.len()),
            Slot::Justified(bytes) => Self { size: bytes.len(), kind: Kind::Justified },
            Slot::Stored(_, format) => Self { size: zoned(*format).size.into(), kind: Kind::Number(zoned(*format)) },
            Slot::Edited(bytes, mask) => Self { size: bytes.len(), kind: Kind::Edited(mask) },
        }
    }

    pub fn text(size: usize) -> Self {
        Self { size, kind: Kind::Text }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self.kind, Kind::Number(_)) || matches!(self.kind, Kind::Edited(mask) if mask.is_numeric())
    }

    /// The format of a number that is not edited.
    pub fn format(self) -> Option<Format> {
        if let Kind::Number(format) = self.kind { Some(format) } else { None }
    }

    pub fn is_signed(self) -> bool {
        match self.kind {
            Kind::Number(format) => format.is_signed(),
            Kind::Edited(mask) => {
                mask.editing.floating == b'+'
                    || mask.editing.floating == b'-'
                    || mask.symbols.iter().any(|symbol| b"+-CD".contains(symbol))
            }
            Kind::Text | Kind::Justified => false,
        }
    }

    /// The number of places before the decimal point, and whether the point takes a place itself.
    pub fn point(self) -> Option<(usize, bool)> {
        let implied = |end: usize, scale: i8| end.checked_sub(usize::try_from(scale).ok().filter(|&scale| scale > 0)?);
        match self.kind {
            Kind::Number(format) => Some((implied(encoding::zoned_layout(format).0.end, format.scale)?, false)),
            Kind::Edited(mask) if mask.is_numeric() => match mask.symbols.iter().position(|&symbol| symbol == b'.') {
                Some(at) => Some((at, true)),
                None => {
                    let last = mask.symbols.iter().rposition(|symbol| b"9Z".contains(symbol))?;
                    Some((implied(last + 1, mask.editing.scale)?, false))
                }
            },
            _ => None,
        }
    }

    /// `MOVE` of a value to the field.
    pub fn filled(self, value: Datum<'_>) -> Vec<u8> {
        let mut bytes = vec![b' '; self.size];
        let slot = match self.kind {
            Kind::Text => Slot::Text(&mut bytes),
            Kind::Justified => Slot::Justified(&mut bytes),
            Kind::Number(format) => Slot::Stored(&mut bytes, format),
            Kind::Edited(mask) => Slot::Edited(&mut bytes, mask),
        };
        assign(slot, value);
        bytes
    }

    pub fn empty(self) -> Vec<u8> {
        self.filled(if self.is_numeric() { Datum::Zero } else { Datum::Text(b" ") })
    }

    /// The field's characters as a sender.
    pub fn datum(self, bytes: &[u8]) -> Datum<'_> {
        match self.kind {
            Kind::Number(format) => Datum::Stored(bytes, format),
            Kind::Edited(mask) if mask.is_numeric() => Datum::Edited(bytes, mask),
            // Text that has its insertion characters already must not be edited again.
            Kind::Edited(_) => Datum::Group(bytes),
            Kind::Text | Kind::Justified => Datum::Text(bytes),
        }
    }

    /// The field's characters for text that was typed freely.
    pub fn converted(self, typed: &[u8]) -> Vec<u8> {
        if self.is_numeric() {
            return self.filled(Datum::Literal(convert(typed)));
        }
        self.filled(Datum::Text(typed.trim_ascii_end()))
    }

    /// The field's characters for text that was typed over its own, place by place.
    pub fn overtyped(self, typed: &[u8]) -> Vec<u8> {
        let mut typed = typed.to_vec();
        match self.kind {
            Kind::Edited(mask) if !mask.is_numeric() => {
                typed.resize(self.size, b' ');
                return typed;
            }
            Kind::Number(format) if format.is_signed() => {
                let overpunched = typed.iter_mut().find(|byte| (b'p'..=b'y').contains(byte));
                let sign = overpunched.map(|digit| *digit = plain_digit(*digit)).map(|()| b'-');
                typed.extend(sign);
            }
            _ => {}
        }
        let point = unit::point_and_comma().0;
        if let Some((at, _)) = self.point().filter(|&(at, _)| at <= typed.len() && !typed.contains(&point)) {
            typed.insert(at, point);
        }
        self.converted(&typed)
    }
}

/// A digit without its overpunched sign.
pub(super) fn plain_digit(digit: u8) -> u8 {
    digit & !encoding::NEGATIVE
}

/// The number in text. The last sign and the last point count, and whatever else is not a digit is dropped.
pub(super) fn convert(text: &[u8]) -> Literal {
    let point = unit::point_and_comma().0;
    let last_sign = text.iter().rfind(|byte| b"+-".contains(byte));
    let is_credit = [b"CR", b"DB"].iter().any(|suffix| text.trim_ascii_end().ends_with(*suffix));
    let (whole, fraction) = text.split_at(text.iter().rposition(|&byte| byte == point).unwrap_or(text.len()));
    // An `i128` holds 38 digits. Those that go are the ones that a MOVE would be first to cut.
    let whole: Vec<u8> = whole.iter().copied().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').collect();
    let whole = &whole[whole.len().saturating_sub(38)..];
    let fraction: Vec<u8> = fraction.iter().copied().filter(u8::is_ascii_digit).take(38 - whole.len()).collect();
    let units = whole.iter().chain(&fraction).fold(0, |units: i128, digit| units * 10 + i128::from(digit - b'0'));
    Literal::new(if last_sign == Some(&b'-') || is_credit { -units } else { units }, fraction.len() as i32)
}

/// A receiving item as a sender.
pub(super) fn contents<'a>(slot: &'a Slot<'_>) -> Datum<'a> {
    match slot {
        Slot::Text(bytes) | Slot::Justified(bytes) => Datum::Text(bytes),
        Slot::Stored(bytes, format) => Datum::Stored(bytes, *format),
        Slot::Edited(bytes, mask) if mask.is_numeric() => Datum::Edited(bytes, mask),
        Slot::Group(bytes) | Slot::Edited(bytes, _) => Datum::Group(bytes),
    }
}

/// What a field with no picture shows: an item's own bytes, if they are characters.
pub(super) fn characters(value: Datum<'_>) -> Vec<u8> {
    match value {
        Datum::Stored(_, format) if !matches!(format.encoding, Encoding::Float | Encoding::Pointer) => {
            Layout { size: zoned(format).size.into(), kind: Kind::Number(zoned(format)) }.filled(value)
        }
        _ => {
            let mut shown = Vec::new();
            show::push(&mut shown, value);
            shown
        }
    }
}

fn position_base(value: Datum<'_>) -> i64 {
    if show::with_characters(value, <[u8]>::len) == 6 { 1000 } else { 100 }
}

pub(super) fn split_position(position: Datum<'_>) -> (i64, i64) {
    let (number, base) = (assign::value(position).to_i64(), position_base(position));
    (number / base, number % base)
}

pub(super) fn store_position(slot: Slot<'_>, point: Point) {
    let base = position_base(contents(&slot));
    let width = base.ilog10() as usize;
    let digits = format!("{:0width$}{:0width$}", point.line.min(base - 1), point.column.min(base - 1));
    assign(slot, Datum::Text(digits.as_bytes()));
}
