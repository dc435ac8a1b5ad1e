//! Takes orders on a form, until the item is left blank.
//!
//! Translated from `ORDER-FORM` in `order-form.cob`.

use cobol_rt::prelude::*;

#[record]
pub struct WorkingStorage {
    #[pic("9(4)")]
    #[condition(quit_key = 1003)]
    pub last_key: Number, // LAST-KEY, QUIT-KEY
    pub order_line: OrderLine,
    #[pic("9(7)V99", value = 0)]
    pub total: Number, // TOTAL
}

/// `ORDER-LINE`
#[record]
pub struct OrderLine {
    #[pic("X(12)")]
    pub item_name: Text, // ITEM-NAME
    #[pic("999")]
    pub quantity: Number, // QUANTITY
    #[pic("999V99")]
    pub price: Number, // PRICE
    #[pic("X(4)")]
    pub clerk_code: Text, // CLERK-CODE
}

#[derive(Default)]
pub struct OrderForm {
    pub ws: WorkingStorage,
}

/// Runs the program as the main one.
pub fn run() -> Result {
    OrderForm::default().main_line()
}

impl OrderForm {
    /// `ORDER-SCREEN`
    fn order_screen(&mut self) {
        let style = screens::home().foreground(screens::WHITE).background(screens::BLUE);
        style.at(1, 1).blank_screen();
        style.at(1, 10).highlight().show("ORDER ENTRY");
        style.at(3, 2).show("Item");
        let order_line = &mut self.ws.order_line;
        style.at(3, 12).pic("X(12)").using(&mut order_line.item_name);
        style.at(4, 2).show("Quantity");
        style.at(4, 12).pic("999").auto().using(&mut order_line.quantity);
        style.at(5, 2).show("Price");
        style.at(5, 12).pic("ZZ9.99").using(&mut order_line.price);
        // The code is not for the customer to see.
        style.at(6, 2).show("Clerk");
        style.at(6, 12).pic("X(4)").secure().using(&mut order_line.clerk_code);
        self.total_line();
    }

    /// `TOTAL-LINE`
    fn total_line(&self) {
        let style = screens::home().foreground(screens::WHITE).background(screens::BLUE);
        style.at(8, 2).show("Total");
        style.at(8, 11).reverse().pic("$$,$$9.99").show(self.ws.total);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self) -> Result {
        loop {
            self.take_order();
            if self.ws.quit_key() || self.ws.order_line.item_name == SPACES {
                break;
            }
        }
        self.total_line();
        screens::at(10, 2).foreground(screens::GREEN).show("Goodbye");
        stop_run()
    }

    /// `TAKE-ORDER`
    fn take_order(&mut self) {
        self.ws.order_line.initialize();
        self.order_screen();
        screens::home().accept_form(|| self.order_screen());
        self.ws.last_key.set(screens::status());
        if screens::status() == 0 {
            self.ws.total.set(self.ws.total + self.ws.order_line.quantity * self.ws.order_line.price);
        }
    }
}
