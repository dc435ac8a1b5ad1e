//! The clauses that describe an elementary item.

use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{Expr, Field};
use cobol_picture::{Category, Format, Picture, Sign, Usage};
use cobol_syntax::ast::{DataClause, DataEntry, Name};
use cobol_syntax::{Diagnostic, Span};

/// The clauses that a group hands down to the items in it.
#[derive(Clone, Copy, Default)]
pub struct Inherited {
    usage: Option<(Usage, bool)>,
    sign: Option<Sign>,
    is_synchronized: bool,
    is_national: bool,
}

impl Inherited {
    pub fn with(mut self, entry: &DataEntry) -> Self {
        for clause in &entry.clauses {
            match *clause {
                DataClause::Synchronized { .. } => self.is_synchronized = true,
                DataClause::Usage(usage, signed) => (self.usage, self.is_national) = (Some((usage, signed)), false),
                DataClause::National => (self.usage, self.is_national) = (Some((Usage::Display, true)), true),
                DataClause::Sign { leading: true, separate: true } => self.sign = Some(Sign::LeadingSeparate),
                DataClause::Sign { leading: true, separate: false } => self.sign = Some(Sign::Leading),
                DataClause::Sign { leading: false, separate: true } => self.sign = Some(Sign::TrailingSeparate),
                DataClause::Sign { leading: false, separate: false } => self.sign = Some(Sign::Trailing),
                _ => {}
            }
        }
        self
    }
}

pub fn check_group(entry: &DataEntry) -> Checked {
    let is_elementary = |clause: &DataClause| matches!(clause, DataClause::Picture(..) | DataClause::BlankWhenZero);
    require(!entry.clauses.iter().any(is_elementary), entry.span, "a group may not have PICTURE or BLANK WHEN ZERO")
}

