//! The cuts that a dialect makes in the intermediate results of an expression. Each shows as `.truncated(places)`.

use super::Checker;
use crate::dialect::Precision;
use crate::model::{Expr, Place};
use cobol_syntax::ast::Operator;

fn truncated(value: Expr, places: i32) -> Expr {
    value.method("truncated", [Expr::Integer(places.into())])
}

/// The operands of an arithmetic operator.
fn terms(value: &mut Expr) -> Vec<&mut Expr> {
    match value {
        Expr::Binary(left, _, right) => vec![left, right],
        Expr::Method(base, "power", exponent) => std::iter::once(&mut **base).chain(exponent).collect(),
        Expr::Negate(inner) => vec![inner],
        _ => Vec::new(),
    }
}

/// Cuts each quotient and power within `value`, and with `is_whole` the value itself if it is one.
fn cut_quotients(value: &mut Expr, places: i32, is_whole: bool) {
    terms(value).into_iter().for_each(|term| cut_quotients(term, places, true));
    if is_whole && matches!(value, Expr::Binary(_, Operator::Divide, _) | Expr::Method(_, "power", _)) {
        *value = truncated(value.clone(), places);
    }
}

impl Checker<'_> {
    /// The expression of a COMPUTE. Each receiver comes with whether it is ROUNDED.
    pub(super) fn computed(&self, mut value: Expr, receivers: &[(Place, bool)]) -> Expr {
        match self.dialect.precision {
            Precision::Planned { digits } => return self.planned(value, receivers, digits),
            Precision::Exact => {}
            Precision::WidestOperand => {
                let widest = receivers.iter().map(|(place, _)| self.places_in(&place.read())).max().unwrap_or(0);
                let is_rounded = receivers.iter().any(|&(_, is_rounded)| is_rounded);
                let places = self.places_in(&value).max(widest) + i32::from(is_rounded);
                // Storing the last result cuts it at least as much.
                cut_quotients(&mut value, places, false);
            }
        }
        value
    }

    /// The two sides of a numeric relation.
    pub(super) fn compared(&self, mut sides: [Expr; 2]) -> [Expr; 2] {
        match self.dialect.precision {
            Precision::Planned { digits } => return self.planned_sides(sides, digits),
            Precision::Exact => {}
            Precision::WidestOperand => {
                let places = self.places_in(&sides[0]).max(self.places_in(&sides[1]));
                sides.iter_mut().for_each(|side| cut_quotients(side, places, true));
            }
        }
        sides
    }

    /// The most decimal places that any operand of an expression has.
    fn places_in(&self, value: &Expr) -> i32 {
        match self.looked_up(value) {
            Expr::Decimal(number) => number.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32),
            Expr::Read(place) => self.data[place.item].field.as_ref().map_or(0, |field| field.scale().max(0)),
            other => {
                let mut most = 0;
                other.each_operand(&mut |operand| most = most.max(self.places_in(operand)));
                most
            }
        }
    }
}
