//! The names of a program's paragraphs, and of the functions made from them.

use super::names::{self, Namespace, Naming};
use crate::analysis::Unit;
use crate::model::Paragraph;
use rustc_hash::FxHashMap;

/// A paragraph's name without the number or the code, such as `100` or `B200`, that starts it.
fn unnumbered(name: &str, naming: &Naming<'_>) -> String {
    let words = naming.words(name);
    let is_code = |word: &String| {
        word.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len() + 2 >= word.len()
            && word.contains(|c: char| c.is_ascii_digit())
    };
    let is_letter = usize::from(words.len() > 1 && words[0].len() == 1);
    let codes = is_letter + words[is_letter..].iter().take_while(|word| is_code(word)).count();
    match &words[codes..] {
        [] if name.starts_with(|c: char| c.is_ascii_digit()) => format!("paragraph_{}", words.join("_")),
        [] => names::snake(&words),
        rest => names::snake(rest),
    }
}

/// A name for each paragraph. No two are the same.
pub fn paragraphs(unit: &Unit, naming: &Naming<'_>) -> Vec<String> {
    let paragraphs = &unit.program.paragraphs;
    let short = |paragraph: &Paragraph| {
        paragraph.name.as_ref().map(|name| naming.renamed(name).cloned().unwrap_or_else(|| unnumbered(name, naming)))
    };
    let mut counts = FxHashMap::<String, usize>::default();
    paragraphs.iter().filter_map(short).for_each(|name| *counts.entry(name).or_default() += 1);
    let mut taken = Namespace::of(names::METHODS);
    let name = |(id, paragraph): (usize, &Paragraph)| {
        let (Some(name), Some(own)) = (&paragraph.name, short(paragraph)) else {
            return taken.claim([if id == unit.program.entry { "start" } else { "end" }.to_owned()], "");
        };
        let section =
            paragraph.section.filter(|&section| section != id).and_then(|section| short(&paragraphs[section]));
        let is_code = own.split(|c: char| !c.is_ascii_alphabetic()).all(|word| word.len() < 3 || word == "paragraph");
        let is_unique = (counts[&own] == 1 && !(is_code && section.is_some())) || paragraph.section == Some(id);
        let in_section = section.filter(|section| *section != own).map(|section| format!("{section}_{own}"));
        let candidates =
            is_unique.then(|| own.clone()).into_iter().chain(in_section).chain([names::snake(&naming.words(name))]);
        taken.claim(candidates.map(|name| names::method(name, "run")), "paragraph")
    };
    paragraphs.iter().enumerate().map(name).collect()
}

pub fn functions(unit: &Unit, paragraphs: &[String]) -> Vec<String> {
    let functions = &unit.flow.functions;
    let mut order: Vec<usize> = (0..functions.len()).collect();
    // Of those that start with one paragraph, the function that holds it gets its name.
    order.sort_by_key(|&id| (!functions[id].heads.contains(&functions[id].first), functions[id].last));
    let (mut taken, mut names) = (Namespace::of(names::METHODS), vec![String::new(); functions.len()]);
    for id in order {
        let function = &functions[id];
        // Sentences under no heading of their own go by the next one.
        let is_unnamed = unit.program.paragraphs[function.first].name.is_none();
        let first = &paragraphs[function.heads.last().copied().filter(|_| is_unnamed).unwrap_or(function.first)];
        let longer = function
            .last
            .map_or_else(|| format!("run_from_{first}"), |last| format!("{first}_through_{}", paragraphs[last]));
        names[id] = taken.claim([first.clone(), longer], "");
    }
    names
}
