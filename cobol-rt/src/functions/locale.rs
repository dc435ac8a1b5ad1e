//! Functions that ask the locale, which is always the POSIX one.

use super::calendar::{SECONDS_IN_DAY, number_of_date};
use crate::strings::search::without_trailing_spaces;
use crate::{Chars, Numeric, Source};

fn or_blank(text: Option<String>) -> Chars {
    Chars::from(&*text.unwrap_or_else(|| format!("{:10}", super::bad_argument::<&str>())))
}

fn time(hour: i64, minute: i64, second: i64) -> Chars {
    let is_valid = (0..=24).contains(&hour) && (0..60).contains(&minute) && (0..60).contains(&second);
    or_blank(is_valid.then(|| format!("{hour:02}:{minute:02}:{second:02}")))
}

fn digits(argument: &impl Source) -> i64 {
    crate::data::assign::value(argument.datum()).to_i64()
}

/// `LOCALE-DATE`: YYYYMMDD as `MM/DD/YY`.
pub fn locale_date(date: impl Source) -> Chars {
    let date = digits(&date);
    let (year, month, day) = (date / 10_000 % 100, date / 100 % 100, date % 100);
    or_blank(number_of_date(date).ok().map(|_| format!("{month:02}/{day:02}/{year:02}")))
}

/// `LOCALE-TIME`: hhmmss as `hh:mm:ss`.
pub fn locale_time(hhmmss: impl Source) -> Chars {
    let hhmmss = digits(&hhmmss);
    time(hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100)
}

/// `LOCALE-TIME-FROM-SECONDS`: the seconds past midnight as `hh:mm:ss`.
pub fn locale_time_from_seconds(seconds: impl Numeric) -> Chars {
    match seconds.to_i64() {
        seconds @ 0..=SECONDS_IN_DAY => time(seconds / 3600, seconds / 60 % 60, seconds % 60),
        _ => or_blank(None),
    }
}

/// `LOCALE-COMPARE`: `<`, `=` or `>`.
pub fn locale_compare(left: impl Source, right: impl Source) -> Chars {
    let (left, right) = (left.copied(), right.copied());
    let order = without_trailing_spaces(&left.bytes).cmp(without_trailing_spaces(&right.bytes));
    Chars::encoded([b"<=>"[(order as isize + 1) as usize]].as_slice())
}

macro_rules! symbols {
    ($($name:ident $cobol:literal $text:literal)*) => {$(
        #[doc = concat!("`", $cobol, "`, which is `\"", $text, "\"` in the POSIX locale.")]
        pub fn $name() -> Chars {
            Chars::from($text)
        }
    )*};
}

symbols! {
    currency_symbol "CURRENCY-SYMBOL" ""
    monetary_decimal_point "MONETARY-DECIMAL-POINT" ""
    monetary_thousands_separator "MONETARY-THOUSANDS-SEPARATOR" ""
    numeric_decimal_point "NUMERIC-DECIMAL-POINT" "."
    numeric_thousands_separator "NUMERIC-THOUSANDS-SEPARATOR" ""
}
