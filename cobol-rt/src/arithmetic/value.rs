//! An intermediate result, and the fast paths of the four operations.

use super::big::{self, Big};
use super::rounding::{Fitted, Remainder, Rounding, power_of_ten};
use super::wide::{self, Operation, Wide};
use crate::data::form::Form;
use crate::data::operand::{Datum, Source};
use cobol_macros::hot;
use cobol_picture::Format;
use std::cmp::Ordering;

/// An exact decimal constant, written `dec!(1.5)`.
#[derive(Clone, Copy, Debug)]
pub struct Literal {
    pub(crate) units: i128,
    pub(crate) scale: i32,
}

impl Literal {
    /// `units` times ten to the minus `scale`.
    #[hot]
    pub const fn new(units: i128, scale: i32) -> Self {
        Self { units, scale }
    }
}

/// The result of arithmetic, before it is stored.
///
/// Sums, differences and products are exact. A quotient has 38 more decimal places than its dividend less its
/// divisor. A division by zero gives an undefined value, which no field accepts.
///
/// ```
/// # use cobol_rt::prelude::*;
/// let mut price = <pic!("S9(5)V99", comp_3)>::default();
/// price.set(Value::from(1999_u32) / 100);
/// assert_eq!(price.to_i64(), 19);
/// assert_eq!((price * 2).to_string(), "39.98");
/// assert_eq!((price - dec!(0.49)).to_f64(), Some(19.5));
///
/// price.set("-12.5".parse::<Value>()?);
/// assert_eq!(price.to_text(), "-00012.50");
/// assert_eq!(i128::try_from(price * 2), Ok(-25));
/// assert_eq!(u8::try_from(price * 2), Err(SizeError));
/// # Ok::<(), cobol_rt::ParseValueError>(())
/// ```
#[derive(Clone)]
pub struct Value {
    units: i128,
    scale: i32,
    /// A division that waits for the receiver's scale. It is positive, and 1 when there is none.
    divisor: u64,
    /// When present, this is the whole value and the other fields mean nothing.
    wide: Option<Box<Wide>>,
    /// How the result of a function shows, if it is not as a computed number.
    picture: Option<Format>,
}

/// Anything that can take part in arithmetic or be a subscript.
pub trait Numeric: Sized {
    fn value(self) -> Value;

    /// The whole part. What does not fit gives the nearest limit, and what is undefined gives zero.
    #[hot]
    fn to_i64(self) -> i64 {
        let value = self.value();
        if value.is_plain() && value.scale == 0 {
            return value.units.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        }
        value.rebuilt().whole_part()
    }

    /// The whole number that this equals in a comparison. A field of spaces is not zero there, as it is in arithmetic.
    ///
    /// ```
    /// # use cobol_rt::prelude::*;
    /// let mut code = <pic!("99")>::default();
    /// code.set(SPACES);
    /// assert!(code != 0 && code.to_compared() != 0);
    /// assert_eq!(code.to_i64(), 0);
    /// ```
    #[hot]
    #[track_caller]
    fn to_compared(self) -> i64 {
        self.to_i64()
    }

    /// `**`
    #[hot]
    fn power(self, exponent: impl Numeric) -> Value {
        Value::wide(wide::combine(self.value(), Operation::Power, exponent.value()))
    }

    /// An intermediate result that keeps only `places` decimal places. The rest are dropped, not rounded.
    ///
    /// ```
    /// # use cobol_rt::prelude::*;
    /// assert_eq!(((dec!(2) / 3).truncated(2) * 100).to_i64(), 66);
    /// ```
    #[hot]
    fn truncated(self, places: i32) -> Value {
        self.value().truncate(places)
    }

    /// An intermediate result that keeps only `digits` integer places. The higher ones are lost.
    #[hot]
    fn low_order(self, digits: i32) -> Value {
        self.remainder(Value::new(1, -digits), 0)
    }

