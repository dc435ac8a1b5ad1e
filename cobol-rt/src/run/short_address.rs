//! Addresses in four bytes.
//!
//! An area is given a stretch of short addresses when a pointer to it is first stored. They stay below 10^9, so a
//! program can do arithmetic on a pointer that it has redefined as `S9(9) COMP`.

use super::fault::fault;
use super::shared::Address;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

/// Lower addresses stand for themselves, and lead to no storage.
const FIRST: u32 = 1 << 16;
const LIMIT: u32 = 1_000_000_000;
/// How far past the end of its area a pointer may be.
const SLACK: u32 = 1 << 12;

#[derive(Default)]
struct Stretches {
    /// The address of the area, and the stretch's length, by its start.
    by_start: BTreeMap<u32, (i64, u32)>,
    by_area: HashMap<i64, (u32, u32)>,
}

thread_local!(static STRETCHES: RefCell<Stretches> = RefCell::default());

impl Stretches {
    fn add(&mut self, area: i64, length: u32) -> u32 {
        let mut start = self.by_start.last_key_value().map_or(FIRST, |(start, (_, length))| start + length);
        if start.saturating_add(length) > LIMIT {
            start = self.reclaim(length);
        }
        self.by_start.insert(start, (area, length));
        self.by_area.insert(area, (start, length));
        start
    }

    /// Forgets the areas that are gone, and finds the first gap that is long enough.
    fn reclaim(&mut self, wanted: u32) -> u32 {
        self.by_start.retain(|_, (area, _)| Address::at(*area).resolve().is_some());
        self.by_area.retain(|area, _| Address::at(*area).resolve().is_some());
        let mut free = FIRST;
        for (&start, &(_, length)) in self.by_start.iter().chain([(&LIMIT, &(0, 0))]) {
            if start - free >= wanted {
                return free;
            }
            free = start + length;
        }
        fault(format_args!("the storage that pointers reach does not fit in four-byte addresses"))
    }
}

pub(crate) fn narrow(address: i64) -> u32 {
    let (area, offset) = (address >> 32 << 32, address as u32);
    if area == 0 {
        return offset;
    }
    STRETCHES.with_borrow_mut(|stretches| match stretches.by_area.get(&area) {
        Some(&(start, length)) if offset < length => start + offset,
        _ => {
            let size = Address::at(area).resolve().map_or(0, |(area, _)| area.size.get() as u32);
            stretches.add(area, size.max(offset).saturating_add(SLACK)) + offset
        }
    })
}

pub(crate) fn widen(short: u32) -> i64 {
    STRETCHES.with_borrow(|stretches| match stretches.by_start.range(..=short).next_back() {
        Some((start, &(area, length))) if short - start < length => area + i64::from(short - start),
        _ => short.into(),
    })
}
