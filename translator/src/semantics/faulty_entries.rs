//! Faults in data entries that some compilers refuse and others repair.

use super::{Checked, Checker, fail};
use crate::model::{ConditionId, Expr, ItemId};
use cobol_syntax::{Diagnostic, Span};

impl Checker<'_> {
    /// Refuses a fault, or warns of it and of its `outcome` if the dialect's compiler goes on.
    pub(super) fn faulty_entry(&mut self, span: Span, fault: &str, outcome: &str) -> Checked {
        if !self.dialect.items.accepts_faulty_entries {
            return fail(span, fault);
        }
        self.diagnostics.push(Diagnostic::warning(span, fault).with_help(outcome));
        Ok(())
    }

    /// The VALUE that an item starts with.
    pub(super) fn checked_value(&mut self, item: ItemId, value: Expr, span: Span) -> Checked<Expr> {
        let is_number = matches!(value, Expr::Integer(_) | Expr::Decimal(_));
        if self.dialect.items.corrects_entries && self.data[item].format().is_some() && !is_number {
            let fault = format!("this value of `{}` is not a number", self.data[item].spelled());
            return self.faulty_entry(span, &fault, "the item starts as zero").map(|()| Expr::Integer(0));
        }
        self.check_number_given(item, &value, span).map(|()| value)
    }

    /// Checks that a numeric item can hold a value that a VALUE clause or a SET gives it.
    fn check_number_given(&mut self, item: ItemId, value: &Expr, span: Span) -> Checked {
        let Some(format) = self.data[item].format() else { return Ok(()) };
        let name = self.data[item].spelled().to_owned();
        let (not_number, outcome) =
            (format!("this value of `{name}` is not a number"), "the item then holds no digits");
        let is_text =
            |text: &Expr| matches!(text, Expr::Text(text) | Expr::Bytes(text) if !text.iter().all(u8::is_ascii_digit));
        let is_negative = match value {
            Expr::Decimal(digits) => digits.starts_with('-') && digits.contains(|digit| matches!(digit, '1'..='9')),
            other => matches!(other, Expr::Integer(..0)),
        };
        match value {
            _ if is_negative && !format.is_signed() => self.faulty_entry(
                span,
                &format!("this value is negative, but `{name}` has no sign"),
                "the sign is dropped",
            ),
            Expr::Path("SPACES" | "QUOTES") => self.faulty_entry(span, &not_number, outcome),
            _ if value.any(is_text) => {
                self.standard_requires(false, span, &not_number)?;
                self.diagnostics.push(Diagnostic::warning(span, not_number).with_help(outcome));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_condition_set(&mut self, condition: ConditionId, truth: bool, span: Span) -> Checked {
        let name = &self.data[condition];
        if name.values.is_empty() {
            return Ok(());
        }
        self.check_number_given(name.subject, &self.data.condition_value(condition, truth), span)
    }
}
