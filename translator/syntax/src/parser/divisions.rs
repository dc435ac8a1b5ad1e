//! A program, and its Identification, Environment and Data Divisions.

use super::cursor::Cursor;
use super::grammar;
use super::words::Division;
use crate::ast::{DataClause, DataSection, Embedded, Entry, Name, ProcedureDivision, Program, SectionKind, Setting};
use crate::source::Kind;
use crate::{Departure, Diagnostic};
use std::ops::Range;

const MAX_PROGRAM_NESTING: usize = 50;
/// How many lines of one entry may look like the start of another.
const MAX_FALSE_STARTS: usize = 10;
const DIVISIONS: [&str; 3] = ["ENVIRONMENT", "DATA", "PROCEDURE"];

impl Cursor<'_> {
    pub fn at_program_start(&self) -> bool {
        self.has(&["IDENTIFICATION", "DIVISION"]) || ["PROGRAM-ID", "FUNCTION-ID"].contains(&self.key())
    }

    pub fn at_program_boundary(&self) -> bool {
        self.is_done() || self.at_program_start() || self.has(&["END", "PROGRAM"]) || self.has(&["END", "FUNCTION"])
    }

    fn at_division_end(&self) -> bool {
        self.at_program_boundary() || self.key_at(self.at + 1) == "DIVISION"
    }

    fn program_name(&mut self) -> Option<String> {
        let name = match self.kind_at(self.at) {
            Some(Kind::Word(name) | Kind::Number(name)) => name.clone(),
            Some(Kind::Text(bytes)) => String::from_utf8_lossy(bytes).trim().to_owned(),
            _ => String::new(),
        };
        if name.is_empty() {
            self.error_at(self.at, format!("expected the program's name, found {}", self.describe(self.at)));
            return None;
        }
        self.at += 1;
        Some(name)
    }

    pub fn program(&mut self, depth: usize) -> Option<Program> {
        if self.eat(&["IDENTIFICATION", "DIVISION"]) {
            self.expect_period();
        }
        let is_function = self.key() == "FUNCTION-ID";
        if depth > MAX_PROGRAM_NESTING {
            self.error_at(self.at, format!("programs may be nested at most {MAX_PROGRAM_NESTING} deep"));
            return None;
        } else if !self.eat(&["PROGRAM-ID"]) && !self.eat(&["FUNCTION-ID"]) {
            self.error_at(self.at, format!("expected PROGRAM-ID, found {}", self.describe(self.at)));
            return None;
        }
        self.eat(&["."]);
        let span = self.span();
        let is_comment = self.rules.has(Departure::CommentProgramId);
        let spelled = if is_comment && self.at_division_end() { String::new() } else { self.program_name()? };
        while is_comment && !self.at_division_end() {
            self.at += 1;
        }
        // Unlike a program's, a function's name has no letter case.
        let spelled = if is_function { spelled.to_ascii_uppercase() } else { spelled };
        let mut program = Program {
            name: Name::new(&spelled, span),
            external_name: if self.eat(&["AS"]) { self.program_name()? } else { spelled },
            is_initial: false,
            is_common: false,
            is_recursive: is_function,
            is_function,
            comments: Vec::new(),
            settings: Vec::new(),
            sections: Vec::new(),
            screens: Vec::new(),
            procedure: ProcedureDivision::default(),
            embedded: Vec::new(),
            nested: Vec::new(),
        };
        loop {
            match self.key() {
                "INITIAL" => program.is_initial = true,
                "COMMON" => program.is_common = true,
                "RECURSIVE" => program.is_recursive = true,
                "IS" | "PROGRAM" => {}
                _ => break,
            }
            self.at += 1;
        }
        self.eat(&["."]);
        self.divisions(&mut program);
        while self.at_program_start() {
            program.nested.push(self.program(depth + 1)?);
        }
        if self.rules.has(Departure::UnnamedEnd) && self.has(&["END", "PROGRAM", "."]) {
            self.at += 3;
        } else if self.eat(&["END", if is_function { "FUNCTION" } else { "PROGRAM" }]) {
            let name = self.program_name()?;
            if ![&program.name.text, &program.external_name].iter().any(|own| own.eq_ignore_ascii_case(&name)) {
                self.error_at(self.at - 1, format!("expected END PROGRAM {}", program.name));
            }
            self.expect_period();
        } else if depth > 0 || !self.is_done() {
            self.error_at(self.at, format!("expected END PROGRAM {}", program.name));
            return None;
        }
        if self.is_done() {
            program.procedure.closing_comments.extend(self.take_leading_comments());
        }
        Some(program)
    }

    fn divisions(&mut self, program: &mut Program) {
        let mut next = 0;
        while !self.at_program_boundary() {
            let Some(index) = DIVISIONS.iter().position(|division| self.has(&[division, "DIVISION"])) else {
                self.error_at(self.at, format!("expected the header of a division, found {}", self.describe(self.at)));
                self.at += 1;
                while !self.at_division_end() {
                    self.at += 1;
                }
                continue;
            };
            if index < next {
                self.error_at(self.at, "the divisions come once each, in the order ENVIRONMENT, DATA, PROCEDURE");
            }
            next = index + 1;
            program.comments.extend(if program.sections.is_empty() {
                self.take_leading_comments()
            } else {
                Vec::new()
            });
            self.at += 2;
            self.is_lost = false;
            match DIVISIONS[index] {
                "ENVIRONMENT" => self.environment(program),
                "DATA" => self.data(program),
                _ => program.procedure = self.procedure_division(),
            }
        }
    }

    /// Parses an entry and its period. Where it fails, a line in it that starts another entry means a missing period.
    pub fn entry<T>(
        &mut self,
        starts_entry: impl Fn(&Self, usize) -> bool,
        parse: impl Fn(&Self, Range<usize>) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        let start = self.at;
        let is_next_entry = |&at: &usize| at > start && self.starts_line(at) && starts_entry(self, at);
        // Looking no further than a few entries keeps a file with no periods at all from taking quadratic time.
        let mut ends = (start..).filter(|at| self.ends_sentence(*at) || is_next_entry(at));
        let first = ends.next().unwrap_or(start);
        let mut candidates = std::iter::once(first).chain(ends).take(MAX_FALSE_STARTS);
        let mut end = candidates.find(|&at| self.ends_sentence(at)).unwrap_or(first);
        let mut parsed = parse(self, start..end);
        if parsed.is_err() && first != end {
            (parsed, end) = (parse(self, start..first), first);
        }
        self.at = end;
        let was_lost = self.is_lost;
        self.is_lost = parsed.as_ref().is_err_and(|fault| was_lost || fault.span == self.span_at(start));
        match parsed {
            Ok(entry) => {
                self.expect_period();
                Some(entry)
            }
            Err(fault) => {
                self.eat(&["."]);
                if !was_lost {
                    self.report(fault);
                }
                None
            }
        }
    }

    fn environment(&mut self, program: &mut Program) {
        self.expect_period();
        let mut marker = None;
        while !self.at_division_end() {
            if let Some(paragraph) = paragraph_marker(self.key()) {
                program.comments.extend(self.take_leading_comments());
                marker = Some(paragraph);
                self.at += 1;
                self.expect_period();
                self.skip_commentary(paragraph, program);
            } else if self.eat(&["CONFIGURATION", "SECTION"]) || self.eat(&["INPUT-OUTPUT", "SECTION"]) {
                marker = None;
                self.expect_period();
            } else if !self.eat(&["."]) {
                if self.key() == "SELECT" {
                    marker = paragraph_marker("FILE-CONTROL");
                }
                self.settings(marker, program);
            }
        }
    }

    /// Moves past the text of a paragraph that the dialect takes as a comment.
    fn skip_commentary(&mut self, paragraph: &str, program: &mut Program) {
        let is_comment = match paragraph {
            "<computer>" => self.rules.has(Departure::CommentComputers),
            "<i-o-control>" => self.rules.has(Departure::CommentIoControl),
            _ => false,
        };
        while is_comment
            && !self.at_division_end()
            && !self.is_header(self.at)
            && paragraph_marker(self.key()).is_none()
        {
            let is_debugging = paragraph == "<computer>" && self.has(&["DEBUGGING", "MODE"]);
            program.settings.extend(is_debugging.then_some(Setting::DebuggingMode));
            self.at += 1;
        }
    }

    fn settings(&mut self, marker: Option<&'static str>, program: &mut Program) {
        let starts_entry =
            |cursor: &Self, at| cursor.key_at(at) == "SELECT" || paragraph_marker(cursor.key_at(at)).is_some();
        let settings = self.entry(starts_entry, |cursor, range| {
            if marker.is_none() {
                let message = format!("expected a paragraph header, found {}", cursor.describe(range.start));
                return Err(Diagnostic::error(cursor.span_at(range.start), message));
            }
            let parser = grammar::environment::SentenceParser::new();
            cursor.parse(range, marker, Division::Environment, |tokens| parser.parse(tokens))
        });
        for mut setting in settings.unwrap_or_default() {
            match &mut setting {
                Setting::Select(select) => {
                    select.comments = self.take_comments();
                    self.declare([&select.name]);
                }
                Setting::Device { mnemonic, statuses, .. } => {
                    self.declare(mnemonic.iter().chain(statuses.iter().map(|(_, name)| name)));
                }
                Setting::Alphabet(name, _) | Setting::Class(name, _) => self.declare([&*name]),
                Setting::Symbolic { groups, .. } => self.declare(groups.iter().flat_map(|(names, _)| names)),
                Setting::FunctionAs(name, _) => self.functions.push(name.text.clone()),
                Setting::AllIntrinsics => self.functions.push("ALL".into()),
                Setting::Functions(names) => self.functions.extend(names.iter().map(|name| name.text.clone())),
                _ => {}
            }
            program.settings.push(setting);
        }
    }

    fn declare<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        self.declared.extend(names.into_iter().map(|name| name.text.clone()));
    }

    fn data(&mut self, program: &mut Program) {
        self.expect_period();
        program.comments.extend(self.take_comments());
        if !self.at_division_end() && !self.is_header(self.at) {
            self.error_at(self.at, "expected a section header, such as WORKING-STORAGE SECTION");
            self.skip_section();
        }
        let mut is_screen = false;
        while !self.at_division_end() {
            if self.is_header(self.at) {
                is_screen = self.key() == "SCREEN";
                let kind = self.section_kind();
                self.at += 2;
                let Some(kind) = kind else {
                    self.skip_section();
                    continue;
                };
                self.expect_period();
                program.sections.push(DataSection { kind, header: None, comments: Vec::new(), entries: Vec::new() });
            } else if let Some(Kind::Exec { language, text }) = self.kind_at(self.at) {
                program.embedded.push(Embedded { span: self.span(), language: language.clone(), text: text.clone() });
                self.at += 1;
            } else if is_screen && self.key() != "." && !self.starts_constant() {
                program.screens.extend(self.screen_entry());
            } else if !self.eat(&["."]) {
                self.data_entry(&mut program.sections);
            }
        }
    }

    fn skip_section(&mut self) {
        while !self.at_division_end() && !self.is_header(self.at) {
            self.at += 1;
        }
    }

    pub fn starts_data_entry(&self, at: usize) -> bool {
        let is_name = matches!(self.kind_at(at + 1), Some(Kind::Word(_))) && !self.is_reserved(at + 1);
        match self.kind_at(at) {
            Some(Kind::Number(level)) => {
                level.len() <= 2 && (is_name || matches!(self.key_at(at + 1), "FILLER" | "PIC"))
            }
            _ => matches!(self.key_at(at), "FD" | "SD" | "RD" | "CD"),
        }
    }

    fn data_entry(&mut self, sections: &mut Vec<DataSection>) {
        let start = self.at;
        if matches!(self.key(), "FD" | "SD")
            || matches!(self.kind_at(start), Some(Kind::Number(level)) if matches!(level.parse(), Ok(1 | 77)))
        {
            self.check_area(true, "this entry");
        }
        let entry = self.entry(Self::starts_data_entry, |cursor, range| {
            let is_numbered = matches!(cursor.kind_at(start), Some(Kind::Number(_)));
            if !is_numbered && !cursor.starts_data_entry(start) {
                let message = format!("expected a level number, found {}", cursor.describe(start));
                let help =
                    "is the header PROCEDURE DIVISION missing or misspelled, or does a period end an entry early?";
                return Err(Diagnostic::error(cursor.span_at(start), message).with_help(help));
            }
            let parser = grammar::data::EntryParser::new();
            cursor.parse(range, None, Division::Data, |tokens| parser.parse(tokens))
        });
        let (Some(entry), Some(section)) = (entry, sections.last_mut()) else { return };
        let (kind, title) = match entry {
            Entry::Data(mut entry) => {
                entry.comments = self.take_comments();
                entry.clauses.shrink_to_fit();
                let indexes = entry.clauses.iter().flat_map(|clause| match clause {
                    DataClause::Indexes(names) => names.as_slice(),
                    _ => &[],
                });
                self.declare(entry.name.iter().chain(indexes));
                return section.entries.push(entry);
            }
            Entry::Report { .. } => (SectionKind::Report, "REPORT"),
            Entry::Communication { .. } => (SectionKind::Communication, "COMMUNICATION"),
            Entry::File { .. } => (SectionKind::File, "FILE"),
        };
        if kind != section.kind {
            self.error_at(start, format!("this entry belongs in the {title} SECTION"));
        }
        sections.push(DataSection { kind, header: Some(entry), comments: self.take_comments(), entries: Vec::new() });
    }

    fn section_kind(&mut self) -> Option<SectionKind> {
        match self.key() {
            "FILE" => return Some(SectionKind::File),
            "WORKING-STORAGE" => return Some(SectionKind::WorkingStorage),
            "LOCAL-STORAGE" => return Some(SectionKind::LocalStorage),
            "LINKAGE" => return Some(SectionKind::Linkage),
            "COMMUNICATION" => return Some(SectionKind::Communication),
            "REPORT" => return Some(SectionKind::Report),
            // The only data entries among the screens are constants.
            "SCREEN" => return Some(SectionKind::WorkingStorage),
            _ if self.is_lost => {}
            _ => self.error_at(self.at, format!("{} is not a section of the Data Division", self.describe(self.at))),
        }
        None
    }
}

/// The token that tells the grammar which paragraph of the Environment Division it is in.
fn paragraph_marker(header: &str) -> Option<&'static str> {
    match header {
        "SOURCE-COMPUTER" | "OBJECT-COMPUTER" => Some("<computer>"),
        "SPECIAL-NAMES" => Some("<special-names>"),
        "REPOSITORY" => Some("<repository>"),
        "FILE-CONTROL" => Some("<file-control>"),
        "I-O-CONTROL" => Some("<i-o-control>"),
        _ => None,
    }
}
