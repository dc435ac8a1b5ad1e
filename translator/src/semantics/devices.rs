//! The kinds of device that an ASSIGN clause names, in a dialect where they limit what a file can do.

use super::Checker;
use crate::model::{Expr, FileId};
use cobol_syntax::ast::{AssignTarget, Medium, Organization, Select, SelectClause};

impl Checker<'_> {
    /// Applies the device of a SELECT entry, and gives the options that follow from it.
    pub(super) fn apply_device(&mut self, file: FileId, select: &Select) -> Vec<(&'static str, Vec<Expr>)> {
        if !self.dialect.verbs.has_device_types {
            return Vec::new();
        }
        let targets = select.clauses.iter().find_map(|clause| match clause {
            SelectClause::Assign { targets, .. } => Some(targets.as_slice()),
            _ => None,
        });
        let described = &mut self.data[file];
        let is_keyed = matches!(described.organization, Organization::Relative | Organization::Indexed);
        let medium = match targets.unwrap_or_default() {
            [AssignTarget::Medium(medium), ..] => *medium,
            [AssignTarget::Name(device), rest @ ..] if device.name.text == "PRINT" => {
                described.is_printed = !is_keyed;
                described.organization = if is_keyed { described.organization } else { Organization::LineSequential };
                if rest.is_empty() {
                    described.path = described.name.clone().into_bytes();
                }
                Medium::Output
            }
            _ => Medium::Random,
        };
        described.path = described.path.trim_ascii().to_vec();
        let modes: Option<&[&'static str]> = match medium {
            Medium::Random => None,
            _ if is_keyed => Some(&[]),
            Medium::InputOutput => None,
            Medium::Input => Some(&["Mode::Input"]),
            Medium::Output => Some(&["Mode::Output", "Mode::Extend"]),
        };
        let modes = modes.map(|modes| Expr::Array(modes.iter().copied().map(Expr::Path).collect()).borrowed());
        [("general_errors", Vec::new())].into_iter().chain(modes.map(|modes| ("opens_only", vec![modes]))).collect()
    }
}
