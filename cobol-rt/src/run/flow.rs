//! The ways in which control leaves a paragraph.

use super::fault::{Fault, fault};
use crate::Numeric;
use std::any::Any;
use std::cell::Cell;
use std::fmt;

/// The result of a paragraph that may not come back to its caller.
pub type Result<T = (), E = Stop> = std::result::Result<T, E>;

/// Why a paragraph did not come back.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// `STOP RUN`
    Run,
    /// `GOBACK` or `EXIT PROGRAM`
    Goback,
    /// A `GO TO` that leaves every active `PERFORM`. See [`follow_jumps`].
    Jump(Box<dyn Any>),
    Fault(Box<Fault>),
}

impl Stop {
    /// A fatal error at the caller's line.
    #[track_caller]
    pub fn fault(message: impl fmt::Display) -> Self {
        Self::Fault(Box::new(Fault::new(message)))
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Run => f.write_str("STOP RUN"),
            Self::Goback => f.write_str("GOBACK"),
            Self::Jump(_) => f.write_str("GO TO out of a PERFORM"),
            Self::Fault(fault) => fault.fmt(f),
        }
    }
}

impl std::error::Error for Stop {}

/// Ends the run. The exit status is `RETURN-CODE`.
#[inline]
pub fn stop_run<T>() -> Result<T> {
    Err(Stop::Run)
}

/// Ends the run with a fatal error at the caller's line.
#[track_caller]
pub fn abort(message: &str) -> Result {
    Err(Stop::fault(message))
}

/// Returns to the calling program, from any depth of `PERFORM`.
#[inline]
pub fn goback<T>() -> Result<T> {
    Err(Stop::Goback)
}

/// Leaves every active `PERFORM`, and goes on at `paragraph`.
pub fn jump<T>(paragraph: impl Any) -> Result<T> {
    Err(Stop::Jump(Box::new(paragraph)))
}

/// Runs `resume` at `start`, and again at the target of each [`jump`] that comes out of it.
pub fn follow_jumps<P: Any>(start: P, mut resume: impl FnMut(P) -> Result) -> Result {
    let mut at = start;
    loop {
        at = match resume(at) {
            Err(Stop::Jump(target)) => *target.downcast().map_err(Stop::Jump)?,
            outcome => return outcome,
        };
    }
}

/// How a paragraph that the dispatcher runs has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow<P> {
    /// Control reached the end of the paragraph.
    Next,
    GoTo(P),
}

/// The rounds of a `PERFORM ... TIMES`.
#[inline]
pub fn times(count: impl Numeric) -> std::ops::Range<i64> {
    0..count.to_i64()
}

const MAX_NESTING: u32 = 100_000;

thread_local!(static NESTING: Cell<u32> = const { Cell::new(0) });

/// Counts one level of a recursion for as long as it lives, so that an endless one is a fault and not a crash.
pub struct Recursion(());

impl Recursion {
    #[track_caller]
    pub fn enter() -> Self {
        if NESTING.replace(NESTING.get() + 1) >= MAX_NESTING {
            fault(format_args!("PERFORM or CALL is nested more than {MAX_NESTING} deep"));
        }
        Self(())
    }
}

impl Drop for Recursion {
    fn drop(&mut self) {
        NESTING.set(NESTING.get() - 1);
    }
}
