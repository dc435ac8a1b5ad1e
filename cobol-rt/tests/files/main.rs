//! Files and SORT, as a translated program uses them. Expected bytes are those that GnuCOBOL 3.1.2 writes.

#[cfg(feature = "indexed")]
mod indexed;
#[cfg(feature = "indexed")]
mod indexed_model;
mod opening;
mod printing;
#[cfg(unix)]
mod processes;
mod relative;
mod sequential;
mod sort;

use cobol_rt::prelude::*;
use std::path::PathBuf;

/// A temporary folder in which this thread's files are looked for.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        environment::set_environment("COB_FILE_PATH", folder.0.path().to_str().unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }
}

fn code(result: Result<Status, FileError>) -> &'static str {
    result.status().code()
}

/// A seeded stream of numbers.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }
}

const RELATIONS: [Relation; 7] = {
    use Relation::{Equal, First, Greater, Last, Less, NotGreater, NotLess};
    [Equal, Greater, NotLess, Less, NotGreater, First, Last]
};

/// The item that `START` finds among sorted ones, given how each compares with the key.
fn started<T>(
    items: impl IntoIterator<Item = T>,
    relation: Relation,
    order: impl Fn(&T) -> std::cmp::Ordering,
) -> Option<T> {
    let mut items = items.into_iter();
    match relation {
        Relation::Equal => items.find(|item| order(item).is_eq()),
        Relation::Greater => items.find(|item| order(item).is_gt()),
        Relation::NotLess => items.find(|item| order(item).is_ge()),
        Relation::Less => items.filter(|item| order(item).is_lt()).last(),
        Relation::NotGreater => items.filter(|item| order(item).is_le()).last(),
        Relation::First => items.next(),
        Relation::Last => items.last(),
    }
}
