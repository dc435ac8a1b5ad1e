//! Sequential and line sequential files.

use super::area::{deliver, deliver_padded};
use super::carriage::Printer;
use super::claim::Device;
use super::description::Description;
use super::printing::{Linage, Page, Spacing, lines};
use super::status::{Attempt, Code, Failure};
use super::store::{Direction, Found, Locator, Mode, Outgoing, Store};
use super::stream::{Reader, Writer};
use crate::data::charset;
use crate::run::environment;

/// How one record is told from the next.
#[derive(Clone, Copy)]
enum Framing {
    Fixed,
    Counted(Header),
    Lines { keeps_spaces: bool, escapes_controls: bool },
}

/// The length that comes before a variable record. `COB_VARSEQ_FORMAT` chooses its form.
#[derive(Clone, Copy)]
enum Header {
    ShortThenZeros,
    Long,
    NativeLong,
    Short,
    /// A record descriptor word, whose length counts the word too.
    Rdw,
}

impl Header {
    fn chosen() -> Self {
        match environment::text_variable("COB_VARSEQ_FORMAT").as_deref() {
            Some("1") => Self::Long,
            Some("2") => Self::NativeLong,
            Some("3") => Self::Short,
            _ => Self::ShortThenZeros,
        }
    }

    fn size(self) -> usize {
        if matches!(self, Self::Short) { 2 } else { 4 }
    }

    fn encode(self, length: usize) -> Option<[u8; 4]> {
        Some(match self {
            Self::ShortThenZeros | Self::Short => (u32::from(u16::try_from(length).ok()?) << 16).to_be_bytes(),
            Self::Rdw => Self::ShortThenZeros.encode(length + 4)?,
            Self::Long => u32::try_from(length).ok()?.to_be_bytes(),
            Self::NativeLong => u32::try_from(length).ok()?.to_ne_bytes(),
        })
    }

    fn decode(self, bytes: &[u8]) -> Option<usize> {
        Some(match (self, bytes) {
            (Self::ShortThenZeros, &[high, low, _, _]) | (Self::Short, &[high, low]) => {
                u16::from_be_bytes([high, low]).into()
            }
            (Self::Rdw, &[high, low, 0, 0]) => usize::from(u16::from_be_bytes([high, low])).checked_sub(4)?,
            (Self::Long, _) => u32::from_be_bytes(bytes.try_into().ok()?) as usize,
            (Self::NativeLong, _) => u32::from_ne_bytes(bytes.try_into().ok()?) as usize,
            _ => return None,
        })
    }
}

pub(super) fn open_records(device: Device, mode: Mode, description: &Description) -> Attempt<Box<dyn Store>> {
    if (description.linage.is_some() && description.control.is_none()) || description.is_standard {
        return open_lines(device, mode, description);
    }
    let header = if description.has_rdws { Header::Rdw } else { Header::chosen() };
    let framing = if description.sizes.varying { Framing::Counted(header) } else { Framing::Fixed };
    let records = open(device, mode, framing, None)?;
    Ok(match description.control {
        Some(control) => Box::new(Printer::new(records, control, description.linage)?),
        None => records,
    })
}

pub(super) fn open_lines(device: Device, mode: Mode, description: &Description) -> Attempt<Box<dyn Store>> {
    if mode == Mode::InputOutput {
        return Err(Failure::because(Code::Denied, "a file of lines cannot be updated in place"));
    }
    let framing = Framing::Lines {
        keeps_spaces: environment::is_set("COB_LS_FIXED"),
        escapes_controls: environment::is_set("COB_LS_NULLS"),
    };
    open(device, mode, framing, description.linage)
}

fn open(device: Device, mode: Mode, framing: Framing, linage: Option<Linage>) -> Attempt<Box<dyn Store>> {
    Ok(match mode {
        Mode::Input | Mode::InputOutput => Box::new(Input { reader: Reader::new(device), framing, last_length: 0 }),
        Mode::Output | Mode::Extend => {
            let page = linage.map(Page::first).transpose()?;
            Box::new(Output { writer: Writer::new(device, mode)?, framing, page, line_is_open: false })
        }
    })
}

struct Input {
    reader: Reader,
    framing: Framing,
    last_length: usize,
}

impl Input {
    fn read_record(&mut self, length: usize, area: &mut [u8]) -> Attempt<Found> {
        let record = self.reader.take(length)?;
        deliver(record, area);
        self.last_length = record.len();
        Ok(Found { length: record.len(), code: if record.len() < length { Code::OddLength } else { Code::Success } })
    }

    /// Reads a line into EBCDIC. Each of its characters may take four bytes in the file.
    fn convert_line(&mut self, escapes_controls: bool, area: &mut [u8]) -> Attempt<Found> {
        let mut line = vec![0; 4 * area.len()];
        let length = self.read_line(escapes_controls, &mut line)?.length;
        Ok(Found::of(deliver_padded(&charset::encode(&line[..length]), area)))
    }

