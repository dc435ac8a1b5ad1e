//! The project file, `cobol2rust.toml`.

use crate::dialect::{self, Dialect};
use crate::pipeline::Options;
use crate::workspace::sources::Disk;
use crate::workspace::{Error, Result, cannot, names};
use cobol_syntax::source::{Encoding, Format, Variable};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

pub const FILE_NAME: &str = "cobol2rust.toml";

#[derive(Debug, Default)]
pub struct Project {
    pub options: Options,
    pub crate_name: Option<String>,
    pub disk: Disk,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ProjectFile {
    dialect: Option<String>,
    format: SourceFormat,
    encoding: SourceEncoding,
    charset: Charset,
    include: Vec<PathBuf>,
    define: Vec<String>,
    #[serde(rename = "loose-bounds")]
    loose_bounds: bool,
    #[serde(rename = "binary-truncate")]
    binary_truncate: Option<bool>,
    #[serde(rename = "crate")]
    crate_name: Option<String>,
    renames: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Default, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum SourceFormat {
    #[default]
    Auto,
    Fixed,
    Free,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Charset {
    #[default]
    Ascii,
    Ebcdic,
}

impl From<SourceFormat> for Format {
    fn from(format: SourceFormat) -> Self {
        match format {
            SourceFormat::Auto => Self::Auto,
            SourceFormat::Fixed => Self::Fixed,
            SourceFormat::Free => Self::Free,
        }
    }
}

#[derive(Clone, Copy, Default, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum SourceEncoding {
    #[default]
    Auto,
    #[value(name = "utf-8", alias = "utf8")]
    #[serde(rename = "utf-8")]
    Utf8,
    #[value(name = "utf-16", alias = "utf16")]
    #[serde(rename = "utf-16")]
    Utf16,
    #[value(aliases = ["latin-1", "iso-8859-1", "windows-1252", "cp1252"])]
    Latin1,
    #[value(alias = "cp437")]
    Dos,
    #[value(aliases = ["shift_jis", "sjis", "cp932"])]
    ShiftJis,
    #[value(alias = "cp037")]
    Ebcdic,
}

impl From<SourceEncoding> for Disk {
    fn from(encoding: SourceEncoding) -> Self {
        Self(match encoding {
            SourceEncoding::Auto => Encoding::Auto,
            SourceEncoding::Utf8 => Encoding::Utf8,
            SourceEncoding::Utf16 => Encoding::Utf16,
            SourceEncoding::Latin1 => Encoding::Latin1,
            SourceEncoding::Dos => Encoding::Dos,
            SourceEncoding::ShiftJis => Encoding::ShiftJis,
            SourceEncoding::Ebcdic => Encoding::Ebcdic,
        })
    }
}

impl Project {
    /// The project file in the current folder, or else the one in or beside the first source.
    pub fn find(source: &Path) -> Option<PathBuf> {
        let near = if source.is_dir() { source.join(FILE_NAME) } else { source.with_file_name(FILE_NAME) };
        [PathBuf::from(FILE_NAME), near].into_iter().find(|path| path.is_file())
    }

    pub fn read(path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path).map_err(cannot("read", path))?;
        Self::parse(&text, path.parent().unwrap_or(Path::new("")))
            .map_err(|error| Error { message: format!("{}: {}", path.display(), error.message), ..error })
    }

    /// Relative paths start from `folder`.
    fn parse(text: &str, folder: &Path) -> Result<Self> {
        let file: ProjectFile = toml::from_str(text).map_err(|error| Error::new(error.to_string().trim_end()))?;
        if let Some(name) = file.crate_name.as_ref().filter(|name| !names::is_crate_name(name)) {
            return Err(Error::new(format!("`{name}` cannot be the name of a crate"))
                .with_help("use lower-case words joined by hyphens, and avoid Rust's keywords and its own crates"));
        }
        let mut options = Self::default().options;
        if let Some(name) = &file.dialect {
            options.dialect = dialect_named(name)?;
        }
        options.format = file.format.into();
        options.is_ebcdic = file.charset == Charset::Ebcdic;
        options.copy_folders = file.include.iter().map(|path| folder.join(path)).collect();
        let variable =
            |text: &String| text.parse().map_err(|fault| Error::new(format!("cannot define `{text}`: {fault}")));
        options.variables = with_variables(Vec::new(), &file.define.iter().map(variable).collect::<Result<Vec<_>>>()?)?;
        for (cobol, rust) in file.renames {
            if !names::is_rust_name(&rust) {
                return Err(Error::new(format!("{cobol} cannot be renamed to `{rust}`, which is not a Rust name"))
                    .with_help("use letters, digits and underscores, with no digit first, and avoid Rust's keywords"));
            }
            if options.renames.insert(cobol.to_uppercase(), rust).is_some() {
                return Err(Error::new(format!("{} is renamed twice", cobol.to_uppercase())));
            }
        }
        options.loose_bounds = file.loose_bounds;
        options.binary_truncate = file.binary_truncate.unwrap_or(true);
        Ok(Self { options, crate_name: file.crate_name, disk: file.encoding.into() })
    }
}

/// Adds compilation variables, which replace earlier ones of the same names.
pub fn with_variables(mut variables: Vec<Variable>, added: &[Variable]) -> Result<Vec<Variable>> {
    for variable in added {
        if added.iter().any(|other| other.name() == variable.name() && other != variable) {
            return Err(Error::new(format!("{} is defined twice, with different values", variable.name())));
        }
        variables.retain(|earlier| earlier.name() != variable.name());
        variables.push(variable.clone());
    }
    Ok(variables)
}

pub fn dialect_named(name: &str) -> Result<&'static Dialect> {
    dialect::ALL.into_iter().find(|dialect| dialect.name == name).ok_or_else(|| {
        Error::new(format!("there is no dialect `{name}`"))
            .with_help(format!("the dialects are {}", dialect::ALL.map(|dialect| dialect.name).join(", ")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_key() {
        let text =
            "dialect = 'ansi85'\nformat = 'free'\ninclude = ['copy']\ncrate = 'pay-run'\n[renames]\nws-n = 'count'";
        let Project { options, crate_name, .. } = Project::parse(text, Path::new("home")).unwrap();
        assert_eq!((options.dialect.name, options.format), ("ansi85", Format::Free));
        assert_eq!(options.copy_folders, [Path::new("home/copy")]);
        assert_eq!(options.renames["WS-N"], "count");
        assert_eq!(crate_name.as_deref(), Some("pay-run"));
    }

    #[test]
    fn refuses_mistakes() {
        for (text, reason) in [
            ("dialects = 'gnu'", "unknown field `dialects`"),
            ("dialect = 'cobol'", "no dialect `cobol`"),
            ("format = 'wide'", "unknown variant `wide`"),
            ("crate = 'std'", "cannot be the name of a crate"),
            ("define = ['A B']", "cannot define `A B`"),
            ("define = ['A=1', 'a=2']", "A is defined twice"),
            ("renames.A = 'type'", "not a Rust name"),
            ("renames.A = 'a-b'", "not a Rust name"),
            ("renames = { A = 'x', a = 'y' }", "A is renamed twice"),
        ] {
            let error = Project::parse(text, Path::new("")).unwrap_err();
            assert!(error.message.contains(reason), "{text}: {error}");
        }
    }
}
