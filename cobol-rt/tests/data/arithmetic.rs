//! Expressions against a model in big integers, which has no fast paths and no estimates.

use cobol_rt::prelude::*;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::sample::select;

/// Units and a scale.
type Model = (BigInt, u32);

#[derive(Clone, Debug)]
enum Expression {
    Number(i64, u32),
    Binary(Box<Expression>, char, Box<Expression>),
    Power(Box<Expression>, i32),
}

fn ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

fn aligned((left, a): Model, (right, b): Model) -> (BigInt, BigInt, u32) {
    (left * ten(a.max(b) - a), right * ten(a.max(b) - b), a.max(b))
}

fn trimmed((mut units, mut scale): Model) -> Model {
    while scale > 0 && (&units % 10_u8).is_zero() {
        (units, scale) = (units / 10, scale - 1);
    }
    (units, scale)
}

fn quotient((left, a): Model, (right, b): Model) -> Option<Model> {
    (!right.is_zero()).then(|| (left * ten(38 + b.saturating_sub(a)) / right, 38 + a.saturating_sub(b)))
}

impl Expression {
    fn model(&self) -> Option<Model> {
        match self {
            Self::Number(units, scale) => Some(((*units).into(), *scale)),
            Self::Power(base, exponent) => {
                let (units, scale) = trimmed(base.model()?);
                let power = (units.pow(exponent.unsigned_abs()), scale * exponent.unsigned_abs());
                if *exponent > 0 || units.is_zero() { Some(power) } else { quotient((1.into(), 0), power).map(trimmed) }
            }
            Self::Binary(left, operator, right) => {
                let (left, right) = (left.model()?, right.model()?);
                match operator {
                    '*' => Some((left.0 * right.0, left.1 + right.1)),
                    '/' => quotient(left, right),
                    _ => {
                        let (left, right, scale) = aligned(left, right);
                        Some((if *operator == '+' { left + right } else { left - right }, scale))
                    }
                }
            }
        }
    }

    /// For an undefined result, the sign of the leftmost operand that is defined. It compares as beyond all numbers.
    fn beyond(&self) -> BigInt {
        match self {
            Self::Binary(left, ..) | Self::Power(left, _) if self.model().is_none() => {
                left.model().map_or_else(|| left.beyond(), |(units, _)| units.signum())
            }
            _ => BigInt::zero(),
        }
    }

    fn value(&self) -> Value {
        match self {
            Self::Number(units, scale) => cobol_rt::Literal::new((*units).into(), *scale as i32).value(),
            Self::Power(base, exponent) => base.value().power(i64::from(*exponent)),
            Self::Binary(left, '+', right) => left.value() + right.value(),
            Self::Binary(left, '-', right) => left.value() - right.value(),
            Self::Binary(left, '*', right) => left.value() * right.value(),
            Self::Binary(left, _, right) => left.value() / right.value(),
        }
    }
}

fn expressions() -> impl Strategy<Value = Expression> {
    // Small numbers often land on a rounding boundary, and large ones outgrow 128 bits.
    let number = prop_oneof![
        4 => (-12..=12_i64, 0..=1_u32),
        2 => (-99_999..=99_999_i64, 0..=5_u32),
        1 => (any::<i64>(), 0..=18_u32),
    ];
    number.prop_map(|(units, scale)| Expression::Number(units, scale)).prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            8 => (inner.clone(), select(vec!['+', '-', '*', '/']), inner.clone())
                .prop_map(|(left, operator, right)| Expression::Binary(left.into(), operator, right.into())),
            1 => (inner, select(vec![-3, -1, 1, 2, 3, 12])).prop_map(|(base, power)| Expression::Power(base.into(), power)),
        ]
    })
}

fn round((units, scale): Model, places: u32, mode: Rounding) -> Option<BigInt> {
    let unit = ten(scale);
    let (cut, rest) = (&units * ten(places)).div_rem(&unit);
    let twice = rest.abs() * 2;
    let carries = match mode {
        _ if rest.is_zero() => false,
        Rounding::Prohibited => return None,
        Rounding::Truncation => false,
        Rounding::AwayFromZero => true,
        Rounding::TowardGreater => units.is_positive(),
        Rounding::TowardLesser => units.is_negative(),
        Rounding::NearestAwayFromZero => twice >= unit,
        Rounding::NearestTowardZero => twice > unit,
        Rounding::NearestEven => twice > unit || (twice == unit && cut.is_odd()),
    };
    Some(if carries { cut + units.signum() } else { cut })
}

fn modes() -> impl Strategy<Value = Rounding> {
    use Rounding::*;
    select(vec![
        Truncation,
        AwayFromZero,
        TowardGreater,
        TowardLesser,
        NearestAwayFromZero,
        NearestTowardZero,
        NearestEven,
        Prohibited,
    ])
}

