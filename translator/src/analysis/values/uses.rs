//! How a program uses each of its own items. Whatever is not recognised counts as a use of the bytes.

use crate::analysis::Unit;
use crate::model::{self, Action, Data, Expr, Home, ItemId, Kind, Limit, Overlay, Place, Repeat, Stmt};
use cobol_picture::Category;
use cobol_syntax::ast::{Operator, Relation};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The functions and methods that take only the values of their operands.
const OF_VALUES: [&str; 28] = [
    "low_order",
    "nonzero",
    "nonzero_binary",
    "truncated",
    "Bisection::new",
    "to_compared",
    "at",
    "character",
    "date_of_integer",
    "day_of_integer",
    "integer",
    "integer_of_date",
    "integer_of_day",
    "integer_part",
    "lines",
    "modulo",
    "power",
    "rem",
    "remainder",
    "rounded",
    "rounded_as",
    "set_return_code",
    "sized",
    "sqrt",
    "starting_at",
    "times",
    "to_i64",
    "value",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Use {
    /// Only its numeric value is read.
    Value,
    /// Its value is compared with that of another item.
    Ranked(ItemId),
    /// It is moved to a numeric field, with its sign even if it is zero.
    SentToNumber(ItemId),
    SentToText,
    Shown,
    /// Its characters are read as they stand.
    Spelled,
    /// It is tested for equality with a literal.
    Equated(Expr),
    /// It is the right side of a comparison of text.
    ComparedWith,
    Condition(Action),
    /// It gets the result of arithmetic.
    Computed,
    /// It gets a literal.
    Given(Expr),
    /// It gets the contents of a numeric field.
    Copied(ItemId),
    Initialized,
    /// Its bytes are read.
    Bytes,
    /// It may get any bytes at all.
    Filled,
}

impl Use {
    fn is_change(&self) -> bool {
        match self {
            Self::Condition(action) => *action != Action::Test,
            other => {
                matches!(other, Self::Computed | Self::Given(_) | Self::Copied(_) | Self::Initialized | Self::Filled)
            }
        }
    }

    /// Whether it reads a number, for which any other form of that number would do.
    pub fn is_of_value(&self) -> bool {
        matches!(self, Self::Value | Self::Ranked(_) | Self::SentToNumber(_))
    }
}

/// The uses of elementary items, with those of their groups.
pub type Uses = BTreeMap<ItemId, Vec<Use>>;

struct Survey<'a> {
    data: &'a Data,
    uses: Vec<Vec<Use>>,
}

/// The uses of the items that can be reached only by their own names and those of their groups.
pub fn survey(unit: &Unit) -> Uses {
    let data = &unit.program.data;
    let mut survey = Survey { data, uses: vec![Vec::new(); data.items.len()] };
    for function in &unit.flow.functions {
        model::walk(&function.body, &mut |stmt| survey.statement(stmt));
    }
    unit.program.copied_parameters.iter().for_each(|place| survey.place(place, Use::Filled));
    let (mut covered, mut renamed) = (FxHashSet::default(), FxHashSet::default());
    for (id, item) in data.items.iter().enumerate() {
        match item.overlay {
            Some(Overlay::Renames(_)) => _ = renamed.insert(item.area),
            // A view that is longer than what it starts at covers its whole group.
            Some(Overlay::Redefines(start)) if item.extent() > data[start].extent() => {
                covered.extend([ItemId(id), item.parent.unwrap_or(start)])
            }
            Some(Overlay::Redefines(start)) => covered.extend([ItemId(id), start]),
            None => {}
        }
    }
    let is_own = |area: &crate::model::AreaId| {
        matches!(data[*area].home, Home::WorkingStorage | Home::LocalStorage)
            && !data[*area].is_shared
            && !renamed.contains(area)
            && !data.sliding_areas.contains(area)
    };
    let of_group = |found: &Use| match found {
        Use::Initialized => Use::Initialized,
        found if found.is_change() => Use::Filled,
        _ => Use::Bytes,
    };
    let uses_of = |item: ItemId| {
        let groups = || data.lineage(item).skip(1);
        let is_apart = data[item].field.is_some()
            && !data.lineage(item).any(|above| covered.contains(&above))
            && groups().all(|group| data[group].value.is_none());
        let inherited = groups().flat_map(|group| survey.uses[group.0].iter().map(of_group));
        is_apart.then(|| (item, survey.uses[item.0].iter().cloned().chain(inherited).collect()))
    };
    let records = data.area_ids().filter(is_own).flat_map(|area| data[area].records.clone());
    records.flat_map(|record| data.subtree(record)).filter_map(uses_of).collect()
}

/// Those of a program's own items whose bytes nothing reads or writes.
pub fn private(unit: &Unit, mut own: Uses) -> Uses {
    let data = &unit.program.data;
    own.retain(|&item, uses| {
        // A copybook's record is the same in every program that copies it.
        data[item].span.file == unit.program.span.file
            && data[data[item].area].home == Home::WorkingStorage
            && !uses.is_empty()
            && !uses.iter().any(|found| matches!(found, Use::Bytes | Use::Filled))
    });
    own
}

fn is_literal(expr: &Expr) -> bool {
    matches!(expr, Expr::Integer(_) | Expr::Decimal(_) | Expr::Text(_) | Expr::Path("SPACES" | "ZEROS"))
}

