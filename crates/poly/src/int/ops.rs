//! The arithmetic operators of [`Int`].

use std::mem::take;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};

use rug::Integer;

use super::Int;
use super::View::{Big, Small, Wide};

/// Two small values cannot overflow `$wide`. An owned left side lends its limbs to the result.
macro_rules! operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign_method:ident, $checked:ident, $wide:ty) => {
        impl $trait<&Int> for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                match (self.view(), other.view()) {
                    (Small(a), Small(b)) => <$wide>::from(a).$method(<$wide>::from(b)).into(),
                    _ => (self.to_i128().zip(other.to_i128()).and_then(|(a, b)| a.$checked(b)))
                        .map_or_else(
                            || self.through_rug(other, |a, b| a.$method(b).into()),
                            Int::from,
                        ),
                }
            }
        }

        impl $trait<&Int> for Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                match self.view() {
                    Small(_) | Wide(_) => (&self).$method(other),
                    Big(_) => other.with_integer(|b| Integer::from(self).$method(b)).into(),
                }
            }
        }

        impl $trait for Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: Int) -> Int {
                self.$method(&other)
            }
        }

        impl $assign_trait<&Int> for Int {
            #[inline]
            fn $assign_method(&mut self, other: &Int) {
                *self = take(self).$method(other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, checked_add, i64);
operator!(Sub sub, SubAssign sub_assign, checked_sub, i64);
operator!(Mul mul, MulAssign mul_assign, checked_mul, i128);

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        match self.view() {
            Small(small) => (-small).into(),
            Wide(wide) if wide != i128::MIN => (-wide).into(),
            _ => (-Integer::from(self)).into(),
        }
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

/// As for Rust's own integers, the quotient is cut towards zero, and a zero divisor panics.
macro_rules! division {
    ($trait:ident $method:ident) => {
        impl $trait for &Int {
            type Output = Int;

            fn $method(self, other: &Int) -> Int {
                match (self.view(), other.view()) {
                    (Small(a), Small(b)) => a.$method(b).into(),
                    _ => self.through_rug(other, |a, b| a.$method(b).into()),
                }
            }
        }

        impl $trait for Int {
            type Output = Int;

            fn $method(self, other: Int) -> Int {
                (&self).$method(&other)
            }
        }
    };
}

division!(Div div);
division!(Rem rem);
