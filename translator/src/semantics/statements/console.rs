//! ACCEPT and DISPLAY.

use super::{Handlers, Nested};
use crate::model::{Block, Expr, Stmt};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::ast::{AcceptSource, ConsoleVerb, Event, Expression, Name};

const OUTPUTS: [&str; 8] = ["SYSOUT", "SYSLIST", "SYSLST", "STDOUT", "CONSOLE", "PRINTER", "PRINT", "PRINTER-1"];
const INPUTS: [&str; 4] = ["SYSIN", "SYSIPT", "STDIN", "CONSOLE"];

/// An operation that raises no exception.
fn certain(operation: Stmt, handlers: Handlers) -> Block {
    let unreached = crate::model::comments_of(&handlers.on.unwrap_or_default());
    [vec![operation], unreached, handlers.not_on.unwrap_or_default()].concat()
}

/// An operation that says whether it succeeded.
fn uncertain(operation: Expr, handlers: Handlers) -> Block {
    vec![if handlers.is_empty() { Stmt::run(operation) } else { handlers.branch(operation.negated()) }]
}

impl Checker<'_> {
    pub(super) fn console_verb(&mut self, verb: &ConsoleVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let handlers = nested.handlers(&[Event::Exception]);
        match verb {
            ConsoleVerb::Display { operands, upon, advancing } => {
                self.display(operands, upon.as_ref(), *advancing, handlers)
            }
            ConsoleVerb::Exhibit { operands, is_changed, is_named } => self.exhibit(operands, *is_changed, *is_named),
            ConsoleVerb::Accept { into, from } => self.accept(into, from.as_ref(), handlers),
            ConsoleVerb::SetEnvironment(settings) => {
                let mut set = |(name, value): &(Expression, Expression)| {
                    Ok(Stmt::run(Expr::call(
                        "environment::set_environment",
                        [self.characters(name)?, self.characters(value)?],
                    )))
                };
                settings.iter().map(&mut set).collect()
            }
        }
    }

    /// An operand of DISPLAY, which shows a numeric literal as it was written.
    pub(in crate::semantics) fn displayed(&mut self, operand: &Expression) -> Checked<Expr> {
        let operand = self.operand(operand).map(|operand| self.on_card(self.date_as_text(operand.shown())))?;
        if operand.is_length && self.dialect.mainframe.has_its_numbers {
            return Ok(Expr::call("within_picture", [Expr::call("fullword", [operand.expr])]));
        }
        Ok(match (operand.written, self.looked_up(&operand.expr)) {
            (Some(written), Expr::Integer(value)) if written == value.to_string() => operand.expr,
            (Some(written), _) if self.data.notation.decimal_comma => Expr::text(&written.replace('.', ",")),
            (Some(written), _) => Expr::text(&written),

            (None, Expr::Read(place))
                if place.part.is_empty()
                    && self.data[place.item].field.as_ref().is_some_and(|field| field.shows_only_picture) =>
            {
                Expr::call("within_picture", [operand.expr])
            }
            (None, _) => crate::semantics::operands::as_computed(operand.expr),
        })
    }

    fn display(
        &mut self,
        operands: &[Expression],
        upon: Option<&Name>,
        advancing: bool,
        handlers: Handlers,
    ) -> Checked<Block> {
        let device = upon.map_or_else(|| OUTPUTS[0].to_owned(), |name| self.device(name));
        let span = upon.map_or(operands[0].span, |name| name.span);
        let name = match (device.as_str(), advancing) {
            ("SYSERR" | "STDERR", true) => "display_error",
            ("SYSERR" | "STDERR", false) => "display_error_inline",
            ("SYSPUNCH" | "SYSPCH", _) if self.dialect.mainframe.runs_as_job_step => {
                if advancing {
                    "display"
                } else {
                    "display_inline"
                }
            }
            ("PRINTER" | "PRINTER-1", true) if !self.dialect.mainframe.runs_as_job_step => "display_printer",
            ("PRINTER" | "PRINTER-1", false) if !self.dialect.mainframe.runs_as_job_step => "display_printer_inline",
            (device, true) if OUTPUTS.contains(&device) => "display",
            (device, false) if OUTPUTS.contains(&device) => "display_inline",
            (device, _) => {
                let operation = match device {
                    "ENVIRONMENT-NAME" => {
                        Expr::call("environment::set_environment_name", [self.characters(&operands[0])?])
                    }
                    "ENVIRONMENT-VALUE" => Expr::call(
                        "environment::set_environment",
                        [Expr::call("environment::environment_name", []), self.characters(&operands[0])?],
                    ),
                    "ARGUMENT-NUMBER" => Expr::call("environment::choose_argument", [self.integer(&operands[0])?]),
                    _ => return fail(span, format!("`{device}` is not a device that DISPLAY can write to")),
                };
                require(operands.len() == 1, span, "this kind of DISPLAY takes one operand")?;
                return Ok(if device == "ARGUMENT-NUMBER" {
                    uncertain(operation, handlers)
                } else {
                    certain(Stmt::run(operation), handlers)
                });
            }
        };
        let shown = operands.iter().map(|operand| self.displayed(operand)).collect::<Checked<_>>()?;
        Ok(certain(Stmt::run(Expr::Macro(name, shown)), handlers))
    }

    fn accept(&mut self, into: &Expression, from: Option<&AcceptSource>, handlers: Handlers) -> Checked<Block> {
        let place = self.receiver(into).and_then(|place| self.not_national(place))?;
        let field = Expr::Lend(place.clone());
        let value = match from {
            None if self.dialect.mainframe.runs_as_job_step => {
                return Ok(certain(Stmt::run(Expr::call("accept_sysin", [field])), handlers));
            }
            None => return Ok(certain(Stmt::run(Expr::call("accept", [field])), handlers)),
            Some(AcceptSource::Date { full_year }) => {
                if *full_year {
                    "clock::full_date"
                } else {
                    "clock::date"
                }
            }
            Some(AcceptSource::Day { full_year }) => {
                if *full_year {
                    "clock::full_day"
                } else {
                    "clock::day"
                }
            }
            Some(AcceptSource::DayOfWeek) => "clock::day_of_week",
            Some(AcceptSource::Time) => "clock::time",
            Some(AcceptSource::Environment(name)) => {
                return Ok(uncertain(
                    Expr::call("environment::accept_environment", [self.characters(name)?, field]),
                    handlers,
                ));
            }
            Some(AcceptSource::Named(name)) => match self.device(name).as_str() {
                device if INPUTS.contains(&device) => return self.accept(into, None, handlers),
                "COMMAND-LINE" => "environment::command_line",
                "USER NAME" => "environment::user_name",
                "EXCEPTION STATUS" => "exceptions::number",
                "ARGUMENT-NUMBER" => "environment::argument_count",
                "ARGUMENT-VALUE" => {
                    return Ok(uncertain(Expr::call("environment::accept_argument", [field]), handlers));
                }
                "ENVIRONMENT-VALUE" => {
                    let name = Expr::call("environment::environment_name", []);
                    return Ok(uncertain(Expr::call("environment::accept_environment", [name, field]), handlers));
                }
                device => return fail(name.span, format!("`{device}` is not something that ACCEPT can read")),
            },
        };
        Ok(certain(Stmt::store(place, Expr::call(value, [])), handlers))
    }
}
