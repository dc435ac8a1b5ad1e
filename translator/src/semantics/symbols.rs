//! What each name of the Environment and Data Divisions stands for.

use super::{Checked, Checker, fail};
use crate::model::{ConditionId, ConstantId, FileId, Home, ItemId};
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::{Name, Qualified};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

pub const UNDEFINED: &str = "is not defined";

#[derive(Clone, Debug)]
pub enum Symbol {
    Item(ItemId),
    Condition(ConditionId),
    File(FileId),
    /// A named literal, with its digits as they were written if it is a number.
    Constant(ConstantId, Option<String>),
    /// A symbolic character.
    Character(u8),
    /// An alphabet, unless it is the native one, and its characters from lowest to highest.
    Alphabet(Option<ConstantId>, Vec<u8>),
    Class(ConstantId),
    /// A mnemonic-name, and the system name that it stands for.
    Device(String),
    SwitchStatus(i64, bool),
}

#[derive(Clone)]
struct Entry {
    symbol: Symbol,
    depth: usize,
    is_global: bool,
}

#[derive(Clone, Default)]
struct Namesakes {
    entries: Vec<Entry>,
    /// The places in `entries` that each name can qualify. It is made only if there are many.
    by_qualifier: OnceLock<FxHashMap<String, Vec<usize>>>,
}

const MANY_NAMESAKES: usize = 32;

#[derive(Clone, Default)]
pub struct Symbols(FxHashMap<String, Namesakes>);

impl Symbols {
    pub fn globals(&self) -> Self {
        let global = |entries: &[Entry]| entries.iter().filter(|entry| entry.is_global).cloned().collect::<Vec<_>>();
        let all = self.0.iter().map(|(name, namesakes)| (name, global(&namesakes.entries)));
        let kept = all.filter(|(_, entries)| !entries.is_empty());
        Self(kept.map(|(name, entries)| (name.clone(), Namesakes { entries, ..Namesakes::default() })).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
}

/// The fault of a name that stands for nothing, with the nearest of the `known` ones.
pub fn undefined<'a>(name: &Qualified, known: impl Iterator<Item = &'a String>) -> Diagnostic {
    let text = &name.name.text;
    let fault = Diagnostic::error(name.name.span, format!("`{name}` {UNDEFINED}"));
    let near = known.filter(|known| known.len().abs_diff(text.len()) <= 2);
    match near.map(|known| (strsim::damerau_levenshtein(known, text), known)).min() {
        Some((0, _)) => fault.with_help(format!("`{text}` exists, but not with these qualifiers")),
        Some((distance, known)) if distance <= text.len().div_ceil(4) => {
            fault.with_help(format!("did you mean `{known}`?"))
        }
        _ => fault,
    }
}

impl Checker<'_> {
    pub(super) fn define(&mut self, name: &str, symbol: Symbol, is_global: bool) {
        let namesakes = self.symbols.0.entry(name.to_owned()).or_default();
        namesakes.entries.push(Entry { symbol, depth: self.data.depth, is_global });
        namesakes.by_qualifier.take();
    }

    /// The names that can qualify a symbol, from the inside out.
    fn qualifiers_of(&self, symbol: &Symbol) -> impl Iterator<Item = &String> {
        let start = match symbol {
            Symbol::Item(item) => Some(self.indexed_table(*item).map_or((*item, 1), |table| (table, 0))),
            Symbol::Condition(condition) => Some((self.data[*condition].subject, 0)),
            _ => None,
        };
        start.into_iter().flat_map(|(item, skipped)| {
            let file = match self.data[self.data[item].area].home {
                Home::File(file) => Some(&self.data[file].name),
                _ => None,
            };
            self.data.lineage(item).skip(skipped).filter_map(|item| self.data[item].name.as_ref()).chain(file)
        })
    }

    fn is_qualified_by(&self, symbol: &Symbol, qualifiers: &[Name]) -> bool {
        qualifiers.is_empty() || {
            let mut above = self.qualifiers_of(symbol);
            qualifiers.iter().all(|qualifier| above.any(|name| *name == qualifier.text))
        }
    }

