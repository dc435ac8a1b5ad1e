//! From the lines of one file to text words: comments, continuation, debugging lines and comment-entries.

use super::budget::Work;
use super::characters::Characters;
use super::commands::Commands;
use super::directives::{Definitions, Directives};
use super::encoding::{Content, to_string};
use super::format::{self, AREA_A, Layout, Line, Role, Stars};
use super::notes::Notes;
use super::variables::Variable;
use super::words::{self, Class, EMBEDDED_LANGUAGES, Word, is_blank, is_quote, is_word_byte, run_length};
use crate::{Diagnostic, Span};
use std::collections::VecDeque;
use std::ops::Range;

const COMMENT_ENTRIES: &[&str] =
    &["AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "DATE-MODIFIED", "SECURITY", "REMARKS"];

/// What the text so far, in any file, means for the lines to come.
#[derive(Default)]
pub struct Context {
    definitions: Definitions,
    pub checks: super::Checks,
    /// Each is present in a dialect that has them.
    pub commands: Option<Commands>,
    pub notes: Option<Notes>,
    previous: Option<Word>,
    is_past_identification: bool,
    is_debugging: bool,
    is_in_exec: bool,
    has_listing_statements: bool,
}

/// Where a stretch of a joined line comes from.
struct Segment {
    offset: usize,
    line: usize,
    column: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum CommentEntry {
    /// It ends at the next text in area A.
    InAreaB,
    /// It ends at the next header.
    Anywhere,
}

pub struct Scanner<'a> {
    lines: &'a [Vec<u8>],
    characters: Characters,
    file: u32,
    next: usize,
    directives: Directives,
    stars: Stars,
    has_warned_of_margin: bool,
    has_bad_indicator: bool,
    comment_entry: Option<CommentEntry>,
    /// A line and its continuation lines.
    joined: Vec<u8>,
    segments: Vec<Segment>,
    ready: VecDeque<Word>,
}

impl<'a> Scanner<'a> {
    pub fn new(content: &'a Content, file: u32, layout: Layout) -> Self {
        Self {
            lines: &content.lines,
            characters: content.characters,
            file,
            next: 0,
            directives: Directives::new(layout),
            stars: Stars::of(&content.lines),
            has_warned_of_margin: false,
            has_bad_indicator: false,
            comment_entry: None,
            joined: Vec::new(),
            segments: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    pub fn layout(&self) -> Layout {
        self.directives.layout
    }

    /// Lines are read only as they are needed, because a copybook may change what the next one means.
    pub fn next(&mut self, context: &mut Context, work: &mut Work) -> Option<Word> {
        while self.ready.is_empty() && self.next < self.lines.len() && !work.is_exhausted() {
            self.read_line(context, work);
            if self.next == self.lines.len() {
                self.directives.finish(work);
            }
        }
        self.ready.pop_front()
    }

    /// The next word and those that touch it.
    pub fn next_touching(&mut self, context: &mut Context, work: &mut Work) -> Vec<Word> {
        let mut words = Vec::from_iter(self.next(context, work));
        words.extend(std::iter::from_fn(|| self.ready.pop_front_if(|word| !word.space_before)));
        words
    }

    fn classify(&self, index: usize) -> Line {
        format::classify(&self.lines[index], self.layout(), self.stars)
    }

    fn span(&self, index: usize, columns: Range<usize>) -> Span {
        Span { file: self.file, line: index as u32 + 1, start: columns.start as u16, length: columns.len() as u16 }
    }

    fn comment(&self, index: usize, area: Range<usize>, starts_line: bool, work: &mut Work) -> Word {
        let text = self.lines[index][area.clone()].trim_ascii_end();
        let span = self.span(index, area.start..area.start + text.len());
        Word { starts_line, ..work.word(Class::Comment, self.characters.decode(text).as_bytes(), span) }
    }

    fn read_line(&mut self, context: &mut Context, work: &mut Work) {
        let index = self.next;
        self.next += 1;
        let line = &self.lines[index];
        let Line { role, area } = self.classify(index);
        let text = &line[area.clone()];
        let span = self.span(index, area.clone());
        context.checks.pass(span);
        match role {
            _ if let Some(commands) = &mut context.commands
                && self.is_command_line(index, commands, work) => {}
            Role::Directive => self.directives.obey(text, span, &mut context.definitions, &mut context.checks, work),
            Role::Blank => {}
            _ if !self.directives.is_live() => {}
            Role::Comment => self.ready.push_back(self.comment(index, area, true, work)),
            _ if context.previous.is_none() && format::is_option_card(line) => {}
            Role::Include => {
                let name = text.split(|&byte| byte == b' ').find(|name| !name.is_empty()).unwrap_or_default();
                let name = name.strip_suffix(b".").unwrap_or(name);
                let statement = [(Class::Name, &b"COPY"[..]), (Class::Name, name), (Class::Mark, b".")];
                self.ready.extend(statement.map(|(class, text)| work.word(class, text, span)));
            }
            // The next lines most likely have the same cause.
            Role::BadIndicator if self.has_bad_indicator => {}
            Role::BadIndicator => {
                self.has_bad_indicator = true;
                let message = format!("`{}` in column 7 is not an indicator", to_string(&text[..1]).escape_debug());
                let help = "in fixed format code starts in column 8; for free format use `--format free`";
                work.report(Diagnostic::error(Span { length: 1, ..span }, message).with_help(help));
            }
            _ if !context.is_past_identification && self.is_in_comment_entry(text) => {
                self.ready.push_back(self.comment(index, area, true, work));
            }
            Role::Code if context.has_listing_statements && is_listing_statement(text) => {}
            Role::Continuation if context.previous.is_none() => work.error(span, "there is no line to continue"),
            Role::Code | Role::Debugging | Role::Continuation => {
                let mut comments = self.join(index, area, role, work);
                if let Some(notes) = &mut context.notes {
                    comments.splice(..0, self.take_notes(notes, span, work));
                }
                self.split(role == Role::Debugging && !context.is_debugging, context, work);
                self.ready.extend(comments);
            }
        }
    }

    /// Deals with a line that is a command, that a command leaves out, or whose indicator makes it a comment.
    fn is_command_line(&mut self, index: usize, commands: &mut Commands, work: &mut Work) -> bool {
        let line = &self.lines[index];
        let (indicator, end) = (AREA_A.start - 1, line.len().min(Layout::MARGIN));
        match line.get(indicator) {
            Some(b'$') => commands.obey(&line[AREA_A.start..end], self.span(index, indicator..end), work),
            _ if commands.is_skipping => {}
            None | Some(b' ' | b'*' | b'-') => return false,
            Some(_) => {
                let span = self.span(index, indicator..AREA_A.start);
                work.report(Diagnostic::warning(span, "this mark is not an indicator, and makes its line a comment"));
                self.ready.push_back(self.comment(index, AREA_A.start..end, true, work));
            }
        }
        true
    }

    /// Blanks the text of each NOTE in the joined line, and gives it as comments.
    fn take_notes(&mut self, notes: &mut Notes, span: Span, work: &mut Work) -> Vec<Word> {
        let found = notes.find(&self.joined, run_length(&self.joined, is_blank) < AREA_A.len());
        let mut take = |note: Range<usize>| {
            let text = format!(" {}", self.characters.decode(self.joined[note.clone()].trim_ascii()));
            self.joined[note].fill(b' ');
            Word { starts_line: true, ..work.word(Class::Comment, text.as_bytes(), span) }
        };
        found.into_iter().map(&mut take).collect()
    }

    fn is_in_comment_entry(&mut self, text: &[u8]) -> bool {
        let indent = run_length(text, is_blank);
        let is_in_area_a = self.layout() != Layout::Free && indent < AREA_A.len();
        if self.comment_entry == Some(CommentEntry::InAreaB) && !is_in_area_a {
            return true;
        }
        let mut words = words::split(text).map(|(_, _, word)| word);
        let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        if is_one_of(first, COMMENT_ENTRIES) && (second == b"." || self.comment_entry.is_some() || is_in_area_a) {
            self.comment_entry = Some(if is_in_area_a { CommentEntry::InAreaB } else { CommentEntry::Anywhere });
        } else if self.comment_entry == Some(CommentEntry::InAreaB)
            || is_one_of(first, &["PROGRAM-ID", "FUNCTION-ID", "OPTIONS", "COPY", "REPLACE"])
            || is_one_of(second, &["DIVISION", "SECTION"])
            || (is_one_of(first, &["END"]) && is_one_of(second, &["PROGRAM", "FUNCTION"]))
        {
            self.comment_entry = None;
        }
        self.comment_entry.is_some()
    }

    /// Joins a line with its continuation lines, and returns the comments on and between them.
    fn join(&mut self, mut index: usize, mut area: Range<usize>, role: Role, work: &mut Work) -> Vec<Word> {
        self.joined.clear();
        self.segments.clear();
        let mut comments = Vec::new();
        let mut open = None;
        loop {
            let line = &self.lines[index];
            let comment = words::find_comment(&line[area.clone()], &mut open).map(|offset| area.start + offset);
            if let Some(start) = comment {
                comments.push(self.comment(index, start + 2..area.end, false, work));
                area.end = start;
            }
            self.segments.push(Segment { offset: self.joined.len(), line: index, column: area.start });
            let text = &line[area.clone()];
            let Some(following) = self.next_continuation() else {
                self.joined.extend_from_slice(text.trim_ascii_end());
                if role == Role::Code && comment.is_none() {
                    self.check_margin(index, work);
                }
                return comments;
            };
            if open.is_none() {
                self.joined.extend_from_slice(text.trim_ascii_end());
            } else {
                self.joined.extend_from_slice(text);
                self.joined.resize(self.joined.len() + Layout::MARGIN.saturating_sub(area.end), b' ');
            }
            for between in self.next..following {
                if let Line { role: Role::Comment, area } = self.classify(between) {
                    comments.push(self.comment(between, area, true, work));
                }
            }
            (index, self.next) = (following, following + 1);
            area = self.resume(index, open, work);
        }
    }

    fn next_continuation(&self) -> Option<usize> {
        if self.layout() == Layout::Free {
            return None;
        }
        let mut roles = (self.next..self.lines.len()).map(|index| (index, self.classify(index).role));
        let (index, role) = roles.find(|(_, role)| !matches!(role, Role::Blank | Role::Comment))?;
        (role == Role::Continuation).then_some(index)
    }

    /// The part of a continuation line that goes on from the line before.
    fn resume(&mut self, index: usize, open: Option<u8>, work: &mut Work) -> Range<usize> {
        let area = self.classify(index).area;
        let line = &self.lines[index][..area.end];
        let start = area.start + run_length(&line[area.clone()], is_blank);
        match (open, &line[start..]) {
            (Some(quote), &[first, ..]) if first == quote => return start + 1..area.end,
            (Some(quote), _) => {
                let message = format!("a continued literal must resume after a {}", char::from(quote));
                work.error(self.span(index, start..area.end.min(start + 1)), message);
            }
            (None, &[first, ref rest @ ..]) if is_quote(first) && self.joined.last() == Some(&first) => {
                // Either a doubled quote is split between the lines, or another literal starts.
                if rest.first() == Some(&first) {
                    return start + 1..area.end;
                }
                self.joined.push(b' ');
            }
            (None, _) => {}
        }
        start..area.end
    }

    fn check_margin(&mut self, index: usize, work: &mut Work) {
        let line = &self.lines[index];
        if self.layout() == Layout::Fixed && !self.has_warned_of_margin && format::crosses_margin(line) {
            self.has_warned_of_margin = true;
            let span = self.span(index, Layout::MARGIN..line.trim_ascii_end().len().max(Layout::MARGIN));
            let warning = Diagnostic::warning(span, "code seems to run past column 72, where fixed format ends");
            work.report(warning.with_help("break the line, or use `--format free`"));
        }
    }

    fn split(&mut self, is_dormant: bool, context: &mut Context, work: &mut Work) {
        let (mut end, mut segment, mut last_segment) = (usize::MAX, 0, usize::MAX);
        let masked = self.characters.masked(&self.joined);
        for (offset, class, text) in words::split(&masked) {
            let text = &self.joined[offset..offset + text.len()];
            let decoded = (class == Class::Name && !text.is_ascii()).then(|| self.characters.decode(text));
            while self.segments.get(segment + 1).is_some_and(|next| next.offset <= offset) {
                segment += 1;
            }
            let from = &self.segments[segment];
            let room = self.segments.get(segment + 1).map_or(usize::MAX, |next| next.offset - offset);
            let column = from.column + offset - from.offset;
            let span = self.span(from.line, column..column + text.len().min(room));
            let mut word = Word {
                space_before: offset != end,
                space_after: masked.get(offset + text.len()).is_none_or(|&next| is_blank(next)),
                starts_line: segment != last_segment,
                in_area_a: self.layout() != Layout::Free && AREA_A.contains(&column),
                is_dormant,
                is_embedded: context.is_in_exec,
                ..work.word(class, decoded.as_deref().map_or(text, str::as_bytes), span)
            };
            (end, last_segment) = (offset + text.len(), segment);
            if class == Class::Name && !is_dormant {
                word = context.resolve(word, &mut self.ready, work);
                context.notice(word, work);
            }
            self.ready.push_back(word);
        }
    }
}

impl Context {
    pub fn new(has_listing_statements: bool, variables: &[Variable]) -> Self {
        Self { has_listing_statements, definitions: Definitions::new(variables), ..Self::default() }
    }

    /// Puts a constant's value in place of its name, and turns `CONSTANT FROM name` into `CONSTANT AS value`.
    fn resolve(&self, word: Word, before: &mut VecDeque<Word>, work: &mut Work) -> Word {
        if self.definitions.is_empty() {
            return word;
        }
        let Some(definition) = self.definitions.in_program(work.text(&word)) else { return word };
        let mut earlier = before.iter_mut().rev();
        match (earlier.next(), earlier.next()) {
            (Some(from), Some(constant)) if work.is(from, "FROM") && work.is(constant, "CONSTANT") => {
                *from = work.word(Class::Name, b"AS", from.span).placed_at(from);
            }
            _ if definition.is_constant => {}
            _ => return word,
        }
        work.word(definition.class, &definition.text, word.span).placed_at(&word)
    }

    fn notice(&mut self, word: Word, work: &Work) {
        let previous = self.previous.replace(word);
        if let Some(commands) = self.commands.as_mut().filter(|commands| commands.quote_is_apostrophe) {
            commands.controls.apostrophes.extend(work.is_any(&word, &["QUOTE", "QUOTES"]).then_some(word.span));
        }
        let follows = |keywords: &[&str]| previous.is_some_and(|previous| work.is_any(&previous, keywords));
        if self.is_in_exec {
            self.is_in_exec = !work.is(&word, "END-EXEC");
        } else if work.is_any(&word, &["DIVISION", "SECTION"]) {
            self.is_past_identification = !follows(&["IDENTIFICATION", "ID"]);
        } else if work.is_any(&word, &["PROGRAM-ID", "FUNCTION-ID"]) {
            self.is_past_identification = false;
        } else if work.is(&word, "MODE") {
            self.is_debugging |= follows(&["DEBUGGING"]);
        } else {
            self.is_in_exec = follows(&["EXEC"]) && work.is_any(&word, EMBEDDED_LANGUAGES);
        }
    }
}

fn is_one_of(word: &[u8], keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
}

/// Whether a line holds only EJECT, SKIP1, SKIP2, SKIP3 TITLE and a literal, or *CBL or *CONTROL and its options.
fn is_listing_statement(text: &[u8]) -> bool {
    let text = text.trim_ascii_start();
    if format::starts_with(text, "*CBL ") || format::starts_with(text, "*CONTROL ") {
        return true;
    }
    let (first, rest) = text.split_at(run_length(text, is_word_byte));
    let mut rest = words::split(rest);
    let is_statement = is_one_of(first, &["EJECT", "SKIP1", "SKIP2", "SKIP3"])
        || (is_one_of(first, &["TITLE"]) && rest.next().is_some_and(|(_, class, _)| class == Class::Literal));
    is_statement && rest.all(|(_, _, word)| word == b".")
}
