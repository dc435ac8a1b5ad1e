//! Records of the copybook `COPYLIB`.

use cobol_rt::prelude::*;

/// `BIN`
#[record]
pub struct Bin {
    #[pic("X(12)")]
    pub article: Text, // BIN-ARTICLE
    #[pic("S9(5)", comp_3, checked)]
    pub on_hand: Number, // BIN-ON-HAND
    #[pic("S9(7)V99", comp_3, checked)]
    pub value: Number, // BIN-VALUE
}

/// `CARD`
#[record]
pub struct Card {
    #[pic("X")]
    #[condition(new_article = "N")]
    pub kind: Text, // CARD-KIND, NEW-ARTICLE
    #[pic("99", checked)]
    pub bin: Number, // CARD-BIN
    #[pic("X(12)")]
    pub article: Text, // CARD-ARTICLE
    #[pic("S9(4)", overpunched, checked)]
    pub quantity: Number, // CARD-QUANTITY
    #[pic("999V99", checked)]
    pub price: Number, // CARD-PRICE
}
