//! The vocabulary: reserved words, synonyms, noise words, and phrases that are fused into one token.
//!
//! Only the words of COBOL-85 are reserved. A keyword from a later standard is a keyword where the grammar wants
//! one and the program has not declared it as a name, so one grammar serves dialects with different lists.

use crate::ast::Event;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

static RESERVED: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("reserved.txt").split_whitespace().collect());

/// Each entry is the spelling that the grammars use, followed by the others.
const SYNONYMS: &str = "THRU THROUGH, ZERO ZEROS ZEROES, SPACE SPACES, QUOTE QUOTES, LOW-VALUE LOW-VALUES, \
    HIGH-VALUE HIGH-VALUES, NULL NULLS, PIC PICTURE, VALUE VALUES, OF IN, CORR CORRESPONDING, JUST JUSTIFIED, \
    SYNC SYNCHRONIZED SYNCHRONISED, COMP COMPUTATIONAL, COMP-1 COMPUTATIONAL-1 FLOAT-SHORT, \
    COMP-2 COMPUTATIONAL-2 FLOAT-LONG, COMP-3 COMPUTATIONAL-3 PACKED-DECIMAL, COMP-4 COMPUTATIONAL-4, \
    COMP-5 COMPUTATIONAL-5, COMP-6 COMPUTATIONAL-6, COMP-X COMPUTATIONAL-X, BINARY-LONG BINARY-INT, \
    BINARY-DOUBLE BINARY-C-LONG BINARY-LONG-LONG, INITIALIZE INITIALISE, INITIALIZED INITIALISED, \
    ORGANIZATION ORGANISATION, END-OF-PAGE EOP, CONTROL CONTROLS, REPORT REPORTS, DETAIL DE, EQUAL EQUALS, \
    IDENTIFICATION ID, COLUMN COL";

static CANONICAL: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let groups = SYNONYMS.split(',').map(str::split_whitespace);
    groups
        .flat_map(|mut group| {
            group.next().into_iter().flat_map(move |first| group.clone().map(move |other| (other, first)))
        })
        .collect()
});

pub fn is_reserved(word: &str) -> bool {
    RESERVED.contains(word)
}

pub fn canonical(word: &str) -> &str {
    CANONICAL.get(word).copied().unwrap_or(word)
}

/// How one division's words become tokens.
pub struct Vocabulary {
    /// Sorted.
    pub terminals: &'static [&'static str],
    /// Optional words, which mean nothing.
    pub noise: &'static [&'static str],
    /// Runs of words that stand for one token, longest first.
    pub fused: &'static [(&'static [&'static str], &'static str)],
}

impl Vocabulary {
    pub fn terminal(&self, word: &str) -> Option<&'static str> {
        self.terminals.binary_search(&word).ok().map(|at| self.terminals[at])
    }
}

pub const ENVIRONMENT: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/environment_terminals.rs")),
    noise: &[
        "IS",
        "ARE",
        "WITH",
        "MODE",
        "KEY",
        "TO",
        "AREA",
        "AREAS",
        "FOR",
        "CHARACTER",
        "CHARACTERS",
        "PROGRAM",
        "COLLATING",
        "ORGANIZATION",
        "SIGN",
        "CONTAINS",
        "FILE",
    ],
    fused: &[],
};

pub const DATA: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/data_terminals.rs")),
    noise: &[
        "IS",
        "ARE",
        "WITH",
        "ON",
        "TIMES",
        "CHARACTER",
        "CHARACTERS",
        "MODE",
        "USAGE",
        "BY",
        "WHEN",
        "CONTAINS",
        "NUMBER",
        "SIZE",
        "AT",
        "SYMBOLIC",
        "KEY",
        "FOR",
        "SET",
        "SIGN",
        "INDICATE",
        "LIMIT",
        "LIMITS",
        "LINES",
        "LEFT",
        "RIGHT",
    ],
    fused: &[
        (&["NEXT", "PAGE"], "NEXT PAGE"),
        (&["NEXT", "GROUP"], "NEXT GROUP"),
        (&["REPORT", "HEADING"], "RH"),
        (&["PAGE", "HEADING"], "PH"),
        (&["CONTROL", "HEADING"], "CH"),
        (&["CONTROL", "FOOTING"], "CF"),
        (&["PAGE", "FOOTING"], "PF"),
        (&["REPORT", "FOOTING"], "RF"),
    ],
};

pub const PROCEDURE: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/procedure_terminals.rs")),
    noise: &["IS", "WITH", "ON", "THEN", "THAN"],
    fused: &[
        (&["GREATER", "THAN", "OR", "EQUAL"], ">="),
        (&["LESS", "THAN", "OR", "EQUAL"], "<="),
        (&["GREATER", "OR", "EQUAL"], ">="),
        (&["LESS", "OR", "EQUAL"], "<="),
        (&["GREATER"], ">"),
        (&["LESS"], "<"),
        (&["EQUAL"], "="),
        (&["LINES"], "LINE"),
        (&["ADDRESS", "OF"], "ADDRESS OF"),
        (&["COUNT", "OF"], "COUNT"),
        (&["DELIMITER", "OF"], "DELIMITER"),
        (&["TALLYING", "OF"], "TALLYING"),
        (&["DUPLICATES", "OF"], "DUPLICATES"),
        (&["TO", "DEFAULT"], "DEFAULT"),
    ],
};

