//! Dates as numbers. Day 1 is Monday, 1 January 1601, and the last day is 31 December 9999.

use super::{bad_argument, whole};
use crate::run::clock;
use crate::{Chars, Numeric, Value};
use cobol_macros::hot;
use std::ops::RangeInclusive;

pub(crate) const YEARS: RangeInclusive<i64> = 1601..=9999;
const DAYS: RangeInclusive<i64> = 1..=days_before_year(10_000);
pub(crate) const SECONDS_IN_DAY: i64 = 86_400;
/// How many years after the current one a two-digit year may mean, unless the call says.
const DEFAULT_WINDOW: i64 = 50;

pub(crate) const fn days_before_year(year: i64) -> i64 {
    let years = year - 1601;
    years * 365 + years / 4 - years / 100 + years / 400
}

/// The days of the year before a month. Month 13 gives the length of the year.
pub(crate) fn days_before_month(year: i64, month: i64) -> i64 {
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365][month as usize - 1] + i64::from(is_leap && month > 2)
}

pub(crate) fn days_in_month(year: i64, month: i64) -> i64 {
    days_before_month(year, month + 1) - days_before_month(year, month)
}

/// The year of a day number, and the day of that year.
pub(crate) fn year_and_day(number: i64) -> Option<(i64, i64)> {
    DAYS.contains(&number).then(|| {
        let guess = 1601 + number * 400 / 146_097;
        let year =
            guess + i64::from(days_before_year(guess + 1) < number) - i64::from(days_before_year(guess) >= number);
        (year, number - days_before_year(year))
    })
}

pub(crate) fn month_and_day(year: i64, day: i64) -> (i64, i64) {
    let guess = (day - 1) / 31 + 1;
    let month = guess + i64::from(days_before_month(year, guess + 1) < day);
    (month, day - days_before_month(year, month))
}

/// The day number of YYYYMMDD, or which of its parts is wrong.
pub(crate) fn number_of_date(date: i64) -> Result<i64, i64> {
    let (year, month, day) = (date / 10_000, date / 100 % 100, date % 100);
    if !YEARS.contains(&year) {
        Err(1)
    } else if !(1..=12).contains(&month) {
        Err(2)
    } else if !(1..=days_in_month(year, month)).contains(&day) {
        Err(3)
    } else {
        Ok(days_before_year(year) + days_before_month(year, month) + day)
    }
}

/// The day number of YYYYDDD, or which of its parts is wrong.
fn number_of_day(date: i64) -> Result<i64, i64> {
    let (year, day) = (date / 1000, date % 1000);
    if !YEARS.contains(&year) {
        Err(1)
    } else if !(1..=days_before_month(year, 13)).contains(&day) {
        Err(2)
    } else {
        Ok(days_before_year(year) + day)
    }
}

/// `INTEGER-OF-DATE`: the day number of YYYYMMDD.
#[hot]
pub fn integer_of_date(date: impl Numeric) -> Value {
    whole(number_of_date(date.to_i64()).unwrap_or_else(|_| bad_argument()))
}

/// `INTEGER-OF-DAY`: the day number of YYYYDDD.
#[hot]
pub fn integer_of_day(date: impl Numeric) -> Value {
    whole(number_of_day(date.to_i64()).unwrap_or_else(|_| bad_argument()))
}

/// `DATE-OF-INTEGER`: YYYYMMDD of a day number.
#[hot]
pub fn date_of_integer(number: impl Numeric) -> Value {
    fn date(number: i64) -> Option<i64> {
        let (year, day) = year_and_day(number)?;
        let (month, day) = month_and_day(year, day);
        Some(year * 10_000 + month * 100 + day)
    }
    whole(date(number.to_i64()).unwrap_or_else(bad_argument)).shown_with_digits(8)
}

/// `DAY-OF-INTEGER`: YYYYDDD of a day number.
#[hot]
pub fn day_of_integer(number: impl Numeric) -> Value {
    whole(year_and_day(number.to_i64()).map_or_else(bad_argument, |(year, day)| year * 1000 + day)).shown_with_digits(7)
}

