//! `#[pic(...)]`: from a picture and its clauses to the field's real type.

use crate::literal::Constant;
use cobol_picture::{Category, Format, Notation, Picture, Sign, Usage};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitStr, Token};

/// A clause that is present has its place in the source, for an error to point at.
pub struct Pic {
    span: Span,
    picture: Option<LitStr>,
    usage: Option<(Usage, Span)>,
    sign: Option<(Sign, Span)>,
    unsigned: Option<Span>,
    overpunched: Option<Span>,
    halfword: Option<Span>,
    justified: Option<Span>,
    blank_when_zero: Option<Span>,
    notation: Notation,
    pub is_mainframe: bool,
    pub traps: bool,
    pub is_lenient: bool,
    pub value: Option<Constant>,
}

/// The name that stands for a field's type in the struct, and the type that it expands to.
pub struct FieldType {
    pub name: &'static str,
    pub tokens: TokenStream,
}

impl Parse for Pic {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut pic = Self {
            span: input.span(),
            picture: if input.peek(LitStr) { Some(input.parse()?) } else { None },
            usage: None,
            sign: None,
            unsigned: None,
            overpunched: None,
            halfword: None,
            justified: None,
            blank_when_zero: None,
            notation: Notation::default(),
            is_mainframe: false,
            traps: false,
            is_lenient: false,
            value: None,
        };
        let mut needs_comma = pic.picture.is_some();
        while !input.is_empty() {
            if std::mem::replace(&mut needs_comma, true) {
                input.parse::<Token![,]>()?;
            }
            if !input.is_empty() {
                pic.parse_clause(input)?;
            }
        }
        Ok(pic)
    }
}

impl Pic {
    fn parse_clause(&mut self, input: ParseStream) -> syn::Result<()> {
        let clause: Ident = input.parse()?;
        let span = clause.span();
        match clause.to_string().as_str() {
            "value" => {
                input.parse::<Token![=]>()?;
                self.value = Some(input.parse()?);
            }
            "currency" => {
                input.parse::<Token![=]>()?;
                let sign: syn::LitChar = input.parse()?;
                self.notation.currency =
                    u8::try_from(sign.value()).map_err(|_| Error::new(sign.span(), "the currency sign is one byte"))?;
            }
            "decimal_comma" => self.notation.decimal_comma = true,
            "sign_leading" => self.sign = Some((Sign::Leading, span)),
            "sign_leading_separate" => self.sign = Some((Sign::LeadingSeparate, span)),
            "sign_trailing_separate" => self.sign = Some((Sign::TrailingSeparate, span)),
            "checked" => self.traps = true,
            "lenient" => self.is_lenient = true,
            "mainframe" => self.is_mainframe = true,
            "unsigned" => self.unsigned = Some(span),
            "overpunched" => self.overpunched = Some(span),
            "halfword" => self.halfword = Some(span),
            "justified" => self.justified = Some(span),
            "blank_when_zero" => self.blank_when_zero = Some(span),
            word => {
                let usage = Usage::from_keyword(word).ok_or_else(|| {
                    let known = "a usage such as `comp` or `comp_3`, `value = ...`, `justified`, `blank_when_zero`, \
                                 `sign_leading`, `sign_leading_separate` or `sign_trailing_separate`";
                    Error::new(span, format!("unknown clause `{word}`; expected {known}"))
                })?;
                allow(self.usage.replace((usage, span)).map(|_| span), false, "this field already has a usage")?;
            }
        }
        Ok(())
    }

    fn number(&self, format: Format) -> FieldType {
        let format = if self.traps { format.trapping() } else { Format { is_lenient: self.is_lenient, ..format } };
        number(if self.is_mainframe { format.on_mainframe() } else { format })
    }

    pub fn bare_type(&self) -> syn::Result<TokenStream> {
        allow(self.value.as_ref().map(Constant::span), false, "a type has no `value`; put the item in a `#[record]`")?;
        Ok(self.field_type()?.tokens)
    }

