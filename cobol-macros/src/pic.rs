//! `#[pic(...)]`: from a picture and its clauses to the field's real type.

use crate::literal::Constant;
use cobol_picture::{Category, Format, Notation, Picture, Sign, Usage};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitStr, Token};

pub struct Pic {
    span: Span,
    picture: Option<LitStr>,
    usage: Usage,
    sign: Sign,
    unsigned: bool,
    justified: bool,
    blank_when_zero: bool,
    notation: Notation,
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
            usage: Usage::Display,
            sign: Sign::None,
            unsigned: false,
            justified: false,
            blank_when_zero: false,
            notation: Notation::default(),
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
            "sign_leading" => self.sign = Sign::Leading,
            "sign_leading_separate" => self.sign = Sign::LeadingSeparate,
            "sign_trailing_separate" => self.sign = Sign::TrailingSeparate,
            "unsigned" => self.unsigned = true,
            "justified" => self.justified = true,
            "blank_when_zero" => self.blank_when_zero = true,
            word => {
                self.usage = Usage::from_keyword(word).ok_or_else(|| {
                    let known = "a usage such as `comp` or `comp_3`, `value = ...`, `justified`, `blank_when_zero`, \
                                 `sign_leading`, `sign_leading_separate` or `sign_trailing_separate`";
                    Error::new(clause.span(), format!("unknown clause `{word}`; expected {known}"))
                })?;
            }
        }
        Ok(())
    }

    fn require(&self, holds: bool, rule: &str) -> syn::Result<()> {
        if holds { Ok(()) } else { Err(Error::new(self.span, rule)) }
    }

    pub fn bare_type(&self) -> syn::Result<TokenStream> {
        self.require(self.value.is_none(), "a type has no `value`; put the item in a `#[record]`")?;
        Ok(self.field_type()?.tokens)
    }

    pub fn field_type(&self) -> syn::Result<FieldType> {
        let Some(text) = &self.picture else {
            let format = self.usage.fixed_format(!self.unsigned);
            return format.map(number).ok_or_else(|| Error::new(self.span, "expected a picture, such as \"X(10)\""));
        };
        // Each character stands for the byte of the same number, as a currency sign may lie outside ASCII.
        let bytes: Vec<u8> = text.value().chars().map(|symbol| u8::try_from(symbol).unwrap_or(b'?')).collect();
        let picture = Picture::parse(&bytes, self.notation)
            .map_err(|reason| Error::new(text.span(), format!("invalid picture: {reason}")))?;
        let is_text = matches!(picture.category, Category::Alphabetic | Category::Alphanumeric);
        let is_zoned = picture.category == Category::Numeric && self.usage == Usage::Display;
        self.require(!self.justified || is_text, "`justified` needs a picture of `X` or `A`")?;
        self.require(!self.unsigned, "`unsigned` is for the `binary_*` usages; leave `S` out of the picture")?;
        self.require(self.sign == Sign::None || (is_zoned && picture.signed), "a sign clause needs `S` and no usage")?;
        self.require(
            !self.blank_when_zero || (is_zoned && !picture.signed) || picture.category == Category::NumericEdited,
            "`blank_when_zero` needs an unsigned or edited number with no usage",
        )?;
        let size = picture.size;
        if self.usage != Usage::Display || (is_zoned && !self.blank_when_zero) {
            self.require(!matches!(self.value, Some(Constant::Text(_))) || is_zoned, "this field's value is a number")?;
            let format = Format::new(&picture, self.usage, self.sign).map_err(|rule| Error::new(self.span, rule))?;
            Ok(number(format))
        } else if is_text {
            self.require(!matches!(self.value, Some(Constant::Number { .. })), "this field's value is a string")?;
            let (justified, alphabetic) = (self.justified, picture.category == Category::Alphabetic);
            Ok(FieldType { name: "Text", tokens: quote!(::cobol_rt::Text<#size, #justified, #alphabetic>) })
        } else {
            let editing = picture.editing(self.notation, self.blank_when_zero).to_bits();
            let symbols = picture
                .mask()
                .into_iter()
                .rev()
                .fold(quote!(()), |rest, (symbol, count)| quote!(::cobol_rt::__private::Run<#symbol, #count, #rest>));
            Ok(FieldType { name: "Edited", tokens: quote!(::cobol_rt::Edited<#size, #editing, #symbols>) })
        }
    }
}

fn number(format: Format) -> FieldType {
    let (size, digits, scale, style) = (usize::from(format.size), format.digits, format.scale, format.style());
    FieldType { name: "Number", tokens: quote!(::cobol_rt::Number<#size, #digits, { #scale }, #style>) }
}
