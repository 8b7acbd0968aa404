//! Operators for the products and quotients that also have a method with a `Result`.
//!
//! The left side is always a reference. An owned one would take `a.mul(&b)` away from the method,
//! wherever `std::ops::Mul` is in scope.

use std::ops::{Add, Div, Mul, MulAssign, Sub};

use crate::{Poly, RationalFunction, Result, Univariate, limit};

/// An operator cannot report an error, so the caller's limits do not apply to it.
fn unlimited<T>(operation: impl FnOnce() -> Result<T>) -> T {
    limit::under(None, operation).unwrap_or_else(|error| panic!("{error}"))
}

macro_rules! operator {
    ($type:ident: $($trait:ident $method:ident),*) => {$(
        #[doc = concat!("Panics where [`", stringify!($type), "::", stringify!($method), "`] fails under the default limits.")]
        impl $trait for &$type {
            type Output = $type;

            fn $method(self, other: Self) -> $type {
                unlimited(|| $type::$method(self, other))
            }
        }
    )*};
}

operator!(Poly: Mul mul);
operator!(Univariate: Mul mul);
operator!(RationalFunction: Add add, Sub sub, Mul mul, Div div);

/// Panics as `*` does.
impl MulAssign<&Poly> for Poly {
    fn mul_assign(&mut self, other: &Poly) {
        *self = &*self * other;
    }
}

impl num_traits::Zero for Poly {
    fn zero() -> Self {
        Poly::zero()
    }

    fn is_zero(&self) -> bool {
        Poly::is_zero(self)
    }
}
