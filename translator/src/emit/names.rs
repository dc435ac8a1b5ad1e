//! Rust's names for COBOL's.

use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// What is known about COBOL names besides their upper-case form, which is the key.
pub struct Naming<'a> {
    renames: &'a BTreeMap<String, String>,
    /// Names that were written as `StateCode`, with a hyphen between their words.
    hyphenated: FxHashMap<String, String>,
}

impl<'a> Naming<'a> {
    /// Of several spellings of a name, the first counts.
    pub fn new<'s>(renames: &'a BTreeMap<String, String>, spellings: impl Iterator<Item = &'s String>) -> Self {
        let mut hyphenated = FxHashMap::default();
        for spelling in spellings {
            hyphenated.entry(spelling.to_ascii_uppercase()).or_insert_with(|| hyphenate(spelling));
        }
        Self { renames, hyphenated }
    }

    /// The user's own Rust name.
    pub fn renamed(&self, name: &str) -> Option<&String> {
        self.renames.get(name)
    }

    pub fn words(&self, name: &str) -> Vec<String> {
        words(self.hyphenated.get(name).map_or(name, String::as_str))
    }
}

/// Whether capitals mark the words within a name.
pub fn is_camel_case(word: &str) -> bool {
    (1..word.len()).any(|at| starts_word(word.as_bytes(), at))
}

/// A capital starts a word after a small letter, or where it ends an acronym as in `XMLFile`.
fn starts_word(name: &[u8], at: usize) -> bool {
    let is_small = |at: usize| name.get(at).is_some_and(u8::is_ascii_lowercase);
    name[at].is_ascii_uppercase()
        && at > 0
        && (is_small(at - 1) || (name[at - 1].is_ascii_alphanumeric() && is_small(at + 1) && is_small(at + 2)))
}

fn hyphenate(name: &str) -> String {
    let parts = name.char_indices().map(|(at, c)| [starts_word(name.as_bytes(), at).then_some('-'), Some(c)]);
    parts.flatten().flatten().collect()
}

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false final fn for \
    gen if impl in let loop macro match mod move mut override priv pub ref return self Self static struct super trait true try type \
    typeof unsafe unsized use virtual where while yield";

pub const MODULES: &str = "alloc aux bin clock cobol_rt con copybooks core environment exceptions functions lib linkage main markup messages \
    national nul prn programs routines std";

/// The prelude's types and Rust's, and those that a program's module declares.
pub const TYPES: &str = "Address Alphabet Arguments Bisection Box Category Class Clone Concat Copy Debug Default Edited Err File \
    FileError FileResult Flow From GoTo IndexedFile Into Item Iterator Linage LineSequentialFile List Literal LocalStorage Mode Next None \
    Number Numeric Ok Option Paragraph Program Recursion Register Relation RelativeFile Result Retained Rounding Send SequentialFile \
    Shared SizeError Sized Some SortFile SortKey Source Status Stop Storage String Sync Table Target Text Unstring Value Vec \
    WorkingStorage Line PageLayout Paper ReportGroup";

pub const CONSTANTS: &str = "HIGH_VALUES LOW_VALUES PAGE QUOTES SPACES STORAGE ZEROS";

/// The functions and the locals that statements use.
pub const LOCALS: &str = "steps accept all allocate allocate_filled code document arguments ascending at call call_with cancel characters commit content counts descending \
    dividend divisor find first follow_jumps foo free goback joined jump leading lines outcome own_code pause pieces program r repeated \
    repeated_bytes result return_code return_code_mut rounded rounded_as search sender set_return_code size_error status stop_run \
    subject times trailing";

/// The methods that every record has, and the names that Clippy expects of a trait.
pub const METHODS: &str = "add as_bytes as_bytes_mut as_group as_mut as_ref bitand bitor bitxor borrow borrow_mut clone cmp convert \
    convert_within copied count_of datum default deref deref_mut div drop eq fmt from ge gt hash index index_mut initialize \
    initialize_to initialize_with_filler into into_iter is_alphabetic is_alphabetic_lower is_alphabetic_upper is_in is_numeric le len \
    length lt mul ne neg new next not partial_cmp peek peek_slice peek_slice_of reach reach_mut reach_slice reach_slice_mut rem replace \
    replace_in_turn restore_values set shl shr slice slice_from slice_from_mut \
    slice_mut slot sub tally tally_in_turn to_text trimmed try_set up_to up_to_mut view_mut zeroed";

