//! Builds the COBOL with GnuCOBOL, and carries indexed files to and from its format.

use super::files::KnownFiles;
use crate::model::Program;
use crate::pipeline::{Options, Report};
use crate::records::files::{Organization, Reader, Shape, Writer};
use crate::workspace::{Error, Result, cannot, error_output, tool};
use cobol_rt::__private::RawIndexed;
use cobol_syntax::source::Format;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The options that bring GnuCOBOL nearest to the dialects that it knows.
const STANDARDS: [(&str, &[&str]); 3] =
    [("ansi85", &["-std=cobol85"]), ("ibm", &["-std=ibm", "-fsign=EBCDIC", "-fodoslide"]), ("rm", &["-std=rm"])];

pub struct Cobc<'a> {
    scratch: &'a Path,
    options: &'a Options,
}

fn succeed(command: &mut Command, failure: &str) -> Result {
    let output = command.output().map_err(|error| {
        cannot("run", Path::new(command.get_program()))(error)
            .with_help("install GnuCOBOL, or pass --against a folder of recorded results")
    })?;
    if output.status.success() { Ok(()) } else { Err(Error::new(format!("{failure}\n{}", error_output(&output)))) }
}

impl<'a> Cobc<'a> {
    pub fn new(scratch: &'a Path, options: &'a Options) -> Self {
        Self { scratch, options }
    }

    pub fn build(&self, reports: &[Report], entry: &Program) -> Result<PathBuf> {
        let standard = STANDARDS.iter().filter(|(name, _)| *name == self.options.dialect.name);
        let standard: Vec<_> = standard.flat_map(|(_, options)| *options).collect();
        let takes_parm = entry.is_job_step && !entry.parameters.is_empty();
        let mut objects = Vec::new();
        for (number, report) in reports.iter().enumerate() {
            let Some(source) = report.files.first().map(|file| &file.path) else { continue };
            let (object, is_main) = (self.scratch.join(format!("source-{number}.o")), number == entry.source);
            let folders: BTreeSet<_> = report.files.iter().filter_map(|file| file.path.parent()).collect();
            let compile = |format: &str| {
                let mut command = tool("cobc");
                command.args(["-c", format]).args((is_main && !takes_parm).then_some("-x")).args(&standard);
                command.args((!self.options.binary_truncate).then_some("-fno-binary-truncate"));
                command.args(self.options.variables.iter().map(|variable| format!("-D{variable}")));
                for folder in self.options.copy_folders.iter().map(PathBuf::as_path).chain(folders.iter().copied()) {
                    command.arg("-I").arg(Path::new(".").join(folder));
                }
                let failure = format!("cobc cannot compile {}", source.display());
                succeed(command.arg("-o").arg(&object).arg(Path::new(".").join(source)), &failure)
            };
            match self.options.format {
                Format::Fixed => compile("-fixed"),
                Format::Free => compile("-free"),
                Format::Auto => compile("-fixed").or_else(|error| compile("-free").map_err(|_| error)),
            }?;
            objects.push(object);
        }
        if takes_parm {
            let driver = self.scratch.join("job-step.cob");
            fs::write(&driver, job_step(&entry.name)).map_err(cannot("write", &driver))?;
            objects.insert(0, driver);
        }
        let executable = self.scratch.join("original").with_extension(std::env::consts::EXE_EXTENSION);
        succeed(
            tool("cobc").args(["-x", "-free", "-o"]).arg(&executable).args(objects),
            "cobc cannot link the programs",
        )?;
        Ok(executable)
    }

    /// Gives the indexed files in a folder GnuCOBOL's format.
    pub fn import(&self, folder: &Path, files: &KnownFiles) -> Result {
        for (path, shape) in indexed(folder, files).filter(|(path, _)| RawIndexed::is_at(path)) {
            copy_records(&path, shape, &self.transfer(), &plain(shape)).map_err(cannot("read", &path))?;
            fs::remove_file(&path).map_err(cannot("write", &path))?;
            self.convert(&path, shape, "PLAIN", "KEYED")?;
        }
        Ok(())
    }

    /// Gives the indexed files in a folder the runtime's format.
    pub fn export(&self, folder: &Path, files: &KnownFiles) -> Result {
        for (path, shape) in indexed(folder, files).filter(|(path, _)| !RawIndexed::is_at(path)) {
            let (transfer, plain) = self.unload(&path, shape)?;
            companions(&path, shape).for_each(|companion| _ = fs::remove_file(companion));
            copy_records(&transfer, &plain, &path, shape).map_err(cannot("write", &path))?;
        }
        Ok(())
    }

    /// Writes the records of GnuCOBOL's indexed file to a sequential one, which lasts until the next call.
    pub fn unload(&self, path: &Path, shape: &Shape) -> Result<(PathBuf, Shape)> {
        self.convert(path, shape, "KEYED", "PLAIN")?;
        Ok((self.transfer(), plain(shape)))
    }

    fn transfer(&self) -> PathBuf {
        self.scratch.join("transfer")
    }

