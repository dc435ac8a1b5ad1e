//! The command line, environment variables and switches.

use crate::data::charset;
use crate::{Chars, Numeric, Source, Target};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

thread_local! {
    /// Variables that the program has set or unset. Changing the process's own would need `unsafe`.
    static OVERRIDES: RefCell<HashMap<String, Option<Vec<u8>>>> = RefCell::default();
    static CHOSEN_VARIABLE: RefCell<String> = const { RefCell::new(String::new()) };
    static REORDERED: RefCell<Option<Vec<Vec<u8>>>> = const { RefCell::new(None) };
    static NEXT_ARGUMENT: Cell<usize> = const { Cell::new(1) };
    static SWITCHES: RefCell<HashMap<i64, bool>> = RefCell::default();
}

/// A variable as the program and its commands see it.
pub(super) fn exported(name: &str) -> Option<Vec<u8>> {
    let is_valid = !name.is_empty() && !name.contains(['=', '\0']);
    let inherited = || std::env::var_os(name).map(std::ffi::OsString::into_encoded_bytes);
    OVERRIDES.with_borrow(|overrides| overrides.get(name).cloned()).unwrap_or_else(|| is_valid.then(inherited)?)
}

/// A variable as the runtime sees it: where it is not set, the file of settings may give it.
pub(crate) fn variable(name: &str) -> Option<Vec<u8>> {
    exported(name).or_else(|| super::configuration::setting(name))
}

pub(super) fn replace(name: String, value: Option<Vec<u8>>) {
    OVERRIDES.with_borrow_mut(|overrides| overrides.insert(name, value));
}

pub(crate) fn text_variable(name: &str) -> Option<String> {
    variable(name).map(|value| String::from_utf8_lossy(&value).into_owned())
}

/// Whether a word means yes or no, if it means either.
pub(super) fn truth(word: &[u8]) -> Option<bool> {
    match &*word.to_ascii_uppercase() {
        b"1" | b"Y" | b"YES" | b"ON" | b"T" | b"TRUE" => Some(true),
        b"0" | b"N" | b"NO" | b"OFF" | b"F" | b"FALSE" => Some(false),
        _ => None,
    }
}

/// Whether a variable is set to a word that means yes.
pub(crate) fn is_set(name: &str) -> bool {
    variable(name).and_then(|value| truth(&value)) == Some(true)
}

/// `ACCEPT ... FROM ENVIRONMENT`. An unset variable gives spaces and `false`.
pub fn accept_environment(name: impl Source, field: &mut impl Target) -> bool {
    let value = exported(&name.to_text());
    field.set(Chars::encoded(value.as_deref().unwrap_or(b" ")));
    value.is_some()
}

/// `SET ENVIRONMENT`
pub fn set_environment(name: impl Source, value: impl Source) {
    let value = value.datum().with_bytes(|bytes| charset::decode(bytes).trim_ascii_end().to_vec());
    replace(name.to_text(), Some(value));
}

/// `DISPLAY ... UPON ENVIRONMENT-NAME`
pub fn set_environment_name(name: impl Source) {
    CHOSEN_VARIABLE.set(name.to_text());
}

/// The variable that `ENVIRONMENT-VALUE` stands for.
pub fn environment_name() -> Chars {
    CHOSEN_VARIABLE.with_borrow(|name| name.as_str().into())
}

/// The program's name, and then its arguments.
pub(crate) fn arguments() -> impl Iterator<Item = Vec<u8>> {
    let given = || std::env::args_os().map(std::ffi::OsString::into_encoded_bytes).collect();
    REORDERED.with_borrow(Clone::clone).unwrap_or_else(given).into_iter()
}

pub(crate) fn reorder_arguments(arguments: Vec<Vec<u8>>) {
    REORDERED.set(Some(arguments));
}

/// `COMMAND-LINE`: the arguments, joined by spaces.
pub fn command_line() -> Chars {
    Chars::encoded(&arguments().skip(1).collect::<Vec<_>>().join(&b' '))
}

/// `ARGUMENT-NUMBER`
pub fn argument_count() -> i64 {
    arguments().skip(1).count() as i64
}

/// `ACCEPT ... FROM ARGUMENT-VALUE`. Past the last argument the field stays as it is, and the result is `false`.
pub fn accept_argument(field: &mut impl Target) -> bool {
    next_argument().map(|argument| field.set(Chars::encoded(&argument))).is_some()
}

pub(crate) fn next_argument() -> Option<Vec<u8>> {
    arguments().nth(NEXT_ARGUMENT.get()).inspect(|_| NEXT_ARGUMENT.set(NEXT_ARGUMENT.get() + 1))
}

/// `CHAINING`: copies an argument, counted from 1, over the item's bytes. With no such argument the item is left alone.
pub fn chain_argument(number: usize, item: &mut impl Target) {
    if let Some(argument) = arguments().nth(number) {
        crate::data::assign::pad_right(item.slot().into_bytes(), &argument);
    }
}

/// `USER NAME`
pub fn user_name() -> Chars {
    Chars::new(["USERNAME", "LOGNAME"].into_iter().find_map(variable).unwrap_or_else(|| b" ".into()))
}

/// `MODULE-PATH`
pub fn program_path() -> Chars {
    Chars::new(std::env::current_exe().unwrap_or_default().into_os_string().into_encoded_bytes())
}

/// The variables that the program has set or unset, for a command that it runs.
pub(crate) fn overrides() -> HashMap<String, Option<Vec<u8>>> {
    OVERRIDES.with_borrow(HashMap::clone)
}

/// `DISPLAY ... UPON ARGUMENT-NUMBER`: picks the next argument to accept, if there is such a one.
pub fn choose_argument(number: impl Numeric) -> bool {
    let number = number.to_i64();
    let exists = (0..=argument_count()).contains(&number);
    if exists {
        NEXT_ARGUMENT.set(number as usize);
    }
    exists
}

/// Whether a switch is on. It starts as the variable `COB_SWITCH_n` says.
pub fn switch(number: i64) -> bool {
    SWITCHES
        .with_borrow_mut(|switches| *switches.entry(number).or_insert_with(|| is_set(&format!("COB_SWITCH_{number}"))))
}

pub fn set_switch(number: i64, on: bool) {
    SWITCHES.with_borrow_mut(|switches| switches.insert(number, on));
}

/// Whether `USE FOR DEBUGGING` procedures run, which the variable `COB_SET_DEBUG` decides.
pub fn debugging() -> bool {
    thread_local!(static DEBUGGING: bool = is_set("COB_SET_DEBUG"));
    DEBUGGING.with(|debugging| *debugging)
}
