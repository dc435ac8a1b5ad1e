use crate::{Folder, Random, code};
use cobol_rt::prelude::*;
use std::cmp::Reverse;

#[record]
pub struct Row {
    #[pic("S9(3)", sign_leading_separate)]
    pub zoned: Number,
    #[pic("S9(5)V9", comp_3)]
    pub packed: Number,
    #[pic("S9(4)", comp_5)]
    pub native: Number,
    #[pic("X(24)")]
    pub name: Text,
    #[pic("9(6)")]
    pub serial: Number,
}

/// The budgets give a sort on two threads, a merge of few runs, and one of many.
#[test]
fn sorting_is_stable_within_any_budget() -> Result {
    for (budget, count) in [("64M", 20_000), ("200K", 6_000), ("16K", 6_000), ("16K", 0)] {
        environment::set_environment("COB_SORT_MEMORY", budget);
        let (mut random, mut model, mut sort) = (Random(count), Vec::new(), SortFile::<Row>::new());
        sort.begin([
            ascending(|r| &r.zoned),
            descending(|r| &r.packed),
            ascending(|r| &r.native),
            descending(|r| &r.name),
        ])?;
        for serial in 0..count as i64 {
            let [zoned, packed, native] = [(); 3].map(|()| random.pick(&[-999, -256, -1, 0, 1, 255, 999]));
            let name = format!("{:24}", random.below(5));
            sort.record.zoned.set(zoned);
            sort.record.packed.set(packed);
            sort.record.native.set(native);
            sort.record.name.set(&name);
            sort.record.serial.set(serial);
            sort.release()?;
            model.push((zoned, Reverse(packed), native, Reverse(name), serial));
        }
        model.sort();
        for (.., serial) in model {
            sort.read()?.require()?;
            assert_eq!(sort.record.serial, serial);
        }
        assert_eq!([sort.read(), sort.read()].map(code), ["10", "10"]);
    }
    Ok(())
}

#[test]
fn using_and_giving_keep_the_length_of_each_record() -> Result {
    const BACKWARD: Alphabet = Alphabet::native().then(b"cba");
    let folder = Folder::new();
    folder.write("one", "a1\nc22\n");
    folder.write("two", "b\na333x\n");
    let mut sort = SortFile::<pic!("X(4)")>::new().varying(1..=4);
    sort.begin([ascending(|r: &pic!("X(4)")| r).collated(&BACKWARD)])?;
    for name in ["one", "two"] {
        sort.release_all(&mut LineSequentialFile::<pic!("X(9)")>::assign(name))?;
    }
    assert_eq!(code(sort.release_all(&mut SequentialFile::<pic!("X")>::assign("missing"))), "35");
    sort.write_all(&mut SequentialFile::<pic!("X(4)")>::assign("varying").varying(2..=4))?;
    sort.write_all(&mut SequentialFile::<pic!("X(3)")>::assign("fixed"))?;
    sort.write_all(&mut RelativeFile::<pic!("X")>::assign("relative").random_access())?;
    assert_eq!(folder.read("varying"), b"\0\x03\0\0c22\0\x02\0\0b \0\x02\0\0a1\0\x04\0\0a333");
    assert_eq!(folder.text("fixed"), "c22b  a1 a33");
    assert_eq!(folder.text("relative").replace(['\0', '\x01'], ""), "cbaa");
    Ok(())
}

#[test]
fn a_sort_may_share_its_area_with_its_file() -> Result {
    let folder = Folder::new();
    folder.write("a", "cab");
    let area = Shared::<pic!("X")>::zeroed();
    let (mut sort, mut file) = (SortFile::new_in(area.clone()), SequentialFile::assign_in("a", area));
    sort.begin([ascending(|r| r)])?;
    sort.release_all(&mut file)?;
    sort.write_all(&mut file)?;
    assert_eq!(folder.text("a"), "abc");
    Ok(())
}

#[test]
fn release_and_return_need_a_running_sort() -> Result {
    let mut sort = SortFile::<pic!("X")>::new();
    assert!(sort.release().is_err());
    sort.begin([ascending(|r| r)])?;
    assert!(sort.read()?.at_end() && sort.release().is_err());
    sort.end();
    assert_eq!(code(sort.read()), "47");
    Ok(())
}

#[record]
pub struct Readings {
    #[pic(comp_2)]
    #[occurs(5)]
    pub reading: Number,
}

#[test]
fn a_table_sorts_by_the_same_keys() {
    let mut readings = Readings::default();
    readings.reading.iter_mut().zip([3, -20, 0, -1, -99]).for_each(|(reading, value)| reading.set(value));
    readings.reading.sort(4, [ascending(|reading| reading)]);
    assert_eq!(Vec::from_iter(readings.reading.iter().map(|reading| reading.to_i64())), [-20, -1, 0, 3, -99]);
}
