//! Opening a path, and the lock that keeps other processes out.
//!
//! Readers share a lock on the whole file, and a writer needs it alone. The connectors of one run never conflict,
//! so they hold one lock between them.

use super::status::{Attempt, Code, Failure};
use super::store::Mode;
use crate::run::outlet::Hold;
use std::any::Any;
use std::cell::RefCell;
use std::fs::{File, Metadata, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::{Arc, Mutex, Weak};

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
        let claim = Claim::take(&file, identity(path, &metadata), writes)?;
        Ok(Self::Disk(file, claim))
    }

    pub(super) fn into_disk(self) -> Attempt<(File, Claim)> {
        match self {
            Self::Disk(file, claim) => Ok((file, claim)),
            _ => Err(Failure::because(Code::Denied, "it is not a file on a disk")),
        }
    }
}

/// `DELETE FILE`
pub(super) fn remove(path: &Path) -> Attempt {
    if !path.try_exists()? {
        return Err(Code::Missing.into());
    }
    // A file that cannot be read may still be deleted, but one that another process uses may not.
    let file = path.is_file().then(|| File::open(path).ok()).flatten();
    let _claim = file.map(|file| Claim::take(&file, identity(path, &file.metadata()?), true)).transpose()?;
    Ok(std::fs::remove_file(path)?)
}

#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = std::path::PathBuf;

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> Identity {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

struct Lock {
    file: File,
    identity: Identity,
    writers: Mutex<usize>,
    common: Mutex<Option<Weak<dyn Any + Send + Sync>>>,
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Closing would release it too, but not while a child that is being started has a copy of the descriptor.
        let _ = self.file.unlock();
    }
}

thread_local!(static LOCKS: RefCell<Vec<Weak<Lock>>> = const { RefCell::new(Vec::new()) });

/// One connector's part in the lock on a file.
pub struct Claim {
    lock: Arc<Lock>,
    writes: bool,
}

impl Claim {
    fn take(file: &File, identity: Identity, writes: bool) -> Attempt<Self> {
        let lock = LOCKS.with_borrow_mut(|locks| {
            locks.retain(|lock| lock.strong_count() > 0);
            if let Some(lock) = locks.iter().filter_map(Weak::upgrade).find(|lock| lock.identity == identity) {
                return io::Result::Ok(lock);
            }
            let lock = Arc::new(Lock { file: file.try_clone()?, identity, writers: 0.into(), common: None.into() });
            locks.push(Arc::downgrade(&lock));
            Ok(lock)
        })?;
        if *lock.writers.hold() == 0 {
            let taken = if writes { lock.file.try_lock() } else { lock.file.try_lock_shared() };
            // Any other error comes from a file system that has no locks.
            if let Err(TryLockError::WouldBlock) = taken {
                // A shared lock is lost in the attempt to make it exclusive.
                let _ = lock.file.try_lock_shared();
                return Err(Code::InUse.into());
            }
        }
        *lock.writers.hold() += usize::from(writes);
        Ok(Self { lock, writes })
    }

    /// Whether another connector of this run has the file open too.
    #[inline]
    pub(super) fn has_company(&self) -> bool {
        Arc::strong_count(&self.lock) > 1
    }

    /// The state that other connectors to this file have in common, such as a cache.
    pub(super) fn common<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.lock.common.hold().as_ref()?.upgrade()?.downcast().ok()
    }

    pub(super) fn share<T: Any + Send + Sync>(&self, state: T) -> Arc<T> {
        let state = Arc::new(state);
        *self.lock.common.hold() = Some(Arc::downgrade(&state) as _);
        state
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let mut writers = self.lock.writers.hold();
        *writers -= usize::from(self.writes);
        if self.writes && *writers == 0 && self.has_company() {
            let _ = self.lock.file.try_lock_shared();
        }
    }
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
