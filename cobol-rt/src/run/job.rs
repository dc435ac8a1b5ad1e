//! What a mainframe job step gives a program and takes from it: the PARM, cards on SYSIN and the condition code.

use super::fault::fault;
use super::{environment, input, unit};
use crate::data::charset::{self, SPACE};
use crate::{Chars, Numeric, Source, Target, pic};
use std::io;

const PARM_SIZE: usize = 100;
const CARD_SIZE: usize = 80;

/// The argument of a main program: a big-endian halfword length, then the command line, padded to 100 characters.
#[track_caller]
pub fn parm() -> Chars {
    let text = environment::command_line().bytes;
    if text.len() > PARM_SIZE {
        fault(format_args!("the PARM has {} characters, but at most {PARM_SIZE} are allowed", text.len()));
    }
    let mut parm = [&(text.len() as u16).to_be_bytes(), &text[..]].concat();
    parm.resize(2 + PARM_SIZE, SPACE);
    Chars::new(parm)
}

/// `RETURN-CODE` as a halfword.
pub fn condition_code() -> pic!("S9(4)", comp, mainframe) {
    let mut code = <pic!("S9(4)", comp, mainframe)>::default();
    code.set(unit::return_code());
    code
}

/// The register `WHEN-COMPILED`, `MM/DD/YYhh.mm.ss`, from the value of the function of that name.
pub fn compilation_stamp(when_compiled: Chars) -> Chars {
    let stamp = when_compiled.to_text();
    let pair = |at: usize| stamp.get(at..at + 2).unwrap_or("00");
    Chars::from(&*format!("{}/{}/{}{}.{}.{}", pair(4), pair(6), pair(2), pair(8), pair(10), pair(12)))
}

/// A number as the fullword that `BY CONTENT LENGTH OF` passes.
pub fn fullword(number: impl Numeric) -> pic!("S9(9)", comp_5, mainframe) {
    let mut word = <pic!("S9(9)", comp_5, mainframe)>::default();
    word.set(number.value());
    word
}

/// `ACCEPT` from SYSIN: fills `field`, with no conversion, from as many cards as it needs.
///
/// Each line of standard input is a card of 80 characters. What is not filled at the end of the input stays as it is.
#[track_caller]
pub fn accept_sysin(field: &mut impl Target) {
    if let Err(error) = read_cards(field.slot().into_bytes()) {
        fault(format_args!("cannot read standard input: {error}"));
    }
}

fn read_cards(field: &mut [u8]) -> io::Result<()> {
    for part in field.chunks_mut(CARD_SIZE) {
        let Some(line) = input::next_card()? else { break };
        crate::data::assign::pad_right(part, &charset::encode(&line));
    }
    Ok(())
}
