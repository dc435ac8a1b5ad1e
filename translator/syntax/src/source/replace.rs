//! The REPLACE statement, and the matching that it shares with COPY REPLACING.

use super::Rules;
use super::budget::Work;
use super::words::{Class, Word};
use crate::{Diagnostic, Span};
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Whole,
    Leading,
    Trailing,
}

/// `from BY to`.
pub struct Pair {
    part: Part,
    /// Never empty.
    from: Vec<Word>,
    to: Vec<Word>,
}

/// The words of a COPY or REPLACE statement, between its verb and its period.
pub struct Statement {
    words: VecDeque<Word>,
    /// Where it ends.
    span: Span,
}

impl Statement {
    /// Takes words up to the period, and passes the comments among them on to `output`.
    pub fn gather(
        verb: &Word,
        mut next: impl FnMut(&mut Work) -> Option<Word>,
        output: &mut Vec<Word>,
        work: &mut Work,
    ) -> Result<Self, Diagnostic> {
        let mut words = VecDeque::new();
        let mut delimiter = None;
        while let Some(word) = next(work) {
            if word.class == Class::Comment {
                output.push(word);
            } else if word.class == Class::OpenLiteral && !word.is_dormant {
                return Err(super::literals::unclosed(word.span));
            } else if delimiter.is_none() && !word.is_dormant && work.is(&word, ".") && word.space_after {
                return Ok(Self { words, span: word.span });
            } else if work.is(&word, "==") {
                delimiter = delimiter.xor(Some(word.span));
                words.push_back(word);
            } else if delimiter.is_some() || (word.is_matched() && !word.is_dormant) {
                words.push_back(word);
            }
        }
        Err(match delimiter {
            Some(span) => Diagnostic::error(span, "this pseudo-text has no closing `==`"),
            None => Diagnostic::error(verb.span, "this statement has no period at its end"),
        })
    }

    /// A statement of just these words, less a period that ends them.
    pub fn of(verb: &Word, mut words: Vec<Word>, work: &Work) -> Self {
        words.pop_if(|last| work.is(last, "."));
        Self { words: words.into(), span: verb.span }
    }

    pub fn take(&mut self, keyword: &str, work: &Work) -> bool {
        self.words.pop_front_if(|word| work.is(word, keyword)).is_some()
    }

    /// The next word and those that touch it.
    pub fn touching(&mut self) -> Vec<Word> {
        let mut words = Vec::from_iter(self.words.pop_front());
        words.extend(std::iter::from_fn(|| self.words.pop_front_if(|word| !word.space_before)));
        words
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.words.front().map_or(self.span, |word| word.span), format!("expected {what}"))
    }

    pub fn end(&self) -> Result<(), Diagnostic> {
        if self.words.is_empty() {
            Ok(())
        } else {
            Err(self.expected("the period that ends the statement before this"))
        }
    }

    pub fn pairs(&mut self, work: &Work) -> Result<Vec<Pair>, Diagnostic> {
        let mut pairs = Vec::new();
        while pairs.is_empty() || !self.words.is_empty() {
            let span = self.words.front().map_or(self.span, |word| word.span);
            let part = match () {
                () if self.take("LEADING", work) => Part::Leading,
                () if self.take("TRAILING", work) => Part::Trailing,
                () => Part::Whole,
            };
            let mut from = self.operand(work)?;
            from.retain(Word::is_matched);
            if !self.take("BY", work) {
                return Err(self.expected("BY"));
            }
            let to = self.operand(work)?;
            if from.is_empty() {
                return Err(Diagnostic::error(span, "the text to be replaced is empty"));
            }
            // `LEADING ==:TAG:==` is several words, and already matches inside a name.
            pairs.push(Pair { part: if from.len() == 1 { part } else { Part::Whole }, from, to });
        }
        Ok(pairs)
    }

    /// Pseudo-text, a literal, or an identifier with its qualifiers and subscripts.
    fn operand(&mut self, work: &Work) -> Result<Vec<Word>, Diagnostic> {
        if self.take("==", work) {
            let words = std::iter::from_fn(|| self.words.pop_front().filter(|word| !work.is(word, "==")));
            return Ok(words.collect());
        }
        if self.words.is_empty() {
            return Err(self.expected("pseudo-text, a word or a literal"));
        }
        let mut words: Vec<Word> = Vec::new();
        let mut depth = 0_usize;
        while let Some(word) = self.words.pop_front_if(|word| {
            let is_linked = words.last().is_none_or(|last| work.is_any(last, &["OF", "IN"]));
            is_linked || depth > 0 || !word.space_before || work.is_any(word, &["OF", "IN", "("])
        }) {
            depth = (depth + usize::from(work.is(&word, "("))).saturating_sub(usize::from(work.is(&word, ")")));
            words.push(word);
        }
        Ok(words)
    }
}

