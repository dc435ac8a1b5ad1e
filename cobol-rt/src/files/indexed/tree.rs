//! One index: a row of blocks that between them cover every key, and a cache of those in use.
//!
//! Statements work on cached blocks. A key that none of them covers is in the stored block with the nearest lower
//! limit, because a changed block is always stored before it leaves the cache.

use super::block::{Block, Limit, Sizes};
use super::shelf::Shelf;
use crate::files::status::{Attempt, Failure};
use crate::files::store::Direction;
use std::collections::BTreeMap;
use std::ops::Bound;

pub(super) struct Tree {
    pub sizes: Sizes,
    /// The name of its table in the store.
    name: String,
    /// The slot of each cached block, by its lower limit.
    directory: BTreeMap<Limit, usize>,
    slots: Vec<Block>,
    free: Vec<usize>,
    /// The slot last used, which reading or writing in order uses again.
    recent: Option<usize>,
    /// What the cached blocks take.
    pub memory: usize,
    pub is_changed: bool,
}

/// The key before `key`, unless it is the lowest.
fn predecessor(mut key: Vec<u8>) -> Option<Vec<u8>> {
    let last = key.iter().rposition(|&byte| byte != 0)?;
    key[last] -= 1;
    key[last + 1..].fill(0xff);
    Some(key)
}

impl Tree {
    pub fn new(number: usize, sizes: Sizes) -> Self {
        let (directory, slots, free) = Default::default();
        Self {
            sizes,
            name: format!("key {number}"),
            directory,
            slots,
            free,
            recent: None,
            memory: 0,
            is_changed: false,
        }
    }

    /// The slot of the block that covers `key`.
    #[inline]
    fn locate(&mut self, shelf: &mut Shelf, key: &[u8]) -> Attempt<usize> {
        let limit = Limit::new(key);
        let covers = |&slot: &usize| self.slots[slot].covers(&limit);
        let nearest = || self.directory.range(..=&limit).next_back().map(|(_, &slot)| slot);
        let slot = match self.recent.filter(covers).or_else(|| nearest().filter(covers)) {
            Some(slot) => slot,
            None => self.fetch(shelf, key)?,
        };
        self.slots[slot].last_use = shelf.clock;
        self.recent = Some(slot);
        Ok(slot)
    }

    #[cold]
    fn fetch(&mut self, shelf: &mut Shelf, key: &[u8]) -> Attempt<usize> {
        let stored = shelf.nearest(&self.name, key, |low, bytes| Block::decode(low, bytes, self.sizes))?;
        let block = stored.unwrap_or_else(|| Some(Block::whole(self.sizes))).filter(|it| it.covers(&Limit::new(key)));
        Ok(self.admit(block.ok_or_else(|| Failure::damaged("a block of an index is missing"))?))
    }

    fn admit(&mut self, block: Block) -> usize {
        let slot = self.free.pop().unwrap_or(self.slots.len());
        self.slots.resize_with(self.slots.len().max(slot + 1), Block::default);
        self.directory.insert(block.low.clone(), slot);
        self.memory += block.memory();
        self.slots[slot] = block;
        slot
    }

    fn dismiss(&mut self, slot: usize) -> Block {
        let block = std::mem::take(&mut self.slots[slot]);
        self.directory.remove(&block.low);
        self.memory -= block.memory();
        self.free.push(slot);
        self.recent = None;
        block
    }

    #[inline]
    fn change<T>(&mut self, slot: usize, change: impl FnOnce(&mut Block, Sizes) -> T) -> T {
        let block = &mut self.slots[slot];
        self.memory -= block.memory();
        let result = change(block, self.sizes);
        self.memory += block.memory();
        (self.is_changed, block.is_changed) = (true, true);
        result
    }

    pub fn get(&mut self, shelf: &mut Shelf, key: &[u8]) -> Attempt<Option<&[u8]>> {
        let slot = self.locate(shelf, key)?;
        let block = &self.slots[slot];
        Ok(block.search(key, self.sizes).ok().map(|at| block.value(at, self.sizes)))
    }

