//! The pictures of `CEEDAYS` and `CEEDATE`, and Lilian days, on which 15 October 1582 is 1. All text here is Latin-1.

use super::clock;
use crate::data::charset;
use crate::functions::calendar::{days_before_month, days_before_year, days_in_month, month_and_day};

/// Why a date could not be converted. Each number is that of the service's message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    TooShort = 2507,
    BadDay = 2508,
    UnknownEra = 2509,
    BadLilianDay = 2512,
    OutOfRange = 2513,
    BadMonth = 2517,
    BadPicture = 2518,
    NotNumeric = 2520,
    ZeroYearOfEra = 2521,
    OutsideEras = 2522,
    Truncated = 2526,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Year,
    Month,
    Day,
    DayOfYear,
    Weekday,
    Hour,
    /// Minutes, seconds or a fraction of one.
    Moment,
    Meridiem,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Digits,
    /// Without leading zeros.
    Suppressed,
    /// Padded or cut to the term's length, or with `is_trimmed` only cut. Each letter has the case of its symbol.
    Word {
        is_roman: bool,
        is_trimmed: bool,
    },
}

/// An era's first day, and its name in IBM's double-byte code, between the shifts.
type Era = ((i64, i64, i64), &'static [u8]);

const JAPANESE_ERAS: &[Era] = &[
    ((1868, 9, 8), b"\x0e\x45\xa6\x45\x84\x0f"),
    ((1912, 7, 30), b"\x0e\x45\x5b\x45\x77\x0f"),
    ((1926, 12, 25), b"\x0e\x45\xb3\x45\x7a\x0f"),
    ((1989, 1, 8), b"\x0e\x45\x8d\x45\xba\x0f"),
    ((2019, 5, 1), b"\x0e\x49\xc3\x45\x7a\x0f"),
];
const ERA_TERMS: [(&str, &[Era]); 3] = [
    ("<JJJJ>", JAPANESE_ERAS),
    ("<CCCC>", &[((1912, 1, 1), b"\x0e\x4d\x82\x56\xce\x0f")]),
    ("<CCCCCCCC>", &[((1912, 1, 1), b"\x0e\x4c\x84\x5a\xdd\x4d\x82\x56\xce\x0f")]),
];
const LONGEST_ERA: i64 = 999;

#[derive(Clone, Copy)]
enum Meaning {
    Value(Part, Form),
    Era(&'static [Era]),
    Delimiter,
}

#[derive(Clone, Copy)]
struct Term<'a> {
    written: &'a [u8],
    meaning: Meaning,
}

const PADDED: Form = Form::Word { is_roman: false, is_trimmed: false };

/// The terms of one length. Where one starts another, the longer comes first.
const TERMS: [(&str, Part, Form); 23] = [
    ("YYYY", Part::Year, Form::Digits),
    ("YYY", Part::Year, Form::Digits),
    ("YY", Part::Year, Form::Digits),
    ("Y", Part::Year, Form::Digits),
    ("ZYY", Part::Year, Form::Suppressed),
    ("MM", Part::Month, Form::Digits),
    ("ZM", Part::Month, Form::Suppressed),
    ("RRRR", Part::Month, Form::Word { is_roman: true, is_trimmed: false }),
    ("RRRZ", Part::Month, Form::Word { is_roman: true, is_trimmed: true }),
    ("DDD", Part::DayOfYear, Form::Digits),
    ("DD", Part::Day, Form::Digits),
    ("ZD", Part::Day, Form::Suppressed),
    ("HH", Part::Hour, Form::Digits),
    ("ZH", Part::Hour, Form::Suppressed),
    ("MI", Part::Moment, Form::Digits),
    ("SS", Part::Moment, Form::Digits),
    ("999", Part::Moment, Form::Digits),
    ("99", Part::Moment, Form::Digits),
    ("9", Part::Moment, Form::Digits),
    ("AP", Part::Meridiem, PADDED),
    ("ap", Part::Meridiem, PADDED),
    ("A.P.", Part::Meridiem, PADDED),
    ("a.p.", Part::Meridiem, PADDED),
];
const LONGEST_NAME: usize = 20;

const MONTHS: &str = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER";
const NUMERALS: &str = "I II III IV V VI VII VIII IX X XI XII";
/// From that of Lilian day 1.
const WEEKDAYS: &str = "FRIDAY SATURDAY SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY";

/// The Gregorian calendar repeats after this many years, which lets dates before 1601 be worked out too.
const CYCLE: i64 = 400;
const LAST_LILIAN_DAY: i64 = 3_074_324;

pub(super) fn lilian_day(year: i64, day_of_year: i64) -> i64 {
    let day_number = |year, day| days_before_year(year + CYCLE) + day;
    day_number(year, day_of_year) - day_number(1582, days_before_month(1582, 10) + 14)
}

/// The length and the meaning of a name such as `Mmm` or `WWWWWWWWWZ` at the start of a picture.
fn name_term(picture: &[u8], symbol: u8, least: usize, part: Part) -> Option<(usize, Meaning)> {
    let count = picture.iter().take(LONGEST_NAME).take_while(|byte| byte.eq_ignore_ascii_case(&symbol)).count();
    let is_trimmed = count >= 3 && picture.get(count).is_some_and(|byte| byte.eq_ignore_ascii_case(&b'Z'));
    let meaning = Meaning::Value(part, Form::Word { is_roman: false, is_trimmed });
    let is_name = picture[0] == symbol && count >= least;
    is_name.then_some((count + usize::from(is_trimmed), meaning))
}

fn terms(mut picture: &[u8]) -> Vec<Term<'_>> {
    let mut terms = Vec::new();
    while !picture.is_empty() {
        let length_of = |term: &str| picture.starts_with(term.as_bytes()).then_some(term.len());
        let (length, meaning) = name_term(picture, b'M', 3, Part::Month)
            .or_else(|| name_term(picture, b'W', 1, Part::Weekday))
            .or_else(|| {
                TERMS.iter().find_map(|&(term, part, form)| Some((length_of(term)?, Meaning::Value(part, form))))
            })
            .or_else(|| ERA_TERMS.iter().find_map(|&(term, eras)| Some((length_of(term)?, Meaning::Era(eras)))))
            .unwrap_or((1, Meaning::Delimiter));
        terms.push(Term { written: &picture[..length], meaning });
        picture = &picture[length..];
    }
    terms
}