fn check<Field: Item + Default>(expression: &Expression, mode: Rounding, digits: u32, places: u32) {
    let units = |field: Field| field.to_text().replace('.', "").parse::<BigInt>().unwrap();
    let expected = expression.model().and_then(|model| round(model, places, mode));
    let (mut cut, mut checked) = (Field::default(), Field::default());
    cut.set(rounded_as(mode, expression.value()));
    assert_eq!(units(cut), expected.clone().unwrap_or_default() % ten(digits));
    let outcome = checked.try_set(rounded_as(mode, expression.value()));
    assert_eq!(outcome.ok().map(|()| units(checked)), expected.filter(|units| units.abs() < ten(digits)));
}

proptest! {
    #![proptest_config(crate::seeded(6000))]

    #[test]
    fn a_result_is_stored_as_the_model_says(expression in expressions(), mode in modes()) {
        check::<pic!("S9(4)", comp)>(&expression, mode, 4, 0);
        check::<pic!("S9(9)V99", comp_3)>(&expression, mode, 11, 2);
        check::<pic!("S9(4)V9(14)")>(&expression, mode, 18, 14);
        check::<pic!("S9(8)V9(30)", comp_3)>(&expression, mode, 38, 30);
    }

    #[test]
    fn results_compare_as_the_model_says(left in expressions(), right in expressions()) {
        let (a, b, _) = aligned(left.model().unwrap_or_default(), right.model().unwrap_or_default());
        prop_assert_eq!(left.value().partial_cmp(&right.value()), Some((left.beyond(), a).cmp(&(right.beyond(), b))));
    }
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn a_float_is_the_nearest_toward_zero(expression in expressions()) {
        let mut field = <pic!(comp_2)>::default();
        if field.try_set(expression.value()).is_err() {
return Ok(());
}
        let float = f64::from_le_bytes(field.as_bytes().try_into().unwrap());
        let exactly = |float: f64| (format!("{float:.1100}").replace('.', "").parse().unwrap(), 1100);
        let (units, scale) = expression.model().unwrap();
        let (below, number, _) = aligned(exactly(float.abs()), (units.abs(), scale));
        prop_assert!(below <= number && (float < 0.0) == units.is_negative());
        let (above, number, _) = aligned(exactly(float.abs().next_up()), (units.abs(), scale));
        prop_assert!(number < above);
        prop_assert_eq!(field.value(), format!("{float:.1100}").parse::<Value>().unwrap());
    }

    #[test]
    fn compound_interest_is_right_to_the_last_digit(rate in 1..20_000_000_i64, months in 1..=480, mode in modes()) {
        let growth = Expression::Power(Expression::Number(1_000_000_000 + rate, 9).into(), months);
        check::<pic!("S9(4)V9(14)")>(&growth, mode, 18, 14);
    }
}

#[test]
fn a_third_times_three_is_just_below_one() {
    let mut result = <pic!("9V99")>::default();
    result.set(dec!(1) / 3 * 3);
    assert_eq!(result, dec!(0.99));
    result.set(rounded(dec!(1) / 3 * 3));
    assert_eq!(result, 1);
    assert!(dec!(1) / 3 * 3 < 1);
}

#[test]
fn a_long_chain_of_quotients_takes_little_stack() {
    let sum = (0..100_000).fold(Value::from(0), |sum, _| sum + dec!(1) / 4);
    assert_eq!(sum, 25_000);
}

#[test]
fn powers_at_the_edges() {
    let mut result = <pic!("S99V99")>::default();
    assert_eq!(result.try_set(dec!(0).power(0)), Err(SizeError));
    assert_eq!(result, 1);
    assert_eq!(result.try_set(dec!(-8).power(dec!(0.5))), Err(SizeError));
    assert_eq!(result.try_set(dec!(9).power(1_000_000_000_000)), Err(SizeError));
    assert_eq!(dec!(0).power(-1), 0);
    assert_eq!(dec!(6.25).power(dec!(0.5)), dec!(2.5));
    result.set(dec!(27).power(dec!(1) / 3));
    assert_eq!(result, dec!(2.99));
}

#[test]
fn unsigned_binary_wraps_only_when_it_counts() {
    let mut count = <pic!("9(4)", comp_5)>::default();
    count.set(3);
    count -= 5;
    assert_eq!(count, 65_534);
    assert_eq!(count.try_set(dec!(3) - 5), Ok(()));
    assert_eq!(count, 2);
}

#[test]
fn rounded_nudges_a_float_away_from_zero() {
    let mut float = <pic!(comp_2)>::default();
    float.set(dec!(1) / 100);
    assert_eq!(float.to_text(), "0.009999999999999998");
    float.set(rounded(dec!(1) / 100));
    assert_eq!(float.to_text(), "0.01");
}

#[test]
fn strings_that_are_not_numbers() {
    for text in ["", "-", ".", "1_0", "--1", "1.2.3", " 1", ".+1"] {
        assert!(text.parse::<Value>().is_err(), "{text}");
    }
}
