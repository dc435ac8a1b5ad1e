//! Traces of the items, files and CDs that a statement names.
//!
//! They are woven into what the statement has become. Its own operations have no span yet, and those of the statements
//! nested in it have.

use super::{Mention, Watched};
use crate::model::{self, Block, Expr, FileId, Kind, Place, Repeat, Stmt};
use crate::semantics::Checker;
use crate::semantics::symbols::Symbol;
use cobol_syntax::Span;
use cobol_syntax::ast::{self, ControlVerb, FileVerb, MessageVerb, Name, Qualified, SortEnd, Statement, Verb};

fn is_own(stmt: &Stmt) -> bool {
    stmt.span == Span::default()
}

/// Whether a statement's own work is over when control comes here.
fn is_beyond(stmt: &Stmt) -> bool {
    !is_own(stmt)
        || matches!(stmt.kind, Kind::GoTo(_) | Kind::Break(_) | Kind::StopRun | Kind::Goback | Kind::ExitProgram)
}

/// Puts `trace` on every path through `block`, at the end of the statement's own work.
fn weave(block: &mut Block, trace: &Block, may_end: bool) {
    let holds_end = |stmt: &Stmt| {
        let mut found = false;
        model::walk(std::slice::from_ref(stmt), &mut |inner| found |= is_beyond(inner));
        found
    };
    match block.iter().position(holds_end) {
        Some(at) if is_beyond(&block[at]) => drop(block.splice(at..at, trace.iter().cloned())),
        Some(at) if may_end => {
            let is_loop = matches!(block[at].kind, Kind::Loop(..));
            block[at].blocks_mut().into_iter().for_each(|inner| weave(inner, trace, !is_loop));
        }
        // The body of a loop: only the branches that leave it count.
        Some(_) => block.iter_mut().flat_map(Stmt::blocks_mut).for_each(|inner| weave(inner, trace, false)),
        None if may_end => block.extend(trace.iter().cloned()),
        None => {}
    }
}

