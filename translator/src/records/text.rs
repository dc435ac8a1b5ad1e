//! Rows as JSON Lines and as CSV.

use super::layout::Layout;
use super::quoting::Checked;
use super::rows::{Cell, Row};
use super::sheet;
use super::values::Kind;
use encoding_rs_io::DecodeReaderBytesBuilder;
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};

const NUMBER: &str = "_number";
const EXACT: &str = "_exact";
/// The heading may have titles and empty rows above it.
const MOST_ROWS_ABOVE: usize = 30;
/// Enough for those rows, apart from the names.
const START_SIZE: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Syntax {
    /// A JSON object on each line
    Jsonl,
    /// Comma-separated values under a heading
    Csv,
}

pub enum RowWriter<W: Write> {
    Jsonl(W),
    Csv(Box<csv::Writer<W>>),
}

impl<W: Write> RowWriter<W> {
    pub fn new(syntax: Syntax, output: W, layout: &Layout, is_numbered: bool) -> io::Result<Self> {
        if syntax == Syntax::Jsonl {
            return Ok(Self::Jsonl(output));
        }
        let (mut csv, names) =
            (csv::Writer::from_writer(output), layout.columns.iter().map(|column| column.name.as_str()));
        csv.write_record(is_numbered.then_some(NUMBER).into_iter().chain(names).chain([EXACT])).map_err(io_error)?;
        Ok(Self::Csv(Box::new(csv)))
    }

    pub fn write(&mut self, layout: &Layout, row: &Row) -> io::Result<()> {
        let cells = layout
            .columns
            .iter()
            .zip(&row.cells)
            .map(|(column, cell)| (column, cell, matches!(column.kind, Kind::Text { .. })));
        match self {
            Self::Jsonl(output) => {
                let quoted = |text: &str| serde_json::to_string(text).unwrap_or_default();
                let mut members = Vec::from_iter(row.number.map(|number| format!("\"{NUMBER}\":{number}")));
                for (column, cell, is_text) in cells {
                    let value = match cell {
                        Cell::Absent => continue,
                        Cell::Value(value) if column.is_filler && value.is_empty() => continue,
                        Cell::Empty => "null".into(),
                        Cell::Value(value) if is_text => quoted(value),
                        Cell::Value(value) => value.clone(),
                    };
                    members.push(format!("{}:{value}", quoted(&column.name)));
                }
                members.extend((!row.exact.is_empty()).then(|| format!("\"{EXACT}\":{}", quoted(&row.exact))));
                writeln!(output, "{{{}}}", members.join(","))
            }
            Self::Csv(csv) => {
                let cells = cells.map(|(_, cell, is_text)| match cell {
                    Cell::Value(value) if is_text => sheet::guarded(value).into(),
                    Cell::Value(value) => value.clone(),
                    Cell::Absent | Cell::Empty => String::new(),
                });
                let mut all: Vec<_> = row.number.map(|number| number.to_string()).into_iter().chain(cells).collect();
                // A row of nothing but commas would be taken for one that a spreadsheet added.
                let is_blank = row.exact.is_empty() && all.iter().all(String::is_empty);
                all.push(if is_blank { BLANK.into() } else { row.exact.clone() });
                csv.write_record(all).map_err(io_error)
            }
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Jsonl(mut output) => output.flush(),
            Self::Csv(mut csv) => csv.flush(),
        }
    }
}

/// The `_exact` of a CSV row whose record is all spaces.
const BLANK: &str = "blank";

/// Keeps the kind of an I/O error, which `csv` would hide.
fn io_error(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(inner) => io::Error::new(inner.kind(), error),
        _ => io::Error::other(error),
    }
}

/// Where a named value goes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Column(usize),
    Number,
    Exact,
}

enum Input {
    Jsonl(Box<dyn BufRead>),
    Csv {
        reader: Box<csv::Reader<Checked<Box<dyn BufRead>>>>,
        heading: Vec<Option<Slot>>,
        separator: u8,
        /// How many cells it takes to reach the last field. A row that ends its line may leave out the others.
        least: usize,
    },
}

