//! CALL, CANCEL, and the ends of a program.

use super::Nested;
use crate::model::{Argument, Block, Call, Callee, Expr, Kind, Place, Stmt};
use crate::semantics::{Checked, Checker, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{self, Event, Expression, Name, Passing, ProgramVerb};

impl Checker<'_> {
    pub(super) fn program_verb(&mut self, verb: &ProgramVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let (code, ending) = match verb {
            ProgramVerb::Call { program, using, returning } => {
                return self.call(program, using, returning.as_ref(), nested);
            }
            ProgramVerb::Cancel(programs) => {
                return programs.iter().map(|program| Ok(Kind::Cancel(self.callee(program)?).into())).collect();
            }
            ProgramVerb::Pause(message) => {
                let shown = Expr::Macro("display", vec![self.displayed(message)?]);
                return Ok(vec![Stmt::run(shown), Stmt::run(Expr::call("pause", []))]);
            }
            ProgramVerb::ExitProgram(code) => {
                let section = self.procedures.paragraphs[self.procedures.current].section;
                let is_global = self
                    .procedures
                    .uses
                    .iter()
                    .any(|procedure| procedure.is_global && Some(procedure.range.first) == section);
                require(!is_global, nested.span, "EXIT PROGRAM may not be in a GLOBAL declarative")?;
                (code, if self.dialect.calls.exit_stops_run { Kind::Goback } else { Kind::ExitProgram })
            }
            ProgramVerb::Goback(code) => (code, Kind::Goback),
            ProgramVerb::StopRun(code) => (code, Kind::StopRun),
        };
        let code = code.as_ref().map(|code| self.integer(code)).transpose()?;
        let code = code.map(|code| Stmt::run(Expr::call("set_return_code", [code])));
        Ok(code.into_iter().chain([ending.into()]).collect())
    }

    fn callee(&mut self, program: &Expression) -> Checked<Callee> {
        let name = self.operand(program)?;
        require(!name.class.is_numeric(), program.span, "expected the name of a program")?;
        Ok(Callee::Named(self.called_name(self.looked_up(&name.expr).clone(), program.span)?))
    }

    fn return_code(&mut self, span: Span) -> Checked<Place> {
        self.unsubscripted(&Name::new("RETURN-CODE", span).into())
    }

    fn call(
        &mut self,
        program: &Expression,
        using: &[ast::Argument],
        returning: Option<&Expression>,
        nested: &mut Nested<'_>,
    ) -> Checked<Block> {
        let (mut arguments, mut passing) = (Vec::new(), Passing::Reference);
        for argument in using {
            passing = argument.passing.unwrap_or(passing);
            let operand = argument.item.as_ref().map(|item| self.operand(item)).transpose()?;
            arguments.push(match operand.map(|operand| self.passed(operand)) {
                None => Argument::Omitted,
                Some(Expr::Read(place)) if passing == Passing::Reference => {
                    Argument::Reference(Expr::Lend(Place { up_to: None, ..place }))
                }
                Some(value) => Argument::Content(value),
            });
        }
        let handlers = nested.handlers(&[Event::Exception, Event::Overflow]);
        let (mut block, mut on_success) = (Vec::new(), Vec::new());
        if let Some(result) = returning {
            // The result goes to the item, and RETURN-CODE stays as it was.
            let (result, code) = (self.receiver(result)?, self.return_code(nested.span)?);
            if result != code {
                block.push(Stmt::bind("own_code", code.read()));
                on_success.extend([Stmt::store(result, code.read()), Stmt::store(code, Expr::Local("own_code"))]);
            }
        }
        on_success.extend(handlers.not_on.unwrap_or_default());
        let callee = self.callee(program)?;
        let exists = match &callee {
            Callee::Named(name) => Expr::call("Program::exists", [Expr::Path("find"), name.clone()]),
            Callee::Program(_) => Expr::Bool(true),
        };
        on_success.insert(0, Kind::Call(Call { callee, arguments, is_typed: false }).into());
        match handlers.on {
            Some(on_exception) => block.push(Stmt::branch(exists, on_success, on_exception)),
            None => block.extend(on_success),
        }
        Ok(block)
    }
}
