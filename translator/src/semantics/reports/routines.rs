//! INITIATE, GENERATE, TERMINATE and SUPPRESS, and the paragraphs that they perform.

use super::{Level, Role};
use crate::model::{Action, Block, Expr, Kind, Paragraph, Place, Range, Repeat, Stmt, located};
use crate::semantics::statements::{Outcome, cases};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{Name, Qualified, Relation, ReportVerb};

/// A group is an index into those of its report.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Routine {
    Initiate,
    /// Of a detail, or of the report alone.
    Generate(Option<usize>),
    Terminate,
    /// What comes first in every GENERATE: the opening headings, or any control break.
    Prepare,
    Break(Level),
    /// The sums and the footing of one level.
    Total(Level),
    Print(usize),
    TurnPage,
    /// The copying of control values around a break.
    Remember,
    Recall,
    Restore,
}

impl Checker<'_> {
    pub(in crate::semantics) fn report_verb(&mut self, verb: &ReportVerb, span: Span) -> Checked<Block> {
        let (names, routine) = match verb {
            ReportVerb::Initiate(names) => (names, Routine::Initiate),
            ReportVerb::Terminate(names) => (names, Routine::Terminate),
            ReportVerb::Generate(name) => return self.generate(name),
            ReportVerb::Suppress => {
                let holds_it = |range: Range| (range.first..=range.last).contains(&self.procedures.current);
                let report = self
                    .reports
                    .all
                    .iter()
                    .position(|report| report.groups.iter().any(|group| group.procedure.is_some_and(holds_it)));
                let Some(report) = report else {
                    return fail(span, "SUPPRESS belongs in a USE BEFORE REPORTING procedure");
                };
                return Ok(vec![Stmt::run(self.paper(report, "suppress", []))]);
            }
        };
        let reports = names.iter().map(|name| self.report_named(name)).collect::<Checked<Vec<_>>>()?;
        Ok(reports.into_iter().flat_map(|report| self.routine(report, routine)).collect())
    }

    /// USE BEFORE REPORTING.
    pub(in crate::semantics) fn declare_reporting(
        &mut self,
        name: &Qualified,
        procedure: Range,
        is_global: bool,
    ) -> Checked {
        let (report, group) = self.report_group(name)?;
        let group = &mut self.reports.all[report].groups[group];
        group.global_procedure = is_global.then_some(procedure).or(group.global_procedure);
        let earlier = group.procedure.replace(procedure);
        let is_first = earlier.is_none_or(|earlier| self.procedures.paragraphs[earlier.first].is_inherited);
        require(is_first, name.name.span, "an earlier USE BEFORE REPORTING names this group")
    }

    fn report_named(&mut self, name: &Name) -> Checked<usize> {
        let record = self.item(&name.clone().into())?;
        let found = self.reports.all.iter().position(|report| report.record == record);
        found.map_or_else(|| fail(name.span, format!("`{name}` is not a report")), Ok)
    }

    pub(super) fn report_group(&mut self, name: &Qualified) -> Checked<(usize, usize)> {
        let item = self.item(name)?;
        let found = self
            .reports
            .all
            .iter()
            .enumerate()
            .find_map(|(at, report)| Some((at, report.groups.iter().position(|group| group.item == item)?)));
        found.map_or_else(|| fail(name.name.span, format!("`{name}` is not a report group")), Ok)
    }

    fn generate(&mut self, name: &Qualified) -> Checked<Block> {
        let (item, span) = (self.item(name)?, name.name.span);
        if let Some(report) = self.reports.all.iter().position(|report| report.record == item) {
            let details = self.reports.all[report].groups.iter().filter(|group| group.role == Role::Detail).count();
            self.standard_requires(
                details <= 1,
                span,
                "GENERATE of a whole report needs one that has at most one detail",
            )?;
            return Ok(self.routine(report, Routine::Generate(None)));
        }
        let (report, group) = self.report_group(name)?;
        require(
            self.reports.all[report].groups[group].role == Role::Detail,
            span,
            "GENERATE takes a detail or a report",
        )?;
        Ok(self.routine(report, Routine::Generate(Some(group))))
    }

    /// The PERFORM of a routine, unless that does nothing.
    fn routine(&mut self, report: usize, routine: Routine) -> Block {
        if !self.reports.routines.contains_key(&(report, routine)) {
            let (name, span) = self.routine_name(report, routine);
            let id = self.procedures.add_implied(Paragraph {
                name: Some(name),
                extent: (span, span),
                ..Paragraph::default()
            });
            let body = located(self.routine_body(report, routine), span);
            self.reports.routines.insert((report, routine), (!body.is_empty()).then_some(id));
            self.procedures.paragraphs[id].body = body;
        }
        Vec::from_iter(
            self.reports.routines[&(report, routine)].map(|id| Kind::Perform(Range { first: id, last: id }).into()),
        )
    }

    fn routine_name(&self, report: usize, routine: Routine) -> (String, Span) {
        let described = &self.reports.all[report];
        let of_report = if self.reports.all.len() > 1 { format!("-OF-{}", described.name) } else { String::new() };
        let name = match routine {
            Routine::Generate(Some(group)) | Routine::Print(group) => {
                let (verb, item) = (
                    if routine == Routine::Print(group) { "PRINT" } else { "GENERATE" },
                    &self.data[described.groups[group].item],
                );
                return (format!("{verb}-{}{of_report}", item.spelled()), item.span);
            }
            Routine::Initiate => format!("INITIATE-{}", described.name),
            Routine::Generate(None) => format!("GENERATE-{}", described.name),
            Routine::Terminate => format!("TERMINATE-{}", described.name),
            Routine::Prepare => format!("PREPARE-{}", described.name),
            Routine::Break(level) => format!("BREAK-ON-{}{of_report}", self.level_name(report, level)),
            Routine::Total(level) => format!("TOTAL-{}{of_report}", self.level_name(report, level)),
            Routine::TurnPage => format!("TURN-PAGE{of_report}"),
            Routine::Remember => format!("REMEMBER-CONTROLS{of_report}"),
            Routine::Recall => format!("RECALL-PREVIOUS-CONTROLS{of_report}"),
            Routine::Restore => format!("RESTORE-CURRENT-CONTROLS{of_report}"),
        };
        (name, described.span)
    }

    fn routine_body(&mut self, report: usize, routine: Routine) -> Block {
        let described = &self.reports.all[report];
        let (page, file, controls) = (Expr::Constant(described.page), described.file, described.controls.clone());
        let parts = match routine {
            Routine::Initiate => vec![
                vec![Stmt::run(self.paper(report, "initiate", [page]))],
                self.resetting(report, None),
                self.indicating(report),
            ],
            Routine::Generate(group) => {
                let detail = group.or(described.group(Role::Detail)).map(|group| described.groups[group].item);
                let prepare = self.routine(report, Routine::Prepare);
                vec![
                    prepare,
                    self.subtotalling(report, detail),
                    group.map(|group| self.routine(report, Routine::Print(group))).unwrap_or_default(),
                ]
            }
            Routine::Terminate => {
                let closing = self.with_previous_controls(report, |checker| {
                    [
                        checker.footings(report, 0),
                        checker.print(report, Role::PageFooting),
                        checker.print(report, Role::ReportFooting),
                    ]
                    .concat()
                });
                let ending = self.paper(report, "terminate", [Expr::LendFile(file), page.clone()]);
                vec![
                    provided(self.paper(report, "wind_up", [page]), closing, Vec::new()),
                    self.handled(file, ending, Outcome::default()),
                ]
            }
            Routine::Prepare => vec![self.preparation(report)],
            Routine::Break(level) => {
                let footings = self.with_previous_controls(report, |checker| checker.footings(report, level));
                vec![
                    footings,
                    self.routine(report, Routine::Remember),
                    self.indicating(report),
                    self.headings(report, level),
                ]
            }
            Routine::Total(level) => vec![
                self.totalling(report, level),
                self.print(report, Role::ControlFooting(level)),
                self.resetting(report, Some(level)),
            ],
            Routine::Print(group) => vec![self.presentation(report, group)],
            Routine::TurnPage => {
                let turn = vec![Stmt::run(self.paper(report, "turn", [page]))];
                vec![
                    self.print(report, Role::PageFooting),
                    turn,
                    self.indicating(report),
                    self.print(report, Role::PageHeading),
                ]
            }
            Routine::Remember => vec![
                controls
                    .iter()
                    .map(|control| Stmt::store(Place::whole(control.previous), control.item.read()))
                    .collect(),
            ],
            Routine::Recall => {
                let keep =
                    controls.iter().map(|control| Stmt::store(Place::whole(control.current), control.item.read()));
                vec![
                    keep.chain(
                        controls.iter().map(|control| self.set_control(&control.item, Place::whole(control.previous))),
                    )
                    .collect(),
                ]
            }
            Routine::Restore => vec![
                controls.iter().map(|control| self.set_control(&control.item, Place::whole(control.current))).collect(),
            ],
        };
        parts.concat()
    }

    fn paper(&self, report: usize, method: &'static str, arguments: impl Into<Vec<Expr>>) -> Expr {
        Expr::Receiver(Place::whole(self.reports.all[report].paper)).method(method, arguments)
    }

    fn set_control(&self, control: &Place, copy: Place) -> Stmt {
        Stmt::store(
            if self.data[control.item].format().is_some() { control.clone() } else { self.characters_of(control.item) },
            copy.read(),
        )
    }

    fn with_previous_controls(&mut self, report: usize, body: impl FnOnce(&mut Self) -> Block) -> Block {
        let body = body(self);
        if body.is_empty() {
            body
        } else {
            [self.routine(report, Routine::Recall), body, self.routine(report, Routine::Restore)].concat()
        }
    }

    /// Makes the GROUP INDICATE items of every detail due.
    fn indicating(&self, report: usize) -> Block {
        let indicators = self.reports.all[report].groups.iter().filter_map(|group| group.indicator);
        indicators.map(|indicator| Stmt::run(self.indication(indicator, Action::Set))).collect()
    }

    fn print(&mut self, report: usize, role: Role) -> Block {
        self.reports.all[report]
            .group(role)
            .map(|group| self.routine(report, Routine::Print(group)))
            .unwrap_or_default()
    }

    fn headings(&mut self, report: usize, major: Level) -> Block {
        (major..=self.reports.all[report].controls.len())
            .flat_map(|level| self.print(report, Role::ControlHeading(level)))
            .collect()
    }

    /// The footings from the most minor up to `major`. By the standard, only the NEXT GROUP of the last one counts.
    fn footings(&mut self, report: usize, major: Level) -> Block {
        // Level 0 is the end of the report, where a lax one too skips those of the others.
        let obeys_all = self.dialect.lax_reports && major > 0;
        let (mut block, mut page_ends) = (Vec::new(), Vec::new());
        for level in (major..=self.reports.all[report].controls.len()).rev() {
            block.extend(self.routine(report, Routine::Total(level)));
            let described = &self.reports.all[report];
            if let Some(group) = described.group(Role::ControlFooting(level)).filter(|_| obeys_all || level == major) {
                let steps = if described.groups[group].ends_page { &mut page_ends } else { &mut block };
                steps.extend(self.leaving(report, group));
            }
        }
        [block, page_ends].concat()
    }

    fn leaving(&self, report: usize, group: usize) -> Option<Stmt> {
        let group = &self.reports.all[report].groups[group];
        group
            .layout
            .filter(|_| group.has_next_group)
            .map(|layout| Stmt::run(self.paper(report, "leave", [Expr::Constant(layout)])))
    }

    fn preparation(&mut self, report: usize) -> Block {
        let described = self.reports.all[report].clone();
        let opening = [
            self.print(report, Role::ReportHeading),
            self.print(report, Role::PageHeading),
            self.routine(report, Routine::Remember),
            self.headings(report, 0),
        ];
        let mut later = Vec::new();
        if self.dialect.lax_reports && described.regions.is_some() {
            later.push(Stmt::branch(
                self.paper(report, "is_used_up", [Expr::Constant(described.page)]),
                self.routine(report, Routine::TurnPage),
                Vec::new(),
            ));
        }
        let mut breaks = Vec::new();
        for (level, control) in (1..).zip(&described.controls) {
            let has_changed = control.item.read().compare(Relation::NotEqual, Place::whole(control.previous).read());
            breaks.push((has_changed, self.routine(report, Routine::Break(level))));
        }
        later.extend(cases(breaks, Vec::new()));
        provided(self.paper(report, "generate", []), opening.concat(), later)
    }

    fn presentation(&mut self, report: usize, index: usize) -> Block {
        let described = &self.reports.all[report];
        let (group, file, is_paged) = (described.groups[index].clone(), described.file, described.regions.is_some());
        // A line that a NEXT GROUP has reserved on the new page may leave no room there either.
        let may_turn_twice = !self.dialect.lax_reports
            && described.groups.iter().any(|group| group.reserves_line && group.role.is_body());
        let mut block = Vec::new();
        for (number, line) in (1..).zip(&group.lines) {
            let place: Vec<_> = group.layout.map(Expr::Constant).into_iter().chain([Expr::Integer(number)]).collect();
            let mut steps = Vec::new();
            if is_paged && group.role.is_body() && (number == 1 || self.dialect.lax_reports) {
                let (needs_page, turn) =
                    (self.paper(report, "needs_page", place.clone()), self.routine(report, Routine::TurnPage));
                steps.push(match may_turn_twice {
                    true => Kind::Loop(self.procedures.label("page"), Repeat::While(needs_page), turn).into(),
                    false => Stmt::branch(needs_page, turn, Vec::new()),
                });
            }
            steps.push(Stmt::run(self.paper(report, "advance", place)));
            steps.extend(line.filling.iter().cloned());
            let text = line.item.map_or(Expr::Path("SPACES"), |item| Place::whole(item).read());
            steps.extend(self.handled(
                file,
                self.paper(report, "print", [Expr::LendFile(file), text]),
                Outcome::default(),
            ));
            block.extend(located(steps, line.span));
        }
        block.extend(group.indicator.map(|indicator| Stmt::run(self.indication(indicator, Action::Clear))));
        if !matches!(group.role, Role::ControlFooting(_)) {
            block.extend(self.leaving(report, index));
        }
        match group.procedure {
            Some(procedure) => {
                [vec![Kind::Perform(procedure).into()], provided(self.paper(report, "presents", []), block, Vec::new())]
                    .concat()
            }
            None => block,
        }
    }
}

/// An `if` on an operation that must run even if nothing depends on its answer.
fn provided(operation: Expr, then: Block, otherwise: Block) -> Block {
    vec![if then.is_empty() && otherwise.is_empty() {
        Stmt::run(operation)
    } else {
        Stmt::branch(operation, then, otherwise)
    }]
}
