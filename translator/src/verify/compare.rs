//! Compares the results of two runs, and explains each difference by record and field.

use super::cobc::{self, Cobc};
use super::files::{KnownFile, KnownFiles};
use super::run::{Ending, Results, have_same_bytes};
use crate::records::files::{Organization, Reader, Record, Shape};
use crate::records::layout::{Column, Layout};
use crate::records::values::{Charset, Kind};
use crate::records::{hex, printable};
use crate::workspace::{Result, cannot};
use cobol_rt::__private::RawIndexed;
use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;
use std::io;
use std::path::Path;

/// How many records of a file, and fields of a record, are shown.
const MOST_SHOWN: usize = 10;
/// How many characters of a line are shown.
const WIDTH: usize = 120;

pub struct Verdict {
    pub agrees: bool,
    pub text: String,
}

pub fn compare(expected: &Results, actual: &Results, files: &KnownFiles, cobc: &Cobc<'_>) -> Result<Verdict> {
    let stdout =
        compare_file(&expected.stdout, &actual.stdout, None, cobc).map_err(cannot("compare", Path::new("stdout")))?;
    let mut parts = vec![("standard output".to_owned(), stdout)];
    let has_failed = actual.ending == Ending::Signal || actual.ending != Ending::Code(0) && !actual.stderr.is_empty();
    if expected.ending != Ending::Unrecorded || has_failed {
        let shown = |ending| match ending {
            Ending::Code(code) => code.to_string(),
            Ending::Signal => "a signal".into(),
            Ending::Unrecorded => "a normal end".into(),
        };
        let is_same = expected.ending == actual.ending && actual.ending != Ending::Signal;
        parts.push((
            "exit code".into(),
            Vec::from_iter(
                (!is_same).then(|| format!("expected {}, got {}", shown(expected.ending), shown(actual.ending))),
            ),
        ));
    }
    let companions: BTreeSet<_> = files
        .0
        .iter()
        .flat_map(|file| file.paths.iter().flat_map(|path| cobc::companions(path, &file.shape)))
        .collect();
    for name in expected.written.union(&actual.written).filter(|name| !companions.contains(*name)) {
        let (wanted, made) = (expected.folder.join(name), actual.folder.join(name));
        let differences = match (wanted.is_file(), made.is_file()) {
            (true, true) => compare_file(&wanted, &made, files.at(name), cobc).map_err(cannot("compare", name))?,
            (true, false) => vec!["the translation left no such file".into()],
            (false, true) if expected.is_recorded => {
                vec!["the translation wrote it, and it is not among the recorded results".into()]
            }
            (false, true) => vec!["only the translation left this file".into()],
            (false, false) => Vec::new(),
        };
        parts.push((name.display().to_string(), differences));
    }
    let (agrees, mut lines) = (parts.iter().all(|(_, differences)| differences.is_empty()), Vec::new());
    for (name, differences) in parts {
        lines.push(format!("{}  {name}", if differences.is_empty() { "same   " } else { "DIFFERS" }));
        lines.extend(differences.into_iter().map(|difference| format!("    {difference}")));
    }
    lines.extend(
        (expected.ending == Ending::Unrecorded && !has_failed)
            .then(|| "The exit code was not compared: no `exit-code` is recorded.".into()),
    );
    for (side, results) in [("GnuCOBOL", expected), ("The translation", actual)] {
        if !results.stderr.is_empty() && (!agrees || has_failed) {
            lines.push(format!("{side} wrote to standard error:"));
            lines.extend(results.stderr.lines().take(MOST_SHOWN).map(|line| format!("    {line}")));
        }
    }
    lines.push(if agrees { "The results agree." } else { "The results differ." }.into());
    Ok(Verdict { agrees, text: lines.iter().map(|line| printable(line) + "\n").collect() })
}

