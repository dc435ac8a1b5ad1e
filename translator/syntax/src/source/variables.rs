//! Compilation variables that are given from outside the source, as by `-D`.

use super::directives::{Definition, is_number};
use super::words::{self, Class};
use std::fmt;
use std::str::FromStr;

/// `NAME` or `NAME=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// In upper case.
    name: String,
    /// A number or a quoted literal, as COBOL writes them.
    value: Option<String>,
}

impl Variable {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn definition(&self) -> Definition {
        let text = self.value.clone().unwrap_or_default().into_bytes();
        Definition { class: if is_number(&text) { Class::Name } else { Class::Literal }, text, is_constant: false }
    }
}

fn is_one(text: &str, class: Class) -> bool {
    words::split(text.as_bytes()).next().is_some_and(|(_, found, word)| found == class && word == text.as_bytes())
}

/// A value that is no number is text, with or without its quotes.
impl FromStr for Variable {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        if !is_one(name, Class::Name) || !name.contains(char::is_alphabetic) || name.contains('.') {
            return Err("expected NAME or NAME=VALUE, where NAME is a COBOL word");
        }
        let value = match value {
            "" => None,
            _ if value.contains(char::is_control) => return Err("the value may not hold a control character"),
            _ if is_number(value.as_bytes()) => Some(value.to_owned()),
            _ if !value.starts_with(['"', '\'']) => Some(format!("\"{}\"", value.replace('"', "\"\""))),
            _ if is_one(value, Class::Literal) => Some(value.to_owned()),
            _ => return Err("a value that starts with a quote must be one whole literal"),
        };
        Ok(Self { name: name.to_ascii_uppercase(), value })
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.value.iter().try_for_each(|value| write!(f, "={value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_a_number_or_text() {
        for (given, meant) in [
            ("trace", "TRACE"),
            ("trace=", "TRACE"),
            ("rate=-1.5", "RATE=-1.5"),
            ("site=3x", r#"SITE="3x""#),
            ("site='31'", "SITE='31'"),
            (r#"site=a="b""#, r#"SITE="a=""b""""#),
        ] {
            assert_eq!(given.parse::<Variable>().unwrap().to_string(), meant);
        }
    }

    #[test]
    fn mistakes_are_refused() {
        for given in ["", "=1", "12=1", "A B=1", "A(1)=1", "A='open", "A='one' 'two'", "A=one\ntwo"] {
            assert!(given.parse::<Variable>().is_err(), "{given}");
        }
    }
}
