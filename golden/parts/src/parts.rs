//! The stores counter: adds parts, books stock in and out, and
//! lists what a bin holds. At the end it prints a valuation.
//!
//! Translated from `PARTS` in `parts.cob`.

use crate::copybooks::part::PartRecord;
use cobol_rt::prelude::*;

#[record(lenient)]
pub struct WorkingStorage {
    #[pic("X(12)", value = "PARTS")]
    pub part_file_name: Text, // PART-FILE-NAME
    #[pic("XX")]
    #[condition(no_such_file = "94")]
    pub part_status: Text, // PART-STATUS, NO-SUCH-FILE
    #[pic("X")]
    #[condition(quitting = ["Q", " "])]
    pub choice: Text, // CHOICE, QUITTING
    #[pic("X")]
    pub reply: Text, // REPLY
    #[pic("999", word)]
    pub key_code: Number, // KEY-CODE
    #[pic("99", word)]
    pub row: Number, // ROW
    #[pic("XXX")]
    pub wanted_bin: Text, // WANTED-BIN
    #[pic("S9(5)", sign_trailing_separate)]
    pub quantity: Number, // QUANTITY
    #[pic("9(4)V99")]
    pub cost: Number, // COST
    #[pic("9(7)V99", comp)]
    pub worth: Number, // WORTH
    #[pic("9(7)V99", comp, value = 0)]
    pub sum: Number, // SUM
    #[pic("X(30)", value = SPACES)]
    pub message: Text, // MESSAGE
    pub detail: Detail,
}

/// `DETAIL`
#[record]
pub struct Detail {
    #[pic("X(6)")]
    pub code: Text, // D-CODE
    #[pic("X(21)")]
    pub name: Text, // D-NAME
    #[pic("X(4)")]
    pub bin: Text, // D-BIN
    #[pic("ZZ,ZZ9")]
    pub on_hand: Edited, // D-ON-HAND
    #[pic("ZZ,ZZZ,ZZ9.99")]
    pub worth: Edited, // D-WORTH
}

pub struct Parts {
    pub ws: WorkingStorage,
    pub part_file: IndexedFile<PartRecord>,        // PART-FILE
    pub report: LineSequentialFile<pic!("X(50)")>, // REPORT, REPORT-LINE
}

impl Default for Parts {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            part_file: IndexedFile::<PartRecord>::assign("PART-FILE")
                .general_errors()
                .dynamic_access()
                .key(|r| &r.code)
                .alternate_key_with_duplicates(|r| &r.bin),
            report: LineSequentialFile::assign("VALUES").general_errors().opens_only(&[Mode::Output, Mode::Extend]),
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    screens::use_main_screen();
    Parts::default().main_line()
}

impl Parts {
    /// `MAIN-LINE`
    fn main_line(&mut self) -> Result {
        self.part_file.named(functions::trim(self.ws.part_file_name)).open_io().save_status(&mut self.ws.part_status);
        if self.ws.no_such_file() {
            self.part_file
                .named(functions::trim(self.ws.part_file_name))
                .open_output()
                .save_status(&mut self.ws.part_status);
            self.part_file.close().save_status(&mut self.ws.part_status);
            self.part_file
                .named(functions::trim(self.ws.part_file_name))
                .open_io()
                .save_status(&mut self.ws.part_status);
        }
        self.show_menu();
        while !self.ws.quitting() {
            self.obey_choice();
        }
        self.print_valuation()?;
        self.part_file.close().save_status(&mut self.ws.part_status);
        screens::at(22, 1).show("STOCK IS WORTH").show(self.ws.detail.worth);
        stop_run()
    }

    /// `SHOW-MENU`
    fn show_menu(&mut self) {
        screens::at(1, 30).reverse().blank_screen().show(" STORES COUNTER ");
        screens::at(2, 1).blink().show(self.ws.message);
        screens::at(3, 1).show("A)DD  M)OVE  B)IN  D)ELETE  Q)UIT: ");
        screens::at(0, 0).auto().prompt("_").read(&mut self.ws.choice);
    }

    /// `OBEY-CHOICE`
    fn obey_choice(&mut self) {
        self.ws.message.set("NO SUCH CHOICE");
        if self.ws.choice == "A" {
            self.add_part();
        }
        if self.ws.choice == "M" {
            self.move_stock();
        }
        if self.ws.choice == "B" {
            self.list_bin();
        }
        if self.ws.choice == "D" {
            self.drop_part();
        }
        self.show_menu();
    }

    /// Leaves status 00 or 02 if the part is on file.
    ///
    /// `ASK-FOR-PART`
    fn ask_for_part(&mut self) {
        screens::at(5, 1).lowlight().show("CODE");
        screens::at(5, 12).bell().auto().prompt("_").read(&mut self.part_file.record.code);
        if self.part_file.read_by_key().save_status(&mut self.ws.part_status).is_invalid_key() {
            self.ws.message.set("NO SUCH PART");
        }
    }

    /// `ASK-FOR-QUANTITY`
    fn ask_for_quantity(&mut self) {
        screens::at(8, 1).lowlight().show("QUANTITY");
        self.ws.key_code.set(98);
        while self.ws.key_code != 0 {
            self.take_quantity();
        }
    }

    /// `TAKE-QUANTITY`
    fn take_quantity(&mut self) {
        self.ws.key_code.set(0);
        screens::at(8, 12).bell().prompt("_").convert().exceptions().read(&mut self.ws.quantity);
        if screens::status() != 0 {
            self.ws.key_code.set(screens::status());
            screens::at(8, 20).bell().show("DIGITS ONLY");
        }
    }

