//! IBM Enterprise COBOL for z/OS, with its shipped defaults.

use super::{CallRules, Dialect, Exits, GNU, ItemRules, MainframeRules, Naming, Precision};
use cobol_syntax::Departure;
use cobol_syntax::source::Rules;

pub const IBM: Dialect = Dialect {
    name: "ibm",
    source: Rules { departures: &[Departure::Slips, Departure::OldVerbs], ..GNU.source },
    overpunches_signs: true,
    exits: Exits::Restored,
    precision: Precision::Planned { digits: 30 },
    empty_group_matches_all: false,
    rereads_sender: false,
    inspects_in_turn: false,
    cuts_long_records: false,
    has_lax_sorts: false,
    calls: CallRules { naming: Naming::Folded, passes_digits: true, keeps_parameters: true, ..GNU.calls },
    items: ItemRules { accepts_faulty_entries: true, ..GNU.items },
    mainframe: MainframeRules {
        obeys_cards: true,
        has_its_numbers: true,
        slides_items: true,
        has_data_sets: true,
        runs_as_job_step: true,
        has_old_registers: true,
        has_utf16: true,
        ..MainframeRules::NONE
    },
    keeps_remainder: false,
    edits_lost_digits: false,
    trims_debug_item: false,
    ..GNU
};
