//! What a contained program starts with: its container's GLOBAL names, and a copy of its GLOBAL declaratives.

use super::settings::Settings;
use super::{Checker, Scope};
use crate::model::{self, Data, Kind, Paragraph, ParagraphId, Range};
use cobol_syntax::Diagnostic;
use std::collections::BTreeSet;

impl Checker<'_> {
    /// One for each contained program. `entry` is the first paragraph after the declaratives.
    pub(super) fn inner_scopes(&mut self, entry: ParagraphId) -> Vec<Scope> {
        if self.tree.nested.is_empty() {
            return Vec::new();
        }
        self.declare_global_registers();
        let declaratives = self.global_declaratives(entry);
        let scope = |_| Scope {
            data: Data { depth: self.data.depth + 1, ..self.data.clone() },
            symbols: self.symbols.globals(),
            settings: Settings { comments: Vec::new(), ..self.settings.clone() },
            uses: self.procedures.uses.iter().filter(|procedure| procedure.is_global).cloned().collect(),
            declaratives: declaratives.clone(),
            reports: self.reports.globals(),
        };
        self.tree.nested.iter().map(scope).collect()
    }

    /// Every declarative paragraph keeps its number, but only those that a GLOBAL procedure can run keep their bodies.
    fn global_declaratives(&mut self, entry: ParagraphId) -> Vec<Paragraph> {
        let paragraphs = &self.procedures.paragraphs[..entry];
        let uses = self.procedures.uses.iter().filter(|procedure| procedure.is_global);
        let mut pending: Vec<Range> =
            uses.map(|procedure| procedure.range).chain(self.reports.global_procedures()).collect();
        let (mut needed, mut leaving) = (BTreeSet::new(), BTreeSet::new());
        let rest_of_section = |first: ParagraphId| {
            let later = paragraphs.iter().skip(first + 1).take_while(|next| next.section == paragraphs[first].section);
            Range { first, last: first + later.count() }
        };
        while let Some(Range { first, last }) = pending.pop() {
            for id in (first..=last.max(first)).filter(|&id| needed.insert(id)) {
                model::walk(&paragraphs[id].body, &mut |stmt| {
                    let range = match stmt.kind {
                        Kind::Perform(range) => range,
                        Kind::GoTo(target) | Kind::Jump(target) => rest_of_section(target),
                        _ => return,
                    };
                    if range.first.max(range.last) < entry { pending.push(range) } else { _ = leaving.insert(id) }
                });
            }
        }
        let construct = "a GLOBAL procedure that runs a report, or a paragraph outside the declaratives,";
        self.diagnostics.extend(leaving.iter().map(|&id| Diagnostic::unsupported(paragraphs[id].extent.0, construct)));
        let inherit = |(id, paragraph): (ParagraphId, &Paragraph)| Paragraph {
            is_inherited: true,
            body: if needed.contains(&id) && !leaving.contains(&id) { paragraph.body.clone() } else { Vec::new() },
            ..paragraph.clone()
        };
        paragraphs.iter().enumerate().map(inherit).collect()
    }
}
