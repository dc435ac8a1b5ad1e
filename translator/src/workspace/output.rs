//! Writes a crate into a folder without losing anything of the user's.
//!
//! A manifest in the folder holds the fingerprint of each file as it was written. A file may be replaced or removed
//! only while it still has that fingerprint. All checks come first, then the new files are staged, and only then is
//! anything moved; a move that fails undoes those before it.

use super::{Error, Result, Tree, cannot, lock_file, write_tree};
use cobol_picture::fingerprint;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

const MANIFEST: &str = ".cobol2rust-manifest";
const HEADER: &str = "cobol2rust manifest 1";

/// Makes `root` hold `files`. A file that is already right is not touched.
pub fn write(root: &Path, files: &Tree, force: bool) -> Result {
    let written = match read_manifest(root) {
        Err(_) if force => BTreeMap::new(),
        written => written?,
    };
    let (mut new, mut old, mut conflicts) = (Tree::new(), Vec::new(), Vec::new());
    for name in files.keys().chain(written.keys()).collect::<BTreeSet<_>>() {
        let wanted = files.get(name);
        if let Some(present) = read(&root.join(name))? {
            if wanted == Some(&present) {
                continue;
            }
            match written.get(name) {
                Some(&recorded) if recorded == fingerprint(&present) => {}
                // Cargo changes it too, and brings it up to date by itself.
                _ if name == lock_file::NAME && !force => continue,
                Some(_) => conflicts.push(format!("\n  {name} has been edited")),
                None => conflicts.push(format!("\n  {name} was not written by cobol2rust")),
            }
            old.push(name.as_str());
        }
        new.extend(wanted.map(|bytes| (name.clone(), bytes.clone())));
    }
    if !force && !conflicts.is_empty() {
        return Err(Error::new(format!(
            "translating into {} would lose your work:{}",
            root.display(),
            conflicts.concat()
        ))
        .with_help("nothing was written; choose another folder, or pass --force to replace these files"));
    }
    new.insert(MANIFEST.into(), manifest(files).into());
    if read(&root.join(MANIFEST))?.is_some() {
        old.push(MANIFEST);
    }

    let mut journal = Journal::default();
    let result = replace(root, &old, &new, &mut journal);
    if result.is_err() {
        journal.remove_folders();
    }
    result
}

/// Refuses an output that is one of the command's own inputs.
pub fn spare(output: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result {
    match fs::canonicalize(output) {
        Ok(target) if inputs.into_iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) => {
            Err(Error::new(format!("the output would replace the source {}", output.display())))
        }
        _ => Ok(()),
    }
}

/// Has `fill` write a file that appears at `path` whole or not at all, even if the machine fails. It never takes the
/// place of a file that a program has open. A device or a pipe is written directly.
pub fn make_file<T>(path: &Path, fill: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return fill(path);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path)).map_err(cannot("write", path))?;
    let staging = tempfile::Builder::new().prefix(".cobol2rust-").tempdir_in(target.parent().unwrap_or(&target));
    let staging = staging.map_err(|error| cannot("write", path)(error.kind().into()))?;
    let staged = staging.path().join("new");
    let result = fill(&staged)?;
    install(&staged, &target).map_err(cannot("write", path))?;
    Ok(result)
}

fn install(staged: &Path, target: &Path) -> io::Result<()> {
    let file = fs::File::options().write(true).open(staged)?;
    if let Ok(old) = fs::metadata(target) {
        file.set_permissions(old.permissions())?;
    }
    file.sync_all()?;
    cobol_rt::__private::replace_file(staged, target)
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result {
    make_file(path, |staged| fs::write(staged, bytes).map_err(cannot("write", path)))
}

/// Nothing if there is no such file.
fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(cannot("write", path)(error)),
        Ok(metadata) if metadata.is_file() => fs::read(path).map(Some).map_err(cannot("read", path)),
        // A link is never ours, and what it points to is left alone.
        Ok(metadata) if metadata.is_symlink() => Ok(Some(Vec::new())),
        Ok(_) => Err(Error::new(format!("cannot write {}: it is not a regular file", path.display()))),
    }
}

fn manifest(files: &Tree) -> String {
    let entries: String = files.iter().map(|(name, bytes)| format!("{:016x} {name}\n", fingerprint(bytes))).collect();
    format!("{HEADER}\n{entries}")
}

fn read_manifest(root: &Path) -> Result<BTreeMap<String, u64>> {
    let path = root.join(MANIFEST);
    let Some(bytes) = read(&path)? else {
        return Ok(BTreeMap::new());
    };
    let entry = |line: &str| {
        let (fingerprint, name) = line.split_once(' ')?;
        let stays_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        stays_inside.then_some((name.to_owned(), u64::from_str_radix(fingerprint, 16).ok()?))
    };
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines();
    lines.next().filter(|&line| line == HEADER).and_then(|_| lines.map(entry).collect()).ok_or_else(|| {
        Error::new(format!("{} is damaged, or comes from another version of cobol2rust", path.display()))
            .with_help("nothing was written; choose another folder, or pass --force to replace the crate's files")
    })
}

fn replace(root: &Path, old: &[&str], new: &Tree, journal: &mut Journal) -> Result {
    journal.create_folder(root).map_err(cannot("create", root))?;
    let stage = tempfile::Builder::new().prefix(".cobol2rust-").tempdir_in(root).map_err(cannot("write to", root))?;
    let staged = stage.path().join("new");
    write_tree(&staged, new)?;

    let outgoing =
        old.iter().enumerate().map(|(n, name)| (name.to_owned(), root.join(name), stage.path().join(n.to_string())));
    let incoming = new.keys().map(|name| (name.as_str(), staged.join(name), root.join(name)));
    for (name, from, to) in outgoing.chain(incoming) {
        if let Err(error) = journal.rename(from, to) {
            journal.undo_moves();
            return Err(cannot("write", &root.join(name))(error));
        }
    }
    for name in old {
        // Only an empty folder can be removed this way.
        let mut folders = Path::new(name).ancestors().skip(1).filter(|folder| !folder.as_os_str().is_empty());
        let _ = folders.try_for_each(|folder| fs::remove_dir(root.join(folder)));
    }
    Ok(())
}

/// What has been done so far, so that it can be undone.
#[derive(Default)]
struct Journal {
    folders: Vec<PathBuf>,
    moves: Vec<(PathBuf, PathBuf)>,
}

impl Journal {
    fn create_folder(&mut self, folder: &Path) -> io::Result<()> {
        let missing: Vec<_> = folder.ancestors().take_while(|folder| !folder.exists()).map(Path::to_owned).collect();
        self.folders.extend(missing.into_iter().rev());
        fs::create_dir_all(folder)
    }

    fn rename(&mut self, from: PathBuf, to: PathBuf) -> io::Result<()> {
        to.parent().map_or(Ok(()), |folder| self.create_folder(folder))?;
        fs::rename(&from, &to)?;
        self.moves.push((from, to));
        Ok(())
    }

    fn undo_moves(&self) {
        for (from, to) in self.moves.iter().rev() {
            let _ = fs::rename(to, from);
        }
    }

    fn remove_folders(&self) {
        for folder in self.folders.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}
