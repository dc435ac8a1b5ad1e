//! Roots, logarithms and trigonometry, worked in binary fixed point and rounded to 96 digits.

use super::big::{Big, ten_to};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::sync::LazyLock;

/// Fraction bits: about 190 digits, so that the rounded result is exact wherever the true one is short.
const BITS: u64 = 640;
const DIGITS: i32 = 96;

type Fixed = BigInt;

static LN_2: LazyLock<Fixed> = LazyLock::new(|| odd_series(one() / 3, false) * 2);
static PI: LazyLock<Fixed> = LazyLock::new(|| odd_series(one() / 5, true) * 16 - odd_series(one() / 239, true) * 4);

fn one() -> Fixed {
    BigInt::from(1) << BITS
}

fn multiply(left: &Fixed, right: &Fixed) -> Fixed {
    let product = left * right;
    // Cutting toward zero lets a shrinking term reach zero from either side.
    if product.is_negative() { -(-product >> BITS) } else { product >> BITS }
}

fn divide(left: Fixed, right: &Fixed) -> Option<Fixed> {
    (!right.is_zero()).then(|| (left << BITS) / right)
}

fn root(number: &Fixed) -> Fixed {
    (number << BITS).sqrt()
}

fn fixed(number: Big) -> Fixed {
    Big::new(number.units << BITS, number.scale).rescaled(0).units
}

fn decimal(number: Fixed) -> Big {
    const PLACES: i32 = 150;
    let units = multiply(&number, &ten_to(PLACES as u32));
    let spare = (units.magnitude().to_string().len() as i32 - DIGITS).max(PLACES - DIGITS - 20);
    let half = ten_to(spare as u32) / 2 * units.signum();
    Big::new(units + half, PLACES).rescaled(PLACES - spare).trimmed()
}

/// x + x³/3 + x⁵/5 + ..., which is atanh, or with alternating signs atan.
fn odd_series(x: Fixed, alternating: bool) -> Fixed {
    let square = multiply(&x, &x) * if alternating { -1 } else { 1 };
    let (mut sum, mut power, mut divisor) = (BigInt::zero(), x, 1_u32);
    while !power.is_zero() {
        sum += &power / divisor;
        power = multiply(&power, &square);
        divisor += 2;
    }
    sum
}

fn ln_fixed(x: Fixed) -> Option<Fixed> {
    if !x.is_positive() {
        return None;
    }
    let twos = x.bits() as i64 - BITS as i64;
    let reduced = if twos >= 0 { x >> twos } else { x << -twos };
    Some(odd_series(divide(&reduced - one(), &(reduced + one()))?, false) * 2 + &*LN_2 * twos)
}

fn exp_fixed(x: Fixed) -> Option<Fixed> {
    let twos = (&x / &*LN_2).to_i32().filter(|twos| *twos < 1 << 16)?;
    let reduced = x - &*LN_2 * twos;
    let (mut sum, mut term, mut n) = (BigInt::zero(), one(), 0_u32);
    while !term.is_zero() {
        sum += &term;
        n += 1;
        term = multiply(&term, &reduced) / n;
    }
    Some(if twos >= 0 { sum << twos } else { sum >> twos.unsigned_abs() })
}

fn sin_fixed(x: Fixed) -> Fixed {
    let x = x % (&*PI * 2);
    let square = -multiply(&x, &x);
    let (mut sum, mut term, mut n) = (BigInt::zero(), x, 1_u32);
    while !term.is_zero() {
        sum += &term;
        term = multiply(&term, &square) / ((n + 1) * (n + 2));
        n += 2;
    }
    sum
}

fn atan_fixed(mut x: Fixed) -> Option<Fixed> {
    // Each step halves the angle, so that the series converges quickly.
    for _ in 0..3 {
        let hypotenuse = root(&(one() + multiply(&x, &x)));
        x = divide(x, &(one() + hypotenuse))?;
    }
    Some(odd_series(x, true) * 8)
}

fn asin_fixed(x: Fixed) -> Option<Fixed> {
    let rest = one() - multiply(&x, &x);
    if rest.is_negative() { None } else { Some(atan_fixed(divide(x, &(one() + root(&rest)))?)? * 2) }
}

pub(crate) fn pi() -> Big {
    decimal(PI.clone())
}

pub(crate) fn fractional_power(base: Big, exponent: Big) -> Option<Big> {
    exp_fixed(multiply(&ln_fixed(fixed(base))?, &fixed(exponent))).map(decimal)
}

pub(crate) fn sqrt(x: Big) -> Option<Big> {
    (!x.is_negative()).then(|| decimal(root(&fixed(x))))
}

pub(crate) fn exp(x: Big) -> Option<Big> {
    exp_fixed(fixed(x)).map(decimal)
}

pub(crate) fn ln(x: Big) -> Option<Big> {
    ln_fixed(fixed(x)).map(decimal)
}

pub(crate) fn log10(x: Big) -> Option<Big> {
    divide(ln_fixed(fixed(x))?, &ln_fixed(one() * 10)?).map(decimal)
}

pub(crate) fn sin(x: Big) -> Option<Big> {
    Some(decimal(sin_fixed(fixed(x))))
}

pub(crate) fn cos(x: Big) -> Option<Big> {
    Some(decimal(sin_fixed(fixed(x) + &*PI / 2)))
}

pub(crate) fn tan(x: Big) -> Option<Big> {
    let x = fixed(x);
    divide(sin_fixed(x.clone()), &sin_fixed(x + &*PI / 2)).map(decimal)
}

pub(crate) fn asin(x: Big) -> Option<Big> {
    asin_fixed(fixed(x)).map(decimal)
}

pub(crate) fn acos(x: Big) -> Option<Big> {
    Some(decimal(&*PI / 2 - asin_fixed(fixed(x))?))
}

pub(crate) fn atan(x: Big) -> Option<Big> {
    atan_fixed(fixed(x)).map(decimal)
}
