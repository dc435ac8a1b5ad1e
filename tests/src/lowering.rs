//! The sources of `tests/lowering/`, each with the text of the model that it is lowered to.

use crate::samples::Sample;
use crate::{Result, difference, is_updating, mismatch, programs};
use libtest_mimic::Trial;
use std::fs;
use std::path::Path;

pub fn trials(folder: &Path) -> Vec<Trial> {
    let trial = |sample: Sample| {
        let name = format!("lowering::{}", sample.path.file_stem().unwrap_or_default().display());
        Trial::test(name, move || check(&sample))
    };
    programs::samples(folder).into_iter().map(trial).collect()
}

fn check(sample: &Sample) -> Result {
    let actual: String = sample.lowered()?.iter().map(ToString::to_string).collect();
    let snapshot = sample.path.with_extension("model");
    let expected = fs::read_to_string(&snapshot).unwrap_or_default();
    if actual == expected {
        Ok(())
    } else if is_updating() {
        Ok(fs::write(snapshot, actual)?)
    } else {
        Err(mismatch(&difference("model", &expected, &actual)))
    }
}
