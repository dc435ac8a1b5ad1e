//! What a program can ask about the call that it is running, and the result that it gives back.
//!
//! The questions about arguments need [`Arguments::receive`](crate::Arguments::receive). Positions start at 1.

use super::shared::Address;
use super::unit::{self, REGISTERS, Register, Registers};
use crate::data::operand::Datum;
use crate::data::shape::{Item, Shape};
use crate::{Chars, Numeric, Source, Value};
use std::cell::{Cell, RefCell};

/// The address, the size and the value of an argument.
type Described = (Address, i64, Value);

struct Call {
    arguments: Vec<Described>,
    entry: &'static str,
}

thread_local! {
    static CALLS: RefCell<Vec<Call>> = const { RefCell::new(Vec::new()) };
    static ACTIVE: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
    static RESULT: Cell<Option<Returned>> = const { Cell::new(None) };
    pub(super) static NEXT_ENTRY: Cell<&'static str> = const { Cell::new("") };
}

struct OnExit(fn());

impl Drop for OnExit {
    fn drop(&mut self) {
        self.0();
    }
}

pub(super) fn enter(arguments: Vec<Described>) -> impl Sized {
    CALLS.with_borrow_mut(|calls| calls.push(Call { arguments, entry: NEXT_ENTRY.take() }));
    OnExit(|| drop(CALLS.with_borrow_mut(Vec::pop)))
}

fn argument(position: impl Numeric) -> Described {
    let at = usize::try_from(position.to_i64()).ok().and_then(|position| position.checked_sub(1));
    CALLS.with_borrow(|calls| calls.last()?.arguments.get(at?).cloned()).unwrap_or((Address::NULL, 0, 0.value()))
}

/// `NUMBER-OF-CALL-PARAMETERS`. In the main program it counts the arguments of the command line.
pub fn count() -> Register {
    let count = CALLS.with_borrow(|calls| calls.last().map_or(0, |call| call.arguments.len() as i64));
    unit::register(if count == 0 && !REGISTERS.get().is_called { super::environment::argument_count() } else { count })
}

/// The address of an argument, or `NULL` if there is none.
pub fn address(position: impl Numeric) -> Address {
    argument(position).0
}

/// The size in bytes of an argument, or zero if there is none.
pub fn size(position: impl Numeric) -> i64 {
    argument(position).1
}

/// An argument as a `BY VALUE` parameter gets it. One that was passed by reference gives its address.
pub fn value(position: impl Numeric) -> Value {
    argument(position).2
}

/// The name of the `ENTRY` that was called. It is empty for the program's own start.
pub fn entry() -> &'static [u8] {
    CALLS.with_borrow(|calls| calls.last().map_or("", |call| call.entry)).as_bytes()
}

/// Makes `program` the [`caller`] of those that it calls, until the result is dropped.
#[must_use]
pub fn announce(program: &'static str) -> impl Sized {
    ACTIVE.with_borrow_mut(|active| active.push(program));
    OnExit(|| _ = ACTIVE.with_borrow_mut(Vec::pop))
}

/// `MODULE-CALLER-ID`. It is empty in the main program.
pub fn caller() -> Chars {
    Chars::from_slice(ACTIVE.with_borrow(|active| active.iter().copied().nth_back(1)).unwrap_or_default().as_bytes())
}

/// Makes `item` the caller's [`result`], in place of setting its `RETURN-CODE`.
pub fn give<T: Item>(item: &mut T) {
    RESULT.set(Some(Returned::of(item)));
    REGISTERS.set(Registers { gives_result: true, ..REGISTERS.get() });
}

/// The `RETURNING` item of the function or the program that was called last, or else its `RETURN-CODE`.
pub fn result() -> Returned {
    RESULT.take().filter(|_| REGISTERS.get().has_result).unwrap_or_else(|| Returned::of(&unit::return_code()))
}

/// A copy of an item, with the description that the called program gave it.
pub struct Returned {
    bytes: Vec<u8>,
    shape: &'static Shape,
}

impl Returned {
    fn of<T: Item>(item: &T) -> Self {
        Self { bytes: bytemuck::bytes_of(item).into(), shape: T::SHAPE }
    }
}

macro_rules! operand {
    ($($returned:ty),*) => {$(
        impl Source for $returned {
            fn datum(&self) -> Datum<'_> {
                self.shape.datum(&self.bytes)
            }
        }

        impl Numeric for $returned {
            fn value(self) -> Value {
                crate::data::assign::value(self.datum())
            }
        }
    )*};
}

operand!(Returned, &Returned);
crate::__comparisons!([] Returned);
