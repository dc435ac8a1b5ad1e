//! The `ORGANIZATION` clause, as types.

use super::claim::Device;
use super::description::Description;
use super::status::Attempt;
use super::store::{Mode, Store};
use super::{relative, sequential};

pub type Opener = fn(Device, Mode, &Description) -> Attempt<Box<dyn Store>>;

/// How the records of a [`File`](super::File) are arranged.
pub trait Organization {
    #[doc(hidden)]
    const OPEN: Opener;
}

/// An organization whose records can be found by a key.
pub trait Keyed: Organization {}

/// An organization whose records only follow one another, and can be printed.
pub trait Unkeyed: Organization {}

/// `ORGANIZATION SEQUENTIAL`
pub enum Sequential {}

/// `ORGANIZATION LINE SEQUENTIAL`
pub enum LineSequential {}

/// `ORGANIZATION RELATIVE`
pub enum Relative {}

impl Organization for Sequential {
    const OPEN: Opener = sequential::open_records;
}

impl Organization for LineSequential {
    const OPEN: Opener = sequential::open_lines;
}

impl Organization for Relative {
    const OPEN: Opener = relative::open;
}

impl Unkeyed for Sequential {}
impl Unkeyed for LineSequential {}
impl Keyed for Relative {}
