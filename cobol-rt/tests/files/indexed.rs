use crate::{Folder, Random, code};
use cobol_rt::prelude::*;

#[record]
pub struct Row {
    #[pic("X")]
    pub prime: Text,
    #[pic("X")]
    pub group: Text,
    #[pic("X")]
    pub unique: Text,
}

type Rows = IndexedFile<Row>;

fn assign() -> Rows {
    Rows::assign("a").key(|r| &r.prime).alternate_key_with_duplicates(|r| &r.group).alternate_key(|r| &r.unique)
}

fn bare() -> Rows {
    Rows::assign("a").dynamic_access().key(|r| &r.prime)
}

fn with<'a>(file: &'a mut Rows, record: &str) -> &'a mut Rows {
    file.record.set(record);
    file
}

fn load(mut file: Rows, records: &[&str]) -> Result<Rows> {
    file.open_output()?;
    for record in records {
        with(&mut file, record).write()?.require()?;
    }
    file.close()?;
    Ok(file)
}

fn rest(file: &mut Rows) -> Result<String> {
    let mut keys = String::new();
    while !file.read()?.at_end() {
        keys += &file.record.prime.to_text();
    }
    Ok(keys)
}

#[test]
fn sequential_access_keeps_keys_in_order() -> Result {
    let _folder = Folder::new();
    let file = &mut load(assign(), &["b1p", "d1q"])?;
    file.open_extend()?;
    assert_eq!(["e1r", "e2s", "c2s", "f2p"].map(|row| code(with(file, row).write())), ["02", "22", "21", "22"]);
    file.close()?;
    file.open_io()?;
    assert_eq!(
        [file.read(), with(file, "d1p").rewrite(), file.read(), with(file, "z").delete()].map(code),
        ["00", "21", "00", "00"]
    );
    assert_eq!(
        [file.read(), file.read(), file.read_previous(), file.read_previous()].map(code),
        ["00", "10", "00", "00"]
    );
    assert_eq!(file.record, "b1p");
    Ok(())
}

#[test]
fn strict_statuses_are_the_standards() -> Result {
    let _folder = Folder::new();
    let file = &mut load(assign().strict_statuses(), &["b1p", "d1q"])?;
    file.open_extend()?;
    assert_eq!(["a2r", "d2r", "e2r"].map(|row| code(with(file, row).write())), ["21", "21", "00"]);
    let file = &mut assign().strict_statuses().dynamic_access();
    file.open_input()?;
    assert_eq!([with(file, " 1").read_by(|r| &r.group), file.read(), file.read()].map(code), ["02", "00", "00"]);
    assert_eq!([with(file, "z").read_by_key(), file.read()].map(code), ["23", "46"]);
    assert_eq!(code(Rows::assign("a").strict_statuses().key(|r| &r.prime).open_input()), "39");
    Ok(())
}

#[test]
fn a_program_may_leave_out_alternate_keys_but_not_change_any() -> Result {
    let _folder = Folder::new();
    let mut full = load(assign(), &["a2p"])?;
    for (mut file, difference) in [
        (Rows::assign("a").key(|r| &r.unique), "its record key is bytes 1-1, and the program's is bytes 3-3"),
        (bare().alternate_key(|r| &r.group).followed_by(|r| &r.prime), "no alternate key in bytes 2-2 and 1-1"),
        (bare().alternate_key_with_duplicates(|r| &r.unique), "in bytes 3-3 allows no duplicates"),
        (bare().alternate_key(|r| &r.unique).suppress_when(SPACES), "in SUPPRESS"),
        (bare().strict_statuses().alternate_key(|r| &r.group), "in bytes 2-2 allows duplicates"),
        (bare().strict_statuses().alternate_key(|r| &r.unique), "lacks its alternate key in bytes 2-2"),
    ] {
        let error = file.open_input().unwrap_err();
        assert!(error.status().code() == "39" && error.to_string().contains(difference), "{error}");
    }
    assert_eq!(code(IndexedFile::<pic!("X")>::assign("a").key(|r| r).open_io()), "39");
    let file = &mut Rows::assign("a").random_access().key(|r| &r.prime);
    file.open_io()?;
    assert_eq!(["b1p", "b1q"].map(|row| code(with(file, row).write())), ["22", "00"]);
    file.close()?;
    full.open_input()?;
    full.start_by(Relation::First, |r| &r.group)?;
    assert_eq!(rest(&mut full)?, "ba");
    Ok(())
}

