//! The command line as its user meets it.

use crate::Result;
use crate::sandbox::{Output, Sandbox, Start};
use libtest_mimic::Trial;
use serde_json::Value;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

macro_rules! trials {
    ($($test:ident),* $(,)?) => { vec![$(Trial::test(concat!("cli::", stringify!($test)), $test)),*] };
}

pub fn trials() -> Vec<Trial> {
    trials![
        help_has_examples,
        wrong_calls_exit_with_2,
        missing_sources_exit_with_1,
        a_bad_project_file_is_named,
        completions_know_the_options,
        each_command_has_a_manual_page,
        check_is_silent_and_writes_nothing,
        every_fault_is_reported_and_nothing_is_written,
        json_messages_have_places,
        translating_again_changes_nothing,
        edits_survive_unless_forced,
        foreign_files_survive,
        a_failed_translation_keeps_the_old_crate,
        build_does_not_replace_a_source,
        run_passes_arguments_and_status,
        a_moved_crate_builds_with_cargo,
    ]
}

const COMMANDS: [&str; 6] = ["translate", "check", "build", "run", "completions", "manual"];

const GOOD: &str = r#"       IDENTIFICATION DIVISION.
       PROGRAM-ID. GREET.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  GUEST PIC X(5).
       PROCEDURE DIVISION.
           ACCEPT GUEST FROM COMMAND-LINE
           DISPLAY "HELLO " GUEST
           MOVE 3 TO RETURN-CODE
           STOP RUN.
"#;

const BAD: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. GREET.
       PROCEDURE DIVISION.
           DISPLAY FIRST-UNKNOWN
           DISPLAY SECOND-UNKNOWN
           STOP RUN.
";

fn sandbox() -> Result<Sandbox> {
    Sandbox::with(&[("good.cob".into(), GOOD.into()), ("bad.cob".into(), BAD.into())].into())
}

fn call(home: &Sandbox, line: &str, status: i32) -> Result<Output> {
    home.tool(line.split_whitespace())?.exits(status)
}

/// Makes a call that must leave every file as it was.
fn call_in_vain(home: &Sandbox, line: &str, status: i32) -> Result<Output> {
    let before = home.files()?;
    let output = call(home, line, status)?;
    assert!(home.files()? == before, "`{line}` changed the files");
    Ok(output)
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

fn help_has_examples() -> Result {
    let home = Sandbox::empty()?;
    assert_has(&call(&home, "--version", 0)?.out(), env!("CARGO_PKG_VERSION"));
    let overview = call(&home, "--help", 0)?.out();
    for command in COMMANDS {
        assert_has(&overview, command);
        assert_has(&call(&home, &format!("{command} --help"), 0)?.out(), &format!(":\n  cobol2rust {command} "));
    }
    Ok(())
}

fn wrong_calls_exit_with_2() -> Result {
    let home = sandbox()?;
    for line in ["", "compile good.cob", "check", "translate good.cob", "check good.cob --dialect cobol"] {
        let output = call_in_vain(&home, line, 2)?;
        assert_has(&output.err(), "--help");
        assert_eq!(output.out(), "");
    }
    Ok(())
}

fn missing_sources_exit_with_1() -> Result {
    let home = Sandbox::empty()?;
    assert_has(&call(&home, "translate absent.cob -o out", 1)?.err(), "cannot read absent.cob");
    assert_has(&call(&home, "translate . -o out", 1)?.err(), "no COBOL programs");
    assert!(!home.path("out").exists());
    let message: Value = serde_json::from_slice(&call(&home, "check absent.cob --message-format json", 1)?.stdout)?;
    assert_eq!((&message["severity"], &message["location"]), (&"error".into(), &Value::Null));
    Ok(())
}

fn a_bad_project_file_is_named() -> Result {
    let home = sandbox()?;
    fs::write(home.path("cobol2rust.toml"), "dialect = 'cobol'")?;
    assert_has(&call(&home, "check good.cob", 1)?.err(), "cobol2rust.toml: there is no dialect `cobol`");
    Ok(())
}

fn completions_know_the_options() -> Result {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(&call(&Sandbox::empty()?, &format!("completions {shell}"), 0)?.out(), "dialect");
    }
    Ok(())
}

