//! Records of the copybook `PART.cpy`.

use cobol_rt::prelude::*;

/// One part, as it is kept in the file PARTS.
///
/// `PART-RECORD`
#[record]
pub struct PartRecord {
    #[pic("X(5)")]
    pub code: Text, // PART-CODE
    #[pic("X(20)")]
    pub name: Text, // PART-NAME
    #[pic("XXX")]
    pub bin: Text, // PART-BIN
    #[pic("S9(5)", unpacked)]
    pub on_hand: Number, // PART-ON-HAND
    #[pic("9(4)V99", packed_f)]
    pub cost: Number, // PART-COST
}
