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

const SPACES: [u8; 8] = [b' '; 8];

/// How many spaces start `text`.
#[inline]
pub(crate) fn leading_spaces(text: &[u8]) -> usize {
    let (words, rest) = text.as_chunks::<8>();
    for (number, &word) in words.iter().enumerate() {
        let others = u64::from_le_bytes(word) ^ u64::from_le_bytes(SPACES);
        if others != 0 {
            return number * 8 + others.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().take_while(|&&byte| byte == b' ').count()
}

#[inline]
pub(crate) fn without_trailing_spaces(mut text: &[u8]) -> &[u8] {
    while let Some((rest, &word)) = text.split_last_chunk::<8>() {
        let others = u64::from_le_bytes(word) ^ u64::from_le_bytes(SPACES);
        if others != 0 {
            return &text[..text.len() - others.leading_zeros() as usize / 8];
        }
        text = rest;
    }
    while let [rest @ .., b' '] = text {
        text = rest;
    }
    text
}
