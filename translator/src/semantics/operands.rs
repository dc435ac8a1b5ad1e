//! Identifiers, literals and arithmetic expressions.

use super::constants::number;
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{Expr, ItemId, Origin, Place};
use cobol_picture::{Category, Encoding};
use cobol_syntax::Span;
use cobol_syntax::ast::{Expression, ExpressionKind, Operator, Part, Qualified, Reference};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Group,
    Alphabetic,
    Text,
    TextEdited,
    /// UTF-16.
    National,
    Integer,
    /// A number that may have a fraction.
    Number,
    NumberEdited,
    Pointer,
    /// The figurative constant ZERO, which is both a number and text.
    Zero,
    Figurative,
}

impl Class {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integer | Self::Number)
    }
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub expr: Expr,
    pub class: Class,
    pub span: Span,
    /// A numeric literal as it was written.
    pub written: Option<String>,
    /// Whether it is the register LENGTH OF.
    pub is_length: bool,
}

impl Operand {
    pub fn new(expr: Expr, class: Class, span: Span) -> Self {
        Self { expr, class, span, written: None, is_length: false }
    }

    /// The operand as a number, which it must be.
    pub fn numeric(self) -> Checked<Self> {
        match self.class {
            Class::Zero => number("0", self.span),
            _ if super::user_functions::is_call(&self.expr) => Ok(Self { expr: self.expr.method("value", []), ..self }),
            Class::Integer | Class::Number => Ok(self),
            _ => fail(self.span, "expected a number here"),
        }
    }

    /// The operand where characters are wanted: a numeric literal is its digits, with its leading zeros, and NULL is
    /// a zero byte.
    pub fn into_text(self) -> Self {
        match &self.written {
            Some(written) => {
                Self::new(Expr::Text(written.bytes().filter(u8::is_ascii_digit).collect()), Class::Text, self.span)
            }
            None if self.expr == Expr::Path("Address::NULL") => {
                Self::new(Expr::Path("LOW_VALUES"), Class::Figurative, self.span)
            }
            None => Self { expr: as_computed(self.expr), ..self },
        }
    }
}

/// A length that is found at run time shows as a function's result does, and not as a literal.
pub fn as_computed(value: Expr) -> Expr {
    if matches!(value, Expr::Method(_, "length", _)) { value.method("value", []) } else { value }
}

