//! Groups of choices that most dialects leave as the standard has them.

use cobol_picture::Usage;

/// How items are stored and moved.
#[derive(Debug)]
pub struct ItemRules {
    /// The usages that are stored as others are: each as it is written, and as it is stored.
    pub usages: &'static [(Usage, Usage)],
    /// Whether the sign of every DISPLAY item is a character of its own.
    pub separates_signs: bool,
    /// Whether SYNCHRONIZED gives an item of any usage whole two-byte words.
    pub synchronizes_to_words: bool,
    /// The format of a date as text, unless DATE IS gives another. Without one there is no USAGE DATE.
    pub date_format: Option<&'static str>,
    /// Whether a move from text to a number finds the amount that is written in it.
    pub de_edits_text: bool,
    /// Whether SET TO FALSE needs no FALSE value, and puts a zero byte first.
    pub false_is_low_value: bool,
}

impl ItemRules {
    pub const STANDARD: Self = Self {
        usages: &[],
        separates_signs: false,
        synchronizes_to_words: false,
        date_format: None,
        de_edits_text: false,
        false_is_low_value: false,
    };
}

/// What a CALL finds a program by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    ProgramId,
    /// Its PROGRAM-ID, or else so many of that name's first characters, if they are no other program's.
    Prefix(usize),
    /// Its source file's name, or else its PROGRAM-ID, in any letter case.
    SourceFile,
}

/// How programs are called, and how they end.
#[derive(Debug)]
pub struct CallRules {
    pub naming: Naming,
    /// Whether every program is as if INITIAL.
    pub starts_afresh: bool,
    /// Whether a called program that runs off its end stops the run.
    pub end_stops_run: bool,
    /// Whether EXIT PROGRAM in the main program stops the run.
    pub exit_stops_run: bool,
    /// Whether a numeric literal is passed as DISPLAY digits, instead of in binary.
    pub passes_digits: bool,
    /// Whether the Linkage Section has storage of its own, which arguments are copied to and back from.
    pub copies_arguments: bool,
    /// The exit status of a program that has no Procedure Division.
    pub status_without_procedure: i64,
}

impl CallRules {
    pub const STANDARD: Self = Self {
        naming: Naming::ProgramId,
        starts_afresh: false,
        end_stops_run: false,
        exit_stops_run: false,
        passes_digits: false,
        copies_arguments: false,
        status_without_procedure: 0,
    };
}

/// What statements do.
#[derive(Debug)]
pub struct VerbRules {
    /// Whether VARYING starts an AFTER item again before it steps the item outside it, as in COBOL-74.
    pub restarts_before_step: bool,
    /// Whether ALPHABETIC means upper case.
    pub alphabetic_is_upper: bool,
    /// Whether a division by zero stores zero, with the dividend as its remainder.
    pub zero_divisor_gives_zero: bool,
    /// Whether there are PARAMETERS, FILE-ID, SET DIRECTORY, DELETE FILE by path and the changes of letter case, and
    /// whether DATE has its century and the week starts on Sunday.
    pub has_system_verbs: bool,
    /// Whether INSPECT CONVERTING ignores the excess of a replacement that is too long.
    pub converts_to_longer: bool,
    /// Whether ASSIGN names a kind of device that limits the file, and misuse has the statuses 90 to 98.
    pub has_device_types: bool,
}

impl VerbRules {
    pub const STANDARD: Self = Self {
        restarts_before_step: false,
        alphabetic_is_upper: false,
        zero_divisor_gives_zero: false,
        has_system_verbs: false,
        converts_to_longer: false,
        has_device_types: false,
    };
}
