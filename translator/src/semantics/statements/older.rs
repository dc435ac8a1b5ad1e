//! The statements of COBOL-68 that later standards dropped, and those whose meaning they changed.

use super::Nested;
use crate::model::{Block, Expr, Kind, Paragraph, Stmt};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_picture::Usage;
use cobol_syntax::ast::{
    AcceptSource, Argument, ConsoleVerb, ControlVerb, Examine, Expression, ExpressionKind, FileVerb, Literal, Name,
    OlderVerb, ProgramVerb, Reach, Verb,
};
use cobol_syntax::{Departure, Span};

impl Checker<'_> {
    pub(super) fn older_verb(&mut self, verb: &OlderVerb, span: Span) -> Checked<Block> {
        let has_examine = self.dialect.verbs.has_older_verbs || self.dialect.source.has(Departure::OldVerbs);
        match verb {
            OlderVerb::Examine(examine) if has_examine => self.examine(examine, span),
            // It only lets the disc's arm move ahead of time.
            OlderVerb::Seek(name) if self.dialect.verbs.designates_files => self.data_file(name).map(|_| Vec::new()),
            _ => fail(span, "this dialect does not have this statement"),
        }
    }

    /// A statement that has the syntax of a standard one, if the dialect gives it an older meaning.
    pub(super) fn as_older_verb(&mut self, verb: &Verb, nested: &Nested<'_>) -> Checked<Option<Block>> {
        let rules = &self.dialect.verbs;
        Ok(Some(match verb {
            _ if !nested.phrases.is_empty() => return Ok(None),
            Verb::Console(ConsoleVerb::Accept { into, from }) if rules.console_is_cards => {
                let function = match from {
                    None => "accept_cards",
                    Some(AcceptSource::Named(name)) if self.device(name) == "SYSIN" => "accept_cards",
                    Some(AcceptSource::Named(name)) if self.device(name) == "CONSOLE" => "accept_reply",
                    Some(_) => return Ok(None),
                };
                vec![Stmt::run(Expr::call(function, [Expr::Lend(self.receiver(into)?)]))]
            }
            Verb::Program(ProgramVerb::Pause(message)) if rules.console_is_cards => {
                vec![Stmt::run(Expr::Macro("display_error", vec![self.displayed(message)?]))]
            }
            Verb::Program(ProgramVerb::Call { program, using, returning: None }) => {
                return self.library_call(program, using);
            }
            Verb::Control(ControlVerb::GoTo { targets, depending: None }) => match &targets[..] {
                [target] if rules.designates_files && target.name.text == "MORE-LABELS" => {
                    self.more_labels(nested.span)?
                }
                [] if rules.bare_go_to_aborts => {
                    let body =
                        vec![Stmt::abort("a GO TO with no target was reached before any ALTER"), Kind::StopRun.into()];
                    let (body, name) = (crate::model::located(body, nested.span), Some("UNALTERED".to_owned()));
                    let extent = (nested.span, nested.span);
                    vec![
                        Kind::GoTo(self.procedures.add_implied(Paragraph {
                            name,
                            body,
                            extent,
                            ..Paragraph::default()
                        }))
                        .into(),
                    ]
                }
                _ => return Ok(None),
            },
            // No phrase of CLOSE has any effect.
            Verb::File(FileVerb::Close(files)) if rules.designates_files => {
                files.iter().map(|(name, _)| self.simple(name, "close")).collect::<Checked<Vec<_>>>()?.concat()
            }
            _ => return Ok(None),
        }))
    }

    /// A CALL of a procedure that comes with the compiler, or of the program itself.
    fn library_call(&mut self, program: &Expression, using: &[Argument]) -> Checked<Option<Block>> {
        let ExpressionKind::Literal(Literal::Text(name)) = &program.kind else { return Ok(None) };
        let (rules, span) = (self.dialect, program.span);
        if !rules.verbs.designates_files && !rules.calls.refuses_recursion {
            return Ok(None);
        }
        let Expr::Text(name) = self.called_name(Expr::Text(name.clone()), span)? else { return Ok(None) };
        let items: Vec<_> = using.iter().filter_map(|argument| argument.item.as_ref()).collect();
        let (file, method, wait, code) = match (&name[..], &items[..]) {
            (name, _) if rules.calls.refuses_recursion && name == self.program_names(false).1.as_bytes() => {
                return Ok(Some(vec![Stmt::abort("a program may not call itself")]));
            }
            _ if !rules.verbs.designates_files => return Ok(None),
            (b"COBOLTRAP", []) => return Ok(Some(Vec::new())),
            (b"COBOLLOCK", [file, wait, code]) => (file, "lock", Some(self.integer(wait)?), code),
            (b"COBOLUNLOCK", [file, code]) => (file, "release_lock", None, code),
            (b"COBOLLOCK", _) => {
                return fail(span, "COBOLLOCK takes a file, whether to wait, and an item for its result");
            }
            (b"COBOLUNLOCK", _) => return fail(span, "COBOLUNLOCK takes a file, and an item for its result"),
            _ => return Ok(None),
        };
        let Some(file) = file.as_reference() else { return fail(file.span, "expected the name of a file") };
        let outcome = Expr::File(self.data_file(&file.name.name)?).method(method, Vec::from_iter(wait));
        let place = self.variable(code)?;
        require(self.class_of(&place).is_numeric(), code.span, "expected a numeric item here")?;
        Ok(Some(vec![Stmt::bind("outcome", outcome), Stmt::store(place, Expr::Local("outcome"))]))
    }

    fn one_character(&mut self, literal: &Expression) -> Checked<Expr> {
        let character = self.characters(literal)?;
        require(!matches!(&character, Expr::Text(text) if text.len() != 1), literal.span, "expected one character")?;
        Ok(character)
    }

    fn examine(&mut self, examine: &Examine, span: Span) -> Checked<Block> {
        let subject = self.variable(&examine.subject)?;
        let is_display = self.data[subject.item].field.as_ref().is_none_or(|field| field.usage == Usage::Display);
        require(is_display, examine.subject.span, "EXAMINE needs an item of USAGE DISPLAY")?;
        let character = [self.one_character(&examine.character)?];
        let pattern = match examine.reach {
            Reach::Characters => Expr::call("characters", []).method("before", character),
            Reach::Leading => Expr::call("leading", character),
            Reach::First if examine.tallies => return fail(span, "TALLYING takes ALL, LEADING or UNTIL FIRST"),
            Reach::First => Expr::call("first", character),
            _ => Expr::call("all", character),
        };
        let (mut block, mut tally) = (Vec::new(), None);
        if examine.tallies {
            let register = self.unsubscripted(&Name::new("TALLY", span).into())?;
            let mut count = subject.read().method("count_of", [pattern.clone()]);
            // TALLY may be the subject's own subscript, and so must change last.
            if examine.by.is_some() && self.depends_on(&subject.read(), &register) {
                count = self.keep("count", count, &mut block);
                tally = Some(Stmt::store(register, count));
            } else {
                block.push(Stmt::store(register, count));
            }
        }
        if let Some(by) = &examine.by {
            let patterns = Expr::Array(vec![pattern.method("by", [self.one_character(by)?])]);
            block.push(Stmt::run(Expr::Receiver(subject).method("replace", [patterns])));
        }
        Ok(block.into_iter().chain(tally).collect())
    }
}
