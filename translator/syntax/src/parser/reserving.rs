//! Dialects that reserve fewer words than COBOL-85.
//!
//! Any other keyword is a name throughout a source that declares it, and stays a keyword in one that does not.

use super::cursor::Word;
use crate::source::Kind;
use rustc_hash::FxHashSet;

/// Makes plain names of the keywords that the source declares and that are not in `reserved`.
pub fn release_declared(words: &mut [Word<'_>], reserved: &str) {
    let reserved: FxHashSet<&str> = reserved.split_whitespace().collect();
    let is_free = |word: &Word<'_>| matches!(word.lexeme.kind, Kind::Word(_)) && !reserved.contains(&*word.upper);
    let key = |at: usize| words.get(at).map_or("", Word::key);
    let (mut declared, mut targets, mut headers) = (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
    let (mut division, mut is_in_indexes) = ("", false);
    for (at, word) in words.iter().enumerate().skip(2) {
        let before = if key(at - 1) == "IS" { key(at - 2) } else { key(at - 1) };
        let after = if key(at + 1) == "IS" { key(at + 2) } else { key(at + 1) };
        is_in_indexes = key(at) == "INDEXED" || (is_in_indexes && (key(at) == "BY" || is_free(word)) && after != "KEY");
        if key(at) == "DIVISION" {
            division = before;
        }
        if word.keyword.is_none() || !is_free(word) {
            continue;
        }
        let is_declared = match division {
            "ENVIRONMENT" => matches!(before, "STATUS" | "ON" | "OFF") || matches!(after, "NATIVE" | "STANDARD-1"),
            "DATA" => {
                let follows_level = matches!(words[at - 1].lexeme.kind, Kind::Number(_)) && key(at - 2) == ".";
                follows_level || before == "FD" || is_in_indexes
            }
            "PROCEDURE" if before == "." && matches!(after, "." | "SECTION") => {
                headers.insert(&*word.upper);
                // Elsewhere, `GOBACK.` is a statement unless something goes to it.
                word.lexeme.in_area_a || after == "SECTION"
            }
            "PROCEDURE" if matches!(before, "PERFORM" | "THRU" | "GO" | "TO") => {
                targets.insert(&*word.upper);
                false
            }
            _ => false,
        };
        declared.extend(is_declared.then_some(&*word.upper));
    }
    let names: FxHashSet<String> =
        declared.iter().chain(targets.intersection(&headers)).map(|&name| name.to_owned()).collect();
    for word in words.iter_mut().filter(|word| names.contains(&*word.upper)) {
        (word.keyword, word.is_released) = (None, true);
    }
}
