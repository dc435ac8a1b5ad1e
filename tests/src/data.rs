//! `data dump` and `data load`.

use crate::sandbox::Sandbox;
use crate::{Result, assert_has};
use std::fs;

pub fn trials() -> Vec<libtest_mimic::Trial> {
    trials!["data":
        ebcdic_records_become_ascii_ones,
        every_organization_comes_back_whole,
        an_invalid_field_is_named_and_kept,
        a_field_chooses_among_redefinitions,
        values_that_do_not_fit_are_refused,
        spreadsheets_are_understood,
        broken_csv_is_refused,
        a_file_in_use_is_not_replaced,
        text_never_becomes_a_formula,
    ]
}

const BOOK: &str = "       01  ACCOUNT.
           05  ACCOUNT-ID    PIC X(4).
           05  BALANCE       PIC S9(16)V99 COMP-3.
           05  VISITS        PIC S9(4) COMP.
           05  SCORE         PIC S9V9 OCCURS 2.
";
const HEADING: &str = "ACCOUNT-ID,BALANCE,VISITS,SCORE(1),SCORE(2),_exact\n";
const ROWS: &str = "A1,-1234567890123456.78,258,1.5,-0.1,\nB2,0.05,-1,0.0,9.9,\n";
const RECORDS: &[u8] =
    b"A1  \x01\x23\x45\x67\x89\x01\x23\x45\x67\x8D\x01\x02150qB2  \0\0\0\0\0\0\0\0\0\x5C\xFF\xFF0099";

fn sandbox(text: impl Into<Vec<u8>>) -> Result<Sandbox> {
    Sandbox::of([("book.cpy", BOOK.into()), ("given", text.into())])
}

fn dump(home: &Sandbox, arguments: &str) -> Result<String> {
    Ok(home.call(&format!("data dump --copybook book.cpy --to csv {arguments}"), 0)?.out().replace("\r\n", "\n"))
}

fn load(home: &Sandbox, arguments: &str) -> Result<Vec<u8>> {
    home.call(&format!("data load --copybook book.cpy -o loaded {arguments}"), 0)?;
    Ok(fs::read(home.path("loaded"))?)
}

fn ebcdic_records_become_ascii_ones() -> Result {
    let home = Sandbox::golden("ebcdic-billing")?;
    fs::remove_file(home.path("cobol2rust.toml"))?;
    let book = "--copybook ebcdic-billing.cob --record OLD-MASTER --dialect ibm";
    home.call(&format!("data dump OLDMAST {book} --charset ebcdic -o rows"), 0)?;
    let rows = fs::read_to_string(home.path("rows"))?;
    for part in [r#""METER-CUSTOMER":"Church Row 17""#, r#""METER-THIS-READING":538"#, r#""METER-BALANCE":-90.00"#] {
        assert_has(rows.lines().nth(2).unwrap_or_default(), part);
    }
    home.call(&format!("data load rows {book} --charset ebcdic -o again"), 0)?;
    assert_eq!(fs::read(home.path("again"))?, fs::read(home.path("OLDMAST"))?);
    home.call(&format!("data load rows {book} -o ascii"), 0)?;
    assert_eq!(
        fs::read(home.path("ascii"))?[80..120],
        *b"100230Church Row 17   D\0\0\x53\x0C\0\0\x53\x8C\0\x5C000900}"
    );
    Ok(())
}

fn every_organization_comes_back_whole() -> Result {
    let home = sandbox([HEADING, ROWS].concat())?;
    assert_eq!(load(&home, "given")?, RECORDS);
    for options in ["fixed", "variable", "rdw", "relative", "indexed --key ACCOUNT-ID --alternate-key VISITS"] {
        let bytes = load(&home, &format!("given --organization {options}"))?;
        let text = dump(&home, "loaded")?;
        ROWS.lines().for_each(|row| assert_has(&text, row));
        if !options.starts_with("indexed") {
            home.call("data dump loaded --copybook book.cpy -o rows", 0)?;
            assert_eq!(load(&home, "rows")?, bytes, "{options}");
        }
    }
    Ok(())
}

