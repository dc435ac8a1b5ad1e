//! STOCK STATUS REPORT.  EACH PART HAS A BALANCE CARD (CODE 1), THEN
//! ITS RECEIPTS (2) AND ISSUES (3).  A 9 CARD ENDS THE DECK.
//!
//! Translated from `CARDS` in `cards.cob`.

use cobol_rt::prelude::*;

#[record]
pub struct CardFileRecord {
    pub balance_card: BalanceCard,
    #[redefines(balance_card)]
    pub movement_card: MovementCard,
}

/// `BALANCE-CARD`
#[record]
pub struct BalanceCard {
    #[pic("9")]
    pub code: Number, // CARD-CODE
    #[pic("X(5)")]
    pub part: Text, // CARD-PART
    #[pic("X(20)")]
    pub name: Text, // CARD-NAME
    #[pic("9(5)")]
    pub on_hand: Number, // CARD-ON-HAND
    #[pic("999V99")]
    pub cost: Number, // CARD-COST
    #[pic("X(44)")]
    _filler: Text,
}

#[record]
pub struct WorkingStorage {
    #[pic("99", comp, value = 99)]
    pub line_ct: Number, // LINE-CT
    #[pic("99", comp, value = 0)]
    pub page_ct: Number, // PAGE-CT
    #[pic("S9(5)", comp_3)]
    pub on_hand: Number, // ON-HAND
    #[pic("999V99")]
    pub unit_cost: Number, // UNIT-COST
    #[pic("S9(7)V99", comp)]
    pub stock_value: Number, // STOCK-VALUE
    #[pic("S9(7)V99", comp, value = 0)]
    pub grand_total: Number, // GRAND-TOTAL
    #[pic("X(64)")]
    pub held_line: Text, // HELD-LINE
    pub head_line: HeadLine,
    pub part_line: PartLine,
    pub error_line: ErrorLine,
    pub total_line: TotalLine,
}

/// `MOVEMENT-CARD`
#[record]
pub struct MovementCard {
    #[pic("X(6)")]
    _filler: Text,
    #[pic("9(5)")]
    pub card_qty: Number, // CARD-QTY
    #[pic("X(69)")]
    _filler: Text,
}

/// `HEAD-LINE`
#[record]
pub struct HeadLine {
    #[pic("X(57)", value = "PART   DESCRIPTION         ON HAND        VALUE")]
    _filler: Text,
    #[pic("X(5)", value = "PAGE")]
    _filler: Text,
    #[pic("Z9")]
    pub page: Edited, // HEAD-PAGE
}

/// `PART-LINE`
#[record]
pub struct PartLine {
    #[pic("X(7)", value = SPACES)]
    pub no: Text, // PART-NO
    #[pic("X(21)")]
    pub name: Text, // PART-NAME
    #[pic("ZZ,ZZ9")]
    pub qty: Edited, // PART-QTY
    #[pic("BB****,**9.99")]
    pub value: Edited, // PART-VALUE
    #[pic("BBX(7)")]
    pub note: Edited, // PART-NOTE
}

/// `ERROR-LINE`
#[record]
pub struct ErrorLine {
    #[pic("X(4)", value = repeated("*"))]
    _filler: Text,
    #[pic("BBBX(12)")]
    pub card: Edited, // ERROR-CARD
    #[pic("X(24)")]
    pub text: Text, // ERROR-TEXT
}

/// `TOTAL-LINE`
#[record]
pub struct TotalLine {
    #[pic("X(34)", value = "VALUE OF STOCK")]
    _filler: Text,
    #[pic("$$,$$$,$$9.99")]
    pub value: Edited, // TOTAL-VALUE
}

/// The paragraphs that control is sent to at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paragraph {
    Start,
    ReadCard,
    Reject,
}

pub struct Cards {
    pub ws: WorkingStorage,
    pub card_file: LineSequentialFile<CardFileRecord>, // CARD-FILE
    pub print_file: SequentialFile<pic!("X(64)")>,     // PRINT-FILE, PRINT-LINE
}

impl Default for Cards {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            card_file: LineSequentialFile::assign("cards.dat"),
            print_file: SequentialFile::assign("stock.txt"),
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    let mut program = Cards::default();
    follow_jumps(Paragraph::Start, |at| match at {
        Paragraph::Start => program.start(),
        Paragraph::ReadCard => program.read_card(),
        Paragraph::Reject => program.reject(),
    })
}

