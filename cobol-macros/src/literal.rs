//! The constants that may follow `value =` or stand in a condition.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Lit, Token};

pub enum Constant {
    Text(Lit),
    Number {
        units: i128,
        scale: i32,
        span: Span,
    },
    /// `SPACES`, `repeated("-")` and their like.
    Figurative(TokenStream),
}

impl Parse for Constant {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(syn::Ident) {
            let name: syn::Ident = input.parse()?;
            if !input.peek(syn::token::Paren) {
                return Ok(Self::Figurative(name.into_token_stream()));
            }
            let arguments: proc_macro2::Group = input.parse()?;
            return Ok(Self::Figurative(quote!(#name #arguments)));
        }
        let negative = input.parse::<Option<Token![-]>>()?.is_some();
        let literal: Lit = input.parse()?;
        let digits = match &literal {
            Lit::Str(_) | Lit::ByteStr(_) if !negative => return Ok(Self::Text(literal)),
            Lit::Int(number) => number.base10_digits(),
            Lit::Float(number) => number.base10_digits(),
            _ => return Err(Error::new(literal.span(), "expected a string, a number or a figurative constant")),
        };
        let (digits, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
        let exponent: i16 = exponent.parse().map_err(|_| Error::new(literal.span(), "this exponent is too large"))?;
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let units: i128 = format!("{whole}{fraction}")
            .parse()
            .map_err(|_| Error::new(literal.span(), "expected a decimal number of at most 38 digits"))?;
        Ok(Self::Number {
            units: if negative { -units } else { units },
            scale: fraction.len() as i32 - i32::from(exponent),
            span: literal.span(),
        })
    }
}

impl Constant {
    pub fn span(&self) -> Span {
        match self {
            Self::Text(literal) => literal.span(),
            Self::Number { span, .. } => *span,
            Self::Figurative(tokens) => tokens.span(),
        }
    }

    pub fn decimal(&self) -> syn::Result<TokenStream> {
        match self {
            Self::Number { .. } => Ok(self.to_token_stream()),
            _ => Err(Error::new(self.span(), "expected a number")),
        }
    }

    /// The constant as a member's initial value.
    pub fn initial(&self) -> TokenStream {
        let initial = quote!(::cobol_rt::__private::Initial);
        match self {
            Self::Text(Lit::Str(text)) => quote!(#initial::Text(#text)),
            Self::Text(bytes) => quote!(#initial::Bytes(#bytes)),
            Self::Number { .. } => quote!(#initial::Number(#self)),
            Self::Figurative(constant) => quote!(#initial::Figurative(#constant)),
        }
    }
}

impl ToTokens for Constant {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Text(literal) => quote!(#literal),
            Self::Number { units, scale, .. } => quote!(::cobol_rt::Literal::new(#units, #scale)),
            Self::Figurative(constant) => constant.clone(),
        });
    }
}
