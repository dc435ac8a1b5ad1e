//! The choices of a mainframe compiler, and the options on `CBL` and `PROCESS` cards that change them.

use super::{Dialect, Precision};
use cobol_syntax::Diagnostic;
use cobol_syntax::source::CardOption;

#[derive(Clone, Copy, Debug)]
pub struct MainframeRules {
    /// Whether option cards count, and storage may be EBCDIC.
    pub obeys_cards: bool,
    /// Whether numbers are stored, checked and displayed as `#[record(mainframe)]` says.
    pub has_its_numbers: bool,
    /// Whether items may follow a variable table, and start right after its last element in use.
    pub slides_items: bool,
    /// Whether files have ddnames, recording modes and VSAM's statuses.
    pub has_data_sets: bool,
    /// Whether a run has a PARM, cards on SYSIN, abends, eight-character program names and Language Environment.
    pub runs_as_job_step: bool,
    /// Whether CURRENT-DATE, TIME-OF-DAY, WHEN-COMPILED and the registers of SORT exist.
    pub has_old_registers: bool,
    /// Whether national data is UTF-16, instead of ordinary text in twice the room.
    pub has_utf16: bool,

    /// `CODEPAGE`, or `--charset`.
    pub is_ebcdic: bool,
    /// `TRUNC`
    pub truncation: Truncation,
    /// `NUMPROC(PFD)`: a signed item with no sign is not NUMERIC.
    pub requires_preferred_signs: bool,
    /// `SSRANGE` or `NOSSRANGE`, if a card has either.
    pub checks_bounds: Option<bool>,
    /// `SSRANGE` without `ZLEN`
    pub refuses_empty_parts: bool,
    /// The character of the figurative constant QUOTE: `QUOTE` or `APOST`.
    pub quote: u8,
    /// `NOADV`: the byte that controls a printer is the record's own first one.
    pub reserves_control_byte: bool,
    /// `DISPSIGN(SEP)`
    pub displays_separate_signs: bool,
    /// `NOZWB`: a zoned item keeps its sign when it is compared with text.
    pub compares_signs_as_text: bool,
}

/// What limits a binary item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truncation {
    Picture,
    Storage,
    /// Its storage, but DISPLAY shows only the digits of its picture.
    StorageUnseen,
}

impl MainframeRules {
    pub const NONE: Self = Self {
        obeys_cards: false,
        has_its_numbers: false,
        slides_items: false,
        has_data_sets: false,
        runs_as_job_step: false,
        has_old_registers: false,
        has_utf16: false,
        is_ebcdic: false,
        truncation: Truncation::Picture,
        requires_preferred_signs: false,
        checks_bounds: None,
        refuses_empty_parts: false,
        quote: b'"',
        reserves_control_byte: false,
        displays_separate_signs: false,
        compares_signs_as_text: false,
    };
}

impl Dialect {
    /// The dialect of one source file. The last setting of an option wins.
    pub fn with_cards(mut self, options: &[CardOption]) -> (Self, Vec<Diagnostic>) {
        let diagnostics = options.iter().filter_map(|option| self.obey(option).err()).collect();
        (self, diagnostics)
    }

    fn obey(&mut self, option: &CardOption) -> Result<(), Diagnostic> {
        let CardOption { name, suboptions, span } = option;
        let suboptions: Vec<&str> = suboptions.iter().map(String::as_str).collect();
        let expected = |choices: &str| Err(Diagnostic::error(*span, format!("{name} takes {choices}")));
        let rules = &mut self.mainframe;
        match (name.as_str(), &suboptions[..]) {
            ("ARITH" | "AR", ["COMPAT" | "C"]) => self.precision = Precision::Planned { digits: 30 },
            ("ARITH" | "AR", ["EXTEND" | "E"]) => self.precision = Precision::Planned { digits: 31 },
            ("ARITH" | "AR", _) => return expected("COMPAT or EXTEND"),
            ("TRUNC", ["STD"]) => rules.truncation = Truncation::Picture,
            ("TRUNC", ["OPT"]) => rules.truncation = Truncation::StorageUnseen,
            ("TRUNC", ["BIN"]) => rules.truncation = Truncation::Storage,
            ("TRUNC", _) => return expected("STD, OPT or BIN"),
            ("NUMPROC", [sign @ ("NOPFD" | "MIG" | "PFD")]) => rules.requires_preferred_signs = *sign == "PFD",
            ("NUMPROC", _) => return expected("NOPFD, PFD or MIG"),
            ("DISPSIGN" | "DS", ["COMPAT" | "C"]) => rules.displays_separate_signs = false,
            ("DISPSIGN" | "DS", ["SEP" | "S"]) => rules.displays_separate_signs = true,
            ("DISPSIGN" | "DS", _) => return expected("COMPAT or SEP"),
            ("CODEPAGE" | "CP", [page]) if matches!(page.parse(), Ok(37 | 1140)) => rules.is_ebcdic = true,
            ("CODEPAGE" | "CP", _) => {
                return Err(Diagnostic::unsupported(*span, "a code page other than 37 and 1140"));
            }
            ("SSRANGE" | "SSR", _) if suboptions.contains(&"MSG") => {
                (rules.checks_bounds, rules.refuses_empty_parts) = (Some(false), false);
                return Err(Diagnostic::warning(*span, "a reference out of range goes on, but with no message"));
            }
            ("SSRANGE" | "SSR", _) => {
                (rules.checks_bounds, rules.refuses_empty_parts) = (Some(true), !suboptions.contains(&"ZLEN"));
            }
            ("NOSSRANGE" | "NOSSR", _) => (rules.checks_bounds, rules.refuses_empty_parts) = (Some(false), false),
            ("QUOTE" | "Q", _) => rules.quote = b'"',
            ("APOST", _) => rules.quote = b'\'',
            ("ADV" | "NOADV", _) => rules.reserves_control_byte = name == "NOADV",
            ("ZWB" | "NOZWB", _) => rules.compares_signs_as_text = name == "NOZWB",
            ("INTDATE", ["LILIAN"]) => return Err(Diagnostic::unsupported(*span, "INTDATE(LILIAN)")),
            ("CURRENCY" | "CURR" | "CICS" | "SQL" | "SQLIMS", _) => {
                return Err(Diagnostic::unsupported(*span, format_args!("the option {name}")));
            }
            _ => {}
        }
        Ok(())
    }
}
