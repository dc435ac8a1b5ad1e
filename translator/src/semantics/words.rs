//! Items that live in two-byte words: SYNCHRONIZED for every usage, and binary numbers of one word.

use super::operands::Operand;
use super::{Checked, Checker, unsupported};
use crate::model::{Expr, Field, Home, ItemId, Overlay, Place};
use cobol_picture::{Category, Usage};
use cobol_syntax::ast::{DataClause, DataEntry, Operator};

const WORD: usize = 2;
/// How many digits a word can have.
const WORD_DIGITS: u8 = 5;

impl Checker<'_> {
    /// The boundary that an item must start on.
    pub(super) fn word_alignment(&self, item: ItemId) -> usize {
        let is_synchronized =
            |item: &ItemId| self.data[*item].field.as_ref().is_some_and(|field| field.is_synchronized);
        let is_holder = self.data[item].name.is_none() && self.data[item].children.first().is_some_and(is_synchronized);
        if is_synchronized(&item) || is_holder { WORD } else { 1 }
    }

    /// Gives each synchronized item of odd size the byte that completes its last word, or with RIGHT its first.
    pub(super) fn fill_words(&mut self, entries: &[(ItemId, &DataEntry)]) -> Checked {
        for &(item, entry) in entries.iter().filter(|_| self.dialect.items.synchronizes_to_words) {
            if self.data[item].field.is_none() || self.data[item].size.is_multiple_of(self.word_alignment(item)) {
                continue;
            }
            let is_right =
                entry.clauses.iter().any(|clause| matches!(clause, DataClause::Synchronized { right: true }));
            let Some(parent) = self.data[item].parent else {
                let area = &self.data[self.data[item].area];
                if matches!(area.home, Home::File(_)) || (is_right && area.records.len() > 1) {
                    return unsupported(
                        entry.span,
                        "SYNCHRONIZED on an elementary record of odd size that others can see",
                    );
                }
                continue;
            };
            let is_view =
                |other: &ItemId| matches!(self.data[*other].overlay, Some(Overlay::Redefines(of)) if of == item);
            let stands_alone = self.data[item].occurs.is_none()
                && self.data[item].overlay.is_none()
                && !self.data[parent].children.iter().any(is_view);
            let group = if stands_alone { parent } else { self.hold_in_group(item, parent) };
            let position = self.data[group].children.iter().position(|&child| child == item).unwrap_or(0);
            self.slack(group, position + usize::from(!is_right), 1);
            // Only the first of the two starts a word.
            for (at, is_first) in [(position, true), (position + 1, false)] {
                let child = self.data[group].children[at];
                self.data[child].field.iter_mut().for_each(|field| field.is_synchronized = is_first);
            }
        }
        Ok(())
    }

    /// Puts an item in an unnamed group, which repeats, redefines and is redefined in its stead.
    fn hold_in_group(&mut self, item: ItemId, parent: ItemId) -> ItemId {
        let group = self.add_item(None, self.data[item].span, self.data[item].area, Some(parent), None);
        (self.data[group].occurs, self.data[group].overlay) =
            (self.data[item].occurs.take(), self.data[item].overlay.take());
        (self.data[group].children, self.data[item].parent) = (vec![item], Some(group));
        for position in 0..self.data[parent].children.len() {
            let child = self.data[parent].children[position];
            if child == item {
                self.data[parent].children[position] = group;
            } else if matches!(self.data[child].overlay, Some(Overlay::Redefines(of)) if of == item) {
                self.data[child].overlay = Some(Overlay::Redefines(group));
            }
        }
        group
    }

    /// The unnamed group that [`Self::fill_words`] has put an item in, or else the item.
    pub(super) fn with_its_word(&self, item: ItemId) -> ItemId {
        self.data[item].parent.filter(|&parent| parent > item).unwrap_or(item)
    }

    fn word_field(&self, place: &Place) -> Option<&Field> {
        self.data[place.item].field.as_ref().filter(|field| field.usage == Usage::Word && place.part.is_empty())
    }

    /// A sender as a MOVE takes it: a word that goes to another usage keeps only the digits of its picture.
    pub(super) fn cut_to_picture(&self, from: Operand, to: &Place) -> Operand {
        let Expr::Read(place) = &from.expr else { return from };
        let digits = self.word_field(place).and_then(|field| field.format).map_or(WORD_DIGITS, |format| format.digits);
        let picture = self.data[to.item].field.as_ref().and_then(|field| field.picture.as_ref());
        let has_room = picture.is_some_and(|(_, picture)| {
            matches!(picture.category, Category::Numeric | Category::NumericEdited)
                && picture.digits as i32 - picture.scale > digits.into()
        });
        if digits >= WORD_DIGITS || !has_room || !to.part.is_empty() || self.word_field(to).is_some() {
            return from;
        }
        Operand { expr: Expr::Function("rem", vec![from.expr, Expr::Integer(10_i64.pow(digits.into()))]), ..from }
    }

    /// A result that goes to a word unrounded. Its quotients of words are whole numbers.
    pub(super) fn in_words(&self, mut value: Expr, to: &Place) -> Expr {
        if self.word_field(to).is_some() {
            value.each_operand_mut(&mut |operand| _ = self.cut_quotients(operand));
        }
        value
    }

    /// Says whether all the operands are words.
    fn cut_quotients(&self, expr: &mut Expr) -> bool {
        match expr {
            Expr::Read(place) => self.word_field(place).is_some(),
            Expr::Negate(inner) => self.cut_quotients(inner),
            Expr::Binary(left, operator, right) => {
                let is_binary = self.cut_quotients(left) & self.cut_quotients(right);
                if is_binary && *operator == Operator::Divide {
                    *expr = expr.clone().method("truncated", [Expr::Integer(0)]);
                }
                is_binary
            }
            _ => false,
        }
    }
}
