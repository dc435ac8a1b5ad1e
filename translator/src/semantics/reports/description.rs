//! RD entries.

use super::groups::Pending;
use super::{Control, Level, Regions, Report};
use crate::model::{Comments, Constant, ConstantId, Expr, Field, FileId, ItemId};
use crate::semantics::implied::numeric;
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_picture::{Sign, Usage};
use cobol_syntax::ast::{self, DataSection, Entry, FileClause, Name, PagePart, ReportClause};
use cobol_syntax::{Diagnostic, Span};
use std::collections::BTreeMap;

/// The bytes of the runtime's `Paper` that follow its two counters.
const PAPER_STATE: usize = 20;
const MOST_LINES: u64 = 9999;

impl<'a> Checker<'a> {
    /// Declares the reports, once all other data has been, and gives each report file its record.
    pub(in crate::semantics) fn declare_reports(&mut self, files: &[(FileId, &[FileClause])]) {
        let mut named: Vec<(FileId, &Name)> = Vec::new();
        for &(file, clauses) in files {
            for clause in clauses {
                if let FileClause::Reports(names) = clause {
                    named.extend(names.iter().map(|name| (file, name)));
                    self.widen_record(file, 1);
                }
            }
        }
        let mut unresolved = Vec::new();
        for section in &self.tree.sections {
            let Some(Entry::Report { name, clauses }) = &section.header else { continue };
            let owners: Vec<_> = named.extract_if(.., |(_, named)| named.text == name.text).collect();
            let declared = match owners[..] {
                [(file, _)] => self.declare_report(name, clauses, section, file),
                _ => fail(name.span, format!("`{name}` must be in the REPORT clause of exactly one FD")),
            };
            unresolved.extend(self.report(declared));
        }
        self.diagnostics.extend(
            named.into_iter().map(|(_, name)| Diagnostic::error(name.span, format!("`{name}` has no RD entry"))),
        );
        // A SOURCE or a SUM may name a counter that comes later, even in another report.
        for (report, pending) in unresolved {
            self.resolve_sums(report, &pending);
            self.resolve_sources(report, &pending);
        }
    }

    /// Makes a report file's record hold a line of `width` characters.
    fn widen_record(&mut self, file: FileId, width: usize) {
        let (area, span) = (self.data[file].area, self.data[file].span);
        self.data[area].size = self.data[area].size.max(width);
        let record = match self.data[area].records[..] {
            [] => self.add_item(None, span, area, None, None),
            [only] if self.data[only].span == span => only,
            _ => return,
        };
        let size = self.data[area].size;
        (self.data[record].field, self.data[record].size, self.data[area].records) =
            (Some(Field::text(size)), size, vec![record]);
    }

    fn declare_report(
        &mut self,
        name: &Name,
        clauses: &[ReportClause],
        section: &'a DataSection,
        file: FileId,
    ) -> Checked<(usize, Vec<Pending<'a>>)> {
        let is_global = clauses.iter().any(|clause| matches!(clause, ReportClause::Global));
        let record = self.add_record(&name.text, name.span);
        self.data[record].comments.clone_from(&section.comments);
        self.define(&name.text, Symbol::Item(record), is_global);
        let paper = self.declare_paper(record, is_global);
        let (page, regions, code_length) = self.page(clauses, name.span)?;
        let page = self.add_layout(format!("{name}-PAGE"), "PageLayout", page);
        let controls = self.declare_controls(record, clauses)?;
        let (groups, counters, report) = (Vec::new(), Vec::new(), self.reports.all.len());
        self.reports.all.push(Report {
            name: name.text.clone(),
            span: name.span,
            is_global,
            record,
            paper,
            file,
            page,
            regions,
            controls,
            groups,
            counters,
        });
        let pending = self.declare_groups(report, &section.entries);
        self.lay_out(record)?;
        let lines = self.reports.all[report].groups.iter().flat_map(|group| &group.lines);
        let width = lines.filter_map(|line| line.item).map(|line| self.data[line].size).max();
        self.widen_record(file, code_length + width.unwrap_or(1));
        Ok((report, pending))
    }

    fn declare_paper(&mut self, record: ItemId, is_global: bool) -> ItemId {
        let paper = self.add_member(record, Some("PAPER"), None);
        self.data[paper].runtime_type = Some("Paper");
        for name in ["LINE-COUNTER", "PAGE-COUNTER"] {
            let counter = self.add_member(paper, Some(name), Some(numeric("9(10)", Usage::Comp5, Sign::None)));
            self.define(name, Symbol::Item(counter), is_global);
        }
        self.add_member(paper, None, Some(Field::text(PAPER_STATE)));
        paper
    }

    pub(super) fn add_layout(&mut self, name: String, type_name: &'static str, value: Expr) -> ConstantId {
        self.data.constants.push(Constant {
            name,
            comments: Comments::new(),
            value,
            type_name: Some(type_name),
            depth: self.data.depth,
        });
        ConstantId(self.data.constants.len() - 1)
    }

