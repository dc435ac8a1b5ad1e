//! National data as UTF-16: `PIC N`, `N` and `NX` literals, NATIONAL-OF and DISPLAY-OF.
//!
//! To the runtime such an operand is only bytes, so each conversion is spelled out here. A statement that has not been
//! taught them must refuse the operand.

use super::constants::number;
use super::operands::{Class, Operand};
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require, unsupported};
use crate::model::{Expr, Field, ItemId, Place, Stmt};
use cobol_picture::ebcdic;
use cobol_syntax::Span;
use cobol_syntax::ast::{Expression, ExpressionKind, Name, Operator, Part};

const CONVERSION: &str = "national::of";
const REPETITION: &str = "repeated_bytes";
const CODE_PAGES: [i64; 5] = [37, 367, 819, 1140, 1208];

impl Operand {
    pub(super) fn not_national(self) -> Checked<Self> {
        if self.class == Class::National { unsupported(self.span, "national data in this place") } else { Ok(self) }
    }

    /// The operand as DISPLAY shows it.
    pub(super) fn shown(self) -> Self {
        match self.class {
            Class::National => Self::new(Expr::call("national::display_of", [self.expr]), Class::Text, self.span),
            _ => self,
        }
    }
}

impl Checker<'_> {
    pub(super) fn is_national(&self, item: ItemId) -> bool {
        self.data[item].field.as_ref().is_some_and(Field::is_national)
    }

    pub(super) fn not_national(&self, place: Place) -> Checked<Place> {
        self.reading(place.clone(), place.origin.0).not_national().map(|_| place)
    }

    /// The letters before the quote of the literal at `span`.
    fn prefix_of(&self, span: Span) -> Vec<u8> {
        let line = self.text.files.get(span.file as usize).map_or(&[][..], |file| file.line(span.line));
        let written = line.get(span.start.into()..).unwrap_or_default();
        let quote = written.iter().take(3).position(|byte| matches!(byte, b'"' | b'\''));
        written[..quote.unwrap_or(0)].to_ascii_uppercase()
    }

    pub(super) fn is_national_literal(&self, span: Span) -> bool {
        self.dialect.mainframe.has_utf16 && self.prefix_of(span).starts_with(b"N")
    }

    /// `text` is its value as an ordinary literal.
    pub(super) fn national_literal(&self, text: &[u8], span: Span) -> Checked<Operand> {
        let (is_hexadecimal, expr) = (self.prefix_of(span) == b"NX", Expr::Text(text.into()));
        require(
            !is_hexadecimal || text.len().is_multiple_of(2),
            span,
            "an NX literal has four digits for each character",
        )?;
        Ok(Operand::new(if is_hexadecimal { expr } else { Expr::call(CONVERSION, [expr]) }, Class::National, span))
    }

    /// The bytes of an operand in UTF-16, if it is a literal.
    fn literal_bytes(&self, national: &Expr) -> Option<Vec<u8>> {
        match national {
            Expr::Call(CONVERSION, text) if let [Expr::Text(text)] = &text[..] => Some(self.widened(text)),
            Expr::Text(bytes) => Some(bytes.clone()),
            _ => None,
        }
    }

    /// `ALL` and a national literal.
    pub(super) fn repeated_national(&self, literal: Operand) -> Checked<Operand> {
        let Some(bytes) = self.literal_bytes(&literal.expr) else { return literal.not_national() };
        Ok(Operand { expr: Expr::call(REPETITION, [Expr::Bytes(bytes)]), ..literal })
    }

    /// The UTF-16 of an ordinary literal, as a literal would hold those bytes.
    fn widened(&self, text: &[u8]) -> Vec<u8> {
        let characters: String = match str::from_utf8(text) {
            _ if self.data.is_ebcdic => text.iter().copied().map(ebcdic::character_of).collect(),
            Ok(text) => text.into(),
            Err(_) => text.iter().copied().map(char::from).collect(),
        };
        characters.encode_utf16().flat_map(u16::to_be_bytes).map(|byte| self.character_at(byte)).collect()
    }

    /// An operand that meets a national one, as UTF-16.
    fn as_national(&self, operand: Operand) -> Checked<Expr> {
        let repeated = |text: &[u8]| Expr::call(REPETITION, [Expr::Bytes(self.widened(text))]);
        Ok(match (operand.class, self.looked_up(&operand.expr)) {
            (Class::National, _) => operand.expr,
            (Class::Zero, _) => repeated(b"0"),
            (Class::Figurative, Expr::Path("SPACES")) => repeated(b" "),
            (Class::Figurative, Expr::Path("QUOTES")) => repeated(b"\""),
            (Class::Figurative, Expr::Call(_, pattern))
                if let [Expr::Text(text) | Expr::Bytes(text)] = &pattern[..] =>
            {
                repeated(text)
            }
            // The lowest and the highest character are the same bytes as in ordinary text.
            (Class::Figurative, _) => operand.expr,
            (Class::Number | Class::Pointer, _) | (_, Expr::Binary(..) | Expr::Negate(_)) => {
                return fail(operand.span, "only text and whole numbers can be converted to national characters");
            }
            _ => Expr::call(CONVERSION, [operand.into_text().expr]),
        })
    }

    /// A VALUE of a national item or of its condition-name, at the item's full size.
    pub(super) fn national_value(&self, item: ItemId, value: Operand) -> Checked<Expr> {
        require(!value.class.is_numeric(), value.span, "the value of a national item must be text")?;
        let value = self.as_national(value)?;
        let Some(mut bytes) = self.literal_bytes(&value) else { return Ok(value) };
        let missing = self.data[item].size.saturating_sub(bytes.len());
        bytes.extend(self.widened(b" ").repeat(missing / 2));
        Ok(Expr::Text(bytes))
    }

    /// The MOVE, unless it needs no conversion. One to or from a group never does.
    pub(super) fn national_move(&self, from: &Operand, to: &Place) -> Checked<Option<Stmt>> {
        match (from.class, self.class_of(to)) {
            (Class::Group, _) | (_, Class::Group) => Ok(None),
            (Class::Figurative | Class::Zero, Class::National) => {
                Ok(Some(Stmt::store(to.clone(), self.as_national(from.clone())?)))
            }
            (_, Class::National) => {
                let operands = [Expr::Lend(to.clone()), self.as_national(from.clone())?];
                Ok(Some(Stmt::run(Expr::call("national::store", operands))))
            }
            (Class::National, Class::Integer | Class::Number | Class::NumberEdited) => {
                self.move_to(from.clone().shown(), to.clone()).map(Some)
            }
            (Class::National, _) => fail(from.span, "national data cannot be moved to text; use FUNCTION DISPLAY-OF"),
            _ => Ok(None),
        }
    }

    /// What stands for two operands in their comparison. One with a group converts nothing.
    pub(super) fn nationals_compared(&self, left: Operand, right: Operand) -> Checked<(Operand, Operand)> {
        let (classes, span) = ([left.class, right.class], left.span);
        if !classes.contains(&Class::National) || classes.contains(&Class::Group) {
            return Ok((left, right));
        }
        let order = Expr::call("national::compare", [self.as_national(left)?, self.as_national(right)?]);
        Ok((Operand::new(order.method("value", []), Class::Integer, span), number("0", span)?))
    }

    /// A reference modification that counts characters, as one that counts bytes.
    pub(super) fn national_part(&mut self, part: &Part, size: Option<usize>) -> Checked<Vec<Expr>> {
        let bounds = self.part(part, size.map(|size| size / 2))?;
        let in_bytes = |(bound, is_start): (Expr, bool)| match *self.looked_up(&bound) {
            Expr::Integer(count) => Expr::Integer(count.saturating_mul(2) - i64::from(is_start)),
            _ => {
                let twice = self.arithmetic(bound, Operator::Multiply, Expr::Integer(2));
                if is_start { self.arithmetic(twice, Operator::Subtract, Expr::Integer(1)) } else { twice }
            }
        };
        Ok(bounds.into_iter().zip([true, false]).map(in_bytes).collect())
    }

    /// Whether an argument is national, which is found without checking it.
    fn is_national_argument(&self, argument: &Expression) -> bool {
        match &argument.kind {
            ExpressionKind::Parenthesized(inner) => self.is_national_argument(inner),
            ExpressionKind::Literal(_) => self.is_national_literal(argument.span),
            ExpressionKind::Function { name, .. } => name.text == "NATIONAL-OF",
            ExpressionKind::Reference(reference) => {
                matches!(self.find(&reference.name), Some(Symbol::Item(item)) if self.is_national(item))
            }
            _ => false,
        }
    }

    /// A function that takes or gives national data. It gives nothing for any other.
    pub(super) fn national_function(&mut self, name: &Name, arguments: &[Expression]) -> Checked<Option<Operand>> {
        let is_given = arguments.iter().any(|argument| self.is_national_argument(argument));
        let (is_widening, text, code_page) = match (name.text.as_str(), arguments) {
            _ if !self.dialect.mainframe.has_utf16 => return Ok(None),
            ("NATIONAL-OF", [text, code_page @ ..]) => (true, text, code_page),
            ("DISPLAY-OF", [text, code_page @ ..]) => (false, text, code_page),
            ("LENGTH", [text]) if is_given && text.as_reference().is_none_or(|item| item.part.is_some()) => {
                let length = Expr::call("national::length", [self.operand(text)?.expr]).method("value", []);
                return Ok(Some(Operand::new(length, Class::Integer, name.span)));
            }
            ("LENGTH" | "BYTE-LENGTH", _) => return Ok(None),
            _ if is_given => return unsupported(name.span, format_args!("FUNCTION {name} of national data")),
            _ => return Ok(None),
        };
        let text = self.operand(text)?;
        let fits = if is_widening {
            matches!(
                text.class,
                Class::Group | Class::Alphabetic | Class::Text | Class::TextEdited | Class::NumberEdited
            )
        } else {
            text.class == Class::National
        };
        let rule = format!("FUNCTION {name} does not take arguments of this number or class");
        require(fits && code_page.len() <= 1, name.span, &rule)?;
        let expr = match code_page.first() {
            None => Expr::call(if is_widening { CONVERSION } else { "national::display_of" }, [text.expr]),
            Some(written) => {
                let code_page = self.integer(written)?;
                if matches!(self.looked_up(&code_page), Expr::Integer(number) if !CODE_PAGES.contains(number)) {
                    return unsupported(written.span, "this code page");
                }
                let function = if is_widening { "national::of_code_page" } else { "national::in_code_page" };
                Expr::call(function, [text.expr, code_page])
            }
        };
        Ok(Some(Operand::new(expr, if is_widening { Class::National } else { Class::Text }, name.span)))
    }
}
