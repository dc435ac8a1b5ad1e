//! One paragraph for each construct, to show how it is translated.
//!
//! Translated from `CONSTRUCTS` in `constructs.cob`.

use cobol_rt::prelude::*;

pub static HEX_DIGIT: Class = Class::of(b"").through(b'0', b'9').through(b'A', b'F');
pub const MOST_PARTS: i64 = 3; // MOST-PARTS
pub const TAX_RATE: Literal = dec!(0.07); // TAX-RATE

/// `STOCK-ITEM`
#[record]
pub struct StockItem {
    #[pic("X(6)")]
    pub name: Text, // STOCK-NAME
    #[pic("9(3)")]
    pub count: Number, // STOCK-COUNT
}

#[record]
pub struct WorkingStorage {
    #[pic("99", comp)]
    pub slot: Number, // SLOT
    #[pic("XX")]
    pub stock_status: Text, // STOCK-STATUS
    pub part_values: PartValues,
    #[pic(index, value = 1)]
    pub part_at: Number, // PART-AT
    #[pic("9(3)V99", comp, value = 12.50)]
    pub price: Number, // PRICE
    #[pic("$$$9.99")]
    pub shown_price: Edited, // SHOWN-PRICE
    #[pic("99", comp)]
    pub boxes: Number, // BOXES
    #[pic("99", comp)]
    pub loose: Number, // LOOSE
    #[pic("X(16)", value = "1F,SPARE PARTS")]
    pub code_line: Text, // CODE-LINE
    pub code_parts: CodeParts,
}

/// `PART-VALUES`
#[record]
pub struct PartValues {
    #[pic("X(9)", value = "BOLT  120")]
    _filler: Text,
    #[pic("X(9)", value = "NUT   075")]
    _filler: Text,
    #[pic("X(9)", value = "WASHER990")]
    _filler: Text,
    #[redefines(self)]
    pub table: PartTable,
}

/// `PART-TABLE`
#[record]
pub struct PartTable {
    #[occurs(3)]
    pub part: Part,
}

/// `PART`
#[record]
pub struct Part {
    #[pic("X(6)")]
    pub name: Text, // PART-NAME
    #[pic("9(3)")]
    pub count: Number, // PART-COUNT
}

/// `CODE-PARTS`
#[record]
pub struct CodeParts {
    #[pic("XX")]
    pub number: Text, // CODE-NUMBER
    #[pic("X(12)")]
    pub title: Text, // CODE-TITLE
}

/// The paragraphs that control is sent to at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paragraph {
    Greet,
    AlteredExit,
}

pub struct Constructs {
    pub ws: WorkingStorage,
    pub stock: RelativeFile<StockItem>, // STOCK
    pub sorter: SortFile<pic!("X(6)")>, // SORTER, SORTED-NAME
    pub sort_done: bool,                // SORT-STATE, SORT-DONE
    pub small: bool,                    // SIZE-CODE, SMALL
    pub first_time_target: Paragraph,
}

impl Default for Constructs {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            stock: RelativeFile::assign("stock.rel").dynamic_access().key_digits(2),
            sorter: SortFile::new(),
            sort_done: false,
            small: false,
            first_time_target: Paragraph::Greet,
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    Constructs::default().examples()
}

impl Constructs {
    /// `STOCK-ERROR`
    fn stock_error(&self) {
        display!("STOCK STATUS ", self.ws.stock_status);
    }

    /// `EXAMPLES`, `ALL-OF-THEM`
    fn examples(&mut self) -> Result {
        self.arithmetic();
        self.text_handling();
        self.choices();
        self.searches();
        self.keyed_file();
        self.sorting()?;
        for _ in times(2) {
            self.first_time();
        }
        stop_run()
    }

    /// `ARITHMETIC`
    fn arithmetic(&mut self) {
        self.ws.price.set(rounded(self.ws.price * (1 + TAX_RATE)));
        if self.ws.price.try_set(self.ws.price * 100).is_err() {
            display!("TOO DEAR");
        }
        self.ws.shown_price.set(self.ws.price);
        self.ws.boxes.set(self.ws.part_values.table().part[2].count / 12);
        self.ws.loose.set(self.ws.part_values.table().part[2].count.remainder(12, 0));
        display!(self.ws.shown_price, " ", self.ws.boxes, " ", self.ws.loose);
    }

