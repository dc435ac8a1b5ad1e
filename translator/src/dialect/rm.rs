//! RM/COBOL for the TRS-80 Model II, a subset of COBOL-74.

use super::{ANSI85, Dialect, GNU};
use cobol_syntax::source::Rules;

pub const RM: Dialect = Dialect {
    name: "rm",
    source: Rules { max_word_length: GNU.source.max_word_length, ..ANSI85.source },
    is_strict: false,
    record_contains_is_fixed: false,
    ..ANSI85
};
