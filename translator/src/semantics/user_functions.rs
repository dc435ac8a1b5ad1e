//! Calls of user-defined functions.
//!
//! A function is a program, and may be in another source. Its call starts as a mark in an expression, and then becomes
//! a CALL just before the statement that needs its result.

use super::{Checked, Checker};
use crate::intrinsics;
use crate::model::{self, Argument, Block, Call, Callee, Expr, Kind, Repeat, Stmt};
use cobol_syntax::ast::{Expression, Name, Operator};
use cobol_syntax::{Diagnostic, Span};

const MARK: &str = "user function";

/// The locals for the results and the half-decided conditions of one statement.
const LOCALS: [&str; 16] = [
    "first_result",
    "second_result",
    "third_result",
    "fourth_result",
    "fifth_result",
    "sixth_result",
    "seventh_result",
    "eighth_result",
    "ninth_result",
    "tenth_result",
    "eleventh_result",
    "twelfth_result",
    "thirteenth_result",
    "fourteenth_result",
    "fifteenth_result",
    "sixteenth_result",
];

pub fn is_call(expr: &Expr) -> bool {
    matches!(expr, Expr::Try(call) if matches!(**call, Expr::Call(MARK, _)))
}

/// The statements that go before one statement.
#[derive(Default)]
struct Hoisted {
    block: Block,
    locals: usize,
    /// Whether the statement has one call, whose result then needs no local.
    is_single: bool,
}

impl Hoisted {
    fn bind(&mut self, value: Expr, is_mutable: bool) -> Expr {
        let name = LOCALS[self.locals % LOCALS.len()];
        self.locals += 1;
        self.block.push(Kind::Let { name, is_mutable, value }.into());
        Expr::Local(name)
    }

    fn take_calls(&mut self, expr: &mut Expr) {
        // The right side of AND or OR is evaluated only if the left side leaves the answer open.
        if let Expr::Binary(left, operator @ (Operator::And | Operator::Or), right) = expr
            && right.any(is_call)
        {
            let deciding = |side: &Expr| if *operator == Operator::And { side.clone().negated() } else { side.clone() };
            self.take_calls(left);
            let (decided, outer) = (self.bind(deciding(left), true), std::mem::take(&mut self.block));
            self.take_calls(right);
            self.block.push(Kind::Update(decided.clone(), Operator::Or, deciding(right)).into());
            let inner = std::mem::replace(&mut self.block, outer);
            self.block.push(Stmt::branch(decided.clone().negated(), inner, Vec::new()));
            *expr = deciding(&decided);
            return;
        }
        expr.each_operand_mut(&mut |operand| self.take_calls(operand));
        if let Expr::Try(call) = expr
            && let Expr::Call(MARK, operands) = &mut **call
        {
            let callee = Callee::Named(operands.remove(0));
            let passed = |operand| {
                if matches!(operand, Expr::Lend(_)) { Argument::Reference(operand) } else { Argument::Content(operand) }
            };
            let arguments = operands.drain(..).map(passed).collect();
            self.block.push(Kind::Call(Call::new(callee, arguments)).into());
            let result = Expr::call("linkage::result", []);
            *expr = if self.is_single { result } else { self.bind(result, false) };
        }
    }
}

impl Checker<'_> {
    /// The name by which a user-defined function is called, if `name` is one.
    pub(super) fn user_function(&self, name: &Name) -> Option<String> {
        if self.tree.is_function && self.tree.name.text == name.text {
            return Some(self.tree.external_name.to_ascii_uppercase());
        }
        let alias = self.settings.aliases.iter().find(|(own, _)| *own == name.text).map(|(_, alias)| alias.clone());
        let is_listed = self.settings.functions.contains(&name.text) && intrinsics::find(&name.text).is_none();
        alias.or(is_listed.then(|| name.text.clone()))
    }

    /// Items are passed by reference, and a numeric literal as the characters that it is written with.
    pub(super) fn function_call(&mut self, function: &str, arguments: &[Expression]) -> Checked<Expr> {
        let mut operands = vec![Expr::text(function)];
        for argument in arguments {
            let operand = self.operand(argument)?;
            operands.push(match (operand.expr, operand.written) {
                (Expr::Read(place), _) => self.lent(place),
                (_, Some(written)) => Expr::text(&written.replace('.', "")),
                (value, None) => value,
            });
        }
        Ok(Expr::call(MARK, operands).tried())
    }

    pub(super) fn hoist_functions(&mut self, block: Block) -> Block {
        if !self.tree.is_function && self.settings.functions.is_empty() {
            return block;
        }
        block.into_iter().flat_map(|stmt| self.hoisted(stmt)).collect()
    }

    fn hoisted(&mut self, mut stmt: Stmt) -> Block {
        let span: Span = stmt.span;
        if let Kind::Loop(label, repeat, body) = &mut stmt.kind
            && let Repeat::While(condition) = repeat
            && condition.any(is_call)
        {
            let test = Stmt::branch(condition.clone().negated(), vec![Kind::Break(*label).into()], Vec::new());
            body.splice(..0, model::located(vec![test], span));
            *repeat = Repeat::Forever;
        }
        for block in stmt.blocks_mut() {
            *block = self.hoist_functions(std::mem::take(block));
        }
        let mut calls = 0;
        stmt.exprs().into_iter().for_each(|expr| expr.walk(&mut |expr| calls += usize::from(is_call(expr))));
        let mut hoisted = Hoisted { is_single: calls == 1, ..Hoisted::default() };
        stmt.exprs_mut().into_iter().filter(|_| calls > 0).for_each(|expr| hoisted.take_calls(expr));
        if hoisted.locals > LOCALS.len() {
            self.diagnostics
                .push(Diagnostic::unsupported(span, "a statement with this many calls of user-defined functions"));
        }
        let mut block = model::located(hoisted.block, span);
        block.push(stmt);
        block
    }
}
