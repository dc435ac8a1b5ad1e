//! `INSPECT`: the phrases, and the scan that applies them.

use super::{Short, find};
use crate::data::operand::{Datum, Slot, Source};
use crate::data::slice::Buffer;
use crate::data::{assign, encoding};
use crate::run::fault::fault;
use cobol_macros::hot;
use cobol_picture::Encoding;
use smallvec::SmallVec;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Characters,
    All,
    Leading,
    Trailing,
    First,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scan {
    Together,
    InTurn,
}

/// One phrase of an `INSPECT`, such as `all("A").by("B").before(",")`.
#[derive(Clone)]
pub struct Pattern {
    reach: Reach,
    text: Short,
    replacement: Short,
    replacement_repeats: bool,
    before: Option<Short>,
    after: Option<Short>,
}

/// A signed number is inspected without its sign.
#[hot]
fn unsigned<T>(datum: Datum<'_>, read: impl FnOnce(&[u8]) -> T) -> T {
    match datum {
        Datum::Stored(bytes, format) if format.encoding == Encoding::Zoned && format.is_signed() => {
            let mut copy = Buffer::from_slice(bytes);
            encoding::take_zoned_sign(&mut copy, format);
            read(&copy[encoding::zoned_layout(format).0])
        }
        _ => datum.with_bytes(read),
    }
}

#[hot]
fn unsigned_mut<T>(slot: Slot<'_>, change: impl FnOnce(&mut [u8]) -> T) -> T {
    match slot {
        Slot::Stored(bytes, format) if format.encoding == Encoding::Zoned => {
            let negative = encoding::take_zoned_sign(bytes, format);
            let result = change(&mut bytes[encoding::zoned_layout(format).0]);
            encoding::put_zoned_sign(bytes, format, negative);
            result
        }
        _ => change(slot.into_bytes()),
    }
}

#[hot]
fn short(datum: Datum<'_>) -> Short {
    unsigned(datum, Short::from_slice)
}

#[hot]
fn pattern(reach: Reach, text: Datum<'_>) -> Pattern {
    Pattern {
        reach,
        text: short(text),
        replacement: Short::new(),
        replacement_repeats: false,
        before: None,
        after: None,
    }
}

/// Every character.
#[hot]
pub fn characters() -> Pattern {
    pattern(Reach::Characters, Datum::Text(b" "))
}

/// Every occurrence of `text`.
#[hot]
pub fn all(text: impl Source) -> Pattern {
    pattern(Reach::All, text.datum())
}

/// The unbroken run of `text` at the start.
#[hot]
pub fn leading(text: impl Source) -> Pattern {
    pattern(Reach::Leading, text.datum())
}

/// The unbroken run of `text` at the end.
#[hot]
pub fn trailing(text: impl Source) -> Pattern {
    pattern(Reach::Trailing, text.datum())
}

/// The first occurrence of `text`.
#[hot]
pub fn first(text: impl Source) -> Pattern {
    pattern(Reach::First, text.datum())
}

impl Pattern {
    /// What replaces each match. It must be as long as the match, or figurative.
    #[hot]
    pub fn by(mut self, replacement: impl Source) -> Self {
        let datum = replacement.datum();
        self.replacement_repeats = matches!(datum, Datum::Repeated(_) | Datum::Zero);
        self.replacement = short(datum);
        self
    }

    /// Looks only before the first `delimiter`, or everywhere if there is none.
    #[hot]
    pub fn before(mut self, delimiter: impl Source) -> Self {
        self.before = Some(short(delimiter.datum()));
        self
    }

    /// Looks only after the first `delimiter`, or nowhere if there is none.
    #[hot]
    pub fn after(mut self, delimiter: impl Source) -> Self {
        self.after = Some(short(delimiter.datum()));
        self
    }

    #[inline]
    fn region(&self, text: &[u8]) -> Range<usize> {
        let start = self.after.as_ref().map_or(0, |after| find(text, after).map_or(text.len(), |at| at + after.len()));
        let end = self.before.as_ref().and_then(|before| find(text, before)).unwrap_or(text.len());
        let mut region = start..end.max(start);
        if self.reach == Reach::Trailing && !self.text.is_empty() {
            let mut start = region.end;
            while text[region.start..start].ends_with(&self.text) {
                start -= self.text.len();
            }
            region.start = start;
        }
        region
    }

