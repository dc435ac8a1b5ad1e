//! Arithmetic in double-precision floating point.

use crate::data::encoding;
use crate::data::operand::{Datum, Source};
use crate::{Numeric, Rounding, Value};
use cobol_picture::{Format, Usage};
use std::ops::{Add, Div, Mul, Neg, Sub};

const FORMAT: Format = match Usage::Comp2.fixed_format(true) {
    Some(format) => format.on_mainframe(),
    None => unreachable!(),
};

/// A floating-point result. A fixed-point field that receives it always rounds.
///
/// ```
/// # use cobol_rt::prelude::*;
/// let mut share = <pic!("9V99")>::default();
/// share.set(double(2) / 3);
/// assert_eq!(share, dec!(0.67));
/// ```
#[derive(Clone)]
pub struct Double(
    /// The bytes of a `COMP-2` item, or else an undefined value.
    Result<[u8; 8], Value>,
);

/// Starts an expression that is worked out in floating point.
#[inline]
pub fn double(number: impl Numeric) -> Double {
    Double::new(number.to_double())
}

impl Double {
    #[inline]
    fn new(number: Option<f64>) -> Self {
        let stored = |number| {
            let mut bytes = [0; 8];
            encoding::store_float(&mut bytes, number);
            bytes
        };
        Self(number.filter(|number| number.is_finite()).map(stored).ok_or_else(|| Value::from_big(None)))
    }

    #[inline]
    fn combine(self, other: impl Numeric, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(self.to_double().zip(other.to_double()).map(|(left, right)| operation(left, right)))
    }

    /// `**`
    pub fn power(self, exponent: impl Numeric) -> Self {
        self.combine(exponent, f64::powf)
    }
}

impl Numeric for Double {
    fn value(self) -> Value {
        self.0.map_or_else(|undefined| undefined, |bytes| encoding::load(&bytes, FORMAT))
    }

    #[inline]
    fn to_double(self) -> Option<f64> {
        self.0.ok().map(|bytes| encoding::float(&bytes))
    }
}

impl Source for Double {
    #[inline]
    fn datum(&self) -> Datum<'_> {
        match &self.0 {
            Ok(bytes) => Datum::Stored(bytes, FORMAT),
            Err(undefined) => Datum::Computed(undefined, Rounding::Truncation),
        }
    }
}

impl Numeric for &Double {
    fn value(self) -> Value {
        self.clone().value()
    }
}

impl Source for &Double {
    fn datum(&self) -> Datum<'_> {
        Double::datum(self)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<Right: Numeric> $name<Right> for Double {
            type Output = Self;

            #[inline]
            fn $method(self, right: Right) -> Self {
                self.combine(right, f64::$method)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Double {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1
    }
}

crate::__comparisons!([] Double);
