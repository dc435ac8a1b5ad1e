//! The trees of a file, and the commits that put their changes on disk all at once or not at all.

use super::layout::{HEADER_SIZE, Layout};
use super::pages::Pages;
use super::tree::{Bytes, Tree};
use crate::files::names::memory_budget;
use crate::files::status::{Attempt, Code, Failure};
use crate::run::environment;
use redb::{Database, Error, ReadableDatabase, ReadableTable, TableDefinition};
use std::fs::File;

/// What follows the value of a key with duplicates, to tell its entries apart and keep their order.
pub(super) const SERIAL_SIZE: usize = 8;
const SERIAL: TableDefinition<(), u64> = TableDefinition::new("serial");

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Io(error) => error.into(),
            Error::Corrupted(detail) => Self::damaged(detail),
            error => Self::because(Code::Permanent, error.to_string()),
        }
    }
}

pub(super) struct Engine {
    pub layout: Layout,
    /// One for each key.
    pub trees: Vec<Tree>,
    /// The last serial number that was given out.
    pub serial: u64,
    file: File,
    /// A file gets its pages at its first commit.
    database: Option<Database>,
    budget: usize,
    commits_each_change: bool,
    /// A commit has failed, so the trees no longer show what the file holds.
    is_broken: bool,
}

fn table_name(index: usize) -> String {
    format!("key {index}")
}

impl Engine {
    /// Empties the file.
    pub fn create(file: File, layout: Layout) -> Attempt<Self> {
        layout.write(&file, false)?;
        file.set_len(HEADER_SIZE as u64)?;
        Ok(Self::empty(file, layout))
    }

    /// A file with no bytes, as a crash may leave a new one, is an empty file of the `expected` layout.
    pub fn open(file: File, expected: &Layout, writes: bool) -> Attempt<Self> {
        let (layout, has_pages) = Layout::read(&file)?.unwrap_or_else(|| (expected.clone(), false));
        let mut engine = Self::empty(file, layout);
        if has_pages {
            engine.connect(Pages::open(engine.file.try_clone()?, writes)?)?;
            engine.attach()?;
        }
        Ok(engine)
    }

    fn empty(file: File, layout: Layout) -> Self {
        let trees = layout.keys.iter().map(|key| Tree::new(key.length() + usize::from(key.duplicates) * SERIAL_SIZE));
        Self {
            trees: trees.collect(),
            layout,
            serial: 0,
            file,
            database: None,
            budget: memory_budget("COB_INDEXED_MEMORY").min(u32::MAX as usize),
            commits_each_change: environment::is_set("COB_SYNC"),
            is_broken: false,
        }
    }

    fn connect(&mut self, pages: Pages) -> Result<(), Error> {
        self.database = Some(Database::builder().set_cache_size(self.budget / 2).create_with_backend(pages)?);
        Ok(())
    }

    /// Shows the trees the last commit.
    fn attach(&mut self) -> Result<(), Error> {
        let Some(database) = &self.database else { return Ok(()) };
        let snapshot = database.begin_read()?;
        self.serial = snapshot.open_table(SERIAL)?.get(())?.map_or(0, |serial| serial.value());
        for (index, tree) in self.trees.iter_mut().enumerate() {
            tree.attach(snapshot.open_table(TableDefinition::new(&table_name(index)))?)?;
        }
        Ok(())
    }

    /// Comes before each statement, and commits if the changes have used their half of the budget.
    #[inline]
    pub fn prepare(&mut self) -> Attempt {
        let cost: usize = self.trees.iter().map(|tree| tree.cost).sum();
        if self.is_broken || cost > self.budget / 2 { self.commit() } else { Ok(()) }
    }

    /// Comes after each change.
    #[inline]
    pub fn changed(&mut self) -> Attempt {
        if self.commits_each_change { self.commit() } else { Ok(()) }
    }

    pub fn commit(&mut self) -> Attempt {
        if self.is_broken {
            return Err(Failure::because(Code::Permanent, "the changes since the last commit could not be written"));
        }
        if self.trees.iter().any(Tree::has_changes) {
            self.is_broken = true;
            let is_first = self.database.is_none();
            if is_first {
                self.layout.write(&self.file, false)?;
                self.connect(Pages::create(self.file.try_clone()?)?)?;
            }
            self.write_changes()?;
            if is_first {
                self.layout.write(&self.file, true)?;
                self.file.sync_data()?;
            }
            self.attach()?;
            self.is_broken = false;
        }
        self.trees.iter_mut().for_each(Tree::forget_changes);
        Ok(())
    }

    fn write_changes(&mut self) -> Result<(), Error> {
        let Some(database) = &self.database else { return Ok(()) };
        self.trees.iter_mut().for_each(Tree::detach);
        let mut transaction = database.begin_write()?;
        // The pages are on disk before the root points to them, and opening after a crash needs no scan.
        transaction.set_quick_repair(true);
        transaction.open_table(SERIAL)?.insert((), self.serial)?;
        for (index, tree) in self.trees.iter().enumerate() {
            tree.apply(&mut transaction.open_table(TableDefinition::<Bytes, Bytes>::new(&table_name(index)))?)?;
        }
        Ok(transaction.commit()?)
    }

    /// Commits and lets go of the pages. The engine is of no use afterwards.
    pub fn shut(&mut self) -> Attempt {
        let committed = self.commit();
        self.is_broken = true;
        self.trees.iter_mut().for_each(Tree::detach);
        // What the store writes as it closes only spares the next open some work.
        self.database = None;
        committed
    }

    pub fn file(&self) -> Attempt<File> {
        Ok(self.file.try_clone()?)
    }
}
