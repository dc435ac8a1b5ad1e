//! The bytes of a field to and from its value as text.
//!
//! The runtime makes some number of any bytes, as COBOL does. Here, bytes that are no number are a fault.

use super::float;
use cobol_picture::{Encoding, Format, Sign, ebcdic};

/// Why some bytes are no value, or a value has no bytes.
pub type Fault = String;

const PLUS_PUNCHES: &[u8; 10] = b"{ABCDEFGHI";
const MINUS_PUNCHES: &[u8; 10] = b"}JKLMNOPQR";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// With UTF-8 for all other characters.
    Ascii,
    /// A code page that extends ASCII.
    Extended(&'static encoding_rs::Encoding),
    Ebcdic,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Text { is_justified: bool },
    Number(Format),
}

impl Charset {
    pub fn of(data: &crate::model::Data) -> Self {
        if data.is_ebcdic { Self::Ebcdic } else { Self::Ascii }
    }

    pub fn byte(self, latin: u8) -> u8 {
        if self == Self::Ebcdic { ebcdic::FROM_LATIN[usize::from(latin)] } else { latin }
    }

    pub fn latin(self, byte: u8) -> u8 {
        if self == Self::Ebcdic { ebcdic::TO_LATIN[usize::from(byte)] } else { byte }
    }

    /// Bytes that spell no text are read as Latin-1. So is HIGH-VALUES, which then looks the same in any character set.
    pub fn decode(self, bytes: &[u8]) -> String {
        let text = match self {
            Self::Ascii => str::from_utf8(bytes).ok().map(Into::into),
            Self::Extended(page) => page.decode_without_bom_handling_and_without_replacement(bytes),
            Self::Ebcdic if bytes.iter().all(|&byte| byte == 0xFF) => None,
            Self::Ebcdic => Some(bytes.iter().map(|&byte| char::from(self.latin(byte))).collect()),
        };
        text.map_or_else(|| bytes.iter().copied().map(char::from).collect(), Into::into)
    }

    pub fn encode(self, text: &str) -> Result<Vec<u8>, Fault> {
        match self {
            Self::Ascii => Ok(text.into()),
            Self::Extended(page) => match page.encode(text) {
                (bytes, _, false) => Ok(bytes.into()),
                _ => Err(format!("has a character that {} lacks", page.name())),
            },
            Self::Ebcdic => {
                let byte = |c: char| ebcdic::latin_of(c).map(|latin| self.byte(latin));
                text.chars().map(|c| byte(c).ok_or_else(|| format!("has {c:?}, which EBCDIC lacks"))).collect()
            }
        }
    }
}

impl Kind {
    /// Whether its bytes are characters, and so differ between ASCII and EBCDIC.
    pub fn is_characters(self) -> bool {
        matches!(self, Self::Text { .. } | Self::Number(Format { encoding: Encoding::Zoned, .. }))
    }

    /// Text loses its padding. A number has all its decimal places, and no leading zeros.
    pub fn decode(self, bytes: &[u8], charset: Charset) -> Result<String, Fault> {
        match self {
            Self::Text { is_justified: true } => Ok(charset.decode(bytes).trim_start_matches(' ').to_owned()),
            Self::Text { .. } => Ok(charset.decode(bytes).trim_end_matches(' ').to_owned()),
            Self::Number(format) if bytes.len() < format.size.into() => {
                Err("is cut short by the end of the record".into())
            }
            Self::Number(format) => decode_number(bytes, format, charset),
        }
    }

    /// Nothing is ever cut or rounded to fit.
    pub fn encode(self, value: &str, bytes: &mut [u8], charset: Charset) -> Result<(), Fault> {
        match self {
            Self::Text { is_justified } => {
                let text = charset.encode(if is_justified {
                    value.trim_start_matches(' ')
                } else {
                    value.trim_end_matches(' ')
                })?;
                let too_long = || format!("takes {} bytes, and the field has {}", text.len(), bytes.len());
                let spare = bytes.len().checked_sub(text.len()).ok_or_else(too_long)?;
                bytes.fill(charset.byte(b' '));
                bytes[if is_justified { spare } else { 0 }..][..text.len()].copy_from_slice(&text);
                Ok(())
            }
            Self::Number(format) => encode_number(value, bytes, format, charset),
        }
    }
}

