//! HP COBOL/3000, which is COBOL-68 with additions.

use super::{ANSI85, Dialect, Exits, GNU, Precision};
use cobol_syntax::source::Rules;

pub const HP3000: Dialect = Dialect {
    name: "hp3000",
    source: Rules { max_word_length: GNU.source.max_word_length, ..ANSI85.source },
    is_strict: false,
    overpunches_signs: true,
    binary_is_halfwords: true,
    exits: Exits::Cleared,
    precision: Precision::WidestOperand,
    ..ANSI85
};
