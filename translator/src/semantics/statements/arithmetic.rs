//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use super::{Handlers, Nested};
use crate::dialect::Precision;
use crate::model::{Block, Expr, Kind, Place, Stmt};
use crate::semantics::operands::Class;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_picture::{Encoding, Format};
use cobol_syntax::ast::{ArithmeticVerb, Event, Expression, Operator, Receiver, Rounding};

const MODES: [(&str, &str); 8] = [
    ("AWAY-FROM-ZERO", "Rounding::AwayFromZero"),
    ("NEAREST-AWAY-FROM-ZERO", "Rounding::NearestAwayFromZero"),
    ("NEAREST-EVEN", "Rounding::NearestEven"),
    ("NEAREST-TOWARD-ZERO", "Rounding::NearestTowardZero"),
    ("PROHIBITED", "Rounding::Prohibited"),
    ("TOWARD-GREATER", "Rounding::TowardGreater"),
    ("TOWARD-LESSER", "Rounding::TowardLesser"),
    ("TRUNCATION", "Rounding::Truncation"),
];

const SIZE_ERROR: &str = "size_error";

/// One result and where it goes.
struct Store<'s> {
    place: Place,
    /// What combines the place's own value with `value`.
    operator: Option<Operator>,
    value: Expr,
    rounding: Option<&'s Rounding>,
}

