//! Makes the address of a BASED or LINKAGE record the same in every activation of a program that can be re-entered.
//!
//! Each activation has its own handles. So the address is also kept in a pointer item, which they all share: it is
//! stored whenever the handle changes, and taken up at the start and after each CALL.

use crate::model::{self, Area, AreaId, Block, Data, Expr, Field, Home, Item, ItemId, Kind, Place, Program, Stmt};
use cobol_picture::Usage;
use std::collections::{BTreeMap, BTreeSet};

/// The areas whose handles a statement itself changes.
fn rebound(data: &Data, stmt: &Stmt) -> Vec<AreaId> {
    let mut areas = Vec::new();
    for expr in stmt.exprs() {
        expr.walk(&mut |expr| areas.extend(if let Expr::Handle(item) = expr { Some(data[*item].area) } else { None }));
    }
    areas
}

fn add_pointer(data: &mut Data, record: ItemId) -> Place {
    let (item, area, field) =
        (ItemId(data.items.len()), AreaId(data.areas.len()), Field::of_usage(Usage::Pointer, false));
    let (name, size) = (format!("{} kept address", data[record].spelled()), field.size());
    data.items.push(Item::new(Some(name), data[record].span, area, None, Some(field)));
    data.areas.push(Area { records: vec![item], size, ..Area::new(Home::WorkingStorage, data.depth) });
    Place::whole(item)
}

fn keep_in(block: &mut Block, data: &Data, pointers: &BTreeMap<AreaId, Place>, take_up: &[Stmt]) {
    for mut stmt in std::mem::take(block) {
        stmt.blocks_mut().into_iter().for_each(|inner| keep_in(inner, data, pointers, take_up));
        let store = |area: AreaId| {
            Some(Stmt::store(pointers.get(&area)?.clone(), Expr::Address(Place::whole(data[area].records[0]))))
        };
        let after = match stmt.kind {
            Kind::Call(_) => take_up.to_vec(),
            _ => rebound(data, &stmt).into_iter().filter_map(store).collect(),
        };
        let span = stmt.span;
        block.push(stmt);
        block.extend(model::located(after, span));
    }
}

pub fn keep_addresses(program: &mut Program) {
    let (mut areas, mut given) = (BTreeSet::new(), BTreeSet::new());
    for paragraph in &program.paragraphs {
        model::walk(&paragraph.body, &mut |stmt| {
            // What each call brings or makes belongs to that activation.
            let is_per_call = stmt.exprs().into_iter().any(|expr| {
                expr.any(|expr| matches!(expr, Expr::Call("linkage::address", _) | Expr::Method(_, "hold", _)))
            });
            (if is_per_call { &mut given } else { &mut areas }).extend(rebound(&program.data, stmt));
        });
    }
    given.extend(program.parameters.iter().map(|parameter| parameter.area));
    let data = &mut program.data;
    areas.retain(|area| !given.contains(area) && data[*area].depth == data.depth);
    let records: Vec<ItemId> = areas.iter().map(|&area| data[area].records[0]).collect();
    let pointers: BTreeMap<_, _> =
        records.iter().map(|&record| (data[record].area, add_pointer(data, record))).collect();
    let bind = |&record: &ItemId| Stmt::run(Expr::Handle(record).method("bind", [pointers[&data[record].area].read()]));
    let take_up: Block = records.iter().map(bind).collect();
    program.paragraphs.iter_mut().for_each(|paragraph| keep_in(&mut paragraph.body, data, &pointers, &take_up));
    program.paragraphs[program.entry].body.splice(..0, take_up);
}
