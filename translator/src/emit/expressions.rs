//! Expressions, with no more parentheses than they need.

use super::literals;
use super::module::Module;
use super::printer::{ident, macro_name, path};
use crate::model::Expr;
use cobol_syntax::ast::{Operator, Relation};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The methods of a file that give it back, for the operation that follows.
const MODIFIERS: [&str; 4] = ["named", "sized", "at", "linage"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

pub struct Code {
    pub tokens: TokenStream,
    pub precedence: Precedence,
}

impl Code {
    pub fn atom(tokens: TokenStream) -> Self {
        Self { tokens, precedence: Precedence::Atom }
    }

    /// The code as an operand that must bind at least this tightly.
    pub fn at(self, least: Precedence) -> TokenStream {
        let tokens = self.tokens;
        if self.precedence < least { quote!((#tokens)) } else { tokens }
    }

    fn literal(text: &str) -> Self {
        let precedence = if text.starts_with('-') { Precedence::Prefix } else { Precedence::Atom };
        Self { tokens: text.parse().unwrap_or_default(), precedence }
    }
}

impl Module<'_> {
    pub fn value(&mut self, expr: &Expr) -> TokenStream {
        self.expression(expr).tokens
    }

    /// An operand that goes into a `let` if the statement's borrows are in its way.
    pub fn argument(&mut self, expr: &Expr) -> Code {
        if self.collides(expr) { self.hoist(expr) } else { self.expression(expr) }
    }

    /// Each `&mut` argument is reserved from the start, so that no earlier one goes on borrowing it.
    pub fn arguments(&mut self, arguments: &[Expr]) -> Vec<TokenStream> {
        let mark = self.borrows.held.len();
        self.reserve(arguments.iter());
        let written = arguments.iter().map(|argument| self.argument(argument).tokens).collect();
        self.borrows.held.truncate(mark);
        written
    }

    pub fn reserve<'e>(&mut self, arguments: impl Iterator<Item = &'e Expr>) {
        for argument in arguments {
            if let Expr::Lend(place) = argument {
                self.hold(place);
                self.borrows.held.last_mut().into_iter().for_each(|held| held.is_active = false);
            }
        }
    }

    /// The two sides of `+=` and its like.
    pub fn assignment(&mut self, to: &Expr, by: &Expr) -> (TokenStream, TokenStream) {
        let to = match to {
            Expr::Receiver(place) => {
                self.hold(place);
                self.path(place, true).value().tokens
            }
            local => self.value(local),
        };
        (to, self.argument(by).tokens)
    }

    /// What a method is called on. A receiver that is changed stays borrowed.
    fn receiver(&mut self, receiver: &Expr) -> TokenStream {
        match receiver {
            Expr::Receiver(place) => {
                self.hold(place);
                self.path(place, true).tokens
            }
            Expr::File(file) | Expr::Query(file) => {
                let area = self.data[*file].area;
                if matches!(receiver, Expr::File(_)) {
                    self.hold_area(area);
                }
                let name = ident(&self.roots[&area]);
                quote!(self.#name)
            }
            Expr::Handle(item) => {
                self.hold_area(self.data[*item].area);
                self.holder(self.data[*item].area)
            }
            Expr::Read(place) if !self.collides(receiver) => self.path(place, false).tokens,
            other => self.argument(other).at(Precedence::Atom),
        }
    }

    fn method_call(&mut self, receiver: &Expr, name: &str, arguments: &[Expr]) -> TokenStream {
        let mark = self.borrows.held.len();
        let (receiver, method, arguments) = (self.receiver(receiver), ident(name), self.arguments(arguments));
        if MODIFIERS.contains(&name) {
            self.activate(mark, usize::MAX);
        } else {
            self.borrows.held.truncate(mark);
        }
        quote!(#receiver.#method(#(#arguments),*))
    }

    /// A chain as one expression. If a step needs a `let`, each step is a statement instead, on the local `name`.
    pub fn chain(&mut self, name: &str, start: &Expr, steps: &[(&'static str, Vec<Expr>)]) -> Option<TokenStream> {
        let before = std::mem::take(&mut self.borrows.lets);
        let is_shared = |module: &Self, operands: &[Expr]| {
            operands.iter().any(|operand| operand.any(|expr| module.touches_shared(expr)))
        };
        let sharing = steps.iter().filter(|(_, arguments)| is_shared(self, arguments)).count()
            + usize::from(is_shared(self, std::slice::from_ref(start)));
        let must_split = std::mem::take(&mut self.borrows.isolates_shared) && sharing > 1;
        let (start, local, mut calls) = (self.value(start), ident(name), Vec::new());
        for (step, arguments) in steps {
            self.borrows.isolates_shared = arguments.iter().any(|argument| self.changes_shared(argument));
            let (step, arguments) = (ident(step), self.arguments(arguments));
            calls.push((std::mem::take(&mut self.borrows.lets), quote!(.#step(#(#arguments),*))));
        }
        self.borrows.lets = before;
        let (lets, calls): (Vec<_>, Vec<_>) = calls.into_iter().unzip();
        if !must_split && lets.iter().all(TokenStream::is_empty) {
            return Some(quote!(#start #(#calls)*));
        }
        self.borrows.lets.extend(quote!(let mut #local = #start; #(#lets #local #calls;)*));
        None
    }

    fn expression(&mut self, expr: &Expr) -> Code {
        let prefixed = |tokens| Code { tokens, precedence: Precedence::Prefix };
        Code::atom(match expr {
            Expr::Integer(value) => return Code::literal(&literals::integer(*value)),
            Expr::Text(text) => return Code::literal(&literals::text(text)),
            Expr::Bytes(bytes) => return Code::literal(&literals::byte_string(bytes)),
            Expr::Byte(byte) => return Code::literal(&literals::byte(*byte)),
            Expr::Decimal(digits) => {
                let (name, digits) = (macro_name("dec"), Code::literal(&literals::decimal(digits)).tokens);
                quote!(#name(#digits))
            }
            Expr::Bool(truth) => quote!(#truth),
            Expr::Path(name) | Expr::Local(name) => {
                self.uses_directory |= *name == "find";
                path(name)
            }
            Expr::Counter(item) => path(&self.plain[item]),
            Expr::Flag(item) => {
                let name = ident(&self.plain[item]);
                quote!(self.#name)
            }
            Expr::Constant(constant) => path(&self.constants[constant.0]),
            Expr::Read(place) => return self.path(place, false).value(),
            Expr::Receiver(_) | Expr::File(_) | Expr::Query(_) | Expr::Handle(_) => self.receiver(expr),
            Expr::Lend(place) => {
                self.hold(place);
                self.activate(self.borrows.held.len() - 1, 1);
                return prefixed(self.path(place, true).borrowed(true));
            }
            Expr::LendFile(file) => {
                let name = ident(&self.roots[&self.data[*file].area]);
                return prefixed(quote!(&mut self.#name));
            }
            Expr::Address(place) => return self.address(place),
            Expr::Condition(condition, place, action) => self.condition(*condition, place, *action),
            Expr::Selector(item, holder) => self.selector(*item, *holder, &[]),
            Expr::Call(name, arguments) => {
                let (name, arguments) = (path(name), self.arguments(arguments));
                quote!(#name(#(#arguments),*))
            }
            Expr::Function(name, arguments) => {
                let (name, arguments) = (ident(name), self.arguments(arguments));
                quote!(functions::#name(#(#arguments),*))
            }
            Expr::Macro(name, arguments) => {
                let (name, arguments) = (macro_name(name), self.arguments(arguments));
                quote!(#name(#(#arguments),*))
            }
            Expr::Method(key, "collated", alphabet)
                if let Expr::Call(direction, selector) = &**key
                    && let [Expr::Selector(item, holder)] = selector[..] =>
            {
                let (direction, selector, alphabet) =
                    (ident(direction), self.typed_selector(item, holder), self.arguments(alphabet));
                quote!(#direction(#selector).collated(#(#alphabet)*))
            }
            Expr::Method(receiver, name, arguments) => self.method_call(receiver, name, arguments),
            Expr::Chain(name, start, steps) => self.chain(name, start, steps).unwrap_or_else(|| path(name)),
            Expr::Array(elements) => {
                let elements = self.arguments(elements);
                quote!([#(#elements),*])
            }
            Expr::Element(array, at) => {
                let (array, at) = (self.value(array), Literal::usize_unsuffixed(*at));
                quote!(#array[#at])
            }
            Expr::Try(operation) => {
                let operation = self.expression(operation).at(Precedence::Atom);
                quote!(#operation?)
            }
            Expr::Borrow(inner) | Expr::Negate(inner) | Expr::Not(inner) => {
                // Two minus signs in a row would read as a decrement.
                let least = if matches!(**inner, Expr::Negate(_)) { Precedence::Atom } else { Precedence::Prefix };
                let inner = self.expression(inner).at(least);
                return prefixed(match expr {
                    Expr::Borrow(_) => quote!(&#inner),
                    Expr::Negate(_) => quote!(-#inner),
                    _ => quote!(!#inner),
                });
            }
            Expr::Range(low, high) => {
                let (low, high) = (self.value(low), self.argument(high).tokens);
                return Code { tokens: quote!(#low..=#high), precedence: Precedence::Or };
            }
            Expr::Binary(left, operator, right) => return self.binary(left, *operator, right),
            Expr::Compare(left, relation, right) => {
                let (left, right) =
                    (self.expression(left).at(Precedence::Sum), self.expression(right).at(Precedence::Sum));
                let relation = match relation {
                    Relation::Equal => quote!(==),
                    Relation::NotEqual => quote!(!=),
                    Relation::Less => quote!(<),
                    Relation::NotLess => quote!(>=),
                    Relation::Greater => quote!(>),
                    Relation::NotGreater => quote!(<=),
                };
                return Code { tokens: quote!(#left #relation #right), precedence: Precedence::Comparison };
            }
        })
    }

    fn binary(&mut self, left: &Expr, operator: Operator, right: &Expr) -> Code {
        let (symbol, precedence, tighter) = match operator {
            Operator::Or => (quote!(||), Precedence::Or, Precedence::And),
            Operator::And => (quote!(&&), Precedence::And, Precedence::Comparison),
            Operator::Add => (quote!(+), Precedence::Sum, Precedence::Product),
            Operator::Subtract => (quote!(-), Precedence::Sum, Precedence::Product),
            Operator::Multiply => (quote!(*), Precedence::Product, Precedence::Prefix),
            Operator::Divide => (quote!(/), Precedence::Product, Precedence::Prefix),
            Operator::Power => return Code::atom(self.method_call(left, "power", std::slice::from_ref(right))),
        };
        let (left, right) = (self.expression(left).at(precedence), self.expression(right).at(tighter));
        Code { tokens: quote!(#left #symbol #right), precedence }
    }
}
