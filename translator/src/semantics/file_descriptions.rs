//! SELECT, FD and SD entries.

use super::symbols::Symbol;
use super::{Checked, Checker, fail, require, unsupported};
use crate::model::{Comments, Expr, Field, File, FileId, Home, ItemId, Place};
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::{
    Access, AssignTarget, FileClause, LinagePart, Name, Organization, Qualified, Select, SelectClause, Setting,
};
use cobol_syntax::source::Kind;

/// The words of an ASSIGN clause that name a kind of device and not a file.
const DEVICES: [&str; 8] = ["DISK", "DISC", "TAPE", "MAGNETIC-TAPE", "CASSETTE", "CARD-READER", "CARD-PUNCH", "FILE"];
const PRINTERS: [&str; 3] = ["PRINTER", "PRINTER-1", "PRINT"];

impl<'a> Checker<'a> {
    fn selects(&self) -> impl Iterator<Item = &'a Select> + use<'a> {
        self.tree
            .settings
            .iter()
            .filter_map(|setting| if let Setting::Select(select) = setting { Some(select) } else { None })
    }

    /// Declares a file so that its records can be, and says whether it is GLOBAL.
    pub(super) fn declare_file(
        &mut self,
        name: &Name,
        is_sort: bool,
        clauses: &[FileClause],
        comments: Comments,
    ) -> (FileId, bool) {
        let id = FileId(self.data.files.len());
        if self.data.files.iter().any(|file| file.name == name.text && file.depth == self.data.depth) {
            self.diagnostics.push(Diagnostic::error(name.span, format!("`{name}` is described twice")));
        }
        let is_global = clauses.iter().any(|clause| matches!(clause, FileClause::Global));
        let is_external = clauses.iter().any(|clause| matches!(clause, FileClause::External));
        let area = self.add_area(Home::File(id));
        self.data[area].external = is_external.then(|| name.text.clone());
        self.data.files.push(File {
            name: name.text.clone(),
            span: name.span,
            comments,
            area,
            same_area_as: None,
            is_sort,
            organization: Organization::Sequential,
            access: Access::Sequential,
            path: self.spelling(name),
            path_item: None,
            options: Vec::new(),
            status: None,
            feedback: None,
            relative_key: None,
            keys: Vec::new(),
            is_variable: false,
            is_printed: false,
            depending: None,
            linage: None,
            is_external,
            depth: self.data.depth,
            modes: Default::default(),
        });
        self.define(&name.text, Symbol::File(id), is_global);
        (id, is_global)
    }

    pub(super) fn describe_files(&mut self, files: &[(FileId, &[FileClause])]) {
        for (at, select) in self.selects().enumerate() {
            let name = &select.name;
            if self.selects().take(at).any(|earlier| earlier.name.text == name.text) {
                self.diagnostics.push(Diagnostic::error(name.span, format!("`{name}` is selected twice")));
            } else if !files.iter().any(|(file, _)| self.data[*file].name == name.text) {
                self.diagnostics.push(Diagnostic::error(name.span, format!("`{name}` has no FD or SD entry")));
            }
        }
        for &(file, clauses) in files {
            let outcome = match self.selects().find(|select| select.name.text == self.data[file].name) {
                Some(select) => self
                    .select(file, select)
                    .and_then(|()| self.describe_records(file, clauses))
                    .and_then(|()| self.designate(file, select, clauses)),
                None => fail(self.data[file].span, format!("`{}` has no SELECT entry", self.data[file].name)),
            };
            self.report(outcome);
        }
        for setting in &self.tree.settings {
            if let Setting::SameRecordArea(names) = setting {
                let outcome = self.share_area(names);
                self.report(outcome);
            }
        }
    }

    fn share_area(&mut self, names: &[Name]) -> Checked {
        let files = names.iter().map(|name| self.file(name)).collect::<Checked<Vec<_>>>()?;
        let first = files.iter().map(|&file| self.data[file].same_area_as.unwrap_or(file)).min();
        for file in files {
            require(!self.data[file].is_external, names[0].span, "an EXTERNAL file may not be in SAME RECORD AREA")?;
            let area = self.data[file].area;
            self.data[area].is_shared = true;
            self.data[file].same_area_as = first.filter(|&first| first != file);
        }
        Ok(())
    }

