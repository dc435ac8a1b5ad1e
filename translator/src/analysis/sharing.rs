//! Decides which storage Rust's borrows cannot describe, whoever calls its program.
//!
//! An area is shared if it has an address that a program can hold, or if several programs or activations name it.
//! `arguments` adds those that a call passes in a way that `&mut` cannot.

use super::Unit;
use crate::model::{self, AreaId, Data, Expr, Home, ItemId};
use std::collections::BTreeSet;

/// The areas that a program's functions name.
pub fn used_areas(unit: &Unit) -> BTreeSet<AreaId> {
    let (data, mut areas) = (&unit.program.data, BTreeSet::new());
    for function in &unit.flow.functions {
        model::walk_exprs(&function.body, &mut |expr| areas.extend(area_of(data, expr)));
    }
    areas.extend(unit.program.copied_parameters.iter().map(|place| data[place.item].area));
    areas
}

pub fn area_of(data: &Data, expr: &Expr) -> Option<AreaId> {
    match expr {
        Expr::File(file) | Expr::Query(file) | Expr::LendFile(file) => Some(data[*file].area),
        Expr::Handle(item) => Some(data[*item].area),
        other => other.access().map(|(place, _)| data[place.item].area),
    }
}

/// What a borrow of an item holds: the item, or else the first table or the group with the first view on the way.
/// Nothing stands for the struct that holds the item's area.
pub fn borrowed(data: &Data, item: ItemId) -> Option<ItemId> {
    if let Some(record) = data.loose_record(item) {
        return (data[record].name.is_some() && data[record].overlay.is_none()).then_some(record);
    }
    // An item that slides is reached through its whole record.
    let item = data.lineage(item).last().filter(|_| data.is_sliding(item)).unwrap_or(item);
    let mut held = Some(item);
    for above in data.lineage(item) {
        if data[above].overlay.is_some() {
            held = data[above].parent;
        } else if data[above].occurs.is_some() {
            held = Some(above);
        }
    }
    held
}

/// Whether Rust sees a borrow of one item as a borrow of the other.
pub fn borrows_collide(data: &Data, one: (AreaId, Option<ItemId>), other: (AreaId, Option<ItemId>)) -> bool {
    let is_in_storage =
        |area: AreaId| !data[area].is_shared && matches!(data[area].home, Home::WorkingStorage | Home::LocalStorage);
    let in_one_struct =
        one.0 == other.0 || (is_in_storage(one.0) && is_in_storage(other.0) && data[one.0].home == data[other.0].home);
    in_one_struct
        && match (one.1, other.1) {
            (Some(one), Some(other)) => {
                data.lineage(one).any(|above| above == other) || data.lineage(other).any(|above| above == one)
            }
            _ => true,
        }
}

pub(super) fn is_parameter(program: &model::Program, area: AreaId) -> bool {
    program.parameters.iter().any(|parameter| parameter.area == area)
}

/// Says whether that is a change.
pub(super) fn share(data: &mut Data, area: AreaId) -> bool {
    data[area].home != Home::ReturnCode && !std::mem::replace(&mut data[area].is_shared, true)
}

/// Shares what a program shares whoever calls it, and gives the areas of containing programs that it uses.
fn share_within(unit: &mut Unit) -> Vec<AreaId> {
    let used = used_areas(unit);
    let (data, mut shared) = (&unit.program.data, Vec::new());
    let inherited: Vec<_> =
        used.into_iter().filter(|&area| data[area].depth < data.depth && data[area].home != Home::ReturnCode).collect();
    for area in data.area_ids() {
        let is_shared = match data[area].home {
            _ if data[area].external.is_some() || data[area].depth < data.depth => true,
            Home::Linkage => !is_parameter(&unit.program, area),
            Home::WorkingStorage | Home::File(_) => unit.role.is_reentrant,
            Home::LocalStorage | Home::ReturnCode => false,
        };
        shared.extend(is_shared.then_some(area));
    }
    for function in &unit.flow.functions {
        model::walk_exprs(&function.body, &mut |expr| {
            shared.extend(area_of(data, expr).filter(|_| matches!(expr, Expr::Address(_) | Expr::Handle(_))))
        });
    }
    for area in shared {
        share(&mut unit.program.data, area);
    }
    inherited
}

pub fn decide(units: &mut [Unit]) {
    for id in 0..units.len() {
        for area in share_within(&mut units[id]) {
            let (depth, lineage) =
                (units[id].program.data[area].depth, std::iter::successors(Some(id), |&id| units[id].program.parent));
            let owner = lineage.into_iter().find(|&id| units[id].program.data.depth == depth).unwrap_or(id);
            let data = &mut units[owner].program.data;
            (data[area].is_exported, data[area].is_shared) = (true, true);
        }
    }
}
