//! Conditions, with their abbreviations spelled out.

use super::operands::{Class, Operand};
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{Action, ConditionId, Expr, Home, Place};
use cobol_picture::Usage;
use cobol_syntax::ast::{Expression, ExpressionKind, Operator, Reference, Relation, Test};

/// The subject and the relation that an abbreviated condition leaves out.
#[derive(Default)]
pub struct Implied {
    pub subject: Option<Operand>,
    pub relation: Option<Relation>,
}

fn negated_if(negated: bool, condition: Expr) -> Expr {
    if negated { condition.negated() } else { condition }
}

impl Checker<'_> {
    pub(super) fn condition(&mut self, expression: &Expression) -> Checked<Expr> {
        let condition = self.abbreviated(expression, &mut Implied::default())?;
        self.advise_on_condition(expression, &condition);
        Ok(condition)
    }

    /// Whether an expression is a condition, and not a value.
    pub(super) fn is_condition(&self, expression: &Expression) -> bool {
        match &expression.kind {
            ExpressionKind::Parenthesized(inner) => self.is_condition(inner),
            ExpressionKind::Binary(_, operator, _) => matches!(operator, Operator::And | Operator::Or),
            ExpressionKind::Relation(..)
            | ExpressionKind::Test { .. }
            | ExpressionKind::Not(_)
            | ExpressionKind::Truth(_) => true,
            ExpressionKind::Reference(reference) => {
                matches!(
                    self.find(&reference.name),
                    Some(Symbol::Condition(_) | Symbol::SwitchStatus(..) | Symbol::Class(_))
                )
            }
            _ => false,
        }
    }

    pub(super) fn abbreviated(&mut self, expression: &Expression, implied: &mut Implied) -> Checked<Expr> {
        let span = expression.span;
        let subject =
            |implied: &Implied| implied.subject.clone().map_or_else(|| fail(span, "this condition has no subject"), Ok);
        if !self.is_condition(expression) {
            let object = self.operand(expression)?;
            let Some(relation) = implied.relation else { return fail(span, "expected a condition here, not a value") };
            return self.comparison(subject(implied)?, relation, object);
        }
        match &expression.kind {
            ExpressionKind::Parenthesized(inner) => self.abbreviated(inner, implied),
            ExpressionKind::Not(inner) => Ok(self.abbreviated(inner, implied)?.negated()),
            ExpressionKind::Truth(truth) => Ok(Expr::Bool(*truth)),
            ExpressionKind::Binary(left, operator, right) => {
                let (left, right) = (self.abbreviated(left, implied)?, self.abbreviated(right, implied)?);
                Ok(if *operator == Operator::And { left.and(right) } else { left.or(right) })
            }
            ExpressionKind::Relation(left, relation, object) => {
                if let Some(left) = left {
                    implied.subject = Some(self.operand(left)?);
                }
                implied.relation = Some(*relation);
                let is_list = matches!(&object.kind, ExpressionKind::Parenthesized(_));
                require(is_list || !self.is_condition(object), object.span, "expected a value here, not a condition")?;
                self.abbreviated(object, implied)
            }
            ExpressionKind::Test { subject: tested, negated, test } => {
                let tested = tested.as_ref().map_or_else(|| subject(implied), |tested| self.operand(tested))?;
                implied.subject = Some(tested.clone());
                Ok(negated_if(*negated, self.test(tested, test)?))
            }
            ExpressionKind::Reference(reference) => match self.resolve(&reference.name)? {
                Symbol::Condition(condition) => self.condition_name(condition, reference),
                Symbol::SwitchStatus(number, is_on) => {
                    Ok(negated_if(!is_on, Expr::call("environment::switch", [Expr::Integer(number)])))
                }
                _ => self.test(subject(implied)?, &Test::Class(reference.name.name.clone())),
            },
            _ => fail(span, "expected a condition here"),
        }
    }

    /// The place of a condition-name's subject.
    pub(super) fn subject_of(&mut self, condition: ConditionId, reference: &Reference) -> Checked<Place> {
        require(reference.part.is_none(), reference.name.name.span, "a condition-name cannot be reference-modified")?;
        self.place_of(self.data[condition].subject, reference)
    }

    fn condition_name(&mut self, condition: ConditionId, reference: &Reference) -> Checked<Expr> {
        let place = self.subject_of(condition, reference)?;
        let is_collated = self.settings.collating.is_some() && !self.class_of(&place).is_numeric();
        if !is_collated && !place.is_slice() && !self.slides(place.item) {
            return Ok(Expr::Condition(condition, place, Action::Test));
        }
        let subject = if is_collated { self.collated(place.read()) } else { place.read() };
        Ok(self.data.condition_test(condition, &subject))
    }

    fn collated(&self, operand: Expr) -> Expr {
        match self.settings.collating {
            Some(alphabet) => Expr::Constant(alphabet).method("collate", [operand]),
            None => operand,
        }
    }

    /// For a group or a trimmed text that may be empty, the condition that it is.
    fn emptiness(&self, operand: &Expr) -> Expr {
        if self.dialect.empty_group_matches_all
            && let Expr::Function(name, arguments) = operand
            && name.starts_with("trim")
            && !operand.has_effect()
            && !self.is_bare(&arguments[0])
        {
            return arguments[0].clone().compare(Relation::Equal, Expr::Path("SPACES"));
        }
        let Expr::Read(Place { item, up_to: Some(count), part, .. }) = operand else { return Expr::Bool(false) };
        let starts_table = |&inner: &crate::model::ItemId| {
            self.data[inner].occurs.is_some() && self.data[inner].extent() == self.data[*item].size
        };
        if !self.dialect.empty_group_matches_all
            || !part.is_empty()
            || !self.data.subtree(*item).iter().any(starts_table)
        {
            return Expr::Bool(false);
        }
        (**count).clone().compare(Relation::Equal, Expr::Integer(0))
    }

    fn test(&mut self, subject: Operand, test: &Test) -> Checked<Expr> {
        let span = subject.span;
        let (method, arguments) = match test {
            Test::Positive | Test::Negative | Test::Zero => {
                let relation = match test {
                    Test::Positive => Relation::Greater,
                    Test::Negative => Relation::Less,
                    _ => Relation::Equal,
                };
                self.standard_requires(subject.class.is_numeric(), span, "a sign condition needs a number")?;
                return self.comparison(subject, relation, Operand::new(Expr::Path("ZEROS"), Class::Zero, span));
            }
            Test::Omitted => {
                return match subject.expr {
                    Expr::Read(place) if self.data[self.data[place.item].area].home == Home::Linkage => {
                        let record = self.data[self.data[place.item].area].records[0];
                        Ok(Expr::Address(Place::whole(record)).compare(Relation::Equal, Expr::Path("Address::NULL")))
                    }
                    _ => fail(span, "only an item of the Linkage Section can be OMITTED"),
                };
            }
            Test::Numeric => ("is_numeric", Vec::new()),
            Test::Alphabetic if self.dialect.verbs.alphabetic_is_upper => ("is_alphabetic_upper", Vec::new()),
            Test::Alphabetic => ("is_alphabetic", Vec::new()),
            Test::AlphabeticUpper => ("is_alphabetic_upper", Vec::new()),
            Test::AlphabeticLower => ("is_alphabetic_lower", Vec::new()),
            Test::Class(name) => match self.resolve(&name.clone().into())? {
                Symbol::Class(class) => ("is_in", vec![Expr::Constant(class).borrowed()]),
                _ => return fail(name.span, format!("`{name}` is not a class; is an operator missing before it?")),
            },
        };
        if let Expr::Read(place) = &subject.expr {
            let is_display = self.data[place.item].field.as_ref().is_none_or(|field| field.usage == Usage::Display);
            self.standard_requires(is_display, span, "a class condition needs an item of USAGE DISPLAY")?;
        }
        let is_signed = subject.expr.access().is_some_and(|(place, _)| {
            place.part.is_empty() && self.data[place.item].format().is_some_and(|format| format.is_signed())
        });
        let needs_sign = method == "is_numeric" && is_signed && self.dialect.mainframe.requires_preferred_signs;
        let sign = if needs_sign { Expr::call("has_preferred_sign", [subject.expr.clone()]) } else { Expr::Bool(true) };
        Ok(self.emptiness(&subject.expr).or(subject.shown().into_text().expr.method(method, arguments)).and(sign))
    }

    /// Whether a value has a type of Rust's own, which compares only with its like.
    fn is_bare(&self, value: &Expr) -> bool {
        match self.looked_up(value) {
            Expr::Text(_) | Expr::Call("repeated" | "repeated_bytes", _) => true,
            Expr::Path(name) => *name != "Address::NULL",
            other => other.is_count(),
        }
    }

    pub(super) fn comparison(&self, left: Operand, relation: Relation, right: Operand) -> Checked<Expr> {
        let (left, right) = self.comparable(left, right)?;
        let (left, right) = (self.against(left.clone(), &right), self.against(right, &left));
        let is_number =
            |operand: &Operand| operand.class.is_numeric() || matches!(operand.class, Class::Zero | Class::Pointer);
        let pointers = [&left, &right].map(|operand| operand.class == Class::Pointer);
        require(
            pointers[0] == pointers[1] || (is_number(&left) && is_number(&right)),
            left.span,
            "a pointer compares only with a pointer",
        )?;
        let are_numbers = is_number(&left) && is_number(&right);
        let mut empty = Expr::Bool(false);
        let [left, right] = if are_numbers {
            self.compared(
                [left, right].map(|operand| if operand.class == Class::Zero { Expr::Integer(0) } else { operand.expr }),
            )
        } else {
            for (operand, other) in [(&left, &right), (&right, &left)] {
                let is_computed = matches!(operand.expr, Expr::Binary(..) | Expr::Negate(_));
                require(!is_computed, operand.span, "an arithmetic expression compares only with a number")?;
                self.standard_requires(
                    operand.class != Class::Number,
                    operand.span,
                    "a number with decimal places compares only with a number",
                )?;
                if matches!(other.class, Class::Figurative | Class::Zero) && other.expr != Expr::Path("SPACES") {
                    empty = self.emptiness(&operand.expr);
                }
            }
            [left, right].map(|operand| {
                let format = operand.expr.access().and_then(|(place, _)| self.data[place.item].format());
                let keeps_sign = self.dialect.mainframe.compares_signs_as_text
                    && format.is_some_and(|format| format.sign.is_overpunched());
                if keeps_sign { operand.expr.method("as_group", []) } else { self.as_stored(operand.into_text().expr) }
            })
        };
        let (left, relation, right) = match (self.is_bare(&left), self.is_bare(&right)) {
            (true, false) => (right, relation.mirrored(), left),
            (true, true) if are_numbers && !matches!(self.looked_up(&left), Expr::Integer(_)) => {
                (left, relation, right)
            }
            (true, true) if are_numbers => (self.exact(left), relation, right),
            (true, true) if matches!(self.looked_up(&right), Expr::Text(_)) => {
                (right.method("copied", []), relation.mirrored(), left)
            }
            (true, true) => (left.method("copied", []), relation, right),
            (false, _) => (left, relation, right),
        };
        // Clippy takes an operand that is compared with itself for a slip.
        let (left, right) = match left == right {
            true if are_numbers => (left.method("value", []), right.method("value", [])),
            true => (left, right.method("copied", [])),
            false => (left, right),
        };
        let compared = if are_numbers { left } else { self.collated(left) }.compare(relation, right);
        let holds_if_equal = matches!(relation, Relation::Equal | Relation::NotLess | Relation::NotGreater);
        Ok(if holds_if_equal { empty.or(compared) } else { empty.negated().and(compared) })
    }
}
