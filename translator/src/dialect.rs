//! A dialect is one table of choices. No stage asks for a dialect by name.

mod dos;
mod rm;

use cobol_syntax::source::Rules;

#[derive(Debug)]
pub struct Dialect {
    pub name: &'static str,
    pub source: Rules,
    /// Whether what COBOL-85 forbids but has a clear meaning is refused.
    pub is_strict: bool,
    /// Whether an empty group passes every class test and equals every figurative constant.
    pub empty_group_matches_all: bool,
    /// Whether a lone sending item is read again for each receiver of an arithmetic statement.
    pub rereads_sender: bool,
    /// Whether each phrase of an INSPECT scans the whole item before the next begins.
    pub inspects_in_turn: bool,
    /// Whether `RECORD CONTAINS n` makes records fixed even when their descriptions differ in size.
    pub record_contains_is_fixed: bool,
    /// Whether a record longer than the file's maximum is cut, instead of being refused with status 44.
    pub cuts_long_records: bool,
    /// Whether SORT GIVING sizes each record by the output file's DEPENDING ON item.
    pub sort_resizes_records: bool,
}

pub const GNU: Dialect = Dialect {
    name: "gnu",
    source: Rules { folds_case_in_literals: true, nested_copy: true, max_word_length: 63, underscore_in_words: true },
    is_strict: false,
    empty_group_matches_all: true,
    rereads_sender: true,
    inspects_in_turn: true,
    record_contains_is_fixed: false,
    cuts_long_records: true,
    sort_resizes_records: true,
};

pub const ANSI85: Dialect = Dialect {
    name: "ansi85",
    source: Rules {
        folds_case_in_literals: false,
        nested_copy: false,
        max_word_length: 30,
        underscore_in_words: false,
    },
    is_strict: true,
    empty_group_matches_all: false,
    rereads_sender: false,
    inspects_in_turn: false,
    record_contains_is_fixed: true,
    cuts_long_records: false,
    sort_resizes_records: false,
};

/// The dialects, the default first.
pub const ALL: [&Dialect; 4] = [&GNU, &ANSI85, &rm::RM, &dos::DOS];
