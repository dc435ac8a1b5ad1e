//! Records of the copybook `METERREC.cpy`.

use cobol_rt::prelude::*;

/// A METER'S READINGS, AND WHAT ITS CUSTOMER OWES.
///
/// `METER-RECORD`
#[record(mainframe)]
pub struct MeterRecord {
    #[pic("X(6)")]
    pub account: Text, // METER-ACCOUNT
    #[pic("X(16)")]
    pub customer: Text, // METER-CUSTOMER
    #[pic("X")]
    #[condition(is_domestic = "D")]
    pub tariff: Text, // METER-TARIFF, METER-DOMESTIC
    #[pic("S9(7)", comp_3)]
    pub last_reading: Number, // METER-LAST-READING
    #[pic("S9(7)", comp_3)]
    pub this_reading: Number, // METER-THIS-READING
    #[pic("S9(4)", comp)]
    pub days: Number, // METER-DAYS
    #[pic("S9(5)V99")]
    pub balance: Number, // METER-BALANCE
}
