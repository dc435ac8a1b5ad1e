//! Facts about a whole system: who calls whom, which storage is shared, how control flows, and what can fail.

mod arguments;
pub mod bounds;
mod called_names;
mod directory;
mod ebcdic;
pub mod facts;
mod file_names;
pub mod flow;
mod linking;
mod reentry;
pub mod sharing;
pub mod signatures;
pub mod values;

pub use directory::is_service;

use crate::model::{Program, ProgramId};
use cobol_syntax::Diagnostic;
use flow::Flow;
use rayon::prelude::*;
use signatures::Signature;
use std::collections::BTreeSet;

pub struct System {
    pub units: Vec<Unit>,
    /// Whether any CALL or CANCEL looks its program up at run time.
    pub has_directory: bool,
    /// The names that are called but that no source has.
    pub missing: BTreeSet<String>,
    /// The services of the runtime that a data item may name, and their functions.
    pub services: Vec<(&'static str, &'static str)>,
}

impl System {
    pub fn is_ebcdic(&self) -> bool {
        self.units.iter().any(|unit| unit.program.data.is_ebcdic)
    }
}

/// A program and the facts about it.
pub struct Unit {
    pub program: Program,
    pub role: Role,
    pub flow: Flow,
    pub signatures: Vec<Signature>,
    pub values: values::Values,
}

/// How a program is entered.
#[derive(Clone, Default)]
pub struct Role {
    /// Whether it is the one that `build` and `run` start.
    pub is_entry: bool,
    /// Whether it can be run on its own.
    pub is_main: bool,
    pub is_callable: bool,
    /// Whether it can be called while it is active.
    pub is_reentrant: bool,
    /// Whether its parameters are Rust references. Otherwise they are handles, bound to the arguments' addresses.
    pub is_typed: bool,
    /// Whether some call passes it a list of arguments.
    pub takes_list: bool,
    /// The contained programs that it can call.
    pub visible: Vec<ProgramId>,
}

/// Resolves the calls. Each warning comes with the source that it is about.
///
/// The entry is the first main program of the first `leading` sources, or else the first program.
pub fn link(programs: &mut [Program], leading: usize) -> (linking::Links, Vec<(usize, Diagnostic)>) {
    linking::link(programs, leading)
}

pub fn analyse(programs: Vec<Program>, links: linking::Links, plain_dispatcher: bool) -> System {
    let unit = |(program, role): (Program, Role)| Unit {
        flow: flow::analyse(&program, plain_dispatcher),
        program,
        role,
        signatures: Vec::new(),
        values: values::Values::default(),
    };
    let mut units: Vec<Unit> = programs.into_par_iter().with_max_len(1).zip(links.roles).map(unit).collect();
    sharing::decide(&mut units);
    arguments::decide(&mut units, links.has_directory, plain_dispatcher);
    units.par_iter_mut().with_max_len(1).for_each(|unit| {
        file_names::guard(unit);
        if !plain_dispatcher {
            values::free(unit);
        }
        if unit.program.data.is_ebcdic {
            ebcdic::convert(unit);
        }
        unit.signatures = signatures::infer(unit);
    });
    System { units, has_directory: links.has_directory, missing: links.missing, services: links.services }
}
