//! Report groups: from their entries to a group of items for each line.

use super::{Group, Line, Role};
use crate::model::{Action, ConditionId, ConditionName, Expr, Field, ItemId, Place, Stmt, located};
use crate::semantics::fields::Inherited;
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require, unsupported};
use cobol_picture::{MAX_SIZE, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{DataClause, DataEntry, GroupClause, GroupType, Position};

/// An elementary entry whose SOURCE or SUM clauses have yet to be resolved.
pub struct Pending<'a> {
    pub entry: &'a DataEntry,
    pub group: usize,
    /// The index of its line and its item there, if it is printed.
    pub printed: Option<(usize, ItemId)>,
    pub counter: Option<ItemId>,
}

/// An entry with a LINE clause, and the elementary entries in it.
struct Written<'a> {
    entry: &'a DataEntry,
    position: Position,
    items: Vec<&'a DataEntry>,
}

pub fn clauses(entry: &DataEntry) -> impl Iterator<Item = &GroupClause> {
    entry.clauses.iter().filter_map(|clause| if let DataClause::Report(clause) = clause { Some(clause) } else { None })
}

macro_rules! clause {
    ($entry:expr, $variant:ident) => {
        clauses($entry)
            .find_map(|clause| if let GroupClause::$variant(operand) = clause { Some(operand) } else { None })
    };
}
pub(super) use clause;

fn has_sum(entry: &DataEntry) -> bool {
    clauses(entry).any(|clause| matches!(clause, GroupClause::Sum(..)))
}

fn is_indicated(entry: &DataEntry) -> bool {
    clauses(entry).any(|clause| matches!(clause, GroupClause::Indicate))
}

fn value(entry: &DataEntry) -> Option<&cobol_syntax::ast::Expression> {
    entry.clauses.iter().find_map(|clause| {
        if let DataClause::Value { values, .. } = clause { Some(&values.first()?.low) } else { None }
    })
}

/// Whether an entry describes an item, and does not just hold others or stand for a blank line.
fn is_item(entry: &DataEntry) -> bool {
    entry.clauses.iter().any(|clause| match clause {
        DataClause::Report(clause) => {
            !matches!(clause, GroupClause::Type(_) | GroupClause::Line(_) | GroupClause::NextGroup(_))
        }
        DataClause::Usage(..) | DataClause::National => false,
        _ => true,
    })
}

fn check_entry(entry: &DataEntry, is_group: bool, role: Role) -> Checked {
    let span = entry.span;
    require((1..=49).contains(&entry.level), span, "a level number in the Report Section is 1 to 49")?;
    require(!is_group || !is_item(entry), span, "an entry that holds others has only TYPE, LINE and NEXT GROUP")?;
    for clause in &entry.clauses {
        match clause {
            DataClause::Report(GroupClause::Type(_) | GroupClause::NextGroup(_)) => {
                require(entry.level == 1, span, "TYPE and NEXT GROUP belong at level 01")?
            }
            DataClause::Report(GroupClause::Sum(..)) => {
                require(matches!(role, Role::ControlFooting(_)), span, "SUM belongs in a control footing")?
            }
            DataClause::Report(GroupClause::Reset(_)) => require(has_sum(entry), span, "RESET needs SUM")?,
            DataClause::Report(GroupClause::Indicate) => {
                require(role == Role::Detail, span, "GROUP INDICATE belongs in a detail")?
            }
            DataClause::Occurs { .. } => return unsupported(span, "OCCURS in a report"),
            DataClause::Report(_)
            | DataClause::Picture(..)
            | DataClause::Value { .. }
            | DataClause::National
            | DataClause::Usage(Usage::Display, _) => {}
            DataClause::Sign { .. } | DataClause::Justified | DataClause::BlankWhenZero => {}
            _ => return fail(span, "this entry has a clause that the Report Section does not take"),
        }
    }
    let count = |test: fn(&GroupClause) -> bool| clauses(entry).filter(|clause| test(clause)).count();
    let kinds = [
        count(|clause| matches!(clause, GroupClause::Type(_))),
        count(|clause| matches!(clause, GroupClause::Line(_))),
        count(|clause| matches!(clause, GroupClause::NextGroup(_))),
        count(|clause| matches!(clause, GroupClause::Column(_))),
        count(|clause| matches!(clause, GroupClause::Reset(_))),
    ];
    require(kinds.iter().all(|&count| count <= 1), span, "this entry has the same clause twice")?;
    let contents = count(|clause| matches!(clause, GroupClause::Source(_)))
        + usize::from(has_sum(entry))
        + usize::from(value(entry).is_some());
    require(contents <= 1, span, "an item has just one of SOURCE, SUM and VALUE")
}

