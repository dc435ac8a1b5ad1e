//! INSPECT, STRING and UNSTRING.

use super::{Handlers, Nested};
use crate::model::{Block, Expr, Place, Stmt};
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Span;
use cobol_syntax::ast::{Boundary, DataVerb, Event, Expression, InspectWord, Operator, Reach, Reference};

type Steps = Vec<(&'static str, Vec<Expr>)>;

/// One phrase of an INSPECT.
struct Phrase {
    counter: Option<Place>,
    pattern: Expr,
    /// The size of what it matches, if that is known.
    size: Option<usize>,
    is_replaced: bool,
}

fn finish(name: &'static str, start: Expr, steps: Steps, handlers: Handlers) -> Block {
    let chain = Expr::Chain(name, Box::new(start), steps);
    vec![if handlers.is_empty() { Stmt::run(chain) } else { handlers.branch(chain.method("overflowed", [])) }]
}

impl Checker<'_> {
    pub(super) fn string_verb(&mut self, verb: &DataVerb, nested: &mut Nested<'_>) -> Checked<Block> {
        let (handlers, mut steps) = (nested.handlers(&[Event::Overflow]), Steps::new());
        match verb {
            DataVerb::Inspect { subject, tallying, replacing } => self.inspect(subject, tallying, replacing),
            DataVerb::Convert { subject, from, to, region } => {
                let mut arguments = vec![self.characters(from)?, self.characters(to)?];
                if self.dialect.verbs.converts_to_longer {
                    arguments[1] = self.without_excess(&arguments[0], arguments[1].clone());
                }
                // In TRANSFORM, one character may replace several.
                if let Expr::Text(text) = &arguments[1]
                    && text.len() == 1
                    && self.size_of(&arguments[0]) != Some(1)
                    && self.dialect.source.has(cobol_syntax::Departure::OldVerbs)
                {
                    arguments[1] = self.repeated(text.clone());
                }
                self.check_sizes(self.size_of(&arguments[0]), &arguments[1], to.span)?;
                if !region.is_empty() {
                    arguments.push(
                        region
                            .iter()
                            .try_fold(Expr::call("characters", []), |all, boundary| self.bounded(all, boundary))?,
                    );
                }
                let method = if region.is_empty() { "convert" } else { "convert_within" };
                let subject = self.variable(subject).and_then(|place| self.not_national(place))?;
                Ok(vec![Stmt::run(Expr::Receiver(subject).method(method, arguments))])
            }
            DataVerb::String { pieces, into, pointer } => {
                for (at, (piece, _)) in pieces.iter().enumerate() {
                    let piece = self.characters(piece)?;
                    steps.push(match pieces[at..].iter().find_map(|(_, delimited)| delimited.as_ref()) {
                        Some(Some(delimiter)) => ("push_until", vec![piece, self.characters(delimiter)?]),
                        _ => ("push", vec![piece]),
                    });
                }
                let into = self.text_receiver(into)?;
                match pointer.as_ref().map(|pointer| self.numeric_variable(pointer)).transpose()? {
                    Some(pointer) => steps.extend([
                        ("write_at", vec![pointer.read(), into]),
                        ("save_pointer", vec![Expr::Lend(pointer)]),
                    ]),
                    None => steps.push(("write_to", vec![into])),
                }
                Ok(finish("joined", Expr::call("Concat::new", []), steps, handlers))
            }
            DataVerb::Unstring { text, delimiters, fields, pointer, tally } => {
                for (is_all, delimiter) in delimiters {
                    steps.push((
                        if *is_all { "delimited_by_all" } else { "delimited_by" },
                        vec![self.characters(delimiter)?],
                    ));
                }
                let pointer = pointer.as_ref().map(|pointer| self.numeric_variable(pointer)).transpose()?;
                steps.extend(pointer.as_ref().map(|pointer| ("starting_at", vec![pointer.read()])));
                for field in fields {
                    for (step, item) in [("take", Some(&field.into)), ("delimiter_in", field.delimiter.as_ref())] {
                        let item = item.map(|item| self.text_receiver(item)).transpose()?;
                        steps.extend(item.map(|item| (step, vec![item])));
                    }
                    if let Some(count) = &field.count {
                        steps.push(("count_in", vec![Expr::Lend(self.numeric_variable(count)?)]));
                    }
                }
                steps.extend(pointer.map(|pointer| ("save_pointer", vec![Expr::Lend(pointer)])));
                if let Some(tally) = tally {
                    steps.push(("tally_in", vec![Expr::Lend(self.numeric_variable(tally)?)]));
                }
                Ok(finish("pieces", Expr::call("Unstring::new", [self.characters(text)?]), steps, handlers))
            }
            _ => Ok(Vec::new()),
        }
    }

    fn text_receiver(&mut self, reference: &Reference) -> Checked<Expr> {
        let place = self.place(reference)?;
        Ok(Expr::Lend(self.receiving(self.not_national(place)?)))
    }

    fn size_of(&self, operand: &Expr) -> Option<usize> {
        match self.looked_up(operand) {
            Expr::Text(text) => Some(text.len()),
            Expr::Read(place) if !place.is_slice() && self.data[place.item].format().is_none() => {
                Some(self.data[place.item].size)
            }
            _ => None,
        }
    }

    /// As much of a replacement as there is to replace.
    fn without_excess(&self, replaced: &Expr, replacement: Expr) -> Expr {
        let length = match (self.size_of(replaced), self.size_of(&replacement), self.looked_up(&replacement)) {
            (Some(wanted), Some(size), _) if size <= wanted => return replacement,
            (Some(wanted), _, Expr::Text(text)) => return Expr::Text(text[..wanted].into()),
            (.., Expr::Path(_) | Expr::Call(..)) => return replacement,
            (wanted, ..) => wanted.map_or_else(|| replaced.clone().method("length", []), Expr::count),
        };
        replacement.method("slice", [Expr::Integer(1), length])
    }

    fn check_sizes(&self, size: Option<usize>, replacement: &Expr, span: Span) -> Checked {
        let agree = size.zip(self.size_of(replacement)).is_none_or(|(one, other)| one == other);
        require(agree, span, "a replacement must be as long as what it replaces")
    }

    pub(super) fn bounded(&mut self, pattern: Expr, boundary: &Boundary) -> Checked<Expr> {
        Ok(pattern.method(if boundary.is_before { "before" } else { "after" }, [self.characters(&boundary.delimiter)?]))
    }

    fn phrases(&mut self, words: &[InspectWord], span: Span) -> Checked<Vec<Phrase>> {
        let (mut phrases, mut counter, mut reach) = (Vec::<Phrase>::new(), None, None);
        for word in words {
            let (pattern, size) = match (word, phrases.last_mut()) {
                (InspectWord::Counter(item), _) => {
                    let place = self.variable(item)?;
                    require(self.class_of(&place).is_numeric(), item.span, "expected a numeric item here")?;
                    (counter, reach) = (Some(place), None);
                    continue;
                }
                (InspectWord::Reach(Reach::Characters), _) => (Expr::call("characters", []), Some(1)),
                (InspectWord::Reach(kind), _) => {
                    reach = Some(*kind);
                    continue;
                }
                (InspectWord::Pattern(text), _) => {
                    let function = match reach {
                        Some(Reach::All) => "all",
                        Some(Reach::Leading) => "leading",
                        Some(Reach::Trailing) => "trailing",
                        Some(Reach::First) => "first",
                        _ => return fail(text.span, "expected ALL, LEADING, FIRST or CHARACTERS before this"),
                    };
                    let text = self.characters(text)?;
                    let size = self.size_of(&text);
                    (Expr::call(function, [text]), size)
                }
                (InspectWord::By(by), Some(phrase)) if !phrase.is_replaced => {
                    let replacement = self.characters(by)?;
                    self.check_sizes(phrase.size, &replacement, by.span)?;
                    (phrase.pattern, phrase.is_replaced) = (phrase.pattern.clone().method("by", [replacement]), true);
                    continue;
                }
                (InspectWord::Boundary(boundary), Some(phrase)) => {
                    phrase.pattern = self.bounded(phrase.pattern.clone(), boundary)?;
                    continue;
                }
                _ => return fail(span, "the phrases of this INSPECT are out of order"),
            };
            phrases.push(Phrase { counter: counter.clone(), pattern, size, is_replaced: false });
        }
        require(
            words.is_empty()
                || matches!(
                    words.last(),
                    Some(
                        InspectWord::Reach(Reach::Characters)
                            | InspectWord::Pattern(_)
                            | InspectWord::By(_)
                            | InspectWord::Boundary(_)
                    )
                ),
            span,
            "this INSPECT ends too soon",
        )?;
        Ok(phrases)
    }

    fn inspect(&mut self, subject: &Expression, tallying: &[InspectWord], replacing: &[InspectWord]) -> Checked<Block> {
        let span = subject.span;
        let (tallies, replacements) = (self.phrases(tallying, span)?, self.phrases(replacing, span)?);
        require(tallies.len() + replacements.len() > 0, span, "INSPECT needs TALLYING, REPLACING or CONVERTING")?;
        require(
            tallies.iter().all(|phrase| phrase.counter.is_some() && !phrase.is_replaced),
            span,
            "each TALLYING phrase has a counter with FOR, and no BY",
        )?;
        require(
            replacements.iter().all(|phrase| phrase.counter.is_none() && phrase.is_replaced),
            span,
            "each REPLACING phrase has BY, and no FOR",
        )?;
        let patterns = |phrases: &[Phrase]| Expr::Array(phrases.iter().map(|phrase| phrase.pattern.clone()).collect());
        let (text, in_turn, mut block) = (self.characters(subject)?, self.dialect.inspects_in_turn, Vec::new());
        let counts = match &tallies[..] {
            [] => Vec::new(),
            [only] => vec![text.method("count_of", [only.pattern.clone()])],
            several => {
                block.push(Stmt::bind(
                    "counts",
                    text.method(if in_turn { "tally_in_turn" } else { "tally" }, [patterns(several)]),
                ));
                (0..several.len()).map(|at| Expr::Element(Box::new(Expr::Local("counts")), at)).collect()
            }
        };
        let counters = tallies.into_iter().filter_map(|phrase| phrase.counter);
        block.extend(counters.zip(counts).map(|(counter, count)| Stmt::update(counter, Operator::Add, count)));
        if !replacements.is_empty() {
            let method = if in_turn && replacements.len() > 1 { "replace_in_turn" } else { "replace" };
            block.push(Stmt::run(Expr::Receiver(self.variable(subject)?).method(method, [patterns(&replacements)])));
        }
        Ok(block)
    }
}
