//! The lock that keeps other processes out of a file.
//!
//! Readers share a lock on the whole file, and a writer needs it alone. The connectors of one run never conflict,
//! so they hold one lock between them.

use super::status::{Attempt, Code, Failure};
use crate::run::outlet::Hold;
use std::any::Any;
use std::cell::RefCell;
use std::fs::{File, Metadata};
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, Weak};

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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Shared,
    Exclusive,
}

#[derive(PartialEq, Eq)]
enum Refusal {
    InUse,
    /// NFS gives an exclusive lock only to a descriptor that can write.
    #[cfg_attr(not(unix), allow(dead_code))]
    ReadOnly,
}

/// Takes a lock, or converts the one that `file` has. `std` does not say what a second lock does, but `flock` does.
///
/// Any other error comes from a file system that has no locks.
#[cfg(unix)]
fn set_level(file: &File, level: Level) -> Result<(), Refusal> {
    use rustix::fs::FlockOperation::{NonBlockingLockExclusive, NonBlockingLockShared};
    use rustix::io::Errno;
    match rustix::fs::flock(file, if level == Level::Shared { NonBlockingLockShared } else { NonBlockingLockExclusive })
    {
        Err(Errno::WOULDBLOCK) => Err(Refusal::InUse),
        Err(Errno::BADF) => Err(Refusal::ReadOnly),
        _ => Ok(()),
    }
}

#[cfg(not(unix))]
fn set_level(file: &File, level: Level) -> Result<(), Refusal> {
    let _ = file.unlock();
    match if level == Level::Shared { file.try_lock_shared() } else { file.try_lock() } {
        Err(std::fs::TryLockError::WouldBlock) => Err(Refusal::InUse),
        _ => Ok(()),
    }
}

struct Lock {
    identity: Identity,
    holder: Mutex<Holder>,
    overwrites: AtomicU64,
    common: Mutex<Option<Weak<dyn Any + Send + Sync>>>,
}

struct Holder {
    file: File,
    level: Option<Level>,
    writers: usize,
}

impl Holder {
    /// `file` is the descriptor of the connector that needs the lock.
    fn raise(&mut self, file: &File, level: Level) -> Attempt {
        if self.level == Some(level) || self.level == Some(Level::Exclusive) {
            return Ok(());
        }
        let mut raised = set_level(&self.file, level);
        if raised == Err(Refusal::ReadOnly) && self.level.is_some() {
            let _ = std::mem::replace(&mut self.file, file.try_clone()?).unlock();
            raised = set_level(&self.file, level);
        }
        match raised {
            Ok(()) => self.level = Some(level),
            // A shared lock is lost in the attempt to make it exclusive.
            Err(_) if self.level.is_some() => self.lower(),
            Err(_) => {}
        }
        raised.map_err(|refusal| match refusal {
            Refusal::InUse => Code::InUse.into(),
            Refusal::ReadOnly => Failure::because(Code::Denied, "it cannot be locked without leave to write it"),
        })
    }

    fn lower(&mut self) {
        self.level = set_level(&self.file, Level::Shared).ok().map(|()| Level::Shared);
    }
}

impl Drop for Holder {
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
    /// The file has no bytes, and its `OPEN` was one that makes a file.
    pub(super) is_new: bool,
}

impl Claim {
    pub(super) fn take(file: &File, path: &Path, writes: bool) -> Attempt<Self> {
        let identity = identity(path, &file.metadata()?);
        let lock = LOCKS.with_borrow_mut(|locks| {
            locks.retain(|lock| lock.strong_count() > 0);
            if let Some(lock) = locks.iter().filter_map(Weak::upgrade).find(|lock| lock.identity == identity) {
                return io::Result::Ok(lock);
            }
            let holder = Holder { file: file.try_clone()?, level: None, writers: 0 }.into();
            let lock = Arc::new(Lock { identity, holder, overwrites: 0.into(), common: None.into() });
            locks.push(Arc::downgrade(&lock));
            Ok(lock)
        })?;
        let mut holder = lock.holder.hold();
        holder.raise(file, if writes { Level::Exclusive } else { Level::Shared })?;
        holder.writers += usize::from(writes);
        drop(holder);
        Ok(Self { lock, writes, is_new: false })
    }

    /// Whether `path` still leads to the file, which another process may have deleted or replaced before the lock.
    pub(super) fn is_at(&self, path: &Path) -> bool {
        path.metadata().is_ok_and(|metadata| identity(path, &metadata) == self.lock.identity)
    }

    /// Whether another connector of this run has the file open too.
    #[inline]
    pub(super) fn has_company(&self) -> bool {
        Arc::strong_count(&self.lock) > 1
    }

    /// How often the connectors of this run have changed or removed bytes, which others may have in their buffers.
    #[inline]
    pub(super) fn overwrites(&self) -> u64 {
        self.lock.overwrites.load(Ordering::Relaxed)
    }

    pub(super) fn note_overwrite(&self) {
        self.lock.overwrites.fetch_add(1, Ordering::Relaxed);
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
        let mut holder = self.lock.holder.hold();
        holder.writers -= usize::from(self.writes);
        if self.writes && holder.writers == 0 && self.has_company() {
            holder.lower();
        }
    }
}
