//! Editing a value into a picture such as `$$,$$9.99CR`, and reading it back.

use super::encoding;
use crate::Literal;
use crate::arithmetic::rounding::Fitted;
use cobol_picture::{Editing, MAX_DIGITS, symbol};

pub struct Mask {
    pub(crate) symbols: &'static [u8],
    pub(crate) editing: Editing,
}

impl Mask {
    #[inline]
    pub(crate) fn is_numeric(&self) -> bool {
        self.editing.digits > 0
    }

    #[inline]
    fn point_and_comma(&self) -> (u8, u8) {
        if self.editing.decimal_comma { (b',', b'.') } else { (b'.', b',') }
    }

    #[inline]
    fn sign(&self, symbol: u8, negative: bool) -> u8 {
        match symbol {
            b'$' => self.editing.currency,
            _ if negative => b'-',
            b'+' => b'+',
            _ => b' ',
        }
    }

    pub(crate) fn edit_text(&self, field: &mut [u8], mut text: impl Iterator<Item = u8>) {
        for (place, &symbol) in field.iter_mut().zip(self.symbols) {
            *place = if symbol == symbol::CHARACTER { text.next().unwrap_or(b' ') } else { symbol };
        }
    }

    /// Edits a number that is already at the mask's scale.
    pub(crate) fn edit_number(&self, field: &mut [u8], number: Fitted) {
        let editing = &self.editing;
        let (point, comma) = self.point_and_comma();
        let magnitude = encoding::low_digits(number.magnitude, editing.digits);
        if magnitude == 0 && (editing.blank_when_zero || !editing.has_fixed_digit) {
            for (place, &symbol) in field.iter_mut().zip(self.symbols) {
                *place = match symbol {
                    _ if editing.blank_when_zero || !editing.asterisks => b' ',
                    b'.' => point,
                    _ => b'*',
                };
            }
            return;
        }
        let negative = number.negative && magnitude != 0;
        let mut buffer = [b'0'; MAX_DIGITS + 1];
        let count = usize::from(editing.digits);
        let written = if count <= 16 { 16 } else { count };
        encoding::to_zoned(&mut buffer[..written], magnitude);
        let digits = &buffer[written - count..];
        let whole_digits = count as isize - isize::from(editing.scale);

        // The leading positions, as far as the first that shows a digit or the point.
        let (mut at, mut used, mut fill, mut last_blank) = (0, 0, b' ', None);
        while let Some(&symbol) = self.symbols.get(at) {
            field[at] = match symbol {
                symbol::SUPPRESSED if digits[used] == b'0' && (used as isize) < whole_digits => {
                    used += 1;
                    fill = if editing.asterisks { b'*' } else { b' ' };
                    last_blank = Some(at);
                    fill
                }
                symbol::DIGIT | symbol::SUPPRESSED | b'.' => break,
                symbol::FLOAT | symbol::BLANK | b',' => {
                    last_blank = Some(at);
                    fill
                }
                b'+' | b'-' | b'$' => self.sign(symbol, negative),
                _ => symbol,
            };
            at += 1;
        }
        if let Some(place) = last_blank.filter(|_| editing.floating != 0) {
            field[place] = self.sign(editing.floating, negative);
        }
        for (place, &symbol) in field[at..].iter_mut().zip(&self.symbols[at..]) {
            *place = match symbol {
                symbol::DIGIT | symbol::SUPPRESSED => {
                    used += 1;
                    digits[used - 1]
                }
                b'.' => point,
                b',' => comma,
                b'+' | b'-' | b'$' => self.sign(symbol, negative),
                b'C' | b'R' | b'D' | b'B' if !negative => b' ',
                _ => symbol,
            };
        }
    }

    /// The number that an edited field shows.
    pub(crate) fn de_edit(&self, field: &[u8]) -> Literal {
        let (mut units, mut negative) = (0, false);
        for (&shown, &symbol) in field.iter().zip(self.symbols) {
            if matches!(symbol, symbol::DIGIT | symbol::SUPPRESSED) {
                units = units * 10 + if shown.is_ascii_digit() { i128::from(shown - b'0') } else { 0 };
            }
            negative |= shown == b'-' || (shown == symbol && matches!(symbol, b'C' | b'D'));
        }
        Literal::new(if negative { -units } else { units }, self.editing.scale.into())
    }
}
