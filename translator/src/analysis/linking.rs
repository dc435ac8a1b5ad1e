//! Finds the program that each CALL and CANCEL names, and from that how each program is entered.

use super::Role;
use crate::model::{self, Alias, Callee, Expr, Kind, Paragraph, Program, ProgramId, Stmt};
use cobol_picture::{Encoding, Format};
use cobol_syntax::Diagnostic;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub struct Links {
    pub roles: Vec<Role>,
    pub has_directory: bool,
    pub missing: BTreeSet<String>,
    pub services: Vec<(&'static str, &'static str)>,
}

/// What a job step can call without a source.
const SERVICES: [(&str, &str); 6] = [
    ("CEE3AB2", "language_environment::user_abend"),
    ("CEE3ABD", "language_environment::user_abend"),
    ("CEEDATE", "language_environment::ceedate"),
    ("CEEDAYS", "language_environment::ceedays"),
    ("CEELOCT", "language_environment::ceeloct"),
    ("ILBOABN0", "language_environment::user_abend"),
];

pub fn is_service(name: &str) -> bool {
    SERVICES.iter().any(|(known, _)| name.eq_ignore_ascii_case(known))
}

/// The contained programs that `caller` can call: its own, and the COMMON ones of each program that holds it.
fn visible(programs: &[Program], children: &FxHashMap<ProgramId, Vec<ProgramId>>, caller: ProgramId) -> Vec<ProgramId> {
    let lineage = std::iter::successors(Some(caller), |&program| programs[program].parent);
    let within = |holder: ProgramId| {
        children
            .get(&holder)
            .into_iter()
            .flatten()
            .copied()
            .filter(move |&child| holder == caller || programs[child].is_common)
    };
    lineage.flat_map(within).collect()
}

/// Drops the aliases that several programs have, and gives the rest.
fn unique_aliases(programs: &mut [Program]) -> Vec<(Alias, ProgramId)> {
    let mut counts = FxHashMap::<Alias, usize>::default();
    programs
        .iter()
        .filter_map(|program| program.alias.clone())
        .for_each(|alias| *counts.entry(alias).or_default() += 1);
    programs.iter_mut().for_each(|program| drop(program.alias.take_if(|alias| counts[alias] > 1)));
    programs.iter().enumerate().filter_map(|(id, program)| Some((program.alias.clone()?, id))).collect()
}

