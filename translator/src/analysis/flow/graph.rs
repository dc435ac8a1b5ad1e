//! The graph of paragraphs, and what each range can reach in it.

use super::tidy;
use crate::model::{self, Block, Kind, ParagraphId, Program, Range};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub struct Node {
    pub body: Block,
    /// The targets of its GO TOs.
    pub targets: Vec<ParagraphId>,
    /// The ranges that it performs, and those that it enters never to come back.
    pub ranges: Vec<Range>,
    /// Whether control can reach its end.
    pub falls: bool,
}

pub struct Extent {
    /// The paragraphs that can run before the range ends.
    pub reach: FxHashSet<ParagraphId>,
    /// Those of them from which its end can still be reached.
    pub live: FxHashSet<ParagraphId>,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    pub plain: bool,
    extents: FxHashMap<Range, Rc<Extent>>,
}

impl Node {
    fn new(mut body: Block, end: ParagraphId) -> Self {
        tidy::fold_constants(&mut body);
        tidy::drop_unreachable(&mut body);
        let (mut targets, mut ranges) = (BTreeSet::new(), BTreeSet::new());
        model::walk(&body, &mut |stmt| match stmt.kind {
            Kind::GoTo(target) => _ = targets.insert(target),
            Kind::Perform(range) => _ = ranges.insert(range),
            Kind::Jump(first) => _ = ranges.insert(Range { first, last: end }),
            _ => {}
        });
        Self { falls: model::completes(&body), body, targets: Vec::from_iter(targets), ranges: Vec::from_iter(ranges) }
    }

    pub fn is_empty(&self) -> bool {
        model::is_idle(&self.body)
    }
}

impl Graph {
    /// Every PERFORM is first taken to come back. One that cannot becomes a jump, which may show that others cannot.
    pub fn new(program: &Program, plain: bool) -> Self {
        let end = program.paragraphs.len() - 1;
        let nodes = program.paragraphs.iter().map(|paragraph| Node::new(paragraph.body.clone(), end)).collect();
        let mut graph = Self { nodes, plain, extents: FxHashMap::default() };
        let mut performers = BTreeMap::<Range, Vec<ParagraphId>>::new();
        for (at, node) in graph.nodes.iter().enumerate() {
            for &range in node.ranges.iter().filter(|range| range.last != end) {
                performers.entry(range).or_default().push(at);
            }
        }
        // The ranges that can run each paragraph. They only get fewer.
        let mut runners = vec![Vec::new(); end + 1];
        for &range in performers.keys() {
            graph.extent(range).reach.iter().for_each(|&at| runners[at].push(range));
        }
        let mut pending: BTreeSet<Range> = performers.keys().copied().collect();
        loop {
            let endless: FxHashSet<Range> = pending.into_iter().filter(|&range| !graph.returns(range)).collect();
            if endless.is_empty() {
                return graph;
            }
            let changed: BTreeSet<_> = endless.iter().filter_map(|range| performers.remove(range)).flatten().collect();
            for &at in &changed {
                let mut body = std::mem::take(&mut graph.nodes[at].body);
                model::substitute(&mut body, &mut |kind| match kind {
                    Kind::Perform(range) if endless.contains(range) => Some(vec![Kind::Jump(range.first).into()]),
                    _ => None,
                });
                graph.nodes[at] = Node::new(body, end);
            }
            pending = changed.iter().flat_map(|&at| &runners[at]).copied().collect();
            pending.iter().for_each(|range| drop(graph.extents.remove(range)));
        }
    }

    /// The paragraph that ends the program. A range up to it never comes back.
    pub fn end(&self) -> ParagraphId {
        self.nodes.len() - 1
    }

    pub fn returns(&mut self, range: Range) -> bool {
        self.extent(range).live.contains(&range.first)
    }

    pub fn extent(&mut self, range: Range) -> Rc<Extent> {
        let nodes = &self.nodes;
        self.extents.entry(range).or_insert_with(|| Rc::new(measure(nodes, range))).clone()
    }
}

fn measure(nodes: &[Node], range: Range) -> Extent {
    let (mut reach, mut pending) = (FxHashSet::from_iter([range.first]), vec![range.first]);
    let mut sources = FxHashMap::<ParagraphId, Vec<ParagraphId>>::default();
    while let Some(at) = pending.pop() {
        let next = (nodes[at].falls && at != range.last).then_some(at + 1);
        for target in nodes[at].targets.iter().copied().chain(next) {
            sources.entry(target).or_default().push(at);
            pending.extend(reach.insert(target).then_some(target));
        }
    }
    let mut live = FxHashSet::default();
    pending.extend((reach.contains(&range.last) && nodes[range.last].falls).then_some(range.last));
    while let Some(at) = pending.pop() {
        if live.insert(at) {
            pending.extend(sources.get(&at).into_iter().flatten());
        }
    }
    Extent { reach, live }
}
