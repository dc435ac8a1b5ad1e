//! The trees of a file, their memory budget, and the commits that make their changes last all at once or not at all.

use super::block::Sizes;
use super::layout::{HEADER_SIZE, Layout};
use super::shelf::Shelf;
use super::tree::Tree;
use crate::files::durability::Durability;
use crate::files::names::memory_budget;
use crate::files::status::{Attempt, Code, Failure};
use std::fs::File;

/// What follows the value of a key with duplicates, to tell its entries apart and keep their order.
pub(super) const SERIAL_SIZE: usize = 6;
/// The table whose one entry is the last serial number.
const SERIAL: &str = "serial";

pub(super) struct Engine {
    pub layout: Layout,
    /// One for each key.
    pub trees: Vec<Tree>,
    pub shelf: Shelf,
    /// The last serial number that was given out.
    pub serial: u64,
    /// The header says that the pages are valid. It does so from the first commit on.
    has_pages: bool,
    budget: usize,
    commits_each_change: bool,
    /// Something failed half-way, so the trees must be neither used nor committed.
    is_broken: bool,
}

impl Engine {
    /// Empties the file.
    pub fn create(file: File, layout: Layout) -> Attempt<Self> {
        layout.write(&file, false)?;
        file.set_len(HEADER_SIZE as u64)?;
        Durability::chosen().settle(&file)?;
        Ok(Self::empty(file, layout))
    }

    pub fn open(file: File, writes: bool) -> Attempt<Self> {
        let (layout, has_pages) = Layout::read(&file)?.ok_or_else(|| Failure::damaged("it has no bytes"))?;
        let mut engine = Self { has_pages, ..Self::empty(file, layout) };
        if has_pages {
            engine.shelf.connect(writes)?;
            let serial = engine.shelf.nearest(SERIAL, b"", |_, serial| serial.as_array().copied())?.flatten();
            engine.serial = u64::from_le_bytes(serial.ok_or_else(|| Failure::damaged("it has no serial number"))?);
        }
        Ok(engine)
    }

    fn empty(file: File, layout: Layout) -> Self {
        let budget = memory_budget("COB_INDEXED_MEMORY", 180 << 20);
        let trees = layout.keys.iter().enumerate().map(|(number, key)| {
            let value = (number > 0).then(|| layout.keys[0].length());
            Tree::new(number, Sizes { key: key.length() + usize::from(key.duplicates) * SERIAL_SIZE, value })
        });
        Self {
            trees: trees.collect(),
            layout,
            shelf: Shelf::empty(file, budget / 12),
            serial: 0,
            has_pages: false,
            budget: budget - budget / 12,
            commits_each_change: Durability::chosen() == Durability::Synced,
            is_broken: false,
        }
    }

    /// Does something that leaves the trees out of step if it fails.
    #[inline]
    fn whole(&mut self, action: impl FnOnce(&mut Self) -> Attempt) -> Attempt {
        if std::mem::replace(&mut self.is_broken, true) {
            return Err(Failure::because(Code::Permanent, "the changes since the last commit have been lost"));
        }
        action(self)?;
        self.is_broken = false;
        Ok(())
    }

    /// Comes before each statement.
    #[inline]
    pub fn prepare(&mut self) -> Attempt {
        self.shelf.clock += 1;
        let memory: usize = self.trees.iter().map(|tree| tree.memory).sum();
        self.whole(|engine| if memory > engine.budget { engine.evict() } else { Ok(()) })
    }

    /// Frees the blocks that have gone unused the longest.
    #[cold]
    fn evict(&mut self) -> Attempt {
        let mut uses: Vec<_> = self.trees.iter().flat_map(Tree::uses).collect();
        let share = uses.len() / 16;
        let time = *uses.select_nth_unstable(share).1;
        self.trees.iter_mut().try_for_each(|tree| tree.evict(&mut self.shelf, time))
    }

    /// Makes the changes of one statement.
    #[inline]
    pub fn change(&mut self, change: impl FnOnce(&mut Self) -> Attempt) -> Attempt {
        self.whole(change)?;
        if self.commits_each_change { self.commit() } else { Ok(()) }
    }

    pub fn commit(&mut self) -> Attempt {
        if !self.trees.iter().any(|tree| tree.is_changed) {
            return Ok(());
        }
        self.whole(|Self { layout, trees, shelf, serial, has_pages, .. }| {
            trees.iter_mut().try_for_each(|tree| tree.store(shelf, u64::MAX))?;
            shelf.table(SERIAL)?.insert(&b""[..], &serial.to_le_bytes()[..])?;
            shelf.commit()?;
            if !std::mem::replace(has_pages, true) {
                layout.write(&shelf.file, true)?;
                shelf.file.sync_data()?;
            }
            trees.iter_mut().for_each(|tree| tree.is_changed = false);
            Ok(())
        })
    }

    /// Commits and lets go of the pages. The engine is of no use afterwards.
    pub fn shut(&mut self) -> Attempt {
        let committed = self.commit();
        self.is_broken = true;
        self.shelf.disconnect();
        committed
    }
}
