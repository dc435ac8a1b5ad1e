//! Called programs: the storage that they keep between calls, and finding one by name.

use super::arguments::Arguments;
use super::fault::fault;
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
    /// Nothing before the first call, after a `CANCEL`, and during a call of a program that cannot be entered again.
    storage: Option<Box<dyn Any>>,
    return_code: i32,
    is_active: bool,
}

thread_local!(static SLOTS: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) });

#[inline]
fn with_slot<R>(number: usize, change: impl FnOnce(&mut Slot) -> R) -> R {
    SLOTS.with_borrow_mut(|slots| {
        if slots.len() <= number {
            slots.resize_with(number + 1, Slot::default);
        }
        change(&mut slots[number])
    })
}

/// Saves the `RETURN-CODE` of a caller that the call may enter again.
#[inline]
fn save_return_code() {
    if let Registers { slot: Some(number), return_code, .. } = REGISTERS.get() {
        with_slot(number as usize, |slot| slot.return_code = return_code);
    }
}

/// What a called program keeps from one call to the next. Each thread has its own, so tests do not share it.
pub struct Retained<T> {
    program: &'static str,
    /// Whether it has the `RETURN-CODE` of its caller.
    is_contained: bool,
    slot: OnceLock<usize>,
    storage: PhantomData<fn() -> T>,
}

impl<T: Default + 'static> Retained<T> {
    pub const fn new(program: &'static str) -> Self {
        Self { program, is_contained: false, slot: OnceLock::new(), storage: PhantomData }
    }

    /// For a contained program, which shares `RETURN-CODE` with the one that contains it.
    pub const fn contained(program: &'static str) -> Self {
        Self { program, is_contained: true, slot: OnceLock::new(), storage: PhantomData }
    }

    #[inline]
    fn number(&self) -> usize {
        static SLOTS_GIVEN: AtomicUsize = AtomicUsize::new(0);
        *self.slot.get_or_init(|| SLOTS_GIVEN.fetch_add(1, Ordering::Relaxed))
    }

    #[inline]
    fn with_slot<R>(&self, change: impl FnOnce(&mut Slot) -> R) -> R {
        with_slot(self.number(), change)
    }

    /// Runs the program with registers of its own, and gives its `RETURN-CODE`, which becomes the caller's.
    #[inline]
    fn activate(&self, return_code: i32, slot: Option<u32>, body: impl FnOnce() -> Result) -> (Result, i32) {
        let caller = REGISTERS.get();
        let (return_code, slot) =
            if self.is_contained { (caller.return_code, caller.slot) } else { (return_code, slot) };
        REGISTERS.set(Registers { return_code, slot, is_called: !caller.is_starting, ..Registers::INITIAL });
        let outcome = body();
        let callee = REGISTERS.get();
        let return_code =
            if callee.gives_result && !self.is_contained { caller.return_code } else { callee.return_code };
        REGISTERS.set(Registers { return_code, has_result: callee.gives_result, is_starting: false, ..caller });
        (if matches!(outcome, Err(Stop::Goback)) { Ok(()) } else { outcome }, return_code)
    }

    #[cold]
    #[track_caller]
    fn refuse_recursion(&self) -> Result {
        // The run is over, and the cancelling of an INITIAL program must not hide why.
        self.with_slot(|slot| slot.is_active = false);
        Err(Stop::fault(format_args!("{} is called while it is active, and is not RECURSIVE", self.program)))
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
        save_return_code();
        let (storage, return_code, was_active) = self
            .with_slot(|slot| (slot.storage.take(), slot.return_code, std::mem::replace(&mut slot.is_active, true)));
        if was_active {
            return self.refuse_recursion();
        }
        let mut storage = Self::or_fresh(storage);
        let (outcome, return_code) = self.activate(return_code, None, || body(&mut storage));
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
        save_return_code();
        let (storage, return_code) = self.with_slot(|slot| (slot.storage.take(), slot.return_code));
        let storage = Self::or_fresh(storage);
        let mut handles = T::clone(&storage);
        self.with_slot(|slot| slot.storage = Some(storage));
        let (outcome, return_code) = self.activate(return_code, Some(self.number() as u32), || body(&mut handles));
        self.with_slot(|slot| slot.return_code = return_code);
        outcome
    }

    /// The same, for a program that is not `RECURSIVE`: while it is active, only its `ENTRY` statements can be called.
    #[track_caller]
    pub fn reenter_at_entries(&self, body: impl FnOnce(&mut T) -> Result) -> Result
    where
        T: Clone,
    {
        let was_active = self.with_slot(|slot| std::mem::replace(&mut slot.is_active, true));
        if was_active && super::linkage::entry().is_empty() {
            return self.refuse_recursion();
        }
        let mut kept = None;
        let outcome = self.reenter(|handles| {
            let outcome = body(handles);
            kept = (!was_active).then(|| Box::new(handles.clone()));
            outcome
        });
        // The parameters of the outermost call stay bound for later ones.
        drop(kept.map(|handles| self.with_slot(|slot| slot.storage.replace(handles))));
        self.with_slot(|slot| slot.is_active = was_active);
        outcome
    }

    /// `CANCEL`: closes the program's files, and makes its next call start afresh. It is a fault while it is active.
    #[track_caller]
    pub fn cancel(&self) {
        if self.with_slot(|slot| slot.is_active) {
            fault(format_args!("{} is cancelled while it is active", self.program));
        }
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

/// The program that `name` finds, and the name that it has there.
fn look_up(directory: Directory, name: &str) -> Option<(&str, Program)> {
    let find = |name| Some((name, directory(name)?));
    find(name.trim_start()).or_else(|| find(cobol_picture::bare_name(name)))
}

impl Program {
    pub const fn new(call: fn(&Arguments<'_>) -> Result, cancel: fn()) -> Self {
        Self { call, cancel, entry: "" }
    }

    /// The same program, called at one of its `ENTRY` statements.
    pub const fn at_entry(self, entry: &'static str) -> Self {
        Self { entry, ..self }
    }

    /// Runs a program that can also be called as the main one.
    pub fn start(call: impl FnOnce() -> Result) -> Result {
        REGISTERS.set(Registers { is_starting: true, ..REGISTERS.get() });
        call()
    }

    /// `SET ... TO ENTRY`: a program pointer, which is `NULL` if there is no such program.
    pub fn pointer(directory: Directory, name: impl Source) -> Address {
        let name = name.to_text();
        let Some((name, program)) = look_up(directory, &name) else { return Address::NULL };
        POINTED.with_borrow_mut(|pointed| {
            let at = pointed.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
                pointed.push((name.to_owned(), program));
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
        look_up(directory, &name.to_text()).is_some()
    }

    /// Calls the program `name`. It is a fatal error if there is none.
    #[track_caller]
    pub fn call(directory: Directory, name: impl Source, arguments: &Arguments<'_>) -> Result {
        let name = name.to_text();
        match look_up(directory, &name) {
            Some((_, program)) => program.invoke(arguments),
            None => Err(Stop::fault(format_args!("there is no program `{name}` to call"))),
        }
    }

    pub fn cancel(directory: Directory, name: impl Source) {
        if let Some((_, program)) = look_up(directory, &name.to_text()) {
            (program.cancel)();
        }
    }
}
