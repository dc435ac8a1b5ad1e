//! Numbers to and from their bytes. Zoned and packed digits are converted a machine word at a time.

use super::{charset, hex_float, invalid, mainframe, overpunch};
use crate::Value;
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use crate::run::short_address;
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, Sign};
use std::ops::Range;

/// The bit that turns a zoned digit `0`-`9` into `p`-`y`.
pub(crate) const NEGATIVE: u8 = 0x40;

/// Where a zoned number's digits are, and where its sign is.
#[hot]
pub(crate) fn zoned_layout(format: Format) -> (Range<usize>, usize) {
    let size = usize::from(format.size);
    match format.sign {
        Sign::None | Sign::Trailing | Sign::TrailingOverpunched => (0..size, size - 1),
        Sign::Leading | Sign::LeadingOverpunched => (0..size, 0),
        Sign::TrailingSeparate => (0..size - 1, size - 1),
        Sign::LeadingSeparate => (1..size, 0),
    }
}

#[hot]
pub(crate) fn zoned_is_negative(bytes: &[u8], format: Format) -> bool {
    let sign = bytes[zoned_layout(format).1];
    match format.sign {
        Sign::None => false,
        Sign::Trailing | Sign::Leading => matches!(sign, b'p'..=b'y'),
        Sign::TrailingOverpunched | Sign::LeadingOverpunched => overpunch::is_negative(sign),

        Sign::TrailingSeparate | Sign::LeadingSeparate => sign == charset::stored(b'-'),
    }
}

#[hot]
fn packed_is_negative(bytes: &[u8], format: Format) -> bool {
    let sign = bytes[bytes.len() - 1] & 0x0f;
    format.is_signed() && (sign == 0x0d || (format.is_mainframe && sign == 0x0b))
}

#[hot]
fn unpacked_is_negative(bytes: &[u8], format: Format) -> bool {
    format.is_signed() && bytes[bytes.len() - 1] == b'-'
}

/// Whether a number has a minus sign, which a decimal zero may have too.
#[hot]
pub(crate) fn has_minus(bytes: &[u8], format: Format) -> bool {
    match format.encoding {
        Encoding::Zoned => zoned_is_negative(bytes, format),
        Encoding::Packed | Encoding::PackedF => packed_is_negative(bytes, format),
        Encoding::Unpacked => unpacked_is_negative(bytes, format),
        Encoding::BarePacked => false,
        Encoding::Binary | Encoding::FullBinary => format.is_signed() && bytes[0] >= 0x80,
        Encoding::Index if format.is_mainframe => bytes[0] >= 0x80,
        _ => format.is_signed() && bytes[bytes.len() - 1] >= 0x80,
    }
}

/// Up to eight bytes as a big-endian number.
#[hot]
pub(super) fn word(bytes: &[u8]) -> u64 {
    // Whole loads, joined by shifts, avoid the stall of reading back a partly written buffer.
    let (mut word, mut rest) = (0, bytes);
    if let Some(all) = rest.first_chunk() {
        return u64::from_be_bytes(*all);
    }
    if let Some((four, after)) = rest.split_first_chunk() {
        (word, rest) = (u32::from_be_bytes(*four).into(), after);
    }
    if let Some((two, after)) = rest.split_first_chunk() {
        (word, rest) = (word << 16 | u64::from(u16::from_be_bytes(*two)), after);
    }
    match rest {
        [last] => word << 8 | u64::from(*last),
        _ => word,
    }
}

#[hot]
pub(super) fn put_word(bytes: &mut [u8], word: u64) {
    bytes.copy_from_slice(&word.to_be_bytes()[8 - bytes.len()..]);
}

/// The value of up to eight zoned digits.
#[hot]
fn zoned_word(bytes: &[u8]) -> u64 {
    let digits = word(bytes) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = ((digits >> 8) * 10 + digits) & 0x00ff_00ff_00ff_00ff;
    if bytes.len() <= 2 {
        return pairs & 0xff;
    }
    let fours = ((pairs >> 16) * 100 + pairs) & 0x0000_ffff_0000_ffff;
    if bytes.len() <= 4 { fours & 0xffff } else { (fours >> 32) * 10_000 + (fours & 0xffff) }
}

