//! The statements on a `CD FOR OUTPUT` or `FOR I-O`.

use super::descriptions::{NAME, Output};
use super::network::{self, Names, Network};
use super::queue::{ESI, Gate, Segment};
use super::{Code, or_fault, pause};
use crate::files::Advance;
use crate::{Source, Target, clock};
use std::cell::RefCell;
use std::collections::HashMap;
use std::io;

thread_local! {
    /// The messages that have been begun and not ended. They are lost when the run ends.
    static UNFINISHED: RefCell<HashMap<Names, Vec<Segment>>> = RefCell::default();
}

/// The end indicator of a `SEND`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// `WITH ESI`
    Segment = 1,
    /// `WITH EMI`
    Message = 2,
    /// `WITH EGI`
    Group = 3,
}

/// The phrases of a `SEND`.
#[derive(Clone, Debug, Default)]
pub struct Message {
    text: Option<Vec<u8>>,
    end: Option<End>,
    spacing: String,
}

/// `FROM`: the `TEXT LENGTH` says how much of `area` is sent.
pub fn text(area: impl Source) -> Message {
    Message { text: Some(area.datum().with_bytes(<[u8]>::to_vec)), ..Message::default() }
}

impl Message {
    /// `WITH ESI`, `EMI` or `EGI`
    pub fn with(self, end: End) -> Self {
        Self { end: Some(end), ..self }
    }

    /// `WITH` an item that holds 1, 2 or 3. Any other value stands for no indicator.
    pub fn with_indicator(self, indicator: impl Source) -> Self {
        let is_it = |end: &End| indicator.to_text().trim_start_matches(['+', '0']) == (*end as u8).to_string();
        Self { end: [End::Segment, End::Message, End::Group].into_iter().find(is_it), ..self }
    }

    /// `BEFORE ADVANCING`
    pub fn before(self, advance: Advance) -> Self {
        self.spaced('B', advance)
    }

    /// `AFTER ADVANCING`
    pub fn after(self, advance: Advance) -> Self {
        self.spaced('A', advance)
    }

    /// `REPLACING LINE`
    pub fn replacing_line(self) -> Self {
        Self { spacing: self.spacing + "R", ..self }
    }

    fn spaced(self, when: char, advance: Advance) -> Self {
        let amount = advance.count().map_or("P".to_owned(), |count| count.to_string());
        Self { spacing: format!("{when}{amount}{}", self.spacing), ..self }
    }

    /// The segment, or part of one, that this gives with a `TEXT LENGTH`.
    fn portion(self, length: Option<usize>) -> Result<Segment, Code> {
        let text = match &self.text {
            Some(text) => length.and_then(|length| text.get(..length)).ok_or(Code::TooLong)?,
            None => &[],
        };
        if text.is_empty() && self.end.is_none() {
            return Err(Code::EmptyPortion);
        }
        let origin = format!("{}{}{:NAME$}", clock::date().to_text(), clock::time().to_text(), network::own_terminal());
        Ok(Segment {
            origin: origin.as_bytes().try_into().map_err(|_| Code::UnknownSource)?,
            end: b'0' + self.end.map_or(0, |end| end as u8),
            spacing: if self.spacing.is_empty() { "-".to_owned() } else { self.spacing },
            text: text.to_vec(),
        })
    }
}

/// `SEND`. A message reaches its queues when `EMI` or `EGI` ends it.
#[track_caller]
pub fn send(description: &mut impl Target, message: Message) {
    or_fault(Output::of(description).and_then(|mut output| {
        let terminal = [network::own_terminal()];
        if !network::is_valid(&terminal) {
            return Err(io::Error::other("COB_MCS_TERMINAL is not a valid name"));
        }
        match message.portion(output.text_length()) {
            Ok(portion) => each_destination(output, |network, names| {
                while network.open(&terminal)?.is_disabled(Gate::Terminal) {
                    pause()?;
                }
                deliver(network, names, &portion)
            }),
            Err(code) => {
                output.set_status(if output.destinations().is_some() { code } else { Code::BadCount });
                Ok(())
            }
        }
    }));
}

/// `PURGE`: drops the message that has been begun for each destination.
#[track_caller]
pub fn purge(description: &mut impl Target) {
    let purge = |_: &Network, names: Names| {
        let dropped = UNFINISHED.with_borrow_mut(|unfinished| unfinished.remove(&names));
        Ok(if dropped.is_some() { Code::Success } else { Code::NothingToPurge })
    };
    or_fault(Output::of(description).and_then(|output| each_destination(output, purge)));
}

/// `ENABLE OUTPUT`. A statement with no `KEY` passes spaces.
#[track_caller]
pub fn enable_output(description: &mut impl Target, key: impl Source) {
    or_fault(Output::of(description).and_then(|output| switch(output, &key.to_text(), true)));
}

/// `DISABLE OUTPUT`: messages that are sent from now on are held back.
#[track_caller]
pub fn disable_output(description: &mut impl Target, key: impl Source) {
    or_fault(Output::of(description).and_then(|output| switch(output, &key.to_text(), false)));
}

/// The key must be right for all the destinations, or none is switched.
fn switch(mut output: Output<'_>, key: &str, is_enabled: bool) -> io::Result<()> {
    let network = Network::load()?;
    let known: Vec<_> = output.destinations().iter().flatten().filter_map(|name| network.destination(name)).collect();
    if !known.iter().all(|names| network.accepts(names, key)) {
        output.set_status(Code::BadKey);
        return Ok(());
    }
    each_destination(output, |network, names| {
        network.open(&names)?.switch(Gate::Output, is_enabled).map(Code::of_change)
    })
}

fn deliver(network: &Network, names: Names, portion: &Segment) -> io::Result<Code> {
    let mut queue = network.open(&names)?;
    let mut segments = UNFINISHED.with_borrow_mut(|unfinished| unfinished.remove(&names)).unwrap_or_default();
    let begun = segments.pop_if(|segment| segment.end < ESI).map(|segment| segment.text).unwrap_or_default();
    segments.push(Segment { text: [begun.as_slice(), &portion.text].concat(), ..portion.clone() });
    if portion.end > ESI {
        segments.iter_mut().for_each(|segment| segment.origin = portion.origin);
        queue.append(&segments)?;
    } else {
        UNFINISHED.with_borrow_mut(|unfinished| unfinished.insert(names, segments));
    }
    Ok(if queue.is_holding() { Code::Disabled } else { Code::Success })
}

/// Acts on each known destination, and sets the error keys and the status.
fn each_destination(mut output: Output<'_>, act: impl Fn(&Network, Names) -> io::Result<Code>) -> io::Result<()> {
    let Some(destinations) = output.destinations() else {
        output.set_status(Code::BadCount);
        return Ok(());
    };
    let (network, mut status) = (Network::load()?, Code::Success);
    for (at, name) in destinations.iter().enumerate() {
        let code = network.destination(name).map_or(Ok(Code::UnknownQueue), |names| act(&network, names))?;
        output.set_error(at, code);
        if code != Code::Success && code != status {
            status = if status == Code::Success { code } else { Code::Several };
        }
    }
    output.set_status(status);
    Ok(())
}
