//! The compiler commands `$CONTROL`, `$SET` and `$IF`, and those that only shape a listing.

use super::budget::Work;
use super::encoding::to_string;
use crate::{Diagnostic, Span};

const INERT: &str =
    "LIST NOLIST SOURCE NOSOURCE WARN NOWARN MAP NOMAP CODE NOCODE LINES ERRORS USLINIT DEBUG CHECKSYNTAX";

/// What the commands of a source have chosen.
#[derive(Debug, Default)]
pub struct Controls {
    pub is_subprogram: bool,
    /// Whether each call finds the program's storage as new.
    pub is_dynamic: bool,
    pub locks_files: bool,
    pub checks_bounds: bool,
    /// Each word QUOTE that stands for an apostrophe.
    pub apostrophes: Vec<Span>,
}

#[derive(Default)]
pub struct Commands {
    pub controls: Controls,
    pub quote_is_apostrophe: bool,
    pub is_skipping: bool,
    switches: [bool; 10],
    /// The start of a command that goes on in the next line.
    unfinished: String,
}

fn without_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, comment)) = text.split_once("<<") {
        kept.push_str(before);
        kept.push(' ');
        text = comment.split_once(">>").map_or("", |(_, after)| after);
    }
    kept + text
}

/// The switch and the state in `Xn=ON` or `Xn=OFF`.
fn switch(name: &str, value: &str) -> Option<(usize, bool)> {
    let &[b'X', digit @ b'0'..=b'9'] = name.as_bytes() else { return None };
    Some((usize::from(digit - b'0'), ["OFF", "ON"].iter().position(|state| *state == value)? == 1))
}

impl Commands {
    /// Obeys the text after a `$`.
    pub fn obey(&mut self, text: &[u8], span: Span, work: &mut Work) {
        let text = to_string(text).to_ascii_uppercase();
        self.unfinished.push_str(text.trim_start_matches('$').trim_end());
        if self.unfinished.ends_with('&') {
            self.unfinished.pop();
            return self.unfinished.push(' ');
        }
        let command = without_comments(&std::mem::take(&mut self.unfinished));
        let command = command.trim();
        let (name, rest) = command.split_at(command.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(command.len()));
        let mut warn = |message: String| work.report(Diagnostic::warning(span, message));
        match name {
            "IF" => self.is_skipping = false,
            _ if self.is_skipping => return,
            "TITLE" | "PAGE" | "EDIT" => return,
            "SET" if rest.is_empty() => self.switches = Default::default(),
            "SET" | "CONTROL" => {}
            _ => return warn(format!("the command `${name}` is unknown, and is ignored")),
        }
        for parameter in rest.split(',').map(str::trim).filter(|parameter| !parameter.is_empty()) {
            let (key, value) = parameter.split_once('=').unwrap_or((parameter, ""));
            if self.apply(name, key.trim(), value.trim()).is_none() {
                warn(format!("`{parameter}` is not a parameter of `${name}`, and is ignored"));
            }
        }
    }

    fn apply(&mut self, command: &str, key: &str, value: &str) -> Option<()> {
        match (command, key, value) {
            ("IF", ..) => {
                self.is_skipping = switch(key, value).map(|(number, is_on)| self.switches[number] != is_on)?
            }
            ("SET", ..) => switch(key, value).map(|(number, is_on)| self.switches[number] = is_on)?,
            (_, "SUBPROGRAM", "") => self.controls.is_subprogram = true,
            (_, "DYNAMIC", "") => (self.controls.is_subprogram, self.controls.is_dynamic) = (true, true),
            (_, "BOUNDS", "") => self.controls.checks_bounds = true,
            (_, "LOCKING", "") => self.controls.locks_files = true,
            (_, "QUOTE", "'" | "\"") => self.quote_is_apostrophe = value == "'",
            _ => return INERT.split(' ').any(|inert| inert == key).then_some(()),
        }
        Some(())
    }
}
