//! The keys that move among input fields and edit them.

use super::code;
use super::device::{self, Point};
use super::entry::Entry;
use super::field::Input;
use super::lines;
use super::terminal::{self, Terminal};
use crate::run::environment;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use std::cell::Cell;
use std::io;
use std::time::{Duration, Instant};

thread_local! {
    /// Whether typing inserts, once the Insert key has been pressed.
    static INSERTS: Cell<Option<bool>> = const { Cell::new(None) };
}

fn inserts() -> bool {
    INSERTS.get().unwrap_or_else(|| environment::is_set("COB_INSERT_MODE"))
}

fn deadline(input: Input) -> Option<Instant> {
    let scale = environment::text_variable("COB_TIMEOUT_SCALE").and_then(|scale| scale.parse().ok());
    let unit = [1000, 100, 10, 1].get(scale.unwrap_or(0_usize)).copied().unwrap_or(1000);
    let time = u64::try_from(input.timeout?).ok().filter(|&time| time > 0)?;
    Instant::now().checked_add(Duration::from_millis(time.saturating_mul(unit)))
}

/// The status with which a key ends input. A form uses some keys to move among its fields instead.
fn ending(key: KeyEvent, is_form: bool) -> Option<u16> {
    let has = |modifier, step: u16| if key.modifiers.contains(modifier) { step } else { 0 };
    let paging = environment::is_set("COB_SCREEN_EXCEPTIONS");
    Some(match key.code {
        KeyCode::Enter => code::ENTER,
        KeyCode::F(number) => {
            let shift = has(KeyModifiers::SHIFT, 12) + has(KeyModifiers::CONTROL, 24) + has(KeyModifiers::ALT, 48);
            code::FUNCTION_KEYS + Some(u16::from(number) + shift).filter(|&number| number <= 64)?
        }
        KeyCode::PageUp if paging => code::PAGE_UP,
        KeyCode::PageDown if paging => code::PAGE_DOWN,
        KeyCode::PrintScreen if paging => code::PRINT,
        KeyCode::Esc if paging && environment::is_set("COB_SCREEN_ESC") => code::ESCAPE,
        KeyCode::Up if paging && !is_form => code::UP,
        KeyCode::Down if paging && !is_form => code::DOWN,
        KeyCode::Tab if !is_form => code::TAB,
        KeyCode::BackTab if !is_form => code::BACK_TAB,
        _ => return None,
    })
}

/// Lets the user fill the entries in, and gives the status that it ended with.
#[track_caller]
pub(super) fn fill_in(entries: &mut [Entry], input: Input, is_form: bool) -> u16 {
    device::act(|device| {
        let Some(terminal) = device.keyboard() else {
            for entry in entries {
                entry.take_line(&lines::read()?);
            }
            return Ok(code::ENTER);
        };
        crate::files::flush_all();
        Editor { terminal, entries, current: 0, is_form }.run(input)
    })
}

/// `ACCEPT OMITTED`: waits for a key that ends input, or with `AUTO` for any character.
pub(super) fn wait(terminal: &mut Terminal, input: Input) -> io::Result<u16> {
    crate::files::flush_all();
    let deadline = deadline(input);
    while let Some(key) = terminal.key(deadline)? {
        let is_typed = input.is_auto && terminal::character(key).is_some();
        if let Some(code) = ending(key, false).or(is_typed.then_some(code::ENTER)) {
            return Ok(code);
        }
    }
    Ok(code::TIMEOUT)
}

struct Editor<'a> {
    terminal: &'a mut Terminal,
    /// There is at least one.
    entries: &'a mut [Entry],
    current: usize,
    is_form: bool,
}

impl Editor<'_> {
    fn run(mut self, input: Input) -> io::Result<u16> {
        (0..self.entries.len()).for_each(|entry| self.draw(entry));
        self.start_at(input.cursor);
        let deadline = deadline(input);
        let code = loop {
            self.draw(self.current);
            let Some(key) = self.terminal.key(deadline)? else { break code::TIMEOUT };
            match ending(key, self.is_form).or_else(|| self.press(key)) {
                Some(code::ENTER) if !self.is_complete() => self.terminal.bell(),
                Some(code) => break code,
                None => {}
            }
        };
        self.entries[self.current].settle();
        self.draw(self.current);
        self.terminal.is_unseen = false;
        self.terminal.flush().map(|()| code)
    }

    fn start_at(&mut self, cursor: Option<Point>) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            if let Some(at) = (0..entry.width()).find(|&at| Some(self.terminal.after(entry.start, at)) == cursor) {
                (self.current, entry.at) = (index, at);
            }
        }
    }

    fn draw(&mut self, index: usize) {
        let entry = &self.entries[index];
        self.terminal.write(entry.start, entry.field.style, &entry.shown());
        self.terminal.move_to(self.terminal.after(entry.start, entry.place()));
    }

    fn go_to(&mut self, index: usize) {
        self.entries[self.current].settle();
        self.draw(self.current);
        self.current = index % self.entries.len();
        self.entries[self.current].at = 0;
    }

    /// Whether every field is complete. If one is not, the cursor goes to it.
    fn is_complete(&mut self) -> bool {
        self.entries[self.current].settle();
        let wanting = self.entries.iter().position(|entry| !entry.is_complete());
        wanting.inspect(|&index| self.go_to(index)).is_none()
    }

    /// Carries out a key. It gives a status if that fills the last field and `AUTO` ends the input.
    fn press(&mut self, key: KeyEvent) -> Option<u16> {
        let (next, last) = (self.current + 1, self.entries.len() - 1);
        let entry = &mut self.entries[self.current];
        let is_control = key.modifiers == KeyModifiers::CONTROL;
        match key.code {
            _ if let Some(typed) = terminal::character(key) => {
                if !entry.type_character(typed, inserts()) {
                    self.terminal.bell();
                } else if entry.field.input.is_auto && entry.at == entry.width() {
                    if self.current == last {
                        return Some(code::ENTER);
                    }
                    self.go_to(next);
                }
            }
            KeyCode::Tab | KeyCode::Down if self.is_form => self.go_to(next),
            KeyCode::BackTab | KeyCode::Up if self.is_form => self.go_to(self.current + last),
            KeyCode::Home if self.is_form => self.go_to(0),
            KeyCode::End if self.is_form => self.go_to(last),
            KeyCode::Home => entry.at = 0,
            KeyCode::End => entry.at = entry.used(),
            KeyCode::Left => entry.at = entry.place().saturating_sub(1),
            KeyCode::Right => entry.at = (entry.at + 1).min(entry.width() - 1),
            KeyCode::Backspace if entry.at > 0 => {
                entry.at -= 1;
                entry.delete(entry.at);
            }
            KeyCode::Delete => entry.delete(entry.place()),
            KeyCode::Insert => INSERTS.set(Some(!inserts())),
            KeyCode::Char('k') if is_control => entry.clear_from(entry.place()),
            KeyCode::Char('u') if is_control => {
                entry.at = 0;
                entry.clear_from(0);
            }
            _ => {}
        }
        None
    }
}
