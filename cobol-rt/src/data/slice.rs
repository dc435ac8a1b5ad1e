//! Operands whose length is known only at run time.

use super::form::Form;
use super::operand::{Datum, Slot, Source, Target};
use super::reach::ADVICE;
use super::shape::Item;
use super::{charset, show, table};
use crate::run::fault::fault;
use cobol_macros::hot;
use smallvec::SmallVec;
use std::fmt;
use std::ops::Range;

/// Bytes that stay on the stack at the sizes that fields usually have.
pub(crate) type Buffer = SmallVec<[u8; 128]>;

/// Part of an item, to be read.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    bytes: &'a [u8],
    is_group: bool,
}

/// Part of an item, to be written.
pub struct SliceMut<'a> {
    bytes: &'a mut [u8],
    is_group: bool,
}

/// Characters that belong to no item, such as the result of a function.
#[derive(Clone, Default)]
pub struct Chars {
    pub(crate) bytes: Buffer,
    is_group: bool,
    /// What `DISPLAY` shows, if it is not the bytes.
    displayed: Option<Box<[u8]>>,
}

#[hot]
#[track_caller]
fn range(size: usize, start: i64, length: Option<i64>) -> Range<usize> {
    let first = start.wrapping_sub(1) as u64;
    if first > size as u64 || length.is_some_and(|length| length as u64 > size as u64 - first) {
        outside(size, start, length);
    }
    let first = first as usize;
    first..length.map_or(size, |length| first + length as usize)
}

#[cold]
#[track_caller]
fn outside(size: usize, start: i64, length: Option<i64>) -> ! {
    let length = length.map(|length| length.to_string()).unwrap_or_default();
    fault(format_args!("reference modification ({start}:{length}) is outside its item of {size} characters; {ADVICE}"))
}

#[hot]
#[track_caller]
pub(crate) fn length_up_to<T: Item>(count: i64) -> usize {
    let (element, most) = const { T::SHAPE.last_table().expect("this group does not end with a table") };
    T::SHAPE.size - (most - table::element_count(count, most)) * element
}

impl<'a> Slice<'a> {
    #[hot]
    #[track_caller]
    pub(crate) fn of(datum: Datum<'a>, start: i64, length: Option<i64>) -> Self {
        let bytes = datum.stored().unwrap_or_default();
        Self { bytes: &bytes[range(bytes.len(), start, length)], is_group: false }
    }

    #[hot]
    pub(crate) fn group(bytes: &'a [u8]) -> Self {
        Self { bytes, is_group: true }
    }
}

impl<'a> SliceMut<'a> {
    #[hot]
    #[track_caller]
    pub(crate) fn of(slot: Slot<'a>, start: i64, length: Option<i64>) -> Self {
        let bytes = slot.into_bytes();
        let range = range(bytes.len(), start, length);
        Self { bytes: &mut bytes[range], is_group: false }
    }

    #[hot]
    pub(crate) fn group(bytes: &'a mut [u8]) -> Self {
        Self { bytes, is_group: true }
    }
}

impl Chars {
    #[hot]
    pub(crate) fn new(bytes: impl Into<Buffer>) -> Self {
        Self { bytes: bytes.into(), is_group: false, displayed: None }
    }

    #[hot]
    pub(crate) fn from_slice(bytes: &[u8]) -> Self {
        Self::new(Buffer::from_slice(bytes))
    }

    /// Text from outside the program.
    #[hot]
    pub(crate) fn encoded(text: &[u8]) -> Self {
        Self::from_slice(&charset::encode(text))
    }

    pub(crate) fn displayed_as(self, datum: Datum<'_>) -> Self {
        let mut line = Vec::new();
        show::push(&mut line, datum);
        Self { displayed: Some(charset::encode(line.trim_ascii()).into()), ..self }
    }

    pub(crate) fn copy_of(datum: Datum<'_>) -> Self {
        Self { is_group: matches!(datum, Datum::Group(_)), ..Self::new(datum.with_bytes(Buffer::from_slice)) }
    }
}

/// A string in the character set of storage.
impl From<&str> for Chars {
    fn from(text: &str) -> Self {
        Self::encoded(text.as_bytes())
    }
}

impl Target for SliceMut<'_> {
    const RECEIVES: Form = Form::Characters;

    #[hot]
    fn slot(&mut self) -> Slot<'_> {
        if self.is_group { Slot::Group(self.bytes) } else { Slot::Text(self.bytes) }
    }
}

impl Source for Slice<'_> {
    const SENDS: Form = Form::Characters;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        if self.is_group { Datum::Group(self.bytes) } else { Datum::Text(self.bytes) }
    }
}

impl Source for Chars {
    const SENDS: Form = Form::Characters;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        if self.is_group { Datum::Group(&self.bytes) } else { Datum::Text(&self.bytes) }
    }

    fn displayed(&self) -> Datum<'_> {
        Datum::Text(self.displayed.as_deref().unwrap_or(&self.bytes))
    }
}

impl Source for &Chars {
    const SENDS: Form = Form::Characters;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Chars::datum(self)
    }

    fn displayed(&self) -> Datum<'_> {
        Chars::displayed(self)
    }
}

macro_rules! characters {
    ($($item:ty),*) => {$(
        impl fmt::Debug for $item {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                show::quoted(&self.bytes[..], f)
            }
        }

        /// Shows the characters as `DISPLAY` does.
        impl fmt::Display for $item {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                show::format(self.displayed(), f)
            }
        }

        crate::__comparisons!([] $item);
    )*};
}

characters!(Slice<'_>, Chars);
