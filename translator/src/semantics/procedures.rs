//! Sections and paragraphs, their names, and the declaratives.

use super::{Checked, Checker, fail, require, symbols};
use crate::model::{self, Block, Entry, FileId, Kind, Label, Paragraph, ParagraphId, Range, Stmt};
use cobol_syntax::ast::{self, OpenMode, ProcedureRange, Qualified, Use};
use cobol_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// Segments from this number on are independent: each entry finds their GO TOs unaltered.
const INDEPENDENT: u64 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    File(FileId),
    Mode(OpenMode),
}

#[derive(Clone)]
pub struct UseProcedure {
    pub trigger: Trigger,
    pub range: Range,
    pub is_global: bool,
    pub depth: usize,
}

#[derive(Default)]
pub struct Procedures {
    pub paragraphs: Vec<Paragraph>,
    pub uses: Vec<UseProcedure>,
    pub entries: Vec<Entry>,
    /// What takes the arguments of each.
    pub entry_bindings: Vec<Block>,
    names: FxHashMap<String, Vec<ParagraphId>>,
    /// The segment number of each paragraph.
    segments: Vec<u64>,
    /// The paragraph whose statements are being checked.
    pub current: ParagraphId,
    labels: usize,
    /// The blocks that NEXT SENTENCE and EXIT PARAGRAPH leave.
    pub sentence: Option<Label>,
    pub paragraph: Option<Label>,
    /// What EXIT PERFORM and EXIT PERFORM CYCLE leave, for each open PERFORM.
    pub performs: Vec<(Label, Label)>,
}

impl Procedures {
    pub fn inheriting(paragraphs: Vec<Paragraph>, uses: Vec<UseProcedure>) -> Self {
        Self { segments: vec![0; paragraphs.len()], paragraphs, uses, ..Self::default() }
    }

    pub fn label(&mut self, name: &'static str) -> Label {
        self.labels += 1;
        Label::Own(name, self.labels)
    }

    /// The last paragraph of a section, or the paragraph itself if it is not a section's header.
    pub fn end_of(&self, first: ParagraphId) -> ParagraphId {
        let belongs = |&id: &ParagraphId| self.paragraphs[id].section == Some(first) || self.is_entry(id);
        first + (first + 1..self.paragraphs.len()).take_while(belongs).count()
    }

    pub fn is_entry(&self, paragraph: ParagraphId) -> bool {
        self.entries.iter().any(|entry| entry.paragraph == paragraph)
    }

    /// Adds a paragraph that no statement can name, and that only a PERFORM reaches.
    pub fn add_implied(&mut self, paragraph: Paragraph) -> ParagraphId {
        self.paragraphs.push(Paragraph { is_implied: true, ..paragraph });
        self.segments.push(0);
        self.paragraphs.len() - 1
    }

    /// Adds the paragraph that must come last. The analysis of flow takes it for a GOBACK.
    pub fn add_end(&mut self) -> ParagraphId {
        self.add_implied(Paragraph { body: vec![Kind::Goback.into()], ..Paragraph::default() })
    }

    fn add(&mut self, paragraph: Paragraph, segment: u64) -> ParagraphId {
        let id = self.paragraphs.len();
        if let Some(name) = &paragraph.name {
            self.names.entry(name.clone()).or_default().push(id);
        }
        self.paragraphs.push(paragraph);
        self.segments.push(segment);
        id
    }

    /// Adds a paragraph that no statement can name.
    pub fn add_synthetic(&mut self, paragraph: Paragraph) -> ParagraphId {
        self.paragraphs.push(paragraph);
        self.segments.push(0);
        self.paragraphs.len() - 1
    }

    /// The ALTERs that put an independent segment back as it was, when control comes to `to` from another.
    fn entering(&self, from: ParagraphId, to: ParagraphId) -> Block {
        let segment = self.segments[to];
        if segment < INDEPENDENT || segment == self.segments[from] {
            return Vec::new();
        }
        let inside = self.paragraphs.iter().enumerate().filter(|&(id, _)| self.segments[id] == segment);
        inside
            .filter_map(|(paragraph, found)| Some(Kind::Alter { paragraph, target: found.unaltered? }.into()))
            .collect()
    }
}

/// Wraps a block in a label if something in it leaves by that label.
pub fn labelled(label: Label, body: Block) -> Block {
    if model::contains(&body, |kind| *kind == Kind::Break(label)) {
        vec![Kind::Labelled(label, body).into()]
    } else {
        body
    }
}

