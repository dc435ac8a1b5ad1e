//! Finds what each CALL and CANCEL can reach, and from that how each program is entered.

use super::directory::{Directory, Found, SERVICES};
use super::{Role, called_names, reentry};
use crate::model::{
    self, Argument, Call, Callee, Entrance, Expr, Home, Kind, Paragraph, Program, ProgramId, Stmt, Targets,
};
use cobol_picture::{Encoding, Format};
use cobol_syntax::Diagnostic;
use petgraph::graphmap::DiGraphMap;
use std::collections::BTreeSet;

pub struct Links {
    pub roles: Vec<Role>,
    pub has_directory: bool,
    pub missing: BTreeSet<String>,
    pub services: Vec<(&'static str, &'static str)>,
}

/// The names that an operand can stand for, or nothing if it may be any.
type Names = Option<BTreeSet<(ProgramId, Vec<u8>)>>;

struct Linker {
    directory: Directory,
    links: Links,
    /// Who calls whom. One more node than there are programs stands for any of them.
    calls: DiGraphMap<ProgramId, ()>,
    /// Whether a data item or a pointer names a program anywhere.
    is_dynamic: bool,
    diagnostics: Vec<(usize, Diagnostic)>,
}

/// Each name comes with the program that looks it up.
fn names_of(programs: &[Program], id: ProgramId, name: &Expr) -> Names {
    Some(called_names::of(programs, id, name)?.into_iter().map(|name| (id, name)).collect())
}