    fn convert(&self, keyed: &Path, shape: &Shape, from: &str, to: &str) -> Result {
        let (source, executable) = (self.scratch.join("convert.cob"), self.scratch.join("convert"));
        let failure =
            format!("GnuCOBOL cannot convert the indexed file {}", keyed.file_name().unwrap_or_default().display());
        fs::write(&source, converter(shape, from, to)).map_err(cannot("write", &source))?;
        succeed(tool("cobc").args(["-x", "-free", "-o"]).arg(&executable).arg(&source), &failure)?;
        let keyed = std::path::absolute(keyed).map_err(cannot("find", keyed))?;
        let mut command = Command::new(&executable);
        succeed(command.env("DD_KEYED", keyed).env("DD_PLAIN", self.transfer()).env("COB_VARSEQ_FORMAT", "0"), &failure)
    }
}

/// The files in which GnuCOBOL keeps the alternate keys of an indexed one.
pub fn companions(path: &Path, shape: &Shape) -> impl Iterator<Item = PathBuf> {
    (1..shape.keys.len()).map(move |number| path.with_added_extension(number.to_string()))
}

fn indexed<'a>(folder: &'a Path, files: &'a KnownFiles) -> impl Iterator<Item = (PathBuf, &'a Shape)> {
    let files = files.0.iter().filter(|file| file.shape.organization == Organization::Indexed);
    let all = files.flat_map(|file| file.paths.iter().map(move |path| (path, &file.shape)));
    let inside = all.filter(|(path, _)| path.components().all(|part| matches!(part, std::path::Component::Normal(_))));
    inside
        .map(|(path, shape)| (folder.join(path), shape))
        .filter(|(path, _)| fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0))
}

fn plain(shape: &Shape) -> Shape {
    Shape { organization: Organization::Variable, ..shape.clone() }
}

fn copy_records(from: &Path, from_shape: &Shape, to: &Path, to_shape: &Shape) -> std::io::Result<()> {
    let (mut reader, mut writer) = (Reader::open(from, from_shape)?, Writer::create(to, to_shape)?);
    while let Some(record) = reader.read()? {
        writer.write(&record)?;
    }
    writer.close()
}

/// A main program that passes its command line to another as a PARM.
fn job_step(name: &str) -> String {
    format!(
        "IDENTIFICATION DIVISION. PROGRAM-ID. PASS-THE-PARM.
DATA DIVISION. WORKING-STORAGE SECTION.
01 PARM. 05 PARM-LENGTH PIC S9(4) COMP. 05 PARM-TEXT PIC X(100).
PROCEDURE DIVISION.
ACCEPT PARM-TEXT FROM COMMAND-LINE
MOVE FUNCTION STORED-CHAR-LENGTH(PARM-TEXT) TO PARM-LENGTH
CALL \"{}\" USING PARM
STOP RUN.
",
        name.replace('"', "\"\"")
    )
}

/// A program that copies between the files KEYED and PLAIN.
fn converter(shape: &Shape, from: &str, to: &str) -> String {
    let (mut keys, mut views, size) = (String::new(), String::new(), shape.size);
    for (number, key) in shape.keys.iter().enumerate() {
        let mut parts = String::new();
        for (at, part) in key.parts.iter().enumerate() {
            let filler = if part.start > 0 { format!("05 FILLER PIC X({}).", part.start) } else { String::new() };
            let _ = writeln!(views, "01 VIEW-{number}-{at}. {filler} 05 PART-{number}-{at} PIC X({}).", part.len());
            let _ = write!(parts, " PART-{number}-{at}");
        }
        let (kind, duplicates) =
            (if number > 0 { "ALTERNATE" } else { "" }, if key.duplicates { "WITH DUPLICATES" } else { "" });
        let split = if key.parts.len() > 1 { format!("SPLIT-{number} SOURCE") } else { String::new() };
        let suppress = key.suppress.map(|filler| format!("SUPPRESS WHEN ALL X\"{filler:02X}\"")).unwrap_or_default();
        let _ = writeln!(keys, "{kind} RECORD KEY {split}{parts} {duplicates} {suppress}");
    }
    let reach = shape.keys.iter().flat_map(|key| &key.parts).map(|part| part.end).max().unwrap_or(size);
    let varying = |least: usize| format!("RECORD VARYING FROM {least} TO {} DEPENDING ON RECORD-SIZE", size + 1);
    format!(
        "IDENTIFICATION DIVISION. PROGRAM-ID. CONVERT-INDEXED.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT PLAIN ASSIGN \"PLAIN\".
SELECT KEYED ASSIGN \"KEYED\" ORGANIZATION INDEXED ACCESS DYNAMIC
{keys}.
DATA DIVISION. FILE SECTION.
FD PLAIN {}.
01 PLAIN-RECORD PIC X({size}).
FD KEYED {}.
01 KEYED-RECORD PIC X({size}).
{views}WORKING-STORAGE SECTION.
01 RECORD-SIZE PIC 9(9).
PROCEDURE DIVISION.
OPEN INPUT {from} OUTPUT {to}
PERFORM FOREVER
READ {from} NEXT AT END EXIT PERFORM END-READ
WRITE {to}-RECORD FROM {from}-RECORD
END-PERFORM
CLOSE PLAIN KEYED
STOP RUN.
",
        varying(1),
        varying(reach)
    )
}
