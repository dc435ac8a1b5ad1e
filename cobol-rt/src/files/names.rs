//! What the environment says about files: where a name leads, and how much memory may be used.

use super::status::{Attempt, Code};
use crate::run::environment::{is_set, text_variable, variable};
use std::path::PathBuf;

/// The path of the file that `ASSIGN` calls `name`.
pub(crate) fn resolve(name: &[u8]) -> Attempt<PathBuf> {
    let name = name.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end();
    if name.is_empty() {
        return Err(Code::BadName.into());
    }
    let written: Vec<_> = name.split(|byte| b"/\\".contains(byte)).collect();
    let mut parts = Vec::new();
    for (position, &part) in written.iter().enumerate() {
        let word = part.strip_prefix(b"$");
        let value = word.or((position == 0).then_some(part)).and_then(look_up);
        // A folder that is a variable with no value is left out.
        let is_dropped = word.is_some() && position + 1 < written.len();
        parts.extend(value.or_else(|| (!is_dropped).then(|| part.to_vec())));
    }
    let folder = variable("COB_FILE_PATH").unwrap_or_default();
    Ok(path(folder).join(path(parts.join(&b'/'))))
}

fn look_up(word: &[u8]) -> Option<Vec<u8>> {
    let mangles = is_set("COB_ENV_MANGLE");
    let word =
        str::from_utf8(word).ok().filter(|word| word.starts_with(|first| !matches!(first, '.' | '-' | '0'..='9')))?;
    let word = word.replace(|letter: char| letter == '.' || mangles && !letter.is_ascii_alphanumeric(), "_");
    ["DD_", "dd_", ""].iter().find_map(|prefix| variable(&format!("{prefix}{word}")).filter(|value| !value.is_empty()))
}

#[cfg(unix)]
pub(crate) fn path(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
pub(crate) fn path(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

/// The memory budget in a variable such as `COB_SORT_MEMORY=64M`.
pub(super) fn memory_budget(variable: &str, default: usize) -> usize {
    let parse = |text: String| {
        let text = text.trim().to_ascii_uppercase();
        let text = text.trim_end_matches('B');
        let digits = text.trim_end_matches(['K', 'M', 'G']);
        let unit = ["", "K", "M", "G"].iter().position(|unit| *unit == &text[digits.len()..])?;
        digits.trim().parse::<usize>().ok()?.checked_mul(1 << (10 * unit))
    };
    text_variable(variable).and_then(parse).unwrap_or(default).max(16 << 10)
}
