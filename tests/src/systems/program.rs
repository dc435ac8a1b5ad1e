//! The programs of a system. Each calls only later ones, so they are written from the last to the first.

use super::records::{Life, Record};
use crate::differential::{one_in, pick};
use fastrand::Rng;
use std::fmt::Write;

pub const LAST_LINE: &str = "the end";

/// The most that a callee may reach through an argument. Every program has a record of this size.
pub const MOST_REACH: usize = 24;

/// The size of `SEEN`, through which a program looks at an address that was kept.
pub const SEEN_SIZE: usize = 3;

#[derive(Clone, Copy)]
pub struct Features {
    /// Parameters that are longer or shorter than their arguments.
    pub unequal_sizes: bool,
    /// Spare, missing and OMITTED arguments.
    pub unequal_counts: bool,
    pub overlaps: bool,
    /// CALL of an item that only gets literals.
    pub names: bool,
    /// CALL of an item whose value the source does not show.
    pub unknown_names: bool,
    pub program_pointers: bool,
    pub entries: bool,
    pub pointers: bool,
    pub external: bool,
    pub contained: bool,
    pub recursion: bool,
    pub cancels: bool,
    pub invalid_digits: bool,
    pub signed_keys: bool,
    pub organization: Option<&'static str>,
}

/// What a callee, or one that it calls, needs of an argument.
#[derive(Clone, Copy)]
pub struct Need {
    pub reach: usize,
    pub keeps_address: bool,
    pub is_optional: bool,
}

/// The start of a program, or an ENTRY.
#[derive(Clone)]
pub struct Entrance {
    pub name: String,
    pub needs: Vec<Need>,
    pub can_be_cancelled: bool,
    pub is_contained: bool,
    pub is_entry: bool,
}

/// The statements of one entrance while they are written.
pub struct Body<'a> {
    pub random: &'a mut Rng,
    pub features: Features,
    pub own: Entrance,
    pub records: Vec<Record>,
    pub callees: &'a [Entrance],
    pub has_file: bool,
}

struct System<'a> {
    random: &'a mut Rng,
    features: Features,
    external: Option<Record>,
    entrances: Vec<Entrance>,
}

const WORK_ITEMS: &str = "01 SLOT PIC 9 VALUE 1.\n01 PASS PIC 9 VALUE 0.\n01 DEPTH PIC 9 VALUE 0.\n01 TOTAL PIC 9(6) VALUE 0.\n\
    01 CALLEE PIC X(8).\n01 HOOK PROGRAM-POINTER.\n01 SPOT POINTER.\n\
    01 FILE-STATE PIC XX.\n01 FILE-PLACE PIC 9(4) VALUE 1.\n";

pub fn system(random: &mut Rng) -> String {
    let mut sometimes = || one_in(random, 3);
    let features = Features {
        unequal_sizes: sometimes() || sometimes() || sometimes(),
        unequal_counts: sometimes(),
        overlaps: sometimes(),
        names: sometimes(),
        unknown_names: sometimes(),
        program_pointers: sometimes(),
        entries: sometimes(),
        pointers: sometimes(),
        external: sometimes(),
        contained: sometimes(),
        recursion: sometimes(),
        cancels: sometimes(),
        invalid_digits: sometimes(),
        signed_keys: sometimes(),
        organization: sometimes().then(|| pick(random, &["SEQUENTIAL", "RELATIVE", "INDEXED"])),
    };
    // To cancel one program, GnuCOBOL cancels the contained programs of the others in its source too.
    let features = Features { contained: features.contained && !features.cancels, ..features };
    let external =
        features.external.then(|| Record::new(random, "COMMON-AREA", MOST_REACH, Life::Lasting, " EXTERNAL", false));
    let count = random.usize(3..=5);
    let mut system = System { random, features, external, entrances: Vec::new() };
    let mut programs: Vec<String> =
        (0..count).rev().map(|number| system.program(&format!("P{number}"), None)).collect();
    programs.reverse();
    programs.concat()
}

