//! COMP-1 and COMP-2: IEEE 754 in little-endian order, or a mainframe's hexadecimal form in EBCDIC.

use super::values::Charset;
use cobol_rt::__private::{load_hex_float, store_hex_float};

/// The shortest decimal that gives the same bytes, or nothing if they are no finite number.
pub fn decode(bytes: &[u8], charset: Charset) -> Option<String> {
    if charset == Charset::Ebcdic {
        let number = load_hex_float(bytes);
        let rounded = (0..16).filter_map(|places| format!("{number:.places$e}").parse::<f64>().ok());
        let mut same = rounded.filter(|&rounded| hex(rounded, bytes.len()) == bytes);
        return Some(format!("{:?}", same.next().unwrap_or(number)));
    }
    match bytes.try_into() {
        Ok(four) => Some(f32::from_le_bytes(four)).filter(|number| number.is_finite()).map(|n| format!("{n:?}")),
        _ => Some(f64::from_le_bytes(bytes.try_into().ok()?)).filter(|n| n.is_finite()).map(|n| format!("{n:?}")),
    }
}

/// Nothing if the text is no number within the range of the field.
pub fn encode(value: &str, size: usize, charset: Charset) -> Option<Vec<u8>> {
    let number = value.parse::<f64>().ok().filter(|number| number.is_finite())?;
    match size {
        _ if charset == Charset::Ebcdic => (number.abs() < 16_f64.powi(63)).then(|| hex(number, size)),
        4 => value.parse::<f32>().ok().filter(|number| number.is_finite()).map(|number| number.to_le_bytes().into()),
        _ => Some(number.to_le_bytes().into()),
    }
}

fn hex(number: f64, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    store_hex_float(&mut bytes, number);
    bytes
}
