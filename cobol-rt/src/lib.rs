//! The runtime of programs translated by `cobol2rust`: COBOL's records, decimal arithmetic and files.
//!
//! A `#[record]` struct has exactly the bytes that its COBOL description gives it.
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! #[record]
//! pub struct Loan {
//!     #[pic("X", value = "O")]
//!     #[condition(is_closed = ["C", "W"])]
//!     pub status: Text,
//!     #[pic("S9(7)V99", comp_3, value = 1000)]
//!     pub balance: Number,
//!     #[pic("$$,$$9.99")]
//!     pub shown: Edited,
//! }
//!
//! let mut loan = Loan::default();
//! loan.balance.set(rounded(loan.balance * dec!(1.035)));
//! loan.shown.set(loan.balance);
//! assert_eq!(loan.shown, "$1,035.00");
//! assert!(!loan.is_closed());
//! assert_eq!(loan.length(), 15);
//! assert_eq!(format!("{loan:?}"), r#"Loan { status: "O", balance: 1035.00, shown: "$1,035.00" }"#);
//! ```
//!
//! # Attributes of a record
//!
//! | Attribute | COBOL |
//! |---|---|
//! | `#[pic("S9(5)V99", comp_3, value = 0)]` | `PICTURE`, `USAGE` and `VALUE`. The field is a `Text`, `Number` or `Edited` |
//! | `#[occurs(12)]` | a [`Table`], subscripted from 1 |
//! | `#[redefines(field)]`, `#[redefines(self)]`, `#[renames(group.field)]` | a view with no bytes of its own: `name()` and `name_mut()` |
//! | `#[condition(is_low = [1, 5..=9], when_false = 0)]` | level 88: `is_low()`, `set_low()` and `clear_low()` |
//! | `#[record(value = SPACES)]` | the `VALUE` of a group |
//! | `#[record(checked)]` | a bad packed digit is fatal, and a bad zoned one is reported and counts as zero. `#[pic]` takes the word too |
//! | `#[record(lenient)]` | only the low half of a zoned digit counts, so a blank field equals zero. `#[pic]` takes the word too |
//! | `#[record(mainframe)]` | its numbers are stored, checked and displayed as on an IBM mainframe. `pic!` takes the word too |
//!
//! The other clauses of `#[pic]` are `justified`, `blank_when_zero`, `sign_leading`, `sign_leading_separate`,
//! `sign_trailing_separate`, `decimal_comma` and `currency = 'F'`. Any number of fields may be called `_filler`.
//! The usages `unpacked`, `packed_f` and `word` are RM/COBOL's `COMP`, `COMP-3` and `COMP-1`, and `date` is `USAGE DATE`.
//! A picture of `N` gives a [national] field. With `overpunched`, the digit that carries the sign is one of `{ABCDEFGHI` or `}JKLMNOPQR`. With `halfword`, a binary
//! number of one or two digits has two bytes.
//!
//! [`Source`], [`Target`] and [`Numeric`] list what can be done with a field.
//!
//! # EBCDIC
//!
//! With the feature `ebcdic`, storage and record files are in code page 037. A string literal is converted, and a byte
//! string is not. Any other string becomes an operand through [`Chars::from`], and [`Source::to_text`] converts back.

#![forbid(unsafe_code)]

extern crate self as cobol_rt;

mod arithmetic;
mod data;
pub mod files;
pub mod functions;
pub mod markup;
pub mod messages;
pub mod national;
pub mod reports;
pub mod routines;
mod run;
#[cfg(feature = "screens")]
pub mod screens;
mod strings;

