//! What a COBOL data description means: the PICTURE parser, and the storage formats of numbers.
//!
//! The translator, the `#[record]` macro and the runtime all use this crate, so they agree on every size and
//! scale. It is an implementation detail of those three and has no stable API.

pub mod ebcdic;
mod format;
mod mask;
mod picture;

pub use format::{Encoding, Format, Sign, Usage};
pub use mask::{Editing, symbol};
pub use picture::{Category, MAX_DIGITS, MAX_SIZE, Notation, Picture, PictureError};

/// A stable 64-bit FNV-1a hash, used to notice that a generated file has been edited.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

/// A program's name without the folders before it, and without a zero byte and what follows that.
pub fn bare_name(name: &str) -> &str {
    let name = name.split('\0').next().unwrap_or_default();
    name.rsplit(['/', '\\']).next().unwrap_or_default().trim()
}

/// A program's name as a mainframe's linker has it: upper case, at most eight characters, and `0` for a hyphen.
pub fn folded_name(name: &str) -> String {
    name.chars().take(8).map(|letter| if letter == '-' { '0' } else { letter.to_ascii_uppercase() }).collect()
}
