//! Functions of any number of arguments.

use super::list::{Argument, List};
use super::numbers::{defined, sqrt};
use super::whole;
use crate::{Chars, Numeric, Value};
use std::cmp::Ordering;

/// The position of the first argument that no other passes in the direction `beyond`.
#[inline]
fn extreme(list: &List, beyond: Ordering) -> Option<usize> {
    let arguments = list.arguments();
    (0..arguments.len()).reduce(|best, at| if arguments[at].compare(&arguments[best]) == beyond { at } else { best })
}

fn extreme_number(list: &List, beyond: Ordering) -> Value {
    extreme(list, beyond).map_or(whole(0), |at| list.arguments()[at].number())
}

fn extreme_text(list: &List, beyond: Ordering) -> Chars {
    extreme(list, beyond).map(|at| list.arguments()[at].text()).unwrap_or_default()
}

/// `MAX` of numbers. The result keeps the picture of the argument that wins.
#[inline]
pub fn max(numbers: List) -> Value {
    extreme_number(&numbers, Ordering::Greater)
}

/// `MIN` of numbers. The result keeps the picture of the argument that wins.
#[inline]
pub fn min(numbers: List) -> Value {
    extreme_number(&numbers, Ordering::Less)
}

/// `MAX` of texts.
pub fn max_text(texts: List) -> Chars {
    extreme_text(&texts, Ordering::Greater)
}

/// `MIN` of texts.
pub fn min_text(texts: List) -> Chars {
    extreme_text(&texts, Ordering::Less)
}

/// `ORD-MAX`: the position, from 1, of the first greatest number or text.
pub fn ord_max(arguments: List) -> Value {
    whole(extreme(&arguments, Ordering::Greater).map_or(0, |at| at as i64 + 1))
}

/// `ORD-MIN`: the position, from 1, of the first least number or text.
pub fn ord_min(arguments: List) -> Value {
    whole(extreme(&arguments, Ordering::Less).map_or(0, |at| at as i64 + 1))
}

fn total(numbers: impl Iterator<Item = Value>) -> Value {
    numbers.fold(whole(0), |sum, number| sum + number)
}

/// `SUM`
pub fn sum(numbers: List) -> Value {
    defined(total(numbers.numbers()))
}

/// `MEAN`
pub fn mean(numbers: List) -> Value {
    defined(total(numbers.numbers()) / numbers.count())
}

/// `MEDIAN`
pub fn median(numbers: List) -> Value {
    let mut sorted: Vec<&Argument> = numbers.arguments().iter().collect();
    sorted.sort_by(|left, right| left.number().compare(right.number()));
    match sorted.len() {
        0 => whole(0),
        count if count % 2 == 1 => sorted[count / 2].number(),
        count => defined((sorted[count / 2 - 1].number() + sorted[count / 2].number()) / 2),
    }
}

/// `MIDRANGE`: the mean of the least and the greatest.
pub fn midrange(numbers: List) -> Value {
    defined((extreme_number(&numbers, Ordering::Less) + extreme_number(&numbers, Ordering::Greater)) / 2)
}

/// `RANGE`: the greatest less the least.
pub fn range(numbers: List) -> Value {
    defined(extreme_number(&numbers, Ordering::Greater) - extreme_number(&numbers, Ordering::Less))
}

/// `VARIANCE`, of a whole population.
pub fn variance(numbers: List) -> Value {
    let mean = total(numbers.numbers()) / numbers.count();
    let squares = numbers.numbers().map(|number| number - &mean).map(|deviation| &deviation * &deviation);
    defined(total(squares) / numbers.count())
}

/// `STANDARD-DEVIATION`, of a whole population.
pub fn standard_deviation(numbers: List) -> Value {
    sqrt(variance(numbers))
}

/// `PRESENT-VALUE` of amounts that fall due at the end of each period.
pub fn present_value(rate: impl Numeric, amounts: List) -> Value {
    discounted(rate.value() + 1, &amounts)
}

fn discounted(growth: Value, amounts: &List) -> Value {
    defined(total(amounts.numbers().zip(1_i64..).map(|(amount, period)| amount / (&growth).power(period))))
}
