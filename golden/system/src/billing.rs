//! Prices the day's orders, and writes an invoice for each.
//!
//! Translated from `BILLING` in `system.cob`.

use crate::copybooks::quotatn::Quotation;
use crate::copybooks::salesord::SalesOrder;
use crate::{pricing, refusal};
use cobol_rt::prelude::*;

#[record]
pub struct WorkingStorage {
    #[pic("XX")]
    #[condition(orders_ok = "00")]
    pub orders_status: Text, // ORDERS-STATUS, ORDERS-OK
    #[pic("S9(9)V99", comp, value = 0)]
    pub billed: Number, // BILLED
    #[pic("$$$,$$$,$$9.99")]
    pub billed_shown: Edited, // BILLED-SHOWN
    pub sales_order: SalesOrder,
    pub quotation: Quotation,
}

/// `INVOICE`
#[record]
pub struct Invoice {
    #[pic("9(5)B")]
    pub number: Edited, // INVOICE-NUMBER
    #[pic("X(20)")]
    pub customer: Text, // INVOICE-CUSTOMER
    #[pic("Z(6)9.99")]
    pub net: Edited, // INVOICE-NET
    #[pic("Z(6)9.99")]
    pub tax: Edited, // INVOICE-TAX
    #[pic("Z(6)9.99")]
    pub due: Edited, // INVOICE-DUE
}

pub struct Billing {
    pub ws: WorkingStorage,
    pub orders: LineSequentialFile<pic!("X(80)")>, // ORDERS, ORDER-TEXT
    pub invoices: LineSequentialFile<Invoice>,     // INVOICES
}

impl Default for Billing {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            orders: LineSequentialFile::assign("orders.dat"),
            invoices: LineSequentialFile::assign("invoices.txt"),
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    Billing::default().bill_orders()
}

impl Billing {
    /// `BILL-ORDERS`
    fn bill_orders(&mut self) -> Result {
        self.orders.open_input().save_status(&mut self.ws.orders_status);
        if !self.ws.orders_ok() {
            display!("CANNOT OPEN THE ORDERS: ", self.ws.orders_status);
            set_return_code(8);
            return stop_run();
        }
        self.invoices.open_output()?;
        while self.ws.orders_ok() {
            if self.orders.read().save_status(&mut self.ws.orders_status).is_success() {
                self.bill_order()?;
            }
        }
        self.orders.close().save_status(&mut self.ws.orders_status);
        self.invoices.close()?;
        self.ws.billed_shown.set(self.ws.billed);
        display!("BILLED ", self.ws.billed_shown);
        stop_run()
    }

    /// `BILL-ORDER`
    fn bill_order(&mut self) -> Result {
        let sales_order = &mut self.ws.sales_order;
        sales_order.initialize();
        Unstring::new(self.orders.record)
            .delimited_by(",")
            .delimited_by("  ")
            .take(&mut sales_order.order_number)
            .take(&mut sales_order.customer)
            .take(&mut sales_order.product)
            .take(&mut sales_order.quantity);
        pricing::call(sales_order, &mut self.ws.quotation)?;
        if self.ws.quotation.priced() {
            self.write_invoice()?;
        } else {
            refusal::call(&mut content(self.ws.sales_order), &mut content(self.ws.quotation))?;
        }
        Ok(())
    }

    /// `WRITE-INVOICE`
    fn write_invoice(&mut self) -> Result {
        let invoice = &mut self.invoices.record;
        invoice.number.set(self.ws.sales_order.order_number);
        invoice.customer.set(self.ws.sales_order.customer);
        let quotation = &self.ws.quotation;
        invoice.net.set(quotation.net_amount);
        invoice.tax.set(quotation.tax_amount);
        invoice.due.set(quotation.net_amount + quotation.tax_amount);
        self.ws.billed += quotation.net_amount + quotation.tax_amount;
        self.invoices.write()?;
        Ok(())
    }
}