#[hot]
pub(crate) fn from_zoned(digits: &[u8]) -> u128 {
    let count = digits.len();
    match count {
        ..=8 => zoned_word(digits).into(),
        9..=16 => (zoned_word(&digits[..count - 8]) * 100_000_000 + zoned_word(&digits[count - 8..])).into(),
        _ => digits.rchunks(8).rev().fold(0, |sum, chunk| sum * 100_000_000 + u128::from(zoned_word(chunk))),
    }
}

/// The digits of an overpunched number. A stray sign on another digit counts for nothing.
#[hot]
fn from_overpunched(bytes: &[u8]) -> u128 {
    match bytes {
        [high @ .., last] if high.len() < 19 && high.iter().fold(0, |all, byte| all | byte) < 0x40 => {
            from_zoned(high) * 10 + u128::from(overpunch::strip(*last) & 0x0f)
        }
        _ => overpunch::magnitude(bytes),
    }
}

/// The eight digits of a number below 10^8, one in each byte.
#[hot]
fn spread(number: u64) -> u64 {
    let fours = (number / 10_000) << 32 | (number % 10_000);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds << 16 | (fours - hundreds * 100);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens << 8 | (pairs - tens * 10)
}

/// Writes a number that has no more digits than there is room for.
#[hot]
pub(crate) fn to_zoned(digits: &mut [u8], magnitude: u128) {
    const ZEROS: u64 = u64::from_be_bytes([charset::ZERO; 8]);
    let count = digits.len();
    if count <= 8 {
        put_word(digits, spread(magnitude as u64) | ZEROS);
    } else if count <= 16 {
        put_word(&mut digits[..count - 8], spread(magnitude as u64 / 100_000_000) | ZEROS);
        put_word(&mut digits[count - 8..], spread(magnitude as u64 % 100_000_000) | ZEROS);
    } else {
        let mut rest = magnitude;
        for chunk in digits.rchunks_mut(8) {
            put_word(chunk, spread((rest % 100_000_000) as u64) | ZEROS);
            rest /= 100_000_000;
        }
    }
}

/// What a byte of two decimal nibbles is worth in each of four places.
static PAIRS: [[u32; 256]; 4] = {
    let (mut table, mut n) = ([[0; 256]; 4], 0);
    while n < 4 * 256 {
        table[n / 256][n % 256] = (n % 256 / 16 * 10 + n % 16) as u32 * 100_u32.pow((n / 256) as u32);
        n += 1;
    }
    table
};

/// The value of the `group`th four bytes from the right. Of the very first byte, only the bits of `mask` count.
#[hot]
fn from_pairs(bytes: &[u8], group: usize, mask: u8) -> u64 {
    #[hot]
    fn pair(bytes: &[u8], place: usize, mask: u8) -> u32 {
        match bytes.len().checked_sub(place + 1) {
            None => 0,
            Some(0) => PAIRS[place % 4][usize::from(bytes[0] & mask)],
            Some(at) => PAIRS[place % 4][usize::from(bytes[at])],
        }
    }
    let place = group * 4;
    let low = pair(bytes, place, mask) + pair(bytes, place + 1, mask);
    // The mask changes nothing, but tells the compiler the result's range.
    u64::from((low + pair(bytes, place + 2, mask) + pair(bytes, place + 3, mask)) & 0x0fff_ffff)
}

/// The decimal nibbles of each number below 10,000. The length is a power of two, so that a mask checks an index.
static NIBBLES: [u16; 1 << 14] = {
    let (mut table, mut n) = ([0; 1 << 14], 0);
    while n < 10_000 {
        table[n] = ((n / 1000) << 12 | (n / 100 % 10) << 8 | (n / 10 % 10) << 4 | (n % 10)) as u16;
        n += 1;
    }
    table
};

