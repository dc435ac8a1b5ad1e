//! What is known at translation: literals, named constants, VALUE clauses and condition-names.

use super::operands::{Class, Operand};
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{ConditionId, ConditionName, Constant, ConstantId, Expr, ItemId};
use cobol_picture::{Category, MAX_DIGITS, Usage};
use cobol_syntax::ast::{DataClause, DataEntry, Expression, ExpressionKind, Literal, Operator};
use cobol_syntax::{Diagnostic, Span};

/// A numeric literal as the runtime takes it.
pub fn number(written: &str, span: Span) -> Checked<Operand> {
    let (sign, digits) =
        written.strip_prefix('-').map_or(("", written.trim_start_matches('+')), |digits| ("-", digits));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let whole = whole.trim_start_matches('0');
    // The zeros at either end may stand for an exponent.
    let significant = [whole, fraction].concat().trim_matches('0').len();
    require(significant <= MAX_DIGITS, span, "a number has at most 38 digits")?;
    let whole = format!("{sign}{}", if whole.is_empty() { "0" } else { whole });
    let (expr, class) = match whole.parse() {
        _ if !fraction.is_empty() => (Expr::Decimal(format!("{whole}.{fraction}")), Class::Number),
        Ok(integer) => (Expr::Integer(integer), Class::Integer),
        Err(_) => (Expr::Decimal(whole), Class::Integer),
    };
    Ok(Operand { written: Some(written.to_owned()), ..Operand::new(expr, class, span) })
}

fn repeated(text: Vec<u8>, highest: u8) -> Expr {
    match (&text[..], str::from_utf8(&text)) {
        (b" ", _) => Expr::Path("SPACES"),
        ([0], _) => Expr::Path("LOW_VALUES"),
        (&[byte], _) if byte == highest => Expr::Path("HIGH_VALUES"),
        (_, Ok(readable)) if readable.bytes().all(|byte| (b' '..=b'~').contains(&byte)) => {
            Expr::call("repeated", [Expr::Text(text)])
        }
        _ => Expr::call("repeated_bytes", [Expr::Bytes(text)]),
    }
}

