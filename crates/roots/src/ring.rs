//! The coefficients that the transformations work on.

use marden_poly::{Poly, RationalFunction, Univariate, limit};
use rug::ops::NegAssign;
use rug::{Integer, Rational};

use crate::Result;

mod sealed {
    pub trait Sealed {}
}
pub(crate) use sealed::Sealed;

/// A commutative ring with a conjugation.
///
/// The Schur transform, Horner's schemes and the homographic transformation are written once over
/// this trait. It is sealed, and implemented for [`Integer`], [`Rational`], [`Univariate`],
/// [`Poly`] and [`RationalFunction`], whose variables are real, and for [`Complex`](crate::Complex)
/// numbers over each of them.
///
/// An operation fails only when a limit of [`marden_poly::limit`] is reached.
pub trait Ring: Clone + PartialEq + Send + Sync + Sealed {
    /// The image of an integer.
    fn from_integer(value: Integer) -> Self;
    /// Whether this is zero.
    fn vanishes(&self) -> bool;
    /// Adds `other` in place.
    fn increase(&mut self, other: &Self) -> Result<()>;
    /// Subtracts `other` in place.
    fn decrease(&mut self, other: &Self) -> Result<()>;
    /// The opposite.
    fn opposite(self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Result<Self>;
    /// The quotient by a non-zero `divisor` that is known to divide `self`.
    fn over(&self, divisor: &Self) -> Result<Self>;
    /// The complex conjugate.
    fn conjugate(&self) -> Self {
        self.clone()
    }
    /// Adds `left * right` in place.
    fn add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        self.increase(&left.times(right)?)
    }
}

/// The image of a small integer.
pub(crate) fn small<T: Ring>(value: i64) -> T {
    T::from_integer(value.into())
}

/// Drops the zero coefficients at the high end.
pub(crate) fn trim<T: Ring>(coefficients: &mut Vec<T>) {
    while coefficients.last().is_some_and(Ring::vanishes) {
        coefficients.pop();
    }
}

/// Products shorter than this are not worth asking the memory limit about.
const LARGE_PRODUCT_LIMBS: usize = 1 << 14;

/// Refuses a product of long integers that the limits have no room for.
fn allow_product(factors: &[&Integer]) -> Result<()> {
    let limbs: usize = factors.iter().map(|factor| factor.as_limbs().len()).sum();
    if limbs >= LARGE_PRODUCT_LIMBS {
        limit::poll()?;
        // GMP's transform multiplication needs several times the room of its result.
        limit::reserve(limbs as f64 * 8.0 * 6.0)?;
    }
    Ok(())
}

impl Sealed for Integer {}
impl Ring for Integer {
    fn from_integer(value: Integer) -> Self {
        value
    }
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
    fn increase(&mut self, other: &Self) -> Result<()> {
        *self += other;
        Ok(())
    }
    fn decrease(&mut self, other: &Self) -> Result<()> {
        *self -= other;
        Ok(())
    }
    fn opposite(mut self) -> Self {
        self.neg_assign();
        self
    }
    fn times(&self, other: &Self) -> Result<Self> {
        allow_product(&[self, other])?;
        Ok(Integer::from(self * other))
    }
    fn over(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_exact_ref(divisor).into())
    }
    fn add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        allow_product(&[left, right])?;
        *self += left * right;
        Ok(())
    }
}

impl Sealed for Rational {}
impl Ring for Rational {
    fn from_integer(value: Integer) -> Self {
        value.into()
    }
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
    fn increase(&mut self, other: &Self) -> Result<()> {
        *self += other;
        Ok(())
    }
    fn decrease(&mut self, other: &Self) -> Result<()> {
        *self -= other;
        Ok(())
    }
    fn opposite(self) -> Self {
        -self
    }
    fn times(&self, other: &Self) -> Result<Self> {
        allow_product(&[self.numer(), self.denom(), other.numer(), other.denom()])?;
        Ok(Rational::from(self * other))
    }
    fn over(&self, divisor: &Self) -> Result<Self> {
        Ok(Rational::from(self / divisor))
    }
}

macro_rules! polynomial_ring {
    ($type:ty, $constant:expr) => {
        impl Sealed for $type {}
        impl Ring for $type {
            fn from_integer(value: Integer) -> Self {
                $constant(value)
            }
            fn vanishes(&self) -> bool {
                self.is_zero()
            }
            fn increase(&mut self, other: &Self) -> Result<()> {
                if !other.is_zero() {
                    *self = &*self + other;
                }
                Ok(())
            }
            fn decrease(&mut self, other: &Self) -> Result<()> {
                if !other.is_zero() {
                    *self = &*self - other;
                }
                Ok(())
            }
            fn opposite(self) -> Self {
                -&self
            }
            fn times(&self, other: &Self) -> Result<Self> {
                Ok(self.mul(other)?)
            }
            fn over(&self, divisor: &Self) -> Result<Self> {
                Ok(self.div_exact(divisor)?.expect("the divisor is a factor"))
            }
        }
    };
}
polynomial_ring!(Univariate, |value| Univariate::new(vec![value]));
polynomial_ring!(Poly, Poly::constant);

impl Sealed for RationalFunction {}
impl Ring for RationalFunction {
    fn from_integer(value: Integer) -> Self {
        Poly::from_integer(value).into()
    }
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
    fn increase(&mut self, other: &Self) -> Result<()> {
        *self = self.add(other)?;
        Ok(())
    }
    fn decrease(&mut self, other: &Self) -> Result<()> {
        *self = self.sub(other)?;
        Ok(())
    }
    fn opposite(self) -> Self {
        -&self
    }
    fn times(&self, other: &Self) -> Result<Self> {
        Ok(self.mul(other)?)
    }
    fn over(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div(divisor)?)
    }
}
