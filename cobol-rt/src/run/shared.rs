//! Storage that Rust's borrows cannot describe: `EXTERNAL` and `GLOBAL` items, overlapping arguments and pointers.
//!
//! Such a record lives in a numbered area. An address is the area's number and an offset, so a stale or wild
//! pointer is a fault and never undefined behaviour.

use super::fault::fault;
use crate::data::assign::assign;
use crate::data::initial;
use crate::data::operand::{Datum, Slot};
use crate::data::reach::{self, Peeked};
use crate::data::shape::{Initial, Item, Part};
use crate::{Chars, Literal, Numeric, Source, Target, Value};
use std::cell::{Cell, Ref, RefCell, RefMut};
use std::collections::HashMap;
use std::marker::PhantomData;
use std::ops::Range;
use std::rc::{Rc, Weak};

pub(crate) struct Area {
    number: u32,
    pub(crate) bytes: RefCell<Vec<u8>>,
    /// The length of `bytes`, which can be read while they are borrowed.
    pub(crate) size: Cell<usize>,
}

thread_local! {
    static AREAS: RefCell<HashMap<u32, Weak<Area>>> = RefCell::default();
    static LAST_NUMBER: Cell<u32> = const { Cell::new(0) };
    static NAMED: RefCell<HashMap<String, Rc<Area>>> = RefCell::default();
    static EXTERNAL_SIZES: RefCell<HashMap<String, usize>> = RefCell::default();
    static ALLOCATED: RefCell<HashMap<u32, Rc<Area>>> = RefCell::default();
}

impl Area {
    pub(crate) fn new(bytes: Vec<u8>) -> Rc<Self> {
        let number = LAST_NUMBER.get() % (u32::MAX >> 1) + 1;
        LAST_NUMBER.set(number);
        let area = Rc::new(Self { number, size: Cell::new(bytes.len()), bytes: RefCell::new(bytes) });
        AREAS.with_borrow_mut(|areas| areas.insert(number, Rc::downgrade(&area)));
        area
    }

    pub(crate) fn address(&self) -> Address {
        Address(i64::from(self.number) << 32)
    }
}

impl Drop for Area {
    fn drop(&mut self) {
        // At the end of a thread the table may have gone first.
        let _ = AREAS.try_with(|areas| areas.borrow_mut().remove(&self.number));
    }
}

/// The value of a `POINTER` item. Zero is `NULL`.
#[derive(Clone, Copy, Debug)]
pub struct Address(i64);

impl Address {
    pub const NULL: Self = Self(0);

    pub(crate) fn at(address: impl Numeric) -> Self {
        Self(address.to_i64())
    }

    /// The area that the address lies in, and the offset there.
    pub(crate) fn resolve(self) -> Option<(Rc<Area>, usize)> {
        let area = AREAS.with_borrow(|areas| areas.get(&((self.0 >> 32) as u32))?.upgrade())?;
        Some((area, self.0 as u32 as usize))
    }
}

impl Numeric for Address {
    fn value(self) -> Value {
        self.0.value()
    }
}

impl Source for Address {
    fn datum(&self) -> Datum<'_> {
        Datum::Literal(Literal::new(self.0.into(), 0))
    }
}

crate::__comparisons!([] Address);

/// `ALLOCATE n CHARACTERS`: zero bytes, or `NULL` if the size is not positive or not available.
pub fn allocate(size: impl Numeric) -> Address {
    match usize::try_from(size.to_i64()) {
        Ok(size @ 1..=cobol_picture::MAX_SIZE) => {
            let area = Area::new(vec![0; size]);
            let address = area.address();
            ALLOCATED.with_borrow_mut(|allocated| allocated.insert(area.number, area));
            address
        }
        _ => Address::NULL,
    }
}

/// `ALLOCATE n CHARACTERS INITIALIZED TO`
pub fn allocate_filled(size: impl Numeric, value: impl Source) -> Address {
    let address = allocate(size);
    if let Some((area, _)) = address.resolve() {
        assign(Slot::Text(&mut area.bytes.borrow_mut()), value.datum());
    }
    address
}

fn release(address: i64) {
    let area = ALLOCATED.with_borrow_mut(|allocated| allocated.remove(&((address >> 32) as u32)));
    drop(area);
}

/// `FREE`: releases what a pointer item points at, and sets the item to `NULL`.
pub fn free(pointer: &mut (impl Target + Numeric + Copy)) {
    release(pointer.to_i64());
    pointer.set(0);
}

