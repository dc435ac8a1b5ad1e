//! From the clauses of a field to the calls on the runtime's builder.

use crate::model::Expr;
use crate::semantics::{Checked, Checker, fail};
use cobol_syntax::Span;
use cobol_syntax::ast::{Expression, ScreenClause, ScreenFlag};

const COLORS: [&str; 8] = [
    "screens::BLACK",
    "screens::BLUE",
    "screens::GREEN",
    "screens::CYAN",
    "screens::RED",
    "screens::MAGENTA",
    "screens::YELLOW",
    "screens::WHITE",
];

/// Calls on a builder, with at most one of each name.
#[derive(Clone, Default, PartialEq)]
pub struct Steps(Vec<(&'static str, Vec<Expr>)>);

impl Steps {
    pub fn set(&mut self, name: &'static str, arguments: impl Into<Vec<Expr>>) {
        self.remove(name);
        self.0.push((name, arguments.into()));
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(other, _)| *other != name);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn on(&self, field: Expr) -> Expr {
        self.0.iter().fold(field, |field, (name, arguments)| field.method(name, arguments.clone()))
    }

    pub fn only(&self, names: &[&str]) -> Self {
        Self(self.0.iter().filter(|(name, _)| names.contains(name)).cloned().collect())
    }

    /// The steps that `earlier` does not have.
    pub fn beyond(&self, earlier: &Self) -> Self {
        Self(self.0.iter().filter(|step| !earlier.0.contains(step)).cloned().collect())
    }
}

#[derive(Clone, Default)]
pub struct Description {
    /// Colours and attributes. A group hands these down.
    pub style: Steps,
    /// How it is typed in. A group hands these down too.
    pub input: Steps,
    /// Its picture and size.
    pub shape: Steps,
    /// What happens before it is shown.
    pub actions: Steps,
}

impl Checker<'_> {
    fn color(&mut self, color: &Expression) -> Checked<Expr> {
        Ok(match self.integer(color)? {
            Expr::Integer(number @ 0..8) => Expr::Path(COLORS[number as usize]),
            other => other,
        })
    }

    /// Adds a clause that screen entries and statements have in common.
    pub(in crate::semantics) fn describe_field(
        &mut self,
        field: &mut Description,
        span: Span,
        clause: &ScreenClause,
    ) -> Checked {
        match clause {
            ScreenClause::Foreground(color) => field.style.set("foreground", [self.color(color)?]),
            ScreenClause::Background(color) => field.style.set("background", [self.color(color)?]),
            ScreenClause::Prompt(None) => field.input.set("prompt", [Expr::text("_")]),
            ScreenClause::Prompt(Some(character)) => field.input.set("prompt", [self.characters(character)?]),
            ScreenClause::Timeout(time) => field.input.set("timeout", [self.integer(time)?]),
            ScreenClause::Size(size) => match (self.integer(size)?, self.dialect.screens.max_size) {
                (Expr::Integer(0), _) => {}
                (Expr::Integer(size), most) => field.shape.set("size", [Expr::Integer(size.min(most.unwrap_or(size)))]),
                (size, most) => {
                    field.shape.set("size", [size]);
                    most.into_iter().for_each(|most| field.shape.set("at_most", [Expr::Integer(most)]));
                }
            },
            // There is one terminal.
            ScreenClause::Unit(station) => drop(self.integer(station)?),
            ScreenClause::Flag(flag) => return self.describe_flag(field, span, *flag),
            _ => return fail(span, "this phrase has no meaning here, in this dialect"),
        }
        Ok(())
    }

    fn describe_flag(&self, field: &mut Description, span: Span, flag: ScreenFlag) -> Checked {
        let rules = &self.dialect.screens;
        let Description { style, input, actions, .. } = field;
        let (steps, name, opposite) = match flag {
            ScreenFlag::Documentary => return Ok(()),
            ScreenFlag::High if rules.is_monochrome => (style, None, "lowlight"),
            ScreenFlag::Erase if rules.is_monochrome => (actions, Some("blank_screen"), ""),
            ScreenFlag::BlankScreen => (actions, Some("blank_screen"), ""),
            ScreenFlag::BlankLine => (actions, Some("blank_line"), ""),
            ScreenFlag::EraseLine => (actions, Some("erase_eol"), ""),
            ScreenFlag::Erase | ScreenFlag::EraseScreen => (actions, Some("erase_eos"), ""),
            ScreenFlag::Bell => (actions, Some("bell"), ""),
            ScreenFlag::NoBell => (actions, None, "bell"),
            ScreenFlag::High | ScreenFlag::Highlight => (style, Some("highlight"), "lowlight"),
            ScreenFlag::Lowlight => (style, Some("lowlight"), "highlight"),
            ScreenFlag::Reverse => (style, Some("reverse"), ""),
            ScreenFlag::Underline => (style, Some("underline"), ""),
            ScreenFlag::Overline => (style, Some("overline"), ""),
            ScreenFlag::Blink => (style, Some("blink"), ""),
            ScreenFlag::Auto => (input, Some("auto"), ""),
            ScreenFlag::Tab => (input, None, "auto"),
            ScreenFlag::Secure => (input, Some("secure"), ""),
            ScreenFlag::NoEcho => (input, Some("no_echo"), ""),
            ScreenFlag::Required => (input, Some("required"), ""),
            ScreenFlag::Full => (input, Some("full"), ""),
            ScreenFlag::Upper => (input, Some("upper"), "lower"),
            ScreenFlag::Lower => (input, Some("lower"), "upper"),
            ScreenFlag::Update if !rules.reads_characters => (input, Some("update"), ""),
            ScreenFlag::Echo if rules.reads_characters => (input, Some("echo"), ""),
            ScreenFlag::Convert if rules.reads_characters => (input, Some("convert"), ""),
            ScreenFlag::Update | ScreenFlag::Echo | ScreenFlag::Convert => {
                return fail(span, "this phrase has no meaning in this dialect");
            }
        };
        steps.remove(opposite);
        name.into_iter().for_each(|name| steps.set(name, []));
        Ok(())
    }
}
