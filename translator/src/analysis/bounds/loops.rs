//! How far a loop takes the items that it steps.
//!
//! A trial pass starts each such item with no limit, and sees what the tests have made of that when the loop comes
//! round. The real pass starts from there. An item that is still without limit, and through which the loop looks at
//! data, makes it a *scan*.

use super::effects::{Change, Effects, bounds_in, callee, stored_item, whole_item};
use super::ranges::{Cause, End, Range, Scan, Side, State, join};
use super::sums::is_blank;
use super::walk::{Exit, Walk};
use crate::model::{self, Expr, ItemId, Kind, Label, Repeat, Stmt};
use cobol_syntax::ast::{Operator, Relation};

fn mentions(condition: &Expr, item: ItemId) -> bool {
    condition.any(|expr| expr.access().is_some_and(|(place, _)| place.item == item))
}

/// Whether a condition compares an item itself, and does not just use it as a subscript.
fn compares(condition: &Expr, item: ItemId) -> bool {
    let mut found = whole_item(condition) == Some(item);
    if condition.access().is_none() {
        condition.each_operand(&mut |operand| found = found || compares(operand, item));
    }
    found
}

fn is_low(literal: &Expr) -> bool {
    matches!(literal, Expr::Path("LOW_VALUES" | "ZEROS" | "Address::NULL") | Expr::Integer(..=0))
        || matches!(literal, Expr::Text(bytes) | Expr::Bytes(bytes) if bytes.iter().all(|&byte| byte == 0))
}

impl<'a> Walk<'a> {
    pub fn repetition(
        &mut self,
        stmt: &'a Stmt,
        label: Label,
        repeat: &Repeat,
        body: &'a [Stmt],
        mut entry: State,
    ) -> Option<State> {
        if let Repeat::For(_, values) | Repeat::Passes(values) = repeat {
            self.inspect(values, &mut entry, &[]);
        }
        let outer = self.last_branches.len();
        let (effects, endings) = (self.effects.of(stmt), self.endings(repeat, body));
        let controls = |item: ItemId| endings.iter().any(|ending| mentions(ending, item));
        let (mut head, mut stepped) = (entry.clone(), Vec::new());
        for (&item, &(change, side)) in &effects.changes {
            let (start, mut range) = (entry.of(item), Range::default());
            if change != Change::Other && !matches!(label, Label::Dispatcher(_)) {
                range[side.opposite()] = match start[side.opposite()] {
                    End::At(end, Some(_)) if controls(item) && start.value().is_some() => {
                        End::At(end, Some(Cause::Counted))
                    }
                    end if controls(item) => end,
                    end => end.doubted(),
                };
                if let Change::Step(by) = change
                    && by != 0
                    && (by.saturating_abs() == 1 || start.value().is_some())
                {
                    range[side] = End::Running(Scan::Stoppable, None);
                    range.stride = Some(by.saturating_abs()).filter(|&stride| stride > 1);
                    stepped.push((item, side));
                }
            }
            head.set(item, range);
        }
        let mut around = None;
        if !self.is_trial && !stepped.is_empty() {
            let pending = self.exits.len();
            self.is_trial = true;
            [around, _] = self.round(stmt, label, repeat, body, head.clone());
            let rounds = self.rounds(repeat, &entry);
            let once = rounds.and_then(|_| self.round(stmt, label, repeat, body, entry.clone())[0].take());
            self.is_trial = false;
            self.exits.truncate(pending);
            for &(item, side) in &stepped {
                let (start, mut range) = (entry.of(item), head.of(item));
                let last = rounds.zip(once.as_ref()).and_then(|(rounds, once)| {
                    let step = once.of(item).value()?.checked_sub(start.value()?)?;
                    start.value()?.checked_add(step.checked_mul(rounds - 1)?)
                });
                // Another counter is a guard too, unless it is tested after the read.
                let mut guards = endings.iter().take_while(|ending| !bounds_in(ending).contains(&item));
                let is_counted = matches!(repeat, Repeat::For(..))
                    || guards.any(|guard| stepped.iter().any(|&(counter, _)| compares(guard, counter)));
                range[side] = match around.as_ref().map_or(start[side], |around| around.of(item)[side]) {
                    End::Running(..) if let Some(last) = last => End::At(side.outward(last), Some(Cause::Counted)),
                    End::Running(..) if is_counted => End::Unknown,
                    End::Running(..) => {
                        self.scan(item, &endings, &effects).map_or(End::Unknown, |scan| End::Running(scan, None))
                    }
                    end if matches!(start[side], End::At(..)) => end.join(start[side]),
                    end => end,
                };
                head.set(item, range);
            }
        }
        self.unreported.extend(stepped.iter().map(|&(item, _)| item));
        let [_, left] = self.round(stmt, label, repeat, body, head);
        self.unreported.retain(|item| stepped.iter().all(|(own, _)| own != item));
        self.last_branches.truncate(outer);
        Some(self.after(&effects, &entry, around.as_ref(), left?, controls))
    }