/// The lines of a group, and the items that are in none.
fn sort_out(entries: &[DataEntry], role: Role) -> Checked<(Vec<Written<'_>>, Vec<&DataEntry>)> {
    let (mut lines, mut others, mut is_in_line) = (Vec::<Written<'_>>::new(), Vec::new(), false);
    for (at, entry) in entries.iter().enumerate() {
        check_entry(entry, entries.get(at + 1).is_some_and(|next| next.level > entry.level), role)?;
        // Items that follow an elementary entry with a LINE clause, at its level, go on in that line.
        let holds = |line: &Written<'_>| {
            line.entry.level < entry.level || (line.entry.level == entry.level && is_item(line.entry))
        };
        is_in_line &= lines.last().is_some_and(holds);
        if let Some(&position) = clause!(entry, Line) {
            let is_nested = is_in_line && lines.last().is_some_and(|line| line.entry.level < entry.level);
            require(!is_nested, entry.span, "a LINE clause cannot be inside another")?;
            // Items may repeat the number of the line that they share.
            if !(matches!(position, Position::Absolute(_))
                && lines.last().is_some_and(|line| line.position == position))
            {
                lines.push(Written { entry, position, items: Vec::new() });
            }
            is_in_line = true;
        }
        match lines.last_mut().filter(|_| is_in_line) {
            _ if !is_item(entry) => {}
            Some(line) => line.items.push(entry),
            None if clause!(entry, Column).is_some() => {
                return fail(entry.span, "COLUMN needs a LINE clause, here or above");
            }
            None => others.push(entry),
        }
    }
    Ok((lines, others))
}