#[test]
fn keys_may_be_split_or_suppressed() -> Result {
    let _folder = Folder::new();
    let file = Rows::assign("a").dynamic_access().key(|r| &r.prime).alternate_key(|r| &r.unique).suppress_when(SPACES);
    let file = file.alternate_key_with_duplicates(|r| &r.unique).followed_by(|r| &r.group);
    let file = &mut load(file, &["a2 ", "b1 ", "c1q", "d2p"])?;
    file.open_io()?;
    with(file, "c1 ").rewrite()?.require()?;
    file.start_by(Relation::First, |r| &r.unique)?;
    assert_eq!(rest(file)?, "d");
    with(file, " 1 ").read_by_alternate(2)?.require()?;
    assert_eq!(rest(file)?, "cad");
    with(file, " 1 ").sized(1).start_by_alternate(Relation::Greater, 2)?;
    assert_eq!(rest(file)?, "d");
    Ok(())
}

#[test]
fn two_files_of_a_run_see_each_others_changes() -> Result {
    let _folder = Folder::new();
    let mut reader = load(assign(), &["a1p", "c1q"])?;
    let writer = &mut assign().dynamic_access();
    reader.open_input()?;
    reader.read()?;
    writer.open_io()?;
    with(writer, "b1r").write()?;
    reader.read()?;
    assert_eq!(reader.record, "b1r");
    with(writer, "d1s").write()?;
    writer.close()?;
    assert_eq!(rest(&mut reader)?, "cd");
    Ok(())
}

#[record]
pub struct Job {
    #[pic("9(6)")]
    pub number: Number,
    #[pic("9(30)")]
    pub priority: Number,
}

#[test]
fn a_file_larger_than_its_cache_drains_from_both_ends() -> Result {
    let _folder = Folder::new();
    environment::set_environment("COB_INDEXED_MEMORY", "64K");
    let file = IndexedFile::<Job>::assign("a").optional().dynamic_access().key(|r| &r.number);
    let mut file = file.alternate_key_with_duplicates(|r| &r.priority);
    for _ in 0..2 {
        file.open_io()?;
        let mut jobs = Vec::from_iter((0..2000).map(|turn| (turn % 7, turn * 13 % 2000)));
        for &(priority, number) in &jobs {
            file.record.number.set(number);
            file.record.priority.set(priority);
            file.write()?.require()?;
        }
        commit();
        jobs.sort_by_key(|&(priority, _)| priority);
        while file.start_by([Relation::First, Relation::Last][jobs.len() % 2], |r| &r.priority)?.is_success() {
            let (_, number) = jobs.remove(if jobs.len().is_multiple_of(2) { 0 } else { jobs.len() - 1 });
            assert_eq!([file.read(), file.delete()].map(code), ["00", "00"]);
            assert_eq!(file.record.number, number);
        }
        assert!(jobs.is_empty() && file.start(Relation::Last)?.is_invalid_key());
        file.close()?;
    }
    Ok(())
}

#[test]
fn other_files_and_other_versions_are_refused() -> Result {
    let folder = Folder::new();
    let mut file = load(assign(), &["a1p"])?;
    let mut bytes = folder.read("a");
    bytes[16] = 2;
    for (bytes, reason) in [(&bytes[..], "format version 2"), (b"some text\n", "not an indexed file")] {
        folder.write("a", bytes);
        let error = file.open_io().unwrap_err();
        assert!(error.status().code() == "39" && error.to_string().contains(reason), "{error}");
        assert_eq!(folder.read("a"), bytes);
    }
    Ok(())
}

