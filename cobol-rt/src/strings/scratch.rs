//! The working copy that `STRING` and `UNSTRING` keep.

use cobol_macros::hot;

const ROOM: usize = 256;

/// Bytes on the stack, until there are too many. Unlike a `SmallVec`, it lets the compiler see each copy's length.
pub(super) struct Scratch {
    length: usize,
    short: [u8; ROOM],
    long: Vec<u8>,
}

impl Default for Scratch {
    #[hot]
    fn default() -> Self {
        Self { length: 0, short: [0; ROOM], long: Vec::new() }
    }
}

impl Scratch {
    #[hot]
    pub(super) fn append(&mut self, bytes: &[u8]) {
        match self.short.get_mut(self.length..self.length + bytes.len()) {
            Some(room) => room.copy_from_slice(bytes),
            None => self.spill(bytes),
        }
        self.length += bytes.len();
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self, bytes: &[u8]) {
        self.long.extend_from_slice(self.short.get(..self.length).unwrap_or_default());
        self.long.extend_from_slice(bytes);
    }

    #[hot]
    pub(super) fn bytes(&self) -> &[u8] {
        self.short.get(..self.length).unwrap_or(&self.long)
    }
}
