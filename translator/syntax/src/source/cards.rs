//! The `CBL` and `PROCESS` lines that give compiler options at the top of a source file.

use super::format::{self, Layout, Role};
use super::{Files, encoding};
use crate::Span;
use std::path::Path;

/// One option, in upper case, as in `FLAG(I,W)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CardOption {
    pub name: String,
    pub suboptions: Vec<String>,
    pub span: Span,
}

/// The options of a file, in order. A file that cannot be read has none.
pub fn card_options(path: &Path, files: &dyn Files) -> Vec<CardOption> {
    let content = files.read(path).ok().and_then(|bytes| encoding::content(bytes, files.encoding()).ok());
    let mut options = Vec::new();
    for (line, number) in content.iter().flat_map(|content| &content.lines).zip(1..) {
        match format::option_card_start(line) {
            Some(start) => split(&line[..line.len().min(Layout::MARGIN)], start, number, &mut options),
            None if matches!(
                format::classify(line, Layout::Fixed, format::Stars::default()).role,
                Role::Blank | Role::Comment
            ) => {}
            None => break,
        }
    }
    options
}

fn split(card: &[u8], mut start: usize, line: u32, options: &mut Vec<CardOption>) {
    while start < card.len() {
        let mut depth = 0_usize;
        let mut is_inside = |byte: &&u8| {
            depth = (depth + usize::from(**byte == b'(')).saturating_sub(usize::from(**byte == b')'));
            depth > 0 || !matches!(byte, b' ' | b',')
        };
        let length = card[start..].iter().take_while(&mut is_inside).count();
        let text = String::from_utf8_lossy(&card[start..start + length]).to_ascii_uppercase();
        let mut words = text.split(['(', ')', ',', ' ']).filter(|word| !word.is_empty()).map(str::to_owned);
        let span = Span { file: 0, line, start: start as u16, length: length as u16 };
        match options.last_mut() {
            Some(previous) if text.starts_with('(') => previous.suboptions.extend(words),
            _ => options.extend(words.next().map(|name| CardOption { name, suboptions: words.collect(), span })),
        }
        start += length + 1;
    }
}
