//! The records that programs share.

pub mod quotatn;
pub mod salesord;
