//! The review page: the COBOL beside its Rust, with what joins the two. These types are the page's data.

mod findings;
mod rust;

use crate::analysis::{System, Unit, facts};
use crate::model::{self, Block, Data, Home, ItemId, Overlay};
use crate::page;
use crate::pipeline::{Report, Translation};
use crate::records::describe;
use crate::workspace::Tree;
use cobol_syntax::Span;
use cobol_syntax::source::SourceFile;
use rust::{Declarations, RustFile};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A file of one side, and a line of it counted from 1.
type Place = (usize, u32);

#[derive(Default, Serialize)]
pub struct Review {
    cobol: Vec<Listing>,
    rust: Vec<Listing>,
    programs: Vec<Program>,
    findings: Vec<Finding>,
}

#[derive(Serialize)]
struct Listing {
    path: String,
    lines: Vec<String>,
}

#[derive(Serialize)]
struct Program {
    name: String,
    cobol: Place,
    /// Its modules.
    rust: Vec<usize>,
    statements: Vec<Statement>,
    paragraphs: Vec<Paragraph>,
    /// Each record, followed by what it holds.
    items: Vec<Item>,
}

#[derive(Serialize)]
struct Statement {
    cobol: Place,
    rust: Vec<Place>,
}

#[derive(Serialize)]
struct Paragraph {
    name: String,
    is_section: bool,
    is_dead: bool,
    cobol: Place,
    rust: Option<Place>,
}

#[derive(Serialize)]
struct Item {
    name: String,
    depth: usize,
    offset: usize,
    size: usize,
    occurs: Option<usize>,
    description: String,
    is_group: bool,
    is_overlay: bool,
    conditions: Vec<String>,
    cobol: Place,
    rust: Option<Place>,
    rust_name: Option<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Finding {
    cobol: Place,
    kind: &'static str,
    message: String,
}

/// The files of one source, and their numbers on the page.
struct Source<'a> {
    files: &'a [SourceFile],
    numbers: Vec<usize>,
}

impl Source<'_> {
    fn place(&self, span: Span) -> Place {
        (self.numbers.get(span.file as usize).copied().unwrap_or(0), span.line)
    }

    /// As `cobol-lines.txt` has it.
    fn file_name(&self, span: Span) -> String {
        let name = self.files.get(span.file as usize).and_then(|file| file.path.file_name());
        name.unwrap_or_default().to_string_lossy().into_owned()
    }
}

impl Review {
    /// `files` is the translated crate.
    pub fn new(system: &System, reports: &[Report], translation: &Translation, files: &Tree) -> Self {
        let (mut review, mut numbers) = (Self::default(), BTreeMap::<&Path, usize>::new());
        let (rust, mut findings, mut sources) = (rust::read(files), BTreeSet::new(), Vec::new());
        for report in reports {
            let mut source = Source { files: &report.files, numbers: Vec::new() };
            for file in &report.files {
                source.numbers.push(*numbers.entry(&file.path).or_insert_with(|| {
                    let lines = (1..=file.line_count()).map(|line| file.decode(file.line(line))).collect();
                    review.cobol.push(Listing { path: file.path.display().to_string(), lines });
                    review.cobol.len() - 1
                }));
            }
            findings.extend(report.diagnostics.iter().map(|warning| Finding {
                cobol: source.place(warning.span),
                kind: "Warning",
                message: warning.message.clone(),
            }));
            sources.push(source);
        }
        let mut programs: Vec<_> = system.units.iter().zip(&translation.programs).collect();
        programs.sort_by_key(|(_, summary)| !summary.is_entry);
        for (unit, summary) in programs {
            let source = &sources[unit.program.source];
            review.programs.push(program(unit, source, &rust, &summary.module));
            let found = findings::find(unit).into_iter().filter(|(span, ..)| span.line > 0);
            findings.extend(found.map(|(span, kind, message)| Finding { cobol: source.place(span), kind, message }));
        }
        review.findings = Vec::from_iter(findings);
        review.rust = rust.into_iter().map(|file| Listing { path: file.path, lines: file.lines }).collect();
        review
    }

