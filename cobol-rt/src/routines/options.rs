//! `CBL_GC_GETOPT`: the options of the command line, one at each call, by the rules of GNU `getopt_long`.

use crate::data::assign::pad_right;
use crate::run::{console, environment};
use crate::{Numeric, Shared, Source, Target, Text};
use std::cell::RefCell;

/// A row of the table of long options: a name, a digit that says whether it takes a value, a pointer and a code.
const NAME_SIZE: usize = 25;
const ROW_SIZE: usize = NAME_SIZE + 1 + 8 + 4;

const ENDED: i64 = -1;
const STORED: i64 = 0;
const CUT: i64 = 2;
const FOUND: i64 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    Nothing,
    Value,
    OptionalValue,
}

struct LongOption<'a> {
    name: &'a [u8],
    takes: Takes,
    /// Where its code is stored instead of being given, unless it is zero.
    pointer: i64,
    code: [u8; 4],
}

impl<'a> LongOption<'a> {
    fn of(row: &'a [u8; ROW_SIZE]) -> Self {
        let (name, rest) = row.split_at(NAME_SIZE);
        Self {
            name: terminated(name),
            takes: [Takes::Nothing, Takes::Value, Takes::OptionalValue][usize::from(rest[0] & 15).min(2)],
            pointer: i64::from_le_bytes(bytemuck::pod_read_unaligned(&rest[1..9])),
            code: bytemuck::pod_read_unaligned(&rest[9..]),
        }
    }
}

fn terminated(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end()
}

/// What one call of `CBL_GC_GETOPT` has found. Its methods store the parts, one receiving item at a time.
#[derive(Default)]
pub struct FoundOption {
    status: i64,
    code: [u8; 4],
    value: Option<Vec<u8>>,
    row: Option<usize>,
    pointer: i64,
}

impl FoundOption {
    fn short(status: i64, character: u8) -> Self {
        Self { status, code: [character, b' ', b' ', b' '], ..Self::default() }
    }

    /// The row of a long option, counted from 0.
    pub fn row_in(&mut self, row: &mut impl Target) {
        if let Some(number) = self.row {
            row.set(number as i64);
        }
    }

    pub fn code_in(&mut self, code: &mut impl Target) {
        pad_right(code.slot().into_bytes(), if self.status == STORED { b"\0" } else { &self.code });
    }

    /// The option's value, with zero bytes after it.
    pub fn value_in(&mut self, item: &mut impl Target) {
        if let Some(value) = &self.value {
            let bytes = item.slot().into_bytes();
            bytes.fill(0);
            bytes.iter_mut().zip(value).for_each(|(to, from)| *to = *from);
            self.status = if value.len() > bytes.len() { CUT } else { self.status };
        }
    }

    /// Stores the code of a long option that has a pointer, and gives the value that `RETURN-CODE` takes.
    #[track_caller]
    pub fn finish(&self) -> i64 {
        if self.pointer != 0 {
            let mut flag = Shared::<Text<4>>::unbound();
            flag.bind(self.pointer);
            flag.borrow_mut().set(&self.code);
        }
        self.status
    }
}

/// How far the command line has been read.
#[derive(Default)]
struct Scan {
    /// How many arguments have been taken. They come first, and those that are no options and were passed over follow.
    taken: usize,
    passed: usize,
    /// What is left of an argument such as `-abc`.
    letters: Vec<u8>,
    has_ended: bool,
}

thread_local!(static SCAN: RefCell<Scan> = RefCell::default());

/// Finds the next option. With `long_only`, a single `-` may start a long one.
pub fn next_option(short: impl Source, long: impl Source, long_only: impl Numeric) -> FoundOption {
    let (short, long) = (short.copied().bytes, long.copied().bytes);
    let (order, short) = match terminated(&short) {
        [order @ (b'+' | b'-'), short @ ..] => (Some(*order), short),
        short => (environment::variable("POSIXLY_CORRECT").map(|_| b'+'), short),
    };
    let long = long.as_chunks().0.iter().map(LongOption::of).collect();
    SCAN.with_borrow_mut(|scan| {
        let mut parser = Parser { scan, arguments: environment::arguments().collect(), short, long };
        let found = parser.next(order, long_only.to_i64() != 0);
        environment::reorder_arguments(parser.arguments);
        found.unwrap_or(FoundOption { status: ENDED, code: [0xff; 4], ..FoundOption::default() })
    })
}