pub struct RowReader {
    input: Input,
    /// The name and the kind of each column of the layout.
    columns: Vec<(String, Kind)>,
    slots: HashMap<String, Slot>,
}

/// Spreadsheets that do not write UTF-8 write Windows 1252.
fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// A name without the differences that people and other programs make to it.
fn folded(name: &str) -> String {
    name.trim().to_uppercase().replace(", ", ",").replace(" (", "(").replace([' ', '_'], "-")
}

fn csv_reader<R: Read>(input: R, separator: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new().delimiter(separator).flexible(true).has_headers(false).from_reader(input)
}

/// The separator and the number of the row that give the most known names.
fn find_heading(start: &[u8], slots: &HashMap<String, Slot>) -> Option<(u8, usize)> {
    let mut best = (0, None);
    for separator in *b",;\t|" {
        for (number, row) in csv_reader(start, separator).byte_records().take(MOST_ROWS_ABOVE).flatten().enumerate() {
            let known = row.iter().filter(|name| slot_of(slots, &decoded(name)).is_some()).count();
            if known > best.0 {
                best = (known, Some((separator, number)));
            }
        }
    }
    best.1
}

impl RowReader {
    /// Tells the syntax, the encoding and the separator from the start of the text.
    pub fn new(input: impl Read + 'static, layout: &Layout) -> io::Result<Self> {
        let names = layout.columns.iter().enumerate().map(|(at, column)| (column.name.as_str(), Slot::Column(at)));
        let names = names.chain([(NUMBER, Slot::Number), (EXACT, Slot::Exact)]);
        let folded_names = names.clone().map(|(name, slot)| (folded(name), slot));
        let slots: HashMap<_, _> = folded_names.chain(names.map(|(name, slot)| (name.to_owned(), slot))).collect();
        let columns = layout.columns.iter().map(|column| (column.name.clone(), column.kind)).collect();

        let (mut rest, mut start) =
            (DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(input), Vec::new());
        let size = START_SIZE + slots.keys().map(|name| 2 * name.len() + 4).sum::<usize>();
        rest.by_ref().take(size as u64).read_to_end(&mut start)?;
        let (is_json, found) = (matches!(start.trim_ascii_start(), [] | [b'{', ..]), find_heading(&start, &slots));
        let problem = match &start[..] {
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => "it is a workbook; save the sheet as CSV",
            [b'[', ..] => "it is a JSON array; write each object on a line of its own",
            _ => "it has no heading with the names of the fields",
        };
        let input: Box<dyn BufRead> = Box::new(BufReader::new(Cursor::new(start).chain(rest)));
        if is_json {
            return Ok(Self { input: Input::Jsonl(input), columns, slots });
        }
        let (separator, above) = found.ok_or_else(|| io::Error::other(problem))?;
        let mut reader = Box::new(csv_reader(Checked::new(input, separator), separator));
        let names = reader.byte_records().nth(above).transpose()?.unwrap_or_default();
        let slot =
            |name: &[u8]| (!name.trim_ascii().is_empty()).then(|| slot_named(&slots, &decoded(name))).transpose();
        let heading: Vec<_> = names.iter().map(slot).collect::<Result<_, _>>().map_err(io::Error::other)?;
        let mut seen = std::collections::HashSet::new();
        if let Some(at) = heading.iter().position(|slot| slot.is_some_and(|slot| !seen.insert(slot))) {
            return Err(io::Error::other(format!("column {} has the name of an earlier one", at + 1)));
        }
        if let Some((_, column)) =
            (0..).zip(&layout.columns).find(|(at, column)| !column.is_filler && !seen.contains(&Slot::Column(*at)))
        {
            return Err(io::Error::other(format!("it has no column {}", column.name)));
        }
        let is_field = |slot: &Option<Slot>| matches!(*slot, Some(Slot::Column(at)) if !layout.columns[at].is_filler);
        let least = heading.iter().rposition(is_field).map_or(0, |last| last + 1);
        Ok(Self { input: Input::Csv { reader, heading, separator, least }, columns, slots })
    }