    #[doc(hidden)]
    #[hot]
    fn to_double(self) -> Option<f64> {
        let value = self.value();
        // Both are then exact as floats, so their quotient is the nearest one.
        let is_small = value.is_plain()
            && value.units.unsigned_abs() < 1 << f64::MANTISSA_DIGITS
            && (0..=22).contains(&value.scale);
        if is_small { Some(value.units as f64 / power_of_ten(value.scale as u32) as f64) } else { value.to_f64() }
    }

    /// The remainder of a `DIVIDE` whose quotient is cut to `places` decimal places.
    #[hot]
    fn remainder(self, divisor: impl Numeric, places: i32) -> Value {
        let (dividend, divisor) = (self.value(), divisor.value());
        let quotient = dividend.clone().over(divisor.clone()).truncate(places);
        dividend.plus(quotient.times(divisor).negated())
    }

    /// The number as a [`rust_decimal::Decimal`], if it is defined and has at most 28 digits.
    ///
    /// ```
    /// # use cobol_rt::prelude::*;
    /// use rust_decimal::Decimal;
    ///
    /// let mut price = <pic!("S9(5)V99", comp_3)>::default();
    /// price.set(Decimal::new(1999, 2));
    /// assert_eq!((price * Decimal::TWO).to_decimal(), Some(Decimal::new(3998, 2)));
    /// assert_eq!((price / 3).to_decimal(), None);
    /// ```
    #[cfg(feature = "decimal")]
    fn to_decimal(self) -> Option<rust_decimal::Decimal> {
        rust_decimal::Decimal::from_str_exact(&self.value().to_string()).ok()
    }
}

/// `units` with `places` more decimal places, if that fits.
#[hot]
fn widen(units: i128, places: u32) -> Option<i128> {
    match places {
        0 => Some(units),
        1..=38 => multiply(units, power_of_ten(places) as i128),
        _ => None,
    }
}

// Each of these tries 64 bits first. Where the pictures prove that enough, the compiler drops the rest.

#[hot]
fn add(left: i128, right: i128) -> Option<i128> {
    if let (Ok(left), Ok(right)) = (i64::try_from(left), i64::try_from(right))
        && let Some(sum) = left.checked_add(right)
    {
        return Some(sum.into());
    }
    left.checked_add(right)
}

#[hot]
fn magnitude(units: i128) -> u128 {
    match i64::try_from(units) {
        Ok(units) => units.unsigned_abs().into(),
        Err(_) => units.unsigned_abs(),
    }
}

#[hot]
fn multiply(left: i128, right: i128) -> Option<i128> {
    match (i64::try_from(left), i64::try_from(right)) {
        (Ok(left), Ok(right)) => Some(i128::from(left) * i128::from(right)),
        _ => left.checked_mul(right),
    }
}

#[hot]
fn divide(dividend: u128, divisor: u128) -> (u128, u128) {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor)) => ((dividend / divisor).into(), (dividend % divisor).into()),
        _ => (dividend / divisor, dividend % divisor),
    }
}

#[cold]
fn round_slowly(value: Value, places: i32, rounding: Rounding) -> Box<Wide> {
    Box::new(Wide::of(value.to_big().and_then(|number| number.rounded(places, rounding))))
}

impl Value {
    #[hot]
    pub(crate) const fn new(units: i128, scale: i32) -> Self {
        Self { units, scale, divisor: 1, wide: None, picture: None }
    }

    #[hot]
    pub(super) fn wide(wide: Box<Wide>) -> Self {
        Self { units: 0, scale: 0, divisor: 1, wide: Some(wide), picture: None }
    }

    /// A big number, in the narrow form if it fits. Nothing stands for an undefined result.
    pub(crate) fn from_big(number: Option<Big>) -> Self {
        match number.as_ref().and_then(|number| Some((i128::try_from(&number.units).ok()?, number.scale))) {
            Some((units, scale)) => Self::new(units, scale),
            None => Self::wide(Box::new(Wide::of(number))),
        }
    }

