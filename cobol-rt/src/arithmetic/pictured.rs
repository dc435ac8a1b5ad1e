//! Results of functions that show as an item does, and not as a computed number does.

use super::value::{Literal, Value};
use crate::data::form;
use crate::data::operand::{Datum, Source};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, MAX_DIGITS, Sign, Usage};

#[hot]
fn zoned(digits: u8, scale: i8, negative: bool) -> Format {
    let sign = if negative { Sign::LeadingSeparate } else { Sign::None };
    Format {
        size: digits + u8::from(negative),
        digits,
        scale,
        encoding: Encoding::Zoned,
        sign,
        is_mainframe: false,
        traps: false,
        is_lenient: false,
    }
}

/// The picture that a literal is written in.
#[hot]
fn written(Literal { units, scale }: Literal) -> Option<Format> {
    let digits = (units.unsigned_abs().checked_ilog10().unwrap_or(0) as i32).max(scale) + 1;
    (scale >= 0 && digits <= MAX_DIGITS as i32).then(|| zoned(digits as u8, scale as i8, units < 0))
}

impl Value {
    /// A numeric operand's value, which remembers the operand's picture until it takes part in arithmetic.
    #[hot]
    pub(crate) fn pictured(source: &impl Source) -> Self {
        let picture = match source.datum() {
            Datum::Stored(_, format) => Some(format),
            Datum::Literal(literal) => written(literal),
            Datum::Computed(value, _) => value.picture(),
            _ => Some(zoned(1, 0, false)),
        };
        form::number(source).with_picture(picture)
    }

    #[hot]
    pub(crate) fn shown_with_digits(self, digits: u8) -> Self {
        self.with_picture(Some(zoned(digits, 0, false)))
    }

    pub(crate) fn shown_as_float(self) -> Self {
        self.with_picture(Usage::Comp2.fixed_format(true))
    }

    /// The absolute value, with the same picture.
    #[hot]
    pub(crate) fn magnitude(self) -> Self {
        let picture = self.picture();
        if self < 0 { self.negated().with_picture(picture) } else { self }
    }
}
