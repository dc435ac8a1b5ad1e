//! From data entries to trees of items.

use super::fields::{self, Inherited};
use super::symbols::Symbol;
use super::{Checked, Checker, fail, mainframe, require};
use crate::model::{Area, AreaId, Expr, Field, FileId, Home, Item, ItemId, Occurs, Overlay};
use cobol_picture::{Format, Sign, Usage};
use cobol_syntax::ast::{DataClause, DataEntry, Entry, Name, Qualified, SectionKind};
use cobol_syntax::{Diagnostic, Span, source};

/// An entry that later ones may still be subordinate to.
struct Open {
    level: u64,
    item: ItemId,
    inherited: Inherited,
}

/// The state of one run of entries.
struct Run<'a> {
    home: Home,
    open: Vec<Open>,
    /// The latest level-01 or level-77 item.
    record: Option<ItemId>,
    is_global: bool,
    /// The items of the current record, and the condition-names of each, whose values need its layout.
    entries: Vec<(ItemId, &'a DataEntry)>,
}

fn has(entry: &DataEntry, test: impl Fn(&DataClause) -> bool) -> bool {
    entry.clauses.iter().any(test)
}

impl<'a> Checker<'a> {
    pub(super) fn declare_data(&mut self) {
        let (mut tables, mut files) = (Vec::new(), Vec::new());
        let mut comments = Vec::new();
        for section in &self.tree.sections {
            comments.extend(section.comments.iter().cloned());
            let (home, is_global) = match (&section.header, section.kind) {
                (Some(Entry::File { name, is_sort, clauses }), _) => {
                    let declared = self.declare_file(name, *is_sort, clauses, std::mem::take(&mut comments));
                    let (file, is_global) = declared;
                    files.push((file, clauses.as_slice()));
                    (Home::File(file), is_global)
                }
                (Some(Entry::Report { .. }), _) => {
                    comments.truncate(comments.len() - section.comments.len());
                    continue;
                }
                (Some(Entry::Communication { name, initial, direction, clauses }), _) => {
                    let outcome = self.declare_description(name, *initial, *direction, clauses, &section.entries);
                    self.report(outcome);
                    continue;
                }
                (_, SectionKind::LocalStorage) => (Home::LocalStorage, false),
                (_, SectionKind::Linkage) if self.dialect.calls.copies_arguments => (Home::WorkingStorage, false),
                (_, SectionKind::Linkage) => (Home::Linkage, false),
                (_, SectionKind::WorkingStorage) => (Home::WorkingStorage, false),
                _ => {
                    let stray = section.entries.first().map(|entry| entry.span);
                    self.diagnostics
                        .extend(stray.map(|span| Diagnostic::error(span, "an FD, SD, CD or RD must come before this")));
                    continue;
                }
            };
            let first = self.data.items.len();
            self.declare_entries(&section.entries, home, is_global, &mut tables);
            if let Some(item) = self.data.items.get_mut(first) {
                item.comments.splice(..0, comments.drain(..));
            }
        }
        self.settings.comments.append(&mut comments);
        for (table, entry) in tables {
            let outcome = self.complete_table(table, entry);
            self.report(outcome);
        }
        self.declare_reports(&files);
        self.describe_files(&files);
    }

    /// Declares a run of entries. `tables` gets those whose OCCURS names other items.
    pub(super) fn declare_entries<'e>(
        &mut self,
        entries: &'e [DataEntry],
        home: Home,
        all_global: bool,
        tables: &mut Vec<(ItemId, &'e DataEntry)>,
    ) {
        let mut run = Run { home, open: Vec::new(), record: None, is_global: all_global, entries: Vec::new() };
        for (at, entry) in entries.iter().enumerate() {
            let outcome = match (entry.level, &entry.clauses[..]) {
                (_, [DataClause::Constant(value)]) => self.declare_constant(entry, value),
                (88, _) => match run.entries.last() {
                    Some(&(subject, _)) => self.declare_condition(subject, entry, run.is_global),
                    None => fail(entry.span, "a level-88 entry must follow a data item"),
                },
                (66, _) => self.declare_renames(entry, &mut run),
                (1..=49 | 77, _) => {
                    if matches!(entry.level, 1 | 77) {
                        self.close_record(&mut run, tables);
                        run.is_global = all_global || has(entry, |clause| matches!(clause, DataClause::Global));
                    }
                    let next = entries[at + 1..].iter().find(|next| !matches!(next.level, 78 | 88));
                    let is_group = next.is_some_and(|next| entry.level < next.level && next.level <= 49);
                    self.declare_item(entry, is_group, &mut run)
                }
                _ => fail(entry.span, "a level number is 1 to 49, 66, 77, 78 or 88"),
            };
            self.report(outcome);
        }
        self.close_record(&mut run, tables);
    }

