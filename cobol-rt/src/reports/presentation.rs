//! The standard's presentation rules: a group is placed as a whole, and every page has the same length.

use super::layout::{Line, ReportGroup, Role};
use super::paper::{Flag, Paper};

impl Paper {
    /// The fit test of a body group.
    pub(super) fn fits(&mut self, group: &ReportGroup) -> bool {
        let page = &group.page;
        let lowest = if group.role == Role::ControlFooting { page.footing_line() } else { page.last_detail_line() };
        let is_first = !self.is(Flag::HasBody);
        if is_first {
            let Some(saved) = self.exchange_saved_line(None) else { return true };
            self.skip_to(saved);
        }
        match group.lines[0] {
            Line::At(place) => self.line() < place,
            Line::OnNextPage(place) => is_first && self.line() < place,
            Line::NextPage => is_first,
            Line::Plus(step) => {
                self.line() + if is_first { 1 } else { step } + group.steps().skip(1).sum::<i64>() <= lowest
            }
        }
    }

    /// The place of a group's first line.
    pub(super) fn first_place(&mut self, group: &ReportGroup, clause: Line) -> i64 {
        let page = &group.page;
        let has_own_page = group.role == Role::ReportFooting && matches!(clause, Line::NextPage | Line::OnNextPage(_));
        if has_own_page {
            self.turn(*page);
        }
        let step = match clause {
            Line::At(place) | Line::OnNextPage(place) => return place,
            Line::Plus(step) => step,
            Line::NextPage => 1,
        };
        match group.role {
            _ if page.limit.is_none() => self.line() + step,
            Role::PageFooting | Role::ReportFooting if !has_own_page => self.line().max(page.footing_line()) + step,
            _ if !group.is_body() => self.line().max(page.heading - 1) + step,
            _ if self.is(Flag::HasBody) => self.line() + step,
            _ => page.first_detail_line().max(self.line() + 1),
        }
    }

    pub(super) fn next_group(&mut self, group: &ReportGroup, clause: Line) {
        let page = &group.page;
        let (footing, is_control) = (page.footing_line(), group.is_body() && group.role != Role::Detail);
        match clause {
            Line::Plus(_) if page.limit.is_none() && page.is_line_by_line => {}
            Line::Plus(step) if group.is_body() && !page.is_line_by_line => {
                self.skip_to(footing.min(self.line() + step))
            }
            Line::Plus(step) => self.skip_to(self.line() + step),
            // Line by line, what follows a control group starts on that line and not after it.
            Line::At(place) if self.line() < place && is_control && page.is_line_by_line => self.skip_to(place - 1),
            Line::At(place) if self.line() < place || !group.is_body() => self.skip_to(place),
            Line::At(place) | Line::OnNextPage(place) => {
                self.exchange_saved_line(Some(place));
                self.skip_to(footing);
            }
            Line::NextPage if !group.is_body() => self.turn(*page),
            Line::NextPage if page.is_line_by_line => self.mark(Flag::Finished, true),
            Line::NextPage => self.skip_to(footing),
        }
    }
}
