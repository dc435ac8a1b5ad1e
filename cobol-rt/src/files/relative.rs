//! Relative files: a row of slots, each a little-endian length of 8 bytes and room for the longest record.

use super::area::deliver;
use super::claim::{self, Device};
use super::description::Description;
use super::durability::Durability;
use super::lock::Claim;
use super::status::{Attempt, Code, Failure};
use super::store::{Direction, Found, Locator, Mode, Outgoing, Relation, Store};
use crate::run::outlet::Hold;
use std::fs::File;
use std::ops::Range;
use std::sync::Arc;
use try_lock::TryLock;

const HEADER: usize = 8;
const BLOCK_SIZE: usize = 4 << 10;
const CACHE_SIZE: usize = 32 << 20;
const LAST_NUMBER: i64 = i32::MAX as i64;

pub(super) fn open(device: Device, mode: Mode, description: &Description) -> Attempt<Box<dyn Store>> {
    let (file, claim) = device.into_disk()?;
    let slot_size = HEADER + description.sizes.max;
    let slots = match claim.common::<TryLock<Slots>>().filter(|slots| slots.hold().slot_size == slot_size) {
        Some(slots) if mode == Mode::Input => slots,
        Some(slots) => {
            *slots.hold() = Slots::new(file, slot_size, mode)?;
            slots
        }
        None => claim.share(TryLock::new(Slots::new(file, slot_size, mode)?)),
    };
    if mode == Mode::Output {
        claim.note_overwrite();
    }
    let last = if mode == Mode::Extend { slots.hold().seek(LAST_NUMBER, Direction::Backward)? } else { None };
    let key_limit = description.key_digits.and_then(|digits| 10_i64.checked_pow(digits)).map(|limit| limit - 1);
    Ok(Box::new(Numbered {
        slots,
        claim,
        highest_key: key_limit.unwrap_or(LAST_NUMBER).min(LAST_NUMBER),
        cursor: Cursor { is_varying: description.sizes.varying, next: 1, previous: 0, current: last.unwrap_or(0) },
    }))
}

/// Neighbouring slots, as they are cached.
#[derive(Default)]
struct Block {
    offset: Option<u64>,
    bytes: Vec<u8>,
    changed: Range<usize>,
}

impl Block {
    fn flush(&mut self, file: &File) -> Attempt {
        if let Some(offset) = self.offset.filter(|_| !self.changed.is_empty()) {
            claim::write_at(file, offset + self.changed.start as u64, &self.bytes[self.changed.clone()])?;
            self.changed = 0..0;
        }
        Ok(())
    }
}

/// The slots of a file, behind a direct-mapped cache.
struct Slots {
    file: File,
    slot_size: usize,
    count: i64,
    /// The last slot, if the file ends within its record.
    cut: Option<i64>,
    blocks: Vec<Block>,
    /// The block that was last changed.
    latest: usize,
    durability: Durability,
}

fn cut_short(number: i64) -> Failure {
    Failure::damaged(format_args!("it ends within record {number}"))
}

impl Slots {
    fn new(file: File, slot_size: usize, mode: Mode) -> Attempt<Self> {
        let durability = Durability::chosen();
        if mode == Mode::Output && file.metadata()?.len() > 0 {
            file.set_len(0)?;
            durability.settle(&file)?;
        }
        let size = file.metadata()?.len();
        let (count, rest) = (size.div_ceil(slot_size as u64) as i64, size % slot_size as u64);
        let mut header = [0; HEADER];
        claim::read_at(&file, size - rest, &mut header)?;
        let is_cut = rest > 0 && rest < u64::from_le_bytes(header).saturating_add(HEADER as u64);
        Ok(Self { file, slot_size, count, cut: is_cut.then_some(count), blocks: Vec::new(), latest: 0, durability })
    }

