//! Expressions as sums of integer items, and what a test of one shows.

use super::effects::Variables;
use super::ranges::{Cause, End, Range, Side, State};
use crate::model::{Expr, ItemId};
use cobol_syntax::ast::{Operator, Relation};

#[derive(Clone, Copy, PartialEq)]
enum Term {
    Item(ItemId),
    Other(Range),
}

#[derive(Clone, Default)]
pub struct Sum {
    pub constant: i64,
    /// Each with its factor.
    terms: Vec<(Term, i64)>,
}

impl Sum {
    pub fn constant(constant: i64) -> Self {
        Self { constant, terms: Vec::new() }
    }

    fn of(term: Term) -> Self {
        Self { constant: 0, terms: vec![(term, 1)] }
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// The item and its factor, if it is the only term.
    pub fn single(&self) -> Option<(ItemId, i64)> {
        if let [(Term::Item(item), factor)] = self.terms[..] { Some((item, factor)) } else { None }
    }

    /// Adds `other`, `times` over.
    pub fn plus(mut self, other: &Self, times: i64) -> Self {
        self.constant = self.constant.saturating_add(other.constant.saturating_mul(times));
        for &(term, factor) in &other.terms {
            let factor = factor.saturating_mul(times);
            match self.terms.iter_mut().find(|(own, _)| matches!(own, Term::Item(_)) && *own == term) {
                Some((_, own)) => *own = own.saturating_add(factor),
                None => self.terms.push((term, factor)),
            }
        }
        self.terms.retain(|(_, factor)| *factor != 0);
        self
    }

    fn ranges<'a>(&'a self, state: &'a State) -> impl Iterator<Item = (Range, i64)> + 'a {
        self.terms.iter().map(|&(term, factor)| match term {
            Term::Item(item) => (state.of(item), factor),
            Term::Other(range) => (range, factor),
        })
    }

    /// How many of its terms have more than one value. Two that do may move together, and never both be at an end.
    pub fn varying(&self, state: &State) -> usize {
        self.ranges(state).filter(|(range, _)| range.value().is_none()).count()
    }

    pub fn end(&self, side: Side, state: &State) -> End {
        let (mut total, mut open) = (side.outward(self.constant), None);
        let (mut cause, mut of_exact) = (None, None);
        for (range, factor) in self.ranges(state) {
            match range[if factor < 0 { side.opposite() } else { side }] {
                End::At(end, own) => {
                    total = total.saturating_add(end.saturating_mul(factor.saturating_abs()));
                    let first = if range.value().is_some() { &mut of_exact } else { &mut cause };
                    *first = Some(first.unwrap_or(own).and(own));
                }
                end if factor.saturating_abs() == 1 && self.varying(state) == 1 => open = Some(end),
                _ => return End::Unknown,
            }
        }
        open.map_or(End::At(total, cause.or(of_exact).unwrap_or(Some(Cause::Left))), |end| end.shifted(total))
    }

    /// The state in which the sum has `relation` to zero.
    pub fn assuming(&self, relation: Relation, mut state: State) -> Option<State> {
        let mut narrowed = Vec::new();
        for &(term, factor) in &self.terms {
            let (Term::Item(item), 1 | -1) = (term, factor) else { continue };
            let other_side = Self::of(term).plus(self, -factor);
            let relation = if factor < 0 { relation.mirrored() } else { relation };
            narrowed.push((item, other_side.limit(state.of(item), relation, &state)?));
        }
        narrowed.into_iter().for_each(|(item, range)| state.set(item, range));
        Some(state)
    }

    /// What is left of a range whose values have `relation` to the sum.
    fn limit(&self, range: Range, relation: Relation, state: &State) -> Option<Range> {
        let is_exact = self.varying(state) == 0;
        let end = |side: Side| match self.end(side, state) {
            End::At(end, _) if is_exact => End::At(end, Some(Cause::Counted)),
            shown @ End::At(_, Some(_)) if self.varying(state) == 1 => shown,
            _ => End::Past(side.outward(self.constant)),
        };
        match relation {
            Relation::Less => range.limited(Side::High, end(Side::High).shifted(-1)),
            Relation::NotGreater => range.limited(Side::High, end(Side::High)),
            Relation::Greater => range.limited(Side::Low, end(Side::Low).shifted(-1)),
            Relation::NotLess => range.limited(Side::Low, end(Side::Low)),
            Relation::Equal => range.limited(Side::Low, end(Side::Low))?.limited(Side::High, end(Side::High)),
            Relation::NotEqual => Side::BOTH.into_iter().try_fold(range, |range, side| {
                let is_last = match (range[side], end(side), range[side.opposite()]) {
                    (End::At(own, _), End::At(other, _), _) => own == other,
                    (End::Running(..), End::At(other, _), End::At(start, _)) => other.saturating_add(start) > 0,
                    (End::Running(..), ..) | (End::Past(_), End::Past(_), _) => true,
                    _ => false,
                };
                if is_last { range.limited(side, end(side).shifted(-1)) } else { Some(range) }
            }),
        }
    }
}

impl Variables<'_> {
    pub fn sum(&self, expr: &Expr, state: &State) -> Sum {
        let unknown = || Sum::of(Term::Other(Range::default()));
        match expr {
            Expr::Integer(value) => Sum::constant(*value),
            Expr::Decimal(digits) => digits.parse().map_or_else(|_| unknown(), Sum::constant),
            Expr::Constant(constant) => self.sum(&self.data[*constant].value, state),
            Expr::Read(place) if !place.is_slice() => match self.constants.get(&place.item) {
                Some(&value) => Sum::constant(value),
                None if self.integers.contains(&place.item) => Sum::of(Term::Item(place.item)),
                None => unknown(),
            },
            Expr::Negate(inner) => Sum::default().plus(&self.sum(inner, state), -1),
            Expr::Binary(left, operator, right) => {
                let (left, right) = (self.sum(left, state), self.sum(right, state));
                match (operator, left.as_constant(), right.as_constant()) {
                    (Operator::Add, ..) => left.plus(&right, 1),
                    (Operator::Subtract, ..) => left.plus(&right, -1),
                    (Operator::Multiply, Some(factor), _) => Sum::default().plus(&right, factor),
                    (Operator::Multiply, _, Some(factor)) => Sum::default().plus(&left, factor),
                    _ => unknown(),
                }
            }
            Expr::Method(inner, "value" | "to_i64" | "truncated" | "low_order", _) => self.sum(inner, state),
            Expr::Call("nonempty" | "rounded" | "times", operands) if let [inner] = &operands[..] => {
                self.sum(inner, state)
            }
            _ => self.measure(expr, state).map_or_else(unknown, |range| Sum::of(Term::Other(range))),
        }
    }

