//! How a program gets its arguments and gives its result: USING, CHAINING, RETURNING and ENTRY.

use super::procedures::Procedures;
use super::{Checked, Checker, require};
use crate::model::{
    self, Arm, Block, Entry, Expr, Field, Home, ItemId, Kind, Paragraph, ParagraphId, Parameter, Pattern, Place, Stmt,
    Subject,
};
use cobol_picture::{Encoding, Usage};
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::{self, Expression, ExpressionKind, LaterVerb, Literal, Name, Passing, Verb};
use std::collections::BTreeSet;

/// What asks about the arguments of the running call.
const QUESTIONS: [&str; 7] = [
    "linkage::address",
    "linkage::count",
    "linkage::entry",
    "linkage::size",
    "linkage::value",
    "routines::argument_count",
    "routines::argument_size",
];

fn holds(paragraphs: &[Paragraph], test: impl Fn(&Expr) -> bool) -> bool {
    let mut found = false;
    paragraphs.iter().for_each(|paragraph| model::walk_exprs(&paragraph.body, &mut |expr| found |= test(expr)));
    found
}

pub fn reads_call(paragraphs: &[Paragraph]) -> bool {
    holds(paragraphs, |expr| matches!(expr, Expr::Call(name, _) if QUESTIONS.contains(name)))
}

impl<'a> Checker<'a> {
    /// The records of a USING list, and whether each is BY VALUE.
    fn records(&mut self, using: &[ast::Argument]) -> Vec<(ItemId, bool)> {
        let (mut records, mut passing) = (Vec::<(ItemId, bool)>::new(), Passing::Reference);
        for argument in using {
            passing = argument.passing.unwrap_or(passing);
            let Some(name) = &argument.item else { continue };
            let record = self.variable(name).and_then(|Place { item, .. }| {
                let (area, is_record) = (self.data[item].area, self.data[item].parent.is_none());
                let rule = "a parameter is a level-01 or level-77 item of the Linkage Section";
                require(is_record && self.data[area].home == Home::Linkage, name.span, rule)?;
                let is_new = records.iter().all(|&(earlier, _)| self.data[earlier].area != area);
                require(is_new, name.span, "this parameter is named twice")?;
                Ok((item, passing == Passing::Value))
            });
            records.extend(self.report(record));
        }
        records
    }