/// The nibbles of a number of at most `count` digits, up to sixteen.
#[hot]
fn to_nibbles(number: u64, count: u8) -> u64 {
    #[hot]
    fn four(part: u32, count: u8) -> u64 {
        if count == 1 { part.into() } else { NIBBLES[part as usize % NIBBLES.len()].into() }
    }
    #[hot]
    fn eight(part: u32, count: u8) -> u64 {
        if count <= 4 { four(part, count) } else { four(part / 10_000, count - 4) << 16 | four(part % 10_000, 4) }
    }
    match count {
        ..=8 => eight(number as u32, count),
        _ => eight((number / 100_000_000) as u32, count - 8) << 32 | eight((number % 100_000_000) as u32, 8),
    }
}

/// The low `digits` digits of a packed number. A spare high nibble counts for nothing.
#[hot]
fn from_packed(bytes: &[u8], digits: u8, has_sign: bool) -> u128 {
    const GROUP: u64 = 100_000_000;
    let mask = if (digits + u8::from(has_sign)) % 2 == 1 { 0x0f } else { 0xff };
    let (pairs, last) = bytes.split_at(bytes.len() - usize::from(has_sign));
    let low = from_pairs(pairs, 1, mask) * GROUP + from_pairs(pairs, 0, mask);
    let (unit, low) =
        if has_sign { (10 * GROUP * GROUP, low * 10 + u64::from(last[0] >> 4)) } else { (GROUP * GROUP, low) };
    if pairs.len() <= 8 {
        return low.into();
    }
    let high = u128::from(from_pairs(pairs, 4, mask)) * u128::from(GROUP * GROUP)
        + u128::from(from_pairs(pairs, 3, mask) * GROUP + from_pairs(pairs, 2, mask));
    high.wrapping_mul(unit.into()).wrapping_add(low.into())
}

#[hot]
fn to_packed(bytes: &mut [u8], magnitude: u128, digits: u8, sign: Option<u8>) {
    let (shift, sign) = (4 * u8::from(sign.is_some()), u64::from(sign.unwrap_or(0)));
    if bytes.len() <= 8 {
        return put_word(bytes, to_nibbles(magnitude as u64, digits) << shift | sign);
    }
    let (high, last) = bytes.split_at_mut(bytes.len() - 8);
    let in_last = 16 - shift / 4;
    let unit = power_of_ten(in_last.into());
    let (mut rest, low) = if digits <= 19 {
        (u128::from(magnitude as u64 / unit as u64), magnitude as u64 % unit as u64)
    } else {
        (magnitude / unit, (magnitude % unit) as u64)
    };
    put_word(last, to_nibbles(low, in_last) << shift | sign);
    if digits <= 19 {
        return put_word(high, to_nibbles(rest as u64, 4));
    }
    for chunk in high.rchunks_mut(8) {
        put_word(chunk, to_nibbles((rest % power_of_ten(16)) as u64, 16));
        rest /= power_of_ten(16);
    }
}

#[hot]
fn signed(magnitude: u128, negative: bool, digits: u8) -> i128 {
    // Negating in 64 bits lets the compiler see that products of such numbers cannot overflow.
    if digits <= 18 {
        i128::from(if negative { (magnitude as i64).wrapping_neg() } else { magnitude as i64 })
    } else if negative {
        (magnitude as i128).wrapping_neg()
    } else {
        magnitude as i128
    }
}

