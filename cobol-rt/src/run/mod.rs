//! The run unit: starting and stopping, calls between programs, the console and the clock.

pub(crate) mod abend;
pub(crate) mod arguments;
pub(crate) mod cards;
pub mod clock;
mod configuration;
pub(crate) mod console;
mod date_picture;
pub mod environment;
pub mod exceptions;
pub(crate) mod fault;
pub(crate) mod flow;
pub(crate) mod input;
pub(crate) mod job;
pub mod language_environment;
pub mod linkage;
pub(crate) mod outlet;
pub(crate) mod printer;
pub(crate) mod program;
pub(crate) mod shared;
pub(crate) mod short_address;
pub(crate) mod signals;
pub mod system;
pub(crate) mod unit;
