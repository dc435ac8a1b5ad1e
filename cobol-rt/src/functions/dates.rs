//! The moves of a `date` field, which holds a day's number as `INTEGER-OF-DATE` gives it. Zero is no date.
//!
//! A format spells the day as `dd`, the month as `mm` and the year as `yy` or `ccyy`. Its other characters stand for
//! themselves.
//!
//! ```
//! use cobol_rt::prelude::*;
//!
//! let mut due = <pic!(date)>::default();
//! due.set(dates::parse("29/2/2024", "dd/mm/ccyy"));
//! assert_eq!(dates::format(due + 1, "mm-dd-yy"), "03-01-24");
//! assert_eq!(dates::weekday(due), 5);
//! ```

use super::calendar::{month_and_day, number_of_date, year_and_day};
use super::whole;
use crate::data::show;
use crate::run::clock;
use crate::{Chars, Numeric, Source, Value};

/// A year of two digits is this one or one of the 99 after it.
const FIRST_YEAR: i64 = 1980;

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Day,
    Month,
    ShortYear,
    Year,
    Fixed(char),
}

fn pieces(mut format: &str) -> impl Iterator<Item = Piece> {
    const NAMES: [(&str, Piece); 4] =
        [("ccyy", Piece::Year), ("yy", Piece::ShortYear), ("mm", Piece::Month), ("dd", Piece::Day)];
    std::iter::from_fn(move || {
        let first = format.chars().next()?;
        let named = NAMES
            .iter()
            .find(|(name, _)| format.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)));
        let (length, piece) =
            named.map_or((first.len_utf8(), Piece::Fixed(first)), |(name, piece)| (name.len(), *piece));
        format = &format[length..];
        Some(piece)
    })
}

fn parts(date: i64) -> Option<(i64, i64, i64)> {
    let (year, day) = year_and_day(date)?;
    let (month, day) = month_and_day(year, day);
    Some((year, month, day))
}

/// A date as text. No date gives spaces.
pub fn format(date: impl Numeric, format: &str) -> Chars {
    let Some((year, month, day)) = parts(date.to_i64()) else { return Chars::new(vec![b' '; format.len()]) };
    let spell = |piece| match piece {
        Piece::Day => format!("{day:02}"),
        Piece::Month => format!("{month:02}"),
        Piece::ShortYear => format!("{:02}", year % 100),
        Piece::Year => year.to_string(),
        Piece::Fixed(character) => character.into(),
    };
    Chars::new(pieces(format).map(spell).collect::<String>().into_bytes())
}

/// The date that text spells in `format`, or else as eight digits `ccyymmdd`. Any other text gives zero.
pub fn parse(text: impl Source, format: &str) -> Value {
    whole(show::with_characters(text.datum(), |text| {
        let text = text.trim_ascii();
        read(text, format).or_else(|| read(text, "ccyymmdd").filter(|_| text.len() == 8)).unwrap_or(0)
    }))
}

fn read(mut text: &[u8], format: &str) -> Option<i64> {
    let (mut year, mut month, mut day) = (0, 0, 0);
    for piece in pieces(format.trim()) {
        if let Piece::Fixed(character) = piece {
            text = text.strip_prefix(character.to_string().as_bytes())?;
            continue;
        }
        let width = if piece == Piece::Year { 4 } else { 2 };
        let (digits, rest) = text.split_at(text.iter().take(width).take_while(|byte| byte.is_ascii_digit()).count());
        let number: i64 = str::from_utf8(digits).ok()?.parse().ok()?;
        match piece {
            Piece::Day => day = number,
            Piece::Month => month = number,
            _ if digits.len() == 2 => year = FIRST_YEAR + (number - FIRST_YEAR).rem_euclid(100),
            _ => year = number,
        }
        text = rest;
    }
    number_of_date(year * 10_000 + month * 100 + day).ok().filter(|_| text.is_empty())
}

/// 1 for Sunday to 7 for Saturday, or zero for no date.
pub fn weekday(date: impl Numeric) -> Value {
    let date = date.to_i64();
    whole(if date > 0 { date % 7 + 1 } else { 0 }).shown_with_digits(1)
}

/// The date of the [`clock`].
pub fn today() -> Value {
    parse(clock::full_date(), "ccyymmdd")
}

/// `SET DATE`: changes the date of the [`clock`] for the rest of the run. No date changes nothing.
pub fn set_today(date: impl Numeric) {
    let date =
        parts(date.to_i64()).map(|(year, month, day)| jiff::civil::Date::new(year as i16, month as i8, day as i8));
    if let Some(Ok(date)) = date {
        clock::set_date(date);
    }
}