pub fn words(name: &str) -> Vec<String> {
    let word = |word: &str| word.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase();
    name.split(['-', '_', ' ', '.']).map(word).filter(|word| !word.is_empty()).collect()
}

/// A name in snake case. A number that starts it moves to its end.
pub fn snake(words: &[String]) -> String {
    let numbers = words.iter().take_while(|word| word.starts_with(|c: char| c.is_ascii_digit())).count();
    match words.split_at(numbers) {
        ([], []) => "item".to_owned(),
        (numbers, []) => format!("n{}", numbers.join("_")),
        (numbers, rest) => [rest, numbers].concat().join("_"),
    }
}

pub fn camel(snake: &str) -> String {
    let mut name = String::new();
    for word in snake.split('_').filter(|word| !word.is_empty()) {
        // Two numbers in a row stay apart.
        let is_digit = |c: char| c.is_ascii_digit();
        name.extend((name.ends_with(is_digit) && word.starts_with(is_digit)).then_some('_'));
        name.extend(word.chars().enumerate().map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c }));
    }
    // Clippy takes a name of capitals alone for an acronym.
    if name.len() > 2 && name.chars().all(|c| c.is_ascii_uppercase()) {
        camel(&name.to_ascii_lowercase())
    } else {
        name
    }
}

/// The user's name for something, or else its own in snake case.
pub fn value(name: &str, naming: &Naming<'_>) -> String {
    naming.renamed(name).cloned().unwrap_or_else(|| snake(&naming.words(name)))
}

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// A method's name that Clippy reads no promise about `self` into.
pub fn method(name: String, prefix: &str) -> String {
    let makes_promise = ["as_", "from_", "into_", "to_"].iter().any(|start| name.starts_with(start));
    if makes_promise { format!("{prefix}_{name}") } else { name }
}

/// The names that are in use in one scope.
#[derive(Clone, Default)]
pub struct Namespace {
    reserved: &'static str,
    taken: FxHashSet<String>,
}

impl Namespace {
    pub fn of(reserved: &'static str) -> Self {
        Self { reserved, taken: FxHashSet::default() }
    }

    pub fn is_free(&self, name: &str) -> bool {
        let has = |list: &str| {
            list.match_indices(name).any(|(at, _)| {
                !list[..at].ends_with(|c| c != ' ') && !list[at + name.len()..].starts_with(|c| c != ' ')
            })
        };
        !self.taken.contains(name) && !has(KEYWORDS) && !has(self.reserved)
    }

    pub fn take(&mut self, name: String) {
        self.taken.insert(name);
    }

    /// Takes the first free candidate. If none is, it takes the last with `suffix`, and then with a number too.
    pub fn claim(&mut self, candidates: impl IntoIterator<Item = String>, suffix: &str) -> String {
        self.claim_with(candidates, suffix, |name| vec![name.to_owned()])
    }

    /// As `claim`, for a name that brings others with it.
    pub fn claim_with(
        &mut self,
        candidates: impl IntoIterator<Item = String>,
        suffix: &str,
        family: impl Fn(&str) -> Vec<String>,
    ) -> String {
        let candidates: Vec<String> = candidates.into_iter().collect();
        let last = candidates.last().cloned().unwrap_or_default();
        let joint = if last.chars().any(|c| c.is_ascii_uppercase()) && suffix.chars().any(|c| c.is_ascii_lowercase()) {
            ""
        } else {
            "_"
        };
        let suffixed = (!suffix.is_empty()).then(|| format!("{last}{joint}{suffix}"));
        let numbered = (2..).map(|number| format!("{last}{joint}{number}"));
        let mut all = candidates.into_iter().chain(suffixed).chain(numbered);
        let name = all.find(|name| family(name).iter().all(|member| self.is_free(member))).unwrap_or_default();
        self.taken.extend(family(&name));
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inner_capitals_part_words() {
        let renames = BTreeMap::new();
        let spellings = ["StudentRecUF", "XMLFile", "CustomerIDs", "WS-Line2Total", "STudentrecuf"].map(String::from);
        let naming = Naming::new(&renames, spellings.iter());
        let names = ["STUDENTRECUF", "XMLFILE", "CUSTOMERIDS", "WS-LINE2TOTAL", "PLAIN-NAME"];
        assert_eq!(
            names.map(|name| value(name, &naming)),
            ["student_rec_uf", "xml_file", "customer_ids", "ws_line2_total", "plain_name"]
        );
    }
}
