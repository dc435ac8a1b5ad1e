//! Random records, and the places in them.

use crate::differential::{one_in, pick};
use fastrand::Rng;
use std::fmt::Write;

/// The number of elements of every table. The item `SLOT` stays within it.
const ELEMENTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// A group too.
    Text,
    /// Zoned or packed, so its bytes may be no number.
    Decimal,
    Binary,
}

#[derive(Clone)]
pub struct Place {
    pub text: String,
    /// From the start of the record, at the greatest subscript.
    pub offset: usize,
    pub size: usize,
    pub class: Class,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Life {
    /// Its address stays good to the end of the run.
    Lasting,
    Passing,
    /// The parameter at this position.
    Argument(usize),
}

#[derive(Clone)]
pub struct Record {
    pub name: String,
    pub size: usize,
    pub life: Life,
    pub entries: String,
    places: Vec<Place>,
}

pub fn letters(random: &mut Rng, count: usize) -> String {
    (0..count).map(|_| random.alphanumeric()).collect()
}

/// The clauses, the size and the class of an item of at most `room` bytes, and a value for it.
fn elementary(random: &mut Rng, room: usize) -> (String, usize, Class, String) {
    let size = random.usize(1..=room.min(5));
    let digit = random.u8(..10).to_string();
    match random.u8(..8) {
        0 | 1 => (format!("PIC 9({size})"), size, Class::Decimal, digit),
        2 => (format!("PIC S9({size})"), size, Class::Decimal, format!("-{}", random.u8(1..10))),
        3 => (format!("PIC S9({}) COMP-3", size * 2 - 1), size, Class::Decimal, digit),
        4 if room >= 2 => (pick(random, &["PIC S9(4) COMP-5", "BINARY-SHORT"]).to_string(), 2, Class::Binary, digit),
        _ => (format!("PIC X({size})"), size, Class::Text, format!("\"{}\"", letters(random, size))),
    }
}

impl Record {
    /// `clause` is for its level-01 entry.
    pub fn new(random: &mut Rng, name: &str, size: usize, life: Life, clause: &str, has_values: bool) -> Self {
        let whole = Place { text: name.to_owned(), offset: 0, size, class: Class::Text };
        let mut record = Self { name: name.to_owned(), size, life, entries: String::new(), places: vec![whole] };
        if one_in(random, 4) {
            let value = if has_values { format!(" VALUE \"{}\"", letters(random, size)) } else { String::new() };
            record.entries = format!("01 {name} PIC X({size}){clause}{value}.\n");
        } else {
            record.entries = format!("01 {name}{clause}.\n");
            record.fill(random, 5, 0..size, has_values);
        }
        record
    }

    fn fill(&mut self, random: &mut Rng, level: usize, bytes: std::ops::Range<usize>, has_values: bool) {
        let mut offset = bytes.start;
        while offset < bytes.end {
            let (name, room) = (format!("{}-{}", self.name, self.places.len()), bytes.end - offset);
            let is_table = room >= ELEMENTS && one_in(random, 4);
            let (clauses, size, class, value) = elementary(random, if is_table { room / ELEMENTS } else { room });
            let value = if has_values { format!(" VALUE {value}") } else { String::new() };
            if is_table {
                writeln!(self.entries, "{level:02} {name} {clauses} OCCURS {ELEMENTS}{value}.").unwrap();
                for (subscript, before) in [("1", 0), ("2", 1), ("SLOT", ELEMENTS - 1)] {
                    self.places.push(Place {
                        text: format!("{name} ({subscript})"),
                        offset: offset + before * size,
                        size,
                        class,
                    });
                }
                offset += size * ELEMENTS;
                continue;
            }
            if level < 15 && one_in(random, 5) {
                writeln!(self.entries, "{level:02} {name}.").unwrap();
                self.places.push(Place { text: name.clone(), offset, size, class: Class::Text });
                self.fill(random, level + 5, offset..offset + size, has_values);
            } else {
                writeln!(self.entries, "{level:02} {name} {clauses}{value}.").unwrap();
                self.places.push(Place { text: name.clone(), offset, size, class });
            }
            if level < 15 && one_in(random, 6) {
                writeln!(self.entries, "{level:02} {name}-AGAIN REDEFINES {name}.").unwrap();
                self.places.push(Place { text: format!("{name}-AGAIN"), offset, size, class: Class::Text });
                self.fill(random, level + 5, offset..offset + size, false);
            }
            offset += size;
        }
    }

    pub fn whole(&self) -> Place {
        self.places[0].clone()
    }

    /// The record, an item, an element or a slice.
    pub fn place(&self, random: &mut Rng) -> Place {
        let slice = |start: String, offset, size| Place {
            text: format!("{} ({start}:{size})", self.name),
            offset,
            size,
            class: Class::Text,
        };
        match random.u8(..10) {
            0 | 1 => self.whole(),
            2 if self.size >= ELEMENTS => {
                slice("SLOT".to_owned(), ELEMENTS - 1, random.usize(1..=self.size + 1 - ELEMENTS))
            }
            3 => {
                let offset = random.usize(..self.size);
                slice((offset + 1).to_string(), offset, random.usize(1..=self.size - offset))
            }
            _ => self.places[random.usize(..self.places.len())].clone(),
        }
    }
}
