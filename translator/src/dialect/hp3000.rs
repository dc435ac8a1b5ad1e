//! HP COBOL/3000, which is COBOL-68 with additions.

use super::{ANSI85, CallRules, Dialect, Exits, GNU, ItemRules, Naming, Precision, VerbRules};
use cobol_syntax::Departure;
use cobol_syntax::source::Rules;

pub const HP3000: Dialect = Dialect {
    name: "hp3000",
    source: Rules {
        max_word_length: GNU.source.max_word_length,
        reserved: Some(include_str!("hp3000_reserved.txt")),
        departures: &[
            Departure::AlwaysFixed,
            Departure::NoDirectingWords,
            Departure::CommentComputers,
            Departure::Commands,
            Departure::TaggedMembers,
            Departure::Notes,
        ],
        ..ANSI85.source
    },
    is_strict: false,
    overpunches_signs: true,
    binary_is_halfwords: true,
    exits: Exits::Cleared,
    precision: Precision::WidestOperand,
    items: ItemRules {
        aligns_on_halfwords: true,
        saves_displacements: true,
        justifies_values: true,
        takes_stray_clauses: true,
        accepts_faulty_entries: true,
        corrects_entries: true,
        receives_current_length: true,
        compares_stored_bytes: true,
        traps_on_digits: true,
        ..ItemRules::STANDARD
    },
    calls: CallRules { naming: Naming::Squeezed(15), refuses_recursion: true, ..CallRules::STANDARD },
    verbs: VerbRules {
        restarts_before_step: true,
        alphabetic_is_upper: true,
        has_older_verbs: true,
        console_is_cards: true,
        designates_files: true,
        bare_go_to_aborts: true,
        resets_segments_once: true,
        ..VerbRules::STANDARD
    },
    ..ANSI85
};
