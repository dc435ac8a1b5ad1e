//! `assess`.

use crate::Result;
use crate::sandbox::Sandbox;
use serde_json::{Value, json};

pub fn trials() -> Vec<libtest_mimic::Trial> {
    trials!["assess": a_messy_folder_is_surveyed]
}

const MAIN: &str = r#"IDENTIFICATION DIVISION. PROGRAM-ID. NIGHTLY.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT LOG-FILE ASSIGN "night.log".
DATA DIVISION. FILE SECTION. FD LOG-FILE. COPY LOGLINE.
PROCEDURE DIVISION.
BEGIN. OPEN OUTPUT LOG-FILE CALL "RATES" CALL "<b>GONE</b>" STOP RUN.
UNUSED. DISPLAY "NEVER".
"#;

const BLOCKED: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. RATES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY LOST.
       PROCEDURE DIVISION.
           EXEC SQL COMMIT END-EXEC.
           GOBACK.
";

pub fn messy_folder() -> Result<Sandbox> {
    Sandbox::of([
        ("old/jobs/NIGHTLY", MAIN.as_bytes()),
        ("old/rates.txt", BLOCKED.as_bytes()),
        ("old/books/logline.cbl", b"       01  LOG-LINE PIC X(80).\n"),
        ("old/notes.txt", b"Ask about the PROCEDURE DIVISION of the rates program.\n"),
        ("old/core.cbl", b"\x7FELF\0\0\x01\xFF"),
    ])
}

fn a_messy_folder_is_surveyed() -> Result {
    let found: Value = serde_json::from_slice(&messy_folder()?.call_in_vain("assess old --json", 0)?.stdout)?;
    for (pointer, expected) in [
        ("/programs/0/name", json!("NIGHTLY")),
        ("/programs/0/translates", json!(true)),
        ("/programs/0/flow/dead_paragraphs", json!(["UNUSED"])),
        ("/programs/1/dialect", json!("ibm")),
        ("/programs/1/translates", json!(false)),
        ("/copybooks", json!([{"path": "books/logline.cbl", "used_by": ["NIGHTLY"]}])),
        ("/other_files", json!(["notes.txt"])),
        ("/unreadable_files/0/path", json!("core.cbl")),
        ("/missing_copybooks", json!([{"name": "LOST", "wanted_by": ["RATES"]}])),
        ("/unresolved_calls", json!([{"name": "<b>GONE</b>", "wanted_by": ["NIGHTLY"]}])),
        ("/files", json!([{"name": "night.log", "read_by": [], "written_by": ["NIGHTLY"]}])),
        ("/call_graph", json!([[0, 1]])),
        ("/migration_order", json!([[1], [0]])),
    ] {
        assert_eq!(found.pointer(pointer), Some(&expected), "{pointer}");
    }
    Ok(())
}
