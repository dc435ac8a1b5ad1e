use crate::ast::*;
use crate::source::tests::{LAX, read_one};
use crate::{Diagnostic, parse};

const HEADER: &str = "PROGRAM-ID. T.";

fn parsed(source: &str) -> (Vec<Program>, Vec<Diagnostic>) {
    let text = read_one(source.as_bytes());
    assert_eq!(text.diagnostics, []);
    parse(&text.lexemes, LAX)
}

#[track_caller]
fn program(rest: &str) -> Program {
    let (mut programs, diagnostics) = parsed(&format!("{HEADER} {rest}"));
    assert_eq!(diagnostics, []);
    programs.remove(0)
}

#[track_caller]
fn sentence(text: &str) -> Vec<Statement> {
    program(&format!("PROCEDURE DIVISION. {text}.")).procedure.paragraphs.remove(0).sentences.remove(0)
}

/// Each fault, after its line.
fn faults(source: &str) -> Vec<String> {
    parsed(source).1.iter().map(|fault| format!("{}: {}", fault.span.line, fault.message)).collect()
}

fn procedure_faults(text: &str) -> Vec<String> {
    faults(&format!("{HEADER} PROCEDURE DIVISION. {text}"))
}

fn data_faults(text: &str) -> Vec<String> {
    faults(&format!("{HEADER} DATA DIVISION. WORKING-STORAGE SECTION. {text}"))
}

/// An `s` for each statement, with what it holds in braces.
fn shape(statements: &[Statement]) -> String {
    let one = |statement: &Statement| {
        let phrases = statement.phrases.iter().map(|(phrase, body)| {
            let name = match phrase {
                Phrase::Else => "else",
                Phrase::When(_) => "when",
                Phrase::On(_) => "on",
                Phrase::ExceptionItem(_) => "code",
                Phrase::NotOn(_) => "not",
            };
            format!("{name}:{}", shape(body))
        });
        let body = (!statement.body.is_empty()).then(|| shape(&statement.body));
        let inside = Vec::from_iter(body.into_iter().chain(phrases)).join(" ");
        if inside.is_empty() { "s".into() } else { format!("s{{{inside}}}") }
    };
    statements.iter().map(one).collect()
}

/// An expression in prefix form, with `_` for an omitted subject.
fn prefix(expression: &Expression) -> String {
    let subject = |subject: &Option<Box<Expression>>| subject.as_deref().map_or("_".into(), prefix);
    let list = |items: &[Expression]| Vec::from_iter(items.iter().map(prefix)).join(",");
    match &expression.kind {
        ExpressionKind::Literal(Literal::Number(number)) => number.clone(),
        ExpressionKind::Reference(Reference { name, subscripts, part }) => {
            let subscripts = if subscripts.is_empty() { String::new() } else { format!("[{}]", list(subscripts)) };
            let part = part.as_ref().map_or(String::new(), |part| format!("[{}:]", prefix(&part.start)));
            format!("{name}{subscripts}{part}")
        }
        ExpressionKind::Function { name, arguments, .. } => format!("{name}<{}>", list(arguments)),
        ExpressionKind::Parenthesized(inner) => prefix(inner),
        ExpressionKind::Negate(inner) => format!("-{}", prefix(inner)),
        ExpressionKind::Not(inner) => format!("!{}", prefix(inner)),
        ExpressionKind::Binary(left, operator, right) => format!("{operator:?}({} {})", prefix(left), prefix(right)),
        ExpressionKind::Relation(left, relation, right) => format!("{relation:?}({} {})", subject(left), prefix(right)),
        ExpressionKind::Test { subject: item, negated, test } => format!("{test:?}({} {})", subject(item), !negated),
        other => format!("{other:?}"),
    }
}

