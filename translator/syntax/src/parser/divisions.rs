//! A program, and its Identification, Environment and Data Divisions.

use super::cursor::Cursor;
use super::{grammar, words};
use crate::Diagnostic;
use crate::ast::{DataClause, DataSection, Entry, Name, ProcedureDivision, Program, SectionKind, Setting};
use crate::source::Kind;

const MAX_PROGRAM_NESTING: usize = 50;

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
        if self.key() == "FUNCTION-ID" {
            self.diagnostics.push(Diagnostic::unsupported(self.span(), "a user-defined function"));
            return None;
        } else if depth > MAX_PROGRAM_NESTING {
            self.error_at(self.at, format!("programs may be nested at most {MAX_PROGRAM_NESTING} deep"));
            return None;
        } else if !self.eat(&["PROGRAM-ID"]) {
            self.error_at(self.at, format!("expected PROGRAM-ID, found {}", self.describe(self.at)));
            return None;
        }
        self.eat(&["."]);
        let span = self.span();
        let spelled = self.program_name()?;
        let mut program = Program {
            name: Name::new(&spelled, span),
            external_name: if self.eat(&["AS"]) { self.program_name()? } else { spelled },
            is_initial: false,
            is_common: false,
            is_recursive: false,
            comments: Vec::new(),
            settings: Vec::new(),
            sections: Vec::new(),
            procedure: ProcedureDivision::default(),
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
        if self.eat(&["END", "PROGRAM"]) {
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
        while !self.at_program_boundary() {
            if self.eat(&["ENVIRONMENT", "DIVISION"]) {
                self.expect_period();
                self.environment(program);
            } else if self.eat(&["DATA", "DIVISION"]) {
                self.expect_period();
                self.data(program);
            } else if self.eat(&["PROCEDURE", "DIVISION"]) {
                program.procedure = self.procedure_division();
            } else {
                self.error_at(self.at, format!("expected the header of a division, found {}", self.describe(self.at)));
                self.at += 1;
                while !self.at_division_end() {
                    self.at += 1;
                }
            }
            if program.sections.is_empty() && program.procedure.paragraphs.is_empty() {
                program.comments.extend(self.take_leading_comments());
            }
        }
    }

    fn environment(&mut self, program: &mut Program) {
        let mut marker = None;
        while !self.at_division_end() {
            let paragraph = match self.key() {
                "SOURCE-COMPUTER" | "OBJECT-COMPUTER" => Some("<computer>"),
                "SPECIAL-NAMES" => Some("<special-names>"),
                "REPOSITORY" => Some("<repository>"),
                "FILE-CONTROL" => Some("<file-control>"),
                "I-O-CONTROL" => Some("<i-o-control>"),
                _ => None,
            };
            if paragraph.is_some() || self.eat(&["CONFIGURATION", "SECTION"]) || self.eat(&["INPUT-OUTPUT", "SECTION"])
            {
                program.comments.extend(self.take_leading_comments());
                self.at += usize::from(paragraph.is_some());
                marker = paragraph;
                self.expect_period();
                continue;
            }
            if self.key() == "SELECT" {
                marker = Some("<file-control>");
            }
            let sentence = self.at..self.sentence_end();
            self.skip_sentence();
            if sentence.is_empty() {
                continue;
            } else if marker.is_none() {
                self.error_at(
                    sentence.start,
                    format!("expected a paragraph header, found {}", self.describe(sentence.start)),
                );
                continue;
            }
            let parser = grammar::environment::SentenceParser::new();
            for mut setting in
                self.parse(sentence, marker, &words::ENVIRONMENT, |tokens| parser.parse(tokens)).unwrap_or_default()
            {
                match &mut setting {
                    Setting::Select(select) => {
                        select.comments = self.take_comments();
                        self.declared.insert(select.name.text.clone());
                    }
                    Setting::Device { mnemonic, statuses, .. } => {
                        let names = mnemonic.iter().chain(statuses.iter().map(|(_, name)| name));
                        self.declared.extend(names.map(|name| name.text.clone()));
                    }
                    _ => {}
                }
                program.settings.push(setting);
            }
        }
    }

    fn data(&mut self, program: &mut Program) {
        program.comments.extend(self.take_comments());
        let mut kind = None;
        let mut is_skipping = false;
        while !self.at_division_end() {
            if self.key_at(self.at + 1) == "SECTION" {
                kind = self.section_kind();
                is_skipping = kind.is_none();
                self.skip_sentence();
                program.sections.extend(kind.map(|kind| DataSection {
                    kind,
                    header: None,
                    comments: Vec::new(),
                    entries: Vec::new(),
                }));
                continue;
            }
            let sentence = self.at..self.sentence_end();
            if let Some(Kind::Exec { language, .. }) = self.kind_at(self.at) {
                self.diagnostics.push(Diagnostic::unsupported(self.span(), format_args!("EXEC {language}")));
                self.at += 1;
                continue;
            }
            self.skip_sentence();
            if sentence.is_empty() || is_skipping {
                continue;
            }
            let (Some(kind), Some(section)) = (kind, program.sections.last_mut()) else {
                self.error_at(sentence.start, "expected a section header, such as WORKING-STORAGE SECTION");
                is_skipping = true;
                continue;
            };
            let parser = grammar::data::EntryParser::new();
            match self.parse(sentence.clone(), None, &words::DATA, |tokens| parser.parse(tokens)) {
                Some(Entry::Data(mut entry)) => {
                    entry.comments = self.take_comments();
                    let indexes = entry.clauses.iter().flat_map(|clause| match clause {
                        DataClause::Indexes(names) => names.as_slice(),
                        _ => &[],
                    });
                    self.declared.extend(entry.name.iter().chain(indexes).map(|name| name.text.clone()));
                    section.entries.push(entry);
                }
                Some(header) => {
                    let (home, title) = match header {
                        Entry::Report { .. } => (SectionKind::Report, "REPORT"),
                        Entry::Communication { .. } => (SectionKind::Communication, "COMMUNICATION"),
                        _ => (SectionKind::File, "FILE"),
                    };
                    if home != kind {
                        self.error_at(sentence.start, format!("this entry belongs in the {title} SECTION"));
                    }
                    let comments = self.take_comments();
                    program.sections.push(DataSection {
                        kind: home,
                        header: Some(header),
                        comments,
                        entries: Vec::new(),
                    });
                }
                None => {}
            }
        }
    }

    fn section_kind(&mut self) -> Option<SectionKind> {
        match self.key() {
            "FILE" => return Some(SectionKind::File),
            "WORKING-STORAGE" => return Some(SectionKind::WorkingStorage),
            "LOCAL-STORAGE" => return Some(SectionKind::LocalStorage),
            "LINKAGE" => return Some(SectionKind::Linkage),
            "COMMUNICATION" => return Some(SectionKind::Communication),
            "REPORT" => return Some(SectionKind::Report),
            "SCREEN" => self.diagnostics.push(Diagnostic::unsupported(self.span(), "the SCREEN SECTION")),
            _ => self.error_at(self.at, format!("{} is not a section of the Data Division", self.describe(self.at))),
        }
        None
    }
}