pub fn link(programs: &mut [Program], leading: usize) -> (Links, Vec<(usize, Diagnostic)>) {
    let (mut outermost, mut children, mut diagnostics) =
        (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for (id, program) in programs.iter().enumerate() {
        match program.parent {
            Some(parent) => children.entry(parent).or_default().push(id),
            None if outermost.contains_key(&program.external_name) => {
                let message =
                    format!("another program is called `{}` too; a CALL finds that one", program.external_name);
                diagnostics.push((program.source, Diagnostic::warning(program.span, message)));
            }
            None => _ = outermost.insert(program.external_name.clone(), id),
        }
    }
    let roles =
        (0..programs.len()).map(|id| Role { visible: visible(programs, &children, id), ..Role::default() }).collect();
    let mut links = Links { roles, has_directory: false, missing: BTreeSet::new(), services: Vec::new() };
    let names: Vec<String> = programs.iter().map(|program| program.external_name.clone()).collect();
    let aliases = unique_aliases(programs);
    let entries: FxHashMap<String, ProgramId> = programs
        .iter()
        .zip(0..)
        .flat_map(|(program, id)| program.entries.iter().map(move |name| (name.clone(), id)))
        .collect();
    announce_callers(programs);
    // One more node stands for whatever a data item may name.
    let (mut calls, anyone) = (DiGraphMap::<ProgramId, ()>::new(), programs.len());
    for (id, program) in programs.iter_mut().enumerate() {
        let is_job_step = program.is_job_step;
        let service = |name: &str| {
            SERVICES
                .iter()
                .find(|(known, _)| is_job_step && *known == cobol_picture::folded_name(name))
                .map(|(_, function)| *function)
        };
        let outer = |name: &str| {
            outermost.get(name).or_else(|| aliases.iter().find(|(alias, _)| alias.fits(name)).map(|(_, found)| found))
        };
        let mut resolve = |stmt: &mut Stmt| {
            let find = |name: &[u8]| {
                let name = String::from_utf8_lossy(name).trim().to_owned();
                (
                    links.roles[id]
                        .visible
                        .iter()
                        .find(|&&other| names[other] == name)
                        .or_else(|| outer(&name))
                        .or_else(|| outer(&cobol_picture::folded_name(&name)).filter(|_| is_job_step))
                        .copied(),
                    name,
                )
            };
            if stmt.exprs().into_iter().any(|expr| matches!(expr, Expr::Call("Program::pointer", _))) {
                calls.add_edge(id, anyone, ());
                links.has_directory = true;
            }
            let (callee, is_call) = match &mut stmt.kind {
                Kind::If(condition, ..) => {
                    if matches!(condition, Expr::Call("Program::exists", operands) if matches!(&operands[..], [_, Expr::Text(name)] if find(name).0.is_some() || service(&find(name).1).is_some()))
                    {
                        *condition = Expr::Bool(true);
                    }
                    return;
                }
                Kind::Call(call) => (&mut call.callee, true),
                Kind::Cancel(callee) => (callee, false),
                _ => return,
            };
            let found = match callee {
                Callee::Named(Expr::Text(name)) => {
                    let (found, name) = find(name);
                    if let Some(function) =
                        service(&name).filter(|_| found.is_none() && is_call && !entries.contains_key(&name))
                    {
                        *callee = Callee::Service(function);
                        return;
                    }
                    if let Some(&owner) = entries.get(&name).filter(|_| found.is_none()) {
                        calls.extend(is_call.then_some((id, owner)));
                    } else if found.is_none() && is_call && links.missing.insert(name.clone()) {
                        let warning = Diagnostic::warning(
                            stmt.span,
                            format!("no source has the program `{name}`, so this CALL raises its exception"),
                        );
                        diagnostics.push((
                            program.source,
                            warning.with_help(
                                "add its source, or write it in Rust at the place marked in `src/programs.rs`",
                            ),
                        ));
                    }
                    found
                }
                _ => {
                    calls.add_edge(id, anyone, ());
                    None
                }
            };
            match found {
                Some(found) => *callee = Callee::Program(found),
                None => links.has_directory = true,
            }
            if let Some(found) = found {
                calls.extend(is_call.then_some((id, found)));
                links.roles[found].is_callable = true;
            }
        };
        program.paragraphs.iter_mut().for_each(|paragraph| model::walk_mut(&mut paragraph.body, &mut resolve));
    }
    if calls.contains_node(anyone) && programs.iter().any(|program| program.is_job_step) {
        links.services.extend(SERVICES.iter().filter(|(name, _)| !outermost.contains_key(*name)));
    }
    assign_roles(programs, &mut links, calls, leading);
    for (program, _) in programs.iter().zip(&links.roles).filter(|(_, role)| role.is_reentrant) {
        let own = program.data.files.iter().find(|file| file.depth == program.data.depth && file.is_sort);
        diagnostics.extend(own.map(|file| {
            (program.source, Diagnostic::unsupported(file.span, "a sort file in a program that calls itself"))
        }));
    }
    (links, diagnostics)
}

/// If any program asks who called it, has each say its name while it is active.
fn announce_callers(programs: &mut [Program]) {
    let mut is_asked = false;
    for paragraph in programs.iter().flat_map(|program| &program.paragraphs) {
        model::walk_exprs(&paragraph.body, &mut |expr| {
            is_asked |= matches!(expr, Expr::Call("linkage::caller" | "routines::called_by", _));
        });
    }
    for program in programs.iter_mut().filter(|_| is_asked) {
        program
            .prologue
            .push(Stmt::bind("_active", Expr::call("linkage::announce", [Expr::text(&program.external_name)])));
    }
}

/// Whether a program's one parameter starts with a halfword length, as the PARM of a job step does.
fn takes_parm(program: &Program) -> bool {
    let (data, [parameter]) = (&program.data, &program.parameters[..]) else { return false };
    let first = data.subtree(data[parameter.area].records[0]).into_iter().find(|&item| data[item].field.is_some());
    let is_binary =
        |format: Format| format.size == 2 && matches!(format.encoding, Encoding::Binary | Encoding::FullBinary);
    program.is_job_step
        && data[parameter.area].size > 2
        && first.and_then(|first| data[first].format()).is_some_and(is_binary)
}

fn assign_roles(programs: &mut [Program], links: &mut Links, mut calls: DiGraphMap<ProgramId, ()>, leading: usize) {
    let anyone = programs.len();
    let is_dynamic = calls.contains_node(anyone);
    let is_called: Vec<bool> = links.roles.iter().map(|role| role.is_callable).collect();
    calls.extend((0..anyone).map(|id| (anyone, id)));
    for part in petgraph::algo::kosaraju_scc(&calls) {
        for &id in part.iter().filter(|&&id| id != anyone) {
            // A program that calls itself by name is taken to be RECURSIVE.
            links.roles[id].is_reentrant = (programs[id].is_recursive && part.len() > 1) || calls.contains_edge(id, id);
        }
    }
    let is_alone = programs.iter().filter(|program| program.parent.is_none()).count() == 1;
    let is_subprogram = |id: ProgramId, program: &Program| {
        is_called[id]
            || program.parent.is_some()
            || !program.parameters.is_empty()
            || !program.copied_parameters.is_empty()
    };
    let stands_alone = |id: ProgramId, program: &Program| {
        let exits = |paragraph: &Paragraph| model::contains(&paragraph.body, |kind| *kind == Kind::ExitProgram);
        let is_step = takes_parm(program) && !is_called[id] && program.parent.is_none();
        (is_step || !is_subprogram(id, program)) && !program.paragraphs.iter().any(exits)
    };
    let entry = (0..anyone).find(|&id| programs[id].source < leading && stands_alone(id, &programs[id])).unwrap_or(0);
    for (id, (program, role)) in programs.iter_mut().zip(&mut links.roles).enumerate() {
        role.is_entry = id == entry;
        role.is_main = role.is_entry || stands_alone(id, program);
        role.is_callable = is_subprogram(id, program)
            || !role.is_main
            || role.is_reentrant
            || !program.entries.is_empty()
            || (is_dynamic && !is_alone);
        // EXIT PROGRAM does nothing in a program that was not called.
        let exit = match (role.is_main, role.is_callable) {
            (false, _) => vec![Kind::Goback.into()],
            (true, false) => Vec::new(),
            (true, true) => {
                vec![Stmt::branch(Expr::call("Program::is_called", []), vec![Kind::Goback.into()], Vec::new())]
            }
        };
        for paragraph in &mut program.paragraphs {
            model::substitute(&mut paragraph.body, &mut |kind| (*kind == Kind::ExitProgram).then(|| exit.clone()));
        }
    }
}
