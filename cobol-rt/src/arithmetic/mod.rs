//! Exact decimal arithmetic.
//!
//! A [`Value`](value::Value) is a 128-bit integer with a scale. What outgrows that continues as a big integer.

pub(crate) mod big;
mod conversions;
mod operators;
mod pictured;
pub(crate) mod rounding;
pub(crate) mod transcendental;
pub(crate) mod value;
