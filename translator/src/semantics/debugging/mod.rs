//! The Debug module: USE FOR DEBUGGING and DEBUG-ITEM.
//!
//! Each place where a debugging section is due gets a trace: an `if` on the run-time switch that fills DEBUG-ITEM and
//! performs the section. What DEBUG-ITEM says is known at that place, so nothing is recorded while the program runs.

mod procedures;
mod statements;

use super::implied::numeric;
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{self, Block, Expr, Field, FileId, ItemId, Kind, ParagraphId, Place, Range, Stmt};
use cobol_picture::{Sign, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{Qualified, Watch};
use rustc_hash::FxHashMap;

const LEAST_CONTENTS: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Watched {
    AllProcedures,
    Procedure(ParagraphId),
    File(FileId),
    /// An item, or the record of a CD.
    Item(ItemId),
}

#[derive(Clone)]
struct Watcher {
    watched: Watched,
    name: String,
    has_all_references: bool,
    section: Range,
}

#[derive(Clone, Copy)]
struct DebugItem {
    record: ItemId,
    line: ItemId,
    name: ItemId,
    subscripts: [ItemId; 3],
    contents: ItemId,
}

/// A watched item in a statement, and its name with the qualifiers that it has there.
#[derive(Clone)]
struct Mention {
    place: Place,
    name: Option<String>,
}

#[derive(Default)]
pub struct Debugging {
    watchers: Vec<Watcher>,
    item: Option<DebugItem>,
    /// The statement that is being checked, and the watched items that it has named so far.
    statement: Span,
    references: Vec<Mention>,
    /// What DEBUG-CONTENTS says when a statement performs a procedure, unless that is a USE procedure.
    causes: FxHashMap<(Span, ParagraphId), &'static str>,
}

impl Checker<'_> {
    /// USE FOR DEBUGGING.
    pub(super) fn declare_watches(&mut self, section: Range, watches: &[Watch], span: Span) -> Checked {
        let item = match self.debugging.item {
            Some(item) => item,
            None => self.declare_debug_item(span)?,
        };
        for watch in watches {
            let (watched, name, span) = match watch {
                Watch::AllProcedures => (Watched::AllProcedures, String::new(), span),
                Watch::AllReferences(name) => (Watched::Item(self.item(name)?), name.to_string(), name.name.span),
                Watch::Named(name) => (self.watched(name)?, name.to_string(), name.name.span),
            };
            let is_procedure = |watched| matches!(watched, Watched::AllProcedures | Watched::Procedure(_));
            let clashes = |other: Watched| {
                other == watched
                    || (is_procedure(other)
                        && is_procedure(watched)
                        && [other, watched].contains(&Watched::AllProcedures))
            };
            require(
                !self.debugging.watchers.iter().any(|earlier| clashes(earlier.watched)),
                span,
                "an earlier USE FOR DEBUGGING covers this",
            )?;
            let size = match watched {
                Watched::Item(item) => self.data[item].size,
                Watched::File(file) => self.data[self.data[file].area].size,
                _ => 0,
            };
            if size > self.data[item.contents].size {
                (self.data[item.contents].field, self.data[item.contents].size) = (Some(Field::text(size)), size);
                self.lay_out(item.record)?;
            }
            self.debugging.watchers.push(Watcher {
                watched,
                name,
                has_all_references: matches!(watch, Watch::AllReferences(_)),
                section,
            });
        }
        Ok(())
    }

    fn watched(&mut self, name: &Qualified) -> Checked<Watched> {
        if !self.symbols.has(&name.name.text) {
            return self.procedure(name).map(Watched::Procedure);
        }
        match self.resolve(name)? {
            Symbol::Item(item) => Ok(Watched::Item(item)),
            Symbol::File(file) => Ok(Watched::File(file)),
            _ => fail(name.name.span, "expected a procedure, a file, a CD or a data item"),
        }
    }

    fn declare_debug_item(&mut self, span: Span) -> Checked<DebugItem> {
        let record = self.add_record("DEBUG-ITEM", span);
        self.define("DEBUG-ITEM", Symbol::Item(record), false);
        let mut member = |name: &str, field: Field| {
            if !self.data[record].children.is_empty() {
                self.add_member(record, None, Some(Field::text(1)));
            }
            let item = self.add_member(record, Some(name), Some(field));
            self.define(name, Symbol::Item(item), false);
            item
        };
        let item = DebugItem {
            record,
            line: member("DEBUG-LINE", Field::text(6)),
            name: member("DEBUG-NAME", Field::text(30)),
            subscripts: ["DEBUG-SUB-1", "DEBUG-SUB-2", "DEBUG-SUB-3"]
                .map(|name| member(name, numeric("S9(4)", Usage::Display, Sign::LeadingSeparate))),
            contents: member("DEBUG-CONTENTS", Field::text(LEAST_CONTENTS)),
        };
        self.debugging.item = Some(item);
        self.lay_out(record).map(|()| item)
    }

    fn watcher(&self, watched: Watched) -> Option<&Watcher> {
        self.debugging.watchers.iter().find(|watcher| watcher.watched == watched)
    }

    /// Nothing in a debugging section sets off another.
    fn is_in_debugging_section(&self, paragraph: ParagraphId) -> bool {
        self.debugging
            .watchers
            .iter()
            .any(|watcher| (watcher.section.first..=watcher.section.last).contains(&paragraph))
    }

    fn trace(
        &self,
        section: Range,
        span: Span,
        has_line: bool,
        name: &str,
        subscripts: &[Expr],
        contents: Option<Expr>,
    ) -> Block {
        let Some(item) = self.debugging.item else { return Vec::new() };
        let parts = [
            (item.record, Expr::Path("SPACES")),
            (item.line, if has_line { Expr::text(&format!("{:6}", span.line)) } else { Expr::Path("SPACES") }),
            (item.name, Expr::text(name)),
        ];
        let parts = parts
            .into_iter()
            .chain(item.subscripts.into_iter().zip(subscripts.iter().cloned()))
            .chain(contents.map(|contents| (item.contents, contents)));
        let body =
            parts.map(|(part, value)| Stmt::store(Place::whole(part), value)).chain([Kind::Perform(section).into()]);
        model::located(vec![Stmt::branch(Expr::call("environment::debugging", []), body.collect(), Vec::new())], span)
    }
}
