//! The callable services of IBM's Language Environment that batch programs commonly use.
//!
//! Each takes the `USING` list of its `CALL`. Numbers are big-endian fullwords, a date or a picture is a halfword
//! length followed by its text, and a feedback code has 12 bytes, of which the first 8 are zero after a success.

use super::{abend, clock};
use crate::data::charset;
use crate::functions::calendar::{days_before_month, days_before_year, days_in_month, month_and_day, seconds_of};
use crate::{Arguments, Chars, Item, Numeric, Result, Source, Stop, Storage, Target, Text, Value, pic};

type Fullword = pic!("S9(9)", comp_5, mainframe);

/// Why a date could not be converted. Each number is that of the service's message.
#[derive(Clone, Copy)]
enum Condition {
    TooShort = 2507,
    BadDay = 2508,
    BadLilianDay = 2512,
    OutOfRange = 2513,
    BadMonth = 2517,
    BadPicture = 2518,
    NotNumeric = 2520,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Year,
    ShortYear,
    Month,
    Day,
    DayOfYear,
    Delimiter(u8),
}

const TERMS: [(&str, Term); 5] =
    [("YYYY", Term::Year), ("YY", Term::ShortYear), ("MM", Term::Month), ("DDD", Term::DayOfYear), ("DD", Term::Day)];
/// Names of months and days, eras, times, and numbers without leading zeros.
const OTHER_TERMS: [&str; 14] =
    ["MMM", "Mmm", "RRR", "WWW", "Www", "<", "ZY", "ZM", "ZD", "ZH", "HH", "MI", "SS", "AP"];

/// The Gregorian calendar repeats after this many years, which lets dates before 1601 be worked out too.
const CYCLE: i64 = 400;
const LAST_LILIAN_DAY: i64 = 3_074_324;

fn lilian_day(year: i64, day_of_year: i64) -> i64 {
    let day_number = |year, day| days_before_year(year + CYCLE) + day;
    day_number(year, day_of_year) - day_number(1582, days_before_month(1582, 10) + 14)
}

impl Term {
    fn width(self) -> usize {
        TERMS.iter().find(|(_, term)| *term == self).map_or(1, |(spelling, _)| spelling.len())
    }
}

#[track_caller]
fn terms(mut picture: &[u8]) -> Result<Vec<Term>> {
    let mut terms = Vec::new();
    while let [first, ..] = *picture {
        if let Some(other) = OTHER_TERMS.iter().find(|other| picture.starts_with(other.as_bytes())) {
            return Err(Stop::fault(format_args!("`{other}` in a date picture is not supported")));
        }
        let known = TERMS.iter().find(|(spelling, _)| picture.starts_with(spelling.as_bytes()));
        let term = known.map_or(Term::Delimiter(first), |&(_, term)| term);
        picture = &picture[term.width()..];
        terms.push(term);
    }
    Ok(terms)
}

/// The text of an argument that starts with its length.
#[track_caller]
fn string(arguments: &Arguments<'_>, position: usize) -> Vec<u8> {
    let argument = arguments.lend::<Text<258>>(position);
    let (length, text) = argument.as_bytes().split_at(2);
    let length = usize::try_from(i16::from_be_bytes([length[0], length[1]])).unwrap_or(0);
    charset::as_latin(&text[..length.min(text.len())]).into_owned()
}

#[track_caller]
fn give<T: Item>(arguments: &Arguments<'_>, position: usize, value: impl Source) {
    arguments.lend::<T>(position).set(value);
}

/// Stores the feedback code. If the CALL has none, a failure ends the run.
#[track_caller]
fn feedback(arguments: &Arguments<'_>, position: usize, failure: Option<Condition>) -> Result {
    let mut code = [0; 12];
    if let Some(condition) = failure {
        if arguments.size(position) == 0 {
            return Err(Stop::fault(format_args!("the date service failed with CEE{}S", condition as u16)));
        }
        let [high, low] = (condition as u16).to_be_bytes();
        code[..8].copy_from_slice(&[0, 3, high, low, 0x59, 0xc3, 0xc5, 0xc5]);
    }
    if arguments.size(position) > 0 {
        give::<Text<12>>(arguments, position, &code);
    }
    Ok(())
}

