//! Screen entries: where each field lies, and the statement that declares it.

use super::Node;
use super::clauses::{Description, Steps};
use crate::model::{self, Block, Expr, Field, Home, Kind, Place, Stmt};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_picture::{Encoding, Usage};
use cobol_syntax::ast::{
    DataClause, DataEntry, Expression, ExpressionKind, Literal, Operator, ScreenClause, ScreenEntry, Step,
};

/// A line or a column: a part that is known only at run time, plus a number.
#[derive(Clone)]
struct Coordinate(Option<Expr>, i64);

const FIRST: Coordinate = Coordinate(None, 1);

/// An entry's statement, but for its style.
pub struct Drawing {
    place: [Expr; 2],
    style: Steps,
    /// The calls after those of the style.
    rest: Vec<Steps>,
}

/// What a field shows, and what it is entered into.
#[derive(Default)]
struct Contents<'e> {
    value: Option<&'e Expression>,
    from: Option<&'e Expression>,
    to: Option<&'e Expression>,
    using: Option<&'e Expression>,
    /// The picture and the clauses that go with it.
    picture: Vec<DataClause>,
}

impl<'a> Checker<'a> {
    pub(super) fn declare_screen_entries(&mut self) {
        let entries = &self.tree.screens;
        let mut open: Vec<(usize, Description)> = Vec::new();
        // Where a field with no position of its own goes.
        let mut next = [FIRST, FIRST];
        for (at, entry) in entries.iter().enumerate() {
            while open.pop_if(|(group, _)| entries[*group].level >= entry.level).is_some() {}
            let (parent, Description { style, input, .. }) =
                open.last().map_or_else(Default::default, |(group, field)| (Some(*group), field.clone()));
            match parent {
                Some(parent) => self.screens.nodes[parent].children.push(at),
                None => next = [FIRST, FIRST],
            }
            self.screens.nodes.push(Node { parent, inherited: style.clone(), ..Node::default() });
            let mut field = Description { style, input, ..Description::default() };
            let is_group = entries.get(at + 1).is_some_and(|next| next.level > entry.level);
            let drawing = self.screen_field(entry, is_group, &mut field, &mut next);
            self.screens.nodes[at].drawing = self.report(drawing).flatten();
            let is_placed = (1..=49).contains(&entry.level) && (parent.is_some() || entry.level == 1);
            self.report(require(
                is_placed,
                entry.span,
                "a screen starts at level 01, and its parts have levels 02 to 49",
            ));
            open.push((at, field));
        }
    }

    fn moved(&self, Coordinate(variable, fixed): Coordinate, operator: Operator, by: Expr) -> Coordinate {
        match (by, variable) {
            (Expr::Integer(by), variable) => {
                Coordinate(variable, fixed.saturating_add(if operator == Operator::Add { by } else { -by }))
            }
            (by, None) if operator == Operator::Add => Coordinate(Some(by), fixed),
            (by, None) => Coordinate(Some(self.arithmetic(Expr::Integer(fixed), operator, by)), 0),
            (by, Some(variable)) => Coordinate(Some(self.arithmetic(variable, operator, by)), fixed),
        }
    }

    fn stepped(&mut self, from: Coordinate, step: &Step) -> Checked<Coordinate> {
        let is_signed = |to: &Expression| matches!(&to.kind, ExpressionKind::Literal(Literal::Number(digits)) if digits.starts_with(['+', '-']));
        let (from, operator, by) = match step {
            Step::To(by) if is_signed(by) => (from, Operator::Add, by),
            Step::To(place) => (Coordinate(None, 0), Operator::Add, place),
            Step::By(operator, by) => (from, *operator, by),
        };
        let by = self.integer(by)?;
        Ok(self.moved(from, operator, by))
    }

    fn coordinate(&self, Coordinate(variable, fixed): Coordinate) -> Expr {
        match (variable, fixed) {
            (None, fixed) => Expr::Integer(fixed.max(1)),
            (Some(variable), 0) => variable,
            (Some(variable), 1..) => self.arithmetic(variable, Operator::Add, Expr::Integer(fixed)),
            (Some(variable), _) => self.arithmetic(variable, Operator::Subtract, Expr::Integer(fixed.saturating_neg())),
        }
    }