/// A handle to a record that other programs or pointers can reach too.
pub struct Shared<T> {
    address: Address,
    area: Option<Rc<Area>>,
    /// The size of an `ANY LENGTH` item.
    length: usize,
    record: PhantomData<T>,
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self { address: self.address, area: self.area.clone(), length: self.length, record: PhantomData }
    }
}

/// A record of its own, with its initial values.
impl<T: Item> Default for Shared<T> {
    fn default() -> Self {
        let mut bytes = vec![0; size_of::<T>()];
        initial::fill(T::SHAPE, &Initial::None, &mut bytes);
        Self::at_start_of(Area::new(bytes))
    }
}

impl<T: Item> Shared<T> {
    /// A handle with no address yet: a `LINKAGE` or `BASED` record.
    pub fn unbound() -> Self {
        Self { address: Address::NULL, area: None, length: 0, record: PhantomData }
    }

    fn at_start_of(area: Rc<Area>) -> Self {
        let mut shared = Self::unbound();
        shared.bind(area.address());
        shared
    }

    /// A record of its own, filled with zero bytes as a file's record area is.
    pub fn zeroed() -> Self {
        Self::at_start_of(Area::new(Vec::new()))
    }

    /// The `EXTERNAL` record `name`, which starts as zero bytes and lasts for the whole run.
    ///
    /// It is a fault if the program that had it first describes it as shorter.
    #[track_caller]
    pub fn external(name: &str) -> Self {
        let (size, own) = (
            EXTERNAL_SIZES.with_borrow_mut(|sizes| *sizes.entry(name.to_owned()).or_insert(size_of::<T>())),
            size_of::<T>(),
        );
        if size < own {
            fault(format_args!("the EXTERNAL item {name} has {own} bytes here, and had {size} in an earlier program"));
        }
        Self::inherited(name)
    }

    /// Makes this the `GLOBAL` record `name`, which contained programs then find with [`inherited`](Self::inherited).
    pub fn global(self, name: &str) -> Self {
        if let Some(area) = &self.area {
            NAMED.with_borrow_mut(|named| named.insert(name.to_owned(), area.clone()));
        }
        self
    }

    /// The `GLOBAL` record `name` of a containing program.
    pub fn inherited(name: &str) -> Self {
        let area = NAMED
            .with_borrow_mut(|named| named.entry(name.to_owned()).or_insert_with(|| Area::new(Vec::new())).clone());
        Self::at_start_of(area)
    }

    /// Another record in the same storage: `SAME RECORD AREA`.
    pub fn alias<Other: Item>(&self) -> Shared<Other> {
        let mut alias = Shared::unbound();
        alias.bind(self.address);
        alias
    }

    /// `SET ADDRESS OF`. An area that is shorter than the record grows to hold it.
    pub fn bind(&mut self, address: impl Numeric) {
        self.address = Address::at(address);
        self.area = self.address.resolve().and_then(|(area, offset)| {
            let mut bytes = area.bytes.borrow_mut();
            let length = bytes.len().max(offset + size_of::<T>());
            (offset <= bytes.len()).then(|| bytes.resize(length, 0))?;
            drop(bytes);
            area.size.set(length);
            Some(area)
        });
    }

    /// Binds a `BY VALUE` parameter to storage of its own, which holds `value`.
    pub fn hold(&mut self, value: impl Source) {
        *self = Self::zeroed();
        self.borrow_mut().set(value);
    }

    /// Binds an `ANY LENGTH` parameter.
    pub fn bind_sized(&mut self, address: impl Numeric, length: i64) {
        self.bind(address);
        self.length = usize::try_from(length).unwrap_or(0);
    }

    #[track_caller]
    fn place_of_all(&self) -> (&RefCell<Vec<u8>>, std::ops::Range<usize>) {
        let (bytes, range) = self.place();
        (bytes, range.start..(range.start + self.length).min(bytes.borrow().len()))
    }

    /// The characters of an `ANY LENGTH` parameter.
    #[track_caller]
    pub fn borrow_all(&self) -> impl Source {
        let (bytes, range) = self.place_of_all();
        All(Ref::map(bytes.borrow(), |bytes| &bytes[range]))
    }

    #[track_caller]
    pub fn borrow_all_mut(&self) -> impl Target {
        let (bytes, range) = self.place_of_all();
        All(RefMut::map(bytes.borrow_mut(), |bytes| &mut bytes[range]))
    }

    /// `ALLOCATE`: binds the handle to new zero bytes.
    pub fn allocate(&mut self) {
        self.bind(allocate(size_of::<T>() as i64));
    }

    /// `ALLOCATE ... INITIALIZED`
    pub fn allocate_initialized(&mut self) {
        self.allocate();
        initial::fill(T::SHAPE, &Initial::None, bytemuck::bytes_of_mut(&mut *self.borrow_mut()));
    }

