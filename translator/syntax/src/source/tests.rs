use super::*;
use crate::Severity;
use std::ffi::OsString;

pub const LAX: Rules = Rules {
    folds_case_in_literals: true,
    nested_copy: true,
    max_word_length: 63,
    underscore_in_words: true,
    reserved: None,
    departures: &[],
};

struct Memory<'a>(&'a [(&'a str, &'a [u8])], Encoding);

impl Files for Memory<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|(_, bytes)| bytes.to_vec()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        let folder = folder.strip_prefix(".").unwrap_or(folder);
        let inside = self.0.iter().filter_map(|(name, _)| Path::new(name).strip_prefix(folder).ok()?.iter().next());
        inside.map(OsString::from).collect()
    }

    fn encoding(&self) -> Encoding {
        self.1
    }
}

fn read_with(files: &[(&str, &[u8])], rules: Rules, encoding: Encoding) -> Text {
    let (copy_folders, variables) = (vec!["lib".into()], Vec::new());
    let options = Options { format: Format::Auto, copy_folders, variables, rules, is_for_ebcdic: false };
    read(Path::new(files[0].0), &options, &Memory(files, encoding))
}

pub fn read_one(source: &[u8]) -> Text {
    read_with(&[("main.cob", source)], LAX, Encoding::Auto)
}

fn read_all(files: &[(&str, &str)]) -> Text {
    read_with(&Vec::from_iter(files.iter().map(|(name, text)| (*name, text.as_bytes()))), LAX, Encoding::Auto)
}

/// The lexemes with a space between them, or else the messages.
fn shown(text: &Text) -> String {
    if !text.diagnostics.is_empty() {
        return Vec::from_iter(text.diagnostics.iter().map(|fault| fault.message.as_str())).join("; ");
    }
    let show = |lexeme: &Lexeme| match &lexeme.kind {
        Kind::Word(word) => word.to_ascii_uppercase(),
        Kind::Number(number) => format!("#{number}"),
        Kind::Text(bytes) => format!("'{}'", bytes.escape_ascii()),
        Kind::Picture(bytes) => format!("<{}>", bytes.escape_ascii()),
        Kind::Symbol(symbol) => symbol.to_string(),
        Kind::Comment(comment) => format!("[{}]", comment.trim()),
        Kind::Exec { language, text } => format!("{language}{{{text}}}"),
    };
    Vec::from_iter(text.lexemes.iter().map(show)).join(" ")
}

#[track_caller]
fn check(source: impl AsRef<[u8]>, expected: &str) {
    assert_eq!(shown(&read_one(source.as_ref())), expected);
}

const CLEAN: &str = "       PROGRAM-ID. A.\n      *NOTE\n       PROCEDURE DIVISION.\n           DISPLAY 'Hi'.\n";
const LEXEMES: &str = "PROGRAM-ID . A . [NOTE] PROCEDURE DIVISION . DISPLAY 'Hi' .";

fn each_line(change: impl Fn(&str) -> String) -> String {
    CLEAN.lines().map(|line| change(line) + "\n").collect()
}

#[test]
fn line_ends_and_stray_control_characters() {
    check(CLEAN, LEXEMES);
    check(CLEAN.replace('\n', "\r\n"), LEXEMES);
    check(CLEAN.replace('\n', "\r"), LEXEMES);
    check(CLEAN.trim_end(), LEXEMES);
    check(format!("\u{FEFF}{CLEAN}\x1A"), LEXEMES);
    check(each_line(|line| format!("\x0C{line}")), LEXEMES);
    check(CLEAN.replace("           ", "\t   "), LEXEMES);
}

#[test]
fn utf16_in_either_order_with_or_without_a_mark() {
    for text in [CLEAN.to_owned(), format!("\u{FEFF}{CLEAN}")] {
        check(Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)), LEXEMES);
        check(Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes)), LEXEMES);
    }
}

#[test]
fn ebcdic_cards_without_line_ends() {
    let card = |text: &[u8]| [&[0x40; 7], text, &[0x40; 73][text.len()..]].concat();
    check([card(b"\xC7\xD6\x40\xE3\xD6"), card(b"\x7F\x81\xF1\x7F\x4B")].concat(), "GO TO 'a1' .");
}

#[test]
fn code_pages_change_comments_but_not_literals() {
    check(b"DISPLAY 'caf\xE9' *> caf\xE9", r"DISPLAY 'caf\xe9' [café]");
    check(b"DISPLAY 'caf\x82' *> caf\x82", r"DISPLAY 'caf\x82' [café]");
    check("DISPLAY 'é' *> café", r"DISPLAY '\xc3\xa9' [café]");
    let told = read_with(&[("main.cob", b"DISPLAY *> \xE1")], LAX, Encoding::Dos);
    assert_eq!(shown(&told), "DISPLAY [ß]");
}

