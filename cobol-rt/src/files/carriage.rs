//! Print files whose records each start with a byte that moves the paper.

use super::area::deliver;
use super::printing::{Advance, Linage, Motion, Spacing, lines};
use super::status::{Attempt, Code};
use super::store::{Direction, Found, Locator, Outgoing, Store};
use crate::data::charset::{self, SPACE};

/// How the first byte of a record tells a printer to move the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carriage {
    /// An ASA character: the paper moves before the record is printed.
    Asa,
    /// A printer's own command: the paper moves after the record is printed.
    Machine,
}

#[derive(Clone, Copy)]
pub(super) struct Control {
    pub carriage: Carriage,
    /// Whether the byte comes before the record, and not in place of its first one.
    pub is_added: bool,
}

/// One byte moves the paper by at most this many lines.
const MOST_LINES: i64 = 3;
const PRINT_COMMAND: u8 = 0x01;
/// Turns a command that prints and then moves into one that only moves.
const IMMEDIATE: u8 = 0x02;

impl Carriage {
    fn code(self, motion: Motion) -> u8 {
        match (self, motion) {
            (Self::Asa, Motion::Lines(count)) => charset::stored(b"+ 0-"[count as usize]),
            (Self::Asa, Motion::Channel(number)) => charset::stored(b"123456789ABC"[usize::from(number) - 1]),
            (Self::Machine, Motion::Lines(count)) => PRINT_COMMAND | (count as u8) << 3,
            (Self::Machine, Motion::Channel(number)) => PRINT_COMMAND | 0x80 | number << 3,
        }
    }
}

pub(super) struct Printer {
    records: Box<dyn Store>,
    control: Control,
    /// The record with its control byte.
    image: Vec<u8>,
    linage: Option<Linage>,
    line: i64,
    has_top: bool,
}

impl Printer {
    pub fn new(records: Box<dyn Store>, control: Control, linage: Option<Linage>) -> Attempt<Self> {
        let linage = linage.map(Linage::checked).transpose()?;
        Ok(Self { records, control, image: Vec::new(), linage, line: 1, has_top: false })
    }

    fn put(&mut self, code: u8, record: Outgoing<'_>, is_blank: bool) -> Attempt {
        let added = usize::from(self.control.is_added);
        self.image.clear();
        self.image.resize(added + record.area.len(), SPACE);
        if !is_blank {
            self.image[added..].copy_from_slice(record.area);
        }
        self.image[0] = code;
        self.records.write(Locator::InSequence, Outgoing { area: &self.image, length: added + record.length }).map(drop)
    }

    /// Moves the paper with a blank record.
    fn skip(&mut self, motion: Motion, like: Outgoing<'_>) -> Attempt {
        let carriage = self.control.carriage;
        self.put(carriage.code(motion) | if carriage == Carriage::Machine { IMMEDIATE } else { 0 }, like, true)
    }

    /// Writes blank records until one byte can say what is left of a motion.
    fn shortened(&mut self, mut motion: Motion, like: Outgoing<'_>) -> Attempt<Motion> {
        while let Motion::Lines(count) = motion
            && count > MOST_LINES
        {
            self.skip(Motion::Lines(MOST_LINES), like)?;
            motion = Motion::Lines(count - MOST_LINES);
        }
        Ok(motion)
    }

    fn feed(&mut self, motion: Motion, like: Outgoing<'_>) -> Attempt {
        match self.shortened(motion, like)? {
            Motion::Lines(0) => Ok(()),
            rest => self.skip(rest, like),
        }
    }

    /// The motion of an advance, and whether `END-OF-PAGE` then holds. With `LINAGE`, a new page is so many lines.
    fn follow(&mut self, advance: Advance, next: Option<Linage>) -> Attempt<(Motion, bool)> {
        let Some(page) = self.linage else { return Ok((advance.0, false)) };
        if let Motion::Lines(count) = advance.0
            && count <= page.body - self.line
        {
            self.line += count;
            return Ok((advance.0, page.footing.is_some_and(|footing| self.line >= footing)));
        }
        let next = next.unwrap_or(page).checked()?;
        let count = page.body - self.line + page.bottom + next.top + 1;
        (self.linage, self.line) = (Some(next), 1);
        Ok((Motion::Lines(count), matches!(advance.0, Motion::Lines(_))))
    }
}

impl Store for Printer {
    fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        let added = usize::from(self.control.is_added);
        self.image.resize(added + area.len(), SPACE);
        let found = self.records.read(direction, &mut self.image)?;
        deliver(&self.image[added..found.length.clamp(added, self.image.len())], area);
        Ok(Found { length: found.length.saturating_sub(added), ..found })
    }

    fn write(&mut self, _: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        self.print(record, Spacing::After(lines(1)), None).map(|_| Code::Success)
    }

    fn print(&mut self, record: Outgoing<'_>, spacing: Spacing, linage: Option<Linage>) -> Attempt<bool> {
        if let Some(page) = self.linage.filter(|_| !std::mem::replace(&mut self.has_top, true)) {
            self.feed(Motion::Lines(page.top), record)?;
        }
        let (Spacing::Before(advance) | Spacing::After(advance)) = spacing;
        let (motion, end_of_page) = self.follow(advance, linage)?;
        let carriage = self.control.carriage;
        match (carriage, spacing, motion) {
            (Carriage::Asa, Spacing::After(_), _) => {
                let rest = self.shortened(motion, record)?;
                self.put(carriage.code(rest), record, false)?;
            }
            (Carriage::Machine, Spacing::After(_), _) => {
                self.feed(motion, record)?;
                self.put(PRINT_COMMAND, record, false)?;
            }
            (Carriage::Machine, Spacing::Before(_), Motion::Channel(_) | Motion::Lines(..=MOST_LINES)) => {
                self.put(carriage.code(motion), record, false)?;
            }
            (_, Spacing::Before(_), _) => {
                self.put(carriage.code(Motion::Lines(0)), record, false)?;
                self.feed(motion, record)?;
            }
        }
        Ok(end_of_page)
    }

    fn counter(&self) -> i64 {
        self.line
    }

    fn flush(&mut self) -> Attempt {
        self.records.flush()
    }

    fn close(self: Box<Self>) -> Attempt {
        self.records.close()
    }
}
