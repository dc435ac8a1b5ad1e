//! What a statement can read from and write to.

use super::charset;
use super::class::{self, Class};
use super::editing::Mask;
use super::form::{self, Form};
use super::initial::{self, Category};
use super::reach::{Peeked, steps};
use super::shape::Item;
use super::show;
use super::slice::{self, Buffer, Chars, Slice, SliceMut};
use crate::strings::inspect::{self, Pattern, Scan};
use crate::{Literal, Numeric, Rounding, SizeError, Value};
use cobol_macros::hot;
use cobol_picture::Format;

/// A sending operand, with all that the rules of MOVE and comparison ask about it.
#[derive(Clone, Copy)]
pub enum Datum<'a> {
    Text(&'a [u8]),
    Group(&'a [u8]),
    Stored(&'a [u8], Format),
    Edited(&'a [u8], &'static Mask),
    Literal(Literal),
    Computed(&'a Value, Rounding),
    Repeated(&'a [u8]),
    Zero,
}

/// A receiving operand.
pub enum Slot<'a> {
    Text(&'a mut [u8]),
    Justified(&'a mut [u8]),
    Group(&'a mut [u8]),
    Stored(&'a mut [u8], Format),
    Edited(&'a mut [u8], &'static Mask),
}

impl<'a> Slot<'a> {
    #[hot]
    pub(crate) fn into_bytes(self) -> &'a mut [u8] {
        match self {
            Self::Text(bytes)
            | Self::Justified(bytes)
            | Self::Group(bytes)
            | Self::Stored(bytes, _)
            | Self::Edited(bytes, _) => bytes,
        }
    }
}

impl<'a> Datum<'a> {
    #[hot]
    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Stored(..) | Self::Literal(_) | Self::Computed(..) | Self::Zero)
    }

    /// The operand's storage. A number that is not stored anywhere has none.
    #[hot]
    pub(crate) fn stored(self) -> Option<&'a [u8]> {
        match self {
            Self::Text(bytes)
            | Self::Group(bytes)
            | Self::Stored(bytes, _)
            | Self::Edited(bytes, _)
            | Self::Repeated(bytes) => Some(bytes),
            Self::Zero => Some(&[charset::ZERO]),
            Self::Literal(_) | Self::Computed(..) => None,
        }
    }

    /// The operand's storage, or the digits of a number that has none, which `spare` then holds.
    #[hot]
    pub(crate) fn bytes(self, spare: &'a mut Option<Buffer>) -> &'a [u8] {
        match self.stored() {
            Some(bytes) => bytes,
            None => spare.insert(show::digits(self)),
        }
    }

    #[hot]
    pub(crate) fn with_bytes<T>(self, read: impl FnOnce(&[u8]) -> T) -> T {
        read(self.bytes(&mut None))
    }
}

/// A figurative constant: text that repeats to the length of whatever it meets.
#[derive(Clone, Copy, Debug)]
pub struct Figurative(Repeated);

#[derive(Clone, Copy, Debug)]
enum Repeated {
    Zero,
    Bytes(&'static [u8]),
    /// A literal that is still to be converted to EBCDIC.
    Literal(&'static str),
}

pub const SPACES: Figurative = repeated(" ");
/// Zero as a number, and a row of `0` as text.
pub const ZEROS: Figurative = Figurative(Repeated::Zero);
pub const QUOTES: Figurative = repeated("\"");
pub const LOW_VALUES: Figurative = repeated_bytes(b"\0");
pub const HIGH_VALUES: Figurative = repeated_bytes(b"\xff");

/// `ALL "text"`
pub const fn repeated(text: &'static str) -> Figurative {
    match text.as_bytes() {
        &[character] if charset::IS_EBCDIC => repeated_bytes(charset::single(charset::stored(character))),
        [_, ..] if charset::IS_EBCDIC => Figurative(Repeated::Literal(text)),
        bytes => repeated_bytes(bytes),
    }
}

/// `ALL X"..."`
pub const fn repeated_bytes(bytes: &'static [u8]) -> Figurative {
    assert!(!bytes.is_empty(), "a figurative constant has at least one character");
    Figurative(Repeated::Bytes(bytes))
}

/// Anything that can be moved, compared or displayed: a field, a record, a string, a number or a constant.
pub trait Source {
    #[doc(hidden)]
    const SENDS: Form = Form::Other;

    #[doc(hidden)]
    fn datum(&self) -> Datum<'_>;

    /// The operand as `DISPLAY` takes it.
    #[doc(hidden)]
    #[hot]
    fn displayed(&self) -> Datum<'_> {
        self.datum()
    }

    /// A copy of the operand's characters that borrows nothing.
    fn copied(&self) -> Chars {
        Chars::copy_of(self.datum())
    }

    /// The size in bytes.
    #[hot]
    fn length(&self) -> i64 {
        self.datum().bytes(&mut None).len() as i64
    }

    /// The operand as `DISPLAY` shows it, without trailing spaces. Bytes that are not UTF-8 are replaced.
    ///
    /// ```
    /// # use cobol_rt::prelude::*;
    /// let mut name = Text::<8>::default();
    /// name.set(String::from("Ada"));
    /// assert_eq!(name.to_text(), "Ada");
    /// assert_eq!(name.to_string(), "Ada     ");
    /// assert_eq!(name.as_bytes(), b"Ada     ");
    /// ```
    fn to_text(&self) -> String {
        show::trimmed(self.displayed())
    }

    /// The operand's bytes without trailing spaces, to `match` on. A number that is not a field has none.
    #[hot]
    fn trimmed(&self) -> &[u8] {
        let bytes = self.datum().stored().unwrap_or_default();
        &bytes[..bytes.iter().rposition(|&byte| byte != charset::SPACE).map_or(0, |last| last + 1)]
    }

    /// Reference modification, `(start:length)`. Positions start at 1, and one outside the item is a fault.
    #[hot]
    #[track_caller]
    fn slice(&self, start: impl Numeric, length: impl Numeric) -> Slice<'_> {
        Slice::of(self.datum(), start.to_i64(), Some(length.to_i64()))
    }

    /// Reference modification to the end of the item, `(start:)`.
    #[hot]
    #[track_caller]
    fn slice_from(&self, start: impl Numeric) -> Slice<'_> {
        Slice::of(self.datum(), start.to_i64(), None)
    }

    /// Reference modification of a function's result, which is cut to fit. A start outside it gives all of it, and a
    /// length that is not positive or is too great gives all the rest.
    fn clipped(&self, start: impl Numeric, length: impl Numeric) -> Slice<'_> {
        let (size, start, length) = (self.length(), start.to_i64(), length.to_i64());
        if !(1..=size).contains(&start) {
            return self.slice_from(1);
        }
        let rest = size - start + 1;
        self.slice(start, if length > 0 { length.min(rest) } else { rest })
    }

    /// The same, for `(start:)`.
    fn clipped_from(&self, start: impl Numeric) -> Slice<'_> {
        self.clipped(start, 0)
    }

    /// As [`slice`](Self::slice), but the positions outside the operand hold LOW-VALUES.
    #[hot]
    #[track_caller]
    fn peek_slice(&self, start: impl Numeric, length: impl Numeric) -> Peeked<'_> {
        Peeked::of(self.datum().stored().unwrap_or_default(), steps(start, 1), length.to_i64())
    }

    /// The operand's bytes as a group item, so that a move converts and edits nothing.
    #[hot]
    fn as_group(&self) -> Slice<'_> {
        Slice::group(self.datum().stored().unwrap_or_default())
    }

    #[inline]
    fn is_numeric(&self) -> bool {
        class::is_numeric(self.datum())
    }

    #[hot]
    fn is_alphabetic(&self) -> bool {
        self.is_in(&class::ALPHABETIC)
    }

    #[hot]
    fn is_alphabetic_upper(&self) -> bool {
        self.is_in(&class::UPPER)
    }

    #[hot]
    fn is_alphabetic_lower(&self) -> bool {
        self.is_in(&class::LOWER)
    }

    /// Whether there is at least one character, and every one belongs to `class`.
    #[hot]
    fn is_in(&self, class: &Class) -> bool {
        class.covers(self.datum())
    }

    /// `INSPECT ... TALLYING` with one phrase.
    fn count_of(&self, pattern: Pattern) -> i64 {
        let [count] = self.tally([pattern]);
        count
    }

    /// `INSPECT ... TALLYING`: one scan from the left, in which the first pattern that matches takes the characters.
    fn tally<const N: usize>(&self, patterns: [Pattern; N]) -> [i64; N] {
        let mut counts = [0; N];
        inspect::tally(self.datum(), &patterns, Scan::Together, &mut counts);
        counts
    }

    /// As [`tally`](Self::tally), but each pattern scans the whole item before the next sees what is left.
    fn tally_in_turn<const N: usize>(&self, patterns: [Pattern; N]) -> [i64; N] {
        let mut counts = [0; N];
        inspect::tally(self.datum(), &patterns, Scan::InTurn, &mut counts);
        counts
    }
}

