//! Paths that may run out of their item, into the rest of its record.

use super::module::Module;
use super::places::{Form, Path};
use super::printer::ident;
use crate::analysis::sharing;
use crate::model::{Expr, Home, ItemId, Limit, Place};
use cobol_syntax::ast::Operator;
use proc_macro2::TokenStream;
use quote::quote;

impl Module<'_> {
    /// What a use of a place borrows, as [`sharing::borrowed`] gives it.
    pub fn borrowed_by(&self, place: &Place) -> Option<ItemId> {
        let item = if place.limit == Limit::Item { Some(place.item) } else { self.data.surrounding(place) };
        sharing::borrowed(self.data, item?)
    }

    /// The terms of the distance in bytes from the place where every subscript is 1 and no item has slid.
    fn distance(&self, place: &Place) -> Vec<(Operator, Expr)> {
        let step = |(table, subscript): (ItemId, &Expr)| {
            let within = place.slides.iter().filter(|slide| slide.is_within && slide.item == table);
            let size = within.fold(Expr::count(self.data[table].size), |size, slide| {
                size.binary(Operator::Subtract, slide.vacant.clone())
            });
            (Operator::Add, Expr::call("steps", [subscript.clone(), size]))
        };
        let before = place.slides.iter().filter(|slide| !slide.is_within);
        let steps = self.data.tables(place.item).into_iter().zip(&place.subscripts).map(step);
        steps.chain(before.map(|slide| (Operator::Subtract, slide.vacant.clone()))).collect()
    }

    /// The length of a place that is a slice.
    fn length_of(&self, place: &Place) -> Expr {
        let (data, item) = (self.data, &self.data[place.item]);
        let size = match place.up_to.as_deref() {
            _ if data[item.area].is_any_length => {
                Place { part: vec![Expr::Integer(1)], ..Place::whole(place.item) }.read().method("length", [])
            }
            Some(vacant) if data.is_sliding(place.item) => {
                Expr::count(item.size).binary(Operator::Subtract, vacant.clone())
            }
            Some(count) => {
                let is_variable =
                    |inner: &ItemId| data[*inner].occurs.as_ref().is_some_and(|occurs| occurs.depending.is_some());
                let table = &data[data.subtree(place.item).into_iter().rfind(is_variable).unwrap_or(place.item)];
                let to_first = Expr::count(item.size.saturating_sub(table.extent()) + table.size);
                to_first.binary(Operator::Add, Expr::call("steps", [count.clone(), Expr::count(table.size)]))
            }
            None => Expr::count(item.size),
        };
        match &place.part[..] {
            [] => size,
            [start] => size.binary(Operator::Subtract, Expr::call("steps", [start.clone(), Expr::Integer(1)])),
            [_, length, ..] => length.clone(),
        }
    }

    /// What holds all the bytes that a place may reach, and the record that it is, unless it is a whole area.
    fn surroundings(&mut self, place: &Place, is_mutable: bool) -> (TokenStream, Option<ItemId>) {
        let area = self.data[place.item].area;
        match self.data.surrounding(place) {
            _ if self.runs_on(place) => (self.holder(area), None),
            Some(record) => (self.path(&Place::whole(record), is_mutable).tokens, Some(record)),
            None => (self.root(area, is_mutable).tokens, None),
        }
    }

    /// Whether a place is reached through a handle, which knows the rest of the storage that it points into.
    fn runs_on(&self, place: &Place) -> bool {
        let area = &self.data[self.data[place.item].area];
        area.is_shared && area.home == Home::Linkage
    }

    pub fn loose_path(&mut self, place: &Place, is_mutable: bool) -> Path {
        let (holder, record) = self.surroundings(place, is_mutable);
        let ones = vec![Expr::Integer(1); place.subscripts.len()];
        let first = match record.filter(|&record| self.data[record].occurs.is_some()) {
            Some(table) => {
                let inner = self.selector(place.item, Some(table), &ones[1..]).into_iter().skip(5);
                quote!(|r| &r[1] #(#inner)*)
            }
            None => self.selector(place.item, record, &ones),
        };
        let sum = |terms: Vec<(Operator, Expr)>| {
            let mut terms = terms.into_iter();
            let start = terms.next().map_or(Expr::Integer(0), |(operator, term)| match operator {
                Operator::Subtract => Expr::Negate(Box::new(term)),
                _ => term,
            });
            terms.fold(start, |sum, (operator, term)| sum.binary(operator, term))
        };
        let (mut terms, is_peek) = (self.distance(place), place.limit == Limit::None);
        let method = |name: &str| if is_mutable { ident(&format!("{name}_mut")) } else { ident(name) };
        if !place.is_slice() {
            let distance = self.argument(&sum(terms)).tokens;
            let (method, form) = match () {
                () if is_peek => (ident("peek"), Form::Value),
                () if self.runs_on(place) => (method("reach"), Form::Guard),
                () => (method("reach"), Form::Reference),
            };
            return Path { tokens: quote!(#holder.#method(#first, #distance)), form };
        }
        let start = place.part.first().cloned().unwrap_or(Expr::Integer(1));
        let is_all = terms.is_empty() && record == Some(place.item);
        terms.push((Operator::Add, if is_peek { start } else { Expr::call("steps", [start, Expr::Integer(1)]) }));
        let (start, length) = (self.argument(&sum(terms)).tokens, self.argument(&self.length_of(place)).tokens);
        let mut tokens = match (is_peek, is_all) {
            (true, true) => quote!(#holder.peek_slice(#start, #length)),
            (true, false) => quote!(#holder.peek_slice_of(#first, #start, #length)),
            (false, _) => {
                let method = method("reach_slice");
                quote!(#holder.#method(#first, #start, #length))
            }
        };
        if place.part.is_empty() && !is_mutable {
            tokens.extend(quote!(.as_group()));
        }
        Path { tokens, form: Form::Value }
    }
}