/// The words that start a statement.
pub const VERBS: &[&str] = &[
    "ACCEPT",
    "ADD",
    "ALLOCATE",
    "ALTER",
    "CALL",
    "CANCEL",
    "CLOSE",
    "COMMIT",
    "COMPUTE",
    "CONTINUE",
    "DELETE",
    "DISABLE",
    "DISPLAY",
    "DIVIDE",
    "ENABLE",
    "ENTER",
    "ENTRY",
    "EVALUATE",
    "EXHIBIT",
    "EXIT",
    "FREE",
    "GENERATE",
    "GO",
    "GOBACK",
    "IF",
    "INITIALIZE",
    "INITIATE",
    "INSPECT",
    "JSON",
    "MERGE",
    "MOVE",
    "MULTIPLY",
    "OPEN",
    "PERFORM",
    "PURGE",
    "READ",
    "READY",
    "RECEIVE",
    "RELEASE",
    "RETURN",
    "REWRITE",
    "ROLLBACK",
    "SEARCH",
    "SEND",
    "SET",
    "SORT",
    "START",
    "STOP",
    "STRING",
    "SUBTRACT",
    "SUPPRESS",
    "TERMINATE",
    "TRANSFORM",
    "UNLOCK",
    "UNSTRING",
    "WRITE",
    "XML",
];

/// The spellings of each conditional phrase, without its NOT, longest first.
pub const EVENTS: &[(&[&str], Event)] = &[
    (&["ON", "SIZE", "ERROR"], Event::SizeError),
    (&["SIZE", "ERROR"], Event::SizeError),
    (&["AT", "END"], Event::AtEnd),
    (&["END"], Event::AtEnd),
    (&["INVALID", "KEY"], Event::InvalidKey),
    (&["INVALID"], Event::InvalidKey),
    (&["AT", "END-OF-PAGE"], Event::EndOfPage),
    (&["END-OF-PAGE"], Event::EndOfPage),
    (&["ON", "OVERFLOW"], Event::Overflow),
    (&["OVERFLOW"], Event::Overflow),
    (&["ON", "EXCEPTION"], Event::Exception),
    (&["EXCEPTION"], Event::Exception),
    (&["NO", "DATA"], Event::NoData),
];

/// The conditional phrases that a verb takes.
pub fn events_of(verb: &str) -> &'static [Event] {
    match verb {
        "ADD" | "SUBTRACT" | "MULTIPLY" | "DIVIDE" | "COMPUTE" => &[Event::SizeError],
        "READ" => &[Event::AtEnd, Event::InvalidKey],
        "RETURN" | "SEARCH" => &[Event::AtEnd],
        "WRITE" => &[Event::InvalidKey, Event::EndOfPage],
        "REWRITE" | "DELETE" | "START" => &[Event::InvalidKey],
        "STRING" | "UNSTRING" => &[Event::Overflow],
        "CALL" => &[Event::Exception, Event::Overflow],
        "ACCEPT" | "DISPLAY" | "XML" | "JSON" => &[Event::Exception],
        "RECEIVE" => &[Event::NoData],
        _ => &[],
    }
}

/// Whether SPECIAL-NAMES can give this system name a mnemonic.
pub fn is_system_name(word: &str) -> bool {
    const NAMES: &[&str] = &[
        "SYSIN", "SYSIPT", "STDIN", "SYSOUT", "SYSLIST", "SYSLST", "STDOUT", "CONSOLE", "PRINTER", "SYSERR", "STDERR",
        "CSP", "FORMFEED", "TOP",
    ];
    let numbered = |prefix: &str| word.strip_prefix(prefix).is_some_and(|number| number.parse::<u8>().is_ok());
    NAMES.contains(&word) || numbered("SWITCH-") || (word.len() == 3 && (numbered("C") || numbered("S")))
}

/// What a word that no grammar has shows the source to be using.
pub fn unsupported_feature(word: &str) -> Option<&'static str> {
    Some(match word {
        "AT" | "LINE" | "COLUMN" | "POSITION" | "ERASE" | "BLANK" | "HIGHLIGHT" | "REVERSE-VIDEO"
        | "FOREGROUND-COLOR" | "BACKGROUND-COLOR" | "AUTO" | "SECURE" | "UPDATE" | "PROMPT" | "BELL" => {
            "screen input and output"
        }
        "SHARING" | "LOCK" => "file sharing and record locking",
        "TYPEDEF" | "SAME" => "TYPEDEF or SAME AS",
        "NATIONAL" => "USAGE NATIONAL",
        "PROGRAM-POINTER" | "PROCEDURE-POINTER" | "ENTRY" => "a program pointer",
        "CHAINING" => "CHAINING",
        "REVERSED" => "OPEN REVERSED",
        "SOURCE" => "a split key",
        _ => return None,
    })
}
