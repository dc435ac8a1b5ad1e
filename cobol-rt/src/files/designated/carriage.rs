//! A printer with carriage control, as text.

use crate::files::claim::Device;
use crate::files::printing::{Linage, PAGE, Spacing, lines};
use crate::files::status::{Attempt, Code};
use crate::files::store::{Locator, Mode, Outgoing, Store};
use crate::files::stream::Writer;
use std::cell::Cell;

/// The most lines that the paper moves at once. A greater count is divided by this, and its remainder is used.
const MOST_LINES: i64 = 63;

/// Where the paper stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Paper {
    /// On a line that the text has ended already, or above the first.
    Above,
    /// On a line that has been printed.
    Printed,
    Blank,
}

thread_local!(static STANDARD_OUTPUT: Cell<Paper> = const { Cell::new(Paper::Above) });

/// Whether a `DISPLAY` must first move the paper on by a line. It is taken to do so.
#[inline]
pub(crate) fn end_printed_line() -> bool {
    STANDARD_OUTPUT.replace(Paper::Above) != Paper::Above
}

pub(super) struct Printer {
    writer: Writer,
    paper: Paper,
}

impl Printer {
    pub fn new(device: Device, mode: Mode) -> Attempt<Self> {
        Ok(Self { writer: Writer::new(device, mode)?, paper: Paper::Above })
    }

    /// Writes what `change` does to the paper, which all users of standard output share.
    fn moving(&mut self, change: impl FnOnce(&mut Self)) -> Attempt {
        let is_shared = self.writer.is_standard_output();
        self.writer.make_room()?;
        if is_shared {
            self.paper = STANDARD_OUTPUT.replace(Paper::Above);
        }
        change(self);
        self.writer.end_record()?;
        if is_shared {
            STANDARD_OUTPUT.set(self.paper);
        }
        Ok(())
    }

    fn advance(&mut self, count: Option<i64>) {
        let out = &mut self.writer.pending;
        match count.map(|count| if count > MOST_LINES { count % MOST_LINES } else { count }) {
            Some(0) => return,
            Some(count) => out.extend((i64::from(self.paper == Paper::Above)..count).map(|_| b'\n')),
            None => out.extend_from_slice(if self.paper == Paper::Printed { b"\n\x0c" } else { b"\x0c" }),
        }
        self.paper = Paper::Blank;
    }

    fn put(&mut self, text: &[u8]) {
        let length = text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
        self.writer.pending.extend((self.paper == Paper::Printed).then_some(b'\r'));
        self.writer.pending.extend_from_slice(&text[..length]);
        self.paper = Paper::Printed;
    }
}

impl Store for Printer {
    fn write(&mut self, _: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let (code, text) = record.area[..record.length].split_first().unwrap_or((&b' ', &[]));
        let advance = match code {
            b'1' => PAGE,
            b'+' => lines(0),
            b'0' => lines(2),
            b'-' => lines(3),
            _ => lines(1),
        };
        self.print(Outgoing { area: text, length: text.len() }, Spacing::After(advance), None).map(|_| Code::Success)
    }

    fn print(&mut self, record: Outgoing<'_>, spacing: Spacing, _: Option<Linage>) -> Attempt<bool> {
        let text = &record.area[..record.length];
        self.moving(|printer| match spacing {
            Spacing::After(advance) => {
                printer.advance(advance.count());
                printer.put(text);
            }
            Spacing::Before(advance) => {
                printer.put(text);
                printer.advance(advance.count());
            }
        })?;
        Ok(false)
    }

    fn flush(&mut self) -> Attempt {
        Ok(self.writer.flush()?)
    }

    fn close(mut self: Box<Self>) -> Attempt {
        self.moving(|printer| {
            printer.writer.pending.extend((printer.paper == Paper::Printed).then_some(b'\n'));
            printer.paper = Paper::Above;
        })?;
        self.flush()
    }
}