    fn screen_field(
        &mut self,
        entry: &'a ScreenEntry,
        is_group: bool,
        field: &mut Description,
        next: &mut [Coordinate; 2],
    ) -> Checked<Option<Drawing>> {
        let (mut contents, mut line, mut column) = (Contents::default(), None, None);
        for (span, clause) in &entry.clauses {
            match clause {
                ScreenClause::Line(step) => line = Some(self.stepped(next[0].clone(), step)?),
                // A relative column counts from the last character of the field before.
                ScreenClause::Column(step) => {
                    column = Some(self.stepped(Coordinate(next[1].0.clone(), next[1].1 - 1), step)?)
                }
                ScreenClause::Value(value) => contents.value = Some(value),
                ScreenClause::From(value) => contents.from = Some(value),
                ScreenClause::To(item) => contents.to = Some(item),
                ScreenClause::Using(item) => contents.using = Some(item),
                ScreenClause::Picture(text) => contents.picture.push(DataClause::Picture(text.clone(), *span)),
                ScreenClause::Justified => contents.picture.push(DataClause::Justified),
                ScreenClause::BlankWhenZero => contents.picture.push(DataClause::BlankWhenZero),
                &ScreenClause::Sign { leading, separate } => {
                    contents.picture.push(DataClause::Sign { leading, separate })
                }
                other => self.describe_field(field, *span, other)?,
            }
        }
        if let Some(line) = line {
            *next = [line, FIRST];
        }
        if let Some(column) = column {
            next[1] = column;
        }
        let place = next.clone().map(|place| self.coordinate(place));
        let has_contents = contents.value.or(contents.from).or(contents.to).or(contents.using).is_some()
            || !contents.picture.is_empty();
        require(
            !is_group || !has_contents,
            entry.span,
            "a group of a screen may not have PICTURE, VALUE, FROM, TO or USING",
        )?;
        let mut rest = vec![field.actions.clone()];
        if has_contents {
            let width = self.field_contents(entry, contents, field, &mut rest)?;
            next[1] = self.moved(next[1].clone(), Operator::Add, width);
        }
        Ok(rest.iter().any(|steps| !steps.is_empty()).then(|| Drawing { place, style: field.style.clone(), rest }))
    }

    /// Adds the calls that give a field its contents, and gives its width.
    fn field_contents(
        &mut self,
        entry: &ScreenEntry,
        mut contents: Contents<'_>,
        field: &mut Description,
        rest: &mut Vec<Steps>,
    ) -> Checked<Expr> {
        let picture = self.screen_picture(entry, std::mem::take(&mut contents.picture), &mut field.shape)?;
        let Contents { value, from, to, using, .. } = contents;
        require(using.is_none() || from.or(to).is_none(), entry.span, "a field has USING, or else FROM and TO")?;
        let mut shown = match from.or(value) {
            Some(shown) if picture.is_some() => Some(self.operand(shown)?.expr),
            Some(shown) => Some(self.displayed(shown)?),
            None => None,
        };
        if let (Some(name), Some(picture), None) = (&entry.name, &picture, from.or(to).or(using))
            && !self.symbols.has(&name.text)
            && self.screens.mentioned.contains(&name.text)
        {
            let item = self.add_implied(name, Home::WorkingStorage, picture.clone(), shown.take(), false);
            self.screens.nodes.last_mut().into_iter().for_each(|node| node.item = Some(item));
            shown = Some(Place::whole(item).read());
        }
        let entered = using.or(to).map(|item| self.receiver(item)).transpose()?;
        let width = match (&picture, &entered, &shown) {
            (Some(picture), ..) => Expr::count(picture.size()),
            (None, Some(item), _) => self.width_of(&item.read()),
            (None, None, Some(shown)) => self.width_of(shown),
            (None, None, None) => return fail(entry.span, "this field needs a PICTURE"),
        };
        let is_number = picture.is_some_and(|picture| picture.format.is_some() || picture.scale() != 0);
        let mut last = Steps::default();
        match (entered.clone().map(Expr::Lend), shown) {
            (Some(item), _) if using.is_some() => last.set("using", [item]),
            (Some(item), Some(shown)) => last.set("edit", [shown, item]),
            (Some(item), None) => last.set("input", [item]),
            (None, shown) => {
                last.set("show", [shown.unwrap_or(Expr::Path(if is_number { "ZEROS" } else { "SPACES" }))])
            }
        }
        rest.extend([
            field.shape.clone(),
            if entered.is_some() { field.input.clone() } else { field.input.only(&["secure", "no_echo"]) },
            last,
        ]);
        Ok(width)
    }

