//! Words that give a compiler away.

use super::outline::Words;
use crate::dialect::{self, Dialect};
use cobol_syntax::source::SourceFile;

/// A dialect, the weight of each sign, and the signs. One that ends with `*` stands for the words that start so.
const SIGNS: &[(&str, usize, &[&str])] = &[
    ("ibm", 5, &["EXEC CICS", "EXEC DLI", "IBM-370", "IBM-390", "IBM-Z*", "DFHCOMMAREA", "TALLY", "SORT-RETURN"]),
    ("ibm", 2, &["EXEC SQL", "RECORDING", "UT-S-*", "DA-S-*", "DISPLAY-1", "SYSPUNCH", "XML-CODE", "JSON-CODE"]),
    ("ibm", 2, &["EXAMINE", "EXHIBIT", "TRANSFORM", "POSITIONING", "IBM-360*"]),
    (
        "dos",
        8,
        &["FROM PARAMETERS", "FROM FILE-ID", "SET DIRECTORY", "USAGE DATE", "CONVERTING INITIALS", "CONVERTING TO"],
    ),
    ("hp3000", 8, &["HP3000*", "HP-3000*", "CONDITION-CODE", "UN-EXCLUSIVE", "TIME-OF-DAY"]),
    ("rm", 8, &["RMC", "RMC-*", "RM-COBOL*", "RMCOBOL*"]),
    ("gnu", 4, &["BINARY-LONG", "BINARY-CHAR", "BINARY-SHORT", "BINARY-DOUBLE", "COMMAND-LINE", "ARGUMENT-VALUE"]),
    ("gnu", 4, &["COMP-X", "FUNCTION-ID", "COB-SCR-*", "COB-COLOR-*", "COB-CRT-STATUS", "TRIM"]),
];

/// The same for what never becomes a word: the start of a line's code, or the name of a program that is called.
const MARKS: &[(&str, usize, &str)] = &[
    ("ibm", 5, "CBL "),
    ("ibm", 5, "PROCESS "),
    ("ibm", 3, "CALL 'CEE"),
    ("ibm", 3, "CALL \"CEE"),
    ("ibm", 3, "CALL 'CBLTDLI"),
    ("ibm", 2, "EJECT"),
    ("hp3000", 8, "$CONTROL"),
    ("hp3000", 8, "CALL INTRINSIC"),
    ("gnu", 4, ">>SOURCE"),
];

/// Every dialect with its signs in a source, the likeliest first.
pub fn ranked(words: &Words<'_>, file: Option<&SourceFile>) -> Vec<(&'static Dialect, Vec<&'static str>)> {
    let keys: std::collections::BTreeSet<&str> = words.keys.iter().map(String::as_str).collect();
    let has_word = |sign: &str| match sign.strip_suffix('*') {
        Some(start) => keys.range(start..).next().is_some_and(|key| key.starts_with(start)),
        None => {
            keys.contains(sign)
                || sign
                    .split_once(' ')
                    .is_some_and(|(one, next)| words.keys.windows(2).any(|pair| pair[0] == one && pair[1] == next))
        }
    };
    let has_mark = |mark: &str| {
        let mut lines = file.into_iter().flat_map(|file| (1..=file.line_count()).map(|number| file.line(number)));
        lines.any(|line| {
            let code = line[line.iter().take(6).take_while(|byte| byte.is_ascii_digit()).count()..].trim_ascii_start();
            code.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark.as_bytes()))
        })
    };
    let signs = SIGNS.iter().flat_map(|&(name, weight, signs)| signs.iter().map(move |&sign| (name, weight, sign)));
    let marks = MARKS.iter().copied().filter(|(.., mark)| has_mark(mark));
    let found: Vec<_> = signs.filter(|(.., sign)| has_word(sign)).chain(marks).collect();
    let of = |dialect: &'static Dialect| found.iter().filter(move |(name, ..)| *name == dialect.name);
    let mut dialects = dialect::ALL.to_vec();
    dialects.sort_by_key(|dialect| std::cmp::Reverse(of(dialect).map(|(_, weight, _)| weight).sum::<usize>()));
    dialects.into_iter().map(|dialect| (dialect, of(dialect).map(|(.., sign)| sign.trim()).collect())).collect()
}
