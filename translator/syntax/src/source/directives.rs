//! Compiler directives: the source format, constants and conditional compilation.

use super::budget::Work;
use super::checks::Checks;
use super::encoding::to_string;
use super::format::Layout;
use super::variables::Variable;
use super::words::{self, Class};
use crate::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// A literal or a number, as it was written.
#[derive(Clone)]
pub struct Definition {
    pub class: Class,
    /// Empty for a name that is given no value.
    pub text: Vec<u8>,
    /// Whether the name stands for the value in the program too.
    pub is_constant: bool,
}

/// The compilation variables, by their names in upper case.
#[derive(Default)]
pub struct Definitions {
    current: FxHashMap<Vec<u8>, Definition>,
    /// Those that were given from outside the source.
    given: FxHashMap<Vec<u8>, Definition>,
    /// The first value of each constant that `$SET` has given again. The program keeps it, and only `>>IF` sees the new.
    first: FxHashMap<Vec<u8>, Definition>,
}

impl Definitions {
    pub fn new(variables: &[Variable]) -> Self {
        let given = FxHashMap::from_iter(variables.iter().map(|given| (given.name().into(), given.definition())));
        Self { current: given.clone(), given, first: FxHashMap::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.current.is_empty()
    }

    /// What a name stands for in the program.
    pub fn in_program(&self, name: &[u8]) -> Option<&Definition> {
        self.first.get(&name.to_ascii_uppercase()).or_else(|| self.value_of(name))
    }

    /// Nothing if the name is not defined, or has no value.
    fn value_of(&self, name: &[u8]) -> Option<&Definition> {
        self.current.get(&name.to_ascii_uppercase()).filter(|definition| !definition.text.is_empty())
    }
}

struct Branch {
    span: Span,
    is_live: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
    has_else: bool,
}

/// What the directives of one file have chosen.
pub struct Directives {
    pub layout: Layout,
    branches: Vec<Branch>,
}

type Piece<'a> = (Class, &'a [u8]);

impl Directives {
    pub fn new(layout: Layout) -> Self {
        Self { layout, branches: Vec::new() }
    }

    /// Whether lines are compiled at this point.
    pub fn is_live(&self) -> bool {
        self.branches.last().is_none_or(|branch| branch.is_live)
    }

    pub fn finish(&self, work: &mut Work) {
        for branch in &self.branches {
            work.error(branch.span, "this >>IF has no >>END-IF");
        }
    }

    /// Obeys the text after `>>` or `$`.
    pub fn obey(
        &mut self,
        text: &[u8],
        span: Span,
        definitions: &mut Definitions,
        checks: &mut Checks,
        work: &mut Work,
    ) {
        let text = &text[..words::find_comment(text, &mut None).unwrap_or(text.len())];
        let pieces: Vec<Piece> = words::split(text)
            .filter(|&(_, class, text)| class != Class::Separator && !matches!(text, b"." | b"(" | b")"))
            .map(|(_, class, text)| (class, text))
            .collect();
        let Some(((_, name), mut rest)) = pieces.split_first() else { return };
        let name = to_string(name).to_ascii_uppercase();
        let outcome = match name.as_str() {
            "IF" | "ELIF" | "ELSE-IF" | "ELSE" | "END-IF" | "END" => self.branch(&name, rest, span, definitions),
            _ if !self.is_live() => Ok(()),
            "SOURCE" => {
                take(&mut rest, "FORMAT");
                take(&mut rest, "IS");
                self.set_layout(rest.first())
            }
            "SET" => self.set(rest, definitions, checks),
            "TURN" => {
                checks.turn(&Vec::from_iter(rest.iter().map(|(_, word)| word.to_ascii_uppercase()))).map(|is_obeyed| {
                    if !is_obeyed {
                        work.report(Diagnostic::warning(
                            span,
                            "the directive TURN is ignored, except for the checks of bounds",
                        ));
                    }
                })
            }
            "DEFINE" => define(rest, definitions),
            "PAGE" | "LISTING" | "DISPLAY" => Ok(()),
            "EVALUATE" => Err("the directive >>EVALUATE is not supported"),
            _ => return work.report(Diagnostic::warning(span, format!("the directive {name} is ignored"))),
        };
        if let Err(message) = outcome {
            work.error(span, message);
        }
    }

