//! What statements do so that `FUNCTION EXCEPTION-STATUS` has an answer. Only a source that asks pays for it.

use super::Checker;
use crate::model::{Block, Expr, FileId, Kind, Stmt};
use cobol_syntax::ast::{AcceptSource, ConsoleVerb, DataVerb, Event, Name, Operator, Phrase, ProgramVerb, Verb};
use cobol_syntax::source::{self, Text};

pub fn are_asked_for(text: &Text) -> bool {
    let is = |kind: &source::Kind, wanted: &str| matches!(kind, source::Kind::Word(word) if word.eq_ignore_ascii_case(wanted));
    text.lexemes.windows(2).any(|pair| {
        let (one, next) = (&pair[0].kind, &pair[1].kind);
        is(one, "EXCEPTION-STATUS") || is(one, "EXCEPTION-FILE") || (is(one, "EXCEPTION") && is(next, "STATUS"))
    })
}

impl Checker<'_> {
    /// Makes the phrase that an exception runs note it first, adding the phrase if need be.
    pub(super) fn note_in_phrases(&self, verb: &Verb, phrases: &mut Vec<(&Phrase, Block, bool)>) {
        let (name, added) = match verb {
            _ if !self.settings.notes_exceptions => return,
            Verb::Data(DataVerb::String { .. }) => ("EC-OVERFLOW-STRING", Some(&Phrase::On(Event::Overflow))),
            Verb::Data(DataVerb::Unstring { .. }) => ("EC-OVERFLOW-UNSTRING", Some(&Phrase::On(Event::Overflow))),
            Verb::Console(ConsoleVerb::Accept {
                from: Some(AcceptSource::Environment(_) | AcceptSource::Named(_)),
                ..
            }) => ("EC-IMP-ACCEPT", Some(&Phrase::On(Event::Exception))),
            // Without the phrase, the run ends.
            Verb::Program(ProgramVerb::Call { .. }) => ("EC-PROGRAM-NOT-FOUND", None),
            _ => return,
        };
        let raise = Stmt::run(Expr::call("exceptions::raise", [Expr::text(name)]));
        match phrases.iter_mut().find(|(phrase, ..)| matches!(phrase, Phrase::On(_))) {
            Some((_, block, _)) => block.insert(0, raise),
            None => phrases.extend(added.map(|phrase| (phrase, vec![raise], true))),
        }
    }

    /// Makes the stores of an arithmetic statement note their size errors.
    pub(super) fn note_size_errors(&self, verb: &Verb, block: &mut Block) {
        if !self.settings.notes_exceptions || !matches!(verb, Verb::Arithmetic(_)) {
            return;
        }
        for stmt in block {
            match stmt.kind.clone() {
                Kind::Move(to, value) => stmt.kind = Kind::Do(to.method("set_noted", [value])),
                // A count that wraps raises nothing.
                Kind::Update(Expr::Receiver(place), Operator::Add | Operator::Subtract, _)
                    if self.data[place.item].format().is_some_and(|format| format.counts_in_binary()) => {}
                Kind::Update(Expr::Receiver(place), operator, by) => {
                    let value = place.read().binary(operator, by);
                    stmt.kind = Kind::Do(Expr::Receiver(place).method("set_noted", [value]));
                }
                _ => {}
            }
            for expr in stmt.exprs_mut() {
                expr.walk_mut(&mut |expr| {
                    if let Expr::Method(_, name @ "try_set", _) = expr {
                        *name = "try_set_noted";
                    }
                });
            }
        }
    }

    pub(super) fn noted(&self, file: FileId, operation: Expr) -> Expr {
        if !self.settings.notes_exceptions {
            return operation;
        }
        let name = self.spelling(&Name::new(&self.data[file].name, self.data[file].span));
        operation.method("noted", [Expr::Text(name)])
    }
}
