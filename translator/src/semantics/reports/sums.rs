//! Sum counters, and what is added to them.

use super::groups::{Pending, clause, clauses};
use super::{Addend, Counter, Level, Role};
use crate::model::{Block, Expr, ItemId, Place, Stmt, located};
use crate::semantics::implied::numeric;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_picture::{Category, MAX_DIGITS, Sign, Usage};
use cobol_syntax::ast::{Expression, GroupClause, Operator, Qualified};

/// The least number of digits in a counter that is wider than its picture.
const WIDE_COUNTER: usize = 18;

impl Checker<'_> {
    /// A counter is signed, and has the digits of its entry's picture.
    pub(super) fn declare_counter(&mut self, report: usize, pending: &Pending<'_>) -> Checked<ItemId> {
        let (entry, group) = (pending.entry, &self.reports.all[report].groups[pending.group]);
        let (holder, level) = (group.item, if let Role::ControlFooting(level) = group.role { level } else { 0 });
        let (digits, scale) = match self.printed_field(entry)?.0.picture {
            Some((_, picture)) if matches!(picture.category, Category::Numeric | Category::NumericEdited) => {
                (picture.digits, picture.scale)
            }
            Some((_, picture)) if picture.category != Category::Alphabetic => (picture.size.min(WIDE_COUNTER), 0),
            _ => return fail(entry.span, "a sum cannot be moved to an alphabetic item"),
        };
        let places = scale.max(0) as usize;
        let digits = (digits + (-scale).max(0) as usize).max(places).max(if self.dialect.lax_reports {
            WIDE_COUNTER
        } else {
            1
        });
        require(digits <= MAX_DIGITS, entry.span, "a sum has at most 38 digits")?;
        let nines = |count: usize| if count == 0 { String::new() } else { format!("9({count})") };
        let picture = format!("S{}{}{}", nines(digits - places), if places > 0 { "V" } else { "" }, nines(places));
        let printed = pending.printed.map(|(_, item)| self.data[item].spelled());
        let name = entry
            .name
            .as_ref()
            .map_or_else(|| format!("{}-SUM", printed.unwrap_or("HIDDEN")), |name| name.text.clone());
        let item = self.add_member(holder, Some(&name), Some(numeric(&picture, Usage::Packed, Sign::None)));
        if pending.printed.is_none() {
            self.data[item].comments.clone_from(&entry.comments);
        }
        self.data[item].span = entry.span;
        self.name_item(report, entry, item);
        let reset = clause!(entry, Reset).map_or(Ok(level), |control| self.level_of(report, control))?;
        require(reset <= level, entry.span, "RESET cannot name a control that is more minor than its footing's")?;
        self.reports.all[report].counters.push(Counter { item, level, reset, addends: Vec::new() });
        Ok(item)
    }

    pub(super) fn resolve_sums(&mut self, report: usize, all: &[Pending<'_>]) {
        for pending in all {
            let Some(at) =
                self.reports.all[report].counters.iter().position(|counter| Some(counter.item) == pending.counter)
            else {
                continue;
            };
            for clause in clauses(pending.entry) {
                let GroupClause::Sum(operands, upon) = clause else { continue };
                for operand in operands {
                    let addend =
                        self.addend(report, self.reports.all[report].counters[at].level, operand, upon.as_deref(), all);
                    let addend = self.report(addend);
                    self.reports.all[report].counters[at].addends.extend(addend);
                }
            }
        }
    }

    fn addend(
        &mut self,
        report: usize,
        level: Level,
        operand: &Expression,
        upon: Option<&[Qualified]>,
        all: &[Pending<'_>],
    ) -> Checked<Addend> {
        let (mut place, mut details) = (self.variable(operand)?, None);
        if let Some(counter) = self.reports.all[report].counters.iter().find(|counter| counter.item == place.item) {
            require(
                counter.level >= level && upon.is_none(),
                operand.span,
                "a sum of a sum counter has no UPON, and is in the same or a more major footing",
            )?;
            return Ok(Addend::Counter(counter.item, counter.level));
        }
        // An item of a detail stands for its SOURCE, whenever that detail is generated.
        if let Some(shown) = all.iter().find(|pending| pending.printed.is_some_and(|(_, item)| item == place.item)) {
            let group = &self.reports.all[report].groups[shown.group];
            let (Some(source), Role::Detail) = (clause!(shown.entry, Source), group.role) else {
                return fail(
                    operand.span,
                    "of a report's own items, only a counter or a detail's item with a SOURCE can be summed",
                );
            };
            details = Some(vec![group.item]);
            place = self.variable(source)?;
        }
        require(self.class_of(&place).is_numeric(), operand.span, "expected a numeric item here")?;
        if let Some(names) = upon {
            let detail = |name: &Qualified| match self.report_group(name)? {
                (own, at) if own == report && self.reports.all[own].groups[at].role == Role::Detail => {
                    Ok(self.reports.all[own].groups[at].item)
                }
                _ => fail(name.name.span, "UPON names details of the same report"),
            };
            details = Some(names.iter().map(detail).collect::<Checked<_>>()?);
        }
        Ok(Addend::Item(place, details))
    }

    /// The additions to those counters that `takes` gives a sender for, in the order that they were declared.
    fn additions(&self, report: usize, takes: impl Fn(&Counter, &Addend) -> Option<Expr>) -> Block {
        let add = |counter: &Counter| {
            let senders = counter.addends.iter().filter_map(|addend| takes(counter, addend));
            located(
                senders.map(|sender| Stmt::update(Place::whole(counter.item), Operator::Add, sender)).collect(),
                self.data[counter.item].span,
            )
        };
        self.reports.all[report].counters.iter().flat_map(add).collect()
    }

    /// What a GENERATE of a detail adds.
    pub(super) fn subtotalling(&self, report: usize, detail: Option<ItemId>) -> Block {
        self.additions(report, |_, addend| match addend {
            Addend::Item(place, upon)
                if upon.as_ref().is_none_or(|upon| detail.is_some_and(|detail| upon.contains(&detail))) =>
            {
                Some(place.read())
            }
            _ => None,
        })
    }

    /// What is added when the footing of a level is due: first across that footing, and then forward to major ones.
    pub(super) fn totalling(&self, report: usize, level: Level) -> Block {
        let pass = |is_across: bool| {
            self.additions(report, |counter, addend| match *addend {
                Addend::Counter(item, own) if own == level && (counter.level == level) == is_across => {
                    Some(Place::whole(item).read())
                }
                _ => None,
            })
        };
        [pass(true), pass(false)].concat()
    }

    /// Zeroes the counters that are reset at a level, or else all of them.
    pub(super) fn resetting(&self, report: usize, level: Option<Level>) -> Block {
        let counters =
            self.reports.all[report].counters.iter().filter(|counter| level.is_none_or(|level| counter.reset == level));
        counters.map(|counter| Stmt::store(Place::whole(counter.item), Expr::Integer(0))).collect()
    }
}