/// Anything that can receive a value.
pub trait Target {
    #[doc(hidden)]
    const RECEIVES: Form = Form::Other;

    #[doc(hidden)]
    fn slot(&mut self) -> Slot<'_>;

    /// `MOVE`, or the store of an arithmetic result: converts, pads, cuts and edits as the field's picture says.
    ///
    /// Digits that do not fit are lost. The result of a division by zero leaves the field as it was.
    #[hot]
    fn set(&mut self, source: impl Source) {
        form::set(self, &source);
    }

    /// Stores an arithmetic result, unless it is too large or undefined: `ON SIZE ERROR`.
    #[hot]
    fn try_set(&mut self, result: impl Source) -> Result<(), SizeError> {
        form::try_set(self, &result)
    }

    /// Reference modification of a receiving item.
    #[hot]
    #[track_caller]
    fn slice_mut(&mut self, start: impl Numeric, length: impl Numeric) -> SliceMut<'_> {
        SliceMut::of(self.slot(), start.to_i64(), Some(length.to_i64()))
    }

    #[hot]
    #[track_caller]
    fn slice_from_mut(&mut self, start: impl Numeric) -> SliceMut<'_> {
        SliceMut::of(self.slot(), start.to_i64(), None)
    }

    /// `INSPECT ... REPLACING`, scanning as [`Source::tally`] does.
    #[track_caller]
    fn replace<const N: usize>(&mut self, patterns: [Pattern; N]) {
        inspect::replace(self.slot(), &patterns, Scan::Together);
    }

    /// `INSPECT ... REPLACING`, scanning as [`Source::tally_in_turn`] does.
    #[track_caller]
    fn replace_in_turn<const N: usize>(&mut self, patterns: [Pattern; N]) {
        inspect::replace(self.slot(), &patterns, Scan::InTurn);
    }

    /// `INSPECT ... CONVERTING`
    #[track_caller]
    fn convert(&mut self, from: impl Source, to: impl Source) {
        self.convert_within(from, to, inspect::characters());
    }

    /// `INSPECT ... CONVERTING` with `BEFORE` or `AFTER`, as in `characters().before(",")`.
    #[track_caller]
    fn convert_within(&mut self, from: impl Source, to: impl Source, region: Pattern) {
        inspect::convert(self.slot(), from.datum(), to.datum(), &region);
    }

    /// `INSPECT ... CONVERTING` to a letter case, within a region as for [`convert_within`](Self::convert_within).
    fn change_case(&mut self, case: inspect::Case, region: Pattern) {
        inspect::change_case(self.slot(), case, &region);
    }
}