    /// `TEXT-HANDLING`
    fn text_handling(&mut self) {
        let code_parts = &mut self.ws.code_parts;
        Unstring::new(self.ws.code_line).delimited_by(",").take(&mut code_parts.number).take(&mut code_parts.title);
        code_parts.title.replace([first(SPACES).by("-")]);
        if code_parts.number.is_in(&HEX_DIGIT) {
            Concat::new()
                .push_until(code_parts.title, SPACES)
                .push("/")
                .push(code_parts.number.slice(2, 1))
                .write_to(&mut self.ws.code_line);
        }
        display!(functions::lower_case(self.ws.code_line));
    }

    /// `CHOICES`
    fn choices(&mut self) {
        match self.ws.boxes.to_i64() {
            0 => display!("NONE"),
            1..=9 => self.small = true,
            _ => display!("MANY"),
        }
        if self.small && self.ws.loose == 0 {
            display!("SMALL AND EVEN");
        } else if self.small {
            display!("SMALL");
        }
    }

    /// `SEARCHES`
    fn searches(&mut self) {
        self.ws.part_at.set(1);
        let part_table = self.ws.part_values.table();
        while self.ws.part_at <= 3 && part_table.part[self.ws.part_at].count >= 100 {
            self.ws.part_at += 1;
        }
        if self.ws.part_at > 3 {
            display!("NONE IS SCARCE");
        } else {
            display!(part_table.part[self.ws.part_at].name);
        }
        let mut search = Bisection::new(3);
        while !search.is_exhausted() {
            self.ws.part_at.set(search.middle());
            if part_table.part[self.ws.part_at].name == "WASHER" {
                display!(part_table.part[self.ws.part_at].count);
                break;
            }
            search.narrow(part_table.part[self.ws.part_at].name < "WASHER");
        }
    }

    /// `KEYED-FILE`
    fn keyed_file(&mut self) {
        if self.stock.open_output().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
        self.ws.slot.set(1);
        while self.ws.slot <= MOST_PARTS {
            self.stock.record.set(self.ws.part_values.table().part[self.ws.slot]);
            if self.stock.at(self.ws.slot).write().save_status(&mut self.ws.stock_status).failed() {
                self.stock_error();
            }
            self.ws.slot += 1;
        }
        if self.stock.close().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
        if self.stock.open_input().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
        let status = self.stock.at(self.ws.slot).read_by_key().save_status(&mut self.ws.stock_status);
        if status.is_invalid_key() {
            display!("NO PART ", self.ws.slot);
        } else if status.failed() {
            self.stock_error();
        }
        if self.stock.at(self.ws.slot).delete().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
        if self.stock.close().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
        if self.stock.delete_file().save_status(&mut self.ws.stock_status).failed() {
            self.stock_error();
        }
    }

    /// `SORTING`
    fn sorting(&mut self) -> Result {
        self.sorter.begin([descending(|r| r)])?;
        self.release_names()?;
        self.show_names()?;
        self.sorter.end();
        Ok(())
    }

    /// `RELEASE-NAMES`
    fn release_names(&mut self) -> Result {
        // `NUMBER-AT`
        for number_at in 1..=3 {
            self.sorter.record.set(self.ws.part_values.table().part[number_at].name);
            self.sorter.release()?;
        }
        Ok(())
    }

    /// `SHOW-NAMES`
    fn show_names(&mut self) -> Result {
        while !self.sort_done {
            if self.sorter.read()?.at_end() {
                self.sort_done = true;
            } else {
                display!(self.sorter.record);
            }
        }
        Ok(())
    }

    /// `FIRST-TIME` through `ALTERED-EXIT`
    fn first_time(&mut self) {
        if self.first_time_target == Paragraph::Greet {
            self.greet();
        }
    }

    /// `GREET`
    fn greet(&mut self) {
        display!("ONLY ONCE");
        self.first_time_target = Paragraph::AlteredExit;
    }
}