impl Cards {
    /// `010-START`
    fn start(&mut self) -> Result {
        self.card_file.open_input()?;
        self.print_file.open_output()?;
        self.read_card()
    }

    /// `020-READ-CARD`
    fn read_card(&mut self) -> Result {
        loop {
            if self.card_file.read()?.at_end() {
                return self.end_of_job();
            }
            if self.card_file.record.balance_card.code == 9 {
                return self.end_of_job();
            }
            match self.card_file.record.balance_card.code.to_i64() {
                1 => {
                    // `030-NEW-PART`
                    self.end_part()?;
                    let balance_card = &self.card_file.record.balance_card;
                    self.ws.part_line.no.set(balance_card.part);
                    self.ws.part_line.name.set(balance_card.name);
                    self.ws.on_hand.set(balance_card.on_hand);
                    self.ws.unit_cost.set(balance_card.cost);
                }
                2 => {
                    // `040-RECEIPT`
                    self.edit_card()?;
                    self.ws.on_hand += self.card_file.record.movement_card().card_qty;
                }
                3 => {
                    // `050-ISSUE`
                    self.edit_card()?;
                    if self.card_file.record.movement_card().card_qty <= self.ws.on_hand {
                        self.ws.on_hand -= self.card_file.record.movement_card().card_qty;
                    } else {
                        self.ws.error_line.text.set("NOT ENOUGH IN STOCK");
                        return jump(Paragraph::Reject);
                    }
                }
                _ => {
                    self.ws.error_line.text.set("UNKNOWN CARD CODE");
                    return jump(Paragraph::Reject);
                }
            }
        }
    }

    /// `060-REJECT`
    fn reject(&mut self) -> Result {
        self.ws.error_line.card.set(*self.card_file.record.movement_card());
        self.ws.held_line.set(self.ws.error_line);
        self.print()?;
        jump(Paragraph::ReadCard)
    }

    /// `090-END-OF-JOB`
    fn end_of_job(&mut self) -> Result {
        self.end_part()?;
        self.ws.total_line.value.set(self.ws.grand_total);
        self.print_file.record.set(self.ws.total_line);
        self.print_file.write_after(lines(2))?;
        self.card_file.close()?;
        self.print_file.close()?;
        stop_run()
    }

    /// `100-END-PART` through `100-EXIT`
    fn end_part(&mut self) -> Result {
        let part_line = &mut self.ws.part_line;
        if part_line.no == SPACES {
            return Ok(());
        }
        self.ws.stock_value.set(rounded(self.ws.on_hand * self.ws.unit_cost));
        self.ws.grand_total += self.ws.stock_value;
        part_line.qty.set(self.ws.on_hand);
        part_line.value.set(self.ws.stock_value);
        if self.ws.on_hand < 20 {
            part_line.note.set("REORDER");
        } else {
            part_line.note.set(SPACES);
        }
        self.ws.held_line.set(*part_line);
        self.print()
    }

    /// A BAD CARD LEAVES THIS ROUTINE AND DOES NOT COME BACK.
    ///
    /// `200-EDIT-CARD` through `200-EXIT`
    fn edit_card(&mut self) -> Result {
        if self.card_file.record.balance_card.part != self.ws.part_line.no {
            self.ws.error_line.text.set("NO BALANCE CARD");
            return jump(Paragraph::Reject);
        }
        if self.card_file.record.movement_card().card_qty.is_numeric() {
            return Ok(());
        }
        self.ws.error_line.text.set("QUANTITY MISPUNCHED");
        jump(Paragraph::Reject)
    }

    /// `300-PRINT` through `300-EXIT`
    fn print(&mut self) -> Result {
        if self.ws.line_ct >= 6 {
            self.ws.page_ct += 1;
            self.ws.head_line.page.set(self.ws.page_ct);
            self.print_file.record.set(self.ws.head_line);
            self.print_file.write_after(PAGE)?;
            self.ws.line_ct.set(0);
        }
        self.detail()
    }

    /// `310-DETAIL`
    fn detail(&mut self) -> Result {
        self.print_file.record.set(self.ws.held_line);
        self.print_file.write_after(lines(1))?;
        self.ws.line_ct += 1;
        Ok(())
    }
}
