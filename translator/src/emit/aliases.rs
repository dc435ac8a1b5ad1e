//! Short names for the records that a run of statements keeps using, as in `let loan = &self.loan_file.record;`.
//!
//! An alias borrows its record, so its run holds no call of another method and no other use of that borrow.

use super::layout;
use super::module::Module;
use super::printer::ident;
use crate::analysis::sharing;
use crate::model::{self, Expr, Home, ItemId, Kind, Limit, Place, Stmt, Subject};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// How often a run must use a record for an alias to pay.
const FEWEST_USES: usize = 3;

/// An alias, and the first and the last statement that it serves.
pub struct Alias {
    pub record: ItemId,
    pub first: usize,
    pub last: usize,
    is_mutable: bool,
}

/// What one statement does with storage.
#[derive(Default)]
struct Footprint {
    calls_method: bool,
    /// The record that each use could go through, what it borrows, and whether it changes that.
    uses: Vec<(Option<ItemId>, Borrowed, bool)>,
}

/// An area, or one record of it.
type Borrowed = (model::AreaId, Option<ItemId>);

impl Module<'_> {
    /// The group that an alias for a use of `item` stands for: its record, or the first view on the way to it.
    pub fn aliased(&self, item: ItemId) -> Option<ItemId> {
        let (data, area) = (self.data, &self.data[self.data[item].area]);
        let route: Vec<_> = data.lineage(item).collect();
        let mut groups =
            route.into_iter().rev().take_while(|&above| data[above].occurs.is_none() && data[above].field.is_none());
        let record = groups.clone().next().filter(|record| self.layout.records.contains_key(record))?;
        let is_far = !area.is_shared
            && !data.is_sliding(item)
            && matches!(area.home, Home::WorkingStorage | Home::LocalStorage | Home::File(_));
        is_far.then(|| groups.by_ref().take(2).find(|&group| data[group].overlay.is_some()).unwrap_or(record))
    }

    fn footprint(&self, stmt: &Stmt) -> Footprint {
        let (data, mut footprint) = (self.data, Footprint::default());
        model::walk(std::slice::from_ref(stmt), &mut |stmt| {
            footprint.calls_method |=
                matches!(stmt.kind, Kind::Invoke(_) | Kind::Finish(_) | Kind::Match(Subject::Flow(_), _));
            let mut note = |expr: &Expr| match (expr, expr.access()) {
                (Expr::Condition(_, place, _), Some((_, changes))) if data[place.item].field.is_some() => {
                    let holder = data.lineage(place.item).skip(1).find(|group| self.layout.records.contains_key(group));
                    let borrowed = holder.and_then(|holder| sharing::borrowed(data, holder));
                    footprint.uses.push((self.aliased(place.item), (data[place.item].area, borrowed), changes));
                }
                (_, Some((place, changes))) => {
                    let start = if place.limit == Limit::Item { Some(place.item) } else { data.surrounding(place) };
                    let alias = start.and_then(|start| self.aliased(start));
                    footprint.uses.push((alias, (data[place.item].area, self.borrowed_by(place)), changes));
                }
                _ => footprint.uses.extend(
                    sharing::area_of(data, expr).map(|area| (None, (area, None), !matches!(expr, Expr::Query(_)))),
                ),
            };
            stmt.exprs().into_iter().for_each(|expr| expr.walk(&mut note));
        });
        footprint
    }

    /// The aliases that the statements of a block start.
    pub fn plan_aliases(&self, block: &[Stmt]) -> Vec<Alias> {
        let footprints: Vec<_> = block.iter().map(|stmt| self.footprint(stmt)).collect();
        let mut records = BTreeMap::<ItemId, BTreeSet<usize>>::new();
        for (at, footprint) in footprints.iter().enumerate().filter(|(_, footprint)| !footprint.calls_method) {
            for record in
                footprint.uses.iter().filter_map(|(record, ..)| *record).filter(|record| !self.aliases.contains(record))
            {
                records.entry(record).or_default().insert(at);
            }
        }
        let mut aliases = Vec::new();
        for (record, users) in records {
            let own = |at: usize| footprints[at].uses.iter().filter(move |(used, ..)| *used == Some(record));
            let may_change = users.iter().any(|&at| own(at).any(|(.., changes)| *changes));
            let borrowed = (self.data[record].area, sharing::borrowed(self.data, record));
            let is_barrier = |at: usize| {
                let collides = |(used, other, changes): &(_, _, bool)| {
                    *used != Some(record)
                        && (may_change || *changes)
                        && sharing::borrows_collide(self.data, borrowed, *other)
                };
                footprints[at].calls_method || footprints[at].uses.iter().any(collides)
            };
            let users: Vec<usize> = users.into_iter().filter(|&at| !is_barrier(at)).collect();
            for run in users.chunk_by(|&one, &next| !(one + 1..next).any(is_barrier)) {
                let uses = || run.iter().flat_map(|&at| own(at));
                if uses().count() >= FEWEST_USES {
                    aliases.push(Alias {
                        record,
                        first: run[0],
                        last: run[run.len() - 1],
                        is_mutable: uses().any(|(.., changes)| *changes),
                    });
                }
            }
        }
        aliases
    }

    pub fn open_alias(&mut self, alias: &Alias) -> TokenStream {
        if !self.alias_names.contains_key(&alias.record) {
            let spelled = self.data.lineage(alias.record).find_map(|record| self.data[record].name.as_deref());
            let mut candidates = layout::unprefixed(spelled.unwrap_or("record"), self.library.naming);
            let short = ["_record", "_rec"]
                .iter()
                .find_map(|suffix| candidates[0].strip_suffix(suffix).filter(|stem| stem.len() > 3))
                .map(str::to_owned);
            candidates.splice(..0, short);
            candidates.retain(|name| !name.ends_with(|c: char| c.is_ascii_digit()) || name.len() > 8);
            candidates.extend(candidates.is_empty().then(|| {
                format!("{}_record", super::names::snake(&self.library.naming.words(spelled.unwrap_or_default())))
            }));
            self.alias_names.insert(alias.record, self.locals.claim(candidates, "record"));
        }
        let (name, record) = (
            ident(&self.alias_names[&alias.record]),
            self.path(&Place::whole(alias.record), alias.is_mutable).borrowed(alias.is_mutable),
        );
        self.aliases.insert(alias.record);
        quote!(let #name = #record;)
    }
}