#[test]
fn text_pasted_from_a_document() {
    check("DISPLAY\u{A0}'\u{A0}'\u{3000}A", r"DISPLAY '\xc2\xa0' A");
    check("DISPLAY “A”", "a literal needs straight quotes, not curly ones");
}

#[test]
fn a_long_comment_is_kept_whole() {
    let long = "word ".repeat(20);
    check(format!("000100*{long}\n000200 A"), &format!("[{}] A", long.trim()));
}

#[test]
fn shift_jis_second_bytes_are_not_marks() {
    check(b"MOVE '\x95\x5C' TO\x81\x40\x95\x5C\x8E\xA6 *> \x82\xA0\x82\xA2", r"MOVE '\x95\\' TO 表示 [あい]");
    let told = read_with(&[("main.cob", b"DISPLAY \x95\x5C")], LAX, Encoding::ShiftJis);
    assert_eq!(shown(&told), "DISPLAY 表");
}

#[test]
fn the_areas_outside_the_code_are_ignored() {
    check(each_line(|line| format!("000100{}", &line[6..])), LEXEMES);
    check(each_line(|line| format!("CR-412{}", &line[6..])), LEXEMES);
    check(each_line(|line| format!("{line:72}PAYROLL1")), LEXEMES);
    check(format!(" CBL APOST\n{CLEAN}       EJECT\n       SKIP2.\n"), LEXEMES);
}

#[test]
fn free_format_needs_no_directive() {
    check(each_line(|line| line.trim().to_owned()), LEXEMES);
    check(CLEAN.replace("      *", "*"), LEXEMES);
    let long = "x".repeat(80);
    check(format!("       DISPLAY '{long}'"), &format!("DISPLAY '{long}'"));
    check("000100 A\n       >>SOURCE FREE\nB\n>>SOURCE FIXED\n000200 C", "A B C");
}

#[test]
fn a_star_in_column_1_may_multiply() {
    check("COMPUTE A = B\n* 2 + C\n** D.\n", "COMPUTE A = B * #2 + C ** D .");
    check("COMPUTE A = B\n* then add\n+ C.\n", "COMPUTE A = B [then add] + C .");
    check("* Sums\nCOMPUTE A = B\n* 2\n.", "[Sums] COMPUTE A = B [2] .");
}

#[test]
fn code_cut_by_the_margin_gets_a_warning() {
    let text = read_one(format!("000100{:>69}", "MOVE A TO TOTAL").as_bytes());
    assert_eq!(shown(&text), "code seems to run past column 72, where fixed format ends");
    assert_eq!(text.diagnostics[0].severity, Severity::Warning);
}

#[test]
fn tabs_are_narrower_if_wide_ones_cut_a_word() {
    let entry = |name, column| format!("\t\t     05 {name:column$}PIC X(25).\n");
    check(entry("A", 41) + &entry("B", 45), "#05 A PIC <X(25)> . #05 B PIC <X(25)> .");
}

#[test]
fn a_bad_indicator_is_reported_once() {
    check("000100 A\n000200 B\n000300 C\n000400XD\n000500YE", "`X` in column 7 is not an indicator");
}

#[test]
fn continuation() {
    check("000100     'AB\n000200* NOTE\n000300-    'C'", &format!("'{:60}C' [NOTE]", "AB"));
    check("000100     TOT   \n000200-      AL", "TOTAL");
    check("000100     'AB\n000200     C", "this literal has no closing quote");
}

#[test]
fn debugging_lines_and_comment_entries() {
    check("000100 A\n000200D    B C", "A [B C]");
    check("000100 WITH DEBUGGING MODE\n000200D    B", "WITH DEBUGGING MODE B");
    check(
        "000100 AUTHOR. O'HARA,\n000200     COPY DESK.\n000300 DATA DIVISION",
        "[AUTHOR. O'HARA,] [COPY DESK.] DATA DIVISION",
    );
}

