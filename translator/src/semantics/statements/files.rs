//! The statements on files, and what follows from the status that each gives.

use super::{Handlers, Nested, cases};
use crate::model::{self, Block, Expr, FileId, Home, ItemId, Kind, Place, Stmt};
use crate::semantics::operands::{Class, Operand};
use crate::semantics::procedures::Trigger;
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{
    Access, Advancing, Closing, Event, Expression, FileVerb, Name, OpenMode, Organization, Qualified, ReadOrder,
    Relation, StartAt,
};

const STATUS: &str = "status";

/// What a statement does about the status of its operation.
#[derive(Default)]
pub struct Outcome {
    /// The question that tells the exception which this operation can meet: the end of the file, or an invalid key.
    exception: Option<&'static str>,
    handlers: Handlers,
    /// What success implies, before any NOT phrase.
    success: Block,
    /// The mode that the file is being opened in.
    mode: Option<OpenMode>,
    /// Success leaves the FILE STATUS item as it was.
    is_quiet: bool,
}

impl Outcome {
    pub fn in_mode(mode: OpenMode) -> Self {
        Self { mode: Some(mode), ..Self::default() }
    }

    /// Of a USING or GIVING file whose status is stored only when it fails.
    pub fn quiet(mode: OpenMode, success: Block) -> Self {
        Self { success, is_quiet: true, ..Self::in_mode(mode) }
    }

    fn of(event: Event, nested: &mut Nested<'_>) -> Self {
        let exception = Some(if event == Event::AtEnd { "at_end" } else { "is_invalid_key" });
        Self { exception, handlers: nested.handlers(&[event]), ..Self::default() }
    }
}

fn status(question: &'static str) -> Expr {
    Expr::Local(STATUS).method(question, [])
}