/// The names that program pointers are set to.
fn pointed_names(programs: &[Program]) -> Names {
    let mut names = Vec::new();
    for (id, program) in programs.iter().enumerate() {
        for paragraph in &program.paragraphs {
            model::walk_exprs(&paragraph.body, &mut |expr| {
                if let Expr::Call("Program::pointer", operands) = expr {
                    names.extend(operands.last().map(|name| names_of(programs, id, name)));
                }
            });
        }
    }
    Some(names.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
}

impl Linker {
    fn targets(&self, names: &Names) -> Targets {
        let Some(names) = names else { return Targets::Anyone };
        let (mut entrances, mut services) = (Vec::new(), Vec::new());
        for (caller, name) in names {
            match self.directory.find(*caller, name) {
                Found::Source(entrance) => entrances.push(entrance),
                Found::Service(service) => services.push(service),
                Found::Missing(_) => {}
            }
        }
        Targets::Known { entrances, services }
    }

    /// What each operand of a program's CALL and CANCEL statements can reach.
    fn operands(&self, programs: &[Program], id: ProgramId, pointed: &Targets) -> Vec<(Expr, Targets)> {
        let mut found: Vec<(Expr, Targets)> = Vec::new();
        for paragraph in &programs[id].paragraphs {
            model::walk(&paragraph.body, &mut |stmt| {
                let (Kind::Call(Call { callee: Callee::Named(name), .. }) | Kind::Cancel(Callee::Named(name))) =
                    &stmt.kind
                else {
                    return;
                };
                if found.iter().all(|(earlier, _)| earlier != name) {
                    let is_pointer = matches!(name, Expr::Call("Program::name_at", _));
                    let targets =
                        if is_pointer { pointed.clone() } else { self.targets(&names_of(programs, id, name)) };
                    found.push((name.clone(), targets));
                }
            });
        }
        found
    }

    /// Puts the program or the service that a literal names in its place.
    fn resolve(&mut self, (id, source): (ProgramId, usize), stmt: &mut Stmt) {
        if stmt.exprs().into_iter().any(|expr| expr.any(|expr| matches!(expr, Expr::Call("Program::pointer", _)))) {
            (self.is_dynamic, self.links.has_directory) = (true, true);
        }
        let (callee, is_call) = match &mut stmt.kind {
            Kind::If(condition, ..) => {
                if let Expr::Call("Program::exists", operands) = condition
                    && let [_, Expr::Text(name)] = &operands[..]
                    && !matches!(self.directory.find(id, name), Found::Missing(_))
                {
                    *condition = Expr::Bool(true);
                }
                return;
            }
            Kind::Call(call) => (&mut call.callee, true),
            Kind::Cancel(callee) => (callee, false),
            _ => return,
        };
        let Callee::Named(Expr::Text(name)) = callee else {
            (self.is_dynamic, self.links.has_directory) = (true, true);
            return;
        };
        match self.directory.find(id, name) {
            Found::Source(Entrance { program, entry: None }) => {
                *callee = Callee::Program(program);
                self.links.roles[program].is_callable = true;
                return;
            }
            Found::Service(service) if is_call => return *callee = Callee::Service(SERVICES[service].function),
            Found::Missing(name) if is_call && self.links.missing.insert(name.clone()) => {
                let message = format!("no source has the program `{name}`, so this CALL raises its exception");
                let help = "add its source, or write it in Rust at the place marked in `src/programs.rs`";
                self.diagnostics.push((source, Diagnostic::warning(stmt.span, message).with_help(help)));
            }
            _ => {}
        }
        self.links.has_directory = true;
    }

    fn link_program(&mut self, programs: &mut [Program], id: ProgramId, pointed: &Targets) {
        let (operands, anyone) = (self.operands(programs, id, pointed), programs.len());
        let targets = |callee: &Callee| {
            let found = operands.iter().find(|(name, _)| matches!(callee, Callee::Named(own) if own == name));
            found.map(|(_, targets)| targets.clone()).unwrap_or_default()
        };
        let mut paragraphs = std::mem::take(&mut programs[id].paragraphs);
        let mut link = |stmt: &mut Stmt| {
            match &mut stmt.kind {
                Kind::Call(call) => {
                    call.targets = targets(&call.callee);
                    match &call.targets {
                        Targets::Anyone => _ = self.calls.add_edge(id, anyone, ()),
                        Targets::Known { entrances, .. } => {
                            self.calls.extend(entrances.iter().map(|to| (id, to.program)))
                        }
                    }
                }
                // A RECURSIVE program may be cancelled while it is active, which counts as entering it again.
                Kind::Cancel(callee) => {
                    let reached: Vec<_> = match targets(callee) {
                        Targets::Anyone => (0..anyone).collect(),
                        Targets::Known { entrances, .. } => entrances.iter().map(|to| to.program).collect(),
                    };
                    self.calls.extend(reached.into_iter().filter(|&to| programs[to].is_recursive).map(|to| (id, to)));
                }
                _ => {}
            }
            self.resolve((id, programs[id].source), stmt);
        };
        paragraphs.iter_mut().for_each(|paragraph| model::walk_mut(&mut paragraph.body, &mut link));
        paragraphs.iter_mut().for_each(|paragraph| pass_return_code(&mut paragraph.body, programs, id));
        programs[id].paragraphs = paragraphs;
    }
}

/// A contained program has the RETURN-CODE of its container, so a CALL with RETURNING does not put it back. Any other
/// program has its own, which replaces whatever it has stored in the caller's.
fn pass_return_code(block: &mut Vec<Stmt>, programs: &[Program], id: ProgramId) {
    let (data, mut is_common) = (&programs[id].data, false);
    let calls_contained = |kind: &Kind| matches!(kind, Kind::Call(Call { callee: Callee::Program(callee), .. }) if programs[*callee].parent.is_some());
    let mut rest = std::mem::take(block).into_iter().peekable();
    while let Some(mut stmt) = rest.next() {
        stmt.blocks_mut().into_iter().for_each(|inner| pass_return_code(inner, programs, id));
        let is_contained = calls_contained(&stmt.kind);
        match &mut stmt.kind {
            Kind::Let { name: Call::OWN_CODE, .. } if rest.peek().is_some_and(|next| calls_contained(&next.kind)) => {
                is_common = true;
                continue;
            }
            Kind::Move(_, Expr::Local(Call::OWN_CODE)) if std::mem::take(&mut is_common) => continue,
            Kind::Call(call) if !is_contained => {
                for argument in &mut call.arguments {
                    if let Argument::Reference(Expr::Lend(place)) = argument
                        && data[data[place.item].area].home == Home::ReturnCode
                    {
                        *argument = Argument::Content(place.read());
                    }
                }
            }
            _ => {}
        }
        block.push(stmt);
    }
}

fn sort_file(program: &Program) -> Option<&model::File> {
    program.data.files.iter().find(|file| file.depth == program.data.depth && file.is_sort)
}

pub fn link(programs: &mut [Program], leading: usize) -> (Links, Vec<(usize, Diagnostic)>) {
    let mut diagnostics = Vec::new();
    let directory = Directory::new(programs, &mut diagnostics);
    let roles = directory.visible.iter().map(|visible| Role { visible: visible.clone(), ..Role::default() }).collect();
    let links = Links { roles, has_directory: false, missing: BTreeSet::new(), services: Vec::new() };
    let mut linker = Linker { directory, links, calls: DiGraphMap::new(), is_dynamic: false, diagnostics };
    announce_callers(programs);
    let pointed = linker.targets(&pointed_names(programs));
    (0..programs.len()).for_each(|id| linker.link_program(programs, id, &pointed));

    let Linker { directory, mut links, calls, is_dynamic, mut diagnostics } = linker;
    let services = directory.services().filter(|_| is_dynamic);
    links.services.extend(services.map(|at| (SERVICES[at].name, SERVICES[at].function)));
    find_reentrant(programs, &mut links.roles, calls);
    assign_roles(programs, &mut links, is_dynamic, leading);
    for (program, _) in programs.iter_mut().zip(&links.roles).filter(|(_, role)| role.is_reentrant) {
        diagnostics.extend(sort_file(program).map(|file| {
            (program.source, Diagnostic::unsupported(file.span, "a sort file in a program that calls itself"))
        }));
        // On a mainframe each activation of a RECURSIVE program has its own addresses.
        if !(program.is_job_step && program.is_recursive) {
            reentry::keep_addresses(program);
        }
    }
    (links, diagnostics)
}

fn find_reentrant(programs: &mut [Program], roles: &mut [Role], mut calls: DiGraphMap<ProgramId, ()>) {
    let anyone = programs.len();
    calls.extend((0..anyone).map(|id| (anyone, id)));
    for part in petgraph::algo::kosaraju_scc(&calls) {
        for &id in part.iter().filter(|&&id| id != anyone) {
            let program = &mut programs[id];
            // A program that calls itself by name is taken to be RECURSIVE.
            let calls_itself = |kind: &Kind| matches!(kind, Kind::Call(call) if call.callee == Callee::Program(id));
            program.is_recursive |=
                program.paragraphs.iter().any(|paragraph| model::contains(&paragraph.body, calls_itself));
            let has_entries = !program.entries.is_empty() && sort_file(program).is_none();
            roles[id].is_reentrant =
                (program.is_recursive || has_entries) && (part.len() > 1 || calls.contains_edge(id, id));
        }
    }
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

fn assign_roles(programs: &mut [Program], links: &mut Links, is_dynamic: bool, leading: usize) {
    let is_called: Vec<bool> = links.roles.iter().map(|role| role.is_callable).collect();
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
    let entry =
        (0..programs.len()).find(|&id| programs[id].source < leading && stands_alone(id, &programs[id])).unwrap_or(0);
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
        let mut settled = |kind: &Kind| match kind {
            Kind::ExitProgram => Some(exit.clone()),
            Kind::If(Expr::Call("Program::is_called", _), _, otherwise) if !role.is_callable => Some(otherwise.clone()),
            _ => None,
        };
        for paragraph in &mut program.paragraphs {
            model::substitute(&mut paragraph.body, &mut settled);
        }
    }
}
