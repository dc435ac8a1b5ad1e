//! `#[record]`: a struct with COBOL's byte layout, its description for the runtime, and its views.

use crate::condition::{Condition, Subject};
use crate::literal::Constant;
use crate::pic::Pic;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, Token, Visibility};

struct Field {
    name: Ident,
    visibility: Visibility,
    ty: TokenStream,
    attributes: Vec<Attribute>,
    value: Option<Constant>,
    is_table: bool,
    /// For a view, the path of the field at which it starts. A view has no bytes of its own.
    overlays: Option<TokenStream>,
    conditions: Vec<Condition>,
}

impl Field {
    fn parse(field: syn::Field, name: Ident, machine: Option<&Ident>) -> syn::Result<Self> {
        let mut parsed = Self {
            name,
            visibility: field.vis,
            ty: field.ty.to_token_stream(),
            attributes: Vec::new(),
            value: None,
            is_table: false,
            overlays: None,
            conditions: Vec::new(),
        };
        let mut occurs: Option<syn::Expr> = None;
        for attribute in field.attrs {
            match attribute.path().get_ident().map(Ident::to_string).as_deref() {
                Some("pic") => {
                    let mut pic: Pic = attribute.parse_args()?;
                    pic.is_mainframe |= machine.is_some_and(|word| word == "mainframe");
                    pic.traps |= machine.is_some_and(|word| word == "checked");
                    pic.is_lenient |= machine.is_some_and(|word| word == "lenient");
                    let ty = pic.field_type()?;
                    if field.ty.to_token_stream().to_string() != ty.name {
                        let article = if ty.name == "Edited" { "an" } else { "a" };
                        return Err(Error::new_spanned(
                            &field.ty,
                            format!("this picture describes {article} `{}`", ty.name),
                        ));
                    }
                    (parsed.ty, parsed.value) = (ty.tokens, pic.value);
                }
                Some("occurs") => occurs = Some(attribute.parse_args()?),
                Some("redefines" | "renames") => parsed.overlays = Some(attribute.parse_args()?),
                Some("condition") => parsed.conditions.push(attribute.parse_args()?),
                _ => parsed.attributes.push(attribute),
            }
        }
        if ["Text", "Number", "Edited"].contains(&parsed.ty.to_string().as_str()) {
            return Err(Error::new_spanned(&field.ty, "this field needs a `#[pic(\"...\")]`"));
        }
        if let Some(count) = occurs {
            if count.to_token_stream().to_string() == "0" {
                return Err(Error::new_spanned(count, "a table has at least one element"));
            }
            let element = &parsed.ty;
            parsed.ty = quote!(::cobol_rt::Table<#element, { #count }>);
            parsed.is_table = true;
        }
        Ok(parsed)
    }

    fn is_filler(&self) -> bool {
        self.name.to_string().starts_with('_')
    }

    fn methods(&self) -> TokenStream {
        let Self { name, visibility, ty, attributes, is_table, .. } = self;
        let name_mut = format_ident!("{name}_mut");
        let (mut methods, read, write) = match &self.overlays {
            None => (quote!(), quote!(self.#name), quote!(self.#name)),
            Some(path) => {
                let offset =
                    if path.to_string() == "self" { quote!(0) } else { quote!(::core::mem::offset_of!(Self, #path)) };
                let views = quote! {
                    #(#attributes)*
                    #[inline]
                    #visibility fn #name(&self) -> &#ty {
                        ::cobol_rt::__private::view::<Self, #ty, { #offset }>(self)
                    }
                    #(#attributes)*
                    #[inline]
                    #visibility fn #name_mut(&mut self) -> &mut #ty {
                        ::cobol_rt::__private::view_mut::<Self, #ty, { #offset }>(self)
                    }
                };
                (views, quote!((*self.#name())), quote!((*self.#name_mut())))
            }
        };
        let subject = Subject { read, write, is_table: *is_table };
        methods.extend(self.conditions.iter().map(|condition| condition.methods(&subject)));
        methods
    }
}

/// The word `mainframe`, `checked` or `lenient`, which goes for all of the record's numbers, and its value.
fn group_options(input: ParseStream) -> syn::Result<(Option<Ident>, Option<Constant>)> {
    let machine =
        input.fork().parse::<Ident>().ok().filter(|word| word == "mainframe" || word == "checked" || word == "lenient");
    if machine.is_some() {
        input.parse::<Ident>()?;
        input.parse::<Option<Token![,]>>()?;
    }
    Ok((machine, group_value(input)?))
}

fn group_value(input: ParseStream) -> syn::Result<Option<Constant>> {
    if input.is_empty() {
        return Ok(None);
    }
    let clause: Ident = input.parse()?;
    if clause != "value" {
        return Err(Error::new(clause.span(), "expected `value = ...`"));
    }
    input.parse::<Token![=]>()?;
    input.parse().map(Some)
}

fn initial(value: Option<&Constant>) -> TokenStream {
    value.map_or_else(|| quote!(::cobol_rt::__private::Initial::None), Constant::initial)
}

pub fn expand(options: TokenStream, item: TokenStream) -> syn::Result<TokenStream> {
    let (machine, value) = group_options.parse2(options)?;
    let value = initial(value.as_ref());
    let DeriveInput { attrs, vis, ident, data, .. } = syn::parse2(item)?;
    let Data::Struct(syn::DataStruct { fields: Fields::Named(named), .. }) = data else {
        return Err(Error::new(ident.span(), "a record is a struct with named fields"));
    };
    let mut fields = Vec::new();
    for (position, field) in named.named.into_iter().enumerate() {
        // Any number of fields may be called `_filler`.
        let name = field.ident.clone().filter(|name| name != "_filler");
        fields.push(Field::parse(
            field,
            name.unwrap_or_else(|| format_ident!("_filler_{position}")),
            machine.as_ref(),
        )?);
    }

    let (conditions, attrs): (Vec<_>, Vec<_>) = attrs.into_iter().partition(|attr| attr.path().is_ident("condition"));
    let whole = Subject { read: quote!(*self), write: quote!(*self), is_table: false };
    let mut methods: TokenStream = fields.iter().map(Field::methods).collect();
    for condition in conditions {
        methods.extend(condition.parse_args::<Condition>()?.methods(&whole));
    }

    fields.retain(|field| field.overlays.is_none());
    let declarations = fields
        .iter()
        .map(|Field { attributes, visibility, name, ty, .. }| quote!(#(#attributes)* #visibility #name: #ty));
    let members = fields.iter().map(|field| {
        let name = if field.is_filler() { String::new() } else { field.name.to_string() };
        let (ty, value) = (&field.ty, initial(field.value.as_ref()));
        quote!(::cobol_rt::__private::Member { name: #name, shape: <#ty as ::cobol_rt::Item>::SHAPE, value: #value })
    });
    let named = fields.iter().filter(|field| !field.is_filler()).map(|field| &field.name);
    let spelled = ident.to_string();
    Ok(quote! {
        #(#attrs)*
        #[derive(Copy, Clone, ::cobol_rt::__private::Pod, ::cobol_rt::__private::Zeroable)]
        #[bytemuck(crate = "::cobol_rt::__private::bytemuck")]
        #[repr(C, packed)]
        #vis struct #ident { #(#declarations,)* }

        impl #ident { #methods }

        impl ::cobol_rt::Item for #ident {
            const SHAPE: &'static ::cobol_rt::__private::Shape =
                &::cobol_rt::__private::Shape::group(#spelled, &[#(#members),*], #value);

            #[inline]
            fn initialize(&mut self) {
                #(::cobol_rt::Item::initialize(&mut self.#named);)*
            }
        }

        ::cobol_rt::__item_traits!([] #ident);
    })
}
