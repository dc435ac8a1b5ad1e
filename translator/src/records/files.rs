//! Reads and writes the records of a file, one at a time. `docs/files.md` gives the bytes.

use super::values::Charset;
use crate::model::{self, Data, Expr};
use cobol_rt::__private::{RawIndexed, RawKey};
use cobol_syntax::ast;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// The length of a relative file's record comes in so many bytes before it.
const SLOT_HEADER: usize = 8;
const MAX_LINE: u64 = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Organization {
    /// Records of one length, end to end
    Fixed,
    /// Each record after its length, as GnuCOBOL writes them
    Variable,
    /// Each record after an IBM record descriptor word
    Rdw,
    /// A line for each record
    Line,
    /// A slot for each record number
    Relative,
    /// An indexed file of a translated program
    Indexed,
}

/// How a file holds its records.
#[derive(Clone, Debug)]
pub struct Shape {
    pub organization: Organization,
    /// The size of the longest record.
    pub size: usize,
    /// Whether the records of a relative or an indexed file differ in length.
    pub is_varying: bool,
    pub keys: Vec<RawKey>,
    /// Whether the records are EBCDIC. Lines are then converted, since they are UTF-8 on disk.
    pub is_ebcdic: bool,
}

impl Organization {
    /// As the command line spells it.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    pub bytes: Vec<u8>,
    /// Counted from 1. In a relative file it is the slot.
    pub number: u64,
    pub end: LineEnd,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Missing,
}

impl LineEnd {
    pub fn text(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Missing => "",
        }
    }
}

impl Shape {
    pub fn plain(organization: Organization, size: usize) -> Self {
        Self { organization, size, is_varying: false, keys: Vec::new(), is_ebcdic: false }
    }

    pub fn charset(&self) -> Charset {
        if self.is_ebcdic { Charset::Ebcdic } else { Charset::Ascii }
    }

    pub fn of(data: &Data, file: &model::File) -> Self {
        let has = |wanted: &str| file.options.iter().any(|(option, _)| *option == wanted);
        let organization = match file.organization {
            ast::Organization::Sequential if has("with_rdws") => Organization::Rdw,
            ast::Organization::Sequential if file.is_variable => Organization::Variable,
            ast::Organization::Sequential => Organization::Fixed,
            ast::Organization::LineSequential => Organization::Line,
            ast::Organization::Relative => Organization::Relative,
            ast::Organization::Indexed => Organization::Indexed,
        };
        let mut keys = Vec::<RawKey>::new();
        for (option, arguments) in &file.options {
            match (*option, &arguments[..], keys.last_mut()) {
                ("followed_by", [Expr::Selector(item, _)], Some(last)) => {
                    last.parts.extend(key(&data[*item], false).parts)
                }
                ("suppress_when", [filler], Some(last)) => {
                    let charset = Charset::of(data);
                    last.suppress = Some(match filler {
                        Expr::Text(text) => charset.byte(text.first().copied().unwrap_or(b' ')),
                        Expr::Bytes(bytes) => bytes.first().copied().unwrap_or(b' '),
                        Expr::Path("ZEROS") => charset.byte(b'0'),
                        Expr::Path("LOW_VALUES") => 0,
                        Expr::Path("HIGH_VALUES") => 0xFF,
                        _ => charset.byte(b' '),
                    });
                }
                (option, [Expr::Selector(item, _)], _) if option.contains("key") => {
                    keys.push(key(&data[*item], option.ends_with("duplicates")));
                }
                _ => {}
            }
        }
        let size = data[file.area].size + usize::from(has("adding_control"));
        Self { organization, size, is_varying: file.is_variable, keys, is_ebcdic: data.is_ebcdic }
    }
}

pub fn key(item: &model::Item, duplicates: bool) -> RawKey {
    RawKey { parts: Vec::from_iter(std::iter::once(item.offset..item.offset + item.size)), duplicates, suppress: None }
}

enum Store<T> {
    Plain(T),
    Indexed(RawIndexed),
}

pub struct Reader {
    store: Store<BufReader<File>>,
    shape: Shape,
    number: u64,
}

impl Reader {
    pub fn open(path: &Path, shape: &Shape) -> io::Result<Self> {
        let store = match shape.organization {
            Organization::Indexed => Store::Indexed(RawIndexed::open(path)?),
            _ => Store::Plain(BufReader::with_capacity(1 << 16, File::open(path)?)),
        };
        Ok(Self { store, shape: shape.clone(), number: 0 })
    }

