//! Records.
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
