//! The Report Writer.
//!
//! A report becomes one record, which holds its position on the paper, its control values, its sum counters and a
//! group for each of its lines. Its page and its groups become constants. INITIATE, GENERATE and TERMINATE perform
//! paragraphs that `routines` makes when they are first needed.

mod description;
mod groups;
mod placement;
mod routines;
mod sums;

use crate::model::{Block, ConditionId, ConstantId, FileId, ItemId, ParagraphId, Place, Range};
use cobol_syntax::Span;
use routines::Routine;
use rustc_hash::FxHashMap;

/// A place in the hierarchy of controls: 0 for FINAL, then the items from major to minor.
type Level = usize;

#[derive(Default)]
pub struct Reports {
    all: Vec<Report>,
    /// The paragraph of each routine that this program has needed, unless the routine does nothing.
    routines: FxHashMap<(usize, Routine), Option<ParagraphId>>,
}

impl Reports {
    /// The procedures of USE GLOBAL BEFORE REPORTING.
    pub fn global_procedures(&self) -> impl Iterator<Item = Range> {
        self.all.iter().flat_map(|report| &report.groups).filter_map(|group| group.global_procedure)
    }

    /// What a contained program starts with.
    pub fn globals(&self) -> Self {
        let mut all: Vec<_> = self.all.iter().filter(|report| report.is_global).cloned().collect();
        all.iter_mut().flat_map(|report| &mut report.groups).for_each(|group| group.procedure = group.global_procedure);
        Self { all, routines: FxHashMap::default() }
    }
}

#[derive(Clone)]
struct Report {
    name: String,
    span: Span,
    is_global: bool,
    record: ItemId,
    paper: ItemId,
    file: FileId,
    page: ConstantId,
    regions: Option<Regions>,
    controls: Vec<Control>,
    groups: Vec<Group>,
    counters: Vec<Counter>,
}

/// The PAGE clause, with what it leaves out filled in.
#[derive(Clone, Copy)]
struct Regions {
    limit: u64,
    heading: u64,
    first_detail: u64,
    last_detail: u64,
    footing: u64,
}

#[derive(Clone)]
struct Control {
    item: Place,
    /// The value at the last GENERATE, which the footings show.
    previous: ItemId,
    /// Where the new value waits while they do.
    current: ItemId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    ReportHeading,
    PageHeading,
    ControlHeading(Level),
    Detail,
    ControlFooting(Level),
    PageFooting,
    ReportFooting,
}

impl Role {
    fn is_body(self) -> bool {
        matches!(self, Self::ControlHeading(_) | Self::Detail | Self::ControlFooting(_))
    }
}

#[derive(Clone)]
struct Group {
    item: ItemId,
    role: Role,
    /// Its LINE and NEXT GROUP clauses, if it has any lines.
    layout: Option<ConstantId>,
    has_next_group: bool,
    /// Whether its NEXT GROUP names a line, which may have to wait for the next page.
    reserves_line: bool,
    /// Whether its NEXT GROUP asks for the next page.
    ends_page: bool,
    lines: Vec<Line>,
    /// Whether its GROUP INDICATE items are due.
    indicator: Option<ConditionId>,
    /// USE BEFORE REPORTING.
    procedure: Option<Range>,
    /// The same for contained programs, if it is GLOBAL.
    global_procedure: Option<Range>,
}

#[derive(Clone)]
struct Line {
    /// Nothing for a blank line.
    item: Option<ItemId>,
    span: Span,
    /// The moves to its items.
    filling: Block,
}

#[derive(Clone)]
struct Counter {
    item: ItemId,
    /// The level of its footing, and that at which it returns to zero.
    level: Level,
    reset: Level,
    addends: Vec<Addend>,
}

#[derive(Clone)]
enum Addend {
    /// Added at each GENERATE, or only at that of some details.
    Item(Place, Option<Vec<ItemId>>),
    /// Another counter, added when its own footing is due.
    Counter(ItemId, Level),
}

impl Report {
    fn group(&self, role: Role) -> Option<usize> {
        self.groups.iter().position(|group| group.role == role)
    }
}
