//! Follows the ranges of the integers through a program's functions.

use super::effects::{Catalogue, Variables, initial_value, whole_item};
use super::findings::Finding;
use super::ranges::{Cause, End, Range, Side, State, join};
use super::sums::is_blank;
use crate::analysis::flow::{Flow, Function};
use crate::model::{Arm, Expr, FunctionId, ItemId, Kind, Label, Stmt, Subject};
use cobol_syntax::ast::{Operator, Relation};
use rustc_hash::FxHashMap;

/// From how many different states a function is followed. After that it is followed from one in which nothing is known.
const MOST_CONTEXTS: usize = 12;
/// How many of the later tests of a condition may be the guard of a read.
const MOST_GUARDS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Break(Label),
    Continue(Label),
    Return,
    Yield,
}

/// The states in which a function comes back, and in which it leaves a GO TO to its caller.
type Outcome = [Option<State>; 2];

/// A test that comes later in a condition, and what it must give for the earlier ones to matter.
pub type Guard<'e> = (&'e Expr, bool);

pub struct Walk<'a> {
    pub variables: &'a Variables<'a>,
    pub functions: &'a [Function],
    pub effects: Catalogue<'a>,
    /// Whether this is the first pass over a loop, which only finds how far it goes.
    pub is_trial: bool,
    /// The jumps that have not yet come to their targets.
    pub exits: Vec<(Exit, State)>,
    pub findings: Vec<Finding>,
    /// The items that the running loops step, for which no scan has been found yet.
    pub unreported: Vec<ItemId>,
    /// The branches that set the flag of a running loop, and so lead to no further round.
    pub last_branches: Vec<&'a [Stmt]>,
    contexts: FxHashMap<(FunctionId, bool), FxHashMap<State, Outcome>>,
}

/// With `starts_afresh`, the program is taken to find its items as their VALUE clauses give them.
pub fn findings(variables: &Variables<'_>, flow: &Flow, starts_afresh: bool) -> Vec<Finding> {
    let functions = &flow.functions[..];
    let (effects, contexts) = (Catalogue::new(variables, functions), FxHashMap::default());
    let mut walk = Walk {
        variables,
        functions,
        effects,
        is_trial: false,
        exits: Vec::new(),
        findings: Vec::new(),
        unreported: Vec::new(),
        last_branches: Vec::new(),
        contexts,
    };
    let mut start = State::default();
    for &item in variables.integers.iter().filter(|_| starts_afresh) {
        start.0.extend(initial_value(variables.data, item).map(|value| (item, Range::exactly(value))));
    }
    walk.call(flow.entry, start);
    for id in (0..functions.len()).filter(|&id| !functions[id].is_unreached) {
        if !walk.contexts.contains_key(&(id, false)) {
            walk.call(id, State::default());
        }
    }
    walk.findings
}

impl<'a> Walk<'a> {
    fn call(&mut self, id: FunctionId, mut state: State) -> Outcome {
        let effects = self.effects.of_function(id);
        let mut given = State(state.0.extract_if(.., |item, _| effects.mentions.contains(item)).collect());
        state.0.retain(|item, _| !effects.changes.contains_key(item));
        let contexts = self.contexts.entry((id, self.is_trial)).or_default();
        if contexts.len() >= MOST_CONTEXTS && !contexts.contains_key(&given) {
            state.0.extend(
                std::mem::take(&mut given).0.into_iter().filter(|(item, _)| !effects.changes.contains_key(item)),
            );
        }
        let outcome = match contexts.get(&given) {
            Some(known) => known.clone(),
            None => {
                // A function that comes round to itself finds this.
                contexts.insert(given.clone(), [Some(State::default()), Some(State::default())]);
                let outer = std::mem::take(&mut self.exits);
                let end = self.block(&self.functions[id].body, Some(given.clone()));
                let is_flagged = |item| effects.flags_besides(item);
                let outcome = [self.arrive(Exit::Return, end, is_flagged), self.arrive(Exit::Yield, None, is_flagged)];
                self.exits = outer;
                self.contexts.entry((id, self.is_trial)).or_default().insert(given, outcome.clone());
                outcome
            }
        };
        outcome.map(|left| Some(State(state.0.clone().into_iter().chain(left?.0).collect())))
    }

