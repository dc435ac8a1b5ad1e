//! What the directly written workloads share. Amounts are integers in their smallest unit.

/// A quotient, with halves rounded away from zero.
#[inline]
pub fn rounded(dividend: i64, divisor: i64) -> i64 {
    (dividend + dividend.signum() * (divisor / 2)) / divisor
}

/// Writes the magnitude of `units` at the right of `field`, with `places` decimals and commas between thousands.
/// Gives the position of its first character.
#[inline]
pub fn put(field: &mut [u8], units: i64, places: usize) -> usize {
    let (mut rest, mut at, mut digits) = (units.unsigned_abs(), field.len(), 0);
    while at > 0 && (rest > 0 || digits <= places) {
        if digits > 0 && digits >= places && (digits - places).is_multiple_of(3) && at > 1 {
            at -= 1;
            field[at] = if digits == places { b'.' } else { b',' };
        }
        at -= 1;
        field[at] = b'0' + (rest % 10) as u8;
        (rest, digits) = (rest / 10, digits + 1);
    }
    at
}

pub fn shown(units: i64, places: usize) -> String {
    let mut field = [b' '; 32];
    let start = put(&mut field, units, places);
    String::from_utf8_lossy(&field[start..]).into_owned()
}

/// The first argument, which is the size of the job.
pub fn scale() -> i64 {
    std::env::args().nth(1).and_then(|scale| scale.parse().ok()).unwrap_or(0)
}
