//! MOVE, INITIALIZE, SET, ALLOCATE and FREE.

use crate::model::{Action, Block, Expr, Home, ItemId, Place, Stmt};
use crate::semantics::operands::{Class, Operand};
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require, settings};
use cobol_picture::{Category, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{DataVerb, Expression, ExpressionKind, Reference};

/// Each item of a sending group, with the item of the receiving group that corresponds to it.
pub type Pairs = Vec<(Place, Place)>;

impl Checker<'_> {
    pub(super) fn data_verb(&mut self, verb: &DataVerb, span: Span) -> Checked<Block> {
        let mut block = Vec::new();
        match verb {
            DataVerb::Move { from, to } => {
                let (from, to) =
                    (self.operand(from)?, to.iter().map(|to| self.receiver(to)).collect::<Checked<Vec<_>>>()?);
                self.advise_on_move(&from, &to);
                let from = self.identified_once(from, &to, &mut block);
                for to in to {
                    block.push(self.move_to(from.clone(), to)?);
                }
            }
            DataVerb::MoveCorresponding { from, to } => {
                for to in to {
                    for (from, to) in self.corresponding(from, to)? {
                        block.push(self.move_to(self.reading(from, span), to)?);
                    }
                }
            }
            DataVerb::Initialize { items, with_filler, to_value, replacing, to_default } => {
                let replacing = replacing
                    .iter()
                    .map(|(category, value)| Ok((*category, self.operand(value)?.not_national()?)))
                    .collect::<Checked<Vec<_>>>()?;
                let clears = *to_default || (replacing.is_empty() && !to_value);
                for item in items {
                    if let Some(cleared) = self.initialize_screen(&item.name) {
                        block.push(cleared);
                        continue;
                    }
                    let place = Place { up_to: None, ..self.place(item)? };
                    self.initialize(place, clears, *with_filler, *to_value, &replacing, &mut block)?;
                }
            }
            DataVerb::Set { targets, value } => {
                for target in targets {
                    block.push(self.set(target, value)?);
                }
            }
            DataVerb::Step { targets, operator, amount } => {
                let amount = self.integer(amount)?;
                for target in targets {
                    if matches!(target.kind, ExpressionKind::AddressOf(_)) {
                        let record = self.based(target)?;
                        let address =
                            Expr::Address(Place::whole(record)).method("value", []).binary(*operator, amount.clone());
                        block.push(Stmt::run(Expr::Handle(record).method("bind", [address])));
                        continue;
                    }
                    let place = self.variable(target)?;
                    require(
                        matches!(self.class_of(&place), Class::Integer | Class::Pointer),
                        target.span,
                        "expected an index or a pointer here",
                    )?;
                    block.push(Stmt::update(place, *operator, amount.clone()));
                }
            }
            DataVerb::SetSwitches(settings) => {
                for (switch, is_on) in
                    settings.iter().flat_map(|(switches, is_on)| switches.iter().map(move |switch| (switch, *is_on)))
                {
                    let number = switch
                        .as_reference()
                        .and_then(|switch| settings::switch_number(&self.device(&switch.name.name)));
                    let Some(number) = number else {
                        return fail(switch.span, "expected the mnemonic-name of a switch");
                    };
                    block.push(Stmt::run(Expr::call(
                        "environment::set_switch",
                        [Expr::Integer(number), Expr::Bool(is_on)],
                    )));
                }
            }
            DataVerb::Allocate { what, characters, initialized, fill, returning } => {
                require(fill.is_none() || *characters, span, "only characters can be INITIALIZED TO a value")?;
                let address = if *characters {
                    require(returning.is_some(), span, "ALLOCATE of characters needs RETURNING")?;
                    match fill {
                        Some(fill) => Expr::call("allocate_filled", [self.integer(what)?, self.characters(fill)?]),
                        None => Expr::call("allocate", [self.integer(what)?]),
                    }
                } else {
                    let record = self.based(what)?;
                    block.push(Stmt::run(
                        Expr::Handle(record).method(if *initialized { "allocate_initialized" } else { "allocate" }, []),
                    ));
                    Expr::Address(Place::whole(record))
                };
                if let Some(pointer) = returning {
                    block.push(Stmt::store(self.pointer(pointer)?, address));
                }
            }
            DataVerb::Free(operands) => {
                for operand in operands {
                    block.push(Stmt::run(match self.pointer(operand) {
                        Ok(pointer) => Expr::call("free", [Expr::Lend(pointer)]),
                        Err(_) => Expr::Handle(self.based(operand)?).method("free", []),
                    }));
                }
            }
            DataVerb::Inspect { .. }
            | DataVerb::Convert { .. }
            | DataVerb::String { .. }
            | DataVerb::Unstring { .. } => {}
        }
        Ok(block)
    }

    /// A sender for several receivers: its subscripts are evaluated, and its function is called, only once.
    fn identified_once(&self, mut from: Operand, to: &[Place], block: &mut Block) -> Operand {
        let earlier = &to[..to.len().saturating_sub(1)];
        let is_changed = |expr: &Expr| earlier.iter().any(|changed| self.depends_on(expr, changed));
        let is_unstable = match &from.expr {
            Expr::Read(place) => place.operands().any(is_changed),
            other => is_changed(other) || other.has_effect(),
        };
        if is_unstable && !earlier.is_empty() {
            from.expr = self.keep("sender", from.expr, block);
        }
        from
    }

    pub(in crate::semantics) fn move_to(&self, from: Operand, to: Place) -> Checked<Stmt> {
        use Class::{Alphabetic, Figurative, Integer, Number, NumberEdited, Pointer, Text, TextEdited, Zero};
        if let Some(converting) = self.national_move(&from, &to)? {
            return Ok(converting);
        }
        let from = self.converted(from, &to)?;
        let (span, class) = (from.span, self.class_of(&to));
        let is_spaces = from.expr == Expr::Path("SPACES");
        let broken_rule = match (from.class, class) {
            // What a user-defined function gives is known only at run time.
            _ if crate::semantics::user_functions::is_call(&from.expr) => None,
            (Pointer, Pointer) | (Zero, Pointer) => None,
            (_, Pointer) => Some("only an address can be moved to a pointer"),
            (Pointer, _) if !matches!(from.expr, Expr::Read(_)) => Some("an address can be moved only to a pointer"),
            (Alphabetic | TextEdited, Integer | Number | NumberEdited) => {
                Some("an alphabetic or alphanumeric-edited item cannot be moved to a number")
            }
            (NumberEdited, Integer | Number | NumberEdited) if self.dialect.items.traps_on_digits => {
                Some("in this dialect an edited item cannot be moved to a number")
            }
            (Figurative, Integer | Number | NumberEdited) if is_spaces => {
                Some("SPACES cannot be moved to a numeric or numeric-edited item")
            }
            (Integer | Number | NumberEdited | Zero, Alphabetic) => {
                Some("a number cannot be moved to an alphabetic item")
            }
            (Number, Text | TextEdited) if from.written.is_some() || matches!(from.expr, Expr::Read(_)) => {
                self.standard_requires(false, span, "a number with decimal places cannot be moved to text")?;
                None
            }
            _ => None,
        };
        if let Some(rule) = broken_rule {
            return fail(span, rule);
        }
        let value = match (from.class, class) {
            (Zero, Integer | Number | NumberEdited | Pointer) => Expr::Integer(0),
            (Text, NumberEdited) if self.dialect.mainframe.has_its_numbers => {
                Expr::call("unsigned_integer", [from.expr])
            }
            (Text, Integer | Number | NumberEdited)
                if self.dialect.items.traps_on_digits
                    && !matches!(&from.expr, Expr::Text(text) if text.iter().all(u8::is_ascii_digit)) =>
            {
                Expr::call("digits_of", [from.expr])
            }
            (Integer | Number, NumberEdited)
                if !self.dialect.edits_lost_digits && self.loses_digit_under_symbol(&from.expr, &to) =>
            {
                from.expr.method("value", [])
            }
            (_, Integer | Number | NumberEdited) => from.expr,
            _ => from.into_text().expr,
        };
        Ok(Stmt::store(to, value))
    }

    pub(super) fn corresponding(&mut self, from: &Reference, to: &Reference) -> Checked<Pairs> {
        let (sender, receiver) = (self.place(from)?, self.place(to)?);
        for (place, reference) in [(&sender, from), (&receiver, to)] {
            require(self.class_of(place) == Class::Group, reference.name.name.span, "CORRESPONDING needs a group")?;
        }
        let mut items = Vec::new();
        self.pair_up(sender.item, receiver.item, &mut items);
        let place = |group: &Place, item| self.current(item, group.subscripts.clone());
        Ok(items.into_iter().map(|(from, to)| (place(&sender, from), self.receiving(place(&receiver, to)))).collect())
    }

    fn pair_up(&self, from: ItemId, to: ItemId, pairs: &mut Vec<(ItemId, ItemId)>) {
        let eligible = |group: ItemId| {
            self.data[group].children.iter().copied().filter(|&child| {
                let item = &self.data[child];
                let is_index = item.field.as_ref().is_some_and(|field| {
                    matches!(field.usage, Usage::Index | Usage::Pointer | Usage::Word) && field.picture.is_none()
                });
                item.name.is_some()
                    && item.overlay.is_none()
                    && item.occurs.is_none()
                    && !is_index
                    && !self.holds_displacement(child)
            })
        };
        for sender in eligible(from) {
            for receiver in eligible(to).filter(|&receiver| self.data[receiver].name == self.data[sender].name) {
                if self.data[sender].field.is_none() && self.data[receiver].field.is_none() {
                    self.pair_up(sender, receiver, pairs);
                } else {
                    pairs.push((sender, receiver));
                }
            }
        }
    }

    fn initialize(
        &self,
        place: Place,
        clears: bool,
        with_filler: bool,
        to_value: bool,
        replacing: &[(Category, Operand)],
        block: &mut Block,
    ) -> Checked {
        if !place.part.is_empty() && self.is_national(place.item) {
            let blank = Operand::new(Expr::Path("SPACES"), Class::Figurative, Span::default());
            block.extend(clears.then(|| self.move_to(blank, place)).transpose()?);
            return Ok(());
        } else if !place.part.is_empty() {
            let value = replacing
                .iter()
                .find(|(category, _)| *category == Category::Alphanumeric)
                .map(|(_, value)| value.clone().into_text().expr);
            block.extend(value.or(clears.then_some(Expr::Path("SPACES"))).map(|value| Stmt::store(place, value)));
            return Ok(());
        }
        let receiver = || Expr::Receiver(place.clone());
        if clears {
            block.push(Stmt::run(
                receiver().method(if with_filler { "initialize_with_filler" } else { "initialize" }, []),
            ));
        }
        for (category, value) in replacing {
            let (name, is_numeric) = match category {
                Category::Alphabetic => ("Category::Alphabetic", false),
                Category::Alphanumeric => ("Category::Alphanumeric", false),
                Category::AlphanumericEdited => ("Category::AlphanumericEdited", false),
                Category::Numeric => ("Category::Numeric", true),
                Category::NumericEdited => ("Category::NumericEdited", true),
            };
            require(!with_filler, value.span, "WITH FILLER together with REPLACING is not supported")?;
            let value = if is_numeric { value.clone() } else { value.clone().into_text() };
            block.push(Stmt::run(receiver().method("initialize_to", [Expr::Path(name), value.expr])));
        }
        match (to_value, &self.data[place.item]) {
            (true, item) if item.field.is_none() => {
                block.push(Stmt::run(receiver().method("restore_values", [Expr::Bool(with_filler)])))
            }
            (true, item) => block.extend(item.value.clone().map(|value| {
                // Unlike a MOVE, a VALUE neither edits its text nor justifies it.
                let is_arranged = match self.class_of(&place) {
                    Class::TextEdited => true,
                    Class::NumberEdited => matches!(value, Expr::Text(_)),
                    _ => item.field.as_ref().is_some_and(|field| field.is_justified),
                };
                let part = if is_arranged && !place.is_slice() { vec![Expr::Integer(1)] } else { place.part.clone() };
                Stmt::store(Place { part, ..place.clone() }, value)
            })),
            (false, _) => {}
        }
        Ok(())
    }

    pub(super) fn pointer(&mut self, expression: &Expression) -> Checked<Place> {
        let place = self.variable(expression)?;
        require(self.class_of(&place) == Class::Pointer, expression.span, "expected a pointer here")?;
        Ok(place)
    }

    /// A record that can be given an address.
    pub(super) fn based(&mut self, expression: &Expression) -> Checked<ItemId> {
        let item = match &expression.kind {
            ExpressionKind::AddressOf(reference) | ExpressionKind::Reference(reference) => {
                self.item(&reference.name)?
            }
            _ => return fail(expression.span, "expected a data item here"),
        };
        let is_based = self.data[item].parent.is_none() && self.data[self.data[item].area].home == Home::Linkage;
        require(is_based, expression.span, "expected a BASED record, or one of the Linkage Section")?;
        Ok(item)
    }

    fn set(&mut self, target: &Expression, value: &Expression) -> Checked<Stmt> {
        if let ExpressionKind::Truth(truth) = value.kind {
            let named =
                target.as_reference().map(|reference| Ok((self.resolve(&reference.name)?, reference))).transpose()?;
            let Some((Symbol::Condition(condition), reference)) = named else {
                return fail(target.span, "expected a condition-name here");
            };
            if !truth && self.dialect.items.false_is_low_value && self.data[condition].when_false.is_none() {
                let first =
                    Place { up_to: None, part: vec![Expr::Integer(1); 2], ..self.subject_of(condition, reference)? };
                return Ok(Stmt::store(first, Expr::Path("LOW_VALUES")));
            }
            require(
                truth || self.data[condition].when_false.is_some(),
                target.span,
                "this condition-name has no FALSE value",
            )?;
            self.check_condition_set(condition, truth, target.span)?;
            let subject = Place { up_to: None, ..self.subject_of(condition, reference)? };
            if self.slides(subject.item) {
                return Ok(Stmt::store(subject, self.data.condition_value(condition, truth)));
            }
            return Ok(Stmt::run(Expr::Condition(condition, subject, if truth { Action::Set } else { Action::Clear })));
        }
        let value = self.operand(value)?;
        if matches!(target.kind, ExpressionKind::AddressOf(_)) {
            require(value.class == Class::Pointer, value.span, "expected an address here")?;
            return Ok(Stmt::run(Expr::Handle(self.based(target)?).method("bind", [value.expr])));
        }
        let place = self.receiver(target)?;
        let is_index_or_number =
            self.class_of(&place).is_numeric() && (value.class.is_numeric() || value.class == Class::Zero);
        self.standard_requires(
            is_index_or_number || value.class == Class::Pointer,
            target.span,
            "SET is for indexes and whole numbers",
        )?;
        self.move_to(self.in_terms_of(value, place.item), place)
    }
}
