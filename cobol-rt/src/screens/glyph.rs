//! Bytes as the characters of a terminal.

/// The upper half of code page 437, in which screens draw their boxes.
const CODE_PAGE_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";

/// What takes one place on the screen. It gives back the bytes that it was made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Glyph {
    Char(char),
    /// A byte that is not part of any UTF-8 character.
    Byte(u8),
}

pub(super) const SPACE: Glyph = Glyph::Char(' ');

impl Glyph {
    /// A control character shows as a space, so that data cannot command the terminal.
    pub fn shown(self) -> char {
        match self {
            Self::Char(character) if character.is_control() => ' ',
            Self::Char(character) => character,
            Self::Byte(byte) => CODE_PAGE_437.chars().nth(usize::from(byte & 0x7f)).unwrap_or(' '),
        }
    }

    pub fn is_blank(self) -> bool {
        matches!(self, Self::Char(' ' | '\0'))
    }
}

pub(super) fn decode(bytes: &[u8]) -> Vec<Glyph> {
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|run| run.valid().chars().map(Glyph::Char).chain(run.invalid().iter().copied().map(Glyph::Byte)))
        .collect()
}

pub(super) fn encode(glyphs: &[Glyph]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(glyphs.len());
    for glyph in glyphs {
        match *glyph {
            Glyph::Char(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Glyph::Byte(byte) => bytes.push(byte),
        }
    }
    bytes
}

/// The glyphs without their trailing blanks.
pub(super) fn trimmed(glyphs: &[Glyph]) -> &[Glyph] {
    &glyphs[..glyphs.iter().rposition(|glyph| !glyph.is_blank()).map_or(0, |last| last + 1)]
}
