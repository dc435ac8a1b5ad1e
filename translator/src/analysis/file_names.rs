//! Files whose ASSIGN item may have no storage: it is BASED, or a parameter that a caller can omit.
//!
//! Such a file then has no name, and its OPEN gives status 31. Only an item behind a handle can lack storage, so this
//! comes after `sharing`.

use super::Unit;
use crate::model::{self, Expr, Home, Kind, Place, Stmt};
use cobol_syntax::ast::Relation;

pub fn guard(unit: &mut Unit) {
    let data = &unit.program.data;
    let mut guarded = |kind: &Kind| {
        let Kind::Do(naming @ Expr::Method(receiver, "named", _)) = kind else { return None };
        let Expr::File(file) = **receiver else { return None };
        let area = &data[data[data[file].path_item.as_ref()?.item].area];
        (area.home == Home::Linkage && area.is_shared).then(|| {
            let address = Expr::Address(Place::whole(area.records[0]));
            vec![Stmt::branch(
                address.compare(Relation::Equal, Expr::Path("Address::NULL")),
                vec![Stmt::run(Expr::File(file).method("named", [Expr::Path("SPACES")]))],
                vec![Stmt::run(naming.clone())],
            )]
        })
    };
    for function in &mut unit.flow.functions {
        model::substitute(&mut function.body, &mut guarded);
    }
}