    pub fn html(&self) -> String {
        page::write(include_str!("page.html"), concat!(include_str!("pane.js"), include_str!("page.js")), self)
    }
}

fn program(unit: &Unit, source: &Source<'_>, rust: &[RustFile], module: &str) -> Program {
    let modules: Vec<_> = rust.iter().filter(|file| file.is_of_module(module)).collect();
    let mut twins = BTreeMap::<(String, u32), Vec<Place>>::new();
    for (place, (file, line)) in modules.iter().flat_map(|file| file.statements()) {
        twins.entry((file.to_owned(), line)).or_default().push(place);
    }
    let (mut headings, dead) = (rust::headings(&modules), facts::dead(unit));
    let (mut statements, mut paragraphs) = (BTreeMap::new(), Vec::new());
    for (id, paragraph) in unit.program.paragraphs.iter().enumerate().filter(|(_, paragraph)| !paragraph.is_inherited) {
        pair(&paragraph.body, &[], source, &twins, &mut statements);
        paragraphs.extend(paragraph.name.as_ref().map(|name| Paragraph {
            name: name.clone(),
            is_section: paragraph.section == Some(id),
            is_dead: dead.contains(&id),
            cobol: source.place(paragraph.extent.0),
            rust: headings.get_mut(name.as_str()).and_then(|places| places.pop_front()),
        }));
    }
    Program {
        name: unit.program.name.clone(),
        cobol: source.place(unit.program.span),
        rust: modules.iter().map(|file| file.number).collect(),
        statements: statements.into_iter().map(|(cobol, rust)| Statement { cobol, rust }).collect(),
        paragraphs,
        items: items(&unit.program.data, source, Declarations::new(&modules, rust)),
    }
}

/// A statement that left no code of its own, such as a GO TO that became structure, shares the twin of its holder.
fn pair(
    block: &Block,
    outer: &[Place],
    source: &Source<'_>,
    twins: &BTreeMap<(String, u32), Vec<Place>>,
    pairs: &mut BTreeMap<Place, Vec<Place>>,
) {
    for stmt in block {
        let twin = twins.get(&(source.file_name(stmt.span), stmt.span.line)).map_or(outer, Vec::as_slice);
        if stmt.span.line > 0 && !matches!(stmt.kind, model::Kind::Comment(_)) {
            pairs.entry(source.place(stmt.span)).or_insert_with(|| twin.to_vec());
        }
        stmt.blocks().into_iter().for_each(|inner| pair(inner, twin, source, twins, pairs));
    }
}

fn items(data: &Data, source: &Source<'_>, mut declarations: Declarations<'_>) -> Vec<Item> {
    let areas = data.areas.iter().filter(|area| area.depth == data.depth && area.home != Home::ReturnCode);
    let item = |id: ItemId| {
        let item = &data[id];
        let holder = data.lineage(id).skip(1).find_map(|group| data[group].name.as_deref());
        let twin = item.name.as_ref().and_then(|name| declarations.take(name, holder, &source.file_name(item.span)));
        let overlay = item.overlay.map(|overlay| match overlay {
            Overlay::Redefines(start) => format!("REDEFINES {}", data[start].spelled()),
            Overlay::Renames(start) => format!("RENAMES {}", data[start].spelled()),
        });
        Item {
            name: item.spelled().to_owned(),
            depth: data.lineage(id).count() - 1,
            offset: item.offset,
            size: item.size,
            occurs: item.occurs.as_ref().map(|occurs| occurs.most),
            description: item.field.iter().map(describe).chain(overlay).collect::<Vec<_>>().join(" "),
            is_group: item.field.is_none(),
            is_overlay: item.overlay.is_some(),
            conditions: item.conditions.iter().map(|&condition| data[condition].name.clone()).collect(),
            cobol: source.place(item.span),
            rust: twin.map(|twin| twin.place),
            rust_name: twin.map(|twin| twin.rust_name.to_owned()),
        }
    };
    let all = areas.flat_map(|area| &area.records).flat_map(|&record| data.subtree(record));
    all.filter(|&id| data[id].span.line > 0).map(item).collect()
}
