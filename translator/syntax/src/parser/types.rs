//! TYPEDEF and SAME AS, which stand for a copy of another entry and of those below it.

use crate::Diagnostic;
use crate::ast::{DataClause, DataEntry, Program, Qualified};
use std::mem::discriminant;

/// Types that hold types can double in size at each step.
const MAX_ENTRIES: usize = 200_000;

/// Writes out each use of a type, and drops the types. `inherited` has the GLOBAL ones of the containing programs.
pub fn write_out(program: &mut Program, inherited: &[DataEntry], diagnostics: &mut Vec<Diagnostic>) {
    let is_relevant = |clause: &DataClause| matches!(clause, DataClause::Typedef | DataClause::Like(_));
    let mut entries = program.sections.iter().flat_map(|section| &section.entries);
    let mut known = inherited.to_vec();
    if entries.any(|entry| entry.clauses.iter().any(is_relevant)) {
        for section in &mut program.sections {
            let first = known.len();
            for entry in std::mem::take(&mut section.entries) {
                match copied(&entry, &known) {
                    Ok(entries) => known.extend(entries),
                    Err(fault) => diagnostics.push(fault),
                }
            }
            section.entries = records(&known[first..], |record| !has(record, &DataClause::Typedef));
        }
    }
    let globals = records(&known, |record| has(record, &DataClause::Typedef) && has(record, &DataClause::Global));
    program.nested.iter_mut().for_each(|nested| write_out(nested, &globals, diagnostics));
}

fn has(entry: &DataEntry, wanted: &DataClause) -> bool {
    entry.clauses.iter().any(|clause| discriminant(clause) == discriminant(wanted))
}

/// The entries of the records that pass a test.
fn records(entries: &[DataEntry], is_wanted: impl Fn(&DataEntry) -> bool) -> Vec<DataEntry> {
    let records = entries.chunk_by(|_, next| !matches!(next.level, 1 | 77 | 78));
    records.filter(|record| is_wanted(&record[0])).flatten().cloned().collect()
}

fn is_called(entries: &[DataEntry], at: usize, name: &Qualified) -> bool {
    let mut level = entries[at].level;
    let groups = entries[..at].iter().rev().filter(|entry| {
        let is_above = entry.level < level;
        level = level.min(entry.level);
        is_above
    });
    let mut names = groups.filter_map(|group| group.name.as_ref());
    entries[at].name.as_ref().is_some_and(|own| own.text == name.name.text)
        && name.qualifiers.iter().all(|qualifier| names.any(|name| name.text == qualifier.text))
}

/// An entry, with all that it takes from its model if it has one.
fn copied(entry: &DataEntry, known: &[DataEntry]) -> Result<Vec<DataEntry>, Diagnostic> {
    let mut head = entry.clone();
    let like = head.clauses.extract_if(.., |clause| matches!(clause, DataClause::Like(_))).last();
    let Some(DataClause::Like(name)) = like else { return Ok(vec![head]) };
    let fault = |message: String| Err(Diagnostic::error(name.name.span, message));
    let Some(at) = (0..known.len()).rfind(|&at| is_called(known, at, &name) && known[at].level != 88) else {
        return fault(format!("`{name}` is not described before this"));
    };
    if known.len() > MAX_ENTRIES {
        return fault(format!("types may be written out to at most {MAX_ENTRIES} entries"));
    }
    let model = &known[at];
    let is_taken = |clause: &&DataClause| match clause {
        DataClause::Typedef | DataClause::Global | DataClause::External(_) | DataClause::Based => false,
        DataClause::Redefines(_) | DataClause::Occurs { .. } | DataClause::Keys(..) | DataClause::Indexes(_) => false,
        clause => !has(entry, clause),
    };
    head.clauses.extend(model.clauses.iter().filter(is_taken).cloned());
    let below =
        known[at + 1..].iter().take_while(|next| next.level == 88 || (model.level + 1..50).contains(&next.level));
    let (mut entries, mut open) = (vec![head], Vec::new());
    for mut member in below.cloned() {
        if member.level != 88 {
            open.retain(|&level| level < member.level);
            open.push(member.level);
            member.level = entry.level + open.len() as u64;
            if member.level > 49 {
                return fault(format!("`{name}` has more levels than fit below this entry"));
            }
        }
        entries.push(member);
    }
    Ok(entries)
}
