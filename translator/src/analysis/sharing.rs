//! Decides which storage Rust's borrows cannot describe, and so which calls can pass plain references.
//!
//! An area is shared if it has an address that a program can hold, if several programs name it, or if a call
//! passes it in a way that `&mut` cannot. A program that may be given a shared area takes all its parameters by
//! address, which makes them shared in turn.

use super::Unit;
use crate::model::{self, AreaId, Argument, Call, Callee, Data, Expr, Home, ItemId, Kind, Place};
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

fn references(call: &Call) -> impl Iterator<Item = (usize, &Place)> {
    call.arguments.iter().enumerate().filter_map(|(at, argument)| match argument {
        Argument::Reference(Expr::Lend(place)) => Some((at, place)),
        _ => None,
    })
}

fn share(data: &mut Data, area: AreaId) -> bool {
    data[area].home != Home::ReturnCode && !std::mem::replace(&mut data[area].is_shared, true)
}

/// Shares what a program shares whoever calls it, and gives the areas of containing programs that it uses.
fn share_within(unit: &mut Unit, calls: &[Call]) -> Vec<AreaId> {
    let used = used_areas(unit);
    let (data, mut shared) = (&unit.program.data, Vec::new());
    let inherited: Vec<_> =
        used.into_iter().filter(|&area| data[area].depth < data.depth && data[area].home != Home::ReturnCode).collect();
    for area in data.area_ids() {
        let is_parameter = unit.program.parameters.iter().any(|parameter| parameter.area == area);
        let is_shared = match data[area].home {
            _ if data[area].external.is_some() || data[area].depth < data.depth => true,
            Home::Linkage => !is_parameter,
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
    for call in calls {
        let held: Vec<_> =
            references(call).map(|(_, place)| (data[place.item].area, borrowed(data, place.item))).collect();
        for (at, &one) in held.iter().enumerate() {
            shared.extend(
                held[..at]
                    .iter()
                    .filter(|&&other| borrows_collide(data, one, other))
                    .flat_map(|other| [one.0, other.0]),
            );
        }
    }
    for area in shared {
        share(&mut unit.program.data, area);
    }
    inherited
}

fn calls_of(unit: &Unit) -> Vec<Call> {
    let mut calls = Vec::new();
    for function in &unit.flow.functions {
        model::walk(&function.body, &mut |stmt| {
            if let Kind::Call(call) = &stmt.kind {
                calls.push(call.clone());
            }
        });
    }
    calls
}

/// Whether a called program would reach past the end of an argument.
fn is_short(data: &Data, place: &Place, size: usize) -> bool {
    match place.part[..] {
        [] => data[place.item].size < size,
        [_, Expr::Integer(length)] => (length as usize) < size,
        _ => true,
    }
}

pub fn decide(units: &mut [Unit], has_directory: bool) {
    let calls: Vec<Vec<Call>> = units.iter().map(calls_of).collect();
    for id in 0..units.len() {
        for area in share_within(&mut units[id], &calls[id]) {
            let (depth, lineage) =
                (units[id].program.data[area].depth, std::iter::successors(Some(id), |&id| units[id].program.parent));
            let owner = lineage.into_iter().find(|&id| units[id].program.data.depth == depth).unwrap_or(id);
            let data = &mut units[owner].program.data;
            (data[area].is_exported, data[area].is_shared) = (true, true);
        }
    }
    // A program that holds the address of a parameter needs the caller's own storage, not a copy.
    let takes_address =
        |unit: &Unit| unit.program.parameters.iter().any(|parameter| unit.program.data[parameter.area].is_shared);
    let holds_addresses: Vec<bool> = units.iter().map(takes_address).collect();
    let sizes: Vec<Vec<usize>> = units
        .iter()
        .map(|unit| unit.program.parameters.iter().map(|parameter| unit.program.data[parameter.area].size).collect())
        .collect();
    let mut is_typed: Vec<bool> = units
        .iter()
        .zip(&holds_addresses)
        .map(|(unit, holds)| {
            !holds
                && unit.program.copied_parameters.is_empty()
                && !unit.program.reads_call
                && !unit.role.is_reentrant
                && (!unit.role.is_main || unit.program.parameters.is_empty())
        })
        .collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, (unit, calls)) in units.iter_mut().zip(&calls).enumerate() {
            let program = &mut unit.program;
            for parameter in program.parameters.iter().filter(|_| !is_typed[id]) {
                share(&mut program.data, parameter.area);
            }
            for call in calls {
                let callees = match &call.callee {
                    Callee::Program(callee) => *callee..callee + 1,
                    Callee::Named(Expr::Text(_)) | Callee::Service(_) => 0..0,
                    Callee::Named(_) => 0..sizes.len(),
                };
                let is_known = matches!(call.callee, Callee::Program(_));
                for callee in callees.filter(|&callee| {
                    !sizes[callee].is_empty() && (is_known || sizes[callee].len() == call.arguments.len())
                }) {
                    let mut needs_addresses =
                        call.arguments.len() < sizes[callee].len() || call.arguments.contains(&Argument::Omitted);
                    for (at, place) in references(call).filter(|(at, _)| *at < sizes[callee].len()) {
                        let (area, is_part) = (
                            program.data[place.item].area,
                            program.data[place.item].size < program.data[program.data[place.item].area].size
                                || !place.part.is_empty(),
                        );
                        if holds_addresses[callee]
                            || (is_known && is_part && is_short(&program.data, place, sizes[callee][at]))
                        {
                            has_changed |= share(&mut program.data, area);
                        }
                        needs_addresses |= program.data[area].is_shared;
                    }
                    has_changed |= needs_addresses && std::mem::replace(&mut is_typed[callee], false);
                }
            }
            is_typed[id] &= program.parameters.iter().all(|parameter| !program.data[parameter.area].is_shared);
            has_changed |=
                !is_typed[id] && program.parameters.iter().any(|parameter| !program.data[parameter.area].is_shared);
        }
    }
    let mut takes_list = vec![has_directory; units.len()];
    for unit in units.iter_mut() {
        let data = &unit.program.data;
        for function in &mut unit.flow.functions {
            model::walk_mut(&mut function.body, &mut |stmt| {
                let Kind::Call(call) = &mut stmt.kind else { return };
                let Callee::Program(callee) = call.callee else { return };
                let fits = |(at, place): (usize, &Place)| {
                    place.part.is_empty()
                        && data[data[place.item].area].home != Home::ReturnCode
                        && !is_short(data, place, sizes[callee][at])
                };
                call.is_typed = is_typed[callee]
                    && call.arguments.len() == sizes[callee].len()
                    && references(call).all(fits)
                    && !call.arguments.iter().any(|argument| matches!(argument, Argument::Pointer(_)));
                takes_list[callee] |= !call.is_typed;
            });
        }
    }
    for ((unit, is_typed), takes_list) in units.iter_mut().zip(is_typed).zip(takes_list) {
        (unit.role.is_typed, unit.role.takes_list) = (is_typed, takes_list || !is_typed);
    }
}
