//! Indexed files whose records are only bytes, for the translator's own tools and the tests that it writes.

use super::cursor;
use super::layout::{Key, Layout, MAGIC};
use crate::files::claim::Device;
use crate::files::description::{Description, Sizes};
use crate::files::status::{Attempt, Code, Failure};
use crate::files::store::{Direction, Locator, Mode, Outgoing, Store};
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Debug)]
pub struct RawKey {
    pub parts: Vec<Range<usize>>,
    pub duplicates: bool,
    pub suppress: Option<u8>,
}

pub struct RawIndexed {
    store: Box<dyn Store>,
    area: Vec<u8>,
}

fn plain<T>(attempt: Attempt<T>) -> io::Result<T> {
    attempt.map_err(|failure| io::Error::other(failure.reason()))
}

impl RawIndexed {
    /// Whether a file starts as an indexed one does.
    pub fn is_at(path: &Path) -> bool {
        let mut start = [0; MAGIC.len()];
        path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *MAGIC
    }

    pub fn open(path: &Path) -> io::Result<Self> {
        let header = plain(Layout::read(&File::open(path)?))?;
        Self::connect(path, Mode::Input, header.ok_or_else(|| io::Error::other("it is empty"))?.0)
    }

    /// The prime key comes first.
    pub fn create(path: &Path, record_size: usize, keys: &[RawKey]) -> io::Result<Self> {
        let key = |key: &RawKey| Key { parts: key.parts.clone(), duplicates: key.duplicates, suppress: key.suppress };
        Self::connect(path, Mode::Output, Layout { record_size, keys: keys.iter().map(key).collect() })
    }

    fn connect(path: &Path, mode: Mode, Layout { record_size, keys }: Layout) -> io::Result<Self> {
        let mut sizes = Sizes::fixed(record_size);
        sizes.vary(0..=record_size);
        let device = plain(Device::open(path, mode, mode == Mode::Output))?;
        let store = plain(cursor::open(device, mode, &Description { sizes, keys, ..Description::default() }))?;
        Ok(Self { store, area: vec![0; record_size] })
    }

    /// The next record in the order of the prime key.
    pub fn read(&mut self) -> io::Result<Option<&[u8]>> {
        match self.store.read(Direction::Forward, &mut self.area) {
            Err(Failure { code: Code::AtEnd, .. }) => Ok(None),
            found => Ok(Some(&self.area[..plain(found)?.length.min(self.area.len())])),
        }
    }

    pub fn write(&mut self, record: &[u8]) -> io::Result<()> {
        let start = plain(self.area.get_mut(..record.len()).ok_or(Code::BadLength.into()))?;
        start.copy_from_slice(record);
        plain(self.store.write(Locator::Prime(0), Outgoing { area: &self.area, length: record.len() })).map(drop)
    }

    pub fn close(self) -> io::Result<()> {
        plain(self.store.close())
    }
}
