//! RUN OVERDUE date pattern
//! Lists the late loans in each branch's file, with their fines.
//! Its names and titles are made up.
//!
//! Translated from `OVERDUE` in `overdue.cob`.

use crate::fines;
use cobol_rt::prelude::*;

/// `LOAN`
#[record]
pub struct Loan {
    #[pic("X(16)")]
    pub borrower: Text, // BORROWER
    #[pic("X(20)")]
    pub book: Text, // BOOK
    #[pic("X(11)")]
    pub due_text: Text, // DUE-TEXT
    #[pic("X(8)")]
    pub daily_text: Text, // DAILY-TEXT
}

#[record(lenient)]
pub struct WorkingStorage {
    #[pic("X(12)")]
    pub loan_path: Text, // LOAN-PATH
    #[pic(date, unsigned)]
    pub today: Number, // TODAY
    #[pic(date, unsigned)]
    pub due: Number, // DUE
    #[pic("9")]
    pub weekday: Number, // WEEKDAY
    #[pic("X(21)", value = "SunMonTueWedThuFriSat")]
    pub day_names: Text, // DAY-NAMES
    #[redefines(day_names)]
    pub day_table: DayTable,
    #[pic("999")]
    pub days_late: Number, // DAYS-LATE
    #[pic("9V99")]
    pub daily_rate: Number, // DAILY-RATE
    #[pic("99V99")]
    pub fine: Number, // FINE
    pub branch: Branch,
    #[pic("99V99")]
    pub average: Number, // AVERAGE
}

/// `DAY-TABLE`
#[record]
pub struct DayTable {
    #[pic("XXX")]
    #[occurs(7)]
    pub name: Text, // DAY-NAME
}

/// `BRANCH`
#[record(lenient)]
pub struct Branch {
    #[pic("99")]
    pub late_loans: Number, // LATE-LOANS
    #[pic("9(4)V99", comp_3)]
    pub fines: Number, // FINES
}

pub struct Overdue {
    pub ws: WorkingStorage,
    pub loans: LineSequentialFile<Loan>, // LOANS
}

impl Default for Overdue {
    fn default() -> Self {
        Self { ws: WorkingStorage::default(), loans: LineSequentialFile::assign("LOANS") }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    screens::use_main_screen();
    screens::start_with_colors("NW");
    Overdue::default().main_line()
}

impl Overdue {
    /// `MAIN-LINE`
    fn main_line(&mut self) -> Result {
        self.ws.today.set(dates::parse(system::next_parameter(), "dd/mm/ccyy"));
        if self.ws.today == 0 {
            self.ws.today.set(dates::today());
        }
        self.ws.weekday.set(dates::weekday(self.ws.today));
        screens::set_colors("WB");
        screens::at(1, 1)
            .show("Overdue on ")
            .show_edited(self.ws.day_table().name[self.ws.weekday])
            .show(" ")
            .show_edited(dates::format(self.ws.today, "dd/mm/ccyy"));
        screens::set_colors("NW");
        self.ws.loan_path.set(system::next_parameter());
        self.ws.loan_path.set(system::first_path(self.ws.loan_path));
        while self.ws.loan_path != SPACES {
            self.list_branch()?;
            self.ws.loan_path.set(system::next_path());
        }
        stop_run()
    }

    /// `LIST-BRANCH`
    fn list_branch(&mut self) -> Result {
        self.ws.branch.late_loans.set(0);
        self.ws.branch.fines.set(0);
        self.loans.named(self.ws.loan_path).open_input()?;
        while !self.loans.read()?.at_end() {
            let loan = &mut self.loans.record;
            loan.borrower.change_case(Case::Initials, characters());
            loan.book.change_case(Case::Upper, characters());
            self.ws.due.set(dates::parse(loan.due_text, "dd/mm/ccyy"));
            if self.ws.due == 0 {
                screens::at(24, 1).bell().show_edited(self.loans.record.borrower).show("has no valid date");
                system::wait_for_key();
            } else if self.ws.due < self.ws.today {
                self.charge_loan()?;
            }
        }
        self.loans.close()?;
        let branch = &self.ws.branch;
        // A branch with no late loans has an average of zero.
        if branch.late_loans == 0 {
            self.ws.average.set(0);
        } else {
            self.ws.average.set(rounded(branch.fines / branch.late_loans));
        }
        screens::at(23, 1)
            .show_edited(self.ws.loan_path)
            .show_edited(branch.late_loans)
            .show(" late, fines")
            .show_edited(branch.fines)
            .show(", average")
            .show_edited(self.ws.average);
        system::wait_for_key();
        Ok(())
    }

    /// `CHARGE-LOAN`
    fn charge_loan(&mut self) -> Result {
        self.ws.days_late.set(self.ws.today - self.ws.due);
        let loan = &self.loans.record;
        self.ws.daily_rate.set(functions::amount_in(loan.daily_text));
        fines::call_with(
            &Arguments::new()
                .reference(&mut self.ws.days_late)
                .reference(&mut self.ws.daily_rate)
                .reference(&mut self.ws.fine),
        )?;
        self.ws.branch.late_loans += 1;
        self.ws.branch.fines += self.ws.fine;
        screens::at(3, 3)
            .show_edited(loan.borrower)
            .show_edited(loan.book)
            .show_edited(dates::format(self.ws.due, "dd/mm/ccyy"))
            .show_edited(self.ws.days_late)
            .show_edited(self.ws.fine);
        system::wait_for_key();
        Ok(())
    }
}
