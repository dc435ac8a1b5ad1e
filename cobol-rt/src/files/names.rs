//! What the environment says about files: where a name leads, and how much memory may be used.

use super::status::{Attempt, Code};
use crate::run::environment::{text_variable, variable};
use std::path::PathBuf;

/// The path of the file that `ASSIGN` calls `name`.
pub(crate) fn resolve(name: &[u8]) -> Attempt<PathBuf> {
    let name = name.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end();
    if name.is_empty() {
        return Err(Code::BadName.into());
    }
    let is_simple = !name.contains(&b'/');
    let mut parts = Vec::new();
    for (position, part) in name.split(|&byte| byte == b'/').enumerate() {
        match part.strip_prefix(b"$") {
            Some(word) if is_simple => parts.push(look_up(word).unwrap_or_else(|| part.to_vec())),
            Some(word) => parts.extend(look_up(word)),
            None if position == 0 => parts.push(look_up(part).unwrap_or_else(|| part.to_vec())),
            None => parts.push(part.to_vec()),
        }
    }
    let folder = variable("COB_FILE_PATH").unwrap_or_default();
    Ok(path(folder).join(path(parts.join(&b'/'))))
}

fn look_up(word: &[u8]) -> Option<Vec<u8>> {
    let mangles = crate::run::environment::is_set("COB_ENV_MANGLE");
    let word = str::from_utf8(word).ok().filter(|word| !word.is_empty() && !word.starts_with('.'))?;
    let word = word.replace(|letter: char| letter == '.' || mangles && !letter.is_ascii_alphanumeric(), "_");
    ["DD_", "dd_", ""].iter().find_map(|prefix| variable(&format!("{prefix}{word}")).filter(|value| !value.is_empty()))
}

#[cfg(unix)]
fn path(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn path(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

/// The memory budget in a variable such as `COB_SORT_MEMORY=64M`.
pub(super) fn memory_budget(variable: &str) -> usize {
    const DEFAULT: usize = 128 << 20;
    let parse = |text: String| {
        let text = text.trim().to_ascii_uppercase();
        let text = text.trim_end_matches('B');
        let digits = text.trim_end_matches(['K', 'M', 'G']);
        let unit = ["", "K", "M", "G"].iter().position(|unit| *unit == &text[digits.len()..])?;
        digits.trim().parse::<usize>().ok()?.checked_mul(1 << (10 * unit))
    };
    text_variable(variable).and_then(parse).unwrap_or(DEFAULT).max(16 << 10)
}
