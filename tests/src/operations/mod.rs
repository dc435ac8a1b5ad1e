//! Crosses the statements of `statements.txt`, and the intrinsic functions, with each kind of operand and file. The
//! translation is only type-checked.
//!
//! Each hole gets every usage, register and kind of value, in an order that the seed picks. Then, for each kind of
//! storage, come the two ways in which borrows collide: all operands are in that storage, or one is and has its
//! subscript beside the others.

mod operands;

use crate::sandbox::Sandbox;
use crate::{Result, seeds};
use cobol2rust::intrinsics::{self, Parameter};
use fastrand::Rng;
use libtest_mimic::Trial;
use operands::{Class, Operand, RECORDS, Shape};
use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;

const STATEMENTS: &str = include_str!("statements.txt");

/// The functions are many and alike, so each gets one in this many of its statements.
const FUNCTION_STRIDE: usize = 8;

const CALLEES: &str = "
    FUNCTION-ID. DOUBLED. DATA DIVISION. LINKAGE SECTION. 01 GIVEN PIC S9(5)V99. 01 NOTE PIC X. 01 TWICE PIC S9(6)V99.
    PROCEDURE DIVISION USING GIVEN NOTE RETURNING TWICE. COMPUTE TWICE = 2 * GIVEN. END FUNCTION DOUBLED.
    PROGRAM-ID. TAKES-TEXT. DATA DIVISION. LINKAGE SECTION. 01 GIVEN PIC X. 01 TAKEN PIC X.
    PROCEDURE DIVISION USING GIVEN TAKEN. MOVE GIVEN TO TAKEN. END PROGRAM TAKES-TEXT.
    PROGRAM-ID. TAKES-NUMBER. DATA DIVISION. LINKAGE SECTION. 01 GIVEN PIC 9. 01 STEP-SIZE BINARY-LONG.
    PROCEDURE DIVISION USING GIVEN BY VALUE STEP-SIZE. ADD STEP-SIZE TO GIVEN. END PROGRAM TAKES-NUMBER.
";

/// Each dialect, and its options. The second takes other paths for numbers, text and bounds.
const DIALECTS: [(&str, &str); 2] = [("gnu", ""), ("ibm", "--charset ebcdic --loose-bounds")];

pub fn trials() -> Vec<Trial> {
    let trial = |seed, (dialect, options)| {
        Trial::test(format!("operations::{dialect}::seed_{seed}"), move || type_check(dialect, options, seed))
    };
    let mut trials = trials!["operations": every_verb_has_a_statement];
    trials.extend(seeds("OPERATIONS_SEEDS", 1..=1).flat_map(|seed| DIALECTS.map(|dialect| trial(seed, dialect))));
    trials
}

fn every_verb_has_a_statement() -> Result {
    const WITHOUT_OPERANDS: [&str; 6] = ["ALTER", "ENTER", "EXIT", "READY", "SEEK", "SUPPRESS"];
    let words: BTreeSet<_> = STATEMENTS.split_whitespace().chain(WITHOUT_OPERANDS).collect();
    let missing: Vec<_> = cobol_syntax::VERBS.iter().filter(|verb| !words.contains(*verb)).collect();
    if missing.is_empty() { Ok(()) } else { Err(format!("statements.txt has no {missing:?}").into()) }
}

/// The statements of one program.
struct Procedure {
    random: Rng,
    lone_items: Vec<String>,
    paragraphs: Vec<Vec<String>>,
}