/// Indexed files are equal if their records are, and all others if their bytes are.
fn compare_file(expected: &Path, actual: &Path, known: Option<&KnownFile>, cobc: &Cobc<'_>) -> io::Result<Vec<String>> {
    if have_same_bytes(expected, actual)? {
        return Ok(Vec::new());
    }
    let lines = Shape::plain(Organization::Line, 0);
    let (shape, layouts) = known.map_or((&lines, &[][..]), |file| (&file.shape, &file.layouts));
    if RawIndexed::is_at(actual) {
        let shape = &Shape { organization: Organization::Indexed, ..shape.clone() };
        let wanted = match RawIndexed::is_at(expected) {
            true => Reader::open(expected, shape)?,
            false if shape.keys.is_empty() => {
                return Ok(vec!["it is an indexed file whose keys cannot be told".into()]);
            }
            false => {
                let (path, plain) = cobc.unload(expected, shape).map_err(io::Error::other)?;
                Reader::open(&path, &plain)?
            }
        };
        return compare_records(wanted, Reader::open(actual, shape)?, shape, layouts);
    }
    // A file that is written with ADVANCING has line ends between its records.
    let is_printed =
        shape.organization == Organization::Fixed && expected.metadata()?.len() % shape.size.max(1) as u64 != 0;
    let by =
        |shape: &Shape| compare_records(Reader::open(expected, shape)?, Reader::open(actual, shape)?, shape, layouts);
    let differences = by(if is_printed { &lines } else { shape }).unwrap_or_else(|error| vec![error.to_string()]);
    Ok(if differences.is_empty() {
        vec!["the records are the same, but the bytes between them are not".into()]
    } else {
        differences
    })
}

fn compare_records(
    mut expected: Reader,
    mut actual: Reader,
    shape: &Shape,
    layouts: &[Layout],
) -> io::Result<Vec<String>> {
    let key = |record: &Record| -> (Vec<u8>, u64) {
        match shape.keys.first() {
            Some(key) => {
                (key.parts.iter().flat_map(|part| record.bytes.get(part.clone())).flatten().copied().collect(), 0)
            }
            None => (Vec::new(), record.number),
        }
    };
    let charset = shape.charset();
    let title = |record: &Record| match key(record).0 {
        key if !key.is_empty() => format!("record {} (key {})", record.number, quoted(&key, 0, charset)),
        _ if layouts.is_empty() => format!("line {}", record.number),
        _ => format!("record {}", record.number),
    };
    let (mut wanted, mut made, mut lines, mut count) = (expected.read()?, actual.read()?, Vec::new(), 0);
    loop {
        let order = match (&wanted, &made) {
            (None, None) => break,
            (Some(wanted), Some(made)) => key(wanted).cmp(&key(made)),
            _ => made.is_some().cmp(&wanted.is_some()),
        };
        let pair =
            (wanted.as_ref().filter(|_| order != Ordering::Greater), made.as_ref().filter(|_| order != Ordering::Less));
        if pair.0.map(|record| (&record.bytes, record.end)) != pair.1.map(|record| (&record.bytes, record.end)) {
            count += 1;
            match pair {
                _ if count > MOST_SHOWN => {}
                (Some(wanted), Some(made)) => {
                    let fields = differences(wanted, made, shape, layouts).into_iter().take(MOST_SHOWN);
                    lines.extend(fields.map(|field| format!("{}, {field}", title(wanted))));
                }
                (Some(only), None) => {
                    lines.push(format!("{} is missing: {}", title(only), quoted(&only.bytes, 0, charset)))
                }
                (None, only) => lines
                    .extend(only.map(|only| format!("{} is extra: {}", title(only), quoted(&only.bytes, 0, charset)))),
            }
        }
        if order != Ordering::Greater {
            wanted = expected.read()?;
        }
        if order != Ordering::Less {
            made = actual.read()?;
        }
    }
    lines.extend((count > MOST_SHOWN).then(|| format!("and {} more", count - MOST_SHOWN)));
    Ok(lines)
}

