//! Sequential, line sequential, relative and indexed files, and `SORT`.
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! # fn main() -> Result {
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("names.txt").display().to_string();
//! let mut names = LineSequentialFile::<pic!("X(10)")>::assign("names.txt");
//! names.named(&path).open_output()?;
//! names.record.set("ADA");
//! names.write()?;
//! names.close()?;
//!
//! names.open_input()?;
//! while !names.read()?.at_end() {
//!     display!(names.record);
//! }
//! # Ok(())
//! # }
//! ```
//!
//! A [`File`] is a thin generic shell. It hands its bytes to a `Connector`, which applies the rules that all
//! organizations share (open modes, record sizes, the order of statements) and calls the organization's `Store`.

mod area;
mod carriage;
pub(crate) mod claim;
mod connector;
mod description;
mod designated;
mod durability;
mod file;
mod handle;
#[cfg(feature = "indexed")]
pub(crate) mod indexed;
mod keyed;
mod lock;
mod names;
mod organization;
mod printing;
mod relative;
mod sequential;
mod sort;
mod status;
mod store;
mod stream;

pub use area::{Length, RecordArea};
pub use carriage::Carriage;
pub use designated::Designation;
pub(crate) use designated::end_printed_line;
pub use file::{File, LineSequentialFile, RelativeFile, SequentialFile};
pub use handle::commit;
pub(crate) use handle::{close_all, flush_all};
#[cfg(feature = "indexed")]
pub use indexed::{Indexed, IndexedFile};
pub(crate) use names::{path, resolve};
pub use organization::{Keyed, LineSequential, Organization, Relative, Sequential, Unkeyed};
pub use printing::{Advance, Linage, PAGE, channel, lines, positioning};
pub use sort::{SortFile, SortKey, ascending, descending};
pub use status::{FileError, FileResult, Status};
pub use store::{Mode, Relation};

/// What a translated module uses of files.
pub mod prelude {
    #[cfg(feature = "indexed")]
    pub use super::IndexedFile;
    pub use super::{
        Carriage, Designation, File, FileError, FileResult, Linage, LineSequentialFile, Mode, PAGE, Relation,
        RelativeFile, SequentialFile, SortFile, SortKey, Status, ascending, channel, commit, descending, lines,
        positioning,
    };
}
