//! Which items always hold a valid number that fits their picture, and what a move does to the sign of a zero.
//!
//! An item is valid if it starts so, and each store into it is a number, the result of arithmetic, or a move that
//! brings no invalid content with it. Items that only copy from each other are taken to be valid until one is not.

use super::uses::{Use, Uses};
use crate::model::{Action, Data, Expr, ItemId};
use cobol_picture::{Encoding, Format};
use std::collections::BTreeSet;

pub struct Validity(BTreeSet<ItemId>);

impl Validity {
    /// `uses` has the items that nothing else can change.
    pub fn prove(data: &Data, uses: &Uses) -> Self {
        let starts = |item: ItemId| {
            let is_number = |value: &Expr| matches!(value, Expr::Integer(_) | Expr::Decimal(_));
            data[item].format().is_some()
                && !uses[&item].contains(&Use::Filled)
                && literals(data, item, &uses[&item]).all(is_number)
        };
        let mut valid: BTreeSet<ItemId> = uses.keys().copied().filter(|&item| starts(item)).collect();
        loop {
            let is_spoiled = |item: &ItemId| {
                let to = data[*item].format();
                senders(&uses[item])
                    .filter(|from| !valid.contains(from))
                    .any(|from| data[from].format().zip(to).is_none_or(|(from, to)| passes_invalid(from, to)))
            };
            let spoiled: Vec<ItemId> = valid.iter().copied().filter(is_spoiled).collect();
            if spoiled.is_empty() {
                return Self(valid);
            }
            spoiled.iter().for_each(|item| _ = valid.remove(item));
        }
    }

    pub fn holds(&self, item: ItemId) -> bool {
        self.0.contains(&item)
    }

    /// The item's format, if it may compare as something other than its value.
    pub fn doubt(&self, data: &Data, item: ItemId) -> Option<Format> {
        data[item].format().filter(|format| format.compares_characters() && !self.holds(item))
    }

    /// The formats of the items that it is compared with, and that may compare as something other than their values.
    pub fn doubts(&self, data: &Data, uses: &[Use]) -> impl Iterator<Item = Format> {
        uses.iter().filter_map(|found| if let Use::Ranked(other) = found { self.doubt(data, *other) } else { None })
    }

    /// Whether a comparison with an invalid item may depend on how this one is stored.
    pub fn is_told_by_comparison(&self, data: &Data, item: ItemId, uses: &[Use]) -> bool {
        let Some(own) = data[item].format() else { return false };
        self.doubts(data, uses).any(|other| own.compares_bytes_with(other) || own.digits > 18)
    }
}

/// Each literal that the item may start with or be given.
pub fn literals<'a>(data: &'a Data, item: ItemId, uses: &'a [Use]) -> impl Iterator<Item = &'a Expr> {
    let is_set = uses.iter().any(|found| matches!(found, Use::Condition(Action::Set | Action::Clear)));
    let conditions = data[item].conditions.iter().filter(move |_| is_set).map(|&condition| &data[condition]);
    conditions
        .flat_map(|condition| condition.values.first().map(|(low, _)| low).into_iter().chain(&condition.when_false))
        .chain(&data[item].value)
        .chain(uses.iter().filter_map(|found| if let Use::Given(value) = found { Some(value) } else { None }))
}

pub fn senders(uses: &[Use]) -> impl Iterator<Item = ItemId> {
    uses.iter().filter_map(|found| if let Use::Copied(from) = found { Some(*from) } else { None })
}

pub fn receivers(uses: &[Use]) -> impl Iterator<Item = ItemId> {
    uses.iter().filter_map(|found| if let Use::SentToNumber(to) = found { Some(*to) } else { None })
}

/// Whether a move can take invalid content along, instead of storing some number that fits.
pub fn passes_invalid(from: Format, to: Format) -> bool {
    use Encoding::{BarePacked, Packed, Zoned};
    match (from.encoding, to.encoding) {
        _ if from == to => true,
        (Zoned, Zoned) => true,
        (Zoned | Packed, Zoned | Packed) if from.is_mainframe => true,
        (Zoned, Packed | BarePacked) | (Packed | BarePacked, Zoned) => from.keeps_invalid_digits(),
        _ => false,
    }
}

/// Whether a move can leave a zero with a minus sign.
pub fn passes_negative_zero(from: Format, to: Format) -> bool {
    let is_renumbered =
        to.encoding == Encoding::Packed && from.encoding != Encoding::Zoned && !to.is_mainframe && from != to;
    from.is_signed() && to.is_signed() && to.is_decimal() && to.encoding != Encoding::Binary && !is_renumbered
}

/// Whether a move can lose all the digits of a number that is not zero.
pub fn may_cut_to_zero(from: Format, to: Format) -> bool {
    let whole = |format: Format| i32::from(format.digits) - i32::from(format.scale);
    from.scale > to.scale || whole(from) > whole(to)
}
