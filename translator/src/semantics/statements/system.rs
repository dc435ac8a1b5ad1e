//! The statements that some dialects have for the operating system and for letter case.

use super::Nested;
use crate::model::{Block, Expr, Kind, Place, Stmt};
use crate::semantics::operands::{Class, Operand};
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{AcceptSource, ConsoleVerb, DataVerb, Expression, FileVerb, LetterCase, SystemVerb, Verb};

impl Checker<'_> {
    pub(super) fn system_verb(&mut self, verb: &SystemVerb, span: Span) -> Checked<Block> {
        let is_known = self.dialect.verbs.has_system_verbs || matches!(verb, SystemVerb::WaitForKey);
        require(is_known, span, "this dialect does not have this form of the statement")?;
        Ok(vec![match verb {
            SystemVerb::WaitForKey => Stmt::run(Expr::call("system::wait_for_key", [])),
            SystemVerb::NextPath(into) => Stmt::store(self.path_item(into)?, Expr::call("system::next_path", [])),
            SystemVerb::SetDate(date) => {
                let date = self.operand(date)?;
                require(self.reads_date(&date), date.span, "expected an item of USAGE DATE")?;
                Stmt::run(Expr::call("dates::set_today", [date.expr]))
            }
            SystemVerb::ChangeCase { subject, case, region } => {
                let case = Expr::Path(match case {
                    LetterCase::Upper => "Case::Upper",
                    LetterCase::Lower => "Case::Lower",
                    LetterCase::Initials => "Case::Initials",
                });
                let region = region.iter().try_fold(Expr::call("characters", []), |all, end| self.bounded(all, end))?;
                Stmt::run(Expr::Receiver(self.variable(subject)?).method("change_case", [case, region]))
            }
        }])
    }

    /// A statement that has the syntax of a standard one, if it is one of the system's.
    pub(super) fn as_system_verb(&mut self, verb: &Verb, nested: &Nested<'_>) -> Checked<Option<Block>> {
        if !self.dialect.verbs.has_system_verbs || !nested.phrases.is_empty() {
            return Ok(None);
        }
        let is_file = |checker: &Self, path: &Expression| {
            matches!(path.as_reference().and_then(|path| checker.find(&path.name)), Some(Symbol::File(_)))
        };
        Ok(match verb {
            Verb::Console(ConsoleVerb::Accept { into, from: Some(from) }) => {
                self.accept_from_system(into, from)?.map(|stmt| vec![stmt])
            }
            Verb::File(FileVerb::DeleteFiles(paths)) if !paths.iter().any(|path| is_file(self, path)) => {
                let delete = |path| Ok(Kind::Do(Expr::call("system::delete_file", [self.characters(path)?])).into());
                Some(paths.iter().map(delete).collect::<Checked<_>>()?)
            }
            Verb::Data(DataVerb::Set { targets, value }) if self.sets_directory(targets, value) => {
                Some(vec![Stmt::run(Expr::call("system::set_directory", [self.characters(value)?]))])
            }
            _ => None,
        })
    }

    /// DIRECTORY may also be the name of an index, a number or a condition, which SET sets as usual.
    fn sets_directory(&mut self, targets: &[Expression], value: &Expression) -> bool {
        matches!(targets, [target] if target.as_reference().is_some_and(|target| target.name.name.text == "DIRECTORY"))
            && self
                .operand(value)
                .is_ok_and(|path| matches!(path.class, Class::Text | Class::Group | Class::Alphabetic))
    }

    fn path_item(&mut self, item: &Expression) -> Checked<Place> {
        let place = self.receiver(item)?;
        match self.class_of(&place) {
            Class::Text | Class::Group => Ok(place),
            _ => fail(item.span, "expected an alphanumeric item for the path"),
        }
    }

    fn accept_from_system(&mut self, into: &Expression, from: &AcceptSource) -> Checked<Option<Stmt>> {
        let (place, today) = (self.receiver(into)?, Expr::call("dates::today", []));
        let value = match from {
            AcceptSource::Date { .. } if self.is_date(&place) => today,
            AcceptSource::Date { .. } => Expr::call("clock::full_date", []),
            _ if self.is_date(&place) && !matches!(from, AcceptSource::Named(name) if name.text == "PARAMETERS") => {
                return fail(into.span, "an item of USAGE DATE is accepted only from DATE or PARAMETERS");
            }
            AcceptSource::DayOfWeek => Expr::call("dates::weekday", [today]),
            AcceptSource::Named(name) if name.text == "FILE-ID" => {
                Expr::call("system::first_path", [self.path_item(into)?.read()])
            }
            AcceptSource::Named(name) if name.text == "PARAMETERS" => {
                let parameter = Operand::new(Expr::call("system::next_parameter", []), Class::Text, into.span);
                return self.move_to(parameter, place).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(Stmt::store(place, value)))
    }
}
