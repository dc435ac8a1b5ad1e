//! `cobol2rust assess`

use super::arguments::Input;
use super::terminal::{self, Terminal};
use crate::assess::{self, Inventory, Settings};
use crate::workspace::{Result, output};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(mut_arg("sources", |arg| arg.value_name("DIR").help("The folders to survey, with all that is under them")))]
#[command(mut_arg("dialect", |arg| arg.help("The dialect of every program [default: told from each]")))]
pub struct Assess {
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    /// Write them as a web page too, with a call graph
    #[arg(short, long, value_name = "HTML")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

pub fn assess(arguments: &Assess, terminal: &Terminal) -> Result {
    let project = super::project(&arguments.input)?;
    let inventory = Inventory::take(&arguments.input.sources)?;
    if let Some(path) = &arguments.output {
        super::spare(path, &arguments.input, inventory.sources())?;
    }
    let has_dialect = arguments.input.dialect.is_some() || project.options.dialect.name != crate::dialect::ALL[0].name;
    let settings = Settings { options: project.options, disk: project.disk, has_dialect };
    terminal.count("Assessing", inventory.programs.len());
    let assessment = assess::assess(inventory, &settings, &|| terminal.advance());
    terminal.finish();
    if let Some(path) = &arguments.output {
        // A copybook from an `-I` folder is known only now. Those below the root are shown relative to it.
        output::spare(path, assessment.programs.iter().flat_map(|program| &program.copybooks))?;
        output::write_file(path, assessment.html().as_bytes())?;
    }
    let json = || serde_json::to_string_pretty(&assessment).unwrap_or_default() + "\n";
    terminal::print(&if arguments.json { json() } else { assessment.to_string() })
}
