//! RM/COBOL for the TRS-80 Model II, a subset of COBOL-74.

use super::{ANSI85, CallRules, Dialect, GNU, ItemRules, Naming, VerbRules};
use cobol_picture::Usage;
use cobol_syntax::Departure;
use cobol_syntax::source::Rules;

pub const RM: Dialect = Dialect {
    name: "rm",
    source: Rules {
        max_word_length: GNU.source.max_word_length,
        reserved: Some(include_str!("rm_reserved.txt")),
        departures: &[
            Departure::AlwaysFixed,
            Departure::NoDirectingWords,
            Departure::SlashBeforeExtension,
            Departure::CommentComputers,
            Departure::BareAlphabets,
            Departure::UnnamedEnd,
            Departure::HighSegments,
            Departure::StopDisplays,
        ],
        ..ANSI85.source
    },
    screens: super::ScreenRules::LINE_BY_LINE,
    is_strict: false,
    is_lenient_with_digits: true,
    record_contains_is_fixed: false,
    items: ItemRules {
        accepts_faulty_entries: true,
        usages: &[
            (Usage::Binary, Usage::Unpacked),
            (Usage::Comp1, Usage::Word),
            (Usage::Packed, Usage::PackedF),
            (Usage::Index, Usage::Word),
        ],
        separates_signs: true,
        synchronizes_to_words: true,
        ..ItemRules::STANDARD
    },
    calls: CallRules {
        naming: Naming::Prefix(6),
        starts_afresh: true,
        end_stops_run: true,
        passes_digits: true,
        ..CallRules::STANDARD
    },
    verbs: VerbRules {
        restarts_before_step: true,
        alphabetic_is_upper: true,
        has_device_types: true,
        ..VerbRules::STANDARD
    },
    ..ANSI85
};