fn read_date(date: &[u8], terms: &[Term]) -> Result<i64, Condition> {
    let is_delimiter = |term: &Term| matches!(term, Term::Delimiter(_));
    let has = |wanted| terms.contains(&wanted);
    if !(has(Term::Year) || has(Term::ShortYear)) || !(has(Term::DayOfYear) || (has(Term::Month) && has(Term::Day))) {
        return Err(Condition::BadPicture);
    }
    let mut rest = if terms.first().is_some_and(is_delimiter) { date } else { date.trim_ascii_start() };
    let terms = &terms[..terms.iter().rposition(|term| !is_delimiter(term)).map_or(0, |last| last + 1)];
    let (mut year, mut month, mut day, mut day_of_year) = (0, 0, 0, None);
    for (at, term) in terms.iter().enumerate() {
        if is_delimiter(term) {
            rest = rest.get(1..).ok_or(Condition::TooShort)?;
            continue;
        }
        // Between delimiters, a month or a day may lack its leading zero.
        let is_apart = terms.get(at + 1).is_none_or(is_delimiter) && (at == 0 || is_delimiter(&terms[at - 1]));
        let least = if is_apart && matches!(term, Term::Month | Term::Day) { 1 } else { term.width() };
        let count = rest.iter().take(term.width()).take_while(|byte| byte.is_ascii_digit()).count();
        if count < least || (count < term.width() && rest.get(count).is_some_and(u8::is_ascii_alphabetic)) {
            return Err(if rest[count..].trim_ascii().is_empty() {
                Condition::TooShort
            } else {
                Condition::NotNumeric
            });
        }
        let number = rest[..count].iter().fold(0, |number, digit| number * 10 + i64::from(digit - b'0'));
        rest = &rest[count..];
        match term {
            Term::Year => year = number,
            Term::ShortYear => {
                let first = i64::from(clock::now().0.year()) - 80;
                year = first + (number - first).rem_euclid(100);
            }
            Term::Month => month = number,
            Term::Day => day = number,
            _ => day_of_year = Some(number),
        }
    }
    let day_of_year = match day_of_year {
        Some(day) if (1..=days_before_month(year, 12) + 31).contains(&day) => day,
        None if !(1..=12).contains(&month) => return Err(Condition::BadMonth),
        None if (1..=days_in_month(year, month)).contains(&day) => days_before_month(year, month) + day,
        _ => return Err(Condition::BadDay),
    };
    Some(lilian_day(year.max(1582), day_of_year)).filter(|&day| year >= 1582 && day >= 1).ok_or(Condition::OutOfRange)
}

fn write_date(lilian: i64, terms: &[Term]) -> Result<String, Condition> {
    if !(1..=LAST_LILIAN_DAY).contains(&lilian) {
        return Err(Condition::BadLilianDay);
    }
    let year = (1582 + lilian / 366..).find(|year| lilian <= lilian_day(year + 1, 0)).unwrap_or_default();
    let day_of_year = lilian - lilian_day(year, 0);
    let (month, day) = month_and_day(year, day_of_year);
    let spell = |term: &Term| match term {
        Term::Year => format!("{year:04}"),
        Term::ShortYear => format!("{:02}", year % 100),
        Term::Month => format!("{month:02}"),
        Term::Day => format!("{day:02}"),
        Term::DayOfYear => format!("{day_of_year:03}"),
        Term::Delimiter(latin) => char::from(*latin).to_string(),
    };
    Ok(terms.iter().map(spell).collect())
}

/// A blank picture stands for that of the default country.
#[track_caller]
fn picture(arguments: &Arguments<'_>) -> Result<Vec<Term>> {
    let picture = string(arguments, 2);
    terms(if picture.trim_ascii().is_empty() { b"MM/DD/YY" } else { &picture })
}

/// `CEEDAYS`: from a date and its picture to a Lilian day, on which 15 October 1582 is 1, and a feedback code.
#[track_caller]
pub fn ceedays(arguments: &Arguments<'_>) -> Result {
    let day = read_date(&string(arguments, 1), &picture(arguments)?);
    give::<Fullword>(arguments, 3, day.unwrap_or(0));
    feedback(arguments, 4, day.err())
}

/// `CEEDATE`: from a Lilian day and a picture to 80 characters of text, and a feedback code.
#[track_caller]
pub fn ceedate(arguments: &Arguments<'_>) -> Result {
    let day = arguments.lend::<Fullword>(1).to_i64();
    let date = write_date(day, &picture(arguments)?);
    give::<Text<80>>(arguments, 3, Chars::from(date.as_deref().unwrap_or_default()));
    feedback(arguments, 4, date.err())
}

/// `CEELOCT`: gives the Lilian day, the seconds since 14 October 1582, `YYYYMMDDHHMISS999` and a feedback code.
#[track_caller]
pub fn ceeloct(arguments: &Arguments<'_>) -> Result {
    let now = clock::now().0;
    let day = lilian_day(now.year().into(), now.day_of_year().into());
    let milliseconds = (day * 86_400 + seconds_of(now)) * 1000 + i64::from(now.millisecond());
    give::<Fullword>(arguments, 1, day);
    give::<pic!(comp_2, mainframe)>(arguments, 2, Value::new(milliseconds.into(), 3));
    give::<Text<17>>(arguments, 3, Chars::from(&*now.strftime("%Y%m%d%H%M%S%3f").to_string()));
    feedback(arguments, 4, None)
}

/// `CEE3ABD`, `CEE3AB2` and `ILBOABN0`: ends the run with the user abend that the first argument numbers.
#[track_caller]
pub fn user_abend(arguments: &Arguments<'_>) -> Result {
    let code = match arguments.size(1) {
        0 => 0,
        2 => arguments.lend::<pic!("S9(4)", comp_5, mainframe)>(1).to_i64(),
        _ => arguments.lend::<Fullword>(1).to_i64(),
    };
    Err(Stop::fault(abend::text(&format!("U{:04}", code & 0xfff), "the program asked for it")))
}
