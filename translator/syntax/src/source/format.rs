//! Reference formats: which one a file is in, and what each line is under it.

use super::words::{find_comment, is_blank, is_word_byte, run_length};
use std::ops::Range;

const INDICATOR: usize = 6;
pub const AREA_A: Range<usize> = 7..11;
const CARD_WIDTH: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Fixed,
    /// Fixed, but with no right margin.
    Variable,
    Free,
}

impl Layout {
    /// The last column of code in fixed format.
    pub const MARGIN: usize = 72;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Blank,
    Code,
    Debugging,
    Continuation,
    Comment,
    /// The area starts after the `>>` or `$`.
    Directive,
    /// `-INC` or `++INCLUDE`. The area starts after that word.
    Include,
    BadIndicator,
}

/// What a line is, and the part of it that counts.
#[derive(Clone, Debug)]
pub struct Line {
    pub role: Role,
    pub area: Range<usize>,
}

/// A `*` in column 1 starts a comment, unless every one in its file is something else.
#[derive(Clone, Copy, Default)]
pub struct Stars {
    /// Change tags before fixed-format code, as in `*CR12  MOVE`.
    are_tags: bool,
    /// Operators of free-format expressions that go on from the line before.
    are_operators: bool,
}

impl Stars {
    pub fn of(lines: &[Vec<u8>]) -> Self {
        let starred =
            || (0..lines.len()).filter(|&at| matches!(lines[at][..], [b'*', ref rest @ ..] if !rest.starts_with(b">")));
        let is_tag = |line: &[u8]| {
            line.get(1).is_some_and(u8::is_ascii_alphanumeric)
                && matches!(line.get(INDICATOR..), Some([b'*' | b'/', ..] | [b' ' | b'-', b' ', ..] | [b' ', b'0', ..]))
        };
        Self {
            are_tags: starred().all(|at| is_tag(&lines[at])),
            are_operators: starred().all(|at| continues_expression(&lines[..at], &lines[at])),
        }
    }
}

/// Whether a line that starts with `*` follows an operand, and does not start with two words of prose.
fn continues_expression(before: &[Vec<u8>], line: &[u8]) -> bool {
    const AFTER_OPERAND: [&str; 12] =
        ["OF", "IN", "ON", "NOT", "IS", "AND", "OR", "THEN", "SIZE", "END-", "GREATER", "LESS"];
    fn code(line: &[u8]) -> &[u8] {
        line[..find_comment(line, &mut None).unwrap_or(line.len())].trim_ascii()
    }
    let last = before.iter().rev().find_map(|line| code(line).last());
    let mut words = code(line).split(|&byte| is_blank(byte)).filter(|word| !word.is_empty());
    let (operator, operand, next) = (words.next(), words.next().unwrap_or_default(), words.next().unwrap_or_default());
    last.is_some_and(|&last| is_word_byte(last) || last == b')')
        && matches!(operator, Some(b"*" | b"**"))
        && (!operand.first().is_some_and(u8::is_ascii_alphabetic)
            || !next.first().is_some_and(u8::is_ascii_alphabetic)
            || operand.eq_ignore_ascii_case(b"FUNCTION")
            || operand.iter().any(|byte| b"-(".contains(byte))
            || AFTER_OPERAND.iter().any(|word| starts_with(next, word)))
}

pub fn classify(line: &[u8], layout: Layout, stars: Stars) -> Line {
    let end = if layout == Layout::Fixed { line.len().min(Layout::MARGIN) } else { line.len() };
    let from = |role, start: usize| Line { role, area: start.min(end)..end };
    let first = run_length(&line[..end], is_blank);
    if layout == Layout::Free || first < INDICATOR {
        // What starts in the sequence area ignores the margin too.
        match marked(line, first) {
            Some((role, start)) if layout == Layout::Free || stands_in_sequence_area(line, role, start) => {
                return Line { role, area: start..line.len() };
            }
            None if line.first() == Some(&b'*')
                && !if layout == Layout::Free { stars.are_operators } else { stars.are_tags } =>
            {
                return from(Role::Comment, 1);
            }
            _ if layout == Layout::Free => return from(if first == end { Role::Blank } else { Role::Code }, 0),
            _ => {}
        }
    }
    let first = INDICATOR + run_length(line.get(INDICATOR..end).unwrap_or_default(), is_blank);
    if first >= end {
        return from(Role::Blank, end);
    }
    match (marked(&line[..end], first), line[INDICATOR]) {
        // A `*>` comment often runs past the margin, and is kept whole unless the line is a full card.
        (Some((Role::Comment, start)), _) if line.len() != CARD_WIDTH => {
            Line { role: Role::Comment, area: start..line.len() }
        }
        (Some((role, start)), _) => from(role, start),
        (None, b'*' | b'/') if line.trim_ascii_end().len() > CARD_WIDTH || crosses_margin(line) => {
            Line { role: Role::Comment, area: AREA_A.start..line.len() }
        }
        (None, b'*' | b'/') => from(Role::Comment, AREA_A.start),
        (None, b'-') => from(Role::Continuation, AREA_A.start),
        (None, b'D' | b'd') => from(Role::Debugging, AREA_A.start),
        (None, _) if first > INDICATOR => from(Role::Code, AREA_A.start),
        (None, _) => from(Role::BadIndicator, INDICATOR),
    }
}