impl Procedure {
    /// Adds a paragraph with one in `stride` of the statements that a template gives.
    fn cross(&mut self, template: &str, stride: usize) {
        let names: BTreeSet<&str> = template.split(['{', '}']).skip(1).step_by(2).collect();
        let class = |name: &str| Class::named(name.trim_end_matches(char::is_numeric)).expect("a hole names a class");
        let mut choices = Vec::new();
        for name in &names {
            let mut operands = operands::all(class(name), name.starts_with(char::is_uppercase));
            self.random.shuffle(&mut operands);
            choices.push(operands);
        }
        let row = |at: usize| choices.iter().map(|operands| operands[at % operands.len()].clone()).collect();
        let mut rows: Vec<Vec<Operand>> = (0..choices.iter().map(Vec::len).max().unwrap_or(1)).map(row).collect();
        for record in RECORDS {
            for shape in [Shape::Item, Shape::Element, Shape::Slice] {
                let selector = format!("POS OF {record}");
                let place = |(name, other): (&&str, Operand)| {
                    operands::place(class(name), record, shape, &selector).unwrap_or(other)
                };
                rows.push(names.iter().zip(row(rows.len())).map(place).collect());
            }
            for odd in &names {
                let place = |(name, other): (&&str, Operand)| match name == odd {
                    true => operands::place(class(name), record, Shape::Element, "SELECTOR").unwrap_or(other),
                    false => operands::lone(class(name)).unwrap_or(other),
                };
                rows.push(names.iter().zip(row(rows.len())).map(place).collect());
            }
        }
        let rows = rows.into_iter().skip(self.random.usize(..stride)).step_by(stride);
        let statements: BTreeSet<_> = rows.map(|row| self.filled(template, names.iter().copied().zip(row))).collect();
        self.paragraphs.push(Vec::from_iter(statements));
    }

    fn filled<'a>(&mut self, template: &str, holes: impl Iterator<Item = (&'a str, Operand)>) -> String {
        let mut statement = template.to_owned();
        for (name, operand) in holes {
            let text = match operand {
                Operand::Written(text) => text,
                Operand::Lone(description) => self.lone(description),
                Operand::Counter => {
                    let counter = self.lone("PIC 99");
                    let round = format!("IF {counter} > 0 {statement} END-IF");
                    statement =
                        format!("PERFORM VARYING {counter} FROM 1 BY 1 UNTIL {counter} > 3 {round} END-PERFORM");
                    counter
                }
            };
            statement = statement.replace(&format!("{{{name}}}"), &text);
        }
        statement
    }

    fn lone(&mut self, description: &str) -> String {
        let name = format!("LONE-{}", self.lone_items.len());
        self.lone_items.push(format!("77 {name} {description}.\n"));
        name
    }

    fn program(&self, name: &str) -> String {
        let declarations = operands::declarations(name, &self.lone_items.concat());
        let declaratives = if name == "FILES" {
            "DECLARATIVES. ON-GUARDED SECTION. USE AFTER ERROR PROCEDURE ON GUARDED KEYED-OUTSIDE.
             DISPLAY 'FAILED'. END DECLARATIVES. CROSSED SECTION."
        } else {
            ""
        };
        let (mut performs, mut paragraphs) = (String::new(), String::new());
        for (number, statements) in self.paragraphs.iter().enumerate() {
            performs += &format!("PERFORM CROSS-{number}\n");
            paragraphs += &format!("CROSS-{number}.\n{}.\n", statements.join(".\n"));
        }
        format!(
            "PROGRAM-ID. {name}. ENVIRONMENT DIVISION. {declarations}
             PROCEDURE DIVISION USING PARAMETER. {declaratives}
             SET ADDRESS OF POINTED TO ADDRESS OF ADDRESSED {performs} GOBACK.
             {paragraphs} ASIDE. DISPLAY 'ASIDE'. THE-END. GOBACK. END PROGRAM {name}.\n"
        )
    }
}

fn function_templates() -> impl Iterator<Item = String> {
    intrinsics::ALL.iter().flat_map(|intrinsic| intrinsic.forms.iter().map(|form| (intrinsic.name, form))).map(
        |(name, form)| {
            let argument = |(at, parameter): (usize, &Parameter)| match parameter {
                Parameter::Number => format!("{{number{at}}}"),
                // A literal would have to be a format.
                Parameter::Text if name.contains("FORMATTED") => format!("{{TEXT{at}}}"),
                Parameter::Text | Parameter::Any => format!("{{text{at}}}"),
                Parameter::Numbers => format!("{{number{at}}}, ROW-AMOUNT OF {{record}} (ALL)"),
                Parameter::Texts => format!("{{text{at}}}, {{letter}}"),
            };
            let arguments: Vec<_> = form.parameters.iter().enumerate().map(argument).collect();
            let arguments = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(", ")) };
            let receiver = if form.result == intrinsics::Class::Text { "{TEXT}" } else { "{RESULT}" };
            format!("MOVE FUNCTION {name} {arguments} TO {receiver}")
        },
    )
}

