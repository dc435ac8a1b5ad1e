//! Numbers marked `checked`: a bad packed digit ends the run, and a bad zoned one is reported and counts as zero.

use super::form::Form;
use super::operand::{Datum, Source};
use super::{encoding, overpunch};
use crate::Value;
use crate::run::console;
use crate::run::fault::fault;
use cobol_macros::hot;
use cobol_picture::{Encoding, Format};

/// The value of zoned digits. A sign over any of them counts for nothing.
#[hot]
pub(super) fn magnitude(digits: &[u8]) -> u128 {
    #[cold]
    fn one_by_one(digits: &[u8]) -> u128 {
        let digit = |&byte: &u8| if overpunch::is_digit(byte) { overpunch::strip(byte) & 0x0f } else { 0 };
        digits.iter().map(digit).fold(0, |sum: u128, digit| sum.wrapping_mul(10).wrapping_add(digit.into()))
    }
    match digits {
        [high @ .., last] if high.len() < 19 && high.iter().all(u8::is_ascii_digit) && overpunch::is_digit(*last) => {
            encoding::from_zoned(high) * 10 + u128::from(overpunch::strip(*last) & 0x0f)
        }
        _ => one_by_one(digits),
    }
}

/// Reports a character that is not a digit. Blanks before the first digit are only zeros.
#[hot]
fn check_zoned(digits: &[u8]) {
    #[cold]
    fn report(digits: &[u8]) {
        if !digits.iter().skip_while(|&&byte| byte == b' ').all(|&byte| overpunch::is_digit(byte)) {
            let message = format!("*** ERROR 711 ILLEGAL SOURCE DIGIT IN CONVERSION: \"{}\"\n", digits.escape_ascii());
            console::display_error(&[Datum::Text(message.as_bytes())]);
        }
    }
    if !digits.iter().all(|&byte| overpunch::is_digit(byte)) {
        report(digits);
    }
}

/// Checks an operand of arithmetic or of a comparison.
#[hot]
#[track_caller]
pub(crate) fn check<S: Source>(source: &S) {
    #[cold]
    #[track_caller]
    fn illegal(bytes: &[u8]) -> ! {
        let hex: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        fault(format_args!("*** ERROR 710 ILLEGAL DECIMAL DIGIT: the bytes are {hex}"))
    }
    if const { matches!(S::SENDS, Form::Stored(Format { traps: true, .. })) } {
        match source.datum() {
            Datum::Stored(bytes, Format { encoding: Encoding::Zoned, .. }) => check_zoned(bytes),
            Datum::Stored(bytes @ [pairs @ .., last], _)
                if last >> 4 > 9 || pairs.iter().any(|pair| pair >> 4 > 9 || pair & 0x0f > 9) =>
            {
                illegal(bytes)
            }
            _ => {}
        }
    }
}

/// Text as the unsigned integer that its last 36 characters spell. One that is no digit is reported, and counts as 0.
///
/// ```
/// # use cobol_rt::prelude::*;
/// assert_eq!(digits_of("  12C"), 123);
/// ```
pub fn digits_of(text: impl Source) -> Value {
    text.datum().with_bytes(|text| {
        let digits = &text[text.len().saturating_sub(36)..];
        check_zoned(digits);
        Value::new(magnitude(digits) as i128, 0)
    })
}
