use crate::{Folder, RELATIONS, Random, code, started};
use cobol_rt::prelude::*;
use std::collections::BTreeMap;

#[test]
fn slots_have_gnucobols_bytes() -> Result {
    let folder = Folder::new();
    let mut file = RelativeFile::<pic!("XXX")>::assign("a").random_access().varying(1..=3);
    file.open_output()?;
    file.record.set("abc");
    assert_eq!([0, 2, 2, 3].map(|key| code(file.at(key).sized(2).write())), ["24", "00", "22", "00"]);
    file.close()?;
    file.open_io()?;
    assert_eq!([0, 1, 3, 4].map(|key| code(file.at(key).delete())), ["24", "23", "00", "23"]);
    file.close()?;
    assert_eq!(folder.read("a"), [&[0; 11][..], b"\x02\0\0\0\0\0\0\0abc", b"\0\0\0\0\0\0\0\0abc"].concat());

    folder.write("a", b"\x04\0\0\0\0\0\0\0abc");
    file.open_input()?;
    assert_eq!(code(file.at(1).read_by_key()), "30");
    Ok(())
}

#[test]
fn sequential_access_numbers_the_records() -> Result {
    let _folder = Folder::new();
    let assign = |digits| RelativeFile::<pic!("X")>::assign("a").key_digits(digits);
    let mut file = assign(1);
    file.open_output()?;
    while file.write()?.is_success() {}
    assert_eq!((code(file.write()), file.record_number()), ("24", 9));
    file.close()?;

    let mut wide = assign(2);
    wide.open_extend()?;
    wide.write()?;
    assert_eq!(wide.record_number(), 10);

    file.open_io()?;
    assert_eq!([file.delete(), file.read(), file.delete(), file.write()].map(code), ["43", "00", "00", "48"]);
    assert_eq!([file.at(1).start(Relation::Equal), file.read()].map(code), ["23", "46"]);
    assert_eq!([file.at(8).start(Relation::Greater), file.read(), file.read()].map(code), ["00", "00", "14"]);
    Ok(())
}

/// Records are large, and keys far apart, so that the cache must give up blocks.
#[test]
fn random_statements_agree_with_a_map() -> Result {
    let _folder = Folder::new();
    let (mut random, mut model) = (Random(7), BTreeMap::new());
    let mut file = RelativeFile::<pic!("X(3000)")>::assign("a").dynamic_access().optional();
    file.open_io()?;
    for step in 0..1500 {
        let key = 1 + random.below(30) as i64 + if random.below(40) == 0 { 11_156 } else { 0 };
        let (text, exists) = (step.to_string(), model.contains_key(&key));
        file.at(key).record.set(&text);
        match random.below(13) {
            0..=3 => {
                assert_eq!(code(file.write()), if exists { "22" } else { "00" });
                model.entry(key).or_insert(text);
            }
            4..=5 => {
                assert_eq!(file.rewrite()?.is_success(), exists);
                model.entry(key).and_modify(|record| *record = text);
            }
            6..=8 => assert_eq!(file.delete()?.is_success(), model.remove(&key).is_some()),
            9..=10 => {
                assert_eq!(file.read_by_key()?.is_success().then(|| file.record.to_text()), model.get(&key).cloned());
            }
            11 => {
                let relation = random.pick(&RELATIONS);
                let found = started(model.keys(), relation, |other| (*other).cmp(&key));
                assert_eq!(file.start(relation)?.is_success(), found.is_some());
                let Some(found) = found else { continue };
                for (number, record) in model.range(..=found).rev().take(3) {
                    file.read_previous()?.require()?;
                    assert_eq!((file.record_number(), &file.record.to_text()), (*number, record));
                }
            }
            _ => assert_eq!([file.close(), file.open_io()].map(code), ["00", "00"]),
        }
    }
    Ok(())
}

#[test]
fn a_record_cut_short_is_status_30_until_it_is_mended() -> Result {
    let folder = Folder::new();
    let mut file = RelativeFile::<pic!("XXX")>::assign("a").dynamic_access().varying(1..=3);
    let whole = b"\x03\0\0\0\0\0\0\0abc\x02\0\0\0\0\0\0\0de";
    for length in 12..=whole.len() {
        folder.write("a", &whole[..length]);
        file.open_io()?;
        let second = if length == whole.len() { "00" } else { "30" };
        assert_eq!([file.read(), file.read(), file.at(3).write()].map(code), ["00", second, second]);
        assert_eq!([file.at(2).rewrite(), file.read_by_key(), file.at(4).write(), file.close()].map(code), ["00"; 4]);
    }
    Ok(())
}

#[test]
fn two_files_of_a_run_see_each_others_changes() -> Result {
    let folder = Folder::new();
    folder.write("a", b"\x01\0\0\0\0\0\0\0a\x01\0\0\0\0\0\0\0b\x01\0\0\0\0\0\0\0c");
    let assign = || RelativeFile::<pic!("X")>::assign("a").dynamic_access();
    let (mut reader, mut writer) = (assign(), assign());
    writer.record.set("z");
    assert_eq!([reader.open_input(), reader.read(), writer.open_io()].map(code), ["00"; 3]);
    assert_eq!([writer.at(2).delete(), writer.at(3).rewrite(), writer.at(5).write()].map(code), ["00"; 3]);
    for number in [3, 5] {
        reader.read()?;
        assert!(reader.record_number() == number && reader.record == "z");
    }
    Ok(())
}