impl<'a> Checker<'a> {
    pub(super) fn declare_groups(&mut self, report: usize, entries: &'a [DataEntry]) -> Vec<Pending<'a>> {
        let mut pending = Vec::new();
        for entries in entries.chunk_by(|_, next| next.level != 1) {
            let declared = self.declare_group(report, entries);
            pending.extend(self.report(declared).unwrap_or_default());
        }
        pending
    }

    /// A group's role, and the name that it has if it is given none.
    fn role(&mut self, report: usize, head: &DataEntry) -> Checked<(Role, String)> {
        let Some(kind) = clause!(head, Type).filter(|_| head.level == 1) else {
            return fail(head.span, "a report group starts at level 01, with a TYPE clause");
        };
        let role = match kind {
            GroupType::ReportHeading => Role::ReportHeading,
            GroupType::PageHeading => Role::PageHeading,
            GroupType::ControlHeading(control) => Role::ControlHeading(self.level_of(report, control)?),
            GroupType::Detail => Role::Detail,
            GroupType::ControlFooting(control) => Role::ControlFooting(self.level_of(report, control)?),
            GroupType::PageFooting => Role::PageFooting,
            GroupType::ReportFooting => Role::ReportFooting,
        };
        require(
            role == Role::Detail || self.reports.all[report].group(role).is_none(),
            head.span,
            "an earlier group of this report has this type",
        )?;
        let name = match role {
            Role::ReportHeading => "REPORT-HEADING".to_owned(),
            Role::PageHeading => "PAGE-HEADING".to_owned(),
            Role::ControlHeading(level) => format!("{}-HEADING", self.level_name(report, level)),
            Role::Detail => "DETAIL".to_owned(),
            Role::ControlFooting(level) => format!("{}-FOOTING", self.level_name(report, level)),
            Role::PageFooting => "PAGE-FOOTING".to_owned(),
            Role::ReportFooting => "REPORT-FOOTING".to_owned(),
        };
        Ok((role, name))
    }

    fn declare_group(&mut self, report: usize, entries: &'a [DataEntry]) -> Checked<Vec<Pending<'a>>> {
        let (head, record, index) =
            (&entries[0], self.reports.all[report].record, self.reports.all[report].groups.len());
        let (role, name) = self.role(report, head)?;
        let name = head.name.as_ref().map_or(name, |name| name.text.clone());
        let item = self.add_member(record, Some(&name), None);
        self.data[item].span = head.span;
        self.data[item].comments =
            entries.iter().filter(|entry| !is_item(entry)).flat_map(|entry| entry.comments.iter().cloned()).collect();
        self.name_item(report, head, item);
        let next_group = clause!(head, NextGroup).copied();
        let (has_next_group, reserves_line) = (next_group.is_some(), matches!(next_group, Some(Position::Absolute(_))));
        let group = Group {
            item,
            role,
            layout: None,
            has_next_group,
            reserves_line,
            ends_page: matches!(next_group, Some(Position::NextPage(_))),
            lines: Vec::new(),
            indicator: None,
            procedure: None,
            global_procedure: None,
        };
        self.reports.all[report].groups.push(group);

        let (lines, others) = sort_out(entries, role)?;
        let positions: Vec<(Position, Span)> = lines.iter().map(|line| (line.position, line.entry.span)).collect();
        self.reports.all[report].groups[index].layout =
            self.place_group(report, &name, role, &positions, next_group, head.span)?;
        let is_its_line = lines.len() == 1 && !entries.iter().any(|entry| has_sum(entry) || is_indicated(entry));
        let mut pending: Vec<_> =
            others.into_iter().map(|entry| Pending { entry, group: index, printed: None, counter: None }).collect();
        for (at, line) in lines.iter().enumerate() {
            let own_name = line.entry.name.as_ref().filter(|_| line.entry.level > 1 && !is_item(line.entry));
            let name = own_name.map_or_else(
                || if lines.len() == 1 { "LINE".to_owned() } else { format!("LINE-{}", at + 1) },
                |name| name.text.clone(),
            );
            let holder =
                if is_its_line && own_name.is_none() { item } else { self.add_member(item, Some(&name), None) };
            own_name.into_iter().for_each(|_| self.name_item(report, line.entry, holder));
            let items = self.declare_line(report, holder, &line.items)?;
            pending.extend(items.into_iter().map(|(entry, item)| Pending {
                entry,
                group: index,
                printed: item.map(|item| (at, item)),
                counter: None,
            }));
            let item = self.unless_empty(holder);
            self.reports.all[report].groups[index].lines.push(Line {
                item,
                span: line.entry.span,
                filling: Vec::new(),
            });
        }
        pending.sort_by_key(|pending| entries.iter().position(|entry| std::ptr::eq(entry, pending.entry)));
        for pending in pending.iter_mut().filter(|pending| has_sum(pending.entry)) {
            pending.counter = Some(self.declare_counter(report, pending)?);
        }
        if pending.iter().any(|pending| is_indicated(pending.entry) && pending.printed.is_some()) {
            self.reports.all[report].groups[index].indicator = Some(self.declare_indicator(item));
        }
        self.unless_empty(item);
        Ok(pending)
    }

    /// Takes a group with no items out of the group that holds it.
    fn unless_empty(&mut self, group: ItemId) -> Option<ItemId> {
        if let Some(parent) = self.data[group].parent.filter(|_| self.data[group].children.is_empty()) {
            self.data[parent].children.retain(|&child| child != group);
            return None;
        }
        Some(group)
    }

    pub(super) fn name_item(&mut self, report: usize, entry: &DataEntry, item: ItemId) {
        if let Some(name) = &entry.name {
            self.define(&name.text, Symbol::Item(item), self.reports.all[report].is_global);
        }
    }

    /// The entry as one of another section would be written.
    pub(super) fn printed_field(&mut self, entry: &DataEntry) -> Checked<(Field, DataEntry)> {
        let mut plain = entry.clone();
        plain.clauses.retain(|clause| !matches!(clause, DataClause::Report(_)));
        let has_picture = plain.clauses.iter().any(|clause| matches!(clause, DataClause::Picture(..)));
        if let Some(literal) = value(entry).filter(|_| !has_picture)
            && let Expr::Text(text) = self.constant(literal)?.expr
        {
            self.standard_requires(false, entry.span, "an elementary item needs a PICTURE")?;
            plain.clauses.push(DataClause::Picture(format!("X({})", text.len()).into(), entry.span));
        }
        Ok((self.field(&plain, Inherited::default().with(&plain))?, plain))
    }

    /// Puts the items that are printed into `line`, with fillers between them. Each entry comes back with its item.
    fn declare_line(
        &mut self,
        report: usize,
        line: ItemId,
        entries: &[&'a DataEntry],
    ) -> Checked<Vec<(&'a DataEntry, Option<ItemId>)>> {
        let (mut declared, mut printed, mut next) = (Vec::new(), Vec::new(), 1);
        for &entry in entries {
            let (field, plain) = self.printed_field(entry)?;
            match clause!(entry, Column).map(|&column| column as usize).or(self.dialect.lax_reports.then_some(next)) {
                None => declared.push((entry, None)),
                Some(column) => {
                    require((1..MAX_SIZE).contains(&column), entry.span, "this column is out of range")?;
                    self.standard_requires(
                        column >= next,
                        entry.span,
                        "the items of a line must be in the order of their columns",
                    )?;
                    next = column + field.size();
                    printed.push((column, entry, field, plain));
                }
            }
        }
        printed.sort_by_key(|(column, ..)| *column);
        next = 1;
        for (column, entry, field, plain) in printed {
            require(column >= next, entry.span, "this item overlaps another of its line")?;
            if column > next {
                self.add_member(line, None, Some(Field::text(column - next)));
            }
            next = column + field.size();
            let source = clause!(entry, Source).and_then(|source| Some(&source.as_reference()?.name.name));
            let summed = clauses(entry).find_map(|clause| {
                if let GroupClause::Sum(addends, _) = clause {
                    Some(&addends.first()?.as_reference()?.name.name)
                } else {
                    None
                }
            });
            let name = entry
                .name
                .as_ref()
                .or(source)
                .or(summed)
                .map(|name| name.text.as_str())
                .or(is_indicated(entry).then_some("CAPTION"));
            let is_blank = name.is_none() && value(entry).is_none();
            let item = self.add_member(line, name, Some(if is_blank { Field::text(field.size()) } else { field }));
            (self.data[item].span, self.data[item].comments) = (entry.span, entry.comments.clone());
            self.initial_value(item, &plain)?;
            if !has_sum(entry) && entry.level > 1 {
                self.name_item(report, entry, item);
            }
            declared.push((entry, Some(item)));
        }
        Ok(declared)
    }

    fn declare_indicator(&mut self, group: ItemId) -> ConditionId {
        let (subject, id) =
            (self.add_member(group, Some("INDICATOR"), Some(Field::text(1))), ConditionId(self.data.conditions.len()));
        self.data[subject].conditions.push(id);
        let (values, when_false) = (vec![(Expr::text("Y"), None)], Some(Expr::text("N")));
        self.data.conditions.push(ConditionName {
            name: "IS-INDICATED".to_owned(),
            comments: Vec::new(),
            subject,
            values,
            when_false,
        });
        id
    }

    pub(super) fn indication(&self, indicator: ConditionId, action: Action) -> Expr {
        Expr::Condition(indicator, Place::whole(self.data[indicator].subject), action)
    }

    /// Makes the moves that fill each line.
    pub(super) fn resolve_sources(&mut self, report: usize, pending: &[Pending<'_>]) {
        for pending in pending {
            let outcome = self.fill_item(report, pending);
            self.report(outcome);
        }
    }

    fn fill_item(&mut self, report: usize, &Pending { entry, group, printed, counter }: &Pending<'_>) -> Checked {
        let from = match (clause!(entry, Source), counter) {
            (Some(source), _) => Some(self.operand(source)?),
            (_, counter) => counter.map(|counter| self.reading(Place::whole(counter), entry.span)),
        };
        let Some((line, item)) = printed else { return Ok(()) };
        let mut filling = Vec::from_iter(from.map(|from| self.move_to(from, Place::whole(item))).transpose()?);
        if let Some(indicator) = self.reports.all[report].groups[group].indicator.filter(|_| is_indicated(entry)) {
            filling.extend(self.data[item].value.clone().map(|value| Stmt::store(Place::whole(item), value)));
            let blank = Stmt::store(self.characters_of(item), Expr::Path("SPACES"));
            filling = vec![Stmt::branch(self.indication(indicator, Action::Test), filling, vec![blank])];
        }
        self.reports.all[report].groups[group].lines[line].filling.extend(located(filling, entry.span));
        Ok(())
    }

    /// An item as a receiver that converts and edits nothing.
    pub(super) fn characters_of(&self, item: ItemId) -> Place {
        let is_plain = self.data[item].field.as_ref().is_none_or(|field| {
            matches!(field.category(), cobol_picture::Category::Alphabetic | cobol_picture::Category::Alphanumeric)
        });
        Place { part: Vec::from_iter((!is_plain).then_some(Expr::Integer(1))), ..Place::whole(item) }
    }
}
