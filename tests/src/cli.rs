//! The command line as its user meets it.

use crate::sandbox::{CARGO_TARGET, Sandbox, Start};
use crate::{Result, assert_has};
use libtest_mimic::Trial;
use serde_json::Value;
use std::path::Path;
use std::{env, fs};

pub fn trials() -> Vec<Trial> {
    trials!["cli":
        help_has_examples,
        wrong_calls_exit_with_2,
        missing_sources_exit_with_1,
        a_bad_project_file_is_named,
        a_variable_on_the_command_line_replaces_the_project_files,
        completions_know_the_options,
        each_command_has_a_manual_page,
        check_is_silent_and_writes_nothing,
        every_fault_is_reported_and_nothing_is_written,
        json_messages_have_places,
        translating_again_changes_nothing,
        edits_survive_unless_forced,
        foreign_files_survive,
        a_failed_translation_keeps_the_old_crate,
        no_output_replaces_an_input,
        the_lock_file_is_whole_and_then_cargos,
        run_passes_arguments_and_status,
        a_folder_starts_at_its_main_program,
        a_moved_crate_builds_with_cargo,
        an_ascii_crate_refuses_an_ebcdic_runtime,
    ]
}

const COMMANDS: [&str; 10] =
    ["translate", "check", "build", "run", "assess", "review", "verify", "data", "completions", "manual"];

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
    Sandbox::of([("good.cob", GOOD), ("bad.cob", BAD)])
}

fn help_has_examples() -> Result {
    let home = Sandbox::empty()?;
    assert_has(&home.call("--version", 0)?.out(), env!("CARGO_PKG_VERSION"));
    let overview = home.call("--help", 0)?.out();
    for command in COMMANDS {
        assert_has(&overview, command);
        assert_has(&home.call(&format!("{command} --help"), 0)?.out(), &format!(":\n  cobol2rust {command} "));
    }
    Ok(())
}

fn wrong_calls_exit_with_2() -> Result {
    let home = sandbox()?;
    for line in ["", "compile good.cob", "check", "translate good.cob", "check good.cob --dialect cobol"] {
        let output = home.call_in_vain(line, 2)?;
        assert_has(&output.err(), "--help");
        assert_eq!(output.out(), "");
    }
    Ok(())
}

fn missing_sources_exit_with_1() -> Result {
    let home = Sandbox::empty()?;
    assert_has(&home.call("translate absent.cob -o out", 1)?.err(), "cannot read absent.cob");
    assert_has(&home.call("translate . -o out", 1)?.err(), "no COBOL programs");
    assert!(!home.path("out").exists());
    let message: Value = serde_json::from_slice(&home.call("check absent.cob --message-format json", 1)?.stdout)?;
    assert_eq!((&message["severity"], &message["location"]), (&"error".into(), &Value::Null));
    Ok(())
}

fn a_bad_project_file_is_named() -> Result {
    let home = sandbox()?;
    fs::write(home.path("cobol2rust.toml"), "dialect = 'cobol'")?;
    assert_has(&home.call("check good.cob", 1)?.err(), "cobol2rust.toml: there is no dialect `cobol`");
    Ok(())
}

fn a_variable_on_the_command_line_replaces_the_project_files() -> Result {
    let source = format!("       >>IF RELEASE >= 2\n{GOOD}       >>ELSE\n{BAD}       >>END-IF\n");
    let home = Sandbox::of([("either.cob", &*source), ("cobol2rust.toml", "define = ['RELEASE=2']")])?;
    home.call("check either.cob", 0)?;
    assert_has(&home.call("check either.cob -Drelease=1", 1)?.err(), "FIRST-UNKNOWN");
    assert_has(&home.call("check either.cob -D RELEASE=2 -D RELEASE=3", 1)?.err(), "RELEASE is defined twice");
    assert_has(&home.call("check either.cob -D =2", 2)?.err(), "expected NAME or NAME=VALUE");
    Ok(())
}

fn completions_know_the_options() -> Result {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(&Sandbox::empty()?.call(&format!("completions {shell}"), 0)?.out(), "dialect");
    }
    Ok(())
}

fn each_command_has_a_manual_page() -> Result {
    let home = Sandbox::empty()?;
    home.call("manual -o man/man1", 0)?;
    for page in COMMANDS.map(|command| format!("cobol2rust-{command}")).into_iter().chain(["cobol2rust".into()]) {
        assert_has(&fs::read_to_string(home.path(&format!("man/man1/{page}.1")))?, &format!(".TH {page} 1"));
    }
    Ok(())
}

fn check_is_silent_and_writes_nothing() -> Result {
    let output = sandbox()?.call_in_vain("check good.cob", 0)?;
    assert_eq!(output.out() + &output.err(), "");
    Ok(())
}

fn every_fault_is_reported_and_nothing_is_written() -> Result {
    let home = sandbox()?;
    for line in ["check bad.cob", "translate bad.cob -o out", "build bad.cob -o out", "run bad.cob"] {
        let messages = home.call_in_vain(line, 1)?.err();
        for part in ["bad.cob:4:20", "DISPLAY FIRST-UNKNOWN", "bad.cob:5:20"] {
            assert_has(&messages, part);
        }
        assert!(!home.path("out").exists());
    }
    Ok(())
}

