//! The names that programs are called by, and the arguments that a dialect passes its own way.

use super::operands::Operand;
use super::{Checked, Checker, fail, unsupported};
use crate::dialect::Naming;
use crate::model::{Alias, Expr, Place};
use cobol_syntax::Span;

/// A name without the drive and the folders before it, in upper case.
fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\', ':']).next().unwrap_or_default().trim().to_ascii_uppercase()
}

fn squeezed(name: &str, length: usize) -> String {
    name.trim().to_ascii_uppercase().chars().filter(|&letter| letter != '-').take(length).collect()
}

impl Checker<'_> {
    /// The program's own name, the name that CALL uses, and what else finds it.
    pub(super) fn program_names(&self, is_first: bool) -> (String, String, Option<Alias>) {
        let (name, external) = (self.tree.name.text.clone(), self.tree.external_name.clone());
        let stem = self.text.files.first().and_then(|file| file.path.file_stem()).filter(|_| is_first);
        match (self.dialect.calls.naming, stem) {
            (Naming::ProgramId, _) => (name, external, None),
            (Naming::Folded, _) => {
                let folded = Some(cobol_picture::folded_name(&external)).filter(|folded| *folded != external);
                (name, external, folded.map(Alias::Whole))
            }
            (Naming::Prefix(length), _) => {
                let prefix = external.get(..length).map(|prefix| Alias::Prefix(prefix.to_owned()));
                (name, external, prefix)
            }
            (Naming::SourceFile, Some(stem)) => {
                let stem = stem.to_string_lossy().to_ascii_uppercase();
                let alias = (name != stem && !name.is_empty()).then_some(Alias::Whole(name));
                (stem.clone(), stem, alias)
            }
            (Naming::Squeezed(length), _) => (name, squeezed(&external, length), None),
            (Naming::SourceFile, None) => (name.clone(), name, None),
        }
    }

    /// The operand of a CALL or CANCEL as the name to look for.
    pub(super) fn called_name(&self, name: Expr, span: Span) -> Checked<Expr> {
        match name {
            Expr::Text(name) if let Naming::Squeezed(length) = self.dialect.calls.naming => {
                Ok(Expr::text(&squeezed(&String::from_utf8_lossy(&name), length)))
            }
            _ if matches!(self.dialect.calls.naming, Naming::Squeezed(_)) => {
                fail(span, "in this dialect a program is named only by a literal")
            }
            _ if self.dialect.calls.naming != Naming::SourceFile => Ok(name),
            Expr::Text(path) => match file_name(&String::from_utf8_lossy(&path)) {
                name if name.ends_with(".COM") => unsupported(span, "a `.COM` program, which is machine code,"),
                name => Ok(Expr::text(name.strip_suffix(".RUN").unwrap_or(&name))),
            },
            path => Ok(Expr::call("system::program_in", [path])),
        }
    }

    /// An argument of a CALL. A numeric literal may go as the bytes of a DISPLAY item.
    pub(super) fn passed(&self, argument: Operand) -> Expr {
        if argument.is_length && self.dialect.mainframe.has_its_numbers {
            return Expr::call("fullword", [argument.expr]);
        }
        match argument.written.as_deref().filter(|_| self.dialect.calls.passes_digits) {
            Some(written) => {
                let sign = written.bytes().take(1).filter(|sign| b"+-".contains(sign));
                Expr::Text(written.bytes().filter(u8::is_ascii_digit).chain(sign).collect())
            }
            None => argument.expr,
        }
    }

    /// The items that the arguments are copied to, in a dialect that copies them.
    pub(super) fn copied_parameters(&mut self) -> Vec<Place> {
        let using = self.tree.procedure.using.iter().filter(|_| self.dialect.calls.copies_arguments);
        let mut places = Vec::new();
        for name in using.filter_map(|argument| argument.item.as_ref()) {
            let place = self.variable(name).and_then(|place| match place.subscripts.len() + place.part.len() {
                0 => Ok(Place::whole(place.item)),
                _ => fail(name.span, "a parameter has no subscript and no reference modification"),
            });
            places.extend(self.report(place));
        }
        places
    }
}
