//! Items that only count the rounds of loops, as the variables of `for` loops.
//!
//! Every read of the item must happen inside such a loop, and every store outside one, where it can be dropped. A
//! function that reads it for its caller takes it as a parameter.

use super::uses::{Use, Uses};
use super::validity::Validity;
use crate::analysis::Unit;
use crate::analysis::flow::Function;
use crate::model::{self, Block, Data, Expr, FunctionId, ItemId, Kind, Place, Repeat, Stmt, Subject};
use cobol_picture::Category::NumericEdited;
use cobol_picture::Encoding;
use cobol_syntax::ast::{Operator, Relation};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The greatest value of a field that holds whole numbers.
fn greatest(data: &Data, item: ItemId) -> Option<i64> {
    let format = data[item]
        .format()
        .filter(|format| format.scale == 0 && !matches!(format.encoding, Encoding::Pointer | Encoding::Float))?;
    let decimal = 10_i64.checked_pow(format.digits.into())? - 1;
    Some(if format.is_decimal() { decimal } else { decimal.min(i64::MAX >> (64 - 8 * u32::from(format.size.min(8)))) })
}

/// The greatest number that a loop's bound can compare as, whatever it may hold.
fn greatest_bound(data: &Data, validity: &Validity, bound: ItemId) -> Option<i64> {
    let format = data[bound].format().filter(|format| format.is_decimal())?;
    let nines = greatest(data, bound)?;
    match format.encoding {
        _ if validity.holds(bound) => Some(nines),
        // Each test of such a bound reports it.
        _ if format.traps => None,
        _ if format.compares_characters() => {
            (nines / 9).checked_mul((u8::MAX - b'0').into()).filter(|_| format.is_unsigned_word())
        }
        Encoding::Binary => {
            1_i64.checked_shl(8 * u32::from(format.size) - u32::from(format.is_signed())).filter(|&most| most > 0)
        }
        _ => (nines / 9).checked_mul(0x0f),
    }
}

/// The item, the first value and the last of a loop that counts up by one and cannot overflow its item.
fn counting<'a>(data: &Data, validity: &Validity, start: &Stmt, repeat: &'a Stmt) -> Option<(ItemId, i64, &'a Expr)> {
    let (
        Kind::Move(counter @ Expr::Receiver(place), Expr::Integer(first)),
        Kind::Loop(label, Repeat::While(test), body),
    ) = (&start.kind, &repeat.kind)
    else {
        return None;
    };
    let Expr::Compare(tested, Relation::NotGreater, last) = test else { return None };
    let most = match &**last {
        Expr::Integer(last) => Some(*last).filter(|last| last >= first)?,
        Expr::Read(bound) if bound.operands().next().is_none() && !data.is_sliding(bound.item) => {
            greatest_bound(data, validity, bound.item)?
        }
        _ => return None,
    };
    // A jump back to the test would skip the step.
    let steps = body.last()?.kind == Kind::Update(counter.clone(), Operator::Add, Expr::Integer(1))
        && !model::contains(body, |kind| *kind == Kind::Continue(*label));
    let limit = greatest(data, place.item)?;
    (steps && **tested == place.read() && place.subscripts.is_empty() && (0..=limit).contains(first) && most < limit)
        .then_some((place.item, *first, &**last))
}

fn callee(stmt: &Stmt) -> Option<FunctionId> {
    match stmt.kind {
        Kind::Invoke(callee) | Kind::Finish(callee) | Kind::Match(Subject::Flow(callee), _) => Some(callee),
        _ => None,
    }
}

/// Whether a block, or a function that it calls, may change an item.
fn changes(unit: &Unit, block: &[Stmt], item: ItemId, seen: &mut FxHashSet<FunctionId>) -> bool {
    let (data, mut found) = (&unit.program.data, false);
    let area = data[item].area;
    model::walk(block, &mut |stmt| {
        let is_change = |expr: &Expr| match expr {
            Expr::File(file) | Expr::LendFile(file) => {
                data[*file].area == area || (data[area].is_shared && data[data[*file].area].is_shared)
            }
            Expr::Handle(record) => data[*record].area == area,
            _ => expr.access().is_some_and(|(place, changes)| changes && data.may_overlap(place.item, item)),
        };
        found = found
            || (matches!(stmt.kind, Kind::Call(_)) && data[area].is_shared)
            || stmt.exprs().into_iter().any(|expr| expr.any(is_change))
            || callee(stmt).is_some_and(|callee| {
                seen.insert(callee) && changes(unit, &unit.flow.functions[callee].body, item, seen)
            });
    });
    found
}

