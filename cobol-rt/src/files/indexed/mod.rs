//! Indexed files, on `redb`.
//!
//! From the disk up: `layout` is the header of the file and `pages` the rest. The `shelf` is `redb` on those pages,
//! and what it stores are `block`s of many entries, which cost far less to search and change than its own entries
//! do. A `tree` is one index with its cache of blocks, and the `engine` commits the trees together. `records` keeps
//! them in step, and a `cursor` is one connector's place among them. `keys` fits a program's keys to the file's.

mod block;
mod cursor;
mod engine;
mod keys;
mod layout;
mod pages;
pub(crate) mod raw;
mod records;
mod shelf;
mod tree;

pub(super) use layout::{Key, create};

use super::area::RecordArea;
use super::file::File;
use super::organization::{Keyed, Opener, Organization};
use super::status::{FileError, Status};
use super::store::{Locator, Relation};
use crate::data::shape::Part;
use crate::{Item, Source};

/// `ORGANIZATION INDEXED`
pub enum Indexed {}

impl Organization for Indexed {
    const OPEN: Opener = cursor::open;
}

impl Keyed for Indexed {}

/// Records that are found by the keys in them. Keys are compared as bytes.
pub type IndexedFile<R> = File<R, Indexed>;

impl<R: RecordArea> IndexedFile<R> {
    #[inline]
    fn part<F: Item>(&self, field: fn(&R::Record) -> &F) -> Part {
        Part::within(bytemuck::from_bytes(&self.record.area()), field)
    }

    #[inline]
    fn locator<F: Item>(&self, field: fn(&R::Record) -> &F) -> Locator {
        let part = self.part(field);
        Locator::Field { offset: part.offset, length: part.shape.size }
    }

    fn with_key(mut self, part: Part, duplicates: bool) -> Self {
        self.handle.description.keys.push(Key::new(part, duplicates));
        self
    }

    #[track_caller]
    fn last_key(&mut self) -> &mut Key {
        self.handle.description.keys.last_mut().expect("this clause must follow a key")
    }

    /// `RECORD KEY`, as in `key(|r| &r.number)`. It comes before the alternate keys.
    pub fn key<F: Item>(self, field: fn(&R::Record) -> &F) -> Self {
        self.alternate_key(field)
    }

    /// `ALTERNATE RECORD KEY`
    pub fn alternate_key<F: Item>(self, field: fn(&R::Record) -> &F) -> Self {
        let part = self.part(field);
        self.with_key(part, false)
    }

    /// `ALTERNATE RECORD KEY WITH DUPLICATES`. Records that share a value come in the order in which they got it.
    pub fn alternate_key_with_duplicates<F: Item>(self, field: fn(&R::Record) -> &F) -> Self {
        let part = self.part(field);
        self.with_key(part, true)
    }

    /// Adds a field to the key just declared, which makes it a split key: `SOURCE IS`.
    #[track_caller]
    pub fn followed_by<F: Item>(mut self, field: fn(&R::Record) -> &F) -> Self {
        let part = self.part(field);
        self.last_key().extend(part);
        self
    }

    /// `SUPPRESS WHEN`: the alternate key just declared leaves out records in which it is all `character`.
    #[track_caller]
    pub fn suppress_when(mut self, character: impl Source) -> Self {
        self.last_key().suppress = character.datum().with_bytes(|bytes| bytes.first().copied());
        self
    }

    /// `READ ... KEY IS`
    #[inline]
    #[track_caller]
    pub fn read_by<F: Item>(&mut self, key: fn(&R::Record) -> &F) -> Result<Status, FileError> {
        self.handle.read_at(self.locator(key), &mut self.record.area_mut())
    }

    /// `START ... KEY IS`, by a key or by a field that is the leading part of one.
    #[inline]
    #[track_caller]
    pub fn start_by<F: Item>(&mut self, relation: Relation, key: fn(&R::Record) -> &F) -> Result<Status, FileError> {
        self.handle.start(relation, self.locator(key), &self.record.area())
    }

    /// `READ` by an alternate key that is split. They are counted from 1, in the order of their clauses.
    #[track_caller]
    pub fn read_by_alternate(&mut self, number: usize) -> Result<Status, FileError> {
        self.handle.read_at(Locator::Alternate(number), &mut self.record.area_mut())
    }

    /// `START` by an alternate key that is split.
    #[track_caller]
    pub fn start_by_alternate(&mut self, relation: Relation, number: usize) -> Result<Status, FileError> {
        self.handle.start(relation, Locator::Alternate(number), &self.record.area())
    }
}