    fn select(&mut self, file: FileId, select: &Select) -> Checked {
        let (span, mut options) = (select.name.span, Vec::new());
        self.data[file].comments.splice(..0, select.comments.iter().cloned());
        let (mut alternates, mut suppressed) = (Vec::new(), Vec::new());
        for clause in &select.clauses {
            match clause {
                SelectClause::Assign { targets, .. } if self.assign_ddname(file, targets) => {}
                SelectClause::Assign { external, targets } => options.extend(self.assign(file, *external, targets)?),
                SelectClause::Organization(organization) => self.data[file].organization = *organization,
                SelectClause::Access(access) => self.data[file].access = *access,
                SelectClause::RelativeKey(key) => self.data[file].relative_key = Some(self.integer_item(key)?),
                SelectClause::ActualKey(key) => self.actual_key(file, select, key)?,
                SelectClause::RecordKey(key) => self.data[file].keys = vec![self.key_of(file, key)?],
                SelectClause::AlternateKey(key, duplicates) => alternates.push((self.key_of(file, key)?, *duplicates)),
                SelectClause::SplitKey { is_prime, name, parts, duplicates } => {
                    let first =
                        self.declare_split_key(file, name, parts, if *is_prime { 0 } else { alternates.len() + 1 })?;
                    if *is_prime {
                        self.data[file].keys = vec![first];
                    } else {
                        alternates.push((first, *duplicates));
                    }
                }
                SelectClause::Suppress(character) => {
                    require(!alternates.is_empty(), character.span, "SUPPRESS belongs to an ALTERNATE KEY")?;
                    suppressed.push((alternates.len(), self.characters(character)?));
                }
                SelectClause::Statuses(status, codes) => {
                    require(
                        self.dialect.mainframe.has_data_sets,
                        codes.name.span,
                        "only the ibm dialect has a second FILE STATUS item",
                    )?;
                    let (status, feedback) = (self.unsubscripted(status)?, self.unsubscripted(codes)?);
                    let fits = self.data[status.item].size == 2 && self.data[feedback.item].size == 6;
                    require(fits, codes.name.span, "the two FILE STATUS items have 2 and 6 bytes")?;
                    (self.data[file].status, self.data[file].feedback) = (Some(status), Some(feedback));
                }
                SelectClause::Status(name) => {
                    let status = self.unsubscripted(name)?;
                    require(self.data[status.item].size == 2, name.name.span, "a FILE STATUS item has two characters")?;
                    self.data[file].status = Some(status);
                }
                SelectClause::Documentary => {}
            }
        }
        let is_assigned = select.clauses.iter().any(|clause| matches!(clause, SelectClause::Assign { .. }));
        require(is_assigned || self.data[file].is_sort, span, "this SELECT needs an ASSIGN clause")?;
        options.extend(self.apply_device(file, select));
        let described = &self.data[file];
        let (is_indexed, is_relative) =
            (described.organization == Organization::Indexed, described.organization == Organization::Relative);
        require(is_indexed != described.keys.is_empty(), span, "an indexed file, and no other, has a RECORD KEY")?;
        require(is_indexed || alternates.is_empty(), span, "only an indexed file has an ALTERNATE KEY")?;
        require(is_relative || described.relative_key.is_none(), span, "only a relative file has a RELATIVE KEY")?;
        let is_keyed = is_indexed || described.relative_key.is_some();
        require(is_keyed || described.access == Access::Sequential, span, "RANDOM or DYNAMIC access needs a key")?;
        options.extend(select.optional.then_some(("optional", Vec::new())));
        match described.access {
            Access::Sequential => {}
            Access::Random => options.push(("random_access", Vec::new())),
            Access::Dynamic => options.push(("dynamic_access", Vec::new())),
        }
        if let Some(format) = described.relative_key.as_ref().and_then(|key| self.data[key.item].format()) {
            options.extend(
                (format.is_decimal() && format.digits < 10)
                    .then(|| ("key_digits", vec![Expr::Integer(format.digits.into())])),
            );
        }
        options.extend(described.keys.first().map(|&key| ("key", vec![Expr::Selector(key, None)])));
        options.extend(self.later_parts(file, 0));
        for ((key, duplicates), number) in alternates.into_iter().zip(1..) {
            options.push((
                if duplicates { "alternate_key_with_duplicates" } else { "alternate_key" },
                vec![Expr::Selector(key, None)],
            ));
            options.extend(self.later_parts(file, number));
            let characters = suppressed.iter().filter(|(of, _)| *of == number);
            options.extend(characters.map(|(_, character)| ("suppress_when", vec![character.clone()])));
            self.data[file].keys.push(key);
        }
        if !self.data[file].is_sort {
            self.data[file].options = options;
        }
        Ok(())
    }

