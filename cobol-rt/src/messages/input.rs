//! The statements on a `CD FOR INPUT` or `FOR I-O`.

use super::descriptions::Input;
use super::network::{self, Names, Network};
use super::queue::Gate;
use super::{Code, or_fault, pause};
use crate::run::environment::text_variable;
use crate::{Source, Target};
use std::io;

/// `FOR INITIAL INPUT`: names the queue that the program was started for, which `COB_MCS_QUEUE` gives.
#[track_caller]
pub fn scheduled(description: &mut impl Target) {
    let names = text_variable("COB_MCS_QUEUE").map(|path| network::split(&path)).unwrap_or_default();
    or_fault(Input::of(description)).set_path(&names);
}

/// `RECEIVE MESSAGE`: waits for a message. What is left of `area` after the text stays as it is.
#[track_caller]
pub fn receive(description: &mut impl Target, area: &mut impl Target) {
    or_fault(Input::of(description).and_then(|input| wait(input, area.slot().into_bytes(), false)));
}

/// `RECEIVE SEGMENT`
#[track_caller]
pub fn receive_segment(description: &mut impl Target, area: &mut impl Target) {
    or_fault(Input::of(description).and_then(|input| wait(input, area.slot().into_bytes(), true)));
}

/// `RECEIVE MESSAGE` with `NO DATA`: says whether there was any.
#[track_caller]
pub fn try_receive(description: &mut impl Target, area: &mut impl Target) -> bool {
    or_fault(Input::of(description).and_then(|mut input| poll(&mut input, area.slot().into_bytes(), false)))
        == Some(true)
}

/// `RECEIVE SEGMENT` with `NO DATA`
#[track_caller]
pub fn try_receive_segment(description: &mut impl Target, area: &mut impl Target) -> bool {
    or_fault(Input::of(description).and_then(|mut input| poll(&mut input, area.slot().into_bytes(), true)))
        == Some(true)
}

/// `ACCEPT MESSAGE COUNT`
#[track_caller]
pub fn accept_count(description: &mut impl Target) {
    or_fault(Input::of(description).and_then(count));
}

/// `ENABLE INPUT`. A statement with no `KEY` passes spaces.
#[track_caller]
pub fn enable_input(description: &mut impl Target, key: impl Source) {
    or_fault(switch(description, &key.to_text(), Gate::Input, true));
}

/// `DISABLE INPUT`: messages that arrive from now on are held back.
#[track_caller]
pub fn disable_input(description: &mut impl Target, key: impl Source) {
    or_fault(switch(description, &key.to_text(), Gate::Input, false));
}

/// `ENABLE INPUT TERMINAL` and `ENABLE I-O TERMINAL`
#[track_caller]
pub fn enable_terminal(description: &mut impl Target, key: impl Source) {
    or_fault(switch(description, &key.to_text(), Gate::Terminal, true));
}

/// `DISABLE INPUT TERMINAL` and `DISABLE I-O TERMINAL`: a `SEND` from that terminal waits until it is enabled.
#[track_caller]
pub fn disable_terminal(description: &mut impl Target, key: impl Source) {
    or_fault(switch(description, &key.to_text(), Gate::Terminal, false));
}

/// The queue that a description names. One for I-O reads the queue of the process's own terminal.
fn path(input: &Input<'_>) -> Names {
    input.path().unwrap_or_else(|| vec![network::own_terminal()])
}

fn wait(mut input: Input<'_>, area: &mut [u8], is_one_segment: bool) -> io::Result<()> {
    while poll(&mut input, area, is_one_segment)? == Some(false) {
        pause()?;
    }
    Ok(())
}

/// Whether there was data, if the queue is known.
fn poll(input: &mut Input<'_>, area: &mut [u8], is_one_segment: bool) -> io::Result<Option<bool>> {
    let network = Network::load()?;
    let queues = network.below(&path(input))?;
    input.set_status(if queues.is_empty() { Code::UnknownQueue } else { Code::Success });
    for names in &queues {
        if let Some(receipt) = network.open(names)?.take(area, is_one_segment)? {
            input.set_path(names);
            input.set_receipt(&receipt.origin, receipt.length, receipt.end);
            return Ok(Some(true));
        }
    }
    Ok((!queues.is_empty()).then_some(false))
}

fn count(mut input: Input<'_>) -> io::Result<()> {
    let network = Network::load()?;
    let queues = network.below(&path(&input))?;
    input.set_status(if queues.is_empty() { Code::UnknownQueue } else { Code::Success });
    if !queues.is_empty() {
        input.set_count(queues.iter().map(|names| network.open(names)?.count()).sum::<io::Result<_>>()?);
    }
    Ok(())
}

fn switch(description: &mut impl Target, key: &str, gate: Gate, is_enabled: bool) -> io::Result<()> {
    let (mut input, network) = (Input::of(description)?, Network::load()?);
    let (queues, unknown) = match gate {
        Gate::Terminal => {
            let names = vec![input.source()];
            let unknown = if input.path().is_some() { Code::UnknownSource } else { Code::UnknownQueue };
            (Vec::from_iter(network.has_terminal(&names[0]).then_some(names)), unknown)
        }
        _ => (network.below(&path(&input))?, Code::UnknownQueue),
    };
    let code = if queues.is_empty() {
        unknown
    } else if !queues.iter().all(|names| network.accepts(names, key)) {
        Code::BadKey
    } else {
        let mut has_changed = false;
        for names in &queues {
            has_changed |= network.open(names)?.switch(gate, is_enabled)?;
        }
        Code::of_change(has_changed)
    };
    input.set_status(code);
    Ok(())
}