    /// Joins the jumps that come to one place with the state that falls into it.
    pub fn arrive(&mut self, exit: Exit, state: Option<State>, is_flagged: impl Fn(ItemId) -> bool) -> Option<State> {
        let arrivals = self.exits.extract_if(.., |(other, _)| *other == exit);
        arrivals.fold(state, |joined, (_, state)| join(joined, Some(state), &is_flagged))
    }

    pub fn block(&mut self, block: &'a [Stmt], state: Option<State>) -> Option<State> {
        block.iter().try_fold(state?, |state, stmt| self.statement(stmt, state))
    }

    fn leave(&mut self, exit: Exit, state: Option<State>) -> Option<State> {
        self.exits.extend(state.map(|state| (exit, state)));
        None
    }

    fn statement(&mut self, stmt: &'a Stmt, mut state: State) -> Option<State> {
        match &stmt.kind {
            Kind::If(condition, then, otherwise) => {
                let [if_true, if_false] = self.test(condition, state.clone(), &[]);
                let (if_true, if_false) = (self.changing(stmt, if_true), self.changing(stmt, if_false));
                let ends = [(then, if_true), (otherwise, if_false)].map(|(branch, start)| {
                    let end = self.block(branch, start);
                    end.filter(|_| !self.last_branches.iter().any(|&last| std::ptr::eq(last, &branch[..])))
                });
                self.merge(stmt, &state, ends.into())
            }
            Kind::Match(subject, arms) => self.selection(stmt, subject, arms, state),
            Kind::Loop(label, repeat, body) => self.repetition(stmt, *label, repeat, body, state),
            Kind::Labelled(label, body) => {
                let (effects, end) = (self.effects.of(stmt), self.block(body, Some(state)));
                self.arrive(Exit::Break(*label), end, |item| effects.flags_besides(item))
            }
            Kind::Break(label) => self.leave(Exit::Break(*label), Some(state)),
            Kind::Continue(label) => self.leave(Exit::Continue(*label), Some(state)),
            Kind::Return => self.leave(Exit::Return, Some(state)),
            Kind::Yield(_) => self.leave(Exit::Yield, Some(state)),
            Kind::Invoke(callee) => {
                let [returned, yielded] = self.call(*callee, state);
                join(returned, yielded, |_| true)
            }
            Kind::Finish(callee) => {
                let [returned, _] = self.call(*callee, state);
                self.leave(Exit::Return, returned)
            }
            Kind::StopRun | Kind::Goback | Kind::ExitProgram | Kind::Jump(_) => None,
            _ => {
                stmt.exprs().into_iter().for_each(|expr| self.inspect(expr, &mut state, &[]));
                self.changing(stmt, Some(state))
            }
        }
    }

    /// The state after the stores that a statement makes itself.
    pub fn changing(&self, stmt: &Stmt, state: Option<State>) -> Option<State> {
        let (variables, mut state) = (self.variables, state?);
        let mut stores = Vec::from_iter(variables.assignment(stmt).map(|(item, value)| {
            let sum = variables.sum(&value, &state);
            let is_step = sum.single() == Some((item, 1));
            let is_signed = variables.data[item].format().is_some_and(|format| format.is_signed());
            let mut range = Range::from_fn(|side| match sum.end(side, &state) {
                End::At(1.., cause) if side == Side::Low && !is_signed => End::At(0, cause),
                End::At(end, Some(Cause::Counted)) if sum.varying(&state) > 1 => End::At(end, None),
                End::Past(_) if !is_step => End::Unknown,
                end => end,
            });
            range.stride =
                sum.single().and_then(|(from, factor)| state.of(from).stride?.checked_mul(factor.checked_abs()?));
            (item, range)
        }));
        for expr in stmt.exprs() {
            expr.walk(&mut |expr| {
                if let Expr::Chain(_, start, steps) = expr {
                    stores.extend(variables.counts_of(start, steps, &state));
                }
            });
        }
        stores.extend(variables.zeroed_by(stmt).into_iter().map(|item| (item, Range::exactly(0))));
        variables.changed_by(stmt).into_iter().for_each(|item| _ = state.0.remove(&item));
        stores.into_iter().for_each(|(item, range)| state.set(item, range));
        Some(state)
    }

