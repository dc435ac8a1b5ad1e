//! Which description belongs to which file on disk.

use super::run::Start;
use crate::analysis::System;
use crate::model::{self, Expr, File, ItemId, Kind, Program};
use crate::records::files::Shape;
use crate::records::layout::Layout;
use crate::records::values::Charset;
use crate::workspace::{Error, Result};
use cobol_syntax::ast::OpenMode;
use std::path::{Component, Path, PathBuf};

pub struct KnownFile {
    /// Where it may be, relative to the folder of the run.
    pub paths: Vec<PathBuf>,
    /// Whether its name is made at run time.
    is_dynamic: bool,
    is_written: bool,
    pub shape: Shape,
    /// One for each of its records, and for each group that is moved to one.
    pub layouts: Vec<Layout>,
}

pub struct KnownFiles(pub Vec<KnownFile>);

impl KnownFiles {
    /// Refuses programs that are sure to write outside the scratch folder.
    pub fn new(system: &System, start: &Start) -> Result<Self> {
        let mut known = Vec::new();
        for program in system.units.iter().map(|unit| &unit.program) {
            for file in program.data.files.iter().filter(|file| !file.is_sort) {
                let (shape, names) = (Shape::of(&program.data, file), names(program, file));
                let paths: Vec<_> = names.iter().map(|name| located(name, start)).collect();
                let is_written = file.modes.iter().any(|mode| *mode != OpenMode::Input);
                let is_outside = |path: &&PathBuf| {
                    !path.starts_with("/dev") && path.components().any(|part| !matches!(part, Component::Normal(_)))
                };
                if let Some(path) = paths.iter().find(is_outside).filter(|_| is_written) {
                    let error = Error::new(format!(
                        "{} writes {}, which is outside the copy of the input",
                        program.name,
                        path.display()
                    ));
                    return Err(error.with_help(format!("assign {} to a relative path", file.name)));
                }
                let layout = |record| Layout::new(&program.data, &[record], &[], Charset::of(&program.data)).ok();
                // A byte of carriage control would put every field out of place.
                let is_plain = shape.size == program.data[file.area].size;
                let layouts = records(program, file).into_iter().filter(|_| is_plain).filter_map(layout).collect();
                known.push(KnownFile { paths, is_dynamic: file.path_item.is_some(), is_written, shape, layouts });
            }
        }
        // The program that writes a file knows it best.
        known.sort_by_key(|file| !file.is_written);
        Ok(Self(known))
    }

    /// A file that no description names is that of the only one which is written under a name made at run time.
    pub fn at(&self, path: &Path) -> Option<&KnownFile> {
        let mut dynamic = self.0.iter().filter(|file| file.is_dynamic && file.is_written);
        let only = dynamic.next().filter(|_| dynamic.next().is_none());
        self.0.iter().find(|file| file.paths.iter().any(|own| own == path)).or(only)
    }
}

/// All that is moved to an item as a whole.
fn senders(program: &Program, is_receiver: impl Fn(ItemId) -> bool) -> Vec<&Expr> {
    let mut senders = Vec::new();
    for paragraph in &program.paragraphs {
        model::walk(&paragraph.body, &mut |stmt| match &stmt.kind {
            Kind::Move(Expr::Receiver(to), from) if is_receiver(to.item) && to.part.is_empty() => senders.push(from),
            _ => {}
        });
    }
    senders
}

fn names(program: &Program, file: &File) -> Vec<String> {
    let name = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
    let Some(holder) = &file.path_item else { return vec![name(&file.path)] };
    let values = program.data[holder.item].value.iter().chain(senders(program, |item| item == holder.item));
    values.filter_map(|value| if let Expr::Text(text) = value { Some(name(text)) } else { None }).collect()
}

fn records(program: &Program, file: &File) -> Vec<ItemId> {
    let (data, mut records) = (&program.data, program.data[file.area].records.clone());
    for sender in senders(program, |item| data[file.area].records.contains(&item)) {
        if let Expr::Read(from) = sender
            && from.part.is_empty()
            && data[from.item].parent.is_none()
            && data[from.item].field.is_none()
            && !records.contains(&from.item)
        {
            records.push(from.item);
        }
    }
    records
}

/// The path that the runtime makes of a name.
fn located(name: &str, start: &Start) -> PathBuf {
    let variable = ["DD_", "dd_", ""]
        .iter()
        .find_map(|prefix| start.environment.get(&format!("{prefix}{}", name.replace('.', "_"))));
    let folder = Path::new(start.environment.get("COB_FILE_PATH").map_or("", String::as_str));
    folder.join(variable.map_or(name, String::as_str)).components().filter(|part| *part != Component::CurDir).collect()
}
