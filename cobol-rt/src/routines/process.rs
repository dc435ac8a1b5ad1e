//! Routines about the run itself: commands, waiting, the current call, and handlers for its end.

use crate::run::{console, environment, linkage, signals};
use crate::{Arguments, Numeric, Program, Result, Source, Stop, Target, Value, files};
use std::cell::RefCell;
use std::process::{Command, ExitStatus};
use std::thread::LocalKey;
use std::time::Duration;

type Handlers = LocalKey<RefCell<Vec<i64>>>;

thread_local! {
    static AT_EXIT: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
    static AT_ERROR: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

/// Writes out all that the program has written, before others can look.
fn flush() {
    files::flush_all();
    // A failure shows again at the next DISPLAY, or at the end of the run.
    let _ = console::flush();
}

/// `SYSTEM`: runs a shell command, and gives its wait status, in which an exit status counts 256 times.
pub fn system(command: impl Source) -> i64 {
    let line = command.datum().with_bytes(|line| line.split(|&byte| byte == 0).next().unwrap_or_default().to_vec());
    if line.trim_ascii().is_empty() {
        return 1;
    }
    flush();
    shell(line.trim_ascii_end().into()).status().map_or(-1, wait_status)
}

/// A command that has the variables of the program.
pub(crate) fn shell(line: Vec<u8>) -> Command {
    signals::give_way();
    let (shell, option) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
    let mut command = Command::new(shell);
    command.arg(option).arg(files::path(line));
    for (name, value) in environment::overrides() {
        match value {
            Some(value) => command.env(name, files::path(value)),
            None => command.env_remove(name),
        };
    }
    command
}

#[cfg(unix)]
fn wait_status(status: ExitStatus) -> i64 {
    std::os::unix::process::ExitStatusExt::into_raw(status).into()
}

#[cfg(not(unix))]
fn wait_status(status: ExitStatus) -> i64 {
    status.code().map_or(-1, i64::from)
}

fn number(argument: &impl Source) -> Value {
    crate::data::assign::value(argument.datum())
}

/// `C$SLEEP` and `CONTINUE AFTER`. The seconds may have a fraction.
pub fn sleep(seconds: impl Source) -> i64 {
    sleep_nanoseconds(number(&seconds) * 1_000_000_000)
}

/// `CBL_GC_NANOSLEEP`
pub fn sleep_nanoseconds(nanoseconds: impl Source) -> i64 {
    flush();
    std::thread::sleep(Duration::from_nanos(number(&nanoseconds).to_i64().try_into().unwrap_or(0)));
    0
}

/// `C$GETPID`
pub fn process_id() -> i64 {
    std::process::id().into()
}

/// `C$NARG`: stores the number of the running program's arguments, and gives 0.
pub fn argument_count(count: &mut impl Target) -> i64 {
    count.set(linkage::count());
    0
}

/// `C$PARAMSIZE`
pub fn argument_size(position: impl Numeric) -> i64 {
    linkage::size(position)
}

/// `C$CALLEDBY`: stores the caller's name and gives 1, or in the main program spaces and 0.
pub fn called_by(name: &mut impl Target) -> i64 {
    name.set(linkage::caller());
    (linkage::caller().length() > 0).into()
}

fn install(handlers: &'static Handlers, removes: &impl Source, pointer: &impl Source) -> i64 {
    let pointer = pointer.datum().with_bytes(|bytes| bytes.first_chunk().copied().map(i64::from_le_bytes));
    let Some(pointer) = pointer.filter(|&pointer| Program::pointed_at(pointer).is_some()) else { return -1 };
    handlers.with_borrow_mut(|handlers| {
        handlers.retain(|&installed| installed != pointer);
        handlers.extend((super::byte(removes) != 1).then_some(pointer));
    });
    0
}

/// `CBL_EXIT_PROC`: installs a program to be called when the run ends, or with the flag 1 removes it.
pub fn exit_procedure(flag: impl Source, pointer: impl Source) -> i64 {
    install(&AT_EXIT, &flag, &pointer)
}

/// `CBL_ERROR_PROC`: the same, for a program that is given the message of a fatal error.
pub fn error_procedure(flag: impl Source, pointer: impl Source) -> i64 {
    install(&AT_ERROR, &flag, &pointer)
}

/// Runs the main program, and then the handlers, the latest first.
pub(crate) fn with_handlers(program: fn() -> Result) -> Result {
    let mut outcome = program();
    let mut code = crate::return_code();
    let programs = |handlers: &'static Handlers| handlers.take().into_iter().rev().filter_map(Program::pointed_at);
    if let Err(Stop::Fault(fault)) = &outcome {
        let message = format!("{fault}\0");
        for (_, handler) in programs(&AT_ERROR) {
            let arguments = Arguments::new().content(&*crate::data::charset::encode(message.as_bytes()));
            match handler.invoke(&arguments) {
                // A handler that gives zero keeps the others from running.
                Ok(()) if crate::return_code() != 0 => continue,
                Err(Stop::Run) => (outcome, code) = (Ok(()), crate::return_code()),
                _ => {}
            }
            break;
        }
    }
    for (_, handler) in programs(&AT_EXIT) {
        if let Err(fault @ Stop::Fault(_)) = handler.invoke(&Arguments::new()) {
            outcome = Err(fault);
        }
    }
    crate::set_return_code(code);
    outcome
}
