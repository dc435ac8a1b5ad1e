//! Routines that change an item in place. A length that passes the end of an item is a fault.

use crate::data::assign::pad_right;
use crate::{Numeric, Source, Target};

#[track_caller]
fn change(target: &mut impl Target, length: impl Numeric, change: impl FnOnce(&mut [u8])) -> i64 {
    change(target.slice_mut(1, length.to_i64().max(0)).slot().into_bytes());
    0
}

macro_rules! bitwise {
    ($($(#[$doc:meta])* $name:ident = $combine:expr;)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub fn $name(source: impl Source, target: &mut impl Target, length: impl Numeric) -> i64 {
            let (length, combine): (_, fn(u8, u8) -> u8) = (length.to_i64().max(0), $combine);
            let source = source.slice(1, length);
            let source = source.datum().stored().unwrap_or_default();
            change(target, length, |bytes| bytes.iter_mut().zip(source).for_each(|(to, from)| *to = combine(*from, *to)))
        }
    )*};
}

bitwise! {
    /// `CBL_AND`
    bit_and = |source, target| source & target;
    /// `CBL_OR`
    bit_or = |source, target| source | target;
    /// `CBL_XOR`
    bit_xor = |source, target| source ^ target;
    /// `CBL_NOR`
    bit_nor = |source, target| !(source | target);
    /// `CBL_EQ`
    bit_eq = |source, target| !(source ^ target);
    /// `CBL_IMP`
    bit_imp = |source, target| !source | target;
    /// `CBL_NIMP`
    bit_nimp = |source, target| source & !target;
}

/// `CBL_NOT`
#[track_caller]
pub fn bit_not(target: &mut impl Target, length: impl Numeric) -> i64 {
    change(target, length, |bytes| bytes.iter_mut().for_each(|byte| *byte = !*byte))
}

/// `CBL_TOUPPER`
#[track_caller]
pub fn to_upper(text: &mut impl Target, length: impl Numeric) -> i64 {
    change(text, length, <[u8]>::make_ascii_uppercase)
}

/// `CBL_TOLOWER`
#[track_caller]
pub fn to_lower(text: &mut impl Target, length: impl Numeric) -> i64 {
    change(text, length, <[u8]>::make_ascii_lowercase)
}

/// `C$JUSTIFY`: moves the text to the left for `L`, to the centre for `C`, and else to the right.
pub fn justify(text: &mut impl Target, side: impl Source) -> i64 {
    let bytes = text.slot().into_bytes();
    let leading = bytes.iter().take_while(|&&byte| byte == b' ').count();
    bytes.rotate_left(leading);
    let spare = bytes.iter().rev().take_while(|&&byte| byte == b' ').count();
    bytes.rotate_right(match super::byte(&side) {
        b'L' => 0,
        b'C' => spare / 2,
        _ => spare,
    });
    0
}

/// `C$PRINTABLE`: replaces each byte that is not printable ASCII.
pub fn printable(text: &mut impl Target, replacement: impl Source) -> i64 {
    let unprintable = text.slot().into_bytes().iter_mut().filter(|byte| !(b' '..=b'~').contains(byte));
    unprintable.for_each(|byte| *byte = super::byte(&replacement));
    0
}

/// `X"F4"`: makes the first byte of the low bits of eight.
pub fn pack_bits(target: &mut impl Target, bits: impl Source) -> i64 {
    let packed = bits.datum().with_bytes(|bits| bits.iter().take(8).fold(0, |byte, bit| byte << 1 | bit & 1));
    change(target, 1, |bytes| bytes.fill(packed))
}

/// `X"F5"`: makes eight bytes of the bits of one.
#[track_caller]
pub fn unpack_bits(source: impl Source, bits: &mut impl Target) -> i64 {
    let packed = super::byte(&source);
    change(bits, 8, |bits| pad_right(bits, &std::array::from_fn::<_, 8, _>(|at| packed >> (7 - at) & 1)))
}
