//! Input as on a teletype: the value is just the characters that were typed, from left to right.

use super::device::{self, Point};
use super::field::{Field, Origin};
use super::glyph::{self, Glyph, SPACE};
use super::layout::{self, Layout};
use super::terminal::{self, Terminal};
use super::{STATUS, code, lines};
use crate::data::assign::assign;
use crate::data::operand::{Datum, Slot};
use crate::run::unit;
use crate::{Literal, Target};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use std::io;

/// The widest field that is read.
const MAX_WIDTH: usize = 80;

/// The ASCII code of a key that types no character.
fn control_code(key: KeyEvent) -> Option<u8> {
    match key.code {
        KeyCode::Enter => Some(b'\r'),
        KeyCode::Tab => Some(b'\t'),
        KeyCode::Backspace => Some(0x08),
        KeyCode::Esc => Some(0x1b),
        KeyCode::Delete => Some(0x7f),
        KeyCode::Char(letter @ 'a'..='z') if key.modifiers == KeyModifiers::CONTROL => Some(letter as u8 & 0x1f),
        _ => None,
    }
}

/// The character of the next key. One that has none gives a zero byte.
#[track_caller]
pub(super) fn one_key() -> Vec<u8> {
    device::act(|device| {
        let Some(terminal) = device.keyboard() else { return lines::read() };
        crate::files::flush_all();
        Ok(match terminal.key(None)? {
            Some(key) if let Some(typed) = terminal::character(key) => typed.to_string().into_bytes(),
            key => vec![key.and_then(control_code).unwrap_or(0)],
        })
    })
}

impl Field {
    /// `ACCEPT` of the characters that are typed, up to Enter.
    ///
    /// Unlike [`accept`](Self::accept), it leaves the screen as it is until a key is pressed, and takes any character
    /// for any item. Backspace takes a character back, and Tab all of them. The field is at most 80 wide.
    #[track_caller]
    pub fn read(self, item: &mut impl Target) {
        let slot = item.slot();
        let layout = Layout::of(&slot);
        let width = self.size.unwrap_or(layout.size).min(MAX_WIDTH);
        let (start, typed, mut status) = device::act(|device| {
            let Some(terminal) = device.keyboard() else {
                return lines::read().map(|line| (None, line[..line.len().min(width)].to_vec(), code::ENTER));
            };
            crate::files::flush_all();
            let start = terminal.locate(self.origin);
            self.type_in(terminal, start, width).map(|(typed, status)| (Some(start), typed, status))
        });
        let is_well_formed = typed.iter().all(|byte| byte.is_ascii_digit() || b"+-., ".contains(byte));
        if self.input.converts && layout.is_numeric() && !is_well_formed && status == code::ENTER {
            status = code::CONVERSION_ERROR;
        }
        self.store(slot, layout, &typed);
        if let Some(start) = start.filter(|_| self.input.echoes) {
            let mut stored = layout::characters(layout::contents(&item.slot()));
            stored.splice(..0, std::iter::repeat_n(b' ', width.saturating_sub(stored.len())));
            Self { origin: Origin::At(start), ..self }.put(&stored[..width]);
        }
        STATUS.set(if self.input.takes_exceptions { status } else { code::ENTER })
    }

    fn store(self, slot: Slot<'_>, layout: Layout, typed: &[u8]) {
        match layout.format() {
            _ if self.input.converts && layout.is_numeric() => assign(slot, Datum::Literal(layout::convert(typed))),
            Some(format) => {
                let point = unit::point_and_comma().0;
                let digits: Vec<u8> = typed.iter().copied().filter(|&byte| byte != point).collect();
                assign(slot, Datum::Literal(Literal::new(layout::convert(&digits).units, format.scale.into())));
            }
            None => assign(slot, Datum::Text(typed)),
        }
    }

    fn type_in(self, terminal: &mut Terminal, start: Point, width: usize) -> io::Result<(Vec<u8>, u16)> {
        let empty = self.input.prompt.map_or(SPACE, Glyph::Char);
        let (mut typed, mut drawn) = (Vec::new(), if self.input.prompt.is_some() { width } else { 0 });
        let status = loop {
            let mut shown = if self.input.is_hidden { vec![SPACE; typed.len()] } else { typed.clone() };
            drawn = drawn.max(typed.len());
            shown.resize(drawn, empty);
            terminal.write(start, self.style, &shown);
            terminal.move_to(terminal.after(start, typed.len()));
            if self.input.is_auto && glyph::encode(&typed).len() >= width {
                break code::ENTER;
            }
            let Some(key) = terminal.key(None)? else { continue };
            match (terminal::character(key), control_code(key)) {
                (Some(character), _) if glyph::encode(&typed).len() + character.len_utf8() <= width => {
                    typed.push(Glyph::Char(character));
                }
                (_, Some(b'\r')) => break code::ENTER,
                (_, Some(b'\t')) => typed.clear(),
                (_, Some(0x08)) => drop(typed.pop()),
                (_, Some(control)) if self.input.takes_exceptions => break control.into(),
                _ => {}
            }
        };
        // The next field starts after all of this one, however little was typed.
        terminal.move_to(Point { column: start.column + width as i64, ..start });
        terminal.is_unseen = false;
        terminal.flush().map(|()| (glyph::encode(&typed), status))
    }
}
