//! Results that are not a plain 128-bit decimal: long products, powers, and whatever is built on a quotient.
//!
//! Big integers define these results, but they are slow. So an operation is only written down, with an estimate of
//! its result. The estimate nearly always settles the digits that a field receives. When it is too close to a
//! rounding boundary, as `1 / 3 * 3` is, the operations are carried out in full.

use super::ball::Ball;
use super::big::{self, Big, QUOTIENT_PLACES};
use super::rounding::{Fitted, Rounding, power_of_ten};
use super::value::{Literal, Value};
use std::cmp::Ordering;

/// A longer chain of operations is carried out, so that it takes neither much memory nor much stack.
const MAX_DEPTH: u8 = 32;
/// More than a quotient loses by being cut.
const QUOTIENT_ERROR: f64 = 2e-38;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Plus,
    Times,
    Over,
    Power,
}

#[derive(Clone)]
pub(crate) enum Wide {
    Known(Big),
    /// No result, as from a division by zero. It keeps the sign of the leftmost operand, and compares as beyond every
    /// number of that sign.
    Undefined(Ordering),
    /// A result that counts as a size error, and is stored all the same: `0 ** 0`, and what is built on it.
    Dubious(Big),
    /// A finite float that is not zero.
    Float(f64),
    Deferred(Deferred),
}

#[derive(Clone)]
pub(crate) struct Deferred {
    operation: Operation,
    operands: [Value; 2],
    estimate: Estimate,
    depth: u8,
}

#[derive(Clone, Copy)]
enum Estimate {
    Exact(Literal),
    Near(Ball),
}

impl Estimate {
    fn of(value: &Value) -> Option<Self> {
        match value.parts() {
            Ok((number, 1)) => Some(Self::Exact(number)),
            Ok((number, divisor)) => {
                Self::Exact(number).apply(Operation::Over, Self::Exact(Literal::new(divisor.into(), 0)))
            }
            Err(wide) => wide.estimate(),
        }
    }

    fn ball(self) -> Option<Ball> {
        match self {
            Self::Exact(number) => Ball::of(number),
            Self::Near(ball) => Some(ball),
        }
    }

    fn apply(self, operation: Operation, other: Self) -> Option<Self> {
        if let (Self::Exact(left), Self::Exact(right)) = (self, other)
            && let Some(result) = exactly(left, operation, right)
        {
            return Some(Self::Exact(result));
        }
        let left = self.ball()?;
        Some(Self::Near(match (operation, other) {
            (Operation::Plus, _) => left.plus(other.ball()?)?,
            (Operation::Times, Self::Exact(Literal { units: 0, .. })) => return Some(other),
            (Operation::Times, _) => left.times(other.ball()?)?,
            (Operation::Over, _) => left.over(other.ball()?)?.widened(QUOTIENT_ERROR),
            (Operation::Power, Self::Exact(Literal { units, scale: 0 })) => {
                // A long base could pass the limit on the size of a power, which only the full operation checks.
                let exponent = u16::try_from(units.unsigned_abs()).ok().filter(|&exponent| exponent <= 1000)?;
                let power = left.raised(exponent)?;
                if units < 0 { Ball::of(Literal::new(1, 0))?.over(power)?.widened(QUOTIENT_ERROR) } else { power }
            }
            (Operation::Power, _) => return None,
        }))
    }
}

/// The result, if it is a decimal that fits 128 bits.
fn exactly(left: Literal, operation: Operation, right: Literal) -> Option<Literal> {
    let (units, scale) = match operation {
        Operation::Plus => {
            let (left, right, scale) =
                Value::new(left.units, left.scale).aligned(&Value::new(right.units, right.scale))?;
            (left.checked_add(right)?, scale)
        }
        Operation::Times => (left.units.checked_mul(right.units)?, left.scale.checked_add(right.scale)?),
        Operation::Over => {
            // A quotient ends if the dividend takes every factor of the divisor other than 2 and 5.
            let (dividend, divisor) = (i64::try_from(left.units).ok()?, i64::try_from(right.units).ok()?);
            let twos = divisor.trailing_zeros();
            let (mut rest, mut fives) = (divisor.checked_shr(twos)?, 0);
            while rest % 5 == 0 {
                (rest, fives) = (rest / 5, fives + 1);
            }
            let places = twos.max(fives);
            let scale = left.scale.checked_sub(right.scale)?.checked_add(places as i32)?;
            if dividend.checked_rem(rest)? != 0 || places > 18 || scale > QUOTIENT_PLACES {
                return None;
            }
            (i128::from(dividend / rest) * i128::from(power_of_ten(places) as i64 / (divisor / rest)), scale)
        }
        Operation::Power => {
            let exponent = u8::try_from(right.units).ok().filter(|&exponent| exponent > 0 && right.scale == 0)?;
            (left.units.checked_pow(exponent.into())?, left.scale.checked_mul(exponent.into())?)
        }
    };
    Some(Literal::new(units, scale))
}

