//! EVALUATE, as a `match` where its selections allow one, and else as a chain of conditions.

use super::{Nested, cases};
use crate::model::{Arm, Block, Expr, Kind, Pattern, Subject};
use crate::semantics::conditions::Implied;
use crate::semantics::operands::{Class, Operand};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::ast::{Expression, ExpressionKind, Range, Relation};

/// They become one chain of `else if`, on which every later stage recurses.
const MOST_CONDITIONS: usize = 5000;

enum Chosen {
    Value(Operand),
    Condition(Expr),
}

/// The WHEN phrases that share one run of statements.
type Branch<'s> = (Vec<&'s [Option<Range>]>, Block);

fn overlaps(one: &Pattern, other: &Pattern) -> bool {
    let span = |pattern: &Pattern| match pattern {
        Pattern::Integers(low, high) => Some((*low, *high)),
        Pattern::Characters(low, high) => Some((i64::from(*low), i64::from(*high))),
        Pattern::Text(text) if text.len() == 1 => Some((text[0].into(), text[0].into())),
        _ => None,
    };
    one == other || span(one).zip(span(other)).is_some_and(|(one, other)| one.0 <= other.1 && other.0 <= one.1)
}

impl Checker<'_> {
    pub(super) fn evaluate(&mut self, subjects: &[Expression], nested: &mut Nested<'_>) -> Checked<Block> {
        let (mut branches, mut otherwise, mut pending) = (Vec::<Branch<'_>>::new(), Vec::new(), Vec::new());
        for when in nested.whens() {
            require(
                when.selections.is_empty() || when.selections.len() == subjects.len(),
                nested.span,
                "each WHEN needs one selection for each subject",
            )?;
            if when.selections.is_empty() {
                // Phrases with no statements just before WHEN OTHER share its statements.
                (otherwise, pending) = (when.body, Vec::new());
                continue;
            }
            pending.push(when.selections);
            if when.has_statements {
                branches.push((std::mem::take(&mut pending), when.body));
            }
        }
        let (mut block, mut chosen) = (Vec::new(), Vec::new());
        for subject in subjects {
            chosen.push(if self.is_condition(subject) {
                Chosen::Condition(self.condition(subject)?)
            } else {
                Chosen::Value(self.operand(subject)?)
            });
        }
        if let [Chosen::Value(subject)] = &chosen[..]
            && let Some((value, patterns)) = self.patterns(subject, &branches)
        {
            let arms = patterns.into_iter().zip(branches).map(|(patterns, (_, body))| Arm { patterns, body });
            return Ok(vec![
                Kind::Match(
                    Subject::Value(value),
                    arms.chain([Arm { patterns: Vec::new(), body: otherwise }]).collect(),
                )
                .into(),
            ]);
        }
        require(
            branches.iter().map(|(phrases, _)| phrases.len()).sum::<usize>() <= MOST_CONDITIONS,
            nested.span,
            &format!("an EVALUATE that does not just select literals may have at most {MOST_CONDITIONS} WHEN phrases"),
        )?;
        if let [Chosen::Value(subject), ..] = &mut chosen[..]
            && subject.expr.has_effect()
        {
            self.keep("subject", subject.expr.clone(), &mut block);
            subject.expr = Expr::Local("subject");
        }
        let mut conditions = Vec::new();
        for (phrases, body) in branches {
            let mut any = Expr::Bool(false);
            for selections in phrases {
                let mut all = Expr::Bool(true);
                for (subject, selection) in chosen.iter().zip(selections) {
                    all = all.and(
                        selection
                            .as_ref()
                            .map_or(Ok(Expr::Bool(true)), |selection| self.is_selected(subject, selection))?,
                    );
                }
                any = any.or(all);
            }
            conditions.push((any, body));
        }
        block.extend(cases(conditions, otherwise));
        Ok(block)
    }

    fn is_selected(&mut self, subject: &Chosen, selection: &Range) -> Checked<Expr> {
        match (subject, &selection.high) {
            (Chosen::Condition(_), Some(high)) => fail(high.span, "THRU needs a subject that is a value"),
            (Chosen::Condition(subject), None) => Ok(match (subject.clone(), self.condition(&selection.low)?) {
                (Expr::Bool(true), other) | (other, Expr::Bool(true)) => other,
                (Expr::Bool(false), other) | (other, Expr::Bool(false)) => other.negated(),
                (one, other) => one.compare(Relation::Equal, other),
            }),
            (Chosen::Value(subject), None) => {
                require(
                    !matches!(selection.low.kind, ExpressionKind::Truth(_)),
                    selection.low.span,
                    "TRUE and FALSE need a subject that is a condition",
                )?;
                self.abbreviated(
                    &selection.low,
                    &mut Implied { subject: Some(subject.clone()), relation: Some(Relation::Equal) },
                )
            }
            (Chosen::Value(subject), Some(high)) => {
                let (low, is_negated) = match &selection.low.kind {
                    ExpressionKind::Not(low) => (&**low, true),
                    _ => (&selection.low, false),
                };
                let (low, high) = (self.operand(low)?, self.operand(high)?);
                let within = self.comparison(subject.clone(), Relation::NotLess, low)?.and(self.comparison(
                    subject.clone(),
                    Relation::NotGreater,
                    high,
                )?);
                Ok(if is_negated { within.negated() } else { within })
            }
        }
    }

    /// What to match on, and the patterns of each branch, if every selection is a distinct literal.
    fn patterns(&mut self, subject: &Operand, branches: &[Branch<'_>]) -> Option<(Expr, Vec<Vec<Pattern>>)> {
        let is_text = matches!(subject.class, Class::Text | Class::Alphabetic | Class::Group)
            && self.settings.collating.is_none()
            && !self.data.is_ebcdic;
        let is_constant = !subject.expr.any(|expr| expr.access().is_some());
        if is_constant
            || !(is_text || subject.class == Class::Integer)
            || matches!(&subject.expr, Expr::Read(place) if place.up_to.is_some())
        {
            return None;
        }
        let is_character =
            matches!(&subject.expr, Expr::Read(place) if !place.is_slice() && self.data[place.item].size == 1);
        let (mut all, mut seen) = (Vec::new(), Vec::new());
        for (phrases, _) in branches {
            let first = seen.len();
            for selections in phrases {
                let Range { low, high } = selections.first()?.as_ref()?;
                let mut end = |end: &Expression| match (&end.kind, self.operand(end).ok()?) {
                    (ExpressionKind::Literal(_), operand) if is_text => Some(operand.into_text().expr),
                    (ExpressionKind::Literal(_), operand) => Some(operand.numeric().ok()?.expr),
                    _ => None,
                };
                let pattern = match (end(low)?, high.as_ref().map(end)) {
                    (Expr::Integer(value), None) => Pattern::Integers(value, value),
                    (Expr::Integer(low), Some(Some(Expr::Integer(high)))) if low <= high => {
                        Pattern::Integers(low, high)
                    }
                    (Expr::Path("SPACES"), None) => Pattern::Text(if is_character { b" ".into() } else { Vec::new() }),
                    (Expr::Text(text), None) if is_character && text.len() == 1 => Pattern::Text(text),
                    (Expr::Text(mut text), None) if !is_character => {
                        while text.pop_if(|last| *last == b' ').is_some() {}
                        Pattern::Text(text)
                    }
                    (Expr::Text(low), Some(Some(Expr::Text(high))))
                        if is_character && low.len() == 1 && high.len() == 1 && low < high =>
                    {
                        Pattern::Characters(low[0], high[0])
                    }
                    _ => return None,
                };
                if seen.iter().any(|earlier| overlaps(earlier, &pattern)) {
                    return None;
                }
                seen.push(pattern);
            }
            all.push(seen[first..].to_vec());
        }
        let format = subject.expr.access().and_then(|(place, _)| self.data[place.item].format());
        let method = if !is_text && format.is_some_and(|format| format.compares_characters()) {
            "to_compared"
        } else if !is_text {
            "to_i64"
        } else if is_character {
            "as_bytes"
        } else {
            "trimmed"
        };
        (all.len() > 1).then(|| (subject.expr.clone().method(method, []), all))
    }
}
