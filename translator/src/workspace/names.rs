//! The names of a crate and of its binaries.

/// Crates that are always in scope, Cargo's own folders, and what Windows takes for a device.
const TAKEN: [&str; 19] = [
    "alloc",
    "aux",
    "build",
    "clippy",
    "cobol_macros",
    "cobol_picture",
    "cobol_rt",
    "con",
    "core",
    "deps",
    "examples",
    "incremental",
    "nul",
    "prn",
    "proc_macro",
    "rustfmt",
    "std",
    "test",
    "vendor",
];

/// Whether it is an identifier, and not a keyword.
pub fn is_rust_name(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name != "gen"
        && syn::parse_str::<syn::Ident>(name).is_ok()
}

/// Whether Cargo accepts it for a package, whose library a binary can then name without a lint.
pub fn is_crate_name(name: &str) -> bool {
    let library = library(name);
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && !name.contains(|c: char| c.is_ascii_uppercase())
        && !library.contains("__")
        && is_rust_name(&library)
        && !TAKEN.contains(&library.as_str())
}

/// What Rust code calls a package's library.
pub fn library(package: &str) -> String {
    package.replace('-', "_")
}

/// The name of a package or a binary for the program in `module`.
pub fn for_module(module: &str) -> String {
    let words = module.trim_start_matches("r#").split(|c: char| !c.is_ascii_alphanumeric());
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    if is_crate_name(&name) { name } else { format!("program-{name}").trim_end_matches('-').to_owned() }
}

#[cfg(test)]
mod tests {
    use super::for_module;

    #[test]
    fn avoids_keywords_and_taken_names() {
        let names = ["master_update", "test", "r#loop", "gen_", "cobol_rt", "_100", "_"].map(for_module);
        let expected = [
            "master-update",
            "program-test",
            "program-loop",
            "program-gen",
            "program-cobol-rt",
            "program-100",
            "program",
        ];
        assert_eq!(names, expected);
    }
}
