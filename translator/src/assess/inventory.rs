//! Sorts the files under a folder into programs, copybooks and the rest, by what they hold.

use super::Unreadable;
use crate::workspace::sources::{self, EXTENSIONS};
use crate::workspace::{Result, cannot};
use cobol_syntax::source::decode_lines;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// How much of a file is read to tell what it is.
const SAMPLE: u64 = 512 << 10;
const PROGRAM_OPENINGS: [&str; 6] = ["IDENTIFICATION", "ID", "PROGRAM-ID", "FUNCTION-ID", "CBL", "PROCESS"];
const COPYBOOK_OPENINGS: [&str; 12] =
    ["SELECT", "FD", "SD", "COPY", "REPLACE", "MOVE", "PERFORM", "EVALUATE", "COMPUTE", "DISPLAY", "CALL", "EXEC"];
const CLAUSES: [&str; 7] = ["PIC", "PICTURE", "VALUE", "VALUES", "USAGE", "OCCURS", "REDEFINES"];

#[derive(Default)]
pub struct Inventory {
    /// What paths are shown from.
    pub(super) root: PathBuf,
    pub programs: Vec<PathBuf>,
    pub(super) copybooks: Vec<PathBuf>,
    pub(super) others: Vec<PathBuf>,
    pub(super) unreadable: Vec<Unreadable>,
    /// The folders that hold copybooks.
    folders: BTreeSet<PathBuf>,
}

#[derive(Debug, PartialEq)]
enum Content {
    Program,
    Copybook,
    Other,
    Unreadable(String),
}

impl Inventory {
    pub fn take(roots: &[PathBuf]) -> Result<Self> {
        let mut inventory = Self::default();
        if let [root] = roots
            && root.is_dir()
        {
            inventory.root.clone_from(root);
        }
        let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
        for root in roots {
            fs::metadata(root).map_err(cannot("read", root))?;
            inventory.walk(root, &mut files, &mut seen);
        }
        for (content, path) in files.into_par_iter().map(|path| (look_at(&path), path)).collect::<Vec<_>>() {
            match content {
                Content::Program => inventory.programs.push(path),
                Content::Copybook => inventory.copybooks.push(path),
                Content::Other => inventory.others.push(path),
                Content::Unreadable(reason) => inventory.give_up(&path, reason),
            }
        }
        inventory.folders = inventory.copybooks.iter().filter_map(|path| path.parent()).map(Path::to_owned).collect();
        Ok(inventory)
    }

    pub fn sources(&self) -> impl Iterator<Item = &PathBuf> {
        self.programs.iter().chain(&self.copybooks)
    }

    fn give_up(&mut self, path: &Path, reason: impl ToString) {
        self.unreadable.push(Unreadable { path: self.shown(path), reason: reason.to_string() });
    }

    /// Hidden files are left out, and so are links to folders, which may lead anywhere.
    fn walk(&mut self, path: &Path, files: &mut Vec<PathBuf>, seen: &mut BTreeSet<PathBuf>) {
        match fs::canonicalize(path).map(|real| seen.insert(real)) {
            Err(error) => self.give_up(path, error),
            Ok(false) => {}
            Ok(true) if !path.is_dir() => files.extend(path.is_file().then(|| path.to_owned())),
            Ok(true) => match fs::read_dir(path) {
                Err(error) => self.give_up(path, error),
                Ok(entries) => {
                    let visible =
                        entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
                    for inner in visible.map(|entry| entry.path()).collect::<BTreeSet<_>>() {
                        if !(inner.is_symlink() && inner.is_dir()) {
                            self.walk(&inner, files, seen);
                        }
                    }
                }
            },
        }
    }

    pub(super) fn shown(&self, path: &Path) -> String {
        let relative = path.strip_prefix(&self.root).unwrap_or(path);
        if relative.as_os_str().is_empty() { ".".into() } else { relative.display().to_string() }
    }

    /// The folders of copybooks, the nearest to `program` first.
    pub(super) fn folders_for(&self, program: &Path) -> Vec<PathBuf> {
        let mut folders = Vec::from_iter(self.folders.iter().cloned());
        folders.sort_by_key(|folder| std::cmp::Reverse(nearness(folder, program)));
        folders
    }
}