    pub fn field_type(&self) -> syn::Result<FieldType> {
        let (usage, usage_span) = self.usage.unwrap_or((Usage::Display, self.span));
        let (sign, sign_span) = self.sign.unzip();
        let value = self.value.as_ref().map(Constant::span);
        let value_is_text = matches!(self.value, Some(Constant::Text(_)));
        let Some(text) = &self.picture else {
            allow(
                self.justified.or(self.blank_when_zero).or(sign_span).or(self.overpunched).or(self.halfword),
                false,
                "this clause needs a picture",
            )?;
            allow(value, !value_is_text, "this field's value is a number")?;
            let format = usage.fixed_format(self.unsigned.is_none());
            return format
                .map(|format| self.number(format))
                .ok_or_else(|| Error::new(usage_span, "expected a picture, such as \"X(10)\""));
        };
        // Each character stands for the byte of the same number, as a currency sign may lie outside ASCII.
        let bytes: Vec<u8> = text.value().chars().map(|symbol| u8::try_from(symbol).unwrap_or(b'?')).collect();
        let is_national =
            matches!(bytes[..], [b'N' | b'n', ..]) && bytes.iter().all(|byte| b"Nn()0123456789".contains(byte));
        let bytes: Vec<u8> =
            bytes.into_iter().map(|byte| if is_national && byte.is_ascii_alphabetic() { b'X' } else { byte }).collect();
        let picture = Picture::parse(&bytes, self.notation)
            .map_err(|reason| Error::new(text.span(), format!("invalid picture: {reason}")))?;
        let is_text = matches!(picture.category, Category::Alphabetic | Category::Alphanumeric);
        let is_zoned = picture.category == Category::Numeric && usage == Usage::Display;
        allow(self.justified, is_text, "`justified` needs a picture of `X` or `A`")?;
        allow(self.unsigned, false, "`unsigned` is for the `binary_*` usages; leave `S` out of the picture")?;
        allow(self.halfword, usage != Usage::Display && usage != Usage::Packed, "`halfword` needs a binary usage")?;
        allow(sign_span.or(self.overpunched), is_zoned && picture.signed, "a sign clause needs `S` and no usage")?;
        allow(
            self.blank_when_zero,
            (is_zoned && !picture.signed) || picture.category == Category::NumericEdited,
            "`blank_when_zero` needs an unsigned or edited number with no usage",
        )?;
        let size = picture.size;
        if usage != Usage::Display || (is_zoned && self.blank_when_zero.is_none()) {
            allow(value, !value_is_text || is_zoned, "this field's value is a number")?;
            let sign = sign.unwrap_or(Sign::None);
            let format =
                Format::new(&picture, usage, if self.overpunched.is_some() { sign.overpunched() } else { sign })
                    .map_err(|rule| Error::new(usage_span, rule))?;
            Ok(self.number(if self.halfword.is_some() { format.at_least_halfword() } else { format }))
        } else if is_text {
            allow(value, !matches!(self.value, Some(Constant::Number { .. })), "this field's value is a string")?;
            let (justified, alphabetic) = (self.justified.is_some(), picture.category == Category::Alphabetic);
            let tokens = if is_national {
                quote!(::cobol_rt::national::National<{ 2 * #size }, #justified>)
            } else {
                quote!(::cobol_rt::Text<#size, #justified, #alphabetic>)
            };
            Ok(FieldType { name: "Text", tokens })
        } else {
            let editing = picture.editing(self.notation, self.blank_when_zero.is_some()).to_bits();
            let symbols = picture
                .mask()
                .into_iter()
                .rev()
                .fold(quote!(()), |rest, (symbol, count)| quote!(::cobol_rt::__private::Run<#symbol, #count, #rest>));
            Ok(FieldType { name: "Edited", tokens: quote!(::cobol_rt::Edited<#size, #editing, #symbols>) })
        }
    }
}

/// Refuses a clause that is present where it is not allowed.
fn allow(clause: Option<Span>, is_allowed: bool, rule: &str) -> syn::Result<()> {
    clause.filter(|_| !is_allowed).map_or(Ok(()), |span| Err(Error::new(span, rule)))
}

fn number(format: Format) -> FieldType {
    let (size, digits, scale, style) = (usize::from(format.size), format.digits, format.scale, format.style());
    FieldType { name: "Number", tokens: quote!(::cobol_rt::Number<#size, #digits, { #scale }, #style>) }
}
