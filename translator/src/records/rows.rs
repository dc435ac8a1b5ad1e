//! A record to and from a row of values, with no byte lost.
//!
//! Values do not say everything: a sign has several spellings, and some bytes are in no field. So `dump` builds the
//! record back from its values, and notes in `exact` wherever that differs. `load` obeys the note on a field only
//! while the note agrees with the field's value, so an edit wins.

use super::files::{Organization, Record, Shape};
use super::hex;
use super::layout::{Column, Layout};
use super::notes::Notes;
use super::values::{Charset, Kind};

#[derive(Debug, Default)]
pub struct Row {
    /// One for each column.
    pub cells: Vec<Cell>,
    /// The slot, in a relative file.
    pub number: Option<u64>,
    /// The text of its [`Notes`].
    pub exact: String,
}

impl Row {
    /// How the file that it came from held its records, if `dump` had to find that out.
    pub fn organization(&self) -> Option<Organization> {
        self.exact.parse::<Notes>().ok()?.organization
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    Absent,
    /// Invalid bytes, or nothing given.
    Empty,
    Value(String),
}

/// Converts the records of one file. Each fault is a sentence that names its field.
pub struct Converter {
    pub layout: Layout,
    pub shape: Shape,
    /// Whether neither an option nor a program gave the organization, so that the rows must carry it.
    pub is_recognised: bool,
}

impl Converter {
    fn space(&self) -> u8 {
        self.layout.charset.byte(b' ')
    }

    /// Whether all records have the size of the shape.
    fn is_one_size(&self) -> bool {
        match self.shape.organization {
            Organization::Fixed => true,
            Organization::Relative | Organization::Indexed => !self.shape.is_varying,
            Organization::Variable | Organization::Rdw | Organization::Line => false,
        }
    }

    /// The length of a record unless a note gives another.
    fn usual_length(&self, bytes: &[u8], present: &[bool]) -> usize {
        match self.shape.organization {
            Organization::Line => bytes.iter().rposition(|&byte| byte != self.space()).map_or(0, |last| last + 1),
            _ if self.is_one_size() => self.shape.size,
            _ => self.layout.end(present),
        }
    }

    pub fn dump(&self, record: &Record) -> (Row, Vec<String>) {
        let (charset, Shape { organization, size, .. }) = (self.layout.charset, &self.shape);
        let (mut faults, mut cells) = (Vec::new(), Vec::new());
        let (stored, is_fixed) = (record.bytes.len(), *organization == Organization::Fixed);
        if stored > *size || stored < *size && is_fixed {
            faults.push(format!("it has {stored} bytes, and the layout has {size}"));
        }
        let mut bytes = self.layout.spread(record.bytes.clone());
        let length = bytes.len();
        if *organization == Organization::Line {
            bytes.resize(length.max(*size), self.space());
        }
        let mut notes = Notes {
            end: record.end,
            is_ebcdic: charset == Charset::Ebcdic,
            organization: (self.is_recognised && !is_fixed).then_some(*organization),
            ..Notes::default()
        };
        let (present, miscounts) = self.layout.present(&bytes);
        let fault =
            |column: &Column, reason: String| format!("{}: x'{}' {reason}", column.name, hex(column.of(&bytes)));
        faults.extend(miscounts.into_iter().map(|(column, reason)| fault(column, reason)));
        let mut built = vec![self.space(); bytes.len().max(*size)];
        for (column, &is_present) in self.layout.columns.iter().zip(&present) {
            let (own, rebuilt) = (column.of(&bytes), &mut built[column.bytes.clone()]);
            if !is_present || own.is_empty() {
                cells.push(Cell::Absent);
                continue;
            }
            let value = column.decode(&bytes, charset).map_err(|reason| faults.push(fault(column, reason))).ok();
            if value.as_ref().is_none_or(|value| column.kind.encode(value, rebuilt, charset).is_err())
                || !rebuilt.starts_with(own)
            {
                notes.fields.insert(column.name.clone(), own.into());
                rebuilt[..own.len()].copy_from_slice(own);
            }
            cells.push(value.map_or(Cell::Empty, Cell::Value));
        }
        let strays: Vec<usize> = (0..length).filter(|&at| built[at] != bytes[at]).collect();
        for run in strays.chunk_by(|at, next| at + 1 == *next) {
            notes.gaps.push((run[0], bytes[run[0]..][..run.len()].into()));
        }
        let length = Some(if self.is_one_size() { stored } else { length });
        *(if is_fixed { &mut notes.cut } else { &mut notes.length }) =
            length.filter(|&length| length != self.usual_length(&bytes, &present));
        let number = (*organization == Organization::Relative).then_some(record.number);
        (Row { cells, number, exact: notes.to_string() }, faults)
    }

