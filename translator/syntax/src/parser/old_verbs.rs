//! What survives of OS/VS COBOL. Its words are special only where their constructs start.

use super::cursor::{Cursor, Word};
use super::words;
use crate::Departure;
use crate::ast::{ConsoleVerb, ControlVerb, ExpressionKind, FileVerb, Head, Name, Verb};
use crate::source::Kind;
use std::ops::Range;

/// Statements that only concerned the old compiler, and how many words each has at most.
const IDLE: [(&[&str], usize); 4] =
    [(&["READY", "TRACE"], 2), (&["RESET", "TRACE"], 2), (&["SERVICE", "LABEL"], 2), (&["SERVICE", "RELOAD"], 3)];

/// Makes OTHERWISE an ELSE and POSITIONING an ADVANCING, unless the source declares them.
pub fn read_as_synonyms(source: &mut [Word<'_>]) {
    for (old, new) in [("OTHERWISE", "ELSE"), ("POSITIONING", "ADVANCING")] {
        let follows_level =
            |pair: &[Word<'_>]| matches!(pair[0].lexeme.kind, Kind::Number(_)) && pair[0].lexeme.starts_line;
        let declares = |pair: &[Word<'_>]| pair[1].upper == old && (follows_level(pair) || pair[0].upper == ".");
        if !source.windows(2).any(declares) {
            source.iter_mut().filter(|word| word.upper == old).for_each(|word| word.keyword = words::keyword(new));
        }
    }
}

impl Cursor<'_> {
    fn idle_length(&self, at: usize) -> Option<usize> {
        IDLE.iter().find(|(keys, _)| self.has_at(at, keys)).map(|&(_, length)| length)
    }

    pub fn is_old_verb(&self, at: usize) -> bool {
        self.rules.has(Departure::OldVerbs) && self.idle_length(at).is_some() && !self.is_declared(at)
    }

    /// Parses the statement whose words are `head`, if it is an old one.
    pub fn old_verb(&mut self, head: Range<usize>) -> Option<Verb> {
        let start = Some(head.start).filter(|_| self.rules.has(Departure::OldVerbs))?;
        if self.idle_length(start).is_some_and(|length| length == head.len()) {
            return Some(Verb::Control(ControlVerb::Continue));
        }
        if self.key_at(start) == "EXHIBIT" {
            let is_changed = self.key_at(start + 1) == "CHANGED";
            let is_named = self.key_at(start + 1 + usize::from(is_changed)) == "NAMED";
            let first = start + 1 + usize::from(is_changed) + usize::from(is_named);
            return Some(match self.head(first..head.end, Some("DISPLAY")) {
                Some(Head::Verb(Verb::Console(ConsoleVerb::Display { operands, .. }))) => {
                    Verb::Console(ConsoleVerb::Exhibit { operands, is_changed, is_named: is_named || !is_changed })
                }
                _ => Verb::Invalid,
            });
        }
        let positioning =
            head.clone().find(|&at| self.words[at].upper == "POSITIONING" && self.key_at(at) == "ADVANCING")?;
        let Some(Head::Verb(mut verb)) = self.head(head, None) else { return Some(Verb::Invalid) };
        // The operand becomes the argument of a function that no program can name.
        if let Verb::File(FileVerb::Write { advancing: Some(advancing), .. }) = &mut verb
            && let Some(lines) = &mut advancing.lines
        {
            let name = Name::new("AFTER POSITIONING", self.span_at(positioning));
            lines.kind = ExpressionKind::Function { name, arguments: vec![lines.clone()], trim: None, part: None };
        }
        Some(verb)
    }
}
