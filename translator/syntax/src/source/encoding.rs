//! From the bytes of a file to its lines.

use super::Encoding;
use super::budget::{MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_LINES};
use super::characters::Characters;
use super::format::{AREA_A, Layout, crosses_margin};
use super::words::find_comment;
use cobol_picture::ebcdic;

pub const BINARY: &str = "is binary, not COBOL source text";

const TAB_WIDTH: usize = 8;
const CARD_WIDTH: usize = 80;
const CTRL_Z: u8 = 0x1A;
const FORM_FEED: u8 = 0x0C;
/// How many bytes are looked at to tell the encoding.
const SAMPLE: usize = 4096;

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
    let (mut lines, mut indented) = (Vec::new(), Vec::new());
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
        let tabs = rest.iter().take_while(|&&byte| matches!(byte, b' ' | b'\t')).filter(|&&byte| byte == b'\t').count();
        indented.extend((tabs > 0).then_some((lines.len(), tabs)));
        lines.push(line);
        rest = match &rest[end..] {
            [b'\r', b'\r', b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [_, after @ ..] => after,
            [] => &[],
        };
    }
    narrow_indents(&mut lines, &indented);
    Ok(Content { lines, characters })
}

/// Where wide tabs push a word across the margin and half as wide ones would not, the author had those.
/// `indented` has the index of each line that is indented with tabs, and how many there are.
fn narrow_indents(lines: &mut [Vec<u8>], indented: &[(usize, usize)]) {
    let excess = |line: &[u8], tabs: usize| {
        let indent = line.len() - line.trim_ascii_start().len();
        let is_code = indent >= AREA_A.end && !line[indent..].starts_with(b"*");
        if is_code { (tabs * TAB_WIDTH / 2).min(indent - AREA_A.end) } else { 0 }
    };
    let fits_narrower = |line: &[u8], tabs| line.trim_ascii_end().len() <= Layout::MARGIN + excess(line, tabs);
    let is_cut = |line: &[u8]| crosses_margin(line) && find_comment(line, &mut None).is_none();
    if !indented.iter().any(|&(at, tabs)| is_cut(&lines[at]) && fits_narrower(&lines[at], tabs)) {
        return;
    }
    for &(at, tabs) in indented {
        let line = &mut lines[at];
        if line.trim_ascii_end().len() > Layout::MARGIN && fits_narrower(line, tabs) {
            line.drain(..excess(line, tabs));
        }
    }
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
    let latin = |&byte: &u8| if byte == NEW_LINE { b'\n' } else { ebcdic::TO_LATIN[usize::from(byte)] };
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
