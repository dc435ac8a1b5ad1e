//! The records that programs share.

pub mod meterrec;
