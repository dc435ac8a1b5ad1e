//! `cobol2rust translate`

use super::arguments::Translate;
use super::terminal::Terminal;
use crate::pipeline::Goal;
use crate::workspace::{Result, layout, output};

pub fn translate(arguments: &Translate, terminal: &Terminal) -> Result {
    let analysis = super::analyse(&arguments.input, Goal::Translate, terminal)?;
    let translation = analysis.translation()?;

    terminal.wait("Formatting");
    let translated = layout::assemble(translation, analysis.crate_name.as_deref())?;
    for warning in &translated.warnings {
        terminal.warning(warning);
    }
    output::write(&arguments.output, &translated.files, arguments.force)?;
    terminal.conclude(&format!("Wrote a crate to {}. Its README.md says how to run it.", arguments.output.display()));
    Ok(())
}
