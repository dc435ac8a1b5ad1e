//! From arranged steps to one block with no GO TO between them.
//!
//! A jump forward leaves a labelled block that ends just before its target. A jump backward continues a loop.

use super::order::Piece;
use super::tidy;
use crate::model::{self, Arm, Block, Kind, Label, ParagraphId, Pattern, Repeat, Stmt, Subject};
use std::collections::BTreeMap;

/// The statements of each step. Every path through them ends in a GO TO, or leaves the function.
pub type Bodies = BTreeMap<ParagraphId, Block>;

fn targets(block: &[Stmt]) -> Vec<ParagraphId> {
    let mut found = Vec::new();
    model::walk(block, &mut |stmt| found.extend(if let Kind::GoTo(target) = stmt.kind { Some(target) } else { None }));
    found
}

/// Replaces each GO TO to one of `entries` by `leave`. If there are several, it first says which.
fn redirect(block: &mut Block, entries: &[ParagraphId], leave: &Kind) {
    model::substitute(block, &mut |kind| match *kind {
        Kind::GoTo(target) if entries.binary_search(&target).is_ok() => {
            let choice = (entries.len() > 1).then_some(Kind::Dispatch(target));
            Some(choice.into_iter().chain([leave.clone()]).map(Stmt::from).collect())
        }
        _ => None,
    });
}

fn code(piece: &Piece, bodies: &mut Bodies) -> Block {
    let (label, mut body) = match piece {
        Piece::Step(step) => return bodies.remove(step).unwrap_or_default(),
        Piece::Loop(head, pieces) => (Label::At(*head), sequence(pieces, bodies)),
        Piece::Dispatcher(regions) => {
            let arm = |(head, pieces): &(_, Vec<Piece>)| Arm {
                patterns: vec![Pattern::Paragraph(*head)],
                body: sequence(pieces, bodies),
            };
            (
                Label::Dispatcher(regions[0].0),
                vec![Kind::Match(Subject::Dispatcher, regions.iter().map(arm).collect()).into()],
            )
        }
    };
    redirect(&mut body, &piece.entries(), &Kind::Continue(label));
    vec![Kind::Loop(label, Repeat::Forever, body).into()]
}

pub fn sequence(pieces: &[Piece], bodies: &mut Bodies) -> Block {
    let mut codes: Vec<Block> = pieces.iter().map(|piece| code(piece, bodies)).collect();
    let mut sources = BTreeMap::<ParagraphId, Vec<usize>>::new();
    for (at, code) in codes.iter().enumerate() {
        targets(code).into_iter().for_each(|target| sources.entry(target).or_default().push(at));
    }
    // Each run of code, with the first piece in it.
    let mut runs: Vec<(usize, Block)> = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let (entries, code) = (piece.entries(), std::mem::take(&mut codes[at]));
        let from: Vec<usize> = entries
            .iter()
            .filter_map(|entry| sources.get(entry))
            .flatten()
            .copied()
            .filter(|&from| from < at)
            .collect();
        let Some(&earliest) = from.iter().min() else {
            runs.push((at, code));
            continue;
        };
        let holder = runs.partition_point(|(first, _)| *first <= earliest) - 1;
        let is_call = matches!(piece, Piece::Step(_)) && matches!(&code[..], [Stmt { kind: Kind::Invoke(_), .. }, _]);
        let is_fallen_into =
            runs.last().and_then(|(_, run)| run.last()).is_some_and(|stmt| stmt.kind == Kind::GoTo(entries[0]));
        if is_call && from.len() == 1 && !is_fallen_into && matches!(pieces[earliest], Piece::Step(_)) {
            // A call that only one GO TO leads to takes the place of that GO TO.
            targets(&code).into_iter().for_each(|target| sources.entry(target).or_default().push(earliest));
            sources.values_mut().for_each(|from| from.retain(|&from| from != at));
            model::substitute(&mut runs[holder].1, &mut |kind| (*kind == Kind::GoTo(entries[0])).then(|| code.clone()));
            continue;
        }
        let (first, label) = (runs[holder].0, Label::Before(entries[0]));
        let mut body: Block = runs.drain(holder..).flat_map(|(_, run)| run).collect();
        redirect(&mut body, &entries, &Kind::Break(label));
        runs.extend([(first, tidy::labelled(label, body)), (at, code)]);
    }
    runs.into_iter().flat_map(|(_, run)| run).collect()
}
