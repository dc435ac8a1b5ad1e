//! The vocabulary: reserved words, synonyms, noise words, and phrases that are fused into one token.
//!
//! Only the words of COBOL-85 are reserved. A keyword from a later standard is a keyword where the grammar wants
//! one and the program has not declared it as a name, so one grammar serves dialects with different lists.

use crate::ast::Event;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// What is known of a word before the program is read.
#[derive(Clone, Copy, Default)]
pub struct Keyword {
    /// The spelling that the grammars use.
    pub key: &'static str,
    pub is_reserved: bool,
    pub is_verb: bool,
    /// Whether it is `END-` and a verb.
    pub is_terminator: bool,
    /// Whether a conditional phrase may start with it.
    pub starts_event: bool,
    roles: [Role; 3],
}

/// What a keyword is in one division.
#[derive(Clone, Copy, Default)]
pub struct Role {
    pub is_terminal: bool,
    pub is_noise: bool,
    pub starts_fused: bool,
}

impl Keyword {
    pub fn role(&self, division: Division) -> Role {
        self.roles[division as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Division {
    Environment,
    Data,
    Procedure,
}

impl Division {
    /// Runs of words that stand for one token, longest first.
    pub fn fused(self) -> &'static [(&'static [&'static str], &'static str)] {
        VOCABULARIES[self as usize].fused
    }
}

/// Looks up a word in upper case, or a symbol.
pub fn keyword(word: &str) -> Option<&'static Keyword> {
    KEYWORDS.get(word)
}

/// How the grammars spell a word in upper case that has synonyms.
pub fn spelling(word: &str) -> &str {
    keyword(word).map_or(word, |keyword| keyword.key)
}

/// The single words that the Procedure Division's grammar knows.
pub fn procedure_words() -> impl Iterator<Item = &'static str> {
    let is_word =
        |terminal: &&str| terminal.starts_with(|first: char| first.is_ascii_uppercase()) && !terminal.contains(' ');
    PROCEDURE.terminals.iter().copied().filter(is_word)
}

static KEYWORDS: LazyLock<FxHashMap<&str, Keyword>> = LazyLock::new(|| {
    let mut table = FxHashMap::default();
    let mut mark = |key: &'static str, change: &dyn Fn(&mut Keyword)| {
        change(table.entry(key).or_insert(Keyword { key, ..Keyword::default() }));
    };
    for (division, Vocabulary { terminals, noise, fused }) in VOCABULARIES.iter().enumerate() {
        terminals.iter().for_each(|word| mark(word, &|keyword| keyword.roles[division].is_terminal = true));
        noise.iter().for_each(|word| mark(word, &|keyword| keyword.roles[division].is_noise = true));
        fused.iter().for_each(|(words, _)| mark(words[0], &|keyword| keyword.roles[division].starts_fused = true));
    }
    for terminator in TERMINATORS.split_whitespace() {
        mark(terminator, &|keyword| keyword.is_terminator = true);
    }
    VERBS.iter().for_each(|word| mark(word, &|keyword| keyword.is_verb = true));
    for word in EVENTS.iter().map(|(words, _)| words[0]).chain(["NOT", "WITH"]) {
        mark(word, &|keyword| keyword.starts_event = true);
    }
    for mut group in SYNONYMS.split(',').map(str::split_whitespace) {
        let key = group.next().unwrap_or_default();
        let keyword = *table.entry(key).or_insert(Keyword { key, ..Keyword::default() });
        table.extend(group.map(|synonym| (synonym, keyword)));
    }
    for key in include_str!("reserved.txt").split_whitespace() {
        table.entry(key).or_insert(Keyword { key, ..Keyword::default() }).is_reserved = true;
    }
    table
});

/// Each entry is the spelling that the grammars use, followed by the others.
const SYNONYMS: &str = "THRU THROUGH, ZERO ZEROS ZEROES, SPACE SPACES, QUOTE QUOTES, LOW-VALUE LOW-VALUES, \
    HIGH-VALUE HIGH-VALUES, NULL NULLS, PIC PICTURE, VALUE VALUES, OF IN, CORR CORRESPONDING, JUST JUSTIFIED, \
    SYNC SYNCHRONIZED SYNCHRONISED, COMP COMPUTATIONAL, COMP-1 COMPUTATIONAL-1 FLOAT-SHORT FLOAT, \
    COMP-2 COMPUTATIONAL-2 FLOAT-LONG DOUBLE, COMP-3 COMPUTATIONAL-3 PACKED-DECIMAL, COMP-4 COMPUTATIONAL-4, \
    COMP-5 COMPUTATIONAL-5, COMP-6 COMPUTATIONAL-6, COMP-X COMPUTATIONAL-X COMP-N COMPUTATIONAL-N, BINARY-LONG BINARY-INT, \
    BINARY-DOUBLE BINARY-C-LONG BINARY-LONG-LONG, INITIALIZE INITIALISE, INITIALIZED INITIALISED, \
    ORGANIZATION ORGANISATION, END-OF-PAGE EOP, CONTROL CONTROLS, REPORT REPORTS, DETAIL DE, EQUAL EQUALS, \
    FILE-LIMIT FILE-LIMITS, PROGRAM-POINTER PROCEDURE-POINTER, IDENTIFICATION ID, COLUMN COL";

