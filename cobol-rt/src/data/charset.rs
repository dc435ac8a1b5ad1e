//! The character set of storage: ASCII, or EBCDIC with the feature `ebcdic`.
//!
//! The choice is a constant, so in ASCII every conversion here compiles to nothing. Text is converted where it enters
//! or leaves the program, and a string literal when it is first used. Byte strings are never converted.

use cobol_macros::hot;
use cobol_picture::ebcdic::{self, FROM_LATIN, TO_LATIN};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

/// Whether storage is EBCDIC. Screens work only in ASCII, so the feature `screens` overrides `ebcdic`.
pub const IS_EBCDIC: bool = cfg!(all(feature = "ebcdic", not(feature = "screens")));

pub(crate) const SPACE: u8 = stored(b' ');
pub(crate) const ZERO: u8 = stored(b'0');

/// What stands for a character that the code page lacks.
const SUBSTITUTE: u8 = 0x1a;

/// The byte that stores a character of Latin-1.
#[hot]
pub(crate) const fn stored(latin: u8) -> u8 {
    if IS_EBCDIC { FROM_LATIN[latin as usize] } else { latin }
}

/// The character of Latin-1 that a stored byte is.
#[hot]
pub(crate) const fn latin(stored: u8) -> u8 {
    if IS_EBCDIC { TO_LATIN[stored as usize] } else { stored }
}

#[hot]
pub(crate) fn is_digit(stored: &u8) -> bool {
    (ZERO..=ZERO + 9).contains(stored)
}

/// One stored character, as text.
#[hot]
pub(crate) const fn single(stored: u8) -> &'static [u8] {
    static BYTES: [u8; 256] = {
        let (mut table, mut byte) = ([0; 256], 0);
        while byte < 256 {
            table[byte] = byte as u8;
            byte += 1;
        }
        table
    };
    std::slice::from_ref(&BYTES[stored as usize])
}

/// Stored text with a byte of Latin-1 for each character, to be parsed.
#[hot]
pub(crate) fn as_latin(text: &[u8]) -> Cow<'_, [u8]> {
    if IS_EBCDIC { text.iter().map(|&byte| latin(byte)).collect() } else { text.into() }
}

/// Text from outside the program, in UTF-8 or else Latin-1, as it is stored.
#[hot]
pub(crate) fn encode(text: &[u8]) -> Cow<'_, [u8]> {
    if !IS_EBCDIC {
        return text.into();
    }
    match str::from_utf8(text) {
        Ok(text) => text.chars().map(|character| stored(ebcdic::latin_of(character).unwrap_or(SUBSTITUTE))).collect(),
        Err(_) => text.iter().map(|&byte| stored(byte)).collect(),
    }
}

/// Stored text as it leaves the program. EBCDIC becomes UTF-8.
#[hot]
pub(crate) fn decode(text: &[u8]) -> Cow<'_, [u8]> {
    if !IS_EBCDIC {
        return text.into();
    }
    text.iter().map(|&byte| ebcdic::character_of(latin(byte))).collect::<String>().into_bytes().into()
}

/// A string literal as it is stored.
#[hot]
pub(crate) fn literal(text: &'static str) -> &'static [u8] {
    match text.as_bytes() {
        bytes if !IS_EBCDIC => bytes,
        &[character] => single(stored(character)),
        _ => converted(text),
    }
}

/// Converts each literal once. Its address finds it again, in a small table that is in front of a complete one.
#[inline]
fn converted(text: &'static str) -> &'static [u8] {
    const SLOTS: usize = 1021;
    thread_local! {
        static RECENT: [Cell<(&'static str, &'static [u8])>; SLOTS] = const { [const { Cell::new(("", &[])) }; SLOTS] };
        static ALL: RefCell<HashMap<&'static str, &'static [u8]>> = RefCell::default();
    }
    #[cold]
    fn find(text: &'static str) -> &'static [u8] {
        ALL.with_borrow_mut(|all| *all.entry(text).or_insert_with(|| encode(text.as_bytes()).into_owned().leak()))
    }
    RECENT.with(|recent| {
        let slot = &recent[text.as_ptr().addr() % SLOTS];
        if !std::ptr::eq(slot.get().0, text) {
            slot.set((text, find(text)));
        }
        slot.get().1
    })
}