impl System<'_> {
    /// The SELECT and the FD of the one file, which every program that has it describes in its own way.
    fn file(&mut self, organization: &str, records: &mut Vec<Record>) -> (String, String) {
        let access = match organization {
            "RELATIVE" => " ACCESS DYNAMIC RELATIVE KEY FILE-PLACE",
            "INDEXED" => " ACCESS DYNAMIC RECORD KEY STORED-KEY",
            _ => "",
        };
        let select = format!(
            "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.\n\
             SELECT STORE ASSIGN \"store.dat\" ORGANIZATION {organization}{access} STATUS FILE-STATE.\n"
        );
        let record = Record::new(self.random, "STORED", 12, Life::Passing, "", false);
        let description = format!(
            "FILE SECTION. FD STORE.\n{}01 KEYED. 05 STORED-KEY PIC X(3). 05 FILLER PIC X(9).\n",
            record.entries
        );
        records.push(record);
        (select, description)
    }

    /// A key in a record and a work item, which no other program sees. So their bytes are digits or one filler.
    fn keys(&mut self) -> String {
        let picture = format!("{}9({})", if self.features.signed_keys { "S" } else { "" }, self.random.u8(1..6));
        format!(
            "01 KEYS. 05 NEXT-KEY PIC {picture} VALUE 1.\n01 LAST-KEY PIC {picture} VALUE 0.\n01 SHOWN-KEY PIC Z(5)9.\n"
        )
    }

    fn parameters(&mut self, entrance: &str, linkage: &mut String) -> Vec<Record> {
        let count = self.random.usize(..=3).max(self.random.usize(..=1));
        let parameter = |position| {
            let (name, size) = (format!("{entrance}-GIVEN{position}"), pick(self.random, &[1, 1, 2, 3, 5, 8, 12]));
            let record = Record::new(self.random, &name, size, Life::Argument(position), "", false);
            *linkage += &record.entries;
            record
        };
        (0..count).map(parameter).collect()
    }

    /// `global` is a record of the program that contains it.
    fn program(&mut self, name: &str, global: Option<&Record>) -> String {
        let (features, is_main) = (self.features, name == "P0");
        let is_plain = is_main || global.is_some();
        let is_recursive = features.recursion && !is_plain && one_in(self.random, 3);
        // GnuCOBOL takes a program that has called itself for active ever after, and loses the code of an INITIAL one.
        let can_be_cancelled = features.cancels && !is_plain && !is_recursive && self.random.bool();
        let (attribute, end) = match (is_recursive, can_be_cancelled && one_in(self.random, 3)) {
            (true, _) => (" RECURSIVE", "GOBACK"),
            (_, true) => (" INITIAL", "GOBACK RETURNING 0"),
            _ => ("", "GOBACK"),
        };
        let life = if can_be_cancelled || global.is_some() { Life::Passing } else { Life::Lasting };
        let sizes = [MOST_REACH, self.random.usize(1..16), self.random.usize(1..6)];
        let contains = features.contained && global.is_none() && attribute.is_empty() && self.random.bool();
        let own = |(size, letter): (usize, char)| {
            let clause = if contains && letter == 'B' { " GLOBAL" } else { "" };
            Record::new(self.random, &format!("{name}-{letter}"), size, life, clause, true)
        };
        let mut records: Vec<Record> = sizes.into_iter().zip('A'..).map(own).collect();
        let inner = contains.then(|| self.program(&format!("{name}IN"), Some(&records[1])));
        records.extend(self.external.clone().filter(|_| is_main || self.random.bool()));
        let mut working: String = records.iter().map(|record| record.entries.as_str()).collect();
        working += &(self.keys() + WORK_ITEMS);
        working += if features.external { "01 HELD POINTER EXTERNAL.\n" } else { "01 HELD POINTER.\n" };
        records.extend(global.cloned());
        if global.is_none() && one_in(self.random, 4) {
            let local = Record::new(self.random, &format!("{name}-LOCAL"), 8, Life::Passing, "", true);
            working += &format!("LOCAL-STORAGE SECTION.\n{}", local.entries);
            records.push(local);
        }
        let organization = features.organization.filter(|_| is_main || (global.is_none() && self.random.bool()));
        let (select, file) = organization.map(|organization| self.file(organization, &mut records)).unwrap_or_default();

        let (mut linkage, mut procedures) = (format!("01 SEEN PIC X({SEEN_SIZE}).\n"), String::new());
        let entries = if features.entries && !is_plain && !contains { self.random.usize(..3) } else { 0 };
        let mut entrances = Vec::new();
        // GnuCOBOL loses an entry's arguments unless the program has no parameters, or the entry has its first ones.
        let has_own = !is_main && (entries == 0 || self.random.bool());
        let first = if has_own { self.parameters(name, &mut linkage) } else { Vec::new() };
        for entry in 0..=entries {
            let name = if entry == 0 { name.to_owned() } else { format!("{name}E{entry}") };
            let parameters = match entry {
                0 => first.clone(),
                _ if first.is_empty() => self.parameters(&name, &mut linkage),
                _ => first[..self.random.usize(..=first.len())].to_vec(),
            };
            let own = Entrance {
                name,
                needs: Vec::new(),
                can_be_cancelled: can_be_cancelled && entry == 0,
                is_contained: global.is_some(),
                is_entry: entry > 0,
            };
            let (random, records, callees) = (&mut *self.random, records.clone(), &self.entrances[..]);
            let mut body = Body { random, features, own, records, callees, has_file: organization.is_some() };
            let using = body.take(parameters);
            let heading =
                if entry == 0 { "PROCEDURE DIVISION".to_owned() } else { format!("ENTRY \"{}\"", body.own.name) };
            let statements = if is_main { body.main() } else { body.subprogram(&using, is_recursive) };
            writeln!(procedures, "{heading}{using}.\n{statements}{end}.").unwrap();
            entrances.push(body.own);
        }
        self.entrances.retain(|entrance| !entrance.is_contained);
        self.entrances.append(&mut entrances);
        format!(
            "IDENTIFICATION DIVISION. PROGRAM-ID. {name}{attribute}.\n{select}DATA DIVISION.\n{file}\
             WORKING-STORAGE SECTION.\n{working}LINKAGE SECTION.\n{linkage}{procedures}{}END PROGRAM {name}.\n\n",
            inner.unwrap_or_default()
        )
    }
}

