//! From the bytes of a file to its lines.

use super::Encoding;
use super::budget::{MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_LINES};
use super::characters::Characters;

pub const BINARY: &str = "is binary, not COBOL source text";

const TAB_WIDTH: usize = 8;
const CARD_WIDTH: usize = 80;
const CTRL_Z: u8 = 0x1A;
const FORM_FEED: u8 = 0x0C;
/// How many bytes are looked at to tell the encoding.
const SAMPLE: usize = 4096;

/// Code page 037 as Latin-1.
#[rustfmt::skip]
const EBCDIC: [u8; 256] = [
    0x00, 0x01, 0x02, 0x03, 0x9C, 0x09, 0x86, 0x7F, 0x97, 0x8D, 0x8E, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F,
    0x10, 0x11, 0x12, 0x13, 0x9D, 0x85, 0x08, 0x87, 0x18, 0x19, 0x92, 0x8F, 0x1C, 0x1D, 0x1E, 0x1F,
    0x80, 0x81, 0x82, 0x83, 0x84, 0x0A, 0x17, 0x1B, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x05, 0x06, 0x07,
    0x90, 0x91, 0x16, 0x93, 0x94, 0x95, 0x96, 0x04, 0x98, 0x99, 0x9A, 0x9B, 0x14, 0x15, 0x9E, 0x1A,
    0x20, 0xA0, 0xE2, 0xE4, 0xE0, 0xE1, 0xE3, 0xE5, 0xE7, 0xF1, 0xA2, 0x2E, 0x3C, 0x28, 0x2B, 0x7C,
    0x26, 0xE9, 0xEA, 0xEB, 0xE8, 0xED, 0xEE, 0xEF, 0xEC, 0xDF, 0x21, 0x24, 0x2A, 0x29, 0x3B, 0xAC,
    0x2D, 0x2F, 0xC2, 0xC4, 0xC0, 0xC1, 0xC3, 0xC5, 0xC7, 0xD1, 0xA6, 0x2C, 0x25, 0x5F, 0x3E, 0x3F,
    0xF8, 0xC9, 0xCA, 0xCB, 0xC8, 0xCD, 0xCE, 0xCF, 0xCC, 0x60, 0x3A, 0x23, 0x40, 0x27, 0x3D, 0x22,
    0xD8, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0xAB, 0xBB, 0xF0, 0xFD, 0xFE, 0xB1,
    0xB0, 0x6A, 0x6B, 0x6C, 0x6D, 0x6E, 0x6F, 0x70, 0x71, 0x72, 0xAA, 0xBA, 0xE6, 0xB8, 0xC6, 0xA4,
    0xB5, 0x7E, 0x73, 0x74, 0x75, 0x76, 0x77, 0x78, 0x79, 0x7A, 0xA1, 0xBF, 0xD0, 0xDD, 0xDE, 0xAE,
    0x5E, 0xA3, 0xA5, 0xB7, 0xA9, 0xA7, 0xB6, 0xBC, 0xBD, 0xBE, 0x5B, 0x5D, 0xAF, 0xA8, 0xB4, 0xD7,
    0x7B, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48, 0x49, 0xAD, 0xF4, 0xF6, 0xF2, 0xF3, 0xF5,
    0x7D, 0x4A, 0x4B, 0x4C, 0x4D, 0x4E, 0x4F, 0x50, 0x51, 0x52, 0xB9, 0xFB, 0xFC, 0xF9, 0xFA, 0xFF,
    0x5C, 0xF7, 0x53, 0x54, 0x55, 0x56, 0x57, 0x58, 0x59, 0x5A, 0xB2, 0xD4, 0xD6, 0xD2, 0xD3, 0xD5,
    0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0xB3, 0xDB, 0xDC, 0xD9, 0xDA, 0x9F,
];

#[derive(Debug, Default)]
pub struct Content {
    /// They have their tabs expanded, and agree with ASCII.
    pub lines: Vec<Vec<u8>>,
    pub characters: Characters,
}