/// The stored digits, with their sign. In a zoned number that holds other characters, each counts as its low nibble.
#[hot]
pub(crate) fn units(bytes: &[u8], format: Format) -> i128 {
    #[hot]
    fn binary(word: u64, format: Format) -> i128 {
        let spare = 64 - 8 * u32::from(format.size);
        if format.is_signed() { i128::from((word << spare) as i64 >> spare) } else { word.into() }
    }
    match format.encoding {
        Encoding::Zoned if format.traps => {
            signed(super::traps::magnitude(bytes), zoned_is_negative(bytes, format), format.digits)
        }
        Encoding::Zoned if format.is_mainframe => signed(
            mainframe::magnitude(&bytes[zoned_layout(format).0]),
            zoned_is_negative(bytes, format),
            format.digits,
        ),
        Encoding::Index if format.is_mainframe => binary(word(bytes), format),
        Encoding::Pointer if format.is_mainframe => short_address::widen(word(bytes) as u32).into(),
        Encoding::Zoned if format.sign.is_overpunched() => {
            signed(from_overpunched(bytes), zoned_is_negative(bytes, format), format.digits)
        }
        Encoding::Zoned => {
            signed(from_zoned(&bytes[zoned_layout(format).0]), zoned_is_negative(bytes, format), format.digits)
        }
        Encoding::Unpacked => {
            signed(from_zoned(&bytes[..format.digits.into()]), unpacked_is_negative(bytes, format), format.digits)
        }
        Encoding::Packed | Encoding::PackedF => {
            signed(from_packed(bytes, format.digits, true), packed_is_negative(bytes, format), format.digits)
        }
        Encoding::BarePacked => signed(from_packed(bytes, format.digits, false), false, format.digits),
        Encoding::Binary | Encoding::FullBinary => binary(word(bytes), format),
        Encoding::Native | Encoding::Index | Encoding::Pointer => {
            binary(word(bytes).swap_bytes() >> (64 - 8 * bytes.len()), format)
        }
        Encoding::Float => float(bytes) as i128,
    }
}

/// Writes the picture's digits of a stored number, without a sign. Bytes that are not digits mostly stay as they are.
#[hot]
pub(crate) fn put_digits(digits: &mut [u8], bytes: &[u8], format: Format) {
    if format.encoding != Encoding::Zoned {
        if invalid::is_invalid(bytes, format) {
            return invalid::put_packed_digits(digits, bytes, format);
        }
        return to_zoned(digits, low_digits(units(bytes, format).unsigned_abs(), format.digits));
    }
    digits.copy_from_slice(&bytes[zoned_layout(format).0]);
    if matches!(format.sign, Sign::Trailing | Sign::Leading) {
        let at = zoned_layout(format).1;
        if format.keeps_invalid_digits() {
            digits[at] = invalid::unsigned(digits[at]);
        } else {
            take_zoned_sign(digits, format);
        }
    } else if format.sign.is_overpunched() {
        digits.iter_mut().for_each(|digit| *digit = overpunch::strip(*digit));
    }
}

pub(crate) fn float(bytes: &[u8]) -> f64 {
    if charset::IS_EBCDIC {
        return hex_float::load(bytes);
    }
    let bits = word(bytes).swap_bytes();
    if bytes.len() == 4 { f32::from_bits((bits >> 32) as u32).into() } else { f64::from_bits(bits) }
}

/// Whether a number is within the range of a floating-point field.
pub(crate) fn holds_float(format: Format, number: f64) -> bool {
    match format.size {
        // Both sizes reach 16^63.
        _ if charset::IS_EBCDIC => number.abs() < 2_f64.powi(252),
        4 => (number as f32).is_finite(),
        _ => number.is_finite(),
    }
}

pub(crate) fn store_float(bytes: &mut [u8], number: f64) {
    if charset::IS_EBCDIC {
        hex_float::store(bytes, number);
    } else if bytes.len() == 4 {
        bytes.copy_from_slice(&(number as f32).to_le_bytes());
    } else {
        bytes.copy_from_slice(&number.to_le_bytes());
    }
}

pub(crate) fn load(bytes: &[u8], format: Format) -> Value {
    if matches!(format.encoding, Encoding::Float) {
        return Value::from_f64(float(bytes));
    }
    Value::new(units(bytes, format), format.scale.into())
}

