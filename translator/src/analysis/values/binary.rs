//! Decimal numbers that are used only for their values, as binary fields with the same pictures.
//!
//! A binary field cuts and rounds as a decimal one does, and needs no packing. What it cannot hold is a negative
//! zero or an invalid digit. An item that may be moved one is converted only if it never passes that on.

use super::uses::{Use, Uses};
use crate::model::{Data, Expr, Field, ItemId};
use cobol_picture::{Encoding, Format, Sign, Usage};
use std::collections::BTreeMap;

fn as_binary(data: &Data, item: ItemId, uses: &[Use]) -> Option<Field> {
    let field = data[item].field.as_ref()?;
    let (format, (_, picture)) = (field.format?, field.picture.as_ref()?);
    let is_number = |value: &Expr| {
        matches!(value, Expr::Integer(_)) || matches!(value, Expr::Decimal(digits) if !digits.starts_with("-0"))
    };
    let fits = |found: &Use| match found {
        Use::Given(value) => is_number(value),
        Use::Shown | Use::SentToText => !format.is_signed() && format.scale == 0,
        Use::Equated(_) | Use::ComparedWith | Use::Spelled | Use::Bytes => false,
        _ => true,
    };
    let conditions = data[item].conditions.iter().map(|&condition| &data[condition]);
    let mut constants = conditions
        .flat_map(|condition| {
            condition.values.iter().flat_map(|(low, high)| high.iter().chain([low])).chain(&condition.when_false)
        })
        .chain(&data[item].value);
    let is_decimal =
        matches!(format.encoding, Encoding::Zoned | Encoding::Unpacked | Encoding::Packed | Encoding::PackedF)
            && (0..=format.digits as i8).contains(&format.scale);
    let is_worked_on = uses.contains(&Use::Computed) || uses.contains(&Use::Value);
    let binary = Format::new(picture, Usage::Binary, Sign::None)
        .ok()
        .filter(|_| is_decimal && is_worked_on && uses.iter().all(fits) && constants.all(is_number))?;
    Some(Field {
        picture: field.picture.clone(),
        format: Some(if format.is_mainframe { binary.on_mainframe() } else { binary }),
        ..Field::of_usage(Usage::Binary, false)
    })
}

/// Whether a move from a field that holds a valid number can leave a negative zero.
fn may_cut_to_zero(from: Format, to: Format) -> bool {
    let whole = |format: Format| i32::from(format.digits) - i32::from(format.scale);
    from.is_signed() && to.is_signed() && (from.scale > to.scale || whole(from) > whole(to))
}

pub fn convert(data: &mut Data, uses: &Uses) {
    let mut converted: BTreeMap<_, _> =
        uses.iter().filter_map(|(&item, uses)| Some((item, as_binary(data, item, uses)?))).collect();
    let mut clean: Vec<ItemId> = converted.keys().copied().collect();
    loop {
        let is_harmless = |from: ItemId, to: ItemId| {
            let Some((sender, receiver)) = data[from].format().zip(data[to].format()) else { return false };
            let is_valid = clean.binary_search(&from).is_ok()
                || !matches!(
                    sender.encoding,
                    Encoding::Zoned | Encoding::Unpacked | Encoding::Packed | Encoding::PackedF
                );
            let is_renumbered = !sender.is_mainframe
                && sender.encoding != receiver.encoding
                && !(sender.is_signed() && receiver.is_signed());
            (is_valid || is_renumbered) && !may_cut_to_zero(sender, receiver)
        };
        let stays = |&item: &ItemId| {
            uses[&item].iter().all(|found| !matches!(found, Use::Copied(from) if !is_harmless(*from, item)))
        };
        let kept: Vec<ItemId> = clean.iter().copied().filter(stays).collect();
        if std::mem::replace(&mut clean, kept).len() == clean.len() {
            break;
        }
    }
    // On a mainframe, arithmetic on an invalid digit is an abend.
    let passes_on = |item: &ItemId| {
        data[*item].format().is_some_and(|format| format.is_mainframe)
            || uses[item].iter().any(|found| matches!(found, Use::SentToNumber | Use::SentToText | Use::Shown))
    };
    converted.retain(|item, _| clean.binary_search(item).is_ok() || !passes_on(item));
    converted.into_iter().for_each(|(item, field)| data[item].field = Some(field));
}
