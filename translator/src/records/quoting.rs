//! Checks the quotes of CSV on its way to the `csv` crate, which takes any text without a word.

use std::io::{self, Read};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    StartOfCell,
    /// In a cell that has no opening quote, where a quote is an ordinary character.
    Bare,
    Quoted,
    /// After a quote that closes the cell, unless another follows at once.
    Closing,
    /// In spaces after the closing quote.
    Closed,
}

pub struct Checked<R> {
    input: R,
    separator: u8,
    state: State,
    line: u64,
    /// The line of the last opening quote.
    opened: u64,
    last: u8,
    has_ended: bool,
}

impl<R> Checked<R> {
    pub fn new(input: R, separator: u8) -> Self {
        Self { input, separator, state: State::StartOfCell, line: 1, opened: 1, last: b'\n', has_ended: false }
    }

    /// Whether the text has come to its end in the middle of a line.
    pub fn has_broken_off(&self) -> bool {
        self.has_ended && !matches!(self.last, b'\r' | b'\n')
    }

    fn take(&mut self, byte: u8) -> io::Result<()> {
        self.state = match (self.state, byte) {
            (State::Quoted, b'"') => State::Closing,
            (State::Quoted, _) | (State::Closing, b'"') => State::Quoted,
            (_, b'\r' | b'\n') => State::StartOfCell,
            _ if byte == self.separator => State::StartOfCell,
            (State::StartOfCell, b'"') => {
                self.opened = self.line;
                State::Quoted
            }
            (State::StartOfCell | State::Bare, _) => State::Bare,
            (State::Closing | State::Closed, b' ') => State::Closed,
            (State::Closing | State::Closed, _) => return Err(self.fault("is not closed at the end of its cell")),
        };
        self.line += u64::from(byte == b'\r' || byte == b'\n' && self.last != b'\r');
        self.last = byte;
        Ok(())
    }

    fn fault(&self, what: &str) -> io::Error {
        io::Error::other(format!("the quote that opens in line {} {what}", self.opened))
    }
}

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        buffer[..count].iter().try_for_each(|&byte| self.take(byte))?;
        self.has_ended = count == 0 && !buffer.is_empty();
        if self.has_ended && self.state == State::Quoted { Err(self.fault("is never closed")) } else { Ok(count) }
    }
}
