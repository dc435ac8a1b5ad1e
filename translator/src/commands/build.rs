//! `cobol2rust build` and `cobol2rust run`

use super::arguments::{Build, Compile, Run};
use super::terminal::Terminal;
use crate::pipeline::{Goal, Translation};
use crate::workspace::cache::{Cache, Profile};
use crate::workspace::compile::{Warnings, compile};
use crate::workspace::{Result, cannot, scratch};
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus};
use std::{env, fs};

pub fn build(arguments: &Build, terminal: &Terminal) -> Result {
    make_executable(&arguments.compile, &arguments.output, terminal)
}

pub fn run(arguments: &Run, terminal: &Terminal) -> Result<ExitCode> {
    let scratch = scratch()?;
    let executable = scratch.path().join("program").with_extension(env::consts::EXE_EXTENSION);
    make_executable(&arguments.compile, &executable, terminal)?;
    terminal.finish();
    let mut child = Command::new(&executable).args(&arguments.arguments).spawn().map_err(cannot("run", &executable))?;
    // Where a running program's file can be removed, doing so now leaves nothing behind after an interrupt.
    let _ = fs::remove_dir_all(scratch.path());
    child.wait().map(exit_code).map_err(cannot("run", &executable))
}

fn make_executable(arguments: &Compile, executable: &Path, terminal: &Terminal) -> Result {
    let analysis = super::analyse(&arguments.input, Goal::Translate, terminal)?;
    super::spare(executable, &arguments.input, analysis.paths())?;
    build_executable(analysis.translation()?, arguments, executable, terminal)
}

pub fn build_executable(
    translation: &Translation,
    arguments: &Compile,
    executable: &Path,
    terminal: &Terminal,
) -> Result {
    let profile = if arguments.release { Profile::Release } else { Profile::Debug };
    let on_miss = || terminal.wait("Building the runtime, which later builds reuse");
    let runtime = Cache::of_user()?.runtime(profile, &translation.features, on_miss)?;

    terminal.wait("Compiling");
    let deny = arguments.deny_warnings || env::var_os("COBOL2RUST_DENY_WARNINGS").is_some_and(|value| value == "1");
    compile(translation, &runtime, if deny { Warnings::Deny } else { Warnings::Hide }, executable)
}

/// A program that a signal ended gives 128 plus the signal's number, as it does in a shell.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return ExitCode::from(128 + signal as u8);
    }
    status.code().map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8))
}
