//! `RANDOM`: an additive lagged Fibonacci generator, which gives the sequences of `rand` in the GNU C library.

use crate::{Numeric, Value};
use std::cell::RefCell;

const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;
const MODULUS: u32 = i32::MAX as u32;

struct Generator {
    history: [u32; LONG_LAG],
    /// The oldest entry of the history, which the next number replaces.
    oldest: usize,
}

thread_local!(static GENERATOR: RefCell<Generator> = RefCell::new(Generator::seeded(1)));

impl Generator {
    fn seeded(seed: u32) -> Self {
        let mut history = [seed.max(1); LONG_LAG];
        for at in 1..LONG_LAG {
            history[at] = (u64::from(history[at - 1]) * 16_807 % u64::from(MODULUS)) as u32;
        }
        let mut generator = Self { history, oldest: SHORT_LAG };
        for _ in 0..10 * LONG_LAG {
            generator.advance();
        }
        generator
    }

    fn advance(&mut self) -> u32 {
        let sum = self.history[self.oldest].wrapping_add(self.history[(self.oldest + LONG_LAG - SHORT_LAG) % LONG_LAG]);
        self.history[self.oldest] = sum;
        self.oldest = (self.oldest + 1) % LONG_LAG;
        sum >> 1
    }
}

/// `RANDOM`: the next number of the sequence, from 0 up to 1. A run starts as if seeded with 1.
pub fn random() -> Value {
    let number = GENERATOR.with_borrow_mut(Generator::advance).min(MODULUS - 1);
    Value::from_f64(f64::from(number) / f64::from(MODULUS)).shown_as_float()
}

/// `RANDOM` with an argument: the first number of the sequence that `seed` starts.
pub fn random_seeded(seed: impl Numeric) -> Value {
    GENERATOR.set(Generator::seeded((seed.to_i64() as i32).max(0) as u32));
    random()
}
