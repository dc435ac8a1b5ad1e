//! The Report Writer's page control.
//!
//! A report's lines are ordinary records, and its sums and control breaks are ordinary code. This module decides where
//! on the paper each line goes. A [`PageLayout`] and its [`ReportGroup`]s are constants, and a [`Paper`] is the position reached.
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! const PAGE_LAYOUT: PageLayout = PageLayout::of(4).first_detail(2);
//! const DETAIL: ReportGroup = PAGE_LAYOUT.detail(&[Line::Plus(1)]);
//!
//! # fn main() -> Result {
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("names.txt");
//! let mut file = LineSequentialFile::<pic!("X(10)")>::assign("names.txt");
//! # file.named(&path.display().to_string());
//! file.open_output()?;
//! let mut paper = Paper::default();
//! paper.initiate(PAGE_LAYOUT);
//! for name in ["ADA", "GRACE", "JEAN", "MARY"] {
//!     paper.generate();
//!     if paper.needs_page(DETAIL, 1) {
//!         paper.turn(PAGE_LAYOUT);
//!     }
//!     paper.advance(DETAIL, 1);
//!     paper.print(&mut file, name)?;
//! }
//! assert_eq!(paper.page_counter, 2);
//! paper.terminate(&mut file, PAGE_LAYOUT)?;
//! file.close()?;
//! # assert_eq!(std::fs::read_to_string(path).unwrap(), "\nADA\nGRACE\nJEAN\n\nMARY\n\n\n");
//! # Ok(())
//! # }
//! ```

mod layout;
mod line_by_line;
mod paper;
mod presentation;

pub use layout::{Line, PageLayout, ReportGroup};
pub use paper::Paper;