pub use arithmetic::conversions::ParseValueError;
pub use arithmetic::double::{Double, double};
pub use arithmetic::rounding::{Rounded, Rounding, SizeError, rounded, rounded_as};
pub use arithmetic::value::{Literal, Numeric, Value};
pub use cobol_macros::{dec, pic, record, source_map, when_compiled};
pub use data::charset::IS_EBCDIC;
pub use data::class::Class;
pub use data::compare::{Alphabet, Collated};
pub use data::fields::{Edited, Number, Text};
pub use data::initial::Category;
pub use data::mainframe::{has_preferred_sign, unsigned_integer, within_picture};
pub use data::operand::{
    Figurative, HIGH_VALUES, LOW_VALUES, QUOTES, SPACES, Source, Storage, Target, ZEROS, repeated, repeated_bytes,
};
pub use data::reach::{Peeked, Reach, steps};
pub use data::shape::Item;
pub use data::slice::{Chars, Slice, SliceMut};
pub use data::sliding::{Sliding, vacant};
pub use data::table::occurrence_at;
pub use data::table::{Bisection, Table};
pub use data::traps::digits_of;
pub use files::SortKey;
pub use functions::list::List;
pub use run::abend::{nonempty, nonzero, nonzero_binary, use_abends};
pub use run::arguments::{Arguments, Lent, content};
pub use run::cards::{accept_cards, accept_reply, punched};
pub use run::console::{accept, capture_display, pause};
pub use run::fault::Fault;
pub use run::flow::{Flow, Recursion, Result, Stop, abort, follow_jumps, goback, jump, stop_run, times};
pub use run::job::{accept_sysin, compilation_stamp, condition_code, fullword, parm};
pub use run::program::{Directory, Program, Retained};
pub use run::shared::{Address, Shared, allocate, allocate_filled, free};
pub use run::unit::{
    Register, display_separate_signs, return_code, return_code_mut, run, set_return_code, use_currency_sign,
    use_decimal_comma,
};
pub use run::{clock, environment, exceptions, language_environment, linkage, system};
pub use strings::inspect::{Case, Pattern, all, characters, first, leading, trailing};
pub use strings::string::Concat;
pub use strings::unstring::Unstring;

/// Everything that a translated module uses.
pub mod prelude {
    pub use crate::Flow::{GoTo, Next};
    pub use crate::exceptions::{NotedStatus as _, NotedStore as _};
    pub use crate::files::prelude::*;
    pub use crate::functions::dates;
    pub use crate::messages;
    pub use crate::reports::{Line, PageLayout, Paper, ReportGroup};
    pub use crate::run::system;
    #[cfg(feature = "screens")]
    pub use crate::screens;
    pub use crate::strings::inspect::Case;
    pub use crate::{
        Address, Alphabet, Arguments, Bisection, Category, Class, Concat, Edited, Flow, HIGH_VALUES, Item, LOW_VALUES,
        List, Literal, Number, Numeric, Program, QUOTES, Recursion, Register, Result, Retained, Rounding, SPACES,
        Shared, SizeError, Source, Stop, Storage, Table, Target, Text, Unstring, Value, ZEROS, abort, accept,
        accept_cards, accept_reply, all, allocate, allocate_filled, characters, clock, content, dec, display,
        display_error, display_error_inline, display_inline, environment, first, follow_jumps, free, functions, goback,
        jump, leading, list, occurrence_at, pause, pic, punched, record, repeated, repeated_bytes, return_code,
        return_code_mut, rounded, rounded_as, set_return_code, stop_run, times, trailing, use_currency_sign,
        use_decimal_comma, when_compiled,
    };
    pub use crate::{Reach as _, digits_of, exceptions, linkage, markup, national, routines, steps};
    pub use crate::{
        Sliding, accept_sysin, compilation_stamp, condition_code, display_separate_signs, double, fullword,
        has_preferred_sign, language_environment, nonempty, nonzero, nonzero_binary, parm, unsigned_integer,
        use_abends, vacant, within_picture,
    };
    pub use crate::{display_printer, display_printer_inline};
}

/// What the macros expand to. None of it is a stable API.
#[doc(hidden)]
pub mod __private {
    pub use crate::data::fields::Run;
    pub use crate::data::form::{equal, order};
    pub use crate::data::hex_float::{load as load_hex_float, store as store_hex_float};
    pub use crate::data::initial::fresh;
    pub use crate::data::shape::{Initial, Member, Shape, view, view_mut};
    pub use crate::data::show::debug;
    pub use crate::files::claim::replace_file;
    #[cfg(feature = "indexed")]
    pub use crate::files::indexed::raw::{RawIndexed, RawKey};
    pub use crate::run::clock::compiled_at;
    pub use crate::run::console::{display, display_error};
    pub use crate::run::printer::display_printer;
    pub use bytemuck::{self, Pod, Zeroable};
}
