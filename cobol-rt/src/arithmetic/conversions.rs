//! Values to and from Rust's own numbers and strings.

use super::big::{Big, ten_to};
use super::rounding::SizeError;
use super::value::Value;
use super::wide::{self, Wide};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::fmt;
use std::str::FromStr;

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Value {
            #[inline]
            fn from(number: $integer) -> Self {
                Self::new(number as i128, 0)
            }
        }

        /// Fails unless the value is a whole number that fits.
        impl TryFrom<Value> for $integer {
            type Error = SizeError;

            fn try_from(value: Value) -> Result<Self, SizeError> {
                let number = value.to_big().ok_or(SizeError)?.trimmed();
                Self::try_from(number.units).ok().filter(|_| number.scale == 0).ok_or(SizeError)
            }
        }
    )*};
}

from_integer!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

/// A string is not a plain decimal number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseValueError;

impl fmt::Display for ParseValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected a decimal number such as -12.50")
    }
}

impl std::error::Error for ParseValueError {}

/// Reads digits with an optional sign and point, such as `-12.50`.
impl FromStr for Value {
    type Err = ParseValueError;

    fn from_str(text: &str) -> Result<Self, ParseValueError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        let units = digits.parse::<BigInt>().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()));
        let (units, scale) = units.zip(i32::try_from(fraction.len()).ok()).ok_or(ParseValueError)?;
        Ok(Self::from_big(Some(Big::new(if text.starts_with('-') { -units } else { units }, scale))))
    }
}

#[cfg(feature = "decimal")]
impl crate::Numeric for rust_decimal::Decimal {
    fn value(self) -> Value {
        Value::new(self.mantissa(), self.scale() as i32)
    }
}

#[cfg(feature = "decimal")]
impl crate::Source for rust_decimal::Decimal {
    fn datum(&self) -> crate::data::operand::Datum<'_> {
        crate::data::operand::Datum::Literal(crate::Literal::new(self.mantissa(), self.scale() as i32))
    }
}

/// A finite float that is not zero as an odd number and a power of two.
fn decode(number: f64) -> (i64, i32) {
    let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(number);
    let zeros = mantissa.trailing_zeros();
    ((mantissa >> zeros) as i64 * i64::from(sign), i32::from(exponent) + zeros as i32)
}

impl Big {
    pub(super) fn from_f64(number: f64) -> Self {
        let (odd, exponent) = decode(number);
        match u32::try_from(-exponent) {
            Ok(places) => Self::new(BigInt::from(5).pow(places) * odd, places as i32),
            Err(_) => Self::new(BigInt::from(odd) << exponent, 0),
        }
    }
}

impl Value {
    /// The exact value of a float. Infinities and NaN count as zero.
    pub(crate) fn from_f64(number: f64) -> Self {
        if !number.is_finite() || number == 0.0 {
            return Self::new(0, 0);
        }
        match decode(number) {
            (odd, exponent @ 0..64) => Self::new(i128::from(odd) << exponent, 0),
            (odd, exponent @ -18..0) => Self::new(i128::from(odd) * 5_i128.pow(exponent.unsigned_abs()), -exponent),
            _ => Self::wide(Box::new(Wide::Float(number))),
        }
    }

    /// The nearest float toward zero, unless the value is undefined or out of range.
    pub fn to_f64(&self) -> Option<f64> {
        wide::estimate_float(self).or_else(|| self.work_out_float())
    }

    fn work_out_float(&self) -> Option<f64> {
        let number = self.to_big()?;
        let number = if number.scale < 0 { number.rescaled(0) } else { number };
        if number.units.is_zero() {
            return Some(0.0);
        }
        let divisor = ten_to(number.scale as u32);
        let shift = (divisor.bits() + 64).saturating_sub(number.units.bits());
        let quotient = (number.units.abs() << shift) / divisor;
        let spare = quotient.bits() - u64::from(f64::MANTISSA_DIGITS);
        let exponent = i32::try_from(spare as i64 - shift as i64).ok()?;
        let magnitude = (quotient >> spare).to_f64()? * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2);
        magnitude.is_finite().then_some(if number.is_negative() { -magnitude } else { magnitude })
    }
}

/// A plain decimal such as `-12.50`, or `undefined`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(number) = self.to_big() else {
            return f.pad("undefined");
        };
        let number = if (0..38).contains(&number.scale) { number } else { number.trimmed() };
        let places = number.scale as usize;
        let mut digits = format!("{:0>width$}", number.units.magnitude(), width = places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        f.pad_integral(!number.is_negative(), "", &digits)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
