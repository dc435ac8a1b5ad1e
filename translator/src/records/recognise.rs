//! Tells how a file holds its records, when nothing says so.

use super::files::{LineEnd, Organization, Reader, Record};
use super::rows::{Cell, Converter};
use std::path::Path;

/// How many records are tried.
const SAMPLE: usize = 200;

/// The organization that frames the start of a file and leaves the fewest of its records doubtful. A tie goes to fixed.
pub fn organization(path: &Path, converter: &mut Converter) -> Organization {
    use Organization::{Fixed, Line, Rdw, Relative, Variable};
    // A pipe can be read only once.
    let Some(length) = path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len()) else { return Fixed };
    let doubt = |organization| {
        converter.shape.organization = organization;
        let (mut reader, mut records) = (Reader::open(path, &converter.shape).ok()?, Vec::new());
        while records.len() < SAMPLE
            && let Some(record) = reader.read().ok()?
        {
            records.push(record);
        }
        let size = converter.shape.size;
        let is_framed = match organization {
            Fixed if !length.is_multiple_of(size as u64) => return Some((usize::MAX, Fixed)),
            Fixed => true,
            Line => records.first()?.end != LineEnd::Missing && records.iter().all(|line| is_text(line, converter)),
            _ => records.iter().all(|record| (1..=size).contains(&record.bytes.len())),
        };
        let doubtful = records.iter().filter(|record| is_doubtful(record, converter)).count();
        (doubtful * SAMPLE).checked_div(records.len()).filter(|_| is_framed).map(|share| (share, organization))
    };
    let framings = [Fixed, Line, Variable, Rdw, Relative].into_iter().filter_map(doubt);
    framings.min_by_key(|(share, _)| *share).map_or(Fixed, |(_, organization)| organization)
}

fn is_text(line: &Record, converter: &Converter) -> bool {
    !converter.layout.charset.decode(&line.bytes).contains(|c: char| c.is_ascii_control() && !"\t\x0c\x1a".contains(c))
}

/// Whether a record has a fault, or text that holds what could be the frame of another.
fn is_doubtful(record: &Record, converter: &Converter) -> bool {
    let (row, faults) = converter.dump(record);
    let has_frame = |text: &str| text.trim_end_matches(['\0', '\r', '\n']).contains(['\0', '\n']);
    !faults.is_empty() || row.cells.iter().any(|cell| matches!(cell, Cell::Value(text) if has_frame(text)))
}
