//! Opening, deleting and replacing a path, each under the file's lock.

use super::durability::{Durability, sync_folder_of};
use super::lock::Claim;
use super::status::{Attempt, Code, Failure};
use super::store::Mode;
use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::Path;

/// How often a file is opened again because its name went to another before it could be locked.
const TRIES: u8 = 3;

pub(super) const STANDARD_INPUT: &str = "/dev/stdin";
pub(super) const STANDARD_OUTPUT: &str = "/dev/stdout";

/// What a name was found to be.
pub enum Device {
    Disk(File, Claim),
    /// A pipe, a terminal or the like.
    Special(File),
    StandardInput,
    StandardOutput,
}

impl Device {
    /// Opens and locks `path`. It empties nothing, so an `OPEN` that fails leaves the file as it was.
    pub(super) fn open(path: &Path, mode: Mode, creates: bool) -> Attempt<Self> {
        match mode {
            Mode::Input if path == Path::new(STANDARD_INPUT) => return Ok(Self::StandardInput),
            Mode::Output | Mode::Extend if path == Path::new(STANDARD_OUTPUT) => return Ok(Self::StandardOutput),
            _ => {}
        }
        let mut tries = 0..TRIES;
        loop {
            match Self::open_once(path, mode, creates)? {
                Self::Disk(_, claim) if !claim.is_at(path) && tries.next().is_some() => {}
                device => return Ok(device),
            }
        }
    }

    fn open_once(path: &Path, mode: Mode, creates: bool) -> Attempt<Self> {
        let writes = mode != Mode::Input;
        // A pipe that is opened for reading too would not wait for its reader.
        let only_writes = matches!(mode, Mode::Output | Mode::Extend) && path.metadata().is_ok_and(|it| !it.is_file());
        let opened = OpenOptions::new().read(!only_writes).write(writes).create(creates).truncate(false).open(path);
        let file = opened.map_err(|error| match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory if !creates => Code::Missing.into(),
            _ => Failure::from(error),
        })?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(io::Error::from(ErrorKind::IsADirectory).into());
        }
        if !metadata.is_file() {
            return Ok(Self::Special(file));
        }
        let mut claim = Claim::take(&file, path, writes)?;
        claim.is_new = creates && metadata.len() == 0;
        if claim.is_new {
            Durability::chosen().settle_name(path)?;
        }
        Ok(Self::Disk(file, claim))
    }

    pub(super) fn into_disk(self) -> Attempt<(File, Claim)> {
        match self {
            Self::Disk(file, claim) => Ok((file, claim)),
            _ => Err(Failure::because(Code::Denied, "it is not a file on a disk")),
        }
    }
}

/// Keeps other processes from a file that is about to lose its name. One that cannot even be read is not claimed.
fn seize(path: &Path) -> Attempt<Option<Claim>> {
    if !path.is_file() {
        return Ok(None);
    }
    // NFS gives an exclusive lock only to a descriptor that can write.
    let open = || OpenOptions::new().read(true).write(true).open(path).or_else(|_| File::open(path));
    let mut tries = 0..TRIES;
    loop {
        let Ok(file) = open() else { return Ok(None) };
        let claim = Claim::take(&file, path, true)?;
        if claim.is_at(path) || tries.next().is_none() {
            return Ok(Some(claim));
        }
    }
}

/// `DELETE FILE`
pub(super) fn remove(path: &Path) -> Attempt {
    if !path.try_exists()? {
        return Err(Code::Missing.into());
    }
    let _claim = seize(path)?;
    std::fs::remove_file(path)?;
    Ok(Durability::chosen().settle_name(path)?)
}

/// Gives the file at `new` the name `path`, for good, unless another process has the file of that name open.
pub fn replace_file(new: &Path, path: &Path) -> io::Result<()> {
    let _claim = seize(path).map_err(|failure| io::Error::other(failure.reason()))?;
    std::fs::rename(new, path)?;
    sync_folder_of(path)
}

/// Reads until `buffer` is full or the file ends, and gives the length read.
pub(super) fn read_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
    let mut length = 0;
    while length < buffer.len() {
        #[cfg(unix)]
        let read = std::os::unix::fs::FileExt::read_at(file, &mut buffer[length..], offset + length as u64);
        #[cfg(windows)]
        let read = std::os::windows::fs::FileExt::seek_read(file, &mut buffer[length..], offset + length as u64);
        match read {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(length)
}

#[cfg(unix)]
pub(super) fn write_at(file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
    std::os::unix::fs::FileExt::write_all_at(file, bytes, offset)
}

#[cfg(not(unix))]
pub(super) fn write_at(mut file: &File, offset: u64, bytes: &[u8]) -> io::Result<()> {
    io::Seek::seek(&mut file, io::SeekFrom::Start(offset))?;
    io::Write::write_all(&mut file, bytes)
}
