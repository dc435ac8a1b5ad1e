//! Byte-stream files. A handle is four bytes; an offset is eight and a count four, both big-endian.

use super::paths::path;
use super::{MISSING, byte};
use crate::data::assign::pad_right;
use crate::{Numeric, Source, Target};
use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

/// Handles start above those of the standard streams, so that zero bytes are never one.
const FIRST_HANDLE: usize = 3;
const WANTS_SIZE: u8 = 128;

thread_local!(static OPEN: RefCell<Vec<Option<File>>> = const { RefCell::new(Vec::new()) });

fn big_endian(argument: &impl Source, size: usize) -> u64 {
    match argument.datum().stored() {
        Some(bytes) => bytes.iter().take(size).fold(0, |number, &byte| number << 8 | u64::from(byte)),
        None => crate::data::assign::value(argument.datum()).to_i64().unsigned_abs(),
    }
}

fn with_slot<T>(handle: &impl Source, action: impl FnOnce(&mut Option<File>) -> Option<T>) -> Option<T> {
    let number = handle.datum().with_bytes(|bytes| bytes.first_chunk().copied().map(u32::from_le_bytes))?;
    OPEN.with_borrow_mut(|open| action(open.get_mut((number as usize).checked_sub(FIRST_HANDLE)?)?))
}

fn at_offset<T>(
    handle: &impl Source,
    offset: &impl Source,
    action: impl FnOnce(&File) -> io::Result<T>,
) -> Option<io::Result<T>> {
    with_slot(handle, |slot| {
        let file = slot.as_mut()?;
        file.seek(SeekFrom::Start(big_endian(offset, 8))).ok()?;
        Some(action(file))
    })
}

fn open(name: &impl Source, access: &impl Source, creates: bool, handle: &mut impl Target) -> i64 {
    crate::files::flush_all();
    let access = byte(access) & 0x3f;
    let replaces = access == 2 || (creates && access == 3);
    let opened = File::options().read(access != 2).write(access != 1).create(replaces).truncate(replaces).clone();
    let (number, code) = match (1..=3).contains(&access).then(|| opened.open(path(name))) {
        None => (u32::MAX, -1),
        Some(Err(_)) => (u32::MAX, MISSING),
        Some(Ok(file)) => OPEN.with_borrow_mut(|open| {
            let at = open.iter().position(Option::is_none).unwrap_or(open.len());
            open.resize_with(open.len().max(at + 1), || None);
            open[at] = Some(file);
            ((at + FIRST_HANDLE) as u32, 0)
        }),
    };
    handle.slot().into_bytes().iter_mut().zip(number.to_le_bytes()).for_each(|(to, from)| *to = from);
    code
}

/// `CBL_OPEN_FILE`. Access 1 reads, 2 writes a new file, and 3 does both.
pub fn open_file(name: impl Source, access: impl Source, handle: &mut impl Target) -> i64 {
    open(&name, &access, false, handle)
}

/// `CBL_CREATE_FILE`
pub fn create_file(name: impl Source, access: impl Source, handle: &mut impl Target) -> i64 {
    open(&name, &access, true, handle)
}

/// `CBL_READ_FILE`, which gives 10 at the end of the file. With flag 128 it reads nothing: see [`file_size`].
#[track_caller]
pub fn read_file(
    handle: impl Source,
    offset: impl Source,
    count: impl Source,
    flags: impl Source,
    buffer: &mut impl Target,
) -> i64 {
    let count = if byte(&flags) & WANTS_SIZE == 0 { big_endian(&count, 4) } else { 0 };
    let mut bytes = Vec::new();
    match at_offset(&handle, &offset, |file| file.take(count).read_to_end(&mut bytes)) {
        Some(Ok(0)) if count > 0 => 10,
        Some(Ok(read)) => {
            pad_right(buffer.slice_mut(1, read as i64).slot().into_bytes(), &bytes);
            0
        }
        _ => -1,
    }
}

/// The rest of `CBL_READ_FILE`: with flag 128, puts the file's size in `offset`.
pub fn file_size(handle: impl Source, flags: impl Source, offset: &mut impl Target) {
    if byte(&flags) & WANTS_SIZE != 0
        && let Some(facts) = with_slot(&handle, |slot| slot.as_ref()?.metadata().ok())
    {
        offset.slot().into_bytes().iter_mut().zip(facts.len().to_be_bytes()).for_each(|(to, from)| *to = from);
    }
}

/// `CBL_WRITE_FILE`
#[track_caller]
pub fn write_file(handle: impl Source, offset: impl Source, count: impl Source, buffer: impl Source) -> i64 {
    let bytes = buffer.slice(1, big_endian(&count, 4) as i64);
    match at_offset(&handle, &offset, |mut file| file.write_all(bytes.datum().stored().unwrap_or_default())) {
        Some(Ok(())) => 0,
        Some(Err(_)) => 30,
        None => -1,
    }
}

/// `CBL_FLUSH_FILE`
pub fn flush_file(handle: impl Source) -> i64 {
    with_slot(&handle, |slot| slot.as_mut()?.flush().ok()).map_or(-1, |()| 0)
}

/// `CBL_CLOSE_FILE`
pub fn close_file(handle: impl Source) -> i64 {
    with_slot(&handle, Option::take).map_or(-1, |_| 0)
}
