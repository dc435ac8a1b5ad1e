//! Dates and times in the formats of ISO 8601, such as `YYYY-MM-DDThh:mm:ss.sss+hh:mm` or `YYYYWwwD`.

use super::calendar::{self, SECONDS_IN_DAY, YEARS, days_before_month, days_before_year};
use super::{bad_argument, whole};
use crate::data::charset;
use crate::data::operand::Datum;
use crate::run::{clock, unit};
use crate::strings::search::without_trailing_spaces;
use crate::{Chars, Numeric, Source, Value};

const NANOSECONDS: i64 = 1_000_000_000;
const MINUTES_IN_DAY: i64 = 1440;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Year,
    Month,
    DayOfMonth,
    DayOfYear,
    Week,
    Weekday,
    Hour,
    Minute,
    Second,
    Fraction,
    OffsetSign,
    OffsetHour,
    OffsetMinute,
    Utc,
    /// A character that stands for itself.
    Mark,
}

use Part::*;

/// Each part of a format, with its spelling.
type Layout = Vec<(Part, Vec<u8>)>;

/// The value of each part, by its discriminant.
type Values = [i64; Mark as usize + 1];

const DATES: [&str; 6] = ["YYYYMMDD", "YYYY-MM-DD", "YYYYDDD", "YYYY-DDD", "YYYYWwwD", "YYYY-Www-D"];

fn is_time(format: &[u8], separator: &str) -> bool {
    let Some(mut rest) = format.strip_prefix(["hh", "mm", "ss"].join(separator).as_bytes()) else {
        return false;
    };
    if let Some(fraction) = rest.strip_prefix(&[unit::point_and_comma().0]) {
        let places = fraction.iter().take_while(|&&symbol| symbol == b's').count();
        if !(1..=9).contains(&places) {
            return false;
        }
        rest = &fraction[places..];
    }
    rest.is_empty() || rest == b"Z" || rest == ["+hh", "mm"].join(separator).as_bytes()
}

fn is_format(format: &[u8]) -> bool {
    let starts_with_date = DATES.iter().any(|date| match format.strip_prefix(date.as_bytes()) {
        Some([b'T', time @ ..]) => is_time(time, if date.contains('-') { ":" } else { "" }),
        rest => rest.is_some_and(<[u8]>::is_empty),
    });
    starts_with_date || is_time(format, "") || is_time(format, ":")
}

fn layout(format: Datum<'_>) -> Option<Layout> {
    format.with_bytes(|format| {
        let format = &*charset::as_latin(without_trailing_spaces(format));
        let mut layout = Layout::new();
        for run in format.chunk_by(|left, right| left == right) {
            let has = |wanted: Part| layout.iter().any(|(part, _)| *part == wanted);
            let part = match run {
                b"YYYY" => Year,
                b"MM" => Month,
                b"DD" => DayOfMonth,
                b"DDD" => DayOfYear,
                b"ww" => Week,
                b"D" => Weekday,
                b"hh" if has(OffsetSign) => OffsetHour,
                b"mm" if has(OffsetSign) => OffsetMinute,
                b"hh" => Hour,
                b"mm" => Minute,
                [b's', ..] if has(Second) => Fraction,
                b"ss" => Second,
                b"+" => OffsetSign,
                b"Z" => Utc,
                _ => Mark,
            };
            layout.push((part, run.to_vec()));
        }
        is_format(format).then_some(layout)
    })
}

fn has(layout: &Layout, wanted: Part) -> bool {
    layout.iter().any(|(part, _)| *part == wanted)
}

/// The day number of the Monday of a year's first week, which is the week of 4 January.
fn first_monday(year: i64) -> i64 {
    let fourth = days_before_year(year) + 4;
    fourth - (fourth - 1) % 7
}

#[derive(Clone, Copy)]
struct Moment {
    day: i64,
    nanoseconds: i64,
    /// Minutes ahead of UTC.
    offset: i64,
}

impl Moment {
    fn new(day: i64, seconds: Value, offset: i64) -> Self {
        Self { day, nanoseconds: (seconds * NANOSECONDS).to_i64(), offset }
    }

