//! Where fields go: a terminal, or plain lines. The first field that is shown decides.

use super::field::Origin;
use super::lines::Lines;
use super::terminal::{Erase, Style, Terminal};
use super::{glyph, tty};
use crate::data::operand::{Datum, Slot};
use crate::data::show;
use crate::run::fault::fault;
use crate::run::{console, environment};
use std::cell::{Cell, RefCell};
use std::io;

const EXIT_MESSAGE: &[u8] = b"end of program, please press a key to exit ";

/// A line and a column, counted from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub line: i64,
    pub column: i64,
}

pub(super) const HOME: Point = Point { line: 1, column: 1 };
pub(super) const USUAL_SIZE: Point = Point { line: 24, column: 80 };

pub(super) enum Device {
    Terminal(Terminal),
    Lines(Lines),
}

thread_local! {
    static DEVICE: RefCell<Option<Device>> = const { RefCell::new(None) };
    pub(super) static KEEPS_SCREEN: Cell<bool> = const { Cell::new(false) };
}

#[track_caller]
fn check<T>(outcome: io::Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => fault(format_args!("cannot use the screen: {error}")),
    }
}

fn open() -> io::Result<Device> {
    if !console::is_terminal() || environment::variable("TERM").is_some_and(|name| name == b"dumb") {
        return Ok(Device::Lines(Lines::default()));
    }
    console::flush()?;
    Terminal::open(KEEPS_SCREEN.get()).map(Device::Terminal)
}

/// Runs `action` on the device, which is opened if need be. A failure is a fault.
#[track_caller]
pub(super) fn act<T>(action: impl FnOnce(&mut Device) -> io::Result<T>) -> T {
    // The fault comes after the borrow has ended, so that the screen can still be closed.
    check(DEVICE.with_borrow_mut(|device| match device {
        Some(device) => action(device),
        None => action(device.insert(open()?)),
    }))
}

#[track_caller]
pub(super) fn with<T>(question: impl FnOnce(&mut Device) -> T) -> T {
    act(|device| Ok(question(device)))
}

pub(super) fn size() -> Point {
    if console::is_terminal() { tty::size() } else { USUAL_SIZE }
}

impl Device {
    pub fn cursor(&self) -> Point {
        match self {
            Self::Terminal(terminal) => terminal.cursor,
            Self::Lines(lines) => lines.cursor,
        }
    }

    /// The terminal, if keys can be read from it.
    pub fn keyboard(&mut self) -> Option<&mut Terminal> {
        match self {
            Self::Terminal(terminal) if terminal.has_keyboard => Some(terminal),
            _ => None,
        }
    }

    pub fn show(&mut self, origin: Origin, style: Style, text: &[u8]) -> io::Result<()> {
        match self {
            Self::Terminal(terminal) => {
                let point = terminal.locate(origin);
                terminal.write(point, style, &glyph::decode(text));
                terminal.flush()
            }
            Self::Lines(lines) => lines.show(origin, text),
        }
    }

    /// Gives the place of `origin`, on a terminal.
    pub fn erase(&mut self, origin: Origin, style: Style, part: Erase) -> io::Result<Option<Point>> {
        match self {
            Self::Terminal(terminal) => {
                let point = terminal.erase(origin, style, part);
                terminal.flush().map(|()| Some(point))
            }
            Self::Lines(lines) if part == Erase::Screen => lines.end_line().map(|()| None),
            Self::Lines(_) => Ok(None),
        }
    }

    pub fn bell(&mut self) -> io::Result<()> {
        let Self::Terminal(terminal) = self else { return Ok(()) };
        terminal.bell();
        terminal.flush()
    }
}

/// Takes a plain `DISPLAY` if the terminal is in use. Otherwise it only makes way for one.
pub(crate) fn display_plain(operands: &[Datum<'_>]) -> io::Result<bool> {
    DEVICE.with_borrow_mut(|device| match device {
        None => Ok(false),
        Some(Device::Lines(lines)) => lines.end_line().map(|()| false),
        Some(Device::Terminal(terminal)) => {
            let mut text = Vec::new();
            operands.iter().for_each(|&operand| show::push(&mut text, operand));
            terminal.print(&text);
            terminal.flush().map(|()| true)
        }
    })
}

/// Takes a plain `ACCEPT` if the terminal is in use, and else gives the item back.
#[track_caller]
pub(crate) fn accept_plain(slot: Slot<'_>) -> Option<Slot<'_>> {
    if DEVICE.with_borrow_mut(|device| device.as_mut().and_then(Device::keyboard).is_none()) {
        return Some(slot);
    }
    super::here().prompt("_").accept_slot(slot);
    check(display_plain(&[Datum::Text(b"\n")]));
    None
}

/// Ends the use of the screen. After a normal end, what the user has not yet seen stays until a key is pressed.
pub(crate) fn close(is_normal: bool) -> io::Result<()> {
    let device = DEVICE.with(|device| device.try_borrow_mut().ok().and_then(|mut device| device.take()));
    let closed = match device {
        Some(Device::Lines(mut lines)) => lines.end_line(),
        Some(Device::Terminal(mut terminal)) => {
            let waits = environment::variable("COB_EXIT_WAIT").is_none() || environment::is_set("COB_EXIT_WAIT");
            let message = environment::variable("COB_EXIT_MSG");
            if is_normal && waits { terminal.linger(message.as_deref().unwrap_or(EXIT_MESSAGE)) } else { Ok(()) }
        }
        None => Ok(()),
    };
    tty::restore();
    closed
}
