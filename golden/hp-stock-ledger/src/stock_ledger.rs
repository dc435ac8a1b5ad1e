//! ```text
//! REMARKS. POSTS A DECK OF STOCK MOVEMENTS TO THE STORE'S BIN
//!     FILE, AND LISTS EACH POSTING. ISSUES ARE PUNCHED NEGATIVE.
//! ```
//!
//! Translated from `STOCK-LEDGER` in `hp-stock-ledger.cob`.

use crate::copybooks::copylib::{Bin, Card};
use cobol_rt::prelude::*;

pub const TITLE_LINE: &str = "BIN ARTICLE       MOVED  STOCK      VALUE    COST"; // TITLE-LINE

#[record]
pub struct WorkingStorage {
    #[pic("S9(5)", comp)]
    pub bin_number: Number, // BIN-NUMBER
    #[pic("999", comp, value = 0)]
    pub count: Number, // COUNT
    #[pic("S9(5)", comp, value = 0)]
    pub net_movement: Number, // NET-MOVEMENT
    pub posting: Posting,
}

/// `POSTING`
#[record]
pub struct Posting {
    #[pic("Z9BB")]
    pub posted_bin: Edited, // POSTED-BIN
    #[pic("X(12)")]
    pub posted_article: Text, // POSTED-ARTICLE
    #[pic("B-(5)9")]
    pub posted_moved: Edited, // POSTED-MOVED
    #[pic("B-(5)9")]
    pub posted_stock: Edited, // POSTED-STOCK
    #[pic("B$$$,$$9.99")]
    pub posted_value: Edited, // POSTED-VALUE
    #[pic("BZZZ9.99", blank_when_zero)]
    pub posted_cost: Edited, // POSTED-COST
}

pub struct StockLedger {
    pub ws: WorkingStorage,
    pub card_file: LineSequentialFile<Card>,          // CARD-FILE
    pub list_file: LineSequentialFile<pic!("X(60)")>, // LIST-FILE, LIST-LINE
    pub bin_file: RelativeFile<Bin>,                  // BIN-FILE
}

impl Default for StockLedger {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            card_file: LineSequentialFile::assign("$STDIN").designated(Designation::new().text()),
            list_file: LineSequentialFile::assign("$STDLIST").designated(Designation::new().carriage_control()),
            bin_file: RelativeFile::assign("BINS").random_access().designated(Designation::new().limit(20)),
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    StockLedger::default().start()
}

impl StockLedger {
    /// `START`
    fn start(&mut self) -> Result {
        self.bin_file.open_output()?;
        self.bin_file.close()?;
        self.card_file.open_input()?;
        self.bin_file.open_io()?;
        self.list_file.open_output()?;
        self.list_file.record.set(TITLE_LINE);
        self.list_file.write_after(PAGE)?;
        self.next_card()
    }

    /// `NEXT-CARD`
    fn next_card(&mut self) -> Result {
        loop {
            if self.card_file.read()?.at_end() {
                return self.wrap_up();
            }
            self.post_card()?;
        }
    }

    /// `WRAP-UP`
    fn wrap_up(&mut self) -> Result {
        display!(self.ws.count, " CARDS POSTED, NET MOVEMENT ", punched(self.ws.net_movement));
        self.card_file.close()?;
        self.bin_file.close()?;
        self.list_file.close()?;
        stop_run()
    }

    /// `POST-CARD` through `POST-EXIT`
    fn post_card(&mut self) -> Result {
        'to_reject_card: {
            let card = &mut self.card_file.record;
            self.ws.bin_number.set(card.bin);
            // NOTE THE KEYPUNCH CAN'T SKIP, SO IT FILLS NAMES WITH STARS
            card.article.replace([all("*").by(SPACES)]);
            if card.new_article() {
                let bin = &mut self.bin_file.record;
                bin.article.set(card.article);
                bin.on_hand.set(0);
                bin.value.set(0);
            } else if self.bin_file.at(self.ws.bin_number).read_by_key()?.is_invalid_key() {
                break 'to_reject_card;
            }
            let bin = &mut self.bin_file.record;
            if bin.article == SPACES || bin.on_hand + card.quantity < 0 {
                break 'to_reject_card;
            }
            // NOTE ISSUES LEAVE AT THE AVERAGE COST, IN WHOLE CENTS
            if card.quantity < 0 {
                bin.value.set(bin.value + (bin.value / bin.on_hand).truncated(2) * card.quantity);
            } else {
                bin.value.set(bin.value + card.price * card.quantity);
            }
            bin.on_hand += card.quantity;
            if self.bin_file.at(self.ws.bin_number).write()?.is_invalid_key() {
                break 'to_reject_card;
            }
            self.ws.net_movement += card.quantity;
            self.ws.count += 1;
            self.list_posting()?;
            return Ok(());
        }
        self.reject_card();
        Ok(())
    }

    /// `REJECT-CARD`
    fn reject_card(&self) {
        display!("*** REJECTED: ", self.card_file.record);
    }

    /// `LIST-POSTING`
    fn list_posting(&mut self) -> Result {
        let posting = &mut self.ws.posting;
        posting.posted_bin.set(self.card_file.record.bin);
        let bin = &self.bin_file.record;
        posting.posted_article.set(bin.article);
        posting.posted_moved.set(self.card_file.record.quantity);
        posting.posted_stock.set(bin.on_hand);
        posting.posted_value.set(bin.value.value());
        posting.posted_cost.set(0);
        if bin.on_hand > 0 {
            posting.posted_cost.set(rounded(bin.value / bin.on_hand));
        }
        self.list_file.record.set(*posting);
        self.list_file.write_after(lines(1))?;
        Ok(())
    }
}
