//! Surveys one source file: outlines it, and tries to translate it in each dialect that it may be in.

use super::outline::Words;
use super::{Blocker, Flow, Inventory, Program, Settings, dialects};
use crate::analysis::{System, facts};
use crate::pipeline::{self, Goal, Options, Outcome, Report};
use cobol_syntax::source::{self, Kind, SourceFile, Text};
use cobol_syntax::{Diagnostic, Severity};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

pub fn survey(path: &PathBuf, inventory: &Inventory, settings: &Settings) -> Program {
    let (name, shown) = (path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), inventory.shown(path));
    let blank = || Program {
        name: name.clone(),
        path: shown.clone(),
        dialect: settings.options.dialect.name,
        ..Program::default()
    };
    catch_unwind(AssertUnwindSafe(|| fill_in(blank(), path, inventory, settings))).unwrap_or_else(|_| {
        let message = "cobol2rust failed on this file, which is a bug; please report it".to_owned();
        Program { blockers: vec![Blocker { message, place: shown.clone(), count: 1 }], ..blank() }
    })
}

fn fill_in(mut program: Program, path: &PathBuf, inventory: &Inventory, settings: &Settings) -> Program {
    let copy_folders = [settings.options.copy_folders.clone(), inventory.folders_for(path)].concat();
    let options = Options { copy_folders, ..settings.options.clone() };
    let text = source::read(path, &options.reading(), &settings.disk);
    let words = Words::new(&text.lexemes);
    let outline = words.outline();
    if let Some((first, others)) = outline.programs.split_first() {
        (program.name, program.also_holds) = (first.clone(), others.to_vec());
    }
    program.lines = text.files.first().map_or(0, SourceFile::line_count);
    program.code_lines = words.code_lines();
    program.calls = Vec::from_iter(outline.calls);
    program.dynamic_calls = Vec::from_iter(outline.dynamic_calls);
    program.files = outline.files;
    program.copybooks = distinct(text.files.iter().skip(1).map(|file| inventory.shown(&file.path)));
    program.missing_copybooks = distinct(text.diagnostics.iter().filter_map(missing_copybook));

    let mut candidates = dialects::ranked(&words, text.files.first());
    candidates.retain(|(dialect, _)| !settings.has_dialect || dialect.name == options.dialect.name);
    // No other dialect would bring a missing copybook back, or take embedded SQL.
    let is_hopeless = !program.missing_copybooks.is_empty() || embedded(&text).next().is_some();
    let mut first = None;
    for (dialect, signs) in candidates {
        let options = Options { dialect, ..options.clone() };
        let Outcome { reports, system, .. } =
            pipeline::stages(std::slice::from_ref(path), &options, Goal::Analyse, &settings.disk, &|| ());
        if let Some(system) = system {
            let flow = Some(flow(&system));
            return Program { dialect: dialect.name, dialect_signs: signs, translates: true, flow, ..program };
        }
        first.get_or_insert((dialect, signs, reports));
        if is_hopeless {
            break;
        }
    }
    if let Some((dialect, signs, reports)) = first {
        (program.dialect, program.dialect_signs) = (dialect.name, signs);
        program.blockers = reports.iter().flat_map(|report| blockers(report, &text, inventory)).collect();
    }
    program
}

fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    Vec::from_iter(names.collect::<BTreeSet<_>>())
}

fn missing_copybook(diagnostic: &Diagnostic) -> Option<String> {
    Some(diagnostic.message.strip_prefix("cannot find the copybook `")?.strip_suffix('`')?.to_owned())
}

fn embedded(text: &Text) -> impl Iterator<Item = Diagnostic> {
    text.lexemes.iter().filter_map(|lexeme| match &lexeme.kind {
        Kind::Exec { language, .. } => {
            Some(Diagnostic::unsupported(lexeme.span, format!("EXEC {}", language.to_ascii_uppercase())))
        }
        _ => None,
    })
}

/// Each distinct error. A missing copybook stops the stages early, so embedded code is added from the words.
fn blockers(report: &Report, text: &Text, inventory: &Inventory) -> Vec<Blocker> {
    let embedded: Vec<_> = embedded(text).collect();
    let places: BTreeSet<_> = embedded.iter().map(|block| block.span).collect();
    let errors =
        report.diagnostics.iter().filter(|error| error.severity == Severity::Error && !places.contains(&error.span));
    let (mut blockers, mut known) = (Vec::<Blocker>::new(), BTreeMap::new());
    for (Diagnostic { span, message, .. }, files) in
        embedded.iter().map(|block| (block, &text.files)).chain(errors.map(|error| (error, &report.files)))
    {
        let at = *known.entry(message).or_insert(blockers.len());
        if at == blockers.len() {
            let file = files.get(span.file as usize).map(|file| inventory.shown(&file.path)).unwrap_or_default();
            blockers.push(Blocker { message: message.clone(), place: format!("{file}:{}", span.line), count: 0 });
        }
        blockers[at].count += 1;
    }
    blockers
}

fn flow(system: &System) -> Flow {
    let mut flow = Flow::default();
    for unit in &system.units {
        let own = || unit.program.paragraphs.iter().filter(|paragraph| !paragraph.is_inherited);
        let mut statements = BTreeSet::new();
        for paragraph in own() {
            crate::model::walk(&paragraph.body, &mut |stmt| {
                statements.extend((stmt.span.line > 0).then_some(stmt.span))
            });
        }
        flow.statements += statements.len();
        flow.paragraphs += own().filter(|paragraph| facts::is_written(paragraph)).count();
        flow.dispatched_paragraphs += facts::dispatched(unit).len();
        flow.dead_paragraphs
            .extend(facts::dead(unit).into_iter().filter_map(|id| unit.program.paragraphs[id].name.clone()));
    }
    flow
}
