//! CSV as spreadsheets save it: what they add to a cell, and what must be kept from them.

use super::values::Kind;
use cobol_picture::{Encoding, Format};
use std::borrow::Cow;

const CURRENCY_SIGNS: [char; 4] = ['$', '€', '£', '¥'];
/// These only ever stand between thousands.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
const ROUNDED: &str = "has been rounded by a spreadsheet; format the column as text";

/// Whether text has the form that a spreadsheet gives to a long run of digits, such as `4.11111E+15`.
fn is_scientific(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once("E+") else { return false };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, "0"));
    let whole = whole.trim_start_matches('-');
    let are_digits = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    whole.len() == 1 && exponent.len() == 2 && [whole, fraction, exponent].iter().all(are_digits)
}

/// Whether text could be taken for a formula or a rounded number, or would be once one `'` is taken off.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches([' ', '\'', '\0']);
    bare.starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) || is_scientific(bare)
}

pub fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// The value in a cell. The separator of its file tells which decimal point to expect.
pub fn value(cell: &str, kind: Kind, separator: u8) -> Result<String, &'static str> {
    // The formula `="007"` is how people keep leading zeros.
    let literal = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).filter(|text| !text.contains('"'));
    match (kind, literal) {
        (Kind::Number(format), _) => number(literal.unwrap_or(cell).trim(), format, separator),
        (_, Some(text)) => Ok(text.to_owned()),
        _ if is_scientific(cell) => Err(ROUNDED),
        _ => Ok(cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell).to_owned()),
    }
}

fn number(cell: &str, format: Format, separator: u8) -> Result<String, &'static str> {
    let is_float = format.encoding == Encoding::Float;
    if !is_float && (cell.contains("E+") || cell.contains("e+")) {
        return Err(ROUNDED);
    }
    let bare = |text: &str| text.trim_matches(|c: char| c.is_whitespace() || CURRENCY_SIGNS.contains(&c)).to_owned();
    let text = bare(&cell.strip_prefix('\'').unwrap_or(cell).replace('−', "-"));
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let negative = in_brackets.or_else(|| text.strip_prefix('-')).or_else(|| text.strip_suffix('-'));
    let digits = bare(negative.or_else(|| text.strip_prefix('+')).unwrap_or(&text));
    if digits.is_empty() {
        return if cell.is_empty() { Ok(digits) } else { Err("is not a number") };
    }
    let (whole, fraction) = match digits.rfind(['.', ',']) {
        Some(at) if is_point(&digits, at, is_float || format.scale >= 3, format.scale > 0, separator)? => {
            (&digits[..at], format!(".{}", &digits[at + 1..]))
        }
        _ => (digits.as_str(), String::new()),
    };
    let groups: Vec<_> = whole.split(|c| matches!(c, '.' | ',') || SPACERS.contains(&c)).collect();
    if groups.len() > 1 && !are_thousands(&groups) {
        return Err("is not a number");
    }
    Ok(format!("{}{}{fraction}", if negative.is_some() { "-" } else { "" }, groups.concat()))
}

fn are_thousands(groups: &[&str]) -> bool {
    (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

/// Whether the last `.` or `,` of a number is its decimal point.
fn is_point(
    digits: &str,
    at: usize,
    has_thousandths: bool,
    has_decimals: bool,
    separator: u8,
) -> Result<bool, &'static str> {
    let (before, mark, after) = (&digits[..at], digits.as_bytes()[at], &digits[at + 1..]);
    if before.as_bytes().contains(&mark) {
        return Ok(false);
    } else if !are_thousands(&[before, after]) {
        return Ok(true);
    }
    let is_usual_point = mark == if separator == b';' { b',' } else { b'.' };
    let fits_as_fraction = has_thousandths || separator != b',' && has_decimals && after.ends_with('0');
    match is_usual_point {
        true if separator == b',' || has_thousandths => Ok(true),
        false if !fits_as_fraction => Ok(false),
        _ => Err("could have thousands or decimals; write it without a separator of thousands"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use cobol_picture::{Notation, Picture, Sign, Usage};

    #[test]
    fn numbers_are_read_as_people_write_them() {
        for (picture, separator, cell, expected) in [
            ("S9(9)V99", b',', "1,234,567.50", Some("1234567.50")),
            ("S9(9)V99", b',', " ($1,234.50) ", Some("-1234.50")),
            ("S9(9)V99", b',', "-$1,230", Some("-1230")),
            ("S9(9)V99", b',', "12.5-", Some("-12.5")),
            ("S9(9)V99", b';', "−1.234,50 €", Some("-1234.50")),
            ("S9(9)V99", b';', "1234.50", Some("1234.50")),
            ("S9(9)V99", b'\t', "1 234,5", Some("1234.5")),
            ("S9(9)V99", b';', "1'234.50", Some("1234.50")),
            ("S9(9)V99", b';', "1.250", None),
            ("S9(9)V99", b',', "1,23,4", None),
            ("S9(9)V99", b',', "$", None),
            ("9(9)", b';', "1.000", Some("1000")),
            ("9(9)", b'\t', "1.000", None),
            ("9(9)", b',', "=\"007\"", Some("007")),
            ("9(16)", b',', "4.11111E+15", None),
            ("9(4)V999", b',', "1.234", Some("1.234")),
            ("9(4)V999", b',', "1,234", None),
            ("9(4)V999", b';', "1,234", Some("1.234")),
        ] {
            let picture = Picture::parse(picture.as_bytes(), Notation::default()).unwrap();
            let kind = Kind::Number(Format::new(&picture, Usage::Display, Sign::None).unwrap());
            assert_eq!(value(cell, kind, separator).ok().as_deref(), expected, "{cell}");
        }
    }

    #[test]
    fn guarded_text_comes_back() {
        for text in ["=1+1", "'=1", " @A", "-", "'quoted", "=\"7\"", "4.1E+15", "plain"] {
            let cell = guarded(text);
            assert!(!cell.trim_start().starts_with(['=', '+', '-', '@']), "{cell}");
            assert_eq!(value(&cell, Kind::Text { is_justified: false }, b',').as_deref(), Ok(text));
        }
        assert!(value("4.1E+15", Kind::Text { is_justified: false }, b',').is_err());
    }
}
