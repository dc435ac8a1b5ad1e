//! `INSPECT`, `STRING` and `UNSTRING`.

pub(crate) mod inspect;
mod scratch;
pub(crate) mod search;
pub(crate) mod string;
pub(crate) mod unstring;

/// A delimiter or a pattern, which is nearly always a few characters long.
pub(crate) type Short = smallvec::SmallVec<[u8; 16]>;
