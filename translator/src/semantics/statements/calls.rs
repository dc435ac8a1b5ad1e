//! CALL, CANCEL, and the ends of a program.

use super::{Nested, terminal};
use crate::model::{Argument, Block, Call, Callee, Expr, Home, Kind, Place, Stmt};
use crate::semantics::operands::Class;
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
        if name.class == Class::Pointer {
            return Ok(Callee::Named(Expr::call("Program::name_at", [name.expr])));
        }
        require(!name.class.is_numeric(), program.span, "expected the name of a program")?;
        Ok(Callee::Named(self.called_name(self.looked_up(&name.expr).clone(), program.span)?))
    }

    /// What the RETURNING phrase of a CALL does with `value`.
    pub(super) fn store_result(&mut self, result: &Expression, value: Expr) -> Checked<Option<Stmt>> {
        Ok(match result.kind {
            ast::ExpressionKind::Literal(ast::Literal::Null) => None,
            ast::ExpressionKind::AddressOf(_) => {
                Some(Stmt::run(Expr::Handle(self.based(result)?).method("bind", [value])))
            }
            _ => Some(Stmt::store(self.receiver(result)?, value)),
        })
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
        if let Some(block) = self.built_in_routine(program, using, returning, nested)? {
            return Ok(block);
        }
        let (mut arguments, mut passing) = (Vec::new(), Passing::Reference);
        for argument in using {
            passing = argument.passing.unwrap_or(passing);
            let operand = argument.item.as_ref().map(|item| self.operand(item)).transpose()?;
            let by_value = operand.as_ref().filter(|_| passing == Passing::Value).map(|operand| operand.class);
            arguments.push(match operand.map(|operand| self.passed(operand)) {
                Some(address) if by_value == Some(Class::Pointer) => Argument::Pointer(address),
                Some(_) if by_value == Some(Class::Zero) => Argument::Value(Expr::Integer(0)),
                Some(number) if by_value.is_some_and(Class::is_numeric) => Argument::Value(number),
                None => Argument::Omitted,
                Some(Expr::Read(place)) if passing == Passing::Reference => Argument::Reference(self.lent(place)),
                Some(value) => Argument::Content(value),
            });
        }
        let handlers = nested.handlers(&[Event::Exception, Event::Overflow]);
        let (mut before, mut on_success) = (Vec::new(), Vec::new());
        if let Some(result) = returning {
            // The result goes to the item, and RETURN-CODE stays as it was.
            let code = self.return_code(nested.span)?;
            on_success.extend(self.store_result(result, Expr::call("linkage::result", []))?);
            if !matches!(&on_success[..], [Stmt { kind: Kind::Move(Expr::Receiver(to), _), .. }] if *to == code) {
                let (keep, kept) = self.keep_return_code(&code, &mut arguments, nested.span);
                before.push(keep);
                on_success.push(Stmt::store(code, kept));
            }
        }
        on_success.extend(handlers.not_on.unwrap_or_default());
        let callee = self.callee(program)?;
        if let Some(routine) = terminal::routine(&callee, &arguments, nested.span)? {
            self.require_ascii(nested.span)?;
            let done = Stmt::store(self.return_code(nested.span)?, Expr::Integer(0));
            return Ok([before, routine, vec![done], on_success].concat());
        }
        let exists = match &callee {
            Callee::Named(name) => Expr::call("Program::exists", [Expr::Path("find"), name.clone()]),
            Callee::Program(_) | Callee::Service(_) => Expr::Bool(true),
        };
        let called = [before, vec![Kind::Call(Call::new(callee, arguments)).into()], on_success].concat();
        Ok(match handlers.on {
            Some(on_exception) => vec![Stmt::branch(exists, called, on_exception)],
            None => called,
        })
    }

    /// What keeps RETURN-CODE through a call, and what it is afterwards. If it is an argument, the callee may change it.
    fn keep_return_code(&mut self, code: &Place, arguments: &mut [Argument], span: Span) -> (Stmt, Expr) {
        let lent = Argument::Reference(Expr::Lend(code.clone()));
        let Some(field) = self.data[code.item].field.clone().filter(|_| arguments.contains(&lent)) else {
            return (Stmt::bind(Call::OWN_CODE, code.read()), Expr::Local(Call::OWN_CODE));
        };
        let name = Name::new("RETURN-CODE argument", span);
        let copy = Place::whole(self.add_implied(&name, Home::WorkingStorage, field, None, false));
        for argument in arguments.iter_mut().filter(|argument| **argument == lent) {
            *argument = Argument::Reference(Expr::Lend(copy.clone()));
        }
        (Stmt::store(copy.clone(), code.read()), copy.read())
    }
}
