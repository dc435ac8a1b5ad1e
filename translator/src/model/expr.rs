//! Expressions over the operations of the runtime.

use super::{ConditionId, ConstantId, FileId, ItemId, Limit, Origin};
use cobol_syntax::ast::{Operator, Relation};

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Integer(i64),
    /// A number with a fraction, or too large for an `i64`.
    Decimal(String),
    Text(Vec<u8>),
    /// Bytes that the runtime wants as bytes, whatever they spell.
    Bytes(Vec<u8>),
    Byte(u8),
    Bool(bool),
    /// A constant of the runtime, such as `SPACES`.
    Path(&'static str),
    Constant(ConstantId),
    Local(&'static str),
    /// An item that has become a `bool`.
    Flag(ItemId),
    /// An item that has become the variable of a `for`.
    Counter(ItemId),
    /// A shared reference to a local or a constant.
    Borrow(Box<Expr>),
    Read(Place),
    /// A place as the receiver of a method that changes it.
    Receiver(Place),
    /// A place as an argument that is changed.
    Lend(Place),
    /// The address of a place.
    Address(Place),
    /// The handle of the area that holds an item, as the receiver of a method that rebinds it.
    Handle(ItemId),
    /// A condition-name's method, on the place of its subject.
    Condition(ConditionId, Place, Action),
    /// A file as the receiver of an operation.
    File(FileId),
    /// A file as the receiver of a question.
    Query(FileId),
    LendFile(FileId),
    /// A closure that picks an item out of its record area, or out of an element of a table.
    Selector(ItemId, Option<ItemId>),
    Call(&'static str, Vec<Expr>),
    /// An intrinsic function.
    Function(&'static str, Vec<Expr>),
    Macro(&'static str, Vec<Expr>),
    Method(Box<Expr>, &'static str, Vec<Expr>),
    /// Calls on one builder, each of which sees what the one before has stored. The name is for a local that holds it.
    Chain(&'static str, Box<Expr>, Vec<(&'static str, Vec<Expr>)>),
    Array(Vec<Expr>),
    Element(Box<Expr>, usize),
    Range(Box<Expr>, Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
    Compare(Box<Expr>, Relation, Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Ends the run if the operation fails.
    Try(Box<Expr>),
}

/// Whether the digits of an [`Expr::Decimal`] are too many for any but a floating-point item.
pub fn needs_exponent(digits: &str) -> bool {
    digits.trim_start_matches(['-', '0']).bytes().filter(u8::is_ascii_digit).count() > cobol_picture::MAX_DIGITS
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Test,
    Set,
    Clear,
}

/// An item, or part of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub item: ItemId,
    pub subscripts: Vec<Expr>,
    /// The number of elements in the table that ends the group or, where items slide, the group's vacant bytes.
    pub up_to: Option<Box<Expr>>,
    /// Reference modification: the start, and the length if one is given.
    pub part: Vec<Expr>,
    pub slides: Vec<super::Slide>,
    pub limit: Limit,
    pub origin: Origin,
}

impl Place {
    pub fn whole(item: ItemId) -> Self {
        let (limit, origin) = (Limit::Item, Origin::default());
        Self { item, subscripts: Vec::new(), up_to: None, part: Vec::new(), slides: Vec::new(), limit, origin }
    }

    /// Whether its length is known only at run time.
    pub fn is_slice(&self) -> bool {
        self.up_to.is_some() || !self.part.is_empty()
    }

    pub fn read(&self) -> Expr {
        Expr::Read(self.clone())
    }

    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        self.subscripts
            .iter()
            .chain(self.up_to.as_deref())
            .chain(&self.part)
            .chain(self.slides.iter().map(|slide| &slide.vacant))
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.subscripts
            .iter_mut()
            .chain(self.up_to.as_deref_mut())
            .chain(&mut self.part)
            .chain(self.slides.iter_mut().map(|slide| &mut slide.vacant))
    }
}

/// The methods that give an `i64`, on which Rust's own operators would neither be exact nor take a field.
const COUNTS: [&str; 7] = ["length", "count_of", "record_length", "record_number", "middle", "to_i64", "size"];

macro_rules! each_operand {
    ($expr:expr, $visit:ident, $operands:ident) => {
        match $expr {
            Self::Read(place)
            | Self::Receiver(place)
            | Self::Lend(place)
            | Self::Address(place)
            | Self::Condition(_, place, _) => place.$operands().for_each($visit),
            Self::Call(_, operands)
            | Self::Function(_, operands)
            | Self::Macro(_, operands)
            | Self::Array(operands) => {
                operands.into_iter().for_each($visit);
            }
            Self::Method(receiver, _, arguments) => {
                $visit(receiver);
                arguments.into_iter().for_each($visit);
            }
            Self::Chain(_, start, steps) => {
                $visit(start);
                steps.into_iter().flat_map(|(_, arguments)| arguments).for_each($visit);
            }
            Self::Binary(left, _, right) | Self::Compare(left, _, right) | Self::Range(left, right) => {
                $visit(left);
                $visit(right);
            }
            Self::Borrow(inner)
            | Self::Element(inner, _)
            | Self::Negate(inner)
            | Self::Not(inner)
            | Self::Try(inner) => {
                $visit(inner);
            }
            _ => {}
        }
    };
}

impl Expr {
    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub fn count(count: usize) -> Self {
        Self::Integer(count as i64)
    }

    pub fn call(function: &'static str, arguments: impl Into<Vec<Self>>) -> Self {
        Self::Call(function, arguments.into())
    }

    pub fn method(self, name: &'static str, arguments: impl Into<Vec<Self>>) -> Self {
        Self::Method(Box::new(self), name, arguments.into())
    }

    pub fn tried(self) -> Self {
        Self::Try(Box::new(self))
    }

    pub fn borrowed(self) -> Self {
        Self::Borrow(Box::new(self))
    }

    pub fn binary(self, operator: Operator, right: Self) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(right))
    }

    pub fn compare(self, relation: Relation, right: Self) -> Self {
        Self::Compare(Box::new(self), relation, Box::new(right))
    }

    /// Only for conditions, as one side may be dropped.
    pub fn and(self, right: Self) -> Self {
        match (self, right) {
            (Self::Bool(true), other) | (other, Self::Bool(true)) => other,
            (Self::Bool(false), _) | (_, Self::Bool(false)) => Self::Bool(false),
            (left, Self::Binary(middle, Operator::And, right)) => left.and(*middle).and(*right),
            (left, right) => left.binary(Operator::And, right),
        }
    }

    pub fn or(self, right: Self) -> Self {
        match (self, right) {
            (Self::Bool(false), other) | (other, Self::Bool(false)) => other,
            (Self::Bool(true), _) | (_, Self::Bool(true)) => Self::Bool(true),
            (left, Self::Binary(middle, Operator::Or, right)) => left.or(*middle).or(*right),
            (left, right) => left.binary(Operator::Or, right),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Bool(truth) => Self::Bool(!truth),
            Self::Not(inner) => *inner,
            Self::Compare(left, relation, right) => Self::Compare(left, relation.negated(), right),
            Self::Binary(left, Operator::And, right) => left.negated().or(right.negated()),
            Self::Binary(left, Operator::Or, right) => left.negated().and(right.negated()),
            Self::Method(result, "is_err", none) => Self::Method(result, "is_ok", none),
            Self::Method(result, "is_ok", none) => Self::Method(result, "is_err", none),
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn is_count(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Element(..) | Self::Counter(_) => true,
            Self::Binary(left, Operator::Add | Operator::Subtract, right) => {
                matches!((&**left, &**right), (Self::Counter(_), Self::Integer(1..=0xffff)))
            }
            Self::Method(_, name, _) => COUNTS.contains(name),
            _ => false,
        }
    }

    /// The place that the expression itself names, and whether it changes it.
    pub fn access(&self) -> Option<(&Place, bool)> {
        match self {
            Self::Read(place) | Self::Address(place) => Some((place, false)),
            Self::Receiver(place) | Self::Lend(place) => Some((place, true)),
            Self::Condition(_, place, action) => Some((place, *action != Action::Test)),
            _ => None,
        }
    }

    pub fn each_operand<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        each_operand!(self, visit, operands)
    }

    pub fn each_operand_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        each_operand!(self, visit, operands_mut)
    }

    /// Visits the expression and all that it holds.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.each_operand(&mut |operand| operand.walk(visit));
    }

    /// Visits all that the expression holds, and then the expression.
    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        self.each_operand_mut(&mut |operand| operand.walk_mut(visit));
        visit(self);
    }

    pub fn any(&self, mut test: impl FnMut(&Self) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found = found || test(expr));
        found
    }

    /// Whether evaluating it can change anything, or give another result the next time.
    pub fn has_effect(&self) -> bool {
        self.any(|expr| match expr {
            Self::File(_) | Self::Try(_) | Self::Chain(..) | Self::Handle(_) => true,
            Self::Function(name, _) => ["random", "current_date", "midnight"].iter().any(|part| name.contains(part)),
            Self::Call(name, _) => name.starts_with("environment::") && *name != "environment::switch",
            other => other.access().is_some_and(|(_, changes)| changes),
        })
    }
}
