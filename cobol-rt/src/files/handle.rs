//! A program's hold on a connector, and the list of all connectors of the run. Nothing here is generic.

use super::connector::Connector;
use super::description::{Description, Sizes};
use super::organization::Opener;
use super::printing::{Spacing, lines};
use super::status::{Attempt, Code, FileError, Status};
use super::store::{Direction, Locator, Mode, Relation};
use crate::run::outlet::{Destination, Outlet};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::{Arc, Weak};

pub(super) type Outcome = Result<Status, FileError>;

thread_local! {
    static CONNECTORS: RefCell<Vec<Weak<Outlet<Connector>>>> = const { RefCell::new(Vec::new()) };
    static NAMED: RefCell<HashMap<String, Arc<Outlet<Connector>>>> = RefCell::default();
    /// Failures that no statement was there to take. The end of the run reports them.
    static UNREPORTED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Does `action` to an open file that no statement is working on.
fn unattended(connector: &Outlet<Connector>, action: fn(&mut Connector) -> Attempt<Code>) {
    if let Some(mut connector) = connector.try_hold()
        && connector.is_open()
        && let Err(failure) = action(&mut connector)
    {
        let message = failure.describe(&connector.path.to_string_lossy());
        // At the end of a thread the list may have gone first.
        let _ = UNREPORTED.try_with(|unreported| unreported.borrow_mut().push(message));
    }
}

fn connectors() -> Vec<Arc<Outlet<Connector>>> {
    CONNECTORS.with_borrow(|connectors| connectors.iter().filter_map(Weak::upgrade).collect())
}

/// Writes out the changes to every open file. A failure is reported at the end of the run.
pub(crate) fn flush_all() {
    connectors().iter().for_each(|connector| unattended(connector, Connector::flush));
}

/// `COMMIT`: writes out the changes to every open file, so that they outlive the process however it ends.
///
/// A change that cannot be written is a fatal error, since the statement has no status.
#[track_caller]
pub fn commit() {
    flush_all();
    if let Some(message) = UNREPORTED.with_borrow_mut(Vec::pop) {
        crate::run::fault::fault(format_args!("{message}"));
    }
}

/// Closes every open file, and describes each failure.
pub(crate) fn close_all() -> Vec<String> {
    connectors().iter().for_each(|connector| unattended(connector, |connector| connector.close(false)));
    UNREPORTED.take()
}

pub(super) struct Handle {
    assigned: &'static str,
    opener: Opener,
    pub description: Description,
    pub connector: Arc<Outlet<Connector>>,
    /// The file is closed when its program is cancelled.
    is_owner: bool,
    /// What `at` and `sized` said.
    pub number: i64,
    pub length: Option<i64>,
    /// A copy of the connector's, which spares `READ INTO` a second lock.
    length_read: usize,
}

impl Drop for Handle {
    fn drop(&mut self) {
        if self.is_owner {
            unattended(&self.connector, |connector| connector.close(false));
        }
    }
}

/// Another hold on the same open file, for another activation of a `RECURSIVE` program.
impl Clone for Handle {
    fn clone(&self) -> Self {
        Self { description: self.description.clone(), connector: self.connector.clone(), is_owner: false, ..*self }
    }
}

impl Handle {
    pub fn new(assigned: &'static str, opener: Opener, size: usize) -> Self {
        let connector = Outlet::new(Connector::default(), Destination::Nowhere);
        CONNECTORS.with_borrow_mut(|connectors| {
            connectors.retain(|connector| connector.strong_count() > 0);
            connectors.push(Arc::downgrade(&connector));
        });
        let description = Description { name: assigned.into(), sizes: Sizes::fixed(size), ..Description::default() };
        Self { assigned, opener, description, connector, is_owner: true, number: 0, length: None, length_read: 0 }
    }

    pub fn publish(&self, name: &str) {
        NAMED.with_borrow_mut(|named| named.insert(name.to_owned(), self.connector.clone()));
    }

    pub fn join(&mut self, name: &str) {
        let own = self.connector.clone();
        self.connector = NAMED.with_borrow_mut(|named| named.entry(name.to_owned()).or_insert(own).clone());
        self.is_owner = false;
    }

    pub fn use_standard(&mut self, stream: &str) {
        (self.description.name, self.description.is_standard) = (stream.into(), true);
    }

    pub fn rename(&mut self, name: &[u8]) {
        name.clone_into(&mut self.description.name);
    }

    #[inline]
    #[track_caller]
    fn statement(&mut self, run: impl FnOnce(&mut Connector, &Self) -> Attempt<Code>) -> Outcome {
        let mut connector = self.connector.enter();
        let mut attempt = run(&mut connector, self);
        self.length_read = connector.length_read;
        drop(connector);
        if self.description.has_general_errors {
            attempt = self.generalized(attempt);
        }
        self.length = None;
        match attempt {
            Ok(code) => Ok(Status::new(code, self.assigned)),
            Err(failure) if (failure.code as u8) < 30 => Ok(Status::new(failure.code, self.assigned)),
            Err(failure) if self.description.designation.is_some() => {
                Err(FileError::new(super::designated::numbered(failure, self.assigned), self.assigned, self.assigned))
            }
            Err(failure) => Err(FileError::new(failure, self.assigned, &self.shown_name())),
        }
    }

    fn generalized(&self, attempt: Attempt<Code>) -> Attempt<Code> {
        match attempt {
            Ok(code) => Ok(if code == Code::SharedKey { code } else { Code::Success }),
            Err(failure) => Err(failure.generalized(self.connector.hold().is_open(), self.description.is_indexed())),
        }
    }

    #[cold]
    fn shown_name(&self) -> String {
        let path = self.connector.hold().path.to_string_lossy().into_owned();
        if path.is_empty() { self.assigned.to_owned() } else { path }
    }

    #[track_caller]
    pub fn open(&mut self, mode: Mode) -> Outcome {
        self.statement(|connector, this| {
            if !connector.is_open() {
                // A signal lets the making of a file finish, but the name may be that of a pipe with no reader.
                this.connector.lead_to(if mode == Mode::Input { Destination::Nowhere } else { Destination::Stream });
            }
            let opened = connector.open(this.opener, mode, &this.description);
            this.connector.lead_to(connector.destination());
            opened
        })
    }

    #[track_caller]
    pub fn close(&mut self, with_lock: bool) -> Outcome {
        self.statement(|connector, _| connector.close(with_lock))
    }

    #[track_caller]
    pub fn close_reel(&mut self) -> Outcome {
        self.statement(|connector, _| connector.close_reel())
    }

    #[track_caller]
    pub fn close_no_rewind(&mut self) -> Outcome {
        self.statement(|connector, _| connector.close(false).map(|_| Code::NoReel))
    }

    #[track_caller]
    pub fn unlock(&mut self) -> Outcome {
        self.statement(
            |connector, this| {
                if this.description.has_general_errors { connector.release_record() } else { Ok(Code::Success) }
            },
        )
    }

    #[track_caller]
    pub fn delete_file(&mut self) -> Outcome {
        self.statement(|connector, this| connector.delete_file(&this.description))
    }

    #[track_caller]
    pub fn read(&mut self, direction: Direction, area: &mut [u8]) -> Outcome {
        self.statement(|connector, _| connector.read(direction, area))
    }

    #[track_caller]
    pub fn read_without_lock(&mut self, area: &mut [u8]) -> Outcome {
        self.statement(|connector, _| {
            let code = connector.read(Direction::Forward, area)?;
            connector.release_record().map(|_| code)
        })
    }

    #[track_caller]
    pub fn read_at(&mut self, key: Locator, area: &mut [u8]) -> Outcome {
        self.statement(|connector, _| connector.read_at(key, area))
    }

    #[track_caller]
    pub fn start(&mut self, relation: Relation, key: Locator, area: &[u8]) -> Outcome {
        self.statement(|connector, this| connector.start(relation, key, this.length, area))
    }

    #[track_caller]
    pub fn write(&mut self, area: &[u8]) -> Outcome {
        if self.description.linage.is_some() {
            return self.print(area, Spacing::Before(lines(1)));
        }
        self.statement(|connector, this| connector.write(this.number, area, this.length))
    }

    #[track_caller]
    pub fn print(&mut self, area: &[u8], spacing: Spacing) -> Outcome {
        let mut end_of_page = false;
        let mut status = self.statement(|connector, this| {
            end_of_page = connector.print(area, this.length, spacing, this.description.linage)?;
            Ok(Code::Success)
        })?;
        status.end_of_page = end_of_page;
        Ok(status)
    }

    #[track_caller]
    pub fn rewrite(&mut self, area: &[u8]) -> Outcome {
        self.statement(|connector, this| connector.rewrite(this.number, area, this.length))
    }

    #[track_caller]
    pub fn delete(&mut self, area: &[u8]) -> Outcome {
        self.statement(|connector, this| connector.delete(this.number, area))
    }

    pub fn length_read(&self) -> usize {
        self.length_read
    }

    pub fn counter(&self) -> i64 {
        self.connector.hold().counter()
    }

    pub fn is_in_mode(&self, mode: Mode) -> bool {
        self.connector.hold().mode == Some(mode)
    }
}
