//! Reads `cobol-lines.txt`, leaving out each Rust file that has been edited since it was translated.

use std::fs;
use std::path::PathBuf;

/// The map has a line `rust FINGERPRINT PATH` for each Rust file, followed by that file's entries.
pub fn current() -> String {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let map = fs::read_to_string(root.join("cobol-lines.txt")).unwrap_or_default();
    let mut unedited = false;
    let mut kept = String::new();
    for line in map.lines() {
        if let Some((fingerprint, path)) = line.strip_prefix("rust ").and_then(|rest| rest.split_once(' ')) {
            unedited = fs::read(root.join(path))
                .is_ok_and(|source| format!("{:016x}", cobol_picture::fingerprint(&source)) == fingerprint);
        }
        if unedited {
            kept.push_str(line);
            kept.push('\n');
        }
    }
    kept
}
