//! Surveys a folder of sources: what is there, what translates, and how the programs depend on each other.
//!
//! `inventory` sorts the files. Each program is then looked at twice: `outline` reads its words, which works however
//! broken it is, and `trial` sends it through the stages. `system` joins the results. These types are the JSON.

mod dialects;
mod inventory;
mod outline;
mod summary;
mod system;
mod trial;

pub use inventory::Inventory;

use crate::dialect::Dialect;
use crate::page;
use crate::pipeline::Options;
use crate::workspace::sources::Disk;
use rayon::prelude::*;
use serde::Serialize;

/// The version of the JSON.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub struct Assessment {
    pub version: u32,
    pub root: String,
    pub programs: Vec<Program>,
    pub copybooks: Vec<Copybook>,
    /// The folders that `translate` needs with `-I`.
    pub copybook_folders: Vec<String>,
    pub other_files: Vec<String>,
    pub unreadable_files: Vec<Unreadable>,
    pub missing_copybooks: Vec<Wanted>,
    pub unresolved_calls: Vec<Wanted>,
    pub files: Vec<DataFile>,
    /// Each caller and its callee, as indexes into `programs`.
    pub call_graph: Vec<(usize, usize)>,
    /// Steps of indexes into `programs`. A program calls only those of earlier steps, and those that call it back.
    pub migration_order: Vec<Vec<usize>>,
}

/// A source file that holds a program, with any others that it holds.
#[derive(Default, Serialize)]
pub struct Program {
    pub name: String,
    pub path: String,
    /// The further programs of the file.
    pub also_holds: Vec<String>,
    pub lines: u32,
    /// The lines that hold code, with those of its copybooks.
    pub code_lines: usize,
    pub dialect: &'static str,
    pub dialect_signs: Vec<&'static str>,
    pub translates: bool,
    pub blockers: Vec<Blocker>,
    /// Nothing unless it translates.
    pub flow: Option<Flow>,
    pub copybooks: Vec<String>,
    pub missing_copybooks: Vec<String>,
    pub calls: Vec<String>,
    /// The data items that it calls through, and that are given no literal.
    pub dynamic_calls: Vec<String>,
    pub files: Vec<FileUse>,
}

#[derive(Serialize)]
pub struct Blocker {
    pub message: String,
    /// Its first place, as `FILE:LINE`.
    pub place: String,
    pub count: usize,
}

#[derive(Default, Serialize)]
pub struct Flow {
    pub statements: usize,
    pub paragraphs: usize,
    /// How many paragraphs are reached through a dispatcher.
    pub dispatched_paragraphs: usize,
    pub dead_paragraphs: Vec<String>,
}

#[derive(Serialize)]
pub struct FileUse {
    /// What it is assigned to.
    pub name: String,
    pub reads: bool,
    pub writes: bool,
}

#[derive(Serialize)]
pub struct Copybook {
    pub path: String,
    pub used_by: Vec<String>,
}

#[derive(Serialize)]
pub struct Unreadable {
    pub path: String,
    pub reason: String,
}

/// Something that is not in the folder.
#[derive(Serialize)]
pub struct Wanted {
    pub name: String,
    pub wanted_by: Vec<String>,
}

#[derive(Default, Serialize)]
pub struct DataFile {
    pub name: String,
    pub read_by: Vec<String>,
    pub written_by: Vec<String>,
}

pub struct Settings {
    pub options: Options,
    pub disk: Disk,
    /// Whether the dialect of `options` holds for every program.
    pub has_dialect: bool,
}

/// `advance` is called once for each program.
pub fn assess(inventory: Inventory, settings: &Settings, advance: &(dyn Fn() + Sync)) -> Assessment {
    let survey = |path: &std::path::PathBuf| {
        let program = trial::survey(path, &inventory, settings);
        advance();
        program
    };
    let mut programs: Vec<Program> = inventory.programs.par_iter().with_max_len(1).map(survey).collect();
    // A program with no signs of its own is probably in the dialect of most others.
    let is_usual = |dialect: &&Dialect| {
        2 * programs.iter().filter(|program| program.dialect == dialect.name).count() > programs.len()
    };
    if let Some(usual) = crate::dialect::ALL.into_iter().find(is_usual).filter(|_| !settings.has_dialect) {
        let options = Options { dialect: usual, ..settings.options.clone() };
        let settings = Settings { options, disk: settings.disk, has_dialect: true };
        let is_open = |program: &Program| program.dialect_signs.is_empty() && program.dialect != usual.name;
        programs.par_iter_mut().zip(&inventory.programs).filter(|(own, _)| is_open(own)).for_each(|(own, path)| {
            let again = trial::survey(path, &inventory, &settings);
            if again.translates {
                *own = again;
            }
        });
    }
    system::join(inventory, programs)
}

impl Assessment {
    pub fn html(&self) -> String {
        page::write(include_str!("report.html"), include_str!("report.js"), self)
    }
}
