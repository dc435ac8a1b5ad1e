//! Builds a translation as a single crate, with one call of `rustc`.

use super::cache::{Profile, Runtime};
use super::{Error, Result, cannot, error_output, layout, run_tool, scratch, tool, write_tree};
use crate::pipeline::Translation;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

const DEBUG: &[&str] = &["-Copt-level=0", "-Cdebug-assertions=off", "-Cembed-bitcode=no"];
/// The same as `layout::RELEASE_PROFILE`.
const RELEASE: &[&str] = &["-Copt-level=3", "-Clto=fat", "-Ccodegen-units=1"];

/// What becomes of `rustc`'s warnings about translated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warnings {
    Hide,
    Deny,
}

/// Writes an executable that runs the first program. It appears whole or not at all.
pub fn compile(translation: &Translation, runtime: &Runtime, warnings: Warnings, executable: &Path) -> Result {
    if fs::metadata(executable).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Error::new(format!("cannot write {}: it is not a regular file", executable.display())));
    }
    let folder = executable.parent().unwrap_or(Path::new(""));
    if !Path::new(".").join(folder).is_dir() {
        return Err(Error::new(format!("cannot write {}: there is no such folder", executable.display())));
    }
    let main = layout::main_function(&format!("crate::{}", layout::entry(translation)?.module));
    let mut rust = translation.files.clone();
    for root in rust.iter_mut().filter(|file| file.path == "lib.rs") {
        root.text = format!("{}\n{main}", root.text);
    }
    let scratch = scratch()?;
    let root = std::path::absolute(scratch.path()).map_err(cannot("find", scratch.path()))?;
    write_tree(&root, &layout::sources(&rust, false).files)?;

    let built = root.join("program");
    let output = run_tool(
        tool("rustc")
            .current_dir(&runtime.folder)
            .env("CARGO_MANIFEST_DIR", &root)
            .args(["--edition=2024", "--crate-name=program", "-Cpanic=abort", "-Cstrip=debuginfo"])
            .args(if runtime.profile == Profile::Release { RELEASE } else { DEBUG })
            .arg(if warnings == Warnings::Deny { "--deny=warnings" } else { "--cap-lints=allow" })
            .arg(option("--remap-path-prefix=", &root, "="))
            .arg(option("-Ldependency=", &runtime.folder, ""))
            .arg(option("--extern=cobol_rt=", &runtime.folder.join(Runtime::LIBRARY), ""))
            .arg(root.join("src/lib.rs"))
            .arg("-o")
            .arg(&built),
    )?;
    if !output.status.success() {
        return Err(Error::new(format!("the translated Rust does not compile\n{}", error_output(&output)))
            .with_help("this is a bug in cobol2rust, not in your program; please report it with the COBOL source"));
    }
    install(&built, folder, executable).map_err(cannot("write", executable))
}

fn option(before: &str, path: &Path, after: &str) -> OsString {
    [before.as_ref(), path.as_os_str(), after.as_ref()].into_iter().collect()
}

/// The scratch folder may be on another file system, so this copies first and then renames.
fn install(built: &Path, folder: &Path, executable: &Path) -> std::io::Result<()> {
    if fs::rename(built, executable).is_ok() {
        return Ok(());
    }
    let copy = tempfile::Builder::new().prefix(".cobol2rust-").tempfile_in(folder)?.into_temp_path();
    fs::copy(built, &copy)?;
    Ok(copy.persist(executable)?)
}
