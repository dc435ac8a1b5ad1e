//! Passes Rust through `rustfmt`. Starting it costs as much as a thousand lines, so each core gets one batch of files.

use super::{Error, Result, Tree, cannot, error_output, run_tool, scratch, tool, write_tree};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::fs;

/// The `rustfmt.toml` of a translated crate.
pub const CONFIG: &str = "max_width = 120\nuse_small_heuristics = \"Max\"\n";

/// `rustfmt` sometimes changes its own output, but settles within a pass or two.
const MAX_PASSES: usize = 5;
/// Keeps the command line and the memory of `rustfmt` small.
const MAX_BATCH: usize = 100;

/// A path, and the text of its file.
type File<'a> = &'a mut (String, String);

/// Formats each text until it no longer changes. Gives a warning for what stays unformatted.
pub fn format(files: &mut [(String, String)]) -> Vec<Error> {
    let count = files.len().div_ceil(MAX_BATCH).next_multiple_of(rayon::current_num_threads());
    let mut batches: Vec<Vec<File<'_>>> = (0..count).map(|_| Vec::new()).collect();
    let mut files: Vec<_> = files.iter_mut().collect();
    files.sort_by_key(|(_, text)| Reverse(text.len()));
    files.into_iter().enumerate().for_each(|(rank, file)| batches[rank % count].push(file));
    let format_batch = |mut batch: Vec<File<'_>>| match settle(&mut batch) {
        Ok(()) => Vec::new(),
        Err(_) if !is_installed() => vec![None],
        Err(_) => batch.chunks_mut(1).filter_map(|alone| settle(alone).err()).map(Some).collect(),
    };
    let warnings: Vec<Option<Error>> = batches.into_par_iter().flat_map(format_batch).collect();
    warnings.into_iter().collect::<Option<_>>().unwrap_or_else(|| {
        vec![
            Error::new("rustfmt is not installed, so the Rust is not in its usual layout")
                .with_help("install it with `rustup component add rustfmt`, and translate again"),
        ]
    })
}

fn is_installed() -> bool {
    tool("rustfmt").arg("--version").output().is_ok_and(|output| output.status.success())
}

fn settle(batch: &mut [File<'_>]) -> Result {
    // The folder has the configuration, so that none of the user's applies.
    let (home, mut tree) = (scratch()?, Tree::from([("rustfmt.toml".into(), CONFIG.into())]));
    for (at, (_, text)) in batch.iter().map(|file| &**file).enumerate() {
        // `rustfmt` insists on finding the modules that a file declares.
        let declared = text.lines().filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod "));
        tree.extend(declared.map(|name| (format!("{at}/{}.rs", name.trim_end_matches(';')), b"\n".to_vec())));
        tree.insert(format!("{at}/0.rs"), text.clone().into());
    }
    write_tree(home.path(), &tree)?;
    let path = |at: &usize| home.path().join(format!("{at}/0.rs"));
    let mut unsettled: Vec<usize> = (0..batch.len()).collect();
    for _ in 0..MAX_PASSES {
        let Some(&first) = unsettled.first() else { break };
        let mut rustfmt = tool("rustfmt");
        rustfmt.args(["--edition", "2024", "--config-path"]).arg(home.path()).args(unsettled.iter().map(path));
        let output = run_tool(&mut rustfmt)?;
        if !output.status.success() {
            return Err(Error::new(format!("rustfmt cannot format {}\n{}", batch[first].0, error_output(&output))));
        }
        for at in std::mem::take(&mut unsettled) {
            let formatted = fs::read_to_string(path(&at)).map_err(cannot("read", &path(&at)))?;
            unsettled.extend((formatted != batch[at].1).then_some(at));
            batch[at].1 = formatted;
        }
    }
    Ok(())
}
