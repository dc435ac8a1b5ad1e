//! Reads the main file, and obeys its COPY statements.

use super::budget::{MAX_COPY_DEPTH, MAX_INCLUSIONS, Work};
use super::format::{self, Layout};
use super::library::{self, Library};
use super::lines::{Context, Scanner};
use super::replace::{self, Pair, Statement};
use super::words::{Class, Word};
use super::{Checks, Controls, Files, Format, Options, SourceFile, encoding};
use crate::{Departure, Diagnostic, Span};
use rustc_hash::FxHashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

type Lines = Arc<encoding::Content>;

pub struct Reader<'a> {
    options: &'a Options,
    source: &'a dyn Files,
    library: Library<'a>,
    /// Each copybook that has been read, or what is wrong with it.
    loaded: FxHashMap<PathBuf, Result<Lines, String>>,
    files: Vec<SourceFile>,
    /// The files being read, outermost first.
    open: Vec<usize>,
    context: Context,
    work: Work,
}

struct CopyStatement {
    span: Span,
    name: String,
    library: Option<String>,
    pairs: Vec<Pair>,
}

impl<'a> Reader<'a> {
    pub fn new(options: &'a Options, source: &'a dyn Files) -> Self {
        Self {
            options,
            source,
            library: Library::new(source),
            loaded: FxHashMap::default(),
            files: Vec::new(),
            open: Vec::new(),
            context: Context::new(!options.rules.has(Departure::NoDirectingWords), &options.variables),
            work: Work::default(),
        }
    }

    pub fn finish(self) -> (Vec<SourceFile>, Work) {
        (self.files, self.work)
    }

    pub fn take_choices(&mut self) -> (Controls, Checks) {
        (self.context.commands.take().unwrap_or_default().controls, std::mem::take(&mut self.context.checks))
    }

    pub fn main_file(&mut self, path: &Path) -> Vec<Word> {
        self.context.commands = self.options.rules.has(Departure::Commands).then(Default::default);
        self.context.notes = super::notes::Notes::of(self.options.rules);
        let bytes = self.source.read(path).map_err(|error| format!("cannot be read: {error}"));
        let content =
            bytes.and_then(|bytes| encoding::content(bytes, self.source.encoding())).unwrap_or_else(|fault| {
                self.work.error(Span::default(), format!("the file {fault}"));
                encoding::Content::default()
            });
        let layout = if self.options.format == Format::Free { Layout::Free } else { Layout::Fixed };
        let mut words = Vec::new();
        self.expand(
            SourceFile { path: path.to_owned(), copied_at: None, content: Arc::new(content) },
            layout,
            &mut words,
        );
        words
    }

    /// Appends the words of a file. `layout` holds unless the file shows that it has another.
    fn expand(&mut self, file: SourceFile, layout: Layout, output: &mut Vec<Word>) {
        let content = Arc::clone(&file.content);
        self.work.count_lines(&content.lines, file.copied_at.unwrap_or_default());
        let is_detected = self.options.format == Format::Auto && !self.options.rules.has(Departure::AlwaysFixed);
        let layout = match is_detected.then(|| format::detect(&content.lines)).flatten() {
            Some(Layout::Fixed) if layout == Layout::Variable => layout,
            detected => detected.unwrap_or(layout),
        };
        let mut scanner = Scanner::new(&content, self.files.len() as u32, layout);
        self.open.push(self.files.len());
        self.files.push(file);
        let mut is_in_pseudo_text = false;
        while let Some(word) = scanner.next(&mut self.context, &mut self.work) {
            is_in_pseudo_text ^= self.work.is(&word, "==") && !word.is_embedded && !word.is_dormant;
            let is_inside_word = !word.space_before && output.last().is_some_and(|last| self.work.is(last, ":"));
            if !word.can_direct() || !self.work.is(&word, "COPY") || is_in_pseudo_text || is_inside_word {
                output.push(word);
                if word.is_embedded {
                    self.include_for_sql(scanner.layout(), output);
                }
                continue;
            }
            let context = &mut self.context;
            let statement = match self.options.rules.has(Departure::CopyWithoutPeriod) {
                true => Ok(Statement::of(&word, scanner.next_touching(context, &mut self.work), &self.work)),
                false => Statement::gather(&word, |work| scanner.next(context, work), output, &mut self.work),
            };
            match statement.and_then(|statement| parse(statement, &self.work)) {
                Ok(statement) if self.options.rules.has(Departure::TaggedMembers) => {
                    self.include_member(&statement, scanner.layout(), output)
                }
                Ok(statement) => self.include(&statement, scanner.layout(), output),
                Err(fault) => self.work.report(fault),
            }
        }
        self.open.pop();
    }

