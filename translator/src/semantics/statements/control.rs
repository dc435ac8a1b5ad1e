//! IF, PERFORM, GO TO, ALTER and EXIT.

use super::Nested;
use crate::model::{Arm, Block, Expr, Kind, Label, Pattern, Place, Repeat, Stmt, Subject};
use crate::semantics::procedures::labelled;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{self, ControlVerb, Exit, Expression, Operator, Phrase, Qualified};

/// One level of a PERFORM VARYING.
struct Level {
    start: Stmt,
    step: Stmt,
    until: Expr,
}

pub fn leave_if(condition: Expr, label: Label) -> Stmt {
    Stmt::branch(condition, vec![Kind::Break(label).into()], Vec::new())
}

impl Checker<'_> {
    /// `labels` are those that the EXITs of an in-line PERFORM have used.
    pub(super) fn control_verb(
        &mut self,
        verb: &ControlVerb,
        nested: &mut Nested<'_>,
        labels: Option<(Label, Label)>,
    ) -> Checked<Block> {
        let body = std::mem::take(&mut nested.body);
        match verb {
            ControlVerb::If(condition) => {
                let otherwise = nested.take(|phrase| matches!(phrase, Phrase::Else)).unwrap_or_default();
                Ok(vec![Stmt::branch(self.condition(condition)?, body, otherwise)])
            }
            ControlVerb::Evaluate(subjects) => self.evaluate(subjects, nested),
            ControlVerb::Search { all, table, varying } => self.search(*all, table, varying.as_ref(), nested),
            ControlVerb::Perform(Some(range), repeat) => {
                let body = vec![self.perform(range)?];
                self.repeat(repeat, body)
            }
            ControlVerb::Perform(None, repeat) => match labels {
                Some((exit, cycle)) => Ok(labelled(exit, self.repeat(repeat, labelled(cycle, body))?)),
                None => self.repeat(repeat, body),
            },
            ControlVerb::GoTo { targets, depending } => {
                Ok(vec![self.go_to(targets, depending.as_ref(), nested.span)?.into()])
            }
            ControlVerb::Alter(changes) => {
                let alter = |(from, to): &(Qualified, Qualified)| {
                    Ok(Kind::Alter { paragraph: self.procedure(from)?, target: self.procedure(to)? }.into())
                };
                changes.iter().map(alter).collect()
            }
            ControlVerb::Continue => Ok(Vec::new()),
            ControlVerb::Exit(exit) => Ok(vec![self.exit(*exit, nested.span)?.into()]),
        }
    }

    fn exit(&self, exit: Exit, span: Span) -> Checked<Kind> {
        let procedures = &self.procedures;
        let leaves = match exit {
            Exit::Sentence => procedures.sentence.map(Kind::Break),
            Exit::Paragraph => procedures.paragraph.map(Kind::Break),
            Exit::Section => {
                procedures.paragraphs[procedures.current].section.map(|section| Kind::GoTo(procedures.end_of(section)))
            }
            Exit::Perform => procedures.performs.last().map(|labels| Kind::Break(labels.0)),
            Exit::Cycle => procedures.performs.last().map(|labels| Kind::Break(labels.1)),
        };
        leaves.map_or_else(|| fail(span, "there is nothing here for this EXIT to leave"), Ok)
    }

    fn go_to(&mut self, targets: &[Qualified], depending: Option<&Expression>, span: Span) -> Checked<Kind> {
        let targets = targets.iter().map(|target| self.procedure(target)).collect::<Checked<Vec<_>>>()?;
        let Some(selector) = depending else {
            require(targets.len() <= 1, span, "a GO TO with several targets needs DEPENDING ON")?;
            // With no target it does nothing until it is altered.
            return Ok(Kind::GoTo(targets.first().copied().unwrap_or(self.procedures.current + 1)));
        };
        let mut arms: Vec<Arm> = Vec::new();
        for (number, target) in (1..).zip(targets) {
            let body = vec![Kind::GoTo(target).into()];
            match arms.iter_mut().find(|arm| arm.body == body) {
                Some(arm) => arm.patterns.push(Pattern::Integers(number, number)),
                None => arms.push(Arm { patterns: vec![Pattern::Integers(number, number)], body }),
            }
        }
        arms.push(Arm { patterns: Vec::new(), body: Vec::new() });
        Ok(Kind::Match(Subject::Value(self.integer(selector)?.method("to_i64", [])), arms))
    }

    fn looping(&mut self, repeat: Repeat, body: Block) -> Stmt {
        Kind::Loop(self.procedures.label("perform"), repeat, body).into()
    }

    /// A loop that runs `body`, then ends if `until` holds, and else runs `step`.
    fn testing_after(&mut self, mut body: Block, until: Expr, step: Option<Stmt>) -> Stmt {
        let label = self.procedures.label("perform");
        body.push(leave_if(until, label));
        body.extend(step);
        Kind::Loop(label, Repeat::Forever, body).into()
    }

    fn repeat(&mut self, repeat: &ast::Repeat, body: Block) -> Checked<Block> {
        Ok(vec![match repeat {
            ast::Repeat::Once => return Ok(body),
            ast::Repeat::Forever => self.looping(Repeat::Forever, body),
            ast::Repeat::Times(count) => {
                let rounds = Expr::call("times", [self.integer(count)?]);
                self.looping(Repeat::For("_", rounds), body)
            }
            ast::Repeat::Until { test_after, until } => match (test_after, self.condition(until)?) {
                (true, until) => self.testing_after(body, until, None),
                (false, until) => self.looping(Repeat::While(until.negated()), body),
            },
            ast::Repeat::Varying { test_after, levels } => {
                let levels = levels.iter().map(|level| self.level(level)).collect::<Checked<Vec<_>>>()?;
                return Ok(if *test_after { self.varying_after(levels, body) } else { self.varying(&levels, body) });
            }
        }])
    }

    fn level(&mut self, level: &ast::Varying) -> Checked<Level> {
        let place: Place = self.variable(&level.item)?;
        require(self.class_of(&place).is_numeric(), level.item.span, "expected a numeric item or an index here")?;
        let by = level.by.as_ref().map_or(Ok(Expr::Integer(1)), |by| self.number(by))?;
        let step = match by {
            Expr::Integer(by) if by < 0 && by != i64::MIN => {
                Stmt::update(place.clone(), Operator::Subtract, Expr::Integer(-by))
            }
            by => Stmt::update(place.clone(), Operator::Add, by),
        };
        Ok(Level { start: Stmt::store(place, self.number(&level.from)?), step, until: self.condition(&level.until)? })
    }

    /// Every item starts first. When a level steps, those inside it start again.
    fn varying(&mut self, levels: &[Level], mut body: Block) -> Block {
        let is_apart = |(at, inner): (usize, &Level)| {
            let Kind::Move(Expr::Receiver(place), Expr::Integer(_)) = &inner.start.kind else { return false };
            let is_read = |outer: &Level| {
                outer.step.exprs().into_iter().chain([&outer.until]).any(|expr| self.depends_on(expr, place))
            };
            place.subscripts.is_empty() && !levels[..at].iter().any(is_read)
        };
        // Inner levels that start from constants, and that the outer ones do not look at, are plain nested loops.
        if levels.iter().enumerate().skip(1).all(is_apart) {
            for (at, level) in levels.iter().enumerate().rev() {
                body.push(level.step.clone());
                body = vec![level.start.clone(), self.looping(Repeat::While(level.until.clone().negated()), body)];
                body.extend(levels[at + 1..].iter().map(|inner| inner.start.clone()));
            }
            return body;
        }
        for (at, level) in levels.iter().enumerate().rev() {
            if self.dialect.verbs.restarts_before_step {
                body.extend(levels.get(at + 1).map(|inner| inner.start.clone()));
                body.push(level.step.clone());
            } else {
                body.push(level.step.clone());
                body.extend(levels[at + 1..].iter().map(|inner| inner.start.clone()));
            }
            body = vec![self.looping(Repeat::While(level.until.clone().negated()), body)];
        }
        levels.iter().map(|level| level.start.clone()).chain(body).collect()
    }

    fn varying_after(&mut self, levels: Vec<Level>, body: Block) -> Block {
        levels
            .into_iter()
            .rfold(body, |body, Level { start, step, until }| vec![start, self.testing_after(body, until, Some(step))])
    }
}
