//! Shares the paragraphs out among the ranges.
//!
//! A range runs a smaller range by calling it, where that means the same as running its paragraphs. A jump from
//! which the range's end cannot be reached leaves it for good, for the range from there to the program's end. A
//! paragraph with a GO TO that two ranges would still both run is given a range of its own if one fits. If none does
//! it is *tangled*: it becomes a function that tells its caller where to go on.

use super::graph::{Extent, Graph};
use crate::model::{ParagraphId, Range};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// How far past a shared paragraph to look for the end of a range of its own.
const LOOK_AHEAD: usize = 32;
const MAX_ROUNDS: usize = 40;

/// Where control goes on, in one range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Step(ParagraphId),
    Return,
    /// The range from this paragraph to the program's end.
    Leave(ParagraphId),
}

pub struct Step {
    /// The smaller range that it calls. Otherwise it runs its paragraph.
    pub range: Option<Range>,
    /// Where each GO TO of the paragraph leads.
    pub jumps: BTreeMap<ParagraphId, Target>,
    pub next: Option<Target>,
}

pub struct Routine {
    pub start: Target,
    pub steps: BTreeMap<ParagraphId, Step>,
}

pub struct Routines {
    pub all: BTreeMap<Range, Routine>,
    /// The ranges that run each paragraph as a step of their own.
    pub users: FxHashMap<ParagraphId, Vec<Range>>,
}

impl Step {
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.jumps.values().copied().chain(self.next)
    }
}

struct Walker<'a> {
    graph: &'a mut Graph,
    /// The last paragraphs of the known ranges, by their first.
    known: &'a FxHashMap<ParagraphId, BTreeSet<ParagraphId>>,
    range: Range,
    /// Nothing for a range to the program's end.
    extent: Option<Rc<Extent>>,
}

/// Whether running `inner`, and then going on after it, means the same within `outer` as running its paragraphs.
fn can_call(graph: &mut Graph, outer: Range, inner: Range) -> bool {
    if inner.last == graph.end() || !graph.returns(inner) {
        return false;
    }
    if outer.last == graph.end() {
        return true;
    }
    let (whole, part) = (graph.extent(outer), graph.extent(inner));
    (inner.last == outer.last || !part.reach.contains(&outer.last)) && part.live.len() < whole.live.len()
}

impl Walker<'_> {
    fn callable(&mut self, first: ParagraphId) -> Option<Range> {
        let lasts = self.known.get(&first).filter(|_| !self.graph.plain)?;
        lasts.iter().rev().map(|&last| Range { first, last }).find(|&inner| can_call(self.graph, self.range, inner))
    }

    fn after(&mut self, paragraph: ParagraphId) -> Target {
        if paragraph == self.range.last { Target::Return } else { self.target(paragraph + 1, false) }
    }

    /// Where control that comes to a paragraph goes, past any that are empty.
    fn target(&mut self, mut at: ParagraphId, is_start: bool) -> Target {
        let end = self.graph.end();
        loop {
            let node = &self.graph.nodes[at];
            let leaves = match &self.extent {
                _ if self.graph.plain || at == self.range.first => false,
                Some(extent) => !extent.live.contains(&at),
                None => {
                    let ends_the_run = node.targets.is_empty() && !node.falls && !is_start;
                    ends_the_run || self.known.get(&at).is_some_and(|lasts| lasts.contains(&end))
                }
            };
            if leaves {
                return Target::Leave(at);
            } else if !node.is_empty() || self.callable(at).is_some() {
                return Target::Step(at);
            } else if at == self.range.last {
                return Target::Return;
            }
            at += 1;
        }
    }

    fn walk(mut self) -> Routine {
        let start = self.target(self.range.first, true);
        let (mut steps, mut pending) = (BTreeMap::new(), vec![start]);
        while let Some(target) = pending.pop() {
            let Target::Step(at) = target else { continue };
            if steps.contains_key(&at) {
                continue;
            }
            let step = match self.callable(at) {
                Some(range) => Step { range: Some(range), jumps: BTreeMap::new(), next: Some(self.after(range.last)) },
                None => {
                    let jumps = self.graph.nodes[at]
                        .targets
                        .clone()
                        .into_iter()
                        .map(|to| (to, self.target(to, false)))
                        .collect();
                    Step { range: None, jumps, next: self.graph.nodes[at].falls.then(|| self.after(at)) }
                }
            };
            pending.extend(step.targets());
            steps.insert(at, step);
        }
        Routine { start, steps }
    }
}

/// Walks every range that `main` leads to. Says whether it met one that was not known.
fn walk_all(
    graph: &mut Graph,
    main: Range,
    known: &mut FxHashMap<ParagraphId, BTreeSet<ParagraphId>>,
) -> (Routines, bool) {
    let (mut routines, mut pending, mut has_grown) =
        (Routines { all: BTreeMap::new(), users: FxHashMap::default() }, vec![main], false);
    let end = graph.end();
    while let Some(range) = pending.pop() {
        if routines.all.contains_key(&range) {
            continue;
        }
        has_grown |= known.entry(range.first).or_default().insert(range.last);
        let extent = (range.last != end).then(|| graph.extent(range));
        let routine = Walker { graph, known, range, extent }.walk();
        for (&at, step) in &routine.steps {
            match step.range {
                Some(inner) => pending.push(inner),
                None => {
                    pending.extend(&graph.nodes[at].ranges);
                    routines.users.entry(at).or_default().push(range);
                }
            }
        }
        for target in routine.steps.values().flat_map(Step::targets).chain([routine.start]) {
            if let Target::Leave(first) = target
                && first != end
            {
                pending.push(Range { first, last: end });
            }
        }
        routines.all.insert(range, routine);
    }
    (routines, has_grown)
}

impl Routines {
    pub fn is_shared(&self, paragraph: ParagraphId) -> bool {
        self.users.get(&paragraph).is_some_and(|users| users.len() > 1)
    }

    /// The first shared paragraphs with a GO TO that each range comes to, apart from those in `tried`.
    fn frontier(&self, tried: &FxHashSet<ParagraphId>) -> BTreeSet<ParagraphId> {
        let mut found = BTreeSet::new();
        for routine in self.all.values() {
            let (mut seen, mut pending) = (FxHashSet::default(), vec![routine.start]);
            while let Some(target) = pending.pop() {
                let Target::Step(at) = target else { continue };
                let step = &routine.steps[&at];
                if !step.jumps.is_empty() && self.is_shared(at) && !tried.contains(&at) {
                    found.insert(at);
                } else if seen.insert(at) {
                    pending.extend(step.targets());
                }
            }
        }
        found
    }
}

pub fn share_out(graph: &mut Graph, main: Range) -> Routines {
    let (mut known, mut tried, end) = (FxHashMap::default(), FxHashSet::default(), graph.end());
    let mut rounds = 0;
    loop {
        let (routines, has_grown) = walk_all(graph, main, &mut known);
        if has_grown && !graph.plain {
            continue;
        }
        let frontier = routines.frontier(&tried);
        rounds += 1;
        if frontier.is_empty() || graph.plain || rounds > MAX_ROUNDS {
            return routines;
        }
        for first in frontier {
            tried.insert(first);
            let users = &routines.users[&first];
            let last = if users.iter().all(|user| user.last == end) {
                Some(end)
            } else {
                let mut lasts = (first..end).take(LOOK_AHEAD).chain(users.iter().map(|user| user.last));
                lasts.find(|&last| {
                    users
                        .iter()
                        .all(|&user| user == Range { first, last } || can_call(graph, user, Range { first, last }))
                })
            };
            known.entry(first).or_default().extend(last);
        }
    }
}