    /// Joins the branches of a statement. A test is no limit to a running item if all branches go on and set no flag.
    fn merge(&mut self, stmt: &'a Stmt, before: &State, ends: Vec<Option<State>>) -> Option<State> {
        let (effects, all_go_on) = (self.effects.of(stmt), ends.iter().all(Option::is_some));
        let mut joined =
            ends.into_iter().reduce(|one, other| join(one, other, |item| effects.flags_besides(item)))??;
        for (&item, old) in before.0.iter().filter(|(item, _)| all_go_on && !effects.changes.contains_key(item)) {
            let mut range = joined.of(item);
            for side in Side::BOTH.into_iter().filter(|_| !effects.flags_besides(item)) {
                if matches!(old[side], End::Running(..)) {
                    range[side] = range[side].join(old[side]);
                }
            }
            range.stride = old.stride.filter(|_| range[Side::Low] == old[Side::Low]);
            joined.set(item, range);
        }
        Some(joined)
    }

    fn selection(&mut self, stmt: &'a Stmt, subject: &Subject, arms: &'a [Arm], mut state: State) -> Option<State> {
        let [last, others] = match subject {
            Subject::Flow(callee) => {
                let [returned, yielded] = self.call(*callee, state.clone());
                [returned.or_else(|| yielded.clone()), yielded]
            }
            Subject::Value(value) => {
                self.inspect(value, &mut state, &[]);
                // The patterns are the guards of an item that is matched.
                if let Some((item, _)) = self.variables.sum(value, &state).single() {
                    state.0.remove(&item);
                }
                let state = self.changing(stmt, Some(state.clone()));
                [state.clone(), state]
            }
            Subject::Altered(_) | Subject::Dispatcher => [Some(state.clone()), Some(state.clone())],
        };
        let start = |at: usize| if at + 1 == arms.len() { last.clone() } else { others.clone() };
        let ends = arms.iter().enumerate().map(|(at, arm)| self.block(&arm.body, start(at))).collect();
        self.merge(stmt, &state, ends)
    }

    /// Looks at the reads of a condition, and gives the states in which it is true and false.
    pub fn test(&mut self, condition: &Expr, mut state: State, later: &[Guard<'_>]) -> [Option<State>; 2] {
        let variables = self.variables;
        match condition {
            Expr::Not(inner) => {
                let [if_true, if_false] = self.test(inner, state, later);
                [if_false, if_true]
            }
            Expr::Binary(left, operator @ (Operator::And | Operator::Or), right) => {
                let goes_on = *operator == Operator::And;
                let nearest = &later[later.len().saturating_sub(MOST_GUARDS - 1)..];
                let mut first = self.test(left, state, &[nearest, &[(right, goes_on)]].concat());
                let (open, decided) = if goes_on { (0, 1) } else { (1, 0) };
                let mut both = first[open].take().map_or([None, None], |state| self.test(right, state, later));
                both[decided] = join(first[decided].take(), both[decided].take(), |_| false);
                both
            }
            Expr::Condition(name, place, _) if variables.follows(place.item) => {
                self.test(&variables.data.condition_test(*name, &place.read()), state, later)
            }
            Expr::Bool(truth) => [truth.then(|| state.clone()), (!truth).then_some(state)],
            _ => {
                self.inspect(condition, &mut state, later);
                let Expr::Compare(left, relation, right) = condition else { return [Some(state.clone()), Some(state)] };
                let text = whole_item(left).filter(|&item| is_blank(right) && variables.follows(item));
                let difference = variables.sum(left, &state).plus(&variables.sum(right, &state), -1);
                [*relation, relation.negated()].map(|relation| {
                    let mut state = state.clone();
                    match (text.filter(|item| !variables.integers.contains(item)), relation) {
                        (Some(item), Relation::NotEqual | Relation::Greater) => state.set(item, Range::exactly(1)),
                        (Some(_), _) => {}
                        (None, _) => return difference.assuming(relation, state),
                    }
                    Some(state)
                })
            }
        }
    }

    /// The state in which each of some tests gives what it must.
    pub fn guarded(&mut self, state: &State, guards: &[Guard<'_>]) -> Option<State> {
        let was_trial = std::mem::replace(&mut self.is_trial, true);
        let guarded = guards.iter().rev().try_fold(state.clone(), |state, &(guard, truth)| {
            let [if_true, if_false] = self.test(guard, state, &[]);
            if truth { if_true } else { if_false }
        });
        self.is_trial = was_trial;
        guarded
    }
}
