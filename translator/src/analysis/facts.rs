//! What the reports say about a program's paragraphs.

use super::Unit;
use crate::model::{self, Kind, Paragraph, ParagraphId, Pattern, Subject};
use std::collections::BTreeSet;

/// Whether the source has the paragraph, which it has not if it only stands for the start or the end of the program.
pub fn is_written(paragraph: &Paragraph) -> bool {
    paragraph.name.is_some() || paragraph.extent.0.line > 0 && !model::is_idle(&paragraph.body)
}

/// The paragraphs that control reaches by a value of the `Paragraph` enum, and not by a call or a structured jump.
pub fn dispatched(unit: &Unit) -> BTreeSet<ParagraphId> {
    let mut found = BTreeSet::new();
    for function in &unit.flow.functions {
        model::walk(&function.body, &mut |stmt| match &stmt.kind {
            Kind::Jump(target) | Kind::Yield(target) | Kind::Dispatch(target) => _ = found.insert(*target),
            Kind::Match(Subject::Altered(_), arms) => {
                for pattern in arms.iter().flat_map(|arm| &arm.patterns) {
                    found.extend(if let Pattern::Paragraph(target) = pattern { Some(*target) } else { None });
                }
            }
            _ => {}
        });
    }
    found.retain(|&id| is_written(&unit.program.paragraphs[id]));
    found
}

/// The paragraphs whose statements can never run.
pub fn dead(unit: &Unit) -> BTreeSet<ParagraphId> {
    let kept = unit.flow.functions.iter().filter(|function| function.is_unreached).map(|function| function.first);
    let all = unit.flow.unreached.iter().copied().chain(kept);
    all.filter(|&id| !model::is_idle(&unit.program.paragraphs[id].body)).collect()
}