    fn values(self, layout: &Layout) -> Option<Values> {
        let (mut day, mut seconds) = (self.day, self.nanoseconds / NANOSECONDS);
        if self.nanoseconds < 0
            || seconds > SECONDS_IN_DAY
            || !(1 - MINUTES_IN_DAY..MINUTES_IN_DAY).contains(&self.offset)
        {
            return None;
        }
        if has(layout, Utc) {
            seconds -= self.offset * 60;
            (day, seconds) =
                (day.saturating_add(seconds.div_euclid(SECONDS_IN_DAY)), seconds.rem_euclid(SECONDS_IN_DAY));
        }
        let mut values = Values::default();
        let mut set = |parts: &[(Part, i64)]| parts.iter().for_each(|&(part, value)| values[part as usize] = value);
        set(&[(Hour, seconds / 3600), (Minute, seconds / 60 % 60), (Second, seconds % 60)]);
        set(&[(OffsetHour, self.offset.abs() / 60), (OffsetMinute, self.offset.abs() % 60)]);
        if has(layout, Year) {
            let (year, day_of_year) = calendar::year_and_day(day)?;
            let (month, day_of_month) = calendar::month_and_day(year, day_of_year);
            set(&[(Year, year), (Month, month), (DayOfMonth, day_of_month), (DayOfYear, day_of_year)]);
            if has(layout, Week) {
                let year = (year - 1..=year + 1).rfind(|&year| first_monday(year) <= day)?;
                set(&[(Year, year), (Week, (day - first_monday(year)) / 7 + 1), (Weekday, (day - 1) % 7 + 1)]);
            }
        }
        Some(values)
    }

    fn write(self, format: Datum<'_>) -> Chars {
        let layout = layout(format).unwrap_or_else(bad_argument);
        let Some(values) = self.values(&layout) else {
            bad_argument::<()>();
            return Chars::encoded(&vec![b' '; layout.iter().map(|(_, spelling)| spelling.len()).sum()]);
        };
        let mut text = Vec::new();
        for (part, spelling) in layout {
            let width = spelling.len();
            match part {
                Mark | Utc => text.extend(spelling),
                OffsetSign => text.push(if self.offset < 0 { b'-' } else { b'+' }),
                Fraction => text.extend(format!("{:09}", self.nanoseconds % NANOSECONDS).bytes().take(width)),
                _ => text.extend(format!("{:0width$}", values[part as usize]).bytes()),
            }
        }
        Chars::encoded(&text)
    }
}

/// The value of each part of `text`, or the offset of the first character that no valid text could have.
fn read(layout: &Layout, text: &[u8]) -> Result<Values, usize> {
    let (mut values, mut at) = (Values::default(), 0);
    for &(part, ref spelling) in layout {
        let (year, has_offset) = (values[Year as usize], values[OffsetSign as usize]);
        let valid = match part {
            Mark | Utc | OffsetSign => {
                let allowed = if part == OffsetSign { b"+-0".as_slice() } else { spelling };
                let character = text.get(at).filter(|character| allowed.contains(character)).ok_or(at)?;
                values[part as usize] = i64::from(*character != b'0');
                at += 1;
                continue;
            }
            Year => YEARS,
            Month => 1..=12,
            DayOfMonth => 1..=calendar::days_in_month(year, values[Month as usize]),
            DayOfYear => 1..=days_before_month(year, 13),
            Week => 1..=(first_monday(year + 1) - first_monday(year)) / 7,
            Weekday => 1..=7,
            Hour => 0..=23,
            Minute | Second => 0..=59,
            Fraction => 0..=NANOSECONDS,
            OffsetHour => 0..=23 * has_offset,
            OffsetMinute => 0..=59 * has_offset,
        };
        for unit in (0..spelling.len() as u32).rev().map(|place| 10_i64.pow(place)) {
            let digit = text.get(at).filter(|character| character.is_ascii_digit()).ok_or(at)?;
            values[part as usize] += i64::from(digit - b'0') * unit;
            if values[part as usize] > *valid.end() || values[part as usize] + unit <= *valid.start() {
                return Err(at);
            }
            at += 1;
        }
    }
    if text.iter().skip(at).any(|&byte| byte != b' ') { Err(at) } else { Ok(values) }
}

