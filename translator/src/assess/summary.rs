//! An assessment as text for a terminal.

use super::{Assessment, Program, Wanted};
use crate::records::printable;
use std::fmt::{self, Display, Formatter};

/// How many names a line lists.
const MOST_NAMES: usize = 8;

impl Display for Assessment {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let translating = self.programs.iter().filter(|program| program.translates).count();
        let lines: u64 = self.programs.iter().map(|program| u64::from(program.lines)).sum();
        writeln!(f, "Programs: {} ({lines} lines), of which {translating} translate", self.programs.len())?;
        writeln!(f, "Copybooks: {}", self.copybooks.len())?;
        writeln!(f, "Other files: {}", self.other_files.len())?;
        let heading = ["PROGRAM", "FILE", "LINES", "DIALECT", "DISPATCHER", "RESULT"].map(str::to_owned).to_vec();
        let rows = self.programs.iter().map(row);
        section(f, "Programs", (!self.programs.is_empty()).then_some(heading).into_iter().chain(rows))?;
        let wanted = |wanted: &Wanted| vec![wanted.name.clone(), format!("wanted by {}", listed(&wanted.wanted_by))];
        section(f, "Missing copybooks", self.missing_copybooks.iter().map(wanted))?;
        section(f, "Unresolved calls", self.unresolved_calls.iter().map(wanted))?;
        let by_program = |names: fn(&Program) -> &[String]| {
            let programs = self.programs.iter().filter(move |program| !names(program).is_empty());
            programs.map(move |program| vec![program.name.clone(), listed(names(program))])
        };
        section(f, "Calls through data items", by_program(|program| &program.dynamic_calls))?;
        section(
            f,
            "Dead paragraphs",
            by_program(|program| program.flow.as_ref().map_or(&[], |flow| &flow.dead_paragraphs)),
        )?;
        let files = self.files.iter().map(|file| {
            let uses =
                [("read", &file.read_by), ("written", &file.written_by)].into_iter().filter(|(_, by)| !by.is_empty());
            vec![
                file.name.clone(),
                uses.map(|(how, by)| format!("{how} by {}", listed(by))).collect::<Vec<_>>().join("; "),
            ]
        });
        section(f, "Files", files)?;
        section(
            f,
            "Unreadable files",
            self.unreadable_files.iter().map(|file| vec![file.path.clone(), file.reason.clone()]),
        )?;
        section(f, "Copybook folders", self.copybook_folders.iter().map(|folder| vec![folder.clone()]))?;
        let steps = self.migration_order.iter().zip(1..).map(|(step, number)| {
            vec![
                format!("{number}."),
                step.iter().map(|&id| self.programs[id].name.as_str()).collect::<Vec<_>>().join(", "),
            ]
        });
        section(f, "Order to migrate in, leaves first", steps)
    }
}

fn row(program: &Program) -> Vec<String> {
    let dispatcher = program.flow.as_ref().map(|flow| format!("{} of {}", flow.dispatched_paragraphs, flow.paragraphs));
    let result = match &program.blockers[..] {
        [] => "translates".to_owned(),
        [only] => format!("blocked: {}", only.message),
        [first, others @ ..] => format!("blocked: {} (and {} more)", first.message, others.len()),
    };
    let (name, path, dialect) = (program.name.clone(), program.path.clone(), program.dialect.to_owned());
    vec![name, path, program.lines.to_string(), dialect, dispatcher.unwrap_or("-".into()), result]
}

fn listed(names: &[String]) -> String {
    match names.split_at_checked(MOST_NAMES) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

/// A title over aligned columns, or nothing if there are no rows.
fn section(f: &mut Formatter<'_>, title: &str, rows: impl Iterator<Item = Vec<String>>) -> fmt::Result {
    let rows: Vec<Vec<String>> = rows.map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let Some(first) = rows.first() else { return Ok(()) };
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60);
    let widths: Vec<_> = (0..first.len()).map(width).collect();
    writeln!(f, "\n{title}")?;
    for row in &rows {
        let line: String = row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:width$}")).collect();
        writeln!(f, "{}", line.trim_end())?;
    }
    Ok(())
}
