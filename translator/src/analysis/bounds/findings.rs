//! Compares the bounds of a place with the ranges of the items in them.

use super::ranges::{Cause, End, Scan, Side, State};
use super::sums::Sum;
use super::walk::{Guard, Walk};
use crate::model::{Data, Expr, Home, ItemId, Place};
use cobol_syntax::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    Subscript,
    Position,
    Length,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// A later test of the same condition is its guard, so what it reads outside decides nothing.
    LateGuard,
    Scan(Scan),
    /// The bound gets to this value.
    Reaches(i64, Cause),
    /// An item in the bound has gone past the limit that its loop tests.
    PastLimit,
}

/// A place that can be outside its item.
#[derive(Clone)]
pub struct Finding {
    pub span: Span,
    pub item: ItemId,
    pub is_write: bool,
    pub bound: Bound,
    pub side: Side,
    /// The number of elements or of characters.
    pub count: usize,
    /// Whether the first step outside the item leaves its storage too.
    pub is_at_edge: bool,
    pub reason: Reason,
    /// Whether it is a further read of a scan that has been found.
    pub is_repeated: bool,
}

impl Finding {
    pub fn message(&self, data: &Data) -> String {
        let (name, count) = (data[self.item].spelled(), self.count);
        let end = if self.side == Side::Low { "start" } else { "end" };
        let (bound, holder) = match self.bound {
            Bound::Subscript => ("subscript", format!("its table of {count} elements")),
            _ if data[data[self.item].area].is_any_length => ("position", "its item".to_owned()),
            _ => ("position", format!("its item of {count} characters")),
        };
        match self.reason {
            _ if self.bound == Bound::Length => format!("the length of this part of `{name}` can be negative"),
            Reason::LateGuard => format!("`{name}` is read before the test that keeps its {bound} in bounds"),
            Reason::Scan(_) => format!("nothing keeps this scan from passing the {end} of `{name}`"),
            Reason::Reaches(value, Cause::Counted) => {
                format!("a loop takes this {bound} of `{name}` to {value}, outside {holder}")
            }
            Reason::Reaches(value, Cause::Left) => format!("this {bound} of `{name}` can be {value}, outside {holder}"),
            Reason::PastLimit => {
                format!("this {bound} of `{name}` has passed the limit of its loop before that is tested")
            }
        }
    }
}

/// One thing that must hold for a place to be inside its item.
struct Rule {
    bound: Bound,
    sum: Sum,
    side: Side,
    /// The last value that is inside, unless the item has ANY LENGTH.
    edge: Option<i64>,
    count: usize,
    /// How many bytes one step of the bound is.
    step: usize,
}