    pub(super) fn key_of(&mut self, file: FileId, name: &Qualified) -> Checked<ItemId> {
        let is_inside = |checker: &Self, key: ItemId| checker.data[key].area == checker.data[file].area;
        let key = self.item_among(name, is_inside)?;
        require(
            is_inside(self, key) && self.data.tables(key).is_empty(),
            name.name.span,
            "a key must be in its file's record, outside any table",
        )?;
        Ok(key)
    }

    /// Sets where the file is, and gives the option of a file that is a standard stream.
    fn assign(
        &mut self,
        file: FileId,
        is_external: bool,
        targets: &[AssignTarget],
    ) -> Checked<Option<(&'static str, Vec<Expr>)>> {
        for target in targets {
            let name = match target {
                AssignTarget::Display => return Ok(Some(("standard_output", Vec::new()))),
                AssignTarget::Literal(path) => {
                    self.data[file].path.clone_from(path);
                    break;
                }
                AssignTarget::Medium(_) => continue,
                AssignTarget::Name(name) => name,
            };
            let word = name.name.text.as_str();
            match self.find(name) {
                Some(Symbol::Item(_)) if !is_external => self.data[file].path_item = Some(self.unsubscripted(name)?),
                Some(Symbol::Constant(constant, _)) if let Expr::Text(path) = self.data[constant].value.clone() => {
                    self.data[file].path = path
                }
                _ if word == "KEYBOARD" => return Ok(Some(("standard_input", Vec::new()))),
                _ if DEVICES.contains(&word) => continue,
                _ if PRINTERS.contains(&word) => {
                    self.data[file].organization = Organization::LineSequential;
                    self.data[file].path = word.into();
                    continue;
                }
                found => {
                    let spelled = self.spelling(&name.name);
                    let start =
                        spelled.iter().rposition(|&byte| is_external && byte == b'-').map_or(0, |hyphen| hyphen + 1);
                    self.data[file].path = spelled[start..].into();
                    if found.is_none() && !is_external && self.is_receiver(word) {
                        let item = self.add_implied(
                            &name.name,
                            Home::WorkingStorage,
                            Field::text(1023),
                            Some(Expr::Text(spelled)),
                            false,
                        );
                        self.data[file].path_item = Some(Place::whole(item));
                    }
                }
            }
            break;
        }
        Ok(None)
    }

    /// Whether a word appears after the Data Division, which makes an undeclared ASSIGN name a data item.
    fn is_receiver(&self, word: &str) -> bool {
        let is = |kind: &Kind, word: &str| matches!(kind, Kind::Word(text) if text.eq_ignore_ascii_case(word));
        let own = self.text.lexemes.iter().skip_while(|lexeme| lexeme.span != self.tree.name.span);
        own.skip_while(|lexeme| !is(&lexeme.kind, "PROCEDURE")).any(|lexeme| is(&lexeme.kind, word))
    }

    /// The size of a record when its variable table, if it has one, is shortest.
    fn least_size(&self, record: ItemId) -> usize {
        if self.data.is_sliding(record) {
            return self.data.least_size(record);
        }
        let table = self.data.subtree(record).into_iter().rev().find_map(|item| {
            let occurs = self.data[item].occurs.as_ref().filter(|occurs| occurs.depending.is_some())?;
            Some((occurs.most - occurs.least) * self.data[item].size)
        });
        self.data[record].extent().saturating_sub(table.unwrap_or(0))
    }