    /// Drops every carriage return, and whatever does not fit the area.
    fn read_line(&mut self, escapes_controls: bool, area: &mut [u8]) -> Attempt<Found> {
        let mut length = 0;
        loop {
            let bytes = self.reader.available();
            let escape = if escapes_controls { 0 } else { b'\n' };
            let stop = memchr::memchr3(b'\n', b'\r', escape, bytes);
            let (run, stop) = stop.map_or((bytes, None), |at| (&bytes[..at], Some(bytes[at])));
            length += deliver(run, &mut area[length..]);
            self.reader.skip(run.len() + usize::from(stop.is_some()));
            match stop {
                Some(b'\n') => break,
                Some(b'\r') => {}
                Some(_) => length += deliver(self.reader.take(1)?, &mut area[length..]),
                None if self.reader.fill()? => {}
                None if length == 0 => return Err(Code::AtEnd.into()),
                None => break,
            }
        }
        area[length..].fill(b' ');
        Ok(Found::of(length))
    }
}

impl Store for Input {
    fn read(&mut self, _: Direction, area: &mut [u8]) -> Attempt<Found> {
        // Lines are never rewritten. As in GnuCOBOL, those that were read ahead outlast an `OPEN OUTPUT` of their file.
        if !matches!(self.framing, Framing::Lines { .. }) {
            self.reader.catch_up();
        }
        match self.framing {
            Framing::Lines { escapes_controls, .. } if charset::IS_EBCDIC => self.convert_line(escapes_controls, area),
            Framing::Lines { escapes_controls, .. } => self.read_line(escapes_controls, area),
            Framing::Fixed => match self.read_record(area.len(), area)? {
                Found { length: 0, .. } => Err(Code::AtEnd.into()),
                found => Ok(found),
            },
            Framing::Counted(header) => {
                let bytes = self.reader.take(header.size())?;
                if bytes.is_empty() {
                    return Err(Code::AtEnd.into());
                }
                let length = header
                    .decode(bytes)
                    .ok_or_else(|| Failure::damaged("a record's length is incomplete or not valid"))?;
                match self.read_record(length, area)? {
                    found if found.length < length && matches!(header, Header::Rdw) => {
                        Err(Failure::damaged("it ends within a record"))
                    }
                    found => Ok(found),
                }
            }
        }
    }

    fn rewrite(&mut self, _: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let bytes = if matches!(self.framing, Framing::Fixed) { record.area } else { &record.area[..record.length] };
        if bytes.len() != self.last_length {
            return Err(Code::BadLength.into());
        }
        self.reader.replace_last(bytes)?;
        Ok(Code::Success)
    }

    fn flush(&mut self) -> Attempt {
        Ok(self.reader.flush()?)
    }
}

struct Output {
    writer: Writer,
    framing: Framing,
    page: Option<Page>,
    /// The last record was written `AFTER ADVANCING`, so nothing has ended its line.
    line_is_open: bool,
}

impl Framing {
    #[inline]
    fn put(self, record: Outgoing<'_>, out: &mut Vec<u8>) -> Attempt {
        let bytes = &record.area[..record.length];
        match self {
            Self::Fixed => out.extend_from_slice(record.area),
            Self::Counted(header) => {
                out.extend_from_slice(&header.encode(bytes.len()).ok_or(Code::BadLength)?[..header.size()]);
                out.extend_from_slice(bytes);
            }
            Self::Lines { keeps_spaces, escapes_controls } => {
                let bytes = &*charset::decode(bytes);
                let line = if keeps_spaces { bytes } else { without_trailing_spaces(bytes) };
                if escapes_controls {
                    out.extend(line.iter().flat_map(|&byte| (byte < b' ').then_some(0).into_iter().chain([byte])));
                } else {
                    out.extend_from_slice(line);
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn without_trailing_spaces(mut bytes: &[u8]) -> &[u8] {
    while let Some((rest, b"        ")) = bytes.split_last_chunk() {
        bytes = rest;
    }
    while let [rest @ .., b' '] = bytes {
        bytes = rest;
    }
    bytes
}

impl Store for Output {
    fn write(&mut self, _: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        self.writer.make_room()?;
        self.framing.put(record, &mut self.writer.pending)?;
        if let Framing::Lines { .. } = self.framing {
            self.writer.pending.push(b'\n');
            self.line_is_open = false;
        }
        self.writer.end_record()?;
        Ok(Code::Success)
    }

    fn print(&mut self, record: Outgoing<'_>, spacing: Spacing, linage: Option<Linage>) -> Attempt<bool> {
        let Self { writer, framing, page, line_is_open } = self;
        let mut end_of_page = false;
        writer.make_room()?;
        match (page, spacing) {
            (None, Spacing::After(advance)) => {
                advance.emit(writer)?;
                framing.put(record, &mut writer.pending)?;
                *line_is_open = true;
            }
            (None, Spacing::Before(advance)) => {
                framing.put(record, &mut writer.pending)?;
                advance.emit(writer)?;
                *line_is_open = false;
            }
            (Some(page), _) => {
                page.begin(writer)?;
                if let Spacing::After(advance) = spacing {
                    end_of_page = page.advance(advance, linage, writer)?;
                }
                framing.put(record, &mut writer.pending)?;
                writer.pending.push(b'\n');
                if let Spacing::Before(advance) = spacing {
                    end_of_page = page.advance(advance, linage, writer)?;
                }
            }
        }
        writer.end_record()?;
        Ok(end_of_page)
    }

    fn counter(&self) -> i64 {
        self.page.as_ref().map_or(0, |page| page.line)
    }

    fn flush(&mut self) -> Attempt {
        Ok(self.writer.flush()?)
    }

    fn close(mut self: Box<Self>) -> Attempt {
        if self.line_is_open && !self.writer.is_standard_output() {
            lines(1).emit(&mut self.writer)?;
        }
        self.flush()
    }
}
