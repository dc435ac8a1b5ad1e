//! What a name in a CALL or a CANCEL finds.

use crate::model::{Alias, Entrance, Program, ProgramId};
pub(super) use crate::routines::SERVICES;
use cobol_picture::{bare_name, folded_name};
use cobol_syntax::Diagnostic;
use rustc_hash::FxHashMap;

pub fn is_service(name: &str) -> bool {
    SERVICES.iter().any(|service| name.eq_ignore_ascii_case(service.name))
}

pub enum Found {
    Source(Entrance),
    /// An index into [`SERVICES`].
    Service(usize),
    /// The name that a program written by hand would need.
    Missing(String),
}

pub struct Directory {
    /// The programs that no other contains, and their entries.
    outermost: FxHashMap<String, Entrance>,
    aliases: Vec<(Alias, ProgramId)>,
    /// For each program, the contained ones that it can call.
    pub visible: Vec<Vec<ProgramId>>,
    names: Vec<String>,
    is_job_step: bool,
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

impl Directory {
    /// Of two with one name, a program is found before an entry, and an earlier one before a later one.
    pub fn new(programs: &mut [Program], diagnostics: &mut Vec<(usize, Diagnostic)>) -> Self {
        let (mut outermost, mut children) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        let mut named = Vec::new();
        for (id, program) in programs.iter().enumerate() {
            match program.parent {
                Some(parent) => children.entry(parent).or_default().push(id),
                None => named.push((&program.external_name, program.span, Entrance::start(id))),
            }
        }
        for (id, program) in programs.iter().enumerate() {
            let entries = program.entries.iter().zip(0..);
            named.extend(
                entries.map(|(entry, at)| (&entry.name, entry.span, Entrance { program: id, entry: Some(at) })),
            );
        }
        for (name, span, entrance) in named {
            let first: Entrance = *outermost.entry(name.clone()).or_insert(entrance);
            if first != entrance {
                let kind = if first.entry.is_some() { "entry" } else { "program" };
                let message = format!("another {kind} is called `{name}` too; a CALL finds that one");
                diagnostics.push((programs[entrance.program].source, Diagnostic::warning(span, message)));
            }
        }
        Self {
            outermost,
            visible: (0..programs.len()).map(|id| visible(programs, &children, id)).collect(),
            names: programs.iter().map(|program| program.external_name.clone()).collect(),
            is_job_step: programs.iter().any(|program| program.is_job_step),
            aliases: unique_aliases(programs),
        }
    }

    fn outer(&self, name: &str) -> Option<Entrance> {
        let aliased = || self.aliases.iter().find(|(alias, _)| alias.fits(name)).map(|&(_, id)| Entrance::start(id));
        self.outermost.get(name).copied().or_else(aliased)
    }

    pub fn find(&self, caller: ProgramId, name: &[u8]) -> Found {
        let written = String::from_utf8_lossy(name);
        let (name, folded) = (bare_name(&written), self.is_job_step.then(|| folded_name(bare_name(&written))));
        let exactly = |name: &str| {
            let contained = self.visible[caller].iter().find(|&&other| self.names[other] == name);
            contained.copied().map(Entrance::start).or_else(|| self.outer(name))
        };
        let source = exactly(written.trim()).or_else(|| exactly(name)).or_else(|| self.outer(folded.as_ref()?));
        let service = || SERVICES.iter().position(|service| Some(service.name) == folded.as_deref());
        source.map(Found::Source).or_else(|| service().map(Found::Service)).unwrap_or(Found::Missing(name.to_owned()))
    }

    /// The services whose names no source has taken.
    pub fn services(&self) -> impl Iterator<Item = usize> {
        (0..SERVICES.len()).filter(|&at| self.is_job_step && !self.outermost.contains_key(SERVICES[at].name))
    }
}
