//! `OCCURS`: a table whose subscripts start at 1.

use super::reach::ADVICE;
use super::shape::{Item, Kind, Shape};
use crate::run::fault::fault;
use crate::{Numeric, SortKey};
use bytemuck::{Pod, Zeroable};
use cobol_macros::hot;
use std::ops::{Index, IndexMut};

/// `N` elements, subscripted from 1 by an integer or a numeric field. A subscript outside the table is a fault.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Table<T, const N: usize>([T; N]);

impl<T: Item, const N: usize> Table<T, N> {
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    /// The first `count` elements: the subscript `ALL` of a table that has `DEPENDING ON`.
    #[track_caller]
    pub fn first(&self, count: impl Numeric) -> std::slice::Iter<'_, T> {
        self.0[..element_count(count.to_i64(), N)].iter()
    }

    /// `SORT` of the first `count` elements. Elements with equal keys keep their order.
    #[track_caller]
    pub fn sort<const K: usize>(&mut self, count: impl Numeric, keys: [SortKey<T>; K]) {
        let keys = SortKey::erase(keys);
        self.0[..element_count(count.to_i64(), N)].sort_by_cached_key(|element| {
            let mut key = Vec::new();
            keys.append(bytemuck::bytes_of(element), &mut key);
            key
        });
    }
}

impl<T: Item, const N: usize> Item for Table<T, N> {
    const SHAPE: &'static Shape = &Shape { size: N * T::SHAPE.size, kind: Kind::Table { element: T::SHAPE } };

    fn initialize(&mut self) {
        self.0.iter_mut().for_each(T::initialize);
    }
}

crate::__item_traits!([T: Item, const N: usize,] Table<T, N>);

#[hot]
#[track_caller]
pub(crate) fn element_count(count: i64, most: usize) -> usize {
    match usize::try_from(count) {
        Ok(count) if count <= most => count,
        _ => {
            fault(format_args!("the DEPENDING ON item is {count}, but its table has at most {most} elements; {ADVICE}"))
        }
    }
}

#[hot]
#[track_caller]
pub(super) fn position(subscript: i64, count: usize) -> usize {
    let position = subscript.wrapping_sub(1) as u64;
    if position >= count as u64 {
        outside(subscript, count);
    }
    position as usize
}

#[cold]
#[track_caller]
fn outside(subscript: i64, count: usize) -> ! {
    fault(format_args!("subscript {subscript} is outside its table of {count} elements; {ADVICE}"))
}

impl<T, const N: usize, S: Numeric> Index<S> for Table<T, N> {
    type Output = T;

    #[hot]
    #[track_caller]
    fn index(&self, subscript: S) -> &T {
        &self.0[position(subscript.to_i64(), N)]
    }
}

impl<T, const N: usize, S: Numeric> IndexMut<S> for Table<T, N> {
    #[hot]
    #[track_caller]
    fn index_mut(&mut self, subscript: S) -> &mut T {
        &mut self.0[position(subscript.to_i64(), N)]
    }
}

/// The subscript of the element that starts `displacement` bytes into a table of elements of `size` bytes.
///
/// It is a fault if no element starts there.
#[track_caller]
pub fn occurrence_at(displacement: impl Numeric, size: i64) -> i64 {
    let displacement = displacement.to_i64();
    if displacement.checked_rem(size) != Some(0) {
        fault(format_args!("an index of {displacement} bytes falls inside an element of {size}"));
    }
    displacement / size + 1
}

/// The state of a `SEARCH ALL`: a binary search over the subscripts from 1 to a table's length.
pub struct Bisection {
    below: i64,
    above: i64,
}

impl Bisection {
    #[hot]
    pub fn new(count: impl Numeric) -> Self {
        Self { below: 0, above: count.to_i64() + 1 }
    }

    #[hot]
    pub fn is_exhausted(&self) -> bool {
        self.below >= self.above - 1
    }

    /// The subscript to try next.
    #[hot]
    pub fn middle(&self) -> i64 {
        (self.below + self.above) >> 1
    }

    /// Goes on in the later half if `later`, and else in the earlier one.
    #[hot]
    pub fn narrow(&mut self, later: bool) {
        if later {
            self.below = self.middle();
        } else {
            self.above = self.middle();
        }
    }
}
