//! Functions of one or two numbers.

use super::{bad_argument, whole};
use crate::arithmetic::big::Big;
use crate::arithmetic::transcendental;
use crate::{Numeric, Rounding, Source, Value};
use cobol_macros::hot;
use num_bigint::BigInt;

/// A greater factorial is refused, so that a wild argument cannot exhaust time and memory.
const MAX_FACTORIAL: i64 = 1000;

/// Zero in place of an undefined result.
#[hot]
pub(super) fn defined(result: Value) -> Value {
    if result.is_defined() { result } else { whole(bad_argument()) }
}

fn apply(function: fn(Big) -> Option<Big>, argument: Value) -> Value {
    defined(Value::from_big(argument.to_big().and_then(function)))
}

/// `ABS`. The result keeps the argument's picture.
#[hot]
pub fn abs(number: impl Numeric + Source) -> Value {
    Value::pictured(&number).magnitude()
}

/// `SIGN`: -1, 0 or 1.
#[hot]
pub fn sign(number: impl Numeric) -> Value {
    whole(number.value().compare(whole(0)) as i64)
}

/// `INTEGER`: the greatest whole number that is not above the argument.
#[hot]
pub fn integer(number: impl Numeric) -> Value {
    defined(number.value().round(0, Rounding::TowardLesser))
}

/// `INTEGER-PART`: the argument cut toward zero.
#[hot]
pub fn integer_part(number: impl Numeric) -> Value {
    defined(number.value().truncate(0))
}

/// `FRACTION-PART`
#[hot]
pub fn fraction_part(number: impl Numeric) -> Value {
    rem(number, 1)
}

/// `MOD`: the remainder that has the sign of the divisor.
#[hot]
pub fn modulo(dividend: impl Numeric, divisor: impl Numeric) -> Value {
    remainder(dividend.value(), divisor.value(), Rounding::TowardLesser)
}

/// `REM`: the remainder that has the sign of the dividend.
#[hot]
pub fn rem(dividend: impl Numeric, divisor: impl Numeric) -> Value {
    remainder(dividend.value(), divisor.value(), Rounding::Truncation)
}

#[hot]
fn remainder(dividend: Value, divisor: Value, rounding: Rounding) -> Value {
    #[inline(never)]
    fn in_general(dividend: Value, divisor: Value, rounding: Rounding) -> Value {
        defined(&dividend - (&dividend / &divisor).round(0, rounding) * divisor)
    }
    match (dividend.as_integer(), divisor.as_integer()) {
        (Some(dividend), Some(divisor @ 1..)) if rounding == Rounding::Truncation => whole(dividend % divisor),
        (Some(dividend), Some(divisor @ 1..)) => whole(dividend.rem_euclid(divisor)),
        _ => in_general(dividend, divisor, rounding),
    }
}

/// `FACTORIAL`, of 0 to 1000.
pub fn factorial(number: impl Numeric) -> Value {
    fn of(number: i64) -> Value {
        let product = (0..=MAX_FACTORIAL).contains(&number).then(|| (1..=number).product::<BigInt>());
        Value::from_big(Some(Big::new(product.unwrap_or_else(bad_argument), 0)))
    }
    of(number.to_i64())
}

/// `ANNUITY`: the payment, at the end of each period, that repays a loan of 1.
pub fn annuity(rate: impl Numeric, periods: impl Numeric) -> Value {
    fn of(rate: Value, periods: Value) -> Value {
        if rate < 0 || periods <= 0 || fraction_part(&periods) != 0 {
            whole(bad_argument())
        } else if rate == 0 {
            1 / periods
        } else {
            defined(&rate / (1 - (&rate + 1).power(-periods)))
        }
    }
    of(rate.value(), periods.value())
}

/// `PI`, to 96 digits.
pub fn pi() -> Value {
    Value::from_big(Some(transcendental::pi()))
}

/// `E`, to 96 digits.
pub fn e() -> Value {
    exp(1)
}

/// `EXP10`: ten to the power of the argument.
pub fn exp10(exponent: impl Numeric) -> Value {
    defined(whole(10).power(exponent))
}

macro_rules! transcendental {
    ($($name:ident $function:ident $doc:literal)*) => {$(
        #[doc = concat!($doc, " The result has 96 digits, unless fewer are exact.")]
        pub fn $name(argument: impl Numeric) -> Value {
            apply(transcendental::$function, argument.value())
        }
    )*};
}

transcendental! {
    sqrt sqrt "`SQRT`."
    exp exp "`EXP`."
    log ln "`LOG`: the natural logarithm."
    log10 log10 "`LOG10`."
    sin sin "`SIN` of an angle in radians."
    cos cos "`COS` of an angle in radians."
    tan tan "`TAN` of an angle in radians."
    asin asin "`ASIN`, in radians."
    acos acos "`ACOS`, in radians."
    atan atan "`ATAN`, in radians."
}