    /// The next row, or what is wrong with it.
    pub fn read(&mut self) -> io::Result<Option<Result<Row, String>>> {
        let mut row = Row { cells: vec![Cell::Absent; self.columns.len()], ..Row::default() };
        let filled = match &mut self.input {
            Input::Jsonl(input) => {
                let mut line = Vec::new();
                while line.trim_ascii().is_empty() {
                    if input.read_until(b'\n', &mut line)? == 0 {
                        return Ok(None);
                    }
                }
                fill_from_json(&mut row, &line, &self.slots)
            }
            Input::Csv { reader, heading, separator, least } => {
                let mut cells = csv::ByteRecord::new();
                while matches!(cells.as_slice().trim_ascii(), [] | [0x1A]) {
                    if !reader.read_byte_record(&mut cells)? {
                        return Ok(None);
                    }
                }
                let lacks_column = heading.iter().skip(cells.len()).any(Option::is_some);
                if cells.len() < *least || lacks_column && reader.get_ref().has_broken_off() {
                    return Ok(Some(Err(format!("it is cut short in column {} of {}", cells.len(), heading.len()))));
                }
                cells.iter().map(decoded).enumerate().try_for_each(|(at, text)| {
                    match heading.get(at).copied().flatten() {
                        None if text.trim().is_empty() => Ok(()),
                        None => Err(format!("column {} has a value but no heading", at + 1)),
                        Some(Slot::Exact) if text == BLANK => Ok(()),
                        Some(slot @ Slot::Column(at)) => {
                            let (name, kind) = &self.columns[at];
                            let value = sheet::value(&text, *kind, *separator);
                            put(&mut row, slot, value.map_err(|fault| format!("{name}: {text:?} {fault}"))?)
                        }
                        Some(slot) => put(&mut row, slot, text.into_owned()),
                    }
                })
            }
        };
        Ok(Some(filled.map(|()| row)))
    }
}

fn slot_of(slots: &HashMap<String, Slot>, name: &str) -> Option<Slot> {
    slots.get(name).or_else(|| slots.get(&folded(name))).copied()
}

fn slot_named(slots: &HashMap<String, Slot>, name: &str) -> Result<Slot, String> {
    slot_of(slots, name).ok_or_else(|| {
        let distance = |own: &&String| (strsim::levenshtein(own, &name.to_uppercase()), (*own).clone());
        let nearest = slots.keys().filter(|_| name.len() < 200).min_by_key(distance);
        format!(
            "the record has no field {name:?}{}",
            nearest.map(|own| format!("; did you mean {own}?")).unwrap_or_default()
        )
    })
}

fn put(row: &mut Row, slot: Slot, text: String) -> Result<(), String> {
    match slot {
        Slot::Column(at) => row.cells[at] = Cell::Value(text),
        Slot::Exact => row.exact = text,
        Slot::Number if text.is_empty() => {}
        Slot::Number => {
            row.number = Some(text.trim().parse().map_err(|_| format!("{NUMBER}: {text:?} is not a record number"))?)
        }
    }
    Ok(())
}

/// Numbers are kept as they are written, and never pass through floating point.
fn fill_from_json(row: &mut Row, line: &[u8], slots: &HashMap<String, Slot>) -> Result<(), String> {
    let members: BTreeMap<String, &RawValue> =
        serde_json::from_slice(line).map_err(|error| format!("it is not a JSON object: {error}"))?;
    for (name, value) in members {
        let (slot, value) = (slot_named(slots, &name)?, value.get());
        match value.as_bytes()[0] {
            b'n' => {}
            b'"' => put(row, slot, serde_json::from_str(value).map_err(|error| format!("{name}: {error}"))?)?,
            b'-' | b'0'..=b'9' => put(row, slot, value.to_owned())?,
            _ => return Err(format!("{name} is neither a string nor a number")),
        }
    }
    Ok(())
}