impl Checker<'_> {
    pub(super) fn field(&mut self, entry: &DataEntry, inherited: Inherited) -> Checked<Field> {
        let (usage, signed) = inherited.usage.unwrap_or((Usage::Display, true));
        let (rules, is_index) = (&self.dialect.items, usage == Usage::Index);
        require(usage != Usage::Date || rules.date_format.is_some(), entry.span, "this dialect has no USAGE DATE")?;
        let usage = rules.usages.iter().find(|(written, _)| *written == usage).map_or(usage, |(_, stored)| *stored);
        if rules.saves_displacements && is_index {
            let is_aligned = entry.clauses.iter().any(|clause| matches!(clause, DataClause::Synchronized { .. }));
            return self.displacement_field(entry.span, is_aligned);
        }
        require(usage != Usage::CompX || !rules.saves_displacements, entry.span, "this dialect has no COMP-X")?;
        let mut field = Field::of_usage(usage, signed);
        field.is_synchronized = (is_index && rules.synchronizes_to_words)
            || (inherited.is_synchronized && self.dialect.mainframe.has_its_numbers);
        for clause in &entry.clauses {
            match clause {
                DataClause::Picture(..) if field.picture.is_some() && !rules.takes_stray_clauses => {
                    return fail(entry.span, "this item has two pictures");
                }
                DataClause::Picture(text, span) if text.eq_ignore_ascii_case(b"P") => {
                    self.diagnostics
                        .push(Diagnostic::warning(*span, "this picture has no digit position, and is taken as `9P`"));
                    field.picture = Some(self.picture(b"9P", *span)?);
                }
                DataClause::Picture(text, span)
                    if text.iter().all(|byte| b"Nn()0123456789".contains(byte))
                        && matches!(text[..], [b'N' | b'n', ..]) =>
                {
                    self.settings.national.push(entry.span);
                    field.picture = Some(self.national_picture(text, *span)?);
                }
                DataClause::Picture(text, span) => field.picture = Some(self.picture(text, *span)?),
                DataClause::Justified => field.is_justified = true,
                DataClause::BlankWhenZero => field.is_blank_when_zero = true,
                DataClause::Synchronized { .. } => field.is_synchronized = true,
                DataClause::Report(_) => return fail(entry.span, "this clause belongs in the Report Section"),
                _ => {}
            }
        }
        if field.picture.is_none() && field.format.is_none() && entry.level > 1 {
            field.picture = self.implied_size(entry).and_then(|size| Field::text(size).picture);
        }
        if inherited.is_national && self.dialect.mainframe.has_utf16 && !field.is_national() {
            return Err(Diagnostic::unsupported(entry.span, "USAGE NATIONAL with a picture other than `N`"));
        }
        let Some((_, picture)) = &field.picture else {
            let is_plain = !field.is_justified && !field.is_blank_when_zero;
            require(field.format.is_some() && is_plain, entry.span, "an elementary item needs a PICTURE")?;
            return Ok(field);
        };
        let is_text = matches!(picture.category, Category::Alphabetic | Category::Alphanumeric);
        let is_zoned = picture.category == Category::Numeric && usage == Usage::Display;
        let has_own_sign = entry.clauses.iter().any(|clause| matches!(clause, DataClause::Sign { .. }));
        require(
            !has_own_sign || (is_zoned && picture.signed),
            entry.span,
            "SIGN needs `S` in the picture, and USAGE DISPLAY",
        )?;
        require(!field.is_justified || is_text, entry.span, "JUSTIFIED needs a picture of `X` or `A`")?;
        let can_blank =
            usage == Usage::Display && (is_zoned && !picture.signed || picture.category == Category::NumericEdited);
        require(
            !field.is_blank_when_zero || can_blank,
            entry.span,
            "BLANK WHEN ZERO needs an unsigned or edited number",
        )?;
        if is_zoned && picture.signed {
            field.sign = inherited.sign.filter(|&sign| sign != Sign::Trailing).unwrap_or(Sign::None);
            if self.dialect.overpunches_signs {
                field.sign = field.sign.overpunched();
            }
            if rules.separates_signs {
                let is_leading = matches!(field.sign, Sign::Leading | Sign::LeadingSeparate);
                field.sign = if is_leading { Sign::LeadingSeparate } else { Sign::TrailingSeparate };
            }
        }
        if usage != Usage::Display || (is_zoned && !field.is_blank_when_zero) {
            field.format = Some(Format::new(picture, usage, field.sign).or_else(|rule| fail(entry.span, rule))?);
        }
        field.format = field.format.map(|format| if rules.traps_on_digits { format.trapping() } else { format });
        if is_zoned && self.dialect.is_lenient_with_digits {
            field.format = field.format.map(|format| Format { is_lenient: true, ..format });
        }
        if self.dialect.binary_is_halfwords && picture.category == Category::Numeric && usage != Usage::CompX {
            field.format = field.format.map(Format::at_least_halfword);
        }
        Ok(field)
    }

    /// The length of the text in the VALUE of an item that has no picture.
    fn implied_size(&mut self, entry: &DataEntry) -> Option<usize> {
        entry.clauses.iter().filter(|_| !self.dialect.is_strict).find_map(|clause| match clause {
            DataClause::Value { values, .. }
                if let Expr::Text(text) = self.constant(&values.first()?.low).ok()?.not_national().ok()?.expr =>
            {
                Some(text.len())
            }
            _ => None,
        })
    }

    /// A picture of `N`, which is two bytes for each.
    fn national_picture(&self, written: &[u8], span: Span) -> Checked<(Vec<u8>, Picture)> {
        let plain: Vec<u8> = written.iter().map(|&byte| if byte.is_ascii_alphabetic() { b'X' } else { byte }).collect();
        let (spelled, picture) =
            self.picture(format!("X({})", 2 * self.picture(&plain, span)?.1.size).as_bytes(), span)?;
        Ok((if self.dialect.mainframe.has_utf16 { written.into() } else { spelled }, picture))
    }

    pub(super) fn picture(&self, written: &[u8], span: Span) -> Checked<(Vec<u8>, Picture)> {
        let mut text = Vec::new();
        for piece in written.split_inclusive(|byte| matches!(byte, b'(' | b')')) {
            let name = piece.strip_suffix(b")").map(|name| Name::new(&String::from_utf8_lossy(name), span));
            match name.and_then(|name| self.find(&name.into())) {
                Some(Symbol::Constant(count, _)) if let Expr::Integer(count) = self.data[count].value => {
                    text.extend(format!("{count})").bytes());
                }
                _ => text.extend(piece),
            }
        }
        let invalid = |reason| Diagnostic::error(span, format!("invalid picture: {reason}"));
        if text.to_ascii_uppercase().windows(3).any(|symbols| matches!(symbols, b"E+9" | b"E-9")) {
            return Err(Diagnostic::unsupported(span, "a floating-point picture"));
        }
        let picture = Picture::parse(&text, self.data.notation).map_err(invalid)?;
        Ok((text, picture))
    }
}
