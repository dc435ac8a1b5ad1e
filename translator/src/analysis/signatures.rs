//! What each function needs and can do, counting the functions that it calls.

use super::{Unit, sharing};
use crate::model::{self, AreaId, Expr, Home, Kind, Subject};
use std::collections::BTreeMap;

#[derive(Clone, Default, PartialEq)]
pub struct Signature {
    /// Whether it may not come back.
    pub is_fallible: bool,
    /// Whether it changes the program's own storage or files.
    pub changes_self: bool,
    /// The parameters that it uses, and whether it changes each.
    pub parameters: BTreeMap<AreaId, bool>,
}

impl Signature {
    fn include(&mut self, other: &Self) {
        self.is_fallible |= other.is_fallible;
        self.changes_self |= other.changes_self;
        for (&area, &changes) in &other.parameters {
            *self.parameters.entry(area).or_default() |= changes;
        }
    }
}

pub fn infer(unit: &Unit) -> Vec<Signature> {
    let (data, functions) = (&unit.program.data, &unit.flow.functions);
    let (mut signatures, mut callers) =
        (vec![Signature::default(); functions.len()], vec![Vec::new(); functions.len()]);
    for (id, (function, signature)) in functions.iter().zip(&mut signatures).enumerate() {
        model::walk(&function.body, &mut |stmt| match stmt.kind {
            Kind::StopRun | Kind::Goback | Kind::Jump(_) | Kind::Call(_) => signature.is_fallible = true,
            Kind::Alter { .. } | Kind::CopyTarget { .. } | Kind::SetFlag(..) => signature.changes_self = true,
            Kind::Invoke(callee) | Kind::Finish(callee) | Kind::Match(Subject::Flow(callee), _) => {
                callers[callee].push(id)
            }
            _ => {}
        });
        model::walk_exprs(&function.body, &mut |expr| {
            signature.is_fallible |= matches!(expr, Expr::Try(_));
            let Some(area) = sharing::area_of(data, expr) else { return };
            let changes = expr.access().is_some_and(|(_, changes)| changes);
            match data[area].home {
                _ if matches!(expr, Expr::File(_) | Expr::LendFile(_) | Expr::Handle(_)) => {
                    signature.changes_self = true
                }
                Home::Linkage if !data[area].is_shared => *signature.parameters.entry(area).or_default() |= changes,
                Home::ReturnCode => {}
                _ => signature.changes_self |= changes,
            }
        });
    }
    // What never comes back gives the result of its caller, so it has the same type.
    let mut finishing: Vec<_> = unit.flow.landings.iter().map(|(_, function)| *function).collect();
    for function in functions {
        model::walk(&function.body, &mut |stmt| {
            finishing.extend(if let Kind::Finish(callee) = stmt.kind { Some(callee) } else { None })
        });
    }
    finishing.into_iter().for_each(|function| signatures[function].is_fallible = true);
    let mut pending: Vec<_> = (0..functions.len()).collect();
    while let Some(callee) = pending.pop() {
        let needs = signatures[callee].clone();
        for &caller in &callers[callee] {
            let before = signatures[caller].clone();
            signatures[caller].include(&needs);
            pending.extend((signatures[caller] != before).then_some(caller));
        }
    }
    signatures
}
