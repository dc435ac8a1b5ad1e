//! Hexadecimal floating point: a sign bit, a power of 16 in excess of 64, and a fraction of 3 or 7 bytes.

use super::encoding::{put_word, word};

const EXCESS: i32 = 64;
const MOST_EXPONENT: i32 = 127;

fn fraction_bits(bytes: &[u8]) -> i32 {
    8 * (bytes.len() as i32 - 1)
}

pub fn load(bytes: &[u8]) -> f64 {
    let exponent = 4 * (i32::from(bytes[0] & 0x7f) - EXCESS) - fraction_bits(bytes);
    let magnitude = word(&bytes[1..]) as f64 * 2_f64.powi(exponent);
    if bytes[0] >= 0x80 { -magnitude } else { magnitude }
}

/// A number that is too large becomes the largest, and one that is too small becomes zero.
pub fn store(bytes: &mut [u8], number: f64) {
    let bits = fraction_bits(bytes);
    let binary_exponent = (number.abs().to_bits() >> 52) as i32 - 1023;
    let mut exponent = binary_exponent.div_euclid(4) + 1;
    if exponent + EXCESS < 0 {
        return bytes.fill(0);
    }
    let mut fraction = (number.abs() * 2_f64.powi(bits - 4 * exponent)).round() as u64;
    if fraction >> bits != 0 {
        (fraction, exponent) = (fraction >> 4, exponent + 1);
    }
    let is_too_large = exponent + EXCESS > MOST_EXPONENT;
    put_word(&mut bytes[1..], if is_too_large { u64::MAX } else { fraction });
    bytes[0] = (exponent + EXCESS).min(MOST_EXPONENT) as u8 | u8::from(number < 0.0) << 7;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_numbers_have_their_bytes() {
        for (number, bits) in [(1.0, 0x4110_0000), (-118.625, 0xc276_a000), (0.5, 0x4080_0000), (0.0, 0_u32)] {
            let mut bytes = [0xee; 4];
            store(&mut bytes, number);
            assert_eq!((bytes, load(&bytes)), (bits.to_be_bytes(), number));
        }
    }

    #[test]
    fn a_long_number_holds_a_double_exactly() {
        for number in [0.1, -1e70, 3e-70, std::f64::consts::PI, 15.999_999_999_999_998] {
            let mut bytes = [0; 8];
            store(&mut bytes, number);
            assert_eq!(load(&bytes), number);
        }
    }
}
