//! The arguments of a `CALL` that cannot be a plain Rust call.

use super::fault::fault;
use super::shared::{Address, Area};
use super::unit::{self, Register};
use crate::data::operand::{Source, Target};
use crate::data::shape::Item;
use crate::{Numeric, Value};
use std::cell::{OnceCell, RefCell};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

enum Passed<'a> {
    Reference(RefCell<&'a mut [u8]>),
    Content(RefCell<Vec<u8>>),
    Shared(Address),
    Omitted,
}

struct Argument<'a> {
    passed: Passed<'a>,
    size: usize,
    /// What a `BY VALUE` number is.
    value: Option<Value>,
    /// A copy with an address, made if the called program asks for one.
    copy: OnceCell<Rc<Area>>,
}

impl Argument<'_> {
    /// Runs `change` on the bytes from the argument's start to the end of what may be reached through it.
    fn with_bytes<T>(&self, change: impl FnOnce(&mut [u8]) -> T) -> Option<T> {
        Some(match (self.copy.get(), &self.passed) {
            (Some(copy), _) => change(&mut copy.bytes.borrow_mut()),
            (_, Passed::Reference(bytes)) => change(&mut bytes.borrow_mut()),
            (_, Passed::Content(bytes)) => change(&mut bytes.borrow_mut()),
            (_, Passed::Shared(address)) => {
                let (area, offset) = address.resolve()?;
                change(area.bytes.borrow_mut().get_mut(offset..)?)
            }
            (_, Passed::Omitted) => return None,
        })
    }
}

impl Drop for Argument<'_> {
    fn drop(&mut self) {
        if let (Some(copy), Passed::Reference(bytes)) = (self.copy.get(), &mut self.passed) {
            bytes.get_mut().copy_from_slice(&copy.bytes.borrow()[..self.size]);
        }
    }
}

/// A `USING` list. Positions in it start at 1.
#[derive(Default)]
pub struct Arguments<'a>(Vec<Argument<'a>>);

