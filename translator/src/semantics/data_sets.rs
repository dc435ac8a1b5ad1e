//! Files as a mainframe's data sets: ddnames, recording modes and carriage control.

use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{Expr, FileId};
use cobol_syntax::ast::{AssignTarget, FileClause, FileVerb, Organization, Program, Statement, Verb};

/// How the WRITEs of a file move the paper.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Printing {
    None,
    After,
    Before,
}

/// Visits the verb of each statement of a program, at any depth.
pub fn each_statement<'a>(program: &'a Program, visit: &mut dyn FnMut(&'a Verb)) {
    let sentences = program.procedure.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences);
    let mut pending: Vec<&Statement> = sentences.flatten().collect();
    while let Some(statement) = pending.pop() {
        visit(&statement.verb);
        pending.extend(statement.phrases.iter().flat_map(|(_, statements)| statements).chain(&statement.body));
    }
}

impl Checker<'_> {
    /// Only the first name counts, and only from its last hyphen. It is never a data item.
    pub(super) fn assign_ddname(&mut self, file: FileId, targets: &[AssignTarget]) -> bool {
        let name = match targets.first().filter(|_| self.dialect.mainframe.has_data_sets) {
            Some(AssignTarget::Name(name)) => name.name.text.as_bytes(),
            Some(AssignTarget::Literal(name)) if !name.iter().any(|byte| b"./".contains(byte)) => name,
            _ => return false,
        };
        self.data[file].path = name.rsplit(|&byte| byte == b'-').next().unwrap_or(name).to_ascii_uppercase();
        true
    }

    fn printing(&self, program: &Program, file: FileId, is_global: bool) -> Printing {
        let contained = program.nested.iter().filter(|_| is_global).map(|nested| self.printing(nested, file, true));
        let mut printing = contained.fold(Printing::None, Printing::max);
        each_statement(program, &mut |verb| {
            if let Verb::File(FileVerb::Write { record, advancing: Some(advancing), .. }) = verb
                && matches!(self.find(record), Some(Symbol::Item(item)) if self.data[item].area == self.data[file].area)
            {
                printing = printing.max(if advancing.is_before { Printing::Before } else { Printing::After });
            }
        });
        printing
    }

    /// Whether RECORDING MODE makes the records vary, if there is such a clause and it counts.
    pub(super) fn recording_varies(&self, file: FileId, clauses: &[FileClause]) -> Checked<Option<bool>> {
        let mode =
            clauses.iter().find_map(|clause| if let FileClause::Recording(mode) = clause { Some(mode) } else { None });
        let counts = self.dialect.mainframe.has_data_sets && self.data[file].organization == Organization::Sequential;
        let Some(mode) = mode.filter(|_| counts) else { return Ok(None) };
        match mode.text.as_str() {
            "F" | "FIXED" => {
                require(
                    self.data[file].depending.is_none(),
                    mode.span,
                    "a file in mode F may not have RECORD DEPENDING ON",
                )?;
                Ok(Some(false))
            }
            "V" | "VARIABLE" | "U" | "S" => Ok(Some(true)),
            _ => fail(mode.span, "a recording mode is F, V, U or S"),
        }
    }

    /// `organization` is that of the SELECT, which LINAGE may have changed since.
    pub(super) fn describe_data_set(&mut self, file: FileId, clauses: &[FileClause], organization: Organization) {
        let rules = self.dialect.mainframe;
        if !rules.has_data_sets || self.data[file].is_sort {
            return;
        }
        let printing =
            self.printing(self.tree, file, clauses.iter().any(|clause| matches!(clause, FileClause::Global)));
        let described = &mut self.data[file];
        described.is_printed = printing != Printing::None || described.linage.is_some();
        if described.is_printed && organization == Organization::Sequential && rules.is_ebcdic {
            let is_added = !rules.reserves_control_byte || described.linage.is_some();
            let is_machine = printing == Printing::Before || described.is_external;
            let carriage = Expr::Path(if is_machine { "Carriage::Machine" } else { "Carriage::Asa" });
            described.options.push((if is_added { "adding_control" } else { "reserving_control" }, vec![carriage]));
            described.organization = organization;
        }
        let options: &[&str] = match described.organization {
            Organization::Sequential if described.is_variable => &["with_rdws", "strict_statuses"],
            Organization::Indexed | Organization::Relative => &["vsam_statuses"],
            _ => &[],
        };
        described.options.extend(options.iter().map(|&option| (option, Vec::new())));
    }
}
