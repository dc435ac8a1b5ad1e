//! A block: the entries of an index between two keys, in order, in about one page.
//!
//! It is stored as a byte that says whether an upper limit follows, the limit, a little-endian count of 4 bytes,
//! the keys, the end of each value if their sizes vary, and the values.

use crate::files::area::word;
use std::cmp::Ordering;
use std::ops::Range;

/// The room in a page of the store, less its own bookkeeping.
const ROOM: usize = 4096 - 32;
const HEAD: usize = 24;

/// The sizes that all entries of an index have.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub key: usize,
    /// Absent if values vary.
    pub value: Option<usize>,
}

/// A key that bounds a block. Its first bytes compare as words.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Limit {
    head: (u64, u64, u64),
    tail: Option<Box<[u8]>>,
}

impl Limit {
    #[inline]
    pub fn new(key: &[u8]) -> Self {
        let head = (word(key, 0), word(key, 8), word(key, 16));
        Self { head, tail: (key.len() > HEAD).then(|| key[HEAD..].into()) }
    }

    pub fn key(&self, length: usize) -> Vec<u8> {
        let head = <[u64; 3]>::from(self.head).map(u64::to_be);
        let mut key = [bytemuck::bytes_of(&head), self.tail.as_deref().unwrap_or_default()].concat();
        key.truncate(length);
        key
    }
}

#[derive(Default)]
pub(super) struct Block {
    /// It is for the keys from `low` up to, but not including, `high`.
    pub low: Limit,
    pub high: Option<Limit>,
    pub count: usize,
    keys: Vec<u8>,
    ends: Vec<u32>,
    values: Vec<u8>,
    pub is_changed: bool,
    pub last_use: u64,
}

/// As `Vec::splice`, but it grows in small steps, since there are many blocks.
#[inline]
fn splice<T: Copy + Default>(items: &mut Vec<T>, old: Range<usize>, new: &[T]) {
    if old.len() != new.len() {
        let (before, after) = (items.len(), items.len() + new.len() - old.len());
        if after > items.capacity() {
            items.reserve_exact((after - before).max(before / 4));
        }
        if old.start == before {
            return items.extend_from_slice(new);
        }
        items.resize(before.max(after), T::default());
        items.copy_within(old.end..before, old.start + new.len());
        items.truncate(after);
    }
    items[old.start..][..new.len()].copy_from_slice(new);
}

impl Block {
    /// The only block of an empty index.
    pub fn whole(sizes: Sizes) -> Self {
        Self { low: Limit::new(&vec![0; sizes.key]), ..Self::default() }
    }

    /// Room for a block that is filled in order of key.
    pub fn reserve_like(&mut self, other: &Self) {
        self.keys.reserve_exact(other.keys.len());
        self.ends.reserve_exact(other.ends.len());
        self.values.reserve_exact(other.values.len());
    }

    #[inline]
    pub fn covers(&self, key: &Limit) -> bool {
        self.low <= *key && self.high.as_ref().is_none_or(|high| key < high)
    }

    #[inline]
    pub fn memory(&self) -> usize {
        2 * size_of::<Self>() + self.keys.capacity() + 4 * self.ends.capacity() + self.values.capacity()
    }

    #[inline]
    pub fn is_overfull(&self, sizes: Sizes) -> bool {
        self.count > 1 && 2 * sizes.key + self.keys.len() + 4 * self.ends.len() + self.values.len() > ROOM
    }

    #[inline]
    pub fn key(&self, at: usize, sizes: Sizes) -> &[u8] {
        &self.keys[at * sizes.key..][..sizes.key]
    }

    #[inline]
    fn start(&self, at: usize, sizes: Sizes) -> usize {
        match sizes.value {
            Some(size) => at * size,
            None => at.checked_sub(1).map_or(0, |before| self.ends[before] as usize),
        }
    }

    #[inline]
    pub fn value(&self, at: usize, sizes: Sizes) -> &[u8] {
        &self.values[self.start(at, sizes)..self.start(at + 1, sizes)]
    }

    /// Where `key` is, or else where it would go.
    #[inline]
    pub fn search(&self, key: &[u8], sizes: Sizes) -> Result<usize, usize> {
        let (mut low, mut high, words) = (0, self.count, (word(key, 0), word(key, 8)));
        while low < high {
            let middle = (low + high) / 2;
            let other = self.key(middle, sizes);
            let order = word(other, 0).cmp(&words.0).then_with(|| word(other, 8).cmp(&words.1));
            match order.then_with(|| if key.len() > 16 { other[16..].cmp(&key[16..]) } else { Ordering::Equal }) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }

    /// Replaces the entries `old` with one or none.
    #[inline]
    pub fn replace(&mut self, old: Range<usize>, new: Option<(&[u8], &[u8])>, sizes: Sizes) {
        let ((key, value), added) = (new.unwrap_or_default(), usize::from(new.is_some()));
        let place = self.start(old.start, sizes)..self.start(old.end, sizes);
        if sizes.value.is_none() {
            self.ends[old.end..].iter_mut().for_each(|end| *end = *end - place.len() as u32 + value.len() as u32);
            splice(&mut self.ends, old.clone(), &[(place.start + value.len()) as u32][..added]);
        }
        splice(&mut self.keys, old.start * sizes.key..old.end * sizes.key, key);
        splice(&mut self.values, place, value);
        self.count = self.count - old.len() + added;
        self.is_changed = true;
    }

    /// Moves the entries from `at` on to a new block.
    pub fn split_off(&mut self, at: usize, sizes: Sizes) -> Self {
        let (low, start) = (Limit::new(self.key(at, sizes)), self.start(at, sizes));
        let upper = Self {
            high: self.high.replace(low.clone()),
            low,
            count: std::mem::replace(&mut self.count, at) - at,
            keys: self.keys.split_off(at * sizes.key),
            ends: self.ends.drain(at.min(self.ends.len())..).map(|end| end - start as u32).collect(),
            values: self.values.split_off(start),
            is_changed: true,
            last_use: self.last_use,
        };
        self.keys.shrink_to_fit();
        self.values.shrink_to_fit();
        upper
    }

    pub fn encode(&self, sizes: Sizes, bytes: &mut Vec<u8>) {
        bytes.clear();
        bytes.push(self.high.is_some().into());
        bytes.extend(self.high.as_ref().map(|high| high.key(sizes.key)).unwrap_or_default());
        bytes.extend((self.count as u32).to_le_bytes());
        bytes.extend_from_slice(&self.keys);
        bytes.extend(self.ends.iter().flat_map(|end| end.to_le_bytes()));
        bytes.extend_from_slice(&self.values);
    }

    pub fn decode(low: &[u8], mut bytes: &[u8], sizes: Sizes) -> Option<Self> {
        let has_high = *bytes.split_off_first()? != 0;
        let high = if has_high { Some(Limit::new(bytes.split_off(..sizes.key)?)) } else { None };
        let count = u32::from_le_bytes(*bytes.split_off(..4)?.as_array()?) as usize;
        let keys = bytes.split_off(..count.checked_mul(sizes.key)?)?.to_vec();
        let ends = bytes.split_off(..if sizes.value.is_some() { 0 } else { 4 * count })?;
        let ends: Vec<_> = ends.as_chunks().0.iter().map(|&end| u32::from_le_bytes(end)).collect();
        let block = Self { low: Limit::new(low), high, count, keys, ends, values: bytes.to_vec(), ..Self::default() };
        (block.ends.is_sorted() && block.start(count, sizes) == bytes.len()).then_some(block)
    }
}
