//! Items that never change, as constants.

use super::uses::{Use, Uses};
use super::validity::{self, Validity};
use crate::analysis::Unit;
use crate::model::{Constant, ConstantId, Data, Expr, ItemId};
use cobol_picture::Category;
use rustc_hash::FxHashMap;

/// The item's value as a literal that can stand for it in all its uses.
fn literal(data: &Data, item: ItemId, uses: &[Use]) -> Option<Expr> {
    let item = &data[item];
    let field = item.field.as_ref()?;
    let written = match (field.category(), item.value.as_ref()?) {
        (Category::Alphanumeric, Expr::Text(text)) if text.len() <= item.size => {
            let fits = |found: &Use| {
                matches!(found, Use::SentToText | Use::ComparedWith)
                    || (matches!(found, Use::Shown | Use::Spelled) && text.len() == item.size)
            };
            return uses.iter().all(fits).then(|| Expr::Text(text.clone()));
        }
        (Category::Numeric, Expr::Integer(value)) => value.to_string(),
        (Category::Numeric, Expr::Decimal(digits)) => digits.clone(),
        _ => return None,
    };
    let format =
        field.format.filter(|format| format.is_decimal() && (format.is_signed() || !written.starts_with('-')))?;
    let (whole, fraction) = written.split_once('.').unwrap_or((&written, ""));
    let places = usize::try_from(format.scale).ok()?;
    let fits = fraction.len() <= places && whole.trim_start_matches(['-', '0']).len() + places <= format.digits.into();
    // A literal that is zero has no sign, and one that is cut to zero does not lose its sign as a field may.
    let is_cut = |to: ItemId| data[to].format().is_none_or(|to| validity::may_cut_to_zero(format, to));
    let is_told_by_sign = written.starts_with('-')
        && (written.trim_matches(['-', '0', '.']).is_empty() || validity::receivers(uses).any(is_cut));
    // The places of a dividend and a divisor decide those of the quotient, so the literal keeps them all.
    (fits && uses.iter().all(Use::is_of_value) && !is_told_by_sign)
        .then(|| Expr::Decimal(if places == 0 { written.clone() } else { format!("{whole}.{fraction:0<places$}") }))
}

pub fn convert(unit: &mut Unit, uses: &Uses, validity: &Validity) {
    let (data, mut constants) = (&mut unit.program.data, FxHashMap::default());
    for (&item, uses) in uses {
        let is_alone = data.tables(item).is_empty() && data[item].conditions.is_empty();
        let Some(value) =
            literal(data, item, uses).filter(|_| is_alone && !validity.is_told_by_comparison(data, item, uses))
        else {
            continue;
        };
        let mut plain = super::detach(data, item);
        plain.comments.extend(plain.cobol_names[1..].iter().map(|group| format!(" Part of `{group}`.")));
        constants.insert(item, ConstantId(data.constants.len()));
        data.constants.push(Constant {
            name: plain.name,
            comments: plain.comments,
            value,
            type_name: None,
            depth: data.depth,
        });
    }
    super::rewrite(unit, &mut |expr| {
        if let Expr::Read(place) = expr
            && let Some(&constant) = constants.get(&place.item)
        {
            *expr = Expr::Constant(constant);
        }
    });
}
