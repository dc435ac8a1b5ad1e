//! One input field while it is being filled in.

use super::device::Point;
use super::field::Field;
use super::glyph::{self, Glyph, SPACE};
use super::layout::{self, Layout};
use crate::Numeric;
use crate::data::assign;
use crate::run::unit;

pub(super) struct Entry {
    pub field: Field,
    pub start: Point,
    pub layout: Layout,
    /// The field's characters as its picture has them, as of when the cursor last left it.
    pub value: Vec<u8>,
    /// Whether the user has given it a value.
    pub is_changed: bool,
    /// The index of the cursor. It is `width()` after the last place has been typed.
    pub at: usize,
    places: Vec<Glyph>,
    is_dirty: bool,
    /// How far typed text reaches. A space before that is part of it, and no empty place.
    typed: usize,
}

impl Entry {
    /// An entry that starts with `value`, or else blank.
    pub fn new(field: Field, start: Point, layout: Layout, value: Option<Vec<u8>>) -> Self {
        let mut places = value.as_deref().map(glyph::decode).unwrap_or_default();
        places.resize(field.size.unwrap_or(layout.size).min(layout.size).max(1), SPACE);
        let value = value.unwrap_or_else(|| layout.empty());
        Self { field, start, layout, value, is_changed: false, at: 0, places, is_dirty: false, typed: 0 }
    }

    pub fn width(&self) -> usize {
        self.places.len()
    }

    /// The place that the cursor is shown on.
    pub fn place(&self) -> usize {
        self.at.min(self.width() - 1)
    }

    pub fn used(&self) -> usize {
        glyph::trimmed(&self.places).len()
    }

    pub fn shown(&self) -> Vec<Glyph> {
        let input = self.field.input;
        let empty = input.prompt.or(self.layout.format().map(|_| '0')).map_or(SPACE, Glyph::Char);
        let show = |(at, &glyph): (usize, &Glyph)| match glyph {
            _ if input.is_hidden => SPACE,
            _ if glyph.is_blank() && at >= self.typed => empty,
            _ if input.is_secure => Glyph::Char('*'),
            _ => glyph,
        };
        self.places.iter().enumerate().map(show).collect()
    }

    /// Puts what was typed into the form of the picture.
    pub fn settle(&mut self) {
        if std::mem::take(&mut self.is_dirty) {
            self.value = self.layout.overtyped(&glyph::encode(&self.places));
            let width = self.width();
            self.places = glyph::decode(&self.value);
            self.places.resize(width, SPACE);
        }
    }

    /// Whether `REQUIRED` and `FULL` are met.
    pub fn is_complete(&self) -> bool {
        let input = self.field.input;
        let is_empty = if self.layout.is_numeric() {
            assign::value(self.layout.datum(&self.value)).compare(0.value()).is_eq()
        } else {
            self.used() == 0
        };
        let is_filled = self.layout.is_numeric() || (!self.places[0].is_blank() && self.used() == self.width());
        if is_empty { !input.is_required } else { is_filled || !input.is_full }
    }

    fn replace(&mut self, places: Vec<Glyph>) -> bool {
        let fits = glyph::encode(glyph::trimmed(&places)).len() <= self.layout.size;
        if fits {
            (self.places, self.is_dirty, self.is_changed) = (places, true, true);
        }
        fits
    }

    /// A letter in the case that `UPPER` or `LOWER` asks for.
    fn cased(&self, glyph: Glyph) -> Glyph {
        let Glyph::Char(typed) = glyph else { return glyph };
        let cased: String = match (self.field.input.is_upper, self.field.input.is_lower) {
            (true, _) => typed.to_uppercase().collect(),
            (_, true) => typed.to_lowercase().collect(),
            _ => return glyph,
        };
        Glyph::Char(cased.parse().unwrap_or(typed))
    }

    /// Types a character, unless the field cannot take it.
    pub fn type_character(&mut self, typed: char, inserts: bool) -> bool {
        if self.layout.is_numeric() {
            return self.type_in_number(typed);
        }
        let (glyph, at, mut places) = (self.cased(Glyph::Char(typed)), self.place(), self.places.clone());
        if !inserts {
            places[at] = glyph;
        } else if places.pop().is_some_and(Glyph::is_blank) {
            places.insert(at, glyph);
        } else {
            return false;
        }
        let fits = self.replace(places);
        if fits {
            self.at = at + 1;
            self.typed = (self.typed + usize::from(inserts)).clamp(at + 1, self.width());
        }
        fits
    }

    fn type_in_number(&mut self, typed: char) -> bool {
        let point = char::from(unit::point_and_comma().0);
        let (mut at, mut places) = (self.place(), self.places.clone());
        match (typed, self.layout.point().filter(|&(whole, _)| whole < places.len())) {
            // The point ends the whole part: what stands before the cursor moves up to it.
            (_, Some((whole, is_shown))) if typed == point && at <= whole => {
                let kept = places[..at].iter().copied().filter(|glyph| !glyph.is_blank());
                let kept = Vec::from_iter(kept);
                places = [vec![SPACE; whole - kept.len()], kept].concat();
                places.extend(is_shown.then_some(Glyph::Char(point)));
                self.at = places.len();
                places.resize(self.width(), SPACE);
                return self.replace(places);
            }
            ('0'..='9', Some((whole, true))) if at == whole && at + 1 < places.len() => {
                places[at] = Glyph::Char(point);
                at += 1;
            }
            ('0'..='9' | ' ', _) => {}
            ('+' | '-', _) if self.layout.is_signed() => places = places.into_iter().map(unsigned).collect(),
            _ => return false,
        }
        places[at] = Glyph::Char(typed);
        self.at = at + 1;
        self.replace(places)
    }

    /// Removes the character at `at`. Text closes up, but the digits of a number keep their places.
    pub fn delete(&mut self, at: usize) {
        let mut places = self.places.clone();
        if !self.layout.is_numeric() {
            places.remove(at);
            places.push(SPACE);
            self.typed -= usize::from(at < self.typed);
        } else if self.layout.point() != Some((at, true)) {
            places[at] = SPACE;
        }
        self.replace(places);
    }

    pub fn clear_from(&mut self, at: usize) {
        let mut places = self.places.clone();
        places[at..].fill(SPACE);
        self.typed = self.typed.min(at);
        self.replace(places);
    }

    /// Takes a line of input. An empty one leaves the field as it was, as Enter alone does.
    pub fn take_line(&mut self, line: &[u8]) {
        if line.is_empty() {
            return;
        }
        self.value = if self.layout.is_numeric() {
            self.layout.converted(line)
        } else {
            let typed = glyph::decode(&line[..line.len().min(self.width())]);
            self.layout.overtyped(&glyph::encode(&Vec::from_iter(typed.into_iter().map(|glyph| self.cased(glyph)))))
        };
        self.is_changed = true;
    }
}

/// A place of a number, with any sign taken out of it.
fn unsigned(glyph: Glyph) -> Glyph {
    match glyph {
        Glyph::Char('+' | '-' | 'C' | 'R' | 'D' | 'B') => SPACE,
        Glyph::Char(overpunched @ 'p'..='y') => Glyph::Char(char::from(layout::plain_digit(overpunched as u8))),
        other => other,
    }
}
