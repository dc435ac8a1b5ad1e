//! Records of the copybook `QUOTATN.cpy`.

use cobol_rt::prelude::*;

/// What an order costs, or why it cannot be filled.
///
/// `QUOTATION`
#[record]
pub struct Quotation {
    #[pic("9")]
    #[condition(priced = 0)]
    #[condition(unknown_product = 1)]
    #[condition(nothing_ordered = 2)]
    pub outcome: Number, // OUTCOME, PRICED, UNKNOWN-PRODUCT, NOTHING-ORDERED
    #[pic("S9(7)V99", comp_3)]
    pub net_amount: Number, // NET-AMOUNT
    #[pic("S9(7)V99", comp_3)]
    pub tax_amount: Number, // TAX-AMOUNT
}
