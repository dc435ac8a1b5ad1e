//! Division in a dialect where a divisor of zero gives zero.

use super::Nested;
use crate::model::{Block, Expr, Kind, Stmt};
use crate::semantics::{Checked, Checker};
use cobol_syntax::ast::{ArithmeticVerb, Event, Operator, Phrase, Relation};

const FAILED: &str = "failed";

static ON_SIZE_ERROR: Phrase = Phrase::On(Event::SizeError);

impl Checker<'_> {
    /// An arithmetic statement that tests its divisors first. A zero among them is a size error too.
    pub(super) fn guarded_arithmetic(&mut self, verb: &ArithmeticVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let Some((is_zero, instead)) = self.zero_divisor(verb)? else { return self.arithmetic_verb(verb, nested) };
        let (handlers, failed) = (nested.handlers(&[Event::SizeError]), Expr::Local(FAILED));
        if handlers.is_empty() {
            return Ok(vec![Stmt::branch(is_zero, instead, self.arithmetic_verb(verb, nested)?)]);
        }
        let note = |condition| Stmt::from(Kind::Update(failed.clone(), Operator::Or, condition));
        nested.phrases.push((&ON_SIZE_ERROR, vec![note(Expr::Bool(true))], true));
        let mut usual = self.arithmetic_verb(verb, nested)?;
        if let Some(last) = usual.last_mut()
            && let Kind::If(overflowed, ..) = &last.kind
        {
            *last = note(overflowed.clone());
        }
        Ok(vec![
            Kind::Let { name: FAILED, is_mutable: true, value: is_zero }.into(),
            Stmt::branch(failed.clone(), instead, usual),
            handlers.branch(failed),
        ])
    }

    /// The condition that the statement divides by zero, if it can, and what it then stores.
    fn zero_divisor(&mut self, verb: &ArithmeticVerb) -> Checked<Option<(Expr, Block)>> {
        let (mut divisors, mut instead) = (Vec::new(), Vec::new());
        let results = match verb {
            ArithmeticVerb::Apply { operator: Operator::Divide, senders, receivers, giving, remainder } => {
                divisors = senders.iter().map(|divisor| self.number(divisor)).collect::<Checked<_>>()?;
                // The remainder comes first, as the quotient may go to the dividend.
                if let (Some(remainder), Some(dividend)) = (remainder, receivers.first()) {
                    instead.push(Stmt::store(self.variable(remainder)?, self.number(&dividend.item)?));
                }
                if giving.is_empty() { receivers } else { giving }
            }
            ArithmeticVerb::Compute { receivers, value } => {
                self.number(value)?.walk(&mut |expr| {
                    if let Expr::Binary(_, Operator::Divide, divisor) = expr {
                        divisors.push((**divisor).clone());
                    }
                });
                receivers
            }
            _ => return Ok(None),
        };
        let is_zero = |divisor: Expr| match self.looked_up(&divisor) {
            Expr::Integer(value) => Expr::Bool(*value == 0),
            Expr::Decimal(digits) => Expr::Bool(!digits.contains(|digit| ('1'..='9').contains(&digit))),
            _ => divisor.compare(Relation::Equal, Expr::Integer(0)),
        };
        let condition = divisors.into_iter().map(is_zero).fold(Expr::Bool(false), Expr::or);
        for result in results {
            instead.push(Stmt::store(self.variable(&result.item)?, Expr::Integer(0)));
        }
        Ok((condition != Expr::Bool(false)).then_some((condition, instead)))
    }
}
