//! What the words of a source say about its programs, calls and files. It needs no parse, so it works on any source.

use super::FileUse;
use cobol_syntax::source::{Kind, Lexeme};
use std::collections::{BTreeMap, BTreeSet};

const ASSIGN_NOISE: [&str; 9] =
    ["TO", "USING", "EXTERNAL", "DYNAMIC", "DISK", "RANDOM", "INPUT", "OUTPUT", "INPUT-OUTPUT"];
const SELECT_CLAUSES: [&str; 8] = ["", "ORGANIZATION", "ACCESS", "FILE", "STATUS", "LINE", "SEQUENTIAL", "INDEXED"];
const OPEN_NOISE: [&str; 7] = ["WITH", "NO", "REWIND", "REVERSED", "LOCK", "EXCLUSIVE", ","];

#[derive(Default)]
pub struct Outline {
    pub programs: Vec<String>,
    pub calls: BTreeSet<String>,
    pub dynamic_calls: BTreeSet<String>,
    pub files: Vec<FileUse>,
}

/// The lexemes of a source without its comments.
pub struct Words<'a> {
    lexemes: Vec<&'a Lexeme>,
    /// Each word in upper case, each symbol, and nothing for the rest.
    pub keys: Vec<String>,
}

/// A name as a literal, or the item that holds it.
enum Target {
    Literal(String),
    Item(String),
}

#[derive(Default)]
struct Scan {
    programs: Vec<String>,
    calls: Vec<Target>,
    /// The literals that each item starts with or has moved to it.
    values: BTreeMap<String, BTreeSet<String>>,
    selected: BTreeMap<String, usize>,
    /// Each file, and whether it is read and written.
    files: Vec<(Target, bool, bool)>,
}

impl<'a> Words<'a> {
    pub fn new(lexemes: &'a [Lexeme]) -> Self {
        let lexemes: Vec<_> = lexemes.iter().filter(|lexeme| !matches!(lexeme.kind, Kind::Comment(_))).collect();
        let key = |lexeme: &&Lexeme| match &lexeme.kind {
            Kind::Word(word) => word.to_ascii_uppercase(),
            Kind::Symbol(symbol) => (*symbol).to_owned(),
            Kind::Exec { language, .. } => format!("EXEC {}", language.to_ascii_uppercase()),
            _ => String::new(),
        };
        Self { keys: lexemes.iter().map(key).collect(), lexemes }
    }

    pub fn key(&self, at: usize) -> &str {
        self.keys.get(at).map_or("", String::as_str)
    }

    fn kind(&self, at: usize) -> Option<&Kind> {
        self.lexemes.get(at).map(|lexeme| &lexeme.kind)
    }

    fn target(&self, at: usize) -> Option<Target> {
        match self.kind(at)? {
            Kind::Text(bytes) => Some(Target::Literal(String::from_utf8_lossy(bytes).trim().to_owned())),
            Kind::Word(_) => Some(Target::Item(self.keys[at].clone())),
            _ => None,
        }
    }

    /// The first place from `at` on that holds none of `noise`.
    fn after(&self, at: usize, noise: &[&str]) -> usize {
        (at..self.keys.len()).find(|&at| !noise.contains(&self.key(at))).unwrap_or(self.keys.len())
    }

    pub fn code_lines(&self) -> usize {
        self.lexemes.iter().map(|lexeme| (lexeme.span.file, lexeme.span.line)).collect::<BTreeSet<_>>().len()
    }

