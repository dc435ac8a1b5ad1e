//! Makes a function of each range, and of each paragraph and each self-contained stretch that a range runs.

use super::graph::Graph;
use super::order::{self, Edges, Piece};
use super::routines::{Routine, Routines, Step, Target};
use super::structure::{self, Bodies};
use super::{Flow, Function, tidy};
use crate::model::{self, Arm, Block, FunctionId, Kind, ParagraphId, Pattern, Program, Range, Stmt, Subject};
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

struct Builder<'a> {
    program: &'a Program,
    graph: &'a Graph,
    routines: &'a Routines,
    functions: Vec<Function>,
    of_range: FxHashMap<Range, FunctionId>,
    of_paragraph: FxHashMap<ParagraphId, FunctionId>,
    /// The paragraphs that some function holds.
    placed: FxHashSet<ParagraphId>,
}

pub fn build(program: &Program, graph: &Graph, routines: &Routines, main: Range) -> Flow {
    let of_range = routines.all.keys().copied().zip(0..).collect();
    let functions = routines.all.keys().map(|range| Function { first: range.first, ..Function::default() }).collect();
    let mut builder = Builder {
        program,
        graph,
        routines,
        functions,
        of_range,
        of_paragraph: FxHashMap::default(),
        placed: FxHashSet::default(),
    };
    for (range, routine) in &routines.all {
        builder.routine(*range, routine);
    }
    builder.keep_unreached();
    let entry = builder.of_range[&main];
    let Builder { mut functions, placed, .. } = builder;
    let landings = break_cycles(&mut functions, routines.all.len());
    if !functions.iter().any(|function| model::contains(&function.body, |kind| *kind == Kind::Finish(entry))) {
        model::substitute(&mut functions[entry].body, &mut |kind| {
            (*kind == Kind::Goback).then(|| vec![Kind::Return.into()])
        });
    }
    functions.iter_mut().for_each(|function| tidy::function(&mut function.body));
    let unreached =
        (0..graph.end()).filter(|id| !placed.contains(id) && program.paragraphs[*id].is_written_here()).collect();
    Flow { functions, entry, landings, unreached }
}

/// Turns each call that never comes back and could come round again into a jump, so that the stack does not grow.
/// The first `ranges` functions are those of ranges.
fn break_cycles(functions: &mut [Function], ranges: usize) -> Vec<(ParagraphId, FunctionId)> {
    let cycles = |functions: &[Function]| {
        let mut calls = DiGraphMap::<FunctionId, ()>::new();
        for (caller, function) in functions.iter().enumerate() {
            model::walk(&function.body, &mut |stmt| {
                if let Kind::Invoke(callee) | Kind::Finish(callee) | Kind::Match(Subject::Flow(callee), _) = stmt.kind {
                    calls.add_edge(caller, callee, ());
                }
            });
        }
        let mut parts = petgraph::algo::kosaraju_scc(&calls);
        parts.retain(|part| part.len() > 1 || calls.contains_edge(part[0], part[0]));
        parts
    };
    let mut landings = BTreeMap::new();
    for cycle in cycles(functions) {
        let firsts: FxHashMap<_, _> =
            cycle.iter().filter(|&&id| id < ranges).map(|&id| (id, functions[id].first)).collect();
        for &id in &cycle {
            model::walk_mut(&mut functions[id].body, &mut |stmt| {
                if let Kind::Finish(callee) = stmt.kind
                    && let Some(&first) = firsts.get(&callee)
                {
                    landings.insert(first, callee);
                    stmt.kind = Kind::Jump(first);
                }
            });
        }
    }
    cycles(functions).into_iter().flatten().for_each(|id| functions[id].is_recursive = true);
    Vec::from_iter(landings)
}