impl Checker<'_> {
    pub(super) fn file_verb(&mut self, verb: &FileVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let mut block = Vec::new();
        match verb {
            FileVerb::Open(groups) => {
                for (mode, (name, is_tape)) in
                    groups.iter().flat_map(|(mode, names)| names.iter().map(move |name| (*mode, name)))
                {
                    let file = self.data_file(name)?;
                    let method = match mode {
                        OpenMode::Input => "open_input",
                        OpenMode::Output => "open_output",
                        OpenMode::InputOutput => "open_io",
                        OpenMode::Extend => "open_extend",
                    };
                    let mut opening = self.prepared(file, mode, &mut block).method(method, []);
                    if *is_tape && self.dialect.is_strict {
                        opening = opening.method("map", [Expr::Path("Status::without_reel")]);
                    }
                    block.extend(self.handled(file, opening, Outcome::in_mode(mode)));
                    block.extend(self.process_labels(file, mode));
                }
            }
            FileVerb::Close(files) => {
                for (name, closing) in files {
                    let method = match closing {
                        Closing::Plain => "close",
                        Closing::Lock => "close_with_lock",
                        Closing::NoRewind => "close_no_rewind",
                        Closing::Reel => "close_reel",
                    };
                    block.extend(self.simple(name, method)?);
                }
            }
            FileVerb::Read { file, order, without_lock, into, key } => {
                return self.read(file, (*order, *without_lock), into.as_ref(), key.as_ref(), nested);
            }
            FileVerb::Return { file: name, into } => {
                let file = self.sort_file(name)?;
                let outcome =
                    Outcome { success: self.after_read(file, into.as_ref())?, ..Outcome::of(Event::AtEnd, nested) };
                block = self.stop_if_asked(file, false, name.span)?;
                block.extend(self.handled(file, Expr::File(file).method("read", []), outcome));
            }
            FileVerb::Write { record, from, advancing } => {
                return self.write(record, from.as_ref(), advancing.as_ref(), nested);
            }
            FileVerb::Rewrite { record, from } => {
                let (file, target) = self.outgoing(record, from.as_ref(), false, &mut block)?;
                let outcome = self.keyed_outcome(file, nested);
                block.extend(self.handled(file, self.positioned(file, target).method("rewrite", []), outcome));
            }
            FileVerb::Release { record, from } => {
                let (file, target) = self.outgoing(record, from.as_ref(), true, &mut block)?;
                block.extend(self.stop_if_asked(file, true, record.name.span)?);
                block.push(Stmt::run(target.method("release", []).tried()));
            }
            FileVerb::Delete(name) => {
                let file = self.keyed_file(name)?;
                let outcome = self.keyed_outcome(file, nested);
                return Ok(self.handled(file, self.positioned(file, Expr::File(file)).method("delete", []), outcome));
            }
            FileVerb::DeleteFiles(names) => {
                for name in names {
                    let Some(name) = name.as_reference() else { return fail(name.span, "expected the name of a file") };
                    let file = self.data_file(&name.name.name)?;
                    let deletion = self.named_file(file, &mut block).method("delete_file", []);
                    block.extend(self.handled(file, deletion, Outcome::default()));
                }
            }
            FileVerb::Start(name, at) => return self.start(name, at.as_ref(), nested),
            FileVerb::Unlock(name) => return self.simple(name, "unlock"),
            FileVerb::Commit => block.push(Stmt::run(Expr::call("commit", []))),
        }
        Ok(block)
    }

    pub(super) fn data_file(&mut self, name: &Name) -> Checked<FileId> {
        let file = self.file(name)?;
        require(!self.data[file].is_sort, name.span, "a sort file is used only by SORT, MERGE, RELEASE and RETURN")?;
        Ok(file)
    }

    pub(super) fn sort_file(&mut self, name: &Name) -> Checked<FileId> {
        let file = self.file(name)?;
        require(self.data[file].is_sort, name.span, "expected a file with an SD entry")?;
        Ok(file)
    }

    fn is_keyed(&self, file: FileId) -> bool {
        matches!(self.data[file].organization, Organization::Relative | Organization::Indexed)
    }

    fn keyed_file(&mut self, name: &Name) -> Checked<FileId> {
        let file = self.data_file(name)?;
        require(self.is_keyed(file), name.span, "this statement needs a relative or an indexed file")?;
        Ok(file)
    }

    fn keyed_outcome(&self, file: FileId, nested: &mut Nested<'_>) -> Outcome {
        let has_phrase =
            nested.phrases.iter().any(|(phrase, ..)| matches!(phrase, super::Phrase::On(Event::InvalidKey)));
        let may_fill =
            self.settings.designators.limited.contains(&file) || (has_phrase && self.dialect.verbs.designates_files);
        if self.is_keyed(file) || may_fill { Outcome::of(Event::InvalidKey, nested) } else { Outcome::default() }
    }

    pub(super) fn simple(&mut self, name: &Name, method: &'static str) -> Checked<Block> {
        let file = self.data_file(name)?;
        Ok(self.handled(file, Expr::File(file).method(method, []), Outcome::default()))
    }

    /// A name that may have no storage is given by a statement of its own, which `analysis::file_names` can guard.
    fn named_file(&self, file: FileId, block: &mut Block) -> Expr {
        let Some(path) = &self.data[file].path_item else { return Expr::File(file) };
        let name = match self.dialect.verbs.has_device_types {
            true => Expr::Function("trim", vec![path.read()]),
            false => path.read(),
        };
        let named = Expr::File(file).method("named", [name]);
        if self.data[self.data[path.item].area].home != Home::Linkage {
            return named;
        }
        block.push(Stmt::run(named));
        Expr::File(file)
    }

    /// The file, told all that it needs to be opened.
    pub(super) fn prepared(&mut self, file: FileId, mode: OpenMode, block: &mut Block) -> Expr {
        self.data[file].modes.insert(mode);
        self.data[file]
            .linage
            .iter()
            .fold(self.named_file(file, block), |file, linage| file.method("linage", [linage.clone()]))
    }

    /// `target` at the record that the RELATIVE KEY picks, unless access is sequential.
    fn positioned(&self, file: FileId, target: Expr) -> Expr {
        match &self.data[file].relative_key {
            Some(key) if self.data[file].access != Access::Sequential => target.method("at", [key.read()]),
            _ => target,
        }
    }

    fn note_record_number(&self, file: FileId) -> Option<Stmt> {
        Some(Stmt::store(self.data[file].relative_key.clone()?, Expr::Query(file).method("record_number", [])))
    }

    fn read(
        &mut self,
        name: &Name,
        (order, without_lock): (ReadOrder, bool),
        into: Option<&Expression>,
        key: Option<&Qualified>,
        nested: &mut Nested<'_>,
    ) -> Checked<Block> {
        let file = self.data_file(name)?;
        let access = self.data[file].access;
        let has_at_end = nested
            .phrases
            .iter()
            .any(|(phrase, ..)| matches!(phrase, super::Phrase::On(Event::AtEnd) | super::Phrase::NotOn(Event::AtEnd)));
        let is_by_key =
            order == ReadOrder::Implied && (access == Access::Random || (access == Access::Dynamic && !has_at_end));
        require(is_by_key || access != Access::Random, name.span, "a file with RANDOM access is read only by key")?;
        require(is_by_key || key.is_none(), name.span, "KEY is only for a READ by key")?;
        require(
            order != ReadOrder::Previous || self.is_keyed(file),
            name.span,
            "READ PREVIOUS needs a relative or an indexed file",
        )?;
        let mut outcome = Outcome::of(if is_by_key { Event::InvalidKey } else { Event::AtEnd }, nested);
        let operation = if let Some(number) = key.and_then(|key| self.key_number(file, key)) {
            if number == 0 {
                Expr::File(file).method("read_by_key", [])
            } else {
                Expr::File(file).method("read_by_alternate", [Expr::count(number)])
            }
        } else if is_by_key {
            let key = key
                .filter(|_| self.data[file].relative_key.is_none())
                .map(|key| self.indexed_key(file, key))
                .transpose()?;
            match key.filter(|&key| self.data[key].offset != self.data[self.data[file].keys[0]].offset) {
                Some(key) => Expr::File(file).method("read_by", [Expr::Selector(key, None)]),
                None => self.positioned(file, Expr::File(file)).method("read_by_key", []),
            }
        } else {
            outcome.success.extend(self.note_record_number(file));
            let method = match order {
                ReadOrder::Previous => "read_previous",
                _ if without_lock && access == Access::Sequential && self.dialect.verbs.has_device_types => {
                    "read_without_lock"
                }
                _ => "read",
            };
            Expr::File(file).method(method, [])
        };
        outcome.success.extend(self.after_read(file, into)?);
        outcome.success.extend(self.trace_read(file));
        Ok(self.handled(file, operation, outcome))
    }

    /// An item that starts where one of the file's keys does.
    fn indexed_key(&mut self, file: FileId, name: &Qualified) -> Checked<ItemId> {
        let item = self.key_of(file, name)?;
        let is_key = self.data[file].keys.iter().any(|&key| self.data[key].offset == self.data[item].offset);
        require(is_key, name.name.span, "this is not a key of the file, nor the start of one")?;
        Ok(item)
    }

    fn after_read(&mut self, file: FileId, into: Option<&Expression>) -> Checked<Block> {
        let length = self.data[file]
            .depending
            .clone()
            .map(|length| Stmt::store(length, Expr::Query(file).method("record_length", [])));
        let Some(into) = into else { return Ok(length.into_iter().collect()) };
        let (target, described) = (self.receiver(into)?, &self.data[file]);
        let records = &self.data[described.area].records;
        let largest = records.iter().copied().max_by_key(|&record| self.data[record].size).map(Place::whole);
        let is_padded = described.organization == Organization::LineSequential && described.depending.is_none();
        let record = match largest {
            Some(record) if (!described.is_variable || is_padded) && self.data[record.item].occurs.is_none() => {
                self.reading(record, into.span)
            }
            _ => Operand::new(Expr::Query(file).method("contents", []), Class::Text, into.span),
        };
        let is_group = records.len() > 1 || records.iter().any(|&record| self.data[record].field.is_none());
        let converts =
            record.class != Class::Group && (self.class_of(&target) != Class::Group || record.class != Class::Text);
        let record = if is_group && converts {
            Operand::new(record.expr.method("as_group", []), Class::Group, into.span)
        } else {
            record
        };
        Ok(length.into_iter().chain([self.move_to(record, target)?]).collect())
    }

    /// Moves the FROM operand to the record, and gives the file, set to the size of that record.
    fn outgoing(
        &mut self,
        name: &Qualified,
        from: Option<&Expression>,
        is_sort: bool,
        block: &mut Block,
    ) -> Checked<(FileId, Expr)> {
        let (file, record) = self.file_of(name)?;
        require(
            self.data[file].is_sort == is_sort,
            name.name.span,
            "RELEASE, and no other statement, takes the record of a sort file",
        )?;
        let place = self.unsubscripted(name)?;
        if let Some(from) = from {
            let from = self.operand(from)?;
            let is_apart = from.expr.access().is_none_or(|(from, _)| self.data[from.item].area != self.data[file].area);
            self.standard_requires(is_apart, from.span, "the FROM item may not share storage with the record")?;
            block.push(self.move_to(from, self.receiving(place.clone()))?);
        }
        let described = &self.data[file];
        let size = match &described.depending {
            Some(length) => Some(length.read()),
            None if !described.is_variable => None,
            None if place.is_slice() => Some(place.read().method("length", [])),
            None => {
                (self.data[record].size < self.data[described.area].size).then(|| Expr::count(self.data[record].size))
            }
        };
        Ok((file, size.into_iter().fold(Expr::File(file), |file, size| file.method("sized", [size]))))
    }

    fn write(
        &mut self,
        record: &Qualified,
        from: Option<&Expression>,
        advancing: Option<&Advancing>,
        nested: &mut Nested<'_>,
    ) -> Checked<Block> {
        let (span, mut block) = (record.name.span, Vec::new());
        let (file, mut target) = self.outgoing(record, from, false, &mut block)?;
        let mut outcome = self.keyed_outcome(file, nested);
        if self.data[file].access == Access::Sequential {
            outcome.success.extend(self.note_record_number(file));
        }
        if let Some(counter) = self.settings.designators.counters.get(&file) {
            outcome.success.push(Stmt::store(counter.clone(), Expr::Query(file).method("last_written", [])));
        }
        let linage = self.data[file].linage.clone();
        let page_end = nested.handlers(&[Event::EndOfPage]);
        if !page_end.is_empty() {
            require(linage.is_some(), span, "END-OF-PAGE needs a file with LINAGE")?;
            outcome.success.push(page_end.branch(status("at_end_of_page")));
        }
        if let Some(linage) = linage.filter(|linage| linage.any(|expr| expr.access().is_some())) {
            target = target.method("linage", [linage]);
        }
        let operation = match advancing {
            None if self.data[file].is_printed => {
                target.method("write_after", [Expr::call("lines", [Expr::Integer(1)])])
            }
            None => self.positioned(file, target).method("write", []),
            Some(Advancing { lines: Some(lines), .. })
                if lines.as_reference().is_some_and(|name| self.device(&name.name.name) == "NO SPACE CONTROL") =>
            {
                target.method("write_after", [Expr::call("lines", [Expr::Integer(1)])])
            }
            Some(Advancing { is_before, lines }) => {
                require(!self.is_keyed(file), span, "ADVANCING needs a sequential file")?;
                target.method(if *is_before { "write_before" } else { "write_after" }, [self.advance(lines.as_ref())?])
            }
        };
        block.extend(self.handled(file, operation, outcome));
        Ok(block)
    }

    pub(in crate::semantics) fn advance(&mut self, lines: Option<&Expression>) -> Checked<Expr> {
        let Some(lines) = lines else { return Ok(Expr::Path("PAGE")) };
        if let cobol_syntax::ast::ExpressionKind::Function { name, arguments, .. } = &lines.kind
            && let ("AFTER POSITIONING", [control]) = (name.text.as_str(), &arguments[..])
        {
            return Ok(match self.operand(control)? {
                Operand { expr: Expr::Integer(0), .. } | Operand { class: Class::Zero, .. } => Expr::Path("PAGE"),
                Operand { expr: count @ Expr::Integer(_), .. } => Expr::call("lines", [count]),
                Operand { expr, .. } => Expr::call("positioning", [expr]),
            });
        }
        match lines.as_reference().and_then(|reference| self.find(&reference.name)) {
            Some(Symbol::Device(device)) if device == "CSP" => Ok(Expr::call("lines", [Expr::Integer(0)])),
            Some(Symbol::Device(device)) => {
                let is_channel = device.strip_prefix(['C', 'S']).is_some_and(|number| number.parse::<u8>().is_ok());
                require(
                    is_channel || matches!(device.as_str(), "TOP" | "FORMFEED"),
                    lines.span,
                    "expected the mnemonic-name of a printer channel",
                )?;
                let channel = device
                    .strip_prefix('C')
                    .and_then(|number| number.parse().ok())
                    .filter(|number| (2..=12).contains(number) && self.data.is_ebcdic);
                Ok(channel.map_or(Expr::Path("PAGE"), |number| Expr::call("channel", [Expr::Integer(number)])))
            }
            _ => Ok(Expr::call("lines", [self.integer(lines)?])),
        }
    }

    fn start(&mut self, name: &Name, at: Option<&StartAt>, nested: &mut Nested<'_>) -> Checked<Block> {
        let (file, span): (FileId, Span) = (self.keyed_file(name)?, name.span);
        let relation = Expr::Path(match at {
            None | Some(StartAt::Key(Relation::Equal, _)) => "Relation::Equal",
            Some(StartAt::Key(Relation::Greater, _)) => "Relation::Greater",
            Some(StartAt::Key(Relation::NotLess, _)) => "Relation::NotLess",
            Some(StartAt::Key(Relation::Less, _)) => "Relation::Less",
            Some(StartAt::Key(Relation::NotGreater, _)) => "Relation::NotGreater",
            Some(StartAt::Key(Relation::NotEqual, _)) => {
                return fail(span, "START cannot look for a key that is not equal");
            }
            Some(StartAt::First) => "Relation::First",
            Some(StartAt::Last) => "Relation::Last",
        });
        let key = if let Some(StartAt::Key(_, key)) = at { Some(key) } else { None };
        let operation = if self.data[file].organization == Organization::Relative {
            let key = key.map(|key| self.integer_item(key)).transpose()?.or(self.data[file].relative_key.clone());
            require(key.is_some() || at.is_some(), span, "this START needs a RELATIVE KEY")?;
            key.iter().fold(Expr::File(file), |file, key| file.method("at", [key.read()])).method("start", [relation])
        } else if let Some(number) = key.and_then(|key| self.key_number(file, key)) {
            if number == 0 {
                Expr::File(file).method("start", [relation])
            } else {
                Expr::File(file).method("start_by_alternate", [relation, Expr::count(number)])
            }
        } else {
            match key
                .map(|key| self.indexed_key(file, key))
                .transpose()?
                .filter(|key| self.data[file].keys.first() != Some(key))
            {
                Some(key) => Expr::File(file).method("start_by", [relation, Expr::Selector(key, None)]),
                None => Expr::File(file).method("start", [relation]),
            }
        };
        Ok(self.handled(file, operation, Outcome::of(Event::InvalidKey, nested)))
    }

    /// The USE procedures that a failure may run, each with its condition, and whether one of them is sure to.
    fn use_procedures(&self, file: FileId, opening: Option<OpenMode>) -> (Vec<(Expr, Block)>, bool) {
        let mut procedures: Vec<_> = self.procedures.uses.iter().rev().filter(|_| !self.data[file].is_sort).collect();
        procedures
            .sort_by_key(|procedure| (std::cmp::Reverse(procedure.depth), procedure.trigger != Trigger::File(file)));
        let mut found = Vec::<(Expr, Block)>::new();
        for procedure in procedures {
            let condition = match (procedure.trigger, opening) {
                (Trigger::File(named), _) => Expr::Bool(named == file),
                (Trigger::Mode(mode), Some(opening)) => Expr::Bool(mode == opening),
                (Trigger::Mode(mode), None) => Expr::Query(file).method(
                    "is_in_mode",
                    [Expr::Path(match mode {
                        OpenMode::Input => "Mode::Input",
                        OpenMode::Output => "Mode::Output",
                        OpenMode::InputOutput => "Mode::InputOutput",
                        OpenMode::Extend => "Mode::Extend",
                    })],
                ),
            };
            let is_sure = condition == Expr::Bool(true);
            if condition != Expr::Bool(false) && found.iter().all(|(earlier, _)| *earlier != condition) {
                found.push((condition, vec![Kind::Perform(procedure.range).into()]));
            }
            if is_sure {
                return (found, true);
            }
        }
        (found, false)
    }

    /// An operation, with all that follows from its status. A failure that nothing handles ends the run.
    pub(in crate::semantics) fn handled(&self, file: FileId, operation: Expr, outcome: Outcome) -> Block {
        let Outcome { exception, handlers: Handlers { on, not_on }, mut success, mode, is_quiet } = outcome;
        let operation = self.noted(file, operation);
        success.extend(not_on.unwrap_or_default());
        let (procedures, is_sure) = self.use_procedures(file, mode);
        let mut branches = Vec::from_iter(exception.map(status).zip(on));
        let result = match &self.data[file].status {
            None if procedures.is_empty() && exception.is_some() && branches.is_empty() => {
                operation.tried().method("require", []).tried()
            }
            None if procedures.is_empty() => operation.tried(),
            saved => {
                let is_fatal = saved.is_none() && !is_sure;
                let failure = cases(procedures, Vec::from_iter(is_fatal.then(|| Stmt::run(status("require").tried()))));
                if !failure.is_empty() {
                    branches.push((status("failed"), failure));
                } else if !model::is_idle(&success) {
                    success = vec![Stmt::branch(status("is_success"), success, Vec::new())];
                }
                let save = if is_quiet { "save_failure" } else { "save_status" };
                match saved {
                    Some(saved) => self.data[file]
                        .feedback
                        .iter()
                        .fold(operation.method(save, [Expr::Lend(saved.clone())]), |status, codes| {
                            status.method("save_feedback", [Expr::Lend(codes.clone())])
                        }),
                    None => operation.method("status", []),
                }
            }
        };
        let mut block = cases(branches, success);
        let mut uses = 0;
        model::walk(&block, &mut |stmt| {
            // The statements of the phrases, which have their lines already, may have a status of their own.
            let asks = stmt.exprs().into_iter().any(|expr| expr.any(|expr| *expr == Expr::Local(STATUS)));
            uses += usize::from(asks && stmt.span == Span::default());
        });
        match (uses, block.first_mut().map(|stmt| (stmt.span, &mut stmt.kind))) {
            (0, _) => block.insert(0, Stmt::run(result)),
            (1, Some((Span { line: 0, .. }, Kind::If(Expr::Method(asked, ..), ..))))
                if **asked == Expr::Local(STATUS) =>
            {
                **asked = result
            }
            _ => block.insert(0, Stmt::bind(STATUS, result)),
        }
        block
    }
}