    /// The parameters that stand for their arguments, and are not copies of them.
    fn own_using(&self) -> &'a [ast::Argument] {
        if self.dialect.calls.copies_arguments { &[] } else { &self.tree.procedure.using }
    }

    pub(super) fn parameters(&mut self) -> Vec<Parameter> {
        let records = self.records(self.own_using());
        records.into_iter().map(|(record, _)| Parameter { area: self.data[record].area }).collect()
    }

    /// What gives each parameter its argument. With `is_bound`, the call has done that for the plain ones.
    pub(super) fn bindings(&mut self, using: &[ast::Argument], is_bound: bool) -> Block {
        let mut block = Vec::new();
        for ((record, by_value), position) in self.records(using).into_iter().zip(1..) {
            let ask = |question| Expr::call(question, [Expr::Integer(position)]);
            let (method, operands) = if by_value && self.data[record].format().is_some() {
                ("hold", vec![ask("linkage::value")])
            } else if self.data[self.data[record].area].is_any_length {
                ("bind_sized", vec![ask("linkage::address"), ask("linkage::size")])
            } else if !is_bound {
                ("bind", vec![ask("linkage::address")])
            } else {
                continue;
            };
            block.push(Stmt::run(Expr::Handle(record).method(method, operands)));
        }
        block
    }

    /// A place as a BY REFERENCE argument, which has the greatest size of its table and the present size of its text.
    pub(super) fn lent(&self, mut place: Place) -> Expr {
        if self.data[self.data[place.item].area].is_any_length && place.part.len() == 1 {
            place.part.push(place.read().method("length", []));
        }
        Expr::Lend(Place { up_to: None, ..place })
    }

    pub(super) fn note_entry(&mut self, id: ParagraphId, paragraph: &ast::Paragraph) {
        let first = paragraph.sentences.iter().flatten().next();
        if let Some((span, Verb::Later(LaterVerb::Entry { name, using }))) =
            first.map(|first| (first.span, &first.verb))
        {
            if *name == self.tree.external_name || self.procedures.entries.iter().any(|earlier| earlier.name == *name) {
                self.diagnostics
                    .push(Diagnostic::error(span, format!("this program has another entry called `{name}`")));
            }
            self.procedures.entries.push(Entry {
                name: name.clone(),
                span,
                paragraph: id,
                parameter_count: using.len(),
            });
            self.procedures.paragraphs[id].name = Some(name.to_ascii_uppercase());
        }
    }

    /// Declares the pointer by which contained programs find a GLOBAL record that has no storage of its own.
    pub(super) fn export_address(&mut self, record: ItemId) {
        let name = Name::new(&format!("{} address", self.data[record].spelled()), self.data[record].span);
        let pointer = self.add_implied(&name, Home::WorkingStorage, Field::of_usage(Usage::Pointer, false), None, true);
        self.settings.exported.push((record, pointer));
    }

    fn put_before(&mut self, first: ParagraphId, is_wanted: impl Fn(&Kind) -> bool, added: &[Stmt]) {
        for paragraph in &mut self.procedures.paragraphs[first..] {
            model::substitute(&mut paragraph.body, &mut |kind| {
                is_wanted(kind).then(|| [added, &[kind.clone().into()]].concat())
            });
        }
    }

    /// Passes the addresses of such records down at each CALL, and gives what takes those of the containing programs.
    fn share_addresses(&mut self) -> Block {
        let (mut taken, mut passed) = (Vec::new(), Vec::new());
        for (record, pointer) in self.settings.exported.clone() {
            let pointer = Place::whole(pointer);
            if self.data[self.data[record].area].depth == self.data.depth {
                passed.push(Stmt::store(pointer, Expr::Address(Place::whole(record))));
                continue;
            }
            if holds(&self.procedures.paragraphs, |expr| *expr == Expr::Handle(record)) {
                let construct = "setting the address of a containing program's GLOBAL record";
                self.diagnostics.push(Diagnostic::unsupported(self.tree.name.span, construct));
            }
            taken.push(Stmt::run(Expr::Handle(record).method("bind", [pointer.read()])));
        }
        if !passed.is_empty() {
            self.put_before(0, |kind| matches!(kind, Kind::Call(_)), &passed);
        }
        taken
    }

    /// Makes every way out give the RETURNING item, and gives what makes its storage.
    fn returning(&mut self, result: &Expression) -> Checked<Block> {
        let place = self.variable(result)?;
        let area = self.data[place.item].area;
        require(!place.is_slice(), result.span, "a RETURNING item has a fixed size")?;
        let give = Stmt::run(Expr::call("linkage::give", [Expr::Lend(place.clone())]));
        self.put_before(0, |kind| matches!(kind, Kind::Goback | Kind::ExitProgram), &[give]);
        // The last paragraph only marks the end, so the one that now gives the result must not be last.
        self.procedures.add_end();
        let parameters = self.parameters();
        if self.data[area].home != Home::Linkage || parameters.iter().any(|parameter| parameter.area == area) {
            return Ok(Vec::new());
        }
        if holds(
            &self.procedures.paragraphs,
            |expr| matches!(expr, Expr::Handle(item) if self.data[*item].area == area),
        ) {
            return Ok(vec![Stmt::run(Expr::Handle(place.item).method("hold", [Expr::Path("LOW_VALUES")]))]);
        }
        self.data[area].home = Home::LocalStorage;
        // It starts as zero bytes, which is how a binary item starts anyway.
        let is_binary = self.data[place.item]
            .format()
            .is_some_and(|format| !format.is_decimal() || format.encoding == Encoding::Binary);
        let part = Vec::from_iter(self.data[place.item].format().map(|_| Expr::Integer(1)));
        Ok(Vec::from_iter((!is_binary).then(|| Stmt::store(Place { part, ..place }, Expr::Path("LOW_VALUES")))))
    }

    /// Makes each way in clear the parameters that only the others have, where the program can tell by their address.
    fn forget_other_parameters(&mut self, own: &mut Block) {
        let bound = |block: &Block| {
            let mut records = BTreeSet::new();
            model::walk_exprs(block, &mut |expr| {
                records.extend(if let Expr::Handle(item) = expr { Some(*item) } else { None })
            });
            records
        };
        let Procedures { entry_bindings, paragraphs, .. } = &mut self.procedures;
        let mut tested: BTreeSet<ItemId> = entry_bindings.iter().chain([&*own]).flat_map(bound).collect();
        tested.retain(|&record| holds(paragraphs, |expr| *expr == Expr::Address(Place::whole(record))));
        if entry_bindings.is_empty() || self.dialect.calls.keeps_parameters {
            return;
        }
        for block in entry_bindings.iter_mut().chain([own]) {
            let clear = |&record| Stmt::run(Expr::Handle(record).method("bind", [Expr::Path("Address::NULL")]));
            block.extend(Vec::from_iter(tested.difference(&bound(block)).map(clear)));
        }
    }

    /// Adds what happens on the way in and out, and gives the paragraph at which the program now starts.
    pub(super) fn connect(&mut self, first: ParagraphId) -> ParagraphId {
        let division = &self.tree.procedure;
        let mut start = self.share_addresses();
        if let Some(result) =
            division.returning.as_ref().filter(|result| !matches!(result.kind, ExpressionKind::Literal(Literal::Null)))
        {
            let storage = self.returning(result);
            start.extend(self.report(storage).unwrap_or_default());
        }
        let mut own = self.bindings(self.own_using(), self.procedures.entries.is_empty());
        if let Some(first) = division.chaining.first().and_then(|argument| argument.item.as_ref()) {
            let refusal = Stmt { span: first.span, ..Stmt::abort("a program with CHAINING cannot be called") };
            own.push(Stmt::branch(Expr::call("Program::is_called", []), vec![refusal], Vec::new()));
        }
        for (item, number) in division.chaining.iter().filter_map(|argument| argument.item.as_ref()).zip(1..) {
            let place = self.receiver(item);
            let chain = |place| {
                Stmt::run(Expr::call("environment::chain_argument", [Expr::Integer(number), Expr::Lend(place)]))
            };
            own.extend(self.report(place).map(chain));
        }
        self.forget_other_parameters(&mut own);
        let procedures = &mut self.procedures;
        let arm = |(entry, mut body): (&Entry, Block)| {
            body.push(Kind::GoTo(entry.paragraph).into());
            Arm { patterns: vec![Pattern::Text(entry.name.clone().into())], body }
        };
        let mut arms: Vec<Arm> = procedures.entries.iter().zip(procedures.entry_bindings.drain(..)).map(arm).collect();
        if arms.is_empty() {
            start.append(&mut own);
        } else {
            arms.push(Arm { patterns: Vec::new(), body: own });
            start.push(Kind::Match(Subject::Value(Expr::call("linkage::entry", [])), arms).into());
        }
        // Nothing but the start of the program leads to a first paragraph that has no name.
        if start.is_empty() || procedures.paragraphs[first].name.is_none() {
            procedures.paragraphs[first].body.splice(..0, start);
            return first;
        }
        start.push(Kind::GoTo(first).into());
        let start = procedures.add_implied(Paragraph { body: start, ..Paragraph::default() });
        procedures.add_end();
        start
    }
}
