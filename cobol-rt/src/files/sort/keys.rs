//! Sort keys, and their translation to bytes that compare as the keys do.

use crate::data::shape::{Kind, Part};
use crate::data::{encoding, invalid};
use crate::{Alphabet, Item};
use cobol_picture::{Encoding, Format};
use std::marker::PhantomData;

/// A key by which records of type `R` are sorted.
pub struct SortKey<R>(Key, PhantomData<R>);

struct Key {
    part: Part,
    descends: bool,
    alphabet: Option<Box<Alphabet>>,
}

/// `ASCENDING KEY`, as in `ascending(|r| &r.name)`. A numeric key is compared by its value.
pub fn ascending<R: Item, F: Item>(field: fn(&R) -> &F) -> SortKey<R> {
    SortKey(Key { part: Part::of(field), descends: false, alphabet: None }, PhantomData)
}

/// `DESCENDING KEY`
pub fn descending<R: Item, F: Item>(field: fn(&R) -> &F) -> SortKey<R> {
    SortKey(Key { part: Part::of(field), descends: true, alphabet: None }, PhantomData)
}

impl<R> SortKey<R> {
    /// `COLLATING SEQUENCE`. It has no effect on a numeric key.
    pub fn collated(mut self, alphabet: &Alphabet) -> Self {
        self.0.alphabet = Some(Box::new(*alphabet));
        self
    }

    pub(crate) fn erase(keys: impl IntoIterator<Item = Self>) -> Keys {
        Keys(keys.into_iter().map(|key| key.0).collect())
    }
}

/// The keys of one sort, the most significant first.
pub(crate) struct Keys(Vec<Key>);

impl Keys {
    /// The number of bytes that [`append`](Self::append) adds.
    pub(super) fn width(&self) -> usize {
        let width = |key: &Key| match key.part.shape.kind {
            Kind::Number(format) => number_width(format),
            _ => key.part.shape.size,
        };
        self.0.iter().map(width).sum()
    }

    pub(crate) fn append(&self, record: &[u8], out: &mut Vec<u8>) {
        for key in &self.0 {
            let (bytes, start) = (key.part.bytes(record), out.len());
            match (&key.part.shape.kind, &key.alphabet) {
                (Kind::Number(format), _) => append_number(bytes, *format, out),
                (_, Some(alphabet)) => out.extend(bytes.iter().map(|&byte| alphabet.rank(byte))),
                (_, None) => out.extend_from_slice(bytes),
            }
            if key.descends {
                out[start..].iter_mut().for_each(|byte| *byte = !*byte);
            }
        }
    }
}

fn number_width(format: Format) -> usize {
    match format.encoding {
        Encoding::Float => 8,
        // Four bits for each digit leave room for digits that are not valid, and one more bit is the sign.
        Encoding::Zoned | Encoding::Unpacked | Encoding::Packed | Encoding::PackedF | Encoding::BarePacked => {
            (usize::from(format.digits) / 2 + 1).min(16)
        }
        _ => usize::from(format.size) + 1,
    }
}

/// The rank of an invalid zoned key. What wraps round to just below 2^64 goes just below the most that `width` holds.
#[cold]
fn invalid_units(bytes: &[u8], format: Format, width: usize) -> i128 {
    let (units, most) = (invalid::decimal_units(bytes, format), i128::MAX >> (128 - 8 * width));
    let magnitude = units.saturating_abs();
    let rank =
        if width <= 8 && magnitude > i64::MAX.into() { most - (i128::from(u64::MAX) - magnitude) } else { magnitude };
    units.signum() * rank.min(most)
}

fn append_number(bytes: &[u8], format: Format, out: &mut Vec<u8>) {
    if format.encoding == Encoding::Float {
        // Adding zero turns a negative zero into a positive one.
        let bits = (encoding::float(bytes) + 0.0).to_bits();
        return out.extend_from_slice(&(if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }).to_be_bytes());
    }
    let (width, start) = (number_width(format), out.len());
    let is_invalid = format.compares_characters() && invalid::is_invalid(bytes, format);
    let units = if is_invalid { invalid_units(bytes, format, width) } else { encoding::units(bytes, format) };
    let biased = (units as u128) << (128 - 8 * width) ^ 1 << 127;
    out.extend_from_slice(&biased.to_be_bytes());
    out.truncate(start + width);
}
