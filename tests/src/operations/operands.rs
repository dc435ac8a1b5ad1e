//! The kinds of operand, and the declarations that they need.

use Class::{Condition, File, Group, Integer, Keyed, Letter, Number, Pointer, Record, Result, Stream, Text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// Numeric or numeric-edited.
    Result,
    Number,
    Integer,
    Text,
    Letter,
    Group,
    Pointer,
    Condition,
    /// The name of one of the [`RECORDS`].
    Record,
    File,
    /// A sequential file.
    Stream,
    /// A relative or an indexed file.
    Keyed,
}

impl Class {
    pub fn named(name: &str) -> Option<Self> {
        let names = "result number integer text letter group pointer condition record file stream keyed".split(' ');
        let all = [Result, Number, Integer, Text, Letter, Group, Pointer, Condition, Record, File, Stream, Keyed];
        names.zip(all).find_map(|(known, class)| known.eq_ignore_ascii_case(name).then_some(class))
    }

    fn includes(self, other: Self) -> bool {
        self == other
            || matches!((self, other), (Result, Number) | (Result | Number, Integer) | (Text, Letter | Group))
            || matches!((self, other), (File, Stream | Keyed))
    }
}

#[derive(Clone)]
pub enum Operand {
    Written(String),
    /// An item with this description that no other statement uses, so that it can be freed from its storage.
    Lone(&'static str),
    /// The same, as the variable of a loop around the statement.
    Counter,
}

/// Records of one layout, each in another kind of storage.
pub const RECORDS: [&str; 10] =
    ["WORK", "LOCAL", "PARAMETER", "POINTED", "HEAP", "OUTSIDE", "INHERITED", "ADDRESSED", "OVERLAID", "BUFFER"];

#[derive(Clone, Copy)]
pub enum Shape {
    Item,
    Element,
    /// A part of an item if it is text, and else an element.
    Slice,
}

/// An operand in one of the [`RECORDS`], with an item for its subscripts and positions.
pub fn place(class: Class, record: &str, shape: Shape, selector: &str) -> Option<Operand> {
    let name = match class {
        Result | Number => "AMOUNT",
        Integer => "WHOLE",
        Text => "PHRASE",
        Letter => "LETTER",
        Group => "PAIR",
        Pointer => "LINK",
        Condition => "AGREED",
        Record => return Some(Operand::Written(record.into())),
        File | Stream | Keyed => return None,
    };
    Some(Operand::Written(match (shape, class) {
        (Shape::Item, _) => format!("{name} OF {record}"),
        (Shape::Slice, Text) => format!("PHRASE OF {record} ({selector} : {selector})"),
        (Shape::Slice, Letter) => format!("PHRASE OF {record} ({selector} : 1)"),
        _ => format!("ROW-{name} OF {record} ({selector})"),
    }))
}

/// The descriptions of the items `USAGE-0` and so on.
const USAGES: &[(Class, &str)] = &[
    (Number, "PIC S9(3)V9 SIGN LEADING SEPARATE"),
    (Number, "PIC S9(7)V99 COMP-3"),
    (Number, "PIC S9(28)V9(10) COMP-3"),
    (Number, "PIC 9(3)V9 COMP"),
    (Number, "PIC VPP99"),
    (Number, "COMP-1"),
    (Number, "COMP-2"),
    (Integer, "PIC S9(4) COMP"),
    (Integer, "PIC S9(18) COMP-5"),
    (Integer, "PIC 9(4) COMP-6"),
    (Integer, "PIC XXX COMP-X"),
    (Integer, "PIC 9(38)"),
    (Integer, "BINARY-DOUBLE UNSIGNED"),
    (Result, "PIC $$,$$9.99CR"),
    (Result, "PIC 9(4) BLANK WHEN ZERO"),
    (Text, "PIC X(8) JUSTIFIED"),
    (Text, "PIC XX/XX"),
];

const REGISTERS: &[(Class, &str)] = &[(Integer, "RETURN-CODE"), (Integer, "TALLY"), (Text, "VARIED OF WORK")];

const LONE: &[(Class, &str)] = &[
    (Number, "PIC S9(3)V99 VALUE 1.5"),
    (Integer, "PIC 9(4) VALUE 2"),
    (Text, "PIC X(4) VALUE 'LONE'"),
    (Letter, "PIC X VALUE 'Y'"),
    (Pointer, "POINTER"),
];

/// What can only be read.
const VALUES: &[(Class, &str)] = &[
    (Number, "2.75"),
    (Number, "RATE"),
    (Number, "FUNCTION SQRT (AMOUNT OF WORK)"),
    (Integer, "3"),
    (Integer, "FOUR"),
    (Integer, "LENGTH OF VARIED OF WORK"),
    (Integer, "FUNCTION MOD (WHOLE OF WORK, 7)"),
    (Text, "'LITERAL'"),
    (Text, "X'00FF'"),
    (Text, "GREETING"),
    (Text, "FUNCTION TRIM (PHRASE OF WORK)"),
    (Text, "FUNCTION CURRENT-DATE (1:8)"),
    (Letter, "'L'"),
    (Letter, "SPACE"),
    (Pointer, "NULL"),
];

/// Each file's name, the rest of its SELECT, and the rest of its FD.
const FILES: &[(Class, &str, &str, &str)] = &[
    (Stream, "PLAIN", "ASSIGN TO 'plain'", ""),
    (Stream, "LINED", "ASSIGN TO PHRASE OF WORK LINE SEQUENTIAL STATUS FILE-STATE", ""),
    (Stream, "SIZED", "ASSIGN TO 'sized'", "RECORD VARYING FROM 1 TO 12 DEPENDING ON WHOLE OF WORK"),
    (Stream, "PAGED", "ASSIGN TO 'paged'", "LINAGE WHOLE OF WORK LINES WITH FOOTING AT POS OF OUTSIDE"),
    (Stream, "GUARDED", "ASSIGN TO 'guarded' STATUS STATE OF OUTSIDE", ""),
    (Stream, "SHARED", "ASSIGN TO PHRASE OF OUTSIDE STATUS STATE OF PARAMETER", "EXTERNAL"),
    (Stream, "TWIN", "ASSIGN TO 'twin' STATUS STATE OF LOCAL", ""),
    (Keyed, "NUMBERED", "ASSIGN TO 'numbered' RELATIVE ACCESS DYNAMIC RELATIVE KEY NUMBERED-KEY", ""),
    (Keyed, "KEYED", "ASSIGN TO 'keyed' INDEXED ACCESS DYNAMIC RECORD KEY KEYED-KEY STATUS FILE-STATE", ""),
    (Keyed, "KEYED-OUTSIDE", "ASSIGN TO 'outside' INDEXED ACCESS DYNAMIC RECORD KEY KEYED-OUTSIDE-KEY", "EXTERNAL"),
];

/// An item of working storage that is in no record.
pub fn lone(class: Class) -> Option<Operand> {
    LONE.iter().find(|(other, _)| class.includes(*other)).map(|&(_, description)| Operand::Lone(description))
}

/// An operand of each usage and of each other kind that a class has.
pub fn all(class: Class, is_changed: bool) -> Vec<Operand> {
    let written = |&(class, text): &(Class, &str)| (class, Operand::Written(text.into()));
    let mut all: Vec<_> = REGISTERS.iter().chain(if is_changed { &[] } else { VALUES }).map(written).collect();
    all.extend(USAGES.iter().enumerate().map(|(at, &(class, _))| written(&(class, &format!("USAGE-{at}")))));
    all.extend(FILES.iter().map(|&(class, name, ..)| written(&(class, name))));
    all.extend(LONE.iter().map(|&(class, description)| (class, Operand::Lone(description))));
    all.extend((!is_changed).then_some((Integer, Operand::Counter)));
    let fitting = all.into_iter().filter(|(other, _)| class.includes(*other)).map(|(_, operand)| operand);
    fitting.chain(place(class, RECORDS[0], Shape::Item, "")).collect()
}

pub fn record(name: &str, clauses: &str) -> String {
    let fields = |level: u8, prefix: &str| {
        let inner = level + 1;
        format!(
            "{level} {prefix}AMOUNT PIC S9(5)V99. {level} {prefix}WHOLE PIC 9(4). {level} {prefix}PHRASE PIC X(20).
             {level} {prefix}LETTER PIC X. 88 {prefix}AGREED VALUE 'Y' FALSE 'N'. {level} {prefix}LINK POINTER.
             {level} {prefix}PAIR. {inner} COST PIC 9(4). {inner} LABEL-TEXT PIC X(4)."
        )
    };
    let (own, row) = (fields(2, ""), fields(3, "ROW-"));
    let varied = if name == RECORDS[0] { "2 VARIED. 3 PIC X OCCURS 1 TO 9 DEPENDING ON POS OF WORK." } else { "" };
    format!(
        "01 {name} {clauses}. 2 POS PIC S9(4) COMP. 2 STATE PIC XX. {own}
         2 ROW OCCURS 5 ASCENDING KEY ROW-WHOLE INDEXED BY {name}-AT. {row} {varied}\n"
    )
}

/// The section that only one program has. A report and a screen have a field for each kind of number and text.
fn last_section(program: &str) -> String {
    let fields = |class, describe: fn(&str) -> String| {
        let elements = RECORDS.iter().filter_map(|record| place(class, record, Shape::Element, "SELECTOR"));
        let fields = all(class, true).into_iter().chain(elements).filter_map(|operand| match operand {
            Operand::Written(operand) => Some(describe(&operand)),
            _ => None,
        });
        fields.collect::<String>()
    };
    match program {
        "SCREENS" => [
            "SCREEN SECTION. 01 PANEL.\n",
            &fields(Number, |operand| format!("2 PIC Z9 USING {operand}.\n")),
            &fields(Text, |operand| format!("2 LINE SELECTOR PIC XX FROM {operand} TO {operand}.\n")),
        ]
        .concat(),
        "REPORTS" => [
            "REPORT SECTION. RD LISTING CONTROLS FINAL WHOLE OF WORK PHRASE OF OUTSIDE. 01 LISTED TYPE DETAIL.\n",
            &fields(Result, |operand| format!("2 LINE PLUS 1 COLUMN 1 PIC Z9 SOURCE {operand}.\n")),
            &fields(Text, |operand| format!("2 LINE PLUS 1 COLUMN 1 PIC XX SOURCE {operand}.\n")),
            "01 TYPE CONTROL FOOTING FINAL.\n",
            &fields(Number, |operand| format!("2 LINE PLUS 1 COLUMN 1 PIC Z9 SUM {operand}.\n")),
        ]
        .concat(),
        "MESSAGES" => "COMMUNICATION SECTION. CD INBOX FOR INPUT STATUS KEY IS INBOX-STATE.
                       CD OUTBOX FOR OUTPUT TEXT LENGTH IS OUTBOX-LENGTH.\n"
            .into(),
        _ => String::new(),
    }
}

/// The Input-Output Section and the Data Division of a program, with more entries for its working storage.
pub fn declarations(program: &str, lone_items: &str) -> String {
    let has_files = program == "FILES";
    let (mut selects, mut descriptions) = (String::new(), String::new());
    for (_, name, select, description) in FILES.iter().filter(|_| has_files) {
        selects += &format!("SELECT {name} {select}.\n");
        let key = if select.contains("RELATIVE") { "FILLER".into() } else { format!("{name}-KEY") };
        descriptions += &format!("FD {name} {description}. 01 {name}-RECORD. 2 {key} PIC X(4). 2 PIC X(8).\n");
    }
    if has_files {
        selects += "SELECT SORTED ASSIGN TO 'sorted'. I-O-CONTROL. SAME RECORD AREA FOR PLAIN TWIN.\n";
        descriptions += "SD SORTED. 01 SORTED-RECORD. 2 SORTED-KEY PIC X(4). 2 PIC X(8).\n";
    }
    if program == "REPORTS" {
        selects += "SELECT PRINTED ASSIGN TO 'printed'.\n";
        descriptions += "FD PRINTED REPORT LISTING.\n";
    }
    let usages = USAGES.iter().enumerate().map(|(at, (_, description))| format!("01 USAGE-{at} {description}.\n"));
    [
        "INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT BUFFERED ASSIGN TO 'buffered'.\n",
        &selects,
        "DATA DIVISION. FILE SECTION. FD BUFFERED.\n",
        &record("BUFFER", ""),
        &descriptions,
        "WORKING-STORAGE SECTION. 78 RATE VALUE 0.125. 78 FOUR VALUE 4. 78 GREETING VALUE 'HELLO'.\n",
        "01 SELECTOR PIC 9. 01 WIDE PIC N(4). 01 FILE-STATE PIC XX. 01 NUMBERED-KEY PIC 9(4). 01 HANDLER PROGRAM-POINTER.\n",
        &usages.collect::<String>(),
        lone_items,
        &record("WORK", ""),
        &record("HEAP", "BASED"),
        &record("OUTSIDE", "EXTERNAL"),
        &record("ADDRESSED", ""),
        "01 UNDERLAY PIC X(999).\n",
        &record("OVERLAID", "REDEFINES UNDERLAY"),
        "LOCAL-STORAGE SECTION.\n",
        &record("LOCAL", ""),
        "LINKAGE SECTION.\n",
        &record("PARAMETER", ""),
        &record("POINTED", ""),
        &last_section(program),
    ]
    .concat()
}
