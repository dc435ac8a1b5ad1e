//! `verify`.

use crate::sandbox::Sandbox;
use crate::{Result, assert_has};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    let mut trials = trials!["verify":
        a_difference_is_shown_by_record_and_field,
        the_clock_the_input_and_the_exit_code_count,
        a_missing_or_unexpected_file_is_a_difference,
    ];
    let with_cobc = trials!["verify": gnucobol_agrees_on_indexed_files, gnucobol_gets_a_parm];
    trials.extend(with_cobc.into_iter().map(|trial| trial.with_ignored_flag(true)));
    trials
}

fn a_difference_is_shown_by_record_and_field() -> Result {
    let home = Sandbox::golden("ebcdic-billing")?;
    let line = "verify ebcdic-billing.cob --input . --against expected -- 2024-Q1";
    fs::rename(home.path("expected/exit"), home.path("expected/exit-code"))?;
    assert_has(&home.call_in_vain(line, 0)?.out(), "The results agree.");
    let mut master = fs::read(home.path("expected/NEWMAST"))?;
    master[40 + 26] = 0x6D;
    fs::write(home.path("expected/NEWMAST"), master)?;
    assert_has(&home.call_in_vain(line, 1)?.out(), "record 2, METER-LAST-READING: expected -90126, got 90125");
    Ok(())
}

const ECHO: &str = "IDENTIFICATION DIVISION. PROGRAM-ID. ECHO.
DATA DIVISION. WORKING-STORAGE SECTION. 01 WORD PIC X(8).
PROCEDURE DIVISION.
    ACCEPT WORD DISPLAY WORD
    ACCEPT WORD FROM DATE YYYYMMDD DISPLAY WORD
    STOP RUN RETURNING 3.
";

fn the_clock_the_input_and_the_exit_code_count() -> Result {
    let home = Sandbox::of([("echo.cob", ECHO), ("typed", "QUESTION\n"), ("old/stdout", "QUESTION\n19991231\n")])?;
    let line = "verify echo.cob --stdin typed --against old --clock";
    home.call(&format!("{line} 1999-12-31"), 0)?;
    assert_has(&home.call(&format!("{line} 2000-01-01"), 1)?.out(), r#"expected "19991231", got "20000101""#);
    fs::write(home.path("old/exit-code"), "4\n")?;
    assert_has(&home.call(&format!("{line} 1999-12-31"), 1)?.out(), "DIFFERS  exit code");
    Ok(())
}

fn a_missing_or_unexpected_file_is_a_difference() -> Result {
    let home = Sandbox::golden("system")?;
    fs::rename(home.path("expected/invoices.txt"), home.path("expected/bills.txt"))?;
    let report = home.call("verify . --input . --against expected", 1)?.out();
    assert_has(&report, "DIFFERS  bills.txt");
    assert_has(&report, "DIFFERS  invoices.txt");
    Ok(())
}

fn gnucobol_agrees_on_indexed_files() -> Result {
    let source = "IDENTIFICATION DIVISION. PROGRAM-ID. RESTOCK.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT STOCK ASSIGN \"stock\" ORGANIZATION INDEXED RECORD KEY PART ALTERNATE KEY HELD DUPLICATES.
DATA DIVISION. FILE SECTION. FD STOCK. 01 STOCK-ITEM. 05 PART PIC XX. 05 HELD PIC 999.
PROCEDURE DIVISION.
    OPEN I-O STOCK READ STOCK ADD 1 TO HELD REWRITE STOCK-ITEM CLOSE STOCK
    DISPLAY STOCK-ITEM STOP RUN.
";
    let home = Sandbox::of([("restock.cob", source), ("input/stock.csv", "PART,HELD\nB,2\nA,1\n")])?;
    home.call("data load input/stock.csv --copybook restock.cob -o input/stock", 0)?;
    assert_has(&home.call_in_vain("verify restock.cob --input input --against cobc", 0)?.out(), "same     stock");
    Ok(())
}

fn gnucobol_gets_a_parm() -> Result {
    let source = "IDENTIFICATION DIVISION. PROGRAM-ID. STEP.
DATA DIVISION. LINKAGE SECTION. 01 PARM. 05 USED PIC S9(4) COMP. 05 WORDS-GIVEN PIC X(100).
PROCEDURE DIVISION USING PARM. DISPLAY WORDS-GIVEN (1:USED) GOBACK.
";
    Sandbox::of([("step.cob", source)])?.call("verify step.cob --dialect ibm --against cobc -- TWO WORDS", 0).map(drop)
}
