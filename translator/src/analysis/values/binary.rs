//! Decimal numbers that are used only for their values, as binary fields with the same pictures.
//!
//! A binary field cuts and rounds as a decimal one does, and needs no packing. What it cannot hold is an invalid digit
//! or a negative zero. So the item must be valid, and the sign of a zero must not reach a field that stays decimal.

use super::uses::{Use, Uses};
use super::validity::{self, Validity};
use crate::model::{Data, Expr, Field, ItemId};
use cobol_picture::{Encoding, Format, Sign, Usage};
use std::collections::BTreeMap;

fn as_binary(data: &Data, item: ItemId, uses: &[Use], validity: &Validity) -> Option<Format> {
    let field = data[item].field.as_ref()?;
    let (format, (_, picture)) = (field.format?, field.picture.as_ref()?);
    let binary = Format::new(picture, Usage::Binary, Sign::None).ok()?;
    let binary = if format.is_mainframe { binary.on_mainframe() } else { binary };
    let fits = |found: &Use| match found {
        // A binary field that holds more than its picture is copied whole to its like.
        Use::Copied(from) => validity.holds(*from) || data[*from].format() != Some(binary),
        Use::Shown | Use::SentToText => !format.is_signed() && format.scale == 0,
        Use::Equated(_) | Use::ComparedWith | Use::Spelled => false,
        _ => true,
    };
    let mut tested = data[item]
        .conditions
        .iter()
        .flat_map(|&condition| &data[condition].values)
        .flat_map(|(low, high)| high.iter().chain([low]));
    let is_decimal =
        matches!(format.encoding, Encoding::Zoned | Encoding::Unpacked | Encoding::Packed | Encoding::PackedF)
            && (0..=format.digits as i8).contains(&format.scale);
    let is_worked_on = uses.iter().any(|found| matches!(found, Use::Computed | Use::Value | Use::Ranked(_)));
    (is_decimal
        && is_worked_on
        && validity.holds(item)
        && uses.iter().all(fits)
        && tested.all(|value| matches!(value, Expr::Integer(_) | Expr::Decimal(_)))
        && !validity.is_told_by_comparison(data, item, uses))
    .then_some(binary)
}

/// Arithmetic leaves one too, when a negative result overflows and only zeros remain.
fn may_hold_negative_zero(data: &Data, item: ItemId, uses: &[Use]) -> bool {
    let is_negative = |value: &Expr| {
        matches!(value, Expr::Integer(..0)) || matches!(value, Expr::Decimal(digits) if digits.starts_with('-'))
    };
    uses.contains(&Use::Computed)
        || validity::literals(data, item, uses).any(is_negative)
        || validity::senders(uses).any(|from| data[from].format().is_none_or(Format::is_signed))
}

/// Whether a move to `to` may give a zero another sign, once the item is binary.
fn is_told_by_sign(data: &Data, item: ItemId, uses: &[Use], binary: Format, to: ItemId) -> bool {
    let Some((from, to)) = data[item].format().zip(data[to].format()) else { return true };
    let passes = validity::passes_negative_zero(from, to);
    (passes && may_hold_negative_zero(data, item, uses))
        || (validity::may_cut_to_zero(from, to) && passes != validity::passes_negative_zero(binary, to))
}

pub fn convert(data: &mut Data, uses: &Uses, validity: &Validity) {
    let mut converted: BTreeMap<_, _> =
        uses.iter().filter_map(|(&item, uses)| Some((item, as_binary(data, item, uses, validity)?))).collect();
    loop {
        let is_told = |item: ItemId| {
            validity::receivers(&uses[&item]).any(|to| {
                !converted.contains_key(&to) && is_told_by_sign(data, item, &uses[&item], converted[&item], to)
            })
        };
        let told: Vec<ItemId> = converted.keys().copied().filter(|&item| is_told(item)).collect();
        if told.is_empty() {
            break;
        }
        told.iter().for_each(|item| _ = converted.remove(item));
    }
    for (item, format) in converted {
        let picture = data[item].field.take().and_then(|field| field.picture);
        data[item].field = Some(Field { picture, format: Some(format), ..Field::of_usage(Usage::Binary, false) });
    }
}