    /// `FREE`
    pub fn free(&mut self) {
        release(self.address.0);
        *self = Self::unbound();
    }

    /// `ADDRESS OF` the record.
    pub fn address(&self) -> Address {
        self.address
    }

    /// `ADDRESS OF` a field, as in `address_of(|r| &r.name)`.
    #[track_caller]
    pub fn address_of<F: Item>(&self, field: impl FnOnce(&T) -> &F) -> Address {
        Address(self.address.0 + Part::within(&*self.borrow(), field).offset as i64)
    }

    #[track_caller]
    fn place(&self) -> (&RefCell<Vec<u8>>, std::ops::Range<usize>) {
        let offset = self.address.0 as u32 as usize;
        match &self.area {
            Some(area) => (&area.bytes, offset..offset + size_of::<T>()),
            None if self.address.0 == 0 => fault(format_args!("this LINKAGE or BASED item has no address")),
            None => fault(format_args!("this item's address points at no storage")),
        }
    }

    #[track_caller]
    pub fn borrow(&self) -> Ref<'_, T> {
        let (bytes, range) = self.place();
        Ref::map(bytes.borrow(), |bytes| bytemuck::from_bytes(&bytes[range]))
    }

    #[track_caller]
    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        let (bytes, range) = self.place();
        RefMut::map(bytes.borrow_mut(), |bytes| bytemuck::from_bytes_mut(&mut bytes[range]))
    }
}

/// As the methods of [`Reach`](crate::Reach), but the record is all the storage that the handle points into.
impl<T: Item> Shared<T> {
    /// The storage, and where in it the bytes start that lie `distance` after a field.
    #[track_caller]
    fn locate<F: Item>(&self, first: fn(&T) -> &F, distance: i64) -> (&RefCell<Vec<u8>>, i64) {
        let (bytes, range) = self.place();
        (bytes, reach::start_of(&*self.borrow(), first, distance).saturating_add(range.start as i64))
    }

    #[track_caller]
    fn run_on<F: Item>(&self, first: fn(&T) -> &F, distance: i64, length: i64) -> (&RefCell<Vec<u8>>, Range<usize>) {
        let (bytes, start) = self.locate(first, distance);
        (bytes, reach::inside(bytes.borrow().len(), start, length))
    }

    #[track_caller]
    pub fn reach<F: Item>(&self, first: fn(&T) -> &F, distance: i64) -> Ref<'_, F> {
        let (bytes, range) = self.run_on(first, distance, size_of::<F>() as i64);
        Ref::map(bytes.borrow(), |bytes| bytemuck::from_bytes(&bytes[range]))
    }

    #[track_caller]
    pub fn reach_mut<F: Item>(&self, first: fn(&T) -> &F, distance: i64) -> RefMut<'_, F> {
        let (bytes, range) = self.run_on(first, distance, size_of::<F>() as i64);
        RefMut::map(bytes.borrow_mut(), |bytes| bytemuck::from_bytes_mut(&mut bytes[range]))
    }

    #[track_caller]
    pub fn reach_slice<F: Item>(&self, first: fn(&T) -> &F, distance: i64, length: impl Numeric) -> Chars {
        let (bytes, range) = self.run_on(first, distance, length.to_i64());
        Chars::from_slice(&bytes.borrow()[range])
    }

    #[track_caller]
    pub fn reach_slice_mut<F: Item>(&self, first: fn(&T) -> &F, distance: i64, length: impl Numeric) -> impl Target {
        let (bytes, range) = self.run_on(first, distance, length.to_i64());
        All(RefMut::map(bytes.borrow_mut(), |bytes| &mut bytes[range]))
    }

    #[track_caller]
    pub fn peek<F: Item>(&self, first: fn(&T) -> &F, distance: i64) -> F {
        let (bytes, start) = self.locate(first, distance);
        reach::peek(&bytes.borrow(), start)
    }

    #[track_caller]
    pub fn peek_slice_of<F: Item>(&self, first: fn(&T) -> &F, start: impl Numeric, length: impl Numeric) -> Chars {
        let (bytes, start) = self.locate(first, reach::steps(start, 1));
        Peeked::of(&bytes.borrow(), start, length.to_i64()).copied()
    }
}

struct All<Bytes>(Bytes);

impl Source for All<Ref<'_, [u8]>> {
    fn datum(&self) -> Datum<'_> {
        Datum::Text(&self.0)
    }
}

impl Target for All<RefMut<'_, [u8]>> {
    fn slot(&mut self) -> Slot<'_> {
        Slot::Text(&mut self.0)
    }
}
