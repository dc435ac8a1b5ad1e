//! Prints a ledger from a journal that is in order of account.
//!
//! Translated from `LEDGER` in `ledger.cob`.

use crate::copybooks::posting::Posting;
use cobol_rt::prelude::*;

#[record]
pub struct WorkingStorage {
    #[pic("X(12)")]
    pub current_account: Text, // CURRENT-ACCOUNT
    #[pic("S9(9)V99", comp)]
    pub balance: Number, // BALANCE
    pub totals: Totals,
    pub detail_line: DetailLine,
    pub total_line: TotalLine,
}

/// `TOTALS`
#[record]
pub struct Totals {
    #[pic("S9(9)V99", comp, value = 0)]
    pub debits: Number, // DEBITS
    #[pic("S9(9)V99", comp, value = 0)]
    pub credits: Number, // CREDITS
    #[pic("9(3)", comp, value = 0)]
    pub rejected: Number, // REJECTED
}

/// `DETAIL-LINE`
#[record]
pub struct DetailLine {
    #[pic("XX", value = SPACES)]
    _filler: Text,
    #[pic("9999/99/99")]
    pub date: Edited, // LINE-DATE
    #[pic("XX", value = SPACES)]
    _filler: Text,
    #[pic("X(24)")]
    pub details: Text, // LINE-DETAILS
    #[pic("Z,ZZZ,ZZ9.99", blank_when_zero)]
    pub debit: Edited, // LINE-DEBIT
    #[pic("Z,ZZZ,ZZ9.99", blank_when_zero)]
    pub credit: Edited, // LINE-CREDIT
    #[pic("ZZZ,ZZZ,ZZ9.99CR")]
    pub balance: Edited, // LINE-BALANCE
}

/// `TOTAL-LINE`
#[record]
pub struct TotalLine {
    #[pic("X(38)", value = "TOTAL")]
    _filler: Text,
    #[pic("$$$$$,$$9.99")]
    pub debits: Edited, // TOTAL-DEBITS
    #[pic("$$$$$,$$9.99")]
    pub credits: Edited, // TOTAL-CREDITS
}

pub struct Ledger {
    pub ws: WorkingStorage,
    pub journal: LineSequentialFile<Posting>, // JOURNAL
    pub end_of_journal: bool,                 // JOURNAL-STATE, END-OF-JOURNAL
}

impl Default for Ledger {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            journal: LineSequentialFile::assign("journal.dat"),
            end_of_journal: false,
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    Ledger::default().print_ledger()
}

impl Ledger {
    /// `PRINT-LEDGER`
    fn print_ledger(&mut self) -> Result {
        self.journal.open_input()?;
        self.read_posting()?;
        while !self.end_of_journal {
            self.print_account()?;
        }
        self.journal.close()?;
        self.print_totals();
        stop_run()
    }

    /// `READ-POSTING`
    fn read_posting(&mut self) -> Result {
        if self.journal.read()?.at_end() {
            self.end_of_journal = true;
        }
        Ok(())
    }

    /// `PRINT-ACCOUNT`
    fn print_account(&mut self) -> Result {
        self.ws.current_account.set(self.journal.record.account);
        self.ws.balance.set(0);
        display!(self.ws.current_account);
        while !self.end_of_journal && self.journal.record.account == self.ws.current_account {
            if self.journal.record.amount.is_numeric() && (self.journal.record.debit() || self.journal.record.credit())
            {
                self.post_amount();
                self.print_posting();
            } else {
                self.ws.totals.rejected += 1;
                display!("  ** REJECTED ", self.journal.record.details);
            }
            self.read_posting()?;
        }
        Ok(())
    }

    /// A debit raises the balance, and a credit lowers it.
    ///
    /// `POST-AMOUNT`
    fn post_amount(&mut self) {
        let posting = &self.journal.record;
        if posting.debit() {
            self.ws.balance += posting.amount;
            self.ws.totals.debits += posting.amount;
        } else {
            self.ws.balance -= posting.amount;
            self.ws.totals.credits += posting.amount;
        }
    }

    /// `PRINT-POSTING`
    fn print_posting(&mut self) {
        let posting = &self.journal.record;
        let detail_line = &mut self.ws.detail_line;
        detail_line.date.set(posting.posted_on);
        detail_line.details.set(posting.details);
        detail_line.debit.set(0);
        detail_line.credit.set(0);
        if posting.debit() {
            detail_line.debit.set(posting.amount);
        } else {
            detail_line.credit.set(posting.amount);
        }
        detail_line.balance.set(self.ws.balance);
        display!(*detail_line);
    }

    /// `PRINT-TOTALS`
    fn print_totals(&mut self) {
        let totals = &self.ws.totals;
        let total_line = &mut self.ws.total_line;
        total_line.debits.set(totals.debits);
        total_line.credits.set(totals.credits);
        display!(*total_line);
        if totals.debits != totals.credits {
            display!("THE BOOKS DO NOT BALANCE");
            set_return_code(4);
        } else if totals.rejected > 0 {
            display!("THE BOOKS BALANCE; REJECTED: ", totals.rejected);
        } else {
            display!("THE BOOKS BALANCE");
        }
    }
}
