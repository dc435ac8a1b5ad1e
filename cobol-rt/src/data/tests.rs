//! Numbers in every usage and size, against a model that works digit by digit.

use super::assign::{assign, try_assign};
use super::operand::{Datum, Slot};
use super::{class, encoding};
use crate::Literal;
use cobol_picture::{Encoding, Format, Notation, Picture, Sign, Usage};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn formats() -> impl Strategy<Value = Format> {
    let usages = select(vec![Usage::Display, Usage::Packed, Usage::Comp6, Usage::Binary, Usage::Comp5, Usage::CompX]);
    let signs = select(vec![Sign::None, Sign::Trailing, Sign::Leading, Sign::TrailingSeparate, Sign::LeadingSeparate]);
    let digits = prop_oneof![1..=18_usize, 1..=38_usize];
    (digits, -3..=8_i8, usages, signs).prop_filter_map("too long for its usage", |(digits, scale, usage, sign)| {
        let text = format!("{}9({digits})", if sign == Sign::None { "" } else { "S" });
        let format = Format::new(&Picture::parse(text.as_bytes(), Notation::default()).ok()?, usage, sign).ok()?;
        Some(Format { scale, ..format })
    })
}

fn numbers() -> impl Strategy<Value = Literal> {
    (any::<i128>(), 0..=30_u32, 0..=8)
        .prop_map(|(units, digits, scale)| Literal::new(units % 10_i128.pow(digits), scale))
}

fn at_scale(units: impl Into<BigInt>, from: i32, to: i8) -> BigInt {
    let (units, power) = (units.into(), BigInt::from(10).pow(from.abs_diff(to.into())));
    if i32::from(to) >= from { units * power } else { units / power }
}

/// What a field keeps of a number at its scale.
fn kept(units: &BigInt, format: Format) -> BigInt {
    let units = if format.is_signed() { units.clone() } else { units.abs() };
    let range = BigInt::from(1) << (8 * u32::from(format.size));
    match (format.is_decimal(), format.is_signed()) {
        (true, _) => units % BigInt::from(10).pow(format.digits.into()),
        (false, false) => units % range,
        (false, true) => (units + (&range >> 1_u8)).mod_floor(&range) - (range >> 1_u8),
    }
}

fn bytes_of(units: &BigInt, negative: bool, format: Format) -> Vec<u8> {
    let size = usize::from(format.size);
    let mut digits = format!("{:0>1$}", units.magnitude(), format.digits.into()).into_bytes();
    let (last, sign) = (digits.len() - 1, if negative { b'-' } else { b'+' });
    let low_first = i128::try_from(units).unwrap().to_le_bytes().into_iter().take(size);
    match (format.encoding, format.sign) {
        (Encoding::Zoned, Sign::Trailing) if negative => digits[last] += b'p' - b'0',
        (Encoding::Zoned, Sign::Leading) if negative => digits[0] += b'p' - b'0',
        (Encoding::Zoned, Sign::TrailingSeparate) => digits.push(sign),
        (Encoding::Zoned, Sign::LeadingSeparate) => digits.insert(0, sign),
        (Encoding::Zoned, _) => {}
        (Encoding::Packed | Encoding::BarePacked, _) => {
            let sign = if format.is_signed() { 0x0c + u8::from(negative) } else { 0x0f };
            digits.extend((format.encoding == Encoding::Packed).then_some(sign));
            let pack = |pair: &[u8]| pair.iter().fold(0, |byte, nibble| byte << 4 | nibble & 0x0f);
            return digits.rchunks(2).rev().map(pack).collect();
        }
        (Encoding::Native, _) => return low_first.collect(),
        _ => return low_first.rev().collect(),
    }
    digits
}

fn stored(datum: Datum<'_>, format: Format) -> Vec<u8> {
    let mut bytes = vec![0xee; format.size.into()];
    assign(Slot::Stored(&mut bytes, format), datum);
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_number_is_stored_and_read_back(number in numbers(), format in formats()) {
        let units = kept(&at_scale(number.units, number.scale, format.scale), format);
        prop_assume!(format.is_decimal() || at_scale(number.units, number.scale, format.scale).bits() < 128);
        let bytes = stored(Datum::Literal(number), format);
        prop_assert_eq!(&bytes, &bytes_of(&units, number.units < 0, format));
        prop_assert_eq!(BigInt::from(encoding::units(&bytes, format)), units);
        prop_assert!(class::is_numeric(Datum::Stored(&bytes, format)));
    }

    #[test]
    fn a_move_keeps_the_digits_that_fit(number in numbers(), from in formats(), to in formats()) {
        let sender = stored(Datum::Literal(number), from);
        let units = at_scale(encoding::units(&sender, from), from.scale.into(), to.scale);
        prop_assume!(to.is_decimal() || units.bits() < 128);
        prop_assert_eq!(BigInt::from(encoding::units(&stored(Datum::Stored(&sender, from), to), to)), kept(&units, to));
    }

    #[test]
    fn a_size_error_leaves_the_field_alone(number in numbers(), format in formats()) {
        let units = at_scale(number.units, number.scale, format.scale);
        let mut bytes = vec![0xee; format.size.into()];
        let outcome = try_assign(Slot::Stored(&mut bytes, format), Datum::Literal(number));
        let fits = kept(&units, format) == if format.is_signed() { units.clone() } else { units.abs() };
        prop_assert_eq!(outcome.is_ok(), fits);
        let expected = if fits { bytes_of(&kept(&units, format), units.is_negative(), format) } else { vec![0xee; bytes.len()] };
        prop_assert_eq!(bytes, expected);
    }

    #[test]
    fn any_bytes_can_be_read(bytes in any::<[u8; 39]>(), from in formats(), to in formats()) {
        let sender = Datum::Stored(&bytes[..from.size.into()], from);
        prop_assert!(!super::show::digits(sender).is_empty());
        prop_assert_eq!(stored(sender, to).len(), usize::from(to.size));
    }

    #[test]
    fn a_picture_is_refused_or_consistent(text in r"([-+$Z*9.,B0/VPSX]|CR|\([0-3]\)){1,7}") {
        if let Ok(picture) = Picture::parse(text.as_bytes(), Notation::default()) {
            let mask = picture.mask();
            prop_assert_eq!(mask.iter().map(|(_, count)| count).sum::<usize>(), picture.size);
            let digits = mask.iter().filter(|(symbol, _)| b"9Z".contains(symbol)).map(|(_, count)| count);
            prop_assert_eq!(digits.sum::<usize>(), picture.digits);
        }
    }
}
