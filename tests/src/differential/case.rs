//! One case: its data, and the choice of its statements.
//!
//! Half the cases keep their items in a record whose bytes they show. The others show only values, and use few kinds
//! of statement, so that the translator is free to turn items into constants, flags, counters and binary fields.

use super::pictures::{self, Class, Description, one_in, pick};
use fastrand::Rng;
use std::fmt::Write;

/// Ends each line of output, as a binary item may hold a line feed.
pub const LINE_END: &str = " ~end";

/// The number of elements of every table. Subscripts and loop counters stay within it.
pub const ELEMENTS: usize = 4;

type Verb = fn(&mut Case) -> String;

const SIMPLE: [Verb; 17] = [
    Case::move_to_number,
    Case::move_to_number,
    Case::move_to_text,
    Case::move_group,
    Case::initialize,
    Case::set,
    Case::add_or_subtract,
    Case::add_or_subtract,
    Case::multiply_or_divide,
    Case::compute,
    Case::compute,
    Case::inspect,
    Case::string,
    Case::unstring,
    Case::test,
    Case::test,
    Case::display,
];

const NESTING: [Verb; 7] =
    [Case::branch, Case::branch, Case::evaluate, Case::vary, Case::vary, Case::jump, Case::search];

#[derive(Clone)]
pub struct Item {
    /// With its qualifier, if it needs one.
    pub name: String,
    pub description: Description,
    pub dimensions: usize,
    pub is_writable: bool,
    pub conditions: Vec<String>,
    /// For a flag, the two literals that it holds.
    pub states: Option<[&'static str; 2]>,
}

pub struct Case {
    pub number: usize,
    pub data: String,
    pub steps: Vec<String>,
    /// How many statements were drawn. Those that only show results are not counted.
    pub statements: usize,
    pub(super) random: Rng,
    pub(super) items: Vec<Item>,
    /// Whether it has the groups `LEFT`, `RIGHT` and `ROWS`.
    pub(super) has_record: bool,
    /// The items that share storage.
    pub(super) redefined: Vec<String>,
    /// Paragraphs that the steps perform.
    pub(super) paragraphs: String,
    /// The counters of the loops around the statement being drawn.
    pub(super) counters: Vec<String>,
    pub(super) depth: usize,
    names: usize,
    verbs: Vec<Verb>,
    /// The statements that prepare the line of output, and its operands.
    preparing: String,
    shown: String,
}

impl Case {
    pub fn new(number: usize, mut random: Rng) -> Self {
        let has_record = random.bool();
        let mut verbs: Vec<Verb> = SIMPLE.into_iter().filter(|_| has_record || random.bool()).collect();
        verbs.push(Self::move_to_number);
        let mut case = Self {
            number,
            data: String::new(),
            steps: vec!["CONTINUE".to_owned()],
            statements: 0,
            random,
            items: Vec::new(),
            has_record,
            redefined: Vec::new(),
            paragraphs: String::new(),
            counters: Vec::new(),
            depth: 0,
            names: 0,
            verbs,
            preparing: String::new(),
            shown: String::new(),
        };
        case.declare();
        while case.statements < if has_record { 60 } else { 20 } {
            let step = case.statement();
            case.steps.push(step);
        }
        case
    }

    pub fn procedures(&self) -> String {
        let Self { number, paragraphs, preparing, shown, .. } = self;
        let steps: String = self.steps.iter().map(|step| format!("{step}\nPERFORM SHOW-{number}.\n")).collect();
        format!(
            "CASE-{number} SECTION.\n{steps}PARTS-{number} SECTION.\n{paragraphs}\
             SHOW-{number}.\n{preparing}DISPLAY\n{shown}\"{LINE_END}\".\n"
        )
    }

    /// The name of an item that every case has one of.
    pub(super) fn own(&self, name: &str) -> String {
        format!("{name}-{}", self.number)
    }

