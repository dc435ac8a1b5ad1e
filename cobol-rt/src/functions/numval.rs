//! Numbers read from text. The decimal point and the currency sign are those of the running program.

use super::{bad_argument, whole};
use crate::data::operand::Datum;
use crate::data::{charset, show};
use crate::run::unit;
use crate::strings::search::leading_spaces;
use crate::{Source, Value};
use cobol_macros::hot;
use cobol_picture::MAX_DIGITS;

const MAX_EXPONENT_DIGITS: usize = 4;

#[derive(Clone, Copy)]
enum Syntax<'a> {
    Plain,
    /// With the currency sign, unless it is the program's.
    Currency(Option<Datum<'a>>),
    Floating,
}

/// `NUMVAL`: digits and a point, with a sign before them or a sign, `CR` or `DB` after them.
///
/// ```
/// # use cobol_rt::prelude::*;
/// assert_eq!(functions::numval(" 12.50 CR"), dec!(-12.5));
/// assert_eq!(functions::numval("12x"), 0);
/// assert_eq!(functions::test_numval("12x"), 3);
/// ```
#[hot]
pub fn numval(text: impl Source) -> Value {
    number(text.datum(), Syntax::Plain)
}

/// `NUMVAL-C`: as [`numval`], with a currency sign and thousands separators.
#[hot]
pub fn numval_c(text: impl Source) -> Value {
    number(text.datum(), Syntax::Currency(None))
}

/// `NUMVAL-C` with its own currency sign.
pub fn numval_c_with(text: impl Source, currency: impl Source) -> Value {
    number(text.datum(), Syntax::Currency(Some(currency.datum())))
}

/// `NUMVAL-F`: as [`numval`], with an exponent such as `E+3`.
pub fn numval_f(text: impl Source) -> Value {
    number(text.datum(), Syntax::Floating)
}

/// `TEST-NUMVAL`: zero if [`numval`] accepts the text, and else the position of the fault.
pub fn test_numval(text: impl Source) -> Value {
    fault(text.datum(), Syntax::Plain)
}

/// `TEST-NUMVAL-C`
pub fn test_numval_c(text: impl Source) -> Value {
    fault(text.datum(), Syntax::Currency(None))
}

/// `TEST-NUMVAL-C` with its own currency sign.
pub fn test_numval_c_with(text: impl Source, currency: impl Source) -> Value {
    fault(text.datum(), Syntax::Currency(Some(currency.datum())))
}

/// `TEST-NUMVAL-F`
pub fn test_numval_f(text: impl Source) -> Value {
    fault(text.datum(), Syntax::Floating)
}

#[hot]
fn number(text: Datum<'_>, syntax: Syntax<'_>) -> Value {
    let (units, scale) = show::with_characters(text, |text| read(text, syntax)).unwrap_or_else(|_| bad_argument());
    Value::new(units, scale)
}

/// As [`numval`], for text that stands where a number should. It notes no exception.
pub(crate) fn amount(text: &[u8]) -> Value {
    let (units, scale) = read(text, Syntax::Plain).unwrap_or_default();
    Value::new(units, scale)
}

fn fault(text: Datum<'_>, syntax: Syntax<'_>) -> Value {
    whole(show::with_characters(text, |text| read(text, syntax)).map_or_else(|at| at as i64 + 1, |_| 0))
}

/// The units and the scale of a number, or the offset of the first character that cannot belong to one.
fn read(text: &[u8], syntax: Syntax<'_>) -> Result<(i128, i32), usize> {
    let mut reader = Reader { text, at: 0 };
    reader.skip_spaces();
    let mut negative = reader.sign();
    if let Syntax::Currency(sign) = syntax {
        match sign {
            Some(sign) => sign.with_bytes(|sign| reader.skip(charset::as_latin(sign).trim_ascii())),
            None => reader.skip(&[unit::REGISTERS.get().currency]),
        };
        negative = negative.or_else(|| reader.sign());
    }
    let (units, mut scale) = reader.digits(matches!(syntax, Syntax::Currency(_)))?;
    if matches!(syntax, Syntax::Floating) && reader.skip(b"E") {
        scale -= reader.exponent()?;
    } else if negative.is_none() {
        negative = reader.trailing_sign()?;
    }
    if reader.at < text.len() {
        return Err(reader.at);
    }
    Ok((if negative == Some(true) { -units } else { units }, scale))
}