/// One source, whose first program holds and calls a program for each heading.
fn system(dialect: &str, seed: u64) -> String {
    let procedure = || Procedure { random: Rng::with_seed(seed), lone_items: Vec::new(), paragraphs: Vec::new() };
    let mut procedures = vec![("FUNCTIONS", procedure())];
    function_templates().for_each(|template| procedures[0].1.cross(&template, FUNCTION_STRIDE));
    for part in STATEMENTS
        .split(
            "
[",
        )
        .skip(1)
    {
        let (heading, templates) = part
            .split_once(
                "]
",
            )
            .expect("a heading ends its line");
        let (name, only) = heading.split_once(' ').unwrap_or((heading, dialect));
        if only == dialect {
            let mut procedure = procedure();
            templates.lines().filter(|line| !line.is_empty()).for_each(|template| procedure.cross(template, 1));
            procedures.push((name, procedure));
        }
    }
    let calls: String = procedures.iter().map(|(name, _)| format!("CALL '{name}' USING ARGUMENT\n")).collect();
    let programs: String = procedures.iter().map(|(name, procedure)| procedure.program(name)).collect();
    let records = operands::record("INHERITED", "GLOBAL") + &operands::record("ARGUMENT", "");
    format!(
        "PROGRAM-ID. OPERATIONS. ENVIRONMENT DIVISION. CONFIGURATION SECTION.
         SPECIAL-NAMES. CLASS HEXADECIMAL IS '0' THRU '9' 'A' THRU 'F'. REPOSITORY. FUNCTION DOUBLED.
         DATA DIVISION. WORKING-STORAGE SECTION. {records} PROCEDURE DIVISION. {calls} STOP RUN.
         {programs} END PROGRAM OPERATIONS. {CALLEES}"
    )
}

fn type_check(dialect: &str, options: &str, seed: u64) -> Result {
    let copy = format!("{}/operations-{dialect}-{seed}.cob", env!("CARGO_TARGET_TMPDIR"));
    let source = system(dialect, seed);
    fs::write(&copy, &source)?;
    let home = Sandbox::of([("operations.cob", &*source)])?;
    let translated = home.tool(
        format!("translate operations.cob --format free --message-format json -o crate --dialect {dialect} {options}")
            .split_whitespace(),
    )?;
    let mut faults = Vec::new();
    for message in
        translated.out().lines().map(serde_json::from_str::<Value>).collect::<serde_json::Result<Vec<_>>>()?
    {
        if message["severity"] == "error" {
            faults.push(format!("{}\n    {}", message["message"], message["location"]["source_line"]));
        }
    }
    if faults.is_empty() {
        translated.exits(0)?;
        let checked = home.cargo("check --message-format short --manifest-path crate/Cargo.toml".split(' '))?;
        let lines = fs::read_to_string(home.path("crate/cobol-lines.txt"))?;
        for message in checked.err().lines().filter(|line| line.starts_with("src/")) {
            let statement = cobol_line(&lines, message).and_then(|line| source.lines().nth(line - 1));
            faults.push(format!("{message}\n    {}", statement.unwrap_or_default()));
        }
        if faults.is_empty() {
            return checked.exits(0).map(drop);
        }
    }
    Err(format!("{}\n{} faults in {copy}", faults.join("\n"), faults.len()).into())
}

/// The line that `cobol-lines.txt` gives for a message that starts with `PATH:LINE:`.
fn cobol_line(map: &str, message: &str) -> Option<usize> {
    let mut place = message.split(':');
    let (path, line) = (place.next()?, place.next()?.parse::<usize>().ok()?);
    let entries = map.lines().skip_while(|entry| !entry.ends_with(path)).skip(1);
    let earlier =
        entries.map_while(|entry| entry.split_once(' ').filter(|(at, _)| at.parse().is_ok_and(|at: usize| at <= line)));
    earlier.last()?.1.rsplit_once(':')?.1.parse().ok()
}