    #[hot]
    pub(crate) fn to_big(&self) -> Option<Big> {
        big::assemble(Literal::new(self.units, self.scale), self.divisor, self.wide.as_deref())
    }

    /// A dividend and a divisor, or else the wide form.
    #[hot]
    pub(super) fn parts(&self) -> Result<(Literal, u64), &Wide> {
        self.wide.as_deref().map_or(Ok((Literal::new(self.units, self.scale), self.divisor)), Err)
    }

    /// Whether the value is a size error wherever it is stored, although it is defined.
    #[hot]
    pub(crate) fn is_dubious(&self) -> bool {
        matches!(self.wide.as_deref(), Some(Wide::Dubious(_)))
    }

    #[hot]
    pub(crate) fn picture(&self) -> Option<Format> {
        self.picture
    }

    #[hot]
    pub(super) fn with_picture(self, picture: Option<Format>) -> Self {
        Self { picture, ..self }
    }

    #[hot]
    pub(crate) fn is_defined(&self) -> bool {
        !matches!(self.wide.as_deref(), Some(Wide::Undefined(_)))
    }

    /// The value, if it is held as a whole number of 64 bits.
    #[hot]
    pub(crate) fn as_integer(&self) -> Option<i64> {
        i64::try_from(self.units).ok().filter(|_| self.is_plain() && self.scale == 0)
    }

    /// A whole number as 64 unsigned bits hold it.
    #[hot]
    pub(super) fn wrapped(self) -> Self {
        Self { units: (self.units as u64).into(), ..self }
    }

    #[hot]
    fn is_plain(&self) -> bool {
        self.wide.is_none() && self.divisor == 1
    }

    /// Both values' units at their common scale, if they are plain and that fits.
    #[hot]
    pub(super) fn aligned(&self, other: &Self) -> Option<(i128, i128, i32)> {
        if !self.is_plain() || !other.is_plain() {
            return None;
        }
        let scale = self.scale.max(other.scale);
        Some((widen(self.units, scale.abs_diff(self.scale))?, widen(other.units, scale.abs_diff(other.scale))?, scale))
    }

    #[hot]
    fn slowly(self, operation: Operation, other: Self) -> Box<Wide> {
        wide::combine(self.rebuilt(), operation, other.rebuilt())
    }

    /// A copy made field by field, so that the original stays in registers on the paths that do not make one.
    #[hot]
    fn rebuilt(self) -> Self {
        let Self { units, scale, divisor, wide, .. } = self;
        Self { units, scale, divisor, wide, picture: None }
    }

    // Each operation sets the scale and the divisor outside its branches, so that they stay constants for the
    // optimiser whichever way the value went.

