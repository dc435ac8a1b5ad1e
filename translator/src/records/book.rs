//! Finds the description of a file's records in a copybook or a program.

use super::files::Shape;
use crate::model::{Data, Home, ItemId, Program};
use crate::pipeline::{self, Options, Report};
use crate::workspace::sources::{self, Disk};
use crate::workspace::{Error, Result, cannot};
use cobol_syntax::source::{self, Encoding, Files, Kind};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The record of a copybook that starts below level 01.
const IMPLIED: &str = "WHOLE-RECORD";
/// The name of the program that copies a copybook.
const WRAPPER: &str = "BOOK-WRAP";

pub struct Book {
    pub data: Data,
    /// The descriptions of the same bytes.
    pub records: Vec<ItemId>,
    /// What a SELECT and an FD say, if the book is a program.
    pub shape: Option<Shape>,
}

/// The disk, and a program beside the copybook that only copies it.
struct Wrapped {
    disk: Disk,
    path: PathBuf,
    text: Vec<u8>,
}

impl Files for Wrapped {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.path { Ok(self.text.clone()) } else { self.disk.read(path) }
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        self.disk.list(folder)
    }

    fn encoding(&self) -> Encoding {
        self.disk.encoding()
    }
}

/// Checks a program, or a copybook as the storage of one. There are no programs if the report has an error.
pub fn check(path: &Path, replacing: &[String], options: &Options, disk: Disk) -> Result<(Vec<Report>, Vec<Program>)> {
    if sources::is_program(&fs::read(path).map_err(cannot("read", path))?) {
        return Ok(pipeline::check_all(&[path.to_owned()], options, &disk, &|| ()));
    }
    let text = source::read(path, &options.reading(), &disk);
    let mut kinds = text.lexemes.iter().map(|lexeme| &lexeme.kind).filter(|kind| !matches!(kind, Kind::Comment(_)));
    let storage = "DATA DIVISION.\nWORKING-STORAGE SECTION.";
    let opening = match (kinds.next(), kinds.next()) {
        (Some(Kind::Word(fd)), Some(Kind::Word(file))) if fd.eq_ignore_ascii_case("FD") => format!(
            "ENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL.\n    SELECT {file}\n    \
             ASSIGN TO \"BOOK\".\nDATA DIVISION.\nFILE SECTION."
        ),
        (Some(Kind::Number(level)), _) if matches!(level.parse(), Ok(2..=49)) => format!("{storage}\n01 {IMPLIED}."),
        _ => storage.to_owned(),
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let quote = if name.contains('"') { '\'' } else { '"' };
    let replacing = if replacing.is_empty() { String::new() } else { format!("\nREPLACING\n{}", replacing.join("\n")) };
    let lines = format!(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. {WRAPPER}.\n{opening}\nCOPY\n{quote}{name}{quote}{replacing}.\n\
         PROCEDURE DIVISION.\nMAIN-PARAGRAPH.\n    STOP RUN."
    );
    let program: String = lines.lines().map(|line| format!("       {line}\n")).collect();
    let text = match disk.0 {
        Encoding::Utf16 => program.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Encoding::Ebcdic => program.bytes().map(|byte| cobol_picture::ebcdic::FROM_LATIN[usize::from(byte)]).collect(),
        _ => program.into_bytes(),
    };
    let wrapped = Wrapped { disk, path: path.with_file_name("(the program that copies it)"), text };
    let (mut reports, programs) = pipeline::check_all(std::slice::from_ref(&wrapped.path), options, &wrapped, &|| ());
    reports.iter_mut().filter_map(|report| report.files.get_mut(1)).for_each(|book| book.copied_at = None);
    Ok((reports, programs))
}

impl Book {
    /// `name` is that of a file or a record. Without it, a program's only file or all of a copybook's records are meant.
    pub fn new(programs: Vec<Program>, name: Option<&str>) -> Result<Self> {
        let mut names = Vec::new();
        for Program { data, name: program, .. } in programs {
            let is_written =
                |&record: &ItemId| data[record].span.line > 0 && data[data[record].area].home != Home::ReturnCode;
            let all: Vec<_> = data.areas.iter().flat_map(|area| &area.records).copied().filter(is_written).collect();
            let is_named = |own: &str| name.is_some_and(|name| name.eq_ignore_ascii_case(own));
            let files: Vec<_> = data.files.iter().filter(|file| !file.is_sort).collect();
            let file = files.iter().find(|file| is_named(&file.name) || name.is_none() && files.len() == 1);
            let records = match (file, all.iter().find(|&&record| is_named(data[record].spelled()))) {
                (Some(file), _) => data[file.area].records.clone(),
                (None, Some(&record)) => [record]
                    .into_iter()
                    .chain(data[data[record].area].records.iter().copied().filter(|&other| other != record))
                    .collect(),
                (None, None) if name.is_none() && files.is_empty() && !all.is_empty() => all,
                (None, None) => {
                    names.extend(files.iter().map(|file| file.name.clone()));
                    names.extend(all.iter().filter_map(|&record| data[record].name.clone()));
                    continue;
                }
            };
            let file = files.iter().find(|file| file.area == data[records[0]].area && program != WRAPPER);
            let shape = file.map(|file| Shape::of(&data, file));
            return Ok(Self { data, records, shape });
        }
        let help = format!("pass --record with one of: {}", names[..names.len().min(20)].join(", "));
        Err(match name {
            _ if names.is_empty() => Error::new("the copybook describes no record"),
            Some(name) => Error::new(format!("there is no file or record {name}")).with_help(help),
            None => Error::new("the program has several files").with_help(help),
        })
    }
}
