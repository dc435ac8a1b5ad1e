//! Records of the copybook `POSTING.cpy`.

use cobol_rt::prelude::*;

/// One line of the journal.
///
/// `POSTING`
#[record]
pub struct Posting {
    #[pic("X(12)")]
    pub account: Text, // ACCOUNT
    #[pic("9(8)")]
    pub posted_on: Number, // POSTED-ON
    #[pic("X(24)")]
    pub details: Text, // DETAILS
    #[pic("X")]
    #[condition(debit = "D")]
    #[condition(credit = "C")]
    pub side: Text, // SIDE, DEBIT, CREDIT
    #[pic("9(7)V99")]
    pub amount: Number, // AMOUNT
}
