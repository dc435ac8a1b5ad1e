//! Record files as values, for `data` and `verify`.
//!
//! `files` cuts a file into records, a `layout` names the fields of each, `values` turns their bytes into text and
//! back, and `rows` makes sure that no byte is lost on the way. `text` reads and writes JSON Lines and CSV.

pub mod book;
pub mod files;
mod float;
pub mod layout;
mod notes;
mod quoting;
pub mod recognise;
pub mod rows;
mod sheet;
pub mod text;
pub mod values;

use crate::model::Field;
use cobol_picture::Usage;

/// The picture and usage of a field, as COBOL spells them.
pub fn describe(field: &Field) -> String {
    let picture = field.picture.iter().map(|(written, _)| String::from_utf8_lossy(written).to_uppercase());
    let usage = (field.usage != Usage::Display).then(|| field.usage.keyword().to_uppercase().replace('_', "-"));
    picture.chain(usage).collect::<Vec<_>>().join(" ")
}

/// Text that cannot command a terminal.
pub fn printable(text: &str) -> String {
    text.chars().flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] }).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}
