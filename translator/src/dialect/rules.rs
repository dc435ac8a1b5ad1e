//! Groups of choices that most dialects leave as the standard has them.

use cobol_picture::Usage;

/// How items are stored and moved.
#[derive(Clone, Copy, Debug)]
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
    /// Whether SYNCHRONIZED aligns a binary item of any size on two bytes, and pads a table element at its end.
    pub aligns_on_halfwords: bool,
    /// Whether an index data item holds, in two bytes, the distance of an element from the start of its table.
    pub saves_displacements: bool,
    /// Whether JUSTIFIED applies to a VALUE.
    pub justifies_values: bool,
    /// Whether a VALUE counts in the File Section and under REDEFINES, and an item's last PICTURE is its own.
    pub takes_stray_clauses: bool,
    /// Whether an uneven level number, or a VALUE that its numeric item cannot hold, is only warned of.
    pub accepts_faulty_entries: bool,
    /// Whether such a level number then becomes the next lower one in use, and a VALUE that is no number becomes zero.
    pub corrects_entries: bool,
    /// Whether a receiving group that holds its own DEPENDING ON item has its current length.
    pub receives_current_length: bool,
    /// Whether a binary or packed item compares with text by its bytes.
    pub compares_stored_bytes: bool,
    /// Whether a bad digit traps, text moves to a number as an unsigned integer, and an edited item cannot.
    pub traps_on_digits: bool,
}

impl ItemRules {
    pub const STANDARD: Self = Self {
        usages: &[],
        separates_signs: false,
        synchronizes_to_words: false,
        date_format: None,
        de_edits_text: false,
        false_is_low_value: false,
        aligns_on_halfwords: false,
        saves_displacements: false,
        justifies_values: false,
        takes_stray_clauses: false,
        accepts_faulty_entries: false,
        corrects_entries: false,
        receives_current_length: false,
        compares_stored_bytes: false,
        traps_on_digits: false,
    };
}

/// What a CALL finds a program by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    ProgramId,
    /// Its PROGRAM-ID, or else so many of that name's first characters, if they are no other program's.
    Prefix(usize),
    /// Its PROGRAM-ID, or else any name that folds to the same eight characters.
    Folded,
    /// Its source file's name, or else its PROGRAM-ID, in any letter case.
    SourceFile,
    /// So many characters of its PROGRAM-ID, in upper case and without hyphens.
    Squeezed(usize),
}

/// How programs are called, and how they end.
#[derive(Clone, Copy, Debug)]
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
    /// Whether a parameter keeps its argument through later calls of entries that do not name it.
    pub keeps_parameters: bool,
    /// Whether a program that calls itself ends the run.
    pub refuses_recursion: bool,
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
        keeps_parameters: false,
        refuses_recursion: false,
        status_without_procedure: 0,
    };
}

/// What statements do.
#[derive(Clone, Copy, Debug)]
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
    /// Whether there are EXAMINE, CURRENT-DATE and TIME-OF-DAY, as in the compilers of COBOL-68.
    pub has_older_verbs: bool,
    /// Whether ACCEPT and DISPLAY deal in card images and convert no number, and STOP with a literal does not wait.
    pub console_is_cards: bool,
    /// Whether ASSIGN gives a formal designator and its device. With it come ACTUAL KEY, SEEK, user labels and locks.
    pub designates_files: bool,
    /// Whether a GO TO that has no target ends the run, unless it has been altered.
    pub bare_go_to_aborts: bool,
    /// Whether a PERFORM TIMES resets an independent segment only once, and a subprogram has no such segment.
    pub resets_segments_once: bool,
}

impl VerbRules {
    pub const STANDARD: Self = Self {
        restarts_before_step: false,
        alphabetic_is_upper: false,
        zero_divisor_gives_zero: false,
        has_system_verbs: false,
        converts_to_longer: false,
        has_device_types: false,
        has_older_verbs: false,
        console_is_cards: false,
        designates_files: false,
        bare_go_to_aborts: false,
        resets_segments_once: false,
    };
}
