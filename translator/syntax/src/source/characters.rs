//! What the bytes beyond ASCII mean. That matters to names and comments, which become UTF-8, but not to literals.

use std::borrow::Cow;

/// The upper half of code page 437.
const DOS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Characters {
    #[default]
    Utf8,
    Latin1,
    Dos,
    ShiftJis,
}

impl Characters {
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let from_dos = |&byte: &u8| match byte.checked_sub(0x80) {
            Some(index) => DOS.chars().nth(index.into()).unwrap_or(char::REPLACEMENT_CHARACTER),
            None => char::from(byte),
        };
        match self {
            Self::Utf8 => String::from_utf8_lossy(bytes),
            Self::Latin1 => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Self::Dos => bytes.iter().map(from_dos).collect(),
            Self::ShiftJis => encoding_rs::SHIFT_JIS.decode_without_bom_handling(bytes).0,
        }
    }

    /// A text of the same length that can be split into words byte by byte.
    ///
    /// No-break and full-width spaces become spaces. The second byte of a Shift-JIS character is hidden, because it
    /// may look like a letter or a mark, though never like a quote.
    pub fn masked(self, text: &[u8]) -> Cow<'_, [u8]> {
        let mut masked = Cow::Borrowed(text);
        let mut at = if text.is_ascii() { text.len() } else { 0 };
        while at < text.len() {
            let (mask, length) = match (self, &text[at..]) {
                (Self::Utf8, [0xC2, 0xA0, ..]) | (Self::ShiftJis, [0x81, 0x40, ..]) => (b' ', 2),
                (Self::Utf8, [0xE3, 0x80, 0x80, ..]) => (b' ', 3),
                (Self::Latin1, [0xA0, ..]) => (b' ', 1),
                (Self::ShiftJis, [0x81..=0x9F | 0xE0..=0xFC, 0x40..=0xFF, ..]) => (0x80, 2),
                _ => (text[at], 1),
            };
            masked.to_mut()[at..at + length].fill(mask);
            at += length;
        }
        masked
    }
}
