//! Places that may be outside their item, and what they borrow and read instead.

use super::{ConditionId, Data, Expr, Home, ItemId, Place};
use cobol_syntax::Span;
use cobol_syntax::ast::Relation;

/// What a place must stay inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Limit {
    #[default]
    Item,
    Record,
    /// A read that gets LOW-VALUES outside its record.
    None,
}

/// Where a place is written. Places are equal wherever they stand.
#[derive(Clone, Copy, Debug, Default)]
pub struct Origin(pub Span);

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Whether any of some bounds is known only at run time.
pub fn vary(bounds: &[Expr]) -> bool {
    bounds.iter().any(|bound| !matches!(bound, Expr::Integer(_) | Expr::Constant(_)))
}

impl Place {
    pub fn has_variable_bounds(&self) -> bool {
        vary(&self.subscripts) || vary(&self.part)
    }
}

impl Expr {
    /// As [`access`](Self::access), for a place that is to be changed. An address is not among them.
    pub fn access_mut(&mut self) -> Option<(&mut Place, bool)> {
        let is_changed = self.access()?.1;
        match self {
            Self::Read(place) | Self::Receiver(place) | Self::Lend(place) | Self::Condition(_, place, _) => {
                Some((place, is_changed))
            }
            _ => None,
        }
    }
}

impl Data {
    /// The level-01 or level-77 item that holds an item.
    pub fn record_of(&self, item: ItemId) -> ItemId {
        self.lineage(item).last().unwrap_or(item)
    }

    /// The record through which a place is read if it may be outside its item. Nothing stands for the whole area, where
    /// that is a Rust value of its own and so has room for the longest of its records.
    pub fn surrounding(&self, place: &Place) -> Option<ItemId> {
        let (record, area) = (self.record_of(place.item), &self[self[place.item].area]);
        let is_apart = area.is_shared || matches!(area.home, Home::File(_) | Home::Linkage);
        (!is_apart || self[record].extent() == area.size).then_some(record)
    }

    /// A condition-name as comparisons of its subject.
    pub fn condition_test(&self, condition: ConditionId, subject: &Expr) -> Expr {
        let tests = self[condition].values.iter().cloned().map(|values| match values {
            (low, Some(high)) => {
                subject.clone().compare(Relation::NotLess, low).and(subject.clone().compare(Relation::NotGreater, high))
            }
            (value, None) => subject.clone().compare(Relation::Equal, value),
        });
        tests.fold(Expr::Bool(false), Expr::or)
    }

    /// What SET stores in the subject of a condition-name.
    pub fn condition_value(&self, condition: ConditionId, truth: bool) -> Expr {
        let name = &self[condition];
        name.when_false.as_ref().filter(|_| !truth).unwrap_or(&name.values[0].0).clone()
    }
}
