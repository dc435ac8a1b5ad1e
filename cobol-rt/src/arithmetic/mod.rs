//! Exact decimal arithmetic.
//!
//! A [`Value`](value::Value) is a 128-bit integer with a scale. What outgrows that is estimated,
//! and is worked out in big integers when the estimate does not settle the result.

mod ball;
pub(crate) mod big;
pub(crate) mod conversions;
pub(crate) mod double;
mod operators;
mod pictured;
pub(crate) mod rounding;
pub(crate) mod transcendental;
pub(crate) mod value;
mod wide;
