//! Records of the copybook `SALESORD.cpy`.

use cobol_rt::prelude::*;

/// An order for one product.
///
/// `SALES-ORDER`
#[record]
pub struct SalesOrder {
    #[pic("9(5)")]
    pub order_number: Number, // ORDER-NUMBER
    #[pic("X(20)")]
    pub customer: Text, // CUSTOMER
    #[pic("X(6)")]
    pub product: Text, // PRODUCT
    #[pic("9(4)")]
    pub quantity: Number, // QUANTITY
}
