//! A dialect is one table of choices. No stage asks for a dialect by name.

mod dos;
mod hp3000;
mod ibm;
mod mainframe;
mod rm;
mod rules;
mod screens;

pub use mainframe::{MainframeRules, Truncation};
pub use rules::{CallRules, ItemRules, Naming, VerbRules};
pub use screens::{ScreenRules, Start};

use cobol_syntax::source::Rules;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub name: &'static str,
    pub source: Rules,
    pub items: ItemRules,
    pub calls: CallRules,
    pub verbs: VerbRules,
    pub screens: ScreenRules,
    pub mainframe: MainframeRules,
    /// Whether what COBOL-85 forbids but has a clear meaning is refused.
    pub is_strict: bool,
    /// Whether a sign that shares a byte with a digit is a card overpunch.
    pub overpunches_signs: bool,
    /// Whether only the low half of a zoned character counts in moves and comparisons too, so that a space is a zero.
    pub is_lenient_with_digits: bool,
    /// Whether a binary item has at least two bytes.
    pub binary_is_halfwords: bool,
    /// When the end of a performed range returns.
    pub exits: Exits,
    /// How many decimal places the intermediate results of an expression keep.
    pub precision: Precision,
    /// Whether an empty group or text passes every class test and equals every figurative constant.
    pub empty_group_matches_all: bool,
    /// Whether a lone sending item is read again for each receiver of an arithmetic statement.
    pub rereads_sender: bool,
    /// Whether DIVIDE stores its remainder even when its quotient has a size error.
    pub keeps_remainder: bool,
    /// Whether a digit that a MOVE loses under an edited item's leading symbol or trailing sign still counts as not zero.
    pub edits_lost_digits: bool,
    /// Whether each phrase of an INSPECT scans the whole item before the next begins.
    pub inspects_in_turn: bool,
    /// Whether `RECORD CONTAINS n` makes records fixed even when their descriptions differ in size.
    pub record_contains_is_fixed: bool,
    /// Whether a record longer than the file's maximum is cut, and a line shorter than its minimum is written, instead
    /// of being refused with status 44.
    pub cuts_long_records: bool,
    /// Whether SORT and MERGE are GnuCOBOL's: records lose their lengths, a missing USING file is empty, and a USING or
    /// GIVING file's status is stored only when it fails.
    pub has_lax_sorts: bool,
    /// Whether a report places its lines one at a time, prints items that have no COLUMN, and has wide sum counters.
    pub lax_reports: bool,
    /// Whether DEBUG-ITEM gives no line for the start of the program, and no qualifier for a procedure.
    pub trims_debug_item: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exits {
    /// Only the end of the latest active PERFORM returns.
    Stacked,
    /// A PERFORM arms its end, which returns whenever control reaches it and is then as it was before that PERFORM.
    /// Each call of the program starts with none armed.
    Restored,
    /// A PERFORM arms its end, which returns once. It stays armed from one call of the program to the next.
    Cleared,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Exact,
    /// Each quotient and power keeps as many as the operand or the receiver with the most.
    WidestOperand,
    /// Each has places that follow from the pictures, and at most this many digits.
    Planned {
        digits: i32,
    },
}

pub const GNU: Dialect = Dialect {
    name: "gnu",
    source: Rules {
        folds_case_in_literals: true,
        nested_copy: true,
        max_word_length: 63,
        underscore_in_words: true,
        reserved: None,
        departures: &[],
    },
    items: ItemRules::STANDARD,
    calls: CallRules::STANDARD,
    verbs: VerbRules::STANDARD,
    screens: ScreenRules::ON_REQUEST,
    mainframe: MainframeRules::NONE,
    is_strict: false,
    overpunches_signs: false,
    is_lenient_with_digits: false,
    binary_is_halfwords: false,
    exits: Exits::Stacked,
    precision: Precision::Exact,
    empty_group_matches_all: true,
    rereads_sender: true,
    keeps_remainder: true,
    edits_lost_digits: true,
    inspects_in_turn: true,
    record_contains_is_fixed: false,
    cuts_long_records: true,
    has_lax_sorts: true,
    lax_reports: true,
    trims_debug_item: true,
};

pub const ANSI85: Dialect = Dialect {
    name: "ansi85",
    screens: ScreenRules::ON_REQUEST,
    source: Rules {
        folds_case_in_literals: false,
        nested_copy: false,
        max_word_length: 30,
        underscore_in_words: false,
        reserved: None,
        departures: &[],
    },
    items: ItemRules::STANDARD,
    calls: CallRules::STANDARD,
    verbs: VerbRules::STANDARD,
    mainframe: MainframeRules::NONE,
    is_strict: true,
    overpunches_signs: false,
    is_lenient_with_digits: false,
    binary_is_halfwords: false,
    exits: Exits::Stacked,
    precision: Precision::Exact,
    empty_group_matches_all: false,
    rereads_sender: false,
    keeps_remainder: false,
    edits_lost_digits: false,
    inspects_in_turn: false,
    record_contains_is_fixed: true,
    cuts_long_records: false,
    has_lax_sorts: false,
    lax_reports: false,
    trims_debug_item: false,
};

/// The dialects, the default first.
pub const ALL: [&Dialect; 6] = [&GNU, &ANSI85, &ibm::IBM, &rm::RM, &hp3000::HP3000, &dos::DOS];