/// `TEST-DATE-YYYYMMDD`: 0 for a valid date, or 1, 2 or 3 for a wrong year, month or day.
#[hot]
pub fn test_date_yyyymmdd(date: impl Numeric) -> Value {
    whole(number_of_date(date.to_i64()).err().unwrap_or(0))
}

/// `TEST-DAY-YYYYDDD`: 0 for a valid date, or 1 or 2 for a wrong year or day.
#[hot]
pub fn test_day_yyyyddd(date: impl Numeric) -> Value {
    whole(number_of_day(date.to_i64()).err().unwrap_or(0))
}

/// Puts the year of `date`, which is its part above `unit`, among the hundred that end `window` years after `base`.
fn with_century(date: i64, unit: i64, window: i64, base: Option<i64>) -> Value {
    let base = base.unwrap_or_else(|| clock::now().0.year().into());
    let last = base.saturating_add(window);
    if !(0..100 * unit).contains(&date) || !YEARS.contains(&base) || !(1700..=9999).contains(&last) {
        return whole(bad_argument());
    }
    whole((last / 100 - i64::from(last % 100 < date / unit)) * 100 * unit + date)
}

macro_rules! windowed {
    ($($cobol:literal $unit:literal $plain:ident $within:ident $from:ident)*) => {$(
        #[doc = concat!("`", $cobol, "`: adds the century that puts the year at most 50 years after the current one.")]
        pub fn $plain(date: impl Numeric) -> Value {
            with_century(date.to_i64(), $unit, DEFAULT_WINDOW, None)
        }

        #[doc = concat!("`", $cobol, "`, with the year at most `window` years after the current one.")]
        pub fn $within(date: impl Numeric, window: impl Numeric) -> Value {
            with_century(date.to_i64(), $unit, window.to_i64(), None)
        }

        #[doc = concat!("`", $cobol, "`, with the year at most `window` years after `base`.")]
        pub fn $from(date: impl Numeric, window: impl Numeric, base: impl Numeric) -> Value {
            with_century(date.to_i64(), $unit, window.to_i64(), Some(base.to_i64()))
        }
    )*};
}

windowed! {
    "YEAR-TO-YYYY" 1 year_to_yyyy year_to_yyyy_within year_to_yyyy_from
    "DAY-TO-YYYYDDD" 1000 day_to_yyyyddd day_to_yyyyddd_within day_to_yyyyddd_from
    "DATE-TO-YYYYMMDD" 10_000 date_to_yyyymmdd date_to_yyyymmdd_within date_to_yyyymmdd_from
}

/// `COMBINED-DATETIME`: a day number plus the seconds past midnight over 100,000.
pub fn combined_datetime(day: impl Numeric, seconds: impl Numeric) -> Value {
    let (day, seconds) = (day.to_i64(), seconds.value());
    let is_valid = DAYS.contains(&day) && seconds >= 0 && seconds <= whole(SECONDS_IN_DAY);
    if is_valid { seconds * Value::new(1, 5) + day } else { whole(bad_argument()) }
}

/// `CURRENT-DATE`: YYYYMMDDhhmmss, hundredths, and the offset from UTC as `+hhmm`.
pub fn current_date() -> Chars {
    let (now, offset) = clock::now();
    let (sign, minutes) = (if offset.seconds() < 0 { '-' } else { '+' }, offset.seconds().abs() / 60);
    Chars::from(&*format!("{}{sign}{:02}{:02}", now.strftime("%Y%m%d%H%M%S%2f"), minutes / 60, minutes % 60))
}

pub(crate) fn seconds_of(time: jiff::civil::DateTime) -> i64 {
    i64::from(time.hour()) * 3600 + i64::from(time.minute()) * 60 + i64::from(time.second())
}

/// `SECONDS-PAST-MIDNIGHT`
pub fn seconds_past_midnight() -> Value {
    whole(seconds_of(clock::now().0))
}
