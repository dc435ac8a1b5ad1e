//! Embeds the source of the runtime crates, each with a manifest that stands alone, for `workspace::vendor`.
//!
//! A crate's own manifest either inherits from this workspace or has been rewritten by `cargo package`. Both forms
//! give the same result.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};
use toml::{Table, Value};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const CRATES: [&str; 3] = ["cobol-macros", "cobol-picture", "cobol-rt"];

fn main() -> Result {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut files = BTreeMap::new();
    for name in CRATES {
        let root = PathBuf::from(env::var(format!("DEP_{}_ROOT", name.replace('-', "_").to_uppercase()))?);
        let manifest = out.join(format!("{name}.toml"));
        fs::write(&manifest, standalone_manifest(&root)?)?;
        files.insert(format!("{name}/Cargo.toml"), manifest);
        watch(&root.join("src"));
        collect(&root.join("src"), &format!("{name}/src"), &mut files)?;
    }

    let mut hasher = DefaultHasher::new();
    let mut code = String::from("const FILES: &[(&str, &[u8])] = &[\n");
    for (name, path) in &files {
        (name, fs::read(path)?).hash(&mut hasher);
        writeln!(code, "    ({name:?}, include_bytes!({path:?})),")?;
    }
    writeln!(code, "];\n/// Differs between any two versions of the runtime.")?;
    writeln!(code, "pub const HASH: u64 = {};", hasher.finish())?;
    writeln!(code, "/// The versions of the runtime's dependencies that it was tested with.")?;
    writeln!(code, "pub const LOCK_FILE: &str = {:?};", lock_file()?)?;
    Ok(fs::write(out.join("vendor.rs"), code)?)
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

fn collect(folder: &Path, prefix: &str, files: &mut BTreeMap<String, PathBuf>) -> Result {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with('~') {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{prefix}/{name}"), files)?;
        } else {
            files.insert(format!("{prefix}/{name}"), entry.path());
        }
    }
    Ok(())
}

/// The lock file is beside the manifest in a package, and one folder up in the workspace.
fn lock_file() -> Result<String> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let Some(path) = root.ancestors().take(2).map(|folder| folder.join("Cargo.lock")).find(|path| path.exists()) else {
        return Ok(String::new());
    };
    watch(&path);
    Ok(fs::read_to_string(path)?)
}

fn read_manifest(folder: &Path) -> Result<Table> {
    let path = folder.join("Cargo.toml");
    let manifest = fs::read_to_string(&path)?.parse()?;
    watch(&path);
    Ok(manifest)
}

fn entries<'a>(table: &'a Table, key: &str) -> impl Iterator<Item = (&'a String, &'a Value)> {
    table.get(key).and_then(Value::as_table).into_iter().flatten()
}

/// Replaces `workspace = true` in `value` by what the workspace has for `key` in `section`.
fn inherit(root: &Path, section: &str, key: &str, value: &Value) -> Result<Value> {
    let Some(own) = value.as_table().filter(|table| table.contains_key("workspace")) else {
        return Ok(value.clone());
    };
    let workspace = root.ancestors().find_map(|folder| read_manifest(folder).ok()?.remove("workspace"));
    let shared = workspace.as_ref().and_then(|workspace| workspace.get(section)?.get(key));
    let shared = shared.ok_or_else(|| format!("the workspace has no `{section}.{key}`"))?;
    if section == "package" {
        return Ok(shared.clone());
    }
    let mut merged =
        shared.as_table().cloned().unwrap_or_else(|| Table::from_iter([("version".into(), shared.clone())]));
    for (key, value) in own.iter().filter(|(key, _)| *key != "workspace") {
        match (merged.get_mut(key), value) {
            (Some(Value::Array(features)), Value::Array(more)) => features.extend(more.iter().cloned()),
            _ => drop(merged.insert(key.clone(), value.clone())),
        }
    }
    Ok(merged.into())
}

fn standalone_manifest(root: &Path) -> Result<String> {
    let manifest = read_manifest(root)?;
    let mut text = String::from("[package]\n");
    for key in ["name", "description", "version", "edition", "rust-version", "license"] {
        if let Some(value) = manifest["package"].get(key) {
            writeln!(text, "{key} = {}", inherit(root, "package", key, value)?)?;
        }
    }
    // Unit tests may need dev-dependencies, which are left out.
    text.push_str("publish = false\n\n[lib]\ntest = false\n");
    if entries(&manifest, "lib").any(|(key, _)| key == "proc-macro") {
        text.push_str("proc-macro = true\n");
    }
    if manifest.contains_key("features") {
        text.push_str("\n[features]\n");
        for (name, enabled) in entries(&manifest, "features") {
            writeln!(text, "{name} = {enabled}")?;
        }
    }
    write_dependencies(&mut text, root, "", &manifest)?;
    for (target, table) in entries(&manifest, "target") {
        write_dependencies(&mut text, root, &format!("target.'{target}'."), table.as_table().ok_or("bad target")?)?;
    }
    Ok(text)
}

fn write_dependencies(text: &mut String, root: &Path, prefix: &str, parent: &Table) -> Result {
    if parent.contains_key("dependencies") {
        writeln!(text, "\n[{prefix}dependencies]")?;
    }
    for (name, dependency) in entries(parent, "dependencies") {
        match inherit(root, "dependencies", name, dependency)? {
            Value::Table(mut table) if CRATES.contains(&name.as_str()) => {
                table.remove("version");
                table.insert("path".into(), format!("../{name}").into());
                writeln!(text, "{name} = {}", Value::Table(table))?;
            }
            Value::Table(table) if table.keys().eq(["version"]) => writeln!(text, "{name} = {}", table["version"])?,
            dependency => writeln!(text, "{name} = {dependency}")?,
        }
    }
    Ok(())
}
