//! Items that follow an `OCCURS DEPENDING ON` table, and so start right after its last element in use.
//!
//! A record is declared with every table full. An item slides toward the start by the bytes that are vacant before it.

use super::shape::Part;
use super::slice::{Slice, SliceMut};
use super::table;
use crate::{Item, Numeric, Table};
use std::ops::Range;

/// The bytes that a table of at most `most` elements of `size` bytes leaves vacant when it has `count`.
#[inline]
#[track_caller]
pub fn vacant(count: impl Numeric, most: usize, size: usize) -> i64 {
    ((most - table::element_count(count.to_i64(), most)) * size) as i64
}

fn bytes_at<F>(start: usize) -> Range<usize> {
    start..start + size_of::<F>()
}

/// Reaches the parts of a group that holds a variable table before its end.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[record]
/// struct Policy {
///     #[pic("XX")]
///     #[occurs(3)]
///     drivers: Text,
///     #[pic("XXX")]
///     region: Text,
/// }
///
/// let mut policy = Policy::default();
/// policy.set("D1NYC");
/// assert_eq!(*policy.slid(vacant(1, 3, 2), |r| &r.region), "NYC");
/// assert_eq!(policy.without(vacant(1, 3, 2)).length(), 5);
/// ```
pub trait Sliding: Item {
    /// A member of the group, when `vacant` bytes before it are not in use.
    fn slid<F: Item>(&self, vacant: i64, member: impl FnOnce(&Self) -> &F) -> &F {
        let start = Part::within(self, member).offset - vacant as usize;
        bytemuck::from_bytes(&bytemuck::bytes_of(self)[bytes_at::<F>(start)])
    }

    fn slid_mut<F: Item>(&mut self, vacant: i64, member: impl FnOnce(&Self) -> &F) -> &mut F {
        let start = Part::within(self, member).offset - vacant as usize;
        bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(self)[bytes_at::<F>(start)])
    }

    /// The group at its current length, when `vacant` of its bytes are not in use.
    fn without(&self, vacant: i64) -> Slice<'_> {
        Slice::group(&bytemuck::bytes_of(self)[..size_of::<Self>() - vacant as usize])
    }

    fn without_mut(&mut self, vacant: i64) -> SliceMut<'_> {
        SliceMut::group(&mut bytemuck::bytes_of_mut(self)[..size_of::<Self>() - vacant as usize])
    }
}

impl<T: Item> Sliding for T {}

impl<T: Item, const N: usize> Table<T, N> {
    #[track_caller]
    fn start_of(subscript: i64, vacant: i64) -> usize {
        table::position(subscript, N) * (size_of::<T>() - vacant as usize)
    }

    /// An element of a table in which each has `vacant` bytes that are not in use.
    #[track_caller]
    pub fn element(&self, subscript: impl Numeric, vacant: i64) -> &T {
        bytemuck::from_bytes(&bytemuck::bytes_of(self)[bytes_at::<T>(Self::start_of(subscript.to_i64(), vacant))])
    }

    #[track_caller]
    pub fn element_mut(&mut self, subscript: impl Numeric, vacant: i64) -> &mut T {
        let start = Self::start_of(subscript.to_i64(), vacant);
        bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(self)[bytes_at::<T>(start)])
    }
}