    /// A row's notes, as they hold for the file that is being made.
    fn notes(&self, row: &Row) -> Result<Notes, String> {
        let mut notes: Notes = row.exact.parse()?;
        if let Some(noted) = notes.organization.filter(|&noted| self.is_recognised && noted != self.shape.organization)
        {
            return Err(format!("it comes from a {} file, and the first does not; pass --organization", noted.name()));
        }
        let (from, to) = (if notes.is_ebcdic { Charset::Ebcdic } else { Charset::Ascii }, self.layout.charset);
        if notes.is_ebcdic != (to == Charset::Ebcdic) {
            let is_common = |byte: &u8| matches!(byte, 0 | 0xFF);
            if let Some((start, _)) = notes.gaps.iter().find(|(_, bytes)| !bytes.iter().all(is_common)) {
                let byte = start + 1;
                return Err(format!("byte {byte} is in no field, so it cannot go into another character set"));
            }
            for column in self.layout.columns.iter().filter(|column| column.kind.is_characters()) {
                let bytes = notes.fields.get_mut(&column.name).into_iter().flatten();
                bytes.filter(|byte| !is_common(byte)).for_each(|byte| *byte = to.byte(from.latin(*byte)));
            }
        }
        Ok(notes)
    }

    /// `number` serves a row that has none.
    pub fn load(&self, row: &Row, number: u64) -> Result<Record, Vec<String>> {
        let notes = self.notes(row).map_err(|fault| vec![fault])?;
        let (charset, Shape { organization, size, .. }, mut faults) = (self.layout.charset, &self.shape, Vec::new());
        let noted_length = if *organization == Organization::Fixed { notes.cut } else { notes.length };
        let reach = notes.gaps.iter().map(|(start, bytes)| start + bytes.len()).chain(noted_length).max();
        let mut bytes = vec![self.space(); reach.unwrap_or(0).max(*size)];
        notes.gaps.iter().for_each(|(start, gap)| bytes[*start..][..gap.len()].copy_from_slice(gap));
        let mut is_given = Vec::new();
        for (column, cell) in self.layout.columns.iter().zip(&row.cells) {
            let value = if let Cell::Value(value) = cell { Some(value.as_str()) } else { None };
            let target = &mut bytes[column.bytes.clone()];
            let noted = notes.fields.get(&column.name).filter(|noted| noted.len() <= target.len());
            let noted = noted.filter(|noted| self.agrees(column, noted, value));
            match (noted, value) {
                (Some(noted), _) => target[..noted.len()].copy_from_slice(noted),
                (None, None | Some("")) => {}
                (None, Some(value)) => {
                    let fault = column.kind.encode(value, target, charset).err();
                    faults.extend(fault.map(|reason| format!("{}: {value:?} {reason}", column.name)));
                }
            }
            is_given.push(noted.is_some() || value.is_some_and(|value| !value.is_empty()));
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        let (present, miscounts) = self.layout.present(&bytes);
        let (is_line, usual) = (*organization == Organization::Line, self.usual_length(&bytes, &present));
        let length = noted_length.map_or(usual, |length| if is_line { length.max(usual) } else { length });
        faults.extend(miscounts.into_iter().map(|(column, reason)| format!("{} {reason}", column.name)));
        for ((column, is_present), is_given) in self.layout.columns.iter().zip(present).zip(is_given) {
            let is_within = is_line || column.bytes.start < length;
            let kept = column.of(&bytes[..length]).len();
            let is_cut = bytes[column.bytes.clone()].iter().skip(kept).any(|&byte| byte != self.space());
            if is_given && (!is_present || !is_within || is_cut) {
                faults.push(format!("{} has a value, which this record has no place for", column.name));
            } else if is_present && is_within && !is_given && matches!(column.kind, Kind::Number(_)) {
                faults.push(format!("{} has no value", column.name));
            }
        }
        if !faults.is_empty() {
            return Err(faults);
        } else if !self.is_one_size() {
            bytes.truncate(length);
            bytes = self.layout.gather(bytes);
        } else if length <= *size {
            bytes = self.layout.gather(bytes);
            bytes.resize(length, self.space());
        } else {
            return Err(vec![format!("it has {length} bytes, and the layout has {size}")]);
        }
        Ok(Record { bytes, number: row.number.unwrap_or(number), end: notes.end })
    }

    /// Whether some bytes still have a cell's value. A spreadsheet may have dropped the zeros of a number.
    fn agrees(&self, column: &Column, noted: &[u8], value: Option<&str>) -> bool {
        let (charset, value) = (self.layout.charset, value.unwrap_or(""));
        let Ok(own) = column.kind.decode(noted, charset) else { return value.is_empty() };
        let encoded = |value: &str| {
            let mut bytes = vec![0; column.bytes.len()];
            column.kind.encode(value, &mut bytes, charset).ok().map(|()| bytes)
        };
        own == value || encoded(value).is_some_and(|bytes| Some(bytes) == encoded(&own))
    }
}
