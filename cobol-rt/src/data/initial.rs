//! The contents that an item starts with, and `INITIALIZE`.

use super::assign::{self, assign};
use super::charset;
use super::operand::{Datum, Slot, Source};
use super::shape::{Initial, Item, Kind, Member, Shape};

/// The categories of `INITIALIZE ... REPLACING`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    Numeric,
    NumericEdited,
}

pub(crate) fn clear(slot: Slot<'_>) {
    match &slot {
        Slot::Stored(_, format) if format.encoding == cobol_picture::Encoding::Index => {}
        Slot::Stored(..) => assign(slot, Datum::Zero),
        Slot::Edited(_, mask) if mask.is_numeric() => assign(slot, Datum::Zero),
        _ => assign(slot, Datum::Repeated(&[charset::SPACE])),
    }
}

/// An item as its VALUE clauses describe it. What has none is blank or zero.
pub fn fresh<T: Item>() -> T {
    let mut item = T::zeroed();
    fill(T::SHAPE, &Initial::None, bytemuck::bytes_of_mut(&mut item));
    item
}

pub(crate) fn fill(shape: &'static Shape, value: &Initial, bytes: &mut [u8]) {
    match (&shape.kind, value) {
        (Kind::Table { element }, _) => {
            let (first, rest) = bytes.split_at_mut(element.size);
            fill(element, value, first);
            assign::repeat(rest, first);
        }
        (Kind::Group { members, value: Initial::None, .. }, _) => {
            let mut at = 0;
            for member in *members {
                fill(member.shape, &member.value, &mut bytes[at..at + member.shape.size]);
                at += member.shape.size;
            }
        }
        (Kind::Group { value, .. }, _) | (_, value) => match value {
            Initial::None => clear_all(shape, bytes),
            Initial::Number(number) => assign(shape.slot(bytes), number.datum()),
            Initial::Figurative(constant) if matches!(shape.kind, Kind::Number(_)) => {
                assign(shape.slot(bytes), constant.datum());
            }
            // Text is neither edited nor justified by a VALUE clause.
            Initial::Figurative(constant) => assign(Slot::Text(bytes), constant.datum()),
            Initial::Text(text) => assign::pad_right(bytes, charset::literal(text)),
            Initial::Bytes(text) => assign::pad_right(bytes, text),
        },
    }
}

/// Runs `visit` on each member of a group, or of each group in a table.
fn each_member(shape: &'static Shape, bytes: &mut [u8], visit: &mut dyn FnMut(&'static Member, &mut [u8])) {
    match &shape.kind {
        Kind::Table { element } => bytes.chunks_mut(element.size).for_each(|bytes| each_member(element, bytes, visit)),
        Kind::Group { members, .. } => {
            let mut at = 0;
            for member in *members {
                visit(member, &mut bytes[at..at + member.shape.size]);
                at += member.shape.size;
            }
        }
        _ => {}
    }
}

pub(crate) fn clear_all(shape: &'static Shape, bytes: &mut [u8]) {
    match &shape.kind {
        Kind::Table { element } => bytes.chunks_mut(element.size).for_each(|bytes| clear_all(element, bytes)),
        Kind::Group { .. } => each_member(shape, bytes, &mut |member, bytes| clear_all(member.shape, bytes)),
        Kind::National { .. } => assign::repeat(bytes, &crate::national::SPACE),
        _ => clear(shape.slot(bytes)),
    }
}

pub(crate) fn restore(shape: &'static Shape, bytes: &mut [u8], with_filler: bool) {
    each_member(shape, bytes, &mut |member, bytes| match member.value {
        _ if member.name.is_empty() && !with_filler => {}
        Initial::None => restore(member.shape, bytes, with_filler),
        _ => fill(member.shape, &member.value, bytes),
    });
}

pub(crate) fn replace(shape: &'static Shape, bytes: &mut [u8], wanted: Category, value: Datum<'_>) {
    let category = match &shape.kind {
        Kind::Table { element } => {
            return bytes.chunks_mut(element.size).for_each(|bytes| replace(element, bytes, wanted, value));
        }
        Kind::Group { members, .. } => {
            let mut at = 0;
            for member in *members {
                if !member.name.is_empty() {
                    replace(member.shape, &mut bytes[at..at + member.shape.size], wanted, value);
                }
                at += member.shape.size;
            }
            return;
        }
        Kind::Number(format) if format.encoding == cobol_picture::Encoding::Index => return,
        Kind::National { .. } => return,
        Kind::Number(_) => Category::Numeric,
        Kind::Text { alphabetic: true, .. } => Category::Alphabetic,
        Kind::Text { .. } => Category::Alphanumeric,
        Kind::Edited(mask) if mask.is_numeric() => Category::NumericEdited,
        Kind::Edited(_) => Category::AlphanumericEdited,
    };
    if category == wanted {
        assign(shape.slot(bytes), value);
    }
}
