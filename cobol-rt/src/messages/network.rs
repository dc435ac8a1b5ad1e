//! Which queues and terminals there are, and their keys: the optional file `network` in the queues' folder.

use super::descriptions::NAME;
use super::queue::Queue;
use crate::run::environment::text_variable;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

const VERSION: &str = "cobol2rust network 1";
const QUEUE_SUFFIX: &str = ".queue";

/// The names of a queue and of the sub-queues that lead down from it.
pub type Names = Vec<String>;

#[derive(Default)]
struct Declaration {
    is_terminal: bool,
    names: Names,
    key: Option<String>,
    /// The name under which `SEND` reaches a sub-queue.
    destination: Option<String>,
}

pub struct Network {
    folder: PathBuf,
    /// Without them, every name stands for a queue and for a terminal, and every key is right.
    declarations: Option<Vec<Declaration>>,
}

/// The terminal that this process stands for.
pub fn own_terminal() -> String {
    text_variable("COB_MCS_TERMINAL").filter(|name| !name.is_empty()).unwrap_or_else(|| "CONSOLE".to_owned())
}

pub fn split(path: &str) -> Names {
    path.split('.').map(str::to_owned).collect()
}

/// Whether each name is safe as part of a file's name.
pub fn is_valid(names: &[String]) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_$#@".contains(&byte);
    (1..=4).contains(&names.len())
        && names.iter().all(|name| (1..=NAME).contains(&name.len()) && name.bytes().all(is_plain))
}

pub fn located(error: io::Error, path: &Path) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

fn parse(text: &str) -> io::Result<Vec<Declaration>> {
    let mut lines = (1..).zip(text.lines().map(str::trim));
    if lines.next().is_none_or(|(_, line)| line != VERSION) {
        return Err(io::Error::other(format!("the first line must be `{VERSION}`")));
    }
    let malformed = |number: usize| {
        io::Error::other(format!("line {number}: expected `queue NAME` or `terminal NAME`, then any `key=` or `as=`"))
    };
    let lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    lines.map(|(number, line)| declaration(line).ok_or_else(|| malformed(number))).collect()
}

fn declaration(line: &str) -> Option<Declaration> {
    let mut words = line.split_whitespace();
    let is_terminal = words.next().filter(|kind| ["queue", "terminal"].contains(kind))? == "terminal";
    let names = split(words.next()?);
    let mut declared = Declaration { is_terminal, names, ..Declaration::default() };
    for word in words {
        match word.split_once('=')? {
            ("key", key) => declared.key = Some(key.to_owned()),
            ("as", name) => declared.destination = Some(name.to_owned()),
            _ => return None,
        }
    }
    (is_valid(&declared.names) && (!is_terminal || declared.names.len() == 1)).then_some(declared)
}

impl Network {
    pub fn load() -> io::Result<Self> {
        let folder = text_variable("COB_MCS_DIR").filter(|name| !name.is_empty());
        let folder = PathBuf::from(folder.as_deref().unwrap_or("queues"));
        let path = folder.join("network");
        let declarations = match fs::read_to_string(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            text => Some(text.and_then(|text| parse(&text)).map_err(|error| located(error, &path))?),
        };
        Ok(Self { folder, declarations })
    }

    /// The queue with these names and those below it, in the order that `RECEIVE` tries them. None if it is unknown.
    pub fn below(&self, names: &[String]) -> io::Result<Vec<Names>> {
        if !is_valid(names) {
            return Ok(Vec::new());
        }
        let mut found = match &self.declarations {
            Some(declared) => declared.iter().map(|declared| declared.names.clone()).collect(),
            None => self.existing(names)?,
        };
        found.retain(|found| found.starts_with(names));
        Ok(found)
    }

    /// `names`, and the queues that have a file.
    fn existing(&self, names: &[String]) -> io::Result<Vec<Names>> {
        fs::create_dir_all(&self.folder).map_err(|error| located(error, &self.folder))?;
        let mut found = vec![names.to_vec()];
        for entry in fs::read_dir(&self.folder).map_err(|error| located(error, &self.folder))? {
            let name = entry?.file_name();
            found.extend(name.to_str().and_then(|name| name.strip_suffix(QUEUE_SUFFIX)).map(split));
        }
        found.retain(|names| is_valid(names));
        found.sort();
        found.dedup();
        Ok(found)
    }

    /// The queue that a symbolic destination stands for.
    pub fn destination(&self, name: &str) -> Option<Names> {
        let Some(declared) = &self.declarations else {
            return Some(split(name)).filter(|names| is_valid(names));
        };
        let is_named =
            |declared: &&Declaration| declared.names == [name] || declared.destination.as_deref() == Some(name);
        declared.iter().find(is_named).map(|declared| declared.names.clone())
    }

    pub fn has_terminal(&self, name: &str) -> bool {
        let names = [name.to_owned()];
        let is_it = |declared: &Declaration| declared.is_terminal && declared.names == names;
        is_valid(&names) && self.declarations.as_ref().is_none_or(|declared| declared.iter().any(is_it))
    }

    /// Whether a statement's `KEY` is that of every declaration that has one, on the way to a queue.
    pub fn accepts(&self, names: &[String], key: &str) -> bool {
        let above = self.declarations.iter().flatten().filter(|declared| names.starts_with(&declared.names));
        above.filter_map(|declared| declared.key.as_deref()).all(|own| own == key)
    }

    /// Opens a queue, and locks it until it is dropped.
    pub fn open(&self, names: &[String]) -> io::Result<Queue> {
        fs::create_dir_all(&self.folder).map_err(|error| located(error, &self.folder))?;
        Queue::open(self.folder.join(names.join(".") + QUEUE_SUFFIX))
    }
}
