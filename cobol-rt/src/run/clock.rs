//! The date and the time, as `ACCEPT` gives them.
//!
//! The variable `COB_CURRENT_DATE`, as `YYYY/MM/DD hh:mm:ss.cc` or a leading part of that, fixes the clock.

use super::environment;
use crate::Chars;
use jiff::ZonedDateTime;
use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;
use std::cell::Cell;

thread_local!(static CHOSEN_DATE: Cell<Option<Date>> = const { Cell::new(None) });

pub(crate) fn set_date(date: Date) {
    CHOSEN_DATE.set(Some(date));
}

pub(crate) fn now() -> (DateTime, Offset) {
    let now = ZonedDateTime::now();
    let fixed = environment::text_variable("COB_CURRENT_DATE").and_then(|text| fixed(&text, now.datetime()));
    let time = fixed.unwrap_or(now.datetime());
    (CHOSEN_DATE.get().map_or(time, |date| date.to_datetime(time.time())), now.offset())
}

fn fixed(text: &str, now: DateTime) -> Option<DateTime> {
    let digits: String = text.chars().filter(char::is_ascii_digit).collect();
    let pair = |at: usize| digits.get(at..at + 2)?.parse::<i8>().ok();
    let [hour, minute, second] =
        [(8, now.hour()), (10, now.minute()), (12, now.second())].map(|(at, current)| pair(at).unwrap_or(current));
    let hundredths = text.split_once(':').filter(|(_, time)| time.contains('.')).and(pair(14));
    let fraction = hundredths.map_or(now.subsec_nanosecond(), |hundredths| i32::from(hundredths) * 10_000_000);
    DateTime::new(digits.get(..4)?.parse().ok()?, pair(4)?, pair(6)?, hour, minute, second, fraction).ok()
}

pub(crate) fn formatted(format: &str) -> Chars {
    Chars::from(&*now().0.strftime(format).to_string())
}

/// `DATE`: YYMMDD
pub fn date() -> Chars {
    formatted("%y%m%d")
}

/// `DATE YYYYMMDD`
pub fn full_date() -> Chars {
    formatted("%Y%m%d")
}

/// `DAY`: YYDDD
pub fn day() -> Chars {
    formatted("%y%j")
}

/// `DAY YYYYDDD`
pub fn full_day() -> Chars {
    formatted("%Y%j")
}

/// `DAY-OF-WEEK`: 1 for Monday to 7 for Sunday.
pub fn day_of_week() -> Chars {
    formatted("%u")
}

/// `TIME`: HHMMSS and hundredths.
pub fn time() -> Chars {
    formatted("%H%M%S%2f")
}

/// The register `CURRENT-DATE`: MM/DD/YY
pub fn date_with_slashes() -> Chars {
    formatted("%m/%d/%y")
}

/// The register `TIME-OF-DAY`: HHMMSS
pub fn time_of_day() -> crate::pic!("9(6)") {
    let mut time = <crate::pic!("9(6)")>::default();
    crate::Target::set(&mut time, formatted("%H%M%S"));
    time
}

/// `TIME-OF-DAY` as `DISPLAY` shows it: HH:MM:SS
pub fn time_with_colons() -> Chars {
    formatted("%H:%M:%S")
}

/// What `when_compiled!` gives for a time in seconds since 1970.
#[doc(hidden)]
pub fn compiled_at(seconds: i64) -> Chars {
    let time = jiff::Timestamp::from_second(seconds).unwrap_or_default();
    Chars::from(&*time.strftime("%Y%m%d%H%M%S00+0000").to_string())
}

/// The time that `when_compiled!` gives, written as a `strftime` format says.
pub fn rewritten(time: Chars, format: &str) -> Chars {
    let time = fixed(&String::from_utf8_lossy(&time.bytes), DateTime::default()).unwrap_or_default();
    Chars::new(time.strftime(format).to_string().into_bytes())
}