/// What every field, table and record can do besides being a [`Source`] and a [`Target`].
pub trait Storage: Item {
    #[hot]
    fn as_bytes(&self) -> &[u8] {
        bytemuck::bytes_of(self)
    }

    #[hot]
    fn as_bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(self)
    }

    /// The start of the same bytes seen as another record, as a called program sees its argument.
    #[hot]
    fn view_mut<View: Item>(&mut self) -> &mut View {
        super::shape::view_mut::<Self, View, 0>(self)
    }

    /// The group as far as the first `count` elements of the table that ends it: `OCCURS DEPENDING ON`.
    #[hot]
    #[track_caller]
    fn up_to(&self, count: impl Numeric) -> Slice<'_> {
        Slice::group(&self.as_bytes()[..slice::length_up_to::<Self>(count.to_i64())])
    }

    #[hot]
    #[track_caller]
    fn up_to_mut(&mut self, count: impl Numeric) -> SliceMut<'_> {
        SliceMut::group(&mut self.as_bytes_mut()[..slice::length_up_to::<Self>(count.to_i64())])
    }

    /// `INITIALIZE ... WITH FILLER`
    fn initialize_with_filler(&mut self) {
        initial::clear_all(Self::SHAPE, self.as_bytes_mut());
    }

    /// `INITIALIZE ... ALL TO VALUE`: gives each field that has a `value` that value again.
    fn restore_values(&mut self, with_filler: bool) {
        initial::restore(Self::SHAPE, self.as_bytes_mut(), with_filler);
    }

    /// `INITIALIZE ... REPLACING`: moves `value` to every named field of one category.
    fn initialize_to(&mut self, category: Category, value: impl Source) {
        initial::replace(Self::SHAPE, self.as_bytes_mut(), category, value.datum());
    }
}

impl<T: Item> Storage for T {}

impl<T: Item> Source for T {
    const SENDS: Form = T::SHAPE.form();

    #[hot]
    fn datum(&self) -> Datum<'_> {
        T::SHAPE.datum(bytemuck::bytes_of(self))
    }
}

impl<T: Item> Target for T {
    const RECEIVES: Form = T::SHAPE.form();

    #[hot]
    fn slot(&mut self) -> Slot<'_> {
        T::SHAPE.slot(bytemuck::bytes_of_mut(self))
    }
}

impl Source for Figurative {
    const SENDS: Form = Form::Figurative;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        match self.0 {
            Repeated::Zero => Datum::Zero,
            Repeated::Bytes(bytes) => Datum::Repeated(bytes),
            Repeated::Literal(text) => Datum::Repeated(charset::literal(text)),
        }
    }
}

macro_rules! text_source {
    ($([$($generics:tt)*] $text:ty),*) => {$(
        impl<$($generics)*> Source for $text {
    const SENDS: Form = Form::Characters;

            #[hot]
            fn datum(&self) -> Datum<'_> {
                Datum::Text(AsRef::<[u8]>::as_ref(self))
            }
        }
    )*};
}

text_source!([] &[u8], [const N: usize] &[u8; N]);
#[cfg(any(not(feature = "ebcdic"), feature = "screens"))]
text_source!([] &str, [] String, [] &String);

#[cfg(all(feature = "ebcdic", not(feature = "screens")))]
impl Source for &'static str {
    const SENDS: Form = Form::Characters;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Text(charset::literal(self))
    }
}
