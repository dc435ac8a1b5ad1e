//! Drawing on a terminal, and reading its keys.

use super::device::{HOME, Point};
use super::field::Origin;
use super::glyph::{self, Glyph};
use super::tty;
use crate::run::environment;
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::style::{Attribute, Attributes, SetAttribute, SetAttributes};
use crossterm::terminal::{Clear, ClearType};
use crossterm::{Command, cursor};
use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::time::Instant;

const TAB_WIDTH: i64 = 8;

thread_local! {
    /// The foreground and background of a field that has none of its own.
    pub(super) static COLORS: Cell<(Option<u8>, Option<u8>)> = const { Cell::new((None, None)) };
}

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub foreground: Option<u8>,
    pub background: Option<u8>,
    pub attributes: Attributes,
}

impl Style {
    pub fn set_intensity(&mut self, intensity: Attribute) {
        self.attributes.unset(Attribute::Bold);
        self.attributes.unset(Attribute::Dim);
        self.attributes.set(intensity);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Erase {
    Screen,
    Line,
    RestOfLine,
    RestOfScreen,
}

pub(super) struct Terminal {
    /// It may be one place past the right edge.
    pub cursor: Point,
    pub has_keyboard: bool,
    size: Point,
    is_separate: bool,
    /// The lowest line that has been written on since the screen was blank, or 0.
    last_line: i64,
    /// Whether anything was drawn after the last key was read.
    pub is_unseen: bool,
    pending: String,
}

impl Terminal {
    pub fn open(keeps_screen: bool) -> io::Result<Self> {
        let (has_keyboard, is_separate) = (io::stdin().is_terminal(), !keeps_screen && io::stdin().is_terminal());
        tty::enter(is_separate, has_keyboard)?;
        let (cursor, size, pending) = (HOME, tty::size(), String::new());
        Ok(Self { cursor, has_keyboard, size, is_separate, last_line: 0, is_unseen: false, pending })
    }

    fn queue(&mut self, command: impl Command) {
        // Writing to a string cannot fail.
        let _ = command.write_ansi(&mut self.pending);
    }

    pub fn flush(&mut self) -> io::Result<()> {
        tty::write(std::mem::take(&mut self.pending).as_bytes(), self.last_line)
    }

    pub fn bell(&mut self) {
        let is_silent = environment::text_variable("COB_BELL").is_some_and(|how| how.eq_ignore_ascii_case("false"));
        self.pending.extend((!is_silent).then_some('\x07'));
    }

    pub fn move_to(&mut self, point: Point) {
        self.cursor = point;
        let (line, column) = (point.line.min(self.size.line), point.column.min(self.size.column));
        self.queue(cursor::MoveTo(column as u16 - 1, line as u16 - 1));
    }

    /// The place that lies `count` characters after `start`.
    pub fn after(&self, start: Point, count: usize) -> Point {
        let offset = start.column - 1 + count as i64;
        Point { line: start.line + offset / self.size.column, column: offset % self.size.column + 1 }
    }

    /// The line below the cursor. At the bottom, the screen scrolls to make one.
    fn line_below(&mut self) -> i64 {
        if self.cursor.line < self.size.line {
            return self.cursor.line + 1;
        }
        self.move_to(Point { line: self.size.line, column: 1 });
        self.pending.push('\n');
        self.size.line
    }

    /// The place of a field. One that is past an edge is moved to that edge.
    pub fn locate(&mut self, origin: Origin) -> Point {
        self.size = tty::size();
        let is_blank = self.last_line == 0 && self.cursor == HOME;
        let (line, column) = match origin {
            Origin::Home => return HOME,
            Origin::Cursor | Origin::At(Point { line: 0, column: 0 }) if self.cursor.column > self.size.column => {
                (self.line_below(), 1)
            }
            Origin::Cursor | Origin::At(Point { line: 0, column: 0 }) => (self.cursor.line, self.cursor.column),
            Origin::At(Point { line: 0, column }) => (if is_blank { 1 } else { self.line_below() }, column),
            Origin::At(Point { line, column: 0 }) => (line, self.cursor.column),
            Origin::At(Point { line, column }) => (line, column),
        };
        Point { line: line.min(self.size.line), column: column.min(self.size.column) }
    }

    fn set_style(&mut self, style: Style) {
        let (foreground, background) = COLORS.get();
        // Colours are sent in their oldest form, which every terminal knows. COBOL swaps its red and blue bits.
        for (color, base) in [(style.foreground.or(foreground), 30), (style.background.or(background), 40)] {
            if let Some(color) = color {
                let code = base + [0, 4, 2, 6, 1, 5, 3, 7][usize::from(color % 8)] + color / 8 * 60;
                self.pending.push_str(&format!("\x1b[{code}m"));
            }
        }
        self.queue(SetAttributes(style.attributes));
    }

    /// Draws text, which runs on at the start of the next line and is cut at the bottom of the screen.
    pub fn write(&mut self, start: Point, style: Style, text: &[Glyph]) {
        self.move_to(start);
        self.set_style(style);
        for glyph in text {
            if self.cursor.column > self.size.column {
                if self.cursor.line >= self.size.line {
                    break;
                }
                self.move_to(Point { line: self.cursor.line + 1, column: 1 });
            }
            self.pending.push(glyph.shown());
            self.cursor.column += 1;
        }
        self.queue(SetAttribute(Attribute::Reset));
        self.last_line = self.last_line.max(self.cursor.line);
        self.is_unseen = true;
    }

    /// Draws text at the cursor as a printer would, with line ends, tabs and scrolling.
    pub fn print(&mut self, text: &[u8]) {
        for glyph in glyph::decode(text) {
            if glyph == Glyph::Char('\n') || self.cursor.column > self.size.column {
                let line = self.line_below();
                self.move_to(Point { line, column: 1 });
            }
            let count = match glyph {
                Glyph::Char('\n') => continue,
                Glyph::Char('\t') => TAB_WIDTH - (self.cursor.column - 1) % TAB_WIDTH,
                _ => 1,
            };
            self.write(self.cursor, Style::default(), &vec![glyph; count as usize]);
        }
    }

    /// Clears part of the screen to the colours of `style`, and gives the place of `origin`.
    pub fn erase(&mut self, origin: Origin, style: Style, part: Erase) -> Point {
        if part == Erase::Screen {
            (self.cursor, self.last_line) = (HOME, 0);
        }
        let point = self.locate(origin);
        self.move_to(point);
        self.set_style(Style { attributes: Attributes::none(), ..style });
        self.queue(Clear(match part {
            Erase::Screen => ClearType::All,
            Erase::Line => ClearType::CurrentLine,
            Erase::RestOfLine => ClearType::UntilNewLine,
            Erase::RestOfScreen => ClearType::FromCursorDown,
        }));
        self.queue(SetAttribute(Attribute::Reset));
        point
    }

    /// The next key, or nothing if `deadline` comes first.
    pub fn key(&mut self, deadline: Option<Instant>) -> io::Result<Option<KeyEvent>> {
        self.flush()?;
        self.is_unseen = false;
        loop {
            if let Some(deadline) = deadline
                && !event::poll(deadline.saturating_duration_since(Instant::now()))?
            {
                return Ok(None);
            }
            let Event::Key(key @ KeyEvent { kind: KeyEventKind::Press | KeyEventKind::Repeat, .. }) = event::read()?
            else {
                continue;
            };
            return Ok(Some(match (key.code, key.modifiers) {
                // A line that was typed before the screen opened ends in a line feed.
                (KeyCode::Char('j'), KeyModifiers::CONTROL) => KeyCode::Enter.into(),
                (KeyCode::Char('h'), KeyModifiers::CONTROL) => KeyCode::Backspace.into(),
                // Only where the terminal sends no signal for it.
                (KeyCode::Char('c'), KeyModifiers::CONTROL) => return Err(io::ErrorKind::Interrupted.into()),
                _ => key,
            }));
        }
    }

    /// Waits for a key, if closing the screen would take away something that the user has not seen.
    pub fn linger(&mut self, message: &[u8]) -> io::Result<()> {
        if !self.is_separate || !self.is_unseen {
            return Ok(());
        }
        if !message.is_empty() {
            let line = if self.cursor.column > 1 { self.line_below() } else { self.cursor.line };
            self.write(Point { line, column: 1 }, Style::default(), &glyph::decode(message));
        }
        self.key(None).map(drop)
    }
}

impl Drop for Terminal {
    /// This serves code that is called without `run`.
    fn drop(&mut self) {
        tty::restore();
    }
}

/// The character that a key types, if it types one.
pub(super) fn character(key: KeyEvent) -> Option<char> {
    // Windows reports AltGr as Control and Alt together.
    let is_command = key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT);
    key.code.as_char().filter(|character| !is_command && !character.is_control())
}