    pub fn outline(&self) -> Outline {
        let (mut scan, mut entry, mut file) = (Scan::default(), "", "");
        for (at, key) in self.keys.iter().enumerate() {
            match (key.as_str(), &self.lexemes[at].kind) {
                (_, Kind::Number(_)) if self.key(at.wrapping_sub(1)) == "." => entry = self.key(at + 1),
                ("PROGRAM-ID" | "FUNCTION-ID" | "ENTRY", _) => match self.kind(self.after(at + 1, &["."])) {
                    Some(Kind::Word(name)) if key != "ENTRY" => scan.programs.push(name.clone()),
                    Some(Kind::Text(name)) if self.key(at.wrapping_sub(1)) != "TO" => {
                        scan.programs.push(String::from_utf8_lossy(name).trim().to_owned());
                    }
                    _ => {}
                },
                ("VALUE", _) => scan.note_value(entry, self.target(self.after(at + 1, &["IS"]))),
                ("MOVE", _) if self.key(at + 2) == "TO" => scan.note_value(self.key(at + 3), self.target(at + 1)),
                ("CALL", _) => scan.calls.extend(self.target(self.after(at + 1, &["STATIC", "INTRINSIC"]))),
                ("SELECT", _) => file = self.key(self.after(at + 1, &["OPTIONAL"])),
                ("ASSIGN", _) => {
                    let at = self.after(at + 1, &ASSIGN_NOISE);
                    let is_named =
                        matches!(self.kind(at), Some(Kind::Text(_))) || !SELECT_CLAUSES.contains(&self.key(at));
                    let target = self.target(at).filter(|_| is_named).unwrap_or(Target::Item(file.to_owned()));
                    scan.selected.insert(file.to_owned(), scan.files.len());
                    scan.files.push((target, false, false));
                }
                ("OPEN" | "USING" | "GIVING", _) => self.opened(at, &mut scan),
                ("EXEC CICS", Kind::Exec { text, .. }) => scan.cics(text),
                _ => {}
            }
        }
        scan.finish()
    }

    /// The files of an OPEN, or of the USING or GIVING phrase of a SORT.
    fn opened(&self, start: usize, scan: &mut Scan) {
        let mut mode = (self.key(start) == "USING", self.key(start) == "GIVING");
        for key in &self.keys[start + 1..] {
            match (key.as_str(), scan.selected.get(key)) {
                ("INPUT", _) => mode = (true, false),
                ("OUTPUT" | "EXTEND", _) => mode = (false, true),
                ("I-O", _) => mode = (true, true),
                (_, Some(&file)) => {
                    scan.files[file].1 |= mode.0;
                    scan.files[file].2 |= mode.1;
                }
                (key, None) if OPEN_NOISE.contains(&key) => {}
                _ => return,
            }
        }
    }
}

impl Scan {
    fn note_value(&mut self, item: &str, value: Option<Target>) {
        if let Some(Target::Literal(text)) = value
            && !text.is_empty()
        {
            self.values.entry(item.to_owned()).or_default().insert(text);
        }
    }

    fn cics(&mut self, command: &str) {
        let command = command.to_ascii_uppercase();
        let words: Vec<_> = command.split([' ', '\n', '(', ')']).filter(|word| !word.is_empty()).collect();
        let option = |names: &[&str]| {
            let value = words.windows(2).find(|pair| names.contains(&pair[0]))?[1];
            let bare = value.trim_matches(['\'', '"']).to_owned();
            Some(if bare == value { Target::Item(bare) } else { Target::Literal(bare) })
        };
        match words.first().copied() {
            Some("LINK" | "XCTL") => self.calls.extend(option(&["PROGRAM"])),
            Some(verb @ ("READ" | "STARTBR" | "WRITE" | "REWRITE" | "DELETE")) => {
                let reads = matches!(verb, "READ" | "STARTBR");
                self.files.extend(option(&["DATASET", "FILE"]).map(|file| (file, reads, !reads)));
            }
            _ => {}
        }
    }

    fn finish(self) -> Outline {
        let mut outline = Outline { programs: self.programs, ..Outline::default() };
        for call in self.calls {
            match call {
                Target::Literal(name) => _ = outline.calls.insert(name),
                Target::Item(item) => match self.values.get(&item) {
                    Some(names) => outline.calls.extend(names.iter().cloned()),
                    None => _ = outline.dynamic_calls.insert(item),
                },
            }
        }
        let mut files = BTreeMap::<String, (bool, bool)>::new();
        for (target, reads, writes) in self.files.into_iter().filter(|(_, reads, writes)| *reads || *writes) {
            let names = match target {
                Target::Item(item) => self.values.get(&item).cloned().unwrap_or([item].into()),
                Target::Literal(name) => [name].into(),
            };
            for name in names {
                let uses = files.entry(name).or_default();
                *uses = (uses.0 || reads, uses.1 || writes);
            }
        }
        outline.files = files.into_iter().map(|(name, (reads, writes))| FileUse { name, reads, writes }).collect();
        outline
    }
}