/// As much of some text as a line has room for, with the byte at `focus` in it.
fn quoted(bytes: &[u8], focus: usize, charset: Charset) -> String {
    let start = if focus < WIDTH { 0 } else { focus - WIDTH / 4 }.min(bytes.len());
    let end = bytes.len().min(start + WIDTH);
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    format!("{}{:?}{}", dots(start > 0), charset.decode(&bytes[start..end]), dots(end < bytes.len()))
}

fn differences(expected: &Record, actual: &Record, shape: &Shape, layouts: &[Layout]) -> Vec<String> {
    let size = if shape.organization == Organization::Line { shape.size } else { 0 };
    let (charset, mut found) = (shape.charset(), Vec::new());
    let placed = |record: &Record, layout: Option<&Layout>| {
        let mut bytes = layout.map_or_else(|| record.bytes.clone(), |layout| layout.spread(record.bytes.clone()));
        bytes.resize(bytes.len().max(size), charset.byte(b' '));
        bytes
    };
    let rank = |layout: &&Layout| (misfit(layout, &placed(expected, Some(layout))), Reverse(layout.columns.len()));
    let layout = layouts.iter().min_by_key(rank);
    let (wanted, made) = (placed(expected, layout), placed(actual, layout));
    let mut is_explained = vec![false; wanted.len().max(made.len())];
    if let Some(layout) = layout {
        for column in present(layout, &wanted).filter(|column| column.of(&wanted) != column.of(&made)) {
            is_explained.iter_mut().take(column.bytes.end).skip(column.bytes.start).for_each(|is| *is = true);
            found.push(field_difference(column, &wanted, &made, layout.charset));
        }
    }
    if let Some(at) = (0..is_explained.len()).find(|&at| !is_explained[at] && wanted.get(at) != made.get(at)) {
        found.push(format!(
            "column {}: expected {}, got {}",
            at + 1,
            quoted(&wanted, at, charset),
            quoted(&made, at, charset)
        ));
    } else if found.is_empty() {
        let ending = |record: &Record| format!("{} bytes and {:?}", record.bytes.len(), record.end.text());
        found.push(format!("its end: expected {}, got {}", ending(expected), ending(actual)));
    }
    found
}

fn present<'a>(layout: &'a Layout, record: &[u8]) -> impl Iterator<Item = &'a Column> + use<'a> {
    layout.columns.iter().zip(layout.present(record).0).filter(|(_, is)| *is).map(|(column, _)| column)
}

/// How much speaks against a layout being that of a record.
fn misfit(layout: &Layout, record: &[u8]) -> usize {
    let is_wrong = |column: &&Column| match (column.decode(record, layout.charset), &column.constant) {
        (Ok(value), Some(constant)) => value != *constant,
        (value, _) => value.is_err(),
    };
    let end = present(layout, record).map(|column| column.bytes.end).max().unwrap_or(0);
    let has_more = record.iter().skip(end).any(|&byte| byte != layout.charset.byte(b' '));
    present(layout, record).filter(is_wrong).count() + usize::from(has_more)
}

fn field_difference(column: &Column, wanted: &[u8], made: &[u8], charset: Charset) -> String {
    let first = column.of(wanted).iter().zip(column.of(made)).take_while(|(one, other)| one == other).count();
    let is_same_value = column.decode(wanted, charset) == column.decode(made, charset);
    let shown = |record: &[u8]| match (column.decode(record, charset), column.of(record)) {
        (_, []) => "nothing".to_owned(),
        (Err(_), bytes) => format!("x'{}', which is invalid", hex(bytes)),
        (Ok(value), bytes) if is_same_value => format!("{value} as x'{}'", hex(bytes)),
        (Ok(value), _) if matches!(column.kind, Kind::Number(_)) => value,
        (Ok(value), _) if value.len() <= WIDTH => format!("{value:?}"),
        (Ok(_), bytes) => quoted(bytes, first, charset),
    };
    format!("{}: expected {}, got {}", column.name, shown(wanted), shown(made))
}
