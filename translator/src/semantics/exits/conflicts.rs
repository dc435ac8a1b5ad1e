//! Finds the ranges whose PERFORMs might not behave as calls when exits stay armed.

use crate::dialect::Exits;
use crate::model::{self, Kind, Paragraph, ParagraphId, Range};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
struct Node {
    targets: Vec<ParagraphId>,
    ranges: Vec<Range>,
    falls: bool,
    goes_back: bool,
}

/// What a range can do before it ends, apart from what the ranges that it performs do.
#[derive(Default)]
struct Run {
    /// The paragraphs, other than its last, whose ends it can pass.
    passes: FxHashSet<ParagraphId>,
    /// The ranges that it performs, and whether it can still end after each.
    performs: BTreeMap<Range, bool>,
    goes_back: bool,
}

fn node(paragraph: &Paragraph) -> Node {
    let mut node = Node { falls: model::completes(&paragraph.body), ..Node::default() };
    model::walk(&paragraph.body, &mut |stmt| match stmt.kind {
        Kind::GoTo(target) => node.targets.push(target),
        Kind::Perform(range) => node.ranges.push(range),
        Kind::Goback | Kind::ExitProgram => node.goes_back = true,
        _ => {}
    });
    node
}

/// All that `next` leads to from `start`, and `start` itself.
fn closure<T: Copy + Ord>(start: impl IntoIterator<Item = T>, mut next: impl FnMut(T) -> Vec<T>) -> BTreeSet<T> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(start));
    while let Some(at) = pending.pop() {
        if found.insert(at) {
            pending.extend(next(at));
        }
    }
    found
}

fn run(nodes: &[Node], range: Range) -> Run {
    let mut sources = FxHashMap::<ParagraphId, Vec<ParagraphId>>::default();
    let passes = |at: ParagraphId| nodes[at].falls && at != range.last;
    let reach = closure([range.first], |at| {
        let next: Vec<_> = nodes[at].targets.iter().copied().chain(passes(at).then_some(at + 1)).collect();
        next.iter().for_each(|&to| sources.entry(to).or_default().push(at));
        next
    });
    let live = closure(nodes[range.last].falls.then_some(range.last), |at| sources.remove(&at).unwrap_or_default());
    let mut run = Run::default();
    for at in reach {
        run.passes.extend(passes(at).then_some(at));
        run.goes_back |= nodes[at].goes_back;
        nodes[at].ranges.iter().for_each(|&inner| *run.performs.entry(inner).or_default() |= live.contains(&at));
    }
    run
}

/// The ranges that need a return point. No other range can come to the end or to a PERFORM of one of them.
pub fn find(paragraphs: &[Paragraph], entry: ParagraphId, exits: Exits) -> BTreeSet<Range> {
    let nodes: Vec<Node> = paragraphs.iter().map(node).collect();
    let ranges: BTreeSet<Range> = nodes.iter().flat_map(|node| &node.ranges).copied().collect();
    let runs: BTreeMap<Range, Run> = ranges.iter().map(|&range| (range, run(&nodes, range))).collect();
    let main = run(&nodes, Range { first: entry, last: nodes.len() - 1 });
    let within = |start: Vec<Range>| closure(start, |range| runs[&range].performs.keys().copied().collect());
    let conflicts = |&(&outer, run): &(&Range, &Run)| {
        let nested = within(run.performs.keys().copied().collect());
        let resumed = within(run.performs.iter().filter(|(_, is_live)| **is_live).map(|(&inner, _)| inner).collect());
        let passes_end = |run: &Run| run.passes.contains(&outer.last);
        let is_overwritten =
            resumed.iter().any(|&inner| inner == outer || (exits == Exits::Cleared && inner.last == outer.last));
        let outlives_call =
            exits == Exits::Cleared && (run.goes_back || nested.iter().any(|inner| runs[inner].goes_back));
        is_overwritten
            || nested.iter().any(|inner| passes_end(&runs[inner]))
            || (outlives_call && runs.values().chain([&main]).any(passes_end))
    };
    let mut armed: BTreeSet<Range> = runs.iter().filter(conflicts).map(|(&range, _)| range).collect();
    loop {
        let ends: FxHashSet<ParagraphId> = armed.iter().map(|range| range.last).collect();
        // A range that an armed one can return past is left active, so its own end stays armed too.
        let is_involved = |(range, run): &(&Range, &Run)| {
            ends.contains(&range.last)
                || !run.passes.is_disjoint(&ends)
                || run.performs.keys().any(|inner| armed.contains(inner))
        };
        let grown: BTreeSet<Range> = runs.iter().filter(is_involved).map(|(&range, _)| range).collect();
        if grown.len() == armed.len() {
            return armed;
        }
        armed = grown;
    }
}
