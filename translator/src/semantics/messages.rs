//! The Communication module: CD entries and the statements on them.

use super::implied::numeric;
use super::operands::Class;
use super::symbols::Symbol;
use super::{Checked, Checker, fail, require};
use crate::model::{Block, Expr, Field, Home, ItemId, Occurs, Overlay, Place, Stmt};
use cobol_picture::{Sign, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{
    Advancing, CdClause, CdDirection, CdField, DataClause, DataEntry, Expression, MessageVerb, Name, OpenMode,
};

/// A CD entry. Its name is that of the record which its clauses imply.
#[derive(Clone, Copy)]
pub struct Description {
    pub record: ItemId,
    direction: CdDirection,
    is_initial: bool,
}

/// Each field of an implied record, its size, and whether it is numeric.
type Fields = &'static [(CdField, usize, bool)];

const INPUT: Fields = &[
    (CdField::Queue, 12, false),
    (CdField::SubQueue1, 12, false),
    (CdField::SubQueue2, 12, false),
    (CdField::SubQueue3, 12, false),
    (CdField::Date, 6, true),
    (CdField::Time, 8, true),
    (CdField::Source, 12, false),
    (CdField::TextLength, 4, true),
    (CdField::EndKey, 1, false),
    (CdField::Status, 2, false),
    (CdField::Count, 6, true),
];
const OUTPUT: Fields = &[
    (CdField::DestinationCount, 4, true),
    (CdField::TextLength, 4, true),
    (CdField::Status, 2, false),
    (CdField::ErrorKey, 1, false),
    (CdField::Destination, 12, false),
];
const INPUT_OUTPUT: Fields = &[
    (CdField::Date, 6, true),
    (CdField::Time, 8, true),
    (CdField::Terminal, 12, false),
    (CdField::TextLength, 4, true),
    (CdField::EndKey, 1, false),
    (CdField::Status, 2, false),
];

/// The name that the clauses give to each field, if any.
fn field_names(
    fields: Fields,
    clauses: &[CdClause],
    direction: CdDirection,
    span: Span,
) -> Checked<Vec<Option<&Name>>> {
    let mut names = vec![None; fields.len()];
    let listed = clauses.iter().filter(|clause| matches!(clause, CdClause::Positional(_))).count();
    let is_list = direction != CdDirection::Output && listed == fields.len() && listed == clauses.len();
    require(
        listed == 0 || is_list,
        span,
        "a list of names stands alone in a CD for INPUT or I-O, and has one for every field",
    )?;
    for (at, clause) in clauses.iter().enumerate() {
        match clause {
            CdClause::Positional(name) => names[at] = name.as_ref(),
            CdClause::Named(field, name) => {
                let Some(at) = fields.iter().position(|(own, ..)| own == field) else {
                    return fail(name.span, "this kind of CD has no such clause");
                };
                require(names[at].replace(name).is_none(), name.span, "this clause is given twice")?;
            }
            CdClause::Destinations(count, _) => {
                require(direction == CdDirection::Output, span, "only a CD for OUTPUT has a DESTINATION TABLE")?;
                require((1..=9999).contains(count), span, "a DESTINATION TABLE has from 1 to 9999 elements")?;
            }
        }
    }
    Ok(names)
}

impl Checker<'_> {
    /// Declares the records of a CD entry, which all share one area. Only the first gives it values.
    pub(super) fn declare_description(
        &mut self,
        name: &Name,
        is_initial: bool,
        direction: CdDirection,
        clauses: &[CdClause],
        entries: &[DataEntry],
    ) -> Checked {
        let (mut entries, mut first) = (entries.to_vec(), None);
        for entry in entries.iter_mut().filter(|entry| entry.level == 1) {
            let own = entry.name.get_or_insert_with(|| Name::new(&format!("{name} RECORD"), entry.span)).clone();
            entry.clauses.extend(first.clone().map(DataClause::Redefines));
            first.get_or_insert(own);
        }
        let (described, mut tables) = (ItemId(self.data.items.len()), Vec::new());
        self.declare_entries(&entries, Home::WorkingStorage, false, &mut tables);
        tables.into_iter().try_for_each(|(table, entry)| self.complete_table(table, entry))?;
        let record = match self.data.items.get(described.0).map(|item| item.area) {
            None => self.add_record(&name.text, name.span),
            Some(area) => {
                let record = self.add_item(Some(&name.text), name.span, area, None, None);
                self.data[record].overlay = Some(Overlay::Redefines(described));
                self.data[area].records.push(record);
                record
            }
        };
        self.define(&name.text, Symbol::Item(record), false);
        let is_first = !self.descriptions.iter().any(|earlier| earlier.is_initial);
        self.descriptions.push(Description { record, direction, is_initial });
        self.declare_fields(record, direction, clauses)?;
        require(
            !is_initial || (is_first && direction != CdDirection::Output),
            name.span,
            "only one CD, for INPUT or I-O, can be INITIAL",
        )?;
        let size = self.data[record].size;
        let fits = self.data[self.data[record].area].records.iter().all(|&other| self.data[other].size <= size);
        require(fits, name.span, &format!("a record of this CD is longer than its {size} characters"))
    }

    fn declare_fields(&mut self, record: ItemId, direction: CdDirection, clauses: &[CdClause]) -> Checked {
        let fields = match direction {
            CdDirection::Input => INPUT,
            CdDirection::Output => OUTPUT,
            CdDirection::InputOutput => INPUT_OUTPUT,
        };
        let names = field_names(fields, clauses, direction, self.data[record].span)?;
        let mut group = record;
        for (&(kind, size, is_numeric), name) in fields.iter().zip(names) {
            for clause in clauses.iter().filter(|_| kind == CdField::ErrorKey) {
                let CdClause::Destinations(count, index) = clause else { continue };
                let declare = |index| {
                    self.add_implied(
                        index,
                        Home::WorkingStorage,
                        Field::of_usage(Usage::Index, true),
                        Some(Expr::Integer(1)),
                        false,
                    )
                };
                let (most, indexes) = (*count as usize, index.iter().map(declare).collect());
                group = self.add_member(record, Some("DESTINATIONS"), None);
                self.data[group].occurs =
                    Some(Occurs { least: most, most, depending: None, keys: Vec::new(), indexes });
            }
            let field =
                if is_numeric { numeric(&format!("9({size})"), Usage::Display, Sign::None) } else { Field::text(size) };
            let item = self.add_member(group, name.map(|name| name.text.as_str()), Some(field));
            name.into_iter().for_each(|name| self.define(&name.text, Symbol::Item(item), false));
        }
        self.lay_out(record)
    }

    /// What tells a CD for INITIAL INPUT which queue the program was started for.
    pub(super) fn scheduling(&self) -> Option<Stmt> {
        let initial =
            self.descriptions.iter().find(|found| found.is_initial && found.direction == CdDirection::Input)?;
        Some(Stmt::run(Expr::call("messages::scheduled", [Expr::Lend(Place::whole(initial.record))])))
    }

    /// The record of a CD with one of these directions.
    fn description(&mut self, name: &Name, directions: &[CdDirection]) -> Checked<Expr> {
        let record = self.item(&name.clone().into())?;
        let Some(found) = self.descriptions.iter().find(|found| found.record == record) else {
            return fail(name.span, format!("`{name}` is not the name of a CD"));
        };
        require(directions.contains(&found.direction), name.span, "this statement cannot be used on this kind of CD")?;
        Ok(Expr::Lend(Place::whole(record)))
    }

    /// `no_data` and `with_data` are the phrases of a RECEIVE.
    pub(super) fn message_verb(
        &mut self,
        verb: &MessageVerb,
        no_data: Option<Block>,
        with_data: Option<Block>,
    ) -> Checked<Block> {
        use CdDirection::{Input, InputOutput, Output};
        let operation = match verb {
            MessageVerb::Switch { enable, direction, terminal, description, key } => {
                let (direction, functions) = match (direction, terminal) {
                    (OpenMode::Input, false) => (Input, ["messages::disable_input", "messages::enable_input"]),
                    (OpenMode::Input, true) => (Input, ["messages::disable_terminal", "messages::enable_terminal"]),
                    (OpenMode::InputOutput, true) => {
                        (InputOutput, ["messages::disable_terminal", "messages::enable_terminal"])
                    }
                    (OpenMode::Output, false) => (Output, ["messages::disable_output", "messages::enable_output"]),
                    _ => {
                        return fail(
                            description.span,
                            "expected INPUT, INPUT TERMINAL, I-O TERMINAL or OUTPUT before this",
                        );
                    }
                };
                let key = key.as_ref().map_or(Ok(Expr::Path("SPACES")), |key| self.characters(key))?;
                Expr::call(functions[usize::from(*enable)], [self.description(description, &[direction])?, key])
            }
            MessageVerb::Receive { description, segment, into } => {
                let area = self.place(into).map(|area| self.receiving(area))?;
                let capacity = if area.is_slice() {
                    area.read().method("length", [])
                } else {
                    Expr::count(self.data[area.item].size)
                };
                let function = match (segment, no_data.is_some()) {
                    (false, false) => "messages::receive",
                    (true, false) => "messages::receive_segment",
                    (false, true) => "messages::try_receive",
                    (true, true) => "messages::try_receive_segment",
                };
                let received = Expr::call(function, [self.description(description, &[Input, InputOutput])?, capacity]);
                let has_data = received.method("move_to", [Expr::Lend(area)]);
                let with_data = [self.trace_description(description), with_data.unwrap_or_default()].concat();
                let is_plain = no_data.is_none() && with_data.is_empty();
                return Ok(vec![if is_plain {
                    Stmt::run(has_data)
                } else {
                    Stmt::branch(has_data, with_data, no_data.unwrap_or_default())
                }]);
            }
            MessageVerb::Send { description, from, indicator, advancing, replacing } => {
                require(from.is_some() || indicator.is_some(), description.span, "SEND needs FROM or WITH")?;
                let message = self.message(from.as_ref(), indicator.as_ref(), advancing.as_ref())?;
                let message = if *replacing { message.method("replacing_line", []) } else { message };
                Expr::call("messages::send", [self.description(description, &[Output, InputOutput])?, message])
            }
            MessageVerb::Purge(description) => {
                Expr::call("messages::purge", [self.description(description, &[Output, InputOutput])?])
            }
            MessageVerb::Count(operand) => {
                let Some(reference) = operand.as_reference() else {
                    return fail(operand.span, "expected the name of a CD");
                };
                Expr::call("messages::accept_count", [self.description(&reference.name.name, &[Input])?])
            }
        };
        Ok(vec![Stmt::run(operation)])
    }

    fn message(
        &mut self,
        from: Option<&Expression>,
        indicator: Option<&Expression>,
        advancing: Option<&Advancing>,
    ) -> Checked<Expr> {
        let mut message = match from {
            Some(from) => Expr::call("messages::text", [self.characters(from)?]),
            None => Expr::call("messages::Message::default", []),
        };
        if let Some(indicator) = indicator.map(|indicator| self.operand(indicator)).transpose()? {
            require(
                matches!(indicator.class, Class::Integer | Class::Text),
                indicator.span,
                "expected ESI, EMI, EGI or a whole number",
            )?;
            message = match indicator.expr {
                Expr::Integer(1) => message.method("with", [Expr::Path("messages::End::Segment")]),
                Expr::Integer(2) => message.method("with", [Expr::Path("messages::End::Message")]),
                Expr::Integer(3) => message.method("with", [Expr::Path("messages::End::Group")]),
                item => message.method("with_indicator", [item]),
            };
        }
        let Some(Advancing { is_before, lines }) = advancing else { return Ok(message) };
        Ok(message.method(if *is_before { "before" } else { "after" }, [self.advance(lines.as_ref())?]))
    }
}
