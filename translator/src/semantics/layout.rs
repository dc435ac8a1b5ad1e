//! The offset and size of each item, and the slack bytes that SYNCHRONIZED adds.

use super::{Checked, Checker, require};
use crate::model::{Expr, Field, ItemId, Overlay};
use cobol_picture::{Encoding, MAX_SIZE};
use cobol_syntax::ast::Name;

impl Checker<'_> {
    /// Lays out a level-01 or level-77 item. Doing so again changes nothing.
    pub(super) fn lay_out(&mut self, record: ItemId) -> Checked {
        self.place_at(record, 0)?;
        let (area, extent) = (self.data[record].area, self.data[record].extent());
        self.data[area].size = self.data[area].size.max(extent);
        Ok(())
    }

    /// The boundary that an item must start on.
    fn alignment(&self, item: ItemId) -> usize {
        match &self.data[item].field {
            _ if self.dialect.items.synchronizes_to_words => self.word_alignment(item),
            Some(Field { is_synchronized: true, format: Some(format), .. })
                if !matches!(format.encoding, Encoding::Zoned | Encoding::Packed | Encoding::BarePacked)
                    && format.size.is_power_of_two() =>
            {
                if self.dialect.items.aligns_on_halfwords {
                    2
                } else if format.is_mainframe && format.encoding != Encoding::Float {
                    format.size.min(4).into()
                } else {
                    format.size.into()
                }
            }
            _ => 1,
        }
    }

    fn filler(&mut self, group: ItemId, position: usize, size: usize, value: Option<Expr>) {
        let filler =
            self.add_item(None, self.data[group].span, self.data[group].area, Some(group), Some(Field::text(size)));
        self.data[filler].value = value;
        self.data[group].children.insert(position, filler);
    }

    pub(super) fn slack(&mut self, group: ItemId, position: usize, size: usize) {
        self.filler(group, position, size, Some(Expr::Path("LOW_VALUES")));
    }

    fn place_at(&mut self, item: ItemId, offset: usize) -> Checked {
        self.data[item].offset = offset;
        let (mut end, mut position) = (offset, 0);
        while let Some(&child) = self.data[item].children.get(position) {
            match self.data[child].overlay {
                Some(Overlay::Renames(_)) => {}
                Some(Overlay::Redefines(redefined)) => {
                    let start = self.data[redefined].offset;
                    self.place_at(child, start)?;
                    let (excess, span) =
                        ((start + self.data[child].extent()).saturating_sub(end), self.data[child].span);
                    if excess > 0 {
                        self.standard_requires(false, span, "this item is larger than the one that it redefines")?;
                        let message = "this item is larger than the one that it redefines, so its group grows";
                        self.diagnostics.push(cobol_syntax::Diagnostic::warning(span, message));
                        self.slack(item, position, excess);
                        continue;
                    }
                }
                None if end % self.alignment(child) != 0 => {
                    self.slack(item, position, end.next_multiple_of(self.alignment(child)) - end);
                    continue;
                }
                None => {
                    self.place_at(child, end)?;
                    end += self.data[child].extent();
                }
            }
            position += 1;
        }
        if self.data[item].field.is_none() {
            self.data[item].size = end - offset;
        }
        let fits = offset.saturating_add(self.data[item].extent()) <= MAX_SIZE;
        require(fits, self.data[item].span, "a record may have at most 256 MiB")?;
        self.pad_element(item)
    }

    /// Makes each element of a table start as the first does. The slack goes before the element's last item.
    fn pad_element(&mut self, table: ItemId) -> Checked {
        if self.data[table].occurs.as_ref().is_none_or(|occurs| occurs.most == 1) {
            return Ok(());
        }
        let alignment = self.data.subtree(table).into_iter().map(|item| self.alignment(item)).max().unwrap_or(1);
        let (size, children) = (self.data[table].size, &self.data[table].children);
        let Some(last) =
            children.iter().rposition(|&child| self.data[child].overlay.is_none()).filter(|_| size % alignment != 0)
        else {
            return Ok(());
        };
        let can_move = !self.dialect.items.synchronizes_to_words
            && !self.dialect.items.aligns_on_halfwords
            && self.data.subtree(children[last]).into_iter().all(|item| self.alignment(item) == 1);
        self.slack(table, if can_move { last } else { children.len() }, size.next_multiple_of(alignment) - size);
        self.place_at(table, self.data[table].offset)
    }

    /// Adds a level-66 item to its record.
    pub(super) fn add_renaming(
        &mut self,
        name: &Name,
        record: ItemId,
        first: ItemId,
        last: Option<ItemId>,
    ) -> Checked<ItemId> {
        let (start, ending) = (self.data[first].offset, &self.data[last.unwrap_or(first)]);
        let end = ending.offset + ending.size;
        require(
            start <= ending.offset && start < end,
            name.span,
            "the item after THRU must not start before the first",
        )?;
        require(self.data[record].field.is_none(), name.span, "RENAMES needs a record that is a group")?;
        let (area, field) = (self.data[record].area, self.data[first].field.clone().filter(|_| last.is_none()));
        let mut parent = record;
        let is_in_view = self.data.lineage(first).any(|item| item != record && self.data[item].overlay.is_some());
        if is_in_view || first == record {
            // No field of the record starts here, so the item goes in a redefinition of its own.
            parent = self.add_item(None, name.span, area, Some(record), None);
            self.data[parent].overlay = self.data[record].children.first().copied().map(Overlay::Renames);
            self.data[parent].size = end;
            self.data[record].children.push(parent);
            if start > 0 {
                self.filler(parent, 0, start, None);
            }
        }
        let item = self.add_item(Some(&name.text), name.span, area, Some(parent), field);
        self.data[item].overlay = (parent == record).then_some(Overlay::Renames(first));
        self.data[parent].children.push(item);
        if self.data[item].field.is_none() {
            self.filler(item, 0, end - start, None);
        }
        self.place_at(item, start)?;
        Ok(item)
    }
}
