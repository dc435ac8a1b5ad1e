//! Chooses at compile time how each pair of types is moved and compared.
//!
//! The general rules in `assign` and `compare` are large, and inlining them at every statement would take an optimised
//! build many minutes. So the common pairs get just the part that they need, and the rest call the general rule.
//! Only what depends on an expression's scale is forced inline. What depends on one type is a function of that type,
//! which the compiler simplifies once.

use super::operand::{Datum, Slot, Source, Target};
use super::{assign, compare, encoding, invalid, mainframe};
use crate::arithmetic::rounding::{Fitted, power_of_ten};
use crate::{Rounding, SizeError, Value};
use cobol_macros::hot;
use cobol_picture::{Editing, Encoding, Format};
use std::cmp::Ordering;

/// What the type of an operand says about it.
#[derive(Clone, Copy)]
pub enum Form {
    /// Alphanumeric or a group.
    Characters,
    Figurative,
    /// A numeric field that is not floating-point.
    Stored(Format),
    Edited(Editing),
    Literal,
    Computed,
    Other,
}

impl Form {
    const fn is_number(self) -> bool {
        matches!(self, Self::Stored(_) | Self::Literal | Self::Computed)
    }

    const fn is_counter(self) -> bool {
        matches!(self, Self::Stored(Format { encoding: Encoding::Binary, scale: 0, .. }))
    }

    const fn is_text(self) -> bool {
        matches!(self, Self::Characters | Self::Figurative)
    }

    /// Whether the bytes are just what a move to text sends.
    const fn sends_its_bytes(self) -> bool {
        match self {
            Self::Stored(format) => {
                matches!(format.encoding, Encoding::Zoned) && !format.is_signed() && format.scale >= 0
            }
            _ => self.is_text() || matches!(self, Self::Edited(_)),
        }
    }

    /// The scale, if this is a field that receives numbers.
    const fn scale(self) -> Option<i32> {
        match self {
            Self::Stored(Format { scale, .. }) | Self::Edited(Editing { scale, .. }) => Some(scale as i32),
            _ => None,
        }
    }

    /// The digits that a result is cut to before it is edited.
    const fn cut_before(self, other: Self) -> Option<u8> {
        if let (Self::Computed, Self::Edited(editing)) = (self, other) { Some(editing.digits) } else { None }
    }

    /// The digits of an edited receiver that may have fewer decimal places. What it loses decides how it shows a zero.
    const fn loses_places_in(self, other: Self) -> Option<u8> {
        match (self, other) {
            (Self::Stored(from), Self::Edited(to)) if from.scale > to.scale => Some(to.digits),
            (Self::Literal, Self::Edited(to)) => Some(to.digits),
            _ => None,
        }
    }

    /// Whether a move to the other form goes by arithmetic, which has no negative zero.
    const fn is_renumbered_for(self, other: Self) -> bool {
        let (Self::Stored(from), Self::Stored(to)) = (self, other) else { return false };
        matches!(to.encoding, Encoding::Packed) && !matches!(from.encoding, Encoding::Zoned) && !to.is_mainframe
    }

    /// Whether a move to the other form copies bytes or digits, and never forms a number.
    const fn copies_to(self, other: Self) -> bool {
        let (Self::Stored(from), Self::Stored(to)) = (self, other) else {
            return false;
        };
        // A mainframe gives the receiver its preferred sign.
        if self.is_checked() || other.is_checked() {
            return false;
        }
        matches!((from.encoding, to.encoding), (Encoding::Zoned, Encoding::Zoned))
            || (from.style() == to.style()
                && from.digits == to.digits
                && from.scale == to.scale
                && from.size == to.size)
    }
}

