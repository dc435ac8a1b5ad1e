//! Intermediate results whose integer and decimal places are planned from the pictures, as IBM's compilers do it.
//!
//! One number governs a statement: the most decimal places in any receiver, or in any operand that is not a divisor
//! or an exponent. A cut shows as `.truncated(places)` or `.low_order(digits)`. If any operand or receiver is floating
//! point, nothing is cut and the whole expression starts with `double(..)`.

use super::Checker;
use crate::model::{Expr, ItemId, Place};
use cobol_picture::Encoding;
use cobol_syntax::ast::Operator;

const FLOATING_FUNCTIONS: [&str; 22] = [
    "acos",
    "annuity",
    "asin",
    "atan",
    "cos",
    "e",
    "exp",
    "exp10",
    "log",
    "log10",
    "mean",
    "median",
    "midrange",
    "pi",
    "present_value",
    "random",
    "random_seeded",
    "sin",
    "sqrt",
    "standard_deviation",
    "tan",
    "variance",
];
/// The functions whose places are those of their arguments.
const MIXED_FUNCTIONS: [&str; 7] = ["abs", "fraction_part", "max", "min", "range", "rem", "sum"];
/// The places of a count or of an integer function.
const FULLWORD: Places = Places { integer: 9, decimal: 0 };

#[derive(Clone, Copy)]
struct Places {
    integer: i32,
    decimal: i32,
}

/// What holds for all the intermediate results of one statement.
#[derive(Clone, Copy)]
struct Plan {
    /// The most digits that one may have.
    digits: i32,
    most_decimal: i32,
}

impl Plan {
    fn kept(self, Places { integer, decimal }: Places) -> Places {
        let decimal = match () {
            () if integer + decimal <= self.digits => return Places { integer, decimal },
            () if decimal <= self.most_decimal => decimal,
            () => (self.digits - integer).max(self.most_decimal),
        };
        Places { integer: self.digits - decimal, decimal }
    }
}

fn is_operation(value: &Expr) -> bool {
    matches!(value, Expr::Binary(..) | Expr::Negate(_) | Expr::Method(_, "power", _))
}

fn is_floating_function(name: &str) -> bool {
    FLOATING_FUNCTIONS.contains(&name)
}