impl Wide {
    /// Nothing stands for an undefined result.
    pub(super) fn of(number: Option<Big>) -> Self {
        number.map_or(Self::Undefined(Ordering::Equal), Self::Known)
    }

    fn estimate(&self) -> Option<Estimate> {
        match self {
            Self::Known(_) | Self::Undefined(_) | Self::Dubious(_) => None,
            Self::Float(number) => Ball::new(*number, 0.0, 0.0).map(Estimate::Near),
            Self::Deferred(deferred) => Some(deferred.estimate),
        }
    }

    pub(super) fn to_big(&self) -> Option<Big> {
        match self {
            Self::Known(number) | Self::Dubious(number) => Some(number.clone()),
            Self::Undefined(_) => None,
            Self::Float(number) => Some(Big::from_f64(*number)),
            Self::Deferred(Deferred { operation, operands, .. }) => carry_out(*operation, operands),
        }
    }
}

fn carry_out(operation: Operation, [left, right]: &[Value; 2]) -> Option<Big> {
    let (left, right) = (left.to_big()?, right.to_big()?);
    match operation {
        Operation::Plus => left.plus(right),
        Operation::Times => left.times(right),
        Operation::Over => left.over(right),
        Operation::Power => left.raised(right),
    }
}

#[cold]
#[inline(never)]
pub(super) fn combine(left: Value, operation: Operation, right: Value) -> Box<Wide> {
    let depth_of = |value: &Value| if let Err(Wide::Deferred(deferred)) = value.parts() { deferred.depth } else { 0 };
    let depth = depth_of(&left).max(depth_of(&right)) + 1;
    let estimate = Estimate::of(&left).zip(Estimate::of(&right)).and_then(|(left, right)| left.apply(operation, right));
    let operands = [left, right];
    if let Some(estimate) = estimate.filter(|_| depth <= MAX_DEPTH) {
        return Box::new(Wide::Deferred(Deferred { operation, operands, estimate, depth }));
    }
    let is_dubious = operands.iter().any(Value::is_dubious)
        || (operation == Operation::Power && operands.iter().all(|operand| *operand == 0));
    Box::new(match carry_out(operation, &operands) {
        Some(number) if is_dubious => Wide::Dubious(number),
        Some(number) => Wide::Known(number),
        None => Wide::Undefined(compare(operands[0].clone(), Value::new(0, 0))),
    })
}

#[cold]
#[inline(never)]
pub(super) fn compare(left: Value, right: Value) -> Ordering {
    let beyond = |value: &Value| if let Err(Wide::Undefined(sign)) = value.parts() { *sign } else { Ordering::Equal };
    if beyond(&left) != beyond(&right) {
        return beyond(&left).cmp(&beyond(&right));
    }
    let estimated = || match (Estimate::of(&left)?, Estimate::of(&right)?) {
        (Estimate::Exact(left), Estimate::Exact(right)) => {
            let (left, right, _) = Value::new(left.units, left.scale).aligned(&Value::new(right.units, right.scale))?;
            Some(left.cmp(&right))
        }
        (left, right) => left.ball()?.plus(right.ball()?.negated())?.sign(),
    };
    estimated().unwrap_or_else(|| big::compare(left.to_big(), right.to_big()))
}

/// Takes a value in parts, so that the caller need not keep it in memory.
#[cold]
#[inline(never)]
pub(super) fn fit(
    number: Literal,
    divisor: u64,
    wide: Option<&Wide>,
    scale: i32,
    rounding: Rounding,
) -> Option<Fitted> {
    let estimated = match wide.and_then(Wide::estimate) {
        Some(Estimate::Exact(exact)) => return Value::new(exact.units, exact.scale).fit(scale, rounding),
        Some(Estimate::Near(ball)) => ball.fit(scale, rounding),
        None => None,
    };
    estimated.or_else(|| big::fit(big::assemble(number, divisor, wide), scale, rounding))
}

/// The nearest float toward zero, if the estimate settles it.
pub(super) fn estimate_float(value: &Value) -> Option<f64> {
    match (value.parts(), value.as_integer()) {
        (Err(Wide::Float(number)), _) => Some(*number),
        (_, Some(whole)) if whole.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 => Some(whole as f64),
        _ => Estimate::of(value)?.ball()?.to_f64(),
    }
}
