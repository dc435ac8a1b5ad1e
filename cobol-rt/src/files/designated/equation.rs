//! Where a formal designator leads, once the environment has had its say.

use super::Designation;
use crate::files::claim::{STANDARD_INPUT, STANDARD_OUTPUT};
use crate::files::names;
use crate::files::status::{Attempt, Code, Failure};
use crate::run::environment::variable;
use std::path::{Path, PathBuf};

/// Whether a line of input ends its file.
pub type Ends = fn(&[u8]) -> bool;

pub enum Target {
    Input(Ends),
    Listing,
    Null,
    Path(PathBuf),
}

pub struct Equation {
    pub target: Target,
    pub is_text: bool,
    pub has_carriage_control: bool,
}

pub fn is_stream(path: &Path) -> bool {
    path == Path::new(STANDARD_INPUT) || path == Path::new(STANDARD_OUTPUT)
}

fn ends_job(line: &[u8]) -> bool {
    let command = line.split(|&byte| byte == b' ').next().unwrap_or_default();
    [":EOD", ":EOJ", ":JOB", ":DATA"].iter().any(|end| command.eq_ignore_ascii_case(end.as_bytes()))
}

impl Equation {
    pub fn of(name: &[u8], designation: &Designation) -> Attempt<Self> {
        let name = name.trim_ascii();
        let given = ["DD_", "dd_", ""]
            .iter()
            .find_map(|prefix| variable(&format!("{prefix}{}", String::from_utf8_lossy(name))))
            .unwrap_or_default();
        let mut parts = given.split(|&byte| byte == b';');
        let name = parts.next().filter(|given| !given.is_empty()).unwrap_or(name);
        let on_disk = |name: &[u8]| {
            let folder = names::path(variable("COB_FILE_PATH").unwrap_or_default());
            Target::Path(folder.join(names::path(name.into())))
        };
        let target = match &name.to_ascii_uppercase()[..] {
            b"" => return Err(Code::BadName.into()),
            b"$STDIN" => Target::Input(|line| line.starts_with(b":")),
            b"$STDINX" => Target::Input(ends_job),
            b"$STDLIST" => Target::Listing,
            b"$NULL" => Target::Null,
            b"$NEWPASS" | b"$OLDPASS" => on_disk(b"$OLDPASS"),
            _ => on_disk(name),
        };
        let Designation { mut is_text, mut has_carriage_control, .. } = *designation;
        is_text |= has_carriage_control || matches!(target, Target::Input(_) | Target::Listing);
        for option in parts {
            match &option.trim_ascii().to_ascii_uppercase()[..] {
                b"TEXT" => is_text = true,
                b"CCTL" => (is_text, has_carriage_control) = (true, true),
                b"NOCCTL" => has_carriage_control = false,
                _ => return Err(Failure::because(Code::BadName, "only TEXT, CCTL or NOCCTL may follow a `;`")),
            }
        }
        Ok(Self { target, is_text, has_carriage_control })
    }

    pub fn path(&self) -> PathBuf {
        match &self.target {
            Target::Input(_) => STANDARD_INPUT.into(),
            Target::Listing => STANDARD_OUTPUT.into(),
            Target::Null => "$NULL".into(),
            Target::Path(path) => path.clone(),
        }
    }

    pub fn ends(&self) -> Option<Ends> {
        if let Target::Input(ends) = self.target { Some(ends) } else { None }
    }
}