fn json_messages_have_places() -> Result {
    let output = sandbox()?.call("check bad.cob --message-format json", 1)?;
    let message: Value = serde_json::from_str(output.out().lines().next().ok_or("no message")?)?;
    let place = &message["location"];
    assert_eq!(format!("{} {} {}", place["file"], place["line"], place["column"]), r#""bad.cob" 4 20"#);
    assert_eq!(output.err(), "");
    Ok(())
}

fn translated() -> Result<Sandbox> {
    let home = sandbox()?;
    home.call("translate good.cob -o out", 0)?;
    Ok(home)
}

fn translating_again_changes_nothing() -> Result {
    let home = translated()?;
    home.call_in_vain("translate good.cob -o out", 0)?;
    assert!(home.files()? == translated()?.files()?, "the crate depends on its folder");
    Ok(())
}

fn edits_survive_unless_forced() -> Result {
    let home = translated()?;
    let original = home.files()?;
    fs::write(home.path("out/src/lib.rs"), "// Mine.\n")?;
    assert_has(&home.call_in_vain("translate good.cob -o out", 1)?.err(), "src/lib.rs has been edited");
    home.call("translate good.cob -o out --force", 0)?;
    assert!(home.files()? == original);
    Ok(())
}

fn foreign_files_survive() -> Result {
    let home = sandbox()?;
    fs::write(home.path("README.md"), "Mine.\n")?;
    assert_has(&home.call_in_vain("translate good.cob -o .", 1)?.err(), "README.md was not written by cobol2rust");
    home.call("translate good.cob -o . --force", 0)?;
    assert_eq!(fs::read_to_string(home.path("bad.cob"))?, BAD);
    Ok(())
}

fn a_failed_translation_keeps_the_old_crate() -> Result {
    translated()?.call_in_vain("translate bad.cob -o out --force", 1).map(drop)
}

fn no_output_replaces_an_input() -> Result {
    let program = "IDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.\nCOPY ROW.\n";
    let home = Sandbox::of([
        ("src/p.cob", program),
        ("books/ROW.cpy", "01 ROW. 05 TAG PIC X.\n"),
        ("cobol2rust.toml", "format = 'free'\ninclude = ['books']\n"),
        ("rows", "TAG\nA\n"),
    ])?;
    let data = ["data load rows --copybook src/p.cob", "data dump rows --copybook src/p.cob"];
    for command in ["build src/p.cob", "review src/p.cob", "assess src"].into_iter().chain(data) {
        for input in ["src/p.cob", "books/ROW.cpy", "cobol2rust.toml"] {
            assert_has(&home.call_in_vain(&format!("{command} -o {input}"), 1)?.err(), "would replace the source");
        }
    }
    Ok(())
}

fn the_lock_file_is_whole_and_then_cargos() -> Result {
    let program = "IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION.\n\
                   FILE-CONTROL. SELECT F ASSIGN 'f' INDEXED RECORD KEY K.\n\
                   DATA DIVISION. FILE SECTION. FD F. 01 K PIC X.\n\
                   PROCEDURE DIVISION. OPEN INPUT F. DISPLAY K AT 0101.\n";
    let (home, translate) = (Sandbox::of([("p.cob", program)])?, "translate p.cob --format free -o out");
    home.call(translate, 0)?;
    let lock = fs::read_to_string(home.path("out/Cargo.lock"))?;
    assert_has(&lock, "name = \"redb\"");
    home.cargo(["tree", "--locked", "--manifest-path=out/Cargo.toml"])?.exits(0)?;
    fs::write(home.path("out/Cargo.lock"), lock + "# Updated.\n")?;
    home.call_in_vain(translate, 0).map(drop)
}

fn run_passes_arguments_and_status() -> Result {
    assert_eq!(sandbox()?.call_in_vain("run good.cob -- WORLD", 3)?.out(), "HELLO WORLD\n");
    Ok(())
}

fn a_folder_starts_at_its_main_program() -> Result {
    let home = Sandbox::golden("system")?;
    assert_has(&home.call("run .", 0)?.out(), "BILLED");
    home.call("translate . -o out", 0)?;
    assert!(home.path("out/src/main.rs").exists(), "a subprogram has a binary too");
    Ok(())
}

/// Cargo would turn the feature on in the same way if an EBCDIC crate were linked beside it.
fn an_ascii_crate_refuses_an_ebcdic_runtime() -> Result {
    let output = translated()?.cargo(["build", "--manifest-path=out/Cargo.toml", "--features=cobol-rt/ebcdic"])?;
    assert_has(&output.exits(101)?.err(), "these programs need cobol-rt without its feature `ebcdic`");
    Ok(())
}

fn a_moved_crate_builds_with_cargo() -> Result {
    let home = Sandbox::empty()?;
    fs::rename(translated()?.path("out"), home.path("moved"))?;
    home.cargo(["build", "--locked", "--manifest-path=moved/Cargo.toml"])?.exits(0)?;
    let executable = Path::new(CARGO_TARGET).join("debug/greet").with_extension(env::consts::EXE_EXTENSION);
    let (output, _) = home.run(&executable, &Start { arguments: vec!["CARGO".into()], ..Start::default() })?;
    assert_eq!(output.exits(3)?.out(), "HELLO CARGO\n");
    Ok(())
}