impl Walk<'_> {
    /// Looks at every place of an expression. A scan that it finds notes in `state` how far it can go.
    pub fn inspect(&mut self, expr: &Expr, state: &mut State, later: &[Guard<'_>]) {
        if self.is_trial || matches!(expr, Expr::Address(_)) {
            return;
        }
        expr.each_operand(&mut |operand| self.inspect(operand, state, later));
        let Some((place, is_write)) = expr.access() else { return };
        for rule in self.rules(place, state) {
            let Some(reason) = self.reason(place, &rule, state, later) else { continue };
            let data = self.variables.data;
            let (item, area) = (&data[place.item], &data[data[place.item].area]);
            // The first value of the bound at which the read is outside the storage.
            let beyond = match rule.side {
                Side::Low => -(item.offset.div_ceil(rule.step) as i64),
                Side::High => area.size.saturating_sub(item.offset).div_ceil(rule.step) as i64 + 1,
            };
            let is_at_edge = rule.edge.is_none_or(|edge| beyond.abs_diff(edge) <= 1);
            if reason == Reason::Scan(Scan::Seeking) && is_at_edge && area.home != Home::Linkage {
                continue;
            }
            if let (Reason::Scan(scan), Some((stepped, 1)), false) = (reason, rule.sum.single(), is_write) {
                let is_signed = data[stepped].format().is_some_and(|format| format.is_signed());
                let last = beyond.saturating_sub(rule.sum.constant);
                let last = if is_signed { last } else { last.max(0) };
                let mut range = state.of(stepped);
                let last = rule.edge.map(|_| rule.side.outward(last));
                range[rule.side] = range[rule.side].join(End::Running(scan, last));
                state.set(stepped, range);
            }
            let is_repeated = matches!(reason, Reason::Scan(_))
                && !is_write
                && rule
                    .sum
                    .single()
                    .is_some_and(|(stepped, _)| self.unreported.extract_if(.., |item| *item == stepped).count() == 0);
            let (span, Rule { bound, side, count, .. }) = (place.origin.0, rule);
            self.findings.push(Finding {
                span,
                item: place.item,
                is_write,
                bound,
                side,
                count,
                is_at_edge,
                reason,
                is_repeated,
            });
        }
    }

    fn rules(&self, place: &Place, state: &State) -> Vec<Rule> {
        let (data, mut rules) = (self.variables.data, Vec::new());
        let sum = |bound: &Expr| self.variables.sum(bound, state);
        if !place.has_variable_bounds() {
            return rules;
        }
        for (table, subscript) in data.tables(place.item).into_iter().zip(&place.subscripts) {
            let (count, step) = (data[table].occurs.as_ref().map_or(1, |occurs| occurs.most), data[table].size.max(1));
            for (side, edge) in [(Side::Low, 1), (Side::High, count as i64)] {
                rules.push(Rule { bound: Bound::Subscript, sum: sum(subscript), side, edge: Some(edge), count, step });
            }
        }
        let Some(start) = place.part.first().map(sum) else { return rules };
        let count = data[place.item].size;
        let size = (!data[data[place.item].area].is_any_length).then_some(count as i64);
        let mut add = |bound, sum, side, edge| rules.push(Rule { bound, sum, side, edge, count, step: 1 });
        add(Bound::Position, start.clone(), Side::Low, Some(1));
        if let Some(length) = place.part.get(1).map(sum) {
            add(Bound::Position, start.clone().plus(&length, 1).plus(&Sum::constant(1), -1), Side::High, size);
            add(Bound::Length, length, Side::Low, Some(0));
        }
        // An empty part may start just after the end.
        add(Bound::Position, start, Side::High, size.map(|size| size + 1));
        rules
    }

    fn reason(&mut self, place: &Place, rule: &Rule, state: &State, later: &[Guard<'_>]) -> Option<Reason> {
        let Rule { sum, side, .. } = rule;
        let (edge, end) = (rule.edge.map(|edge| side.outward(edge)), sum.end(*side, state));
        // A bound that looks ahead of its item may well have a limit that allows for that.
        let ahead = side.outward(sum.constant).max(0);
        let is_outside = |end: End| match end {
            End::At(end, _) => edge.is_some_and(|edge| end > edge),
            End::Past(excess) => excess > ahead,
            End::Running(..) | End::Unknown => true,
        };
        if !is_outside(end) || sum.varying(state) > 1 {
            return None;
        }
        if !later.is_empty() {
            let is_guarded = match (end, self.guarded(state, later).map(|guarded| sum.end(*side, &guarded))) {
                (End::Unknown, Some(End::At(limit, _))) => Some(limit) == edge && rule.bound != Bound::Length,
                (End::Unknown, Some(End::Past(excess))) => excess == 0 && *side == Side::High && sum.single().is_some(),
                (_, guarded) => guarded.is_none_or(|guarded| !is_outside(guarded)) && end != End::Unknown,
            };
            if is_guarded {
                return Some(Reason::LateGuard);
            }
        }
        let data = self.variables.data;
        let stops_at_zero = |(item, factor): (ItemId, i64)| {
            let is_unsigned = data[item].format().is_some_and(|format| !format.is_signed());
            is_unsigned && Side::of(-factor) == *side && !is_outside(End::At(side.outward(sum.constant), None))
        };
        match end {
            End::At(end, cause) => Some(Reason::Reaches(side.outward(end), cause?)),
            End::Past(_) => (*side == Side::High).then_some(Reason::PastLimit),
            End::Running(Scan::PastBlanks, _) if self.variables.is_filled(place.item, state) => None,
            End::Running(..) if sum.single().is_some_and(stops_at_zero) => None,
            End::Running(scan, _) => Some(Reason::Scan(scan)),
            End::Unknown => None,
        }
    }
}
