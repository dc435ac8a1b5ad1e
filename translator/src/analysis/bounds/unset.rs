//! Finds the items that nothing changes, and warns of the pointers among them.

use crate::model::{self, AreaId, Data, Expr, Home, ItemId, Program};
use cobol_picture::Usage;
use cobol_syntax::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a program and those that it contains may change.
#[derive(Default)]
pub struct Changed {
    /// The items that are stored into, by area, each with how many statements do so.
    stores: FxHashMap<AreaId, FxHashMap<ItemId, usize>>,
    /// The areas whose address is taken.
    addressed: FxHashSet<AreaId>,
    /// The areas that are given an address.
    bound: FxHashSet<AreaId>,
    /// The areas that a contained program uses.
    inherited: FxHashSet<AreaId>,
}

fn each_expr<'a>(program: &'a Program, visit: &mut impl FnMut(Span, &'a Expr)) {
    for block in program.paragraphs.iter().map(|paragraph| &paragraph.body).chain([&program.prologue]) {
        model::walk(block, &mut |stmt| {
            stmt.exprs().into_iter().for_each(|expr| expr.walk(&mut |expr| visit(stmt.span, expr)));
        });
    }
}

impl Changed {
    /// For the first of `programs`, which those that it contains follow.
    pub fn by(programs: &[Program]) -> Self {
        let mut changed = Self::default();
        let Some((own, rest)) = programs.split_first() else { return changed };
        let contained = rest.iter().take_while(|program| program.data.depth > own.data.depth);
        for program in std::iter::once(own).chain(contained) {
            let data = &program.data;
            let mut note = |item: ItemId, expr: &Expr, is_store: bool| {
                let area = data[item].area;
                if data[area].depth > own.data.depth {
                    return;
                }
                changed.inherited.extend((data.depth > own.data.depth).then_some(area));
                match expr {
                    Expr::Address(_) => _ = changed.addressed.insert(area),
                    Expr::Handle(_) => _ = changed.bound.insert(area),
                    _ if is_store => *changed.stores.entry(area).or_default().entry(item).or_default() += 1,
                    _ => {}
                }
            };
            each_expr(program, &mut |_, expr| match (expr, expr.access()) {
                (Expr::Handle(record), _) => note(*record, expr, false),
                (_, Some((place, is_store))) => note(place.item, expr, is_store),
                _ => {}
            });
            program.copied_parameters.iter().for_each(|place| note(place.item, &place.read(), true));
        }
        changed
    }

    /// Whether an item can be changed through a pointer.
    pub fn escapes(&self, data: &Data, item: ItemId) -> bool {
        self.addressed.contains(&data[item].area) && data[data[item].area].home != Home::Linkage
    }

    /// Whether another program can name an item.
    pub fn is_exposed(&self, data: &Data, item: ItemId) -> bool {
        let area = data[item].area;
        data[area].external.is_some()
            || data[area].depth < data.depth
            || data[area].home == Home::ReturnCode
            || self.inherited.contains(&area)
    }

    /// How many statements store into an item. Nothing if it can change in other ways too.
    fn stores_into(&self, data: &Data, item: ItemId) -> Option<usize> {
        let area = &data[data[item].area];
        let is_own = matches!(area.home, Home::WorkingStorage | Home::LocalStorage)
            && area.external.is_none()
            && area.depth == data.depth;
        let stores = self.stores.get(&data[item].area).into_iter().flatten();
        let overlapping = stores.filter(|(stored, _)| data.may_overlap(**stored, item));
        (is_own && !self.escapes(data, item)).then(|| overlapping.map(|(_, count)| count).sum())
    }

    pub fn covers(&self, data: &Data, item: ItemId) -> bool {
        self.stores_into(data, item) != Some(0)
    }
}

/// Whether an item starts as zero, or as NULL.
fn starts_as_zero(data: &Data, item: ItemId) -> bool {
    let is_plain = |above: ItemId| matches!(data[above].value, None | Some(Expr::Integer(0)));
    data.lineage(item).all(|above| is_plain(above) && data[above].overlay.is_none())
}

/// Warns of the first use of each record that never has an address, and of each pointer that is used but never set.
pub fn warnings(program: &Program, changed: &Changed) -> Vec<Diagnostic> {
    let data = &program.data;
    let mut saves = FxHashMap::<ItemId, usize>::default();
    let (mut starts, mut found) = (Vec::new(), Vec::new());
    let is_null = |item: ItemId| {
        let is_pointer = data[item].field.as_ref().is_some_and(|field| field.usage == Usage::Pointer);
        is_pointer && starts_as_zero(data, item) && !changed.covers(data, item)
    };
    let has_no_address = |area: AreaId| {
        data[area].home == Home::Linkage
            && data[area].depth == data.depth
            && !changed.bound.contains(&area)
            && program.parameters.iter().all(|parameter| parameter.area != area)
    };
    each_expr(program, &mut |span, expr| match expr {
        Expr::Method(_, "bind", address) | Expr::Call("Program::name_at", address) => {
            if let [Expr::Read(pointer)] = &address[..]
                && is_null(pointer.item)
            {
                let message =
                    format!("the pointer `{}` is never set, so it is NULL here", data[pointer.item].spelled());
                found.push((pointer.item, Diagnostic::warning(span, message)));
            }
        }
        Expr::Chain(_, _, steps) => {
            for (_, pointer) in steps.iter().filter(|(step, _)| *step == "save_pointer") {
                let Some((pointer, _)) = pointer.first().and_then(Expr::access) else { continue };
                *saves.entry(pointer.item).or_default() += 1;
                starts.push((pointer.item, span));
            }
        }
        Expr::Address(_) => {}
        _ => {
            if let Some((place, _)) = expr.access().filter(|(place, _)| has_no_address(data[place.item].area)) {
                let record = data[data[place.item].area].records[0];
                let message = format!("`{}` is never given an address, so this ends the run", data[record].spelled());
                let help = "name it after PROCEDURE DIVISION USING, SET its ADDRESS, or ALLOCATE it";
                found.push((record, Diagnostic::warning(span, message).with_help(help)));
            }
        }
    });
    for (pointer, span) in starts {
        if starts_as_zero(data, pointer) && changed.stores_into(data, pointer) == saves.get(&pointer).copied() {
            let message =
                format!("the pointer `{}` is never set, so it is 0 and nothing is moved", data[pointer].spelled());
            found.push((pointer, Diagnostic::warning(span, message).with_help("the first position is 1")));
        }
    }
    let mut seen = FxHashSet::default();
    found.into_iter().filter(|(item, _)| seen.insert(*item)).map(|(_, warning)| warning).collect()
}
