//! The statements of a sort file, on bytes.

use super::keys::Keys;
use super::sorter::Sorter;
use crate::files::area::deliver_padded;
use crate::files::description::{Access, Sizes};
use crate::files::handle::{Handle, Outcome};
use crate::files::names::memory_budget;
use crate::files::status::{Attempt, Code, Failure, FileError, Status};
use crate::files::store::{Direction, Mode};

const NAME: &str = "sort work";

pub(super) struct Work {
    sorter: Option<Sorter>,
    pub sizes: Sizes,
    /// What `sized` said.
    pub length: Option<i64>,
    pub length_read: usize,
}

#[inline]
#[track_caller]
fn report<T>(attempt: Attempt<T>) -> Result<T, FileError> {
    match attempt {
        Ok(value) => Ok(value),
        Err(failure) => Err(FileError::new(failure, NAME, NAME)),
    }
}

impl Work {
    pub fn new(size: usize) -> Self {
        Self { sorter: None, sizes: Sizes::fixed(size), length: None, length_read: 0 }
    }

    pub fn begin(&mut self, keys: Keys) {
        self.sorter = Some(Sorter::new(keys, memory_budget("COB_SORT_MEMORY", 128 << 20)));
    }

    pub fn end(&mut self) {
        self.sorter = None;
    }

    #[inline]
    fn push(&mut self, area: &[u8], length: usize) -> Attempt {
        let sorter = self.sorter.as_mut().filter(|sorter| sorter.is_gathering());
        let sorter = sorter.ok_or_else(|| Failure::because(Code::NotForOutput, "no SORT is taking records"))?;
        Ok(sorter.push(area, if self.sizes.varying { length } else { area.len() })?)
    }

    #[inline]
    fn sorter(&mut self) -> Attempt<&mut Sorter> {
        self.sorter.as_mut().ok_or_else(|| Failure::because(Code::NotForInput, "no SORT or MERGE is running"))
    }

    #[inline]
    fn next(&mut self) -> Attempt<Option<&[u8]>> {
        Ok(self.sorter()?.next()?)
    }

    #[track_caller]
    pub fn release(&mut self, area: &[u8]) -> Result<(), FileError> {
        let length = self.sizes.length(self.length.take(), area.len());
        report(length.and_then(|length| self.push(area, length)))
    }

    #[track_caller]
    pub fn read(&mut self, area: &mut [u8]) -> Outcome {
        let Some(record) = report(self.next())? else { return Ok(Status::new(Code::AtEnd, NAME)) };
        self.length_read = deliver_padded(record, area);
        Ok(Status::new(Code::Success, NAME))
    }

    /// `USING`. The sort file's own area, of `size` bytes, is left alone: the two files may share one.
    #[track_caller]
    pub fn release_all(&mut self, size: usize, file: &mut Handle, file_area: &mut [u8]) -> Outcome {
        file.open(Mode::Input)?;
        let copied = self.copy_from(file, file_area, &mut vec![0; size]);
        let closed = file.close(false);
        copied.and(closed)
    }

    #[track_caller]
    fn copy_from(&mut self, file: &mut Handle, file_area: &mut [u8], area: &mut [u8]) -> Result<(), FileError> {
        while file.read(Direction::Forward, file_area)?.is_success() {
            let length = deliver_padded(&file_area[..file.length_read()], area);
            report(self.push(area, self.sizes.nearest(length, area.len())))?;
        }
        Ok(())
    }

    /// `GIVING`. The records go in sequence, whatever the file's access mode is. They keep their own lengths,
    /// unless `size` gives one for all.
    #[track_caller]
    pub fn write_all(&mut self, file: &mut Handle, file_area: &mut [u8], size: Option<i64>) -> Outcome {
        report(self.sorter().and_then(|sorter| Ok(sorter.rewind()?)))?;
        let access = std::mem::replace(&mut file.description.access, Access::Sequential);
        let opened = file.open(Mode::Output);
        file.description.access = access;
        opened?;
        let copied = self.copy_to(file, file_area, size);
        let closed = file.close(false);
        copied.and(closed)
    }

    #[track_caller]
    fn copy_to(&mut self, file: &mut Handle, area: &mut [u8], size: Option<i64>) -> Result<(), FileError> {
        while let Some(record) = report(self.next())? {
            let length = deliver_padded(record, area);
            file.length = size.or(Some(file.description.sizes.nearest(length, area.len()) as i64));
            file.write(area)?.require()?;
        }
        Ok(())
    }
}
