use crate::{Folder, Random, code};
use cobol_rt::prelude::*;

#[test]
fn a_short_last_record_keeps_the_old_bytes() -> Result {
    let folder = Folder::new();
    folder.write("a", "abcde");
    let mut file = SequentialFile::<pic!("XXX")>::assign("a");
    file.open_input()?;
    assert_eq!([file.read(), file.read(), file.read()].map(code), ["00", "04", "10"]);
    assert_eq!(file.record, "dec");
    Ok(())
}

#[test]
fn variable_records_follow_their_lengths() -> Result {
    let folder = Folder::new();
    let native = [&2_u32.to_ne_bytes()[..], b"ab"].concat();
    for (format, bytes) in [("0", &b"\0\x02\0\0ab"[..]), ("1", b"\0\0\0\x02ab"), ("2", &native), ("3", b"\0\x02ab")] {
        environment::set_environment("COB_VARSEQ_FORMAT", format);
        let mut file = SequentialFile::<pic!("X(4)")>::assign("a").varying(2..=4);
        file.open_output()?;
        file.record.set("abcd");
        assert_eq!([1, 5, -1, 2].map(|length| code(file.sized(length).write())), ["44", "44", "44", "00"]);
        file.close()?;
        assert_eq!(folder.read("a"), bytes);
        file.record.set("wxyz");
        file.open_io()?;
        file.read()?;
        assert_eq!((file.record.to_text(), file.contents().to_text()), ("abyz".into(), "ab".into()));
        assert_eq!(code(file.sized(3).rewrite()), "44");
    }
    Ok(())
}

#[test]
fn records_of_other_lengths_are_cut() -> Result {
    let folder = Folder::new();
    folder.write("a", b"\0\x05\0\0abcde\0\x01\0\0f\0\x02\0\0gh\0");
    let assign = || SequentialFile::<pic!("XXX")>::assign("a").varying(2..=3).cut_long_records();
    for (mut file, odd) in [(assign(), "00"), (assign().strict_statuses(), "04")] {
        file.open_input()?;
        assert_eq!((code(file.read()), file.record_length()), (odd, 3));
        assert_eq!([file.read(), file.read(), file.read()].map(code), [odd, "00", "30"]);
    }
    let mut file = assign();
    file.open_output()?;
    file.record.set("xyz");
    file.sized(9).write()?;
    file.close()?;
    assert_eq!(folder.read("a"), b"\0\x03\0\0xyz");
    Ok(())
}

#[test]
fn rewrites_reach_the_file_across_buffers() -> Result {
    let _folder = Folder::new();
    let mut random = Random(1);
    let mut model: Vec<_> = (0..60).map(|_| "a".repeat(1 + random.below(60_000) as usize)).collect();
    let mut file = SequentialFile::<pic!("X(60000)")>::assign("a").varying(1..=60_000);
    for (position, record) in model.iter().enumerate() {
        if position == 0 { file.open_output() } else { file.open_extend() }?;
        file.record.set(record);
        file.sized(record.len()).write()?;
        file.close()?;
    }
    for letter in ["b", "c", "d"] {
        file.open_io()?;
        for record in &mut model {
            file.read()?.require()?;
            assert!(file.contents().to_text() == *record);
            if random.below(2) == 0 {
                *record = letter.repeat(record.len());
                file.record.set(&*record);
                file.sized(record.len()).rewrite()?;
            }
        }
        assert!(file.read()?.at_end());
        file.close()?;
    }
    Ok(())
}

#[test]
fn lines_are_padded_and_cut() -> Result {
    let folder = Folder::new();
    folder.write("a", format!("a\r\n\n{}\n\tb\0\r\rc\nend", "long".repeat(50_000)));
    let mut file = LineSequentialFile::<pic!("X(5)")>::assign("a");
    file.open_input()?;
    for (line, length) in [("a    ", 1), ("     ", 0), ("longl", 5), ("\tb\0c ", 4), ("end  ", 3)] {
        assert_eq!(code(file.read()), "00");
        assert_eq!((file.record.as_bytes(), file.record_length()), (line.as_bytes(), length));
    }
    assert!(file.read()?.at_end() && file.record == "end");
    Ok(())
}