    fn describe_records(&mut self, file: FileId, clauses: &[FileClause]) -> Checked {
        let (area, span) = (self.data[file].area, self.data[file].span);
        let smallest = self.data[area].records.iter().map(|&record| self.least_size(record)).min();
        let (mut least, mut most, mut is_stated) = (smallest.unwrap_or(0), self.data[area].size, false);
        let mut linage = Vec::new();
        for clause in clauses {
            match clause {
                FileClause::Fixed(size) => {
                    let size = self.size(size)?;
                    self.standard_requires(most <= size, span, "a record is longer than RECORD CONTAINS says")?;
                    most = most.max(size);
                    least = if self.dialect.record_contains_is_fixed { most } else { least };
                }
                FileClause::Varying { least: from, most: to, depending } => {
                    least = from.as_ref().map_or(Ok(least), |from| self.size(from))?;
                    most = to.as_ref().map_or(Ok(most), |to| self.size(to))?.max(most);
                    self.data[file].depending = depending.as_ref().map(|name| self.integer_item(name)).transpose()?;
                    is_stated = true;
                }
                FileClause::Labels(names) => self.check_labels(file, names)?,
                FileClause::Linage(part, count) => linage.push((*part, self.integer(count)?)),
                FileClause::ValueOf(fields) => {
                    for (_, value) in fields.iter().filter(|(name, _)| matches!(name.text.as_str(), "FILE-ID" | "ID")) {
                        match self.operand(value)?.expr {
                            Expr::Read(place) => self.data[file].path_item = Some(place),
                            Expr::Text(path) => self.data[file].path = path,
                            _ => {}
                        }
                    }
                }
                FileClause::CodeSet(name) if self.alphabet(name)?.0.is_some() => {
                    return unsupported(name.span, "a CODE-SET other than the native one");
                }
                FileClause::Reports(_) => {
                    let is_sequential =
                        matches!(self.data[file].organization, Organization::Sequential | Organization::LineSequential);
                    let has_linage = clauses.iter().any(|clause| matches!(clause, FileClause::Linage(..)));
                    require(
                        is_sequential && !self.data[file].is_sort && !has_linage,
                        span,
                        "a report needs a sequential file with no LINAGE",
                    )?;
                    self.data[file].organization = Organization::LineSequential;
                }
                FileClause::CodeSet(_)
                | FileClause::Recording(_)
                | FileClause::External
                | FileClause::Global
                | FileClause::Documentary => {}
            }
        }
        require(smallest.is_some(), span, "this file has no record description")?;
        require(
            least <= most && most <= cobol_picture::MAX_SIZE,
            span,
            "the sizes of this file's records are out of range",
        )?;
        self.data[area].size = most;
        let (organization, varies) = (self.data[file].organization, self.recording_varies(file, clauses)?);
        self.describe_linage(file, linage)?;
        if self.data[file].is_sort && self.dialect.has_lax_sorts {
            if self.data[file].depending.take().is_some() {
                let message = "as in GnuCOBOL, RELEASE takes the whole record area, and RETURN does not set the length";
                self.diagnostics.push(Diagnostic::warning(span, message));
            }
            return Ok(());
        }
        let described = &mut self.data[file];
        described.is_variable = varies.unwrap_or(least < most || described.depending.is_some());
        let is_stream = described.options.iter().any(|(option, _)| *option == "standard_output");
        if (is_stream || described.organization == Organization::LineSequential) && self.dialect.cuts_long_records {
            least = 0;
        }
        if described.is_variable && (is_stated || described.organization != Organization::LineSequential) {
            described
                .options
                .push(("varying", vec![Expr::Range(Box::new(Expr::count(least)), Box::new(Expr::count(most)))]));
        }
        if described.depending.is_some() && self.dialect.cuts_long_records && !described.is_sort {
            described.options.push(("cut_long_records", Vec::new()));
        }
        self.describe_data_set(file, clauses, organization);
        Ok(())
    }

    fn describe_linage(&mut self, file: FileId, mut parts: Vec<(LinagePart, Expr)>) -> Checked {
        parts.sort_by_key(|(part, _)| *part);
        let (span, mut linage) = (self.data[file].span, None);
        for (part, count) in parts {
            linage = Some(match (part, linage) {
                (LinagePart::Body, None) => Expr::call("Linage::new", [count]),
                (LinagePart::Footing, Some(linage)) => Expr::method(linage, "footing", [count]),
                (LinagePart::Top, Some(linage)) => linage.method("top", [count]),
                (LinagePart::Bottom, Some(linage)) => linage.method("bottom", [count]),
                _ => return fail(span, "FOOTING, TOP and BOTTOM belong to one LINAGE clause"),
            });
        }
        if linage.is_some() {
            let is_sequential =
                matches!(self.data[file].organization, Organization::Sequential | Organization::LineSequential);
            require(is_sequential && !self.data[file].is_sort, span, "only a sequential file can have LINAGE")?;
            self.data[file].organization = Organization::LineSequential;
        }
        self.data[file].linage = linage;
        Ok(())
    }
}
