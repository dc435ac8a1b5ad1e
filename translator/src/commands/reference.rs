//! `cobol2rust completions` and `cobol2rust manual`

use super::arguments::{Cli, Completions, Manual};
use crate::workspace::{Result, cannot};
use clap::CommandFactory;
use std::fs;
use std::io::{ErrorKind, Write, stdout};
use std::path::Path;

pub fn completions(arguments: &Completions) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "cobol2rust", &mut script);
    match stdout().write_all(&script) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot("write to", Path::new("stdout"))(error)),
        _ => Ok(()),
    }
}

pub fn manual(arguments: &Manual) -> Result {
    let folder = &arguments.output;
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
        .map_err(cannot("write to", folder))
}
