//! Holds the programs that the other tests run to the translator's own tables, so that nothing is added untested.

use crate::samples::Sample;
use crate::sandbox::entries;
use crate::{Result, cases, programs, root};
use cobol_syntax::ast::{self, Statement};
use cobol_syntax::source::Kind;
use cobol2rust::model::{self, Expr};
use cobol2rust::{intrinsics, routines};
use libtest_mimic::Trial;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

pub fn trials() -> Vec<Trial> {
    trials!["coverage": every_verb, every_word_of_a_statement, every_function, every_form_of_a_function, every_routine]
}

/// What the Procedure Divisions of the samples hold.
#[derive(Default)]
struct Found {
    verbs: BTreeSet<String>,
    words: BTreeSet<String>,
    /// The names in `cobol_rt::functions`.
    forms: BTreeSet<&'static str>,
    called: BTreeSet<String>,
}

static FOUND: LazyLock<Found> = LazyLock::new(|| {
    let tests = root().join("tests");
    let mut samples = programs::samples(&tests.join("programs"));
    samples.extend(cases::samples(&tests.join("cases")));
    samples.extend(entries(&tests.join("screens")).into_iter().map(|(name, path)| Sample::new(path, name.split('-'))));
    let mut found = Found::default();
    samples.iter().for_each(|sample| found.add(sample));
    found
});

impl Found {
    fn add(&mut self, sample: &Sample) {
        let text = sample.text();
        let (mut words, mut is_in_procedure, mut previous) = (BTreeMap::new(), false, String::new());
        for lexeme in &text.lexemes {
            match &lexeme.kind {
                Kind::Word(word) => {
                    let word = word.to_ascii_uppercase();
                    if word == "DIVISION" {
                        is_in_procedure = previous == "PROCEDURE";
                    }
                    // The same grammar parses a screen's entries.
                    is_in_procedure |= previous == "SCREEN" && word == "SECTION";
                    self.words.extend(is_in_procedure.then(|| cobol_syntax::spelling(&word).to_owned()));
                    words.insert(lexeme.span, word.clone());
                    previous = word;
                }
                Kind::Text(name) if previous == "CALL" => {
                    self.called.insert(name.iter().copied().map(char::from).collect());
                    previous.clear();
                }
                _ => {}
            }
        }
        let mut note = |statement: &Statement| self.verbs.extend(words.get(&statement.span).cloned());
        cobol_syntax::parse(&text.lexemes, sample.dialect.source).0.iter().for_each(|tree| walk(tree, &mut note));

        // A sample that needs more options than its dialect adds no form.
        for paragraph in sample.lowered().into_iter().flatten().flat_map(|program| program.paragraphs) {
            model::walk_exprs(&paragraph.body, &mut |expr| {
                if let Expr::Function(name, _) = expr {
                    self.forms.insert(name);
                }
            });
        }
    }
}

fn walk(program: &ast::Program, visit: &mut impl FnMut(&Statement)) {
    let sentences = program.procedure.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences);
    let mut pending: Vec<&Statement> = sentences.flatten().collect();
    while let Some(statement) = pending.pop() {
        visit(statement);
        pending.extend(statement.body.iter().chain(statement.phrases.iter().flat_map(|(_, statements)| statements)));
    }
    program.nested.iter().for_each(|nested| walk(nested, visit));
}

fn require<'a>(wanted: impl IntoIterator<Item = &'a str>, is_found: impl Fn(&str) -> bool) -> Result {
    let missing: Vec<_> = wanted.into_iter().filter(|name| !is_found(name)).collect();
    if missing.is_empty() { Ok(()) } else { Err(format!("no test runs a program with {}", missing.join(" ")).into()) }
}

fn every_verb() -> Result {
    require(cobol_syntax::VERBS.iter().copied(), |verb| FOUND.verbs.contains(verb))
}

fn every_word_of_a_statement() -> Result {
    require(cobol_syntax::procedure_words(), |word| FOUND.words.contains(word))
}

fn every_function() -> Result {
    let names =
        intrinsics::ALL.iter().map(|intrinsic| intrinsic.name).chain(intrinsics::OF_THE_PROGRAM.iter().copied());
    require(names, |name| FOUND.words.contains(name))
}

fn every_form_of_a_function() -> Result {
    let forms = intrinsics::ALL.iter().flat_map(|intrinsic| intrinsic.forms);
    require(forms.map(|form| form.rust), |name| FOUND.forms.contains(name))
}

fn every_routine() -> Result {
    require(routines::names(), |name| FOUND.called.contains(name))
}