    /// How often a PERFORM TIMES runs, if that is known and it does.
    fn rounds(&self, repeat: &Repeat, state: &State) -> Option<i64> {
        let Repeat::For(_, count @ Expr::Call("times", _)) = repeat else { return None };
        let count = self.variables.sum(count, state);
        Range::from_fn(|side| count.end(side, state)).value().filter(|&rounds| rounds > 0)
    }

    /// The states in which one round comes back to the head, and in which it ends the loop.
    fn round(
        &mut self,
        stmt: &'a Stmt,
        label: Label,
        repeat: &Repeat,
        body: &'a [Stmt],
        head: State,
    ) -> [Option<State>; 2] {
        let [inside, outside] = match repeat {
            Repeat::While(condition) => self.test(condition, head, &[]).map(|state| self.changing(stmt, state)),
            Repeat::Forever => [Some(head), None],
            _ => [Some(head.clone()), Some(head)],
        };
        let (effects, end) = (self.effects.of(stmt), self.block(body, inside));
        let around = self.arrive(Exit::Continue(label), end, |item| effects.flags_besides(item));
        let left = self.arrive(Exit::Break(label), None, |_| false);
        [around, join(outside, left, |_| false)]
    }

    /// The state after a loop.
    fn after(
        &self,
        effects: &Effects,
        entry: &State,
        around: Option<&State>,
        mut left: State,
        controls: impl Fn(ItemId) -> bool,
    ) -> State {
        for &item in effects.mentions.iter().filter(|item| !effects.changes.contains_key(item)) {
            left.set(item, entry.of(item));
        }
        for (&item, &(change, _)) in &effects.changes {
            let (start, end) = (entry.of(item), left.of(item));
            let is_flagged = effects.flags_besides(item) || effects.has_input;
            let mut range = Range::from_fn(|side| match end[side] {
                End::Running(_, last) => last.map_or(End::Unknown, |last| End::At(last, Some(Cause::Left))),
                End::At(end, cause) => {
                    End::At(end, cause.filter(|_| !is_flagged && controls(item)).and(Some(Cause::Left)))
                }
                End::Past(_) | End::Unknown => End::Unknown,
            });
            // An item that a loop sets or counts up only when it finds something is still zero when it finds nothing.
            let may_skip = change == Change::Other
                || around.is_some_and(|around| matches!(around.of(item)[Side::Low], End::At(0, _)));
            if start == Range::exactly(0) && may_skip && !is_flagged && !controls(item) && !effects.probes.is_empty() {
                range[Side::Low] = start[Side::Low];
            }
            left.set(item, range);
        }
        left
    }

