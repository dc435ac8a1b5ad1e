//! Finds and reads the COBOL sources.

use super::{Error, Result, cannot};
use cobol_syntax::source::{Encoding, Files, decode_lines};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub const EXTENSIONS: [&str; 3] = ["cob", "cbl", "cobol"];

/// The real file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk(pub Encoding);

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let mut names: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|e| e.file_name()).collect();
        names.sort();
        names
    }

    fn encoding(&self) -> Encoding {
        self.0
    }
}

/// Replaces each folder by the programs in it. A file that is named twice keeps its first place.
pub fn expand(arguments: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut sources = Vec::new();
    for argument in arguments {
        if fs::metadata(argument).map_err(cannot("read", argument))?.is_dir() {
            sources.extend(programs_in(argument)?);
        } else {
            sources.push(argument.clone());
        }
    }
    let mut seen = BTreeSet::new();
    sources.retain(|path| seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.clone())));
    Ok(sources)
}

fn programs_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(folder).map_err(cannot("read", folder))? {
        let path = entry.map_err(cannot("read", folder))?.path();
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let is_cobol =
            path.extension().is_some_and(|own| EXTENSIONS.iter().any(|usual| own.eq_ignore_ascii_case(usual)));
        if is_cobol && !is_hidden && path.is_file() && is_program(&fs::read(&path).map_err(cannot("read", &path))?) {
            programs.push(path);
        }
    }
    if programs.is_empty() {
        return Err(Error::new(format!("there are no COBOL programs in {}", folder.display())).with_help(
            "a folder stands for its .cob, .cbl and .cobol files; name any other file or subfolder itself",
        ));
    }
    programs.sort();
    Ok(programs)
}

/// Copybooks often have the same extension as programs, but only a program has a PROGRAM-ID outside its comments.
pub fn is_program(source: &[u8]) -> bool {
    // A file that cannot be decoded is kept, so that it is reported.
    let Ok(lines) = decode_lines(source.to_vec()) else { return true };
    lines.iter().any(|line| {
        let line: String = line.iter().map(|byte| char::from(byte.to_ascii_uppercase())).collect();
        ["PROGRAM-ID", "FUNCTION-ID"].iter().filter_map(|word| line.split_once(word)).any(|(before, after)| {
            let is_comment = before.contains("*>") || matches!(before.chars().nth(6), Some('*' | '/'));
            let joins = |c: char| c == '-' || c.is_ascii_alphabetic();
            !is_comment && !before.ends_with('-') && !after.starts_with(joins)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::is_program;

    #[test]
    fn tells_programs_from_copybooks() {
        assert!(is_program(b"000100 program-id. a.\r\n"));
        assert!(is_program(b"P\0R\0O\0G\0R\0A\0M\0-\0I\0D\0.\0"));
        assert!(is_program(b"@@@@@@@\xD7\xD9\xD6\xC7\xD9\xC1\xD4\x60\xC9\xC4\x4B@\xC1\x4B"));
        assert!(!is_program(b"      * PROGRAM-ID. A.\n       01 WS-PROGRAM-ID PIC X.\n       01 PROGRAM-IDENT PIC X."));
    }
}
