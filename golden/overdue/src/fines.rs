//! Translated from `FINES` in `fines.cob`.

use cobol_rt::prelude::*;

pub const GREATEST_FINE: Literal = dec!(25.00); // GREATEST-FINE

#[record(lenient)]
pub struct WorkingStorage {
    #[pic("999")]
    pub days_late: Number, // DAYS-LATE
    #[pic("9V99")]
    pub daily_rate: Number, // DAILY-RATE
    #[pic("99V99")]
    pub fine: Number, // FINE
}

#[derive(Default)]
pub struct Fines {
    pub ws: WorkingStorage,
}

static STORAGE: Retained<Fines> = Retained::new("FINES");

/// Calls the program with any list of arguments.
pub fn call_with(arguments: &Arguments) -> Result {
    STORAGE.enter(|program| {
        program.copy_in(arguments);
        let outcome = {
            program.work_out();
            Ok(())
        };
        program.copy_back(arguments);
        outcome
    })
}

impl Fines {
    fn copy_in(&mut self, arguments: &Arguments) {
        arguments.copy_in(1, &mut self.ws.days_late);
        arguments.copy_in(2, &mut self.ws.daily_rate);
        arguments.copy_in(3, &mut self.ws.fine);
    }

    fn copy_back(&self, arguments: &Arguments) {
        arguments.copy_back(1, self.ws.days_late);
        arguments.copy_back(2, self.ws.daily_rate);
        arguments.copy_back(3, self.ws.fine);
    }
}

/// Makes the next call start afresh.
pub fn cancel() {
    STORAGE.cancel();
}

impl Fines {
    /// `WORK-OUT`
    fn work_out(&mut self) {
        let result = self.ws.days_late * self.ws.daily_rate;
        if self.ws.fine.try_set(result).is_err() || self.ws.fine > GREATEST_FINE {
            self.ws.fine.set(GREATEST_FINE);
        }
    }
}
