//! The places that GnuCOBOL 3.1 gives to lines, as its reports show them.
//!
//! The end of the page is tested at each line, against `LAST DETAIL` alone. A page that is found to be full before
//! a detail is begun ends one line early. `TERMINATE` loses count of one line.

use super::layout::{Line, PageLayout, ReportGroup, Role};
use super::paper::{Flag, Paper};

impl Paper {
    /// Whether a [`line_by_line`](PageLayout::line_by_line) page must be turned before a `GENERATE` looks for control breaks.
    pub fn is_used_up(&mut self, page: PageLayout) -> bool {
        let is_used_up = self.line() >= page.last_detail_line();
        self.mark(Flag::Short, is_used_up);
        is_used_up
    }

    /// Leaves the blank lines above a body line, and says whether the line itself is beyond the page's body.
    pub(super) fn overflows(&mut self, group: &ReportGroup, line: usize) -> bool {
        let (first, last) = (group.page.first_detail_line(), group.page.last_detail_line());
        if self.is(Flag::Finished) {
            return true;
        }
        if !self.is(Flag::HasBody)
            && let Some(saved) = self.exchange_saved_line(None)
        {
            self.skip_to(saved);
        }
        let height: i64 = group.steps().filter(|&step| step > 1).sum();
        let is_tall_detail = line == 1 && group.role == Role::Detail && group.lines.len() > 1;
        if is_tall_detail && self.is(Flag::HasBody) && self.line() + height >= last {
            self.mark(Flag::Short, true);
            return true;
        }
        if let Line::Plus(step) = group.lines[line - 1]
            && (first..last).contains(&self.line())
        {
            self.skip_to(self.line() + step - 1);
        }
        self.line() >= last
    }

    /// The place of any line.
    pub(super) fn single_place(&mut self, group: &ReportGroup, clause: Line, is_first: bool) -> i64 {
        let page = &group.page;
        if page.limit.is_none() {
            return self.line() + 1;
        }
        if group.role == Role::ReportFooting && is_first {
            self.mark(Flag::Footed, true);
            self.mark(Flag::Short, true);
            if matches!(clause, Line::Plus(_)) { self.fill(page) } else { self.turn(*page) }
        }
        match clause {
            Line::At(place) | Line::OnNextPage(place) => place,
            Line::Plus(step) if group.role == Role::Heading => self.line().max(page.heading - 1) + step,
            Line::Plus(step) if !group.is_body() && self.line() >= page.first_detail_line() => self.line() + step,
            Line::Plus(_) | Line::NextPage => page.first_detail_line().max(self.line() + 1),
        }
    }

    /// Fills the page, unless just one line is missing.
    pub(super) fn fill_unevenly(&mut self, limit: i64) {
        if self.line() < limit - 1 {
            self.skip_to(limit - i64::from(self.is(Flag::Short)));
        }
        self.mark(Flag::Short, false);
        self.mark(Flag::Finished, false);
    }

    pub(super) fn forget_line(&mut self, page: &PageLayout) {
        if page.limit.is_some() && self.line() > 0 {
            self.line_counter -= 1;
        }
    }
}