impl Checker<'_> {
    /// The expression of a COMPUTE. Each receiver comes with whether it is ROUNDED.
    pub(super) fn planned(&self, mut value: Expr, receivers: &[(Place, bool)], digits: i32) -> Expr {
        let places =
            |(place, is_rounded): &(Place, bool)| self.places_of(&place.read()).decimal + i32::from(*is_rounded);
        let most_decimal = receivers.iter().map(places).fold(self.most_decimal(&value), i32::max);
        let has_float = receivers.iter().any(|(place, _)| self.is_floating(&place.read(), 0));
        if has_float || self.is_floating(&value, most_decimal) {
            return self.in_floating_point(value);
        }
        // Storing the last result cuts it at least as much.
        self.cut(&mut value, Plan { digits, most_decimal }, true);
        value
    }

    /// The two sides of a numeric relation.
    pub(super) fn planned_sides(&self, sides: [Expr; 2], digits: i32) -> [Expr; 2] {
        let most_decimal = self.most_decimal(&sides[0]).max(self.most_decimal(&sides[1]));
        let is_floating = sides.iter().any(|side| self.is_floating(side, most_decimal));
        sides.map(|mut side| {
            if is_floating {
                side = self.in_floating_point(side);
            } else {
                self.cut(&mut side, Plan { digits, most_decimal }, false);
            }
            self.guard_divisors(&mut side);
            side
        })
    }

    /// A subscript, or another expression that has no receiver.
    pub(super) fn planned_alone(&self, mut value: Expr) -> Expr {
        let (crate::dialect::Precision::Planned { digits }, true) = (self.dialect.precision, is_operation(&value))
        else {
            return value;
        };
        let most_decimal = self.most_decimal(&value);
        if self.is_floating(&value, most_decimal) {
            value = self.in_floating_point(value);
        } else {
            self.cut(&mut value, Plan { digits, most_decimal }, true);
        }
        self.guard_divisors(&mut value);
        value
    }

    fn most_decimal(&self, value: &Expr) -> i32 {
        match value {
            Expr::Binary(left, Operator::Divide, _) | Expr::Method(left, "power", _) | Expr::Negate(left) => {
                self.most_decimal(left)
            }
            Expr::Binary(left, _, right) => self.most_decimal(left).max(self.most_decimal(right)),
            Expr::Function(name, _) if name.starts_with("numval") => 0,
            operand => self.places_of(operand).decimal,
        }
    }

    pub(super) fn is_floating(&self, value: &Expr, most_decimal: i32) -> bool {
        let is_floating = |operand: &Expr| self.is_floating(operand, most_decimal);
        match value {
            Expr::Read(place) => {
                place.part.is_empty()
                    && self.data[place.item].format().is_some_and(|format| format.encoding == Encoding::Float)
            }
            Expr::Call("double", _) => true,
            Expr::Decimal(digits) => crate::model::needs_exponent(digits),
            Expr::Function(name, _) if is_floating_function(name) => true,
            Expr::Function(name, arguments) if MIXED_FUNCTIONS.contains(name) => arguments.iter().any(is_floating),
            Expr::Macro("list", arguments) => arguments.iter().any(is_floating),
            Expr::Method(base, "power", exponent) => {
                let divides =
                    |part: &Expr| matches!(part, Expr::Binary(_, Operator::Divide, _) | Expr::Method(_, "power", _));
                let is_fractional = |exponent: &Expr| {
                    self.most_decimal(exponent) > 0
                        || (most_decimal > 0 && exponent.any(divides))
                        || is_floating(exponent)
                };
                is_floating(base) || exponent.iter().any(is_fractional)
            }
            Expr::Binary(left, _, right) => is_floating(left) || is_floating(right),
            Expr::Negate(inner) => is_floating(inner),
            _ => false,
        }
    }

    /// An expression whose every operation is in floating point. Its result is rounded wherever it is stored.
    pub(super) fn in_floating_point(&self, value: Expr) -> Expr {
        let start = |first: Box<Expr>| match *first {
            Expr::Decimal(digits) if let Ok(whole) = digits.parse() => Expr::call("double", [Expr::Integer(whole)]),
            first if is_operation(&first) => self.in_floating_point(first),
            first @ Expr::Call("double", _) => first,
            first => Expr::call("double", [first]),
        };
        let later = |operand: Expr| if is_operation(&operand) { self.in_floating_point(operand) } else { operand };
        match value {
            Expr::Binary(left, operator, right) => start(left).binary(operator, later(*right)),
            Expr::Method(base, "power", exponent) => {
                start(base).method("power", Vec::from_iter(exponent.into_iter().map(later)))
            }
            Expr::Negate(inner) => Expr::Negate(Box::new(start(inner))),
            function @ Expr::Function(..) if self.is_floating(&function, 0) => start(Box::new(function)),
            operand => operand,
        }
    }

    /// Makes each division by zero end the run.
    pub(super) fn guard_divisors(&self, value: &mut Expr) {
        let is_binary = |operand: &Expr| match operand {
            Expr::Read(place) => self.data[place.item].format().is_some_and(|format| {
                matches!(format.encoding, Encoding::Binary | Encoding::FullBinary) && format.scale == 0
            }),
            other => other.is_count(),
        };
        let guard = |dividend: &Expr, divisor: &mut Expr| match self.looked_up(divisor) {
            Expr::Integer(number) if *number != 0 => {}
            Expr::Decimal(digits) if digits.contains(|digit| matches!(digit, '1'..='9')) => {}
            Expr::Call("nonzero" | "nonzero_binary", _) => {}
            _ if is_binary(dividend) && is_binary(divisor) => {
                *divisor = Expr::call("nonzero_binary", [divisor.clone()])
            }
            _ => *divisor = Expr::call("nonzero", [divisor.clone()]),
        };
        value.walk_mut(&mut |part| match part {
            Expr::Binary(dividend, Operator::Divide, divisor) => guard(dividend, divisor),
            Expr::Function("modulo" | "rem", arguments) => {
                if let [dividend, divisor] = &mut arguments[..] {
                    guard(dividend, divisor);
                }
            }
            _ => {}
        });
    }

    /// The places of an operand that is not an operation.
    fn places_of(&self, operand: &Expr) -> Places {
        let widest = |operands: &[Expr]| {
            let places = operands
                .iter()
                .map(|operand| self.cut(&mut operand.clone(), Plan { digits: 31, most_decimal: 0 }, true));
            places.fold(Places { integer: 0, decimal: 0 }, |one, other| Places {
                integer: one.integer.max(other.integer),
                decimal: one.decimal.max(other.decimal),
            })
        };
        let of_item = |item: ItemId| match self.data[item].field.as_ref().map(|field| (field.format, &field.picture)) {
            Some((Some(format), Some((_, picture)))) if !format.is_decimal() => {
                let digits = (f64::from(8 * format.size) * std::f64::consts::LOG10_2).ceil() as i32;
                Places { integer: (digits - picture.scale).max(0), decimal: picture.scale.max(0) }
            }
            Some((_, Some((_, picture)))) => {
                Places { integer: (picture.digits as i32 - picture.scale).max(0), decimal: picture.scale.max(0) }
            }
            _ => FULLWORD,
        };
        match self.looked_up(operand) {
            Expr::Integer(number) => Places { integer: number.unsigned_abs().to_string().len() as i32, decimal: 0 },
            Expr::Decimal(digits) => {
                let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
                Places { integer: whole.trim_start_matches(['-', '0']).len() as i32, decimal: fraction.len() as i32 }
            }
            Expr::Read(place) => of_item(place.item),
            Expr::Selector(item, _) => of_item(*item),
            Expr::Method(elements, "first" | "iter", _) => self.places_of(elements),
            Expr::Method(_, "map", selector) => widest(selector),
            Expr::Method(list, "with" | "with_all", more) => widest(&[&[(**list).clone()], &more[..]].concat()),
            Expr::Method(inner, "truncated", places) if let [Expr::Integer(places)] = places[..] => {
                Places { decimal: places as i32, ..widest(std::slice::from_ref(inner)) }
            }
            Expr::Macro("list", operands) | Expr::Call("nonzero" | "nonzero_binary", operands) => widest(operands),
            Expr::Function(name, arguments) if MIXED_FUNCTIONS.contains(name) => {
                let places = widest(arguments);
                Places { integer: places.integer + if *name == "sum" { 4 } else { 0 }, ..places }
            }
            Expr::Function("integer" | "integer_part" | "modulo", arguments) => {
                Places { decimal: 0, ..widest(arguments) }
            }
            _ => FULLWORD,
        }
    }

    /// Makes the cuts in an expression, and gives the places of its result. One that `is_stored` needs none of its own.
    fn cut(&self, value: &mut Expr, plan: Plan, is_stored: bool) -> Places {
        // The places of these results are not known until they are worked out, so nothing made of them is cut.
        let is_open = value.any(|part| matches!(part, Expr::Function(name, _) if name.starts_with("numval")));
        let (whole, is_exact) = match value {
            Expr::Negate(inner) => return self.cut(inner, plan, is_stored),
            Expr::Binary(left, operator, right) => {
                let (left, right) = (self.cut(left, plan, false), self.cut(right, plan, false));
                let (integer, decimal) = match operator {
                    Operator::Multiply => (left.integer + right.integer, left.decimal + right.decimal),
                    Operator::Divide => {
                        (left.integer + right.decimal, (left.decimal - right.decimal).max(plan.most_decimal))
                    }
                    _ => (left.integer.max(right.integer) + 1, left.decimal.max(right.decimal)),
                };
                (Places { integer, decimal }, *operator != Operator::Divide)
            }
            Expr::Method(base, "power", exponent) => {
                let base = self.cut(base, plan, false);
                exponent.iter_mut().for_each(|exponent| _ = self.cut(exponent, plan, false));
                match exponent.first().map(|exponent| self.looked_up(exponent)) {
                    Some(&Expr::Integer(times @ 0..=31))
                        if times as i32 * (base.integer + base.decimal) <= plan.digits =>
                    {
                        (
                            Places {
                                integer: (times as i32 * base.integer).max(1),
                                decimal: times as i32 * base.decimal,
                            },
                            true,
                        )
                    }
                    _ => (Places { integer: plan.digits - plan.most_decimal, decimal: plan.most_decimal }, false),
                }
            }
            Expr::Function(name, arguments) if !is_floating_function(name) => {
                for argument in arguments.iter_mut().flat_map(|argument| match argument {
                    Expr::Macro("list", listed) => listed.as_mut_slice(),
                    single => std::slice::from_mut(single),
                }) {
                    let most_decimal = plan.most_decimal.max(self.most_decimal(argument));
                    if !self.is_floating(argument, most_decimal) {
                        self.cut(argument, Plan { most_decimal, ..plan }, false);
                    }
                }
                return self.places_of(value);
            }
            operand => return self.places_of(operand),
        };
        let kept = plan.kept(whole);
        if !is_stored && !is_open {
            if kept.decimal < whole.decimal || !is_exact {
                *value = value.clone().method("truncated", [Expr::Integer(kept.decimal.into())]);
            }
            if kept.integer < self.most_integer_places(value).min(whole.integer) {
                *value = value.clone().method("low_order", [Expr::Integer(kept.integer.into())]);
            }
        }
        kept
    }

    /// A bound on the integer places that a result can really fill, which spares a cut that could change nothing.
    fn most_integer_places(&self, value: &Expr) -> i32 {
        match value {
            Expr::Binary(_, Operator::Add | Operator::Subtract, _) => {
                let (mut terms, mut rest) = (Vec::new(), value);
                while let Expr::Binary(left, Operator::Add | Operator::Subtract, right) = rest {
                    terms.push(self.most_integer_places(right));
                    rest = left;
                }
                let carry = terms.len().ilog10() as i32 + 1;
                terms.into_iter().fold(self.most_integer_places(rest), i32::max).saturating_add(carry)
            }
            Expr::Binary(left, Operator::Multiply, right) => {
                self.most_integer_places(left).saturating_add(self.most_integer_places(right))
            }
            Expr::Method(inner, "truncated", _) | Expr::Negate(inner) => self.most_integer_places(inner),
            Expr::Method(_, "low_order" | "power", _) | Expr::Binary(..) => i32::MAX,
            operand => self.places_of(operand).integer,
        }
    }
}
