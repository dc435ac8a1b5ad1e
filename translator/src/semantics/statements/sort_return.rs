//! Stopping a SORT from its own procedures, by moving 16 to SORT-RETURN.
//!
//! The next RELEASE or RETURN then goes to an empty paragraph that ends the procedure. The end of a range returns
//! whenever control reaches it, so that leaves any inner PERFORM too.

use crate::model::{Block, Expr, FileId, Kind, ParagraphId, Place, Range, Stmt};
use crate::semantics::data_sets::each_statement;
use crate::semantics::{Checked, Checker, unsupported};
use cobol_syntax::Span;
use cobol_syntax::ast::{ArithmeticVerb, DataVerb, Expression, Name, ProcedureRange, Relation, Sort, SortEnd, Verb};

const REGISTER: &str = "SORT-RETURN";
const STOP: Expr = Expr::Integer(16);

fn procedure_of(end: Option<&SortEnd>) -> Option<&ProcedureRange> {
    if let Some(SortEnd::Procedure(range)) = end { Some(range) } else { None }
}

impl<'a> Checker<'a> {
    /// The program's SORTs and MERGEs, if it stores into the register.
    pub(in crate::semantics) fn stoppable_sorts(&self) -> Vec<&'a Sort> {
        let (mut sorts, mut is_set) = (Vec::new(), false);
        let is_register = |item: &Expression| item.as_reference().is_some_and(|item| item.name.name.text == REGISTER);
        each_statement(self.tree, &mut |verb| match verb {
            Verb::Sort(sort) => sorts.push(sort),
            Verb::Data(DataVerb::Move { to, .. }) => is_set |= to.iter().any(is_register),
            Verb::Arithmetic(ArithmeticVerb::Compute { receivers, .. } | ArithmeticVerb::Apply { receivers, .. }) => {
                is_set |= receivers.iter().any(|receiver| is_register(&receiver.item));
            }
            _ => {}
        });
        if is_set && self.dialect.mainframe.has_old_registers { sorts } else { Vec::new() }
    }

    /// The names of the paragraphs that need an empty one after them.
    pub(in crate::semantics) fn ends_of_sort_procedures(&self) -> Vec<&'a str> {
        let ends = self.stoppable_sorts().into_iter().flat_map(|sort| [sort.input.as_ref(), sort.output.as_ref()]);
        ends.filter_map(procedure_of)
            .map(|range| range.last.as_ref().unwrap_or(&range.first).name.text.as_str())
            .collect()
    }

    fn padded_end(&self, range: &ProcedureRange) -> Checked<ParagraphId> {
        let last = self.procedure(range.last.as_ref().unwrap_or(&range.first))?;
        Ok(self.procedures.end_of(last).max(last + 1))
    }

    fn sort_return(&mut self, span: Span) -> Checked<Place> {
        self.unsubscripted(&Name::new(REGISTER, span).into())
    }

    /// What a RELEASE, or a RETURN, does first.
    pub(super) fn stop_if_asked(&mut self, file: FileId, is_input: bool, span: Span) -> Checked<Block> {
        let sorts = self.stoppable_sorts().into_iter().filter(|sort| sort.name.name.name.text == self.data[file].name);
        let ranges = sorts.filter_map(|sort| procedure_of(if is_input { &sort.input } else { &sort.output }.as_ref()));
        let ends = ranges.map(|range| self.padded_end(range)).collect::<Checked<Vec<_>>>()?;
        let Some(&end) = ends.first() else { return Ok(Vec::new()) };
        if ends.iter().any(|&other| other != end) {
            return unsupported(span, "setting SORT-RETURN where one sort file has several procedures");
        }
        let is_asked = self.sort_return(span)?.read().compare(Relation::Equal, STOP);
        Ok(vec![Stmt::branch(is_asked, vec![Kind::GoTo(end).into()], Vec::new())])
    }

    pub(super) fn perform_for_sort(&self, range: &ProcedureRange) -> Checked<Stmt> {
        if self.stoppable_sorts().is_empty() {
            return self.perform(range);
        }
        Ok(Kind::Perform(Range { first: self.procedure(&range.first)?, last: self.padded_end(range)? }).into())
    }

    /// Clears the register before a sort, and skips the output, which starts at `output`, if it was stopped.
    pub(super) fn make_stoppable(&mut self, block: &mut Block, output: usize, span: Span) -> Checked {
        if !self.stoppable_sorts().is_empty() {
            let (register, output) = (self.sort_return(span)?, block.split_off(output));
            block.insert(0, Stmt::store(register.clone(), Expr::Integer(0)));
            block.push(Stmt::branch(register.read().compare(Relation::NotEqual, STOP), output, Vec::new()));
        }
        Ok(())
    }
}
