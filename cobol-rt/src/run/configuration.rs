//! The file of run-time settings that `COB_RUNTIME_CONFIG` names, in GnuCOBOL's form.

use super::{console, environment};
use crate::files;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Each name is that of a variable without its `COB_`.
const SWITCHES: &str = "ENV_MANGLE EXIT_WAIT INSERT_MODE LS_FIXED LS_NULLS SCREEN_ESC SCREEN_EXCEPTIONS SET_DEBUG SYNC";
const VALUES: &str = "BELL CURRENT_DATE DISPLAY_PRINT_FILE DISPLAY_PRINT_PIPE EXIT_MSG FILE_PATH INDEXED_MEMORY \
    MCS_DIR MCS_QUEUE MCS_TERMINAL SORT_MEMORY TIMEOUT_SCALE VARSEQ_FORMAT";
/// These govern what a translated program does not have: modules to load, traces, dumps, the mouse and the like.
const INERT: &str = "COL_JUST_LRC DB_HOME DEFAULT_CANCEL_MODE DISABLE_WARNINGS DISPLAY_PUNCH_FILE DUMP_FILE DUMP_WIDTH \
    LEGACY LIBRARY_PATH LOAD_CASE LOGICAL_CANCELS MOUSE_FLAGS MOUSE_INTERVAL PHYSICAL_CANCEL PRE_LOAD REDIRECT_DISPLAY \
    SET_TRACE SORT_CHUNK STACKTRACE TRACE_FILE TRACE_FORMAT UNIX_LF";

thread_local!(static SETTINGS: RefCell<HashMap<String, Vec<u8>>> = RefCell::default());

/// What the file gave for the variable `name`.
pub(super) fn setting(name: &str) -> Option<Vec<u8>> {
    SETTINGS.with_borrow(|settings| settings.get(name.strip_prefix("COB_")?).cloned())
}

/// Reads the file, if there is one. The error says where it is wrong.
pub(super) fn load() -> Result<(), String> {
    let path = |name| environment::variable(name).filter(|path| !path.is_empty()).map(files::path);
    let usual = || Some(path("COB_CONFIG_DIR")?.join("runtime.cfg")).filter(|path| path.exists());
    path("COB_RUNTIME_CONFIG").or_else(usual).map_or(Ok(()), |path| read(&path, &mut Vec::new()))
}

/// `open` are the files that have included this one.
fn read(path: &Path, open: &mut Vec<PathBuf>) -> Result<(), String> {
    let unreadable = |error| format!("cannot read the settings in '{}': {error}", path.display());
    let text = fs::read(path).map_err(unreadable)?;
    let identity = path.canonicalize().unwrap_or_else(|_| path.into());
    if open.contains(&identity) {
        return Err(format!("'{}' includes itself", path.display()));
    }
    open.push(identity);
    for (number, line) in (1..).zip(text.split(|&byte| byte == b'\n')) {
        let place = || format!("{}:{number}", path.display());
        if let Some(warning) = obey(line, path, open).map_err(|error| format!("{}: {error}", place()))? {
            console::write_error(format!("warning: {}: {warning}\n", place()).as_bytes());
        }
    }
    open.pop();
    Ok(())
}

/// Carries a line out, and gives any warning about it.
fn obey(line: &[u8], file: &Path, open: &mut Vec<PathBuf>) -> Result<Option<String>, String> {
    let (word, rest) = first_word(line);
    match word.to_ascii_lowercase().as_str() {
        "" => {}
        "setenv" => {
            let (name, rest) = first_word(rest);
            environment::replace(name, Some(value(rest).unwrap_or_default()));
        }
        "unsetenv" => environment::replace(first_word(rest).0, None),
        "reset" => {
            let name = setting_named(&first_word(rest).0)?;
            SETTINGS.with_borrow_mut(|settings| settings.remove(name));
        }
        directive @ ("include" | "includeif") => {
            let written = files::path(value(rest).ok_or("expected the name of a file")?);
            let path = Some(file.with_file_name(&written)).filter(|beside| !written.exists() && beside.exists());
            let path = path.unwrap_or(written);
            if directive == "include" || path.exists() {
                read(&path, open)?;
            }
        }
        _ => return set(&word, value(rest)),
    }
    Ok(None)
}

fn set(word: &str, value: Option<Vec<u8>>) -> Result<Option<String>, String> {
    let name = setting_named(word)?;
    let Some(mut value) = value else { return Ok(Some(format!("`{word}` has no value, and is skipped"))) };
    if SWITCHES.split(' ').any(|switch| switch == name) {
        let Some(is_on) = environment::truth(&value) else {
            return Ok(Some(format!("`{word}` must be true or false, and is skipped")));
        };
        value = if is_on == word.eq_ignore_ascii_case("strip_trailing_spaces") { "0" } else { "1" }.into();
    }
    SETTINGS.with_borrow_mut(|settings| settings.insert(name.into(), value));
    Ok(None)
}

fn setting_named(word: &str) -> Result<&'static str, String> {
    let upper = word.to_ascii_uppercase();
    let name = match upper.strip_prefix("COB_").unwrap_or(&upper) {
        "DEBUGGING_MODE" => "SET_DEBUG",
        "STRIP_TRAILING_SPACES" => "LS_FIXED",
        "COBPRINTER" => "DISPLAY_PRINT_PIPE",
        name => name,
    };
    let mut known = [SWITCHES, VALUES, INERT].into_iter().flat_map(|names| names.split(' '));
    known.find(|&known| known == name).ok_or_else(|| format!("`{word}` is not a setting"))
}

/// Parts a word from what follows its spaces and any `=` or `:`.
fn first_word(text: &[u8]) -> (String, &[u8]) {
    let text = text.trim_ascii_start();
    let length = text.iter().take_while(|byte| !byte.is_ascii_whitespace() && !b"=:#".contains(byte)).count();
    let rest = match text[length..].trim_ascii_start() {
        [b'=' | b':', rest @ ..] => rest.trim_ascii_start(),
        rest => rest,
    };
    (String::from_utf8_lossy(&text[..length]).into(), rest)
}

/// What is in quotes, or else comes before a space or a comment.
fn value(text: &[u8]) -> Option<Vec<u8>> {
    let written = match text {
        [quote @ (b'"' | b'\''), rest @ ..] => rest.split(|byte| byte == quote).next(),
        _ => text.split(|&byte| byte.is_ascii_whitespace() || byte == b'#').next().filter(|word| !word.is_empty()),
    };
    written.map(expanded)
}

/// Replaces each `${NAME}`, `${NAME:default}` and `${NAME:-default}`, and each `$$` by the number of the process.
pub(super) fn expanded(mut text: &[u8]) -> Vec<u8> {
    let mut expanded = Vec::new();
    loop {
        text = match text {
            [] => return expanded,
            [b'$', b'$', rest @ ..] => {
                expanded.extend(std::process::id().to_string().bytes());
                rest
            }
            [b'$', b'{', rest @ ..] if let Some(end) = memchr::memchr(b'}', rest) => {
                let mut parts = rest[..end].splitn(2, |&byte| byte == b':');
                let given = environment::exported(&String::from_utf8_lossy(parts.next().unwrap_or_default()));
                let default = parts.next().unwrap_or_default();
                expanded.extend(given.as_deref().unwrap_or(default.strip_prefix(b"-").unwrap_or(default)));
                &rest[end + 1..]
            }
            [byte, rest @ ..] => {
                expanded.push(*byte);
                rest
            }
        };
    }
}
