//! Locks, crashes and full disks. Each test runs itself again as the other process.

use crate::{Folder, code};
use cobol_rt::prelude::*;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

const ROLE: &str = "FILES_TEST_ROLE";

/// What this process is to do, if it is the other one.
fn role() -> Option<String> {
    std::env::var(ROLE).ok()
}

struct Other {
    child: Child,
    lines: Box<dyn Iterator<Item = String>>,
}

impl Other {
    /// Runs the current test again, after the shell has run `setup`.
    fn start(folder: &Folder, role: &str, setup: &str) -> Self {
        let mut child = Command::new("sh")
            .args(["-c", &format!("{setup}\nexec \"$0\" --exact --nocapture \"$1\"")])
            .arg(std::env::current_exe().unwrap())
            .arg(std::thread::current().name().unwrap())
            .env(ROLE, role)
            .env("COB_FILE_PATH", folder.path(""))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        Self { child, lines: Box::new(lines.filter_map(|line| Some(line.split_once("says ")?.1.to_owned()))) }
    }

    fn hear(&mut self) -> String {
        self.lines.next().expect("the other process ended early")
    }

    /// `kill -9`
    fn kill(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

impl Drop for Other {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Files may have 1,024 blocks, and a write beyond that fails as on a full disk.
const SMALL_DISK: &str = "trap '' XFSZ; ulimit -f 1024";

#[test]
fn readers_share_a_file_and_a_writer_needs_it_alone() {
    let mut file = SequentialFile::<pic!("X")>::assign("a");
    if let Some(role) = role() {
        println!("says {}", code(if role == "reader" { file.open_input() } else { file.open_io() }));
        std::io::stdin().lines().next();
        return;
    }
    let folder = Folder::new();
    folder.write("a", "data");
    for (role, reading) in [("reader", "00"), ("writer", "61")] {
        let mut other = Other::start(&folder, role, "");
        assert_eq!(other.hear(), "00");
        assert_eq!([file.open_output(), file.open_io(), file.delete_file()].map(code), ["61"; 3]);
        assert_eq!(code(file.open_input()), reading);
        file.close().status();
    }
    assert_eq!((folder.text("a").as_str(), code(file.open_io())), ("data", "00"));
}

#[test]
fn the_lock_is_that_of_the_most_demanding_file_of_a_run() {
    let [mut reader, mut writer] = [(); 2].map(|()| SequentialFile::<pic!("X")>::assign("a"));
    if role().is_some() {
        println!("says {:?}", [writer.delete_file(), reader.open_input()].map(code));
        std::io::stdin().lines().next();
        return;
    }
    let folder = Folder::new();
    folder.write("a", "data");
    let ask = || Other::start(&folder, "other", "").hear();
    assert_eq!([reader.open_input(), writer.open_io()].map(code), ["00"; 2]);
    assert_eq!(ask(), r#"["61", "61"]"#);
    assert_eq!(code(writer.close()), "00");
    let mut other = Other::start(&folder, "other", "");
    assert_eq!(other.hear(), r#"["61", "00"]"#);
    assert_eq!(code(writer.open_io()), "61");
    drop(other);
    assert_eq!(ask(), r#"["61", "00"]"#, "a refused writer cost the reader its lock");
}

#[test]
fn a_full_disk_is_status_34() {
    if role().is_some() {
        let mut file = SequentialFile::<pic!("X(500)")>::assign("a");
        file.open_output().unwrap();
        let failure = (0..10_000).map(|_| code(file.write())).find(|&code| code != "00");
        println!("says {failure:?} {}", code(file.close()));
        let mut file = RelativeFile::<pic!("X(500)")>::assign("b").random_access();
        println!("says {:?}", [file.open_output(), file.at(10_000).write(), file.close()].map(code));
        return;
    }
    let folder = Folder::new();
    let mut other = Other::start(&folder, "writer", SMALL_DISK);
    assert_eq!(other.hear(), r#"Some("34") 34"#);
    assert_eq!(other.hear(), r#"["00", "00", "34"]"#);
}

#[cfg(feature = "indexed")]
mod indexed {
    use super::*;
    use crate::Random;
    use std::collections::BTreeMap;

    #[record]
    pub struct Row {
        #[pic("9(4)")]
        pub prime: Number,
        #[pic("9(2)")]
        pub group: Number,
        #[pic("9(8)")]
        pub step: Number,
        #[pic("X(100)")]
        pub data: Text,
    }

    fn assign() -> IndexedFile<Row> {
        let file = IndexedFile::<Row>::assign("a").optional().dynamic_access().key(|r| &r.prime);
        file.alternate_key_with_duplicates(|r| &r.group).alternate_key(|r| &r.step)
    }

    /// The record that a step of the writer stores. A step whose group is zero deletes an earlier one too.
    fn row(step: i64) -> Row {
        let mut row = Row::default();
        row.prime.set(step * 7 % 300);
        row.group.set(step % 11);
        row.step.set(step);
        row.data.set(format!("{step:10}").repeat(10));
        row
    }

    fn perform(file: &mut IndexedFile<Row>, step: i64) -> Result {
        file.record = row(step);
        if file.write()?.is_invalid_key() {
            file.rewrite()?.require()?;
        }
        if step % 11 == 0 {
            file.record = row(step / 2);
            file.delete()?;
        }
        Ok(())
    }

    /// Checks that every key gives the records of one moment in the writer's work, and says which step that was.
    fn check(file: &mut IndexedFile<Row>) -> Result<i64> {
        let mut orders = Vec::new();
        for key in 0..3 {
            let mut steps = Vec::new();
            let status =
                if key == 0 { file.start(Relation::First) } else { file.start_by_alternate(Relation::First, key) };
            let has_records = status?.is_success();
            while has_records && !file.read()?.at_end() {
                steps.push(file.record.step.to_i64());
                assert_eq!(file.record, row(file.record.step.to_i64()));
            }
            steps.sort_unstable();
            orders.push(steps);
        }
        assert!(orders[0] == orders[1] && orders[0] == orders[2]);
        let last = orders[0].last().copied().unwrap_or(0);
        let mut model = BTreeMap::new();
        let matches = |model: &BTreeMap<i64, i64>| {
            model.len() == orders[0].len() && model.values().all(|step| orders[0].binary_search(step).is_ok())
        };
        let mut is_a_moment = matches(&model);
        for step in 1..=last + 1 {
            model.insert(step * 7 % 300, step);
            is_a_moment |= step >= last && matches(&model);
            if step % 11 == 0 {
                model.remove(&(step / 2 * 7 % 300));
            }
            is_a_moment |= step >= last && matches(&model);
        }
        assert!(is_a_moment);
        Ok(last)
    }

    #[test]
    fn a_killed_writer_leaves_the_file_whole() -> Result {
        let mut file = assign();
        if role().is_some() {
            println!("says 0");
            assert_eq!([file.open_output(), file.close(), file.open_io()].map(code), ["00"; 3]);
            for step in 1.. {
                perform(&mut file, step)?;
                match step % 150 {
                    20 => commit(),
                    90 => assert_eq!([file.close(), file.open_io()].map(code), ["00", "00"]),
                    _ => continue,
                }
                println!("says {}", step - 1);
            }
        }
        let mut random = Random(5);
        for round in 0..40 {
            let folder = Folder::new();
            let mut other = Other::start(&folder, "writer", "export COB_INDEXED_MEMORY=32K");
            let heard = (0..=round % 5).map(|_| other.hear()).last();
            std::thread::sleep(std::time::Duration::from_micros(random.below(30_000)));
            other.kill();
            let promised: i64 = other.lines.by_ref().last().or(heard).unwrap().parse().unwrap();

            let before = std::fs::read(folder.path("a")).ok();
            file.open_input()?;
            let kept = check(&mut file)?;
            file.close()?;
            assert!(kept >= promised, "step {promised} was committed, but the file ends at {kept}");
            assert!(std::fs::read(folder.path("a")).ok() == before, "a reader changed the file");

            file.open_io()?;
            (kept.max(1)..kept + 30).try_for_each(|step| perform(&mut file, step))?;
            assert_eq!([file.close(), file.open_input()].map(code), ["00", "00"]);
            assert!(check(&mut file)? > kept);
            file.close()?;
        }
        Ok(())
    }

    #[test]
    fn readers_share_an_indexed_file() -> Result {
        let mut file = assign();
        if role().is_some() {
            println!("says {:?}", [file.open_io(), file.open_input(), file.read()].map(code));
            return Ok(());
        }
        let folder = Folder::new();
        file.open_output()?;
        perform(&mut file, 1)?;
        assert_eq!(Other::start(&folder, "reader", "").hear(), r#"["61", "61", "47"]"#);
        assert_eq!([file.close(), file.open_input()].map(code), ["00", "00"]);
        assert_eq!(Other::start(&folder, "reader", "").hear(), r#"["61", "00", "00"]"#);
        Ok(())
    }

    #[test]
    fn a_full_disk_keeps_the_last_commit() -> Result {
        let mut file = IndexedFile::<pic!("X(500)")>::assign("a").dynamic_access().key(|r| r);
        if role().is_some() {
            file.open_io()?;
            let write = |number: i64| {
                file.record.set(number);
                code(file.write())
            };
            let failure = (0..20_000).map(write).find(|&code| code != "00");
            println!("says {failure:?} {}", code(file.close()));
            return Ok(());
        }
        let folder = Folder::new();
        file.record.set("kept");
        assert_eq!([file.open_output(), file.write(), file.close()].map(code), ["00"; 3]);
        let setup = format!("{SMALL_DISK}; export COB_INDEXED_MEMORY=200K");
        assert_eq!(Other::start(&folder, "writer", &setup).hear(), r#"Some("34") 30"#);
        assert_eq!([file.open_io(), file.read_by_key()].map(code), ["00", "00"]);
        Ok(())
    }
}