/// Obeys the REPLACE statements in a text, and removes them.
pub fn obey_statements(words: Vec<Word>, rules: Rules, work: &mut Work) -> Vec<Word> {
    let find = |from: usize, work: &Work| (from..words.len()).find(|&at| starts_statement(&words[at..], work));
    if find(0, work).is_none() {
        return words;
    }
    let mut output = Vec::with_capacity(words.len());
    let mut active: Vec<Vec<Pair>> = Vec::new();
    let mut at = 0;
    while at < words.len() && !work.is_exhausted() {
        let end = find(at, work).unwrap_or(words.len());
        work.count_comparisons(active.len(), words[at].span);
        let sets: Vec<_> = active.iter().rev().map(Vec::as_slice).collect();
        apply(&words[at..end], &sets, rules, &mut output, work);
        let Some((verb, rest)) = words[end..].split_first() else { break };
        let mut rest = rest.iter();
        let statement = Statement::gather(verb, |_| rest.next().copied(), &mut output, work);
        if let Err(fault) = statement.and_then(|statement| obey(statement, &mut active, work)) {
            work.report(fault);
        }
        at = words.len() - rest.len();
    }
    output
}

fn starts_statement(words: &[Word], work: &Work) -> bool {
    words[0].can_direct() && work.is(&words[0], "REPLACE") && words.get(1).is_none_or(|next| !work.is(next, ":"))
}

fn obey(mut statement: Statement, active: &mut Vec<Vec<Pair>>, work: &Work) -> Result<(), Diagnostic> {
    if statement.take("LAST", work) {
        if !statement.take("OFF", work) {
            return Err(statement.expected("OFF"));
        }
        active.pop();
    } else if statement.take("OFF", work) {
        active.clear();
    } else {
        if !statement.take("ALSO", work) {
            active.clear();
        }
        active.push(statement.pairs(work)?);
    }
    statement.end()
}

/// Appends `words` to `output`, each stretch replaced by the first pair that matches it.
pub fn apply(words: &[Word], sets: &[&[Pair]], rules: Rules, output: &mut Vec<Word>, work: &mut Work) {
    let mut at = 0;
    // A word that was replaced by nothing, whose place the next word takes.
    let mut vacated: Option<Word> = None;
    while at < words.len() && !work.is_exhausted() {
        let mut first = words[at];
        if let Some(gone) = vacated.take() {
            first.space_before |= gone.space_before;
            first.starts_line |= gone.starts_line;
        }
        let mut comparisons = 0;
        let mut pairs = sets.iter().copied().flatten().take_while(|_| first.is_matched());
        let found = pairs.find_map(|pair| Some((pair, pair.matches(&words[at..], rules, &mut comparisons, work)?)));
        work.count_comparisons(comparisons, first.span);
        let Some((pair, length)) = found else {
            output.push(first);
            at += 1;
            continue;
        };
        output.extend(words[at..at + length].iter().filter(|word| word.class == Class::Comment));
        let before = output.len();
        pair.substitute(&first, &words[at + length - 1], output, work);
        vacated = (output.len() == before).then_some(first);
        at += length;
    }
}

impl Pair {
    /// How many words at the start it matches.
    fn matches(&self, words: &[Word], rules: Rules, comparisons: &mut usize, work: &Work) -> Option<usize> {
        if self.part != Part::Whole {
            let (text, part) = (work.text(&words[0]), work.text(&self.from[0]));
            *comparisons += 1 + part.len() / 16;
            let spare = text.len().checked_sub(part.len())?;
            let end = if self.part == Part::Leading { &text[..part.len()] } else { &text[spare..] };
            return (words[0].class == Class::Name && end.eq_ignore_ascii_case(part)).then_some(1);
        }
        let mut wanted = self.from.iter().peekable();
        for (at, word) in words.iter().enumerate() {
            *comparisons += 1 + word.length as usize / 16;
            if word.is_matched() && !is_same(word, wanted.next()?, rules, work) {
                return None;
            }
            if wanted.peek().is_none() {
                return Some(at + 1);
            }
        }
        None
    }

    fn substitute(&self, first: &Word, last: &Word, output: &mut Vec<Word>, work: &mut Work) {
        let mut span = first.span;
        if (last.span.file, last.span.line) == (span.file, span.line) {
            span.length = last.span.start.saturating_add(last.span.length).saturating_sub(span.start);
        }
        let before = output.len();
        let mut push = |word: Word, work: &mut Work| {
            work.count_word(word.length as usize, span);
            let placed = match output.len() == before {
                true => word.placed_at(first),
                false => Word { starts_line: false, in_area_a: false, is_embedded: first.is_embedded, ..word },
            };
            output.push(Word { span, is_dormant: word.is_dormant || first.is_dormant, ..placed });
        };
        let removed = self.from[0].length;
        let kept = Word { length: first.length.saturating_sub(removed), space_before: false, ..*first };
        if self.part == Part::Trailing && kept.length > 0 {
            push(kept, work);
        }
        for (index, word) in self.to.iter().enumerate() {
            push(Word { space_before: word.space_before && index > 0, ..*word }, work);
        }
        if self.part == Part::Leading && kept.length > 0 {
            push(Word { start: kept.start + removed, ..kept }, work);
        }
        // The pieces of a name are one word again for an outer COPY or a REPLACE.
        if let [left, right] = output[before..]
            && (left.class, right.class, right.space_before) == (Class::Name, Class::Name, false)
        {
            let text = [work.text(&left), work.text(&right)].concat();
            output.truncate(before);
            output.push(work.word(Class::Name, &text, span).placed_at(&left));
        }
    }
}

fn is_same(left: &Word, right: &Word, rules: Rules, work: &Work) -> bool {
    left.length == right.length
        && match left.class == Class::Literal && !rules.folds_case_in_literals {
            true => work.text(left) == work.text(right),
            false => work.text(left).eq_ignore_ascii_case(work.text(right)),
        }
}