impl Builder<'_> {
    fn leave(&self, first: ParagraphId) -> Kind {
        let end = self.graph.end();
        if first == end { Kind::Goback } else { Kind::Finish(self.of_range[&Range { first, last: end }]) }
    }

    fn go(&self, target: Target) -> Block {
        let kind = match target {
            Target::Step(step) => Kind::GoTo(step),
            Target::Return => Kind::Return,
            Target::Leave(first) => self.leave(first),
        };
        vec![kind.into()]
    }

    /// A paragraph's statements, with each PERFORM a call and each GO TO what `go` makes of it.
    fn statements(&self, paragraph: ParagraphId, go: impl Fn(ParagraphId) -> Block) -> Block {
        let mut body = self.graph.nodes[paragraph].body.clone();
        model::substitute(&mut body, &mut |kind| match *kind {
            Kind::Perform(range) => Some(vec![Kind::Invoke(self.of_range[&range]).into()]),
            Kind::Jump(first) => Some(vec![self.leave(first).into()]),
            Kind::GoTo(target) => Some(go(target)),
            _ => None,
        });
        body
    }

    fn add(&mut self, function: Function) -> FunctionId {
        self.placed.extend(&function.heads);
        self.functions.push(function);
        self.functions.len() - 1
    }

    /// The function that runs one paragraph alone.
    fn paragraph(&mut self, first: ParagraphId) -> FunctionId {
        if let Some(&function) = self.of_paragraph.get(&first) {
            return function;
        }
        let body = self.statements(first, |target| vec![Kind::Yield(target).into()]);
        let yields = !self.graph.nodes[first].targets.is_empty();
        let function = self.add(Function { first, heads: vec![first], body, yields, ..Function::default() });
        self.of_paragraph.insert(first, function);
        function
    }

    /// The statements of one step. A paragraph with no GO TO stays a function of its own, unless it starts its range.
    fn step(&mut self, at: ParagraphId, step: &Step, may_merge: bool) -> Block {
        let is_own = !self.routines.is_shared(at);
        let mut body = if let Some(range) = step.range {
            vec![Kind::Invoke(self.of_range[&range]).into()]
        } else if at == self.graph.end() {
            vec![Kind::Goback.into()]
        } else if is_own && if step.jumps.is_empty() { may_merge } else { !self.graph.plain } {
            self.placed.insert(at);
            [vec![Kind::Heading(at).into()], self.statements(at, |target| self.go(step.jumps[&target]))].concat()
        } else if step.jumps.is_empty() {
            let function = self.paragraph(at);
            vec![if step.next.is_some() { Kind::Invoke(function) } else { Kind::Finish(function) }.into()]
        } else {
            let arm = |(&to, &target)| Arm { patterns: vec![Pattern::Paragraph(to)], body: self.go(target) };
            let mut arms: Vec<Arm> = step.jumps.iter().map(arm).collect();
            arms.extend(step.next.map(|_| Arm { patterns: Vec::new(), body: Vec::new() }));
            vec![Kind::Match(Subject::Flow(self.paragraph(at)), arms).into()]
        };
        body.extend(step.next.map(|next| self.go(next)).unwrap_or_default());
        body
    }

    fn routine(&mut self, range: Range, routine: &Routine) {
        let mut body = self.go(routine.start);
        if let Target::Step(start) = routine.start {
            // The first paragraph of a section keeps its own name, unless it is the only one or that is only a code.
            let name = self.program.paragraphs[start].name.as_deref().unwrap_or_default();
            let is_code = name.split(|c: char| !c.is_ascii_alphabetic()).all(|word| word.len() < 3);
            let may_merge = |at| at == start && (start == range.first || is_code || routine.steps.len() == 1);
            let mut bodies: Bodies =
                routine.steps.iter().map(|(&at, step)| (at, self.step(at, step, may_merge(at)))).collect();
            let successors = |step: &Step| {
                step.targets()
                    .filter_map(|target| if let Target::Step(to) = target { Some(to) } else { None })
                    .collect()
            };
            let edges: Edges = routine.steps.iter().map(|(&at, step)| (at, successors(step))).collect();
            let pieces = order::pieces(&edges, start, self.graph.plain);
            body = self.stretches(&pieces, routine, &mut bodies);
            if matches!(pieces[0], Piece::Dispatcher(_)) {
                body.insert(0, Kind::Dispatch(start).into());
            }
        }
        let (id, is_whole) = (self.of_range[&range], self.program.paragraphs[range.last].name.is_none());
        let mut function = headed(range.first, body);
        if self.graph.nodes[range.first].is_empty() && self.placed.insert(range.first) {
            function.heads.insert(0, range.first);
            function.body.splice(..0, self.graph.nodes[range.first].body.clone());
        }
        function.last = Some(range.last).filter(|&last| last != range.first && !is_whole);
        if let Some(last) = function
            .last
            .filter(|&last| self.graph.nodes[last].is_empty() && self.program.paragraphs[last].comments.is_empty())
        {
            self.placed.extend(self.graph.nodes[last].body.is_empty().then_some(last));
        }
        self.functions[id] = function;
    }

    /// Cuts a range where no jump crosses. Each later stretch that holds paragraphs becomes a function.
    fn stretches(&mut self, pieces: &[Piece], routine: &Routine, bodies: &mut Bodies) -> Block {
        let position: FxHashMap<_, _> = pieces
            .iter()
            .enumerate()
            .flat_map(|(at, piece)| piece.steps().into_iter().map(move |step| (step, at)))
            .collect();
        let (mut body, mut first, mut furthest) = (Vec::new(), 0, 0);
        for (at, piece) in pieces.iter().enumerate() {
            let reached =
                piece.steps().into_iter().flat_map(|step| routine.steps[&step].targets()).map(|target| match target {
                    Target::Step(step) => position[&step],
                    Target::Return => pieces.len(),
                    Target::Leave(_) => 0,
                });
            furthest = reached.fold(furthest, usize::max);
            let next = pieces.get(at + 1).map(Piece::entries);
            if furthest > at + 1 || next.as_ref().is_some_and(|entries| entries.len() > 1) {
                continue;
            }
            let (mut code, start) = (structure::sequence(&pieces[first..=at], bodies), pieces[first].entries()[0]);
            let is_inline = first == 0
                || !model::contains(&code, |kind| matches!(kind, Kind::Heading(heading) if *heading == start));
            let label = model::Label::Before(next.as_ref().map_or(start, |entries| entries[0]));
            let leave = if is_inline { Kind::Break(label) } else { Kind::Return };
            model::substitute(&mut code, &mut |kind| matches!(kind, Kind::GoTo(_)).then(|| vec![leave.clone().into()]));
            if is_inline {
                body.extend(tidy::labelled(label, code));
            } else {
                let comes_back = model::contains(&code, |kind| *kind == Kind::Return);
                let function = self.add(headed(start, code));
                body.push(if comes_back { Kind::Invoke(function) } else { Kind::Finish(function) }.into());
            }
            first = at + 1;
        }
        body
    }

    /// Translates the paragraphs that nothing reaches, as far as that needs no new range.
    fn keep_unreached(&mut self) {
        let graph = self.graph;
        let is_spare = |builder: &Self, id: ParagraphId| {
            let node = &graph.nodes[id];
            !builder.placed.contains(&id)
                && builder.program.paragraphs[id].is_written_here()
                && !node.is_empty()
                && node.targets.is_empty()
        };
        let mut spare: BTreeSet<_> = (0..graph.end()).filter(|&id| is_spare(self, id)).collect();
        loop {
            let is_built = |range: &Range| {
                self.of_range.contains_key(range) || (range.first == range.last && spare.contains(&range.first))
            };
            let kept: BTreeSet<_> =
                spare.iter().copied().filter(|&id| graph.nodes[id].ranges.iter().all(is_built)).collect();
            if std::mem::replace(&mut spare, kept).len() == spare.len() {
                break;
            }
        }
        self.of_range.extend(spare.iter().map(|&id| Range { first: id, last: id }).zip(self.functions.len()..));
        for first in spare {
            let body = self.statements(first, |_| Vec::new());
            self.add(Function { first, heads: vec![first], body, is_unreached: true, ..Function::default() });
        }
    }
}

/// A function whose doc comment takes the place of its first heading.
fn headed(first: ParagraphId, mut body: Block) -> Function {
    fn take(block: &mut Block) -> Option<ParagraphId> {
        match block.first_mut().map(|stmt: &mut Stmt| &mut stmt.kind)? {
            &mut Kind::Heading(heading) => Some((block.remove(0), heading).1),
            Kind::Loop(_, _, body) | Kind::Labelled(_, body) => take(body),
            _ => None,
        }
    }
    Function { first, heads: Vec::from_iter(take(&mut body)), body, ..Function::default() }
}
