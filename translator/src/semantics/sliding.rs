//! Checks the records in which items slide, and tells each reference to one how far.

use super::{Checked, Checker, require, unsupported};
use crate::model::{self, Expr, ItemId, Place};
use cobol_syntax::Diagnostic;

impl Checker<'_> {
    /// Says whether the dialect lets a variable table be where it is, although items then slide.
    pub(super) fn may_slide(&mut self, table: ItemId) -> bool {
        let slides = self.dialect.mainframe.slides_items && self.data.is_followed(table);
        self.data.sliding_areas.extend(slides.then_some(self.data[table].area));
        slides
    }

    /// Whether an item's place depends on the count of a table.
    pub(super) fn slides(&self, item: ItemId) -> bool {
        !self.data.slides(item).is_empty()
    }

    fn check_sliding_item(&self, item: ItemId) -> Checked {
        let described = &self.data[item];
        let count = described.occurs.as_ref().and_then(|occurs| occurs.depending);
        let is_fixed = count.is_none_or(|count| !self.slides(count));
        require(is_fixed, described.span, "a DEPENDING ON item may not itself follow a variable table")?;
        let is_renaming = matches!(described.overlay, Some(model::Overlay::Renames(_)));
        if is_renaming && self.data.is_sliding(item) {
            return unsupported(described.span, "RENAMES in a record whose items follow a variable table");
        }
        let is_placed = described.value.is_none() || !self.slides(item);
        require(is_placed, described.span, "an item that follows a variable table may not have a VALUE")
    }

    fn locate(&self, place: &mut Place) -> Result<(), &'static str> {
        place.slides = self.data.slides(place.item);
        if place.up_to.is_some() && self.data.is_sliding(place.item) {
            place.up_to = self.data.vacant_within(place.item).map(Box::new);
        }
        let is_whole_table = place.subscripts.len() < self.data.tables(place.item).len();
        if is_whole_table && place.slides.iter().any(|slide| slide.is_within) {
            return Err("taking all elements of a table whose elements vary in size");
        }
        Ok(())
    }

    fn locate_in(&self, expr: &mut Expr) -> Result<(), &'static str> {
        let holds_sliding = |group: ItemId| self.data.subtree(group).into_iter().any(|item| self.slides(item));
        match expr {
            Expr::Selector(item, _) if self.slides(*item) => Err("a key that follows a variable table"),
            Expr::Method(group, method, _)
                if (method.starts_with("initialize") || *method == "restore_values")
                    && let Expr::Receiver(group) = &**group
                    && !self.data.counts_within(group.item).is_empty()
                    && holds_sliding(group.item) =>
            {
                Err("INITIALIZE of a group in which items follow a variable table")
            }
            Expr::Read(place) | Expr::Receiver(place) | Expr::Lend(place) | Expr::Address(place) => self.locate(place),
            _ => Ok(()),
        }
    }

    pub(super) fn locate_sliding_items(&mut self) {
        if self.data.sliding_areas.is_empty() {
            return;
        }
        let faults = (0..self.data.items.len()).filter_map(|item| self.check_sliding_item(ItemId(item)).err());
        let mut faults: Vec<_> = faults.collect();
        let mut paragraphs = std::mem::take(&mut self.procedures.paragraphs);
        for paragraph in paragraphs.iter_mut().filter(|paragraph| !paragraph.is_inherited) {
            model::walk_mut(&mut paragraph.body, &mut |stmt| {
                let span = stmt.span;
                for expr in stmt.exprs_mut() {
                    expr.walk_mut(&mut |expr| {
                        faults.extend(self.locate_in(expr).err().map(|what| Diagnostic::unsupported(span, what)));
                    });
                }
            });
        }
        self.procedures.paragraphs = paragraphs;
        self.diagnostics.extend(faults);
    }
}
