//! The constant description of an item, which `#[record]` writes and the runtime reads.

use super::editing::Mask;
use super::form::Form;
use super::operand::{Datum, Figurative, SPACES, Slot, Target, ZEROS};
use crate::Literal;
use bytemuck::Pod;
use cobol_macros::hot;
use cobol_picture::{Encoding, Format};

/// A field, a table or a record: anything that has COBOL's bytes. `#[record]` implements it.
pub trait Item: Pod {
    #[doc(hidden)]
    const SHAPE: &'static Shape;

    /// `INITIALIZE`: blanks every text field and zeroes every number. Fillers keep their contents.
    #[inline]
    fn initialize(&mut self) {
        if const { matches!(Self::SHAPE.kind, Kind::Text { .. }) } {
            self.set(SPACES);
        } else if const {
            matches!(Self::SHAPE.form(), Form::Edited(_))
                || matches!(Self::SHAPE.form(), Form::Stored(format) if format.is_decimal())
        } {
            self.set(ZEROS);
        } else {
            super::initial::clear(self.slot());
        }
    }
}

pub struct Shape {
    pub(crate) size: usize,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    Text { justified: bool, alphabetic: bool },
    National { justified: bool },
    Number(Format),
    Edited(Mask),
    Group { name: &'static str, members: &'static [Member], value: Initial },
    Table { element: &'static Shape },
}

pub struct Member {
    /// Empty for a filler.
    pub name: &'static str,
    pub shape: &'static Shape,
    pub value: Initial,
}

/// A VALUE clause.
pub enum Initial {
    None,
    Text(&'static str),
    Bytes(&'static [u8]),
    Number(Literal),
    Figurative(Figurative),
}

impl Shape {
    pub const fn group(name: &'static str, members: &'static [Member], value: Initial) -> Self {
        let (mut size, mut at) = (0, 0);
        while at < members.len() {
            size += members[at].shape.size;
            at += 1;
        }
        Self { size, kind: Kind::Group { name, members, value } }
    }

    pub(crate) const fn form(&self) -> Form {
        match &self.kind {
            Kind::Number(Format { encoding: Encoding::Float, .. }) => Form::Other,
            Kind::Number(format) => Form::Stored(*format),
            Kind::Edited(mask) if mask.editing.digits > 0 => Form::Edited(mask.editing),
            Kind::Edited(_) => Form::Other,
            Kind::Text { .. } | Kind::National { .. } | Kind::Group { .. } | Kind::Table { .. } => Form::Characters,
        }
    }

    #[hot]
    pub(crate) fn datum<'a>(&'static self, bytes: &'a [u8]) -> Datum<'a> {
        match &self.kind {
            Kind::Number(format) => Datum::Stored(bytes, *format),
            Kind::Edited(mask) if mask.is_numeric() => Datum::Edited(bytes, mask),
            Kind::Text { .. } | Kind::National { .. } | Kind::Edited(_) => Datum::Text(bytes),
            Kind::Group { .. } | Kind::Table { .. } => Datum::Group(bytes),
        }
    }

    #[hot]
    pub(crate) fn slot<'a>(&'static self, bytes: &'a mut [u8]) -> Slot<'a> {
        match &self.kind {
            Kind::Number(format) => Slot::Stored(bytes, *format),
            Kind::Edited(mask) => Slot::Edited(bytes, mask),
            Kind::Text { justified: true, .. } | Kind::National { justified: true } => Slot::Justified(bytes),
            Kind::Text { .. } | Kind::National { .. } => Slot::Text(bytes),
            Kind::Group { .. } | Kind::Table { .. } => Slot::Group(bytes),
        }
    }

    /// The size of one element of the table that ends this item, and the number of its elements.
    pub(crate) const fn last_table(&self) -> Option<(usize, usize)> {
        match &self.kind {
            Kind::Table { element } => Some((element.size, self.size / element.size)),
            Kind::Group { members: [.., last], .. } => last.shape.last_table(),
            _ => None,
        }
    }
}

const fn check_view<Record, View>(offset: usize) {
    assert!(
        offset + size_of::<View>() <= size_of::<Record>(),
        "this view runs past the end of its record; add a filler"
    );
}

#[hot]
pub fn view<Record: Pod, View: Pod, const OFFSET: usize>(record: &Record) -> &View {
    const { check_view::<Record, View>(OFFSET) };
    bytemuck::from_bytes(&bytemuck::bytes_of(record)[OFFSET..OFFSET + size_of::<View>()])
}

#[hot]
pub fn view_mut<Record: Pod, View: Pod, const OFFSET: usize>(record: &mut Record) -> &mut View {
    const { check_view::<Record, View>(OFFSET) };
    bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(record)[OFFSET..OFFSET + size_of::<View>()])
}

/// Where a field lies in its record, found by following a closure such as `|r| &r.name`.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub offset: usize,
    pub shape: &'static Shape,
}

impl Part {
    pub(crate) fn within<R: Item, F: Item>(record: &R, field: impl FnOnce(&R) -> &F) -> Self {
        Self { offset: std::ptr::from_ref(field(record)).addr() - std::ptr::from_ref(record).addr(), shape: F::SHAPE }
    }

    pub(crate) fn of<R: Item, F: Item>(field: impl FnOnce(&R) -> &F) -> Self {
        Self::within(&*bytemuck::zeroed_box::<R>(), field)
    }

    #[inline]
    pub(crate) fn bytes(self, record: &[u8]) -> &[u8] {
        &record[self.offset..self.offset + self.shape.size]
    }
}

/// Implements the standard traits that every item has.
#[doc(hidden)]
#[macro_export]
macro_rules! __item_traits {
    ([$($generics:tt)*] $item:ty $(, $relation:ident $test:ident)*) => {
        impl<$($generics)*> ::core::default::Default for $item {
            #[inline]
            fn default() -> Self {
                $crate::__private::fresh()
            }
        }

        impl<$($generics)*> ::core::fmt::Debug for $item {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::debug(self, f)
            }
        }

        $crate::__comparisons!([$($generics)*] $item $(, $relation $test)*);
    };
}

/// Implements COBOL's comparison with any other operand. The relations that are listed name their caller in a fault.
#[doc(hidden)]
#[macro_export]
macro_rules! __comparisons {
    ([$($generics:tt)*] $item:ty $(, $relation:ident $test:ident)*) => {
        impl<$($generics)* Other: $crate::Source> ::core::cmp::PartialEq<Other> for $item {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn  eq(&self, other: &Other) -> bool {
                $crate::__private::equal(self, other)
            }
        }

        impl<$($generics)* Other: $crate::Source> ::core::cmp::PartialOrd<Other> for $item {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn  partial_cmp(&self, other: &Other) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some($crate::__private::order(self, other))
            }

            $(
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
                #[track_caller]
                fn $relation(&self, other: &Other) -> bool {
                    $crate::__private::order(self, other).$test()
                }
            )*
        }
    };
}
