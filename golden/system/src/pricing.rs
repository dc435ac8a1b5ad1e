//! Works out the price of an order, with its discount and tax.
//!
//! Translated from `PRICING` in `pricing.cob`.

use crate::copybooks::quotatn::Quotation;
use crate::copybooks::salesord::SalesOrder;
use cobol_rt::prelude::*;

#[record]
pub struct WorkingStorage {
    pub price_list: PriceList,
    #[pic(index, value = 1)]
    pub found: Number, // FOUND
    #[pic("V999", comp)]
    pub discount: Number, // DISCOUNT
}

/// `PRICE-LIST`
#[record]
pub struct PriceList {
    #[pic("X(12)", value = "CUP-0200189S")]
    _filler: Text,
    #[pic("X(12)", value = "MOP-0101150S")]
    _filler: Text,
    #[pic("X(12)", value = "OIL-0502795S")]
    _filler: Text,
    #[pic("X(12)", value = "PEN-1000037S")]
    _filler: Text,
    #[pic("X(12)", value = "TEA-0100425F")]
    _filler: Text,
    #[redefines(self)]
    pub catalogue: Catalogue,
}

/// `CATALOGUE`
#[record]
pub struct Catalogue {
    #[occurs(5)]
    pub article: Article,
}

/// `ARTICLE`
#[record]
pub struct Article {
    #[pic("X(6)")]
    pub code: Text, // ARTICLE-CODE
    #[pic("999V99")]
    pub unit_price: Number, // UNIT-PRICE
    #[pic("X")]
    #[condition(food = "F")]
    pub tax_band: Text, // TAX-BAND, FOOD
}

#[derive(Default)]
pub struct Pricing {
    pub ws: WorkingStorage,
}

static STORAGE: Retained<Pricing> = Retained::new("PRICING");

/// Calls the program.
pub fn call(sales_order: &mut SalesOrder, quotation: &mut Quotation) -> Result {
    STORAGE.enter(|program| {
        program.price_order(sales_order, quotation);
        Ok(())
    })
}

/// Makes the next call start afresh.
pub fn cancel() {
    STORAGE.cancel();
}

impl Pricing {
    /// `PRICE-ORDER`
    fn price_order(&mut self, sales_order: &SalesOrder, quotation: &mut Quotation) {
        quotation.initialize();
        if sales_order.quantity == 0 {
            quotation.set_nothing_ordered();
            return;
        }
        let mut search = Bisection::new(5);
        loop {
            if search.is_exhausted() {
                quotation.set_unknown_product();
                break;
            }
            self.ws.found.set(search.middle());
            if self.ws.price_list.catalogue().article[self.ws.found].code == sales_order.product {
                self.price_article(sales_order, quotation);
                break;
            }
            search.narrow(self.ws.price_list.catalogue().article[self.ws.found].code < sales_order.product);
        }
    }

    /// `PRICE-ARTICLE`
    fn price_article(&mut self, sales_order: &SalesOrder, quotation: &mut Quotation) {
        match sales_order.quantity.to_compared() {
            1..=9 => self.ws.discount.set(0),
            10..=99 => self.ws.discount.set(dec!(0.025)),
            _ => self.ws.discount.set(dec!(0.075)),
        }
        quotation.net_amount.set(rounded(
            sales_order.quantity
                * self.ws.price_list.catalogue().article[self.ws.found].unit_price
                * (1 - self.ws.discount),
        ));
        // Food is not taxed.
        if !self.ws.price_list.catalogue().article[self.ws.found].food() {
            quotation.tax_amount.set(rounded(quotation.net_amount * dec!(0.175)));
        }
    }
}
