//! `STRING`

use super::scratch::Scratch;
use super::search::find;
use crate::Numeric;
use crate::data::operand::{Datum, Source, Target};
use cobol_macros::hot;

/// Joins pieces of text and writes them into a field, whose other characters stay as they are.
///
/// ```
/// # use cobol_rt::prelude::*;
/// let mut line = Text::<12>::default();
/// Concat::new().push_until("ADA   ", " ").push("!").write_to(&mut line);
/// assert_eq!(line, "ADA!");
/// ```
#[derive(Default)]
pub struct Concat {
    text: Scratch,
    pointer: i64,
    overflowed: bool,
}

impl Concat {
    #[hot]
    pub fn new() -> Self {
        Self::default()
    }

    /// `DELIMITED BY SIZE`
    #[hot]
    pub fn push(&mut self, piece: impl Source) -> &mut Self {
        self.append(piece.datum(), b"")
    }

    /// `DELIMITED BY delimiter`
    #[hot]
    pub fn push_until(&mut self, piece: impl Source, delimiter: impl Source) -> &mut Self {
        self.append(piece.datum(), delimiter.datum().bytes(&mut None))
    }

    #[hot]
    fn append(&mut self, piece: Datum<'_>, delimiter: &[u8]) -> &mut Self {
        let spare = &mut None;
        let piece = piece.bytes(spare);
        self.text.append(&piece[..find(piece, delimiter).unwrap_or(piece.len())]);
        self
    }

    #[hot]
    pub fn write_to(&mut self, field: &mut impl Target) -> &mut Self {
        self.write_at(1, field)
    }

    /// `WITH POINTER`: writes from the position `pointer`, which starts at 1.
    #[hot]
    pub fn write_at(&mut self, pointer: impl Numeric, field: &mut impl Target) -> &mut Self {
        self.write(pointer.to_i64(), field.slot().into_bytes())
    }

    fn write(&mut self, pointer: i64, field: &mut [u8]) -> &mut Self {
        let room = usize::try_from(pointer.saturating_sub(1)).ok().and_then(|start| field.get_mut(start..));
        let room = room.unwrap_or_default();
        let text = self.text.bytes();
        let length = room.len().min(text.len());
        room[..length].copy_from_slice(&text[..length]);
        self.overflowed = room.is_empty() || length < text.len();
        self.pointer = pointer + length as i64;
        self
    }

    /// Stores the position after the last character written.
    #[inline]
    pub fn save_pointer(&mut self, pointer: &mut impl Target) -> &mut Self {
        pointer.set(self.pointer);
        self
    }

    /// `ON OVERFLOW`
    #[hot]
    pub fn overflowed(&self) -> bool {
        self.overflowed
    }
}
