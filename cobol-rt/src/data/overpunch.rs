//! Signs punched over a digit, as on a card.

use super::charset::{self, IS_EBCDIC, ZERO, stored};
use cobol_macros::hot;

const PUNCHED: [&[u8; 10]; 2] = [b"{ABCDEFGHI", b"}JKLMNOPQR"];
const MINUS: u8 = 0x80;

/// The digit of each byte, with [`MINUS`] if it is negative, or 0 if it has no sign.
///
/// In ASCII `p` to `y` are negative too. In EBCDIC the zones A and E are positive, and B is negative.
static READINGS: [u8; 256] = {
    let (mut table, mut digit) = ([0; 256], 0);
    while digit < 10 {
        let (plus, minus) = (b'0' + digit as u8, (b'0' + digit as u8) | MINUS);
        table[stored(PUNCHED[0][digit]) as usize] = plus;
        table[stored(PUNCHED[1][digit]) as usize] = minus;
        if IS_EBCDIC {
            (table[0xa0 + digit], table[0xb0 + digit], table[0xe0 + digit]) = (plus, minus, plus);
        } else {
            table[b'p' as usize + digit] = minus;
        }
        digit += 1;
    }
    table
};

/// A digit with a sign. What is not a digit stays as it is.
#[hot]
pub(crate) fn punch(digit: u8, negative: bool) -> u8 {
    if IS_EBCDIC {
        return (digit & 0x0f) | if negative { 0xd0 } else { 0xc0 };
    }
    *PUNCHED[usize::from(negative)].get(usize::from(digit.wrapping_sub(b'0'))).unwrap_or(&digit)
}

/// A byte without its sign, if it has one.
#[hot]
pub(crate) fn strip(byte: u8) -> u8 {
    match READINGS[usize::from(byte)] {
        0 => byte,
        reading => ZERO | (reading & 0x0f),
    }
}

#[hot]
pub(crate) fn is_negative(byte: u8) -> bool {
    READINGS[usize::from(byte)] & MINUS != 0
}

/// Whether a byte is a digit, plain or with a sign as [`punch`] writes it.
#[hot]
pub(crate) fn is_digit(byte: u8) -> bool {
    charset::is_digit(&strip(byte))
        && if IS_EBCDIC { matches!(byte >> 4, 0xc | 0xd | 0xf) } else { !(b'p'..=b'y').contains(&byte) }
}

/// The value of digits of which any may have a sign.
#[inline(never)]
pub(super) fn magnitude(digits: &[u8]) -> u128 {
    digits.iter().fold(0, |sum: u128, &byte| sum.wrapping_mul(10).wrapping_add((strip(byte) & 0x0f).into()))
}