    #[hot]
    pub(crate) fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        match self.aligned(&other).and_then(|(left, right, _)| add(left, right)) {
            Some(units) => Self::new(units, scale),
            None => Self { scale, ..Self::wide(self.slowly(Operation::Plus, other)) },
        }
    }

    #[hot]
    pub(crate) fn negated(self) -> Self {
        let (scale, divisor) = (self.scale, self.divisor);
        match self.units.checked_neg().filter(|_| self.wide.is_none()) {
            Some(units) => Self { units, scale, divisor, wide: None, picture: None },
            None => Self { scale, divisor, ..Self::wide(self.slowly(Operation::Times, Self::new(-1, 0))) },
        }
    }

    #[hot]
    pub(crate) fn times(self, other: Self) -> Self {
        let scale = self.scale + other.scale;
        match multiply(self.units, other.units).filter(|_| self.is_plain() && other.is_plain()) {
            Some(units) => Self::new(units, scale),
            None => Self { scale, ..Self::wide(self.slowly(Operation::Times, other)) },
        }
    }

    #[hot]
    pub(crate) fn over(self, other: Self) -> Self {
        let (scale, divisor) = (self.scale - other.scale, other.units.unsigned_abs() as u64);
        let fits = other.units != 0 && other.units.unsigned_abs() == divisor.into() && self.units != i128::MIN;
        if fits && self.is_plain() && other.is_plain() {
            Self {
                units: if other.units < 0 { -self.units } else { self.units },
                scale,
                divisor,
                wide: None,
                picture: None,
            }
        } else {
            Self { scale, divisor, ..Self::wide(self.slowly(Operation::Over, other)) }
        }
    }

    #[hot]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        match self.aligned(&other) {
            Some((left, right, _)) => left.cmp(&right),
            None => wide::compare(self.rebuilt(), other.rebuilt()),
        }
    }

    /// The value at a field's scale. Nothing means that it is undefined, or that the rounding mode forbids it.
    #[hot]
    pub(crate) fn fit(&self, scale: i32, rounding: Rounding) -> Option<Fitted> {
        let places = scale.abs_diff(self.scale);
        let fraction = if self.wide.is_some() || (self.divisor != 1 && scale > self.scale + 18) {
            None
        } else if scale >= self.scale {
            widen(self.units, places).zip(Some(self.divisor.into()))
        } else {
            Some(self.units).zip(widen(self.divisor.into(), places))
        };
        let Some((dividend, divisor)) = fraction else {
            return wide::fit(
                Literal::new(self.units, self.scale),
                self.divisor,
                self.wide.as_deref(),
                scale,
                rounding,
            );
        };
        let (negative, divisor) = (dividend < 0, divisor as u128);
        if divisor == 1 {
            return Some(Fitted { magnitude: magnitude(dividend), negative, is_huge: false });
        }
        let (quotient, rest) = divide(magnitude(dividend), divisor);
        let cut = Remainder { is_zero: rest == 0, against_half: (rest * 2).cmp(&divisor) };
        let magnitude = quotient + u128::from(rounding.carries(cut, negative, quotient & 1 == 1)?);
        Some(Fitted { magnitude, negative: negative && magnitude != 0, is_huge: false })
    }

    /// The value cut, toward zero, to `places` decimal places.
    #[hot]
    pub(crate) fn truncate(self, places: i32) -> Self {
        self.round(places, Rounding::Truncation)
    }

    #[hot]
    pub(crate) fn round(self, places: i32, rounding: Rounding) -> Self {
        match self.fit(places, rounding) {
            Some(Fitted { magnitude, negative, is_huge: false }) if magnitude <= i128::MAX as u128 => {
                Self::new(if negative { -(magnitude as i128) } else { magnitude as i128 }, places)
            }
            _ => Self { scale: places, ..Self::wide(round_slowly(self.rebuilt(), places, rounding)) },
        }
    }

    #[inline(never)]
    fn whole_part(self) -> i64 {
        let Fitted { magnitude, negative, is_huge } = self.fit(0, Rounding::Truncation).unwrap_or_default();
        let magnitude = i64::try_from(magnitude).ok().filter(|_| !is_huge).unwrap_or(i64::MAX);
        if negative { -magnitude } else { magnitude }
    }
}

impl Numeric for Value {
    #[hot]
    fn value(self) -> Value {
        self
    }
}

impl Numeric for &Value {
    #[hot]
    fn value(self) -> Value {
        self.clone()
    }
}

impl Numeric for Literal {
    #[hot]
    fn value(self) -> Value {
        Value::new(self.units, self.scale)
    }
}

impl Numeric for i64 {
    #[hot]
    fn value(self) -> Value {
        Value::new(self.into(), 0)
    }

    #[hot]
    fn to_i64(self) -> i64 {
        self
    }
}

impl Source for Value {
    const SENDS: Form = Form::Computed;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Computed(self, Rounding::Truncation)
    }
}

impl Source for &Value {
    const SENDS: Form = Form::Computed;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Computed(self, Rounding::Truncation)
    }
}

impl Source for Literal {
    const SENDS: Form = Form::Literal;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Literal(*self)
    }
}

impl Source for i64 {
    const SENDS: Form = Form::Literal;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Literal(Literal::new((*self).into(), 0))
    }
}

crate::__comparisons!([] Value);
crate::__comparisons!([] Literal);
