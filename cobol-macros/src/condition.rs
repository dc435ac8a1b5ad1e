//! `#[condition(name = values)]`: a level-88 entry as methods.

use crate::literal::Constant;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Ident, Token};

pub struct Condition {
    name: Ident,
    values: Vec<Values>,
    when_false: Option<Constant>,
}

/// One value, or an inclusive range.
struct Values(Constant, Option<Constant>);

impl Parse for Values {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let low = input.parse()?;
        let high = input.parse::<Option<Token![..=]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self(low, high))
    }
}

impl Parse for Condition {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let values: Vec<Values> = if input.peek(syn::token::Bracket) {
            let list;
            syn::bracketed!(list in input);
            Punctuated::<Values, Token![,]>::parse_terminated(&list)?.into_iter().collect()
        } else {
            vec![input.parse()?]
        };
        if values.is_empty() {
            return Err(Error::new(name.span(), "a condition needs at least one value"));
        }
        let mut when_false = None;
        if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let clause: Ident = input.parse()?;
            if clause != "when_false" {
                return Err(Error::new(
                    clause.span(),
                    "expected `when_false = ...`; each condition has its own attribute",
                ));
            }
            input.parse::<Token![=]>()?;
            when_false = Some(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(Self { name, values, when_false })
    }
}

/// How a condition's methods reach the item that it tests.
pub struct Subject {
    pub read: TokenStream,
    pub write: TokenStream,
    pub is_table: bool,
}

impl Condition {
    pub fn methods(&self, subject: &Subject) -> TokenStream {
        let Subject { read, write, is_table } = subject;
        let (parameter, element) = if *is_table {
            (quote!(subscript: impl ::cobol_rt::Numeric), quote!([subscript]))
        } else {
            (quote!(), quote!())
        };
        let tests = self.values.iter().map(|Values(low, high)| match high {
            Some(high) => quote!((*item >= #low && *item <= #high)),
            None => quote!(*item == #low),
        });
        let name = &self.name;
        let spelled = name.to_string();
        let stem = spelled.strip_prefix("is_").unwrap_or(&spelled);
        let setter = |verb: &str, value: &Constant| {
            let method = format_ident!("{verb}_{stem}", span = name.span());
            quote! {
                #[inline]
                #[track_caller]
                pub fn #method(&mut self, #parameter) {
                    ::cobol_rt::Target::set(&mut #write #element, #value);
                }
            }
        };
        let set = setter("set", &self.values[0].0);
        let clear = self.when_false.as_ref().map(|value| setter("clear", value));
        quote! {
            #[inline]
            #[track_caller]
            pub fn #name(&self, #parameter) -> bool {
                let item = &#read #element;
                #(#tests)||*
            }
            #set
            #clear
        }
    }
}
