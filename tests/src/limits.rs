//! Sources at and past the limits of `docs/source-format.md`, and text that tries to become code, through every stage.

use crate::sandbox::Sandbox;
use crate::{Result, assert_has};

pub fn trials() -> Vec<libtest_mimic::Trial> {
    trials!["limits":
        each_limit_is_named,
        sources_just_inside_the_limits_translate,
        text_stays_text,
        paths_may_have_spaces_and_accents,
    ]
}

fn program(data: &str, procedure: &str) -> String {
    format!(
        ">>SOURCE FREE\nIDENTIFICATION DIVISION. PROGRAM-ID. LIMITS.\nDATA DIVISION. WORKING-STORAGE SECTION.\n\
         01 N PIC 9 VALUE 1.\n{data}\nPROCEDURE DIVISION.\n{procedure}\nSTOP RUN.\n"
    )
}

fn nested_ifs(depth: usize) -> String {
    program("", &format!("{}DISPLAY N\n{}", "IF N = 1 ADD 0 TO N\n".repeat(depth), "END-IF\n".repeat(depth)))
}

fn nested_parentheses(depth: usize) -> String {
    program("", &format!("COMPUTE N = {}N{}", "(N -\n".repeat(depth), ")\n".repeat(depth)))
}

fn long_sum(operators: usize) -> String {
    program("", &format!("COMPUTE N = N{}", " + N\n".repeat(operators)))
}

fn many_whens(count: usize) -> String {
    let whens: String = (0..count).map(|n| format!("WHEN N * N > {n} DISPLAY {n}\n")).collect();
    program("", &format!("EVALUATE TRUE\n{whens}END-EVALUATE"))
}

fn nested_programs(depth: usize) -> String {
    let starts =
        (0..depth).map(|n| format!("IDENTIFICATION DIVISION. PROGRAM-ID. P{n}.\nPROCEDURE DIVISION. GOBACK.\n"));
    starts.chain((0..depth).rev().map(|n| format!("END PROGRAM P{n}.\n"))).collect()
}

fn each_limit_is_named() -> Result {
    let table = "01 T. 05 A OCCURS 1000000. 10 B OCCURS 1000000. 15 C PIC X OCCURS 1000000.";
    let tenfold = |n: usize| format!("01 T{} TYPEDEF. {}\n", n + 1, format!("05 FILLER USAGE T{n}. ").repeat(10));
    let types = format!("01 T0 TYPEDEF PIC X.\n{}01 ALL-OF-THEM USAGE T20.", (0..20).map(tenfold).collect::<String>());
    for (source, message) in [
        (nested_ifs(200_000), "1000"),
        (nested_parentheses(1_000), "200"),
        (nested_parentheses(200_000), "at most"),
        (long_sum(3_000), "2000"),
        (many_whens(5_001), "5000"),
        (nested_programs(60), "50"),
        (program(table, ""), "256 MiB"),
        (program("01 T PIC X(1000000000000000000).", ""), "picture"),
        (program(&types, ""), "at most"),
        (program("", &format!("DISPLAY{}", " N".repeat(40_000))), "65535"),
        (program("COPY source.", ""), "itself"),
        (" ".repeat(65 << 20), "64 MB"),
        (String::new(), "no program"),
        ("\0\u{1}\u{2}\u{3}".repeat(100), "binary"),
    ] {
        let home = Sandbox::of([("source.cob", source)])?;
        let refusal = home.call_in_vain("translate source.cob -o out", 1)?.err();
        assert_has(refusal.lines().next().unwrap_or_default(), message);
    }
    Ok(())
}

fn sources_just_inside_the_limits_translate() -> Result {
    for source in [nested_ifs(150), nested_parentheses(199), long_sum(1_999), many_whens(5_000), nested_programs(50)] {
        Sandbox::of([("source.cob", source)])?.call("translate source.cob -o out", 0)?;
    }
    Ok(())
}

fn text_stays_text() -> Result {
    let source = r##"IDENTIFICATION DIVISION. PROGRAM-ID. "../x\""]".
*> */ fn main() { /* ```
*> //@ other.cob:1
DATA DIVISION. WORKING-STORAGE SECTION.
01 SELF PIC X(12) VALUE "\""); {0} \".
01 CRATE PIC X(4) VALUE '"#{}'.
PROCEDURE DIVISION.
FN. DISPLAY SELF CRATE "{}\n" X"E280AE" "//@ x:1".
"##;
    let home = Sandbox::of([("in/source.cob", source)])?;
    let before = home.files()?;
    home.call("translate in/source.cob -o in/out", 0)?;
    assert!(home.files()?.keys().all(|path| path.starts_with("in/out/") || before.contains_key(path)));
    let printed = home.cargo(["run", "--manifest-path", "in/out/Cargo.toml"])?.exits(0)?.out();
    assert_eq!(printed, "\\\"); {0} \\  \"#{}{}\\n\u{202e}//@ x:1\n");
    Ok(())
}

fn paths_may_have_spaces_and_accents() -> Result {
    let source = program("COPY \"mes données\".", "DISPLAY WORD");
    let home = Sandbox::of([("déjà vu/é è.cob", &*source), ("déjà vu/mes données.cpy", "01 WORD PIC XX VALUE 'OK'.")])?;
    assert_eq!(home.tool(["run", "déjà vu/é è.cob"])?.exits(0)?.out(), "OK\n");
    Ok(())
}
