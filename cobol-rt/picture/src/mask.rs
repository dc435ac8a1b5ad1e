//! An edited picture reduced to what the runtime needs: one symbol per character, and a few facts.

use crate::picture::{Notation, Picture};

/// The symbols of a mask that do not stand for themselves.
pub mod symbol {
    /// A position that takes a character of the sender.
    pub const CHARACTER: u8 = b'X';
    /// A digit that is always shown.
    pub const DIGIT: u8 = b'9';
    /// A digit that is hidden while it is a leading zero.
    pub const SUPPRESSED: u8 = b'Z';
    /// The first position of a floating string, which holds no digit.
    pub const FLOAT: u8 = b'F';
    /// An inserted space. The `B` of `DB` is a plain `B`.
    pub const BLANK: u8 = b' ';
}

/// The facts about an edited picture that its symbols alone do not give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Editing {
    /// Zero for an alphanumeric-edited item.
    pub digits: u8,
    pub scale: i8,
    /// `+`, `-`, `$`, or zero when nothing floats.
    pub floating: u8,
    pub currency: u8,
    pub asterisks: bool,
    pub has_fixed_digit: bool,
    pub blank_when_zero: bool,
    pub decimal_comma: bool,
}

impl Editing {
    /// Packs the facts into a value that can be a const generic argument.
    pub const fn to_bits(self) -> u64 {
        u64::from_le_bytes([
            self.digits,
            self.scale as u8,
            self.floating,
            self.currency,
            self.asterisks as u8,
            self.has_fixed_digit as u8,
            self.blank_when_zero as u8,
            self.decimal_comma as u8,
        ])
    }

    pub const fn from_bits(bits: u64) -> Self {
        let [digits, scale, floating, currency, asterisks, fixed, blank, comma] = bits.to_le_bytes();
        Self {
            digits,
            scale: scale as i8,
            floating,
            currency,
            asterisks: asterisks != 0,
            has_fixed_digit: fixed != 0,
            blank_when_zero: blank != 0,
            decimal_comma: comma != 0,
        }
    }
}

impl Picture {
    pub fn editing(&self, notation: Notation, blank_when_zero: bool) -> Editing {
        Editing {
            digits: self.digits as u8,
            scale: self.scale as i8,
            floating: self.floating.unwrap_or(0),
            currency: notation.currency,
            asterisks: self.is_check_protected(),
            has_fixed_digit: self.count(b"9") > 0,
            blank_when_zero,
            decimal_comma: notation.decimal_comma,
        }
    }

    /// The mask's symbols with their repeat counts.
    pub fn mask(&self) -> Vec<(u8, usize)> {
        let mut mask = Vec::new();
        let mut float_started = false;
        for &(written, count) in &self.runs {
            match written {
                b'S' | b'V' | b'P' => {}
                b'A' | b'X' | b'9' if self.digits == 0 => mask.push((symbol::CHARACTER, count)),
                b'Z' | b'*' => mask.push((symbol::SUPPRESSED, count)),
                b'B' => mask.push((symbol::BLANK, count)),
                b'C' => mask.extend([(b'C', 1), (b'R', 1)]),
                b'D' => mask.extend([(b'D', 1), (b'B', 1)]),
                _ if Some(written) == self.floating => {
                    let first = usize::from(!std::mem::replace(&mut float_started, true));
                    mask.extend([(symbol::FLOAT, first), (symbol::SUPPRESSED, count - first)]);
                }
                _ => mask.push((written, count)),
            }
        }
        mask.retain(|&(_, count)| count > 0);
        mask
    }
}
