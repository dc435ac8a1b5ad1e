//! Warnings about COBOL-68 whose meaning its own manuals leave in doubt.

use super::Checker;
use super::operands::{Class, Operand};
use crate::model::{Expr, Place};
use cobol_syntax::ast::{self, ControlVerb, Expression, ExpressionKind, Operator, Verb};
use cobol_syntax::{Diagnostic, Span};

/// The last simple condition of a combined one, or with `is_first` its first.
fn end_of(condition: &Expression, is_first: bool) -> &Expression {
    match &condition.kind {
        ExpressionKind::Binary(left, Operator::And | Operator::Or, right) => {
            end_of(if is_first { left } else { right }, is_first)
        }
        _ => condition,
    }
}

impl Checker<'_> {
    fn advise(&mut self, applies: bool, span: Span, message: &str) {
        self.diagnostics
            .extend((applies && self.dialect.verbs.has_older_verbs).then(|| Diagnostic::warning(span, message)));
    }

    pub(super) fn advise_on_move(&mut self, from: &Operand, to: &[Place]) {
        let is_long = to.iter().any(|to| self.class_of(to) == Class::Text && self.data[to.item].size > 18);
        let message =
            "this number goes to the left of a long alphanumeric item; its compiler may have put it at the right";
        self.advise(from.class.is_numeric() && is_long, from.span, message);
    }

    pub(super) fn advise_on_condition(&mut self, written: &Expression, checked: &Expr) {
        let is_raw = checked.any(|expr| matches!(expr, Expr::Method(_, "as_group", _)));
        self.advise(is_raw, written.span, "this compares the bytes of a binary or packed item with text");
        self.advise_on_not(written);
    }

    fn advise_on_not(&mut self, condition: &Expression) {
        match &condition.kind {
            ExpressionKind::Binary(left, Operator::And | Operator::Or, right) => {
                let (before, after) = (end_of(left, false), end_of(right, true));
                let is_abbreviated =
                    matches!(after.kind, ExpressionKind::Relation(None, ..)) || !self.is_condition(after);
                let message = "this NOT applies to its own relation, and not to the abbreviated one that follows";
                self.advise(matches!(before.kind, ExpressionKind::Not(_)) && is_abbreviated, before.span, message);
                self.advise_on_not(left);
                self.advise_on_not(right);
            }
            ExpressionKind::Parenthesized(inner) | ExpressionKind::Not(inner) => self.advise_on_not(inner),
            _ => {}
        }
    }

    pub(super) fn advise_on_exit(&mut self, paragraph: &ast::Paragraph) {
        let statements = || paragraph.sentences.iter().flatten();
        for statement in statements().filter(|statement| matches!(statement.verb, Verb::Control(ControlVerb::Continue)))
        {
            let Span { file, line, start, .. } = statement.span;
            let written =
                self.text.files.get(file as usize).and_then(|file| file.line(line).get(start.into()..)?.get(..4));
            let is_exit = written.is_some_and(|word| word.eq_ignore_ascii_case(b"EXIT"));
            self.advise(
                is_exit && statements().nth(1).is_some(),
                statement.span,
                "this EXIT is not alone in its paragraph, and does nothing",
            );
        }
    }
}
