//! DISPLAY and ACCEPT on the screen.

use super::Nested;
use crate::dialect::Start;
use crate::model::{self, Block, Expr, Stmt};
use crate::semantics::screens::clauses::Description;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{
    AcceptSource, ConsoleVerb, Event, Expression, ExpressionKind, Name, Phrase, Relation, ScreenClause, ScreenClauses,
    ScreenFact, ScreenVerb, Step,
};

/// An operand, if there is one, with the phrases that are about it.
#[derive(Default)]
struct Part<'s> {
    operand: Option<&'s Expression>,
    phrases: Vec<&'s (Span, ScreenClause)>,
}

/// What the phrases of a part say.
#[derive(Default)]
struct Placed {
    /// The field, if they give a position.
    start: Option<Expr>,
    field: Description,
    colors: Option<Expr>,
}

fn status() -> Expr {
    Expr::call("screens::status", [])
}

fn at(line: Expr, column: Expr) -> Expr {
    match (line, column) {
        (Expr::Integer(0), Expr::Integer(1)) => Expr::call("screens::next_line", []),
        (line, column) => Expr::call("screens::at", [line, column]),
    }
}

/// The field just after the last one.
fn onward() -> Expr {
    at(Expr::Integer(0), Expr::Integer(0))
}

impl Checker<'_> {
    /// A DISPLAY or ACCEPT with no phrase, if it uses the screen all the same.
    pub(super) fn as_screen_verb(&self, verb: &ConsoleVerb) -> Option<ScreenVerb> {
        let rules = &self.dialect.screens;
        let is_screen = |device: Option<&Name>, is_default: bool, operands: &[Expression]| match device {
            Some(device) => self.device(device) == "CRT",
            None => {
                is_default
                    || self.settings.screen.is_console
                    || operands.iter().any(|operand| self.screen_named(operand).is_some())
            }
        };
        match verb {
            ConsoleVerb::Display { operands, upon, .. }
                if is_screen(upon.as_ref(), rules.is_default_device, operands) =>
            {
                Some(ScreenVerb::Display(ScreenClause::list(operands.clone(), None)))
            }
            ConsoleVerb::Accept { into, from: from @ (None | Some(AcceptSource::Named(_))) } => {
                let device = if let Some(AcceptSource::Named(device)) = from { Some(device) } else { None };
                is_screen(device, rules.reads_characters, std::slice::from_ref(into))
                    .then(|| ScreenVerb::Accept(ScreenClause::list([into.clone()], None)))
            }
            _ => None,
        }
    }

    pub(super) fn screen_verb(&mut self, verb: &ScreenVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        self.require_ascii(nested.span)?;
        self.screens.is_used = true;
        let handlers = nested.handlers(&[Event::Exception]);
        let is_code = |(phrase, ..): &mut (&Phrase, Block, bool)| matches!(phrase, Phrase::ExceptionItem(_));
        let code = nested.phrases.extract_if(.., is_code).next();
        let (mut block, is_input) = match verb {
            ScreenVerb::Display(words) => (self.screen_display(words)?, false),
            ScreenVerb::Accept(words) => (self.screen_accept(words, code.is_some())?, true),
            ScreenVerb::Wait(phrases) => {
                let Placed { start, field, .. } = self.placed(
                    &Part { operand: None, phrases: phrases.iter().collect() },
                    true,
                    Description::default(),
                )?;
                let start = start.unwrap_or_else(|| self.first_field());
                let start = if field.actions.is_empty() { start } else { field.actions.on(field.style.on(start)) };
                (vec![Stmt::run(field.input.only(&["auto", "timeout"]).on(start).method("wait", []))], true)
            }
            ScreenVerb::Ask { into, fact } => {
                let value = match fact {
                    ScreenFact::Lines => Expr::call("screens::lines", []),
                    ScreenFact::Columns => Expr::call("screens::columns", []),
                    ScreenFact::Status => status(),
                };
                (vec![Stmt::store(self.receiver(into)?, value)], false)
            }
        };
        if !is_input {
            return Ok([
                block,
                model::comments_of(&handlers.on.unwrap_or_default()),
                handlers.not_on.unwrap_or_default(),
            ]
            .concat());
        }
        let settings = self.settings.screen.clone();
        block.extend(settings.status.map(|item| Stmt::store(item, status())));
        block.extend(settings.cursor.map(|item| Stmt::run(Expr::call("screens::store_cursor", [Expr::Lend(item)]))));
        let mut handlers = handlers;
        if let Some((Phrase::ExceptionItem(item), ..)) = code {
            require(self.dialect.screens.reads_characters, item.span, "expected a statement after ON EXCEPTION")?;
            handlers.on.get_or_insert_default().insert(0, Stmt::store(self.receiver(item)?, status()));
        }
        if !handlers.is_empty() {
            block.push(handlers.branch(Expr::Compare(
                Box::new(status()),
                Relation::NotEqual,
                Box::new(Expr::Integer(0)),
            )));
        }
        Ok(block)
    }

    fn parts<'s>(&self, words: &'s ScreenClauses) -> Checked<Vec<Part<'s>>> {
        let (leads, mut parts) = (self.dialect.screens.phrases_lead, Vec::<Part<'s>>::new());
        for word in words {
            match (&word.1, parts.last_mut()) {
                (ScreenClause::Device(device), _) => {
                    require(
                        ["CRT", "CONSOLE"].contains(&&*self.device(device)),
                        word.0,
                        "only the CRT has positions and attributes",
                    )?;
                }
                (ScreenClause::Operand(operand), Some(part @ Part { operand: None, .. })) => {
                    part.operand = Some(operand)
                }
                (ScreenClause::Operand(operand), _) => parts.push(Part { operand: Some(operand), phrases: Vec::new() }),
                (_, Some(part)) if part.operand.is_none() || !leads => part.phrases.push(word),
                _ => parts.push(Part { operand: None, phrases: vec![word] }),
            }
        }
        Ok(parts)
    }

    fn first_field(&self) -> Expr {
        let name = match self.dialect.screens.start {
            Start::Cursor => "screens::here",
            Start::NextLine => "screens::next_line",
            Start::TopLeft => "screens::home",
        };
        Expr::call(name, [])
    }

    fn position(&mut self, position: &Expression) -> Checked<Expr> {
        let operand = self.operand(position)?;
        let Expr::Integer(number) = operand.expr else {
            return Ok(Expr::call("screens::at_position", [operand.into_text().expr]));
        };
        require((0..1_000_000).contains(&number), position.span, "a position is written `llcc` or `lllccc`")?;
        let base = if operand.written.is_some_and(|digits| digits.len() > 4) { 1000 } else { 100 };
        Ok(at(Expr::Integer(number / base), Expr::Integer(number % base)))
    }

    fn placed(&mut self, part: &Part<'_>, is_first: bool, field: Description) -> Checked<Placed> {
        let (mut placed, mut line, mut column) = (Placed { field, ..Placed::default() }, None, None);
        for (span, phrase) in &part.phrases {
            match phrase {
                ScreenClause::At(position) => placed.start = Some(self.position(position)?),
                ScreenClause::Line(Step::To(place)) => line = Some(self.integer(place)?),
                ScreenClause::Column(Step::To(place)) => column = Some(self.integer(place)?),
                ScreenClause::Colors(letters) if self.dialect.screens.colors.is_some() => {
                    placed.colors = Some(self.characters(letters)?)
                }
                other => self.describe_field(&mut placed.field, *span, other)?,
            }
        }
        if line.is_some() || column.is_some() {
            let is_relative = self.dialect.screens.start == Start::NextLine;
            let (usual_line, usual_column) = (i64::from(!is_relative), i64::from(is_first || !is_relative));
            placed.start =
                Some(at(line.unwrap_or(Expr::Integer(usual_line)), column.unwrap_or(Expr::Integer(usual_column))));
        }
        Ok(placed)
    }

    fn screen_display(&mut self, words: &ScreenClauses) -> Checked<Block> {
        let mut block = Vec::new();
        // The calls so far of the statement that is being built. It gives the field after the last that it shows.
        let mut chain: Option<Expr> = None;
        for (number, part) in self.parts(words)?.iter().enumerate() {
            let Placed { start, field, colors } = self.placed(part, number == 0, Description::default())?;
            let screen = part.operand.and_then(|operand| self.screen_named(operand));
            if start.is_some() || colors.is_some() || screen.is_some() {
                block.extend(chain.take().map(Stmt::run));
            }
            block.extend(colors.map(|letters| Stmt::run(Expr::call("screens::set_colors", [letters]))));
            if let Some(screen) = screen {
                block.extend(self.before_form(&field, part));
                match start {
                    Some(corner) => block.push(self.pass_over(screen, corner.method("display_form", []))),
                    None => block.extend(self.list_fields(screen)),
                }
                continue;
            }
            let has_position = start.is_some();
            if part.operand.is_none() && !has_position && field.actions.is_empty() {
                continue;
            }
            let start =
                start.or(chain.take()).unwrap_or_else(|| if number == 0 { self.first_field() } else { onward() });
            let start = field.actions.on(field.style.on(start));
            let show = if self.dialect.screens.edits_numbers { "show_edited" } else { "show" };
            chain = Some(match part.operand.map(|operand| self.displayed(operand)).transpose()? {
                None if !has_position => start,
                None | Some(Expr::Path("LOW_VALUES")) => start.method("move_cursor", []),
                Some(text @ Expr::Text(_)) => field.shape.on(start).method("show", [text]),
                Some(value) => field.shape.on(start).method(show, [value]),
            });
        }
        block.extend(chain.map(Stmt::run));
        Ok(block)
    }

    /// The erasing and the bell of a statement whose operand is a screen. Its fields keep their own attributes.
    fn before_form(&mut self, field: &Description, part: &Part<'_>) -> Option<Stmt> {
        if let Some((span, _)) = part.phrases.first().filter(|_| !field.style.is_empty() && field.actions.is_empty()) {
            self.diagnostics.push(cobol_syntax::Diagnostic::warning(
                *span,
                "colours and attributes here do not change a screen's fields",
            ));
        }
        (!field.actions.is_empty())
            .then(|| Stmt::run(field.actions.on(field.style.on(Expr::call("screens::home", [])))))
    }

    fn screen_accept(&mut self, words: &ScreenClauses, takes_code: bool) -> Checked<Block> {
        let reads_characters = self.dialect.screens.reads_characters;
        let words = with_prompts(words);
        let (parts, mut block) = (self.parts(&words)?, Vec::new());
        for (number, part) in parts.iter().enumerate() {
            let Some(operand) = part.operand else { return fail(part.phrases[0].0, "expected an item to accept") };
            require(number == 0 || reads_characters, operand.span, "ACCEPT takes one item in this dialect")?;
            let mut usual = Description::default();
            if reads_characters {
                usual.actions.set("bell", []);
                usual.input.set("auto", []);
            }
            let Placed { start, mut field, .. } = self.placed(part, number == 0, usual)?;
            if takes_code && number + 1 == parts.len() {
                field.input.set("exceptions", []);
            }
            if let Some(cursor) = &self.settings.screen.cursor {
                field.input.set("cursor", [cursor.read()]);
            }
            if let Some(screen) = self.screen_named(operand) {
                block.extend(self.before_form(&field, part));
                let corner = start.unwrap_or_else(|| Expr::call("screens::home", []));
                block.push(self.pass_over(screen, field.input.on(corner).method("accept_form", [])));
                continue;
            }
            let start = start.unwrap_or_else(|| if number == 0 { self.first_field() } else { onward() });
            let start = field.input.on(field.shape.on(field.actions.on(field.style.on(start))));
            let item = Expr::Lend(self.receiver(operand)?);
            block.push(Stmt::run(start.method(if reads_characters { "read" } else { "accept" }, [item])));
        }
        Ok(block)
    }
}

/// The words of an ACCEPT, with each literal that follows PROMPT as that phrase's character.
fn with_prompts(words: &ScreenClauses) -> ScreenClauses {
    let mut joined = ScreenClauses::new();
    for word in words {
        match (&word.1, joined.last_mut()) {
            (
                ScreenClause::Operand(literal @ Expression { kind: ExpressionKind::Literal(_), .. }),
                Some((_, ScreenClause::Prompt(character @ None))),
            ) => {
                *character = Some(literal.clone());
            }
            _ => joined.push(word.clone()),
        }
    }
    joined
}
