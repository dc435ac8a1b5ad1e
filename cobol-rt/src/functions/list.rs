//! The arguments of a function that takes any number of them.

use crate::data::operand::Source;
use crate::data::show;
use crate::{Chars, Value};
use cobol_macros::hot;
use smallvec::SmallVec;

/// Any number of arguments, written [`list![a, b, 3]`](crate::list).
///
/// ```
/// # use cobol_rt::prelude::*;
/// let mut scores = Table::<pic!("99"), 3>::default();
/// scores[2].set(40);
/// let mut arguments = list![2];
/// for &score in scores.iter() {
///     arguments.push(score);
/// }
/// assert_eq!(functions::sum(arguments), 42);
/// assert_eq!(functions::sum(scores.iter().copied().collect()), 40);
/// ```
#[derive(Clone, Debug, Default)]
pub struct List(SmallVec<[Argument; 4]>);

#[derive(Clone, Debug)]
pub(super) enum Argument {
    Number(Value),
    Text(Vec<u8>),
}

/// Makes a [`List`](crate::List) of the arguments.
#[macro_export]
macro_rules! list {
    ($($argument:expr),* $(,)?) => { $crate::List::new()$(.with($argument))* };
}

impl List {
    #[hot]
    pub fn new() -> Self {
        Self::default()
    }

    #[hot]
    pub fn push(&mut self, argument: impl Source) {
        self.append(&argument);
    }

    /// The list with one more argument.
    #[hot]
    pub fn with(mut self, argument: impl Source) -> Self {
        self.push(argument);
        self
    }

    /// The list with all of `arguments` added: the subscript `ALL`.
    pub fn with_all<'a, S: Source + 'a>(mut self, arguments: impl IntoIterator<Item = &'a S>) -> Self {
        arguments.into_iter().for_each(|argument| self.append(argument));
        self
    }

    #[inline]
    fn append(&mut self, argument: &impl Source) {
        let datum = argument.datum();
        self.0.push(if datum.is_number() {
            Argument::Number(Value::pictured(argument))
        } else {
            Argument::Text(datum.with_bytes(<[u8]>::to_vec))
        });
    }

    #[inline]
    pub(super) fn arguments(&self) -> &[Argument] {
        &self.0
    }

    pub(super) fn count(&self) -> i64 {
        self.0.len() as i64
    }

    #[inline]
    pub(super) fn numbers(&self) -> impl Iterator<Item = Value> {
        self.0.iter().map(Argument::number)
    }
}

impl<S: Source> FromIterator<S> for List {
    fn from_iter<I: IntoIterator<Item = S>>(arguments: I) -> Self {
        arguments.into_iter().fold(Self::new(), Self::with)
    }
}

impl Argument {
    #[inline]
    pub(super) fn number(&self) -> Value {
        match self {
            Self::Number(number) => number.clone(),
            Self::Text(text) => super::numval(text.as_slice()),
        }
    }

    /// A number gives the bytes that its item holds.
    pub(super) fn text(&self) -> Chars {
        match self {
            Self::Number(number) => Chars::new(show::result_bytes(number)),
            Self::Text(text) => Chars::new(text.as_slice()),
        }
    }

    #[inline]
    pub(super) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => left.clone().compare(right.clone()),
            _ => crate::data::compare::compare(self.text().datum(), other.text().datum()),
        }
    }
}
