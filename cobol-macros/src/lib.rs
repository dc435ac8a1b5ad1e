//! The macros of `cobol-rt`. Use them through `cobol_rt::prelude`, where they are documented with examples.

mod condition;
mod literal;
mod pic;
mod record;
mod source_map;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use quote::quote;

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Lays a struct out as the bytes of a COBOL record.
#[proc_macro_attribute]
pub fn record(options: TokenStream, item: TokenStream) -> TokenStream {
    finish(record::expand(options.into(), item.into()))
}

/// The type of an elementary item that stands outside any record.
#[proc_macro]
pub fn pic(clauses: TokenStream) -> TokenStream {
    finish(syn::parse::<pic::Pic>(clauses).and_then(|pic| pic.bare_type()))
}

/// An exact decimal constant, such as `dec!(19.99)` or `dec!(2.5e60)`.
#[proc_macro]
pub fn dec(number: TokenStream) -> TokenStream {
    finish(syn::parse::<literal::Constant>(number).and_then(|constant| constant.decimal()))
}

/// The table that lets a run-time fault name its COBOL line, read from `cobol-lines.txt` in the crate's root.
#[proc_macro]
pub fn source_map(_: TokenStream) -> TokenStream {
    let map = source_map::current();
    quote!(#map).into()
}

/// Inlines a runtime function in optimised builds, where a field's constant format then folds most of it away.
/// Debug builds call it instead, which makes them several times quicker to compile.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn hot(_: TokenStream, item: TokenStream) -> TokenStream {
    let item = proc_macro2::TokenStream::from(item);
    quote!(#[cfg_attr(not(debug_assertions), inline(always))] #item).into()
}

/// `FUNCTION WHEN-COMPILED`: the time of the build in UTC, or that in the variable `SOURCE_DATE_EPOCH`.
#[proc_macro]
pub fn when_compiled(_: TokenStream) -> TokenStream {
    let now = || std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs() as i64);
    let seconds = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse().ok()).unwrap_or_else(now);
    quote!(::cobol_rt::__private::compiled_at(#seconds)).into()
}
