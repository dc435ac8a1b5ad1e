//! User labels, and the USE procedures that OPEN runs for them.

use super::procedures::Trigger;
use super::{Checked, Checker, fail, require};
use crate::model::{self, AreaId, Block, Expr, Field, FileId, Home, ItemId, Kind, Place, Range, Repeat, Stmt};
use cobol_syntax::ast::{DataEntry, Entry, FileClause, LabelUse, Name, OpenMode, Relation};
use cobol_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

const SIZE: usize = 80;

#[derive(Clone, Default)]
pub struct Labels {
    /// Each file's label records share an area, apart from its data records.
    areas: FxHashMap<FileId, AreaId>,
    procedures: Vec<Procedure>,
    /// The item that says whether a procedure ended by GO TO MORE-LABELS.
    more: Option<ItemId>,
}

#[derive(Clone, Copy)]
struct Procedure {
    trigger: Trigger,
    range: Range,
    is_ending: bool,
}

impl Checker<'_> {
    /// The area of a record that is described under a file.
    pub(super) fn record_area(&mut self, file: FileId, record: &DataEntry) -> AreaId {
        let own = self.tree.sections.iter().find_map(|section| match &section.header {
            Some(Entry::File { name, clauses, .. }) if name.text == self.data[file].name => Some(clauses),
            _ => None,
        });
        let is_named = |label: &Name| record.name.as_ref().is_some_and(|name| name.text == label.text);
        let lists = |clause: &FileClause| matches!(clause, FileClause::Labels(names) if names.iter().any(is_named));
        if !self.dialect.verbs.designates_files || !own.into_iter().flatten().any(lists) {
            return self.data[file].area;
        }
        let known = self.settings.designators.labels.areas.get(&file).copied();
        let area = known.unwrap_or_else(|| self.add_area(Home::WorkingStorage));
        self.settings.designators.labels.areas.insert(file, area);
        area
    }

    pub(super) fn check_labels(&self, file: FileId, names: &[Name]) -> Checked {
        let area = self.settings.designators.labels.areas.get(&file).map(|&area| &self.data[area]);
        for name in names.iter().filter(|_| self.dialect.verbs.designates_files) {
            let record =
                area.and_then(|area| area.records.iter().find(|&&record| self.data[record].spelled() == name.text));
            let Some(&record) = record else {
                return fail(name.span, format!("`{name}` is not a record of this file"));
            };
            require(self.data[record].size <= SIZE, name.span, "a user label has at most 80 characters")?;
        }
        Ok(())
    }

    pub(super) fn declare_label_use(&mut self, purpose: &LabelUse, range: Range, span: Span) -> Checked {
        require(self.dialect.verbs.designates_files, span, "this dialect has no USE for labels")?;
        let files = purpose.files.iter().map(|name| self.file(name).map(Trigger::File)).collect::<Checked<Vec<_>>>()?;
        for trigger in files.into_iter().chain(purpose.mode.map(Trigger::Mode)) {
            let procedures = &mut self.settings.designators.labels.procedures;
            if procedures.iter().any(|earlier| earlier.trigger == trigger) {
                let message = "another label procedure has the same file or mode; only the first for BEGINNING runs";
                self.diagnostics.push(Diagnostic::warning(span, message));
            }
            procedures.push(Procedure { trigger, range, is_ending: purpose.is_ending });
        }
        Ok(())
    }

    /// `GO TO MORE-LABELS`
    pub(super) fn more_labels(&mut self, span: Span) -> Checked<Block> {
        let (labels, current) = (&self.settings.designators.labels, self.procedures.current);
        let mut ranges = labels.procedures.iter().map(|procedure| procedure.range);
        let Some(range) = ranges.find(|range| (range.first..=range.last).contains(&current)) else {
            return fail(span, "GO TO MORE-LABELS belongs in a USE procedure for labels");
        };
        let more = labels.more.unwrap_or_else(|| {
            self.add_implied(&Name::new("MORE-LABELS", span), Home::WorkingStorage, Field::text(1), None, false)
        });
        self.settings.designators.labels.more = Some(more);
        Ok(vec![Stmt::store(Place::whole(more), Expr::text("Y")), Kind::GoTo(range.last).into()])
    }

    /// What follows the OPEN of a file that has a label procedure.
    pub(super) fn process_labels(&mut self, file: FileId, mode: OpenMode) -> Option<Stmt> {
        let labels = &self.settings.designators.labels;
        let label = self.data[*labels.areas.get(&file)?].records.iter().max_by_key(|&&record| self.data[record].size);
        let label = Place::whole(*label?);
        let fitting =
            labels.procedures.iter().filter(|it| [Trigger::File(file), Trigger::Mode(mode)].contains(&it.trigger));
        let range = fitting.min_by_key(|it| (it.is_ending, it.trigger != Trigger::File(file)))?.range;
        let step = |method, label: Expr| Stmt::run(Expr::File(file).method(method, [label]));
        let mut block =
            Vec::from_iter((mode != OpenMode::Output).then(|| step("read_label", Expr::Lend(label.clone()))));
        block.push(Kind::Perform(range).into());
        block.extend((mode != OpenMode::Input).then(|| step("write_label", label.read())));
        let mut inside = self.procedures.paragraphs[range.first..=range.last].iter();
        let may_repeat =
            inside.any(|paragraph| model::contains(&paragraph.body, |kind| *kind == Kind::GoTo(range.last)));
        if let Some(more) = labels.more.filter(|_| may_repeat).map(Place::whole) {
            let name = self.procedures.label("labels");
            let is_last = more.read().compare(Relation::NotEqual, Expr::text("Y"));
            block.insert(0, Stmt::store(more, Expr::text("N")));
            block.push(Stmt::branch(is_last, vec![Kind::Break(name).into()], Vec::new()));
            block = vec![Kind::Loop(name, Repeat::Forever, block).into()];
        }
        Some(Stmt::branch(Expr::Query(file).method("takes_labels", []), block, Vec::new()))
    }
}