    /// Which of the blocks holds slot `number`, and the slot's place there.
    fn locate(&mut self, number: i64) -> Attempt<(usize, Range<usize>)> {
        let per_block = BLOCK_SIZE.div_ceil(self.slot_size);
        let size = per_block * self.slot_size;
        let (index, within) = ((number - 1) as usize / per_block, (number - 1) as usize % per_block);
        let line = index % CACHE_SIZE.div_ceil(size);
        if self.blocks.len() <= line {
            self.blocks.resize_with(line + 1, Block::default);
        }
        let (block, offset) = (&mut self.blocks[line], index as u64 * size as u64);
        if block.offset != Some(offset) {
            block.flush(&self.file)?;
            block.offset = None;
            block.bytes.resize(size, 0);
            let is_new = (index * per_block) as i64 >= self.count;
            let length = if is_new { 0 } else { claim::read_at(&self.file, offset, &mut block.bytes)? };
            block.bytes[length..].fill(0);
            block.offset = Some(offset);
        }
        Ok((line, within * self.slot_size..(within + 1) * self.slot_size))
    }

    fn get(&mut self, number: i64) -> Attempt<Option<&[u8]>> {
        if !(1..=self.count).contains(&number) {
            return Ok(None);
        }
        if self.cut == Some(number) {
            return Err(cut_short(number));
        }
        let (line, place) = self.locate(number)?;
        let (header, room) = self.blocks[line].bytes[place].split_at(HEADER);
        match u64::from_le_bytes(bytemuck::pod_read_unaligned(header)) {
            0 => Ok(None),
            length if length <= room.len() as u64 => Ok(Some(&room[..length as usize])),
            _ => Err(Failure::damaged(format_args!("record {number} is longer than its slot"))),
        }
    }

    /// A record that is cut short counts, so that `REWRITE` or `DELETE` can mend the file.
    fn is_used(&mut self, number: i64) -> Attempt<bool> {
        Ok(self.cut == Some(number) || self.get(number)?.is_some())
    }

    /// Writes a slot's length, and `bytes` after it.
    fn put(&mut self, number: i64, length: usize, bytes: &[u8]) -> Attempt {
        // A later slot would fill the lack with zeros, and so hide it.
        if let Some(cut) = self.cut.filter(|&cut| number > cut) {
            return Err(cut_short(cut));
        }
        let (line, place) = self.locate(number)?;
        (self.latest, self.cut) = (line, self.cut.filter(|&cut| cut != number));
        let block = &mut self.blocks[line];
        let (header, room) = block.bytes[place.clone()].split_at_mut(HEADER);
        header.copy_from_slice(&(length as u64).to_le_bytes());
        deliver(bytes, room);
        let changed = if block.changed.is_empty() { &place } else { &block.changed };
        block.changed = changed.start.min(place.start)..changed.end.max(place.end);
        self.count = self.count.max(number);
        Ok(())
    }

    /// Comes after each change, and writes it out at once if it must be synced or another connector may look for it.
    #[inline]
    fn publish(&mut self, claim: &Claim) -> Attempt {
        if self.durability == Durability::Synced || claim.has_company() {
            self.blocks[self.latest].flush(&self.file)?;
            claim.note_overwrite();
            self.durability.settle(&self.file)?;
        }
        Ok(())
    }

    /// The first slot in use, from `number` on.
    fn seek(&mut self, number: i64, direction: Direction) -> Attempt<Option<i64>> {
        let (mut number, step) = match direction {
            Direction::Forward => (number.max(1), 1),
            Direction::Backward => (number.min(self.count), -1),
        };
        while (1..=self.count).contains(&number) {
            if self.is_used(number)? {
                return Ok(Some(number));
            }
            number += step;
        }
        Ok(None)
    }
}

struct Numbered {
    slots: Arc<TryLock<Slots>>,
    claim: Claim,
    highest_key: i64,
    cursor: Cursor,
}

/// One connector's place among the slots.
struct Cursor {
    is_varying: bool,
    /// Where `READ NEXT` and `READ PREVIOUS` start to look.
    next: i64,
    previous: i64,
    /// The record last read or written.
    current: i64,
}

impl Cursor {
    fn fetch(&mut self, slots: &mut Slots, number: i64, area: &mut [u8]) -> Attempt<Found> {
        if (1..=slots.count).contains(&number) {
            (self.previous, self.next) = (number - 1, number + 1);
        }
        let record = slots.get(number)?.ok_or(Code::NoRecord)?;
        deliver(record, area);
        self.current = number;
        Ok(Found::of(record.len()))
    }

