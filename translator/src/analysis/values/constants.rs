//! Items that never change, as constants.

use super::uses::{Use, Uses};
use crate::analysis::Unit;
use crate::model::{Constant, ConstantId, Expr, Item};
use cobol_picture::Category;
use rustc_hash::FxHashMap;

/// The item's value as a literal that can stand for it in all its uses.
fn literal(item: &Item, uses: &[Use]) -> Option<Expr> {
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
    let is_value = uses.iter().all(|found| matches!(found, Use::Value | Use::SentToNumber));
    // The places of a dividend and a divisor decide those of the quotient, so the literal keeps them all.
    (fits && is_value)
        .then(|| Expr::Decimal(if places == 0 { written.clone() } else { format!("{whole}.{fraction:0<places$}") }))
}

pub fn convert(unit: &mut Unit, uses: &Uses) {
    let (data, mut constants) = (&mut unit.program.data, FxHashMap::default());
    for (&item, uses) in uses {
        let Some(value) =
            literal(&data[item], uses).filter(|_| data.tables(item).is_empty() && data[item].conditions.is_empty())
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
