//! The intrinsic functions.
//!
//! A function that gives text returns [`Chars`](crate::Chars), and one that gives a number returns
//! [`Value`]. An argument outside a function's domain gives zero, or spaces, and is noted in
//! [`exceptions`](crate::exceptions).
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! assert_eq!(functions::upper_case("Ada").slice(2, 2), "DA");
//! assert_eq!(functions::modulo(-10, 7) + 1, 5);
//! assert_eq!(functions::max(list![4, dec!(4.5), -9]), dec!(4.5));
//! ```

pub(crate) mod calendar;
pub mod dates;
mod formatted;
pub(crate) mod list;
mod locale;
mod numbers;
mod numval;
mod random;
mod statistics;
mod text;

pub use calendar::*;
pub use formatted::*;
pub use locale::*;
pub use numbers::*;
pub use numval::*;
pub use random::*;
pub use statistics::*;
pub use text::*;

use crate::Value;

/// Notes that an argument is outside a function's domain, and gives zero or nothing.
#[cold]
fn bad_argument<T: Default>() -> T {
    crate::exceptions::raise("EC-ARGUMENT-FUNCTION");
    T::default()
}

#[inline]
fn whole(number: i64) -> Value {
    Value::new(number.into(), 0)
}
