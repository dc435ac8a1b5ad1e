//! NOTE, whose text is not COBOL. It runs to the end of its sentence, or of its paragraph if it comes first there.

use super::Rules;
use super::words::{self, Class, is_blank};
use crate::Departure;
use std::ops::Range;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Code,
    Sentence,
    Paragraph,
}

#[derive(Default)]
pub struct Notes {
    state: State,
    /// The first two words of the current sentence, in upper case.
    start: Vec<Vec<u8>>,
    /// Whether the last sentence was a paragraph's name.
    follows_header: bool,
    /// Whether NOTE can be a name too, and so is special only where it starts a sentence that is no header.
    can_be_name: bool,
}

fn is_header(line: &[u8]) -> bool {
    let mut words = words::split(line);
    let (Some((_, Class::Name, first)), Some((_, _, second))) = (words.next(), words.next()) else { return false };
    [".", "SECTION", "DIVISION"].iter().any(|word| second.eq_ignore_ascii_case(word.as_bytes()))
        || (first.eq_ignore_ascii_case(b"END")
            && ["DECLARATIVES", "PROGRAM"].iter().any(|word| second.eq_ignore_ascii_case(word.as_bytes())))
}

impl Notes {
    /// Nothing if the dialect has no NOTE.
    pub fn of(rules: Rules) -> Option<Self> {
        let can_be_name = rules.has(Departure::OldVerbs);
        (can_be_name || rules.has(Departure::Notes)).then(|| Self { can_be_name, ..Self::default() })
    }

    /// The parts of the next line of code that are the text of a NOTE.
    pub fn find(&mut self, line: &[u8], starts_in_area_a: bool) -> Vec<Range<usize>> {
        if self.state == State::Paragraph && starts_in_area_a && is_header(line) {
            self.state = State::Code;
        }
        let (mut found, mut at) = (Vec::new(), 0);
        while at < line.len() {
            let ends_sentence =
                |&end: &usize| line[end] == b'.' && line.get(end + 1).is_none_or(|&next| is_blank(next));
            let end = match self.state {
                State::Code => {
                    at += self.code(&line[at..], starts_in_area_a && at == 0);
                    continue;
                }
                State::Sentence => (at..line.len()).find(ends_sentence),
                State::Paragraph => None,
            };
            found.push(at..end.unwrap_or(line.len()));
            // The period stays, as it ends any statements before the NOTE too.
            (at, self.state) = end.map_or((line.len(), self.state), |end| (end, State::Code));
        }
        found
    }

    /// Reads as far as a NOTE, and says how far that is.
    fn code(&mut self, text: &[u8], is_in_area_a: bool) -> usize {
        for (offset, _, word) in words::split(text) {
            let may_be_header = || is_header(&text[offset..]) || (is_in_area_a && text.trim_ascii() == word);
            let is_name = || self.can_be_name && (!self.start.is_empty() || may_be_header());
            if word.eq_ignore_ascii_case(b"NOTE") && !is_name() {
                self.state =
                    if self.follows_header && self.start.is_empty() { State::Paragraph } else { State::Sentence };
                self.follows_header = false;
                return offset;
            } else if word == b"." {
                match &std::mem::take(&mut self.start)[..] {
                    [verb, _] if verb == b"COPY" => {}
                    [name] => self.follows_header = !matches!(&name[..], b"EXIT" | b"GOBACK" | b"GO"),
                    _ => self.follows_header = false,
                }
            } else if self.start.len() < 2 {
                self.start.push(word.to_ascii_uppercase());
            }
        }
        text.len()
    }
}
