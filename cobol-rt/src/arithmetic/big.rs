//! Decimals of any size: the slow path, and the definition that the fast paths must agree with.
//!
//! An operation gives nothing when its result is undefined.

use super::rounding::{Fitted, Remainder, Rounding, power_of_ten};
use super::transcendental;
use super::value::Literal;
use super::wide::Wide;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

/// The decimal places that a quotient has beyond those of its operands.
pub(super) const QUOTIENT_PLACES: i32 = 38;
/// A power with more bits than this is undefined, so that a wild exponent cannot exhaust memory.
const MAX_POWER_BITS: u64 = 1 << 22;

/// `units` times ten to the minus `scale`.
#[derive(Clone, Default)]
pub(crate) struct Big {
    pub units: BigInt,
    pub scale: i32,
}

pub(crate) fn ten_to(exponent: u32) -> BigInt {
    if exponent <= 38 { power_of_ten(exponent).into() } else { BigInt::from(5).pow(exponent) << exponent }
}

impl Big {
    pub(crate) fn new(units: impl Into<BigInt>, scale: i32) -> Self {
        Self { units: units.into(), scale }
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.units.is_negative()
    }

    /// The number at another scale, cut toward zero.
    pub(crate) fn rescaled(self, scale: i32) -> Self {
        let units = match scale.cmp(&self.scale) {
            Ordering::Equal => self.units,
            Ordering::Greater => self.units * ten_to(scale.abs_diff(self.scale)),
            Ordering::Less => self.units / ten_to(scale.abs_diff(self.scale)),
        };
        Self { units, scale }
    }

    pub(super) fn rounded(self, scale: i32, rounding: Rounding) -> Option<Big> {
        if scale >= self.scale {
            return Some(self.rescaled(scale));
        }
        let divisor = ten_to(scale.abs_diff(self.scale));
        let (quotient, rest) = self.units.div_rem(&divisor);
        let cut = Remainder { is_zero: rest.is_zero(), against_half: (rest.abs() << 1_u8).cmp(&divisor) };
        let carries = rounding.carries(cut, self.is_negative(), quotient.is_odd())?;
        Some(Self::new(if carries { quotient + self.units.signum() } else { quotient }, scale))
    }

    /// The same number with no more decimal places than it needs.
    pub(crate) fn trimmed(mut self) -> Self {
        if self.scale < 0 || self.units.is_zero() {
            return self.rescaled(0);
        }
        while self.scale > 0 && self.units.is_even() && (&self.units % 5_u8).is_zero() {
            self.units /= 10_u8;
            self.scale -= 1;
        }
        self
    }

    pub(crate) fn plus(self, other: Self) -> Option<Big> {
        let scale = self.scale.max(other.scale);
        Some(Self::new(self.rescaled(scale).units + other.rescaled(scale).units, scale))
    }

    pub(crate) fn times(self, other: Self) -> Option<Big> {
        Some(Self::new(self.units * other.units, self.scale.checked_add(other.scale)?))
    }

    pub(crate) fn over(self, other: Self) -> Option<Big> {
        if other.units.is_zero() {
            return None;
        }
        let scale = self.scale - other.scale;
        let shift = QUOTIENT_PLACES + (-scale).max(0);
        Some(Self::new(self.units * ten_to(shift as u32) / other.units, scale + shift))
    }

    pub(super) fn raised(self, exponent: Self) -> Option<Big> {
        let (base, exponent) = (self.trimmed(), exponent.trimmed());
        if base.units.is_zero() {
            return Some(Self::new(u8::from(exponent.units.is_zero()), 0));
        }
        if exponent.scale > 0 {
            return transcendental::fractional_power(base, exponent);
        }
        if base.scale == 0 && base.units.magnitude().bits() == 1 {
            return Some(if exponent.units.is_odd() { base } else { Self::new(1, 0) });
        }
        let times = exponent.units.magnitude().to_u32()?;
        if (base.units.bits() + base.scale as u64) * u64::from(times) > MAX_POWER_BITS {
            return None;
        }
        let power = Self::new(base.units.pow(times), base.scale * times as i32);
        if exponent.is_negative() { Self::new(1, 0).over(power).map(Self::trimmed) } else { Some(power) }
    }
}

#[cold]
pub(crate) fn assemble(Literal { units, scale }: Literal, divisor: u64, wide: Option<&Wide>) -> Option<Big> {
    match wide {
        Some(wide) => wide.to_big(),
        None if divisor == 1 => Some(Big::new(units, scale)),
        None => Big::new(units, scale).over(Big::new(divisor, 0)),
    }
}

#[cold]
pub(crate) fn compare(left: Option<Big>, right: Option<Big>) -> Ordering {
    let (left, right) = (left.unwrap_or_default(), right.unwrap_or_default());
    let scale = left.scale.max(right.scale);
    left.rescaled(scale).units.cmp(&right.rescaled(scale).units)
}

#[cold]
pub(crate) fn fit(number: Option<Big>, scale: i32, rounding: Rounding) -> Option<Fitted> {
    let number = number?.rounded(scale, rounding)?;
    let (negative, magnitude) = (number.is_negative(), number.units.abs());
    Some(match magnitude.to_u128() {
        Some(magnitude) => Fitted { magnitude, negative, is_huge: false },
        None => Fitted { magnitude: (magnitude % ten_to(38)).to_u128()?, negative, is_huge: true },
    })
}
