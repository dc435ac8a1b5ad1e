//! Finds copybooks.

use super::Files;
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

const EXTENSIONS: [&str; 10] = ["", ".cpy", ".cbl", ".cob", ".copy", ".cobol", ".cpb", ".cbk", ".inc", ".dcl"];

/// A file system in which letter case does not matter.
pub struct Library<'a> {
    files: &'a dyn Files,
    /// The names in each folder, by their lower-case form.
    listings: FxHashMap<PathBuf, FxHashMap<String, Vec<OsString>>>,
}

impl<'a> Library<'a> {
    pub fn new(files: &'a dyn Files) -> Self {
        Self { files, listings: FxHashMap::default() }
    }

    /// The paths under a folder that a name may mean, the likeliest first.
    pub fn candidates(&mut self, folder: &Path, name: &str) -> Vec<PathBuf> {
        let name = name.replace('\\', "/");
        let name = Path::new(&name);
        let Some(file_name) = name.file_name().and_then(|file_name| file_name.to_str()) else { return Vec::new() };
        let mut folder = folder.to_owned();
        for part in name.parent().into_iter().flat_map(Path::components) {
            let listed = match part {
                Component::Normal(part) => self.spellings(&folder, &part.to_string_lossy()).into_iter().next(),
                _ => None,
            };
            folder = listed.unwrap_or_else(|| folder.join(part));
        }
        let mut paths = Vec::new();
        for extension in EXTENSIONS {
            paths.extend(self.spellings(&folder, &format!("{file_name}{extension}")));
        }
        if paths.is_empty() {
            // A folder that cannot be listed may still be readable.
            paths.push(folder.join(file_name));
        }
        paths
    }

    /// The entries of a folder with this name in any letter case, an exact match first.
    fn spellings(&mut self, folder: &Path, name: &str) -> Vec<PathBuf> {
        let listing = self.listings.entry(folder.to_owned()).or_insert_with(|| {
            let mut listing = FxHashMap::<_, Vec<_>>::default();
            for entry in self.files.list(shown(folder)) {
                listing.entry(entry.to_string_lossy().to_lowercase()).or_default().push(entry);
            }
            listing
        });
        let mut found: Vec<_> = listing.get(&name.to_lowercase()).into_iter().flatten().collect();
        found.sort_by_key(|&entry| (entry != name, entry));
        found.into_iter().map(|entry| folder.join(entry)).collect()
    }
}

/// A folder's path, with `.` for the empty one.
pub fn shown(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