/// The lines of a file, or why it cannot be source text.
pub fn content(bytes: Vec<u8>, encoding: Encoding) -> Result<Content, String> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(format!("is larger than the limit of {} MB", MAX_FILE_BYTES >> 20));
    }
    let (bytes, characters) = match if encoding == Encoding::Auto { detect(&bytes) } else { encoding } {
        Encoding::Utf16 => (from_utf16(&bytes), Characters::Utf8),
        Encoding::Ebcdic => (from_ebcdic(&bytes), Characters::Latin1),
        Encoding::Auto | Encoding::Utf8 => (bytes, Characters::Utf8),
        Encoding::Latin1 => (bytes, Characters::Latin1),
        Encoding::Dos => (bytes, Characters::Dos),
        Encoding::ShiftJis => (bytes, Characters::ShiftJis),
    };
    if is_binary(&bytes) {
        return Err(BINARY.into());
    }
    let mut rest = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
    while let [before @ .., CTRL_Z | 0] = rest {
        rest = before;
    }
    let mut lines = Vec::new();
    let mut total = 0;
    while !rest.is_empty() {
        let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        let line = expand(&rest[..end]);
        total += line.len();
        if line.len() > MAX_LINE_BYTES {
            return Err(format!("has a line ({}) longer than the limit of {MAX_LINE_BYTES} bytes", lines.len() + 1));
        }
        if lines.len() == MAX_LINES || total > MAX_FILE_BYTES {
            return Err(format!("is larger than the limit of {MAX_LINES} lines or {} MB", MAX_FILE_BYTES >> 20));
        }
        lines.push(line);
        rest = match &rest[end..] {
            [b'\r', b'\r', b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [_, after @ ..] => after,
            [] => &[],
        };
    }
    Ok(Content { lines, characters })
}

/// Reads bytes as UTF-8, or failing that as Latin-1.
pub fn to_string(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

fn detect(bytes: &[u8]) -> Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let count = |wanted: u8| sample.iter().filter(|&&byte| byte == wanted).count();
    let is_ebcdic = || {
        let spaces = count(0x40);
        spaces > 8 * count(b' ') && spaces * 20 > sample.len() && !sample.is_ascii()
    };
    match sample {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Encoding::Utf16,
        _ if is_wide(sample, 0) || is_wide(sample, 1) => Encoding::Utf16,
        _ if is_ebcdic() => Encoding::Ebcdic,
        _ if str::from_utf8(bytes).is_ok() => Encoding::Utf8,
        _ => guess_code_page(bytes),
    }
}

/// A wrong guess shows only in comments and names, because literals keep their bytes.
fn guess_code_page(bytes: &[u8]) -> Encoding {
    let high = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    // Japanese has runs of such bytes, and its commonest characters start with one that Latin-1 does not use.
    let japanese = bytes.windows(2).filter(|pair| matches!(pair, [0x81..=0x9F, 0x80..=0xFF])).count();
    let dos = bytes.iter().filter(|byte| matches!(byte, 0x81..=0x90 | 0xA4 | 0xB0..=0xB3 | 0xBA | 0xCD)).count();
    if japanese >= 2 && japanese * 8 > high {
        Encoding::ShiftJis
    } else if dos * 2 > high {
        Encoding::Dos
    } else {
        Encoding::Latin1
    }
}

/// Whether most pairs of bytes are an ASCII character with a zero at the index `high`.
fn is_wide(sample: &[u8], high: usize) -> bool {
    let narrow = sample.chunks_exact(2).filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count();
    narrow * 5 > sample.len() * 2
}

fn from_utf16(bytes: &[u8]) -> Vec<u8> {
    let is_big_endian = is_wide(&bytes[..bytes.len().min(SAMPLE)], 0);
    // A byte-order mark overrides this.
    let encoding = if is_big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
    encoding.decode(bytes).0.into_owned().into_bytes()
}

fn from_ebcdic(bytes: &[u8]) -> Vec<u8> {
    const NEW_LINE: u8 = 0x15;
    const LINE_FEED: u8 = 0x25;
    let latin = |&byte: &u8| if byte == NEW_LINE { b'\n' } else { EBCDIC[usize::from(byte)] };
    if bytes.iter().take(4 * CARD_WIDTH).any(|byte| matches!(*byte, NEW_LINE | LINE_FEED)) {
        return bytes.iter().map(latin).collect();
    }
    bytes.chunks(CARD_WIDTH).flat_map(|card| card.iter().map(latin).chain([b'\n'])).collect()
}

fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace() && byte != CTRL_Z).count();
    controls > 2 && controls * 16 > sample.len()
}

fn expand(mut line: &[u8]) -> Vec<u8> {
    while let [FORM_FEED | CTRL_Z, rest @ ..] = line {
        line = rest;
    }
    if !line.contains(&b'\t') {
        return line.to_vec();
    }
    let mut expanded = Vec::with_capacity(line.len() + 2 * TAB_WIDTH);
    for &byte in line {
        match byte {
            b'\t' => expanded.resize((expanded.len() / TAB_WIDTH + 1) * TAB_WIDTH, b' '),
            _ => expanded.push(byte),
        }
    }
    expanded
}
