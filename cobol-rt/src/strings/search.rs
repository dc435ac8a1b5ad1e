//! Searches that suit fields: most end within a few characters, so they start a machine word at a time.

use crate::data::charset::SPACE;
use cobol_macros::hot;

const ONES: u64 = u64::from_ne_bytes([1; 8]);
/// From this many characters on, `memchr` repays the cost of calling it.
const LONG: usize = 32;

/// The bytes of `word`, first lowest, with zero where they equal `byte`.
#[hot]
fn differences(word: [u8; 8], byte: u8) -> u64 {
    u64::from_le_bytes(word) ^ (ONES * u64::from(byte))
}

#[inline]
pub(crate) fn find_byte(text: &[u8], byte: u8) -> Option<usize> {
    let Some(&last) = text.last_chunk::<8>() else {
        return text.iter().position(|&other| other == byte);
    };
    let first_match = |word: [u8; 8]| {
        let differences = differences(word, byte);
        let matches = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        (matches != 0).then(|| matches.trailing_zeros() as usize / 8)
    };
    for (number, &word) in text.as_chunks::<8>().0.iter().take(LONG / 8).enumerate() {
        if let Some(at) = first_match(word) {
            return Some(number * 8 + at);
        }
    }
    match text.get(LONG..) {
        Some(rest) => memchr::memchr(byte, rest).map(|at| LONG + at),
        None => first_match(last).map(|at| text.len() - 8 + at),
    }
}

/// Where `needle` first starts in `text`. An empty needle is found nowhere.
#[hot]
pub(crate) fn find(text: &[u8], needle: &[u8]) -> Option<usize> {
    match needle {
        [] => None,
        [byte] => find_byte(text, *byte),
        _ => find_several(text, needle),
    }
}

fn find_several(text: &[u8], needle: &[u8]) -> Option<usize> {
    let starts = &text[..(text.len() + 1).checked_sub(needle.len())?];
    let mut at = 0;
    loop {
        at += find_byte(&starts[at..], needle[0])?;
        if text[at..].iter().zip(needle).all(|(left, right)| left == right) {
            return Some(at);
        }
        at += 1;
    }
}

/// How many times `byte` repeats at the start of `text`.
#[inline]
pub(crate) fn run_of(text: &[u8], byte: u8) -> usize {
    let Some(&last) = text.last_chunk::<8>() else {
        return text.iter().take_while(|&&other| other == byte).count();
    };
    for (number, &word) in text.as_chunks::<8>().0.iter().enumerate() {
        if differences(word, byte) != 0 {
            return number * 8 + differences(word, byte).trailing_zeros() as usize / 8;
        }
    }
    text.len() - 8 + differences(last, byte).trailing_zeros() as usize / 8
}

#[inline]
pub(crate) fn leading_spaces(text: &[u8]) -> usize {
    run_of(text, SPACE)
}

#[inline]
pub(crate) fn without_trailing_spaces(mut text: &[u8]) -> &[u8] {
    while let Some((rest, &word)) = text.split_last_chunk::<8>() {
        if differences(word, SPACE) != 0 {
            return &text[..text.len() - differences(word, SPACE).leading_zeros() as usize / 8];
        }
        text = rest;
    }
    while let [rest @ .., SPACE] = text {
        text = rest;
    }
    text
}

pub(crate) fn count_byte(text: &[u8], byte: u8) -> usize {
    // Counting in bytes lets the compiler use whole vectors.
    let count = |block: &[u8]| block.iter().fold(0_u8, |count, &other| count.wrapping_add(u8::from(other == byte)));
    let (blocks, rest) = text.as_chunks::<16>();
    blocks.iter().map(|block| usize::from(count(block))).sum::<usize>() + usize::from(count(rest))
}

pub(crate) fn replace_byte(text: &mut [u8], old: u8, new: u8) {
    let replace = |byte: u8| if byte == old { new } else { byte };
    let (blocks, rest) = text.as_chunks_mut::<16>();
    blocks.iter_mut().for_each(|block| *block = block.map(replace));
    rest.iter_mut().for_each(|byte| *byte = replace(*byte));
}