    /// `ADD-PART` through `ADD-PART-EXIT`
    fn add_part(&mut self) {
        self.ask_for_part();
        if self.ws.part_status != "23" {
            self.ws.message.set("THAT CODE IS TAKEN");
            return;
        }
        screens::at(6, 1).lowlight().show("NAME");
        screens::at(6, 12).bell().prompt("_").read(&mut self.part_file.record.name);
        screens::at(7, 1).lowlight().show("BIN");
        screens::at(7, 12).bell().prompt("_").read(&mut self.part_file.record.bin);
        self.ask_for_quantity();
        screens::at(9, 1).lowlight().show("COST");
        screens::at(9, 12).bell().size(7).prompt("_").convert().read(&mut self.ws.cost);
        self.part_file.record.on_hand.set(self.ws.quantity);
        self.part_file.record.cost.set(self.ws.cost);
        self.ws.message.set("ADDED");
        if self.part_file.write().save_status(&mut self.ws.part_status).is_invalid_key() {
            self.ws.message.set("NOT ADDED");
        }
    }

    /// A negative quantity is an issue, and a positive one a receipt.
    ///
    /// `MOVE-STOCK` through `MOVE-STOCK-EXIT`
    fn move_stock(&mut self) {
        self.ask_for_part();
        if self.ws.part_status == "23" {
            return;
        }
        self.describe_part();
        screens::at(6, 1).show(self.ws.detail);
        self.ask_for_quantity();
        if self.part_file.record.on_hand.try_set(self.part_file.record.on_hand + self.ws.quantity).is_err() {
            self.ws.message.set("TOO MANY");
            return;
        }
        if self.part_file.record.on_hand < 0 {
            self.ws.message.set("NOT ENOUGH IN STOCK");
            self.part_file.unlock().save_status(&mut self.ws.part_status);
            return;
        }
        self.ws.message.set("BOOKED");
        if self.part_file.rewrite().save_status(&mut self.ws.part_status).is_invalid_key() {
            self.ws.message.set("LOST");
        }
    }

    /// `LIST-BIN` through `LIST-BIN-EXIT`
    fn list_bin(&mut self) {
        screens::at(5, 1).lowlight().show("BIN");
        screens::at(5, 12).bell().prompt("_").read(&mut self.ws.wanted_bin);
        self.part_file.record.bin.set(self.ws.wanted_bin);
        self.ws.message.set("THAT BIN IS EMPTY");
        if self.part_file.start_by(Relation::Equal, |r| &r.bin).save_status(&mut self.ws.part_status).is_invalid_key() {
            return;
        }
        self.ws.row.set(7);

        // `LIST-NEXT`
        while !self.part_file.read().save_status(&mut self.ws.part_status).at_end() {
            if self.part_file.record.bin != self.ws.wanted_bin {
                break;
            }
            self.describe_part();
            screens::at(self.ws.row, 1).show(self.ws.detail);
            self.ws.row += 1;
            if self.ws.row >= 21 {
                break;
            }
        }
        self.list_end();
    }

    /// `LIST-END`
    fn list_end(&mut self) {
        self.ws.message.set(SPACES);
        screens::at(22, 1).show("PRESS ENTER");
        screens::at(0, 0).bell().no_echo().read(&mut self.ws.reply);
    }

    /// `DROP-PART`
    fn drop_part(&mut self) {
        self.ask_for_part();
        if self.ws.part_status != "23" {
            screens::at(6, 1).show("DELETE ").show(self.part_file.record.name).show("? ");
            screens::at(0, 0).bell().auto().prompt("_").read(&mut self.ws.reply);
            self.ws.message.set("KEPT");
            if self.ws.reply == "Y" {
                self.ws.message.set("DELETED");
                if self.part_file.delete().save_status(&mut self.ws.part_status).is_invalid_key() {
                    self.ws.message.set("LOST");
                }
            }
        }
    }

    /// `DESCRIBE-PART`
    fn describe_part(&mut self) {
        let part = &self.part_file.record;
        self.ws.worth.set(part.on_hand * part.cost);
        let detail = &mut self.ws.detail;
        detail.code.set(part.code);
        detail.name.set(part.name);
        detail.bin.set(part.bin);
        detail.on_hand.set(part.on_hand);
        detail.worth.set(self.ws.worth);
    }

    /// `PRINT-VALUATION`
    fn print_valuation(&mut self) -> Result {
        self.report.open_output()?;
        self.report.record.set("STOCK VALUATION");
        self.report.write_before(lines(1))?;
        self.part_file.record.code.set(LOW_VALUES);
        self.part_file.start(Relation::NotLess).save_status(&mut self.ws.part_status);
        while self.ws.part_status <= "09" {
            self.print_part()?;
        }
        let detail = &mut self.ws.detail;
        detail.set(SPACES);
        detail.worth.set(self.ws.sum);
        self.report.record.set(*detail);
        self.report.write_after(lines(2))?;
        self.report.close()?;
        Ok(())
    }

    /// `PRINT-PART`
    fn print_part(&mut self) -> Result {
        self.part_file.read().save_status(&mut self.ws.part_status);
        if self.ws.part_status < "10" {
            self.describe_part();
            self.ws.sum += self.ws.worth;
            self.report.record.set(self.ws.detail);
            self.report.write_after(lines(1))?;
        }
        Ok(())
    }
}
