//! `cobol2rust verify`

use super::arguments::Compile;
use super::terminal::{self, Terminal};
use crate::pipeline::Goal;
use crate::verify::cobc::Cobc;
use crate::verify::files::KnownFiles;
use crate::verify::run::{Results, Start};
use crate::verify::{compare, saved};
use crate::workspace::{Error, Result, cannot, scratch};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Verify {
    /// `cobc` to run GnuCOBOL, or a folder of recorded results: `stdout`, `exit-code` and the written files
    #[arg(long, value_name = "cobc|DIR")]
    against: PathBuf,
    /// The folder of files that each run starts with, in a copy
    #[arg(long = "input", id = "input_folder", value_name = "DIR")]
    input_folder: Option<PathBuf>,
    /// The standard input of each run
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// The time that the programs see, as 2024-03-31 or 2024-03-31T23:59:00 [default: the start of the run]
    #[arg(long, value_name = "TIME")]
    clock: Option<jiff::civil::DateTime>,
    /// An environment variable of each run; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = variable)]
    env: Vec<(String, String)>,
    /// How long each run may take
    #[arg(long, value_name = "SECONDS", default_value_t = 600)]
    timeout: u64,
    /// If the results agree, write the run into this translated crate as a `cargo test`
    #[arg(long, value_name = "CRATE")]
    save_tests: Option<PathBuf>,
    #[command(flatten)]
    compile: Compile,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGUMENT")]
    arguments: Vec<OsString>,
}

fn variable(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or("expected NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

pub fn verify(arguments: &Verify, terminal: &Terminal) -> Result<ExitCode> {
    let start = arguments.start()?;
    let is_cobc = arguments.against.as_os_str() == "cobc";
    let recorded = (!is_cobc).then(|| Results::recorded(&arguments.against)).transpose()?;
    let options = super::project(&arguments.compile.input)?.options;
    let analysis = super::analyse(&arguments.compile.input, Goal::Translate, terminal)?;
    let translation = analysis.translation()?;
    let saving = arguments.save_tests.as_deref().map(|root| saved::Crate::find(root, translation)).transpose()?;
    let files = KnownFiles::new(analysis.system()?, &start)?;
    if is_cobc && analysis.system()?.units.iter().any(|unit| unit.program.data.is_ebcdic) {
        return Err(Error::new("GnuCOBOL cannot run a program in EBCDIC")
            .with_help("pass --against a folder of results that were recorded on the mainframe"));
    }
    let scratch = scratch()?;
    let root = std::path::absolute(scratch.path()).map_err(cannot("find", scratch.path()))?;
    let cobc = Cobc::new(&root, &options);

    let expected = match recorded {
        Some(recorded) => recorded,
        None => {
            terminal.wait("Running GnuCOBOL");
            let executable = cobc.build(&analysis.outcome.reports, analysis.entry()?)?;
            start.run(&executable, &root.join("expected"), |folder| cobc.import(folder, &files))?
        }
    };
    let executable = root.join("translation").with_extension(std::env::consts::EXE_EXTENSION);
    super::build::build_executable(translation, &arguments.compile, &executable, terminal)?;
    terminal.wait("Running the translation");
    let prepare = |folder: &std::path::Path| cobc.export(folder, &files);
    let actual = start.run(&executable, &root.join("actual"), prepare)?;
    let verdict = compare::compare(&expected, &actual, &files, &cobc)?;
    terminal.finish();
    terminal::print(&verdict.text)?;
    if !verdict.agrees {
        if saving.is_some() {
            terminal.warning(&Error::new("no test was saved, because the results differ"));
        }
        return Ok(ExitCode::FAILURE);
    }
    if let Some(saving) = saving {
        terminal::print(&format!("Saved the run as {}.\n", saving.save(&start, &actual, prepare)?.display()))?;
    }
    Ok(ExitCode::SUCCESS)
}

impl Verify {
    fn start(&self) -> Result<Start> {
        let clock = self.clock.unwrap_or_else(|| jiff::ZonedDateTime::now().datetime());
        let fixed = [("COB_CURRENT_DATE", clock.strftime("%Y/%m/%d %H:%M:%S.%2f").to_string()), ("TZ", "UTC".into())];
        if let Some(folder) = &self.input_folder {
            std::fs::read_dir(folder).map_err(cannot("read", folder))?;
        }
        Ok(Start {
            input: self.input_folder.clone(),
            stdin: self
                .stdin
                .as_ref()
                .map_or(Ok(Vec::new()), |path| std::fs::read(path).map_err(cannot("read", path)))?,
            arguments: self.arguments.clone(),
            environment: fixed
                .map(|(name, value)| (name.to_owned(), value))
                .into_iter()
                .chain(self.env.clone())
                .collect(),
            limit: Duration::from_secs(self.timeout),
        })
    }
}
