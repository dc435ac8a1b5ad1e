//! The LINE and NEXT GROUP clauses of a report group.

use super::{Regions, Role};
use crate::model::{ConstantId, Expr};
use crate::semantics::{Checked, Checker, require};
use cobol_syntax::Span;
use cobol_syntax::ast::Position;

const MOST_LINES: u64 = 9999;

fn position(position: Position) -> Expr {
    let (variant, line) = match position {
        Position::NextPage(None) => return Expr::Path("Line::NextPage"),
        Position::NextPage(Some(line)) => ("Line::OnNextPage", line),
        Position::Absolute(line) => ("Line::At", line),
        Position::Relative(count) => ("Line::Plus", count),
    };
    Expr::call(variant, [Expr::count(line as usize)])
}

fn check_position(position: Position, regions: Option<Regions>, span: Span) -> Checked {
    match position {
        Position::Relative(count) => {
            require((1..=MOST_LINES).contains(&count), span, "PLUS takes a number from 1 to 9999")
        }
        Position::NextPage(None) => require(regions.is_some(), span, "NEXT PAGE needs a PAGE clause"),
        Position::Absolute(line) | Position::NextPage(Some(line)) => require(
            regions.is_some_and(|page| (1..=page.limit).contains(&line)),
            span,
            "this line is not on the page that a PAGE clause describes",
        ),
    }
}

impl Checker<'_> {
    /// Checks where a group goes, and makes the constant that says so.
    pub(super) fn place_group(
        &mut self,
        report: usize,
        name: &str,
        role: Role,
        lines: &[(Position, Span)],
        next_group: Option<Position>,
        span: Span,
    ) -> Checked<Option<ConstantId>> {
        let (page, regions) = (self.reports.all[report].page, self.reports.all[report].regions);
        require(
            regions.is_some() || !matches!(role, Role::PageHeading | Role::PageFooting),
            span,
            "a page heading or footing needs a PAGE clause",
        )?;
        if let Some(next_group) = next_group {
            check_position(next_group, regions, span)?;
            require(!lines.is_empty(), span, "NEXT GROUP needs a group with a LINE clause")?;
            let turns_page = matches!(next_group, Position::NextPage(_));
            require(
                !turns_page || role.is_body() || role == Role::ReportHeading,
                span,
                "this type of group cannot have NEXT GROUP NEXT PAGE",
            )?;
            self.standard_requires(
                !matches!(role, Role::PageHeading | Role::ReportFooting),
                span,
                "this type of group cannot have NEXT GROUP",
            )?;
        }
        if lines.is_empty() {
            return Ok(None);
        }
        self.check_lines(role, lines, regions)?;
        let method = match role {
            Role::ReportHeading => "report_heading",
            Role::PageHeading => "page_heading",
            Role::ControlHeading(_) => "control_heading",
            Role::Detail => "detail",
            Role::ControlFooting(_) => "control_footing",
            Role::PageFooting => "page_footing",
            Role::ReportFooting => "report_footing",
        };
        let layout = Expr::Constant(page)
            .method(method, [Expr::Array(lines.iter().map(|(line, _)| position(*line)).collect()).borrowed()]);
        let layout = next_group
            .into_iter()
            .fold(layout, |layout, next_group| layout.method("next_group", [position(next_group)]));
        Ok(Some(self.add_layout(name.to_owned(), "ReportGroup", layout)))
    }

    fn check_lines(&self, role: Role, lines: &[(Position, Span)], regions: Option<Regions>) -> Checked {
        let (top, bottom) = regions.map_or((1, u64::MAX), |page| match role {
            Role::ReportHeading | Role::PageHeading | Role::ReportFooting => (page.heading, page.limit),
            Role::ControlHeading(_) | Role::Detail => (page.first_detail, page.last_detail),
            Role::ControlFooting(_) => (page.first_detail, page.footing),
            Role::PageFooting => (page.footing + 1, page.limit),
        });
        // The highest place that each line can have.
        let (mut place, mut is_relative) = (0, false);
        for (at, &(line, span)) in lines.iter().enumerate() {
            check_position(line, regions, span)?;
            let may_turn = at == 0 && (role.is_body() || role == Role::ReportFooting);
            require(
                may_turn || !matches!(line, Position::NextPage(_)),
                span,
                "NEXT PAGE is only for the first line of a body group or a report footing",
            )?;
            place = match line {
                Position::Absolute(line) | Position::NextPage(Some(line)) => {
                    require(
                        !is_relative && line > place,
                        span,
                        "a group's line numbers must ascend, and come before any PLUS",
                    )?;
                    line
                }
                Position::Relative(count) if at > 0 => place + count,
                Position::Relative(count) if !role.is_body() => top - 1 + count,
                Position::Relative(_) | Position::NextPage(None) => top,
            };
            is_relative |= matches!(line, Position::Relative(_) | Position::NextPage(None));
            self.standard_requires(
                (top..=bottom).contains(&place),
                span,
                "this line is outside the part of the page that its type of group has",
            )?;
        }
        Ok(())
    }
}
