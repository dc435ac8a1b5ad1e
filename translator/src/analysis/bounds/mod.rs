//! Decides how far each subscript and reference modification may reach.
//!
//! A place is checked against its item, unless checks are off, or it is a read that the source shows can step outside.
//! To find those, `walk` follows the ranges of the integers that bounds depend on, `loops` finds how far each loop takes
//! them, and `findings` compares that with each place.
//!
//! The ranges are evidence, not proof. A place that they miss stays checked, and one that they mark in vain still reads
//! the same bytes, so a wrong range never gives a wrong result.

mod effects;
mod findings;
mod loops;
mod ranges;
mod sums;
mod unset;
mod walk;

use crate::analysis::flow;
use crate::model::{self, Action, Data, Expr, Home, ItemId, Kind, Limit, Origin, Place, Program, Stmt};
use cobol_syntax::source::Checks;
use cobol_syntax::{Diagnostic, Span};
use findings::{Bound, Finding, Reason};
use ranges::{Cause, Scan};
use std::collections::{BTreeMap, BTreeSet};
use unset::Changed;

/// Sets the limit of every place in the programs of one source, and gives the warnings. `is_loose` turns all checks off.
pub fn decide(programs: &mut [Program], checks: &Checks, is_loose: bool) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for at in 0..programs.len() {
        let changed = Changed::by(&programs[at..]);
        warnings.extend(unset::warnings(&programs[at], &changed));
        warnings.extend(set_limits(&mut programs[at], &changed, checks, is_loose));
    }
    // A declarative is in each program that inherits it.
    let mut seen = BTreeSet::new();
    warnings.retain(|warning| seen.insert((warning.span, warning.message.clone())));
    warnings
}

fn set_limits(program: &mut Program, changed: &Changed, checks: &Checks, is_loose: bool) -> Vec<Diagnostic> {
    let setting = |span: Span, bound: Bound| {
        let at = checks.at(span);
        if is_loose {
            Some(false)
        } else if bound == Bound::Subscript {
            at.subscripts
        } else {
            at.parts
        }
    };
    let mut has_bounds = false;
    each_expr(program, &mut |_, span, expr| {
        if let Some((place, _)) = expr.access_mut() {
            has_bounds |= place.has_variable_bounds();
            place.origin = if place.origin.0 == Span::default() { Origin(span) } else { place.origin };
        }
    });
    let found = if has_bounds { find(program, changed) } else { BTreeMap::new() };
    let warn = |finding: &Finding| warning(finding, &program.data, setting(finding.span, finding.bound));
    let warnings = found.values().filter_map(warn).collect();
    let (mut strayed, mut shared, mut has_loose_bounds) = (BTreeSet::new(), BTreeSet::new(), false);
    each_expr(program, &mut |data, span, expr| {
        if let Expr::Method(result, method @ ("slice" | "slice_from"), bounds) = expr
            && may_be_short(result, bounds)
            && setting(span, Bound::Position) != Some(true)
        {
            *method = if bounds.len() == 2 { "clipped" } else { "clipped_from" };
        }
        if let Expr::Method(_, method @ "slice", _) = expr
            && setting(span, Bound::Position) == Some(false)
        {
            *method = "peek_slice";
        }
        let Some((place, is_write)) = expr.access_mut().filter(|(place, _)| can_stray(data, place)) else { return };
        let (span, item) = (place.origin.0, place.item);
        let is_off = |bounds: &[Expr], bound| model::vary(bounds) && setting(span, bound) == Some(false);
        let counts = place.up_to.as_deref().filter(|_| !is_write).map_or(&[][..], std::slice::from_ref);
        if is_off(&place.subscripts, Bound::Subscript)
            || is_off(counts, Bound::Subscript)
            || is_off(&place.part, Bound::Position)
        {
            place.limit = if is_write { Limit::Record } else { Limit::None };
            has_loose_bounds = true;
            shared.insert(item);
        } else if let Some(finding) = found.get(&(span, item, false))
            && !is_write
            && setting(span, finding.bound).is_none()
        {
            place.limit = limit(finding);
            shared.extend((finding.is_at_edge && finding.reason != Reason::LateGuard).then_some(item));
        } else {
            return;
        }
        strayed.insert(item);
        if let Expr::Condition(name, place, Action::Test) = expr {
            *expr = data.condition_test(*name, &place.read());
        }
    });
    store_conditions(program);
    let data = &mut program.data;
    data.has_loose_bounds = has_loose_bounds;
    for item in strayed {
        // A record with no name would be merged into the struct around it, and so have no ends.
        let (record, area) = (data.record_of(item), data[item].area);
        data[record].name.get_or_insert_with(|| "FILLER".to_owned());
        // A record that redefines a longer one goes on in it, and only an area of its own holds both.
        let is_in_storage = matches!(data[area].home, Home::WorkingStorage | Home::LocalStorage);
        data[area].is_shared |= is_in_storage && data[record].extent() < data[area].size;
        // The neighbours of a parameter are in its caller's record.
        data[area].is_shared |= data[area].home == Home::Linkage && shared.contains(&item);
    }
    warnings
}

