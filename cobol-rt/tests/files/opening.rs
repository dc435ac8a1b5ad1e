use crate::{Folder, code};
use cobol_rt::prelude::*;

type Cards = SequentialFile<pic!("XX")>;

#[test]
fn statements_in_the_wrong_mode_fail() -> Result {
    let _folder = Folder::new();
    let mut file = Cards::assign("a");
    assert_eq!([file.close(), file.read(), file.write(), file.rewrite()].map(code), ["42", "47", "48", "49"]);
    assert_eq!([file.open_input(), file.open_io(), file.open_extend()].map(code), ["35"; 3]);
    assert!(file.is_in_mode(Mode::Extend));
    file.open_output()?;
    assert_eq!(
        [file.open_input(), file.read(), file.rewrite(), file.delete_file()].map(code),
        ["41", "47", "49", "41"]
    );
    assert!(file.is_in_mode(Mode::Output));
    assert_eq!([file.close_reel(), file.write(), file.close_no_rewind()].map(code), ["07", "00", "07"]);
    assert!(!file.is_in_mode(Mode::Output));
    file.open_io()?;
    assert_eq!([file.write(), file.rewrite(), file.read(), file.rewrite()].map(code), ["48", "43", "00", "00"]);
    assert_eq!([file.rewrite(), file.read(), file.read(), file.rewrite()].map(code), ["43", "10", "46", "43"]);
    assert_eq!([file.close_with_lock(), file.open_input()].map(code), ["00", "38"]);
    Ok(())
}

#[test]
fn an_optional_file_may_be_missing() {
    let folder = Folder::new();
    let mut file = Cards::assign("a").optional();
    assert_eq!([file.open_input(), file.read(), file.read(), file.close()].map(code), ["05", "10", "46", "00"]);
    assert!(!folder.path("a").exists());
    assert_eq!([file.open_extend(), file.close(), file.open_io(), file.close()].map(code), ["05", "00", "00", "00"]);
    assert_eq!([file.delete_file(), file.delete_file()].map(code), ["00", "35"]);
}

#[test]
fn bad_names_have_their_statuses() {
    let _folder = Folder::new();
    let mut file = Cards::assign("a");
    assert_eq!(code(file.named("   ").open_input()), "31");
    assert_eq!([file.named("no/folder").open_input(), file.open_output()].map(code), ["35", "30"]);
    assert_eq!([file.named(".").open_input(), file.open_output()].map(code), ["37", "37"]);
}

#[test]
fn names_are_looked_up_in_the_environment() -> Result {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("d")).unwrap();
    for (name, value) in [("DD_IN", "1"), ("IN", "2"), ("dd_a_b", "3"), ("SUB", "d"), ("DD_9", "4")] {
        environment::set_environment(name, value);
    }
    let cases = [
        ("IN  ", "1"),
        ("a.b", "3"),
        ("$SUB/x", "d/x"),
        ("SUB\\y", "d/y"),
        ("d/$IN", "d/1"),
        ("$NONE/z", "z"),
        ("9", "9"),
    ];
    for (name, path) in cases {
        Cards::assign(name).open_output()?;
        assert!(folder.path(path).exists(), "{name}");
    }
    Ok(())
}

#[test]
fn an_error_names_the_file_the_status_and_the_line() {
    let _folder = Folder::new();
    let mut file = Cards::assign("absent").optional();
    let (error, line) = (file.open_input().and_then(|_| file.read()?.require()).unwrap_err(), line!());
    assert!(Stop::from(error).to_string().ends_with(&format!(":{line}: file 'absent', status 10: end of file")));
    let (error, line) = (file.write().unwrap_err(), line!());
    assert!(Stop::from(error).to_string().contains(&format!("opening.rs:{line}: file '")));

    let mut status = <pic!("99")>::default();
    assert!(file.write().save_status(&mut status).failed());
    assert_eq!(status, 48);
}

#[test]
fn a_global_file_is_closed_with_its_owner_and_an_external_one_is_not() -> Result {
    let folder = Folder::new();
    let area = Shared::<pic!("XX")>::zeroed();
    area.borrow_mut().set("ab");
    let assign = |name| SequentialFile::assign_in(name, area.clone());
    let (mut outer, mut inner) = (assign("g").global("G"), assign("g").inherited("G"));
    outer.open_output()?;
    assign("g").inherited("G").write()?;
    inner.write()?;
    drop(outer);
    assert_eq!((folder.text("g").as_str(), code(inner.write())), ("abab", "48"));

    assign("e").external("E").open_output()?;
    assert_eq!([assign("e").external("E").write(), assign("e").external("E").close()].map(code), ["00", "00"]);
    Ok(())
}

#[test]
fn a_second_file_of_the_run_sees_what_the_first_wrote() -> Result {
    let _folder = Folder::new();
    let (mut writer, mut reader) = (Cards::assign("a"), Cards::assign("a"));
    writer.open_output()?;
    writer.record.set("ab");
    writer.write()?;
    reader.open_input()?;
    reader.read()?.require()?;
    writer.record.set("cd");
    writer.write()?;
    reader.read()?.require()?;
    assert_eq!(reader.record, "cd");
    Ok(())
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_can_only_be_read() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    let permit = |name, mode| std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
    folder.write("a", "ab");
    permit("a", 0o444);
    permit("", 0o555);
    // The superuser may write anywhere.
    let expected = if std::fs::write(folder.path("probe"), "").is_ok() { "00" } else { "37" };
    let statuses = [Cards::assign("a").open_io(), Cards::assign("b").open_output(), Cards::assign("a").open_input()];
    permit("", 0o755);
    assert_eq!(statuses.map(code), [expected, expected, "00"]);
}
