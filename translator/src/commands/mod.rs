//! The command line, and all that is written to the terminal.

mod arguments;
mod assess;
mod build;
mod data;
pub mod diagnostics;
pub mod project;
mod reference;
mod review;
mod terminal;
mod translate;
mod verify;

use crate::pipeline::{self, Goal, Options, Outcome};
use crate::workspace::{self, Error, Result, sources};
use arguments::{Cli, Command, Input};
use clap::Parser;
use project::Project;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use terminal::Terminal;

/// The stages recurse as deeply as the COBOL nests. Pages that are never touched cost nothing.
const STACK_SIZE: usize = 256 << 20;

/// Exits with 1 for a fault in the input. For a wrong call, `clap` exits with 2.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let terminal = Terminal::new(cli.message_format);
    let result = on_large_stacks(|| match &cli.command {
        Command::Translate(arguments) => translate::translate(arguments, &terminal).map(|()| ExitCode::SUCCESS),
        Command::Check(input) => analyse(input, Goal::Check, &terminal).map(|_| ExitCode::SUCCESS),
        Command::Build(arguments) => build::build(arguments, &terminal).map(|()| ExitCode::SUCCESS),
        Command::Run(arguments) => build::run(arguments, &terminal),
        Command::Assess(arguments) => assess::assess(arguments, &terminal).map(|()| ExitCode::SUCCESS),
        Command::Review(arguments) => review::review(arguments, &terminal).map(|()| ExitCode::SUCCESS),
        Command::Verify(arguments) => verify::verify(arguments, &terminal),
        Command::Data(command) => data::data(command, &terminal).map(|()| ExitCode::SUCCESS),
        Command::Completions(arguments) => reference::completions(arguments).map(|()| ExitCode::SUCCESS),
        Command::Manual(arguments) => reference::manual(arguments).map(|()| ExitCode::SUCCESS),
    });
    terminal.finish();
    result.unwrap_or_else(|error| {
        terminal.error(&error);
        ExitCode::FAILURE
    })
}

/// Runs `work`, and whatever it does in parallel, with room for deeply nested programs.
pub fn on_large_stacks<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}

/// Sources that have no errors.
struct Analysis {
    crate_name: Option<String>,
    outcome: Outcome,
}

impl Analysis {
    fn translation(&self) -> Result<&pipeline::Translation> {
        self.outcome.translation.as_ref().ok_or_else(|| Error::new("the sources hold no program"))
    }

    fn system(&self) -> Result<&crate::analysis::System> {
        self.outcome.system.as_ref().ok_or_else(|| Error::new("the sources hold no program"))
    }

    fn entry(&self) -> Result<&crate::model::Program> {
        let unit = self.system()?.units.iter().find(|unit| unit.role.is_entry);
        unit.map(|unit| &unit.program).ok_or_else(|| Error::new("the sources hold no program"))
    }

    /// Every source and copybook that was read.
    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.outcome.reports.iter().flat_map(|report| &report.files).map(|file| &file.path)
    }
}

fn project_file(input: &Input) -> Option<PathBuf> {
    input.config.clone().or_else(|| Project::find(input.sources.first()?))
}

/// Refuses an output that is the project file, or one of the `others` that the command reads.
fn spare(output: &Path, input: &Input, others: impl IntoIterator<Item = impl AsRef<Path>>) -> Result {
    workspace::output::spare(output, project_file(input))?;
    workspace::output::spare(output, others)
}

/// The project file, overridden by the command line.
fn project(input: &Input) -> Result<Project> {
    let config = project_file(input);
    let Project { options, crate_name, disk } = config.map_or(Ok(Project::default()), |path| Project::read(&path))?;
    let options = Options {
        dialect: input.dialect.unwrap_or(options.dialect),
        format: input.format.map_or(options.format, Into::into),
        copy_folders: [input.include.as_slice(), &options.copy_folders].concat(),
        variables: project::with_variables(options.variables, &input.define)?,
        is_ebcdic: input.charset.map_or(options.is_ebcdic, |charset| charset == project::Charset::Ebcdic),
        plain_dispatcher: input.plain_dispatcher,
        binary_truncate: options.binary_truncate && !input.no_binary_truncate,
        loose_bounds: input.loose_bounds || options.loose_bounds,
        ..options
    };
    if options.is_ebcdic && !options.dialect.mainframe.obeys_cards {
        return Err(Error::new(format!("the dialect {} has no EBCDIC storage", options.dialect.name))
            .with_help("add `--dialect ibm`"));
    }
    Ok(Project { options, crate_name, disk: input.encoding.map_or(disk, Into::into) })
}

/// Runs the stages and shows their diagnostics.
fn analyse(input: &Input, goal: Goal, terminal: &Terminal) -> Result<Analysis> {
    let sources = sources::expand(&input.sources)?;
    let Project { mut options, crate_name, disk } = project(input)?;
    if let Some(folder) = input.sources.first().filter(|first| first.is_dir()) {
        options.leading_sources = sources.iter().take_while(|source| source.starts_with(folder)).count();
    }
    terminal.count(if goal == Goal::Check { "Checking" } else { "Translating" }, sources.len());
    let outcome = pipeline::run(&sources, &options, goal, &disk, &|| terminal.advance());
    for report in &outcome.reports {
        terminal.report(report);
    }
    refuse_errors(&outcome.reports)?;
    Ok(Analysis { crate_name, outcome })
}

fn refuse_errors(reports: &[pipeline::Report]) -> Result {
    match diagnostics::errors(reports).count() {
        0 => Ok(()),
        1 => Err(Error::new("the sources have 1 error")),
        errors => Err(Error::new(format!("the sources have {errors} errors"))),
    }
}
