//! User labels: up to eight records of 80 bytes, kept in a file whose name is the data file's and then `.labels`.

use super::{Number, Opened};
use crate::files::area::{RecordArea, deliver_padded};
use crate::files::claim;
use crate::files::file::File;
use crate::files::store::Mode;
use crate::run::fault::fault;
use crate::run::outlet::Hold;
use crate::{Source, Target};
use std::fs::OpenOptions;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

const SIZE: usize = 80;
const MOST: usize = 8;

fn beside(path: &Path) -> PathBuf {
    path.with_added_extension("labels")
}

pub(super) fn remove(path: &Path) -> io::Result<()> {
    std::fs::remove_file(beside(path))
        .or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

impl Opened {
    fn read_label(&mut self, label: &mut [u8]) -> Result<(), Number> {
        let all = self.path.as_deref().and_then(|path| std::fs::read(beside(path)).ok()).unwrap_or_default();
        deliver_padded(all.chunks(SIZE).nth(self.labels_read).ok_or(Number::NoLabel)?, label);
        self.labels_read += 1;
        Ok(())
    }

    fn write_label(&mut self, label: &[u8]) -> Result<(), Number> {
        if self.labels_written == MOST {
            return Err(Number::NoLabel);
        }
        let (mut padded, offset) = ([0; SIZE], self.labels_written * SIZE);
        deliver_padded(label, &mut padded);
        self.labels_written += 1;
        let Some(path) = &self.path else { return Ok(()) };
        let file = OpenOptions::new().write(true).create(true).truncate(false).open(beside(path));
        file.and_then(|file| claim::write_at(&file, offset as u64, &padded)).map_err(|_| Number::LabelFailed)
    }
}

impl<R: RecordArea, Org> File<R, Org> {
    fn opened<T>(&self, act: impl FnOnce(&mut Opened) -> T) -> Option<T> {
        self.handle.description.designation.as_ref()?.opened.hold().as_mut().map(act)
    }

    #[track_caller]
    fn check_label(&self, outcome: Option<Result<(), Number>>) {
        if let Err(number) = outcome.unwrap_or(Err(Number::NoLabel)) {
            fault(format_args!("{}\n{number}", String::from_utf8_lossy(&self.handle.description.name)));
        }
    }

    /// Whether a designated file is open, and either has user labels or is being made.
    pub fn takes_labels(&self) -> bool {
        let has_some = |path: &Path| beside(path).metadata().is_ok_and(|labels| labels.len() > 0);
        self.opened(|opened| opened.mode == Mode::Output || opened.path.as_deref().is_some_and(has_some)) == Some(true)
    }

    /// Reads the next user label. It is a fault if there is none.
    #[track_caller]
    pub fn read_label(&mut self, label: &mut impl Target) {
        self.check_label(self.opened(|opened| opened.read_label(label.slot().into_bytes())));
    }

    /// Writes the next user label. A ninth is a fault.
    #[track_caller]
    pub fn write_label(&mut self, label: impl Source) {
        self.check_label(self.opened(|opened| opened.write_label(label.datum().stored().unwrap_or_default())));
    }
}