/// How many folders two paths start with alike.
pub(super) fn nearness(one: &Path, other: &Path) -> usize {
    one.components().zip(other.components()).take_while(|(one, other)| one == other).count()
}

fn look_at(path: &Path) -> Content {
    let is_named =
        |names: &[&str]| path.extension().is_some_and(|own| names.iter().any(|name| own.eq_ignore_ascii_case(name)));
    let mut sample = Vec::new();
    match File::open(path).and_then(|file| file.take(SAMPLE).read_to_end(&mut sample)) {
        Ok(_) => classify(sample, is_named(&EXTENSIONS) || is_named(&["cpy", "copy"])),
        Err(error) => Content::Unreadable(error.to_string()),
    }
}

/// A file that only quotes COBOL, such as a README or a job, does not start as COBOL does.
fn classify(sample: Vec<u8>, has_cobol_name: bool) -> Content {
    let lines = match decode_lines(sample.clone()) {
        Ok(lines) => lines,
        Err(reason) if has_cobol_name => return Content::Unreadable(format!("it {reason}")),
        Err(_) => return Content::Other,
    };
    let mut code = lines.iter().map(|line| words(line)).filter(|words| !words.is_empty());
    let Some(first) = code.next() else { return if has_cobol_name { Content::Copybook } else { Content::Other } };
    let opening = first[0].as_str();
    let is_level = opening.len() <= 2 && opening.parse::<u8>().is_ok();
    let is_cobol_line = |words: &[String]| {
        COPYBOOK_OPENINGS.contains(&words[0].as_str()) || words.iter().any(|word| CLAUSES.contains(&word.as_str()))
    };
    let is_heading = is_level || first.len() == 1 || first[1] == "SECTION";
    let is_word = opening.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    if (has_cobol_name || PROGRAM_OPENINGS.contains(&opening)) && sources::is_program(&sample) {
        Content::Program
    } else if has_cobol_name
        || is_word
            && (is_heading || is_cobol_line(&first))
            && [first]
                .into_iter()
                .chain(code.take(8))
                .any(|words| is_cobol_line(&words) && !words.iter().any(|word| word.ends_with(';')))
    {
        Content::Copybook
    } else {
        Content::Other
    }
}

/// The words of a line in either reference format, or none if it is a comment or a directive.
fn words(line: &[u8]) -> Vec<String> {
    let has_margin =
        line.len() > 6 && (line[..6].iter().all(u8::is_ascii_digit) || matches!(line[6], b' ' | b'*' | b'/'));
    let is_tag = |margin: &[u8]| !margin.contains(&b' ') && !margin.iter().all(u8::is_ascii_alphabetic);
    let code = match line.split_at_checked(6) {
        Some((margin, _)) if has_margin && (is_tag(margin) || margin.trim_ascii().is_empty()) => {
            &line[6..line.len().min(72)]
        }
        _ if line.iter().all(u8::is_ascii_digit) => &[],
        _ => line,
    };
    let code = String::from_utf8_lossy(code.trim_ascii()).to_ascii_uppercase();
    if code.starts_with(['*', '$', '>']) || code.starts_with('/') && !line.starts_with(b"/") {
        return Vec::new();
    }
    code.split([' ', '.']).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_files_by_their_content() {
        for (text, expected) in [
            ("000100* A remark\n000200 IDENTIFICATION DIVISION.\n000300 PROGRAM-ID. A.", Content::Program),
            (">>SOURCE FREE\nprogram-id. a.", Content::Program),
            ("       01  A.\n           05 B PIC X.", Content::Copybook),
            ("       SHOW.\n           DISPLAY 'A'.", Content::Copybook),
            ("# How to\n\n       PROGRAM-ID. A.\n       01 B PIC X.", Content::Other),
            ("//JOB1 JOB\n//SYSIN DD *\n       PROGRAM-ID. A.", Content::Other),
            ("SELECT * FROM T;", Content::Other),
            ("\0\0\0\0\x01\x02", Content::Other),
        ] {
            assert_eq!(classify(text.into(), false), expected, "{text}");
        }
    }
}