struct Parser<'a> {
    scan: &'a mut Scan,
    /// The first is the program's name.
    arguments: Vec<Vec<u8>>,
    short: &'a [u8],
    long: Vec<LongOption<'a>>,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&[u8]> {
        self.arguments.get(1 + self.scan.taken + self.scan.passed).map(Vec::as_slice)
    }

    /// Takes the next argument, and moves it ahead of those that were passed over.
    fn take(&mut self) -> Option<Vec<u8>> {
        let argument = self.peek()?.to_vec();
        self.scan.taken += 1;
        self.arguments[self.scan.taken..=self.scan.taken + self.scan.passed].rotate_right(1);
        Some(argument)
    }

    fn next(&mut self, order: Option<u8>, is_long_only: bool) -> Option<FoundOption> {
        while self.scan.letters.is_empty() && !self.scan.has_ended {
            if !matches!(self.peek()?, [b'-', _, ..]) {
                match order {
                    Some(b'+') => return None,
                    Some(_) => return Some(FoundOption { value: self.take(), ..FoundOption::short(FOUND, 1) }),
                    None => self.scan.passed += 1,
                }
                continue;
            }
            match &self.take()?[1..] {
                b"-" => self.scan.has_ended = true,
                [b'-', written @ ..] => return Some(self.long_option("--", written)),
                written if is_long_only && self.is_long(written) => return Some(self.long_option("-", written)),
                letters => self.scan.letters = letters.into(),
            }
        }
        (!self.scan.has_ended).then(|| self.short_option())
    }

    /// What follows a letter among the short options.
    fn marks_of(&self, letter: u8) -> Option<&[u8]> {
        let at = self.short.iter().position(|&known| known == letter && !b":;".contains(&letter))?;
        Some(&self.short[at + 1..])
    }

    fn is_long(&self, written: &[u8]) -> bool {
        self.marks_of(written[0]).is_none() || (written.len() > 1 && !self.rows_for(parted(written).0).is_empty())
    }

    /// The long option with this name, or else all that start with it.
    fn rows_for(&self, name: &[u8]) -> Vec<usize> {
        let exact = self.long.iter().position(|option| option.name == name);
        let starting = (0..self.long.len()).filter(|&row| self.long[row].name.starts_with(name));
        exact.map_or_else(|| starting.collect(), |row| vec![row])
    }

    fn short_option(&mut self) -> FoundOption {
        let letter = self.scan.letters.remove(0);
        let Some(marks) = self.marks_of(letter) else {
            return self.complain(b'?', format!("invalid option -- '{}'", letter.escape_ascii()));
        };
        let (starts_long, is_optional) = (letter == b'W' && marks.starts_with(b";"), marks.starts_with(b"::"));
        if !starts_long && !marks.starts_with(b":") {
            return FoundOption::short(FOUND, letter);
        }
        let joined = Some(std::mem::take(&mut self.scan.letters)).filter(|rest| !rest.is_empty());
        match if is_optional { joined } else { joined.or_else(|| self.take()) } {
            None if !is_optional => {
                self.complain(b':', format!("option requires an argument -- '{}'", letter.escape_ascii()))
            }
            Some(written) if starts_long => self.long_option("-W ", &written),
            value => FoundOption { value, ..FoundOption::short(FOUND, letter) },
        }
    }

    fn long_option(&mut self, prefix: &str, written: &[u8]) -> FoundOption {
        let quoted = |name: &[u8]| format!("'{prefix}{}'", String::from_utf8_lossy(name));
        let (name, joined) = parted(written);
        let rows = self.rows_for(name);
        let Some(&row) = rows.first() else {
            return self.complain(b'?', format!("unrecognized option {}", quoted(written)));
        };
        let LongOption { name, takes, pointer, code } = self.long[row];
        let differs = |other: &LongOption<'_>| (other.takes, other.pointer, other.code) != (takes, pointer, code);
        if rows.iter().any(|&row| differs(&self.long[row])) {
            let names: Vec<_> = rows.iter().map(|&row| quoted(self.long[row].name)).collect();
            let complaint = format!("option {} is ambiguous; possibilities: {}", quoted(written), names.join(" "));
            return self.complain(b'?', complaint);
        }
        let value = joined.map(<[u8]>::to_vec).or_else(|| if takes == Takes::Value { self.take() } else { None });
        match (takes, value) {
            (Takes::Nothing, Some(_)) => {
                self.complain(b'?', format!("option {} doesn't allow an argument", quoted(name)))
            }
            (Takes::Value, None) => self.complain(b':', format!("option {} requires an argument", quoted(name))),
            (_, value) => {
                FoundOption { status: if pointer == 0 { FOUND } else { STORED }, code, value, row: Some(row), pointer }
            }
        }
    }

    /// A `:` before the short options asks for `mark` and no message. Otherwise the mark is always `?`.
    fn complain(&self, mark: u8, message: String) -> FoundOption {
        if self.short.starts_with(b":") {
            return FoundOption::short(mark.into(), mark);
        }
        console::settle();
        console::write_error(&[&self.arguments[0][..], b": ", message.as_bytes(), b"\n"].concat());
        FoundOption::short(b'?'.into(), b'?')
    }
}

/// The name and the value of `name=value`.
fn parted(written: &[u8]) -> (&[u8], Option<&[u8]>) {
    memchr::memchr(b'=', written).map_or((written, None), |at| (&written[..at], Some(&written[at + 1..])))
}
