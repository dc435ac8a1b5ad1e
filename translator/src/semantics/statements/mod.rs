//! From each statement to the operations that it stands for.

mod arithmetic;
mod calls;
mod console;
mod control;
mod evaluate;
mod exhibit;
mod files;
mod later;
mod markup;
mod moves;
mod older;
mod routines;
mod screens;
mod search;
mod sort;
mod sort_return;
mod strings;
mod system;
mod terminal;
mod zero_divisor;

pub(super) use files::Outcome;

use super::{Checked, Checker, unsupported};
use crate::model::{self, Block, Expr, Kind, Place, Stmt};
use cobol_syntax::Span;
use cobol_syntax::ast::{ControlVerb, DataVerb, Event, Phrase, Range, Statement, Verb};

/// The statements inside a statement, already checked.
struct Nested<'s> {
    span: Span,
    body: Block,
    /// Each phrase, its statements, and whether it has any.
    phrases: Vec<(&'s Phrase, Block, bool)>,
}

struct When<'s> {
    selections: &'s [Option<Range>],
    body: Block,
    has_statements: bool,
}

/// What runs when an event happens, and when it does not.
#[derive(Default)]
struct Handlers {
    on: Option<Block>,
    not_on: Option<Block>,
}

impl<'s> Nested<'s> {
    fn take(&mut self, is_wanted: impl Fn(&Phrase) -> bool) -> Option<Block> {
        let at = self.phrases.iter().position(|(phrase, ..)| is_wanted(phrase))?;
        Some(self.phrases.remove(at).1)
    }

    fn handlers(&mut self, events: &[Event]) -> Handlers {
        Handlers {
            on: self.take(|phrase| matches!(phrase, Phrase::On(event) if events.contains(event))),
            not_on: self.take(|phrase| matches!(phrase, Phrase::NotOn(event) if events.contains(event))),
        }
    }

    fn whens(&mut self) -> Vec<When<'s>> {
        let whens = self.phrases.extract_if(.., |(phrase, ..)| matches!(phrase, Phrase::When(_)));
        let when = |(phrase, body, has_statements): (&'s Phrase, Block, bool)| match phrase {
            Phrase::When(selections) => Some(When { selections, body, has_statements }),
            _ => None,
        };
        whens.filter_map(when).collect()
    }
}

impl Handlers {
    fn is_empty(&self) -> bool {
        self.on.is_none() && self.not_on.is_none()
    }

    fn branch(self, happened: Expr) -> Stmt {
        Stmt::branch(happened, self.on.unwrap_or_default(), self.not_on.unwrap_or_default())
    }
}

/// An `if` with an `else if` for each further case.
pub(super) fn cases(cases: Vec<(Expr, Block)>, otherwise: Block) -> Block {
    cases.into_iter().rfold(otherwise, |otherwise, (condition, then)| vec![Stmt::branch(condition, then, otherwise)])
}

impl Checker<'_> {
    pub(super) fn block(&mut self, statements: &[Statement]) -> Block {
        let mut block = Vec::new();
        for statement in statements {
            if !statement.comments.is_empty() {
                block.push(Kind::Comment(statement.comments.clone()).into());
            }
            let outcome = self.statement(statement);
            block.extend(model::located(self.report(outcome).unwrap_or_default(), statement.span));
        }
        block
    }

    fn statement(&mut self, statement: &Statement) -> Checked<Block> {
        let is_inline = matches!(statement.verb, Verb::Control(ControlVerb::Perform(None, _)) | Verb::Invalid);
        if is_inline {
            let labels = (self.procedures.label("perform"), self.procedures.label("cycle"));
            self.procedures.performs.push(labels);
        }
        let body = self.block(&statement.body);
        let phrases = statement
            .phrases
            .iter()
            .map(|(phrase, statements)| (phrase, self.block(statements), !statements.is_empty()))
            .collect();
        let labels = self.procedures.performs.pop_if(|_| is_inline);
        let mut nested = Nested { span: statement.span, body, phrases };
        if let Some(block) = self.as_system_verb(&statement.verb, &nested)? {
            return Ok(block);
        }
        if let Some(block) = self.as_older_verb(&statement.verb, &nested)? {
            return Ok(block);
        }
        self.begin_tracing(statement.span);
        self.note_in_phrases(&statement.verb, &mut nested.phrases);
        let mut block = match &statement.verb {
            Verb::Data(
                verb @ (DataVerb::Inspect { .. }
                | DataVerb::Convert { .. }
                | DataVerb::String { .. }
                | DataVerb::Unstring { .. }),
            ) => self.string_verb(verb, &mut nested)?,
            Verb::Data(verb) => self.data_verb(verb, statement.span)?,
            Verb::System(verb) => self.system_verb(verb, statement.span)?,
            Verb::Arithmetic(verb) if self.dialect.verbs.zero_divisor_gives_zero => {
                self.guarded_arithmetic(verb, &mut nested)?
            }
            Verb::Arithmetic(verb) => self.arithmetic_verb(verb, &mut nested)?,
            Verb::Control(verb) => self.control_verb(verb, &mut nested, labels)?,
            Verb::Program(verb) => self.program_verb(verb, &mut nested)?,
            Verb::Console(verb) if let Some(verb) = self.as_screen_verb(verb) => {
                self.screen_verb(&verb, &mut nested)?
            }
            Verb::Screen(verb) => self.screen_verb(verb, &mut nested)?,
            Verb::Console(verb) => self.console_verb(verb, &mut nested)?,
            Verb::File(verb) => self.file_verb(verb, &mut nested)?,
            Verb::Older(verb) => self.older_verb(verb, statement.span)?,
            Verb::Later(verb) => self.later_verb(verb, &mut nested)?,
            Verb::Sort(sort) => self.sort(sort)?,
            Verb::Report(verb) => self.report_verb(verb, statement.span)?,
            Verb::Message(verb) => {
                let Handlers { on, not_on } = nested.handlers(&[Event::NoData]);
                self.message_verb(verb, on, not_on)?
            }
            Verb::Exec { language, .. } => return unsupported(statement.span, format_args!("EXEC {language}")),
            Verb::Invalid => return Ok(Vec::new()),
        };
        self.note_size_errors(&statement.verb, &mut block);
        super::require(
            nested.phrases.is_empty(),
            statement.span,
            "this statement has a conditional phrase that it cannot take",
        )?;
        Ok(self.traced(statement, block))
    }

    /// Whether storing into `changed` can change the value of `expr`.
    fn depends_on(&self, expr: &Expr, changed: &Place) -> bool {
        expr.any(|expr| expr.access().is_some_and(|(place, _)| self.data.may_overlap(place.item, changed.item)))
    }

    /// Puts a value in a local, so that it can be used again after what it was made of has changed.
    fn keep(&self, name: &'static str, value: Expr, block: &mut Block) -> Expr {
        let (value, is_copy) = match &value {
            Expr::Read(place) if !place.is_slice() => (value, true),
            Expr::Read(_) | Expr::Method(_, "slice" | "slice_from" | "as_group" | "contents", _) => {
                (value.method("copied", []), false)
            }
            _ if value.is_count() => (value.method("value", []), false),
            _ => (value, false),
        };
        block.push(Stmt::bind(name, value));
        if is_copy { Expr::Local(name) } else { Expr::Local(name).borrowed() }
    }
}