/// Tells a real mark in columns 1 to 6 from a change tag such as `>>0412`.
fn stands_in_sequence_area(line: &[u8], role: Role, start: usize) -> bool {
    const NAMES: [&str; 8] = ["SOURCE", "SET", "DEFINE", "IF", "ELIF", "ELSE", "END", "PAGE"];
    match role {
        Role::Directive => NAMES.iter().any(|name| starts_with(line[start..].trim_ascii_start(), name)),
        _ => true,
    }
}

/// Recognises the lines that their first characters mark in any format.
fn marked(line: &[u8], first: usize) -> Option<(Role, usize)> {
    let text = &line[first..];
    let (role, length) = match text {
        [b'*', b'>', ..] => (Role::Comment, 2),
        [b'>', b'>', b'D' | b'd'] | [b'>', b'>', b'D' | b'd', b' ', ..] => (Role::Debugging, 3),
        [b'>', b'>', ..] => (Role::Directive, 2),
        [b'$', rest @ ..] if first == INDICATOR || is_dollar_directive(rest) => (Role::Directive, 1),
        [b'-', ..] if first <= AREA_A.start && starts_with(text, "-INC ") => (Role::Include, 4),
        [b'+', ..] if starts_with(text, "++INCLUDE ") => (Role::Include, 9),
        _ => return None,
    };
    Some((role, first + length))
}

fn is_dollar_directive(text: &[u8]) -> bool {
    let name = &text[..run_length(text, is_word_byte)];
    ["SET", "IF", "ELIF", "ELSE", "END"].iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()))
}

pub fn starts_with(text: &[u8], prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// Whether a line is a card of compiler options, which only comes before the program.
pub fn is_option_card(line: &[u8]) -> bool {
    option_card_start(line).is_some()
}

/// Where the options of such a card start.
pub fn option_card_start(line: &[u8]) -> Option<usize> {
    let sequence = if line.first()?.is_ascii_digit() { INDICATOR.min(line.len()) } else { 0 };
    let start = sequence + run_length(&line[sequence..], is_blank);
    ["CBL ", "PROCESS "].iter().find(|word| starts_with(&line[start..], word)).map(|word| start + word.len())
}

/// Weighs the lines before the first directive that sets the format. `None` means that either would do.
pub fn detect(lines: &[Vec<u8>]) -> Option<Layout> {
    let (mut fixed, mut free, mut overlong) = (0, 0, false);
    for line in lines {
        let Line { role, area } = classify(line, Layout::Fixed, Stars::default());
        let sequence = &line[..line.len().min(INDICATOR)];
        match role {
            Role::Directive if line.windows(6).any(|word| word.eq_ignore_ascii_case(b"SOURCE")) => break,
            _ if sequence.len() == INDICATOR
                && sequence.iter().all(u8::is_ascii_digit)
                && role != Role::BadIndicator =>
            {
                fixed += 1;
            }
            _ if is_option_card(line) => {}
            Role::BadIndicator => free += 1,
            // In ` 01 WS-NAME` and `PROCEDURE` column 7 only happens to hold an indicator.
            Role::Continuation | Role::Debugging
                if area.start == AREA_A.start
                    && is_word_byte(line[INDICATOR - 1])
                    && line.get(area.start).is_some_and(u8::is_ascii_alphabetic) =>
            {
                free += 1;
            }
            Role::Comment if area.start == AREA_A.start && line[INDICATOR] != b'>' => fixed += 1,
            Role::Continuation => fixed += 1,
            Role::Code if line.len() > Layout::MARGIN => {
                let mut open = None;
                let has_comment = find_comment(&line[area], &mut open).is_some();
                let is_long = line.trim_ascii_end().len() > CARD_WIDTH && crosses_margin(line);
                overlong |= !has_comment && (open.is_some() || is_long);
            }
            _ => {}
        }
    }
    if free > fixed || (overlong && fixed == 0) { Some(Layout::Free) } else { (fixed > 0).then_some(Layout::Fixed) }
}

/// Whether the right margin cuts a word in two, on a line that does not end in a card's eight-column name.
pub fn crosses_margin(line: &[u8]) -> bool {
    matches!(line.get(Layout::MARGIN - 1..), Some(&[last, next, ..]) if last != b' ' && next != b' ')
        && line.trim_ascii_end().len() != CARD_WIDTH
}
