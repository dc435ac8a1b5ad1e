//! `ADVANCING` and `LINAGE`: the bytes between printed records.

use super::status::{Attempt, Code};
use super::stream::Writer;
use crate::Numeric;

/// How far a `WRITE` moves the paper: [`lines`] or [`PAGE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Advance(pub(super) Motion);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Lines(i64),
    Channel(u8),
}

/// `ADVANCING PAGE`
pub const PAGE: Advance = channel(1);

/// `ADVANCING` to one of a printer's twelve channels. In a file of text, each starts a new page.
pub const fn channel(number: u8) -> Advance {
    assert!(matches!(number, 1..=12), "a printer's channels are 1 to 12");
    Advance(Motion::Channel(number))
}

/// `ADVANCING n LINES`
#[inline]
pub fn lines(count: impl Numeric) -> Advance {
    Advance(Motion::Lines(count.to_i64().max(0)))
}

/// `AFTER POSITIONING` by an ASA character. One that means nothing else is a single line.
pub fn positioning(control: impl crate::Source) -> Advance {
    match control.datum().with_bytes(|bytes| bytes.first().copied().map(crate::data::charset::latin)) {
        Some(b'+') => lines(0),
        Some(b'0') => lines(2),
        Some(b'-') => lines(3),
        Some(digit @ b'1'..=b'9') => channel(digit - b'0'),
        Some(letter @ b'A'..=b'C') => channel(letter - b'A' + 10),
        _ => lines(1),
    }
}

#[derive(Clone, Copy)]
pub enum Spacing {
    Before(Advance),
    After(Advance),
}

impl Advance {
    /// The number of lines, unless it is a page.
    pub(crate) fn count(self) -> Option<i64> {
        if let Motion::Lines(count) = self.0 { Some(count) } else { None }
    }

    pub(super) fn emit(self, writer: &mut Writer) -> Attempt {
        match self.0 {
            Motion::Channel(_) => writer.pending.push(b'\x0c'),
            Motion::Lines(0) => writer.pending.push(b'\r'),
            Motion::Lines(count) => writer.line_feeds(count)?,
        }
        Ok(())
    }
}

/// The `LINAGE` clause: the size of a page's body and of its margins.
#[derive(Clone, Copy, Debug)]
pub struct Linage {
    pub(super) body: i64,
    pub(super) footing: Option<i64>,
    pub(super) top: i64,
    pub(super) bottom: i64,
}

impl Linage {
    /// A body of `lines` lines, with no footing and no margins.
    pub fn new(lines: impl Numeric) -> Self {
        Self { body: lines.to_i64(), footing: None, top: 0, bottom: 0 }
    }

    /// `WITH FOOTING AT`: the line of the body from which `END-OF-PAGE` holds.
    pub fn footing(self, line: impl Numeric) -> Self {
        Self { footing: Some(line.to_i64()), ..self }
    }

    /// `LINES AT TOP`
    pub fn top(self, lines: impl Numeric) -> Self {
        Self { top: lines.to_i64(), ..self }
    }

    /// `LINES AT BOTTOM`
    pub fn bottom(self, lines: impl Numeric) -> Self {
        Self { bottom: lines.to_i64(), ..self }
    }

    pub(super) fn checked(self) -> Attempt<Self> {
        let is_valid = (1..=self.body).contains(&self.footing.unwrap_or(1)) && self.top >= 0 && self.bottom >= 0;
        if is_valid { Ok(self) } else { Err(Code::BadLinage.into()) }
    }
}

/// The page that a file with `LINAGE` is on. Every record there ends with a line feed of its own.
pub(super) struct Page {
    linage: Linage,
    pub line: i64,
    has_top: bool,
}

impl Page {
    pub fn first(linage: Linage) -> Attempt<Self> {
        Ok(Self { linage: linage.checked()?, line: 1, has_top: false })
    }

    pub fn begin(&mut self, writer: &mut Writer) -> Attempt {
        if !std::mem::replace(&mut self.has_top, true) {
            writer.line_feeds(self.linage.top)?;
        }
        Ok(())
    }

    /// Moves the paper, and says whether `END-OF-PAGE` holds. A new page takes its size from `next`.
    pub fn advance(&mut self, advance: Advance, next: Option<Linage>, writer: &mut Writer) -> Attempt<bool> {
        if let Motion::Lines(count) = advance.0
            && count <= self.linage.body - self.line
        {
            self.line += count;
            writer.line_feeds(count - 1)?;
            return Ok(self.linage.footing.is_some_and(|footing| self.line >= footing));
        }
        writer.line_feeds(self.linage.body - self.line)?;
        writer.line_feeds(self.linage.bottom)?;
        self.line = 1;
        self.linage = next.unwrap_or(self.linage).checked()?;
        writer.line_feeds(self.linage.top)?;
        Ok(matches!(advance.0, Motion::Lines(_)))
    }
}