/// Each step also takes the spaces that follow what it reads.
struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied().map(charset::latin)
    }

    #[inline]
    fn skip_spaces(&mut self) {
        self.at += leading_spaces(&self.text[self.at..]);
    }

    #[inline]
    fn skip(&mut self, word: &[u8]) -> bool {
        let found = self.text.get(self.at..self.at + word.len()).is_some_and(|next| *charset::as_latin(next) == *word);
        if found {
            self.at += word.len();
            self.skip_spaces();
        }
        found
    }

    /// Whether the sign is a minus, if there is one.
    #[inline]
    fn sign(&mut self) -> Option<bool> {
        if self.skip(b"-") { Some(true) } else { self.skip(b"+").then_some(false) }
    }

    #[inline]
    fn trailing_sign(&mut self) -> Result<Option<bool>, usize> {
        match self.peek() {
            Some(b'C' | b'D') if self.skip(b"CR") || self.skip(b"DB") => Ok(Some(true)),
            Some(b'C' | b'D') => Err(self.at + 1),
            _ => Ok(self.sign()),
        }
    }

    #[inline]
    fn digits(&mut self, grouped: bool) -> Result<(i128, i32), usize> {
        let (point, comma) = unit::point_and_comma();
        let (mut units, mut count, mut before_point) = (0_i128, 0, None);
        while let Some(character) = self.peek() {
            match character {
                b'0'..=b'9' if count == MAX_DIGITS => return Err(self.at),
                b'0'..=b'9' => (units, count) = (units * 10 + i128::from(character - b'0'), count + 1),
                _ if character == point && before_point.is_none() => before_point = Some(count),
                _ if character == comma && grouped && count > 0 && before_point.is_none() => {}
                _ => break,
            }
            self.at += 1;
        }
        self.skip_spaces();
        if count == 0 { Err(self.at) } else { Ok((units, (count - before_point.unwrap_or(count)) as i32)) }
    }

    fn exponent(&mut self) -> Result<i32, usize> {
        let negative = self.sign().ok_or(self.at)?;
        let digits = self.text[self.at..].iter().take(MAX_EXPONENT_DIGITS).take_while(|byte| charset::is_digit(byte));
        let (count, exponent) =
            digits.fold((0, 0), |(count, n), digit| (count + 1, n * 10 + i32::from(digit - charset::ZERO)));
        if count == 0 {
            return Err(self.at);
        }
        self.at += count;
        self.skip_spaces();
        Ok(if negative { -exponent } else { exponent })
    }
}

/// The amount that edited text shows, or zero if it shows none.
///
/// Spaces, commas, `*` and the currency sign are skipped. There may be one point, and one sign at either end, or `CR`
/// or `DB` last.
pub fn amount_in(text: impl Source) -> Value {
    text.datum().with_bytes(read_amount).unwrap_or(Value::new(0, 0))
}

fn read_amount(text: &[u8]) -> Option<Value> {
    let (point, comma) = unit::point_and_comma();
    let skipped = [b' ', b'*', comma, unit::REGISTERS.get().currency];
    let text: Vec<u8> = text.iter().filter(|byte| !skipped.contains(byte)).map(u8::to_ascii_uppercase).collect();
    let (is_negative, digits) = match &text[..] {
        [b'-', rest @ ..] | [rest @ .., b'-'] | [rest @ .., b'C', b'R'] | [rest @ .., b'D', b'B'] => (true, rest),
        [b'+', rest @ ..] | [rest @ .., b'+'] | rest => (false, rest),
    };
    let mut parts = digits.splitn(2, |&byte| byte == point);
    let (whole, fraction) = (parts.next()?, parts.next().unwrap_or_default());
    whole.iter().chain(fraction).all(u8::is_ascii_digit).then(|| {
        // A number holds 38 digits, so the highest and the lowest of a longer one are lost.
        let fraction = &fraction[..fraction.len().min(18)];
        let digits = whole[whole.len().saturating_sub(20)..].iter().chain(fraction);
        let units = digits.fold(0, |units, digit| units * 10 + i128::from(digit - b'0'));
        Value::new(if is_negative { -units } else { units }, fraction.len() as i32)
    })
}