impl Term<'_> {
    fn is(&self, wanted: Part) -> bool {
        matches!(self.meaning, Meaning::Value(part, _) if part == wanted)
    }

    fn is_delimiter(&self) -> bool {
        matches!(self.meaning, Meaning::Delimiter)
    }

    fn eras(&self) -> Option<&'static [Era]> {
        if let Meaning::Era(eras) = self.meaning { Some(eras) } else { None }
    }

    /// The words that it may stand for, in upper case and cut to its length.
    fn words(&self) -> impl Iterator<Item = &'static [u8]> + use<> {
        let length = self.written.len();
        let words = match self.meaning {
            Meaning::Value(_, Form::Word { is_roman: true, .. }) => NUMERALS,
            _ if self.is(Part::Month) => MONTHS,
            _ if self.is(Part::Weekday) => WEEKDAYS,
            _ if length == 2 => "AM PM",
            _ => "A.M. P.M.",
        };
        words.split(' ').map(move |word| &word.as_bytes()[..word.len().min(length)])
    }

    /// Takes one of its words, and gives its number. What the term has beyond the word may be blank or missing.
    fn read_word(&self, text: &mut &[u8], is_trimmed: bool) -> Option<i64> {
        let starts = |word: &[u8]| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        let (number, word) = (1..).zip(self.words()).filter(|(_, word)| starts(word)).max_by_key(|it| it.1.len())?;
        let padding = text.get(word.len()..self.written.len()).filter(|it| !is_trimmed && it.trim_ascii().is_empty());
        *text = &text[word.len() + padding.map_or(0, <[u8]>::len)..];
        Some(number)
    }

    fn read_number(&self, text: &mut &[u8], least: usize) -> Result<i64, Condition> {
        let most = self.written.len();
        let (digits, rest) = text.split_at(text.iter().take(most).take_while(|byte| byte.is_ascii_digit()).count());
        if digits.len() < least || (digits.len() < most && rest.first().is_some_and(u8::is_ascii_alphabetic)) {
            return Err(if rest.trim_ascii().is_empty() { Condition::TooShort } else { Condition::NotNumeric });
        }
        *text = rest;
        Ok(digits.iter().fold(0, |number, digit| number * 10 + i64::from(digit - b'0')))
    }
}

