//! Record keys that are made of several items, and have a name that is no item's.

use super::symbols::Symbol;
use super::{Checked, Checker};
use crate::model::{Expr, FileId, ItemId};
use cobol_syntax::ast::{Name, Qualified};

#[derive(Clone)]
pub struct SplitKey {
    file: FileId,
    name: String,
    /// The prime key is 0, and the alternate ones follow.
    number: usize,
    parts: Vec<ItemId>,
}

impl Checker<'_> {
    /// Gives the key's first part.
    pub(super) fn declare_split_key(
        &mut self,
        file: FileId,
        name: &Name,
        parts: &[Qualified],
        number: usize,
    ) -> Checked<ItemId> {
        let parts = parts.iter().map(|part| self.key_of(file, part)).collect::<Checked<Vec<_>>>()?;
        let first = parts[0];
        self.settings.split_keys.push(SplitKey { file, name: name.text.clone(), number, parts });
        Ok(first)
    }

    fn split_keys(&self, file: FileId) -> impl Iterator<Item = &SplitKey> {
        self.settings.split_keys.iter().filter(move |key| key.file == file)
    }

    /// The options that add a key's parts after the first.
    pub(super) fn later_parts(&self, file: FileId, number: usize) -> Vec<(&'static str, Vec<Expr>)> {
        let parts = self.split_keys(file).filter(|key| key.number == number).flat_map(|key| &key.parts[1..]);
        parts.map(|&part| ("followed_by", vec![Expr::Selector(part, None)])).collect()
    }

    /// The number of a key of a file that has split ones, whose positions do not tell them apart.
    pub(super) fn key_number(&self, file: FileId, name: &Qualified) -> Option<usize> {
        self.split_keys(file).next()?;
        let is_named = |&number: &usize| match self.split_keys(file).find(|key| key.number == number) {
            Some(key) => key.name == name.name.text,
            None => self
                .candidates(name)
                .iter()
                .any(|found| matches!(found, Symbol::Item(item) if *item == self.data[file].keys[number])),
        };
        (0..self.data[file].keys.len()).find(is_named)
    }
}
