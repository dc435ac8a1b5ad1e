//! XML GENERATE and JSON GENERATE, as one step of a builder for each item.

use super::Nested;
use crate::model::{Block, Expr, ItemId, Place, Stmt};
use crate::semantics::operands::Operand;
use crate::semantics::{Checked, Checker, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{Event, Generate, GeneratePhrase, Markup, Name, Placement, Relation, SuppressWord};
use rustc_hash::FxHashMap;

/// Tables are written out, element by element.
const MAX_STEPS: usize = 2000;

#[derive(Default)]
struct Plan {
    span: Span,
    is_json: bool,
    has_attributes: bool,
    names: FxHashMap<ItemId, Vec<u8>>,
    placements: FxHashMap<ItemId, Placement>,
    /// The values for which an item, or else every item, is left out. With none, it always is.
    suppressed: Vec<(Option<ItemId>, Vec<Operand>)>,
    steps: Vec<(&'static str, Vec<Expr>)>,
}

impl Checker<'_> {
    pub(super) fn generate_markup(&mut self, generate: &Generate, nested: &mut Nested<'_>) -> Checked<Block> {
        let (from, span) = (self.place(&generate.from)?, nested.span);
        let mut plan = Plan { span, is_json: generate.markup == Markup::Json, ..Plan::default() };
        let (mut count, is_inside) =
            (None, |checker: &Self, item| checker.data.lineage(item).any(|above| above == from.item));
        for phrase in &generate.phrases {
            let is_common =
                matches!(phrase, GeneratePhrase::Count(_) | GeneratePhrase::Names(_) | GeneratePhrase::Suppress(_));
            require(is_common || !plan.is_json, span, "JSON GENERATE takes only COUNT, NAME and SUPPRESS")?;
            match phrase {
                GeneratePhrase::Count(item) => count = Some(self.numeric_variable(item)?),
                GeneratePhrase::Declaration => plan.steps.push(("declaration", Vec::new())),
                GeneratePhrase::Attributes => plan.has_attributes = true,
                GeneratePhrase::Names(names) => {
                    for (item, name) in names {
                        require(
                            name.iter().all(u8::is_ascii_graphic),
                            item.name.span,
                            "this name must be ASCII, with no spaces",
                        )?;
                        plan.names.insert(self.item_among(item, is_inside)?, name.clone());
                    }
                }
                GeneratePhrase::Placements(placements) => {
                    for (item, placement) in placements {
                        plan.placements.insert(self.item_among(item, is_inside)?, *placement);
                    }
                }
                GeneratePhrase::Suppress(words) => {
                    for word in words {
                        match word {
                            SuppressWord::Item(item) => {
                                plan.suppressed.push((Some(self.item_among(item, is_inside)?), Vec::new()))
                            }
                            SuppressWord::When(values) => {
                                let item =
                                    plan.suppressed.pop_if(|(_, values)| values.is_empty()).and_then(|(item, _)| item);
                                plan.suppressed.push((
                                    item,
                                    values.iter().map(|value| self.operand(value)).collect::<Checked<_>>()?,
                                ));
                            }
                        }
                    }
                }
            }
        }
        self.add_item_steps(&mut plan, from.clone(), true)?;
        let (start, register) = if plan.is_json { ("markup::json", "JSON-CODE") } else { ("markup::xml", "XML-CODE") };
        let code = self.unsubscripted(&Name::new(register, span).into())?;
        let into = self.receiver(&generate.into).and_then(|place| self.not_national(place))?;
        plan.steps.push(("write_to", vec![Expr::Lend(into)]));
        plan.steps.extend(count.map(|count| ("count_in", vec![Expr::Lend(count)])));
        plan.steps.push(("code_in", vec![Expr::Lend(code.clone())]));
        let mut block = vec![Stmt::run(Expr::Chain("document", Box::new(Expr::call(start, [])), plan.steps))];
        let handlers = nested.handlers(&[Event::Exception]);
        block.extend(
            (!handlers.is_empty()).then(|| handlers.branch(code.read().compare(Relation::NotEqual, Expr::Integer(0)))),
        );
        Ok(block)
    }

    fn markup_name(&self, plan: &Plan, item: ItemId) -> Expr {
        let mut name = self.spelling(&Name::new(self.data[item].spelled(), self.data[item].span));
        if let Some(line) =
            self.text.files.get(self.data[item].span.file as usize).map(|file| file.line(self.data[item].span.line))
        {
            // An item's span is that of its level number.
            let rest = line.get(self.data[item].span.start.into()..).unwrap_or_default();
            let written = rest
                .split(|byte| byte.is_ascii_whitespace() || *byte == b'.')
                .find(|word| word.eq_ignore_ascii_case(&name));
            name = written.map_or(name.clone(), <[u8]>::to_vec);
        }
        if !plan.is_json && name.first().is_some_and(u8::is_ascii_digit) {
            name.insert(0, b'_');
        }
        Expr::Text(plan.names.get(&item).cloned().unwrap_or(name))
    }

    /// The steps for one occurrence of an item.
    fn add_item_steps(&self, plan: &mut Plan, place: Place, is_root: bool) -> Checked {
        require(plan.steps.len() < MAX_STEPS, plan.span, "a document of this many items is not supported")?;
        let (item, name) = (&self.data[place.item], self.markup_name(plan, place.item));
        if item.field.is_none() {
            let is_named = item.name.is_some();
            plan.steps.extend(is_named.then(|| ("group", vec![name])));
            item.children.iter().try_for_each(|&child| self.add_member_steps(plan, child, &place.subscripts))?;
            plan.steps.extend(is_named.then(|| ("end", Vec::new())));
            return Ok(());
        }
        let (value, mut omitted) = (self.reading(place.clone(), plan.span).not_national()?, Expr::Bool(false));
        let applies = |holder: &Option<ItemId>| {
            holder.is_none_or(|holder| self.data.lineage(place.item).any(|above| above == holder))
        };
        for blank in plan.suppressed.iter().filter(|(holder, _)| applies(holder)).flat_map(|(_, values)| values) {
            if value.class.is_numeric() == (blank.expr == Expr::Path("ZEROS")) {
                omitted = omitted.or(self.comparison(value.clone(), Relation::Equal, blank.clone())?);
            }
        }
        plan.steps.extend((omitted != Expr::Bool(false)).then(|| ("omit_if", vec![omitted])));
        let is_justified = item.field.as_ref().is_some_and(|field| field.is_justified);
        plan.steps.extend(is_justified.then(|| ("justified", Vec::new())));
        let is_attribute = plan.has_attributes && !is_root && item.occurs.is_none();
        plan.steps.push(
            match plan.placements.get(&place.item).copied().or(is_attribute.then_some(Placement::Attribute)) {
                Some(Placement::Attribute) => ("attribute", vec![name, value.expr]),
                Some(Placement::Content) => ("content", vec![value.expr]),
                Some(Placement::Element) | None => ("element", vec![name, value.expr]),
            },
        );
        Ok(())
    }

    /// The steps for all occurrences of a member of a group. Fillers and redefinitions are left out.
    fn add_member_steps(&self, plan: &mut Plan, member: ItemId, outer: &[Expr]) -> Checked {
        let item = &self.data[member];
        let is_suppressed = plan.suppressed.iter().any(|(named, values)| *named == Some(member) && values.is_empty());
        if is_suppressed || item.overlay.is_some() || (item.name.is_none() && item.field.is_some()) {
            return Ok(());
        }
        let at = |subscripts: Vec<Expr>| Place { subscripts, ..Place::whole(member) };
        let Some(occurs) = &item.occurs else { return self.add_item_steps(plan, at(outer.into()), false) };
        require(occurs.depending.is_none(), plan.span, "a table with DEPENDING ON in a document is not supported")?;
        let is_array = plan.is_json && item.name.is_some();
        let name = self.markup_name(plan, member);
        plan.steps.extend(is_array.then(|| ("table", vec![name])));
        for element in 1..=occurs.most {
            self.add_item_steps(plan, at([outer, &[Expr::count(element)]].concat()), false)?;
        }
        plan.steps.extend(is_array.then(|| ("end", Vec::new())));
        Ok(())
    }
}