impl<'a> Checker<'a> {
    /// Checks every paragraph, and gives the one at which the program starts.
    pub(super) fn procedure_division(&mut self) -> ParagraphId {
        let (declared, entry) = self.declare_paragraphs();
        for &(id, paragraph) in &declared {
            if let Some(purpose) = paragraph.section.as_ref().and_then(|section| section.purpose.as_ref()) {
                let outcome = self.declare_use(id, paragraph, purpose);
                self.report(outcome);
            }
        }
        let count = self.procedures.paragraphs.len();
        for &(id, paragraph) in &declared {
            self.procedures.current = id;
            self.advise_on_exit(paragraph);
            let label = self.procedures.label("paragraph");
            self.procedures.paragraph = Some(label);
            let body = paragraph.sentences.iter().flat_map(|sentence| self.sentence(sentence)).collect();
            let body = self.hoist_functions(body);
            self.procedures.paragraphs[id].body = labelled(label, body);
        }
        if self.procedures.paragraphs.len() > count {
            self.procedures.add_end();
        }
        self.apply_alters();
        self.trace_procedures(&declared, entry);
        let is_subprogram = self.text.controls.is_subprogram || !self.tree.procedure.using.is_empty();
        let is_one_segment = is_subprogram && self.dialect.verbs.resets_segments_once;
        if !is_one_segment && self.procedures.segments.iter().any(|&segment| segment >= INDEPENDENT) {
            self.restore_segments();
        }
        let values = self.stray_values();
        let values = self.report(values).unwrap_or_default();
        self.procedures.paragraphs[entry].body.splice(..0, values);
        entry
    }

    fn sentence(&mut self, statements: &[ast::Statement]) -> Block {
        let label = self.procedures.label("sentence");
        self.procedures.sentence = Some(label);
        labelled(label, self.block(statements))
    }

