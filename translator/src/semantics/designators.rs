//! Files whose ASSIGN gives a formal designator and a device: `"name,class,mode,device(CCTL),size,forms.,L"`.

use super::labels::Labels;
use super::{Checked, Checker, fail, require, unsupported};
use crate::model::{Expr, FileId, Place};
use cobol_syntax::ast::{
    Access, FileClause, FileVerb, Organization, Qualified, Select, SelectClause, Setting, Statement, Verb,
};
use cobol_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub struct Designators {
    pub labels: Labels,
    /// The sequential files that hold only so many records.
    pub limited: Vec<FileId>,
    /// The item that gets the number of each record written to a sequential file.
    pub counters: FxHashMap<FileId, Place>,
}

#[derive(Default)]
struct Assignment {
    name: String,
    is_unit_record: bool,
    is_binary: bool,
    has_carriage_control: bool,
    limit: Option<i64>,
    is_lockable: bool,
}

fn advances(statement: &Statement, is_own: &impl Fn(&Qualified) -> bool) -> bool {
    let mut inner = statement.body.iter().chain(statement.phrases.iter().flat_map(|(_, statements)| statements));
    matches!(&statement.verb, Verb::File(FileVerb::Write { record, advancing: Some(_), .. }) if is_own(record))
        || inner.any(|inner| advances(inner, is_own))
}

impl Checker<'_> {
    pub(super) fn actual_key(&mut self, file: FileId, select: &Select, key: &Qualified) -> Checked {
        require(self.dialect.verbs.designates_files, key.name.span, "this dialect has no ACTUAL KEY")?;
        let key = self.integer_item(key)?;
        if select.clauses.iter().any(|clause| matches!(clause, SelectClause::Access(Access::Random))) {
            (self.data[file].organization, self.data[file].relative_key) = (Organization::Relative, Some(key));
        } else {
            self.settings.designators.counters.insert(file, key);
        }
        Ok(())
    }

    fn assignment(&mut self, text: &str, span: Span) -> Checked<Assignment> {
        let mut fields = text.splitn(6, ',').map(str::trim);
        let [name, class, mode, device, size, rest] = [(); 6].map(|()| fields.next().unwrap_or_default());
        let is = |field: &str, word: &str| field.eq_ignore_ascii_case(word);
        require(!name.is_empty(), span, "this file's ASSIGN has no name")?;
        require(["", "DA", "UT", "UR"].iter().any(|word| is(class, word)), span, "a file's class is DA, UT or UR")?;
        require(["", "A", "B"].iter().any(|word| is(mode, word)), span, "a file's recording mode is A or B")?;
        let limit = match size.parse::<u32>() {
            _ if size.is_empty() => None,
            Ok(limit @ 1..) => Some(limit.into()),
            _ => return fail(span, "a file's size is a number of records"),
        };
        // The forms message may hold commas, and ends at a period.
        let after_forms = rest.split_once('.').map_or(rest, |(_, after)| after);
        let locking = after_forms.rsplit_once(',').map_or("", |(_, last)| last.trim());
        if !locking.is_empty() && !is(locking, "L") {
            self.diagnostics
                .push(Diagnostic::warning(span, "the last part of this file's ASSIGN is not L, and is ignored"));
        }
        Ok(Assignment {
            name: name.to_owned(),
            is_unit_record: is(class, "UR") || is(name, "$STDIN") || is(name, "$STDINX"),
            is_binary: is(mode, "B"),
            has_carriage_control: device.contains('(') || is(name, "$STDLIST"),
            limit,
            is_lockable: is(locking, "L") || self.text.controls.locks_files,
        })
    }

    fn is_advanced(&self, file: FileId) -> bool {
        let is_own = |name: &Qualified| matches!(self.find(name), Some(super::symbols::Symbol::Item(item)) if self.data[item].area == self.data[file].area);
        let sentences = self.tree.procedure.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences);
        sentences.flatten().any(|statement| advances(statement, &is_own))
    }

    /// A name for the SAME AREA clause that lists the file.
    fn shared_buffer(&self, file: FileId) -> Option<String> {
        self.tree.settings.iter().find_map(|setting| match setting {
            Setting::SameArea(names) if names.iter().any(|name| name.text == self.data[file].name) => {
                Some(format!("{} in {}", names[0], self.tree.name))
            }
            _ => None,
        })
    }

    /// Completes a file that has been described as the standard would have it.
    pub(super) fn designate(&mut self, file: FileId, select: &Select, clauses: &[FileClause]) -> Checked {
        let span = select.name.span;
        if !self.dialect.verbs.designates_files || self.data[file].is_sort {
            return Ok(());
        } else if clauses.iter().any(|clause| matches!(clause, FileClause::Reports(_) | FileClause::Linage(..))) {
            return unsupported(span, "in this dialect, a report or LINAGE");
        }
        let assigned = self.assignment(&String::from_utf8_lossy(&self.data[file].path.clone()), span)?;
        self.data[file].path = assigned.name.into();
        let organization = self.data[file].organization;
        let has_actual_key = select.clauses.iter().any(|clause| matches!(clause, SelectClause::ActualKey(_)));
        let is_random = organization == Organization::Relative && has_actual_key;
        if !is_random && matches!(organization, Organization::Relative | Organization::Indexed) {
            return Ok(());
        }
        let is_printed = assigned.has_carriage_control && !is_random;
        let is_text = is_printed
            || (!is_random && assigned.is_unit_record)
            || organization == Organization::LineSequential
            || self.is_advanced(file);
        let steps = [
            (is_text && !is_printed).then_some(("text", None)),
            is_printed.then_some(("carriage_control", None)),
            (assigned.is_binary && is_random).then_some(("binary", None)),
            assigned.limit.map(|limit| ("limit", Some(Expr::Integer(limit)))),
            assigned.is_lockable.then_some(("lockable", None)),
            self.shared_buffer(file).map(|name| ("same_area", Some(Expr::text(&name)))),
        ];
        let extend = |so_far: Expr, (step, argument)| so_far.method(step, Vec::from_iter(argument));
        let designation = steps.into_iter().flatten().fold(Expr::call("Designation::new", []), extend);
        self.settings.designators.limited.extend(assigned.limit.map(|_| file));

        // Only the record descriptions give the size, and a file that is not text has records of just one.
        let area = self.data[file].area;
        let sizes: Vec<usize> = self.data[area].records.iter().map(|&record| self.data[record].extent()).collect();
        let described = &mut self.data[file];
        described.options.retain(|(option, _)| *option != "key_digits");
        described.options.push(("designated", vec![designation]));
        if is_text && !is_random {
            described.organization = Organization::LineSequential;
        }
        if described.depending.is_none() {
            described.options.retain(|(option, _)| *option != "varying");
            described.is_variable = is_text && sizes.iter().min() != sizes.iter().max();
            self.data[area].size = sizes.into_iter().max().unwrap_or(0);
        }
        Ok(())
    }
}
