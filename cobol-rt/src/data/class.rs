//! Class conditions.

use super::charset::{self, SPACE, is_digit};

use super::operand::Datum;
use super::{encoding, overpunch};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format, Sign};

/// A set of characters: a `CLASS` clause.
#[derive(Clone, Copy)]
pub struct Class([bool; 256]);

pub(crate) static UPPER: Class = Class::of(&[SPACE]).with_letters(b'A');
pub(crate) static LOWER: Class = Class::of(&[SPACE]).with_letters(b'a');
pub(crate) static ALPHABETIC: Class = UPPER.with_letters(b'a');

impl Class {
    pub const fn of(characters: &[u8]) -> Self {
        let (mut members, mut at) = ([false; 256], 0);
        while at < characters.len() {
            members[characters[at] as usize] = true;
            at += 1;
        }
        Self(members)
    }

    /// Adds the characters from `first` to `last`.
    pub const fn through(mut self, first: u8, last: u8) -> Self {
        let mut byte = first as usize;
        while byte <= last as usize {
            self.0[byte] = true;
            byte += 1;
        }
        self
    }

    /// Adds the alphabet in one case. In EBCDIC it has gaps.
    const fn with_letters(mut self, a: u8) -> Self {
        let mut letter = a;
        while letter < a + 26 {
            self.0[charset::stored(letter) as usize] = true;
            letter += 1;
        }
        self
    }

    #[hot]
    pub(crate) fn covers(&self, datum: Datum<'_>) -> bool {
        let spare = &mut None;
        let bytes = datum.bytes(spare);
        !bytes.is_empty() && bytes.iter().all(|&byte| self.0[usize::from(byte)])
    }
}

#[hot]
pub(crate) fn is_numeric(datum: Datum<'_>) -> bool {
    match datum {
        Datum::Stored(bytes, format) => is_valid(bytes, format),
        _ => datum.stored().is_none_or(|bytes| !bytes.is_empty() && bytes.iter().all(is_digit)),
    }
}

#[hot]
fn is_valid(bytes: &[u8], format: Format) -> bool {
    let both_digits = |byte: &u8| byte >> 4 <= 9 && byte & 0x0f <= 9;
    match format.encoding {
        Encoding::Zoned => {
            let sign_at = encoding::zoned_layout(format).1;
            bytes.iter().enumerate().all(|(at, byte)| match format.sign {
                Sign::Trailing | Sign::Leading if at == sign_at => (byte & !encoding::NEGATIVE).is_ascii_digit(),
                sign if sign.is_overpunched() && at == sign_at => overpunch::is_digit(*byte),

                Sign::TrailingSeparate | Sign::LeadingSeparate if at == sign_at => {
                    matches!(charset::latin(*byte), b'+' | b'-')
                }
                _ => is_digit(byte),
            })
        }
        Encoding::Packed => bytes.split_last().is_some_and(|(last, digits)| {
            let sign_is_valid = match last & 0x0f {
                0x0c | 0x0d => format.is_signed(),
                0x0f => !format.is_signed() || format.is_mainframe,
                _ => false,
            };
            sign_is_valid && last >> 4 <= 9 && digits.iter().all(both_digits)
        }),
        Encoding::PackedF => bytes.split_last().is_some_and(|(last, digits)| {
            let sign_is_valid = last & 0x0f == 0x0f || (format.is_signed() && matches!(last & 0x0f, 0x0c | 0x0d));
            sign_is_valid && last >> 4 <= 9 && digits.iter().all(both_digits)
        }),
        Encoding::Unpacked => {
            let (digits, sign) = bytes.split_at(format.digits.into());
            digits.iter().all(|&digit| digit <= 9) && sign.iter().all(|sign| matches!(sign, b'+' | b'-'))
        }
        Encoding::BarePacked => bytes.iter().all(both_digits),
        _ => true,
    }
}
