//! The file of one queue.
//!
//! It is text. The first line gives the version, and the second the state, in a fixed width so that one small write
//! changes it. Each further line is a segment: `DATE TIME SOURCE END SPACING TEXT`. A message is appended in one write,
//! and counts only once its last line is whole, so a writer that is killed leaves nothing that a reader takes.

use super::descriptions::{NAME, ORIGIN};
use super::network::located;
use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

const VERSION: &str = "cobol2rust queue 1\n";
const STATE_LENGTH: usize = "next=000000000000 taken=000000000000 held=000000000000 disabled=---\n".len();
const START: u64 = (VERSION.len() + STATE_LENGTH) as u64;
pub const ESI: u8 = b'1';

/// What `ENABLE` and `DISABLE` switch.
#[derive(Clone, Copy)]
pub enum Gate {
    Input,
    Output,
    /// The terminal of this name as a source.
    Terminal,
}

#[derive(Clone)]
pub struct Segment {
    pub origin: [u8; ORIGIN],
    /// The `END KEY`: `1`, `2` or `3`.
    pub end: u8,
    /// The `ADVANCING` phrase, for whatever shows the text.
    pub spacing: String,
    pub text: Vec<u8>,
}

impl Segment {
    fn write(&self, line: &mut Vec<u8>) {
        let (date, time, source) = (&self.origin[..6], &self.origin[6..14], self.origin[14..].trim_ascii_end());
        line.extend([date, time, source, &[self.end], self.spacing.as_bytes(), b""].join(&b' '));
        for &byte in &self.text {
            match byte {
                b'\\' => line.extend(b"\\\\"),
                b'\n' => line.extend(b"\\n"),
                _ => line.push(byte),
            }
        }
        line.push(b'\n');
    }

    fn parse(line: &[u8]) -> Option<Self> {
        let mut words = line.splitn(6, |&byte| byte == b' ');
        let [date, time, source, end, spacing] = std::array::from_fn(|_| words.next().unwrap_or_default());
        let (6, 8, 1..=NAME, &[end @ b'1'..=b'3']) = (date.len(), time.len(), source.len(), end) else { return None };
        let mut origin = [date, time, source].concat();
        origin.resize(ORIGIN, b' ');
        let (mut text, mut bytes) = (Vec::new(), words.next().unwrap_or_default().iter());
        while let Some(&byte) = bytes.next() {
            text.push(match byte {
                b'\\' => bytes.next().map(|&escaped| if escaped == b'n' { b'\n' } else { escaped })?,
                _ => byte,
            });
        }
        Some(Self { origin: origin.try_into().ok()?, end, spacing: String::from_utf8(spacing.into()).ok()?, text })
    }
}

struct State {
    /// The offset of the first segment that has not been received whole, and how much of its text has been.
    next: u64,
    taken: u64,
    /// While input or output is disabled, the offset from which messages are held back.
    held: u64,
    disabled: [bool; 3],
}

impl State {
    fn parse(line: &str) -> Option<Self> {
        let mut words = line.trim_end().split(' ');
        let mut field = |name: &str| words.next()?.strip_prefix(name);
        let [next, taken, held] = ["next=", "taken=", "held="].map(|name| field(name)?.parse().ok());
        let disabled = field("disabled=").map(|letters| ['i', 'o', 't'].map(|letter| letters.contains(letter)))?;
        Some(Self { next: next.filter(|&next| next >= START)?, taken: taken?, held: held?, disabled })
    }

    fn line(&self) -> String {
        let Self { next, taken, held, disabled } = self;
        let letters: String =
            disabled.iter().zip("iot".chars()).map(|(&is, letter)| if is { letter } else { '-' }).collect();
        format!("next={next:012} taken={taken:012} held={held:012} disabled={letters}\n")
    }
}

/// An open queue, which other processes wait for.
pub struct Queue {
    path: PathBuf,
    file: File,
    state: State,
}

/// What a `RECEIVE` asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Message,
    Segment,
}

/// What one `RECEIVE` takes.
pub struct Receipt {
    pub origin: [u8; ORIGIN],
    pub text: Vec<u8>,
    pub end: u8,
}

fn damaged(what: &str) -> io::Error {
    io::Error::other(format!("the queue is damaged: {what}"))
}

