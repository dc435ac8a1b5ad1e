//! Relation conditions, in the native order of characters or in an alphabet's.

use super::charset::{SPACE, ZERO, is_digit};
use super::operand::{Datum, Source};
use super::{assign, invalid, show};
use crate::strings::search::{leading_spaces, run_of};
use crate::{Numeric, Value};
use cobol_macros::hot;
use cobol_picture::{Encoding, Format};
use std::cmp::Ordering;

#[hot]
fn is_float(datum: Datum<'_>) -> bool {
    matches!(datum, Datum::Stored(_, format) if format.encoding == Encoding::Float)
}

/// Floating-point numbers are equal when they agree to seven digits. A mainframe compares them exactly.
fn compare_floats(left: Datum<'_>, right: Datum<'_>) -> Ordering {
    let is_exact = [left, right].iter().any(|datum| matches!(datum, Datum::Stored(_, format) if format.is_mainframe));
    let [left, right] = [left, right].map(|datum| assign::value(datum).to_f64().unwrap_or(0.0));
    if left == right || (!is_exact && ((left - right) / left).abs() < 1e-7) {
        Ordering::Equal
    } else {
        left.total_cmp(&right)
    }
}

pub(crate) fn compare(left: Datum<'_>, right: Datum<'_>) -> Ordering {
    match (left, right) {
        _ if left.is_number() && right.is_number() && [left, right].into_iter().any(invalid::is_invalid_datum) => {
            invalid::compare(left, right)
        }
        _ if left.is_number() && right.is_number() && (is_float(left) || is_float(right)) => {
            compare_floats(left, right)
        }
        _ if left.is_number() && right.is_number() => assign::value(left).compare(assign::value(right)),
        // Programs look for SPACES or LOW-VALUES in the bytes of a packed or binary item, not in its digits.
        (Datum::Stored(bytes, format), Datum::Repeated(&[byte])) if is_filler(byte, format) => against(bytes, byte),
        (Datum::Repeated(&[byte]), Datum::Stored(bytes, format)) if is_filler(byte, format) => {
            against(bytes, byte).reverse()
        }
        _ => compare_texts(left, right),
    }
}

#[hot]
pub(super) fn compare_texts(left: Datum<'_>, right: Datum<'_>) -> Ordering {
    match (left, right) {
        (Datum::Text(left) | Datum::Group(left), Datum::Text(right) | Datum::Group(right)) => {
            let common = left.len().min(right.len());
            match left[..common].cmp(&right[..common]) {
                Ordering::Equal if left.len() > common => against(&left[common..], SPACE),
                Ordering::Equal if right.len() > common => against(&right[common..], SPACE).reverse(),
                order => order,
            }
        }
        (Datum::Text(text) | Datum::Group(text), Datum::Repeated(&[byte])) if !text.is_empty() => against(text, byte),
        (Datum::Text(text) | Datum::Group(text), Datum::Zero) if !text.is_empty() => against(text, ZERO),
        _ => compare_characters(left, right, &NATIVE),
    }
}

#[hot]
fn is_filler(byte: u8, format: Format) -> bool {
    let has_zoned_sign = format.encoding == Encoding::Zoned && format.is_signed();
    !is_digit(&byte) && !has_zoned_sign
}

#[inline]
pub(super) fn equal_texts(left: &[u8], right: &[u8]) -> bool {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    let (start, rest) = long.split_at(short.len());
    start == short && leading_spaces(rest) == rest.len()
}

#[hot]
fn against(text: &[u8], byte: u8) -> Ordering {
    text.get(run_of(text, byte)).map_or(Ordering::Equal, |other| other.cmp(&byte))
}

fn compare_characters(left: Datum<'_>, right: Datum<'_>, alphabet: &Alphabet) -> Ordering {
    let repeats = |datum: Datum<'_>| matches!(datum, Datum::Repeated(_) | Datum::Zero);
    let at = |datum: Datum<'_>, text: &[u8], position: usize| {
        let byte =
            if repeats(datum) { text[position % text.len()] } else { text.get(position).copied().unwrap_or(SPACE) };
        alphabet.rank(byte)
    };
    show::with_characters(left, |left_text| {
        show::with_characters(right, |right_text| {
            // A figurative constant is as long as the other operand, but at least one character.
            let length = match (repeats(left), repeats(right)) {
                (true, false) => right_text.len().max(1),
                (false, true) => left_text.len().max(1),
                _ => left_text.len().max(right_text.len()),
            };
            let mut orders =
                (0..length).map(|position| at(left, left_text, position).cmp(&at(right, right_text, position)));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        })
    })
}

/// A collating sequence: an `ALPHABET` clause.
///
/// The characters that it lists come first, and the rest follow in their native order.
#[derive(Clone, Copy)]
pub struct Alphabet {
    ranks: [u8; 256],
    listed: [bool; 256],
    used: usize,
}

const NATIVE: Alphabet = Alphabet::native();

impl Alphabet {
    pub const fn native() -> Self {
        Self { ranks: [0; 256], listed: [false; 256], used: 0 }.rank_the_rest()
    }

    /// Gives each of `characters` the next position.
    pub const fn then(mut self, characters: &[u8]) -> Self {
        let mut at = 0;
        while at < characters.len() {
            self.listed[characters[at] as usize] = true;
            self.ranks[characters[at] as usize] = self.used as u8;
            self.used += 1;
            at += 1;
        }
        self.rank_the_rest()
    }

    /// Gives `characters` the same position as the last one listed.
    pub const fn also(mut self, characters: &[u8]) -> Self {
        let mut at = 0;
        while at < characters.len() {
            self.listed[characters[at] as usize] = true;
            self.ranks[characters[at] as usize] = (self.used - 1) as u8;
            at += 1;
        }
        self.rank_the_rest()
    }

    const fn rank_the_rest(mut self) -> Self {
        let (mut byte, mut rank) = (0, self.used);
        while byte < 256 {
            if !self.listed[byte] {
                self.ranks[byte] = rank as u8;
                rank += 1;
            }
            byte += 1;
        }
        self
    }

    #[inline]
    pub(crate) fn rank(&self, byte: u8) -> u8 {
        self.ranks[usize::from(byte)]
    }

    /// `FUNCTION ORD` in this sequence.
    pub fn ord(&self, character: impl Source) -> Value {
        let byte = character.datum().with_bytes(|bytes| bytes.first().copied().unwrap_or(SPACE));
        Value::new(i128::from(self.rank(byte)) + 1, 0)
    }

    /// `FUNCTION CHAR` in this sequence.
    pub fn character(&self, position: impl Numeric) -> crate::Chars {
        let rank = position.to_i64() - 1;
        let byte = (0..=255).find(|&byte| i64::from(self.rank(byte)) == rank);
        crate::Chars::new([byte.unwrap_or(0)].as_slice())
    }

    /// An operand that compares in this sequence, as in `ALPHABET.collate(name) < "M"`.
    pub fn collate<S: Source>(&self, operand: S) -> Collated<'_, S> {
        Collated(self, operand)
    }
}

/// See [`Alphabet::collate`].
pub struct Collated<'a, S>(&'a Alphabet, S);

impl<S: Source, Other: Source> PartialEq<Other> for Collated<'_, S> {
    fn eq(&self, other: &Other) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<S: Source, Other: Source> PartialOrd<Other> for Collated<'_, S> {
    fn partial_cmp(&self, other: &Other) -> Option<Ordering> {
        Some(compare_characters(self.1.datum(), other.datum(), self.0))
    }
}