    fn screen_picture(
        &mut self,
        entry: &ScreenEntry,
        clauses: Vec<DataClause>,
        shape: &mut Steps,
    ) -> Checked<Option<Field>> {
        if clauses.is_empty() {
            return Ok(None);
        }
        let described = DataEntry { level: entry.level, name: None, span: entry.span, clauses, comments: Vec::new() };
        let field = self.field(&described, crate::semantics::fields::Inherited::default().with(&described))?;
        let text: String = field
            .picture
            .iter()
            .flat_map(|(text, _)| text)
            .map(|&symbol| char::from(symbol.to_ascii_uppercase()))
            .collect();
        shape.set("pic", [Expr::text(&text)]);
        let clauses = [
            (field.is_justified, "justified"),
            (field.is_blank_when_zero, "blank_when_zero"),
            (field.sign == cobol_picture::Sign::Leading, "sign_leading"),
            (field.sign == cobol_picture::Sign::LeadingSeparate, "sign_leading_separate"),
            (field.sign == cobol_picture::Sign::TrailingSeparate, "sign_trailing_separate"),
        ];
        clauses.into_iter().filter(|(holds, _)| *holds).for_each(|(_, clause)| shape.set(clause, []));
        require(field.usage == Usage::Display, entry.span, "a field of a screen has USAGE DISPLAY")?;
        Ok(Some(field))
    }

    /// The width of a field with no picture.
    fn width_of(&self, shown: &Expr) -> Expr {
        match self.looked_up(shown) {
            Expr::Text(text) => Expr::count(String::from_utf8_lossy(text).chars().count()),
            Expr::Integer(number) => Expr::count(number.to_string().len()),
            Expr::Path(_) => Expr::Integer(1),
            Expr::Read(place) if !place.is_slice() => Expr::count(match self.data[place.item].format() {
                Some(format) if format.encoding != Encoding::Zoned => {
                    usize::from(format.digits) + usize::from(format.is_signed())
                }
                _ => self.data[place.item].size,
            }),
            _ => shown.clone().method("length", []),
        }
    }

    /// The entries whose statements stand in a screen's paragraph. A part with its own paragraph is not entered.
    fn listed(&self, screen: usize) -> Vec<usize> {
        let (mut listed, mut pending) = (Vec::new(), vec![screen]);
        while let Some(at) = pending.pop() {
            listed.push(at);
            if at == screen || self.screens.nodes[at].paragraph.is_none() {
                pending.extend(self.screens.nodes[at].children.iter().rev());
            }
        }
        listed
    }

    /// The statements of a screen. A style that a group hands down to several fields is named once.
    pub(super) fn screen_body(&self, screen: usize) -> Block {
        let (listed, mut block, mut named) = (self.listed(screen), Vec::new(), Steps::default());
        for (position, &at) in listed.iter().enumerate() {
            let entry = &self.tree.screens[at];
            if at != screen && self.screens.nodes[at].paragraph.is_some() {
                block.extend(model::located(self.list_fields(at), entry.span));
                continue;
            }
            block.extend(
                (at != screen && !entry.comments.is_empty()).then(|| Kind::Comment(entry.comments.clone()).into()),
            );
            let Node { inherited, drawing: Some(Drawing { place, style, rest }), .. } = &self.screens.nodes[at] else {
                continue;
            };
            let later = listed[position + 1..].iter().map(|&later| &self.screens.nodes[later]);
            let is_shared = later
                .filter(|node| node.paragraph.is_none())
                .find(|node| node.drawing.is_some())
                .is_some_and(|node| node.inherited == *inherited);
            let mut statements = Vec::new();
            if !inherited.is_empty() && named != *inherited && is_shared {
                named = inherited.clone();
                statements.push(Stmt::bind("style", named.on(Expr::call("screens::home", []))));
            }
            let field = if !inherited.is_empty() && named == *inherited {
                style.beyond(inherited).on(Expr::Local("style").method("at", place.clone()))
            } else {
                style.on(Expr::call("screens::at", place.clone()))
            };
            statements.push(Stmt::run(rest.iter().fold(field, |field, steps| steps.on(field))));
            block.extend(model::located(statements, entry.span));
        }
        block
    }
}
