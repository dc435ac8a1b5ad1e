//! Writes a verified run into a translated crate, as a test that needs neither the COBOL nor cobol2rust.

use super::run::{Ending, Results, STDOUT, Start, copy_file};
use crate::pipeline::Translation;
use crate::workspace::{Error, Result, cannot, names, rustfmt, scratch};
use cobol_rt::__private::RawIndexed;
use std::fs;
use std::path::{Path, PathBuf};

const TEMPLATE: &str = include_str!("test.rs.in");
/// How a test reads a file. The bytes of an indexed file depend on its history, so its records are what counts.
const READ_BYTES: &str = "fs::read(path)";
const READ_RECORDS: &str = "use cobol_rt::__private::RawIndexed;
    if !RawIndexed::is_at(path) {
        return fs::read(path);
    }
    let (mut file, mut records) = (RawIndexed::open(path)?, Vec::new());
    while let Some(record) = file.read()? {
        records.extend([record, b\"\\n\"].concat());
    }
    Ok(records)";

pub struct Crate<'a> {
    root: &'a Path,
    /// The binary of the program that is run.
    binary: String,
}

impl<'a> Crate<'a> {
    pub fn find(root: &'a Path, translation: &Translation) -> Result<Self> {
        let entry = crate::workspace::layout::entry(translation)?;
        let manifest =
            fs::read_to_string(root.join("Cargo.toml")).ok().and_then(|text| text.parse::<toml::Table>().ok());
        let package = manifest.as_ref().and_then(|manifest| manifest.get("package")?.get("name")?.as_str());
        let runs_entry = |path: &str| {
            fs::read_to_string(root.join(path)).is_ok_and(|main| main.contains(&format!("::{}::run", entry.module)))
        };
        let own = names::for_module(&entry.module);
        match package {
            Some(package) if runs_entry("src/main.rs") => Ok(Self { root, binary: package.to_owned() }),
            Some(_) if runs_entry(&format!("src/bin/{own}.rs")) => Ok(Self { root, binary: own }),
            _ => Err(Error::new(format!("{} is not a crate with a binary for {}", root.display(), entry.name))
                .with_help("write the crate first, with `cobol2rust translate`")),
        }
    }

    /// Gives the path of the test. An earlier test is never replaced.
    pub fn save(&self, start: &Start, results: &Results, prepare: impl Fn(&Path) -> Result) -> Result<PathBuf> {
        let tests = self.root.join("tests");
        let names = (1..).map(|number| format!("{}_run_{number}", names::library(&self.binary)));
        let is_free = |name: &String| !tests.join(name).exists() && !tests.join(name).with_extension("rs").exists();
        let name = names.into_iter().find(is_free).unwrap_or_default();
        let (folder, path) = (tests.join(&name), tests.join(&name).with_extension("rs"));

        // The input may hold the crate, so it is copied before the crate changes.
        let input = scratch()?;
        start.copy_input(input.path())?;
        prepare(input.path())?;
        for file in super::run::files_in(input.path())? {
            copy_file(&input.path().join(&file), &folder.join("input").join(&file))?;
        }
        let (written, removed): (Vec<_>, Vec<_>) =
            results.written.iter().partition(|file| results.folder.join(file).is_file());
        for file in &written {
            copy_file(&results.folder.join(file), &folder.join("written").join(file))?;
        }
        copy_file(&results.stdout, &folder.join(STDOUT))?;
        for (file, bytes) in [("stdin", &start.stdin[..]), (".gitattributes", b"* -text\n")] {
            fs::write(folder.join(file), bytes).map_err(cannot("write", &folder))?;
        }

        let has_indexed = written.iter().any(|file| RawIndexed::is_at(&results.folder.join(file)));
        let settings = [
            format!("const PROGRAM: &str = env!({:?});", format!("CARGO_BIN_EXE_{}", self.binary)),
            format!("const RUN: &str = {name:?};"),
            format!(
                "const ARGUMENTS: &[&str] = &{:?};",
                Vec::from_iter(start.arguments.iter().map(|argument| argument.to_string_lossy()))
            ),
            format!("const ENVIRONMENT: &[(&str, &str)] = &{:?};", Vec::from_iter(&start.environment)),
            format!("const EXIT_CODE: i32 = {};", if let Ending::Code(code) = results.ending { code } else { 0 }),
            format!(
                "const REMOVED: &[&str] = &{:?};",
                Vec::from_iter(removed.iter().map(|file| file.to_string_lossy()))
            ),
        ];
        let text = TEMPLATE
            .replace("$READ", if has_indexed { READ_RECORDS } else { READ_BYTES })
            .replace("$SETTINGS", &settings.join("\n"));
        // The test works whether or not it could be formatted.
        let mut test = [(name, text)];
        rustfmt::format(&mut test);
        fs::write(&path, &test[0].1).map_err(cannot("write", &path))?;
        Ok(path)
    }
}