    /// What builds the page's layout, its regions, and the length of the CODE.
    fn page(&mut self, clauses: &[ReportClause], span: Span) -> Checked<(Expr, Option<Regions>, usize)> {
        let (mut parts, mut code) = (BTreeMap::new(), None);
        for clause in clauses {
            match clause {
                ReportClause::Page(part, line) => {
                    require(parts.insert(*part, *line).is_none(), span, "a phrase of the PAGE clause is given twice")?
                }
                ReportClause::Code(literal) => match self.characters(literal)? {
                    Expr::Text(text) if text.len() == 2 => code = Some(text),
                    _ => return fail(literal.span, "a CODE has two characters"),
                },
                ReportClause::Global | ReportClause::Controls(_) => {}
            }
        }
        let part = |part| parts.get(&part).copied();
        let regions = part(PagePart::Limit).map(|limit| {
            let (heading, last_detail) = (
                part(PagePart::Heading).unwrap_or(1),
                part(PagePart::LastDetail).or(part(PagePart::Footing)).unwrap_or(limit),
            );
            Regions {
                limit,
                heading,
                first_detail: part(PagePart::FirstDetail).unwrap_or(heading),
                last_detail,
                footing: part(PagePart::Footing).unwrap_or(last_detail),
            }
        });
        let is_ordered = |page: Regions| {
            [1, page.heading, page.first_detail, page.last_detail, page.footing, page.limit, MOST_LINES].is_sorted()
        };
        require(
            regions.map_or(parts.is_empty(), is_ordered),
            span,
            "HEADING, FIRST DETAIL, LAST DETAIL, FOOTING and PAGE LIMIT must be in this order, from 1 to 9999",
        )?;
        let mut page = Expr::call("PageLayout::endless", []);
        for (part, line) in parts {
            let line = [Expr::count(line as usize)];
            page = match part {
                PagePart::Limit => Expr::call("PageLayout::of", line),
                PagePart::Heading => page.method("heading", line),
                PagePart::FirstDetail => page.method("first_detail", line),
                PagePart::LastDetail => page.method("last_detail", line),
                PagePart::Footing => page.method("footing", line),
            };
        }
        let code_length = code.as_ref().map_or(0, Vec::len);
        page = code.into_iter().fold(page, |page, code| page.method("code", [Expr::Bytes(code)]));
        Ok((if self.dialect.lax_reports { page.method("line_by_line", []) } else { page }, regions, code_length))
    }

    fn declare_controls(&mut self, record: ItemId, clauses: &[ReportClause]) -> Checked<Vec<Control>> {
        let lists = clauses
            .iter()
            .filter_map(|clause| if let ReportClause::Controls(controls) = clause { Some(controls) } else { None });
        let mut items: Vec<ItemId> = Vec::new();
        for (at, control) in lists.flatten().enumerate() {
            let Some(name) = control else {
                require(at == 0, self.data[record].span, "FINAL is the first control")?;
                continue;
            };
            let place = self.unsubscripted(name)?;
            require(
                !place.is_slice() && !items.contains(&place.item),
                name.name.span,
                "a control item has a fixed size, and is named once",
            )?;
            items.push(place.item);
        }
        if items.is_empty() {
            return Ok(Vec::new());
        }
        let [previous, current] = ["PREVIOUS-CONTROLS", "CURRENT-CONTROLS"].map(|name| {
            let group = self.add_member(record, Some(name), None);
            let copy = |&item: &ItemId| {
                let original = self.data[item].clone();
                let field = original
                    .field
                    .filter(|field| field.format.is_some())
                    .map(|field| Field { is_synchronized: false, ..field });
                self.add_member(
                    group,
                    original.name.as_deref(),
                    Some(field.unwrap_or_else(|| Field::text(original.size))),
                )
            };
            items.iter().map(copy).collect::<Vec<_>>()
        });
        let control = |(at, &item): (usize, &ItemId)| Control {
            item: self.current(item, Vec::new()),
            previous: previous[at],
            current: current[at],
        };
        Ok(items.iter().enumerate().map(control).collect())
    }

    pub(super) fn level_of(&mut self, report: usize, control: &ast::Control) -> Checked<Level> {
        let Some(name) = control else { return Ok(0) };
        let item = self.item_among(name, |checker, item| {
            checker.reports.all[report].controls.iter().any(|control| control.item.item == item)
        })?;
        match self.reports.all[report].controls.iter().position(|control| control.item.item == item) {
            Some(at) => Ok(at + 1),
            None => fail(name.name.span, format!("`{name}` is not in the report's CONTROL clause")),
        }
    }

    /// FINAL, or the name of a control item.
    pub(super) fn level_name(&self, report: usize, level: Level) -> &str {
        let name = level
            .checked_sub(1)
            .map_or("FINAL", |at| self.data[self.reports.all[report].controls[at].item.item].spelled());
        name.strip_prefix("WS-").unwrap_or(name)
    }
}