    pub(super) fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}-{}", self.names, self.number)
    }

    pub(super) fn one_in(&mut self, odds: u8) -> bool {
        one_in(&mut self.random, odds)
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        pick(&mut self.random, choices)
    }

    /// A phrase that is there one time in `odds`.
    pub(super) fn maybe(&mut self, odds: u8, phrase: impl FnOnce(&mut Self) -> String) -> String {
        if self.one_in(odds) { phrase(self) } else { String::new() }
    }

    /// One to `most` phrases, and most often one.
    pub(super) fn several(&mut self, most: usize, mut phrase: impl FnMut(&mut Self) -> String) -> String {
        let count = if self.one_in(3) { self.random.usize(1..=most) } else { 1 };
        (0..count).map(|_| phrase(self)).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn statement(&mut self) -> String {
        self.statements += 1;
        let nests = self.depth < 2 && self.one_in(if self.has_record { 8 } else { 4 });
        let verb = if nests { self.pick(&NESTING) } else { pick(&mut self.random, &self.verbs) };
        self.depth += 1;
        let text = verb(self);
        self.depth -= 1;
        text
    }

    /// An item that passes a test. Every case has a writable `Integer`, `NumberEdited` and `Text`.
    pub(super) fn item(&mut self, test: impl Fn(&Item) -> bool) -> Option<Item> {
        let fitting: Vec<_> = self.items.iter().filter(|item| item.states.is_none() && test(item)).collect();
        self.random.choice(fitting).cloned()
    }

    pub(super) fn sender(&mut self, classes: &[Class]) -> Item {
        self.item(|item| classes.contains(&item.description.class)).expect("every case has such an item")
    }

    pub(super) fn receiver(&mut self, classes: &[Class]) -> Item {
        self.item(|item| item.is_writable && classes.contains(&item.description.class))
            .expect("every case has such an item")
    }

    /// An expression from 1 to `ELEMENTS`.
    pub(super) fn subscript(&mut self) -> String {
        let counter = self.random.choice(&self.counters).cloned();
        let variable = counter.unwrap_or_else(|| self.own("AT"));
        match self.random.u8(..6) {
            0 | 1 => self.random.usize(1..=ELEMENTS).to_string(),
            2 => format!("{} - {variable}", ELEMENTS + 1),
            _ => variable,
        }
    }

    pub(super) fn subscripted(&mut self, name: &str, dimensions: usize) -> String {
        let subscripts: Vec<_> = (0..dimensions).map(|_| self.subscript()).collect();
        if subscripts.is_empty() { name.to_owned() } else { format!("{name} ({})", subscripts.join(", ")) }
    }

    pub(super) fn refer(&mut self, item: &Item) -> String {
        self.subscripted(&item.name, item.dimensions)
    }

    /// An item as characters: sometimes all of it, and sometimes a part.
    pub(super) fn characters(&mut self, item: &Item) -> String {
        let (whole, length) = (self.refer(item), item.description.length);
        if length == 0 || item.description.clauses.contains("JUSTIFIED") || !self.one_in(4) {
            return whole;
        }
        let start = self.random.usize(1..=length);
        match self.random.u8(..4) {
            0 if length >= 2 * ELEMENTS => format!("{whole} ({}:{})", self.subscript(), self.subscript()),
            1 if length >= ELEMENTS => format!("{whole} ({}:)", self.subscript()),
            2 => format!("{whole} ({start}:)"),
            _ => format!("{whole} ({start}:{})", self.random.usize(1..=length + 1 - start)),
        }
    }

    fn declare(&mut self) {
        let usage = self.pick(&["9", "99", "S9(4) COMP", "S9(3) COMP-3", "9(4) COMP-5"]);
        let _ = writeln!(self.data, "01 {} PIC {usage} VALUE 2.", self.own("AT"));
        let _ = writeln!(self.data, "01 {} PIC 99 VALUE 1.", self.own("PLACE"));
        // It never overflows, as `cobc` would not cut a binary count to its picture.
        let usage = self.pick(&["9(6)", "S9(9) COMP", "S9(7) COMP-3"]);
        let _ = writeln!(self.data, "01 {} PIC {usage}.", self.own("TALLY"));
        self.show(&self.own("TALLY"));
        self.show(&self.own("AT"));
        self.show(&self.own("PLACE"));
        let level = if self.has_record || self.one_in(3) { 5 } else { 1 };
        if level == 5 {
            let _ = writeln!(self.data, "01 {}.", self.own("ALL"));
        }
        for class in [Class::Integer, Class::NumberEdited, Class::Text] {
            let description = std::iter::repeat_with(|| self.description()).find(|found| found.class == class);
            let name = self.fresh("V");
            self.elementary(level, &name, description.expect("the draws do not end"), 0, true);
        }
        for _ in 0..if self.has_record { 4 } else { 7 } {
            let (name, description) = (self.fresh("V"), self.description());
            let is_writable = self.has_record || !self.one_in(3);
            self.elementary(level, &name, description, 0, is_writable);
        }
        if self.has_record {
            self.groups();
        }
        self.flag();
    }

    fn description(&mut self) -> Description {
        match self.random.u8(..10) {
            0..6 => Description::number(&mut self.random),
            6 => Description::number_edited(&mut self.random),
            _ => Description::text(&mut self.random),
        }
    }

    fn show(&mut self, name: &str) {
        let _ = writeln!(self.shown, "\" ~{}=\" {name}", name.split(' ').next().unwrap_or(name));
    }

    fn elementary(&mut self, level: u8, name: &str, description: Description, dimensions: usize, is_writable: bool) {
        let takes_value = description.is_number() || matches!(description.class, Class::Text | Class::Alphabetic);
        let has_value = takes_value && (!is_writable || !self.one_in(6));
        let value = if has_value { format!(" VALUE {}", description.value(&mut self.random)) } else { String::new() };
        let entry = name.split(' ').next().unwrap_or(name);
        let _ = writeln!(self.data, "{level:02} {entry} {}{value}.", description.clauses);
        let mut conditions = Vec::new();
        while takes_value && self.one_in(4) {
            let name = self.fresh("IS");
            let values = self.several(3, |case| {
                let mut value = || description.value(&mut case.random).replace("ALL ", "");
                let (low, high) = (value(), value());
                if case.one_in(3) { format!("{low} THRU {high}") } else { low }
            });
            let _ = writeln!(self.data, "88 {name} VALUE {}.", values.replace('\n', " "));
            conditions.push(name);
        }
        if description.is_number() && description.length == 0 && !self.has_record && is_writable && !self.one_in(4) {
            let (copy, (whole, fraction)) = (self.own("WIDE"), description.places);
            let _ = writeln!(self.preparing, "MOVE {name} TO {copy}-{}", self.names);
            let picture = format!("-({})9.9({})", whole + 1, fraction.max(1));
            let _ = writeln!(self.shown, "\" ~{name}=\" {copy}-{}", self.names);
            self.data.insert_str(0, &format!("01 {copy}-{} PIC {picture}.\n", self.names));
        } else if dimensions == 0 && is_writable {
            self.show(name);
        }
        self.items.push(Item { name: name.to_owned(), description, dimensions, is_writable, conditions, states: None });
    }

    fn group(&mut self, name: String, dimensions: usize) {
        let description = Description::of(Class::Group, String::new(), 0);
        self.items.push(Item {
            name,
            description,
            dimensions,
            is_writable: false,
            conditions: Vec::new(),
            states: None,
        });
    }

    /// Two groups whose items correspond, text that is redefined, and a table of two dimensions.
    fn groups(&mut self) {
        let names = [self.fresh("V"), self.fresh("V")];
        for side in [self.own("LEFT"), self.own("RIGHT")] {
            let _ = writeln!(self.data, "05 {side}.");
            for name in &names {
                let description = Description::number(&mut self.random);
                self.elementary(10, &format!("{name} OF {side}"), description, 0, true);
            }
            let _ = writeln!(self.data, "10 FILLER PIC X VALUE \"#\".");
            self.group(side, 0);
        }
        let (whole, view) = (self.fresh("V"), self.fresh("VIEW"));
        self.elementary(5, &whole, Description::of(Class::Text, "PIC X(9)".to_owned(), 9), 0, true);
        let _ = writeln!(self.data, "05 {view} REDEFINES {whole}.");
        self.redefined.push(whole);
        for (length, dimensions, occurs) in [(1, 0, String::new()), (2, 1, format!(" OCCURS {ELEMENTS}"))] {
            let (name, description) = (self.fresh("V"), Description::of(Class::Text, String::new(), length));
            let _ = writeln!(self.data, "10 {name} PIC X({length}){occurs}.");
            self.redefined.push(name.clone());
            self.items.push(Item {
                name,
                description,
                dimensions,
                is_writable: true,
                conditions: vec![],
                states: None,
            });
        }
        let (rows, row, cell) = (self.own("ROWS"), self.own("ROW"), self.own("CELL"));
        let _ = writeln!(self.data, "05 {rows}.\n10 {row} OCCURS {ELEMENTS} INDEXED BY {}.", self.own("IX"));
        let (key, description) = (self.own("KEY"), Description::number(&mut self.random));
        self.elementary(15, &key, description, 1, true);
        let _ = writeln!(self.data, "15 {cell} OCCURS {ELEMENTS}.");
        let (name, description) = (self.fresh("V"), self.description());
        self.elementary(20, &name, description, 2, true);
        self.group(row, 1);
        self.show(&self.own("ALL"));
    }

    fn flag(&mut self) {
        let (name, on, off) = (self.own("FLAG"), self.own("ON"), self.own("OFF"));
        let (length, states) = self.pick(&[
            (1, ["\"N\"", "\"Y\""]),
            (3, ["\"NO\"", "\"YES\""]),
            (1, ["SPACE", "\"1\""]),
            (2, ["ZERO", "\"T\""]),
        ]);
        let first = if self.one_in(8) { pictures::text(&mut self.random, 1) } else { self.pick(&states).to_owned() };
        let _ = writeln!(self.data, "01 {name} PIC X({length}) VALUE {first}.");
        let _ = writeln!(self.data, "88 {on} VALUE {} FALSE {}.\n88 {off} VALUE {1}.", states[1], states[0]);
        let _ = writeln!(self.preparing, "IF {on} DISPLAY \" ~{on}=\" NO ADVANCING END-IF");
        let (description, conditions) = (Description::of(Class::Text, String::new(), length), vec![on, off]);
        self.items.push(Item { name, description, dimensions: 0, is_writable: true, conditions, states: Some(states) });
    }
}

/// A statement that leaves a mark in the line of output.
pub fn mark(text: &str) -> String {
    format!("DISPLAY \"{text}\" NO ADVANCING END-DISPLAY")
}