impl Checker<'_> {
    pub(super) fn repeated(&self, text: Vec<u8>) -> Expr {
        repeated(text, self.character_at(0xff))
    }

    pub(super) fn literal(&self, literal: &Literal, span: Span) -> Checked<Operand> {
        let (low, high) = self.settings.extremes.unwrap_or((0, self.character_at(0xff)));
        let (expr, class) = match literal {
            Literal::Number(written) => return number(written, span),
            // An empty literal stands for one space.
            Literal::Text(text) if text.is_empty() => (Expr::text(" "), Class::Text),
            Literal::Text(text) if self.is_national_literal(span) => return self.national_literal(text, span),
            Literal::Text(text) => (Expr::Text(text.clone()), Class::Text),
            Literal::Zero => (Expr::Path("ZEROS"), Class::Zero),
            Literal::Space => (Expr::Path("SPACES"), Class::Figurative),
            Literal::Quote if self.text.controls.apostrophes.contains(&span) => {
                (self.repeated(vec![b'\'']), Class::Figurative)
            }
            Literal::Quote if self.dialect.mainframe.quote != b'"' => {
                (self.repeated(vec![self.dialect.mainframe.quote]), Class::Figurative)
            }
            Literal::Quote => (Expr::Path("QUOTES"), Class::Figurative),
            Literal::LowValue => (self.repeated(vec![low]), Class::Figurative),
            Literal::HighValue => (self.repeated(vec![high]), Class::Figurative),
            Literal::Null => (Expr::Path("Address::NULL"), Class::Pointer),
        };
        Ok(Operand::new(expr, class, span))
    }

    /// The literal that an expression names, or else the expression.
    pub(super) fn looked_up<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        match expr {
            Expr::Constant(constant) => &self.data[*constant].value,
            other => other,
        }
    }

    /// An operand whose value is known now, as a literal.
    pub(super) fn constant(&mut self, expression: &Expression) -> Checked<Operand> {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Parenthesized(inner) => return self.constant(inner),
            ExpressionKind::Binary(left, operator, right) => {
                let (left, right) = (self.whole_number(left)?, self.whole_number(right)?);
                let value = match operator {
                    Operator::Add => left.checked_add(right),
                    Operator::Subtract => left.checked_sub(right),
                    Operator::Multiply => left.checked_mul(right),
                    Operator::Divide => left.checked_div(right),
                    _ => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
                };
                return value.map_or_else(
                    || fail(span, "this constant has no value"),
                    |value| number(&value.to_string(), span),
                );
            }
            ExpressionKind::LengthOf(measured) => {
                if let Some(Symbol::Item(item)) =
                    measured.as_reference().and_then(|reference| self.find(&reference.name))
                {
                    self.lay_out(self.data.lineage(item).last().unwrap_or(item))?;
                    return number(&self.data[item].size.to_string(), span);
                }
            }
            _ => {}
        }
        let mut operand = self.operand(expression)?;
        operand.expr = self.looked_up(&operand.expr).clone();
        require(!operand.expr.any(|expr| expr.access().is_some()), span, "expected a literal or a constant")?;
        Ok(operand)
    }

    pub(super) fn whole_number(&mut self, expression: &Expression) -> Checked<i64> {
        match self.constant(expression)?.numeric()?.expr {
            Expr::Integer(value) => Ok(value),
            _ => fail(expression.span, "expected a whole number"),
        }
    }

    pub(super) fn size(&mut self, expression: &Expression) -> Checked<usize> {
        usize::try_from(self.whole_number(expression)?)
            .or_else(|_| fail(expression.span, "this number may not be negative"))
    }

    pub(super) fn declare_constant(&mut self, entry: &DataEntry, value: &Expression) -> Checked {
        let Operand { expr, written, .. } = self.constant(value)?.not_national()?;
        let name = entry.name.as_ref().map(|name| name.text.clone()).unwrap_or_default();
        self.define(&name, Symbol::Constant(ConstantId(self.data.constants.len()), written), true);
        let (comments, depth) = (entry.comments.clone(), self.data.depth);
        self.data.constants.push(Constant { name, comments, value: expr, type_name: None, depth });
        Ok(())
    }

    /// A constant as the VALUE of an item, or as a value of its condition-name.
    fn value_for(&mut self, item: ItemId, value: &Expression) -> Checked<Expr> {
        let operand = self.constant(value)?;
        if self.is_national(item) {
            return self.national_value(item, operand);
        }
        let operand = operand.not_national()?;
        let field = self.data[item].field.as_ref();
        let (category, usage) = (field.map(|field| field.category()), field.map(|field| field.usage));
        let is_zero = operand.class == Class::Zero || operand.expr == Expr::Integer(0);
        require(
            usage != Some(Usage::Date) || is_zero,
            value.span,
            "the only value that a date can be given here is ZERO",
        )?;
        Ok(match (category, operand.class) {
            (None | Some(Category::Alphanumeric), Class::Pointer) => Expr::Path("LOW_VALUES"),
            (_, Class::Pointer) => {
                require(usage == Some(Usage::Pointer), value.span, "only a pointer can be NULL")?;
                Expr::Integer(0)
            }
            (Some(Category::Numeric), Class::Zero) => Expr::Integer(0),
            (Some(Category::Numeric), Class::Text) => {
                require(usage == Some(Usage::Display), value.span, "the value of this item must be a number")?;
                operand.expr
            }
            (Some(Category::Numeric | Category::NumericEdited), _) => operand.expr,
            _ => operand.into_text().expr,
        })
    }

    pub(super) fn initial_value(&mut self, item: ItemId, entry: &DataEntry) -> Checked {
        for clause in &entry.clauses {
            let DataClause::Value { values, when_false } = clause else { continue };
            let is_single = values.len() == 1 && values[0].high.is_none() && when_false.is_none();
            require(is_single, entry.span, "only a level-88 entry can have several values")?;
            let (value, span) = (self.value_for(item, &values[0].low)?, values[0].low.span);
            let is_external = self.data[self.data[item].area].external.is_some();
            self.standard_requires(!is_external, span, "an EXTERNAL item may not have a VALUE")?;
            let is_numeric = self.data[item].format().is_some();
            self.standard_requires(
                !(is_numeric && matches!(value, Expr::Text(_))),
                span,
                "the value of this item must be a number",
            )?;
            let value = self.checked_value(item, value, span)?;
            if matches!(&value, Expr::Text(text) if text.len() > self.data[item].size) {
                self.standard_requires(false, span, "this value is longer than its item")?;
                self.diagnostics.push(Diagnostic::warning(span, "this value is longer than its item, and is cut"));
            }
            self.data[item].value = Some(self.justified(item, value));
        }
        Ok(())
    }

    pub(super) fn declare_condition(&mut self, subject: ItemId, entry: &DataEntry, is_global: bool) -> Checked {
        let (Some(name), [DataClause::Value { values, when_false }]) = (&entry.name, &entry.clauses[..]) else {
            return fail(entry.span, "a level-88 entry has a name and a VALUE clause, and nothing else");
        };
        let id = ConditionId(self.data.conditions.len());
        self.define(&name.text, Symbol::Condition(id), is_global);
        self.data[subject].conditions.push(id);
        let (name, comments) = (name.text.clone(), entry.comments.clone());
        self.data.conditions.push(ConditionName { name, comments, subject, values: Vec::new(), when_false: None });
        for range in values {
            let high = range.high.as_ref().map(|high| self.value_for(subject, high)).transpose()?;
            let low = self.value_for(subject, &range.low)?;
            self.data[id].values.push((low, high));
        }
        self.data[id].when_false = when_false.as_ref().map(|value| self.value_for(subject, value)).transpose()?;
        Ok(())
    }
}
