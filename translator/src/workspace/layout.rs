//! The files of a translated crate.

use super::{Error, Result, Tree, lines, lock_file, names, readme, rustfmt, vendor};
use crate::pipeline::{ProgramSummary, RustFile, Translation};
use rayon::prelude::*;

/// `compile` gives `rustc` the same settings.
pub(super) const RELEASE_PROFILE: &str = "[profile.release]\nlto = \"fat\"\ncodegen-units = 1\npanic = \"abort\"\n";

const VERSION: &str = "0.1.0";

pub struct Crate {
    pub files: Tree,
    /// What `rustfmt` could not format.
    pub warnings: Vec<Error>,
}

pub(super) struct Binary<'a> {
    pub name: String,
    pub program: &'a ProgramSummary,
}

/// Lays out a whole crate. Without a `name`, it is called after the first program.
pub fn assemble(translation: &Translation, name: Option<&str>) -> Result<Crate> {
    let name = name.map_or(names::for_module(&entry(translation)?.module), str::to_owned);
    let binaries = binaries(translation, &name);
    let mut rust = translation.files.clone();
    for binary in &binaries {
        let path = if binaries.len() == 1 { "main.rs".to_owned() } else { format!("bin/{}.rs", binary.name) };
        if rust.iter().any(|file| file.path == path) {
            return Err(Error::new(format!("a module and a binary both need src/{path}"))
                .with_help("give the program another name under [renames] in cobol2rust.toml"));
        }
        let main = main_function(&format!("{}::{}", names::library(&name), binary.program.module));
        rust.push(RustFile { path, text: format!("//! Runs `{}`.\n\n{main}", binary.program.name) });
    }

    let Crate { mut files, warnings } = sources(&rust, true);
    let features = [translation.features.as_slice(), &["decimal"]].concat();
    files.extend(vendor::files());
    files.insert("Cargo.toml".into(), format!("{}\n{RELEASE_PROFILE}", manifest(&name, &features)).into());
    if let Some(lock) = lock_file::write(&name, VERSION, &features, &files) {
        files.insert(lock_file::NAME.into(), lock.into());
    }
    files.insert("README.md".into(), readme::write(&name, &binaries, &translation.programs).into());
    files.insert("rustfmt.toml".into(), rustfmt::CONFIG.into());
    files.insert(".gitignore".into(), "/target\n".into());
    Ok(Crate { files, warnings })
}

/// The program that `build` and `run` start.
pub fn entry(translation: &Translation) -> Result<&ProgramSummary> {
    translation
        .programs
        .iter()
        .find(|program| program.is_entry)
        .ok_or_else(|| Error::new("the sources hold no program"))
}

fn binaries<'a>(translation: &'a Translation, package: &str) -> Vec<Binary<'a>> {
    let mut binaries: Vec<Binary<'_>> = Vec::new();
    for program in translation.programs.iter().filter(|program| program.is_main) {
        let mut name = names::for_module(&program.module);
        while binaries.iter().any(|binary| binary.name == name) {
            name.push_str("-program");
        }
        binaries.push(Binary { name, program });
    }
    // Cargo calls `src/main.rs` after its package.
    if let [only] = binaries.as_mut_slice() {
        package.clone_into(&mut only.name);
    }
    binaries
}

pub(super) fn main_function(module: &str) -> String {
    format!("fn main() -> std::process::ExitCode {{\n    cobol_rt::run(cobol_rt::source_map!(), {module}::run)\n}}\n")
}

/// `src/` and `cobol-lines.txt`.
pub(super) fn sources(rust: &[RustFile], is_formatted: bool) -> Crate {
    let (texts, markers): (Vec<_>, Vec<_>) = rust.par_iter().map(|file| lines::strip(&file.text)).unzip();
    let mut texts: Vec<_> = rust.iter().map(|file| format!("src/{}", file.path)).zip(texts).collect();
    let warnings = if is_formatted { rustfmt::format(&mut texts) } else { Vec::new() };
    let map: String = texts.par_iter().zip(markers).map(|((path, text), markers)| markers.map(path, text)).collect();
    let mut files: Tree = texts.into_iter().map(|(path, text)| (path, text.into())).collect();
    files.insert("cobol-lines.txt".into(), map.into());
    Crate { files, warnings }
}

/// A `Cargo.toml` without its profiles.
pub(super) fn manifest(name: &str, features: &[&str]) -> String {
    let mut features = features.to_vec();
    features.sort_unstable();
    features.dedup();
    let rust_version = env!("CARGO_PKG_RUST_VERSION");
    format!(
        r#"[package]
name = "{name}"
version = "{VERSION}"
edition = "2024"
rust-version = "{rust_version}"
publish = false

[workspace]
exclude = ["vendor"]

[dependencies]
cobol-rt = {{ path = "vendor/cobol-rt", features = {features:?} }}
"#
    )
}
