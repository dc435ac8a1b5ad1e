//! How the keys that a program declares fit those that its file has.
//!
//! The standard wants the two to be the same. GnuCOBOL and VSAM let a program leave out an alternate key, or the
//! `DUPLICATES` phrase of one. In GnuCOBOL the program then says whether a value may repeat, and in VSAM the file does.

use super::layout::{Key, Layout};
use crate::files::description::Description;
use crate::files::status::{Attempt, Code, Failure};

/// What becomes of a record whose value of an alternate key another record has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeat {
    /// Status 22.
    Refused,
    /// Status 02.
    Reported,
    Unnoticed,
}

pub(super) struct Fit {
    /// Which of the file's indexes each of the program's keys is.
    pub indexes: Vec<usize>,
    /// One for each of the file's indexes.
    pub repeats: Vec<Repeat>,
}

fn may_say_less(description: &Description) -> bool {
    !description.strict || description.may_omit_keys
}

fn mismatch(difference: String) -> Failure {
    Failure::because(Code::Mismatch, difference)
}

/// The layout that `OPEN OUTPUT` gives a file that had `old`.
///
/// With the same record size and prime key it is the same file, and keeps what the program may leave unsaid.
pub(super) fn refilled(mut new: Layout, old: Option<Layout>, description: &Description) -> Layout {
    let is_same = |old: &Layout| old.record_size == new.record_size && old.keys.first() == new.keys.first();
    for old in old.filter(|old| may_say_less(description) && is_same(old)).iter().flat_map(|old| &old.keys[1..]) {
        match new.keys[1..].iter_mut().find(|key| key.parts == old.parts) {
            Some(key) => key.duplicates |= old.duplicates,
            // GnuCOBOL refuses no record for a key that its program does not know.
            None => new.keys.push(Key { duplicates: old.duplicates || !description.strict, ..old.clone() }),
        }
    }
    new
}

/// `is_emptied` says that the file is opened for output, which cannot change a layout that others are using.
pub(super) fn fit(program: &Layout, file: &Layout, description: &Description, is_emptied: bool) -> Attempt<Fit> {
    let needs_size = description.strict || is_emptied;
    if file.reach() > program.record_size || needs_size && file.record_size != program.record_size {
        return Err(Failure::other_size(file.record_size, program.record_size));
    }
    if file.keys[0] != program.keys[0] {
        return Err(mismatch(format!("its record key is {}, and the program's is {}", file.keys[0], program.keys[0])));
    }
    let unsaid = |key: &Key| if key.duplicates { Repeat::Unnoticed } else { Repeat::Refused };
    let mut fit = Fit { indexes: vec![0], repeats: file.keys.iter().map(unsaid).collect() };
    for key in &program.keys[1..] {
        let index = find(key, file, may_say_less(description))?;
        fit.indexes.push(index);
        if key.duplicates {
            fit.repeats[index] = Repeat::Reported;
        } else if !description.strict {
            fit.repeats[index] = Repeat::Refused;
        }
    }
    match (1..file.keys.len()).find(|index| !may_say_less(description) && !fit.indexes.contains(index)) {
        Some(index) => Err(mismatch(format!("the program lacks its alternate key in {}", file.keys[index]))),
        None => Ok(fit),
    }
}

/// The index of an alternate key.
fn find(key: &Key, file: &Layout, may_omit_phrase: bool) -> Attempt<usize> {
    let in_place = file.keys.iter().enumerate().skip(1).filter(|(_, own)| own.parts == key.parts);
    let Some((index, own)) = in_place.min_by_key(|&(_, own)| own != key) else {
        return Err(mismatch(format!("it has no alternate key in {key}")));
    };
    let difference = match (own.duplicates, key.duplicates) {
        _ if own.suppress != key.suppress => "differs from the program's in SUPPRESS",
        (false, true) => "allows no duplicates, and the program's does",
        (true, false) if !may_omit_phrase => "allows duplicates, and the program's does not",
        _ => return Ok(index),
    };
    Err(mismatch(format!("its alternate key in {key} {difference}")))
}