fn each_command_has_a_manual_page() -> Result {
    let home = Sandbox::empty()?;
    call(&home, "manual -o man/man1", 0)?;
    for page in COMMANDS.map(|command| format!("cobol2rust-{command}")).into_iter().chain(["cobol2rust".into()]) {
        assert_has(&fs::read_to_string(home.path(&format!("man/man1/{page}.1")))?, &format!(".TH {page} 1"));
    }
    Ok(())
}

fn check_is_silent_and_writes_nothing() -> Result {
    let output = call_in_vain(&sandbox()?, "check good.cob", 0)?;
    assert_eq!(output.out() + &output.err(), "");
    Ok(())
}

fn every_fault_is_reported_and_nothing_is_written() -> Result {
    let home = sandbox()?;
    for line in ["check bad.cob", "translate bad.cob -o out", "build bad.cob -o out", "run bad.cob"] {
        let messages = call_in_vain(&home, line, 1)?.err();
        for part in ["bad.cob:4:20", "DISPLAY FIRST-UNKNOWN", "bad.cob:5:20"] {
            assert_has(&messages, part);
        }
        assert!(!home.path("out").exists());
    }
    Ok(())
}

fn json_messages_have_places() -> Result {
    let output = call(&sandbox()?, "check bad.cob --message-format json", 1)?;
    let message: Value = serde_json::from_str(output.out().lines().next().ok_or("no message")?)?;
    let place = &message["location"];
    assert_eq!(format!("{} {} {}", place["file"], place["line"], place["column"]), r#""bad.cob" 4 20"#);
    assert_eq!(output.err(), "");
    Ok(())
}

fn translated() -> Result<Sandbox> {
    let home = sandbox()?;
    call(&home, "translate good.cob -o out", 0)?;
    Ok(home)
}

fn translating_again_changes_nothing() -> Result {
    let home = translated()?;
    call_in_vain(&home, "translate good.cob -o out", 0)?;
    assert!(home.files()? == translated()?.files()?, "the crate depends on its folder");
    Ok(())
}

fn edits_survive_unless_forced() -> Result {
    let home = translated()?;
    let original = home.files()?;
    fs::write(home.path("out/src/lib.rs"), "// Mine.\n")?;
    assert_has(&call_in_vain(&home, "translate good.cob -o out", 1)?.err(), "src/lib.rs has been edited");
    call(&home, "translate good.cob -o out --force", 0)?;
    assert!(home.files()? == original);
    Ok(())
}

fn foreign_files_survive() -> Result {
    let home = sandbox()?;
    fs::write(home.path("README.md"), "Mine.\n")?;
    assert_has(&call_in_vain(&home, "translate good.cob -o .", 1)?.err(), "README.md was not written by cobol2rust");
    call(&home, "translate good.cob -o . --force", 0)?;
    assert_eq!(fs::read_to_string(home.path("bad.cob"))?, BAD);
    Ok(())
}

fn a_failed_translation_keeps_the_old_crate() -> Result {
    call_in_vain(&translated()?, "translate bad.cob -o out --force", 1).map(drop)
}

fn build_does_not_replace_a_source() -> Result {
    assert_has(&call_in_vain(&sandbox()?, "build good.cob -o good.cob", 1)?.err(), "would replace the source");
    Ok(())
}

fn run_passes_arguments_and_status() -> Result {
    assert_eq!(call_in_vain(&sandbox()?, "run good.cob -- WORLD", 3)?.out(), "HELLO WORLD\n");
    Ok(())
}

fn a_moved_crate_builds_with_cargo() -> Result {
    let home = Sandbox::empty()?;
    fs::rename(translated()?.path("out"), home.path("moved"))?;
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("moved-crate");
    let mut cargo = Command::new(env!("CARGO"));
    home.build(cargo.args(["build", "--manifest-path=moved/Cargo.toml", "--target-dir"]).arg(&target))?.exits(0)?;
    let executable = target.join("debug/greet").with_extension(env::consts::EXE_EXTENSION);
    let (output, _) = home.run(&executable, &Start { arguments: vec!["CARGO".into()], ..Start::default() })?;
    assert_eq!(output.exits(3)?.out(), "HELLO CARGO\n");
    Ok(())
}
