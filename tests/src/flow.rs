//! Random paragraphs with PERFORM, THRU, GO TO and ALTER, structured and under a plain dispatcher.
//!
//! Each paragraph shows its number, and the conditions draw from a generator of the program's own. So two translations
//! print the same trace only if control takes the same path through both.

use crate::sandbox::{Sandbox, Start};
use crate::{Result, difference};
use cobol2rust::workspace::Tree;
use fastrand::Rng;
use libtest_mimic::Trial;
use std::fmt::Write;

const PROGRAMS: usize = 60;

pub fn trials() -> Vec<Trial> {
    let first: u64 = std::env::var("FLOW_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(1);
    (first..first + 2).map(|seed| Trial::test(format!("flow::seed_{seed}"), move || traces_agree(seed))).collect()
}

fn traces_agree(seed: u64) -> Result {
    let source = system(&mut Rng::with_seed(seed));
    // A copy stays behind, for looking into a failure.
    std::fs::write(format!("{}/flow-{seed}.cob", env!("CARGO_TARGET_TMPDIR")), &source)?;
    let sandbox = Sandbox::with(&Tree::from([("flow.cob".into(), source.into_bytes())]))?;
    let trace = |options: &[&str]| -> Result<String> {
        sandbox.tool([&["build", "flow.cob", "--format", "free", "-o", "flow"], options].concat())?.exits(0)?;
        Ok(sandbox.run(&sandbox.path("flow"), &Start::default())?.0.exits(0)?.out())
    };
    let (plain, structured) = (trace(&["--plain-dispatcher"])?, trace(&[])?);
    if plain.lines().count() != PROGRAMS * 4 {
        return Err(format!("some calls left no trace:\n{plain}").into());
    }
    if plain == structured { Ok(()) } else { Err(difference("trace", &plain, &structured).into()) }
}

/// A main program that calls each random one with four seeds.
fn system(random: &mut Rng) -> String {
    let mut text = "PROGRAM-ID. FLOW. DATA DIVISION. WORKING-STORAGE SECTION. 01 SEED PIC 9(4).\n\
                    PROCEDURE DIVISION. PERFORM VARYING SEED FROM 1 BY 1 UNTIL SEED > 4\n"
        .to_owned();
    for number in 0..PROGRAMS {
        let _ = writeln!(text, "DISPLAY 'R{number}:' NO ADVANCING CALL 'R{number}' USING CONTENT SEED DISPLAY '.'");
    }
    text.push_str("END-PERFORM. END PROGRAM FLOW.\n");
    for number in 0..PROGRAMS {
        let paragraphs = random.usize(2..12);
        let mut writer =
            Writer { paragraphs, switch: random.usize(..3 * paragraphs), is_orderly: number % 2 == 0, at: 0, random };
        text.push_str(&writer.program(number));
    }
    text
}

struct Writer<'a> {
    random: &'a mut Rng,
    paragraphs: usize,
    /// The paragraph that ALTER changes, if there is such a one.
    switch: usize,
    /// Whether most jumps go a short way forward, as they do in programs that people write.
    is_orderly: bool,
    at: usize,
}

impl Writer<'_> {
    fn program(&mut self, number: usize) -> String {
        let mut text = format!(
            "PROGRAM-ID. R{number} INITIAL. DATA DIVISION. WORKING-STORAGE SECTION.\n\
             01 FUEL PIC 99 VALUE 60. 01 DRAW PIC 9. LINKAGE SECTION. 01 SEED PIC 9(4). PROCEDURE DIVISION USING SEED.\n"
        );
        for at in 0..self.paragraphs {
            self.at = at;
            let _ = if at == self.switch {
                // It leads forward, so that every cycle passes a paragraph that uses fuel.
                writeln!(text, "P{at}. GO TO P{}.", self.random.usize(at + 1..=self.paragraphs))
            } else if self.random.u8(..6) == 0 {
                writeln!(text, "P{at}. EXIT.")
            } else {
                let (first, second) = (self.statement(0), self.statement(0));
                writeln!(
                    text,
                    "P{at}. DISPLAY ' {at}' NO ADVANCING PERFORM TICK\n{first}.\nDISPLAY '+' NO ADVANCING {second}."
                )
            };
        }
        let last = self.paragraphs;
        let _ = writeln!(
            text,
            "P{last}. DISPLAY ' end' NO ADVANCING GOBACK.\n\
             TICK. SUBTRACT 1 FROM FUEL IF FUEL = 0 GOBACK END-IF\n\
             COMPUTE SEED = FUNCTION MOD(SEED * 421 + 1663, 7875) COMPUTE DRAW = SEED / 788.\nEND PROGRAM R{number}."
        );
        text
    }

    fn target(&mut self) -> usize {
        if self.is_orderly && self.random.u8(..5) > 0 {
            return (self.at + self.random.usize(1..4)).min(self.paragraphs);
        }
        self.random.usize(..=self.paragraphs)
    }

    fn statement(&mut self, depth: usize) -> String {
        let (first, second, bound) = (self.target(), self.target(), self.random.u8(2..8));
        let last = if self.is_orderly { (first + self.random.usize(..3)).min(self.paragraphs) } else { second };
        match self.random.u8(..if depth < 2 { 16 } else { 9 }) {
            0 | 1 if depth > 0 => format!("GO TO P{first}"),
            2 if depth > 0 => ["NEXT SENTENCE", "EXIT PARAGRAPH"][self.random.usize(..2)].to_owned(),
            3 => format!("PERFORM P{first}"),
            4 | 5 => format!("PERFORM P{first} THRU P{last}"),
            6 => format!("GO TO P{first} P{second} P{last} DEPENDING ON DRAW"),
            7 if self.switch < self.paragraphs => format!("ALTER P{} TO P{}", self.switch, first.max(self.switch + 1)),
            9..=11 => format!("IF DRAW > {bound} {} END-IF", self.statement(depth + 1)),
            12 | 13 => {
                format!("IF DRAW > {bound} {}\nELSE {} END-IF", self.statement(depth + 1), self.statement(depth + 1))
            }
            14 => format!("PERFORM UNTIL DRAW < {bound} PERFORM TICK\n{} END-PERFORM", self.statement(depth + 1)),
            15 if depth == 0 => format!("GO TO P{first}"),
            _ => "DISPLAY '-' NO ADVANCING".to_owned(),
        }
    }
}
