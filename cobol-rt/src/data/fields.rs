//! The types of elementary items. `#[pic]` fills in their parameters, which are not a stable API.

use super::editing::{Mask, Plan};
use super::shape::{Item, Kind, Shape};
use super::{encoding, form, invalid, mainframe, show};
use crate::{Numeric, Source, Value};
use bytemuck::{Pod, Zeroable};
use cobol_macros::hot;
use cobol_picture::{Editing, Encoding, Format};
use std::fmt;
use std::marker::PhantomData;

/// An alphanumeric or alphabetic field of `N` bytes: `PIC X(N)`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Text<const N: usize, const JUSTIFIED: bool = false, const ALPHABETIC: bool = false>([u8; N]);

/// A numeric field of any usage.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Number<const N: usize, const DIGITS: u8, const SCALE: i8, const STYLE: u8>([u8; N]);

/// A field that formats what is moved to it, such as `PIC ZZ,ZZ9.99CR`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Edited<const N: usize, const EDITING: u64, S>([u8; N], PhantomData<S>);

/// The symbols of an edit mask, as a list of types.
pub trait Symbols: Pod {
    const RUNS: Option<&'static RunList>;
}

pub struct RunList(u8, usize, Option<&'static RunList>);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Run<const SYMBOL: u8, const COUNT: usize, Rest>(PhantomData<Rest>);

impl Symbols for () {
    const RUNS: Option<&'static RunList> = None;
}

impl<const SYMBOL: u8, const COUNT: usize, Rest: Symbols> Symbols for Run<SYMBOL, COUNT, Rest> {
    const RUNS: Option<&'static RunList> = Some(&RunList(SYMBOL, COUNT, Rest::RUNS));
}

const fn spell_out<const N: usize>(mut runs: Option<&RunList>) -> [u8; N] {
    let (mut symbols, mut at) = ([0; N], 0);
    while let Some(&RunList(symbol, count, rest)) = runs {
        let end = at + count;
        while at < end {
            symbols[at] = symbol;
            at += 1;
        }
        runs = rest;
    }
    symbols
}

impl<const N: usize, const JUSTIFIED: bool, const ALPHABETIC: bool> Item for Text<N, JUSTIFIED, ALPHABETIC> {
    const SHAPE: &'static Shape = &Shape { size: N, kind: Kind::Text { justified: JUSTIFIED, alphabetic: ALPHABETIC } };
}

impl<const N: usize, const DIGITS: u8, const SCALE: i8, const STYLE: u8> Number<N, DIGITS, SCALE, STYLE> {
    pub(crate) const FORMAT: Format = Format::from_style(N, DIGITS, SCALE, STYLE);
}

impl<const N: usize, const DIGITS: u8, const SCALE: i8, const STYLE: u8> Item for Number<N, DIGITS, SCALE, STYLE> {
    const SHAPE: &'static Shape = &Shape { size: N, kind: Kind::Number(Self::FORMAT) };
}

impl<const N: usize, const DIGITS: u8, const SCALE: i8, const STYLE: u8> Numeric for Number<N, DIGITS, SCALE, STYLE> {
    #[hot]
    fn to_double(self) -> Option<f64> {
        if Self::FORMAT.encoding == Encoding::Float { Some(encoding::float(&self.0)) } else { self.value().to_double() }
    }

    #[hot]
    #[track_caller]
    fn value(self) -> Value {
        mainframe::check(&self);
        super::traps::check(&self);
        form::number(&self)
    }

    #[hot]
    #[track_caller]
    fn to_compared(self) -> i64 {
        if const { Self::FORMAT.compares_characters() } && invalid::holds_invalid(&self) {
            return invalid::compared(&self.0, Self::FORMAT).to_i64();
        }
        self.to_i64()
    }
}

impl<const N: usize, const EDITING: u64, S: Symbols> Edited<N, EDITING, S> {
    const SYMBOLS: &'static [u8; N] = &spell_out(S::RUNS);
    const PLAN: &'static Plan<N> = &Plan::new(Self::SYMBOLS, Editing::from_bits(EDITING));
}

impl<const N: usize, const EDITING: u64, S: Symbols> Item for Edited<N, EDITING, S> {
    const SHAPE: &'static Shape =
        &Shape { size: N, kind: Kind::Edited(Mask::new(Self::SYMBOLS, Editing::from_bits(EDITING), Self::PLAN)) };
}

macro_rules! elementary {
    ([$($generics:tt)*] $item:ty $(, $relation:ident $test:ident)*) => {
        crate::__item_traits!([$($generics)*] $item $(, $relation $test)*);

        /// Shows the field as `DISPLAY` does.
        impl<$($generics)*> fmt::Display for $item {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                show::format(self.datum(), f)
            }
        }
    };
}

elementary!([const N: usize, const J: bool, const A: bool,] Text<N, J, A>);
elementary!([const N: usize, const D: u8, const S: i8, const STYLE: u8,] Number<N, D, S, STYLE>, lt is_lt, le is_le, gt is_gt, ge is_ge);
elementary!([const N: usize, const EDITING: u64, S: Symbols,] Edited<N, EDITING, S>);
