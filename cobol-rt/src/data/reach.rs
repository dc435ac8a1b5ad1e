//! Subscripts and reference modification that may run out of their item, as long as they stay inside its record.

use super::operand::{Source, Target};
use super::shape::{Item, Part};
use super::slice::{Slice, SliceMut};
use crate::Numeric;
use crate::run::fault::fault;
use std::ops::Range;

/// How far the element `subscript` lies after the first, in a table whose elements have `size` bytes.
#[inline]
pub fn steps(subscript: impl Numeric, size: i64) -> i64 {
    (subscript.to_i64().clamp(i32::MIN.into(), i32::MAX.into()) - 1) * size
}

#[inline]
#[track_caller]
fn inside<R>(first: Part, distance: i64, length: i64) -> Range<usize> {
    let start = (first.offset as i64).saturating_add(distance);
    if start < 0 || length < 0 || start.saturating_add(length) > size_of::<R>() as i64 {
        fault(format_args!("this subscript or reference modification is outside its record"));
    }
    start as usize..(start + length) as usize
}

/// In each method, `first` picks an item with every subscript at 1, and `distance` is a sum of [`steps`].
pub trait Reach: Item {
    #[inline]
    #[track_caller]
    fn reach<F: Item>(&self, first: fn(&Self) -> &F, distance: i64) -> &F {
        let range = inside::<Self>(Part::within(self, first), distance, size_of::<F>() as i64);
        bytemuck::from_bytes(&bytemuck::bytes_of(self)[range])
    }

    #[inline]
    #[track_caller]
    fn reach_mut<F: Item>(&mut self, first: fn(&Self) -> &F, distance: i64) -> &mut F {
        let range = inside::<Self>(Part::within(self, first), distance, size_of::<F>() as i64);
        bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(self)[range])
    }

    #[inline]
    #[track_caller]
    fn reach_slice<F: Item>(&self, first: fn(&Self) -> &F, distance: i64, length: impl Numeric) -> Slice<'_> {
        let range = inside::<Self>(Part::within(self, first), distance, length.to_i64());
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
        let range = inside::<Self>(Part::within(self, first), distance, length.to_i64());
        self.slice_mut(range.start as i64 + 1, range.len() as i64)
    }
}

impl<T: Item> Reach for T {}