    /// The key and the value of the first entry within `from`, going in `direction`.
    pub fn seek(
        &mut self,
        shelf: &mut Shelf,
        from: Bound<&[u8]>,
        direction: Direction,
    ) -> Attempt<Option<(&[u8], &[u8])>> {
        let (sizes, forward) = (self.sizes, direction == Direction::Forward);
        let (Bound::Included(key) | Bound::Excluded(key)) = from else {
            return self.seek(shelf, Bound::Included(&vec![if forward { 0 } else { 0xff }; sizes.key]), direction);
        };
        let mut slot = self.locate(shelf, key)?;
        // The gap between two entries, from which the search goes on.
        let mut gap = match self.slots[slot].search(key, sizes) {
            Ok(at) => at + usize::from(forward == matches!(from, Bound::Excluded(_))),
            Err(at) => at,
        };
        while gap == if forward { self.slots[slot].count } else { 0 } {
            let Block { low, high, .. } = &self.slots[slot];
            let beyond =
                if forward { high.as_ref().map(|high| high.key(sizes.key)) } else { predecessor(low.key(sizes.key)) };
            let Some(beyond) = beyond else { return Ok(None) };
            slot = self.locate(shelf, &beyond)?;
            gap = if forward { 0 } else { self.slots[slot].count };
        }
        let (block, at) = (&self.slots[slot], gap - usize::from(!forward));
        Ok(Some((block.key(at, sizes), block.value(at, sizes))))
    }

    /// Whether a key starts with `prefix`.
    pub fn has_prefix(&mut self, shelf: &mut Shelf, prefix: &mut Vec<u8>) -> Attempt<bool> {
        let length = prefix.len();
        prefix.resize(self.sizes.key, 0);
        let found = self.seek(shelf, Bound::Included(prefix), Direction::Forward)?;
        prefix.truncate(length);
        Ok(found.is_some_and(|(key, _)| key.starts_with(prefix)))
    }

    pub fn put(&mut self, shelf: &mut Shelf, key: &[u8], value: &[u8]) -> Attempt {
        let slot = self.locate(shelf, key)?;
        let old = self.slots[slot].search(key, self.sizes).map_or_else(|at| at..at, |at| at..at + 1);
        let appends = old.start == self.slots[slot].count;
        self.change(slot, |block, sizes| block.replace(old, Some((key, value)), sizes));
        if self.slots[slot].is_overfull(self.sizes) {
            self.split(slot, appends);
        }
        Ok(())
    }

    /// Keys that come in order leave full blocks behind them. Others leave room on both sides.
    fn split(&mut self, slot: usize, appends: bool) {
        let upper = self.change(slot, |block, sizes| {
            let is_in_order = appends && block.high.is_none();
            let mut upper = block.split_off(if is_in_order { block.count - 1 } else { block.count / 2 }, sizes);
            if is_in_order {
                upper.reserve_like(block);
            }
            upper
        });
        self.admit(upper);
    }

    /// A block that is left empty gives its keys to the one before it, so that no search has to step over it.
    pub fn remove(&mut self, shelf: &mut Shelf, key: &[u8]) -> Attempt {
        let slot = self.locate(shelf, key)?;
        let at = self.slots[slot].search(key, self.sizes).map_err(|_| Failure::damaged("an index lacks a record"))?;
        self.change(slot, |block, sizes| block.replace(at..at + 1, None, sizes));
        if self.slots[slot].count > 0 {
            return Ok(());
        }
        let low = self.slots[slot].low.key(self.sizes.key);
        if let Some(before) = predecessor(low.clone()) {
            let before = self.locate(shelf, &before)?;
            let high = self.dismiss(slot).high;
            self.change(before, |block, _| block.high = high);
            shelf.discard(&self.name, &low)?;
        }
        Ok(())
    }

    /// When each cached block was last used.
    pub fn uses(&self) -> impl Iterator<Item = u64> {
        self.directory.values().map(|&slot| self.slots[slot].last_use)
    }

    /// Stores the changed blocks that were last used no later than `time`.
    pub fn store(&mut self, shelf: &mut Shelf, time: u64) -> Attempt {
        let Self { sizes, name, directory, slots, .. } = self;
        let is_due = |block: &Block| block.is_changed && block.last_use <= time;
        if !slots.iter().any(is_due) {
            return Ok(());
        }
        let (mut table, mut bytes) = (shelf.table(name)?, Vec::new());
        for &slot in directory.values() {
            let block = &mut slots[slot];
            if is_due(block) {
                block.encode(*sizes, &mut bytes);
                table.insert(&block.low.key(sizes.key)[..], &bytes[..])?;
                block.is_changed = false;
            }
        }
        Ok(())
    }

    /// Drops from the cache the blocks that were last used no later than `time`.
    pub fn evict(&mut self, shelf: &mut Shelf, time: u64) -> Attempt {
        self.store(shelf, time)?;
        let old: Vec<_> = self.directory.values().copied().filter(|&slot| self.slots[slot].last_use <= time).collect();
        old.into_iter().for_each(|slot| drop(self.dismiss(slot)));
        Ok(())
    }
}