impl Body<'_> {
    /// Gives the USING phrase.
    fn take(&mut self, parameters: Vec<Record>) -> String {
        let (count, mut using) = (parameters.len(), String::new());
        for (position, record) in parameters.into_iter().enumerate() {
            let is_optional = self.features.unequal_counts && position + 1 == count && one_in(self.random, 3);
            self.own.needs.push(Need { reach: record.size, keeps_address: false, is_optional });
            write!(using, "{} {}", if position == 0 { " USING" } else { "" }, record.name).unwrap();
            // An optional parameter is left alone, or only shown if it is there.
            self.records.extend((!is_optional).then_some(record));
        }
        using
    }

    fn main(&mut self) -> String {
        let mut text = String::new();
        if self.has_file {
            text += "OPEN OUTPUT STORE CLOSE STORE MOVE ALL \"=\" TO STORED\n";
        }
        for callee in self.callees.iter().rev().chain(self.callees) {
            text += &(self.statements(1, 0) + &self.call_of(callee) + &self.show_all());
        }
        format!("{text}DISPLAY \"{LAST_LINE} \" TOTAL\n")
    }

    fn subprogram(&mut self, using: &str, is_recursive: bool) -> String {
        let mut text = if self.has_file { "MOVE ALL \"-\" TO STORED\n".to_owned() } else { String::new() };
        if self.own.needs.last().is_some_and(|need| need.is_optional) && self.random.bool() {
            let last = using.rsplit(' ').next().unwrap_or_default();
            writeln!(text, "IF {last} IS OMITTED DISPLAY \"omitted\" ELSE DISPLAY {last} END-IF").unwrap();
        }
        text += &(self.statements(3, 2) + &self.statements(2, 0));
        if is_recursive && self.own.needs.iter().all(|need| !need.is_optional) {
            let call = format!("CALL \"{}\"{using}", self.own.name);
            writeln!(text, "IF DEPTH = 0 MOVE 1 TO DEPTH {call} MOVE 0 TO DEPTH END-IF").unwrap();
        }
        text + &self.show_all()
    }
}
