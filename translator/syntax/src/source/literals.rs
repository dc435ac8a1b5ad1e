//! The values of quoted and numeric literals.

use super::Kind;
use super::encoding::to_string;
use super::words::{is_quote, is_word_byte, run_length};
use crate::{Diagnostic, Span};
use cobol_picture::ebcdic;

const MAX_EXPONENT: i32 = 6144;

pub fn unclosed(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this literal has no closing quote")
}

/// The value of a closed literal, which has its prefix and its quotes.
pub fn quoted(text: &[u8]) -> Result<Kind, &'static str> {
    let (prefix, rest) = text.split_at(run_length(text, |byte| !is_quote(byte)));
    let [quote, inner @ .., _] = rest else { return Err("this literal has no closing quote") };
    let mut bytes = Vec::with_capacity(inner.len());
    let mut inner = inner.iter();
    while let Some(byte) = inner.next() {
        bytes.push(*byte);
        if byte == quote {
            inner.next();
        }
    }
    match prefix.to_ascii_uppercase().as_slice() {
        b"" if bytes.is_empty() => Ok(Kind::Text(vec![b' '])),
        b"" | b"N" if !bytes.is_empty() => Ok(Kind::Text(bytes)),
        b"X" if bytes.is_empty() => Ok(Kind::Text(vec![0])),
        b"Z" => Ok(Kind::Text([bytes, vec![0]].concat())),
        b"X" | b"NX" => {
            let pairs =
                bytes.chunks(2).map(|pair| integer(pair, 16).filter(|_| pair.len() == 2).map(|byte| byte as u8));
            pairs.collect::<Option<_>>().map(Kind::Text).ok_or("an X literal holds pairs of hexadecimal digits")
        }
        b"H" | b"BX" => number_in(&bytes, 16).ok_or("this literal must hold 1 to 16 hexadecimal digits"),
        b"B" => number_in(&bytes, 2).ok_or("a B literal holds 1 to 64 binary digits"),
        _ => Err("this kind of literal is not supported"),
    }
}

/// As [`quoted`], with a byte of Latin-1 for each character of the code page.
pub fn quoted_for_ebcdic(text: &[u8]) -> Result<Kind, &'static str> {
    Ok(match quoted(text)? {
        Kind::Text(bytes) if matches!(text, [b'X' | b'x', ..] | [b'N' | b'n', b'X' | b'x', ..]) => {
            Kind::Text(bytes.iter().map(|&byte| ebcdic::TO_LATIN[usize::from(byte)]).collect())
        }
        Kind::Text(bytes) => {
            let latin = to_string(&bytes).chars().map(ebcdic::latin_of).collect::<Option<_>>();
            Kind::Text(latin.ok_or("this literal has a character that is not in EBCDIC code page 037")?)
        }
        other => other,
    })
}

fn integer(digits: &[u8], radix: u32) -> Option<u64> {
    digits.first().filter(|&&first| first != b'+')?;
    u64::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
}

fn number_in(digits: &[u8], radix: u32) -> Option<Kind> {
    integer(digits, radix).map(|value| Kind::Number(value.to_string()))
}

/// Reads the numeric literal that a text starts with, if it does, and gives its length too.
pub fn number(text: &[u8], point: u8) -> Option<(Result<String, &'static str>, usize)> {
    let digits_at = |at: usize| run_length(text.get(at..).unwrap_or_default(), |byte| byte.is_ascii_digit());
    let sign_at = |at: usize| usize::from(matches!(text.get(at), Some(b'+' | b'-')));
    let sign = sign_at(0);
    let whole = sign + digits_at(sign);
    let has_point = text.get(whole) == Some(&point);
    let fraction = if has_point { digits_at(whole + 1) } else { 0 };
    if whole == sign && fraction == 0 {
        return None;
    }
    let as_written = |end: usize| text[..end].iter().map(|&byte| if byte == point { '.' } else { char::from(byte) });
    let mantissa = whole + 1 + fraction;
    if has_point && matches!(text.get(mantissa), Some(b'E' | b'e')) {
        let digits = mantissa + 1 + sign_at(mantissa + 1);
        let end = digits + digits_at(digits);
        if end > digits {
            let exponent = as_written(end).skip(mantissa + 1).collect::<String>().parse().ok();
            let exponent = exponent.filter(|exponent| (-MAX_EXPONENT..=MAX_EXPONENT).contains(exponent));
            let value = exponent.map(|exponent| {
                as_written(sign)
                    .chain(shifted(&text[sign..whole], &text[whole + 1..mantissa], exponent).chars())
                    .collect()
            });
            return Some((value.ok_or("the exponent must be from -6144 to 6144"), end));
        }
    }
    if fraction > 0 {
        return Some((Ok(as_written(mantissa).collect()), mantissa));
    }
    // Digits followed by letters, as in `100-MAIN`, are a word.
    let is_word = text[whole..].iter().find(|&&byte| byte != b'-').is_some_and(|&byte| is_word_byte(byte));
    (!is_word).then(|| (Ok(as_written(whole).collect()), whole))
}

/// Digits with their point moved right by `exponent` places, as DISPLAY shows them.
///
/// They keep the zeros that they were written with, except final ones that would make them longer.
fn shifted(whole: &[u8], fraction: &[u8], exponent: i32) -> String {
    let (written, point) = (whole.len() + fraction.len(), whole.len() as isize + exponent as isize);
    let mut digits = "0".repeat(point.min(0).unsigned_abs());
    digits.extend(whole.iter().chain(fraction).copied().map(char::from));
    let point = point.max(0) as usize;
    if point >= digits.len() {
        return format!("{digits:0<point$}");
    }
    digits.truncate(digits.trim_end_matches('0').len().max(written));
    digits.insert(point, '.');
    digits
}
