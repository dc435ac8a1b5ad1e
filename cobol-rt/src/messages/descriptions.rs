//! The three layouts of a `CD` record.

use super::Code;
use crate::Target;
use std::io;

pub const NAME: usize = 12;

/// What is known of a message's origin: the date, the time and the source.
pub const ORIGIN: usize = 6 + 8 + NAME;

const PATH: usize = 4 * NAME;
const INPUT: usize = 87;
const INPUT_OUTPUT: usize = 33;
const OUTPUT_HEAD: usize = 10;

fn misfit(kind: &str) -> io::Error {
    io::Error::other(format!("the record does not have the size of an {kind} CD"))
}

pub fn trimmed(name: &[u8]) -> String {
    String::from_utf8_lossy(name.trim_ascii_end()).into_owned()
}

fn put(field: &mut [u8], text: &str) {
    field.fill(b' ');
    field.iter_mut().zip(text.bytes()).for_each(|(slot, byte)| *slot = byte);
}

fn put_number(field: &mut [u8], number: usize) {
    let width = field.len();
    put(field, &format!("{:0width$}", number.min(10_usize.pow(width as u32) - 1)));
}

fn number(field: &[u8]) -> Option<usize> {
    field.iter().try_fold(0, |number, &digit| Some(number * 10 + char::from(digit).to_digit(10)? as usize))
}

/// A `CD FOR INPUT`, or a `CD FOR I-O`, which is the same without the queue's names and the message count.
pub struct Input<'a> {
    path: &'a mut [u8],
    rest: &'a mut [u8],
}

impl<'a> Input<'a> {
    pub fn of(record: &'a mut impl Target) -> io::Result<Self> {
        let bytes = record.slot().into_bytes();
        let (path, rest) = match bytes.len() {
            INPUT => bytes.split_at_mut(PATH),
            INPUT_OUTPUT => bytes.split_at_mut(0),
            _ => return Err(misfit("input")),
        };
        Ok(Self { path, rest })
    }

    /// The names of the queue and its sub-queues, unless the record is for I-O.
    pub fn path(&self) -> Option<Vec<String>> {
        let mut names: Vec<_> = self.path.chunks(NAME).map(trimmed).collect();
        while names.pop_if(|name| name.is_empty()).is_some() {}
        (!self.path.is_empty()).then_some(names)
    }

    pub fn set_path(&mut self, names: &[String]) {
        for (at, field) in self.path.chunks_mut(NAME).enumerate() {
            put(field, names.get(at).map_or("", String::as_str));
        }
    }

    pub fn source(&self) -> String {
        trimmed(&self.rest[ORIGIN - NAME..ORIGIN])
    }

    pub fn set_receipt(&mut self, origin: &[u8; ORIGIN], length: usize, end: u8) {
        self.rest[..ORIGIN].copy_from_slice(origin);
        put_number(&mut self.rest[ORIGIN..ORIGIN + 4], length);
        self.rest[ORIGIN + 4] = end;
    }

    pub fn set_status(&mut self, code: Code) {
        put_number(&mut self.rest[ORIGIN + 5..ORIGIN + 7], code as usize);
    }

    pub fn set_count(&mut self, count: usize) {
        put_number(&mut self.rest[ORIGIN + 7..], count);
    }
}

/// A `CD FOR OUTPUT`, or a `CD FOR I-O`, whose one destination is its terminal. Their sizes never agree.
pub struct Output<'a> {
    bytes: &'a mut [u8],
}

impl<'a> Output<'a> {
    pub fn of(record: &'a mut impl Target) -> io::Result<Self> {
        let bytes = record.slot().into_bytes();
        let is_table = bytes.len() > OUTPUT_HEAD && (bytes.len() - OUTPUT_HEAD).is_multiple_of(NAME + 1);
        if is_table || bytes.len() == INPUT_OUTPUT { Ok(Self { bytes }) } else { Err(misfit("output")) }
    }

    fn is_two_way(&self) -> bool {
        self.bytes.len() == INPUT_OUTPUT
    }

    /// The destinations, unless their count is invalid.
    pub fn destinations(&self) -> Option<Vec<String>> {
        if self.is_two_way() {
            return Some(vec![trimmed(&self.bytes[ORIGIN - NAME..ORIGIN])]);
        }
        let table = self.bytes[OUTPUT_HEAD..].chunks(NAME + 1);
        let count = number(&self.bytes[..4]).filter(|count| (1..=table.len()).contains(count))?;
        Some(table.take(count).map(|entry| trimmed(&entry[1..])).collect())
    }

    pub fn text_length(&self) -> Option<usize> {
        number(&self.bytes[if self.is_two_way() { ORIGIN } else { 4 }..][..4])
    }

    /// Sets the `ERROR KEY` of the destination at this index.
    pub fn set_error(&mut self, at: usize, code: Code) {
        if !self.is_two_way() {
            self.bytes[OUTPUT_HEAD + at * (NAME + 1)] = match code {
                Code::UnknownQueue => b'1',
                Code::Disabled => b'2',
                Code::NothingToPurge => b'4',
                Code::Unchanged => b'5',
                _ => b'0',
            };
        }
    }

    pub fn set_status(&mut self, code: Code) {
        let start = if self.is_two_way() { ORIGIN + 5 } else { 8 };
        put_number(&mut self.bytes[start..start + 2], code as usize);
    }
}
