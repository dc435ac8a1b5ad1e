//! Where blocks are stored: a table of `redb` for each index, in a transaction that lasts until the next commit.

use super::pages::Pages;
use crate::files::status::{Attempt, Code, Failure};
use redb::{Database, Error, ReadableTable, Table, TableDefinition, WriteTransaction};
use std::fs::File;

type Bytes = &'static [u8];

macro_rules! store_errors {
    ($($error:ident),*) => {$(
        impl From<redb::$error> for Failure {
            fn from(error: redb::$error) -> Self {
                failure(error.into())
            }
        }
    )*};
}

store_errors!(CommitError, DatabaseError, StorageError, TableError, TransactionError);

fn failure(error: Error) -> Failure {
    match error {
        Error::Io(error) => error.into(),
        Error::Corrupted(detail) => Failure::damaged(detail),
        error => Failure::because(Code::Permanent, error.to_string()),
    }
}

pub(super) struct Shelf {
    transaction: Option<WriteTransaction>,
    /// A new file has none until something must be stored.
    database: Option<Database>,
    pub file: File,
    cache_size: usize,
    /// Counts statements, to tell which blocks have gone unused the longest.
    pub clock: u64,
}

impl Shelf {
    pub fn empty(file: File, cache_size: usize) -> Self {
        Self { transaction: None, database: None, file, cache_size, clock: 0 }
    }

    pub fn connect(&mut self, writes: bool) -> Attempt {
        self.database = Some(self.database_on(Pages::open(self.file.try_clone()?, writes)?)?);
        Ok(())
    }

    fn database_on(&self, pages: Pages) -> Attempt<Database> {
        Ok(Database::builder().set_cache_size(self.cache_size).create_with_backend(pages)?)
    }

    pub fn table(&mut self, name: &str) -> Attempt<Table<'_, Bytes, Bytes>> {
        let transaction = match self.transaction.take() {
            Some(transaction) => transaction,
            None => self.begin()?,
        };
        Ok(self.transaction.insert(transaction).open_table(TableDefinition::new(name))?)
    }

    fn begin(&mut self) -> Attempt<WriteTransaction> {
        let database = match self.database.take() {
            Some(database) => database,
            None => self.database_on(Pages::create(self.file.try_clone()?)?)?,
        };
        let mut transaction = self.database.insert(database).begin_write()?;
        // The pages are on disk before the root points to them, and opening after a crash needs no scan.
        transaction.set_quick_repair(true);
        Ok(transaction)
    }

    /// Reads the entry with the greatest key that is not above `key`.
    pub fn nearest<T>(&mut self, name: &str, key: &[u8], read: impl FnOnce(&[u8], &[u8]) -> T) -> Attempt<Option<T>> {
        if self.database.is_none() {
            return Ok(None);
        }
        let table = self.table(name)?;
        let entry = table.range(..=key)?.next_back().transpose()?;
        Ok(entry.map(|(key, value)| read(key.value(), value.value())))
    }

    pub fn discard(&mut self, name: &str, key: &[u8]) -> Attempt {
        if self.database.is_some() {
            self.table(name)?.remove(key)?;
        }
        Ok(())
    }

    pub fn commit(&mut self) -> Attempt {
        Ok(self.transaction.take().map_or(Ok(()), WriteTransaction::commit)?)
    }

    /// Drops what has not been committed. What the store writes as it closes only spares the next open some work.
    pub fn disconnect(&mut self) {
        self.transaction = None;
        self.database = None;
    }
}
