//! The keys of an indexed file, and the header that records them.
//!
//! The header is one block: `MAGIC`, then little-endian words of 4 bytes, and a CRC-32 at the end. The words are the
//! version, whether pages follow, the longest record and the number of keys; and for each key its flags, the number
//! of its parts, and each part's offset and length. It is written in one call, so a killed process never tears it.

use crate::data::shape::Part;
use crate::files::claim::{read_at, write_at};
use crate::files::description::Description;
use crate::files::durability::{folder_of, sync_folder_of};
use crate::files::status::{Attempt, Code, Failure};
use std::fmt;
use std::fs::File;
use std::ops::Range;
use std::path::Path;

pub(super) const HEADER_SIZE: usize = 4096;
pub(super) const MAGIC: &[u8; 16] = b"cobol2rust index";
const VERSION: usize = 1;
const DUPLICATES: usize = 1 << 8;
const SUPPRESSED: usize = 1 << 9;

#[derive(Clone, PartialEq, Eq)]
pub struct Key {
    pub(super) parts: Vec<Range<usize>>,
    pub(super) duplicates: bool,
    pub(super) suppress: Option<u8>,
}

impl Key {
    pub(super) fn new(part: Part, duplicates: bool) -> Self {
        let mut key = Self { parts: Vec::new(), duplicates, suppress: None };
        key.extend(part);
        key
    }

    pub(super) fn extend(&mut self, part: Part) {
        self.parts.push(part.offset..part.offset + part.shape.size);
    }

    pub(super) fn length(&self) -> usize {
        self.parts.iter().map(Range::len).sum()
    }

    /// Puts the key's value in `value`, and says whether the index has an entry for it.
    #[inline]
    pub(super) fn extract(&self, record: &[u8], value: &mut Vec<u8>) -> bool {
        value.clear();
        self.parts.iter().for_each(|part| value.extend_from_slice(&record[part.clone()]));
        !self.suppress.is_some_and(|filler| value.iter().all(|&byte| byte == filler))
    }

    #[inline]
    pub(super) fn differs(&self, left: &[u8], right: &[u8]) -> bool {
        self.parts.iter().any(|part| left[part.clone()] != right[part.clone()])
    }
}

/// Its bytes, counted from 1.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.parts.iter().map(|part| format!("{}-{}", part.start + 1, part.end)).collect();
        write!(f, "bytes {}", parts.join(" and "))
    }
}

/// Makes an empty indexed file, unless `path` exists. It has its header before it has its name, so that a process
/// which is killed leaves no file without one.
///
/// Where that cannot be done, the `OPEN` goes on to make the file in place, or to report why it cannot.
pub fn create(path: &Path, description: &Description) -> Attempt {
    let layout = Layout::of(description)?;
    if path.symlink_metadata().is_ok() {
        return Ok(());
    }
    let make = |path: &Path| File::create_new(path);
    match tempfile::Builder::new().prefix(".cobol2rust-").make_in(folder_of(path), make) {
        Ok(staged) => {
            layout.write(staged.as_file(), false)?;
            Ok(staged.persist_noclobber(path).map_or(Ok(()), |_| sync_folder_of(path))?)
        }
        Err(_) => Ok(()),
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Layout {
    pub record_size: usize,
    /// The prime key comes first.
    pub keys: Vec<Key>,
}

impl Layout {
    pub fn of(description: &Description) -> Attempt<Self> {
        let layout = Self { record_size: description.sizes.max, keys: description.keys.clone() };
        if layout.keys.is_empty() || layout.reach() > layout.record_size {
            let reason = "it needs a record key, and its keys must lie within its records";
            return Err(Failure::because(Code::Mismatch, reason));
        }
        Ok(layout)
    }

    /// How long a record must be to hold every key.
    pub fn reach(&self) -> usize {
        self.keys.iter().flat_map(|key| &key.parts).map(|part| part.end).max().unwrap_or(0)
    }

    pub fn write(&self, file: &File, has_pages: bool) -> Attempt {
        let mut words = vec![VERSION, has_pages.into(), self.record_size, self.keys.len()];
        for key in &self.keys {
            let suppress = key.suppress.map_or(0, |filler| SUPPRESSED | usize::from(filler));
            words.extend([suppress | if key.duplicates { DUPLICATES } else { 0 }, key.parts.len()]);
            words.extend(key.parts.iter().flat_map(|part| [part.start, part.len()]));
        }
        let mut header = MAGIC.to_vec();
        header.extend(words.iter().flat_map(|&word| (word as u32).to_le_bytes()));
        if header.len() > HEADER_SIZE - 4 {
            return Err(Failure::because(Code::Mismatch, "it has too many keys"));
        }
        header.resize(HEADER_SIZE - 4, 0);
        header.extend(crc32fast::hash(&header).to_le_bytes());
        Ok(write_at(file, 0, &header)?)
    }

    /// The layout of a file and whether pages follow it, or nothing if the file has no bytes.
    pub fn read(file: &File) -> Attempt<Option<(Self, bool)>> {
        let mut header = [0; HEADER_SIZE];
        if read_at(file, 0, &mut header)? == 0 {
            return Ok(None);
        }
        let Some(words) = header.strip_prefix(MAGIC) else {
            return Err(Failure::because(Code::Mismatch, "it is not an indexed file made by cobol2rust"));
        };
        let mut words = words.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word) as usize);
        if let Some(version) = words.next().filter(|&version| version != VERSION) {
            let reason = format!("it has format version {version}, and this program reads version {VERSION}");
            return Err(Failure::because(Code::Mismatch, reason));
        }
        let is_whole = words.next_back() == Some(crc32fast::hash(&header[..HEADER_SIZE - 4]) as usize);
        let parsed = is_whole.then(|| Self::parse(words)).flatten();
        parsed.map(Some).ok_or_else(|| Failure::damaged("its header fails its checksum"))
    }

    fn parse(mut words: impl Iterator<Item = usize>) -> Option<(Self, bool)> {
        let (has_pages, record_size, count) = (words.next()? != 0, words.next()?, words.next()?);
        let mut keys = Vec::new();
        for _ in 0..count {
            let (flags, count) = (words.next()?, words.next()?);
            let parts = (0..count).map(|_| words.next().zip(words.next()).map(|(start, length)| start..start + length));
            let suppress = (flags & SUPPRESSED != 0).then_some(flags as u8);
            keys.push(Key { parts: parts.collect::<Option<_>>()?, duplicates: flags & DUPLICATES != 0, suppress });
        }
        (!keys.is_empty()).then_some((Self { record_size, keys }, has_pages))
    }
}