/// Some bytes of the file are in no page that is used, and damage there does no harm.
#[test]
fn damage_is_status_30_and_never_a_wrong_record() -> Result {
    let folder = Folder::new();
    let mut file = IndexedFile::<pic!("9(30)")>::assign("a").key(|r| r);
    file.open_output()?;
    for number in 0..500 {
        file.record.set(number);
        file.write()?;
    }
    file.close()?;
    let (whole, mut random, mut noticed) = (folder.read("a"), Random(3), 0);
    for round in 0..150 {
        let mut bytes = whole.clone();
        let at = 20 + random.below(if round % 3 == 0 { 4600 } else { whole.len() as u64 - 20 }) as usize;
        match round % 5 {
            0 => bytes.truncate(at),
            1 => bytes[at..].iter_mut().take(9000).for_each(|byte| *byte = 0),
            _ => bytes[at] ^= 1 << random.below(8),
        }
        folder.write("a", bytes);
        let outcome = if round % 2 == 0 { file.open_input() } else { file.open_io() }.and_then(|_| {
            for number in 0..500 {
                file.read()?.require()?;
                assert_eq!(file.record, number);
            }
            file.read()
        });
        if let Err(error) = outcome {
            assert_eq!(error.status().code(), "30", "{error}");
            noticed += 1;
        }
        file.close().status();
    }
    assert!(noticed > 50, "{noticed}");
    Ok(())
}

#[test]
fn a_program_may_leave_out_the_duplicates_phrase() -> Result {
    let _folder = Folder::new();
    for (mut file, repeated) in [(bare(), "22"), (bare().vsam_statuses(), "00")] {
        load(assign(), &["a1p", "b1q"])?;
        file = file.alternate_key(|r| &r.group);
        file.open_io()?;
        assert_eq!([with(&mut file, " 1").read_by(|r| &r.group), file.read()].map(code), ["00", "00"]);
        assert_eq!(file.record, "b1q");
        assert_eq!(code(with(&mut file, "c1r").write()), repeated);
    }
    Ok(())
}

#[test]
fn open_output_keeps_the_keys_that_a_program_may_leave_out() -> Result {
    let folder = Folder::new();
    let as_it_is: fn(Rows) -> Rows = |file| file;
    for (dialect, repeated, by_group) in [(as_it_is, "00", "bcda"), (Rows::vsam_statuses, "22", "bca")] {
        load(assign(), &["z9z"])?;
        let file = &mut dialect(bare());
        file.open_output()?;
        assert_eq!(["a2p", "b1q", "c1r", "d1r"].map(|row| code(with(file, row).write())), ["00", "00", "00", repeated]);
        file.close()?;
        let full = &mut dialect(assign()).dynamic_access();
        full.open_io()?;
        full.start_by(Relation::First, |r| &r.group)?;
        assert_eq!(rest(full)?, by_group);
        assert_eq!(code(with(full, "e3p").write()), "22");
        full.close()?;
        std::fs::remove_file(folder.path("a")).unwrap();
    }
    load(assign(), &[])?;
    let mut strict = load(bare().strict_statuses(), &[])?;
    assert_eq!([strict.open_input(), assign().open_input()].map(code), ["00", "39"]);
    Ok(())
}

#[test]
fn a_file_with_no_bytes_is_not_an_empty_one() {
    let folder = Folder::new();
    let mut strict = assign().optional().strict_statuses();
    assert_eq!(
        [strict.open_io(), strict.close(), strict.open_input(), strict.close()].map(code),
        ["05", "00", "00", "00"]
    );
    folder.write("a", "");
    assert_eq!([assign().open_input(), strict.open_io(), strict.open_extend()].map(code), ["30"; 3]);
    assert_eq!(code(assign().open_io()), "00");
    assert_eq!(code(strict.open_input()), "00");
}
