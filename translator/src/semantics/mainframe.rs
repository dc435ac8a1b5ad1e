//! What a mainframe dialect makes of items, registers and characters.

use super::operands::{Class, Operand};
use super::{Checker, symbols};
use crate::dialect::Truncation;
use crate::model::{Expr, Field, Home};
use cobol_picture::{Format, Sign, Usage, ebcdic};
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::Name;
use cobol_syntax::source::{Kind, Text};

/// The names that the preprocessor of each embedded language declares start so.
const SUPPLIED_NAMES: [(&str, &[&str]); 3] = [("SQL", &["`SQL"]), ("CICS", &["`EIB", "`DFH"]), ("DLI", &["`DIB"])];

/// Whether a fault is only that a name is missing which an EXEC block would have brought.
pub fn is_about_supplied_name(diagnostic: &Diagnostic, text: &Text) -> bool {
    let is_used = |wanted: &str| {
        text.lexemes.iter().any(|lexeme| matches!(&lexeme.kind, Kind::Exec { language, .. } if language == wanted))
    };
    diagnostic.message.ends_with(symbols::UNDEFINED)
        && SUPPLIED_NAMES.iter().any(|(language, starts)| {
            starts.iter().any(|start| diagnostic.message.starts_with(start)) && is_used(language)
        })
}

pub const SORT_REGISTERS: [&str; 6] =
    ["SORT-RETURN", "SORT-CORE-SIZE", "SORT-FILE-SIZE", "SORT-MODE-SIZE", "SORT-CONTROL", "SORT-MESSAGE"];

impl Checker<'_> {
    /// A field as the dialect's machine stores it.
    pub(super) fn on_machine(&self, mut field: Field) -> Field {
        let rules = self.dialect.mainframe;
        if let (Usage::Binary, Some((_, picture))) = (field.usage, &field.picture)
            && rules.truncation != Truncation::Picture
        {
            field.shows_only_picture = rules.has_its_numbers && rules.truncation == Truncation::StorageUnseen;
            // Only on a mainframe is COMP-5 big-endian.
            field.usage = if rules.has_its_numbers { Usage::Comp5 } else { Usage::FullBinary };
            field.format = Format::new(picture, field.usage, Sign::None).ok();
        }
        if rules.has_its_numbers {
            field.format = field.format.map(Format::on_mainframe);
        }
        field
    }

    /// Declares a special register that the mainframe has its own form of, and says whether it did.
    pub(super) fn declare_mainframe_register(&mut self, name: &Name) -> bool {
        let (picture, value) = match name.text.as_str() {
            _ if !self.dialect.mainframe.has_old_registers => return false,
            "RETURN-CODE" | "SORT-RETURN" => ("S9(4)", None),
            "SORT-CORE-SIZE" | "SORT-FILE-SIZE" => ("S9(8)", None),
            "SORT-MODE-SIZE" => ("S9(5)", None),
            "SORT-CONTROL" => ("X(8)", Some("IGZSRTCD")),
            "SORT-MESSAGE" => ("X(8)", Some("SYSOUT")),
            _ => return false,
        };
        let picture = self.picture(picture.as_bytes(), name.span).ok();
        let format = picture.as_ref().and_then(|(_, picture)| Format::new(picture, Usage::Binary, Sign::None).ok());
        let usage = if format.is_some() { Usage::Binary } else { Usage::Display };
        let home = if name.text == "RETURN-CODE" { Home::ReturnCode } else { Home::WorkingStorage };
        self.add_implied(
            name,
            home,
            Field { picture, format, ..Field::of_usage(usage, true) },
            value.map(Expr::text),
            home != Home::ReturnCode,
        );
        true
    }

    pub(super) fn mainframe_clock(&self, name: &Name) -> Option<Operand> {
        let (value, class) = match name.text.as_str() {
            _ if !self.dialect.mainframe.has_old_registers => return None,
            "CURRENT-DATE" => (Expr::call("clock::date_with_slashes", []), Class::Text),
            "TIME-OF-DAY" => (Expr::call("clock::time_of_day", []), Class::Integer),
            "WHEN-COMPILED" => {
                (Expr::call("compilation_stamp", [Expr::Macro("when_compiled", Vec::new())]), Class::Text)
            }
            _ => return None,
        };
        Some(Operand::new(value, class, name.span))
    }

    /// The character at a position, from 0, of the native order. In EBCDIC too, literals are in Latin-1 at this stage.
    pub(super) fn character_at(&self, position: u8) -> u8 {
        if self.data.is_ebcdic { ebcdic::TO_LATIN[usize::from(position)] } else { position }
    }

    pub(super) fn position_of(&self, character: u8) -> u8 {
        if self.data.is_ebcdic { ebcdic::FROM_LATIN[usize::from(character)] } else { character }
    }
}
