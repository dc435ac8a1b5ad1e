//! The command line and the file system, by path. In a path, `\` separates folders as `/` does.

use super::environment;
use super::fault::fault;
use crate::{Chars, Source};
use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

thread_local!(static MATCHES: RefCell<std::vec::IntoIter<String>> = RefCell::default());

/// `ACCEPT ... FROM PARAMETERS`: the next argument of the command line, or a space when none is left.
pub fn next_parameter() -> Chars {
    Chars::new(environment::next_argument().unwrap_or_else(|| b" ".into()))
}

/// The folder of a path as it was written, with its last separator, and the name after it.
fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(['/', '\\']).map_or(0, |separator| separator + 1))
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok())
}

/// A path in which each name that does not exist as it is written is matched without regard to letter case.
fn locate(path: &str) -> PathBuf {
    let step = |folder: PathBuf, name: &std::ffi::OsStr| match folder.join(name) {
        exact if exact.exists() => exact,
        exact => names_in(&folder)
            .filter(|other| name.eq_ignore_ascii_case(other))
            .min()
            .map_or(exact, |name| folder.join(name)),
    };
    Path::new(&path.replace('\\', "/")).iter().fold(PathBuf::new(), step)
}

/// Whether a name fits a pattern, in which `*` is any characters and `?` any one.
fn fits(pattern: &[u8], name: &[u8]) -> bool {
    // Each flag says whether the pattern so far fits the name's start of that length.
    let mut fitting = vec![false; name.len() + 1];
    fitting[0] = true;
    for symbol in pattern {
        if *symbol == b'*' {
            (1..=name.len()).for_each(|length| fitting[length] |= fitting[length - 1]);
        } else {
            for (at, character) in name.iter().enumerate().rev() {
                fitting[at + 1] = fitting[at] && (*symbol == b'?' || symbol.eq_ignore_ascii_case(character));
            }
            fitting[0] = false;
        }
    }
    fitting[name.len()]
}

/// `ACCEPT ... FROM FILE-ID`: the first file, in order of name, that fits a pattern with `*` and `?`, or a space.
///
/// Letter case does not count, and a name with no extension fits as if it ended in a period too.
pub fn first_path(pattern: impl Source) -> Chars {
    let pattern = pattern.to_text();
    let (written, pattern) = split(pattern.trim_start());
    let folder = locate(written);
    let is_match = |name: &String| {
        let fits = |name: &str| fits(pattern.as_bytes(), name.as_bytes());
        (fits(name) || (!name.contains('.') && fits(&format!("{name}.")))) && folder.join(name).is_file()
    };
    let mut paths: Vec<String> = names_in(&folder).filter(is_match).map(|name| format!("{written}{name}")).collect();
    paths.sort_by_cached_key(|path| (path.to_ascii_uppercase(), path.clone()));
    MATCHES.set(paths.into_iter());
    next_path()
}

/// `ACCEPT ... FROM NEXT FILE-ID`: the next of the files that [`first_path`] found, or a space.
pub fn next_path() -> Chars {
    Chars::new(MATCHES.with_borrow_mut(Iterator::next).unwrap_or_else(|| " ".into()).into_bytes())
}

/// `DELETE FILE` by path. A missing file is no error, and any other failure is a fault.
#[track_caller]
pub fn delete_file(path: impl Source) {
    let path = path.to_text();
    match std::fs::remove_file(locate(path.trim_start())) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => fault(format_args!("cannot delete '{path}': {error}")),
        _ => {}
    }
}

/// `SET DIRECTORY`: changes the process's working directory. A failure is a fault.
#[track_caller]
pub fn set_directory(path: impl Source) {
    let path = path.to_text();
    if let Err(error) = std::env::set_current_dir(locate(path.trim_start())) {
        fault(format_args!("cannot change to the directory '{path}': {error}"));
    }
}

/// The name of the program in a file such as `\apps\badges.run`: `BADGES`.
pub fn program_in(path: impl Source) -> String {
    let path = path.to_text().to_ascii_uppercase();
    let name = path.rsplit(['/', '\\', ':']).next().unwrap_or_default().trim_start();
    name.strip_suffix(".RUN").unwrap_or(name).to_owned()
}

/// Waits for a key if there is someone at a terminal to press it.
#[track_caller]
pub fn wait_for_key() {
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        #[cfg(feature = "screens")]
        crate::screens::read_key(&mut crate::Text::<1>::default());
        #[cfg(not(feature = "screens"))]
        crate::pause();
    }
}
