//! Keeps a statement within Rust's rules for borrows.
//!
//! An operand that reads what its statement has already borrowed mutably goes into a `let` before the statement. A
//! method's receiver is only *reserved* until its arguments have been read, unless a subscript or a view leads to it.
//! Any two shared areas may be the same storage, and a borrow of one lasts to the end of the statement, so a statement
//! that changes one reads all others first.

use super::expressions::Code;
use super::module::Module;
use super::printer::ident;
use crate::analysis::sharing;
use crate::model::{AreaId, Expr, ItemId, Kind, Place, Repeat, Stmt};
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy)]
pub struct Held {
    area: AreaId,
    item: Option<ItemId>,
    pub is_active: bool,
}

/// The state of the statement that is being written.
#[derive(Default)]
pub struct Borrows {
    pub held: Vec<Held>,
    /// Whether no borrow of a shared area may outlast its operand.
    pub isolates_shared: bool,
    pub lets: TokenStream,
    names: Vec<String>,
}

/// Whether a value goes on borrowing what it was made from.
fn is_borrowing(value: &Expr) -> bool {
    matches!(
        value,
        Expr::Method(
            _,
            "slice" | "peek_slice" | "slice_from" | "clipped" | "clipped_from" | "as_group" | "contents",
            _
        )
    ) || matches!(value, Expr::Read(place) if place.is_slice())
}

fn changes(expr: &Expr) -> bool {
    matches!(expr, Expr::File(_) | Expr::LendFile(_) | Expr::Handle(_))
        || expr.access().is_some_and(|(_, changes)| changes)
}

impl Module<'_> {
    pub fn touches_shared(&self, expr: &Expr) -> bool {
        let is_handle = matches!(expr, Expr::Address(place) if self.data[place.item].parent.is_none() && place.subscripts.is_empty());
        !is_handle && sharing::area_of(self.data, expr).is_some_and(|area| self.data[area].is_shared)
    }

    pub fn changes_shared(&self, expr: &Expr) -> bool {
        expr.any(|expr| changes(expr) && self.touches_shared(expr))
    }

    /// Starts a statement, and gives the state of the one that holds it.
    pub fn begin_statement(&mut self, stmt: &Stmt) -> Borrows {
        let outlasts = matches!(
            stmt.kind,
            Kind::Call(_) | Kind::Match(..) | Kind::Loop(_, Repeat::For(..) | Repeat::Count(..) | Repeat::Passes(_), _)
        );
        let isolates_shared = outlasts || stmt.exprs().into_iter().any(|expr| self.changes_shared(expr));
        std::mem::replace(&mut self.borrows, Borrows { isolates_shared, ..Borrows::default() })
    }

    /// Ends a statement, and gives the `let`s that it needs.
    pub fn end_statement(&mut self, outer: Borrows) -> TokenStream {
        std::mem::replace(&mut self.borrows, outer).lets
    }

    pub fn hold(&mut self, place: &Place) {
        let item = self.borrowed_by(place);
        let is_active = item != Some(place.item)
            || place.is_slice()
            || !place.subscripts.is_empty()
            || self.data[place.item].overlay.is_some();
        self.borrows.held.push(Held { area: self.data[place.item].area, item, is_active });
    }

    pub fn hold_area(&mut self, area: AreaId) {
        self.borrows.held.push(Held { area, item: None, is_active: false });
    }

    /// Makes the borrows from `first` on last, as those of `&mut` arguments do.
    pub fn activate(&mut self, first: usize, count: usize) {
        self.borrows.held.iter_mut().skip(first).take(count).for_each(|held| held.is_active = true);
    }

    /// Writes the body of a closure. It captures a packed struct whole, so it collides with a borrow of any part.
    pub fn in_closure<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let held = &mut self.borrows.held;
        let aliased =
            self.aliases.iter().map(|&record| Held { area: self.data[record].area, item: None, is_active: true });
        let (mark, whole) = (held.len(), Vec::from_iter(held.iter().map(|held| Held { item: None, ..*held })));
        held.extend(whole.into_iter().chain(aliased));
        let written = write(self);
        self.borrows.held.truncate(mark);
        written
    }

    pub fn collides(&self, value: &Expr) -> bool {
        let Borrows { held, isolates_shared, .. } = &self.borrows;
        if (held.is_empty() && !isolates_shared) || value.any(changes) {
            return false;
        }
        let keeps_borrow = is_borrowing(value);
        value.any(|expr| {
            let Some(area) = sharing::area_of(self.data, expr) else { return false };
            let read = (area, expr.access().and_then(|(place, _)| self.borrowed_by(place)));
            (*isolates_shared && self.touches_shared(expr))
                || held.iter().any(|held| {
                    (held.is_active || keeps_borrow)
                        && sharing::borrows_collide(self.data, (held.area, held.item), read)
                })
        })
    }

    /// Puts a value in a `let` before the statement.
    pub fn hoist(&mut self, value: &Expr) -> Code {
        let outer = (std::mem::take(&mut self.borrows.held), std::mem::take(&mut self.borrows.isolates_shared));
        let tokens =
            if is_borrowing(value) { self.value(&value.clone().method("copied", [])) } else { self.value(value) };
        (self.borrows.held, self.borrows.isolates_shared) = outer;
        let stem = self.name_for(value);
        let candidates = [stem.clone(), format!("{stem}_value"), format!("other_{stem}")]
            .into_iter()
            .chain((2..).map(|number| format!("{stem}_value_{number}")));
        // A name that ends in a digit would read as a numbered temporary.
        let is_free = |name: &String| {
            self.locals.is_free(name)
                && !self.borrows.names.contains(name)
                && !(*name == stem && name.ends_with(|c: char| c.is_ascii_digit()))
        };
        let name = candidates.into_iter().find(is_free).unwrap_or_default();
        let local = ident(&name);
        self.borrows.names.push(name);
        self.borrows.lets.extend(quote!(let #local = #tokens;));
        Code::atom(quote!(#local))
    }

    fn name_for(&self, value: &Expr) -> String {
        let mut name = None;
        value.walk(&mut |expr| {
            if let (None, Some((place, _))) = (&name, expr.access()) {
                name = self.layout.members.get(&place.item).or(self.roots.get(&self.data[place.item].area)).cloned();
            }
        });
        let name = name.map_or_else(|| "value".to_owned(), |name| name.trim_start_matches('_').to_owned());
        match value {
            Expr::Read(_) => name,
            _ if value.any(|part| matches!(part, Expr::Call("vacant", _))) => "gap".to_owned(),
            Expr::Array(_) => "patterns".to_owned(),
            Expr::Address(_) => format!("{name}_address"),
            Expr::Method(_, "count_of" | "length", _) => "count".to_owned(),
            _ => "value".to_owned(),
        }
    }
}