#[track_caller]
fn condition(text: &str) -> String {
    match &sentence(&format!("IF {text} CONTINUE"))[0].verb {
        Verb::Control(ControlVerb::If(condition)) => prefix(condition),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_phrase_binds_to_the_innermost_statement_that_can_take_it() {
    for (text, expected) in [
        ("IF A IF B EXIT ELSE EXIT ELSE EXIT", "s{s{s else:s} else:s}"),
        ("IF A IF B EXIT END-IF ELSE EXIT END-IF EXIT", "s{s{s} else:s}s"),
        ("IF A READ F AT END EXIT ELSE EXIT", "s{s{on:s} else:s}"),
        ("COMPUTE A = 1 SIZE ERROR ADD 1 TO N NOT ON SIZE ERROR EXIT", "s{on:s{not:s}}"),
        ("COMPUTE A = 1 SIZE ERROR ADD 1 TO N END-ADD NOT SIZE ERROR EXIT", "s{on:s not:s}"),
        ("CALL 'P' ON EXCEPTION DISPLAY 1 NOT ON EXCEPTION EXIT", "s{on:s{not:s}}"),
        ("READ F AT END READ G INVALID KEY EXIT NOT AT END EXIT", "s{on:s{on:s} not:s}"),
        ("EVALUATE A WHEN 1 WHEN 2 IF B EXIT WHEN OTHER EXIT", "s{when: when:s{s} when:s}"),
        ("EVALUATE A WHEN 1 SEARCH ALL T WHEN B EXIT WHEN 2 EXIT", "s{when:s{when:s} when:s}"),
        ("PERFORM 2 TIMES PERFORM P 2 TIMES EXIT PERFORM END-PERFORM EXIT", "s{ss}s"),
    ] {
        assert_eq!(shape(&sentence(text)), expected, "{text}");
    }
}

#[test]
fn abbreviated_conditions() {
    assert_eq!(condition("A = 1 OR 2 AND NOT 3"), "Or(Equal(A 1) And(2 !3))");
    assert_eq!(condition("A > B AND IS NOT LESS THAN C OR D"), "Or(And(Greater(A B) NotLess(_ C)) D)");
    assert_eq!(condition("NOT A GREATER OR EQUAL TO B OR EQUAL C"), "Or(!NotLess(A B) Equal(_ C))");
    assert_eq!(condition("A NOT = (1 AND 2)"), "NotEqual(A And(1 2))");
    assert_eq!(condition("A IS NOT ZERO AND B > OR = 1"), "And(Zero(A false) NotLess(B 1))");
}

#[test]
fn signs_and_parentheses() {
    assert_eq!(condition("- A ** 2 - B * (C + 1)"), "Subtract(Power(-A 2) Multiply(B Add(C 1)))");
    assert_eq!(condition("T (I + 1, 2 +3) (J (1):2)"), "T[Add(I 1),2,+3][J[1]:]");
    assert_eq!(condition("FUNCTION MAX (A, (B) T (ALL), - C)"), "MAX<A,B,T[EveryElement],-C>");
}

#[test]
fn only_a_constant_entry_has_precedence() {
    let program = program("DATA DIVISION. WORKING-STORAGE SECTION. 78 A VALUE 2 + 3 * 4. 01 B CONSTANT 2 * 3 ** 4.");
    let values = program.sections[0].entries.iter().map(|entry| match &entry.clauses[0] {
        DataClause::Constant(value) => prefix(value),
        other => panic!("{other:?}"),
    });
    assert_eq!(Vec::from_iter(values), ["Multiply(Add(2 3) 4)", "Multiply(2 Power(3 4))"]);
}

#[test]
fn later_keywords_can_be_names() {
    let program = program(
        "DATA DIVISION. WORKING-STORAGE SECTION. 01 COL PIC 9. 01 GOBACK PIC 9. 01 YYYYMMDD PIC 9(8).
         PROCEDURE DIVISION. MOVE COL TO GOBACK ACCEPT YYYYMMDD FROM DATE YYYYMMDD PERFORM FOREVER PERFORM COMMIT.
         FOREVER. EXIT. COMMIT. EXIT.",
    );
    let paragraphs = &program.procedure.paragraphs;
    assert_eq!((paragraphs.len(), shape(&paragraphs[0].sentences[0]).as_str()), (3, "ssss"));
    let Verb::Console(ConsoleVerb::Accept { from, .. }) = &paragraphs[0].sentences[0][1].verb else { panic!() };
    assert!(matches!(from, Some(AcceptSource::Date { full_year: true })));
}

#[test]
fn repository_functions_need_no_keyword() {
    let program = program(
        "ENVIRONMENT DIVISION. CONFIGURATION SECTION. REPOSITORY. FUNCTION ALL INTRINSIC.
         PROCEDURE DIVISION. IF LENGTH (TRIM (A LEADING)) > LENGTH OF B EXIT.",
    );
    let Verb::Control(ControlVerb::If(test)) = &program.procedure.paragraphs[0].sentences[0][0].verb else { panic!() };
    assert!(prefix(test).starts_with("Greater(LENGTH<TRIM<A>> LengthOf"));
}

#[test]
fn every_comment_is_kept_once() {
    let words =
        "IDENTIFICATION DIVISION . PROGRAM-ID . T . ENVIRONMENT DIVISION . INPUT-OUTPUT SECTION . FILE-CONTROL .
        SELECT F ASSIGN 'F' . DATA DIVISION . FILE SECTION . FD F . 01 R PIC X . LINKAGE SECTION . PROCEDURE DIVISION .
        DECLARATIVES . D SECTION . USE AFTER ERROR PROCEDURE F . END DECLARATIVES . P . IF A EXIT ELSE EVALUATE A WHEN 1
        EXIT END-EVALUATE END-IF . PROGRAM-ID . U . END PROGRAM U . END PROGRAM T . PROGRAM-ID . V .";
    let words = Vec::from_iter(words.split_whitespace().enumerate());
    let source: String = words.iter().map(|(at, word)| format!("*>line{at}\n{word} *>end{at}\n")).collect();
    let (programs, diagnostics) = parsed(&source);
    assert_eq!(diagnostics, []);
    let tree = format!("{programs:?}");
    for comment in words.iter().flat_map(|(at, _)| [format!("\"line{at}\""), format!("\"end{at}\"")]) {
        assert_eq!(tree.matches(&comment).count(), 1, "{comment}");
    }
}

#[test]
fn a_comment_goes_with_what_it_describes() {
    let statements = sentence("\n*>one\nEXIT *>two\n*>three\nEXIT");
    assert_eq!(statements[0].comments, ["one", "two"]);
    assert_eq!(statements[1].comments, ["three"]);
}

#[test]
fn one_fault_gives_one_message() {
    for (text, expected) in [
        ("IF A\nMOEV A TO B\nELSE EXIT END-IF.", "2: `MOEV` is not a verb"),
        ("PERFORM 3 TIMS 4\nEXIT END-PERFORM.", "1: expected `TIMES`, found `4`"),
        ("IF A EXIT.\nELSE EXIT END-IF.", "2: `ELSE` belongs to no open statement"),
        ("PERFORM UNTIL A PERFORM UNTIL B EXIT.", "1: this PERFORM has no END-PERFORM"),
        ("PERFORM UNTIL A\nIF A EXIT END-IF A TO B END-PERFORM.", "2: expected a statement, found `A`"),
        ("EVALUATE A END-EVALUATE.", "1: this EVALUATE has no WHEN"),
        ("MOVE 1 TO DATE.", "1: expected a name or a literal, found `DATE`"),
        ("ADD 1 A.", "1: expected a name, a literal, `GIVING` or `TO`, found a period"),
        ("IF A EXIT END-IF\nP. EXIT.", "1: a period is missing after this"),
        ("DISPLAY A\nS SECTION. EXIT.", "1: a period is missing after this"),
        ("INPUT. EXIT.", "1: `INPUT` is a reserved word, so it cannot name a paragraph or section"),
        ("DECLARATIVES. S SECTION.", "1: this has no END DECLARATIVES"),
        ("EXIT. PROCEDURE DIVISION.", "1: the divisions come once each, in the order ENVIRONMENT, DATA, PROCEDURE"),
    ] {
        assert_eq!(procedure_faults(text), [expected], "{text}");
    }
}

#[test]
fn a_paragraph_in_area_a_is_not_an_operand() {
    let source = "000100 PROGRAM-ID. T. PROCEDURE DIVISION.\n000200     STOP RUN\n000300 FINISH.";
    assert_eq!(faults(source), ["2: a period is missing after this"]);
}

#[test]
fn faults_in_entries_are_independent() {
    assert_eq!(
        data_faults("01 A PIC X\n01 B PIC X VALUE.\n01 SIZE PIC 9\nPROCEDURE DIVISION.")
            .iter()
            .map(|fault| &fault[..1])
            .collect::<String>(),
        "123"
    );
    assert_eq!(data_faults("PROCEDURE DIVISON. S SECTION. EXIT."), ["1: expected a level number, found `PROCEDURE`"]);
    assert_eq!(data_faults("01 A PIC X\nLINKAGE SECTION."), ["1: a period is missing after this"]);
}

#[test]
fn what_cannot_be_translated_is_named() {
    for (text, feature) in
        [("READ F RETRY 3 TIMES.", "RETRY"), ("XML PARSE A ON EXCEPTION EXIT END-XML.", "parsing XML or JSON")]
    {
        assert_eq!(procedure_faults(text), [format!("1: {feature} is not supported")]);
    }
    assert_eq!(data_faults("01 T ANY NUMERIC."), ["1: ANY NUMERIC is not supported"]);
}

#[test]
fn deep_nesting_is_refused() {
    let check = || {
        for (start, repeated, count, expected) in [
            ("COMPUTE A =", "(\n", 200_000, "at most 200 nested parentheses"),
            ("IF", "NOT\n", 2001, "at most 2000 operators"),
            ("DISPLAY", "1\n", 100_001, "at most 100000 words"),
            ("", "IF A\n", 200_000, "statements may be nested at most 1000 deep"),
            ("", "PERFORM 2 TIMES\n", 1001, "statements may be nested at most 1000 deep"),
            ("", "PROGRAM-ID. T.\n", 51, "programs may be nested at most 50 deep"),
        ] {
            let faults = procedure_faults(&format!("{start} {}.", repeated.repeat(count)));
            assert!(faults.len() == 1 && faults[0].contains(expected), "{faults:?}");
        }
    };
    // The deepest nesting that is allowed needs more than a test's own stack, in a debug build.
    std::thread::Builder::new().stack_size(16 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn mutated_sources_never_panic_and_faults_point_at_the_text() {
    const SAMPLE: &str = "000100 PROGRAM-ID. T. ENVIRONMENT DIVISION. SPECIAL-NAMES. C01 IS PG.
       FILE-CONTROL. SELECT F ASSIGN 'F' STATUS S.
       REPLACE ==:P:== BY ==WS== LEADING ==A== BY ==B==.
       DATA DIVISION. FILE SECTION. FD F. 01 :P:-R PIC X(9) VALUE 'A
      -    'B'. 78 N VALUE 1.5E2 * H'1F'. *> é
       >>IF N IS NOT DEFINED
       PROCEDURE DIVISION. S SECTION 1. USE AFTER ERROR PROCEDURE F.
       >>END-IF
       P. IF A (1, I + 1) (2:) NOT = 1 OR 2 READ F AT END GO TO P
      D    EXEC SQL COMMIT END-EXEC
           ELSE PERFORM 2 TIMES EVALUATE A WHEN 1 EXIT END-PERFORM.
       END PROGRAM T.";
    let mut state = 1_usize;
    let mut random = |bound: usize| {
        state = (state * 75 + 74) % 65_537;
        state % bound
    };
    for _ in 0..3000 {
        let mut source = SAMPLE.as_bytes().to_vec();
        for _ in 0..1 + random(4) {
            let (to, from) = (random(source.len()), random(SAMPLE.len()));
            let piece = SAMPLE.bytes().skip(from).take(random(12));
            source.splice(to..source.len().min(to + random(12)), piece);
        }
        let text = read_one(&source);
        for Diagnostic { span, message, .. } in text.diagnostics.iter().chain(&parse(&text.lexemes, LAX).1) {
            let line = text.files[span.file as usize].line(span.line);
            assert!(usize::from(span.start) <= line.len(), "{message} in {}", source.escape_ascii());
        }
    }
}
