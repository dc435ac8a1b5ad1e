//! The statements on a `CD FOR INPUT` or `FOR I-O`.

use super::descriptions::Input;
use super::network::{self, Names, Network};
use super::queue::{Gate, Unit};
use super::{Code, or_fault, pause};
use crate::run::environment::text_variable;
use crate::{Numeric, Source, Target};
use std::io;

/// `FOR INITIAL INPUT`: names the queue that the program was started for, which `COB_MCS_QUEUE` gives.
#[track_caller]
pub fn scheduled(description: &mut impl Target) {
    let names = text_variable("COB_MCS_QUEUE").map(|path| network::split(&path)).unwrap_or_default();
    or_fault(Input::of(description)).set_path(&names);
}

/// What a `RECEIVE` has taken from a queue, if anything.
#[derive(Debug)]
#[must_use]
pub struct Received(Option<Vec<u8>>);

impl Received {
    /// Puts the text at the start of `area`, leaves the rest as it is, and says whether there was any data.
    pub fn move_to(self, area: &mut impl Target) -> bool {
        let slots = area.slot().into_bytes().iter_mut();
        slots.zip(self.0.iter().flatten()).for_each(|(slot, byte)| *slot = *byte);
        self.0.is_some()
    }
}

/// `RECEIVE MESSAGE`: waits for a message, and takes up to `capacity` of its characters.
#[track_caller]
pub fn receive(description: &mut impl Target, capacity: impl Numeric) -> Received {
    or_fault(Input::of(description).and_then(|input| take(input, capacity.to_i64(), Unit::Message, true)))
}

/// `RECEIVE SEGMENT`
#[track_caller]
pub fn receive_segment(description: &mut impl Target, capacity: impl Numeric) -> Received {
    or_fault(Input::of(description).and_then(|input| take(input, capacity.to_i64(), Unit::Segment, true)))
}

/// `RECEIVE MESSAGE` with `NO DATA`, which does not wait.
#[track_caller]
pub fn try_receive(description: &mut impl Target, capacity: impl Numeric) -> Received {
    or_fault(Input::of(description).and_then(|input| take(input, capacity.to_i64(), Unit::Message, false)))
}

/// `RECEIVE SEGMENT` with `NO DATA`
#[track_caller]
pub fn try_receive_segment(description: &mut impl Target, capacity: impl Numeric) -> Received {
    or_fault(Input::of(description).and_then(|input| take(input, capacity.to_i64(), Unit::Segment, false)))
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

/// Nothing waits for an unknown queue.
fn take(mut input: Input<'_>, capacity: i64, unit: Unit, waits: bool) -> io::Result<Received> {
    loop {
        let network = Network::load()?;
        let queues = network.below(&path(&input))?;
        input.set_status(if queues.is_empty() { Code::UnknownQueue } else { Code::Success });
        for names in &queues {
            if let Some(receipt) = network.open(names)?.take(capacity.try_into().unwrap_or(0), unit)? {
                input.set_path(names);
                input.set_receipt(&receipt.origin, receipt.text.len(), receipt.end);
                return Ok(Received(Some(receipt.text)));
            }
        }
        if queues.is_empty() || !waits {
            return Ok(Received(None));
        }
        pause()?;
    }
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