    fn declare_paragraphs(&mut self) -> (Vec<(ParagraphId, &'a ast::Paragraph)>, ParagraphId) {
        let (mut declared, mut entry) = (Vec::new(), None);
        let (mut section, mut segment, mut is_skipped) = (None, 0, false);
        let paragraphs = &self.tree.procedure.paragraphs;
        let padded = self.ends_of_sort_procedures();
        for (at, paragraph) in paragraphs.iter().enumerate() {
            if !paragraph.is_declarative && entry.is_none() {
                (entry, section, is_skipped) = (Some(self.procedures.paragraphs.len()), None, false);
                if let Some(scheduling) = self.scheduling() {
                    self.procedures.add_implied(Paragraph { body: vec![scheduling], ..Paragraph::default() });
                }
            }
            if let Some(header) = &paragraph.section {
                // Without DEBUGGING MODE, a debugging section counts as a comment.
                is_skipped = matches!(header.purpose, Some(Use::Debugging(_))) && !self.settings.is_debugging;
                if header.segment >= INDEPENDENT && header.segment != segment {
                    self.procedures.add(Paragraph::default(), segment);
                }
                (section, segment) = (None, header.segment);
            }
            if self.may_be_watched(paragraph) {
                self.procedures.add(Paragraph { section, is_implied: true, ..Paragraph::default() }, segment);
            }
            if paragraph.section.is_some() {
                section = Some(self.procedures.paragraphs.len());
            }
            if is_skipped {
                self.settings.comments.extend(paragraph.comments.iter().cloned());
                continue;
            }
            let (name, comments) = (paragraph.name.as_ref().map(|name| name.text.clone()), paragraph.comments.clone());
            let id = self
                .procedures
                .add(Paragraph { name, section, comments, extent: paragraph.extent, ..Paragraph::default() }, segment);
            declared.push((id, paragraph));
            self.note_entry(id, paragraph);
            // EXIT SECTION goes to an empty paragraph at the section's end.
            let ends_section = section.is_some()
                && paragraphs
                    .get(at + 1)
                    .is_none_or(|next| next.section.is_some() || next.is_declarative != paragraph.is_declarative);
            if ends_section
                || (paragraph.section.is_none()
                    && paragraph.name.as_ref().is_some_and(|name| padded.contains(&name.text.as_str())))
            {
                self.procedures.add(Paragraph { section, ..Paragraph::default() }, segment);
            }
        }
        let ending = self.ending().map(|body| self.procedures.add_implied(Paragraph { body, ..Paragraph::default() }));
        let end = self.procedures.add_end();
        (declared, entry.or(ending).unwrap_or(end))
    }

    /// What a program does when it runs off its end, if that is not to go back.
    fn ending(&self) -> Option<Block> {
        let rules = &self.dialect.calls;
        if !self.tree.procedure.is_present && rules.status_without_procedure != 0 {
            let status = model::Expr::call("set_return_code", [model::Expr::Integer(rules.status_without_procedure)]);
            return Some(vec![Stmt::run(status), Kind::StopRun.into()]);
        }
        rules.end_stops_run.then(|| vec![Kind::StopRun.into()])
    }

    fn declare_use(&mut self, section: ParagraphId, header: &ast::Paragraph, purpose: &Use) -> Checked {
        let span = header.extent.0;
        require(header.is_declarative, span, "a USE procedure belongs in the DECLARATIVES")?;
        let (range, depth) = (Range { first: section, last: self.procedures.end_of(section) }, self.data.depth);
        let (is_global, triggers) = match purpose {
            Use::Files { global, files } => {
                (*global, files.iter().map(|name| self.file(name).map(Trigger::File)).collect::<Checked<_>>()?)
            }
            Use::Mode { global, mode } => (*global, vec![Trigger::Mode(*mode)]),
            Use::Reporting { global, group } => return self.declare_reporting(group, range, *global),
            Use::Labels(purpose) => return self.declare_label_use(purpose, range, span),
            Use::Debugging(watches) => return self.declare_watches(range, watches, span),
        };
        for trigger in triggers {
            let is_new =
                !self.procedures.uses.iter().any(|earlier| earlier.trigger == trigger && earlier.depth == depth);
            self.standard_requires(is_new, span, "an earlier USE procedure has the same file or mode")?;
            self.procedures.uses.push(UseProcedure { trigger, range, is_global, depth });
        }
        Ok(())
    }

    pub(super) fn procedure(&self, name: &Qualified) -> Checked<ParagraphId> {
        let Procedures { paragraphs, names, current, .. } = &self.procedures;
        let mut found = names.get(&name.name.text).cloned().unwrap_or_default();
        let section_name = |id: ParagraphId| {
            paragraphs[id]
                .section
                .filter(|&section| section != id)
                .and_then(|section| paragraphs[section].name.as_ref())
        };
        found.retain(|&id| {
            name.qualifiers.len() <= 1 && name.qualifiers.iter().all(|section| section_name(id) == Some(&section.text))
        });
        let is_near = |id: &ParagraphId| paragraphs[*id].section == paragraphs[*current].section;
        if found.iter().any(is_near) {
            found.retain(is_near);
        }
        match found[..] {
            [id] => Ok(id),
            [] => Err(symbols::undefined(name, names.keys())),
            _ => fail(name.name.span, format!("`{name}` is ambiguous: it names {} procedures", found.len())),
        }
    }

    pub(super) fn perform(&self, range: &ProcedureRange) -> Checked<Stmt> {
        let first = self.procedure(&range.first)?;
        let last = self.procedures.end_of(range.last.as_ref().map_or(Ok(first), |last| self.procedure(last))?);
        Ok(Kind::Perform(Range { first, last }).into())
    }

    /// Turns the GO TO of each altered paragraph into a choice among its targets.
    fn apply_alters(&mut self) {
        let mut targets = std::collections::BTreeMap::<ParagraphId, (Span, Vec<ParagraphId>)>::new();
        for paragraph in &self.procedures.paragraphs {
            model::walk(&paragraph.body, &mut |stmt| {
                if let Kind::Alter { paragraph, target } = stmt.kind {
                    targets.entry(paragraph).or_insert((stmt.span, Vec::new())).1.push(target);
                }
            });
        }
        targets.retain(|&id, _| !self.procedures.paragraphs[id].is_inherited);
        for (id, (span, mut targets)) in targets {
            let paragraph = &mut self.procedures.paragraphs[id];
            let mut code = paragraph.body.iter_mut().filter(|stmt| !stmt.is_comment());
            let (Some(stmt @ &mut Stmt { kind: Kind::GoTo(first), .. }), None) = (code.next(), code.next()) else {
                self.diagnostics
                    .push(Diagnostic::error(span, "ALTER needs a paragraph that holds one GO TO and nothing else"));
                continue;
            };
            targets.push(first);
            targets.sort_unstable();
            targets.dedup();
            let arm = |target| model::Arm {
                patterns: vec![model::Pattern::Paragraph(target)],
                body: vec![Kind::GoTo(target).into()],
            };
            stmt.kind = Kind::Match(model::Subject::Altered(id), targets.into_iter().map(arm).collect());
            paragraph.unaltered = Some(first);
        }
    }

    fn restore_segments(&mut self) {
        for id in 0..self.procedures.paragraphs.len() {
            let mut body = std::mem::take(&mut self.procedures.paragraphs[id].body);
            model::substitute(&mut body, &mut |kind| match *kind {
                Kind::Loop(_, model::Repeat::For(..), ref rounds)
                    if self.dialect.verbs.resets_segments_once
                        && let [Stmt { kind: Kind::Perform(range), .. }] = rounds[..] =>
                {
                    Some([self.procedures.entering(id, range.first), vec![kind.clone().into()]].concat())
                }
                Kind::GoTo(to) | Kind::Perform(Range { first: to, .. }) => {
                    Some([self.procedures.entering(id, to), vec![kind.clone().into()]].concat())
                }
                _ => None,
            });
            // The unnamed paragraph before an independent section is run only by falling into it.
            let Paragraph { name, section, .. } = &self.procedures.paragraphs[id];
            if name.is_none() && section.is_none() && id + 1 < self.procedures.paragraphs.len() {
                body.extend(self.procedures.entering(id, id + 1));
            }
            self.procedures.paragraphs[id].body = body;
        }
    }
}
