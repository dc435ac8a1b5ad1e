//! The `interest` workload. Rates are in billionths, percentages in thousandths.

use cobol2rust_benchmarks::{rounded, scale, shown};

const DAYS: [i64; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FUNDING_FACTOR: i64 = 1_003_229_167;
const ONE: u128 = 1 << 100;

struct Sampler(i64);

impl Sampler {
    fn draw(&mut self, range: i64) -> i64 {
        self.0 = self.0 * 48_271 % 2_147_483_647;
        self.0 % range
    }
}

fn wide_rounded(dividend: i128, divisor: i64) -> i64 {
    ((dividend + dividend.signum() * i128::from(divisor / 2)) / i128::from(divisor)) as i64
}

/// One plus the rate, to a power, times `unit`. It works to 100 binary places, which is plenty to round by.
fn growth(rate: i64, months: i64, unit: u128) -> i64 {
    let times = |left: u128, right: u128| {
        let (high, low) = (|number: u128| number >> 57, |number: u128| number & ((1 << 57) - 1));
        ((high(left) * high(right)) << 14) + ((high(left) * low(right) + low(left) * high(right)) >> 43)
    };
    let (mut power, mut square, mut rest) = (ONE, ONE + ((rate as u128) << 100) / 1_000_000_000, months);
    while rest > 0 {
        if rest & 1 == 1 {
            power = times(power, square);
        }
        rest >>= 1;
        square = if rest > 0 { times(square, square) } else { square };
    }
    (((power >> 30) * unit + (ONE >> 31)) >> 70) as i64
}

/// The monthly rate and the instalment.
fn level(balance: i64, percent: i64, months: i64) -> (i64, i64) {
    let rate = rounded(percent * 1_000_000, 1200);
    let growth = growth(rate, months, 100_000_000_000);
    let (dividend, divisor) =
        (i128::from(balance * rate) * i128::from(growth), i128::from(growth - 100_000_000_000) * 1_000_000_000);
    (rate, ((dividend + divisor / 2) / divisor) as i64)
}

fn main() {
    let (mut sampler, mut products, mut years) = (Sampler(20_011), [[0; 5]; 4], [[0; 2]; 30]);
    for _ in 0..scale() {
        let (product, mut month, term) = (sampler.draw(4) as usize, sampler.draw(12) as usize, sampler.draw(4));
        let (mut months, principal) = if product < 2 {
            (180 + term * 60, (60_000 + sampler.draw(700_000)) * 100)
        } else {
            (36 + term * 12, 200_000 + sampler.draw(4_500_000))
        };
        let mut percent = 3000 + sampler.draw(48) * 125 + if product == 3 { 7490 } else { 0 };
        let extra = Some(sampler.draw(50)).filter(|&draw| draw < 10).map_or(0, |draw| 2500 * (draw + 1));
        let (mut rate, mut instalment) = level(principal, percent, months);
        let yearly_yield = growth(rate, 12, 1_000_000) - 1_000_000;
        let (mut balance, mut discount, mut interest, mut present, mut paid) =
            (principal, 1_000_000_000_000_i64, 0, 0, 0);
        while balance != 0 {
            let due = if product < 2 {
                rounded(balance * rate, 1_000_000_000)
            } else {
                rounded(balance * percent * DAYS[month], 36_500_000)
            };
            let fee = rounded(balance * 25, 120_000);
            let capital = if months == 1 { balance } else { (instalment + extra - due).min(balance) };
            (balance, interest) = (balance - capital, interest + due);
            years[paid / 12][0] += due;
            years[paid / 12][1] += capital;
            discount = wide_rounded(i128::from(discount) * 1_000_000_000, FUNDING_FACTOR);
            present += wide_rounded(i128::from(capital + due - fee) * i128::from(discount), 10_000_000_000);
            (months, month, paid) = (months - 1, (month + 1) % 12, paid + 1);
            if paid % 12 == 0 && product == 1 && paid >= 60 && balance > 0 {
                percent = (percent + (sampler.draw(17) - 8) * 125).clamp(2000, 12_000);
                (rate, instalment) = level(balance, percent, months);
            }
        }
        for (total, amount) in products[product].iter_mut().zip([1, principal, interest, present, yearly_yield]) {
            *total += amount;
        }
    }
    println!("LOANS, PRINCIPAL, INTEREST, PRESENT VALUE, YIELD");
    for (name, [loans, principal, interest, present, yields]) in
        ["FIXED", "ADJUSTABLE", "VEHICLE", "PERSONAL"].into_iter().zip(products)
    {
        let average = shown(rounded(yields, loans.max(1)), 4);
        println!(
            "{name:10}{:>11}{:>21}{:>21}{:>23}{average:>9}",
            shown(loans, 0),
            shown(principal, 2),
            shown(interest, 2),
            shown(present, 4)
        );
    }
    println!("INTEREST AND CAPITAL RECEIVED");
    for (year, [interest, capital]) in (1..).zip(years) {
        println!("YEAR {year:2}{:>21}{:>21}", shown(interest, 2), shown(capital, 2));
    }
}