impl Queue {
    pub fn open(path: PathBuf) -> io::Result<Self> {
        let opened = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&path);
        let (file, state) = opened.and_then(Self::read_state).map_err(|error| located(error, &path))?;
        Ok(Self { path, file, state })
    }

    fn read_state(mut file: File) -> io::Result<(File, State)> {
        file.lock()?;
        let mut head = Vec::new();
        (&file).take(START).read_to_end(&mut head)?;
        if head.is_empty() {
            let state = State { next: START, taken: 0, held: 0, disabled: [false; 3] };
            file.write_all((VERSION.to_owned() + &state.line()).as_bytes())?;
            return Ok((file, state));
        }
        let Some(line) = head.strip_prefix(VERSION.as_bytes()) else {
            return Err(io::Error::other(format!("the first line is not `{}`", VERSION.trim_end())));
        };
        let line = str::from_utf8(line).ok().filter(|line| line.len() == STATE_LENGTH);
        let mut state = line.and_then(State::parse).ok_or_else(|| damaged("its second line is not valid"))?;
        // The last receiver was killed between emptying the file and saying so.
        let length = file.metadata()?.len();
        if state.next > length {
            (state.next, state.taken, state.held) = (length, 0, state.held.min(length));
            Self::write_at(&file, VERSION.len() as u64, state.line().as_bytes())?;
        }
        Ok((file, state))
    }

    fn write_at(mut file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
        file.seek(SeekFrom::Start(offset))?;
        file.write_all(bytes)
    }

    fn locate<T>(&self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.map_err(|error| located(error, &self.path))
    }

    fn save(&self) -> io::Result<()> {
        self.locate(Self::write_at(&self.file, VERSION.len() as u64, self.state.line().as_bytes()))
    }

    pub fn is_disabled(&self, gate: Gate) -> bool {
        self.state.disabled[gate as usize]
    }

    pub fn is_holding(&self) -> bool {
        self.is_disabled(Gate::Input) || self.is_disabled(Gate::Output)
    }

    /// Says whether that changed anything.
    pub fn switch(&mut self, gate: Gate, is_enabled: bool) -> io::Result<bool> {
        if !self.is_holding() {
            self.state.held = self.locate(self.end())?;
        }
        let was_disabled = std::mem::replace(&mut self.state.disabled[gate as usize], !is_enabled);
        self.save()?;
        Ok(was_disabled == is_enabled)
    }

    /// Hands each whole message from `start` on to `visit`, until that gives `false`. A segment comes with its end.
    fn scan(&self, start: u64, limit: u64, mut visit: impl FnMut(Vec<(Segment, u64)>) -> bool) -> io::Result<()> {
        (&self.file).seek(SeekFrom::Start(start))?;
        let mut reader = BufReader::new((&self.file).take(limit.saturating_sub(start)));
        let (mut offset, mut line, mut message) = (start, Vec::new(), Vec::new());
        loop {
            line.clear();
            offset += reader.read_until(b'\n', &mut line)? as u64;
            let Some(line) = line.strip_suffix(b"\n") else { return Ok(()) };
            let segment = Segment::parse(line).ok_or_else(|| damaged("a line is not a segment"))?;
            let is_last = segment.end != ESI;
            message.push((segment, offset));
            if is_last && !visit(std::mem::take(&mut message)) {
                return Ok(());
            }
        }
    }

    fn scan_available(&self, visit: impl FnMut(Vec<(Segment, u64)>) -> bool) -> io::Result<()> {
        self.locate(self.scan(self.state.next, if self.is_holding() { self.state.held } else { u64::MAX }, visit))
    }

    /// The end of the last whole message. Only a file that does not end with one is read through.
    fn end(&self) -> io::Result<u64> {
        let length = self.file.metadata()?.len();
        let mut tail = Vec::new();
        (&self.file).seek(SeekFrom::Start(length.saturating_sub(1024).max(START - 1)))?;
        (&self.file).read_to_end(&mut tail)?;
        let last = tail.strip_suffix(b"\n").and_then(|tail| Some(&tail[memchr::memrchr(b'\n', tail)? + 1..]));
        if last.and_then(Segment::parse).is_some_and(|segment| segment.end != ESI) {
            return Ok(length);
        }
        let mut end = self.state.next;
        self.scan(end, length, |message| {
            end = message.last().map_or(end, |(_, end)| *end);
            true
        })?;
        Ok(end)
    }

    pub fn count(&self) -> io::Result<usize> {
        let mut count = 0;
        self.scan_available(|_| {
            count += 1;
            true
        })?;
        Ok(count)
    }

    pub fn append(&mut self, message: &[Segment]) -> io::Result<()> {
        let mut lines = Vec::new();
        message.iter().for_each(|segment| segment.write(&mut lines));
        let append = |end| self.file.set_len(end).and_then(|()| Self::write_at(&self.file, end, &lines));
        self.locate(self.end().and_then(append))
    }

    /// Takes up to `capacity` characters of the first message, or of its first segment.
    pub fn take(&mut self, capacity: usize, unit: Unit) -> io::Result<Option<Receipt>> {
        let mut first = Vec::new();
        self.scan_available(|message| {
            first = message;
            false
        })?;
        let Some(origin) = first.first().map(|(segment, _)| segment.origin) else { return Ok(None) };
        let mut receipt = Receipt { origin, text: Vec::new(), end: b'0' };
        for (segment, end) in first {
            let rest = segment.text.get(self.state.taken as usize..).unwrap_or_default();
            let count = rest.len().min(capacity - receipt.text.len());
            receipt.text.extend_from_slice(&rest[..count]);
            if count < rest.len() {
                self.state.taken += count as u64;
                break;
            }
            (self.state.next, self.state.taken) = (end, 0);
            if unit == Unit::Segment || segment.end != ESI {
                receipt.end = segment.end;
                break;
            }
        }
        self.save()?;
        if self.state.next == self.locate(self.file.metadata())?.len() {
            self.locate(self.file.set_len(START))?;
            (self.state.next, self.state.held) = (START, START);
            self.save()?;
        }
        Ok(Some(receipt))
    }
}