/// Whether an operand is the result of a function, and may not have all of a part that is taken from it.
fn may_be_short(result: &Expr, bounds: &[Expr]) -> bool {
    /// The length of a date and a time with its offset.
    const TIMESTAMP: i64 = 21;
    match (result, bounds) {
        (Expr::Function("current_date", _), [Expr::Integer(start), Expr::Integer(length)]) => {
            start.saturating_add(*length) > TIMESTAMP + 1
        }
        _ => matches!(result, Expr::Function(..)),
    }
}

/// Visits every expression of a program with the span of its statement, inner ones first.
fn each_expr(program: &mut Program, visit: &mut dyn FnMut(&Data, Span, &mut Expr)) {
    for paragraph in &mut program.paragraphs {
        model::walk_mut(&mut paragraph.body, &mut |stmt| {
            let span = stmt.span;
            stmt.exprs_mut().into_iter().for_each(|expr| expr.walk_mut(&mut |expr| visit(&program.data, span, expr)));
        });
    }
}

/// The gravest finding about each place that is read or written.
fn find(program: &Program, changed: &Changed) -> BTreeMap<(Span, ItemId, bool), Finding> {
    let flow = flow::analyse(program, false);
    let variables = effects::Variables::new(&program.data, &flow.functions, changed);
    let starts_afresh = program.parameters.is_empty() && program.entries.is_empty() && program.parent.is_none();
    let mut found = BTreeMap::<_, Finding>::new();
    for finding in walk::findings(&variables, &flow, starts_afresh) {
        let known = found.entry((finding.span, finding.item, finding.is_write)).or_insert_with(|| finding.clone());
        if known.reason == Reason::LateGuard || (limit(known), limit(&finding)) == (Limit::Record, Limit::None) {
            *known = finding;
        }
    }
    found
}

fn can_stray(data: &Data, place: &Place) -> bool {
    let is_element = place.subscripts.len() == data.tables(place.item).len();
    is_element && data[data[place.item].area].home != Home::ReturnCode
}

/// A scan that LOW-VALUES cannot end must not go on for ever.
fn limit(read: &Finding) -> Limit {
    if read.reason == Reason::Scan(Scan::Seeking) { Limit::Record } else { Limit::None }
}

/// `checks` is what a directive or the option has chosen.
fn warning(finding: &Finding, data: &Data, checks: Option<bool>) -> Option<Diagnostic> {
    let is_overrun = matches!(finding.reason, Reason::Reaches(_, Cause::Counted));
    let is_parameter = data[data[finding.item].area].home == Home::Linkage;
    let help = match (checks, finding.is_write) {
        (Some(false), true) if is_overrun && finding.is_at_edge && !is_parameter => {
            "a write outside the record ends the run"
        }
        (Some(false), _) => return None,
        _ if finding.is_repeated => return None,
        (_, true) if !is_overrun => return None,
        (Some(true), _) => "the source asks for checks, so that ends the run",
        (None, true) => "that ends the run, unless it is inside the record and `--loose-bounds` is given",
        (None, false) if limit(finding) == Limit::Record => {
            "it reads on as far as its record goes, and then the run ends"
        }
        (None, false) => "it then reads its neighbours in the record, and LOW-VALUES beyond that",
    };
    Some(Diagnostic::warning(finding.span, finding.message(data)).with_help(help))
}

/// Turns each SET of a condition-name whose subject may stray into a store, since its method would check the subscript.
fn store_conditions(program: &mut Program) {
    for paragraph in &mut program.paragraphs {
        model::substitute(&mut paragraph.body, &mut |kind| match kind {
            Kind::Do(Expr::Condition(name, place, action)) if place.limit != Limit::Item => {
                let value = program.data.condition_value(*name, *action == Action::Set);
                Some(vec![Stmt::store(place.clone(), value)])
            }
            _ => None,
        });
    }
}