impl Checker<'_> {
    /// Comes after the nested statements have been checked, and before the statement itself is.
    pub(in crate::semantics) fn begin_tracing(&mut self, statement: Span) {
        self.debugging.statement = statement;
        self.debugging.references.clear();
    }

    pub(in crate::semantics) fn note_reference(&mut self, place: &Place, name: &Qualified) {
        let is_new = || self.debugging.references.iter().all(|earlier| earlier.place.item != place.item);
        if self.watcher(Watched::Item(place.item)).is_some() && is_new() {
            self.debugging
                .references
                .push(Mention { place: Place { part: Vec::new(), ..place.clone() }, name: Some(name.to_string()) });
        }
    }

    /// Adds its traces to what a statement has become.
    pub(in crate::semantics) fn traced(&mut self, statement: &Statement, mut block: Block) -> Block {
        if self.debugging.watchers.is_empty() {
            return block;
        }
        self.note_causes(statement);
        let mut references = std::mem::take(&mut self.debugging.references);
        let mut after = Vec::new();
        match &statement.verb {
            Verb::Control(ControlVerb::Perform(_, ast::Repeat::Until { .. } | ast::Repeat::Varying { .. })) => {
                return self.trace_loop(block, &references);
            }
            Verb::File(FileVerb::Write { record, .. } | FileVerb::Rewrite { record, .. }) => {
                let operation = block
                    .iter()
                    .position(|stmt| stmt.exprs().iter().any(|expr| expr.any(|expr| matches!(expr, Expr::File(_)))));
                let name = Some(record.to_string());
                if let (Some(Symbol::Item(record)), Some(at)) = (self.find(record), operation) {
                    references.retain(|mention| mention.place.item != record);
                    block.splice(at..at, self.trace_item(&Mention { place: Place::whole(record), name }));
                }
            }
            Verb::File(FileVerb::Release { record: name, .. }) if let Some(Symbol::Item(record)) = self.find(name) => {
                references.retain(|mention| mention.place.item != record);
                references.push(Mention { place: Place::whole(record), name: Some(name.to_string()) });
            }
            Verb::File(FileVerb::Open(groups)) => {
                after.extend(groups.iter().flat_map(|(_, names)| names).flat_map(|(name, _)| self.trace_file(name)))
            }
            Verb::File(FileVerb::Close(files)) => {
                after.extend(files.iter().flat_map(|(name, _)| self.trace_file(name)))
            }
            Verb::File(FileVerb::Delete(name) | FileVerb::Start(name, _)) => after = self.trace_file(name),
            Verb::Message(
                MessageVerb::Switch { description, .. }
                | MessageVerb::Send { description, .. }
                | MessageVerb::Purge(description),
            ) => {
                after = self.trace_description(description);
            }
            Verb::Message(MessageVerb::Count(operand)) if let Some(reference) = operand.as_reference() => {
                after = self.trace_description(&reference.name.name);
            }
            _ => {}
        }
        for mention @ Mention { place, .. } in &references {
            let has_all_references =
                self.watcher(Watched::Item(place.item)).is_some_and(|watcher| watcher.has_all_references);
            if has_all_references || self.changes(&block, place) {
                after.extend(self.trace_item(mention));
            }
        }
        if !after.is_empty() {
            weave(&mut block, &after, true);
        }
        block
    }

    fn note_causes(&mut self, statement: &Statement) {
        let ranges = match &statement.verb {
            Verb::Control(ControlVerb::Perform(Some(range), _)) => vec![(range, "PERFORM LOOP")],
            Verb::Sort(sort) => {
                let ends = [
                    (&sort.input, "SORT INPUT"),
                    (&sort.output, if sort.is_merge { "MERGE OUTPUT" } else { "SORT OUTPUT" }),
                ];
                ends.into_iter()
                    .filter_map(
                        |(end, cause)| {
                            if let Some(SortEnd::Procedure(range)) = end { Some((range, cause)) } else { None }
                        },
                    )
                    .collect()
            }
            _ => Vec::new(),
        };
        for (range, cause) in ranges {
            self.debugging.causes.extend(self.procedure(&range.first).map(|first| ((statement.span, first), cause)));
        }
    }

    /// Whether the statement itself stores into an item, or into part of it.
    fn changes(&self, block: &Block, place: &Place) -> bool {
        let is_change = |expr: &Expr| matches!(expr.access(), Some((changed, true)) if self.data.lineage(changed.item).any(|item| item == place.item));
        let mut found = false;
        model::walk(block, &mut |stmt| {
            found |= is_own(stmt) && stmt.exprs().into_iter().any(|expr| expr.any(is_change))
        });
        found
    }

    /// A PERFORM traces an item each time that it sets, steps or tests it.
    fn trace_loop(&self, block: Block, references: &[Mention]) -> Block {
        let mut traced = Vec::new();
        for mut stmt in block {
            if !is_own(&stmt) {
                traced.push(stmt);
                continue;
            }
            let names = |Mention { place, .. }: &&Mention| {
                stmt.exprs()
                    .into_iter()
                    .any(|expr| expr.any(|expr| expr.access().is_some_and(|(own, _)| own.item == place.item)))
            };
            let trace: Block = references.iter().filter(names).flat_map(|mention| self.trace_item(mention)).collect();
            for inner in stmt.blocks_mut() {
                *inner = self.trace_loop(std::mem::take(inner), references);
            }
            match &mut stmt.kind {
                Kind::Loop(label, repeat, body)
                    if let (Repeat::While(condition), false) = (repeat.clone(), trace.is_empty()) =>
                {
                    let test = Stmt::branch(condition.negated(), vec![Kind::Break(*label).into()], Vec::new());
                    body.splice(..0, trace.into_iter().chain([test]));
                    *repeat = Repeat::Forever;
                    traced.push(stmt);
                }
                Kind::If(..) => traced.extend(trace.into_iter().chain([stmt])),
                _ => traced.extend([stmt].into_iter().chain(trace)),
            }
        }
        traced
    }

    fn trace_operand(
        &self,
        watched: Watched,
        name: Option<&str>,
        subscripts: &[Expr],
        contents: Option<Expr>,
    ) -> Block {
        match self.watcher(watched).filter(|_| !self.is_in_debugging_section(self.procedures.current)) {
            Some(watcher) => self.trace(
                watcher.section,
                self.debugging.statement,
                true,
                name.unwrap_or(&watcher.name),
                subscripts,
                contents,
            ),
            None => Vec::new(),
        }
    }

    /// DEBUG-CONTENTS gets an item's bytes, with no conversion.
    fn trace_item(&self, Mention { place, name }: &Mention) -> Block {
        let contents =
            if self.data[place.item].format().is_some() { place.read().method("as_group", []) } else { place.read() };
        self.trace_operand(Watched::Item(place.item), name.as_deref(), &place.subscripts, Some(contents))
    }

    fn trace_file(&self, name: &Name) -> Block {
        match self.find(&name.clone().into()) {
            Some(Symbol::File(file)) => self.trace_operand(Watched::File(file), None, &[], None),
            _ => Vec::new(),
        }
    }

    /// The trace of a READ that has given a record.
    pub(in crate::semantics) fn trace_read(&self, file: FileId) -> Block {
        self.trace_operand(Watched::File(file), None, &[], Some(Expr::Query(file).method("contents", [])))
    }

    pub(in crate::semantics) fn trace_description(&self, name: &Name) -> Block {
        match self.find(&name.clone().into()) {
            Some(Symbol::Item(record)) => self.trace_item(&Mention { place: Place::whole(record), name: None }),
            _ => Vec::new(),
        }
    }
}
