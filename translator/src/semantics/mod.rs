//! From the syntax tree to a checked program: names resolved, layouts computed, implied things made explicit.

mod advice;
mod conditions;
mod constants;
mod data_sets;
mod dates;
mod debugging;
mod declarations;
mod designators;
mod devices;
mod exceptions;
mod exits;
mod faulty_entries;
mod fields;
mod file_descriptions;
mod functions;
mod implied;
mod inheritance;
mod intermediates;
mod labels;
mod layout;
mod linkage;
mod mainframe;
mod messages;
mod naming;
mod national;
mod older_items;
mod operands;
mod precision;
mod procedures;
mod reports;
mod screens;
mod settings;
mod sliding;
mod split_keys;
mod statements;
mod symbols;
mod user_functions;
mod words;

use crate::dialect::Dialect;
use crate::model::{Data, Paragraph, Program, ProgramId};
use cobol_syntax::source::Text;
use cobol_syntax::{Diagnostic, Span, ast};
use procedures::{Procedures, UseProcedure};
use rustc_hash::FxHashSet;
use settings::Settings;
use symbols::Symbols;

type Checked<T = ()> = Result<T, Diagnostic>;

fn fail<T>(span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Diagnostic::error(span, message))
}

fn require(holds: bool, span: Span, message: &str) -> Checked {
    if holds { Ok(()) } else { fail(span, message) }
}

fn unsupported<T>(span: Span, construct: impl std::fmt::Display) -> Checked<T> {
    Err(Diagnostic::unsupported(span, construct))
}

/// Checks the programs of one source. Each `parent` is an index into the result.
pub fn check(trees: &[ast::Program], text: &Text, source: usize, dialect: &Dialect) -> (Vec<Program>, Vec<Diagnostic>) {
    let (mut programs, mut diagnostics) = (Vec::new(), Vec::new());
    let notes_exceptions = exceptions::are_asked_for(text);
    // A function must be written before the program that uses it, but it is the program that runs.
    let (functions, others): (Vec<_>, Vec<_>) = trees.iter().partition(|tree| tree.is_function);
    for tree in others.into_iter().chain(functions) {
        let scope = Scope { settings: Settings { notes_exceptions, ..Settings::default() }, ..Scope::default() };
        Checker::new(tree, text, dialect, scope).check(source, None, &mut programs, &mut diagnostics);
    }
    diagnostics.retain(|diagnostic| !mainframe::is_about_supplied_name(diagnostic, text));
    // A name that is missing is one fault, however often it is used.
    let mut seen = FxHashSet::default();
    diagnostics.retain(|diagnostic| {
        let place = (!diagnostic.message.ends_with(symbols::UNDEFINED)).then_some(diagnostic.span);
        seen.insert((place, diagnostic.message.clone()))
    });
    (programs, diagnostics)
}

/// What a program inherits from the one that contains it.
#[derive(Default)]
struct Scope {
    data: Data,
    symbols: Symbols,
    settings: Settings,
    uses: Vec<UseProcedure>,
    declaratives: Vec<Paragraph>,
    reports: reports::Reports,
}

struct Checker<'a> {
    tree: &'a ast::Program,
    text: &'a Text,
    dialect: &'a Dialect,
    data: Data,
    symbols: Symbols,
    settings: Settings,
    procedures: Procedures,
    reports: reports::Reports,
    descriptions: Vec<messages::Description>,
    debugging: debugging::Debugging,
    screens: screens::Screens,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    fn new(tree: &'a ast::Program, text: &'a Text, dialect: &'a Dialect, scope: Scope) -> Self {
        let Scope { data, symbols, settings, uses, declaratives, reports } = scope;
        let procedures = Procedures::inheriting(declaratives, uses);
        Self {
            tree,
            text,
            dialect,
            data,
            symbols,
            settings,
            procedures,
            reports,
            descriptions: Vec::new(),
            debugging: Default::default(),
            screens: Default::default(),
            diagnostics: Vec::new(),
        }
    }

    fn check(
        mut self,
        source: usize,
        parent: Option<ProgramId>,
        programs: &mut Vec<Program>,
        all: &mut Vec<Diagnostic>,
    ) {
        let (tree, id) = (self.tree, programs.len());
        self.data.is_ebcdic = self.dialect.mainframe.is_ebcdic;
        self.apply_settings();
        self.declare_data();
        let embedded = tree
            .embedded
            .iter()
            .map(|block| Diagnostic::unsupported(block.span, format_args!("EXEC {}", block.language)));
        self.diagnostics.extend(embedded);
        self.declare_screens();
        let (parameters, copied_parameters) = (self.parameters(), self.copied_parameters());
        let (name, external_name, alias) = self.program_names(id == 0);
        let entry = self.procedure_division();
        self.locate_sliding_items();
        let prologue = self.prologue().into_iter().chain(self.screen_prologue()).collect();
        let start = self.connect(entry);
        let scopes = self.inner_scopes(entry);
        self.arm_exits(start);
        all.append(&mut self.diagnostics);
        programs.push(Program {
            name,
            external_name,
            alias,
            span: tree.name.span,
            source,
            parent,
            is_initial: tree.is_initial || self.text.controls.is_dynamic || self.dialect.calls.starts_afresh,
            is_common: tree.is_common,
            is_recursive: tree.is_recursive,
            is_job_step: self.dialect.mainframe.runs_as_job_step,
            comments: [tree.comments.clone(), self.settings.comments].concat(),
            closing_comments: tree.procedure.closing_comments.clone(),
            data: self.data,
            parameters,
            copied_parameters,
            prologue,
            reads_call: linkage::reads_call(&self.procedures.paragraphs),
            entries: self.procedures.entries,
            paragraphs: self.procedures.paragraphs,
            entry: start,
        });
        for (nested, scope) in tree.nested.iter().zip(scopes) {
            Checker::new(nested, self.text, self.dialect, scope).check(source, Some(id), programs, all);
        }
    }

    /// Notes a fault, so that checking can go on.
    fn report<T>(&mut self, outcome: Checked<T>) -> Option<T> {
        outcome.map_err(|fault| self.diagnostics.push(fault)).ok()
    }

    /// Refuses, in a strict dialect, what the standard forbids although its meaning is clear.
    fn standard_requires(&self, holds: bool, span: Span, rule: &str) -> Checked {
        if holds || !self.dialect.is_strict {
            return Ok(());
        }
        Err(Diagnostic::error(span, rule).with_help("`--dialect gnu` accepts this"))
    }

    /// Warns of a fault that the dialect repairs, and says whether it does.
    fn forgives(&mut self, span: Span, fault: &str) -> bool {
        let forgives = self.dialect.source.has(cobol_syntax::Departure::Slips);
        self.diagnostics.extend(forgives.then(|| Diagnostic::warning(span, fault)));
        forgives
    }

    /// A word in the letter case that it was written in.
    fn spelling(&self, name: &ast::Name) -> Vec<u8> {
        let Span { file, line, start, length } = name.span;
        let line = self.text.files.get(file as usize).map_or(&[][..], |file| file.line(line));
        let written = line.get(start.into()..usize::from(start) + usize::from(length));
        written
            .filter(|written| written.eq_ignore_ascii_case(name.text.as_bytes()))
            .unwrap_or(name.text.as_bytes())
            .into()
    }
}
