//! The Screen Section, and the item after the ON EXCEPTION of an ACCEPT.

use super::cursor::Cursor;
use super::grammar;
use super::words::Division;
use crate::ast::{Expression, Head, ScreenEntry};
use crate::source::Kind;

impl Cursor<'_> {
    pub fn starts_constant(&self) -> bool {
        matches!(self.kind_at(self.at), Some(Kind::Number(level)) if level == "78")
            || self.key_at(self.at + 2) == "CONSTANT"
    }

    pub fn screen_entry(&mut self) -> Option<ScreenEntry> {
        let parsed = self.entry(Self::starts_data_entry, |cursor, range| {
            let parser = grammar::procedure::HeadParser::new();
            let entry =
                cursor.parse(range.clone(), Some("<screen>"), Division::Procedure, |tokens| parser.parse(tokens));
            entry.map_err(|fault| cursor.find_unsupported_in("SCREEN", range).unwrap_or(fault))
        });
        let Some(Head::Screen(mut entry)) = parsed else { return None };
        entry.comments = self.take_comments();
        self.declared.extend(entry.name.iter().map(|name| name.text.clone()));
        Some(entry)
    }

    /// The item that takes the code of the exception, if one stands at the cursor.
    pub fn exception_item(&mut self) -> Option<Expression> {
        if !matches!(self.kind_at(self.at), Some(Kind::Word(_))) || !self.is_declared(self.at) {
            return None;
        }
        match self.head(self.at..self.head_end(), Some("<item>"))? {
            Head::Item(item) => Some(item),
            _ => None,
        }
    }
}