impl Checker<'_> {
    pub(super) fn class_of(&self, place: &Place) -> Class {
        let Some(field) = &self.data[place.item].field else {
            return if place.part.is_empty() { Class::Group } else { Class::Text };
        };
        match (field.category(), field.format.map(|format| format.encoding)) {
            _ if field.is_national() => Class::National,
            _ if !place.part.is_empty() => Class::Text,
            (_, Some(Encoding::Pointer)) => Class::Pointer,
            (_, Some(Encoding::Float)) => Class::Number,
            (Category::Numeric, _) if field.scale() > 0 => Class::Number,
            (Category::Numeric, _) => Class::Integer,
            (Category::NumericEdited, _) => Class::NumberEdited,
            (Category::Alphabetic, _) => Class::Alphabetic,
            (Category::Alphanumeric, _) => Class::Text,
            (Category::AlphanumericEdited, _) => Class::TextEdited,
        }
    }

    pub(super) fn reading(&self, place: Place, span: Span) -> Operand {
        let class = self.class_of(&place);
        Operand::new(Expr::Read(place), class, span)
    }

    /// An item as a sender: a group with a variable table has its current length.
    pub(super) fn current(&self, item: ItemId, subscripts: Vec<Expr>) -> Place {
        let up_to = self.data.depending_of(item).map(|count| Box::new(Place::whole(count).read()));
        let part = Vec::from_iter(self.data[self.data[item].area].is_any_length.then_some(Expr::Integer(1)));
        Place { subscripts, up_to, part, ..Place::whole(item) }
    }

    /// A place as a receiver: a group that holds its own DEPENDING ON item has its greatest length.
    pub(super) fn receiving(&self, mut place: Place) -> Place {
        let is_own = |count: ItemId| self.data.lineage(count).any(|above| above == place.item);
        let is_greatest = match self.data.is_sliding(place.item) {
            true => self.data.counts_within(place.item).into_iter().all(is_own) && !self.data.is_followed(place.item),
            false => self.data.depending_of(place.item).is_some_and(is_own),
        };
        if is_greatest && !self.dialect.items.receives_current_length {
            place.up_to = None;
        }
        place
    }

    pub(super) fn place(&mut self, reference: &Reference) -> Checked<Place> {
        let item = self.item(&reference.name)?;
        self.place_of(item, reference)
    }

    /// `item`, with the subscripts and the reference modification that `reference` has.
    pub(super) fn place_of(&mut self, item: ItemId, reference: &Reference) -> Checked<Place> {
        let (tables, name) = (self.data.tables(item), &reference.name);
        if tables.len() != reference.subscripts.len() {
            let (needed, given) = (tables.len(), reference.subscripts.len());
            let noun = if needed == 1 { "subscript" } else { "subscripts" };
            return fail(name.name.span, format!("`{name}` takes {needed} {noun}, but has {given}"));
        }
        let subscripts =
            tables.into_iter().zip(&reference.subscripts).map(|(table, subscript)| self.subscript(table, subscript));
        let subscripts = subscripts.collect::<Checked<_>>()?;
        let mut place = Place { origin: Origin(name.name.span), ..self.current(item, subscripts) };
        if let Some(part) = &reference.part {
            let (is_national, size) = (self.is_national(item), place.part.is_empty().then_some(self.data[item].size));
            place.part = if is_national { self.national_part(part, size)? } else { self.part(part, size)? };
            // With a length, only the group's greatest size limits the part.
            place.up_to = place.up_to.filter(|_| part.length.is_none());
        }
        self.note_reference(&place, name);
        Ok(place)
    }

    pub(super) fn subscript(&mut self, table: ItemId, subscript: &Expression) -> Checked<Expr> {
        let value = self.integer(subscript)?;
        let most = self.data[table].occurs.as_ref().map_or(0, |occurs| occurs.most);
        match self.looked_up(&value) {
            Expr::Integer(at) if !(1..=most as i64).contains(at) => {
                fail(subscript.span, format!("subscript {at} is outside its table of {most} elements"))
            }
            _ => Ok(value),
        }
    }

    pub(super) fn part(&mut self, part: &Part, size: Option<usize>) -> Checked<Vec<Expr>> {
        let mut bounds = std::iter::once(&part.start)
            .chain(&part.length)
            .map(|bound| self.integer(bound))
            .collect::<Checked<Vec<_>>>()?;
        let known = |at: usize| match bounds.get(at).map(|bound| self.looked_up(bound)) {
            Some(Expr::Integer(bound)) => *bound,
            _ => 1,
        };
        let fits = known(0) >= 1
            && known(1) >= 1
            && size.is_none_or(|size| known(0).saturating_add(known(1)) - 1 <= size as i64);
        require(fits, part.start.span, "this reference modification is outside its item")?;
        if let [_, length] = &mut bounds[..]
            && self.dialect.mainframe.refuses_empty_parts
            && !matches!(length, Expr::Integer(_))
        {
            *length = Expr::call("nonempty", [length.clone()]);
        }
        Ok(bounds)
    }

    pub(super) fn unsubscripted(&mut self, name: &Qualified) -> Checked<Place> {
        self.place(&name.clone().into())
    }

    pub(super) fn integer_item(&mut self, name: &Qualified) -> Checked<Place> {
        let place = self.unsubscripted(name)?;
        require(self.class_of(&place) == Class::Integer, name.name.span, "expected an item that holds a whole number")?;
        Ok(place)
    }

    /// An operand that must be a data item, as a sender.
    pub(super) fn variable(&mut self, expression: &Expression) -> Checked<Place> {
        match expression.as_reference() {
            Some(reference) => self.place(reference),
            None => fail(expression.span, "expected a data item here"),
        }
    }

    pub(super) fn receiver(&mut self, expression: &Expression) -> Checked<Place> {
        let place = self.variable(expression)?;
        Ok(self.receiving(place))
    }

    pub(super) fn numeric_variable(&mut self, reference: &Reference) -> Checked<Place> {
        let place = self.place(reference)?;
        require(self.class_of(&place).is_numeric(), reference.name.name.span, "expected a numeric item here")?;
        Ok(place)
    }

    pub(super) fn number(&mut self, expression: &Expression) -> Checked<Expr> {
        Ok(self.operand(expression)?.numeric()?.expr)
    }

    /// A number of which only the whole part counts.
    pub(super) fn integer(&mut self, expression: &Expression) -> Checked<Expr> {
        let operand = self.operand(expression)?.numeric()?;
        let is_stored = operand.written.is_some() || matches!(operand.expr, Expr::Read(_));
        self.standard_requires(
            operand.class == Class::Integer || !is_stored,
            operand.span,
            "expected a whole number here",
        )?;
        Ok(self.planned_alone(operand.expr))
    }

    pub(super) fn characters(&mut self, expression: &Expression) -> Checked<Expr> {
        Ok(self.operand(expression)?.not_national()?.into_text().expr)
    }

    pub(super) fn operand(&mut self, expression: &Expression) -> Checked<Operand> {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Literal(literal) => self.literal(literal, span),
            ExpressionKind::All(inner) => {
                let inner = self.constant(inner)?.into_text();
                Ok(match inner.expr {
                    _ if inner.class == Class::National => self.repeated_national(inner)?,
                    Expr::Text(text) => Operand::new(self.repeated(text), Class::Figurative, span),
                    _ => inner,
                })
            }
            ExpressionKind::Reference(reference) => self.named(reference),
            ExpressionKind::Function { name, arguments, trim, part } => {
                match self.national_function(name, arguments)? {
                    Some(result) => self.modified(result, part.as_deref()),
                    None => self.function(name, arguments, *trim, part.as_deref()),
                }
            }
            ExpressionKind::LengthOf(measured) => Ok(Operand { is_length: true, ..self.length(measured)? }),
            ExpressionKind::AddressOf(reference) => {
                let place = Place { up_to: None, ..self.place(reference)? };
                Ok(Operand::new(Expr::Address(place), Class::Pointer, span))
            }
            ExpressionKind::Parenthesized(inner) => self.operand(inner),
            ExpressionKind::Negate(inner) => {
                let Operand { expr, class, written, .. } = self.operand(inner)?.numeric()?;
                match written.filter(|written| !written.starts_with(['+', '-']) && !matches!(expr, Expr::Constant(_))) {
                    Some(written) => number(&format!("-{written}"), span),
                    None => Ok(Operand::new(Expr::Negate(Box::new(self.exact(expr))), class, span)),
                }
            }
            ExpressionKind::Binary(left, operator, right) if !matches!(operator, Operator::And | Operator::Or) => {
                let (left, right) = (self.operand(left)?.numeric()?, self.operand(right)?.numeric()?);
                let is_whole = [left.class, right.class] == [Class::Integer; 2]
                    && !matches!(operator, Operator::Divide | Operator::Power);
                Ok(Operand::new(
                    self.arithmetic(left.expr, *operator, right.expr),
                    if is_whole { Class::Integer } else { Class::Number },
                    span,
                ))
            }
            ExpressionKind::EveryElement => fail(span, "the subscript ALL is only for the arguments of a function"),
            _ => fail(span, "expected a value here, not a condition"),
        }
    }

    fn named(&mut self, reference: &Reference) -> Checked<Operand> {
        let (name, span) = (&reference.name, reference.name.name.span);
        if !self.symbols.has(&name.name.text)
            && let Some(operand) = self.undeclared(reference)?
        {
            return Ok(operand);
        }
        let operand = match self.resolve(name)? {
            Symbol::Item(item) => return self.place_of(item, reference).map(|place| self.reading(place, span)),
            Symbol::Character(byte) => Operand::new(self.repeated(vec![byte]), Class::Figurative, span),
            Symbol::Constant(constant, Some(written)) => {
                Operand { expr: Expr::Constant(constant), ..number(&written, span)? }
            }
            Symbol::Constant(constant, None) => match self.data[constant].value.clone() {
                Expr::Text(_) => Operand::new(Expr::Constant(constant), Class::Text, span),
                Expr::Path("ZEROS") => Operand::new(Expr::Path("ZEROS"), Class::Zero, span),
                other => Operand::new(other, Class::Figurative, span),
            },
            _ => return fail(span, format!("`{name}` is not a data item")),
        };
        require(reference.subscripts.is_empty(), span, "a constant takes no subscript")?;
        self.modified(operand, reference.part.as_deref())
    }

    /// Reference modification of an operand that is not an item.
    pub(super) fn modified(&mut self, operand: Operand, part: Option<&Part>) -> Checked<Operand> {
        let Some(part) = part else { return Ok(operand) };
        require(
            matches!(operand.class, Class::Text | Class::National),
            operand.span,
            "only text can be reference-modified",
        )?;
        let bounds =
            if operand.class == Class::National { self.national_part(part, None)? } else { self.part(part, None)? };
        let method = if part.length.is_some() { "slice" } else { "slice_from" };
        Ok(Operand::new(operand.expr.method(method, bounds), operand.class, operand.span))
    }

    pub(super) fn length(&mut self, measured: &Expression) -> Checked<Operand> {
        let span = measured.span;
        // The length of a table's element needs no subscript.
        if let Some(Reference { name, subscripts, part: None }) = measured.as_reference()
            && let (Some(Symbol::Item(_)), true) = (self.find(name), subscripts.is_empty())
            && let item = self.item(name)?
            && self.data.depending_of(item).is_none()
            && !self.data[self.data[item].area].is_any_length
        {
            return number(&self.data[item].size.to_string(), span);
        }
        let operand = self.operand(measured)?.into_text();
        match self.looked_up(&operand.expr) {
            Expr::Text(text) => number(&text.len().to_string(), span),
            Expr::Read(place) if !place.is_slice() => number(&self.data[place.item].size.to_string(), span),
            _ => Ok(Operand::new(operand.expr.method("length", []), Class::Integer, span)),
        }
    }

    /// A number on which Rust's operators are COBOL's, as they are not on an `i64`.
    pub(super) fn exact(&self, number: Expr) -> Expr {
        match number {
            Expr::Integer(value) => Expr::Decimal(value.to_string()),
            number if self.looked_up(&number).is_count() => number.method("value", []),
            number => number,
        }
    }

    pub(super) fn arithmetic(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        match operator {
            Operator::Power if matches!(left, Expr::Integer(_)) => self.exact(left).method("power", [right]),
            Operator::Power => left.method("power", [right]),
            _ if self.looked_up(&right).is_count() => self.exact(left).binary(operator, right),
            _ => left.binary(operator, right),
        }
    }
}
