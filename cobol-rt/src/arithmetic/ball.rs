//! A number known to about 30 digits, with a bound on its error.
//!
//! The centre is the sum of two floats (Dekker's double-length arithmetic). Every operation widens the radius by more
//! than it can be wrong, so the true number always lies inside.

use super::rounding::{Fitted, Remainder, Rounding, power_of_ten};
use super::value::Literal;
use std::cmp::Ordering;
use std::sync::LazyLock;

/// More than the relative error of one operation, which is a few times 2^-106.
const ERROR: f64 = 1.0 / (1_u128 << 99) as f64;
/// Covers the rounding of the radius itself.
const SLACK: f64 = 1.0 + 1.0 / (1_u64 << 40) as f64;
/// Within these, no part of a product or a quotient overflows or underflows.
const MAGNITUDES: std::ops::Range<f64> = 1e-100..1e100;

static TENTHS: LazyLock<[Option<Ball>; 39]> =
    LazyLock::new(|| std::array::from_fn(|places| Ball::whole(1).over(Ball::whole(power_of_ten(places as u32)))));

#[derive(Clone, Copy)]
pub(super) struct Ball {
    high: f64,
    low: f64,
    radius: f64,
}

/// The rounded sum, and exactly what it lacks.
fn two_sum(left: f64, right: f64) -> (f64, f64) {
    let sum = left + right;
    let taken = sum - left;
    (sum, (left - (sum - taken)) + (right - taken))
}

/// The rounded product, and exactly what it lacks.
fn two_product(left: f64, right: f64) -> (f64, f64) {
    let halves = |number: f64| {
        let spread = number * 134_217_729.0;
        let high = spread - (spread - number);
        (high, number - high)
    };
    let (product, (a, b), (c, d)) = (left * right, halves(left), halves(right));
    (product, ((a * c - product) + a * d + b * c) + b * d)
}

impl Ball {
    pub(super) fn new(high: f64, low: f64, radius: f64) -> Option<Self> {
        let (high, low) = two_sum(high, low);
        let radius = radius * SLACK + MAGNITUDES.start;
        (MAGNITUDES.contains(&high.abs()) && radius < MAGNITUDES.end).then_some(Self { high, low, radius })
    }

    fn whole(number: u128) -> Self {
        let (high, low) = match i64::try_from(number) {
            Ok(number) => two_sum((number & !0xffff_ffff) as f64, (number & 0xffff_ffff) as f64),
            Err(_) => (number as f64, number.wrapping_sub(number as f64 as u128) as i128 as f64),
        };
        Self { high, low, radius: high * ERROR }
    }

    pub(super) fn of(Literal { units, scale }: Literal) -> Option<Self> {
        let magnitude = Self::whole(units.unsigned_abs());
        if units < 0 { magnitude.negated() } else { magnitude }.shifted(scale.checked_neg()?)
    }

    /// The number times ten to the power of `places`.
    fn shifted(self, places: i32) -> Option<Self> {
        match places {
            _ if places == 0 || self.high == 0.0 => Some(self),
            1..=38 => self.times(Self::whole(power_of_ten(places as u32))),
            _ => self.times((*TENTHS.get(places.unsigned_abs() as usize)?)?),
        }
    }

    pub(super) fn negated(self) -> Self {
        Self { high: -self.high, low: -self.low, ..self }
    }

    pub(super) fn widened(self, error: f64) -> Self {
        Self { radius: (self.radius + error) * SLACK, ..self }
    }

    pub(super) fn plus(self, other: Self) -> Option<Self> {
        let (high, low) = two_sum(self.high, other.high);
        let error = (self.high.abs() + other.high.abs()) * ERROR;
        Self::new(high, low + (self.low + other.low), self.radius + other.radius + error)
    }

    pub(super) fn times(self, other: Self) -> Option<Self> {
        let (high, low) = two_product(self.high, other.high);
        let radius = (self.high.abs() + self.radius) * other.radius + other.high.abs() * self.radius;
        Self::new(high, low + (self.high * other.low + self.low * other.high), radius + high.abs() * ERROR)
    }

    pub(super) fn over(self, other: Self) -> Option<Self> {
        if other.radius * 2.0 >= other.high.abs() {
            return None;
        }
        let high = self.high / other.high;
        let (product, lacking) = two_product(high, other.high);
        let low = (((self.high - product) - lacking) + (self.low - high * other.low)) / other.high;
        let radius = (self.radius + high.abs() * other.radius) / (other.high.abs() - other.radius);
        Self::new(high, low, radius + high.abs() * ERROR)
    }

    pub(super) fn raised(self, exponent: u16) -> Option<Self> {
        (0..exponent.checked_ilog2()?).rev().try_fold(self, |power, bit| {
            let square = power.times(power)?;
            if exponent >> bit & 1 == 1 { square.times(self) } else { Some(square) }
        })
    }

    /// How the number compares with zero, if that is certain.
    pub(super) fn sign(self) -> Option<Ordering> {
        (self.high.abs() > self.radius * 2.0).then(|| self.high.total_cmp(&0.0))
    }

    /// The nearest float toward zero, if the number certainly lies between two.
    pub(super) fn to_f64(self) -> Option<f64> {
        let magnitude =
            if (self.low < 0.0) == (self.high < 0.0) { self.high.abs() } else { self.high.abs().next_down() };
        (self.low.abs() > self.radius).then_some(magnitude.copysign(self.high))
    }

    /// The number at a scale, if it is certainly neither on a step of that scale nor halfway between two.
    pub(super) fn fit(self, scale: i32, rounding: Rounding) -> Option<Fitted> {
        let negative = self.sign()?.is_lt();
        let Self { high, low, radius } = if negative { self.negated() } else { self }.shifted(scale)?;
        if high >= 4e18 {
            return None;
        }
        // Counted in halves, the boundaries are the whole numbers. Taking off the nearest one is exact.
        let nearest = |number: f64| (number + 0.5_f64.copysign(number)) as i64;
        let coarse = nearest(2.0 * high);
        let rest = (2.0 * high - coarse as f64) + 2.0 * low;
        let beyond = rest - nearest(rest) as f64;
        if beyond.abs() <= 4.0 * radius + rest.abs() * f64::EPSILON {
            return None;
        }
        let halves = coarse + nearest(rest) - i64::from(beyond < 0.0);
        let (whole, against_half) = (halves / 2, if halves % 2 == 1 { Ordering::Greater } else { Ordering::Less });
        let cut = Remainder { is_zero: false, against_half };
        let magnitude = whole as u128 + u128::from(rounding.carries(cut, negative, whole & 1 == 1)?);
        Some(Fitted { magnitude, negative: negative && magnitude != 0, is_huge: false })
    }
}