    /// The range of a count of characters, which a blank text takes to its ends.
    fn measure(&self, expr: &Expr, state: &State) -> Option<Range> {
        let length = |text: &Expr| {
            let (size, is_filled) = self.text(text, state);
            Range::counting(is_filled.into(), size)
        };
        Some(match expr {
            Expr::Method(trimmed, "length", _) => match &**trimmed {
                Expr::Function(name, text) if name.starts_with("trim") => length(text.first()?),
                _ => return None,
            },
            Expr::Function("stored_char_length", text) => length(text.first()?),
            Expr::Method(text, "count_of", pattern) => {
                let (size, is_filled) = self.text(text, state);
                let is_run = |part: &Expr| matches!(part, Expr::Call("leading" | "trailing" | "characters", _));
                let most = size.filter(|_| pattern.iter().any(|pattern| pattern.any(is_run)));
                let is_of_blanks = matches!(&pattern[..], [Expr::Call(_, sought)] if sought.iter().any(is_blank));
                match (&pattern[..], size) {
                    ([Expr::Call("characters", _)], Some(size)) => Range::exactly(size),
                    _ => Range::counting(0, most.map(|most| most - i64::from(is_filled && is_of_blanks))),
                }
            }
            Expr::Element(counts, _) if **counts == Expr::Local("counts") => Range::counting(0, None),
            _ => return None,
        })
    }

    /// The counts and the pointer that a STRING or an UNSTRING leaves.
    pub fn counts_of(&self, start: &Expr, steps: &[(&str, Vec<Expr>)], state: &State) -> Vec<(ItemId, Range)> {
        let range = |step: &str, item: ItemId| match (step, start) {
            ("count_in", _) => Some(Range::counting(0, None)),
            ("save_pointer", Expr::Call("Unstring::new", text)) => {
                let mut range = Range::default();
                range[Side::High] = End::At(self.text(text.first()?, state).0? + 1, Some(Cause::Left));
                Some(range)
            }
            ("save_pointer", _) if steps.iter().all(|(step, _)| *step != "push") => {
                Some(Range::counting(state.of(item).value()?, None))
            }
            _ => None,
        };
        let stored = steps.iter().filter_map(|(step, operands)| Some((*step, operands.first()?.access()?.0.item)));
        let integers = stored.filter(|(_, item)| self.integers.contains(item));
        integers.filter_map(|(step, item)| Some((item, range(step, item)?))).collect()
    }

    /// The size of a text, and whether a test has shown that it is not blank.
    fn text(&self, text: &Expr, state: &State) -> (Option<i64>, bool) {
        match text {
            Expr::Function("reverse" | "upper_case" | "lower_case", inner) if let [inner] = &inner[..] => {
                self.text(inner, state)
            }
            Expr::Read(place) if !place.is_slice() => {
                (Some(self.data[place.item].size as i64), self.is_filled(place.item, state))
            }
            _ => (None, false),
        }
    }
}

pub fn is_blank(literal: &Expr) -> bool {
    matches!(literal, Expr::Path("SPACES")) || matches!(literal, Expr::Text(text) if text.trim_ascii().is_empty())
}
