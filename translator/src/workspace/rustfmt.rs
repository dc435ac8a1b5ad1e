//! Passes Rust through `rustfmt`.

use super::{Error, Result, Tree, cannot, error_output, run_tool, scratch, tool, write_tree};
use std::io::{Seek, Write};
use tempfile::TempDir;

/// The `rustfmt.toml` of a translated crate.
pub const CONFIG: &str = "max_width = 120\nuse_small_heuristics = \"Max\"\n";

/// `rustfmt` sometimes changes its own output, but settles within a pass or two.
const MAX_PASSES: usize = 5;

pub struct Rustfmt {
    /// Holds the configuration, so that none of the user's applies.
    home: TempDir,
}

impl Rustfmt {
    /// Nothing if `rustfmt` is not installed.
    pub fn find() -> Result<Option<Self>> {
        if !tool("rustfmt").arg("--version").output().is_ok_and(|output| output.status.success()) {
            return Ok(None);
        }
        let home = scratch()?;
        write_tree(home.path(), &Tree::from([("rustfmt.toml".into(), CONFIG.into())]))?;
        Ok(Some(Self { home }))
    }

    /// Formats the text until it no longer changes.
    pub fn format(&self, path: &str, mut text: String) -> Result<String> {
        for _ in 0..MAX_PASSES {
            let formatted = self.pass(path, &text)?;
            if formatted == text {
                break;
            }
            text = formatted;
        }
        Ok(text)
    }

    fn pass(&self, path: &str, text: &str) -> Result<String> {
        let home = self.home.path();
        let mut input = tempfile::tempfile_in(home).map_err(cannot("write to", home))?;
        input.write_all(text.as_bytes()).and_then(|()| input.rewind()).map_err(cannot("write to", home))?;
        let output = run_tool(tool("rustfmt").args(["--edition", "2024", "--config-path"]).arg(home).stdin(input))?;
        if !output.status.success() {
            return Err(Error::new(format!("rustfmt cannot format {path}\n{}", error_output(&output))));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }
}
