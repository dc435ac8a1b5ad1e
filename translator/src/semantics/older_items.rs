//! The rules for items, and the registers, that only the compilers of COBOL-68 have.

use super::operands::{Class, Operand};
use super::{Checked, Checker, require, unsupported};
use crate::model::{Block, Expr, Field, Home, ItemId, Place, Stmt};
use cobol_picture::{Encoding, Format, Sign, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{Name, Operator, Relation};

impl Checker<'_> {
    pub(super) fn clock_register(&self, name: &Name) -> Option<Operand> {
        let (function, class) = match name.text.as_str() {
            "CURRENT-DATE" => ("clock::date_with_slashes", Class::Text),
            "TIME-OF-DAY" => ("clock::time_of_day", Class::Integer),
            _ => return None,
        };
        self.dialect.verbs.has_older_verbs.then(|| Operand::new(Expr::call(function, []), class, name.span))
    }

    /// An operand of DISPLAY on a device that shows no point, and no sign apart from a digit.
    pub(super) fn on_card(&self, operand: Operand) -> Operand {
        let is_plain = |format: Format| !format.is_signed() && format.scale == 0 && format.is_decimal();
        let expr = match &operand.expr {
            _ if !self.dialect.verbs.console_is_cards => return operand,
            Expr::Call("clock::time_of_day", _) => Expr::call("clock::time_with_colons", []),
            Expr::Read(place) if place.part.is_empty() && !self.data[place.item].format().is_none_or(is_plain) => {
                Expr::call("punched", [operand.expr])
            }
            _ => return operand,
        };
        Operand::new(expr, Class::Text, operand.span)
    }

    /// An operand that is compared with text.
    pub(super) fn as_stored(&self, operand: Expr) -> Expr {
        let format = operand
            .access()
            .filter(|(place, _)| place.part.is_empty())
            .and_then(|(place, _)| self.data[place.item].format());
        let is_raw =
            self.dialect.items.compares_stored_bytes && format.is_some_and(|format| format.encoding != Encoding::Zoned);
        if is_raw { operand.method("as_group", []) } else { operand }
    }

    /// An index data item that holds a displacement: two bytes, with a sign.
    pub(super) fn displacement_field(&self, span: Span, is_synchronized: bool) -> Checked<Field> {
        let picture = self.picture(b"S9(4)", span)?;
        let format = Format::new(&picture.1, Usage::CompX, Sign::None).ok();
        Ok(Field { picture: Some(picture), format, is_synchronized, ..Field::of_usage(Usage::CompX, true) })
    }

    pub(super) fn holds_displacement(&self, item: ItemId) -> bool {
        self.dialect.items.saves_displacements
            && self.data[item].field.as_ref().is_some_and(|field| field.usage == Usage::CompX)
    }

    /// `value` in the terms of `other`, where one is an index and the other an index data item.
    pub(super) fn in_terms_of(&self, value: Operand, other: ItemId) -> Operand {
        let element = |index: ItemId| self.indexed_table(index).map(|table| Expr::count(self.data[table].size));
        let expr = match value.expr.access().map(|(place, _)| place.item) {
            Some(own)
                if self.holds_displacement(other)
                    && let Some(size) = element(own) =>
            {
                let before = value.expr.binary(Operator::Subtract, Expr::Integer(1));
                if size == Expr::Integer(1) { before } else { before.binary(Operator::Multiply, size) }
            }
            Some(own)
                if self.holds_displacement(own)
                    && let Some(size) = element(other) =>
            {
                Expr::call("occurrence_at", [value.expr, size])
            }
            _ => value.expr,
        };
        Operand { expr, ..value }
    }

    /// An index that is compared with an index data item counts as its displacement.
    pub(super) fn against(&self, value: Operand, other: &Operand) -> Operand {
        match other.expr.access().filter(|(place, _)| self.holds_displacement(place.item)) {
            Some((place, _)) => self.in_terms_of(value, place.item),
            None => value,
        }
    }

    /// A VALUE as the item holds it.
    pub(super) fn justified(&self, item: ItemId, value: Expr) -> Expr {
        let (size, field) = (self.data[item].size, self.data[item].field.as_ref());
        match value {
            Expr::Text(text)
                if self.dialect.items.justifies_values && field.is_some_and(|field| field.is_justified) =>
            {
                Expr::Text(
                    [&vec![b' '; size.saturating_sub(text.len())], &text[text.len().saturating_sub(size)..]].concat(),
                )
            }
            value => value,
        }
    }

    /// Gives their VALUEs, when the program first runs, to the items that have no storage of their own.
    pub(super) fn stray_values(&mut self) -> Checked<Block> {
        let mut block = Vec::new();
        for id in (0..self.data.items.len()).map(ItemId).filter(|_| self.dialect.items.takes_stray_clauses) {
            let (item, area) = (&self.data[id], &self.data[self.data[id].area]);
            let is_stray = item.overlay.is_some() || (item.parent.is_none() && matches!(area.home, Home::File(_)));
            let has_value = self.data.subtree(id).into_iter().any(|inner| self.data[inner].value.is_some());
            if !is_stray || !has_value || area.home == Home::Linkage || area.depth < self.data.depth {
                continue;
            } else if !self.data.tables(id).is_empty() {
                return unsupported(item.span, "a VALUE under a REDEFINES that is, or is in, a table");
            }
            require(
                !self.has_entry_statement(),
                item.span,
                "this VALUE cannot be applied in a program that has ENTRY",
            )?;
            block.push(match item.value.clone() {
                Some(value) if item.field.as_ref().is_some_and(|field| field.format.is_none()) => {
                    Stmt::store(Place { part: vec![Expr::Integer(1)], ..Place::whole(id) }, value)
                }
                Some(value) => Stmt::store(Place::whole(id), value),
                None => Stmt::run(Expr::Receiver(Place::whole(id)).method("restore_values", [Expr::Bool(true)])),
            });
        }
        if block.is_empty() {
            return Ok(block);
        }
        let name = Name::new("VALUES-APPLIED", self.tree.name.span);
        let flag = Place::whole(self.add_implied(&name, Home::WorkingStorage, Field::text(1), None, false));
        block.push(Stmt::store(flag.clone(), Expr::text("Y")));
        Ok(vec![Stmt::branch(flag.read().compare(Relation::NotEqual, Expr::text("Y")), block, Vec::new())])
    }

    fn has_entry_statement(&self) -> bool {
        let is_entry =
            |kind: &_| matches!(kind, cobol_syntax::source::Kind::Word(word) if word.eq_ignore_ascii_case("ENTRY"));
        self.text.lexemes.iter().any(|lexeme| is_entry(&lexeme.kind))
    }
}