    /// The number of a record that is to be changed.
    fn existing(&self, slots: &mut Slots, key: Locator) -> Attempt<i64> {
        let number = if let Locator::Prime(number) = key { number } else { self.current };
        if number < 1 {
            return Err(Code::OutOfBounds.into());
        }
        if slots.is_used(number)? { Ok(number) } else { Err(Code::NoRecord.into()) }
    }

    fn put(&mut self, slots: &mut Slots, number: i64, record: Outgoing<'_>) -> Attempt {
        let length = if self.is_varying { record.length } else { record.area.len() };
        if length == 0 {
            return Err(Code::BadLength.into());
        }
        slots.put(number, length, record.area)?;
        self.current = number;
        Ok(())
    }
}

impl Store for Numbered {
    fn read(&mut self, direction: Direction, area: &mut [u8]) -> Attempt<Found> {
        let from = if direction == Direction::Forward { self.cursor.next } else { self.cursor.previous };
        let mut slots = self.slots.hold();
        match (slots.seek(from, direction)?, direction) {
            (Some(number), _) if number > self.highest_key => return Err(Code::NumberTooLarge.into()),
            (Some(number), _) => return self.cursor.fetch(&mut slots, number, area),
            (None, Direction::Forward) => self.cursor.previous = LAST_NUMBER,
            (None, Direction::Backward) => self.cursor.next = 1,
        }
        Err(Code::AtEnd.into())
    }

    fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Attempt<Found> {
        let Locator::Prime(number) = key else { return Err(Code::Unavailable.into()) };
        self.cursor.fetch(&mut self.slots.hold(), number, area)
    }

    fn start(&mut self, relation: Relation, key: Locator, _: Option<i64>, _: &[u8]) -> Attempt {
        let Locator::Prime(number) = key else { return Err(Code::Unavailable.into()) };
        let mut slots = self.slots.hold();
        let found = match relation {
            Relation::Equal => slots.is_used(number)?.then_some(number),
            Relation::Greater => slots.seek(number.saturating_add(1), Direction::Forward)?,
            Relation::NotLess => slots.seek(number, Direction::Forward)?,
            Relation::Less => slots.seek(number.saturating_sub(1), Direction::Backward)?,
            Relation::NotGreater => slots.seek(number, Direction::Backward)?,
            Relation::First => slots.seek(1, Direction::Forward)?,
            Relation::Last => slots.seek(LAST_NUMBER, Direction::Backward)?,
        };
        self.cursor.next = found.ok_or(Code::NoRecord)?;
        self.cursor.previous = self.cursor.next;
        Ok(())
    }

    fn write(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let number = if let Locator::Prime(number) = key { number } else { self.cursor.current + 1 };
        let highest = if let Locator::Prime(_) = key { LAST_NUMBER } else { self.highest_key };
        if !(1..=highest).contains(&number) {
            return Err(Code::OutOfBounds.into());
        }
        let mut slots = self.slots.hold();
        if slots.is_used(number)? {
            return Err(Code::DuplicateKey.into());
        }
        self.cursor.put(&mut slots, number, record)?;
        slots.publish(&self.claim).map(|()| Code::Success)
    }

    fn rewrite(&mut self, key: Locator, record: Outgoing<'_>) -> Attempt<Code> {
        let mut slots = self.slots.hold();
        let number = self.cursor.existing(&mut slots, key)?;
        self.cursor.put(&mut slots, number, record)?;
        slots.publish(&self.claim).map(|()| Code::Success)
    }

    fn delete(&mut self, key: Locator, _: &[u8]) -> Attempt {
        let mut slots = self.slots.hold();
        let number = self.cursor.existing(&mut slots, key)?;
        slots.put(number, 0, &[])?;
        slots.publish(&self.claim)
    }

    fn counter(&self) -> i64 {
        self.cursor.current
    }

    fn flush(&mut self) -> Attempt {
        let Slots { file, blocks, .. } = &mut *self.slots.hold();
        blocks.iter_mut().try_for_each(|block| block.flush(file))
    }
}
