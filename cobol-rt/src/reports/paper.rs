//! The state of a report, and the writing of its lines.

use super::layout::{Line, PageLayout, ReportGroup};
use crate::files::{FileError, LineSequentialFile, RecordArea, Status};
use crate::run::fault::fault;
use crate::{Numeric, Source, Target, record};

/// How far a report has come. It is a record, so it is `GLOBAL` or is cancelled with the rest of a program's data.
///
/// Lines are numbered from 1 within their group. For each, ask [`needs_page`](Self::needs_page) if the group is a
/// detail or a control group, then [`advance`](Self::advance), fill the line, and [`print`](Self::print) it.
#[record]
pub struct Paper {
    /// `LINE-COUNTER`
    #[pic("9(10)", comp_5)]
    pub line_counter: Number,
    /// `PAGE-COUNTER`
    #[pic("9(10)", comp_5)]
    pub page_counter: Number,
    /// The blank lines that are counted but not yet written.
    #[pic("9(10)", comp_5)]
    owed: Number,
    /// The line of the next page that a `NEXT GROUP` asked for, or zero.
    #[pic("9(10)", comp_5)]
    saved_line: Number,
    #[pic("9(4)", comp_5)]
    flags: Number,
    #[pic("XX")]
    code: Text,
}

#[derive(Clone, Copy)]
pub(super) enum Flag {
    Initiated = 1,
    Generated = 2,
    HasCode = 4,
    /// A detail or a control group is on this page.
    HasBody = 8,
    /// `SUPPRESS` ran in the procedure of the group that comes next.
    Suppressing = 16,
    /// The last group was suppressed.
    Suppressed = 32,
    /// The page that is about to be turned ends a line early.
    Short = 64,
    /// `NEXT GROUP NEXT PAGE` has closed the page to body groups.
    Finished = 128,
    /// A report footing has been placed line by line.
    Footed = 256,
}

impl Paper {
    /// `INITIATE`
    #[track_caller]
    pub fn initiate(&mut self, page: PageLayout) {
        if self.is(Flag::Initiated) {
            fault(format_args!("INITIATE of a report that has been initiated and not terminated"));
        }
        *self = Self::default();
        self.page_counter.set(1);
        self.mark(Flag::Initiated, true);
        self.mark(Flag::HasCode, page.code.is_some());
        self.code.set(page.code.unwrap_or_default().as_slice());
    }

    /// Starts a `GENERATE`, and says whether it is the report's first.
    #[track_caller]
    pub fn generate(&mut self) -> bool {
        if !self.is(Flag::Initiated) {
            fault(format_args!("GENERATE for a report that has not been initiated"));
        }
        let is_first = !self.is(Flag::Generated);
        self.mark(Flag::Generated, true);
        is_first
    }

    /// Starts a `TERMINATE`, and says whether there was a `GENERATE`, so that footings are due.
    #[track_caller]
    pub fn wind_up(&mut self, page: PageLayout) -> bool {
        if !self.is(Flag::Initiated) {
            fault(format_args!("TERMINATE of a report that has not been initiated"));
        }
        if page.is_line_by_line {
            self.forget_line(&page);
        }
        self.is(Flag::Generated)
    }

    /// Ends a `TERMINATE`: fills the last page with blank lines.
    #[track_caller]
    pub fn terminate<R: RecordArea>(
        &mut self,
        file: &mut LineSequentialFile<R>,
        page: PageLayout,
    ) -> Result<Status, FileError> {
        if self.is(Flag::Generated) {
            self.fill_last(&page);
        }
        self.mark(Flag::Initiated, false);
        self.write_owed(file)
    }

    /// `SUPPRESS PRINTING`
    pub fn suppress(&mut self) {
        self.mark(Flag::Suppressing, true);
    }

    /// Whether the group whose `USE BEFORE REPORTING` procedure has just run is to be printed.
    pub fn presents(&mut self) -> bool {
        let is_suppressed = self.is(Flag::Suppressing);
        self.mark(Flag::Suppressing, false);
        self.mark(Flag::Suppressed, is_suppressed);
        !is_suppressed
    }

