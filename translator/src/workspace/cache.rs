//! The runtime, built once and kept.
//!
//! Cargo builds it in a workshop folder, under a lock, where the crates that it depends on stay built. The libraries
//! are then copied to an entry that never changes again, so any number of builds can read it with no lock.

use super::{Error, Result, cannot, error_output, layout, output, run_tool, tool, vendor};
use cobol_picture::fingerprint;
use serde::Deserialize;
use std::env::{self, consts::DLL_EXTENSION};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// How long an entry is kept after its last use.
const LIFETIME: Duration = Duration::from_hours(30 * 24);

/// The runtime is optimised even for a debug build. Its debug assertions turn off the inlining of `#[hot]` functions.
const DEBUG_PROFILE: &str = "[profile.release]\npanic = \"abort\"\n
[profile.release.package.cobol-rt]\nopt-level = 1\ndebug-assertions = true\noverflow-checks = false\n";

/// The macros run in every build, so they are optimised too.
const MACRO_PROFILE: &str = "[profile.release.build-override]\nopt-level = 2\ncodegen-units = 16\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Quick to build.
    Debug,
    /// Quick to run.
    Release,
}

pub struct Cache {
    root: PathBuf,
}

/// An entry of the cache.
pub struct Runtime {
    pub(super) folder: PathBuf,
    pub(super) profile: Profile,
}

impl Runtime {
    pub(super) const LIBRARY: &str = "libcobol_rt.rlib";
}

impl Cache {
    pub fn at(root: &Path) -> Result<Self> {
        fs::create_dir_all(root).and_then(|()| std::path::absolute(root)).map(|root| Self { root }).map_err(|error| {
            cannot("create", root)(error).with_help("set COBOL2RUST_CACHE to a folder that you can write to")
        })
    }

    pub fn of_user() -> Result<Self> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let shared = || {
            let named =
                variable("XDG_CACHE_HOME").filter(|path| path.is_absolute()).or_else(|| variable("LOCALAPPDATA"));
            Some(named.or_else(|| Some(env::home_dir()?.join(".cache")))?.join("cobol2rust"))
        };
        let root = variable("COBOL2RUST_CACHE").or_else(shared);
        Self::at(&root.ok_or_else(|| Error::new("there is no folder for the cache").with_help("set COBOL2RUST_CACHE"))?)
    }

    /// Finds the runtime, or calls `on_miss` and builds it.
    pub fn runtime(&self, profile: Profile, features: &[&str], on_miss: impl FnOnce()) -> Result<Runtime> {
        // Every tool runs inside the cache, so that rustup picks the same toolchain for all of them.
        let version = run_tool(tool("rustc").arg("-vV").current_dir(&self.root))?;
        if !version.status.success() {
            return Err(Error::new(format!("rustc does not work\n{}", error_output(&version))));
        }
        let toolchain = self.root.join(format!("rustc-{:016x}", fingerprint(&version.stdout)));
        let (flavour, settings) = match profile {
            Profile::Debug => ("debug", DEBUG_PROFILE),
            Profile::Release => ("release", layout::RELEASE_PROFILE),
        };
        let manifest = format!("{}\n{settings}\n{MACRO_PROFILE}", layout::manifest("runtime", features));
        let key = fingerprint(format!("{} {manifest}", vendor::HASH).as_bytes());
        let folder = toolchain.join(format!("{flavour}-{key:016x}"));
        if !folder.exists() {
            on_miss();
            fs::create_dir_all(&toolchain).map_err(cannot("create", &toolchain))?;
            let path = toolchain.join("lock");
            let lock = File::create(&path).map_err(cannot("create", &path))?;
            lock.lock().map_err(cannot("lock", &path))?;
            if !folder.exists() {
                publish(&build(&toolchain.join("workshop"), manifest)?, &folder)?;
                evict(&toolchain, SystemTime::now());
            }
        }
        let _ = File::open(&folder).and_then(|entry| entry.set_modified(SystemTime::now()));
        Ok(Runtime { folder, profile })
    }
}

/// The part of a Cargo message that says what was built.
#[derive(Deserialize)]
struct Artifact {
    filenames: Vec<PathBuf>,
}

/// Gives the libraries that were built.
fn build(workshop: &Path, manifest: String) -> Result<Vec<PathBuf>> {
    let mut files = vendor::files();
    files.insert("Cargo.toml".into(), manifest.into());
    files.insert("src/lib.rs".into(), Vec::new());
    if !vendor::LOCK_FILE.is_empty() {
        files.insert("Cargo.lock".into(), vendor::LOCK_FILE.into());
    }
    output::write(workshop, &files, true)?;

    let mut cargo = tool("cargo");
    cargo.args(["build", "--release", "--message-format=json-render-diagnostics", "--target-dir=target"]);
    // The user's settings for other projects must not reach libraries that every later build shares.
    cargo.current_dir(workshop).env("CARGO_ENCODED_RUSTFLAGS", "").env_remove("CARGO_BUILD_TARGET");
    for (name, _) in env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"CARGO_PROFILE_")) {
        cargo.env_remove(name);
    }
    let output = run_tool(&mut cargo)?;
    if !output.status.success() {
        return Err(Error::new(format!("cannot build the runtime\n{}", error_output(&output)))
            .with_help("the first build needs Cargo, a linker and the crates that the runtime depends on"));
    }
    let messages = output.stdout.split(|&byte| byte == b'\n');
    let files = messages.filter_map(|line| serde_json::from_slice::<Artifact>(line).ok()).flat_map(|a| a.filenames);
    Ok(files.filter(|path| path.extension().is_some_and(|kind| kind == "rlib" || kind == DLL_EXTENSION)).collect())
}

/// Makes the entry appear whole or not at all. The caller holds the lock.
fn publish(libraries: &[PathBuf], entry: &Path) -> Result {
    let stage = entry.with_file_name("incoming");
    let _ = fs::remove_dir_all(&stage);
    fs::create_dir(&stage).map_err(cannot("create", &stage))?;
    for library in libraries {
        let name = library.file_name().unwrap_or_default().to_string_lossy();
        let copy = stage.join(if name.starts_with("libcobol_rt-") { Runtime::LIBRARY } else { &name });
        fs::copy(library, &copy).map_err(cannot("write", &copy))?;
    }
    fs::rename(&stage, entry).map_err(cannot("create", entry))
}

/// Removes the entries that have outlived their use. The caller holds the lock.
fn evict(toolchain: &Path, now: SystemTime) {
    for entry in fs::read_dir(toolchain).into_iter().flatten().flatten().map(|entry| entry.path()) {
        let is_old = fs::metadata(&entry).and_then(|entry| entry.modified()).is_ok_and(|used| used + LIFETIME < now);
        if is_old && entry.join(Runtime::LIBRARY).exists() {
            // Renamed first, so that no build finds half of it.
            let outgoing = toolchain.join("outgoing");
            let _ = fs::rename(&entry, &outgoing);
            let _ = fs::remove_dir_all(&outgoing);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::{scratch, write_tree};

    #[test]
    fn only_unused_entries_are_evicted() {
        let root = scratch().unwrap();
        let files = ["debug-1/libcobol_rt.rlib", "workshop/Cargo.toml"];
        write_tree(root.path(), &files.map(|name| (name.into(), Vec::new())).into()).unwrap();
        let kept_at = |time| {
            evict(root.path(), time);
            files.map(|name| root.path().join(name).exists())
        };
        assert_eq!(kept_at(SystemTime::now() + LIFETIME / 2), [true, true]);
        assert_eq!(kept_at(SystemTime::now() + LIFETIME * 2), [false, true]);
    }
}