    fn branch(&mut self, name: &str, rest: &[Piece], span: Span, names: &Definitions) -> Result<(), &'static str> {
        if name == "IF" {
            self.branches.push(Branch { span, is_live: false, is_settled: !self.is_live(), has_else: false });
        }
        let branch = self.branches.last_mut().ok_or("this directive has no >>IF before it")?;
        if name.starts_with("END") {
            self.branches.pop();
            return Ok(());
        }
        if branch.has_else {
            return Err("only >>END-IF may follow >>ELSE");
        }
        branch.has_else = name == "ELSE";
        branch.is_live = false;
        if !branch.is_settled {
            let fault = "expected a comparison or `name IS [NOT] DEFINED`";
            branch.is_live = branch.has_else || condition(rest, names).ok_or(fault)?;
            branch.is_settled = branch.is_live;
        }
        Ok(())
    }

    fn set_layout(&mut self, name: Option<&Piece>) -> Result<(), &'static str> {
        self.layout = match name.map(|(_, text)| unquoted(text).to_ascii_uppercase()).as_deref() {
            Some(b"FIXED") => Layout::Fixed,
            Some(b"FREE") => Layout::Free,
            Some(b"VARIABLE") => Layout::Variable,
            _ => return Err("the source format must be FIXED, FREE or VARIABLE"),
        };
        Ok(())
    }

    /// Obeys the options of `$SET` that concern the text and the checks of bounds. The others belong to another compiler.
    fn set(
        &mut self,
        mut rest: &[Piece],
        definitions: &mut Definitions,
        checks: &mut Checks,
    ) -> Result<(), &'static str> {
        while !rest.is_empty() {
            if take(&mut rest, "SOURCEFORMAT") || take(&mut rest, "SOURCE-FORMAT") {
                self.set_layout(rest.first())?;
            } else if take(&mut rest, "CONSTANT") {
                let [(Class::Name, name), (class, text), ..] = *rest else {
                    return Err("expected a name and a value after CONSTANT");
                };
                let (name, definition) =
                    (name.to_ascii_uppercase(), Definition { class, text: text.into(), is_constant: true });
                if let Some(earlier) = definitions
                    .current
                    .insert(name.clone(), definition)
                    .filter(|it| it.is_constant && !it.text.is_empty())
                {
                    definitions.first.entry(name).or_insert(earlier);
                }
            } else {
                checks.set(&rest[0].1.to_ascii_uppercase(), rest.get(1).map_or(&[], |(_, next)| unquoted(next)));
                rest = &rest[1..];
            }
        }
        Ok(())
    }
}

fn take(rest: &mut &[Piece], keyword: &str) -> bool {
    let found = rest.first().is_some_and(|(_, text)| text.eq_ignore_ascii_case(keyword.as_bytes()));
    *rest = &rest[usize::from(found)..];
    found
}

fn unquoted(text: &[u8]) -> &[u8] {
    match text {
        [b'"' | b'\'', inner @ .., _] => inner,
        _ => text,
    }
}

pub fn is_number(text: &[u8]) -> bool {
    number(text).is_some() && !text.iter().any(u8::is_ascii_alphabetic)
}

fn number(text: &[u8]) -> Option<f64> {
    text.last().filter(|last| last.is_ascii_digit())?;
    str::from_utf8(text).ok()?.parse().ok()
}

fn define(mut rest: &[Piece], definitions: &mut Definitions) -> Result<(), &'static str> {
    const FAULT: &str = "expected `>>DEFINE [CONSTANT] name AS literal`";
    let is_constant = take(&mut rest, "CONSTANT");
    let Some(&(Class::Name, name)) = rest.split_off_first() else { return Err(FAULT) };
    let name = name.to_ascii_uppercase();
    take(&mut rest, "AS");
    let Definitions { current, given, first } = definitions;
    first.remove(&name);
    if take(&mut rest, "OFF") {
        current.remove(&name);
        return Ok(());
    }
    if take(&mut rest, "PARAMETER") {
        current.remove(&name);
        current.extend(given.get(&name).map(|given| (name, Definition { is_constant, ..given.clone() })));
        return Ok(());
    }
    let &(class, text) = rest.split_off_first().ok_or(FAULT)?;
    let overrides = take(&mut rest, "OVERRIDE");
    if !rest.is_empty() || (class != Class::Literal && number(text).is_none()) {
        return Err(FAULT);
    }
    if !overrides && given.contains_key(&name) && current.get(&name).is_some_and(|old| old.text != text) {
        return Err("-D or the project file gives this name another value; add OVERRIDE to replace it");
    }
    current.insert(name, Definition { class, text: text.into(), is_constant });
    Ok(())
}

fn condition(mut rest: &[Piece], definitions: &Definitions) -> Option<bool> {
    let left = rest.split_off_first()?;
    take(&mut rest, "IS");
    let is_negated = take(&mut rest, "NOT");
    if take(&mut rest, "DEFINED") || take(&mut rest, "SET") {
        return rest.is_empty().then(|| definitions.current.contains_key(&left.1.to_ascii_uppercase()) != is_negated);
    }
    let (right, relation) = rest.split_last()?;
    let mut accepted = Vec::new();
    for (_, text) in relation {
        match text.to_ascii_uppercase().as_slice() {
            b"<" | b"LESS" => accepted.push(Ordering::Less),
            b"=" | b"EQUAL" => accepted.push(Ordering::Equal),
            b">" | b"GREATER" => accepted.push(Ordering::Greater),
            b"THAN" | b"OR" | b"TO" => {}
            _ => return None,
        }
    }
    let value = |&(class, text): &Piece| match class == Class::Literal || number(text).is_some() {
        true => Some(text.to_vec()),
        false => definitions.value_of(text).map(|definition| definition.text.clone()),
    };
    let order = value(left).zip(value(right)).and_then(|(left, right)| match (number(&left), number(&right)) {
        (Some(left), Some(right)) => left.partial_cmp(&right),
        (None, None) => Some(unquoted(&left).cmp(unquoted(&right))),
        _ => None,
    });
    (!accepted.is_empty()).then(|| order.is_some_and(|order| accepted.contains(&order)) != is_negated)
}
