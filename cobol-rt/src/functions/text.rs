//! Functions of characters.

use super::list::List;
use super::whole;
use crate::data::operand::Datum;
use crate::data::slice::Buffer;
use crate::data::{charset, show};
use crate::strings::search::{leading_spaces, without_trailing_spaces};
use crate::{Address, Chars, Numeric, Source, Value};
use cobol_macros::hot;

/// `UPPER-CASE`, of the ASCII letters.
#[hot]
pub fn upper_case(text: impl Source) -> Chars {
    changed(text.datum(), |text| recase(text, u8::to_ascii_uppercase))
}

/// `LOWER-CASE`, of the ASCII letters.
#[hot]
pub fn lower_case(text: impl Source) -> Chars {
    changed(text.datum(), |text| recase(text, u8::to_ascii_lowercase))
}

/// `REVERSE`
#[hot]
pub fn reverse(text: impl Source) -> Chars {
    changed(text.datum(), <[u8]>::reverse)
}

#[hot]
fn recase(text: &mut [u8], case: impl Fn(&u8) -> u8) {
    text.iter_mut().for_each(|byte| *byte = charset::stored(case(&charset::latin(*byte))));
}

#[hot]
fn changed(text: Datum<'_>, change: fn(&mut [u8])) -> Chars {
    let mut result = Chars::from_slice(show::characters(text, &mut None));
    change(&mut result.bytes);
    result
}

/// `TRIM`: the text without spaces at either end. Nothing is left of a blank one.
#[hot]
pub fn trim(text: impl Source) -> Chars {
    trimmed(text.datum(), true, true)
}

/// `TRIM ... LEADING`
#[hot]
pub fn trim_leading(text: impl Source) -> Chars {
    trimmed(text.datum(), true, false)
}

/// `TRIM ... TRAILING`
#[hot]
pub fn trim_trailing(text: impl Source) -> Chars {
    trimmed(text.datum(), false, true)
}

#[hot]
fn trimmed(datum: Datum<'_>, start: bool, end: bool) -> Chars {
    let text = show::with_characters(datum, |text| {
        let text = if end { without_trailing_spaces(text) } else { text };
        Chars::from_slice(&text[if start { leading_spaces(text) } else { 0 }..])
    });
    // A number has no spaces to lose, and `DISPLAY` still shows its sign and its point.
    if text.length() > 0 && datum.is_number() { text.displayed_as(datum) } else { text }
}

/// `STORED-CHAR-LENGTH`: the length without trailing spaces.
#[hot]
pub fn stored_char_length(text: impl Source) -> Value {
    whole(text.datum().with_bytes(|text| without_trailing_spaces(text).len() as i64))
}

/// `CHAR`: the character at a position, from 1, in the native order.
#[hot]
pub fn character(position: impl Numeric) -> Chars {
    Chars::from_slice(&[u8::try_from(position.to_i64().saturating_sub(1)).unwrap_or(0)])
}

/// `ORD`: the position, from 1, of a character in the native order.
#[hot]
pub fn ord(character: impl Source) -> Value {
    whole(character.datum().with_bytes(|bytes| i64::from(bytes.first().copied().unwrap_or(charset::SPACE)) + 1))
}

/// `CONCATENATE`. A numeric item gives the bytes that it holds.
pub fn concatenate(pieces: List) -> Chars {
    let mut joined = Buffer::new();
    pieces.arguments().iter().for_each(|piece| joined.extend_from_slice(&piece.text().bytes));
    Chars::new(joined)
}

/// `SUBSTITUTE`: `pairs` lists each text to look for, followed by its replacement. The first that matches wins.
pub fn substitute(text: impl Source, pairs: List) -> Chars {
    substituted(text.datum(), &pairs, <[u8]>::eq)
}

/// `SUBSTITUTE-CASE`: as [`substitute`], but a letter matches in either case.
pub fn substitute_case(text: impl Source, pairs: List) -> Chars {
    substituted(text.datum(), &pairs, |one, other| {
        charset::as_latin(one).eq_ignore_ascii_case(&charset::as_latin(other))
    })
}

fn substituted(text: Datum<'_>, pairs: &List, same: fn(&[u8], &[u8]) -> bool) -> Chars {
    let texts: Vec<Buffer> = pairs.arguments().iter().map(|argument| argument.text().bytes).collect();
    let mut result = Buffer::new();
    text.with_bytes(|mut rest| {
        while !rest.is_empty() {
            let starts = |old: &[u8]| !old.is_empty() && rest.get(..old.len()).is_some_and(|start| same(start, old));
            let pair = texts.as_chunks().0.iter().find(|[old, _]| starts(old));
            let (length, new) = pair.map_or((1, &rest[..1]), |[old, new]| (old.len(), new));
            result.extend_from_slice(new);
            rest = &rest[length..];
        }
    });
    Chars::new(result)
}

/// `CONTENT-OF`: the characters that a pointer addresses, as far as a zero byte.
pub fn content_of(pointer: impl Numeric) -> Chars {
    content_of_length(pointer, 0)
}

/// `CONTENT-OF` with a length. Zero means as far as a zero byte.
pub fn content_of_length(pointer: impl Numeric, length: impl Numeric) -> Chars {
    let address = Address::at(pointer);
    if address == Address::NULL {
        crate::exceptions::raise("EC-DATA-PTR-NULL");
    }
    content(address, length.to_i64()).unwrap_or_default()
}

/// `CONTENT-LENGTH`: the length of [`content_of`].
pub fn content_length(pointer: impl Numeric) -> Value {
    whole(content_of(pointer).length())
}

fn content(address: Address, length: i64) -> Option<Chars> {
    let (area, offset) = address.resolve()?;
    let bytes = area.bytes.borrow();
    let rest = bytes.get(offset..)?;
    let length = if length > 0 { Some(length as usize) } else { memchr::memchr(0, rest) };
    Some(Chars::new(length.and_then(|length| rest.get(..length)).unwrap_or(rest)))
}
