//! `cobol2rust review`

use super::arguments::Input;
use super::terminal::Terminal;
use crate::pipeline::Goal;
use crate::review::Review as Page;
use crate::workspace::{Result, layout, output};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Review {
    /// The page to write
    #[arg(short, long, value_name = "HTML")]
    output: PathBuf,
    #[command(flatten)]
    input: Input,
}

pub fn review(arguments: &Review, terminal: &Terminal) -> Result {
    let analysis = super::analyse(&arguments.input, Goal::Translate, terminal)?;
    let translation = analysis.translation()?;
    super::spare(&arguments.output, &arguments.input, analysis.paths())?;
    terminal.wait("Formatting");
    let rust = layout::assemble(translation, analysis.crate_name.as_deref())?;
    let page = Page::new(analysis.system()?, &analysis.outcome.reports, translation, &rust.files);
    output::write_file(&arguments.output, page.html().as_bytes())?;
    terminal.conclude(&format!("Wrote {}. Open it in a browser.", arguments.output.display()));
    Ok(())
}
