//! Paths that may run out of their item, as far as the ends of its level-01 record.

use super::module::Module;
use super::places::{Form, Path};
use super::printer::ident;
use crate::model::{Expr, ItemId, Place};
use quote::quote;

impl Module<'_> {
    /// The record that limits a place, if bounds are loose and the place has one that is known only at run time.
    pub fn limiting_record(&self, place: &Place) -> Option<ItemId> {
        let record = self.data.loose_record(place.item)?;
        let sized_part = if place.part.len() == 2 { &place.part[..] } else { &[] };
        let is_variable = place.subscripts.iter().chain(sized_part).any(|bound| !matches!(bound, Expr::Integer(_)));
        let is_element = place.subscripts.len() == self.data.tables(place.item).len() && place.up_to.is_none();
        (is_variable && is_element).then_some(record)
    }

    pub fn loose_path(&mut self, place: &Place, record: ItemId, is_mutable: bool) -> Path {
        let holder = self.path(&Place::whole(record), is_mutable).tokens;
        let first = self.selector(place.item, Some(record), &vec![Expr::Integer(1); place.subscripts.len()]);
        let sizes = self.data.tables(place.item).into_iter().map(|table| self.data[table].size);
        let mut bounds: Vec<_> = place.subscripts.iter().zip(sizes).collect();
        bounds.extend(place.part.first().filter(|_| place.part.len() == 2).map(|start| (start, 1)));
        let step = |(bound, size): (&Expr, usize)| self.value(&Expr::call("steps", [bound.clone(), Expr::count(size)]));
        let distance: Vec<_> = bounds.into_iter().map(step).collect();
        let method = |name: &str| if is_mutable { ident(&format!("{name}_mut")) } else { ident(name) };
        let (reach, slice, rest) = (method("reach"), method("reach_slice"), method("slice_from"));
        let last = place.part.last().map(|last| self.argument(last).tokens);
        let (tokens, form) = match place.part.len() {
            0 => (quote!(#holder.#reach(#first, #(#distance)+*)), Form::Reference),
            1 => (quote!(#holder.#reach(#first, #(#distance)+*).#rest(#last)), Form::Value),
            _ => (quote!(#holder.#slice(#first, #(#distance)+*, #last)), Form::Value),
        };
        Path { tokens, form }
    }
}
