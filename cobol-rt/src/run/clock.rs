//! The date and the time, as `ACCEPT` gives them.
//!
//! The variable `COB_CURRENT_DATE`, as `YYYY/MM/DD HH:MM:SS.NN+hh:mm`, fixes the clock. A part that is left out, or
//! written as those capitals, is that of the real clock.

use super::{console, environment};
use crate::Chars;
use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;
use jiff::{SignedDuration, ZonedDateTime};
use std::cell::Cell;

thread_local! {
    static CHOSEN_DATE: Cell<Option<Date>> = const { Cell::new(None) };
    static HAS_WARNED: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn set_date(date: Date) {
    CHOSEN_DATE.set(Some(date));
}

pub(crate) fn now() -> (DateTime, Offset) {
    let now = ZonedDateTime::now();
    let fixed = environment::text_variable("COB_CURRENT_DATE").and_then(|text| {
        let fixed = fixed(&text, now.datetime());
        if fixed.is_none() && !HAS_WARNED.replace(true) {
            console::write_error(
                format!("warning: COB_CURRENT_DATE is not a date, and is skipped: {text}\n").as_bytes(),
            );
        }
        fixed
    });
    let (time, offset) = fixed.unwrap_or((now.datetime(), None));
    (CHOSEN_DATE.get().map_or(time, |date| date.to_datetime(time.time())), offset.unwrap_or(now.offset()))
}

/// What `text` makes of `now`, and the offset that it gives.
fn fixed(text: &str, now: DateTime) -> Option<(DateTime, Option<Offset>)> {
    let is_separator = |character: char| " /-:.T'\"".contains(character);
    let mut rest = text.trim_matches([' ', '\'', '"']);
    let [month, day, hour, minute, second] =
        [now.month(), now.day(), now.hour(), now.minute(), now.second()].map(i32::from);
    let mut parts = [now.year().into(), month, day, hour, minute, second, now.subsec_nanosecond()];
    for (at, template) in ["YYYY", "MM", "DD", "HH", "MM", "SS", "NNNNNNNNN"].into_iter().enumerate() {
        if rest.is_empty() || (at > 2 && offset(rest).is_some()) {
            break;
        }
        rest = rest.trim_start_matches(is_separator);
        let count = rest.bytes().take(template.len()).take_while(u8::is_ascii_digit).count();
        match (at, count, rest[..count].parse::<i32>()) {
            (0, 2, Ok(year)) => parts[at] = 2000 + year,
            (6, _, Ok(fraction)) => parts[at] = fraction * 10_i32.pow(9 - count as u32),
            (_, _, Ok(number)) if at > 0 || count == 4 => parts[at] = number,
            _ => rest = rest.strip_prefix(template)?,
        }
        rest = &rest[count..];
    }
    let [year, month, day, hour, minute, second, fraction] = parts;
    if !(1..=31).contains(&day) || second > 60 {
        return None;
    }
    // A day that its month lacks runs on into the next, so that a template such as `YYYY0229` always works.
    let start = DateTime::new(year as i16, month as i8, 1, hour as i8, minute as i8, 0, fraction).ok()?;
    let time = start.checked_add(SignedDuration::from_secs(((day - 1) * 86_400 + second).into())).ok()?;
    Some((time, if rest.is_empty() { None } else { Some(offset(rest)?) }))
}

/// `Z`, or a sign and `hh`, `hhmm` or `hh:mm`.
fn offset(text: &str) -> Option<Offset> {
    let (sign, digits) = match text.trim_start().as_bytes() {
        b"Z" => return Some(Offset::UTC),
        [b'+', digits @ ..] => (60, digits),
        [b'-', digits @ ..] => (-60, digits),
        _ => return None,
    };
    let pair =
        |tens: u8, units: u8| Some((char::from(tens).to_digit(6)? * 10 + char::from(units).to_digit(10)?) as i32);
    let minutes = match *digits {
        [a, b] => pair(a, b)? * 60,
        [a, b, c, d] | [a, b, b':', c, d] => pair(a, b)? * 60 + pair(c, d)?,
        _ => return None,
    };
    Offset::from_seconds(sign * minutes).ok()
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
    let (time, _) = fixed(&String::from_utf8_lossy(&time.bytes), DateTime::default()).unwrap_or_default();
    Chars::new(time.strftime(format).to_string().into_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fixed_date_keeps_what_it_leaves_out() {
        let now = jiff::civil::date(2031, 7, 19).at(11, 22, 33, 440_000_000);
        let shown = |text| {
            let (time, offset) = fixed(text, now)?;
            Some(format!("{} {:?}", time.strftime("%Y%m%d %H%M%S%2f"), offset.map(|offset| offset.seconds() / 60)))
        };
        for (text, expected) in [
            ("", "20310719 11223344 None"),
            ("2020", "20200719 11223344 None"),
            ("YYYY0102", "20310102 11223344 None"),
            ("YYYY0229", "20310301 11223344 None"),
            ("20/01/02", "20200102 11223344 None"),
            ("YYYYMMDDHHMMSS+01:00", "20310719 11223344 Some(60)"),
            ("2020/01/02 03:04-0530", "20200102 03043344 Some(-330)"),
            ("2020/01/02 03:04:05.6 -05", "20200102 03040560 Some(-300)"),
            ("2020-01-02T03:04:05Z", "20200102 03040544 Some(0)"),
            ("2020010203040567+0000", "20200102 03040567 Some(0)"),
        ] {
            assert_eq!(shown(text).as_deref(), Some(expected), "{text}");
        }
        for text in ["soon", "20201302", "20200102 25", "20200102030405+1", "202é"] {
            assert_eq!(shown(text), None, "{text}");
        }
    }
}
