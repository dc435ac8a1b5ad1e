//! Records that a program has without describing them as such: those of reports, CD entries and DEBUG-ITEM.

use super::Checker;
use crate::model::{Field, Home, ItemId};
use cobol_picture::{Format, Notation, Picture, Sign, Usage};
use cobol_syntax::Span;

/// A numeric field with a picture that the translator has spelled.
pub fn numeric(spelled: &str, usage: Usage, sign: Sign) -> Field {
    let picture = Picture::parse(spelled.as_bytes(), Notation::default()).ok();
    let format = picture.as_ref().and_then(|picture| Format::new(picture, usage, sign).ok());
    Field { picture: picture.map(|picture| (spelled.into(), picture)), format, sign, ..Field::of_usage(usage, false) }
}

impl Checker<'_> {
    /// Adds an empty group in an area of its own. Its name is not defined.
    pub(super) fn add_record(&mut self, name: &str, span: Span) -> ItemId {
        let area = self.add_area(Home::WorkingStorage);
        let record = self.add_item(Some(name), span, area, None, None);
        self.data[area].records.push(record);
        record
    }

    /// Adds an item at the end of a group. Its name is not defined.
    pub(super) fn add_member(&mut self, group: ItemId, name: Option<&str>, field: Option<Field>) -> ItemId {
        let item = self.add_item(name, self.data[group].span, self.data[group].area, Some(group), field);
        self.data[group].children.push(item);
        item
    }
}
