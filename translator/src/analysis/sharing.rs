//! Decides which storage Rust's borrows cannot describe, and so which calls can pass plain references.
//!
//! An area is shared if it has an address that a program can hold, if several programs name it, or if a call
//! passes it in a way that `&mut` cannot. An argument stays out of shared storage, and is lent or copied at its own
//! length, only if nothing that the call can reach is able to tell. A program that may be given a shared area takes all
//! its parameters by address, which makes them shared in turn.

use super::Unit;
use super::directory::SERVICES;
use crate::model::{self, AreaId, Argument, Call, Callee, Data, Entrance, Expr, Home, ItemId, Kind, Place, Targets};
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
        _ => size > 1,
    }
}

/// What a called program may do with one argument.
#[derive(Clone, Copy, Default)]
struct Demand {
    /// How many bytes it describes.
    size: usize,
    /// Whether it needs the caller's own storage: it holds the address, or passes it to one that goes further.
    needs_storage: bool,
}

/// Adds the demands of one more callee to those of others.
fn include(demands: &mut Vec<Demand>, more: &[Demand]) {
    demands.resize(demands.len().max(more.len()), Demand::default());
    for (demand, more) in demands.iter_mut().zip(more) {
        *demand = Demand { size: demand.size.max(more.size), needs_storage: demand.needs_storage | more.needs_storage };
    }
}

/// What is known so far of a program as a callee. Each flag changes at most once.
struct Interface {
    sizes: Vec<usize>,
    /// How many parameters each ENTRY has. They are handles, which outlast the call.
    entries: Vec<usize>,
    needs_storage: bool,
    is_typed: bool,
}

impl Interface {
    fn of(unit: &Unit, is_plain: bool) -> Self {
        let (program, role) = (&unit.program, &unit.role);
        let areas = || program.parameters.iter().map(|parameter| &program.data[parameter.area]);
        let needs_storage = is_plain || areas().any(|area| area.is_shared);
        Self {
            sizes: areas().map(|area| area.size).collect(),
            entries: program.entries.iter().map(|entry| entry.parameter_count).collect(),
            needs_storage,
            is_typed: !needs_storage
                && program.copied_parameters.is_empty()
                && !program.reads_call
                && !role.is_reentrant
                && (!role.is_main || program.parameters.is_empty()),
        }
    }

    fn demands(&self, entry: Option<usize>) -> Vec<Demand> {
        match entry {
            Some(entry) => vec![Demand { size: 0, needs_storage: true }; self.entries[entry]],
            None => self.sizes.iter().map(|&size| Demand { size, needs_storage: self.needs_storage }).collect(),
        }
    }
}

fn demands(interfaces: &[Interface], entrances: impl Iterator<Item = Entrance>, services: &[usize]) -> Vec<Demand> {
    let mut all = Vec::new();
    entrances.for_each(|to| include(&mut all, &interfaces[to.program].demands(to.entry)));
    for &service in services {
        let sizes = SERVICES[service].sizes.iter();
        include(&mut all, &Vec::from_iter(sizes.map(|&size| Demand { size, needs_storage: false })));
    }
    all
}

/// What a call by a name that may be any has to allow for.
fn demands_of_anyone(units: &[Unit], interfaces: &[Interface]) -> Vec<Demand> {
    let entrances = interfaces.iter().enumerate().flat_map(|(program, interface)| {
        (0..interface.entries.len()).map(Some).chain([None]).map(move |entry| Entrance { program, entry })
    });
    let is_job_step = units.iter().any(|unit| unit.program.is_job_step);
    demands(interfaces, entrances, &Vec::from_iter((0..SERVICES.len()).filter(|_| is_job_step)))
}

/// Shares the arguments that a call's targets could tell from copies. Says whether one of them is a parameter.
fn share_arguments(program: &mut model::Program, call: &Call, demands: &[Demand], has_changed: &mut bool) -> bool {
    let mut passes_parameter = false;
    for (at, place) in references(call) {
        let (data, demand) = (&mut program.data, demands.get(at).copied().unwrap_or_default());
        let area = data[place.item].area;
        let is_parameter = program.parameters.iter().any(|parameter| parameter.area == area);
        // Nothing lies past a whole record of the program's own. A parameter is the start of something unknown.
        let has_more = is_parameter || data[place.item].size < data[area].size || !place.part.is_empty();
        if demand.needs_storage || (has_more && is_short(data, place, demand.size)) {
            *has_changed |= share(data, area);
            passes_parameter |= is_parameter;
        }
    }
    passes_parameter
}

/// The position of the first argument that a callee cannot take as a reference of its own.
fn first_by_address(data: &Data, call: &Call) -> Option<usize> {
    let by_address = |argument: &Argument| match argument {
        Argument::Reference(Expr::Lend(place)) => data[data[place.item].area].is_shared,
        other => matches!(other, Argument::Pointer(_) | Argument::Omitted),
    };
    // Where the name may be any, a short list is no sign that a program with more parameters is ever called with it.
    let first_missing = (call.targets != Targets::Anyone).then_some(call.arguments.len());
    call.arguments.iter().position(by_address).or(first_missing)
}

/// Follows every call once, and says whether that has changed anything.
fn spread(units: &mut [Unit], calls: &[Vec<Call>], interfaces: &mut [Interface]) -> bool {
    let (of_anyone, mut has_changed) = (demands_of_anyone(units, interfaces), false);
    for (id, (unit, calls)) in units.iter_mut().zip(calls).enumerate() {
        let program = &mut unit.program;
        for call in calls {
            let (demands, callees) = match &call.targets {
                Targets::Anyone => (of_anyone.clone(), Vec::from_iter(0..interfaces.len())),
                Targets::Known { entrances, services } => (
                    demands(interfaces, entrances.iter().copied(), services),
                    entrances.iter().map(|to| to.program).collect(),
                ),
            };
            if share_arguments(program, call, &demands, &mut has_changed) {
                has_changed |= !std::mem::replace(&mut interfaces[id].needs_storage, true);
            }
            let Some(first) = first_by_address(&program.data, call) else { continue };
            for callee in callees {
                let callee = &mut interfaces[callee];
                has_changed |= first < callee.sizes.len() && std::mem::take(&mut callee.is_typed);
            }
        }
        let own = &mut interfaces[id];
        own.is_typed &= program.parameters.iter().all(|parameter| !program.data[parameter.area].is_shared);
        for parameter in program.parameters.iter().filter(|_| !own.is_typed) {
            has_changed |= share(&mut program.data, parameter.area);
        }
    }
    has_changed
}

/// With `is_plain`, every argument is passed by address.
pub fn decide(units: &mut [Unit], has_directory: bool, is_plain: bool) {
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
    let mut interfaces: Vec<_> = units.iter().map(|unit| Interface::of(unit, is_plain)).collect();
    while spread(units, &calls, &mut interfaces) {}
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
                        && !is_short(data, place, interfaces[callee].sizes[at])
                };
                call.is_typed = interfaces[callee].is_typed
                    && call.arguments.len() == interfaces[callee].sizes.len()
                    && references(call).all(fits);
                takes_list[callee] |= !call.is_typed;
            });
        }
    }
    for ((unit, Interface { is_typed, .. }), takes_list) in units.iter_mut().zip(interfaces).zip(takes_list) {
        (unit.role.is_typed, unit.role.takes_list) = (is_typed, takes_list || !is_typed);
    }
}