    #[inline]
    fn matches(&self, text: &[u8]) -> bool {
        match self.text.as_slice() {
            _ if self.reach == Reach::Characters => !text.is_empty(),
            [] => false,
            [byte] => text.first() == Some(byte),
            pattern => text.starts_with(pattern),
        }
    }
}

/// Calls `found` with the number of the pattern and the position of each match.
fn scan(text: &[u8], patterns: &[Pattern], scan: Scan, mut found: impl FnMut(usize, usize)) {
    let mut regions: SmallVec<[Range<usize>; 8]> = patterns.iter().map(|pattern| pattern.region(text)).collect();
    if scan == Scan::InTurn {
        let mut taken = SmallVec::<[bool; 128]>::from_elem(false, text.len());
        for (number, (pattern, Range { start: mut at, end })) in patterns.iter().zip(regions).enumerate() {
            while at < end {
                let span = at..at + pattern.text.len();
                if pattern.matches(&text[at..end]) && !taken[span.clone()].contains(&true) {
                    found(number, at);
                    at = if pattern.reach == Reach::First { end } else { span.end };
                    taken[span].fill(true);
                } else {
                    at = if pattern.reach == Reach::Leading { end } else { at + 1 };
                }
            }
        }
        return;
    }
    let mut at = 0;
    while at < text.len() {
        let mut length = None;
        for (number, (pattern, region)) in patterns.iter().zip(&mut regions).enumerate() {
            if !region.contains(&at) {
                continue;
            }
            let matches = length.is_none() && pattern.matches(&text[at..region.end]);
            if matches {
                found(number, at);
                length = Some(pattern.text.len());
            }
            if pattern.reach == if matches { Reach::First } else { Reach::Leading } {
                region.end = 0;
            }
        }
        at += length.unwrap_or(1);
    }
}

pub(crate) fn tally(subject: Datum<'_>, patterns: &[Pattern], order: Scan, counts: &mut [i64]) {
    unsigned(subject, |text| {
        if let [pattern] = patterns
            && let [byte] = *pattern.text
        {
            let text = &text[pattern.region(text)];
            counts[0] = match pattern.reach {
                Reach::Characters | Reach::Trailing => text.len(),
                Reach::All => text.iter().filter(|&&other| other == byte).count(),
                Reach::Leading => text.iter().take_while(|&&other| other == byte).count(),
                Reach::First => text.contains(&byte).into(),
            } as i64;
        } else {
            scan(text, patterns, order, |number, _| counts[number] += 1);
        }
    });
}

#[track_caller]
fn check_lengths(sought: usize, replacement: usize) {
    if sought != replacement {
        fault(format_args!("INSPECT cannot replace {sought} characters by {replacement}"));
    }
}

#[track_caller]
pub(crate) fn replace(subject: Slot<'_>, patterns: &[Pattern], order: Scan) {
    for pattern in patterns.iter().filter(|pattern| !pattern.replacement_repeats && pattern.reach != Reach::Characters)
    {
        check_lengths(pattern.text.len(), pattern.replacement.len());
    }
    unsigned_mut(subject, |text| {
        if let [pattern] = patterns
            && let (Reach::All, &[old], &[new, ..]) = (pattern.reach, &*pattern.text, &*pattern.replacement)
        {
            let region = pattern.region(text);
            return text[region].iter_mut().for_each(|byte| *byte = if *byte == old { new } else { *byte });
        }
        scan(&Buffer::from_slice(text), patterns, order, |number, at| {
            let pattern = &patterns[number];
            assign::repeat(&mut text[at..at + pattern.text.len()], &pattern.replacement);
        });
    });
}

#[track_caller]
pub(crate) fn convert(subject: Slot<'_>, from: Datum<'_>, to: Datum<'_>, region: &Pattern) {
    let (old, new) = (unsigned(from, Buffer::from_slice), unsigned(to, Buffer::from_slice));
    if !matches!(to, Datum::Repeated(_) | Datum::Zero) {
        check_lengths(old.len(), new.len());
    }
    let mut table: [u8; 256] = std::array::from_fn(|byte| byte as u8);
    // Backwards, so that the first mention of a character wins.
    for (at, &byte) in old.iter().enumerate().rev() {
        table[usize::from(byte)] = new.get(at).copied().unwrap_or_else(|| new[at % new.len()]);
    }
    unsigned_mut(subject, |text| {
        let region = region.region(text);
        text[region].iter_mut().for_each(|byte| *byte = table[usize::from(*byte)]);
    });
}