#[test]
fn lines_lose_their_trailing_spaces_unless_the_environment_says_otherwise() -> Result {
    for (variable, bytes) in
        [("NONE", "a\tb\na\n\n"), ("COB_LS_FIXED", "a\tb \na\n\n"), ("COB_LS_NULLS", "a\0\tb\na\n\n")]
    {
        let folder = Folder::new();
        environment::set_environment(variable, "1");
        let mut file = LineSequentialFile::<pic!("X(4)")>::assign("a");
        file.open_output()?;
        file.record.set("a\tb");
        file.write()?;
        file.sized(1).write()?;
        file.sized(0).write()?;
        file.close()?;
        assert_eq!(folder.text("a"), bytes);
        file.open_input()?;
        assert!(file.read()?.is_success() && file.record == "a\tb");
        environment::set_environment(variable, "0");
    }
    Ok(())
}

#[test]
fn standard_output_takes_turns_with_display() {
    let shown = cobol_rt::capture_display(|| {
        let mut file = SequentialFile::<pic!("X(4)")>::assign("DISPLAY").standard_output();
        file.open_output().unwrap();
        file.record.set("x");
        file.write().unwrap();
        display!("y");
        file.write_after(lines(1)).unwrap();
    });
    assert_eq!(shown, "x\ny\n\nx");
}

#[test]
fn two_files_of_a_run_see_each_others_changes() -> Result {
    let folder = Folder::new();
    folder.write("a", "abcd");
    let [mut one, mut other] = [(); 2].map(|()| SequentialFile::<pic!("X")>::assign("a"));
    let mut seen = String::new();
    let mut look = |file: &mut SequentialFile<_>| match code(file.read()) {
        "00" => seen += &Source::to_text(&file.record),
        status => seen += status,
    };
    assert_eq!([one.open_io(), one.read(), other.open_io(), other.read(), other.read()].map(code), ["00"; 5]);
    other.record.set("B");
    other.rewrite()?;
    look(&mut one);
    one.read()?;
    one.record.set("C");
    one.rewrite()?;
    look(&mut other);
    other.close()?;
    other.record.set("e");
    assert_eq!([other.open_extend(), other.write(), other.write(), other.close(), one.read()].map(code), ["00"; 5]);
    look(&mut one);
    assert_eq!((folder.text("a").as_str(), code(other.open_output())), ("aBCdee", "00"));
    look(&mut one);
    assert_eq!(seen, "BCe10");
    Ok(())
}

#[test]
fn a_writer_goes_on_after_what_another_has_added() -> Result {
    let folder = Folder::new();
    let [mut log, mut helper] = [(); 2].map(|()| LineSequentialFile::<pic!("X(5)")>::assign("a"));
    log.record.set("main");
    helper.record.set("sub");
    assert_eq!([log.open_output(), log.write(), helper.open_extend(), helper.write()].map(code), ["00"; 4]);
    assert_eq!([helper.close(), log.write(), log.close()].map(code), ["00"; 3]);
    assert_eq!(folder.text("a"), "main\nsub\nmain\n");
    Ok(())
}

#[test]
fn cob_sync_writes_each_change_out_at_once() -> Result {
    let folder = Folder::new();
    environment::set_environment("COB_SYNC", "1");
    folder.write("a", "ab");
    let mut file = SequentialFile::<pic!("X")>::assign("a");
    assert_eq!([file.open_io(), file.read()].map(code), ["00"; 2]);
    file.record.set("z");
    file.rewrite()?;
    assert_eq!(folder.text("a"), "zb");

    let mut file = RelativeFile::<pic!("X")>::assign("b").random_access().optional();
    file.open_io()?;
    file.record.set("y");
    file.at(1).write()?;
    assert_eq!(folder.read("b"), b"\x01\0\0\0\0\0\0\0y");
    file.record.set("z");
    file.rewrite()?;
    assert_eq!(folder.read("b"), b"\x01\0\0\0\0\0\0\0z");
    file.delete()?;
    assert_eq!(folder.read("b"), b"\0\0\0\0\0\0\0\0z");
    Ok(())
}
