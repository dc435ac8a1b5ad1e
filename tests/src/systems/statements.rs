//! The statements between the calls, which change and show the records.
//!
//! None is a COMPUTE, since GnuCOBOL crashes in one after another program of its source has been cancelled.

use super::program::{Body, Need, SEEN_SIZE};
use super::records::{Class, Place, letters};
use crate::differential::pick;

const FILLERS: [&str; 3] = ["SPACES", "LOW-VALUES", "HIGH-VALUES"];

impl Body<'_> {
    /// As many that are no CALL as `others`, and up to `calls` calls among them.
    pub(super) fn statements(&mut self, others: usize, calls: usize) -> String {
        let mut all: Vec<String> = (0..others).map(|_| self.statement()).collect();
        all.extend((0..self.random.usize(calls.min(1)..=calls)).map(|_| self.call()));
        self.random.shuffle(&mut all);
        all.concat()
    }

    fn statement(&mut self) -> String {
        match self.random.u8(..16) {
            0 | 1 if self.features.pointers => self.keep_address(),
            2 | 3 if self.features.pointers => self.use_address(),
            4 | 5 if self.has_file => self.use_file(),
            6..=8 if self.features.invalid_digits => self.use_keys(),
            9 => "IF SLOT < 3 ADD 1 TO SLOT ELSE MOVE 1 TO SLOT END-IF\n".to_owned(),
            10 => format!("PERFORM VARYING PASS FROM 1 BY 1 UNTIL PASS > 2\n{}END-PERFORM\n", self.change()),
            11 => format!("ADD {} TO RETURN-CODE\n", self.random.u8(1..4)),
            _ => self.change(),
        }
    }

    /// A place of the wanted kind, or else a whole record. Parameters, which come last, are the likeliest.
    fn place(&mut self, is_wanted: impl Fn(Class) -> bool) -> Place {
        let count = self.records.len();
        let record = &self.records[self.random.usize(..count).max(self.random.usize(..count))];
        (0..6).map(|_| record.place(self.random)).find(|place| is_wanted(place.class)).unwrap_or_else(|| record.whole())
    }

    fn text(&mut self) -> Place {
        self.place(|class| class == Class::Text)
    }

    fn change(&mut self) -> String {
        let Place { text: to, class, size, .. } = self.place(|_| true);
        match (class, self.random.u8(..6)) {
            (Class::Text, 0) if self.features.invalid_digits => {
                format!("MOVE {} TO {to}\n", pick(self.random, &FILLERS))
            }
            (Class::Text, 1 | 2) => format!("MOVE {} TO {to}\n", self.text().text),
            (Class::Text, 3) => format!("IF {to} < {} ADD 1 TO TOTAL END-IF\n", self.text().text),
            (Class::Text, _) => format!("MOVE \"{}\" TO {to}\n", letters(self.random, size)),
            (_, 0 | 1) => format!("MOVE {} TO {to}\n", self.random.u8(..10)),
            (Class::Binary, _) => format!("IF {to} < 9000 ADD SLOT TO {to} ELSE MOVE SLOT TO {to} END-IF\n"),
            (Class::Decimal, _) => {
                format!(
                    "IF {to} IS NUMERIC MOVE FUNCTION MOD ({to}, 7) TO {to} ADD 1 TO {to} ADD {to} TO TOTAL ELSE MOVE 1 TO {to} END-IF\n"
                )
            }
        }
    }

    pub(super) fn show(&mut self) -> String {
        let shown = self.text().text;
        format!("DISPLAY \"{} \" {shown}\n", self.own.name)
    }

    pub(super) fn show_all(&self) -> String {
        let names: Vec<_> = self.records.iter().map(|record| record.name.as_str()).collect();
        format!("DISPLAY \"{} \" TOTAL \" \" {}\n", self.own.name, names.join(" \"|\" "))
    }

    fn keep_address(&mut self) -> String {
        match self.meeting(Need { reach: SEEN_SIZE, keeps_address: true, is_optional: false }, |_, _| true) {
            Some((_, place)) => self.use_address() + &format!("SET HELD TO ADDRESS OF {}\n", place.text),
            None => self.show(),
        }
    }

    fn use_address(&mut self) -> String {
        let letter = letters(self.random, 1);
        format!(
            "IF HELD NOT = NULL SET ADDRESS OF SEEN TO HELD DISPLAY \"seen \" SEEN MOVE \"{letter}\" TO SEEN (SLOT:1) END-IF\n"
        )
    }

    /// The file is closed again before any other program runs.
    fn use_file(&mut self) -> String {
        let from = self.records[0].place(self.random);
        let from = if from.class == Class::Text { from.text } else { self.records[0].name.clone() };
        match (self.features.organization, self.random.bool()) {
            (_, true) => "OPEN INPUT STORE PERFORM UNTIL FILE-STATE NOT = \"00\"\n\
                READ STORE NEXT NOT AT END DISPLAY \"read \" STORED END-READ END-PERFORM CLOSE STORE MOVE ALL \"+\" TO STORED\n"
                .to_owned(),
            (Some("SEQUENTIAL"), _) => format!("OPEN EXTEND STORE WRITE STORED FROM {from} CLOSE STORE\n"),
            _ => format!(
                "OPEN I-O STORE MOVE SLOT TO FILE-PLACE WRITE STORED FROM {from} INVALID KEY REWRITE STORED END-WRITE\n\
                 DISPLAY \"wrote \" FILE-STATE CLOSE STORE\n"
            ),
        }
    }

    /// The key of a merge: its record is filled at the end of the input, and it is then moved and compared.
    fn use_keys(&mut self) -> String {
        let change = match self.random.u8(..5) {
            0 => format!("MOVE {} TO NEXT-KEY", self.random.u8(..10)),
            1 => "MOVE LAST-KEY TO NEXT-KEY".to_owned(),
            // GnuCOBOL overwrites any other invalid sign when it reads it.
            _ if self.features.signed_keys => "MOVE SPACES TO KEYS".to_owned(),
            _ => format!("MOVE {} TO KEYS", pick(self.random, &FILLERS)),
        };
        let compare = |random: &mut fastrand::Rng| {
            let (left, relation) = (pick(random, &["NEXT-KEY", "LAST-KEY"]), pick(random, &["=", "<", ">", "NOT ="]));
            let other = if left == "NEXT-KEY" { "LAST-KEY" } else { "NEXT-KEY" };
            let right = pick(random, &[other, other, "ZERO", "5"]);
            format!("IF {left} {relation} {right} DISPLAY \"yes\" ELSE DISPLAY \"no\" END-IF")
        };
        let shown = pick(self.random, &["", "MOVE LAST-KEY TO SHOWN-KEY DISPLAY SHOWN-KEY", "DISPLAY KEYS"]);
        format!("{change}\n{}\nMOVE NEXT-KEY TO LAST-KEY\n{}\n{shown}\n", compare(self.random), compare(self.random))
    }
}