fn parse(format: Datum<'_>, text: Datum<'_>) -> Option<(Layout, Values)> {
    let layout = layout(format)?;
    let values = text.with_bytes(|text| read(&layout, &charset::as_latin(text))).ok()?;
    Some((layout, values))
}

/// `FORMATTED-CURRENT-DATE`
pub fn formatted_current_date(format: impl Source) -> Chars {
    let (now, offset) = clock::now();
    let day = days_before_year(now.year().into()) + i64::from(now.day_of_year());
    let nanoseconds = calendar::seconds_of(now) * NANOSECONDS + i64::from(now.subsec_nanosecond());
    Moment { day, nanoseconds, offset: (offset.seconds() / 60).into() }.write(format.datum())
}

/// `FORMATTED-DATE` of a day number.
pub fn formatted_date(format: impl Source, day: impl Numeric) -> Chars {
    formatted_datetime(format, day, 0)
}

/// `FORMATTED-TIME` of the seconds past midnight.
pub fn formatted_time(format: impl Source, seconds: impl Numeric) -> Chars {
    formatted_datetime(format, 0, seconds)
}

/// `FORMATTED-TIME` of a local time that is `offset` minutes ahead of UTC.
pub fn formatted_time_offset(format: impl Source, seconds: impl Numeric, offset: impl Numeric) -> Chars {
    formatted_datetime_offset(format, 0, seconds, offset)
}

/// `FORMATTED-DATETIME`
pub fn formatted_datetime(format: impl Source, day: impl Numeric, seconds: impl Numeric) -> Chars {
    formatted_datetime_offset(format, day, seconds, 0)
}

/// `FORMATTED-DATETIME` of a local time that is `offset` minutes ahead of UTC.
pub fn formatted_datetime_offset(
    format: impl Source,
    day: impl Numeric,
    seconds: impl Numeric,
    offset: impl Numeric,
) -> Chars {
    Moment::new(day.to_i64(), seconds.value(), offset.to_i64()).write(format.datum())
}

/// `INTEGER-OF-FORMATTED-DATE`: the day number.
pub fn integer_of_formatted_date(format: impl Source, text: impl Source) -> Value {
    whole(parse(format.datum(), text.datum()).map_or_else(bad_argument, |(_, values)| day_number(&values)))
}

fn day_number(values: &Values) -> i64 {
    let of = |part: Part| values[part as usize];
    match (of(Year), of(Month), of(Week)) {
        (0, ..) => bad_argument(),
        (year, 0, 0) => days_before_year(year) + of(DayOfYear),
        (year, 0, week) => first_monday(year) + (week - 1) * 7 + of(Weekday) - 1,
        (year, month, _) => days_before_year(year) + days_before_month(year, month) + of(DayOfMonth),
    }
}

/// `SECONDS-FROM-FORMATTED-TIME`: the seconds past midnight.
pub fn seconds_from_formatted_time(format: impl Source, text: impl Source) -> Value {
    parse(format.datum(), text.datum())
        .map_or_else(|| whole(bad_argument()), |(layout, values)| seconds(&layout, &values))
}

fn seconds(layout: &Layout, values: &Values) -> Value {
    let of = |part: Part| values[part as usize];
    let places = layout.iter().find(|(part, _)| *part == Fraction).map_or(0, |(_, spelling)| spelling.len());
    Value::new(of(Fraction).into(), places as i32) + (of(Hour) * 3600 + of(Minute) * 60 + of(Second))
}

/// `TEST-FORMATTED-DATETIME`: zero if the text has the format, and else the position of the fault.
pub fn test_formatted_datetime(format: impl Source, text: impl Source) -> Value {
    let Some(layout) = layout(format.datum()) else { return whole(bad_argument()) };
    whole(
        text.datum().with_bytes(|text| read(&layout, &charset::as_latin(text))).map_or_else(|at| at as i64 + 1, |_| 0),
    )
}
