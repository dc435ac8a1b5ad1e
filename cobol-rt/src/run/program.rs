//! Called programs: the storage that they keep between calls, and finding one by name.

use super::arguments::Arguments;
use super::flow::{Recursion, Result, Stop};
use super::unit::{REGISTERS, Registers};
use crate::{Address, Numeric, Source};
use std::any::Any;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Default)]
struct Slot {
    /// Nothing before the first call, after a `CANCEL`, and during a call.
    storage: Option<Box<dyn Any>>,
    return_code: i32,
    is_active: bool,
}

thread_local!(static SLOTS: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) });

/// What a called program keeps from one call to the next. Each thread has its own, so tests do not share it.
pub struct Retained<T> {
    program: &'static str,
    slot: OnceLock<usize>,
    storage: PhantomData<fn() -> T>,
}

/// Runs a called program with registers of its own. Its `RETURN-CODE` becomes the caller's.
#[inline]
fn activate(return_code: i32, body: impl FnOnce() -> Result) -> Result {
    let caller = REGISTERS.replace(Registers { return_code, is_called: true, ..Registers::INITIAL });
    let outcome = body();
    let callee = REGISTERS.get();
    let return_code = if callee.gives_result { caller.return_code } else { callee.return_code };
    REGISTERS.set(Registers { return_code, has_result: callee.gives_result, ..caller });
    match outcome {
        Err(Stop::Goback) => Ok(()),
        outcome => outcome,
    }
}

impl<T: Default + 'static> Retained<T> {
    pub const fn new(program: &'static str) -> Self {
        Self { program, slot: OnceLock::new(), storage: PhantomData }
    }

    #[inline]
    fn with_slot<R>(&self, change: impl FnOnce(&mut Slot) -> R) -> R {
        static SLOTS_GIVEN: AtomicUsize = AtomicUsize::new(0);
        let number = *self.slot.get_or_init(|| SLOTS_GIVEN.fetch_add(1, Ordering::Relaxed));
        SLOTS.with_borrow_mut(|slots| {
            if slots.len() <= number {
                slots.resize_with(number + 1, Slot::default);
            }
            change(&mut slots[number])
        })
    }

    #[inline]
    fn or_fresh(storage: Option<Box<dyn Any>>) -> Box<T> {
        #[inline(never)]
        fn fresh<T: Default>() -> Box<T> {
            Box::default()
        }
        storage.and_then(|storage| storage.downcast().ok()).unwrap_or_else(fresh)
    }

    /// Runs one call of the program. A call while it is still active is a fatal error.
    #[track_caller]
    pub fn enter(&self, body: impl FnOnce(&mut T) -> Result) -> Result {
        let (storage, return_code, was_active) = self
            .with_slot(|slot| (slot.storage.take(), slot.return_code, std::mem::replace(&mut slot.is_active, true)));
        if was_active {
            return Err(Stop::fault(format_args!(
                "{} is called while it is active, and is not RECURSIVE",
                self.program
            )));
        }
        let mut storage = Self::or_fresh(storage);
        let outcome = activate(return_code, || body(&mut storage));
        let return_code = REGISTERS.get().return_code;
        self.with_slot(|slot| *slot = Slot { storage: Some(storage), return_code, is_active: false });
        outcome
    }

    /// Runs one call of a `RECURSIVE` program, on a copy of its handles to shared storage.
    #[track_caller]
    pub fn reenter(&self, body: impl FnOnce(&mut T) -> Result) -> Result
    where
        T: Clone,
    {
        let _level = Recursion::enter();
        let storage = Self::or_fresh(self.with_slot(|slot| slot.storage.take()));
        let mut handles = T::clone(&storage);
        self.with_slot(|slot| slot.storage = Some(storage));
        activate(0, || body(&mut handles))
    }

    /// `CANCEL`: closes the program's files, and makes its next call start afresh.
    pub fn cancel(&self) {
        drop(self.with_slot(|slot| {
            slot.return_code = 0;
            slot.storage.take()
        }));
    }
}

/// A program as a `CALL` by data item sees it.
#[derive(Clone, Copy)]
pub struct Program {
    call: fn(&Arguments<'_>) -> Result,
    cancel: fn(),
    entry: &'static str,
}

/// A program pointer is a position in this list, counted from 1, so it lies in no area of data.
type Pointed = Vec<(String, Program)>;

thread_local!(static POINTED: RefCell<Pointed> = const { RefCell::new(Vec::new()) });

/// Finds a program by its name.
pub type Directory = fn(&str) -> Option<Program>;

impl Program {
    pub const fn new(call: fn(&Arguments<'_>) -> Result, cancel: fn()) -> Self {
        Self { call, cancel, entry: "" }
    }

    /// The same program, called at one of its `ENTRY` statements.
    pub const fn at_entry(self, entry: &'static str) -> Self {
        Self { entry, ..self }
    }

    /// `SET ... TO ENTRY`: a program pointer, which is `NULL` if there is no such program.
    pub fn pointer(directory: Directory, name: impl Source) -> Address {
        let name = name.to_text().trim_start().to_owned();
        let Some(program) = directory(&name) else { return Address::NULL };
        POINTED.with_borrow_mut(|pointed| {
            let at = pointed.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
                pointed.push((name, program));
                pointed.len() - 1
            });
            Address::at(at as i64 + 1)
        })
    }

    pub(crate) fn pointed_at(pointer: i64) -> Option<(String, Self)> {
        POINTED.with_borrow(|pointed| pointed.get(usize::try_from(pointer).ok()?.checked_sub(1)?).cloned())
    }

    /// The name of the program that a pointer points at. It is empty if there is none.
    pub fn name_at(pointer: impl Numeric) -> String {
        Self::pointed_at(pointer.to_i64()).map(|(name, _)| name).unwrap_or_default()
    }

    pub(crate) fn invoke(self, arguments: &Arguments<'_>) -> Result {
        super::linkage::NEXT_ENTRY.set(self.entry);
        (self.call)(arguments)
    }

    /// Looks a name up again as a mainframe folds it: upper case, eight characters, and `0` for a hyphen.
    pub fn find_folded(directory: Directory, name: &str) -> Option<Self> {
        Some(cobol_picture::folded_name(name)).filter(|folded| folded != name).and_then(|folded| directory(&folded))
    }

    /// Whether the running program was called. If it was not, `EXIT PROGRAM` does nothing.
    pub fn is_called() -> bool {
        REGISTERS.get().is_called
    }

    /// Whether a `CALL` of `name` would find a program: `NOT ON EXCEPTION`.
    pub fn exists(directory: Directory, name: impl Source) -> bool {
        directory(name.to_text().trim_start()).is_some()
    }

    /// Calls the program `name`. It is a fatal error if there is none.
    #[track_caller]
    pub fn call(directory: Directory, name: impl Source, arguments: &Arguments<'_>) -> Result {
        let name = name.to_text();
        match directory(name.trim_start()) {
            Some(program) => program.invoke(arguments),
            None => Err(Stop::fault(format_args!("there is no program `{name}` to call"))),
        }
    }

    pub fn cancel(directory: Directory, name: impl Source) {
        if let Some(program) = directory(name.to_text().trim_start()) {
            (program.cancel)();
        }
    }
}
