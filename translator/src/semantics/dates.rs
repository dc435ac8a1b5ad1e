//! USAGE DATE, and the moves that convert text to dates and amounts.

use super::operands::{Class, Operand};
use super::{Checked, Checker, fail, require};
use crate::model::{Expr, Place};
use cobol_picture::Usage;
use cobol_syntax::ast::{Expression, ExpressionKind, Literal};

impl Checker<'_> {
    pub(super) fn set_date_format(&mut self, format: &Expression) -> Checked {
        require(self.dialect.items.date_format.is_some(), format.span, "this dialect has no DATE clause")?;
        let text = match &format.kind {
            ExpressionKind::Literal(Literal::Text(text)) if text.is_ascii() => text.clone(),
            _ => Vec::new(),
        };
        let spelled = String::from_utf8_lossy(&text).to_ascii_lowercase().replace("ccyy", "yy");
        let is_complete = ["dd", "mm", "yy"].iter().all(|part| spelled.matches(part).count() == 1);
        let has_no_more = spelled.bytes().filter(u8::is_ascii_alphanumeric).count() == 6;
        require(
            is_complete && has_no_more,
            format.span,
            "a date's format has `dd`, `mm`, and `yy` or `ccyy`, with any separators",
        )?;
        self.settings.date_format = Some(text);
        Ok(())
    }

    fn date_format(&self) -> Expr {
        let usual = || self.dialect.items.date_format.unwrap_or_default().into();
        Expr::Text(self.settings.date_format.clone().unwrap_or_else(usual))
    }

    pub(super) fn is_date(&self, place: &Place) -> bool {
        place.part.is_empty() && self.data[place.item].field.as_ref().is_some_and(|field| field.usage == Usage::Date)
    }

    pub(super) fn reads_date(&self, operand: &Operand) -> bool {
        matches!(&operand.expr, Expr::Read(place) if self.is_date(place))
    }

    /// An operand where text is wanted: a date is spelled out.
    pub(super) fn date_as_text(&self, operand: Operand) -> Operand {
        if !self.reads_date(&operand) {
            return operand;
        }
        Operand::new(Expr::call("dates::format", [operand.expr, self.date_format()]), Class::Text, operand.span)
    }

    /// An operand where a date is wanted.
    pub(super) fn as_date(&self, operand: Operand) -> Checked<Operand> {
        let is_digits = match &operand.expr {
            Expr::Read(place) => self.data[place.item].field.as_ref().is_some_and(|field| {
                field.usage == Usage::Display && field.format.is_some_and(|format| !format.is_signed())
            }),
            _ => operand.written.as_ref().is_some_and(|written| !written.starts_with('-')),
        };
        let span = operand.span;
        match operand.class {
            Class::Zero | Class::Group => Ok(operand),
            _ if self.reads_date(&operand) || operand.expr == Expr::Integer(0) => Ok(operand),
            Class::Integer if !is_digits => fail(span, "only a number of unsigned DISPLAY digits can stand for a date"),
            Class::Number | Class::Figurative | Class::Pointer => fail(span, "this cannot stand for a date"),
            _ => {
                let date = Expr::call("dates::parse", [operand.into_text().expr, self.date_format()]);
                Ok(Operand::new(date, Class::Integer, span))
            }
        }
    }

    /// The two sides of a comparison. What is compared with a date is taken as one.
    pub(super) fn comparable(&self, left: Operand, right: Operand) -> Checked<(Operand, Operand)> {
        if self.reads_date(&left) || self.reads_date(&right) {
            return Ok((self.as_date(left)?, self.as_date(right)?));
        }
        self.nationals_compared(left, right)
    }

    /// A sender, converted as the dialect's MOVE converts it for this receiver.
    pub(super) fn converted(&self, from: Operand, to: &Place) -> Checked<Operand> {
        let (class, span) = (self.class_of(to), from.span);
        if self.is_date(to) {
            return self.as_date(from);
        } else if self.reads_date(&from) {
            return match class {
                Class::Group => Ok(from),
                Class::Text => Ok(self.date_as_text(from)),
                Class::Integer | Class::Number => {
                    Ok(Operand::new(Expr::call("dates::weekday", [from.expr]), Class::Integer, span))
                }
                _ => fail(span, "a date can be moved only to a date, a number, or text that is not edited"),
            };
        }
        let is_text = matches!(from.class, Class::Text | Class::TextEdited | Class::Alphabetic);
        if self.dialect.items.de_edits_text && is_text && class.is_numeric() {
            return Ok(Operand::new(Expr::Function("amount_in", vec![from.expr]), Class::Number, span));
        }
        Ok(self.cut_to_picture(from, to))
    }
}
