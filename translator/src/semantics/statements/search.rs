//! SEARCH and SEARCH ALL.

use super::{Nested, When};
use crate::model::{Block, Expr, ItemId, Kind, Occurs, Place, Repeat, Stmt};
use crate::semantics::operands::{Class, Operand};
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::ast::{
    Direction, Event, Expression, ExpressionKind, Operator, Qualified, Range, Reference, Relation,
};

const SEARCH: &str = "search";

impl Checker<'_> {
    pub(super) fn search(
        &mut self,
        is_binary: bool,
        table: &Qualified,
        varying: Option<&Reference>,
        nested: &mut Nested<'_>,
    ) -> Checked<Block> {
        let (span, item) = (table.name.span, self.item(table)?);
        let Some(occurs) = self.data[item].occurs.clone().filter(|occurs| !occurs.indexes.is_empty()) else {
            return fail(span, "SEARCH needs a table with INDEXED BY");
        };
        let count = occurs.depending.map_or(Expr::count(occurs.most), |count| Place::whole(count).read());
        let at_end = nested.handlers(&[Event::AtEnd]).on.unwrap_or_default();
        let mut whens = Vec::new();
        for When { selections, body, .. } in nested.whens() {
            let [Some(Range { low: condition, high: None })] = selections else {
                return fail(span, "each WHEN of a SEARCH has one condition");
            };
            whens.push((condition, body));
        }
        require(!whens.is_empty(), span, "SEARCH needs a WHEN")?;
        let mut stepped: Vec<Place> =
            varying.map(|varying| self.numeric_variable(varying)).transpose()?.into_iter().collect();
        if !stepped.first().is_some_and(|varied| occurs.indexes.contains(&varied.item)) {
            stepped.insert(0, Place::whole(occurs.indexes[0]));
        }
        let index = stepped[0].clone();
        let label = self.procedures.label(SEARCH);
        let ending = |condition: Expr, mut body: Block| {
            body.push(Kind::Break(label).into());
            Stmt::branch(condition, body, Vec::new())
        };
        if is_binary {
            let (condition, found) = whens.remove(0);
            let step = |method| Expr::Local(SEARCH).method(method, []);
            let body = vec![
                ending(step("is_exhausted"), at_end),
                Stmt::store(index, step("middle")),
                ending(self.condition(condition)?, found),
                Stmt::run(Expr::Local(SEARCH).method("narrow", [self.lies_later(&occurs, condition)?])),
            ];
            let start = Kind::Let { name: SEARCH, is_mutable: true, value: Expr::call("Bisection::new", [count]) };
            return Ok(vec![start.into(), Kind::Loop(label, Repeat::Forever, body).into()]);
        }
        let is_past = index.read().compare(Relation::Greater, count);
        let steps = stepped.into_iter().map(|place| Stmt::update(place, Operator::Add, Expr::Integer(1)));
        let mut whens = whens
            .into_iter()
            .map(|(condition, body)| Ok((self.condition(condition)?, body)))
            .collect::<Checked<Vec<_>>>()?;
        if whens.len() == 1 {
            let (condition, found) = whens.remove(0);
            let scan =
                Kind::Loop(label, Repeat::While(is_past.clone().negated().and(condition.negated())), steps.collect());
            return Ok(vec![scan.into(), Stmt::branch(is_past, at_end, found)]);
        }
        let tests = std::iter::once((is_past, at_end)).chain(whens).map(|(condition, body)| ending(condition, body));
        Ok(vec![Kind::Loop(label, Repeat::Forever, tests.chain(steps).collect()).into()])
    }

    /// The condition that the element sought comes after the one being tried.
    fn lies_later(&mut self, table: &Occurs, condition: &Expression) -> Checked<Expr> {
        let mut equalities = Vec::new();
        self.key_equalities(table, condition, &mut equalities)?;
        equalities.sort_by_key(|(rank, ..)| *rank);
        let mut later = Expr::Bool(false);
        for (rank, key, value) in equalities.into_iter().rev() {
            let before = if table.keys[rank].0 == Direction::Ascending { Relation::Less } else { Relation::Greater };
            later = self
                .comparison(key.clone(), before, value.clone())?
                .or(self.comparison(key, Relation::Equal, value)?.and(later));
        }
        Ok(later)
    }

    /// Finds each key that a SEARCH ALL tests, with its rank among the table's keys and the value sought.
    fn key_equalities(
        &mut self,
        table: &Occurs,
        condition: &Expression,
        found: &mut Vec<(usize, Operand, Operand)>,
    ) -> Checked {
        let span = condition.span;
        let (left, right) = match &condition.kind {
            ExpressionKind::Parenthesized(inner) => return self.key_equalities(table, inner, found),
            ExpressionKind::Binary(left, Operator::And, right) => {
                return self.key_equalities(table, left, found).and_then(|()| self.key_equalities(table, right, found));
            }
            ExpressionKind::Relation(Some(left), Relation::Equal, right) => (self.operand(left)?, self.operand(right)?),
            ExpressionKind::Reference(reference) if let Some(Symbol::Condition(name)) = self.find(&reference.name) => {
                let key = self.subject_of(name, reference).map(|place| self.reading(place, span))?;
                let [(value, None)] = &self.data[name].values[..] else {
                    return fail(span, "in SEARCH ALL, a condition-name has one value");
                };
                let class = if matches!(value, Expr::Integer(_) | Expr::Decimal(_)) { key.class } else { Class::Text };
                (key, Operand::new(value.clone(), class, span))
            }
            _ => return fail(span, "SEARCH ALL takes only tests for equality, joined by AND"),
        };
        let rank = |operand: &Operand| {
            let item: ItemId = operand.expr.access()?.0.item;
            table.keys.iter().position(|(_, key)| *key == item)
        };
        match (rank(&left), rank(&right)) {
            (Some(rank), _) => found.push((rank, left, right)),
            (_, Some(rank)) => found.push((rank, right, left)),
            _ => return fail(span, "SEARCH ALL tests only the items of the table's KEY phrase"),
        }
        Ok(())
    }
}
