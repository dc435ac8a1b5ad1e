//! Traces of procedures. Each way into a procedure has its own, which stands just before the transfer of control.

use super::Watched;
use crate::model::{Block, Expr, Kind, ParagraphId, located};
use crate::semantics::Checker;
use cobol_syntax::Span;
use cobol_syntax::ast::{self, Use, Watch};

const START: &str = "START PROGRAM";

impl Checker<'_> {
    /// Whether a procedure may be watched, and so needs an unnamed paragraph before it that only falling through runs.
    pub(in crate::semantics) fn may_be_watched(&self, paragraph: &ast::Paragraph) -> bool {
        let Some(name) = paragraph.name.as_ref().filter(|_| self.settings.is_debugging) else { return false };
        let purposes = self.tree.procedure.paragraphs.iter().take_while(|paragraph| paragraph.is_declarative);
        let mut watches = purposes.filter_map(|paragraph| match paragraph.section.as_ref()?.purpose.as_ref()? {
            Use::Debugging(watches) => Some(watches),
            _ => None,
        });
        watches.any(|watches| {
            watches.iter().any(|watch| match watch {
                Watch::AllProcedures => true,
                Watch::Named(watched) => watched.name.text == name.text,
                Watch::AllReferences(_) => false,
            })
        })
    }

    /// `declared` are the paragraphs of the source.
    pub(in crate::semantics) fn trace_procedures(
        &mut self,
        declared: &[(ParagraphId, &ast::Paragraph)],
        entry: ParagraphId,
    ) {
        if !self
            .debugging
            .watchers
            .iter()
            .any(|watcher| matches!(watcher.watched, Watched::AllProcedures | Watched::Procedure(_)))
        {
            return;
        }
        let is_written = |id: ParagraphId| declared.binary_search_by_key(&id, |(id, _)| *id).is_ok();
        for id in 0..self.procedures.paragraphs.len() {
            if !self.is_in_debugging_section(id) && !self.procedures.paragraphs[id].is_inherited {
                let body = std::mem::take(&mut self.procedures.paragraphs[id].body);
                self.procedures.paragraphs[id].body = self.trace_transfers(body, &is_written);
            }
        }
        let statements = |paragraph: &ast::Paragraph| {
            paragraph.sentences.iter().flatten().map(|statement| statement.span).collect::<Vec<_>>()
        };
        let start = declared.iter().find(|(id, _)| *id >= entry).map(|(id, _)| *id);
        let mut previous = None;
        for (at, &(id, paragraph)) in declared.iter().enumerate() {
            let is_use = paragraph.is_declarative && paragraph.section.is_some();
            if self.may_be_watched(paragraph) && !is_use {
                let first = || declared[at..].iter().find_map(|(_, later)| statements(later).first().copied());
                let (span, cause) = if Some(id) == start { (first(), START) } else { (previous, "FALL THROUGH") };
                let trace = self.trace_procedure(id, span.unwrap_or(paragraph.extent.0), cause);
                self.procedures.paragraphs[id - 1].body.extend(trace);
            }
            previous = Some(statements(paragraph).pop().unwrap_or(paragraph.extent.0));
        }
    }

    fn trace_transfers(&self, block: Block, is_written: &dyn Fn(ParagraphId) -> bool) -> Block {
        let mut traced = Vec::new();
        for mut stmt in block {
            let (span, mut after) = (stmt.span, Vec::new());
            for inner in stmt.blocks_mut() {
                *inner = self.trace_transfers(located(std::mem::take(inner), span), is_written);
            }
            match stmt.kind {
                Kind::GoTo(target) => traced.extend(self.trace_procedure(target, span, "")),
                Kind::Perform(range) if is_written(range.first) => {
                    let cause = self.debugging.causes.get(&(span, range.first)).unwrap_or(&"USE PROCEDURE");
                    traced.extend(self.trace_procedure(range.first, span, cause));
                }
                Kind::Alter { paragraph, target } => {
                    after = self.trace_procedure(
                        paragraph,
                        span,
                        self.procedures.paragraphs[target].name.as_deref().unwrap_or(""),
                    );
                }
                _ => {}
            }
            traced.push(stmt);
            traced.extend(after);
        }
        traced
    }

    fn trace_procedure(&self, id: ParagraphId, span: Span, cause: &str) -> Block {
        let watcher = self.watcher(Watched::Procedure(id)).or(self.watcher(Watched::AllProcedures));
        let (Some(watcher), Some(name), false) =
            (watcher, &self.procedures.paragraphs[id].name, self.is_in_debugging_section(id))
        else {
            return Vec::new();
        };
        let trims = self.dialect.trims_debug_item;
        let name = if trims || watcher.watched == Watched::AllProcedures { name } else { &watcher.name };
        self.trace(
            watcher.section,
            span,
            !(trims && cause == START),
            name,
            &[],
            (!cause.is_empty()).then(|| Expr::text(cause)),
        )
    }
}
