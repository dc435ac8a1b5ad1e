//! INSPECT, STRING and UNSTRING. No operand shares storage with a receiver.

use super::case::{Case, Item, mark};
use super::moves::TEXTS;
use super::pictures::{self, Class};

impl Case {
    fn pattern(&mut self, length: usize) -> String {
        match length {
            1 if self.one_in(4) => self.pick(&["SPACE", "ZERO"]).to_owned(),
            _ => pictures::text(&mut self.random, length),
        }
    }

    fn delimiter(&mut self) -> String {
        let length = self.pick(&[1, 1, 1, 2]);
        self.pattern(length)
    }

    fn region(&mut self) -> String {
        ["BEFORE", "AFTER"].map(|word| self.maybe(4, |case| format!(" {word} {}", case.delimiter()))).concat()
    }

    fn plain_text(&mut self) -> Option<Item> {
        self.item(|item| {
            item.is_writable && item.description.class == Class::Text && !item.description.clauses.contains("JUSTIFIED")
        })
    }

    fn whole_receiver(&mut self) -> String {
        let item = self.receiver(&[Class::Integer]);
        self.refer(&item)
    }

    fn overflow(&mut self) -> String {
        self.maybe(2, |_| format!("\nON OVERFLOW {} NOT ON OVERFLOW {}", mark("over"), mark("fits")))
    }

    pub(super) fn inspect(&mut self) -> String {
        let item = self.receiver(&[Class::Text, Class::NumberEdited]);
        let (subject, form) = (self.characters(&item), self.random.u8(..6));
        let tallying = self.several(2, |case| {
            // `cobc` refuses any phrase after CHARACTERS.
            let phrases = if case.one_in(4) {
                format!("CHARACTERS{}", case.region())
            } else {
                case.several(2, |case| {
                    format!("{} {}{}", case.pick(&["ALL", "ALL", "LEADING"]), case.delimiter(), case.region())
                })
            };
            format!("{} FOR {phrases}", case.own("TALLY"))
        });
        let replacing = self.several(3, |case| {
            let length = case.pick(&[1, 1, 2]);
            match case.pick(&["ALL", "ALL", "LEADING", "FIRST", "CHARACTERS"]) {
                "CHARACTERS" => format!("CHARACTERS BY {}{}", case.pattern(1), case.region()),
                reach => format!("{reach} {} BY {}{}", case.pattern(length), case.pattern(length), case.region()),
            }
        });
        match form {
            _ if form < 2 || item.description.class != Class::Text => format!("INSPECT {subject} TALLYING {tallying}"),
            2 => format!("INSPECT {subject} TALLYING {tallying}\nREPLACING {replacing}"),
            3 => {
                let (from, to) = (self.pick(&["\"ABa\"", "\" 0,\"", "\"b1A\""]), pictures::text(&mut self.random, 3));
                format!("INSPECT {subject} CONVERTING {from} TO {to}{}", self.region())
            }
            _ => format!("INSPECT {subject} REPLACING {replacing}"),
        }
    }

    /// The statement that sets the pointer, and the phrase that names it.
    fn pointer(&mut self) -> (String, String) {
        let (place, start) = (self.own("PLACE"), self.pick(&[0, 1, 1, 1, 2, 3, 5, 9]));
        if self.one_in(2) {
            Default::default()
        } else {
            (format!("MOVE {start} TO {place} "), format!(" POINTER {place}"))
        }
    }

    pub(super) fn string(&mut self) -> String {
        let Some(into) = self.plain_text() else { return self.inspect() };
        let mut piece = |_| {
            let digits = self.item(|item| item.description.length > 0).map(|item| self.characters(&item));
            let piece = digits.filter(|piece| !self.overlaps(piece, &into.name) && !self.one_in(3));
            let piece = piece.unwrap_or_else(|| self.text_literal());
            format!("{piece} DELIMITED {}\n", if self.one_in(2) { "SIZE".to_owned() } else { self.delimiter() })
        };
        let pieces: String = (0..into.description.length % 3 + 1).map(&mut piece).collect();
        let (setting, pointer) = self.pointer();
        format!("{setting}STRING {pieces}INTO {}{pointer}{} END-STRING", self.refer(&into), self.overflow())
    }

    pub(super) fn unstring(&mut self) -> String {
        let text = self.sender(&TEXTS);
        let mut takers = self.items.clone();
        takers.retain(|item| {
            item.is_writable
                && item.states.is_none()
                && item.description.class == Class::Text
                && !self.overlaps(&item.name, &text.name)
        });
        if takers.is_empty() || text.description.class != Class::Text {
            return self.string();
        }
        let delimiters = self.several(3, |case| format!("OR {}{}", case.pick(&["", "ALL "]), case.delimiter()));
        let delimiters = if self.one_in(5) { String::new() } else { delimiters.replacen("OR", " DELIMITED BY", 1) };
        let mut fields = String::new();
        for _ in 0..self.random.u8(1..4) {
            let [into, delimiter] = [(); 2].map(|()| takers[self.random.usize(..takers.len())].clone());
            fields += &format!("\n{}", self.refer(&into));
            if !delimiters.is_empty() {
                fields += &self.maybe(4, |case| format!(" DELIMITER {}", case.refer(&delimiter)));
                fields += &self.maybe(3, |case| format!(" COUNT {}", case.whole_receiver()));
            }
        }
        let ((setting, pointer), subject) = (self.pointer(), self.refer(&text));
        let tally = self.maybe(3, |case| format!(" TALLYING {}", case.own("TALLY")));
        format!("{setting}UNSTRING {subject}{delimiters} INTO{fields}{pointer}{tally}{} END-UNSTRING", self.overflow())
    }
}