/// Whether storing the number would lose high digits.
#[hot]
pub(crate) fn overflows(number: Fitted, format: Format) -> bool {
    let bits = 8 * u32::from(format.size);
    number.is_huge
        || if format.is_decimal() || format.is_mainframe {
            number.magnitude >= power_of_ten(format.digits.into())
        } else if format.is_signed() {
            number.magnitude > (1 << (bits - 1)) - u128::from(!number.negative)
        } else {
            number.magnitude >> bits != 0
        }
}

/// The low `digits` digits of a number.
#[hot]
pub(crate) fn low_digits(magnitude: u128, digits: u8) -> u128 {
    #[cold]
    #[inline(never)]
    fn cut(magnitude: u128, limit: u128) -> u128 {
        magnitude % limit
    }
    let limit = power_of_ten(digits.into());
    // The `min` changes nothing, but tells the compiler the result's range.
    if magnitude < limit { magnitude } else { cut(magnitude, limit).min(limit - 1) }
}

/// Stores a number that is already at the format's scale, losing the high digits that do not fit.
#[hot]
pub(crate) fn store(bytes: &mut [u8], format: Format, number: Fitted) {
    let magnitude = if format.is_decimal() { low_digits(number.magnitude, format.digits) } else { number.magnitude };
    let negative = number.negative && format.is_signed();
    let binary = if negative { (magnitude as u64).wrapping_neg() } else { magnitude as u64 };
    match format.encoding {
        Encoding::Zoned => {
            to_zoned(&mut bytes[zoned_layout(format).0], magnitude);
            put_zoned_sign(bytes, format, negative);
        }
        Encoding::Packed => {
            let sign = if format.is_signed() { 0x0c + u8::from(negative) } else { 0x0f };
            to_packed(bytes, magnitude, format.digits, Some(sign));
        }
        Encoding::PackedF => to_packed(bytes, magnitude, format.digits, Some(if negative { 0x0d } else { 0x0f })),
        Encoding::Unpacked => {
            let (digits, sign) = bytes.split_at_mut(format.digits.into());
            to_zoned(digits, magnitude);
            digits.iter_mut().for_each(|digit| *digit &= 0x0f);
            sign.fill(if negative { b'-' } else { b'+' });
        }
        Encoding::BarePacked => to_packed(bytes, magnitude, format.digits, None),
        Encoding::Binary | Encoding::FullBinary => put_word(bytes, binary),
        Encoding::Index if format.is_mainframe => put_word(bytes, binary),
        Encoding::Pointer if format.is_mainframe => put_word(bytes, short_address::narrow(binary as i64).into()),
        Encoding::Native | Encoding::Index | Encoding::Pointer => {
            bytes.copy_from_slice(&binary.to_le_bytes()[..bytes.len()]);
        }
        Encoding::Float => store_float(bytes, binary as i64 as f64),
    }
}

/// Gives a sign to zoned digits that have none yet.
#[hot]
pub(crate) fn put_zoned_sign(bytes: &mut [u8], format: Format, negative: bool) {
    let at = zoned_layout(format).1;
    match format.sign {
        Sign::None => {}
        Sign::Trailing | Sign::Leading => bytes[at] |= if negative { NEGATIVE } else { 0 },
        Sign::TrailingOverpunched | Sign::LeadingOverpunched => bytes[at] = overpunch::punch(bytes[at], negative),

        Sign::TrailingSeparate | Sign::LeadingSeparate => {
            bytes[at] = charset::stored(if negative { b'-' } else { b'+' })
        }
    }
}

/// Takes an embedded sign off a zoned number, and says whether the number was negative.
#[hot]
pub(crate) fn take_zoned_sign(bytes: &mut [u8], format: Format) -> bool {
    let negative = zoned_is_negative(bytes, format);
    if negative && matches!(format.sign, Sign::Trailing | Sign::Leading) {
        bytes[zoned_layout(format).1] &= !NEGATIVE;
    } else if format.sign.is_overpunched() {
        let at = zoned_layout(format).1;
        bytes[at] = overpunch::strip(bytes[at]);
    }
    negative
}
