//! `ROUNDED`, and the size error.

use super::value::{Numeric, Value};
use crate::data::form::Form;
use crate::data::operand::{Datum, Source};
use cobol_macros::hot;
use std::cmp::Ordering;
use std::fmt;

/// A result is too large for its field, or is undefined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeError;

impl fmt::Display for SizeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the result does not fit its field")
    }
}

impl std::error::Error for SizeError {}

/// `ROUNDED MODE`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    AwayFromZero,
    NearestAwayFromZero,
    NearestEven,
    NearestTowardZero,
    /// A result that would need rounding is a size error.
    Prohibited,
    TowardGreater,
    TowardLesser,
    Truncation,
}

/// A result that is rounded, not cut, when it is stored.
#[derive(Clone, Debug)]
pub struct Rounded(Value, Rounding);

/// `ROUNDED`: to the nearest value that the receiving field can hold, with halves going away from zero.
#[hot]
pub fn rounded(result: impl Numeric) -> Rounded {
    rounded_as(Rounding::NearestAwayFromZero, result)
}

#[hot]
pub fn rounded_as(mode: Rounding, result: impl Numeric) -> Rounded {
    Rounded(result.value(), mode)
}

impl Source for Rounded {
    const SENDS: Form = Form::Computed;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Computed(&self.0, self.1)
    }
}

/// A number at the scale of the field that is to receive it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fitted {
    pub magnitude: u128,
    pub negative: bool,
    /// The magnitude is only the low 38 digits.
    pub is_huge: bool,
}

/// What was cut from a magnitude.
#[derive(Clone, Copy)]
pub(crate) struct Remainder {
    pub is_zero: bool,
    pub against_half: Ordering,
}

impl Rounding {
    /// Whether a magnitude that was cut must grow by one. Nothing means that it may not be cut at all.
    #[hot]
    pub(crate) fn carries(self, cut: Remainder, negative: bool, is_odd: bool) -> Option<bool> {
        Some(match self {
            Self::Truncation => false,
            Self::NearestAwayFromZero => cut.against_half.is_ge(),
            Self::NearestTowardZero => cut.against_half.is_gt(),
            Self::NearestEven => cut.against_half.is_gt() || (cut.against_half.is_eq() && is_odd),
            Self::AwayFromZero => !cut.is_zero,
            Self::TowardGreater => !cut.is_zero && !negative,
            Self::TowardLesser => !cut.is_zero && negative,
            Self::Prohibited => return cut.is_zero.then_some(false),
        })
    }
}

const POWERS_OF_TEN: [u128; 39] = {
    let (mut powers, mut exponent) = ([1; 39], 1);
    while exponent < 39 {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

#[hot]
pub(crate) fn power_of_ten(exponent: u32) -> u128 {
    POWERS_OF_TEN[exponent as usize]
}
