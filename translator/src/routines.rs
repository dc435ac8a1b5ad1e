//! The built-in routines: what a CALL finds without a source.

use Parameter::{Changed, Number, Optional, Read, Unused};

#[derive(Clone, Copy)]
pub enum Parameter {
    Read,
    Changed,
    Number,
    /// A last argument, and what stands for it if it is left out.
    Optional(&'static str),
    /// One that the routine has no use for.
    Unused,
}

pub const NEXT_OPTION: &str = "routines::next_option";

/// The names of each routine, its function and its parameters. A name of one byte is that character of Latin-1.
pub const ROUTINES: &[(&str, &str, &[Parameter])] = &[
    ("CBL_AND", "routines::bit_and", &[Read, Changed, Number]),
    ("CBL_OR", "routines::bit_or", &[Read, Changed, Number]),
    ("CBL_XOR", "routines::bit_xor", &[Read, Changed, Number]),
    ("CBL_NOR", "routines::bit_nor", &[Read, Changed, Number]),
    ("CBL_EQ", "routines::bit_eq", &[Read, Changed, Number]),
    ("CBL_IMP", "routines::bit_imp", &[Read, Changed, Number]),
    ("CBL_NIMP", "routines::bit_nimp", &[Read, Changed, Number]),
    ("CBL_NOT", "routines::bit_not", &[Changed, Number]),
    ("CBL_TOUPPER C$TOUPPER", "routines::to_upper", &[Changed, Number]),
    ("CBL_TOLOWER C$TOLOWER", "routines::to_lower", &[Changed, Number]),
    ("C$JUSTIFY", "routines::justify", &[Changed, Optional("R")]),
    ("C$PRINTABLE CBL_GC_PRINTABLE", "routines::printable", &[Changed, Optional(".")]),
    ("\u{f4}", "routines::pack_bits", &[Changed, Read]),
    ("\u{f5}", "routines::unpack_bits", &[Read, Changed]),
    ("CBL_CHECK_FILE_EXIST", "routines::check_file_exists", &[Read, Changed]),
    ("C$FILEINFO", "routines::file_info", &[Read, Changed]),
    ("CBL_COPY_FILE", "routines::copy_file", &[Read, Read]),
    ("C$COPY", "routines::copy_data_file", &[Read, Read, Unused]),
    ("CBL_RENAME_FILE", "routines::rename_file", &[Read, Read]),
    ("CBL_DELETE_FILE", "routines::delete_file", &[Read]),
    ("C$DELETE", "routines::delete_file", &[Read, Unused]),
    ("CBL_CREATE_DIR C$MAKEDIR", "routines::create_folder", &[Read]),
    ("CBL_DELETE_DIR", "routines::delete_folder", &[Read]),
    ("CBL_CHANGE_DIR", "routines::change_folder", &[Read]),
    ("C$CHDIR", "routines::change_folder_with_status", &[Read, Changed]),
    ("CBL_GET_CURRENT_DIR", "routines::current_folder", &[Number, Number, Changed]),
    ("CBL_OPEN_FILE", "routines::open_file", &[Read, Read, Unused, Unused, Changed]),
    ("CBL_CREATE_FILE", "routines::create_file", &[Read, Read, Unused, Unused, Changed]),
    ("CBL_READ_FILE", "routines::read_file", &[Read, Read, Read, Read, Changed]),
    ("CBL_WRITE_FILE", "routines::write_file", &[Read, Read, Read, Unused, Read]),
    ("CBL_FLUSH_FILE", "routines::flush_file", &[Read]),
    ("CBL_CLOSE_FILE", "routines::close_file", &[Read]),
    ("SYSTEM", "routines::system", &[Read]),
    ("C$SLEEP", "routines::sleep", &[Read]),
    ("CBL_GC_NANOSLEEP CBL_OC_NANOSLEEP", "routines::sleep_nanoseconds", &[Read]),
    ("C$GETPID", "routines::process_id", &[]),
    ("CBL_GC_GETOPT CBL_OC_GETOPT", NEXT_OPTION, &[Read, Read, Changed, Number, Changed, Changed]),
    ("C$NARG", "routines::argument_count", &[Changed]),
    ("C$PARAMSIZE", "routines::argument_size", &[Number]),
    ("C$CALLEDBY", "routines::called_by", &[Changed]),
    ("CBL_EXIT_PROC", "routines::exit_procedure", &[Read, Read]),
    ("CBL_ERROR_PROC", "routines::error_procedure", &[Read, Read]),
];

/// Those of the terminal, whose arguments each have rules of their own.
pub const OF_THE_TERMINAL: &[&str] = &[
    "CBL_ALARM_SOUND",
    "CBL_BELL_SOUND",
    "CBL_GET_CSR_POS",
    "CBL_GET_SCR_SIZE",
    "CBL_READ_KBD_CHAR",
    "CBL_SET_CSR_POS",
    "\u{e4}",
    "\u{e5}",
];

/// What a job step can call without a source.
pub struct Service {
    pub name: &'static str,
    pub function: &'static str,
    /// How many bytes of each argument it may use.
    pub sizes: &'static [usize],
}

/// A halfword, and as many characters as it says.
const STRING: usize = 2 + i16::MAX as usize;

pub const SERVICES: [Service; 6] = [
    Service { name: "CEE3AB2", function: "language_environment::user_abend", sizes: &[] },
    Service { name: "CEE3ABD", function: "language_environment::user_abend", sizes: &[] },
    Service { name: "CEEDATE", function: "language_environment::ceedate", sizes: &[4, STRING, 80, 12] },
    Service { name: "CEEDAYS", function: "language_environment::ceedays", sizes: &[STRING, STRING, 4, 12] },
    Service { name: "CEELOCT", function: "language_environment::ceeloct", sizes: &[4, 8, 17, 12] },
    Service { name: "ILBOABN0", function: "language_environment::user_abend", sizes: &[] },
];

/// Every name of every routine.
pub fn names() -> impl Iterator<Item = &'static str> {
    let ordinary = ROUTINES.iter().flat_map(|(names, ..)| names.split(' '));
    ordinary.chain(OF_THE_TERMINAL.iter().copied()).chain(SERVICES.iter().map(|service| service.name))
}
