//! Sorts the steps of a range so that every jump goes forward, or to the top of a loop that holds it.
//!
//! Each strongly connected set of steps is a loop. One that is entered at several steps cannot be a plain loop, so
//! it is cut into regions with one entry each, among which a dispatcher chooses.

use crate::model::ParagraphId;
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

pub type Edges = BTreeMap<ParagraphId, Vec<ParagraphId>>;
type Steps = BTreeSet<ParagraphId>;

/// Past so many nested loops and labelled blocks, one dispatcher is easier to read, and to compile.
const MAX_DEPTH: usize = 200;

pub enum Piece {
    Step(ParagraphId),
    Loop(ParagraphId, Vec<Piece>),
    Dispatcher(Vec<(ParagraphId, Vec<Piece>)>),
}

impl Piece {
    /// The steps at which control can enter it, in order.
    pub fn entries(&self) -> Vec<ParagraphId> {
        match self {
            Self::Step(step) | Self::Loop(step, _) => vec![*step],
            Self::Dispatcher(arms) => arms.iter().map(|(head, _)| *head).collect(),
        }
    }

    pub fn steps(&self) -> Vec<ParagraphId> {
        match self {
            Self::Step(step) => vec![*step],
            Self::Loop(_, pieces) => pieces.iter().flat_map(Self::steps).collect(),
            Self::Dispatcher(arms) => arms.iter().flat_map(|(_, pieces)| pieces).flat_map(Self::steps).collect(),
        }
    }
}

/// Arranges all the steps of `edges`, which control enters at `start`. With `plain`, a dispatcher chooses each.
pub fn pieces(edges: &Edges, start: ParagraphId, plain: bool) -> Vec<Piece> {
    let steps: Steps = edges.keys().copied().collect();
    let arranged = (!plain || steps.len() == 1).then(|| arrange(edges, &steps, start, false, 0)).flatten();
    arranged.unwrap_or_else(|| vec![Piece::Dispatcher(steps.iter().map(|&at| (at, vec![Piece::Step(at)])).collect())])
}

/// In a loop's body, the jumps back to `start` do not count. Gives nothing if the pieces would nest too deeply.
fn arrange(edges: &Edges, steps: &Steps, start: ParagraphId, is_loop_body: bool, depth: usize) -> Option<Vec<Piece>> {
    if depth > MAX_DEPTH {
        return None;
    }
    let mut graph = DiGraphMap::<ParagraphId, ()>::new();
    for &from in steps {
        graph.add_node(from);
        for &to in edges[&from].iter().filter(|&&to| steps.contains(&to) && !(is_loop_body && to == start)) {
            graph.add_edge(from, to, ());
        }
    }
    let parts: Vec<Steps> = petgraph::algo::kosaraju_scc(&graph).into_iter().map(Steps::from_iter).collect();
    let part_of: BTreeMap<_, _> =
        parts.iter().enumerate().flat_map(|(at, part)| part.iter().map(move |&step| (step, at))).collect();
    let (mut waiting, mut entries) = (vec![0; parts.len()], vec![Steps::new(); parts.len()]);
    entries[part_of[&start]].insert(start);
    for (_, to, ()) in graph.all_edges().filter(|(from, to, ())| part_of[from] != part_of[to]) {
        waiting[part_of[&to]] += 1;
        entries[part_of[&to]].insert(to);
    }
    // Of the parts that may come next, the one that comes first in the source does.
    let (mut ready, mut pieces) = (BinaryHeap::from([Reverse((start, part_of[&start]))]), Vec::new());
    while let Some(Reverse((step, at))) = ready.pop() {
        let (part, heads) = (&parts[at], std::mem::take(&mut entries[at]));
        pieces.push(match heads.first() {
            _ if part.len() == 1 && !graph.contains_edge(step, step) => Piece::Step(step),
            Some(&head) if heads.len() == 1 => Piece::Loop(head, arrange(edges, part, head, true, depth + 1)?),
            _ => dispatcher(edges, part, &heads, depth + 1)?,
        });
        for to in part.iter().flat_map(|&from| graph.neighbors(from)).filter(|to| part_of[to] != at) {
            let next = part_of[&to];
            waiting[next] -= 1;
            ready.extend(parts[next].first().filter(|_| waiting[next] == 0).map(|&first| Reverse((first, next))));
        }
    }
    (depth + blocks_deep(edges, &pieces) <= MAX_DEPTH).then_some(pieces)
}

/// How deeply the labelled blocks nest that the jumps forward among some pieces need.
fn blocks_deep(edges: &Edges, pieces: &[Piece]) -> usize {
    // The first piece that leads to each step, and the start and the depth of each outermost block so far.
    let (mut earliest, mut runs) = (BTreeMap::new(), Vec::<(usize, usize)>::new());
    for (at, piece) in pieces.iter().enumerate() {
        let from = piece.entries().iter().filter_map(|entry| earliest.get(entry).copied()).min();
        if let Some(from) = from.filter(|&from| from + 1 < at) {
            let holder = runs.partition_point(|&(first, _)| first <= from) - 1;
            let block = (runs[holder].0, 1 + runs.drain(holder..).map(|(_, depth)| depth).max().unwrap_or(0));
            runs.push(block);
        }
        runs.push((at, 0));
        piece.steps().iter().flat_map(|step| &edges[step]).for_each(|&to| _ = earliest.entry(to).or_insert(at));
    }
    runs.into_iter().map(|(_, depth)| depth).max().unwrap_or(0)
}

/// A step that two regions reach heads a region of its own. So a region is what its head dominates.
fn dispatcher(edges: &Edges, steps: &Steps, entries: &Steps, depth: usize) -> Option<Piece> {
    const OUTSIDE: ParagraphId = ParagraphId::MAX;
    let mut graph = DiGraphMap::<ParagraphId, ()>::from_edges(entries.iter().map(|&entry| (OUTSIDE, entry)));
    for &from in steps {
        graph.extend(edges[&from].iter().filter(|to| steps.contains(to)).map(|&to| (from, to)));
    }
    let dominators = petgraph::algo::dominators::simple_fast(&graph, OUTSIDE);
    let (mut heads, mut regions) = (BTreeMap::new(), BTreeMap::<ParagraphId, Steps>::new());
    // Any search comes to a step's dominators before the step.
    for step in Dfs::new(&graph, OUTSIDE).iter(&graph).skip(1) {
        let head = dominators.immediate_dominator(step).and_then(|above| heads.get(&above).copied()).unwrap_or(step);
        heads.insert(step, head);
        regions.entry(head).or_default().insert(step);
    }
    let arm = |(head, region)| Some((head, arrange(edges, &region, head, false, depth)?));
    regions.into_iter().map(arm).collect::<Option<_>>().map(Piece::Dispatcher)
}