    pub fn read(&mut self) -> io::Result<Option<Record>> {
        loop {
            self.number += 1;
            let mut record = Record { number: self.number, ..Record::default() };
            let input = match &mut self.store {
                Store::Indexed(file) => return Ok(file.read()?.map(|bytes| Record { bytes: bytes.into(), ..record })),
                Store::Plain(input) => input,
            };
            if input.fill_buf()?.is_empty() {
                return Ok(None);
            }
            let damaged = |what: &str| io::Error::other(format!("record {} {what}", record.number));
            let mut take = |count: usize| {
                let mut bytes = Vec::with_capacity(count);
                input.take(count as u64).read_to_end(&mut bytes).map(|_| bytes)
            };
            match self.shape.organization {
                Organization::Fixed | Organization::Indexed => record.bytes = take(self.shape.size)?,
                Organization::Variable | Organization::Rdw => {
                    let length = match take(4)?[..] {
                        [high, low, 0, 0] => usize::from(u16::from_be_bytes([high, low]))
                            .checked_sub(counted_header(self.shape.organization)),
                        _ => None,
                    };
                    let length = length.ok_or_else(|| damaged("does not start with a length"))?;
                    record.bytes = Some(take(length)?)
                        .filter(|bytes| bytes.len() == length)
                        .ok_or_else(|| damaged("is cut short"))?;
                }
                Organization::Relative => {
                    let slot = take(SLOT_HEADER + self.shape.size)?;
                    let bytes = slot
                        .split_first_chunk()
                        .and_then(|(length, rest)| rest.get(..u64::from_le_bytes(*length).try_into().ok()?));
                    record.bytes = bytes.ok_or_else(|| damaged("has an impossible length"))?.into();
                    if record.bytes.is_empty() {
                        continue;
                    }
                }
                Organization::Line => {
                    if input.take(MAX_LINE).read_until(b'\n', &mut record.bytes)? as u64 == MAX_LINE {
                        return Err(damaged("has no line end in 16 MB"));
                    } else if record.bytes.pop_if(|byte| *byte == b'\n').is_none() {
                        record.end = LineEnd::Missing;
                    } else if record.bytes.pop_if(|byte| *byte == b'\r').is_some() {
                        record.end = LineEnd::CrLf;
                    }
                    if self.shape.is_ebcdic {
                        let text = Charset::Ascii.decode(&record.bytes);
                        record.bytes = Charset::Ebcdic.encode(&text).map_err(|fault| damaged(&fault))?;
                    }
                }
            }
            return Ok(Some(record));
        }
    }
}

/// How much of the length before a variable record is the header's own.
fn counted_header(organization: Organization) -> usize {
    if organization == Organization::Rdw { 4 } else { 0 }
}

pub struct Writer {
    store: Store<BufWriter<File>>,
    shape: Shape,
    /// The slots of a relative file that have been written.
    slots: std::collections::BTreeMap<u64, u64>,
    /// The slot that the output stands after.
    last_slot: u64,
    /// Whether the last record lacks its end, which it needs if another follows.
    is_unfinished: bool,
}

impl Writer {
    pub fn create(path: &Path, shape: &Shape) -> io::Result<Self> {
        let store = match shape.organization {
            Organization::Indexed => Store::Indexed(RawIndexed::create(path, shape.size, &shape.keys)?),
            _ => Store::Plain(BufWriter::with_capacity(1 << 16, File::create(path)?)),
        };
        Ok(Self { store, shape: shape.clone(), slots: Default::default(), last_slot: 0, is_unfinished: false })
    }

    pub fn write(&mut self, Record { bytes, number, end }: &Record) -> io::Result<()> {
        let refuse = |reason: &str| Err(io::Error::other(reason));
        let output = match &mut self.store {
            Store::Indexed(file) => return file.write(bytes),
            Store::Plain(output) => output,
        };
        match self.shape.organization {
            Organization::Fixed | Organization::Indexed => {
                match std::mem::replace(&mut self.is_unfinished, bytes.len() < self.shape.size) {
                    true => refuse("the record before it is `cut`, which only the last can be"),
                    false => output.write_all(bytes),
                }
            }
            Organization::Variable | Organization::Rdw => {
                match u16::try_from(bytes.len() + counted_header(self.shape.organization)) {
                    Ok(length) => output.write_all(&[&length.to_be_bytes(), &[0; 2], &bytes[..]].concat()),
                    Err(_) => refuse("it is too long for a variable file"),
                }
            }
            Organization::Relative => {
                let start =
                    number.checked_sub(1).and_then(|slot| slot.checked_mul((SLOT_HEADER + self.shape.size) as u64));
                let Some(start) = start.filter(|_| *number < 1 << 31 && (1..=self.shape.size).contains(&bytes.len()))
                else {
                    return refuse("its number or its length is out of range");
                };
                let bits = self.slots.entry(number / 64).or_default();
                if std::mem::replace(bits, *bits | 1 << (number % 64)) & 1 << (number % 64) != 0 {
                    return refuse("a record has this number already");
                }
                if std::mem::replace(&mut self.last_slot, *number) + 1 != *number {
                    output.seek(SeekFrom::Start(start))?;
                }
                output.write_all(
                    &[&(bytes.len() as u64).to_le_bytes(), &bytes[..], &vec![0; self.shape.size - bytes.len()]]
                        .concat(),
                )
            }
            Organization::Line => {
                let converted = self.shape.is_ebcdic.then(|| Charset::Ebcdic.decode(bytes));
                let bytes = converted.as_ref().map_or(&bytes[..], String::as_bytes);
                if bytes.contains(&b'\n') {
                    return refuse("it holds a line end, which a line cannot");
                }
                if std::mem::replace(&mut self.is_unfinished, *end == LineEnd::Missing) {
                    output.write_all(b"\n")?;
                }
                output.write_all(bytes)?;
                output.write_all(end.text().as_bytes())
            }
        }
    }

    pub fn close(self) -> io::Result<()> {
        match self.store {
            Store::Indexed(file) => file.close(),
            Store::Plain(mut output) => output.flush(),
        }
    }
}