impl Survey<'_> {
    fn category(&self, place: &Place) -> Option<Category> {
        self.data[place.item].field.as_ref().filter(|_| !place.is_slice()).map(|field| field.category())
    }

    fn is_number(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Integer(_) | Expr::Decimal(_) | Expr::Binary(..) | Expr::Negate(_) => true,
            Expr::Read(place) => self.category(place) == Some(Category::Numeric),
            Expr::Constant(constant) => self.is_number(&self.data[*constant].value),
            Expr::Call(name, _) | Expr::Function(name, _) | Expr::Method(_, name, _) => {
                expr.is_count() || name.starts_with("numval") || (OF_VALUES.contains(name) && *name != "character")
            }
            other => other.is_count(),
        }
    }

    fn place(&mut self, place: &Place, how: Use) {
        let of_bytes = if how.is_change() { Use::Filled } else { Use::Bytes };
        if place.limit != Limit::Item {
            // It may be any bytes of its record, and so need not hold what the item holds.
            self.uses[self.data.record_of(place.item).0].push(of_bytes.clone());
            self.uses[place.item.0].push(Use::Filled);
        }
        self.uses[place.item.0].push(if place.is_slice() { of_bytes } else { how });
        place.operands().for_each(|operand| self.expr(operand, Use::Value));
    }

    /// `how` is the use of the expression, if it is an item.
    fn expr(&mut self, expr: &Expr, how: Use) {
        match expr {
            Expr::Read(place) => self.place(place, how),
            Expr::Condition(_, place, action) => self.place(place, Use::Condition(*action)),
            Expr::Receiver(place) | Expr::Lend(place) | Expr::Address(place) => self.place(place, Use::Filled),
            Expr::Selector(item, _) | Expr::Handle(item) => self.uses[item.0].push(Use::Bytes),
            Expr::Method(receiver, "initialize", _) if let Expr::Receiver(place) = &**receiver => {
                self.place(place, Use::Initialized)
            }
            Expr::Method(receiver, "try_set", result) if let Expr::Receiver(place) = &**receiver => {
                self.place(place, Use::Computed);
                result.iter().for_each(|result| self.expr(result, Use::Value));
            }
            Expr::Compare(left, relation, right) => {
                let against = |other: &Expr| other.access().map_or(Use::Value, |(place, _)| Use::Ranked(place.item));
                let (left_use, right_use) = match relation {
                    _ if self.is_number(left) && self.is_number(right) => (against(right), against(left)),
                    Relation::Equal | Relation::NotEqual if is_literal(right) => {
                        (Use::Equated((**right).clone()), Use::Bytes)
                    }
                    _ => (Use::Bytes, Use::ComparedWith),
                };
                self.expr(left, left_use);
                self.expr(right, right_use);
            }
            Expr::Chain(_, start, steps) => {
                self.expr(start, Use::Bytes);
                for (step, operand) in
                    steps.iter().flat_map(|(step, operands)| operands.iter().map(move |operand| (*step, operand)))
                {
                    match (step, operand) {
                        ("save_pointer" | "count_in" | "tally_in", Expr::Lend(place)) => {
                            self.place(place, Use::Computed)
                        }
                        ("write_at" | "starting_at", _) => self.expr(operand, Use::Value),
                        _ => self.expr(operand, Use::Spelled),
                    }
                }
            }
            _ => {
                let how = match expr {
                    Expr::Binary(_, operator, _) if !matches!(operator, Operator::And | Operator::Or) => Use::Value,
                    Expr::Negate(_) => Use::Value,
                    Expr::Method(_, "convert", _) => Use::Spelled,
                    Expr::Macro(name, _) if name.starts_with("display") => Use::Shown,
                    Expr::Call(name, _) | Expr::Function(name, _) | Expr::Method(_, name, _)
                        if OF_VALUES.contains(name) =>
                    {
                        Use::Value
                    }
                    _ => Use::Bytes,
                };
                expr.each_operand(&mut |operand| self.expr(operand, how.clone()));
            }
        }
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            Kind::Move(Expr::Receiver(to), from) => {
                let received = match from {
                    Expr::Read(from) if self.category(from) == Some(Category::Numeric) => Use::Copied(from.item),
                    from if is_literal(from) => Use::Given(from.clone()),
                    from if self.is_number(from) => Use::Computed,
                    _ => Use::Filled,
                };
                self.place(to, received);
                let is_justified = self.data[to.item].field.as_ref().is_some_and(|field| field.is_justified);
                let sent = match self.category(to) {
                    Some(Category::NumericEdited) => Use::Value,
                    Some(Category::Numeric) => Use::SentToNumber(to.item),
                    Some(Category::Alphanumeric | Category::Alphabetic) if !is_justified => Use::SentToText,
                    _ => Use::Bytes,
                };
                self.expr(from, sent);
            }
            Kind::Update(Expr::Receiver(to), _, by) => {
                self.place(to, Use::Computed);
                self.expr(by, Use::Value);
            }
            Kind::Loop(_, Repeat::For(_, rounds), _) => self.expr(rounds, Use::Value),
            _ => stmt.exprs().into_iter().for_each(|expr| self.expr(expr, Use::Bytes)),
        }
    }
}