#[test]
fn literals_numbers_and_pictures() {
    check(r#"DISPLAY 'a''b' "c" & X"0D" Z'z' H'1F' B'101'"#, r"DISPLAY 'a\'b' 'c\r' 'z\x00' #31 #5");
    check("DISPLAY -1.50 2.5E-3 100-MAIN T(1,2) 7.", "DISPLAY #-1.50 #.0025 100-MAIN T ( #1 , #2 ) #7 .");
    check("DECIMAL-POINT IS COMMA. 1,5 1, 5", "DECIMAL-POINT IS COMMA . #1.5 #1 , #5");
    check("PICTURE IS $Z,ZZ9.99. PIC 9., A", "PICTURE <$Z,ZZ9.99> . PIC <9.> , A");
    check("DISPLAY G'a'", "this kind of literal is not supported");
    check("PERFORM EXEC SQL COPY A; END-EXEC", "PERFORM SQL{COPY A;}");
}

#[test]
fn conditional_compilation() {
    check(
        ">>SOURCE FREE\n>>DEFINE CONSTANT N AS 3\n>>IF N < 2\nA\n>>ELIF M IS NOT DEFINED\nB N\n>>ELSE\nC\n>>END-IF",
        "B #3",
    );
    check(">>IF 1 = 1\nA", "this >>IF has no >>END-IF");
}

#[test]
fn copybooks_are_found_in_any_case_and_with_any_usual_extension() {
    for name in ["book", "BOOK.CPY", "Book.cbl", "lib/book.cob"] {
        for statement in ["COPY BOOK.", "COPY 'book'.", "COPY BOOK OF SYSLIB.", "-INC BOOK", "++INCLUDE BOOK"] {
            assert_eq!(
                shown(&read_all(&[("main.cob", statement), (name, "DISPLAY")])),
                "DISPLAY",
                "{statement} {name}"
            );
        }
    }
    let missing = read_one(b"COPY A#1.");
    assert_eq!(shown(&missing), "cannot find the copybook `A#1`");
    assert_eq!(missing.diagnostics[0].help.as_deref(), Some("the folders searched are: ., lib"));
}

#[test]
fn replacing() {
    let copy = |phrase: &str, book: &str| {
        shown(&read_all(&[("main.cob", &format!(">>SOURCE FREE\nCOPY B REPLACING {phrase}.")), ("b", book)]))
    };
    assert_eq!(copy("==:T:== BY ==IN==", ":T:-KEY"), "IN-KEY");
    assert_eq!(copy("LEADING ==WS== BY ==LK== TRAILING ==-X== BY ====", "WS-A B-X AWS"), "LK-A B AWS");
    assert_eq!(copy("==(3)== BY ==(5)==", "PIC X(3)"), "PIC <X(5)>");
    assert_eq!(copy("A OF B BY C 'x' BY 'y'", "a, of b 'X' A"), "C 'y' A");
    check("REPLACE ==A B== BY ==C==.\nA\n*> NOTE\nB A REPLACE OFF. A B", "[NOTE] C A A B");
    check("REPLACE ==A== BY ==B==. REPLACE ALSO ==C== BY ==D==. A C REPLACE LAST OFF. A C", "B D B C");
}

#[test]
fn strict_rules() {
    let rules = Rules {
        folds_case_in_literals: false,
        nested_copy: false,
        max_word_length: 30,
        underscore_in_words: false,
        reserved: None,
        departures: &[],
    };
    let strict = |source: &str| {
        shown(&read_with(&[("main.cob", source.as_bytes()), ("a", b"COPY 'b'."), ("b", b"B")], rules, Encoding::Auto))
    };
    assert_eq!(strict("REPLACE =='x'== BY =='y'==. 'X' 'x'"), "'X' 'y'");
    assert_eq!(strict("COPY 'a'."), "a copybook may not hold a COPY statement in this dialect");
    assert_eq!(strict(&"A".repeat(31)), "this word is longer than 30 characters");
    assert_eq!(strict("NET_PAY"), "a word may not hold `_` in this dialect");
}

#[test]
fn files_that_are_not_programs() {
    check("", "the file holds no program");
    check("*> Only a comment", "the file holds no program");
    check(b"\x7FELF\x02\x01\x01\0\0\0\0\0\x03", "the file is binary, not COBOL source text");
    check("A".repeat(70_000), "the file has a line (1) longer than the limit of 65535 bytes");
}

#[test]
fn copy_cycles_and_doubling_are_refused() {
    let cycle = read_all(&[("main.cob", "COPY 'a'."), ("a", "COPY 'b'."), ("b", "COPY 'a'.")]);
    assert_eq!(shown(&cycle), "the copybook `a` copies itself");
    let book = |level: usize| (format!("b{level}"), format!("COPY 'b{0}'. COPY 'b{0}'.", level + 1));
    let books = Vec::from_iter((0..40).map(book).chain([("b40".into(), "DISPLAY".into())]));
    let doubling = read_all(&Vec::from_iter(books.iter().map(|(name, text)| (name.as_str(), text.as_str()))));
    assert_eq!(shown(&doubling), "the source, with COPY and REPLACE, passes the limit of 50000 inclusions");
}