fn an_invalid_field_is_named_and_kept() -> Result {
    let mut records = RECORDS.to_vec();
    records[24..34].fill(b' ');
    let home = sandbox(records.clone())?;
    assert_has(&home.call("data dump given --copybook book.cpy -o rows", 1)?.err(), "record 2: BALANCE");
    assert_has(&fs::read_to_string(home.path("rows"))?, r#""BALANCE":null"#);
    assert_eq!(load(&home, "rows")?, records);
    Ok(())
}

fn a_field_chooses_among_redefinitions() -> Result {
    let book = "       01  ENTRY-LINE.
           05  KIND                   PIC X.
           05  WORD                   PIC X(3).
           05  AMOUNT REDEFINES WORD  PIC 9V99.
";
    let home = Sandbox::of([("book.cpy", book), ("given", "WABC\nN125\r\nWX")])?;
    let text = dump(&home, "given --choose AMOUNT:KIND=N --organization line")?;
    assert_eq!(text, "KIND,AMOUNT,WORD,_exact\nW,,ABC,\nN,1.25,,end=crlf\nW,,X,end=none\n");
    fs::write(home.path("rows"), text)?;
    assert_eq!(load(&home, "rows --choose AMOUNT:KIND=N --organization line")?, b"WABC\nN125\r\nWX");
    Ok(())
}

fn values_that_do_not_fit_are_refused() -> Result {
    let rows = "TOO LONG,0,0,0,0,\nA,0.001,0,0,0,\nA,4.1E+15,0,0,0,\nA,0,12345,0,0,\nA,0,0,0,none,\n";
    let home = sandbox([HEADING, rows].concat())?;
    let faults = home.call_in_vain("data load given --copybook book.cpy -o loaded", 1)?.err();
    for (record, field) in (1..).zip(["ACCOUNT-ID", "BALANCE", "BALANCE", "VISITS", "SCORE(2)"]) {
        assert_has(&faults, &format!("record {record}: {field}"));
    }
    Ok(())
}

fn spreadsheets_are_understood() -> Result {
    let german = "Konten;;;;\r\n\r\nvisits;account_id;Balance;Score(1);Score(2)\r\n\
                  258;A1;-1.234.567.890.123.456,78 €;1,5;-0,1\r\n-1;B2;0,05;0;9,9\r\n;;;;\r\n";
    let american = "\u{feff}ACCOUNT-ID\tBALANCE\tVISITS\tSCORE(1)\tSCORE(2)\r\n\
                    A1\t\"($1,234,567,890,123,456.78)\"\t258\t1.5\t-0.1\r\nB2\t$0.05\t-1\t0\t9.9";
    let utf16: Vec<u8> = american.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [german.into(), american.into(), utf16] {
        assert_eq!(load(&sandbox(text)?, "given")?, RECORDS);
    }
    Ok(())
}

fn text_never_becomes_a_formula() -> Result {
    let records = [b"=A+1", &RECORDS[4..]].concat();
    let home = sandbox(records.clone())?;
    let text = dump(&home, "given")?;
    assert_has(&text, "\n'=A+1,-1234");
    fs::write(home.path("rows"), text)?;
    assert_eq!(load(&home, "rows")?, records);
    Ok(())
}

fn broken_csv_is_refused() -> Result {
    let book = "       01  PART.\n           05  PART-CODE PIC X(4).\n           05  PART-NAME PIC X(30).\n";
    let given =
        |rows: &str| Sandbox::of([("book.cpy", book.into()), ("given", format!("PART-CODE,PART-NAME,_exact\n{rows}"))]);
    for (rows, reason) in [
        ("A1,\"BOLT\nA2,NUT\n", "opens in line 2 is never closed"),
        ("A0,PIN\r\nA1,\"BOLT\r\nA2,\"NUT\"\r\n", "opens in line 3 is not closed at the end of its cell"),
        ("A1,BOLT,\nA2\nA3,NUT,\n", "record 2: it is cut short in column 1 of 3"),
        ("A1,BOLT,\nA2,WASH", "record 2: it is cut short in column 2 of 3"),
    ] {
        assert_has(&given(rows)?.call_in_vain("data load given --copybook book.cpy -o loaded", 1)?.err(), reason);
    }
    let loaded = load(&given("A1,2\" BOLT\nA2,\"A \"\"B\"\",\nC\" ,")?, "given")?;
    assert_eq!(loaded, format!("A1  {:30}A2  {:30}", "2\" BOLT", "A \"B\",\nC").as_bytes());
    Ok(())
}

fn a_file_in_use_is_not_replaced() -> Result {
    let home = sandbox([HEADING, ROWS].concat())?;
    fs::write(home.path("loaded"), RECORDS)?;
    fs::write(home.path("records"), RECORDS)?;
    let reader = fs::File::open(home.path("loaded"))?;
    reader.lock_shared()?;
    for command in ["load given", "dump records"] {
        let refusal = home.call_in_vain(&format!("data {command} --copybook book.cpy -o loaded"), 1)?;
        assert_has(&refusal.err(), "another process has the file open");
    }
    reader.unlock()?;
    load(&home, "given").map(drop)
}
