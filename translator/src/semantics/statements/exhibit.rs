//! EXHIBIT, which displays items with their names, or only those that have changed.

use crate::model::{Block, Expr, Field, Home, Place, Stmt};
use crate::semantics::{Checked, Checker, require};
use cobol_picture::Encoding;
use cobol_syntax::ast::{Expression, Name, Relation};

fn show(operands: Vec<Expr>) -> Stmt {
    Stmt::run(Expr::Macro("display_inline", operands))
}

impl Checker<'_> {
    pub(super) fn exhibit(&mut self, operands: &[Expression], is_changed: bool, is_named: bool) -> Checked<Block> {
        let mut pieces = Vec::new();
        for operand in operands {
            let name = operand.as_reference().filter(|_| is_named).map(|reference| format!("{} = ", reference.name));
            pieces.push(Vec::from_iter(name.iter().map(|name| Expr::text(name)).chain([self.displayed(operand)?])));
        }
        if !is_changed {
            return Ok(vec![Stmt::run(Expr::Macro("display", pieces.join(&Expr::text(" "))))]);
        }
        let (mut block, last) = (Vec::new(), operands.len() - 1);
        for (at, (operand, mut piece)) in operands.iter().zip(pieces).enumerate() {
            piece.extend((at < last).then(|| Expr::text(" ")));
            let Expr::Read(place) = self.operand(operand)?.expr else {
                block.push(show(piece));
                continue;
            };
            require(!place.is_slice(), operand.span, "EXHIBIT CHANGED needs an item of a fixed size")?;
            let item = &self.data[place.item];
            let digits =
                item.format().filter(|format| format.encoding != Encoding::Zoned).map(|format| format.digits.into());
            let blank = Expr::text(&" ".repeat(digits.unwrap_or(item.size) + usize::from(at < last)));
            let (name, size) = (item.spelled().to_owned(), item.size);
            let mut remember = |what: &str, size: usize| {
                let name = Name::new(&format!("{what} {name}"), operand.span);
                Place::whole(self.add_implied(&name, Home::WorkingStorage, Field::text(size), None, false))
            };
            let (previous, seen) = (remember("PREVIOUS", size), remember("HAS EXHIBITED", 1));
            let bytes = place.read().method("as_group", []);
            let is_first = seen.read().compare(Relation::NotEqual, Expr::text("Y"));
            let differs = is_first.or(previous.read().compare(Relation::NotEqual, bytes.clone()));
            let then = vec![show(piece), Stmt::store(previous, bytes), Stmt::store(seen, Expr::text("Y"))];
            block.push(Stmt::branch(differs, then, Vec::from_iter((!is_named).then(|| show(vec![blank])))));
        }
        block.push(Stmt::run(Expr::Macro("display", vec![Expr::text("")])));
        Ok(block)
    }
}
