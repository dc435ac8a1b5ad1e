//! Items that follow a variable table. Offsets and sizes are those with every table full, less what is vacant.

use super::{Data, Expr, ItemId, Overlay, Place};
use cobol_syntax::ast::Operator;

/// One step of a path that is not where the layout puts it.
#[derive(Clone, Debug, PartialEq)]
pub struct Slide {
    pub item: ItemId,
    /// Whether the vacant bytes are in each element of the item, and not before it in its group.
    pub is_within: bool,
    pub vacant: Expr,
}

fn sum(terms: impl Iterator<Item = Expr>) -> Option<Expr> {
    terms.reduce(|sum, term| sum.binary(Operator::Add, term))
}

impl Data {
    /// Whether an item's area has a variable table that is not simply the end of its record.
    pub fn is_sliding(&self, item: ItemId) -> bool {
        self.sliding_areas.contains(&self[item].area)
    }

    /// The members of a group that have bytes of their own.
    fn members(&self, group: ItemId) -> impl Iterator<Item = ItemId> {
        self[group].children.iter().copied().filter(|&child| self[child].overlay.is_none())
    }

    /// The DEPENDING ON items of all the tables within a group.
    pub fn counts_within(&self, group: ItemId) -> Vec<ItemId> {
        let own = |member: ItemId| self[member].occurs.as_ref().and_then(|occurs| occurs.depending);
        self.members(group).flat_map(|member| own(member).into_iter().chain(self.counts_within(member))).collect()
    }

    /// The size of one occurrence when every table within it is shortest.
    pub fn least_size(&self, item: ItemId) -> usize {
        let spare = |member: ItemId| {
            let count = self[member]
                .occurs
                .as_ref()
                .map_or(1, |occurs| if occurs.depending.is_some() { occurs.least } else { occurs.most });
            self[member].extent().saturating_sub(count.saturating_mul(self.least_size(member)))
        };
        self[item].size.saturating_sub(self.members(item).map(spare).fold(0, usize::saturating_add))
    }

    /// The vacant bytes in one occurrence of an item.
    pub fn vacant_within(&self, item: ItemId) -> Option<Expr> {
        sum(self.members(item).filter_map(|member| self.vacant_in_all(member)))
    }

    fn vacant_in_all(&self, item: ItemId) -> Option<Expr> {
        let (within, Some(occurs)) = (self.vacant_within(item), &self[item].occurs) else {
            return self.vacant_within(item);
        };
        let count = occurs.depending.map(|count| Place::whole(count).read());
        let used = count.clone().map_or(Expr::count(occurs.most), |count| count.method("to_i64", []));
        let unused =
            count.map(|count| Expr::call("vacant", [count, Expr::count(occurs.most), Expr::count(self[item].size)]));
        sum(unused.into_iter().chain(within.map(|within| used.binary(Operator::Multiply, within))))
    }

    /// The vacant bytes before an item in its own group.
    fn vacant_before(&self, item: ItemId) -> Option<Expr> {
        let start = match self[item].overlay {
            Some(Overlay::Redefines(start) | Overlay::Renames(start)) => start,
            None => item,
        };
        let earlier = self.members(self[item].parent?).take_while(|&member| self[member].offset < self[start].offset);
        sum(earlier.filter_map(|member| self.vacant_in_all(member)))
    }

    /// How the path to an item departs from the layout.
    pub fn slides(&self, item: ItemId) -> Vec<Slide> {
        let steps = self.lineage(item).filter(|_| self.is_sliding(item)).flat_map(|item| {
            let within = self[item].occurs.as_ref().and_then(|_| self.vacant_within(item));
            [(false, self.vacant_before(item)), (true, within)]
                .into_iter()
                .filter_map(move |(is_within, vacant)| Some(Slide { item, is_within, vacant: vacant? }))
        });
        steps.collect()
    }

    /// Whether anything in its record comes after an item.
    pub fn is_followed(&self, item: ItemId) -> bool {
        let is_last = |item: ItemId| self[item].parent.is_none_or(|parent| self.members(parent).last() == Some(item));
        let mut lineage = self.lineage(item).take_while(|&above| self[above].overlay.is_none());
        lineage.any(|above| !is_last(above) || (above != item && self[above].occurs.is_some()))
    }
}
