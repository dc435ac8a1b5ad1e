//! What a row says about its record beyond the values, such as `AMOUNT=00001F byte12=00 length=30 end=crlf`.

use super::files::{LineEnd, Organization};
use super::hex;
use clap::ValueEnum;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

#[derive(Default)]
pub struct Notes {
    /// The bytes of each field whose value would give others.
    pub fields: BTreeMap<String, Vec<u8>>,
    /// The bytes in no field that are not spaces, each run with its offset.
    pub gaps: Vec<(usize, Vec<u8>)>,
    /// Whether those bytes are from an EBCDIC file.
    pub is_ebcdic: bool,
    pub length: Option<usize>,
    /// The length of a fixed record that the end of its file cut short.
    pub cut: Option<usize>,
    pub end: LineEnd,
    pub organization: Option<Organization>,
}

impl Display for Notes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut notes: Vec<_> = self.fields.iter().map(|(name, bytes)| format!("{name}={}", hex(bytes))).collect();
        notes.extend(self.gaps.iter().map(|(start, bytes)| format!("byte{}={}", start + 1, hex(bytes))));
        notes.extend((self.is_ebcdic && !notes.is_empty()).then(|| "charset=ebcdic".into()));
        notes.extend(self.length.map(|length| format!("length={length}")));
        notes.extend(self.cut.map(|length| format!("cut={length}")));
        match self.end {
            LineEnd::Lf => {}
            LineEnd::CrLf => notes.push("end=crlf".into()),
            LineEnd::Missing => notes.push("end=none".into()),
        }
        notes.extend(self.organization.map(|organization| format!("file={}", organization.name())));
        f.write_str(&notes.join(" "))
    }
}

impl FromStr for Notes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut notes = Self::default();
        for note in text.split_ascii_whitespace() {
            notes.add(note).ok_or_else(|| format!("_exact: `{note}` is not understood"))?;
        }
        Ok(notes)
    }
}

impl Notes {
    /// The names of fields are in upper case, so none is taken for a keyword.
    fn add(&mut self, note: &str) -> Option<()> {
        let (key, value) = note.split_once('=')?;
        let size = |text: &str| text.parse().ok().filter(|size: &usize| *size <= cobol_picture::MAX_SIZE);
        let byte = |at: usize| u8::from_str_radix(value.get(at..at + 2)?, 16).ok();
        let bytes = || (0..value.len()).step_by(2).map(byte).collect::<Option<Vec<u8>>>();
        match (key, value, key.strip_prefix("byte")) {
            ("charset", "ebcdic", _) => self.is_ebcdic = true,
            ("length", ..) => self.length = Some(size(value)?),
            ("cut", ..) => self.cut = Some(size(value)?),
            ("end", "crlf", _) => self.end = LineEnd::CrLf,
            ("end", "none", _) => self.end = LineEnd::Missing,
            ("file", ..) => self.organization = Some(Organization::from_str(value, false).ok()?),
            (.., Some(position)) => self.gaps.push((size(position)?.checked_sub(1)?, bytes()?)),
            _ => _ = self.fields.insert(key.to_owned(), bytes()?),
        }
        Some(())
    }
}