/// How one division's words become tokens.
struct Vocabulary {
    terminals: &'static [&'static str],
    /// Optional words, which mean nothing.
    noise: &'static [&'static str],
    fused: &'static [(&'static [&'static str], &'static str)],
}

const VOCABULARIES: [Vocabulary; 3] = [ENVIRONMENT, DATA, PROCEDURE];

#[rustfmt::skip]
const ENVIRONMENT: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/environment_terminals.rs")),
    noise: &[
        "IS", "ARE", "WITH", "MODE", "KEY", "TO", "AREA", "AREAS", "FOR", "CHARACTER", "CHARACTERS", "PROGRAM",
        "COLLATING", "ORGANIZATION", "SIGN", "CONTAINS", "FILE",
    ],
    fused: &[],
};

#[rustfmt::skip]
const DATA: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/data_terminals.rs")),
    noise: &[
        "IS", "ARE", "WITH", "ON", "TIMES", "CHARACTER", "CHARACTERS", "MODE", "USAGE", "BY", "WHEN", "CONTAINS",
        "NUMBER", "SIZE", "AT", "SYMBOLIC", "KEY", "FOR", "SET", "SIGN", "INDICATE", "LIMIT", "LIMITS", "LINES", "LEFT",
        "RIGHT",
    ],
    fused: &[
        (&["SYNC", "RIGHT"], "SYNC RIGHT"),
        (&["VALUE", "OF", "LABEL"], "VALUE OF LABEL"),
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

const PROCEDURE: Vocabulary = Vocabulary {
    terminals: include!(concat!(env!("OUT_DIR"), "/procedure_terminals.rs")),
    noise: &["IS", "WITH", "ON", "THEN", "THAN"],
    fused: &[
        (&["GREATER", "THAN", "OR", "EQUAL"], ">="),
        (&["LESS", "THAN", "OR", "EQUAL"], "<="),
        (&["GREATER", "OR", "EQUAL"], ">="),
        (&["LESS", "OR", "EQUAL"], "<="),
        (&[">", "OR", "="], ">="),
        (&["<", "OR", "="], "<="),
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
#[rustfmt::skip]
pub const VERBS: &[&str] = &[
    "ACCEPT", "ADD", "ALLOCATE", "ALTER", "CALL", "CANCEL", "CLOSE", "COMMIT", "COMPUTE", "CONTINUE", "DELETE",
    "DISABLE", "DISPLAY", "DIVIDE", "ENABLE", "ENTER", "ENTRY", "EVALUATE", "EXAMINE", "EXHIBIT", "EXIT", "FREE", "GENERATE", "GO",
    "GOBACK", "IF", "INITIALIZE", "INITIATE", "INSPECT", "JSON", "MERGE", "MOVE", "MULTIPLY", "OPEN", "PERFORM",
    "PURGE", "READ", "READY", "RECEIVE", "RELEASE", "RETURN", "REWRITE", "ROLLBACK", "SEARCH", "SEEK", "SEND", "SET", "SORT",
    "START", "STOP", "STRING", "SUBTRACT", "SUPPRESS", "TERMINATE", "TRANSFORM", "UNLOCK", "UNSTRING", "WRITE", "XML",
];

const TERMINATORS: &str = "END-ACCEPT END-ADD END-CALL END-COMPUTE END-DELETE END-DISPLAY END-DIVIDE END-EVALUATE \
    END-IF END-JSON END-MULTIPLY END-PERFORM END-READ END-RECEIVE END-RETURN END-REWRITE END-SEARCH END-START \
    END-STRING END-SUBTRACT END-UNSTRING END-WRITE END-XML";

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
        "SYSPUNCH", "SYSPCH", "CSP", "FORMFEED", "TOP",
    ];
    let numbered = |prefix: &str| word.strip_prefix(prefix).is_some_and(|number| number.parse::<u8>().is_ok());
    NAMES.contains(&word)
        || numbered("SWITCH-")
        || numbered("UPSI-")
        || (word.len() == 3 && (numbered("C") || numbered("S")))
}
