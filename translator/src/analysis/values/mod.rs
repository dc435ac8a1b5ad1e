//! Frees the working items whose bytes nothing can observe from COBOL's storage.
//!
//! An item is *private* if it is the program's own, no view covers it, and no group that holds it is used as a whole.
//! What a private item becomes depends on how it is used:
//!
//! | Use | Becomes |
//! |---|---|
//! | Never changed | a `const` |
//! | Holds one of two literals, and is only tested | a `bool` |
//! | Only counts the rounds of loops | the variable of a `for` |
//! | A decimal number, used only for its value | a binary field with the same picture |
//!
//! Each needs a proof that nothing can tell. A use that `uses` does not recognise keeps the item as it is, and
//! `validity` says where invalid digits and negative zeros can go.

mod binary;
mod constants;
mod counters;
mod flags;
mod uses;
mod validity;

use super::Unit;
use crate::model::{self, Comments, Data, Expr, Home, ItemId, Overlay};
use std::collections::BTreeMap;
use validity::Validity;

/// An item that has left its record.
pub struct Plain {
    /// The COBOL name that it goes by.
    pub name: String,
    /// The COBOL names that it stands for.
    pub cobol_names: Vec<String>,
    pub comments: Comments,
}

#[derive(Default)]
pub struct Values {
    pub flags: BTreeMap<ItemId, Plain>,
    pub counters: BTreeMap<ItemId, Plain>,
}

pub fn free(unit: &mut Unit) {
    // Where bounds are loose, a neighbour can observe any item's bytes.
    if unit.program.data.has_loose_bounds {
        return;
    }
    nest_views(&mut unit.program.data);
    let own = uses::survey(unit);
    let validity = Validity::prove(&unit.program.data, &own);
    let private = uses::private(unit, own);
    rewrite(unit, &mut |expr| {
        if let Expr::Method(number, method @ "to_compared", _) = expr
            && number.access().is_some_and(|(place, _)| validity.holds(place.item))
        {
            *method = "to_i64";
        }
    });
    constants::convert(unit, &private, &validity);
    flags::convert(unit, &private);
    counters::convert(unit, &private, &validity);
    binary::convert(&mut unit.program.data, &private, &validity);
}

/// Makes each record that redefines a group a view of that group, so that using it borrows no other record.
fn nest_views(data: &mut Data) {
    for area in data.area_ids() {
        let is_plain = !data[area].is_shared && matches!(data[area].home, Home::WorkingStorage | Home::LocalStorage);
        let Some(&first) = data[area].records.first().filter(|_| is_plain) else { continue };
        let Some(&start) = data[first].children.first() else { continue };
        if data[first].occurs.is_none() && data[first].size == data[area].size {
            for view in data[area].records.split_off(1) {
                (data[view].parent, data[view].overlay) = (Some(first), Some(Overlay::Redefines(start)));
                data[first].children.push(view);
            }
        }
    }
}

/// Takes an item out of its record, and with it each group that is then empty.
fn detach(data: &mut Data, item: ItemId) -> Plain {
    let name = data[item].spelled().to_owned();
    let mut plain = Plain { name, cobol_names: Vec::new(), comments: Vec::new() };
    for gone in data.lineage(item).collect::<Vec<_>>() {
        if !data[gone].children.is_empty() {
            break;
        }
        plain.comments.splice(..0, data[gone].comments.iter().cloned());
        plain.cobol_names.extend(data[gone].name.clone());
        let (parent, area) = (data[gone].parent, data[gone].area);
        match parent {
            Some(parent) => data[parent].children.retain(|&child| child != gone),
            None => data[area].records.clear(),
        }
    }
    for &condition in &data[item].conditions {
        plain.comments.extend(data[condition].comments.iter().cloned());
        plain.cobol_names.push(data[condition].name.clone());
    }
    plain
}

/// Rewrites every expression of a program, inner ones first.
fn rewrite(unit: &mut Unit, change: &mut dyn FnMut(&mut Expr)) {
    for function in &mut unit.flow.functions {
        model::walk_mut(&mut function.body, &mut |stmt| {
            stmt.exprs_mut().into_iter().for_each(|expr| expr.walk_mut(change))
        });
    }
}
