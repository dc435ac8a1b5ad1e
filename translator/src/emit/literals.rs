//! Literals as Rust spells them.

use super::printer::is_marker;
use crate::model::Expr;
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

/// A constant as it stands in an attribute.
pub fn constant(value: &Expr) -> String {
    match value {
        Expr::Integer(value) => integer(*value),
        Expr::Decimal(digits) => digits.clone(),
        Expr::Text(bytes) => text(bytes),
        Expr::Bytes(bytes) => byte_string(bytes),
        Expr::Path(name) => (*name).to_owned(),
        Expr::Call(function, arguments) => {
            format!("{function}({})", arguments.iter().map(constant).collect::<Vec<_>>().join(", "))
        }
        _ => String::new(),
    }
}
