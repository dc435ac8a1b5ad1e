//! Sorts the steps of a range so that every jump goes forward, or to the top of a loop that holds it.
//!
//! Each strongly connected set of steps is a loop. One that is entered at several steps cannot be a plain loop, so
//! it is cut into regions with one entry each, among which a dispatcher chooses.

use crate::model::ParagraphId;
use petgraph::graphmap::DiGraphMap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

pub type Edges = BTreeMap<ParagraphId, Vec<ParagraphId>>;
type Steps = BTreeSet<ParagraphId>;

pub enum Piece {
    Step(ParagraphId),
    Loop(ParagraphId, Vec<Piece>),
    Dispatcher(Vec<(ParagraphId, Vec<Piece>)>),
}

impl Piece {
    /// The steps at which control can enter it.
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

/// Arranges `steps`, which control enters at `start`. In a loop's body, the jumps back to `start` do not count.
pub fn arrange(edges: &Edges, steps: &Steps, start: ParagraphId, is_loop_body: bool) -> Vec<Piece> {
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
            Some(&head) if heads.len() == 1 => Piece::Loop(head, arrange(edges, part, head, true)),
            _ => dispatcher(edges, part, heads),
        });
        for to in part.iter().flat_map(|&from| graph.neighbors(from)).filter(|to| part_of[to] != at) {
            let next = part_of[&to];
            waiting[next] -= 1;
            ready.extend(parts[next].first().filter(|_| waiting[next] == 0).map(|&first| Reverse((first, next))));
        }
    }
    pieces
}

/// A step that two regions reach heads a region of its own.
pub fn dispatcher(edges: &Edges, steps: &Steps, mut heads: Steps) -> Piece {
    'regions: loop {
        let mut owners = BTreeMap::new();
        for head in heads.clone() {
            let mut pending = vec![head];
            owners.insert(head, head);
            while let Some(from) = pending.pop() {
                for &to in edges[&from].iter().filter(|to| steps.contains(to)) {
                    match owners.get(&to) {
                        _ if heads.contains(&to) => {}
                        Some(&owner) if owner == head => {}
                        Some(_) => {
                            heads.insert(to);
                            continue 'regions;
                        }
                        None => {
                            owners.insert(to, head);
                            pending.push(to);
                        }
                    }
                }
            }
        }
        let region = |head| owners.iter().filter(|&(_, &owner)| owner == head).map(|(&step, _)| step).collect();
        return Piece::Dispatcher(
            heads.into_iter().map(|head| (head, arrange(edges, &region(head), head, false))).collect(),
        );
    }
}
