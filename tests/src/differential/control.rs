//! PERFORM, GO TO and SEARCH. Every loop is bounded by a counter that nothing else changes.

use super::case::{Case, ELEMENTS, mark};

impl Case {
    fn counter(&mut self) -> String {
        let name = self.fresh("I");
        let usage = self.pick(&["9", "99", "S99", "9(4) COMP", "S9(9) COMP-5", "S9(3) COMP-3", "9(18)"]);
        self.data.insert_str(0, &format!("01 {name} PIC {usage} VALUE 1.\n"));
        name
    }

    fn level(&mut self, counter: &str, tests_after: bool) -> String {
        let (first, at) = (self.random.usize(1..=3), self.own("AT"));
        match self.random.u8(..6) {
            _ if tests_after => format!("{counter} FROM {first} BY 1 UNTIL {counter} >= {at}"),
            0 => format!("{counter} FROM {ELEMENTS} BY -1 UNTIL {counter} < {first}"),
            1 => format!("{counter} FROM {at} BY 2 UNTIL {counter} > {ELEMENTS}"),
            2 => format!("{counter} FROM 1 BY 1 UNTIL {counter} > {ELEMENTS} OR ({})", self.condition()),
            3 => format!("{counter} FROM {first} BY 1 UNTIL {counter} > {at}"),
            _ => format!("{counter} FROM {first} BY 1 UNTIL {counter} > {}", self.random.usize(2..=ELEMENTS)),
        }
    }

    pub(super) fn vary(&mut self) -> String {
        let (outer, tests_after) = (self.counters.len(), self.one_in(5));
        let mut levels = Vec::new();
        for _ in 0..self.pick(&[1, 1, 1, 2]) {
            let counter = self.counter();
            levels.push((self.level(&counter, tests_after), counter));
        }
        self.counters.extend(levels.iter().map(|(_, counter)| counter.clone()));
        let (phrases, counters): (Vec<_>, Vec<_>) = levels.into_iter().unzip();
        let head = format!("{}VARYING {}", if tests_after { "TEST AFTER " } else { "" }, phrases.join("\nAFTER "));
        let body = format!("{}\n{}", mark("."), self.block());
        let text = if self.one_in(3) {
            let name = self.fresh("P");
            self.paragraphs += &format!("{name}.\n{body}.\n");
            format!("PERFORM {name} {head}")
        } else {
            let exit = self.pick(&["EXIT PERFORM", "EXIT PERFORM CYCLE"]);
            let leaving = self.maybe(4, |case| format!("IF {} {exit} END-IF\n", case.condition()));
            format!("PERFORM {head}\n{leaving}{body}\nEND-PERFORM")
        };
        self.counters.truncate(outer);
        text + &self.maybe(4, |_| format!("\nDISPLAY {} NO ADVANCING END-DISPLAY", counters.join(" ")))
    }

    /// Performs paragraphs that jump forward at will, and backward a few times.
    pub(super) fn jump(&mut self) -> String {
        let (names, rounds) = ([(); 4].map(|()| self.fresh("P")), self.counter());
        let mut text = String::new();
        for (at, name) in names[..3].iter().enumerate() {
            let (earlier, later) = (&names[self.random.usize(..=at)], &names[self.random.usize(at + 1..4)]);
            let jump = match self.random.u8(..4) {
                0 => format!("ADD 1 TO {rounds} IF {rounds} < 4 GO TO {earlier} ELSE MOVE 4 TO {rounds}"),
                1 => format!("GO TO {later} {} DEPENDING ON {}", names[at + 1..].join(" "), self.subscript_item()),
                _ => format!("IF {} GO TO {later}", self.condition()),
            };
            self.statements += 1;
            text += &format!("{name}.\n{}\n{}\n{jump}.\n", mark(&at.to_string()), self.statement());
        }
        self.paragraphs += &format!("{text}{}. EXIT.\n", names[3]);
        let times = self.maybe(4, |case| format!(" {} TIMES", case.own("AT")));
        format!("MOVE 1 TO {rounds} PERFORM {} THRU {}{times}", names[0], names[3])
    }

    fn subscript_item(&mut self) -> String {
        self.counters.last().cloned().unwrap_or_else(|| self.own("AT"))
    }

    pub(super) fn search(&mut self) -> String {
        if !self.has_record {
            return self.vary();
        }
        let (row, key, index, place) = (self.own("ROW"), self.own("KEY"), self.own("IX"), self.own("PLACE"));
        let whens = self.several(2, |case| {
            format!("WHEN {key} ({index}) {} {} {}", case.pick(&["=", "<", ">"]), case.comparand(), mark("found"))
        });
        let start = self.subscript_item();
        format!(
            "SET {index} TO {start} SEARCH {row} AT END {}\n{whens}\nEND-SEARCH SET {place} TO {index}",
            mark("none")
        )
    }
}