impl Checker<'_> {
    pub(super) fn arithmetic_verb(&mut self, verb: &ArithmeticVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let (handlers, mut block) = (nested.handlers(&[Event::SizeError]), Vec::new());
        let stores = match verb {
            ArithmeticVerb::Compute { receivers, value } => {
                let value = self.number(value)?;
                let place = |receiver: &Receiver| Ok((self.variable(&receiver.item)?, receiver.rounding.is_some()));
                let places = receivers.iter().map(place).collect::<Checked<Vec<_>>>()?;
                let value = self.computed(value, &places);
                self.stores(receivers, None, value, false, &mut block)?
            }
            ArithmeticVerb::Corresponding { operator, from, to, rounding } => {
                let mut pairs = self.corresponding(from, to)?;
                pairs.retain(|(from, to)| self.class_of(from).is_numeric() && self.class_of(to).is_numeric());
                let store = |(from, place): (Place, Place)| Store {
                    place,
                    operator: Some(*operator),
                    value: from.read(),
                    rounding: rounding.as_ref(),
                };
                pairs.into_iter().map(store).collect()
            }
            ArithmeticVerb::Apply { operator, senders, receivers, giving, remainder } => {
                let terms = senders.iter().map(|sender| self.number(sender)).collect::<Checked<Vec<_>>>()?;
                let total = |checker: &Self, terms: Vec<Expr>| {
                    terms
                        .into_iter()
                        .reduce(|sum, term| checker.arithmetic(sum, Operator::Add, term))
                        .unwrap_or(Expr::Integer(0))
                };
                require(receivers.len() + giving.len() > 0, nested.span, "this statement needs TO or GIVING")?;
                require(remainder.is_none() || giving.len() == 1, nested.span, "REMAINDER needs GIVING with one item")?;
                if giving.is_empty() {
                    let is_read_again = self.dialect.rereads_sender && terms.len() == 1;
                    self.stores(receivers, Some(*operator), total(self, terms), is_read_again, &mut block)?
                } else {
                    let is_operand = receivers.iter().all(|receiver| receiver.rounding.is_none());
                    require(
                        is_operand && (receivers.len() <= 1 || *operator == Operator::Add),
                        nested.span,
                        "only one operand may come before GIVING",
                    )?;
                    let mut operands =
                        receivers.iter().map(|operand| self.number(&operand.item)).collect::<Checked<Vec<_>>>()?;
                    let value = match (operator, operands.pop(), remainder) {
                        (_, Some(dividend), Some(remainder)) => {
                            return self.divide(dividend, total(self, terms), &giving[0], remainder, handlers);
                        }
                        (Operator::Multiply, Some(factor), _) => self.arithmetic(total(self, terms), *operator, factor),
                        (Operator::Subtract | Operator::Divide, Some(first), _) => {
                            terms.into_iter().fold(first, |rest, term| self.arithmetic(rest, *operator, term))
                        }
                        (_, last, _) => total(self, terms.into_iter().chain(operands).chain(last).collect()),
                    };
                    self.stores(giving, None, value, false, &mut block)?
                }
            }
        };
        self.carry_out(stores, handlers, false, &mut block)?;
        Ok(block)
    }

    fn result_place(&mut self, item: &Expression, is_operand: bool) -> Checked<Place> {
        let place = self.variable(item)?;
        match self.class_of(&place) {
            Class::Integer | Class::Number => Ok(place),
            Class::NumberEdited if !is_operand => Ok(place),
            _ => fail(
                item.span,
                if is_operand {
                    "expected a numeric item here"
                } else {
                    "expected a numeric or numeric-edited item here"
                },
            ),
        }
    }

    fn stores<'s>(
        &mut self,
        receivers: &'s [Receiver],
        operator: Option<Operator>,
        mut value: Expr,
        is_read_again: bool,
        block: &mut Block,
    ) -> Checked<Vec<Store<'s>>> {
        let places = receivers
            .iter()
            .map(|receiver| self.result_place(&receiver.item, operator.is_some()))
            .collect::<Checked<Vec<_>>>()?;
        if let [earlier @ .., _] = &places[..] {
            if matches!(self.dialect.precision, Precision::Planned { .. }) && self.is_floating(&value, 0) {
                value = self.in_floating_point(value);
            }
            let is_computed = matches!(value, Expr::Binary(..) | Expr::Function(..) | Expr::Method(..));
            let is_changed = earlier.iter().any(|place| self.depends_on(&value, place));
            if !earlier.is_empty() && !is_read_again && (is_computed || is_changed) {
                if operator.is_none() && places.iter().any(|place| self.moves_differently(&value, place)) {
                    value = value.method("value", []);
                }
                value = self.keep("result", value, block);
            }
        }
        let store = |(place, receiver): (Place, &'s Receiver)| Store {
            place,
            operator,
            value: value.clone(),
            rounding: receiver.rounding.as_ref(),
        };
        Ok(places.into_iter().zip(receivers).map(store).collect())
    }

    fn divide(
        &mut self,
        mut dividend: Expr,
        mut divisor: Expr,
        giving: &Receiver,
        remainder: &Expression,
        handlers: Handlers,
    ) -> Checked<Block> {
        let (quotient, remainder) = (self.result_place(&giving.item, false)?, self.result_place(remainder, false)?);
        let mut block = Vec::new();
        for (name, operand) in [("dividend", &mut dividend), ("divisor", &mut divisor)] {
            if self.depends_on(operand, &quotient) || operand.has_effect() {
                *operand = self.keep(name, operand.clone(), &mut block);
            }
        }
        let places = self.data[quotient.item].field.as_ref().map_or(0, |field| field.scale());
        let rest = self.exact(dividend.clone()).method("remainder", [divisor.clone(), Expr::Integer(places.into())]);
        let stores = vec![
            Store {
                place: quotient,
                operator: None,
                value: self.arithmetic(dividend, Operator::Divide, divisor),
                rounding: giving.rounding.as_ref(),
            },
            Store { place: remainder, operator: None, value: rest, rounding: None },
        ];
        self.carry_out(stores, handlers, !self.dialect.keeps_remainder, &mut block)?;
        Ok(block)
    }

    fn result(&self, store: &Store<'_>) -> Checked<Expr> {
        let value = match store.operator {
            Some(operator) => store.place.read().binary(operator, store.value.clone()),
            None => store.value.clone(),
        };
        Ok(match store.rounding {
            Some(Rounding(Some(mode))) => match MODES.iter().find(|(name, _)| *name == mode.text) {
                Some((_, mode)) => Expr::call("rounded_as", [Expr::Path(mode), value]),
                None => return fail(mode.span, format!("`{mode}` is not a rounding mode")),
            },
            Some(Rounding(None)) => Expr::call("rounded", [value]),
            None if self.moves_differently(&value, &store.place) => value.method("value", []),
            None => self.in_words(value, &store.place),
        })
    }

    /// Whether storing a lone operand as a result gives other bytes than a MOVE, which keeps the sign of a zero.
    fn moves_differently(&self, value: &Expr, to: &Place) -> bool {
        let has_negative_zero =
            |format: Format| format.is_signed() && format.is_decimal() && format.encoding != Encoding::Binary;
        let may_be_negative = match value {
            Expr::Read(from) => self.data[from.item].format().is_some_and(|format| format.is_signed()),
            Expr::Decimal(digits) => digits.starts_with("-0"),
            _ => false,
        };
        self.loses_digit_under_symbol(value, to)
            || may_be_negative && self.data[to.item].format().is_some_and(has_negative_zero)
    }

    /// Whether an operand may have a digit where an edited item has its leading symbol or its trailing sign.
    pub(super) fn loses_digit_under_symbol(&self, value: &Expr, to: &Place) -> bool {
        let picture = |place: &Place| self.data[place.item].field.as_ref().and_then(|field| field.picture.as_ref());
        let Some((written, receiver)) = picture(to).filter(|_| self.class_of(to) == Class::NumberEdited) else {
            return false;
        };
        let (whole_digits, places) = match value {
            Expr::Read(from) if self.class_of(from).is_numeric() => {
                picture(from).map_or((i32::MAX, 0), |(_, sender)| (sender.digits as i32 - sender.scale, sender.scale))
            }
            Expr::Integer(number) => (number.unsigned_abs().checked_ilog10().map_or(0, |log| log as i32 + 1), 0),
            Expr::Decimal(digits) => {
                let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
                (whole.trim_start_matches(['-', '0']).len() as i32, fraction.len() as i32)
            }
            _ => return false,
        };
        let is_led = !written.first().is_some_and(|symbol| b"9Zz*.,".contains(symbol));
        let is_trailed = written.last().is_some_and(|symbol| b"+-".contains(symbol));
        (is_led && whole_digits > receiver.digits as i32 - receiver.scale) || (is_trailed && places > receiver.scale)
    }

    /// `+=` and `-=` take an unsigned machine integer round through zero. COBOL does that only for one operand that
    /// fits 32 bits, and otherwise stores the magnitude.
    fn would_wrap_wrongly(&self, store: &Store<'_>) -> bool {
        let wraps = self.data[store.place.item].format().is_some_and(Format::counts_in_binary)
            && matches!(store.operator, Some(Operator::Add | Operator::Subtract));
        let is_short = |format: Format| match format.encoding {
            Encoding::Binary | Encoding::FullBinary | Encoding::Native | Encoding::Index => format.size <= 4,
            _ => format.digits <= 9,
        };
        wraps
            && match &store.value {
                Expr::Read(from) => self.data[from.item].format().is_some_and(|format| !is_short(format)),
                Expr::Integer(number) => i32::try_from(*number).is_err(),
                Expr::Binary(..) | Expr::Function(..) | Expr::Borrow(_) => true,
                _ => false,
            }
    }

    /// Floating point rounds by itself. A zero divisor is an abend, unless a SIZE ERROR phrase takes it.
    fn plan_stores(&self, stores: &mut [Store<'_>], kept: &mut Block, has_phrase: bool) {
        static ROUNDED: Rounding = Rounding(None);
        for store in stores.iter_mut() {
            let is_floating = self.is_floating(&store.value, 0) || self.is_floating(&store.place.read(), 0);
            if let Some(operator) = store.operator.take_if(|operator| is_floating || *operator == Operator::Divide) {
                store.value = store.place.read().binary(operator, store.value.clone());
            }
            if is_floating {
                (store.value, store.rounding) = (self.in_floating_point(store.value.clone()), None);
            } else if store.value.any(|part| matches!(part, Expr::Function(name, _) if name.starts_with("numval"))) {
                store.rounding = store.rounding.or(Some(&ROUNDED));
            }
        }
        for value in stores.iter_mut().map(|store| &mut store.value).chain(kept.iter_mut().flat_map(Stmt::exprs_mut)) {
            if !has_phrase {
                self.guard_divisors(value);
                continue;
            }
            // Digits that an intermediate result would lose make a size error instead.
            value.walk_mut(&mut |part| {
                if let Expr::Method(whole, "low_order", _) = part {
                    *part = (**whole).clone();
                }
            });
        }
    }

    /// With `stops_at_error`, a size error keeps the later results from being stored.
    fn carry_out(
        &self,
        mut stores: Vec<Store<'_>>,
        handlers: Handlers,
        stops_at_error: bool,
        block: &mut Block,
    ) -> Checked {
        if matches!(self.dialect.precision, Precision::Planned { .. }) {
            self.plan_stores(&mut stores, block, !handlers.is_empty());
        }
        if handlers.is_empty() {
            for store in stores {
                block.push(match (store.operator, store.rounding) {
                    (Some(operator), None) if !self.would_wrap_wrongly(&store) => {
                        Stmt::update(store.place, operator, store.value)
                    }
                    _ => Stmt::store(store.place.clone(), self.result(&store)?),
                });
            }
            return Ok(());
        }
        if let [store] = &stores[..]
            && store.value.any(|expr| matches!(expr, Expr::Binary(..)))
        {
            block.push(Stmt::bind("result", self.result(store)?));
            block.push(handlers.branch(
                Expr::Receiver(store.place.clone()).method("try_set", [Expr::Local("result")]).method("is_err", []),
            ));
            return Ok(());
        }
        let attempt = |store: &Store<'_>| {
            Ok(Expr::Receiver(store.place.clone()).method("try_set", [self.result(store)?]).method("is_err", []))
        };
        let mut attempts = stores.iter().map(attempt).collect::<Checked<Vec<_>>>()?.into_iter();
        let mut failed = attempts.next().unwrap_or(Expr::Bool(false));
        if attempts.len() > 0 {
            block.push(Kind::Let { name: SIZE_ERROR, is_mutable: true, value: failed }.into());
            failed = Expr::Local(SIZE_ERROR);
        }
        for attempt in attempts {
            let note = Kind::Update(failed.clone(), Operator::Or, attempt).into();
            block.push(if stops_at_error {
                Stmt::branch(failed.clone().negated(), vec![note], Vec::new())
            } else {
                note
            });
        }
        block.push(handlers.branch(failed));
        Ok(())
    }
}
