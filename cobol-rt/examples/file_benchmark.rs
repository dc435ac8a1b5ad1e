//! Times one job on files in the temporary folder. `docs/files.md` has the figures.

use cobol_rt::prelude::*;
use std::process::ExitCode;
use std::time::Instant;

const USAGE: &str = "usage: file_benchmark sequential|sort|load|load-scattered|update RECORDS";

/// 100 bytes.
#[record]
pub struct Account {
    #[pic("9(10)")]
    pub number: Number,
    #[pic("9(8)")]
    pub customer: Number,
    #[pic("S9(9)V99", comp_3)]
    pub balance: Number,
    #[pic("X(76)")]
    pub name: Text,
}

/// Visits each number below `count` once, in a scattered order.
fn scatter(index: i64, count: i64) -> i64 {
    index * 2_654_435_761 % count
}

fn account(number: i64, count: i64) -> Account {
    let mut account: Account = bytemuck::Zeroable::zeroed();
    account.number.set(number);
    account.customer.set(scatter(number, count) / 3);
    account.balance.set(number % 1000);
    account
}

fn sequential(path: &String, count: i64) -> Result {
    let mut file = SequentialFile::<Account>::assign("accounts");
    file.record = account(1, count);
    file.named(path).open_output()?;
    for _ in 0..count {
        file.write()?;
    }
    file.close()?;
    file.open_input()?;
    for _ in 0..count {
        file.read()?.require()?;
    }
    Ok(())
}

fn sort(count: i64) -> Result {
    let mut sort = SortFile::<Account>::new();
    sort.begin([ascending(|r| &r.customer), descending(|r| &r.balance)])?;
    for number in 0..count {
        sort.record = account(number, count);
        sort.release()?;
    }
    let mut last = 0;
    for _ in 0..count {
        sort.read()?.require()?;
        assert!(sort.record.customer >= last);
        last = sort.record.customer.to_i64();
    }
    Ok(())
}

fn master(path: &String) -> IndexedFile<Account> {
    let mut file = IndexedFile::<Account>::assign("master")
        .dynamic_access()
        .key(|r| &r.number)
        .alternate_key_with_duplicates(|r| &r.customer);
    file.named(path);
    file
}

fn load(path: &String, count: i64, order: fn(i64, i64) -> i64) -> Result {
    let mut file = master(path);
    file.open_output()?;
    for index in 0..count {
        file.record = account(order(index, count), count);
        file.write()?.require()?;
    }
    file.close()?;
    Ok(())
}

/// Loads the file, rewrites each record in a scattered order, and reads them all by the alternate key.
fn update(path: &String, count: i64) -> Result {
    load(path, count, |index, _| index)?;
    let mut file = master(path);
    file.open_io()?;
    for index in 0..count {
        file.record.number.set(scatter(index, count));
        file.read_by_key()?.require()?;
        file.record.balance += 1;
        file.rewrite()?.require()?;
    }
    file.start_by(Relation::First, |r| &r.customer)?.require()?;
    for _ in 0..count {
        file.read()?.require()?;
    }
    file.close()?;
    Ok(())
}

fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: i64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(format!(", peak memory {} MB", kilobytes / 1024))
}

fn benchmark() -> Result {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, count] = &arguments[..] else { return Err(Stop::fault(USAGE)) };
    let count: i64 = count.parse().ok().filter(|&count| count > 0).ok_or_else(|| Stop::fault(USAGE))?;
    let folder = tempfile::tempdir().map_err(Stop::fault)?;
    let path = folder.path().join("accounts").display().to_string();
    let start = Instant::now();
    match job.as_str() {
        "sequential" => sequential(&path, count)?,
        "sort" => sort(count)?,
        "load" => load(&path, count, |index, _| index)?,
        "load-scattered" => load(&path, count, scatter)?,
        "update" => update(&path, count)?,
        _ => return Err(Stop::fault(USAGE)),
    }
    let seconds = start.elapsed().as_secs_f64();
    let size = std::fs::metadata(&path).map(|file| format!(", file {} MB", file.len() >> 20)).unwrap_or_default();
    let (each, memory) = (seconds * 1e9 / count as f64, peak_memory().unwrap_or_default());
    println!("{job} {count}: {seconds:.2} s, {each:.0} ns a record{memory}{size}");
    Ok(())
}

fn main() -> ExitCode {
    cobol_rt::run("", benchmark)
}
