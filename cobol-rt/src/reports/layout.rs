//! What the `RD` entry and the report groups say about vertical positions.

/// The operand of a `LINE` or a `NEXT GROUP` clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// This line of the page.
    At(i64),
    /// This many lines further down.
    Plus(i64),
    /// The first free line of the next page.
    NextPage,
    /// This line of the next page.
    OnNextPage(i64),
}

/// The `PAGE` and `CODE` clauses of a report.
#[derive(Clone, Copy, Debug)]
pub struct PageLayout {
    pub(super) limit: Option<i64>,
    pub(super) heading: i64,
    first_detail: Option<i64>,
    last_detail: Option<i64>,
    footing: Option<i64>,
    pub(super) code: Option<[u8; 2]>,
    pub(super) is_line_by_line: bool,
}

impl PageLayout {
    /// One page of any length: a report with no `PAGE` clause.
    pub const fn endless() -> Self {
        Self {
            limit: None,
            heading: 1,
            first_detail: None,
            last_detail: None,
            footing: None,
            code: None,
            is_line_by_line: false,
        }
    }

    /// `PAGE LIMIT`
    pub const fn of(lines: i64) -> Self {
        Self { limit: Some(lines), ..Self::endless() }
    }

    /// `HEADING`: the first line for a report or page heading.
    pub const fn heading(self, line: i64) -> Self {
        Self { heading: line, ..self }
    }

    /// `FIRST DETAIL`: the first line for a detail, control heading or control footing.
    pub const fn first_detail(self, line: i64) -> Self {
        Self { first_detail: Some(line), ..self }
    }

    /// `LAST DETAIL`: the last line for a detail or control heading.
    pub const fn last_detail(self, line: i64) -> Self {
        Self { last_detail: Some(line), ..self }
    }

    /// `FOOTING`: the last line for a control footing.
    pub const fn footing(self, line: i64) -> Self {
        Self { footing: Some(line), ..self }
    }

    /// `CODE`: the two characters that start every record of the report.
    pub const fn code(self, code: &[u8; 2]) -> Self {
        Self { code: Some(*code), ..self }
    }

    /// Places lines as GnuCOBOL does: one at a time, so that a group may be split between pages.
    pub const fn line_by_line(self) -> Self {
        Self { is_line_by_line: true, ..self }
    }

    /// `TYPE REPORT HEADING`
    pub const fn report_heading(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::Heading, lines)
    }

    /// `TYPE PAGE HEADING`
    pub const fn page_heading(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::Heading, lines)
    }

    /// `TYPE CONTROL HEADING`
    pub const fn control_heading(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::ControlHeading, lines)
    }

    /// `TYPE DETAIL`
    pub const fn detail(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::Detail, lines)
    }

    /// `TYPE CONTROL FOOTING`
    pub const fn control_footing(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::ControlFooting, lines)
    }

    /// `TYPE PAGE FOOTING`
    pub const fn page_footing(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::PageFooting, lines)
    }

    /// `TYPE REPORT FOOTING`
    pub const fn report_footing(self, lines: &'static [Line]) -> ReportGroup {
        self.group(Role::ReportFooting, lines)
    }

    const fn group(self, role: Role, lines: &'static [Line]) -> ReportGroup {
        ReportGroup { page: self, role, lines, next_group: None }
    }

    pub(super) fn first_detail_line(&self) -> i64 {
        self.first_detail.unwrap_or(self.heading)
    }

    pub(super) fn last_detail_line(&self) -> i64 {
        self.last_detail.or(self.footing).or(self.limit).unwrap_or(i64::MAX)
    }

    pub(super) fn footing_line(&self) -> i64 {
        self.footing.unwrap_or(self.last_detail_line())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Heading,
    ControlHeading,
    Detail,
    ControlFooting,
    PageFooting,
    ReportFooting,
}

/// The `TYPE`, `LINE` and `NEXT GROUP` clauses of a report group.
#[derive(Clone, Copy, Debug)]
pub struct ReportGroup {
    pub(super) page: PageLayout,
    pub(super) role: Role,
    pub(super) lines: &'static [Line],
    pub(super) next_group: Option<Line>,
}

impl ReportGroup {
    /// `NEXT GROUP`: where [`Paper::leave`](super::Paper::leave) moves to.
    pub const fn next_group(self, line: Line) -> Self {
        Self { next_group: Some(line), ..self }
    }

    pub(super) fn is_body(&self) -> bool {
        matches!(self.role, Role::ControlHeading | Role::Detail | Role::ControlFooting)
    }

    /// Whether the standard's rules give way to GnuCOBOL's. A body group with a fixed place is never split.
    pub(super) fn is_line_by_line(&self) -> bool {
        self.page.is_line_by_line && (!self.is_body() || matches!(self.lines, [Line::Plus(_), ..]))
    }

    /// The operands of the relative `LINE` clauses.
    pub(super) fn steps(&self) -> impl Iterator<Item = i64> {
        self.lines.iter().filter_map(|line| if let Line::Plus(step) = line { Some(*step) } else { None })
    }
}
