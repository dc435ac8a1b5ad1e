//! Says why an order was refused. It keeps count between calls.
//!
//! Translated from `REFUSAL` in `refusal.cob`.

use crate::copybooks::quotatn::Quotation;
use crate::copybooks::salesord::SalesOrder;
use cobol_rt::prelude::*;

#[record]
pub struct WorkingStorage {
    #[pic("99", comp, value = 0)]
    pub refusals: Number, // REFUSALS
    #[pic("X(40)")]
    pub reason: Text, // REASON
}

#[derive(Default)]
pub struct Refusal {
    pub ws: WorkingStorage,
}

static STORAGE: Retained<Refusal> = Retained::new("REFUSAL");

/// Calls the program.
pub fn call(sales_order: &mut SalesOrder, quotation: &mut Quotation) -> Result {
    STORAGE.enter(|program| {
        program.explain(sales_order, quotation);
        Ok(())
    })
}

/// Makes the next call start afresh.
pub fn cancel() {
    STORAGE.cancel();
}

impl Refusal {
    /// `EXPLAIN`
    fn explain(&mut self, sales_order: &SalesOrder, quotation: &Quotation) {
        self.ws.refusals += 1;
        self.ws.reason.set(SPACES);
        if quotation.unknown_product() {
            Concat::new()
                .push_until(sales_order.product, SPACES)
                .push(" IS NOT IN THE CATALOGUE")
                .write_to(&mut self.ws.reason);
        } else {
            self.ws.reason.set("THE QUANTITY IS ZERO");
        }
        display!("REFUSAL ", self.ws.refusals, ", ORDER ", sales_order.order_number, ": ", self.ws.reason);
    }
}
