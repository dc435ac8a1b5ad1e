//! ENTRY, program pointers, and the other statements that came after COBOL-85.

use super::Nested;
use crate::model::{self, Block, Expr, Kind, Label, Stmt};
use crate::semantics::{Checked, Checker, require};
use cobol_syntax::ast::LaterVerb;

impl Checker<'_> {
    pub(super) fn later_verb(&mut self, verb: &LaterVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        match verb {
            LaterVerb::Entry { name, using } => {
                let (current, span) = (self.procedures.current, nested.span);
                let next = self.procedures.entries.get(self.procedures.entry_bindings.len());
                require(
                    next.is_some_and(|next| next.paragraph == current && next.name == *name),
                    span,
                    "ENTRY may not be inside another statement",
                )?;
                let bindings = model::located(self.bindings(using, false), span);
                self.procedures.entry_bindings.push(bindings);
                require(self.data.depth == 0, span, "a contained program may not have ENTRY")?;
                let before = current.checked_sub(1).map_or(&[][..], |before| &self.procedures.paragraphs[before].body);
                let skips = model::contains(before, |kind| matches!(kind, Kind::Break(Label::Own("paragraph", _))));
                require(!skips, span, "ENTRY after an EXIT PARAGRAPH of the same paragraph is not supported")?;
                Ok(Vec::new())
            }
            LaterVerb::PointAt { pointers, program } => {
                let pointer = Expr::call("Program::pointer", [Expr::Path("find"), self.characters(program)?]);
                pointers.iter().map(|target| Ok(Stmt::store(self.pointer(target)?, pointer.clone()))).collect()
            }
            LaterVerb::ForgetException => Ok(vec![Stmt::run(Expr::call("exceptions::clear", []))]),
            LaterVerb::Sleep(seconds) => Ok(vec![Stmt::run(Expr::call("routines::sleep", [self.number(seconds)?]))]),
            LaterVerb::Generate(generate) => self.generate_markup(generate, nested),
        }
    }
}