    /// Whether the page must be turned before this line of a detail or control group.
    pub fn needs_page(&mut self, group: ReportGroup, line: usize) -> bool {
        match group.page.limit {
            None => false,
            Some(_) if group.is_line_by_line() => self.overflows(&group, line),
            Some(_) => line == 1 && !self.fits(&group),
        }
    }

    /// Goes to the top of the next page. The page footing comes before this, and the page heading after it.
    pub fn turn(&mut self, page: PageLayout) {
        self.fill(&page);
        self.line_counter.set(0);
        self.page_counter += 1;
        self.mark(Flag::HasBody, false);
    }

    /// Moves to the place of this line of the group, which `LINE-COUNTER` then tells.
    pub fn advance(&mut self, group: ReportGroup, line: usize) {
        let place = match group.lines[line - 1] {
            clause if group.is_line_by_line() => self.single_place(&group, clause, line == 1),
            clause if line == 1 => self.first_place(&group, clause),
            Line::At(place) | Line::OnNextPage(place) => place,
            Line::Plus(step) => self.line() + step,
            Line::NextPage => self.line() + 1,
        };
        self.skip_to(place - 1);
        self.line_counter += 1;
        self.mark(Flag::Suppressed, false);
        if group.is_body() {
            self.mark(Flag::HasBody, true);
        }
    }

    /// Writes the line that [`advance`](Self::advance) moved to, after the blank lines above it.
    #[track_caller]
    pub fn print<R: RecordArea>(
        &mut self,
        file: &mut LineSequentialFile<R>,
        line: impl Source,
    ) -> Result<Status, FileError> {
        self.write_owed(file)?;
        line.datum().with_bytes(|line| self.compose(line, &mut file.record.area_mut()));
        file.write()
    }

    /// Carries out the group's `NEXT GROUP` clause, unless the group was suppressed.
    pub fn leave(&mut self, group: ReportGroup) {
        if let Some(clause) = group.next_group.filter(|_| !self.is(Flag::Suppressed)) {
            self.next_group(&group, clause);
        }
    }

    #[track_caller]
    fn write_owed<R: RecordArea>(&mut self, file: &mut LineSequentialFile<R>) -> Result<Status, FileError> {
        let (owed, mut status) = (self.owed.to_i64(), Status::SUCCESS);
        self.owed.set(0);
        for _ in 0..owed {
            self.compose(b"", &mut file.record.area_mut());
            status = file.write()?;
        }
        Ok(status)
    }

    fn compose(&self, line: &[u8], record: &mut [u8]) {
        let code = if self.is(Flag::HasCode) { bytemuck::bytes_of(&self.code) } else { &[] };
        record.fill(crate::data::charset::SPACE);
        record.iter_mut().zip(code.iter().chain(line)).for_each(|(slot, byte)| *slot = *byte);
    }

    /// Line by line, nothing follows a report footing.
    fn fill_last(&mut self, page: &PageLayout) {
        if !self.is(Flag::Footed) {
            self.mark(Flag::Short, true);
            self.fill(page);
        }
    }

    pub(super) fn fill(&mut self, page: &PageLayout) {
        match page.limit {
            Some(limit) if page.is_line_by_line => self.fill_unevenly(limit),
            Some(limit) => self.skip_to(limit),
            None => {}
        }
    }

    pub(super) fn line(&self) -> i64 {
        self.line_counter.to_i64()
    }

    /// Leaves the lines up to and including `line` blank.
    pub(super) fn skip_to(&mut self, line: i64) {
        let count = line.saturating_sub(self.line()).max(0);
        self.owed += count;
        self.line_counter += count;
    }

    /// Replaces the line that a `NEXT GROUP` asked for.
    pub(super) fn exchange_saved_line(&mut self, line: Option<i64>) -> Option<i64> {
        let earlier = self.saved_line.to_i64();
        self.saved_line.set(line.unwrap_or(0));
        (earlier > 0).then_some(earlier)
    }

    pub(super) fn is(&self, flag: Flag) -> bool {
        self.flags.to_i64() & flag as i64 != 0
    }

    pub(super) fn mark(&mut self, flag: Flag, is_on: bool) {
        let others = self.flags.to_i64() & !(flag as i64);
        self.flags.set(if is_on { others | flag as i64 } else { others });
    }
}