    /// A COPY that may stand in the middle of an entry, or in a paragraph that is only commentary.
    fn include_member(&mut self, statement: &CopyStatement, layout: Layout, output: &mut Vec<Word>) {
        let mut before = output.iter().rev().filter(|word| word.is_matched()).copied();
        let (last, header) = (before.next(), before.next());
        if header.is_some_and(|header| self.work.is_any(&header, &["SOURCE-COMPUTER", "OBJECT-COMPUTER"])) {
            return;
        }
        let start = output.len();
        self.include(statement, layout, output);
        let level = |word: &Word| str::from_utf8(self.work.text(word)).ok()?.parse::<u8>().ok();
        let is_subordinate = output[start..].iter().find(|word| word.is_matched()).and_then(level) > Some(1);
        if is_subordinate
            && header.as_ref().and_then(level) == Some(1)
            && last.is_some_and(|last| last.class == Class::Name)
        {
            output.insert(start, self.work.word(Class::Mark, b".", statement.span));
        }
    }

    /// The file COPYLIB with only the lines that are tagged `name`. The others are blank, so lines keep their numbers.
    fn find_member(&mut self, name: &str, folders: &[PathBuf]) -> Option<(PathBuf, Lines)> {
        let paths: Vec<_> = folders.iter().flat_map(|folder| self.library.candidates(folder, "COPYLIB")).collect();
        let is_member = |line: &Vec<u8>| {
            let tag = line.get(Layout::MARGIN..line.len().min(Layout::MARGIN + 8)).unwrap_or_default();
            tag.trim_ascii().eq_ignore_ascii_case(name.as_bytes())
        };
        paths.into_iter().find_map(|path| {
            let library = self.load(&path)?.ok()?;
            let count = library.lines.iter().rposition(is_member)? + 1;
            let own = |line: &Vec<u8>| if is_member(line) { line[..Layout::MARGIN].to_vec() } else { Vec::new() };
            let lines = library.lines[..count].iter().map(own).collect();
            Some((path, Arc::new(encoding::Content { lines, characters: library.characters })))
        })
    }

    /// If the output ends with `EXEC SQL INCLUDE name END-EXEC`, adds that member's declarations where it can be found.
    fn include_for_sql(&mut self, layout: Layout, output: &mut Vec<Word>) {
        let [.., sql, include, name, end] = output[..] else { return };
        if self.work.is(&end, "END-EXEC") && self.work.is(&include, "INCLUDE") && self.work.is(&sql, "SQL") {
            let (span, name) = (name.span, encoding::to_string(self.work.text(&name)));
            let statement = CopyStatement { span, name, library: None, pairs: Vec::new() };
            if self.find(&statement).is_ok() {
                self.include(&statement, layout, output);
            }
        }
    }

    fn include(&mut self, statement: &CopyStatement, layout: Layout, output: &mut Vec<Word>) {
        let span = statement.span;
        if self.open.len() > 1 && !self.options.rules.nested_copy {
            self.work.error(span, "a copybook may not hold a COPY statement in this dialect");
        }
        if self.open.len() > MAX_COPY_DEPTH {
            return self.work.give_up(span, &format!("{MAX_COPY_DEPTH} nested copybooks"));
        }
        if self.files.len() > MAX_INCLUSIONS {
            return self.work.give_up(span, &format!("{MAX_INCLUSIONS} inclusions"));
        }
        let (path, content) = match self.find(statement) {
            Ok(found) => found,
            // CICS supplies these, and its own statements are reported.
            Err(_) if matches!(&*statement.name.to_ascii_uppercase(), "DFHAID" | "DFHBMSCA" | "DFHEIBLK") => return,
            Err(fault) => return self.work.report(fault),
        };
        let file = SourceFile { path, copied_at: Some(span), content };
        if statement.pairs.is_empty() {
            return self.expand(file, layout, output);
        }
        let mut words = Vec::new();
        self.expand(file, layout, &mut words);
        replace::apply(&words, &[&statement.pairs], self.options.rules, output, &mut self.work);
    }