impl<'a> Arguments<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    fn with(mut self, passed: Passed<'a>, size: usize) -> Self {
        self.0.push(Argument { passed, size, value: None, copy: OnceCell::new() });
        self
    }

    /// `BY REFERENCE`
    pub fn reference(self, item: &'a mut impl Target) -> Self {
        let bytes = item.slot().into_bytes();
        let size = bytes.len();
        self.with(Passed::Reference(RefCell::new(bytes)), size)
    }

    /// `BY REFERENCE`, for `size` bytes of a [`Shared`](crate::Shared) record.
    pub fn shared(self, address: impl Numeric, size: impl Numeric) -> Self {
        self.with(Passed::Shared(Address::at(address)), size.to_i64() as usize)
    }

    /// `BY CONTENT`. A number that is not a field is passed as four little-endian bytes, or eight if it needs them.
    pub fn content(self, item: impl Source) -> Self {
        let datum = item.datum();
        let bytes = datum.stored().map(<[u8]>::to_vec).unwrap_or_else(|| {
            let number = crate::data::assign::value(datum).to_i64();
            number.to_le_bytes()[..if i32::try_from(number).is_ok() { 4 } else { 8 }].to_vec()
        });
        let size = bytes.len();
        self.with(Passed::Content(RefCell::new(bytes)), size)
    }

    /// `BY VALUE`, for a number.
    pub fn value(self, number: impl Source) -> Self {
        let value = crate::data::assign::value(number.datum());
        let mut list = self.content(number);
        list.0.last_mut().into_iter().for_each(|argument| argument.value = Some(value.clone()));
        list
    }

    /// `BY VALUE`, for a pointer. It is the same as passing what it points at by reference.
    pub fn pointer(self, address: impl Numeric) -> Self {
        self.shared(address, 8)
    }

    /// Lets the [`linkage`](crate::linkage) module answer for this call, until the result is dropped.
    #[must_use]
    pub fn receive(&self) -> impl Sized {
        let described = |(argument, position): (&Argument<'_>, usize)| {
            let address = self.address(position);
            (address, argument.size as i64, argument.value.clone().unwrap_or_else(|| address.value()))
        };
        super::linkage::enter(self.0.iter().zip(1..).map(described).collect())
    }

    /// `OMITTED`
    pub fn omitted(self) -> Self {
        self.with(Passed::Omitted, 0)
    }

    /// `NUMBER-OF-CALL-PARAMETERS`
    pub fn count(&self) -> Register {
        unit::register(self.0.len() as i64)
    }

    fn at(&self, position: usize) -> Option<&Argument<'a>> {
        self.0.get(position.checked_sub(1)?)
    }

    /// The size in bytes of an argument, or zero if there is none.
    pub fn size(&self, position: usize) -> i64 {
        self.at(position).map_or(0, |argument| argument.size as i64)
    }

    /// The address of an argument, or `NULL` if there is none.
    pub fn address(&self, position: usize) -> Address {
        match self.at(position) {
            None | Some(Argument { passed: Passed::Omitted, .. }) => Address::NULL,
            Some(Argument { passed: Passed::Shared(address), .. }) => *address,
            Some(argument) => {
                let bytes = argument.with_bytes(|bytes| bytes.to_vec()).unwrap_or_default();
                argument.copy.get_or_init(|| Area::new(bytes)).address()
            }
        }
    }

    /// Copies an argument, if there is one, to the start of `item`, as far as the shorter of the two goes.
    pub fn copy_in(&self, position: usize, item: &mut impl Target) {
        if let Some(argument) = self.at(position) {
            argument
                .with_bytes(|bytes| copy_common(item.slot().into_bytes(), &bytes[..argument.size.min(bytes.len())]));
        }
    }

    /// The reverse of [`copy_in`](Self::copy_in).
    pub fn copy_back(&self, position: usize, item: impl Source) {
        if let (Some(argument), Some(own)) = (self.at(position), item.datum().stored()) {
            argument.with_bytes(|bytes| copy_common(bytes, &own[..argument.size.min(own.len())]));
        }
    }

    /// An argument as the record that the called program expects. Changes reach the caller when it is dropped.
    ///
    /// One that is missing reads as zero bytes, since the program may never use it. To change it is a fault.
    pub fn lend<T: Item>(&self, position: usize) -> Lent<'_, 'a, T> {
        let mut record: Box<T> = bytemuck::zeroed_box();
        let copy = |bytes: &mut [u8]| copy_common(bytemuck::bytes_of_mut(&mut *record), bytes);
        let argument = self.at(position).filter(|argument| argument.with_bytes(copy).is_some());
        Lent { argument, position, record }
    }
}

fn copy_common(to: &mut [u8], from: &[u8]) {
    let length = to.len().min(from.len());
    to[..length].copy_from_slice(&from[..length]);
}

/// See [`Arguments::lend`].
pub struct Lent<'l, 'a, T: Item> {
    argument: Option<&'l Argument<'a>>,
    position: usize,
    record: Box<T>,
}

impl<T: Item> Deref for Lent<'_, '_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.record
    }
}

impl<T: Item> DerefMut for Lent<'_, '_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.record
    }
}

impl<T: Item> Drop for Lent<'_, '_, T> {
    fn drop(&mut self) {
        let record = bytemuck::bytes_of(&*self.record);
        match self.argument {
            Some(argument) => _ = argument.with_bytes(|bytes| copy_common(bytes, record)),
            None if record.iter().any(|&byte| byte != 0) && !std::thread::panicking() => {
                fault(format_args!("the CALL has no argument {}", self.position))
            }
            None => {}
        }
    }
}

/// `BY CONTENT` in a plain call: the bytes of `item` as the record that the called program expects.
pub fn content<T: Item>(item: impl Source) -> T {
    *Arguments::new().content(item).lend(1)
}

#[cfg(test)]
mod tests {
    use super::Arguments;
    use crate::{Target, Text};

    #[test]
    #[should_panic(expected = "the CALL has no argument 2")]
    fn a_store_in_a_missing_argument_is_a_fault() {
        Arguments::new().content("given").lend::<Text<3>>(2).set("abc");
    }
}
