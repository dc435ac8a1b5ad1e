//! CHARGES FOR THE WATER THAT EACH METER HAS MEASURED, AND
//! WRITES THE NEW MASTER. THE PARM IS THE BILLING PERIOD.
//!
//! Translated from `WATERBIL` in `ebcdic-billing.cob`.

use crate::copybooks::meterrec::MeterRecord;
use cobol_rt::prelude::*;

#[record(mainframe)]
pub struct WorkingStorage {
    #[pic("X(6)", value = LOW_VALUES)]
    pub last_account: Text, // WS-LAST-ACCOUNT
    #[pic("S9(7)", comp)]
    pub units: Number, // WS-UNITS
    #[pic("S9V999", comp)]
    pub rate: Number, // WS-RATE
    #[pic("S9(5)V99", comp)]
    pub charge: Number, // WS-CHARGE
    #[pic("S9(7)V99", comp_3, value = 0)]
    pub total: Number, // WS-TOTAL
    pub line: WsLine,
}

/// `WS-LINE`
#[record]
pub struct WsLine {
    #[pic("X(7)")]
    pub account: Text, // LINE-ACCOUNT
    #[pic("X(16)")]
    pub customer: Text, // LINE-CUSTOMER
    #[pic("ZZ,ZZ9.99")]
    pub charge: Edited, // LINE-CHARGE
    #[pic("ZZZ,ZZ9.99CR")]
    pub balance: Edited, // LINE-BALANCE
}

/// `LS-PARM`
#[record(mainframe)]
pub struct Parm {
    #[pic("S9(4)", comp)]
    pub length: Number, // LS-PARM-LENGTH
    #[pic("X(7)")]
    pub period: Text, // LS-PERIOD
}

pub struct Waterbil {
    pub ws: WorkingStorage,
    pub old_master: SequentialFile<MeterRecord>,   // OLD-MASTER
    pub new_master: SequentialFile<pic!("X(40)")>, // NEW-MASTER, NEW-RECORD
    pub parm: Shared<Parm>,
    pub end_of_master: bool, // WS-EOF-SW, END-OF-MASTER
}

impl Default for Waterbil {
    fn default() -> Self {
        Self {
            ws: WorkingStorage::default(),
            old_master: SequentialFile::assign("OLDMAST"),
            new_master: SequentialFile::assign("NEWMAST"),
            parm: Shared::unbound(),
            end_of_master: false,
        }
    }
}

/// Runs the program as the main one.
pub fn run() -> Result {
    use_abends();
    Program::start(|| call_with(&Arguments::new().content(parm())))
}

static STORAGE: Retained<Waterbil> = Retained::new("WATERBIL");

/// Calls the program with any list of arguments.
pub fn call_with(arguments: &Arguments) -> Result {
    STORAGE.enter(|program| {
        program.parm.bind(arguments.address(1));
        program.mainline()
    })
}

/// Makes the next call start afresh.
pub fn cancel() {
    STORAGE.cancel();
}

impl Waterbil {
    /// `0000-MAINLINE`
    fn mainline(&mut self) -> Result {
        display!("WATER BILLS FOR ", self.parm.borrow().period);
        self.old_master.open_input()?;
        self.new_master.open_output()?;
        self.read_master()?;
        while !self.end_of_master {
            self.bill_meter()?;
        }
        self.old_master.close()?;
        self.new_master.close()?;
        display!("TOTAL CHARGED ", self.ws.total);
        Ok(())
    }

    /// `1000-BILL-METER` through `1000-EXIT`
    fn bill_meter(&mut self) -> Result {
        // LETTERS COME BEFORE DIGITS.
        if self.old_master.record.account <= self.ws.last_account {
            display!(self.old_master.record.account, " IS OUT OF SEQUENCE");
            set_return_code(4);
            self.read_master()?;
            return Ok(());
        }
        self.ws.last_account.set(self.old_master.record.account);
        self.charge();
        self.show();
        let meter = &mut self.old_master.record;
        meter.last_reading.set(meter.this_reading);
        self.new_master.record.set(*meter);
        self.new_master.write()?;
        self.read_master()
    }

    /// `2000-CHARGE`
    fn charge(&mut self) {
        let meter = &mut self.old_master.record;
        self.ws.units.set(meter.this_reading - meter.last_reading);
        if meter.is_domestic() {
            self.ws.rate.set(dec!(1.215));
        } else {
            self.ws.rate.set(dec!(0.980));
        }
        // THE STANDING CHARGE IS 50 A YEAR.
        self.ws.charge.set(self.ws.units * self.ws.rate + (meter.days / 365).truncated(3) * 50);
        meter.balance += self.ws.charge;
        self.ws.total += self.ws.charge;
    }

    /// `3000-SHOW`
    fn show(&mut self) {
        let meter = &self.old_master.record;
        let line = &mut self.ws.line;
        line.account.set(meter.account);
        line.customer.set(meter.customer);
        line.charge.set(self.ws.charge);
        line.balance.set(meter.balance);
        display!(*line);
    }

    /// `8000-READ-MASTER`
    fn read_master(&mut self) -> Result {
        if self.old_master.read()?.at_end() {
            self.end_of_master = true;
        }
        Ok(())
    }
}