fn each_loop<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt, &'a Stmt)) {
    block.windows(2).for_each(|pair| visit(&pair[0], &pair[1]));
    block.iter().flat_map(Stmt::blocks).for_each(|inner| each_loop(inner, visit));
}

/// The items whose every store belongs to a counting loop in which nothing else changes them or their bound.
fn candidates(unit: &Unit, uses: &Uses, validity: &Validity) -> BTreeSet<ItemId> {
    let (data, mut loops) = (&unit.program.data, FxHashMap::<ItemId, usize>::default());
    let is_simple = |item: ItemId, uses: &[Use]| {
        uses.iter().all(|found| found.is_of_value() || matches!(found, Use::Computed | Use::Given(Expr::Integer(_))))
            && !validity.is_told_by_comparison(data, item, uses)
            // A counter moves to the right of a relation, so the other item must read alike on both sides.
            && validity.doubts(data, uses).all(|other| other.scale > 0 || other.is_unsigned_word())
    };
    for function in &unit.flow.functions {
        each_loop(&function.body, &mut |start, repeat| {
            let (Some((item, _, last)), Kind::Loop(_, _, body)) =
                (counting(data, validity, start, repeat), &repeat.kind)
            else {
                return;
            };
            let is_steady = |item: ItemId| !changes(unit, &body[..body.len() - 1], item, &mut FxHashSet::default());
            if uses.get(&item).is_some_and(|uses| is_simple(item, uses))
                && is_steady(item)
                && last.access().is_none_or(|(bound, _)| is_steady(bound.item))
            {
                *loops.entry(item).or_default() += 1;
            }
        });
    }
    let steps = |item: &ItemId| uses[item].iter().filter(|found| **found == Use::Computed).count();
    loops.into_iter().filter(|(item, loops)| steps(item) == *loops).map(|(item, _)| item).collect()
}

/// Adds the `counters` that a block reads outside its own loops over them.
fn needed(
    data: &Data,
    validity: &Validity,
    block: &[Stmt],
    counters: &BTreeSet<ItemId>,
    functions: &[Function],
    found: &mut BTreeSet<ItemId>,
) {
    for (at, stmt) in block.iter().enumerate() {
        let mut inner =
            BTreeSet::from_iter(callee(stmt).into_iter().flat_map(|callee| functions[callee].counters.iter().copied()));
        for expr in stmt.exprs() {
            expr.walk(&mut |expr| {
                inner.extend(if let Expr::Read(place) = expr { counters.get(&place.item) } else { None })
            });
        }
        stmt.blocks().into_iter().for_each(|block| needed(data, validity, block, counters, functions, &mut inner));
        let own =
            at.checked_sub(1).and_then(|before| counting(data, validity, &block[before], stmt)).map(|(item, ..)| item);
        found.extend(inner.into_iter().filter(|&item| Some(item) != own));
    }
}