    fn find(&mut self, statement: &CopyStatement) -> Result<(PathBuf, Lines), Diagnostic> {
        let CopyStatement { span, name, library, .. } = statement;
        let beside = |index: Option<&usize>| self.files[*index?].path.parent().map(Path::to_owned);
        let mut folders = Vec::new();
        let copy_folders = self.options.copy_folders.iter().cloned();
        for folder in beside(self.open.first()).into_iter().chain(copy_folders).chain(beside(self.open.last())) {
            if !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        let in_library = library.as_ref().map(|library| format!("{library}/{name}"));
        let dotted = name.rsplit_once('/').filter(|_| self.options.rules.has(Departure::SlashBeforeExtension));
        let dotted = dotted.map(|(stem, extension)| format!("{stem}.{extension}"));
        let mut is_cycle = false;
        for (name, folder) in
            in_library.iter().chain([name]).chain(&dotted).flat_map(|name| folders.iter().map(move |to| (name, to)))
        {
            for path in self.library.candidates(folder, name) {
                // A program often has the name of its own copybook, so the search goes on past an open file.
                if self.open.iter().any(|&index| self.files[index].path == path) {
                    is_cycle = true;
                    continue;
                }
                match self.load(&path) {
                    Some(Ok(lines)) => return Ok((path, lines)),
                    Some(Err(fault)) => {
                        return Err(Diagnostic::error(*span, format!("the copybook {} {fault}", path.display())));
                    }
                    None => {}
                }
            }
        }
        if self.options.rules.has(Departure::TaggedMembers)
            && let Some(member) = self.find_member(name, &folders)
        {
            return Ok(member);
        }
        if let Some(Ok(content)) =
            super::supplied::copybook(name).map(|text| encoding::content(text, Default::default()))
        {
            return Ok((name.into(), Arc::new(content)));
        }
        if is_cycle {
            return Err(Diagnostic::error(*span, format!("the copybook `{name}` copies itself")));
        }
        let folders: Vec<_> = folders.iter().map(|folder| library::shown(folder).display().to_string()).collect();
        let name = in_library.as_ref().unwrap_or(name);
        Err(Diagnostic::error(*span, format!("cannot find the copybook `{name}`"))
            .with_help(format!("the folders searched are: {}", folders.join(", "))))
    }

    /// `None` means that the search should go on.
    fn load(&mut self, path: &Path) -> Option<Result<Lines, String>> {
        if !self.loaded.contains_key(path) {
            let lines = match self.source.read(path) {
                Ok(bytes) => encoding::content(bytes, self.source.encoding()).map(Arc::new),
                Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(format!("cannot be read: {error}")),
                Err(_) => return None,
            };
            self.loaded.insert(path.to_owned(), lines);
        }
        // A binary file with no extension is most likely a compiled program of the same name.
        let lines = &self.loaded[path];
        let is_program = path.extension().is_none() && lines.as_ref().is_err_and(|fault| fault == encoding::BINARY);
        (!is_program).then(|| lines.clone())
    }
}

fn parse(mut statement: Statement, work: &Work) -> Result<CopyStatement, Diagnostic> {
    let (name, span) = file_name(&mut statement, work)?;
    let has_library = statement.take("OF", work) || statement.take("IN", work);
    let library = if has_library { Some(file_name(&mut statement, work)?.0) } else { None };
    if statement.take("SUPPRESS", work) {
        statement.take("PRINTING", work);
    }
    let pairs = if statement.take("REPLACING", work) { statement.pairs(work)? } else { Vec::new() };
    statement.end()?;
    Ok(CopyStatement { span, name, library, pairs })
}

fn file_name(statement: &mut Statement, work: &Work) -> Result<(String, Span), Diagnostic> {
    let words = statement.touching();
    let text: Vec<u8> = words.iter().flat_map(|word| work.text(word)).copied().collect();
    match words.as_slice() {
        [] => Err(statement.expected("the name of a copybook")),
        [only] if only.class == Class::Literal => Ok((encoding::to_string(&text[1..text.len() - 1]), only.span)),
        [first, ..] => Ok((encoding::to_string(&text), first.span)),
    }
}
