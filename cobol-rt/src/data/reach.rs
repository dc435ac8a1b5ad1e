//! Subscripts and reference modification that may run out of their item, into the rest of its record.

use super::form::Form;
use super::operand::{Datum, Source, Target};
use super::shape::{Item, Part};
use super::show;
use super::slice::{Slice, SliceMut};
use crate::Numeric;
use crate::run::fault::fault;
use cobol_macros::hot;
use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

/// Ends the message of a failed check.
pub(super) const ADVICE: &str = "`--loose-bounds` allows any read, and a write inside the record";

/// How far the element `subscript` lies after the first, in a table whose elements have `size` bytes.
#[inline]
pub fn steps(subscript: impl Numeric, size: i64) -> i64 {
    (subscript.to_i64().clamp(i32::MIN.into(), i32::MAX.into()) - 1) * size
}

/// Where the bytes start that lie `distance` after a field.
#[inline]
pub(crate) fn start_of<R: Item, F: Item>(record: &R, first: fn(&R) -> &F, distance: i64) -> i64 {
    (Part::within(record, first).offset as i64).saturating_add(distance)
}

#[hot]
fn within(size: usize, start: i64, length: i64) -> Option<Range<usize>> {
    (start as u64 <= size as u64 && length as u64 <= size as u64 - start as u64)
        .then(|| start as usize..(start + length) as usize)
}

/// `length` bytes from `start`, which must be inside a record of `size` bytes.
#[inline]
#[track_caller]
pub(crate) fn inside(size: usize, start: i64, length: i64) -> Range<usize> {
    match within(size, start, length) {
        Some(range) => range,
        None => fault(format_args!("this subscript or reference modification is outside its record; {ADVICE}")),
    }
}

/// Characters that a read has found in its record, or partly outside it.
pub struct Peeked<'a>(Cow<'a, [u8]>);

impl<'a> Peeked<'a> {
    #[hot]
    #[track_caller]
    pub(crate) fn of(record: &'a [u8], start: i64, length: i64) -> Self {
        Self(match within(record.len(), start, length) {
            Some(range) => Cow::Borrowed(&record[range]),
            None => Cow::Owned(padded(record, start, length)),
        })
    }
}

/// Some bytes of a record, with zeros for those outside it. A negative length, which a compiler with no checks takes for
/// a huge one, gives all the rest.
#[cold]
#[track_caller]
fn padded(record: &[u8], start: i64, length: i64) -> Vec<u8> {
    let size = record.len() as i64;
    let length = if length < 0 { size.saturating_sub(start).max(0) } else { length };
    if length > cobol_picture::MAX_SIZE as i64 {
        fault(format_args!("this reference modification has a length of {length}, which no record has"));
    }
    let (first, end) = (start.clamp(0, size), start.saturating_add(length).clamp(0, size));
    let mut bytes = vec![0; length as usize];
    if first < end {
        bytes[(first - start) as usize..(end - start) as usize].copy_from_slice(&record[first as usize..end as usize]);
    }
    bytes
}

/// A copy of the item that starts at `start` in a record.
#[hot]
pub(crate) fn peek<F: Item>(record: &[u8], start: i64) -> F {
    match within(record.len(), start, size_of::<F>() as i64) {
        Some(range) => *bytemuck::from_bytes(&record[range]),
        None => *bytemuck::from_bytes(&padded(record, start, size_of::<F>() as i64)),
    }
}

impl Source for Peeked<'_> {
    const SENDS: Form = Form::Characters;

    #[hot]
    fn datum(&self) -> Datum<'_> {
        Datum::Text(&self.0)
    }
}

impl fmt::Debug for Peeked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show::quoted(&self.0, f)
    }
}

crate::__comparisons!([] Peeked<'_>);

/// In each method, `first` picks an item with every subscript at 1, and `distance` is a sum of [`steps`].
///
/// It is a fault to `reach` outside the record. To `peek` there gives LOW-VALUES.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[record]
/// struct Row {
///     #[pic("X", value = "#")]
///     marker: Text,
///     #[pic("XX", value = "ab")]
///     name: Text,
/// }
///
/// let row = Row::default();
/// assert_eq!(row.peek_slice_of(|r| &r.name, 0, 2), "#a");
/// assert_eq!(row.peek_slice_of(|r| &r.name, 2, 2), b"b\0");
/// ```
pub trait Reach: Item {
    #[inline]
    #[track_caller]
    fn reach<F: Item>(&self, first: fn(&Self) -> &F, distance: i64) -> &F {
        let range = inside(size_of::<Self>(), start_of(self, first, distance), size_of::<F>() as i64);
        bytemuck::from_bytes(&bytemuck::bytes_of(self)[range])
    }

    #[inline]
    #[track_caller]
    fn reach_mut<F: Item>(&mut self, first: fn(&Self) -> &F, distance: i64) -> &mut F {
        let range = inside(size_of::<Self>(), start_of(self, first, distance), size_of::<F>() as i64);
        bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(self)[range])
    }

    #[inline]
    #[track_caller]
    fn reach_slice<F: Item>(&self, first: fn(&Self) -> &F, distance: i64, length: impl Numeric) -> Slice<'_> {
        let range = inside(size_of::<Self>(), start_of(self, first, distance), length.to_i64());
        self.slice(range.start as i64 + 1, range.len() as i64)
    }

    #[inline]
    #[track_caller]
    fn reach_slice_mut<F: Item>(
        &mut self,
        first: fn(&Self) -> &F,
        distance: i64,
        length: impl Numeric,
    ) -> SliceMut<'_> {
        let range = inside(size_of::<Self>(), start_of(self, first, distance), length.to_i64());
        self.slice_mut(range.start as i64 + 1, range.len() as i64)
    }

    #[hot]
    fn peek<F: Item>(&self, first: fn(&Self) -> &F, distance: i64) -> F {
        peek(bytemuck::bytes_of(self), start_of(self, first, distance))
    }

    /// Reference modification of the item `first`, whose own first position is 1.
    #[hot]
    #[track_caller]
    fn peek_slice_of<F: Item>(&self, first: fn(&Self) -> &F, start: impl Numeric, length: impl Numeric) -> Peeked<'_> {
        Peeked::of(bytemuck::bytes_of(self), start_of(self, first, steps(start, 1)), length.to_i64())
    }
}

impl<T: Item> Reach for T {}
