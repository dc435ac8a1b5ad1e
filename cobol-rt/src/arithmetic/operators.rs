//! Rust's operators on fields, constants and intermediate results.

use super::value::{Literal, Numeric, Value};
use crate::{Number, Target};
use cobol_macros::hot;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

#[hot]
fn minus(left: Value, right: Value) -> Value {
    left.plus(right.negated())
}

macro_rules! operator {
    ($name:ident $method:ident $operation:path, [$($generics:tt)*] $operand:ty) => {
        impl<$($generics)* Right: Numeric> $name<Right> for $operand {
            type Output = Value;

            #[hot]
            #[track_caller]
            fn $method(self, right: Right) -> Value {
                $operation(self.value(), right.value())
            }
        }

        impl<$($generics)*> $name<$operand> for i64 {
            type Output = Value;

            #[hot]
            #[track_caller]
            fn $method(self, right: $operand) -> Value {
                $operation(self.value(), right.value())
            }
        }
    };
}

macro_rules! operators {
    ([$($generics:tt)*] $operand:ty) => {
        operator!(Add add Value::plus, [$($generics)*] $operand);
        operator!(Sub sub minus, [$($generics)*] $operand);
        operator!(Mul mul Value::times, [$($generics)*] $operand);
        operator!(Div div Value::over, [$($generics)*] $operand);

        impl<$($generics)*> Neg for $operand {
            type Output = Value;

            #[hot]
            fn neg(self) -> Value {
                self.value().negated()
            }
        }
    };
}

operators!([] Value);
operators!([] & Value);
operators!([] Literal);
operators!([const N: usize, const D: u8, const S: i8, const STYLE: u8,] Number<N, D, S, STYLE>);

macro_rules! assignment {
    ($name:ident $method:ident $operation:path, wraps: $wraps:literal) => {
        impl<const N: usize, const D: u8, const S: i8, const STYLE: u8, Right: Numeric> $name<Right>
            for Number<N, D, S, STYLE>
        {
            #[hot]
            #[track_caller]
            fn $method(&mut self, right: Right) {
                let right = right.value();
                let wraps = const { $wraps && Self::FORMAT.counts_in_binary() } && right.as_integer().is_some();
                let result = $operation(self.value(), right);
                self.set(if wraps { result.wrapped() } else { result });
            }
        }
    };
}

assignment!(AddAssign add_assign Value::plus, wraps: true);
assignment!(SubAssign sub_assign minus, wraps: true);
assignment!(MulAssign mul_assign Value::times, wraps: false);
assignment!(DivAssign div_assign Value::over, wraps: false);