pub fn convert(unit: &mut Unit, uses: &Uses, validity: &Validity) {
    let mut counters = candidates(unit, uses, validity);
    let (data, flow) = (&mut unit.program.data, &mut unit.flow);
    let mut has_changed = !counters.is_empty();
    while std::mem::take(&mut has_changed) {
        for id in (0..flow.functions.len()).rev() {
            let mut found = BTreeSet::new();
            needed(data, validity, &flow.functions[id].body, &counters, &flow.functions, &mut found);
            has_changed |= found != flow.functions[id].counters;
            flow.functions[id].counters = found;
        }
    }
    for id in flow.landings.iter().map(|(_, function)| *function).chain([flow.entry]) {
        counters.retain(|item| !flow.functions[id].counters.contains(item));
    }
    for function in &mut flow.functions {
        function.counters.retain(|item| counters.contains(item));
        make_loops(data, validity, &mut function.body, &counters);
    }
    unit.values.counters = counters.iter().map(|&item| (item, super::detach(data, item))).collect();
    let is_whole: Vec<bool> = data.constants.iter().map(|constant| constant.value.is_count()).collect();
    let is_count = |expr: &Expr| expr.is_count() || matches!(expr, Expr::Constant(constant) if is_whole[constant.0]);
    let doubtful: FxHashSet<ItemId> =
        (0..data.items.len()).map(ItemId).filter(|&item| validity.doubt(data, item).is_some()).collect();
    let is_doubtful = |expr: &Expr| expr.access().is_some_and(|(place, _)| doubtful.contains(&place.item));
    let is_sum = |expr: &Expr| matches!(expr, Expr::Binary(..)) && expr.is_count();
    super::rewrite(unit, &mut |expr| match expr {
        // Invalid digits compare with a result otherwise than with a whole number.
        Expr::Compare(sum, _, other) if is_sum(sum) && is_doubtful(other) => {
            **sum = (**sum).clone().method("value", [])
        }
        Expr::Compare(other, _, sum) if is_sum(sum) && is_doubtful(other) => {
            **sum = (**sum).clone().method("value", [])
        }
        Expr::Read(place) if counters.contains(&place.item) => *expr = Expr::Counter(place.item),
        Expr::Method(counter, "to_i64", _) if matches!(**counter, Expr::Counter(_)) => *expr = (**counter).clone(),
        Expr::Compare(left, relation, right) if is_count(left) && !is_count(right) => {
            std::mem::swap(left, right);
            *relation = relation.mirrored();
        }
        // Rust's own sum of a counter and a small number is exact. Any other operation on two integers may not be.
        Expr::Binary(..) if expr.is_count() => {}
        Expr::Binary(left, operator, right)
            if !matches!(operator, Operator::And | Operator::Or) && is_count(left) && is_count(right) =>
        {
            **left = match **left {
                Expr::Integer(value) => Expr::Decimal(value.to_string()),
                _ => (**left).clone().method("value", []),
            };
        }
        Expr::Negate(inner) if is_count(inner) => **inner = (**inner).clone().method("value", []),
        _ => {}
    });
    // Such a sum is still a result: it is borrowed if it is kept, and is not edited as a MOVE's literal is.
    let data = &unit.program.data;
    let is_edited = |to: &Place| data[to.item].field.as_ref().is_some_and(|field| field.category() == NumericEdited);
    for function in &mut unit.flow.functions {
        model::walk_mut(&mut function.body, &mut |stmt| {
            let value = match &mut stmt.kind {
                Kind::Let { value, .. } => value,
                Kind::Move(Expr::Receiver(to), value) if is_edited(to) => value,
                _ => return,
            };
            if is_sum(value) {
                *value = value.clone().method("value", []);
            }
        });
    }
}

fn make_loops(data: &Data, validity: &Validity, block: &mut Block, counters: &BTreeSet<ItemId>) {
    for mut stmt in std::mem::take(block) {
        let found = block
            .last()
            .and_then(|start| counting(data, validity, start, &stmt))
            .filter(|(item, ..)| counters.contains(item));
        let count = found.map(|(item, first, last)| {
            let last = match last.access() {
                Some((bound, _)) if validity.doubt(data, bound.item).is_some() => {
                    last.clone().method("to_compared", [])
                }
                Some(_) => last.clone().method("to_i64", []),
                None => last.clone(),
            };
            Repeat::Count(item, Expr::Range(Box::new(Expr::Integer(first)), Box::new(last)))
        });
        if let (Some(count), Kind::Loop(_, repeat, body)) = (count, &mut stmt.kind) {
            *repeat = count;
            body.pop();
            block.pop();
        }
        stmt.blocks_mut().into_iter().for_each(|inner| make_loops(data, validity, inner, counters));
        block.push(stmt);
    }
    block.retain(|stmt| !matches!(&stmt.kind, Kind::Move(Expr::Receiver(place), _) if counters.contains(&place.item)));
}
