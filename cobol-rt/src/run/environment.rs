//! The command line, environment variables and switches.

use crate::data::charset;
use crate::{Chars, Numeric, Source, Target};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

thread_local! {
    /// Variables that the program has set. Changing the process's own would need `unsafe`.
    static OVERRIDES: RefCell<HashMap<String, Vec<u8>>> = RefCell::default();
    static CHOSEN_VARIABLE: RefCell<String> = const { RefCell::new(String::new()) };
    static NEXT_ARGUMENT: Cell<usize> = const { Cell::new(1) };
    static SWITCHES: RefCell<HashMap<i64, bool>> = RefCell::default();
}

pub(crate) fn variable(name: &str) -> Option<Vec<u8>> {
    let is_valid = !name.is_empty() && !name.contains(['=', '\0']);
    let inherited = || std::env::var_os(name).map(std::ffi::OsString::into_encoded_bytes);
    OVERRIDES.with_borrow(|overrides| overrides.get(name).cloned()).or_else(|| is_valid.then(inherited)?)
}

pub(crate) fn text_variable(name: &str) -> Option<String> {
    variable(name).map(|value| String::from_utf8_lossy(&value).into_owned())
}

/// Whether a variable is set to a word that means yes.
pub(crate) fn is_set(name: &str) -> bool {
    text_variable(name).is_some_and(|value| ["1", "Y", "YES", "ON", "T", "TRUE"].contains(&&*value.to_uppercase()))
}

/// `ACCEPT ... FROM ENVIRONMENT`. An unset variable gives spaces and `false`.
pub fn accept_environment(name: impl Source, field: &mut impl Target) -> bool {
    let value = variable(&name.to_text());
    field.set(Chars::encoded(value.as_deref().unwrap_or(b" ")));
    value.is_some()
}

/// `SET ENVIRONMENT`
pub fn set_environment(name: impl Source, value: impl Source) {
    let value = value.datum().with_bytes(|bytes| charset::decode(bytes).trim_ascii_end().to_vec());
    OVERRIDES.with_borrow_mut(|overrides| overrides.insert(name.to_text(), value));
}

/// `DISPLAY ... UPON ENVIRONMENT-NAME`
pub fn set_environment_name(name: impl Source) {
    CHOSEN_VARIABLE.set(name.to_text());
}

/// The variable that `ENVIRONMENT-VALUE` stands for.
pub fn environment_name() -> Chars {
    CHOSEN_VARIABLE.with_borrow(|name| name.as_str().into())
}

fn arguments() -> impl Iterator<Item = Vec<u8>> {
    std::env::args_os().map(std::ffi::OsString::into_encoded_bytes)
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

/// The variables that the program has set, for a command that it runs.
pub(crate) fn overrides() -> HashMap<String, Vec<u8>> {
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
