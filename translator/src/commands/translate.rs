//! `cobol2rust translate`

use super::arguments::Translate;
use super::terminal::Terminal;
use crate::pipeline::Goal;
use crate::workspace::rustfmt::Rustfmt;
use crate::workspace::{Error, Result, layout, output};

pub fn translate(arguments: &Translate, terminal: &Terminal) -> Result {
    let analysis = super::analyse(&arguments.input, Goal::Translate, terminal)?;
    let translation = analysis.translation()?;

    terminal.wait("Formatting");
    let rustfmt = Rustfmt::find()?;
    if rustfmt.is_none() {
        terminal.warning(
            &Error::new("rustfmt is not installed, so the Rust is not in its usual layout")
                .with_help("install it with `rustup component add rustfmt`, and translate again"),
        );
    }
    let translated = layout::assemble(translation, analysis.crate_name.as_deref(), rustfmt.as_ref())?;
    for warning in &translated.warnings {
        terminal.warning(warning);
    }
    output::write(&arguments.output, &translated.files, arguments.force)?;
    terminal.conclude(&format!("Wrote a crate to {}. Its README.md says how to run it.", arguments.output.display()));
    Ok(())
}