    /// Notes that the current record has no more subordinate items.
    fn end_items(&mut self, run: &mut Run<'_>) -> Checked {
        if std::mem::take(&mut run.open).is_empty() { Ok(()) } else { self.fill_words(&run.entries) }
    }

    fn close_record<'e>(&mut self, run: &mut Run<'e>, tables: &mut Vec<(ItemId, &'e DataEntry)>) {
        if let Some(record) = run.record {
            let outcome = self.end_items(run).and_then(|()| self.lay_out(record));
            self.report(outcome);
        }
        for (item, entry) in run.entries.drain(..) {
            let outcome = self.initial_value(item, entry);
            self.report(outcome);
            let item = self.with_its_word(item);
            tables.extend(self.data[item].occurs.is_some().then_some((item, entry)));
        }
    }

    pub(super) fn add_area(&mut self, home: Home) -> AreaId {
        self.data.areas.push(Area::new(home, self.data.depth));
        AreaId(self.data.areas.len() - 1)
    }

    /// Adds an item that its parent or its area does not list yet.
    pub(super) fn add_item(
        &mut self,
        name: Option<&str>,
        span: Span,
        area: AreaId,
        parent: Option<ItemId>,
        field: Option<Field>,
    ) -> ItemId {
        let field = field.map(|field| self.on_machine(field));
        self.data.items.push(Item::new(name.map(str::to_owned), span, area, parent, field));
        ItemId(self.data.items.len() - 1)
    }

    /// Adds an elementary item that the program has without describing it.
    pub(super) fn add_implied(
        &mut self,
        name: &Name,
        home: Home,
        field: Field,
        value: Option<Expr>,
        is_global: bool,
    ) -> ItemId {
        let area = self.add_area(home);
        let item = self.add_item(Some(&name.text), name.span, area, None, Some(field));
        self.data[item].value = value;
        self.data[area].size = self.data[item].size;
        self.data[area].records.push(item);
        self.define(&name.text, Symbol::Item(item), is_global);
        item
    }

    /// Declares a special register when it is first used.
    pub(super) fn declare_register(&mut self, name: &Name) {
        if self.declare_mainframe_register(name) {
            return;
        }
        let (home, field) = match name.text.as_str() {
            "RETURN-CODE" => (Home::ReturnCode, Field::of_usage(Usage::Index, true)),
            "SORT-RETURN" | "XML-CODE" | "JSON-CODE" => (Home::WorkingStorage, Field::of_usage(Usage::Index, true)),
            "TALLY" => {
                let picture = self.picture(b"9(5)", name.span).ok();
                let format =
                    picture.as_ref().and_then(|(_, picture)| Format::new(picture, Usage::Binary, Sign::None).ok());
                (Home::WorkingStorage, Field { picture, format, ..Field::of_usage(Usage::Binary, false) })
            }
            _ => return,
        };
        self.add_implied(name, home, field, None, name.text == "TALLY");
    }

    /// Declares the registers that contained programs share with this one, if any program of the source uses them.
    pub(super) fn declare_global_registers(&mut self) {
        let is_written = |wanted: &str| {
            let is_wanted =
                |kind: &source::Kind| matches!(kind, source::Kind::Word(word) if word.eq_ignore_ascii_case(wanted));
            self.text.lexemes.iter().any(|lexeme| is_wanted(&lexeme.kind))
        };
        let sorting = mainframe::SORT_REGISTERS.into_iter().filter(|_| self.dialect.mainframe.has_old_registers);
        let tally = (is_written("TALLY") || is_written("EXAMINE")).then_some("TALLY");
        for name in Vec::from_iter(sorting.filter(|name| is_written(name)).chain(tally)) {
            if !self.symbols.has(name) {
                self.declare_register(&Name::new(name, self.tree.name.span));
            }
        }
    }