/// The Lilian day of a date. Its time and its day of the week do not count.
pub(super) fn read(date: &[u8], picture: &[u8]) -> Result<i64, Condition> {
    let terms = terms(picture);
    let has = |part| terms.iter().any(|term| term.is(part));
    let has_era = terms.iter().any(|term| term.eras().is_some());
    let is_bad_year =
        |term: &Term<'_>| term.is(Part::Year) && !matches!((term.written.len(), has_era), (2 | 4, _) | (3, true));
    let has_day = has(Part::DayOfYear) || (has(Part::Month) && has(Part::Day));
    if !has(Part::Year) || !has_day || terms.iter().any(is_bad_year) {
        return Err(Condition::BadPicture);
    }
    let mut rest = if terms[0].is_delimiter() { date } else { date.trim_ascii_start() };
    let counts = |term: &Term<'_>| {
        term.eras().is_some() || [Part::Year, Part::Month, Part::Day, Part::DayOfYear].iter().any(|&it| term.is(it))
    };
    let last = terms.iter().rposition(counts).unwrap_or_default();
    let (mut year, mut month, mut day, mut day_of_year, mut era) = ((0, 0), 0, 0, None, None);
    for (at, term) in terms[..=last].iter().enumerate() {
        let (part, form) = match term.meaning {
            Meaning::Value(part, form) => (part, form),
            Meaning::Delimiter => {
                rest = rest.get(1..).ok_or(Condition::TooShort)?;
                continue;
            }
            Meaning::Era(eras) => {
                let found = eras.iter().find(|(_, name)| rest.starts_with(&charset::as_latin(name)));
                let &((first_year, ..), name) = found.ok_or(Condition::UnknownEra)?;
                (era, rest) = (Some(first_year), &rest[name.len()..]);
                continue;
            }
        };
        // Between delimiters, a number other than a year may lack its leading zero.
        let is_apart = terms.get(at + 1).is_none_or(Term::is_delimiter) && (at == 0 || terms[at - 1].is_delimiter());
        let may_be_short = form == Form::Suppressed
            || (is_apart && (matches!(part, Part::Month | Part::Day | Part::Hour | Part::Moment) || has_era));
        let length = term.written.len();
        let number = match form {
            Form::Word { is_trimmed, .. } => match term.read_word(&mut rest, is_trimmed) {
                Some(number) => Ok(number),
                None if rest.trim_ascii().is_empty() => Err(Condition::TooShort),
                None => Err(Condition::BadMonth),
            },
            _ => term.read_number(&mut rest, if may_be_short { 1 } else { length }),
        };
        match (part, number) {
            (Part::Year, number) => year = (number?, length),
            (Part::Month, number) => month = number?,
            (Part::Day, number) => day = number?,
            (Part::DayOfYear, number) => day_of_year = Some(number?),
            (_, Ok(_)) => {}
            (_, Err(_)) => rest = rest.get(length..).ok_or(Condition::TooShort)?,
        }
    }
    let year = match (year, era) {
        ((year, 4), _) => year,
        ((0, _), Some(_)) => return Err(Condition::ZeroYearOfEra),
        ((year, _), Some(first)) => first + year - 1,
        ((year, _), None) => {
            let first = i64::from(clock::now().0.year()) - 80;
            first + (year - first).rem_euclid(100)
        }
    };
    let day_of_year = match day_of_year {
        Some(day) if (1..=days_before_month(year, 12) + 31).contains(&day) => day,
        None if !(1..=12).contains(&month) => return Err(Condition::BadMonth),
        None if (1..=days_in_month(year, month)).contains(&day) => days_before_month(year, month) + day,
        _ => return Err(Condition::BadDay),
    };
    Some(lilian_day(year.max(1582), day_of_year)).filter(|&day| year >= 1582 && day >= 1).ok_or(Condition::OutOfRange)
}

