//! `INSPECT`, `STRING` and `UNSTRING`.

pub(crate) mod inspect;
pub(crate) mod string;
pub(crate) mod unstring;

/// Where `needle` first starts in `text`. An empty needle is found nowhere.
#[inline]
pub(crate) fn find(text: &[u8], needle: &[u8]) -> Option<usize> {
    match needle {
        [] => None,
        [byte] => memchr::memchr(*byte, text),
        [first, ..] => memchr::memchr_iter(*first, text).find(|&at| text[at..].starts_with(needle)),
    }
}

/// A delimiter or a pattern, which is nearly always a few characters long.
pub(crate) type Short = smallvec::SmallVec<[u8; 16]>;