fn decode_number(bytes: &[u8], format: Format, charset: Charset) -> Result<String, Fault> {
    let binary = |word: u64| {
        let spare = 64 - 8 * bytes.len();
        let value = if format.is_signed() { i128::from((word << spare) as i64 >> spare) } else { word.into() };
        (value < 0, value.unsigned_abs().to_string().into_bytes())
    };
    let shift = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    let (is_negative, digits) = match format.encoding {
        Encoding::Zoned => zoned(bytes, format, charset)?,
        Encoding::Packed | Encoding::PackedF | Encoding::BarePacked => {
            packed(bytes, format).ok_or("is not a packed number of this picture")?
        }
        Encoding::Unpacked => unpacked(bytes, format).ok_or("is not a number with a byte for each digit")?,
        Encoding::Float => return Ok(float::decode(bytes, charset).ok_or("is not a finite number")?),
        _ if is_big_endian(format) => binary(bytes.iter().fold(0, shift)),
        _ => binary(bytes.iter().rev().fold(0, shift)),
    };
    let digits = String::from_utf8_lossy(&digits);
    let (digits, places) = (digits.trim_start_matches('0'), usize::from(format.scale.unsigned_abs()));
    let sign = if is_negative && !digits.is_empty() { "-" } else { "" };
    if format.scale > 0 {
        let digits = format!("{digits:0>width$}", width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        return Ok(format!("{sign}{whole}.{fraction}"));
    }
    Ok(if digits.is_empty() { "0".into() } else { format!("{sign}{digits}{}", "0".repeat(places)) })
}

fn is_big_endian(format: Format) -> bool {
    format.is_mainframe || matches!(format.encoding, Encoding::Binary | Encoding::FullBinary)
}

fn sign_place(format: Format) -> usize {
    match format.sign {
        Sign::Leading | Sign::LeadingSeparate | Sign::LeadingOverpunched => 0,
        _ => usize::from(format.size) - 1,
    }
}

/// The signed digits of EBCDIC are the characters of the card punches.
fn is_punched(format: Format, charset: Charset) -> bool {
    format.sign.is_overpunched() || charset == Charset::Ebcdic
}

fn zoned(bytes: &[u8], format: Format, charset: Charset) -> Result<(bool, Vec<u8>), Fault> {
    let (mut digits, at) = (bytes.iter().map(|&byte| charset.latin(byte)).collect::<Vec<_>>(), sign_place(format));
    let punch = PLUS_PUNCHES.iter().chain(MINUS_PUNCHES).position(|&punch| punch == digits[at]);
    let mut is_negative = false;
    match (format.sign, punch) {
        (Sign::None, _) => {}
        (Sign::LeadingSeparate | Sign::TrailingSeparate, _) => match digits.remove(at) {
            sign @ (b'+' | b'-') => is_negative = sign == b'-',
            _ => return Err("has no + or - where its sign belongs".into()),
        },
        (_, Some(punch)) if is_punched(format, charset) => {
            (is_negative, digits[at]) = (punch >= 10, b'0' + punch as u8 % 10)
        }
        (_, Some(_)) => return Err("has an overpunched sign, as `--dialect ibm` has".into()),
        _ if (b'p'..=b'y').contains(&digits[at]) && charset != Charset::Ebcdic => {
            (is_negative, digits[at]) = (true, digits[at] - b'p' + b'0');
        }
        _ => {}
    }
    if digits.iter().all(u8::is_ascii_digit) { Ok((is_negative, digits)) } else { Err("is not a number".into()) }
}

fn packed(bytes: &[u8], format: Format) -> Option<(bool, Vec<u8>)> {
    let mut digits: Vec<u8> = bytes.iter().flat_map(|byte| [b'0' + (byte >> 4), b'0' + (byte & 15)]).collect();
    let sign = if format.encoding == Encoding::BarePacked { 0xF } else { digits.pop()? - b'0' };
    let is_negative = matches!(sign, 0xB | 0xD);
    let has_spare_digit = digits.len() > format.digits.into() && digits[0] != b'0';
    let is_valid = sign > 9 && (format.is_signed() || !is_negative) && !has_spare_digit;
    (is_valid && digits.iter().all(u8::is_ascii_digit)).then_some((is_negative, digits))
}

fn unpacked(bytes: &[u8], format: Format) -> Option<(bool, Vec<u8>)> {
    let (digits, sign) = bytes.split_at(format.digits.into());
    let is_valid = digits.iter().all(|&digit| digit <= 9) && matches!(sign, [] | [b'+' | b'-']);
    is_valid.then(|| (sign == b"-", digits.iter().map(|digit| b'0' + digit).collect()))
}

/// The sign of a decimal, and its digits at a scale with no leading zeros.
fn scaled(value: &str, scale: i8) -> Result<(bool, String), Fault> {
    let unsigned = value.strip_prefix(['-', '+']).unwrap_or(value);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = format!("{whole}{fraction}");
    let exponent =
        exponent.parse::<i8>().ok().filter(|_| !all.is_empty() && all.bytes().all(|byte| byte.is_ascii_digit()));
    let shift = i64::from(scale) + i64::from(exponent.ok_or("is not a number")?) - fraction.len() as i64;
    let (kept, dropped) = all.split_at(all.len().saturating_sub((-shift).max(0) as usize));
    if dropped.bytes().any(|digit| digit != b'0') {
        return Err("has more decimal places than the field".into());
    }
    let digits = format!("{kept}{}", "0".repeat(shift.max(0) as usize)).trim_start_matches('0').to_owned();
    Ok((value.starts_with('-') && !digits.is_empty(), digits))
}

fn encode_number(value: &str, bytes: &mut [u8], format: Format, charset: Charset) -> Result<(), Fault> {
    const TOO_LARGE: &str = "is too large for the field";
    if format.encoding == Encoding::Float {
        bytes.copy_from_slice(
            &float::encode(value, bytes.len(), charset).ok_or("is not a number that the field holds")?,
        );
        return Ok(());
    }
    let (is_negative, digits) = scaled(value, format.scale)?;
    if is_negative && !format.is_signed() {
        return Err("is negative, and the field has no sign".into());
    } else if format.is_decimal() && digits.len() > format.digits.into() {
        return Err(TOO_LARGE.into());
    }
    let padded = |width: usize| format!("{digits:0>width$}").into_bytes();
    match format.encoding {
        Encoding::Zoned => {
            let (mut digits, at) = (padded(format.digits.into()), sign_place(format));
            match format.sign {
                Sign::None => {}
                Sign::LeadingSeparate | Sign::TrailingSeparate => {
                    digits.insert(at, if is_negative { b'-' } else { b'+' })
                }
                _ if is_punched(format, charset) => {
                    digits[at] = if is_negative { MINUS_PUNCHES } else { PLUS_PUNCHES }[usize::from(digits[at] - b'0')];
                }
                _ => digits[at] += if is_negative { b'p' - b'0' } else { 0 },
            }
            bytes.iter_mut().zip(digits).for_each(|(byte, latin)| *byte = charset.byte(latin));
        }
        Encoding::Unpacked => {
            bytes.fill(if is_negative { b'-' } else { b'+' });
            bytes.iter_mut().zip(padded(format.digits.into())).for_each(|(byte, digit)| *byte = digit - b'0');
        }
        Encoding::Packed | Encoding::PackedF | Encoding::BarePacked => {
            let plus = if format.is_signed() && format.encoding == Encoding::Packed { 0xC } else { 0xF };
            let sign = (format.encoding != Encoding::BarePacked).then_some(if is_negative { 0xD } else { plus });
            let mut nibbles = padded(2 * bytes.len() - usize::from(sign.is_some()));
            nibbles.extend(sign);
            bytes.iter_mut().zip(nibbles.chunks(2)).for_each(|(byte, pair)| *byte = pair[0] << 4 | pair[1] & 15);
        }
        _ => {
            let magnitude: i128 = format!("0{digits}").parse().map_err(|_| TOO_LARGE)?;
            let (number, limit) = (
                if is_negative { -magnitude } else { magnitude },
                1 << (8 * bytes.len() - usize::from(format.is_signed())),
            );
            if !(-limit..limit).contains(&number) {
                return Err(TOO_LARGE.into());
            }
            bytes.copy_from_slice(&number.to_le_bytes()[..bytes.len()]);
            if is_big_endian(format) {
                bytes.reverse();
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use Charset::{Ascii, Ebcdic};
    use cobol_picture::{Notation, Picture, Usage};

    fn number(picture: &str, usage: Usage, sign: Sign) -> Kind {
        let picture = Picture::parse(picture.as_bytes(), Notation::default()).unwrap();
        Kind::Number(Format::new(&picture, usage, sign).unwrap())
    }

    #[test]
    fn numbers_go_both_ways() {
        let nines = "9".repeat(38);
        for (picture, usage, sign, charset, bytes, value) in [
            ("S9V99", Usage::Display, Sign::None, Ascii, &b"00u"[..], "-0.05"),
            ("S9V99", Usage::Display, Sign::LeadingOverpunched, Ascii, b"J20", "-1.20"),
            ("S99", Usage::Display, Sign::None, Ebcdic, b"\xF1\xC0", "10"),
            ("S99", Usage::Display, Sign::TrailingSeparate, Ebcdic, b"\xF1\xF2\x60", "-12"),
            ("99PP", Usage::Display, Sign::None, Ascii, b"12", "1200"),
            ("VPP99", Usage::Display, Sign::None, Ascii, b"12", "0.0012"),
            ("9(38)", Usage::Display, Sign::None, Ascii, nines.as_bytes(), &nines),
            ("S99V99", Usage::Packed, Sign::None, Ascii, b"\x01\x23\x4D", "-12.34"),
            ("999", Usage::Comp6, Sign::None, Ascii, b"\x01\x23", "123"),
            ("S999V9", Usage::Binary, Sign::None, Ebcdic, b"\xFF\xFE", "-0.2"),
            ("S99", Usage::Unpacked, Sign::None, Ascii, b"\x04\x02-", "-42"),
            ("S999", Usage::PackedF, Sign::None, Ascii, b"\x01\x2F", "12"),
            ("9(4)", Usage::Comp5, Sign::None, Ascii, b"\xFE\xFF", "65534"),
        ] {
            let (kind, mut encoded) = (number(picture, usage, sign), vec![0; bytes.len()]);
            assert_eq!(kind.decode(bytes, charset).as_deref(), Ok(value));
            kind.encode(value, &mut encoded, charset).unwrap();
            assert_eq!(encoded, bytes, "{picture}");
        }
    }

    #[test]
    fn nothing_is_guessed() {
        let packed = number("9V9", Usage::Packed, Sign::None);
        for bytes in [b"\x01\x2D", b"\x01\x23", b"\x0A\x2F", b"\x11\x2F"] {
            assert!(packed.decode(bytes, Ascii).is_err(), "{bytes:x?}");
        }
        assert!(number("99", Usage::Display, Sign::None).decode(b" 1", Ascii).is_err());
        for value in ["10", "0.05", "-1", "", ".", "1 0", "1e", "--1", "1e9", "é"] {
            assert!(packed.encode(value, &mut [0; 2], Ascii).is_err(), "{value}");
        }
    }
}
