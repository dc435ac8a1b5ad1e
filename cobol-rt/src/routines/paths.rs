//! Routines on files and folders by name.
//!
//! A file's name leads where it would in an `OPEN`. That of a folder, or in `C$FILEINFO`, is used as it is.

use super::{FAILED, MISSING, code};
use crate::data::assign::pad_right;
use crate::{Numeric, Source, Target, files};
use jiff::civil::DateTime;
use std::fs;
use std::path::{Path, PathBuf};

/// A name ends at a zero byte. Its quotes and its trailing spaces are dropped.
fn spelling(name: &impl Source) -> Vec<u8> {
    name.datum().with_bytes(|name| {
        let name = name.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end();
        name.iter().copied().filter(|&byte| byte != b'"').collect()
    })
}

fn unmapped(name: &impl Source) -> PathBuf {
    files::path(spelling(name))
}

/// A blank name gives the empty path, which no file has.
pub(super) fn path(name: &impl Source) -> PathBuf {
    files::resolve(&spelling(name)).unwrap_or_default()
}

/// Fills 16 bytes with a file's size and the eight that `stamp` makes of the time of its last change.
fn describe(path: &Path, details: &mut impl Target, stamp: fn(DateTime) -> [u8; 8]) -> i64 {
    files::flush_all();
    let Ok(facts) = fs::metadata(path) else { return MISSING };
    let changed = facts.modified().ok().and_then(|time| jiff::Timestamp::try_from(time).ok()).unwrap_or_default();
    let all = [facts.len().to_be_bytes(), stamp(jiff::tz::TimeZone::system().to_datetime(changed))];
    details.slot().into_bytes().iter_mut().zip(all.as_flattened()).for_each(|(to, from)| *to = *from);
    0
}

/// `CBL_CHECK_FILE_EXIST`: the size, then day, month, year in two bytes, hour, minute, second and a zero.
pub fn check_file_exists(name: impl Source, details: &mut impl Target) -> i64 {
    describe(&path(&name), details, |time| {
        let [high, low] = time.year().to_be_bytes();
        let [day, month, hour, minute, second] =
            [time.day(), time.month(), time.hour(), time.minute(), time.second()].map(i8::unsigned_abs);
        [day, month, high, low, hour, minute, second, 0]
    })
}

/// `C$FILEINFO`: the size, then YYYYMMDD and HHMMSS00 in four bytes each.
pub fn file_info(name: impl Source, details: &mut impl Target) -> i64 {
    describe(&unmapped(&name), details, |time| {
        let number = |format: &str| time.strftime(format).to_string().parse::<u64>().unwrap_or(0);
        (number("%Y%m%d") << 32 | number("%H%M%S00")).to_be_bytes()
    })
}

fn copy(from: &impl Source, to: &impl Source) -> std::io::Result<u64> {
    files::flush_all();
    let mut source = fs::File::open(path(from))?;
    std::io::copy(&mut source, &mut fs::File::create(path(to))?)
}

/// `CBL_COPY_FILE`, which fails with -1.
pub fn copy_file(from: impl Source, to: impl Source) -> i64 {
    copy(&from, &to).map_or(-1, |_| 0)
}

/// `C$COPY`, which fails with 128 as the other routines do.
pub fn copy_data_file(from: impl Source, to: impl Source) -> i64 {
    code(copy(&from, &to))
}

/// `CBL_RENAME_FILE`
pub fn rename_file(from: impl Source, to: impl Source) -> i64 {
    code(fs::rename(path(&from), path(&to)))
}

/// `CBL_DELETE_FILE`
pub fn delete_file(name: impl Source) -> i64 {
    code(fs::remove_file(path(&name)))
}

/// `CBL_CREATE_DIR`
pub fn create_folder(name: impl Source) -> i64 {
    code(fs::create_dir(unmapped(&name)))
}

/// `CBL_DELETE_DIR`
pub fn delete_folder(name: impl Source) -> i64 {
    code(fs::remove_dir(unmapped(&name)))
}

/// `CBL_CHANGE_DIR`
pub fn change_folder(name: impl Source) -> i64 {
    code(std::env::set_current_dir(unmapped(&name)))
}

/// `C$CHDIR`, which stores its result too.
pub fn change_folder_with_status(name: impl Source, status: &mut impl Target) -> i64 {
    let code = change_folder(name);
    status.set(code);
    code
}

/// `CBL_GET_CURRENT_DIR`: the path, in quotes if it has a space, in the first `length` bytes of `name`.
pub fn current_folder(flags: impl Numeric, length: impl Numeric, name: &mut impl Target) -> i64 {
    let (bytes, Ok(length @ 1..)) = (name.slot().into_bytes(), usize::try_from(length.to_i64())) else { return FAILED };
    if flags.to_i64() != 0 {
        return FAILED + 1;
    }
    let length = length.min(bytes.len());
    let folder = std::env::current_dir().unwrap_or_default().into_os_string().into_encoded_bytes();
    let folder = if folder.contains(&b' ') { [b"\"", &folder[..], b"\""].concat() } else { folder };
    let fits = (1..=length).contains(&folder.len());
    pad_right(&mut bytes[..length], if fits { &folder } else { b" " });
    if fits { 0 } else { FAILED }
}