#[hot]
pub(super) fn set<T: Target + ?Sized, S: Source>(target: &mut T, source: &S) {
    if const { T::RECEIVES.scale().is_some() && S::SENDS.is_number() && !S::SENDS.copies_to(T::RECEIVES) } {
        if const { T::RECEIVES.is_counter() && matches!(S::SENDS, Form::Computed) }
            && count(target.slot(), source.datum())
        {
            return;
        }
        if const { S::SENDS.is_checked() } && mainframe::is_damaged(source) {
            return mainframe::move_damaged(target.slot(), source.datum());
        }
        if const { S::SENDS.sends_characters_to(T::RECEIVES) } && invalid::holds_invalid(source) {
            return invalid::send(target.slot(), source.datum());
        }
        let Some(number) = fitted(source, const { T::RECEIVES.scale() }.unwrap_or(0)) else { return };
        if let Some(digits) = const { S::SENDS.cut_before(T::RECEIVES) } {
            store(target, encoding::low_digits(number.magnitude, digits), number.negative);
        } else if let Some(digits) = const { S::SENDS.loses_places_in(T::RECEIVES) }
            && encoding::low_digits(number.magnitude, digits) == 0
        {
            assign::assign(target.slot(), source.datum());
        } else if const { S::SENDS.is_renumbered_for(T::RECEIVES) } {
            store(target, number.magnitude, number.negative && number.magnitude != 0);
        } else {
            store(target, number.magnitude, number.negative);
        }
    } else if const { T::RECEIVES.scale().is_some() && matches!(S::SENDS, Form::Figurative) } {
        match source.datum() {
            Datum::Zero => store(target, 0, false),
            datum => assign::assign(target.slot(), datum),
        }
    } else {
        copy(target, source);
    }
}

/// Stores a whole number that fits a binary field, without taking it apart into a sign and a magnitude.
#[hot]
fn count(slot: Slot<'_>, datum: Datum<'_>) -> bool {
    let (Slot::Stored(field, format), Datum::Computed(value, _)) = (slot, datum) else { return false };
    let limit = power_of_ten(format.digits.into()) as i64;
    match value.as_integer() {
        Some(number) if number < limit && number >= if format.is_signed() { 1 - limit } else { 0 } => {
            encoding::put_word(field, number as u64);
            true
        }
        _ => false,
    }
}

#[inline]
fn copy<T: Target + ?Sized, S: Source>(target: &mut T, source: &S) {
    if const { matches!(T::RECEIVES, Form::Characters) && S::SENDS.sends_its_bytes() } {
        assign::to_text(target.slot(), source.datum());
    } else if const { S::SENDS.copies_to(T::RECEIVES) } {
        assign::copy_digits(target.slot(), source.datum());
    } else if const { matches!((S::SENDS, T::RECEIVES), (Form::Stored(Format { scale: 0.., .. }), Form::Characters)) } {
        assign::number_to_text(target.slot(), source.datum());
    } else if const { matches!(S::SENDS, Form::Characters) && T::RECEIVES.scale().is_some() } {
        match assign::plain_digits(source.datum(), const { T::RECEIVES.scale() }.unwrap_or(0)) {
            Some(number) => store(target, number.magnitude, false),
            None => assign::assign(target.slot(), source.datum()),
        }
    } else {
        assign::assign(target.slot(), source.datum());
    }
}

#[hot]
pub(super) fn try_set<T: Target + ?Sized, S: Source>(target: &mut T, source: &S) -> Result<(), SizeError> {
    if const { T::RECEIVES.scale().is_some() && S::SENDS.is_number() } {
        let number = fitted(source, const { T::RECEIVES.scale() }.unwrap_or(0)).ok_or(SizeError)?;
        if overflows(number, T::RECEIVES) {
            return Err(SizeError);
        }
        store(target, number.magnitude, number.negative && number.magnitude != 0);
        assign::check_doubt(source.datum())
    } else {
        assign::try_assign(target.slot(), source.datum())
    }
}

#[hot]
fn overflows(number: Fitted, form: Form) -> bool {
    match form {
        Form::Stored(format) => encoding::overflows(number, format),
        Form::Edited(editing) => number.is_huge || number.magnitude >= power_of_ten(editing.digits.into()),
        _ => false,
    }
}

#[hot]
fn fitted<S: Source>(source: &S, scale: i32) -> Option<Fitted> {
    if const { matches!(S::SENDS, Form::Computed) } {
        let Datum::Computed(value, rounding) = source.datum() else { return None };
        value.fit(scale, rounding)
    } else {
        // A MOVE keeps the sender's sign even when all of its digits are cut off.
        Some(Fitted { negative: has_minus(source), ..number(source).fit(scale, Rounding::Truncation)? })
    }
}

