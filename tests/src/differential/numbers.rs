//! Arithmetic expressions and statements.

use super::case::{Case, mark};
use super::pictures::{self, Class};

pub const NUMBERS: [Class; 2] = [Class::Integer, Class::Fraction];
pub const RESULTS: [Class; 3] = [Class::Integer, Class::Fraction, Class::NumberEdited];

impl Case {
    pub(super) fn number_literal(&mut self) -> String {
        let places = self.pick(&[(1, 0), (1, 0), (2, 0), (4, 0), (9, 0), (1, 2), (3, 3), (12, 6)]);
        pictures::number(&mut self.random, places, true)
    }

    pub(super) fn number_item(&mut self) -> String {
        if !self.counters.is_empty() && self.one_in(3) {
            return self.random.choice(&self.counters).cloned().unwrap_or_default();
        }
        let item = self.sender(&NUMBERS);
        self.refer(&item)
    }

    pub(super) fn number(&mut self) -> String {
        if self.one_in(3) { self.number_literal() } else { self.number_item() }
    }

    /// It names an item in each operation, since `cobc` folds literals in 64 bits.
    pub(super) fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.number_item();
        }
        let inner = self.random.usize(..depth);
        let (left, operator) = (self.expression(inner), self.pick(&["+", "+", "-", "-", "*", "*", "/"]));
        match self.random.u8(..16) {
            0 => format!("(- ({left}))"),
            1 => format!("(({left}) ** {})", self.random.u8(1..4)),
            2 => self.function(),
            3..6 => format!("({} {operator} ({left}))", self.number_literal()),
            6..9 => format!("({left} {operator} {})", self.divisor()),
            _ => format!("{left}\n{operator} {}", self.expression(depth - 1)),
        }
    }

    fn divisor(&mut self) -> String {
        Some(self.number_literal())
            .filter(|literal| literal.contains(|c| ('1'..='9').contains(&c)))
            .unwrap_or("7".into())
    }

    fn function(&mut self) -> String {
        let first = self.number_item();
        match self.pick(&["ABS", "INTEGER", "INTEGER-PART", "SIGN", "MAX", "MIN", "MOD", "REM", "SUM"]) {
            name @ ("MAX" | "MIN" | "SUM") => format!("FUNCTION {name} ({first}, {})", self.number()),
            name @ ("MOD" | "REM") => {
                let whole = self.sender(&[Class::Integer]);
                format!("FUNCTION {name} ({}, {})", self.refer(&whole), self.pick(&[2, 7, 10, 97, -3]))
            }
            name => format!("FUNCTION {name} ({first})"),
        }
    }

    fn rounding(&mut self) -> String {
        const MODES: [&str; 6] =
            ["AWAY-FROM-ZERO", "NEAREST-EVEN", "NEAREST-TOWARD-ZERO", "TOWARD-GREATER", "TOWARD-LESSER", "TRUNCATION"];
        self.maybe(3, |case| format!(" ROUNDED{}", case.maybe(4, |case| format!(" MODE {}", case.pick(&MODES)))))
    }

    fn result(&mut self, classes: &[Class]) -> String {
        let item = self.receiver(classes);
        format!("{}{}", self.refer(&item), self.rounding())
    }

    fn results(&mut self, classes: &[Class]) -> String {
        self.several(2, |case| case.result(classes))
    }

    fn ended(&mut self, verb: &str, operands: String) -> String {
        let on = self.maybe(3, |_| format!("\nON SIZE ERROR {}", mark("size")));
        let not =
            if on.is_empty() { on.clone() } else { self.maybe(3, |_| format!("\nNOT SIZE ERROR {}", mark("fits"))) };
        format!("{verb} {operands}{on}{not} END-{verb}")
    }

    pub(super) fn add_or_subtract(&mut self) -> String {
        let (verb, word) = self.pick(&[("ADD", "TO"), ("SUBTRACT", "FROM")]);
        let terms = self.several(3, Self::number);
        let operands = match self.random.u8(..10) {
            0 if self.has_record => {
                format!("CORR {} {word} {}{}", self.own("LEFT"), self.own("RIGHT"), self.rounding())
            }
            1..4 => format!("{terms} {word} {} GIVING {}", self.number(), self.results(&RESULTS)),
            _ => format!("{terms} {word} {}", self.results(&NUMBERS)),
        };
        self.ended(verb, operands)
    }

    pub(super) fn multiply_or_divide(&mut self) -> String {
        let (verb, word) = self.pick(&[("MULTIPLY", "BY"), ("DIVIDE", "INTO"), ("DIVIDE", "BY")]);
        let first = self.number();
        let operands = match self.random.u8(..3) {
            0 if (verb, word) != ("DIVIDE", "BY") => format!("{first} {word} {}", self.results(&NUMBERS)),
            1 if verb == "DIVIDE" => {
                let (second, quotient, rest) = (self.number(), self.result(&RESULTS), self.receiver(&RESULTS));
                format!("{first} {word} {second} GIVING {quotient} REMAINDER {}", self.refer(&rest))
            }
            _ => format!("{first} {word} {} GIVING {}", self.number(), self.results(&RESULTS)),
        };
        self.ended(verb, operands)
    }

    pub(super) fn compute(&mut self) -> String {
        let depth = self.pick(&[0, 1, 1, 1, 2, 2, 3]);
        let operands = format!("{} = {}", self.results(&RESULTS), self.expression(depth));
        self.ended("COMPUTE", operands)
    }
}