/// The date of a Lilian day, at midnight.
pub(super) fn write(lilian: i64, picture: &[u8]) -> Result<Vec<u8>, Condition> {
    if !(1..=LAST_LILIAN_DAY).contains(&lilian) {
        return Err(Condition::BadLilianDay);
    }
    let year = (1582 + lilian / 366..).find(|year| lilian <= lilian_day(year + 1, 0)).unwrap_or_default();
    let day_of_year = lilian - lilian_day(year, 0);
    let (month, day) = month_and_day(year, day_of_year);
    let terms = terms(picture);
    let era_of = |eras: &'static [Era]| {
        let era = eras.iter().rfind(|(first, _)| *first <= (year, month, day));
        era.filter(|(first, _)| year - first.0 < LONGEST_ERA).ok_or(Condition::OutsideEras)
    };
    let era = terms.iter().find_map(Term::eras).map(era_of).transpose()?;
    let mut text = Vec::new();
    for term @ &Term { written, meaning } in &terms {
        let (part, form) = match meaning {
            Meaning::Value(part, form) => (part, form),
            Meaning::Era(eras) => {
                text.extend(&*charset::as_latin(era_of(eras)?.1));
                continue;
            }
            Meaning::Delimiter => {
                text.extend(written);
                continue;
            }
        };
        let width = written.len();
        let number = match (part, era) {
            (Part::Year, Some((first, _))) if width < 4 => year - first.0 + 1,
            (Part::Year, _) => year,
            (Part::Month, _) => month,
            (Part::Day, _) => day,
            (Part::DayOfYear, _) => day_of_year,
            (Part::Weekday, _) => (lilian - 1) % 7 + 1,
            (Part::Meridiem, _) => 1,
            (Part::Hour | Part::Moment, _) => 0,
        };
        match form {
            Form::Digits => text.extend(format!("{:0width$}", number % 10_i64.pow(width as u32)).bytes()),
            Form::Suppressed => text.extend((number % 1000).to_string().bytes()),
            Form::Word { is_trimmed, .. } => {
                let word = term.words().nth(number as usize - 1).unwrap_or_default();
                let cased = |(letter, symbol): (&u8, &u8)| {
                    if symbol.is_ascii_lowercase() { letter.to_ascii_lowercase() } else { *letter }
                };
                text.extend(word.iter().zip(written).map(cased));
                text.extend(b" ".repeat(if is_trimmed { 0 } else { width - word.len() }));
            }
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Monday, 6 June 1988.
    const DAY: i64 = 148_159;

    #[test]
    fn each_term_is_written_and_read_back() {
        for (picture, date) in [
            ("YYYY/DDD", "1988/158"),
            ("ZM/ZD/YYYY", "6/6/1988"),
            ("DD-RRRR-YYYY", "06-VI  -1988"),
            ("ZD RRRZ YYYY", "6 VI 1988"),
            ("DDMMMYYYY", "06JUN1988"),
            ("DD Mmmmmmmmmm YYYY", "06 June       1988"),
            ("MMMMMMMMMZ ZD, YYYY", "JUNE 6, 1988"),
            ("Wwwwwwwwwz, ZD de Mmmmmmmmmz de YYYY", "Monday, 6 de June de 1988"),
            ("W WWW Wwwwwwww|YYYYMMDD", "M MON Monday  |19880606"),
            ("ZH:MI:SS.99 AP a.p. YYYYMMDD", "0:00:00.00 AM a.m. 19880606"),
            ("YYYYMMDDHHMISS999", "19880606000000000"),
        ] {
            assert_eq!(write(DAY, picture.as_bytes()), Ok(date.into()), "{picture}");
            assert_eq!(read(date.as_bytes(), picture.as_bytes()), Ok(DAY), "{picture}");
        }
        assert_eq!(write(DAY, b"Y YY"), Ok("8 88".into()));
    }

    #[test]
    fn input_may_be_loose() {
        for (date, picture) in [
            ("6 june 1988", "DD Mmmmmmmmmm YYYY"),
            ("9:15 PM 1988-6-6", "HH:MI AP YYYY-MM-DD"),
            ("xx:xx 19880606", "HH:MI YYYYMMDD"),
            ("19880606", "YYYYMMDDHHMISS"),
        ] {
            assert_eq!(read(date.as_bytes(), picture.as_bytes()), Ok(DAY), "{date}");
        }
        assert_eq!(read(b"6 JUX 1988", b"ZD MMM YYYY"), Err(Condition::BadMonth));
        assert_eq!(read(b"06/06/8", b"MM/DD/Y"), Err(Condition::BadPicture));
        assert_eq!(read(b"06/06/988", b"MM/DD/YYY"), Err(Condition::BadPicture));
    }

    #[test]
    fn years_count_from_the_start_of_an_era() {
        let named = |era: Era, rest: &str| [&*charset::as_latin(era.1), rest.as_bytes()].concat();
        let (showa, picture) = (JAPANESE_ERAS[2], b"<JJJJ> YY.MM.DD");
        assert_eq!(write(DAY, picture), Ok(named(showa, " 63.06.06")));
        assert_eq!(read(&named(showa, " 63.06.06"), picture), Ok(DAY));
        assert_eq!(write(DAY, b"<CCCC>ZYY"), Ok(named(ERA_TERMS[1].1[0], "77")));
        assert_eq!(read(&named(showa, " 00.06.06"), picture), Err(Condition::ZeroYearOfEra));
        assert_eq!(read(b"Showa  63.06.06", picture), Err(Condition::UnknownEra));
        assert_eq!(write(1, picture), Err(Condition::OutsideEras));
    }
}
