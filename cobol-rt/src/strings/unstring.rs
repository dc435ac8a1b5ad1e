//! `UNSTRING`

use super::Short;
use super::scratch::Scratch;
use super::search::{find, run_of};
use crate::Numeric;
use crate::data::operand::{Slot, Source, Target};
use cobol_macros::hot;
use smallvec::SmallVec;
use std::ops::Range;

/// Splits text into fields.
///
/// ```
/// # use cobol_rt::prelude::*;
/// let (mut last, mut first) = (Text::<10>::default(), Text::<10>::default());
/// Unstring::new("LOVELACE,ADA").delimited_by(",").take(&mut last).take(&mut first);
/// assert_eq!(first, "ADA");
/// ```
pub struct Unstring {
    text: Scratch,
    /// Each delimiter, and whether a run of it counts as one.
    delimiters: SmallVec<[(Short, bool); 2]>,
    at: usize,
    /// The pointer as it was given, if it lies outside the text.
    bad_pointer: Option<i64>,
    taken: i64,
    /// The last field's length and where its delimiter is, unless the text had run out.
    last: Option<(usize, Range<usize>)>,
}

impl Unstring {
    #[hot]
    pub fn new(text: impl Source) -> Self {
        let mut unstring = Self {
            text: Scratch::default(),
            delimiters: SmallVec::new(),
            at: 0,
            bad_pointer: None,
            taken: 0,
            last: None,
        };
        unstring.text.append(text.datum().bytes(&mut None));
        unstring
    }

    #[hot]
    pub fn delimited_by(&mut self, delimiter: impl Source) -> &mut Self {
        self.delimiters.push((delimiter.datum().with_bytes(Short::from_slice), false));
        self
    }

    /// `DELIMITED BY ALL`: a run of the delimiter counts as one.
    #[hot]
    pub fn delimited_by_all(&mut self, delimiter: impl Source) -> &mut Self {
        self.delimiters.push((delimiter.datum().with_bytes(Short::from_slice), true));
        self
    }

    /// `WITH POINTER`: starts at this position, counted from 1.
    #[hot]
    pub fn starting_at(&mut self, pointer: impl Numeric) -> &mut Self {
        let pointer = pointer.to_i64();
        let start = usize::try_from(pointer.saturating_sub(1)).ok().filter(|&start| start < self.text.bytes().len());
        self.bad_pointer = start.is_none().then_some(pointer);
        self.at = start.unwrap_or(self.text.bytes().len());
        self
    }

    /// Moves the next piece to `field`. When the text has run out, the field stays as it is.
    #[inline]
    pub fn take(&mut self, field: &mut impl Target) -> &mut Self {
        let room = match field.slot() {
            Slot::Stored(_, format) => format.digits.into(),
            Slot::Text(bytes) | Slot::Justified(bytes) | Slot::Group(bytes) | Slot::Edited(bytes, _) => bytes.len(),
        };
        if let Some(piece) = self.next_piece(room) {
            field.set(&self.text.bytes()[piece]);
        }
        self
    }

    fn next_piece(&mut self, room: usize) -> Option<Range<usize>> {
        self.last = None;
        let (start, text) = (self.at, self.text.bytes());
        if start >= text.len() {
            return None;
        }
        // The leftmost delimiter wins, and of two at one place the first.
        let mut found: Option<(usize, &[u8], bool)> = None;
        for (delimiter, all) in &self.delimiters {
            let end = found.map_or(text.len(), |(at, ..)| text.len().min((at + delimiter.len()).saturating_sub(1)));
            if let Some(offset) = find(text.get(start..end).unwrap_or_default(), delimiter) {
                found = Some((start + offset, delimiter, *all));
            }
        }
        let delimiter = match found {
            Some((at, &[byte], true)) => {
                self.at = at + run_of(&text[at..], byte);
                at..at + 1
            }
            Some((at, delimiter, all)) => {
                self.at = at + delimiter.len();
                while all && text[self.at..].starts_with(delimiter) {
                    self.at += delimiter.len();
                }
                at..at + delimiter.len()
            }
            None => {
                self.at = if self.delimiters.is_empty() { text.len().min(start + room) } else { text.len() };
                self.at..self.at
            }
        };
        self.taken += 1;
        self.last = Some((delimiter.start - start, delimiter.clone()));
        Some(start..delimiter.start)
    }

    /// `DELIMITER IN`, for the field just taken.
    pub fn delimiter_in(&mut self, field: &mut impl Target) -> &mut Self {
        if let Some((_, delimiter)) = &self.last {
            field.set(&self.text.bytes()[delimiter.clone()]);
        }
        self
    }

    /// `COUNT IN`, for the field just taken.
    #[inline]
    pub fn count_in(&mut self, count: &mut impl Target) -> &mut Self {
        if let Some((length, _)) = self.last {
            count.set(length as i64);
        }
        self
    }

    /// `TALLYING IN`: adds the number of fields taken.
    #[inline]
    pub fn tally_in(&mut self, tally: &mut (impl Target + Numeric + Copy)) -> &mut Self {
        tally.set(tally.value() + self.taken);
        self
    }

    /// Stores the position after the last character examined.
    #[inline]
    pub fn save_pointer(&mut self, pointer: &mut impl Target) -> &mut Self {
        pointer.set(self.bad_pointer.unwrap_or(self.at as i64 + 1));
        self
    }

    /// `ON OVERFLOW`
    #[hot]
    pub fn overflowed(&self) -> bool {
        self.bad_pointer.is_some() || self.at < self.text.bytes().len()
    }
}
