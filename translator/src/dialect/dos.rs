//! A small COBOL for DOS, close to COBOL-85.

use super::{ANSI85, CallRules, Dialect, GNU, ItemRules, Naming, VerbRules};
use cobol_syntax::Departure;
use cobol_syntax::source::Rules;

pub const DOS: Dialect = Dialect {
    name: "dos",
    screens: super::ScreenRules::FROM_CORNER,
    source: Rules {
        nested_copy: false,
        departures: &[
            Departure::CopyWithoutPeriod,
            Departure::CommentProgramId,
            Departure::CommentComputers,
            Departure::CommentIoControl,
            Departure::SymbolicLiterals,
            Departure::ElseAfterSizeError,
            Departure::EndAfterProcedure,
            Departure::OmittedStart,
            Departure::StopDisplays,
        ],
        ..GNU.source
    },
    rereads_sender: ANSI85.rereads_sender,
    inspects_in_turn: ANSI85.inspects_in_turn,
    items: ItemRules {
        accepts_faulty_entries: true,
        date_format: Some("dd/mm/ccyy"),
        de_edits_text: true,
        false_is_low_value: true,
        ..ItemRules::STANDARD
    },
    calls: CallRules {
        naming: Naming::SourceFile,
        exit_stops_run: true,
        copies_arguments: true,
        status_without_procedure: 1,
        ..CallRules::STANDARD
    },
    verbs: VerbRules {
        zero_divisor_gives_zero: true,
        has_system_verbs: true,
        converts_to_longer: true,
        ..VerbRules::STANDARD
    },
    has_lax_sorts: false,
    is_lenient_with_digits: true,
    keeps_remainder: false,
    edits_lost_digits: false,
    trims_debug_item: false,
    ..GNU
};
