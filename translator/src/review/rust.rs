//! Finds the twins of COBOL's statements, paragraphs and items in a finished crate.
//!
//! It reads what a maintainer would: `cobol-lines.txt`, and the COBOL names in the comments.

use super::Place;
use crate::workspace::Tree;
use std::collections::{BTreeMap, VecDeque};

pub struct RustFile {
    pub number: usize,
    pub path: String,
    pub lines: Vec<String>,
    /// The COBOL file and line of the statement that starts on a line.
    origins: BTreeMap<u32, (String, u32)>,
}

pub fn read(files: &Tree) -> Vec<RustFile> {
    let sources = files.iter().filter(|(path, _)| path.starts_with("src/")).enumerate();
    let file = |(number, (path, text)): (usize, (&String, &Vec<u8>))| {
        let lines = String::from_utf8_lossy(text).lines().map(str::to_owned).collect();
        RustFile { number, path: path.clone(), lines, origins: BTreeMap::new() }
    };
    let (mut rust, mut current): (Vec<_>, _) = (sources.map(file).collect(), None);
    let map = files.get("cobol-lines.txt").map(|map| String::from_utf8_lossy(map)).unwrap_or_default();
    for (first, rest) in map.lines().filter_map(|line| line.split_once(' ')) {
        if first == "rust" {
            current = rust.iter().position(|file| rest.split_once(' ').is_some_and(|(_, path)| path == file.path));
        } else if let (Some(file), Ok(line), Some((name, number))) = (current, first.parse(), rest.rsplit_once(':')) {
            rust[file].origins.insert(line, (name.to_owned(), number.parse().unwrap_or(0)));
        }
    }
    rust
}

impl RustFile {
    pub fn is_of_module(&self, module: &str) -> bool {
        let rest = self.path.strip_prefix("src/").and_then(|path| path.strip_prefix(module));
        rest.is_some_and(|rest| rest == ".rs" || rest.starts_with('/'))
    }

    /// Each line with its place, its indentation and its text.
    fn trimmed(&self) -> impl Iterator<Item = (Place, usize, &str)> {
        (1..)
            .zip(&self.lines)
            .map(|(line, text)| ((self.number, line), text.len() - text.trim_start().len(), text.trim()))
    }

    /// Each line of a statement, with the innermost COBOL statement that it is part of.
    pub fn statements(&self) -> Vec<(Place, (&str, u32))> {
        let (mut open, mut found) = (Vec::<(usize, (&str, u32))>::new(), Vec::new());
        for (place, indent, code) in self.trimmed().filter(|(.., code)| !code.is_empty() && !code.starts_with("//")) {
            let origin = self.origins.get(&place.1);
            let is_next = origin.is_some() || code == "Ok(())" || code == "Ok(Next)";
            open.retain(|&(start, _)| start < indent || start == indent && !is_next);
            open.extend(origin.map(|(file, line)| (indent, (file.as_str(), *line))));
            found.extend(open.last().map(|&(_, origin)| (place, origin)));
        }
        found
    }
}

/// The words between backticks.
fn quoted(comment: &str) -> impl Iterator<Item = &str> {
    comment.split('`').skip(1).step_by(2)
}

/// Where comments name each paragraph: the method that it became, or its place within one.
pub fn headings<'a>(modules: &[&'a RustFile]) -> BTreeMap<&'a str, VecDeque<Place>> {
    let (mut headings, mut pending) = (BTreeMap::<_, VecDeque<_>>::new(), Vec::new());
    for (place, _, code) in modules.iter().flat_map(|file| file.trimmed()) {
        if code.starts_with("///") {
            pending.extend(quoted(code));
        } else if code.starts_with("//") {
            quoted(code).for_each(|name| headings.entry(name).or_default().push_back(place));
        } else if !code.starts_with("#[") {
            let is_method = code.split(' ').take(2).any(|word| word == "fn");
            for name in pending.drain(..).filter(|_| is_method) {
                headings.entry(name).or_default().push_back(place);
            }
        }
    }
    headings
}

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub place: Place,
    pub rust_name: &'a str,
    file: &'a RustFile,
    /// The comment that gives the COBOL names of the struct that holds it.
    holder: &'a str,
    uses: usize,
}

/// The structs and fields that a program can see, by COBOL name.
pub struct Declarations<'a>(BTreeMap<&'a str, Vec<Declaration<'a>>>);

impl<'a> Declarations<'a> {
    pub fn new(modules: &[&'a RustFile], all: &'a [RustFile]) -> Self {
        let mut found = BTreeMap::<_, Vec<Declaration<'a>>>::new();
        for file in modules.iter().copied().chain(all.iter().filter(|file| file.is_of_module("copybooks"))) {
            // The fields that hold a struct, which give its group the name that statements use.
            let mut fields_of_type = BTreeMap::new();
            let (mut comment, mut holder, mut structs) = ("", None, Vec::new());
            for (place, _, code) in file.trimmed() {
                let declaration = |rust_name, holder| Declaration { place, rust_name, file, holder, uses: 0 };
                if code.starts_with("///") {
                    comment = code;
                } else if let Some(name) = code.strip_prefix("pub struct ") {
                    let name = name.trim_end_matches([' ', '{', '}', ';']);
                    structs.extend(quoted(comment).map(|cobol| (cobol, declaration(name, ""))));
                    holder = code.ends_with('{').then_some(std::mem::take(&mut comment));
                } else if code.is_empty() || code == "}" {
                    (comment, holder) = ("", holder.filter(|_| code.is_empty()));
                } else if let (Some(holder), Some((name, rest))) =
                    (holder, code.trim_start_matches("pub ").split_once(": "))
                {
                    let (ty, cobol_names) = rest.split_once(" // ").unwrap_or((rest, ""));
                    fields_of_type.entry(ty.trim_end_matches(',')).or_insert((name, holder));
                    cobol_names
                        .split(", ")
                        .for_each(|cobol| found.entry(cobol).or_default().push(declaration(name, holder)));
                }
            }
            for (cobol, record) in structs {
                let (rust_name, holder) =
                    fields_of_type.get(record.rust_name).copied().unwrap_or((record.rust_name, ""));
                found.entry(cobol).or_default().push(Declaration { rust_name, holder, ..record });
            }
        }
        Self(found)
    }

    /// The twin of an item that is declared in `file_name`. Namesakes in like groups are taken in their order.
    pub fn take(&mut self, name: &str, holder: Option<&str>, file_name: &str) -> Option<Declaration<'a>> {
        let best = self.0.get_mut(name)?.iter_mut().min_by_key(|candidate| {
            let is_of_file =
                candidate.file.lines.first().is_some_and(|title| quoted(title).any(|book| book == file_name));
            let is_in_holder = quoted(candidate.holder).any(|group| Some(group) == holder);
            (!is_of_file && candidate.file.is_of_module("copybooks"), !is_in_holder, !is_of_file, candidate.uses)
        })?;
        best.uses += 1;
        Some(*best)
    }
}
