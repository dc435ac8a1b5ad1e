//! The record area of a file: a record of its own, or one that it shares.

use crate::data::operand::Datum;
use crate::{Chars, Item, Numeric, Shared, Slice, Source};
use std::cell::{Ref, RefMut};
use std::ops::{Deref, DerefMut};

/// What the `record` of a file can be: any [`Item`], or a [`Shared`] one.
pub trait RecordArea {
    /// The record that key selectors see.
    type Record: Item;

    #[doc(hidden)]
    fn area(&self) -> impl Deref<Target = [u8]>;

    #[doc(hidden)]
    fn area_mut(&mut self) -> impl DerefMut<Target = [u8]>;

    #[doc(hidden)]
    fn leading(&self, length: usize) -> impl Source;
}

impl<T: Item> RecordArea for T {
    type Record = T;

    #[inline]
    fn area(&self) -> impl Deref<Target = [u8]> {
        bytemuck::bytes_of(self)
    }

    #[inline]
    fn area_mut(&mut self) -> impl DerefMut<Target = [u8]> {
        bytemuck::bytes_of_mut(self)
    }

    #[inline]
    fn leading(&self, length: usize) -> impl Source {
        let bytes = bytemuck::bytes_of(self);
        Slice::of(Datum::Text(&bytes[..length.min(bytes.len())]), 1, None)
    }
}

impl<T: Item> RecordArea for Shared<T> {
    type Record = T;

    fn area(&self) -> impl Deref<Target = [u8]> {
        Ref::map(self.borrow(), bytemuck::bytes_of)
    }

    fn area_mut(&mut self) -> impl DerefMut<Target = [u8]> {
        RefMut::map(self.borrow_mut(), bytemuck::bytes_of_mut)
    }

    /// A copy, because the receiving item may lie in the same shared storage.
    fn leading(&self, length: usize) -> impl Source {
        Chars::new(&self.area()[..length.min(size_of::<T>())])
    }
}

/// The length of a record: any [`Numeric`], or what `size_of` gives.
pub trait Length {
    #[doc(hidden)]
    fn count(self) -> i64;
}

impl<T: Numeric> Length for T {
    #[inline]
    fn count(self) -> i64 {
        self.to_i64()
    }
}

impl Length for usize {
    #[inline]
    fn count(self) -> i64 {
        self.try_into().unwrap_or(i64::MAX)
    }
}

/// The type of a bare literal, when more than one would do.
impl Length for i32 {
    #[inline]
    fn count(self) -> i64 {
        self.into()
    }
}

/// Copies as much of `record` as fits, and gives the length copied.
#[inline]
pub(super) fn deliver(record: &[u8], area: &mut [u8]) -> usize {
    let length = record.len().min(area.len());
    area[..length].copy_from_slice(&record[..length]);
    length
}

/// As [`deliver`], and fills the rest of the area with spaces.
#[inline]
pub(super) fn deliver_padded(record: &[u8], area: &mut [u8]) -> usize {
    let length = deliver(record, area);
    area[length..].fill(crate::data::charset::SPACE);
    length
}

/// The eight bytes of `key` from `at`, with zeros after its end, as a number that compares as they do.
#[inline]
pub(super) fn word(key: &[u8], at: usize) -> u64 {
    let rest = key.get(at..).unwrap_or_default();
    match (rest.first_chunk(), key.last_chunk()) {
        _ if rest.is_empty() => 0,
        (Some(&whole), _) => u64::from_be_bytes(whole),
        (None, Some(&last)) => u64::from_be_bytes(last) << (64 - 8 * rest.len()),
        (None, None) => rest.iter().rev().fold(0, |word, &byte| word >> 8 | u64::from(byte) << 56),
    }
}