    /// Those of many namesakes that the rarest of some qualifiers can qualify.
    fn shortlist<'a>(&self, namesakes: &'a Namesakes, qualifiers: &[Name]) -> Option<&'a [usize]> {
        let index = || {
            let mut index = FxHashMap::<String, Vec<usize>>::default();
            for (at, entry) in namesakes.entries.iter().enumerate() {
                for name in self.qualifiers_of(&entry.symbol) {
                    let places = index.entry(name.clone()).or_default();
                    places.extend((places.last() != Some(&at)).then_some(at));
                }
            }
            index
        };
        let places = |name: &Name| namesakes.by_qualifier.get_or_init(index).get(&name.text).map_or(&[][..], |at| at);
        qualifiers.iter().filter(|_| namesakes.entries.len() > MANY_NAMESAKES).map(places).min_by_key(|at| at.len())
    }

    /// The table that an index-name belongs to.
    pub(super) fn indexed_table(&self, index: ItemId) -> Option<ItemId> {
        let is_index = self.data[index].field.as_ref()?.usage == cobol_picture::Usage::Index;
        let has_it =
            |item: &crate::model::Item| item.occurs.as_ref().is_some_and(|occurs| occurs.indexes.contains(&index));
        is_index.then(|| self.data.items[..index.0].iter().rposition(has_it).map(ItemId))?
    }

    /// Every symbol that a name fits, in the innermost program that has one.
    pub(super) fn candidates(&self, name: &Qualified) -> Vec<Symbol> {
        let Some(namesakes) = self.symbols.0.get(&name.name.text) else { return Vec::new() };
        let fits = |entry: &&Entry| self.is_qualified_by(&entry.symbol, &name.qualifiers);
        let fitting: Vec<_> = match self.shortlist(namesakes, &name.qualifiers) {
            Some(places) => places.iter().map(|&at| &namesakes.entries[at]).filter(fits).collect(),
            None => namesakes.entries.iter().filter(fits).collect(),
        };
        let depth = fitting.iter().map(|entry| entry.depth).max();
        fitting.into_iter().filter(|entry| Some(entry.depth) == depth).map(|entry| entry.symbol.clone()).collect()
    }

    pub(super) fn find(&self, name: &Qualified) -> Option<Symbol> {
        self.candidates(name).pop()
    }

    pub(super) fn resolve(&mut self, name: &Qualified) -> Checked<Symbol> {
        if !self.symbols.has(&name.name.text) {
            self.declare_register(&name.name);
        }
        let mut found = self.candidates(name);
        if found.len() > 1 {
            let fault =
                Diagnostic::error(name.name.span, format!("`{name}` is ambiguous: it fits {} items", found.len()));
            return Err(fault.with_help("say which with `OF` and the name of a group that holds it"));
        }
        found.pop().ok_or_else(|| undefined(name, self.symbols.0.keys()))
    }

    pub(super) fn item(&mut self, name: &Qualified) -> Checked<ItemId> {
        match self.resolve(name)? {
            Symbol::Item(item) => Ok(item),
            _ => fail(name.name.span, format!("`{name}` is not a data item")),
        }
    }

    /// The item of this name among those that pass `test`, or else the only one of the name.
    pub(super) fn item_among(&mut self, name: &Qualified, test: impl Fn(&Self, ItemId) -> bool) -> Checked<ItemId> {
        let mut found = self.candidates(name);
        found.retain(|symbol| matches!(symbol, Symbol::Item(item) if test(self, *item)));
        match found[..] {
            [Symbol::Item(item)] => Ok(item),
            _ => self.item(name),
        }
    }

    pub(super) fn file(&mut self, name: &Name) -> Checked<FileId> {
        let qualified = name.clone().into();
        let file = self.candidates(&qualified).into_iter().find(|symbol| matches!(symbol, Symbol::File(_)));
        match file.map_or_else(|| self.resolve(&qualified), Ok)? {
            Symbol::File(file) => Ok(file),
            _ => fail(name.span, format!("`{name}` is not a file")),
        }
    }

    pub(super) fn alphabet(&mut self, name: &Name) -> Checked<(Option<ConstantId>, Vec<u8>)> {
        match self.resolve(&name.clone().into())? {
            Symbol::Alphabet(alphabet, order) => Ok((alphabet, order)),
            _ => fail(name.span, format!("`{name}` is not an alphabet")),
        }
    }

    /// The system name that a mnemonic-name stands for. Any other name stands for itself.
    pub(super) fn device(&self, name: &Name) -> String {
        match self.find(&name.clone().into()) {
            Some(Symbol::Device(device)) => device,
            _ => name.text.clone(),
        }
    }
}
