//! The directives that turn the checks of subscripts and reference modification on and off.

use crate::Span;
use rustc_hash::FxHashMap;

/// Whether each kind of bound is checked, if a directive has said so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checking {
    pub subscripts: Option<bool>,
    pub parts: Option<bool>,
}

/// What holds at each line of a source and its copybooks.
#[derive(Clone, Debug, Default)]
pub struct Checks {
    /// What holds until a directive says otherwise.
    initial: Checking,
    current: Checking,
    /// For each file, the lines at which it changes.
    changes: FxHashMap<u32, Vec<(u32, Checking)>>,
}

impl Checks {
    pub fn at(&self, span: Span) -> Checking {
        let changes = self.changes.get(&span.file).map_or(&[][..], Vec::as_slice);
        let before = &changes[..changes.partition_point(|&(line, _)| line <= span.line)];
        let chosen = before.last().map(|&(_, checking)| checking).unwrap_or_default();
        Checking {
            subscripts: chosen.subscripts.or(self.initial.subscripts),
            parts: chosen.parts.or(self.initial.parts),
        }
    }

    /// Takes the choice of an option for the whole source.
    pub fn start_with(&mut self, is_on: Option<bool>) {
        self.initial = Checking { subscripts: is_on, parts: is_on };
    }

    /// Notes that a line is being read.
    pub(super) fn pass(&mut self, span: Span) {
        if self.current != Checking::default() {
            let changes = self.changes.entry(span.file).or_default();
            if changes.last().is_none_or(|&(_, last)| last != self.current) {
                changes.push((span.line, self.current));
            }
        }
    }

    /// Obeys an option of `$SET`, in upper case, and the word after it.
    pub(super) fn set(&mut self, option: &[u8], next: &[u8]) {
        let (subscripts, parts) = match (option, next) {
            (b"NOBOUND" | b"NO-BOUND" | b"NOSSRANGE" | b"NO-SSRANGE", _) => (Some(false), Some(false)),
            (b"BOUND", _) => (Some(true), None),
            (b"SSRANGE", b"1") => (Some(true), self.current.parts),
            (b"SSRANGE", _) => (Some(true), Some(true)),
            _ => return,
        };
        self.current = Checking { subscripts, parts };
    }

    /// Obeys the words of a `>>TURN`, in upper case. Says whether it names nothing but bounds.
    pub(super) fn turn(&mut self, words: &[Vec<u8>]) -> Result<bool, &'static str> {
        const FAULT: &str = "expected `>>TURN exception-name CHECKING ON` or `OFF`";
        let (names, choice) = words.split_at(words.iter().position(|word| word == b"CHECKING").ok_or(FAULT)?);
        let is_on = match choice.get(1).map(Vec::as_slice) {
            _ if names.is_empty() => return Err(FAULT),
            Some(b"OFF") => Some(false),
            None | Some(b"ON" | b"WITH" | b"LOCATION") => Some(true),
            Some(_) => return Err(FAULT),
        };
        let mut is_all_obeyed = true;
        for name in names {
            match &name[..] {
                b"EC-ALL" | b"EC-BOUND" => self.current = Checking { subscripts: is_on, parts: is_on },
                b"EC-BOUND-SUBSCRIPT" | b"EC-BOUND-ODO" => self.current.subscripts = is_on,
                b"EC-BOUND-REF-MOD" => self.current.parts = is_on,
                _ => is_all_obeyed = false,
            }
            is_all_obeyed &= name != b"EC-ALL" || is_on == Some(false);
        }
        Ok(is_all_obeyed)
    }
}
