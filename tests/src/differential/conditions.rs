//! Conditions, IF and EVALUATE.

use super::case::{Case, mark};
use super::moves::TEXTS;
use super::numbers::NUMBERS;
use super::pictures::Class;

impl Case {
    fn relation(&mut self) -> &'static str {
        self.pick(&["=", "=", "NOT =", "<", ">", "<=", ">=", "NOT <", "NOT GREATER THAN"])
    }

    /// `cobc` takes a negative literal that is longer than the item for a positive one.
    pub(super) fn comparand(&mut self) -> String {
        self.number().trim_start_matches('-').to_owned()
    }

    fn text_operand(&mut self) -> String {
        match self.random.u8(..6) {
            0 => self.figurative(),
            1 | 2 => self.text_literal(),
            3 => self.text_item(&[Class::NumberEdited, Class::Group]),
            _ => self.text_item(&TEXTS),
        }
    }

    fn simple_condition(&mut self) -> String {
        let (relation, not) = (self.relation(), self.pick(&["", "", "NOT "]));
        match self.random.u8(..14) {
            0 => format!("{} {relation} {}", self.expression(1), self.comparand()),
            1 => {
                let (subject, first, joint) = (self.number_item(), self.comparand(), self.pick(&["AND", "OR"]));
                let implied = self.maybe(2, |case| case.relation().to_owned());
                format!("{subject} {relation} {first} {joint} {implied} {}", self.comparand())
            }
            // `cobc` refuses `IS ZERO` before a parenthesis.
            2 => format!("{} IS {not}{}", self.number_item(), self.pick(&["POSITIVE", "NEGATIVE", "= ZERO"])),
            3 => {
                let class = self.pick(&["NUMERIC", "ALPHABETIC", "ALPHABETIC-UPPER", "ALPHABETIC-LOWER"]);
                format!("{} IS {not}{class}", self.text_item(&[Class::Text]))
            }
            4..7 => format!("{} {relation} {}", self.text_item(&TEXTS), self.text_operand()),
            7 | 8 => {
                let named: Vec<_> = self.items.iter().filter(|item| !item.conditions.is_empty()).collect();
                let item = self.random.choice(named).cloned().expect("every case has a flag");
                let name = &item.conditions[self.random.usize(..item.conditions.len())];
                match item.states.filter(|_| self.one_in(2)) {
                    Some(states) => format!("{} {not}= {}", item.name, self.pick(&states)),
                    None => format!("{not}{}", self.subscripted(name, item.dimensions)),
                }
            }
            9 => match self.item(|item| item.description.class == Class::Integer && item.description.length > 0) {
                Some(digits) => format!("{} {relation} {}", self.refer(&digits), self.text_item(&[Class::Text])),
                None => format!("{} {relation} {}", self.text_item(&[Class::Text]), self.random.u8(..12)),
            },
            10 => {
                let item = self.sender(&NUMBERS);
                format!("{} {relation} {}", self.refer(&item), item.description.value(&mut self.random))
            }
            _ => format!("{} {relation} {}", self.number_item(), self.comparand()),
        }
    }

    pub(super) fn condition(&mut self) -> String {
        match self.random.u8(..10) {
            0 | 1 => format!("({})\n{} {}", self.condition(), self.pick(&["AND", "OR"]), self.condition()),
            2 => format!("NOT ({})", self.condition()),
            _ => self.simple_condition(),
        }
    }

    pub(super) fn test(&mut self) -> String {
        format!("IF {}\n{} END-IF", self.condition(), mark("true"))
    }

    pub(super) fn block(&mut self) -> String {
        self.several(3, Self::statement)
    }

    pub(super) fn branch(&mut self) -> String {
        let (condition, body) = (self.condition(), self.block());
        format!(
            "IF {condition}\n{}\n{body}{}\nEND-IF",
            mark("then"),
            self.maybe(2, |case| format!("\nELSE {}", case.block()))
        )
    }

    pub(super) fn evaluate(&mut self) -> String {
        let subjects: Vec<_> =
            (0..self.pick(&[1, 1, 1, 2]))
                .map(|_| {
                    if self.one_in(4) {
                        None
                    } else {
                        Some(self.sender(&[Class::Integer, Class::Fraction, Class::Text]))
                    }
                })
                .collect();
        let named = subjects.iter().map(|subject| subject.as_ref().map_or("TRUE".to_owned(), |item| self.refer(item)));
        let mut text = format!("EVALUATE {}\n", named.collect::<Vec<_>>().join(" ALSO "));
        for number in 0..self.random.u8(1..5) {
            text += &self.several(2, |case| {
                let selections = subjects.iter().map(|subject| match (subject, case.random.u8(..10)) {
                    (_, 0) if subjects.len() > 1 => "ANY".to_owned(),
                    (None, _) => case.condition(),
                    (Some(item), 1 | 2) => {
                        let mut value = || item.description.value(&mut case.random);
                        format!("{} THRU {}", value(), value())
                    }
                    (Some(item), 3) => format!("NOT {}", item.description.value(&mut case.random)),
                    (Some(item), 4) if item.description.is_number() => case.number_item(),
                    (Some(item), _) => item.description.value(&mut case.random),
                });
                format!("WHEN {}", selections.collect::<Vec<_>>().join("\nALSO "))
            });
            text += &format!("\n{} {}\n", mark(&number.to_string()), self.maybe(3, Self::statement));
        }
        format!("{text}{} END-EVALUATE", self.maybe(2, |_| format!("WHEN OTHER {}", mark("other"))))
    }
}