/// The value of an operand whose form is a number.
#[hot]
pub(crate) fn number<S: Source>(source: &S) -> Value {
    if const { matches!(S::SENDS, Form::Stored(_)) } {
        Value::new(units(source), const { S::SENDS.scale() }.unwrap_or(0))
    } else if const { matches!(S::SENDS, Form::Literal) } {
        let Datum::Literal(literal) = source.datum() else { return Value::new(0, 0) };
        Value::new(literal.units, literal.scale)
    } else if const { matches!(S::SENDS, Form::Computed) } {
        let Datum::Computed(value, _) = source.datum() else { return Value::new(0, 0) };
        value.clone()
    } else {
        assign::value(source.datum())
    }
}

#[inline]
fn units<S: Source>(source: &S) -> i128 {
    let Datum::Stored(bytes, format) = source.datum() else { return 0 };
    encoding::units(bytes, format)
}

#[inline]
fn has_minus<S: Source>(source: &S) -> bool {
    match source.datum() {
        Datum::Stored(bytes, format) => encoding::has_minus(bytes, format),
        Datum::Literal(literal) => literal.units < 0,
        _ => false,
    }
}

#[inline]
fn store<T: Target + ?Sized>(target: &mut T, magnitude: u128, negative: bool) {
    let number = Fitted { magnitude, negative, is_huge: false };
    if const { matches!(T::RECEIVES, Form::Edited(_)) } {
        assign::edit(target.slot(), number);
    } else {
        assign::store(target.slot(), number);
    }
}

#[hot]
#[track_caller]
pub fn order<L: Source, R: Source>(left: &L, right: &R) -> Ordering {
    if const { L::SENDS.compares_bytes_with(R::SENDS) } {
        order_bytes(left.datum().stored().unwrap_or_default(), right.datum().stored().unwrap_or_default())
    } else if const { L::SENDS.is_number() && R::SENDS.is_number() } {
        mainframe::check(left);
        mainframe::check(right);
        super::traps::check(left);
        super::traps::check(right);
        if is_invalid(left) || is_invalid(right) {
            return order_invalid(left, right);
        }
        number(left).compare(number(right))
    } else if const { L::SENDS.is_number() && matches!(R::SENDS, Form::Figurative) } {
        match right.datum() {
            Datum::Zero if !is_invalid(left) => number(left).compare(Value::new(0, 0)),
            datum => compare::compare(left.datum(), datum),
        }
    } else if const { L::SENDS.is_text() && R::SENDS.is_text() } {
        order_texts(left, right)
    } else {
        compare::compare(left.datum(), right.datum())
    }
}

/// Compares bytes of one length, without a call into the C library where two machine words hold them.
#[hot]
fn order_bytes(left: &[u8], right: &[u8]) -> Ordering {
    #[hot]
    fn words(bytes: &[u8]) -> (u64, u64) {
        let (first, rest) = bytes.split_at(bytes.len().min(8));
        (encoding::word(first), encoding::word(rest))
    }
    if left.len() <= 16 { words(left).cmp(&words(right)) } else { left.cmp(right) }
}

#[hot]
fn is_invalid<S: Source>(source: &S) -> bool {
    (const { S::SENDS.compares_characters() }) && invalid::holds_invalid(source)
}

/// A result is copied first, so that it can stay in registers on the way that valid numbers take.
#[hot]
fn order_invalid<L: Source, R: Source>(left: &L, right: &R) -> Ordering {
    if const { matches!(L::SENDS, Form::Computed) } {
        invalid::compare(number(left).datum(), right.datum())
    } else if const { matches!(R::SENDS, Form::Computed) } {
        invalid::compare(left.datum(), number(right).datum())
    } else {
        invalid::compare(left.datum(), right.datum())
    }
}

#[inline]
fn order_texts<L: Source, R: Source>(left: &L, right: &R) -> Ordering {
    compare::compare_texts(left.datum(), right.datum())
}

#[hot]
#[track_caller]
pub fn equal<L: Source, R: Source>(left: &L, right: &R) -> bool {
    if const { matches!((L::SENDS, R::SENDS), (Form::Characters, Form::Characters)) } {
        compare::equal_texts(left.datum().stored().unwrap_or_default(), right.datum().stored().unwrap_or_default())
    } else {
        order(left, right).is_eq()
    }
}
