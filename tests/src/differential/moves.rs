//! MOVE, INITIALIZE, SET and DISPLAY. None leaves an invalid digit in a number.

use super::case::{Case, ELEMENTS};
use super::numbers::{NUMBERS, RESULTS};
use super::pictures::{self, Class, Description};

pub const TEXTS: [Class; 3] = [Class::Text, Class::Alphabetic, Class::TextEdited];

impl Case {
    pub(super) fn text_literal(&mut self) -> String {
        let length = self.pick(&[1, 1, 2, 3, 5, 9]);
        pictures::text(&mut self.random, length)
    }

    pub(super) fn text_item(&mut self, classes: &[Class]) -> String {
        let item = self.sender(classes);
        self.characters(&item)
    }

    pub(super) fn figurative(&mut self) -> String {
        self.pick(&["SPACES", "SPACES", "ZEROS", "ZEROS", "LOW-VALUES", "HIGH-VALUES", "QUOTES", "ALL \"AB\""])
            .to_owned()
    }

    pub(super) fn move_to_number(&mut self) -> String {
        let to = self.receiver(&RESULTS);
        let from = match self.random.u8(..16) {
            0 => "ZERO".to_owned(),
            1 => format!("\"{}\"", self.random.u32(..200_000)),
            2 => {
                let edited = self.sender(&[Class::NumberEdited]);
                // `cobc` reads an inserted zero back as a digit.
                if edited.name == to.name || edited.description.clauses.contains('0') {
                    self.number_literal()
                } else {
                    self.refer(&edited)
                }
            }
            3 => match self.item(|item| item.description.class == Class::Integer && item.name != to.name) {
                Some(digits) => self.characters(&digits),
                None => "1".to_owned(),
            },
            4..7 => pictures::number(&mut self.random, to.description.places, true),
            // On its way to a binary item, `cobc` overflows 64 bits.
            _ if to.description.is_binary() => {
                let fits = |from: &Description| from.is_number() && from.places.0 + to.description.places.1 <= 18;
                self.item(|item| fits(&item.description)).map_or("7".to_owned(), |item| self.refer(&item))
            }
            7 | 8 => self.number_literal(),
            _ => self.number_item(),
        };
        let takes = |to: &Description| to.is_number() && !to.is_binary();
        let second = self.item(|item| item.is_writable && takes(&item.description) && !from.contains(&item.name));
        let second = second.filter(|_| self.one_in(6)).map(|item| self.refer(&item)).unwrap_or_default();
        format!("MOVE {from} TO {} {second}", self.refer(&to))
    }

    pub(super) fn move_to_text(&mut self) -> String {
        let to = self.receiver(&TEXTS);
        let from = match self.random.u8(..12) {
            _ if to.description.class == Class::Alphabetic => self.text_item(&TEXTS),
            // `cobc` does not edit ALL and a literal.
            0 if to.description.class == Class::TextEdited => self.figurative().replace("ALL ", ""),
            0 => self.figurative(),
            1 => self.random.u32(..2000).to_string(),
            2 | 3 => self.text_literal(),
            // `cobc` cuts an unsigned number on the right, even for a justified item.
            4 | 5 if !to.description.clauses.contains("JUSTIFIED") => self.text_item(&[Class::Integer]),
            6 => self.text_item(&[Class::NumberEdited]),
            7 => {
                let function = self.pick(&["UPPER-CASE", "LOWER-CASE", "REVERSE", "TRIM"]);
                format!("FUNCTION {function} ({})", self.text_item(&TEXTS))
            }
            _ => self.text_item(&TEXTS),
        };
        let from = if self.overlaps(&from, &to.name) { self.text_literal() } else { from };
        format!("MOVE {from} TO {}", self.characters(&to))
    }

    /// Whether an operand may share storage with an item, which leaves most statements undefined.
    pub(super) fn overlaps(&self, operand: &str, name: &str) -> bool {
        let is_redefined = |name: &str| self.redefined.iter().any(|redefined| name.contains(redefined));
        operand.contains(name) || (is_redefined(operand) && is_redefined(name))
    }

    pub(super) fn move_group(&mut self) -> String {
        if !self.has_record {
            return self.move_to_text();
        }
        let (left, right, row) = (self.own("LEFT"), self.own("RIGHT"), self.own("ROW"));
        match self.random.u8(..5) {
            0 => format!("MOVE CORRESPONDING {left} TO {right}"),
            1 => format!("MOVE CORR {right} TO {left}"),
            2 => format!("MOVE {row} ({}) TO {row} ({})", self.subscript(), self.subscript()),
            _ => {
                let (from, to) = (
                    self.sender(&[Class::Group]),
                    self.item(|item| item.dimensions == 0 && item.description.class == Class::Text),
                );
                format!("MOVE {} TO {}", self.refer(&from), to.expect("every case has such an item").name)
            }
        }
    }

    pub(super) fn initialize(&mut self) -> String {
        let is_group = self.has_record && self.one_in(2);
        let item =
            if is_group { self.sender(&[Class::Group]) } else { self.receiver(&[&RESULTS[..], &TEXTS].concat()) };
        let phrase = match self.random.u8(..8) {
            // With a phrase, `cobc` copies the first element of a table over the others.
            _ if is_group && item.dimensions > 0 => String::new(),
            0 => format!("REPLACING NUMERIC BY {}", self.number_literal()),
            1 => {
                format!("REPLACING ALPHANUMERIC BY {} NUMERIC-EDITED BY {}", self.text_literal(), self.number_literal())
            }
            2 => "ALL TO VALUE".to_owned(),
            3 => "WITH FILLER".to_owned(),
            _ => String::new(),
        };
        format!("INITIALIZE {} {phrase}", self.refer(&item))
    }

    pub(super) fn set(&mut self) -> String {
        let flag = self.items[self.items.len() - 1].clone();
        match (self.random.u8(..6), self.item(|item| item.is_writable && !item.conditions.is_empty()), flag.states) {
            (0, ..) => format!("MOVE {} TO {}", self.random.usize(1..=ELEMENTS), self.own("AT")),
            (1 | 2, Some(item), _) => format!("SET {} TO TRUE", self.subscripted(&item.conditions[0], item.dimensions)),
            (3, _, Some(states)) => format!("MOVE {} TO {}", self.pick(&states), flag.name),
            (4, ..) => format!("SET {} TO FALSE", flag.conditions[0]),
            _ => format!("SET {} TO TRUE", flag.conditions[self.random.usize(..2)]),
        }
    }

    pub(super) fn display(&mut self) -> String {
        let operand = if self.one_in(2) { self.text_item(&TEXTS) } else { self.text_item(&NUMBERS) };
        format!("DISPLAY {operand} NO ADVANCING END-DISPLAY")
    }
}
