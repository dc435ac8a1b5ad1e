//! `ACCEPT` of a field, and of a form.
//!
//! A form is a function, so its items are borrowed only one at a time. Accepting it takes two passes over that
//! function: one draws it and collects its input fields, and after the editing another stores what was entered.

use super::device::{self, Device, HOME, Point};
use super::entry::Entry;
use super::field::{Field, Origin};
use super::layout::{self, Layout};
use super::{STATUS, code, editor, lines};
use crate::data::assign::assign;
use crate::data::operand::Slot;
use crate::{Source, Target};
use std::cell::{Cell, RefCell};
use std::collections::{HashMap, VecDeque};
use std::panic::Location;

/// Why a form's function is running.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    Display,
    Collect { draws: bool },
    Store,
    Initialize,
}

thread_local! {
    static PASS: Cell<Pass> = const { Cell::new(Pass::Display) };
    /// Where line 1, column 1 of the form lies.
    static CORNER: Cell<Point> = const { Cell::new(HOME) };
    static ENTRIES: RefCell<VecDeque<Entry>> = RefCell::default();
    /// What was last entered in each field that has no item to show, by where the field is declared.
    static ENTERED: RefCell<HashMap<&'static Location<'static>, Vec<u8>>> = RefCell::default();
}

pub(super) fn pass() -> Pass {
    PASS.get()
}

/// A place in a form as a place on the screen.
pub(super) fn shifted(origin: Origin) -> Origin {
    let (Origin::At(Point { line, column }), corner) = (origin, CORNER.get()) else { return origin };
    let shift = |place: i64, by: i64| if place == 0 { 0 } else { place + by - 1 };
    Origin::At(Point { line: shift(line, corner.line), column: shift(column, corner.column) })
}

fn run_pass(pass: Pass, origin: Origin, form: impl FnOnce()) {
    let corner = match origin {
        Origin::At(Point { line, column }) => Point { line: line.max(1), column: column.max(1) },
        Origin::Cursor | Origin::Home => HOME,
    };
    let outer = (PASS.replace(pass), CORNER.replace(corner));
    form();
    PASS.set(outer.0);
    CORNER.set(outer.1);
}

/// `INITIALIZE` of a form: its [`input`](Field::input) fields forget what was entered in them.
pub fn initialize(form: impl FnOnce()) {
    run_pass(Pass::Initialize, Origin::Home, form);
}

/// The fields of a form.
impl Field {
    /// `USING`: a field that shows an item and takes its new value.
    #[track_caller]
    pub fn using(self, item: &mut impl Target) {
        let slot = item.slot();
        let layout = self.layout(&slot);
        self.take_part(layout, layout.filled(layout::contents(&slot)), slot, true);
    }

    /// `FROM ... TO`: a field that shows one value and is entered into another item.
    #[track_caller]
    pub fn edit(self, shown: impl Source, item: &mut impl Target) {
        let slot = item.slot();
        let layout = self.layout(&slot);
        self.take_part(layout, layout.filled(shown.datum()), slot, false);
    }

    /// `TO`: a field that is entered into an item. It shows what was last entered in it.
    #[track_caller]
    pub fn input(self, item: &mut impl Target) {
        let (slot, key) = (item.slot(), Location::caller());
        let layout = self.layout(&slot);
        if matches!(pass(), Pass::Initialize) {
            ENTERED.with_borrow_mut(|entered| entered.remove(key));
        }
        let last = ENTERED.with_borrow(|entered| entered.get(key).filter(|last| last.len() == layout.size).cloned());
        if let Some(value) = self.take_part(layout, last.unwrap_or_else(|| layout.empty()), slot, false) {
            ENTERED.with_borrow_mut(|entered| entered.insert(key, value));
        }
    }

    #[track_caller]
    fn layout(self, slot: &Slot<'_>) -> Layout {
        Layout::described(self.clauses).unwrap_or_else(|| Layout::of(slot))
    }

    /// Does an input field's part of the current pass, and gives the value that it has stored, if it has.
    #[track_caller]
    fn take_part(mut self, layout: Layout, value: Vec<u8>, slot: Slot<'_>, is_own_value: bool) -> Option<Vec<u8>> {
        match pass() {
            Pass::Display => self.put(&value[..self.size.map_or(value.len(), |size| size.min(value.len()))]),
            Pass::Collect { .. } => {
                self.input.prompt.get_or_insert('_');
                let entry = Entry::new(self, self.start(), layout, Some(value));
                ENTRIES.with_borrow_mut(|entries| entries.push_back(entry));
            }
            Pass::Store => {
                let entry = ENTRIES.with_borrow_mut(VecDeque::pop_front)?;
                // A picture may be narrower than its item, which is not to lose digits unless the user typed there.
                if entry.is_changed || !is_own_value {
                    assign(slot, entry.layout.datum(&entry.value));
                }
                return Some(entry.value);
            }
            Pass::Initialize => {}
        }
        None
    }

    #[track_caller]
    fn start(self) -> Point {
        device::with(|device| device.keyboard().map_or(HOME, |terminal| terminal.locate(shifted(self.origin))))
    }
}

/// The statements.
impl Field {
    /// `DISPLAY` of a form, with its top left corner at this field.
    pub fn display_form(self, form: impl FnOnce()) {
        run_pass(Pass::Display, self.origin, form);
    }

    /// `ACCEPT` of a form, with its top left corner at this field.
    ///
    /// `form` runs twice, and must list the same fields both times.
    #[track_caller]
    pub fn accept_form(self, mut form: impl FnMut()) {
        let draws = device::with(|device| matches!(device, Device::Terminal(_)));
        run_pass(Pass::Collect { draws }, self.origin, &mut form);
        let mut entries = ENTRIES.take();
        if entries.is_empty() {
            return STATUS.set(code::NO_FIELD);
        }
        let code = editor::fill_in(entries.make_contiguous(), self.input, true);
        ENTRIES.set(entries);
        run_pass(Pass::Store, self.origin, form);
        ENTRIES.take();
        STATUS.set(code)
    }

    /// `ACCEPT` of one item. [`status`](super::status) says how it ended.
    #[track_caller]
    pub fn accept(self, item: &mut impl Target) {
        self.accept_slot(item.slot())
    }

    #[track_caller]
    pub(super) fn accept_slot(self, slot: Slot<'_>) {
        let layout = self.layout(&slot);
        let value = self.input.is_update.then(|| layout.filled(layout::contents(&slot)));
        let mut entry = [Entry::new(self, self.start(), layout, value)];
        let code = editor::fill_in(&mut entry, self.input, false);
        if entry[0].is_changed || !self.input.is_update {
            assign(slot, layout.datum(&entry[0].value));
        }
        STATUS.set(code)
    }

    /// `ACCEPT OMITTED`: waits for Enter or a function key.
    #[track_caller]
    pub fn wait(self) {
        STATUS.set(device::act(|device| {
            let Some(terminal) = device.keyboard() else { return lines::read().map(|_| code::ENTER) };
            let point = terminal.locate(self.origin);
            terminal.move_to(point);
            editor::wait(terminal, self.input)
        }))
    }
}
