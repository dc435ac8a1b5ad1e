//! The paths to items.

use super::expressions::{Code, Precedence};
use super::layout;
use super::module::Module;
use super::printer::ident;
use super::records::{self, Type};
use crate::model::{Action, AreaId, ConditionId, Expr, Home, ItemId, Limit, Place};
use cobol_syntax::ast::Operator;
use proc_macro2::TokenStream;
use quote::quote;

/// What a path is in Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Place,
    Reference,
    /// A borrow of a shared area.
    Guard,
    /// A slice, or a register.
    Value,
}

pub struct Path {
    pub tokens: TokenStream,
    pub form: Form,
}

impl Path {
    pub fn value(self) -> Code {
        let Self { tokens, form } = self;
        match form {
            Form::Place | Form::Value => Code::atom(tokens),
            Form::Reference | Form::Guard => Code { tokens: quote!(*#tokens), precedence: Precedence::Prefix },
        }
    }

    pub fn borrowed(self, is_mutable: bool) -> TokenStream {
        let (tokens, mutable) = (self.tokens, is_mutable.then(|| quote!(mut)));
        match self.form {
            Form::Reference => tokens,
            Form::Guard => quote!(&#mutable *#tokens),
            Form::Place | Form::Value => quote!(&#mutable #tokens),
        }
    }
}

impl Module<'_> {
    /// The field of the program that holds an area's record or its handle.
    pub fn holder(&self, area: AreaId) -> TokenStream {
        let name = ident(&self.roots[&area]);
        if matches!(self.data[area].home, Home::File(_)) { quote!(self.#name.record) } else { quote!(self.#name) }
    }

    /// Where the path to an item starts, and the items on the way from there.
    fn start_of(&self, item: ItemId, is_mutable: bool) -> (Path, Vec<ItemId>) {
        match self.aliased(item).filter(|record| self.aliases.contains(record)) {
            Some(record) => (
                Path { tokens: super::printer::path(&self.alias_names[&record]), form: Form::Reference },
                self.route(item, Some(record)),
            ),
            None => (self.root(self.data[item].area, is_mutable), self.route(item, None)),
        }
    }

    pub fn root(&self, area: AreaId, is_mutable: bool) -> Path {
        let (tokens, form) = match self.data[area].home {
            _ if self.data[area].is_any_length => {
                let (holder, borrow) =
                    (self.holder(area), ident(if is_mutable { "borrow_all_mut" } else { "borrow_all" }));
                (quote!(#holder.#borrow()), Form::Value)
            }
            _ if self.data[area].is_shared => {
                let (holder, borrow) = (self.holder(area), ident(if is_mutable { "borrow_mut" } else { "borrow" }));
                (quote!(#holder.#borrow()), Form::Guard)
            }
            Home::WorkingStorage => (quote!(self.ws), Form::Place),
            Home::LocalStorage => (quote!(self.local), Form::Place),
            Home::File(_) => (self.holder(area), Form::Place),
            Home::Linkage => (super::printer::path(&self.roots[&area]), Form::Reference),
            Home::ReturnCode if is_mutable => (quote!(return_code_mut()), Form::Guard),
            Home::ReturnCode if self.data[area].size == 2 => (quote!(condition_code()), Form::Value),
            Home::ReturnCode => (quote!(return_code()), Form::Value),
        };
        Path { tokens, form }
    }

    /// Follows `items`, outermost first. A table for which no subscript is left is taken whole.
    fn follow(&mut self, mut path: Path, items: &[ItemId], subscripts: &[Expr], is_mutable: bool) -> Path {
        let mut subscripts = subscripts.iter();
        for &item in items {
            if let Some(name) = self.layout.members.get(&item) {
                let is_view = self.data[item].overlay.is_some();
                let name = if is_view && is_mutable { ident(&format!("{name}_mut")) } else { ident(name) };
                path.tokens.extend(if is_view { quote!(.#name()) } else { quote!(.#name) });
                path.form = if is_view { Form::Reference } else { Form::Place };
            }
            if let Some(subscript) = self.data[item].occurs.as_ref().and_then(|_| subscripts.next()) {
                let subscript = self.argument(subscript).tokens;
                path.tokens.extend(quote!([#subscript]));
                path.form = Form::Place;
            }
        }
        path
    }

    /// As `follow`, for a place that may slide.
    fn follow_place(&mut self, mut path: Path, items: &[ItemId], place: &Place, is_mutable: bool) -> Path {
        if place.slides.is_empty() {
            return self.follow(path, items, &place.subscripts, is_mutable);
        }
        let method = |name: &str| if is_mutable { ident(&format!("{name}_mut")) } else { ident(name) };
        // A FILLER group that is no field of its own hands its vacant bytes down.
        let (mut subscripts, mut before) = (place.subscripts.iter(), None::<Expr>);
        for &item in items {
            let vacant = |is_within| {
                place
                    .slides
                    .iter()
                    .find(|slide| (slide.item, slide.is_within) == (item, is_within))
                    .map(|slide| slide.vacant.clone())
            };
            before = before.into_iter().chain(vacant(false)).reduce(|outer, own| outer.binary(Operator::Add, own));
            path = match before.take_if(|_| self.layout.members.contains_key(&item)) {
                Some(before) => {
                    let member = self
                        .follow(Path { tokens: quote!(r), form: Form::Reference }, &[item], &[], false)
                        .borrowed(false);
                    let (group, slid, before) = (path.tokens, method("slid"), self.argument(&before).tokens);
                    Path { tokens: quote!(#group.#slid(#before, |r| #member)), form: Form::Reference }
                }
                None => self.follow(path, &[item], &[], is_mutable),
            };
            let Some(subscript) = self.data[item].occurs.as_ref().and_then(|_| subscripts.next()) else { continue };
            let (table, subscript, element) = (path.tokens, self.argument(subscript).tokens, method("element"));
            path = match vacant(true).map(|within| self.argument(&within).tokens) {
                Some(within) => Path { tokens: quote!(#table.#element(#subscript, #within)), form: Form::Reference },
                None => Path { tokens: quote!(#table[#subscript]), form: Form::Place },
            };
        }
        path
    }

    /// The items on the way to `item`, after `holder`.
    fn route(&self, item: ItemId, holder: Option<ItemId>) -> Vec<ItemId> {
        let mut route: Vec<_> = self.data.lineage(item).take_while(|&above| Some(above) != holder).collect();
        route.reverse();
        route
    }

    pub fn path(&mut self, place: &Place, is_mutable: bool) -> Path {
        if place.limit != Limit::Item {
            return self.loose_path(place, is_mutable);
        }
        let (root, route) = self.start_of(place.item, is_mutable);
        let mut path = self.follow_place(root, &route, place, is_mutable);
        let shortening = if self.data.is_sliding(place.item) { "without" } else { "up_to" };
        let up_to = place.up_to.as_deref().map(|count| (shortening, std::slice::from_ref(count)));
        let part = (!place.part.is_empty())
            .then(|| (if place.part.len() == 2 { "slice" } else { "slice_from" }, &place.part[..]));
        for (method, arguments) in up_to.into_iter().chain(part) {
            let method = if is_mutable { ident(&format!("{method}_mut")) } else { ident(method) };
            let arguments: Vec<_> = arguments.iter().map(|argument| self.argument(argument).tokens).collect();
            path.tokens.extend(quote!(.#method(#(#arguments),*)));
            path.form = Form::Value;
        }
        path
    }

    pub fn selector(&mut self, item: ItemId, holder: Option<ItemId>, subscripts: &[Expr]) -> TokenStream {
        let route = self.route(item, holder);
        let body =
            self.follow(Path { tokens: quote!(r), form: Form::Reference }, &route, subscripts, false).borrowed(false);
        quote!(|r| #body)
    }

    /// A selector where Rust cannot infer the record's type.
    pub fn typed_selector(&mut self, item: ItemId, holder: Option<ItemId>) -> TokenStream {
        let ty = holder
            .and_then(|holder| self.type_of(holder))
            .unwrap_or_else(|| self.layout.roots[&self.data[item].area].clone());
        let (ty, body) =
            (self.imports.ty(&ty, &mut self.printer), self.selector(item, holder, &[]).into_iter().skip(3));
        quote!(|r: &#ty| #(#body)*)
    }

    pub fn type_of(&self, item: ItemId) -> Option<Type> {
        match &self.data[item].field {
            Some(field) => Some(records::field_type(field, None, self.data.notation)),
            None => self.layout.records.get(&item).copied().map(Type::Record),
        }
    }

    pub fn address(&mut self, place: &Place) -> Code {
        let holder = self.holder(self.data[place.item].area);
        let address = if self.data[place.item].offset == 0 && place.subscripts.is_empty() {
            quote!(#holder.address())
        } else {
            let (root, route) = (Path { tokens: quote!(r), form: Form::Reference }, self.route(place.item, None));
            let field = self.in_closure(|module| module.follow_place(root, &route, place, false)).borrowed(false);
            quote!(#holder.address_of(|r| #field))
        };
        match place.part.first() {
            None | Some(Expr::Integer(1)) => Code::atom(address),
            Some(start) => {
                let start = self.argument(start).at(Precedence::Product);
                Code { tokens: quote!(#address.value() + #start - 1), precedence: Precedence::Sum }
            }
        }
    }

    /// The method of a group's condition-name is the group's own, and that of a field's is its holder's.
    pub fn condition(&mut self, condition: ConditionId, place: &Place, action: Action) -> TokenStream {
        let (name, subject) = (&self.layout.conditions[&condition], &self.data[place.item]);
        let method = match action {
            Action::Test => ident(name),
            Action::Set => ident(&layout::setter("set", name)),
            Action::Clear => ident(&layout::setter("clear", name)),
        };
        let (is_mutable, mut subscripts) = (action != Action::Test, &place.subscripts[..]);
        let (root, mut route) = self.start_of(place.item, is_mutable);
        let (mark, mut element) = (self.borrows.held.len(), None);
        if subject.field.is_some() {
            route.pop();
            if let Some((last, outer)) = subscripts.split_last().filter(|_| subject.occurs.is_some()) {
                (element, subscripts) = (Some(last), outer);
            }
        }
        match route.iter().rev().find(|item| self.layout.members.contains_key(item)) {
            _ if !is_mutable => {}
            Some(&item) => self.hold(&Place { subscripts: subscripts.to_vec(), ..Place::whole(item) }),
            None => self.hold_area(subject.area),
        }
        let holder = self.follow(root, &route, subscripts, is_mutable).tokens;
        let element = element.map(|element| self.argument(element).tokens);
        self.borrows.held.truncate(mark);
        quote!(#holder.#method(#element))
    }
}
