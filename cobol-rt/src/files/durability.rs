//! What makes a change outlast a failure of the machine.

use crate::run::environment;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

/// When the changes to a file reach the disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Durability {
    /// When the operating system sees fit.
    Buffered,
    /// Before the statement ends: `COB_SYNC`.
    Synced,
}

impl Durability {
    pub fn chosen() -> Self {
        if environment::is_set("COB_SYNC") { Self::Synced } else { Self::Buffered }
    }

    /// Comes after a write to `file`.
    pub fn settle(self, file: &File) -> io::Result<()> {
        if self == Self::Synced { file.sync_data() } else { Ok(()) }
    }

    /// Comes after `path` is made or removed.
    pub fn settle_name(self, path: &Path) -> io::Result<()> {
        if self == Self::Synced { sync_folder_of(path) } else { Ok(()) }
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A name is part of its folder, so syncing the file does not keep it. Not every system lets a folder be synced.
pub(super) fn sync_folder_of(path: &Path) -> io::Result<()> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    File::open(folder_of(&target)).and_then(|folder| folder.sync_all()).or_else(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}
