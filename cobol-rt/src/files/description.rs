//! What `SELECT` and `FD` say about a file.

use super::carriage::Control;
use super::printing::Linage;
use super::status::{Attempt, Code};
use std::ops::RangeInclusive;

#[derive(Clone, Default)]
pub struct Description {
    pub(super) name: Vec<u8>,
    /// The name is a standard stream, whatever the environment says.
    pub(super) is_standard: bool,
    pub(super) optional: bool,
    pub(super) designation: Option<super::Designation>,
    pub(super) access: Access,
    pub(super) sizes: Sizes,
    pub(super) strict: bool,
    pub(super) has_general_errors: bool,
    /// The modes that the device allows, if it does not allow all.
    pub(super) modes: Option<&'static [super::Mode]>,
    pub(super) key_digits: Option<u32>,
    pub(super) linage: Option<Linage>,
    /// A strict file may still leave out alternate keys.
    pub(super) may_omit_keys: bool,
    pub(super) has_rdws: bool,
    pub(super) control: Option<Control>,
    #[cfg(feature = "indexed")]
    pub(super) keys: Vec<super::indexed::Key>,
}

impl Description {
    pub(super) fn is_indexed(&self) -> bool {
        #[cfg(feature = "indexed")]
        return !self.keys.is_empty();
        #[cfg(not(feature = "indexed"))]
        false
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Access {
    #[default]
    Sequential,
    Random,
    Dynamic,
}

/// The lengths that the records of a file may have.
#[derive(Clone, Copy, Default)]
pub(super) struct Sizes {
    pub min: usize,
    pub max: usize,
    pub varying: bool,
    pub cut_long: bool,
}

impl Sizes {
    pub fn fixed(size: usize) -> Self {
        Self { min: size, max: size, varying: false, cut_long: false }
    }

    pub fn vary(&mut self, range: RangeInclusive<usize>) {
        (self.min, self.max, self.varying) = (*range.start(), *range.end(), true);
    }

    /// The length of a record that is written from an area of `area` bytes.
    #[inline]
    pub fn length(self, asked: Option<i64>, area: usize) -> Attempt<usize> {
        let most = self.max.min(area);
        match asked.map(usize::try_from) {
            None => Ok(most),
            Some(Ok(length)) if self.varying && length < self.min => Err(Code::BadLength.into()),
            Some(Ok(length)) if length <= most || self.cut_long => Ok(length.min(most)),
            Some(Err(_)) if self.cut_long => Ok(most),
            Some(_) => Err(Code::BadLength.into()),
        }
    }

    /// The length that a record of `length` bytes has once it is padded or cut to suit the file.
    #[inline]
    pub fn nearest(self, length: usize, area: usize) -> usize {
        length.max(self.min).min(self.max).min(area)
    }
}
