//! The callable services of IBM's Language Environment that batch programs commonly use.
//!
//! Each takes the `USING` list of its `CALL`. Numbers are big-endian fullwords, a date or a picture is a halfword
//! length followed by its text, and a feedback code has 12 bytes, of which the first 8 are zero after a success.

use super::date_picture::{self, Condition, lilian_day};
use super::{abend, clock};
use crate::data::charset;
use crate::functions::calendar::seconds_of;
use crate::{Arguments, Chars, Item, Numeric, Result, Source, Stop, Storage, Target, Text, Value, pic};

type Fullword = pic!("S9(9)", comp_5, mainframe);

const DATE_SIZE: usize = 80;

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
        let (severity, letter) = if condition == Condition::Truncated { (2, 'E') } else { (3, 'S') };
        if arguments.size(position) == 0 {
            return Err(Stop::fault(format_args!("the date service failed with CEE{}{letter}", condition as u16)));
        }
        let [high, low] = (condition as u16).to_be_bytes();
        code[..8].copy_from_slice(&[0, severity, high, low, 0x41 | severity << 3, 0xc3, 0xc5, 0xc5]);
    }
    if arguments.size(position) > 0 {
        give::<Text<12>>(arguments, position, &code);
    }
    Ok(())
}

/// A blank picture stands for that of the default country.
#[track_caller]
fn picture(arguments: &Arguments<'_>) -> Vec<u8> {
    Some(string(arguments, 2)).filter(|picture| !picture.trim_ascii().is_empty()).unwrap_or_else(|| b"MM/DD/YY".into())
}

/// `CEEDAYS`: from a date and its picture to a Lilian day, on which 15 October 1582 is 1, and a feedback code.
#[track_caller]
pub fn ceedays(arguments: &Arguments<'_>) -> Result {
    let day = date_picture::read(&string(arguments, 1), &picture(arguments));
    give::<Fullword>(arguments, 3, day.unwrap_or(0));
    feedback(arguments, 4, day.err())
}

/// `CEEDATE`: from a Lilian day and a picture to 80 characters of text, and a feedback code.
#[track_caller]
pub fn ceedate(arguments: &Arguments<'_>) -> Result {
    let day = arguments.lend::<Fullword>(1).to_i64();
    let date = date_picture::write(day, &picture(arguments));
    let text: Vec<u8> = date.iter().flatten().copied().map(charset::stored).collect();
    give::<Text<DATE_SIZE>>(arguments, 3, &text[..]);
    feedback(
        arguments,
        4,
        date.err().or(text.iter().skip(DATE_SIZE).any(|&byte| byte != charset::SPACE).then_some(Condition::Truncated)),
    )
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
