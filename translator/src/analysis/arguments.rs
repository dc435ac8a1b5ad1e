//! Decides how each call passes its arguments.
//!
//! An argument stays out of shared storage, and is lent or copied at its own length, only if nothing that the call can
//! reach is able to tell. A program that needs the address of one argument takes them all by address, which makes its
//! parameters shared in turn.

use super::Unit;
use super::directory::SERVICES;
use super::sharing::{borrowed, borrows_collide, is_parameter, share};
use crate::model::{self, Argument, Call, Callee, Data, Entrance, Expr, Home, Kind, Place, Targets};
use std::collections::BTreeSet;

fn references(call: &Call) -> impl Iterator<Item = (usize, &Place)> {
    call.arguments.iter().enumerate().filter_map(|(at, argument)| match argument {
        Argument::Reference(Expr::Lend(place)) => Some((at, place)),
        _ => None,
    })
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

/// Shares the areas of which one call borrows the same part twice.
fn share_overlapping(data: &mut Data, calls: &[Call]) {
    let mut shared = Vec::new();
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
    shared.into_iter().for_each(|area| _ = share(data, area));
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
    /// Whether it takes all its arguments by address anyway, so that sharing one spares a copy.
    takes_addresses: bool,
}

/// Adds the demands of one more callee to those of others.
fn include(demands: &mut Vec<Demand>, more: &[Demand]) {
    demands.resize(demands.len().max(more.len()), Demand::default());
    for (demand, more) in demands.iter_mut().zip(more) {
        demand.size = demand.size.max(more.size);
        demand.needs_storage |= more.needs_storage;
        demand.takes_addresses |= more.takes_addresses;
    }
}

/// What is known so far of a program as a callee. Each flag changes at most once.
struct Interface {
    parameters: Vec<Demand>,
    /// How many parameters each ENTRY has. They are handles, which outlast the call.
    entries: Vec<usize>,
    is_typed: bool,
    /// Whether it gives any of its LINKAGE or BASED records an address itself.
    rebinds: bool,
    /// Whether it, or a program that it calls, reaches storage through a pointer or an ENTRY's parameter.
    follows_pointers: bool,
    /// Whether a parameter may be storage that has another name during the call.
    gets_aliases: bool,
}

impl Interface {
    fn of(unit: &mut Unit, calls: &[Call], is_plain: bool) -> Self {
        let are_shared = |program: &model::Program| {
            Vec::from_iter(
                program.parameters.iter().map(|parameter| is_plain || program.data[parameter.area].is_shared),
            )
        };
        let needs_storage = are_shared(&unit.program);
        share_overlapping(&mut unit.program.data, calls);
        let (program, role) = (&unit.program, &unit.role);
        let takes_addresses = are_shared(program).contains(&true);
        let demand = |(parameter, needs_storage): (&model::Parameter, bool)| Demand {
            size: program.data[parameter.area].size,
            needs_storage,
            takes_addresses,
        };
        let mut rebinds = false;
        for function in &unit.flow.functions {
            model::walk_exprs(&function.body, &mut |expr| rebinds |= matches!(expr, Expr::Handle(_)));
        }
        Self {
            rebinds,
            follows_pointers: rebinds,
            gets_aliases: false,
            parameters: program.parameters.iter().zip(needs_storage).map(demand).collect(),
            entries: program.entries.iter().map(|entry| entry.parameter_count).collect(),
            is_typed: !takes_addresses
                && program.copied_parameters.is_empty()
                && !program.reads_call
                && !role.is_reentrant
                && (!role.is_main || program.parameters.is_empty()),
        }
    }

    fn demands(&self, entry: Option<usize>) -> Vec<Demand> {
        match entry {
            Some(entry) => vec![Demand { needs_storage: true, ..Demand::default() }; self.entries[entry]],
            None => self.parameters.clone(),
        }
    }
}

fn demands(interfaces: &[Interface], entrances: impl Iterator<Item = Entrance>, services: &[usize]) -> Vec<Demand> {
    let mut all = Vec::new();
    entrances.for_each(|to| include(&mut all, &interfaces[to.program].demands(to.entry)));
    for &service in services {
        let sizes = SERVICES[service].sizes.iter();
        include(&mut all, &Vec::from_iter(sizes.map(|&size| Demand { size, ..Demand::default() })));
    }
    all
}

/// What a call by a name that may be any has to allow for.
fn demands_of_anyone(units: &[Unit], interfaces: &[Interface]) -> Vec<Demand> {
    let entrances = interfaces.iter().enumerate().flat_map(|(program, interface)| {
        (0..interface.entries.len()).map(Some).chain([None]).map(move |entry| Entrance { program, entry })
    });
    let is_job_step = units.iter().any(|unit| unit.program.is_job_step);
    let all = demands(interfaces, entrances, &Vec::from_iter((0..SERVICES.len()).filter(|_| is_job_step)));
    all.into_iter().map(|demand| Demand { takes_addresses: false, ..demand }).collect()
}

/// Shares the arguments that a call's targets could tell from copies, and says whether that has changed anything.
fn share_arguments(program: &mut model::Program, own: &mut Interface, call: &Call, demands: &[Demand]) -> bool {
    let mut has_changed = false;
    for (at, place) in references(call) {
        let (data, demand) = (&mut program.data, demands.get(at).copied().unwrap_or_default());
        let area = data[place.item].area;
        let parameter = program.parameters.iter().position(|parameter| parameter.area == area);
        // Nothing lies past a whole record of the program's own. A parameter is the start of something unknown.
        let has_more = parameter.is_some() || data[place.item].size < data[area].size || !place.part.is_empty();
        let needs_storage = demand.needs_storage || (has_more && is_short(data, place, demand.size));
        has_changed |= (needs_storage || demand.takes_addresses) && share(data, area);
        if let Some(parameter) = parameter {
            has_changed |= raise(&mut own.parameters[parameter].needs_storage, needs_storage);
        }
    }
    has_changed
}

/// Whether an argument may have another name during the call, even for a callee that follows no pointer.
fn passes_aliases(unit: &Unit, own: &Interface, call: &Call) -> bool {
    let (data, mut seen) = (&unit.program.data, BTreeSet::new());
    let has_alias = |(_, place): (usize, &Place)| {
        let (id, area) = (data[place.item].area, &data[data[place.item].area]);
        let is_known_elsewhere = match area.home {
            Home::Linkage => own.gets_aliases || own.rebinds || !is_parameter(&unit.program, id),
            // Files may have one record area.
            Home::File(_) => data.files.iter().any(|file| file.same_area_as.is_some()),
            _ => false,
        };
        let is_public =
            area.external.is_some() || area.is_exported || area.depth < data.depth || unit.role.is_reentrant;
        area.is_shared && (!seen.insert(id) || is_known_elsewhere || is_public)
    };
    references(call).any(has_alias) || call.arguments.iter().any(|argument| matches!(argument, Argument::Pointer(_)))
}

/// Whether a callee must take its parameters by address.
///
/// One that a call is known to reach does so for any shared argument, which spares a copy. A name that may be any would
/// spread that to every program, so there a callee gets copies unless it could tell.
fn needs_addresses(data: &Data, call: &Call, passes_aliases: bool, callee: &Interface) -> bool {
    let is_known = call.targets != Targets::Anyone;
    let is_by_address = |argument: &Argument| match argument {
        Argument::Reference(Expr::Lend(place)) => {
            data[data[place.item].area].is_shared && (is_known || passes_aliases || callee.follows_pointers)
        }
        other => matches!(other, Argument::Pointer(_) | Argument::Omitted),
    };
    call.arguments.iter().take(callee.parameters.len()).any(is_by_address)
        || (is_known && call.arguments.len() < callee.parameters.len())
}

/// Sets a flag if `is_wanted`, and says whether that has changed it.
fn raise(flag: &mut bool, is_wanted: bool) -> bool {
    is_wanted && !std::mem::replace(flag, true)
}

/// Follows every call once, and says whether that has changed anything.
fn spread(units: &mut [Unit], calls: &[Vec<Call>], interfaces: &mut [Interface]) -> bool {
    let (of_anyone, mut has_changed) = (demands_of_anyone(units, interfaces), false);
    for (id, (unit, calls)) in units.iter_mut().zip(calls).enumerate() {
        for call in calls {
            let (demands, callees) = match &call.targets {
                Targets::Anyone => (of_anyone.clone(), Vec::from_iter(0..interfaces.len())),
                Targets::Known { entrances, services } => (
                    demands(interfaces, entrances.iter().copied(), services),
                    entrances.iter().map(|to| to.program).collect(),
                ),
            };
            has_changed |= share_arguments(&mut unit.program, &mut interfaces[id], call, &demands);
            let leads_to_pointers = callees.iter().any(|&callee| interfaces[callee].follows_pointers);
            has_changed |= raise(&mut interfaces[id].follows_pointers, leads_to_pointers);
            let passes_aliases = passes_aliases(unit, &interfaces[id], call);
            for callee in callees {
                let callee = &mut interfaces[callee];
                has_changed |= raise(&mut callee.gets_aliases, passes_aliases);
                has_changed |= needs_addresses(&unit.program.data, call, passes_aliases, callee)
                    && std::mem::take(&mut callee.is_typed);
            }
        }
        let (program, own) = (&mut unit.program, &mut interfaces[id]);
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
    let mut interfaces: Vec<_> =
        units.iter_mut().zip(&calls).map(|(unit, calls)| Interface::of(unit, calls, is_plain)).collect();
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
                        && !is_short(data, place, interfaces[callee].parameters[at].size)
                };
                call.is_typed = interfaces[callee].is_typed
                    && call.arguments.len() == interfaces[callee].parameters.len()
                    && references(call).all(fits);
                takes_list[callee] |= !call.is_typed;
            });
        }
    }
    for ((unit, Interface { is_typed, .. }), takes_list) in units.iter_mut().zip(interfaces).zip(takes_list) {
        (unit.role.is_typed, unit.role.takes_list) = (is_typed, takes_list || !is_typed);
    }
}