    fn declare_item<'e>(&mut self, entry: &'e DataEntry, is_group: bool, run: &mut Run<'e>) -> Checked {
        let mut closed = None;
        while let Some(open) = run.open.pop_if(|open| open.level >= entry.level) {
            closed = Some(open.level);
        }
        let is_record = matches!(entry.level, 1 | 77);
        let is_aligned = is_record || closed.is_none_or(|level| level == entry.level);
        let is_corrected = !is_aligned && self.dialect.items.corrects_entries;
        let sibling = run.open.pop_if(|open| is_corrected && open.level > 1);
        let parent = run.open.last().map(|open| open.item);
        let redefined = self.redefined(entry, parent, run.record);
        let area = match (parent, &redefined, run.home) {
            (Some(item), ..) | (_, &Ok(Some(item)), _) => self.data[item].area,
            (.., Home::File(file)) => self.record_area(file, entry),
            _ if has(entry, |clause| matches!(clause, DataClause::Based)) => self.add_area(Home::Linkage),
            (.., home) => self.add_area(home),
        };
        let inherited = run.open.last().map(|open| open.inherited).unwrap_or_default().with(entry);
        let described =
            if is_group { fields::check_group(entry).map(|()| None) } else { self.field(entry, inherited).map(Some) };
        // A faulty item is still declared, as one that fits anywhere, so that its uses bring no more errors.
        let field =
            self.report(described).unwrap_or_else(|| (!is_group).then(|| Field::of_usage(Usage::BinaryLong, true)));
        let name = entry.name.as_ref().map(|name| name.text.as_str());
        let item = self.add_item(name, entry.span, area, parent, field);
        self.data[item].comments.clone_from(&entry.comments);
        if let Some(name) = name {
            self.define(name, Symbol::Item(item), run.is_global);
        }
        match parent {
            Some(parent) => self.data[parent].children.push(item),
            None => {
                self.data[item].overlay = self.data[area].records.first().copied().map(Overlay::Redefines);
                self.data[area].records.push(item);
                run.record = Some(item);
            }
        }
        run.open.push(Open { level: sibling.as_ref().map_or(entry.level, |open| open.level), item, inherited });
        run.entries.push((item, entry));
        if let (Some(redefined), Some(_)) = (redefined?, parent) {
            self.data[item].overlay = Some(Overlay::Redefines(redefined));
        }
        require(is_record || parent.is_some(), entry.span, "a record starts at level 01")?;
        if !is_aligned {
            let fault = "no earlier item of this group has this level number";
            let joins =
                format!("the item becomes part of `{}`", parent.map_or("", |parent| self.data[parent].spelled()));
            let outcome = self.faulty_entry(entry.span, fault, &joins);
            self.report(outcome);
        }
        self.storage_clauses(item, entry, run)
    }

    /// The item that an entry redefines. It must be the one just before, or the one that that redefines.
    fn redefined(&self, entry: &DataEntry, parent: Option<ItemId>, record: Option<ItemId>) -> Checked<Option<ItemId>> {
        let named = entry
            .clauses
            .iter()
            .find_map(|clause| if let DataClause::Redefines(name) = clause { Some(name) } else { None });
        let Some(name) = named else { return Ok(None) };
        let earlier = match (parent, record) {
            (Some(parent), _) => self.data[parent].children.as_slice(),
            (None, Some(record)) => &self.data[self.data[record].area].records,
            (None, None) => &[],
        };
        let sharing = &earlier[earlier.iter().rposition(|&item| self.data[item].overlay.is_none()).unwrap_or(0)..];
        if sharing.iter().any(|&item| self.data[item].name.as_ref() == Some(&name.text)) {
            return Ok(sharing.first().copied());
        }
        fail(name.span, format!("REDEFINES must directly follow `{name}`, at the same level"))
    }

    fn storage_clauses(&mut self, item: ItemId, entry: &DataEntry, run: &Run<'_>) -> Checked {
        let (area, is_record) = (self.data[item].area, self.data[item].parent.is_none());
        for clause in &entry.clauses {
            match clause {
                DataClause::Occurs { least, most, depending } => {
                    let most = self.size(most)?;
                    if least.is_none() && depending.is_some() {
                        self.forgives(entry.span, "this OCCURS DEPENDING ON has no minimum, so it is taken to be 1");
                    }
                    let least = least
                        .as_ref()
                        .map_or(Ok(if depending.is_some() { 1 } else { most }), |least| self.size(least))?;
                    self.data[item].occurs = Some(Occurs {
                        least,
                        most: most.max(1),
                        depending: None,
                        keys: Vec::new(),
                        indexes: Vec::new(),
                    });
                    require(
                        most > 0 && least <= most,
                        entry.span,
                        "a table's maximum must be above zero, and not below its minimum",
                    )?;
                    self.standard_requires(!is_record, entry.span, "a level-01 or level-77 item may not have OCCURS")?;
                }
                DataClause::External(alias) => {
                    require(
                        is_record && run.home == Home::WorkingStorage,
                        entry.span,
                        "only a record of WORKING-STORAGE can be EXTERNAL",
                    )?;
                    let alias = alias.as_ref().map(|alias| String::from_utf8_lossy(alias).into_owned());
                    self.data[area].external = Some(alias.unwrap_or_else(|| self.data[item].spelled().to_owned()));
                }
                DataClause::Global if self.data[area].home == Home::Linkage && is_record => self.export_address(item),
                DataClause::AnyLength => {
                    let is_parameter = is_record && run.home == Home::Linkage && self.data[item].field.is_some();
                    require(
                        is_parameter,
                        entry.span,
                        "only an elementary record of the Linkage Section can have ANY LENGTH",
                    )?;
                    (self.data[area].is_any_length, self.data[area].is_shared) = (true, true);
                }
                DataClause::Global | DataClause::Based => {
                    require(is_record, entry.span, "only a record can be GLOBAL or BASED")?
                }
                DataClause::Renames(..) => return fail(entry.span, "RENAMES needs level 66"),
                _ => {}
            }
        }
        for clause in &entry.clauses {
            let DataClause::Indexes(names) = clause else { continue };
            let home = if run.home == Home::LocalStorage { run.home } else { Home::WorkingStorage };
            for name in names {
                let index = self.add_implied(
                    name,
                    home,
                    Field::of_usage(Usage::Index, true),
                    Some(Expr::Integer(1)),
                    run.is_global,
                );
                let Some(occurs) = &mut self.data[item].occurs else {
                    return fail(name.span, "INDEXED BY needs OCCURS");
                };
                occurs.indexes.push(index);
            }
        }
        Ok(())
    }

    pub(super) fn complete_table(&mut self, table: ItemId, entry: &DataEntry) -> Checked {
        let (mut keys, mut counter) = (Vec::new(), None);
        for clause in &entry.clauses {
            match clause {
                DataClause::Keys(direction, names) => {
                    for name in names {
                        let is_inside =
                            |checker: &Self, key: ItemId| checker.data.lineage(key).any(|above| above == table);
                        let key = self.item_among(name, is_inside)?;
                        require(is_inside(self, key), name.name.span, "a key must be part of its table")?;
                        keys.push((*direction, key));
                    }
                }
                DataClause::Occurs { depending: Some(name), .. } => {
                    counter = Some(self.integer_item(name)?.item);
                    if !self.may_slide(table) {
                        self.check_variable_table(table)?;
                    }
                }
                _ => {}
            }
        }
        if let Some(occurs) = &mut self.data[table].occurs {
            (occurs.keys, occurs.depending) = (keys, counter);
        }
        Ok(())
    }

    fn check_variable_table(&self, table: ItemId) -> Checked {
        let span = self.data[table].span;
        require(self.data.tables(table).len() == 1, span, "a table with DEPENDING ON may not be inside another table")?;
        for item in self.data.lineage(table).take_while(|&item| self.data[item].overlay.is_none()) {
            let Some(parent) = self.data[item].parent else { break };
            let last = self.data[parent].children.iter().rfind(|&&child| self.data[child].overlay.is_none());
            require(last == Some(&item), span, "a table with DEPENDING ON must come last in its record")?;
        }
        Ok(())
    }

    fn declare_renames<'e>(&mut self, entry: &'e DataEntry, run: &mut Run<'e>) -> Checked {
        let (Some(name), [DataClause::Renames(first, last)], Some(record)) =
            (&entry.name, &entry.clauses[..], run.record)
        else {
            return fail(entry.span, "a level-66 entry follows a record, and has a name and a RENAMES clause");
        };
        self.end_items(run)?;
        self.lay_out(record)?;
        let mut renamed = |name: &Qualified| {
            let is_inside = |checker: &Self, item: ItemId| checker.data.lineage(item).last() == Some(record);
            let item = self.item_among(name, is_inside)?;
            require(
                is_inside(self, item) && self.data.tables(item).is_empty(),
                name.name.span,
                "RENAMES takes items of the record before it, outside any table",
            )?;
            Ok(item)
        };
        let (first, last) = (renamed(first)?, last.as_ref().map(renamed).transpose()?);
        let item = self.add_renaming(name, record, first, last)?;
        self.data[item].comments.clone_from(&entry.comments);
        self.define(&name.text, Symbol::Item(item), run.is_global);
        run.entries.push((item, entry));
        Ok(())
    }

    /// The file whose record an item is.
    pub(super) fn file_of(&mut self, name: &Qualified) -> Checked<(FileId, ItemId)> {
        let record = self.item(name)?;
        match self.data[self.data[record].area].home {
            Home::File(file) if self.data[record].parent.is_none() => Ok((file, record)),
            _ => fail(name.name.span, format!("`{name}` is not a record of a file")),
        }
    }
}
