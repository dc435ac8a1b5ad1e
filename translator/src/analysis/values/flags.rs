//! Items that hold one of two literals, as `bool`s that start `false`.

use super::uses::{Use, Uses};
use crate::analysis::Unit;
use crate::model::{self, Action, ConditionId, Data, Expr, ItemId, Kind};
use cobol_picture::Category;
use cobol_syntax::ast::Relation;
use rustc_hash::FxHashMap;

/// The contents that `false` and `true` stand for.
type States = [Vec<u8>; 2];

/// The contents of an item of `size` characters that a literal fits in.
fn contents(literal: &Expr, size: usize) -> Option<Vec<u8>> {
    let mut text = match literal {
        Expr::Text(text) if text.len() <= size => text.clone(),
        Expr::Path("SPACES") => Vec::new(),
        Expr::Path("ZEROS") => vec![b'0'; size],
        _ => return None,
    };
    text.resize(size, b' ');
    Some(text)
}

/// The value of the flag for which a condition-name holds, unless it holds for both or for neither.
fn sense(data: &Data, condition: ConditionId, states: &States) -> Option<bool> {
    let single = |(low, high): &(Expr, Option<Expr>)| contents(low, states[0].len()).filter(|_| high.is_none());
    let values = data[condition].values.iter().map(single).collect::<Option<Vec<_>>>()?;
    let holds = [values.contains(&states[0]), values.contains(&states[1])];
    (holds[0] != holds[1]).then_some(holds[1])
}

/// What setting or clearing a condition-name stores.
fn stored(data: &Data, condition: ConditionId, action: Action) -> Option<&Expr> {
    if action == Action::Set { Some(&data[condition].values[0].0) } else { data[condition].when_false.as_ref() }
}

fn states(data: &Data, item: ItemId, uses: &[Use], settings: &[(ConditionId, Action)]) -> Option<States> {
    let (described, size) = (&data[item], data[item].size);
    described.field.as_ref().filter(|field| {
        field.category() == Category::Alphanumeric
            && !field.is_justified
            && !field.is_national()
            && data.tables(item).is_empty()
    })?;
    let (mut values, mut tested) =
        (vec![contents(described.value.as_ref().unwrap_or(&Expr::Path("SPACES")), size)?], Vec::new());
    for found in uses {
        match found {
            Use::Given(literal) => values.push(contents(literal, size)?),
            Use::Equated(literal) => tested.push(contents(literal, size)?),
            Use::Condition(_) => {}
            _ => return None,
        }
    }
    for &(condition, action) in settings.iter().filter(|(_, action)| *action != Action::Test) {
        values.push(contents(stored(data, condition, action)?, size)?);
    }
    let states = [values[0].clone(), values.iter().find(|value| **value != values[0])?.clone()];
    let tells_apart =
        settings.iter().all(|&(condition, action)| action != Action::Test || sense(data, condition, &states).is_some());
    (tells_apart && values.iter().chain(&tested).all(|value| states.contains(value))).then_some(states)
}

pub fn convert(unit: &mut Unit, uses: &Uses) {
    let mut settings = FxHashMap::<ItemId, Vec<_>>::default();
    for function in &unit.flow.functions {
        model::walk_exprs(&function.body, &mut |expr| {
            if let Expr::Condition(condition, place, action) = expr {
                settings.entry(place.item).or_default().push((*condition, *action));
            }
        });
    }
    let (data, mut flags) = (&mut unit.program.data, FxHashMap::default());
    for (&item, uses) in uses {
        let Some(states) = states(data, item, uses, settings.get(&item).map_or(&[], Vec::as_slice)) else { continue };
        let meaning = data[item].conditions.iter().find(|&&condition| sense(data, condition, &states) == Some(true));
        // With no condition-name to say what `true` means, only a yes reads as it.
        let is_yes = matches!(
            states[1].trim_ascii().to_ascii_uppercase().as_slice(),
            b"Y" | b"YES" | b"T" | b"TRUE" | b"1" | b"ON"
        );
        let Some(name) =
            meaning.map(|&condition| data[condition].name.clone()).or(data[item].name.clone().filter(|_| is_yes))
        else {
            continue;
        };
        unit.values.flags.insert(item, super::Plain { name, ..super::detach(data, item) });
        flags.insert(item, states);
    }
    let is_true = |item: ItemId, literal: &Expr| {
        flags.get(&item).map(|states| contents(literal, states[1].len()).as_ref() == Some(&states[1]))
    };
    let tested = |item: ItemId, sense: bool| if sense { Expr::Flag(item) } else { Expr::Flag(item).negated() };
    for function in &mut unit.flow.functions {
        model::walk_mut(&mut function.body, &mut |stmt| {
            let setting = match &stmt.kind {
                Kind::Move(Expr::Receiver(place), literal) => Some((place.item, literal)),
                Kind::Do(Expr::Condition(condition, place, action)) => {
                    stored(data, *condition, *action).map(|literal| (place.item, literal))
                }
                _ => None,
            };
            if let Some((item, value)) = setting.and_then(|(item, literal)| Some((item, is_true(item, literal)?))) {
                stmt.kind = Kind::SetFlag(item, value);
            }
            let mut test = |expr: &mut Expr| match expr {
                Expr::Condition(condition, place, Action::Test) if let Some(states) = flags.get(&place.item) => {
                    *expr = tested(place.item, sense(data, *condition, states) == Some(true));
                }
                Expr::Compare(left, relation, literal)
                    if let Expr::Read(place) = &**left
                        && let Some(value) = is_true(place.item, literal) =>
                {
                    *expr = tested(place.item, value == (*relation == Relation::Equal));
                }
                Expr::Not(inner) if let Expr::Not(twice) = &**inner => *expr = (**twice).clone(),
                _ => {}
            };
            stmt.exprs_mut().into_iter().for_each(|expr| expr.walk_mut(&mut test));
        });
    }
}
