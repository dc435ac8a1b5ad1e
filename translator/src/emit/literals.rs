//! Literals as Rust spells them.

use super::printer::is_marker;
use crate::model::{Expr, needs_exponent};
use std::fmt::Write;

/// A string if the bytes are readable text, and else a byte string.
pub fn text(bytes: &[u8]) -> String {
    let is_readable = |c: char| {
        c == ' '
            || c.is_ascii_graphic()
            || (c.is_alphanumeric() && !is_marker(c))
            || "€£¥§°─│┌┐└┘├┤┬┴┼═║╔╗╚╝".contains(c)
    };
    match str::from_utf8(bytes) {
        Ok(text) if text.chars().all(is_readable) => string(text),
        _ => byte_string(bytes),
    }
}

pub fn string(text: &str) -> String {
    format!("{text:?}")
        .chars()
        .flat_map(|c| if is_marker(c) { c.escape_unicode().collect() } else { vec![c] })
        .collect()
}

pub fn byte_string(bytes: &[u8]) -> String {
    let mut spelled = String::from("b\"");
    for &byte in bytes {
        let _ = match byte {
            b'"' | b'\\' => write!(spelled, "\\{}", char::from(byte)),
            b' '..=b'~' => write!(spelled, "{}", char::from(byte)),
            _ => write!(spelled, "\\x{byte:02x}"),
        };
    }
    spelled + "\""
}

pub fn byte(byte: u8) -> String {
    if byte == b'"' { "b'\"'".to_owned() } else { format!("b'{}'", byte.escape_ascii()) }
}

/// A whole number, with its digits in threes if it is long.
pub fn integer(value: i64) -> String {
    let mut digits = value.unsigned_abs().to_string();
    if digits.len() > 5 {
        (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, '_'));
    }
    if value < 0 { format!("-{digits}") } else { digits }
}

/// A number as it was written, or with an exponent if it is too long for that.
pub fn decimal(number: &str) -> String {
    if !needs_exponent(number) {
        return number.to_owned();
    }
    let (sign, unsigned) = number.split_at(usize::from(number.starts_with('-')));
    let digits = unsigned.replace('.', "");
    let Some(first) = digits.find(|digit| digit != '0') else { return "0".to_owned() };
    let exponent = unsigned.find('.').unwrap_or(unsigned.len()) as isize - first as isize - 1;
    let (whole, fraction) = digits.trim_matches('0').split_at(1);
    format!("{sign}{whole}{}{fraction}e{exponent}", if fraction.is_empty() { "" } else { "." })
}

/// A constant as it stands in an attribute.
pub fn constant(value: &Expr) -> String {
    match value {
        Expr::Integer(value) => integer(*value),
        Expr::Decimal(digits) => decimal(digits),
        Expr::Text(bytes) => text(bytes),
        Expr::Bytes(bytes) => byte_string(bytes),
        Expr::Path(name) => (*name).to_owned(),
        Expr::Call(function, arguments) => {
            format!("{function}({})", arguments.iter().map(constant).collect::<Vec<_>>().join(", "))
        }
        _ => String::new(),
    }
}
