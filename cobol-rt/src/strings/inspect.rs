//! `INSPECT`: the phrases, and the scan that applies them.

use super::Short;
use super::search::{count_byte, find, find_byte, replace_byte, run_of, without_trailing_spaces};
use crate::data::charset::SPACE;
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
fn unsigned<'a>(datum: Datum<'a>, spare: &'a mut Option<Buffer>) -> &'a [u8] {
    match datum {
        Datum::Stored(bytes, format) if format.encoding == Encoding::Zoned && format.is_signed() => {
            let copy = spare.insert(Buffer::from_slice(bytes));
            encoding::take_zoned_sign(copy, format);
            &copy[encoding::zoned_layout(format).0]
        }
        _ => datum.bytes(spare),
    }
}

#[hot]
fn unsigned_mut(slot: Slot<'_>, change: impl Fn(&mut [u8])) {
    match slot {
        Slot::Stored(bytes, format) if format.encoding == Encoding::Zoned => {
            let negative = encoding::take_zoned_sign(bytes, format);
            change(&mut bytes[encoding::zoned_layout(format).0]);
            encoding::put_zoned_sign(bytes, format, negative);
        }
        _ => change(slot.into_bytes()),
    }
}

#[hot]
fn short(datum: Datum<'_>) -> Short {
    Short::from_slice(unsigned(datum, &mut None))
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
    pattern(Reach::Characters, Datum::Text(&[SPACE]))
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
            if *self.text == [SPACE] {
                start = region.start + without_trailing_spaces(&text[region.clone()]).len();
            }
            while text[region.start..start].ends_with(&self.text) {
                start -= self.text.len();
            }
            region.start = start;
        }
        region
    }

    /// The character that the pattern looks for, if it is just one.
    #[inline]
    fn byte(&self) -> Option<u8> {
        if let [byte] = *self.text { Some(byte) } else { None }
    }

    /// The part of `text` that holds every match of a single character. Only `ALL` leaves others among them.
    #[inline]
    fn span_of(&self, text: &[u8], byte: u8) -> Range<usize> {
        let Range { start, end } = self.region(text);
        match self.reach {
            Reach::All | Reach::Characters | Reach::Trailing => start..end,
            Reach::Leading => start..start + run_of(&text[start..end], byte),
            Reach::First => find_byte(&text[start..end], byte).map_or(0..0, |at| start + at..start + at + 1),
        }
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
    if let ([pattern @ Pattern { reach: Reach::All | Reach::First, .. }], [region]) = (patterns, &mut *regions) {
        while let Some(offset) = find(&text[region.clone()], &pattern.text) {
            found(0, region.start + offset);
            region.start =
                if pattern.reach == Reach::First { region.end } else { region.start + offset + pattern.text.len() };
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

/// Whether each pattern looks for one character, and none can affect what a later one finds.
fn are_independent(patterns: &[Pattern]) -> bool {
    patterns.iter().enumerate().all(|(number, pattern)| {
        let leaves_alone = |earlier: &Pattern| {
            earlier.reach != Reach::Characters
                && earlier.byte() != pattern.byte()
                && earlier.replacement.first().copied() != pattern.byte()
        };
        let is_free = pattern.reach == Reach::All && pattern.before.is_none() && pattern.after.is_none();
        pattern.byte().is_some() && (number == 0 || (is_free && patterns[..number].iter().all(leaves_alone)))
    })
}

pub(crate) fn tally(subject: Datum<'_>, patterns: &[Pattern], order: Scan, counts: &mut [i64]) {
    let spare = &mut None;
    let text = unsigned(subject, spare);
    if !are_independent(patterns) {
        return scan(text, patterns, order, |number, _| counts[number] += 1);
    }
    for (pattern, count) in patterns.iter().zip(counts) {
        let span = &text[pattern.span_of(text, pattern.text[0])];
        *count = if pattern.reach == Reach::All { count_byte(span, pattern.text[0]) } else { span.len() } as i64;
    }
}

#[track_caller]
fn check_lengths(sought: usize, replacement: usize) {
    if sought != replacement {
        fault(format_args!("INSPECT cannot replace {sought} characters by {replacement}"));
    }
}

#[track_caller]
pub(crate) fn replace(subject: Slot<'_>, patterns: &[Pattern], order: Scan) {
    for pattern in patterns.iter().filter(|pattern| !pattern.replacement_repeats) {
        // CHARACTERS takes the first character of a longer replacement.
        let most = if pattern.reach == Reach::Characters { 1 } else { usize::MAX };
        check_lengths(pattern.text.len(), pattern.replacement.len().min(most));
    }
    unsigned_mut(subject, |text| {
        if are_independent(patterns) {
            for pattern in patterns {
                let span = pattern.span_of(text, pattern.text[0]);
                match pattern.reach {
                    Reach::All => replace_byte(&mut text[span], pattern.text[0], pattern.replacement[0]),
                    _ => text[span].fill(pattern.replacement[0]),
                }
            }
            return;
        }
        scan(&Buffer::from_slice(text), patterns, order, |number, at| {
            let pattern = &patterns[number];
            assign::repeat(&mut text[at..at + pattern.text.len()], &pattern.replacement);
        });
    });
}

#[track_caller]
pub(crate) fn convert(subject: Slot<'_>, from: Datum<'_>, to: Datum<'_>, region: &Pattern) {
    const UNCHANGED: [u8; 256] = {
        let (mut table, mut byte) = ([0; 256], 0);
        while byte < 256 {
            table[byte] = byte as u8;
            byte += 1;
        }
        table
    };
    let (spare_old, spare_new) = (&mut None, &mut None);
    let old = unsigned(from, spare_old);
    let new = match to {
        Datum::Repeated(_) | Datum::Zero => {
            let new = spare_new.insert(Buffer::from_elem(0, old.len()));
            assign::assign(Slot::Text(new), to);
            new
        }
        _ => unsigned(to, spare_new),
    };
    check_lengths(old.len(), new.len());
    unsigned_mut(subject, |text| {
        let region = region.region(text);
        if let [byte] = &mut text[region.clone()] {
            *byte = find_byte(old, *byte).map_or(*byte, |at| new[at]);
            return;
        }
        let mut table = UNCHANGED;
        // Backwards, so that the first mention of a character wins.
        old.iter().zip(new).rev().for_each(|(&old, &new)| table[usize::from(old)] = new);
        text[region].iter_mut().for_each(|byte| *byte = table[usize::from(*byte)]);
    });
}

/// A letter case for [`Target::change_case`](crate::Target::change_case).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Upper,
    Lower,
    /// Upper for a letter that follows no other, and lower for the rest.
    Initials,
}

pub(crate) fn change_case(subject: Slot<'_>, case: Case, region: &Pattern) {
    unsigned_mut(subject, |text| {
        let (region, mut follows_letter) = (region.region(text), false);
        for byte in &mut text[region] {
            let is_upper = case == Case::Upper || (case == Case::Initials && !follows_letter);
            follows_letter = byte.is_ascii_alphabetic();
            *byte = if is_upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() };
        }
    });
}