    /// The conditions on which a loop ends. A test that sets the loop's flag stands for that flag.
    fn endings(&mut self, repeat: &Repeat, body: &'a [Stmt]) -> Vec<Expr> {
        let mut own = Vec::new();
        if let Repeat::While(condition) = repeat {
            alternatives(condition.clone().negated(), &mut own);
        }
        let (mut found, mut flags) = (Vec::new(), Vec::new());
        let functions = self.functions;
        let performed = body.iter().filter_map(callee).flat_map(|callee| &functions[callee].body);
        let mut pending: Vec<_> =
            body.iter().map(|stmt| (stmt, true)).chain(performed.map(|stmt| (stmt, false))).collect();
        pending.reverse();
        while let Some((stmt, is_own)) = pending.pop() {
            if let Kind::If(condition, then, otherwise) = &stmt.kind {
                for (branch, condition) in [(then, condition.clone()), (otherwise, condition.clone().negated())] {
                    let is_tested = |flag: &ItemId| own.iter().any(|ending| mentions(ending, *flag));
                    let set = branch
                        .iter()
                        .filter_map(stored_item)
                        .find(|flag| is_tested(flag) && !self.variables.integers.contains(flag));
                    let goes_round = branch.last().is_some_and(|last| matches!(last.kind, Kind::Continue(_)));
                    match () {
                        () if set.is_some() || (is_own && !model::completes(branch) && !goes_round) => {
                            alternatives(condition, &mut found);
                        }
                        () if goes_round && is_own => alternatives(condition.negated(), &mut found),
                        () => {}
                    }
                    flags.extend(set);
                    self.last_branches.extend(set.map(|_| &branch[..]));
                }
            }
            if !matches!(stmt.kind, Kind::Loop(..)) {
                pending.extend(stmt.blocks().into_iter().flatten().rev().map(|inner| (inner, is_own)));
            }
        }
        own.retain(|ending| !flags.iter().any(|&flag| mentions(ending, flag)));
        own.into_iter().chain(found).collect()
    }

    /// The kind of scan that a loop is, if only the data that it sees through `item` can end it.
    fn scan(&self, item: ItemId, endings: &[Expr], effects: &Effects) -> Option<Scan> {
        let looks = |ending: &Expr| bounds_in(ending).contains(&item);
        let is_direct = endings.iter().any(looks);
        let is_number = |side: &Expr| whole_item(side).is_some_and(|item| self.variables.data[item].format().is_some());
        let counts = |ending: &Expr| match ending {
            Expr::Compare(left, relation, _) => {
                is_number(left) && !matches!(relation, Relation::Equal | Relation::NotEqual)
            }
            _ => false,
        };
        let is_scan = match is_direct {
            true => !effects.has_input || endings.iter().all(looks),
            false => !effects.has_input && effects.probes.contains(&item) && !endings.iter().any(counts),
        };
        if !is_scan {
            return None;
        }
        let kinds: Vec<_> = endings.iter().map(|ending| self.kind_of(ending, !is_direct || looks(ending))).collect();
        let is_all = |kind: Scan| !kinds.is_empty() && kinds.iter().all(|&other| other == kind);
        Some([Scan::PastBlanks, Scan::Seeking].into_iter().find(|&kind| is_all(kind)).unwrap_or(Scan::Stoppable))
    }

    fn kind_of(&self, ending: &Expr, is_of_data: bool) -> Scan {
        let data = self.variables.data;
        match ending {
            _ if !is_of_data => Scan::Stoppable,
            Expr::Compare(_, Relation::NotEqual, right) if is_blank(right) => Scan::PastBlanks,
            Expr::Compare(left, relation, right) => {
                let is_element = |side: &Expr| !bounds_in(side).is_empty();
                let (relation, other) = if is_element(right) && !is_element(left) {
                    (relation.mirrored(), left)
                } else {
                    (*relation, right)
                };
                let other = if let Expr::Constant(constant) = **other { &data[constant].value } else { other };
                match relation {
                    Relation::Greater => Scan::Seeking,
                    Relation::Equal | Relation::NotLess if !is_low(other) => Scan::Seeking,
                    _ => Scan::Stoppable,
                }
            }
            Expr::Binary(left, operator @ (Operator::And | Operator::Or), right) => {
                let seeks = [left, right].map(|part| self.kind_of(part, true) == Scan::Seeking);
                let seeks = if *operator == Operator::And { seeks[0] || seeks[1] } else { seeks[0] && seeks[1] };
                if seeks { Scan::Seeking } else { Scan::Stoppable }
            }
            Expr::Condition(name, place, _) => self.kind_of(&data.condition_test(*name, &place.read()), true),
            Expr::Method(_, name, _) if name.starts_with("is_") => Scan::Seeking,
            _ => Scan::Stoppable,
        }
    }
}

/// Splits a condition at its ORs.
fn alternatives(condition: Expr, found: &mut Vec<Expr>) {
    match condition {
        Expr::Binary(left, Operator::Or, right) => {
            alternatives(*left, found);
            alternatives(*right, found);
        }
        other => found.push(other),
    }
}
