//! A small COBOL for DOS, close to COBOL-85.

use super::{Dialect, GNU};

pub const DOS: Dialect = Dialect { name: "dos", inspects_in_turn: false, ..GNU };
