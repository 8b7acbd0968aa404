//! Complex numbers over a real ring.

mod operators;

use marden_poly::{Poly, Var};
use rug::{Integer, Rational};

use crate::ring::{Sealed, small};
use crate::{Result, Ring};

/// `re + i*im`. With integer parts it is a Gaussian integer; with polynomial parts, a polynomial
/// with complex coefficients in real variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

impl<T> Complex<T> {
    /// `re + i*im`.
    pub fn new(re: impl Into<T>, im: impl Into<T>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// Applies `convert` to both parts.
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Complex<U> {
        Complex { re: convert(&self.re), im: convert(&self.im) }
    }

    /// Applies a conversion that may fail to both parts.
    pub fn try_map<U, E>(
        &self,
        mut convert: impl FnMut(&T) -> std::result::Result<U, E>,
    ) -> std::result::Result<Complex<U>, E> {
        Ok(Complex { re: convert(&self.re)?, im: convert(&self.im)? })
    }

    pub(crate) fn parts(&self) -> [&T; 2] {
        [&self.re, &self.im]
    }

    pub(crate) fn parts_mut(&mut self) -> [&mut T; 2] {
        [&mut self.re, &mut self.im]
    }
}

impl<T: Ring> Complex<T> {
    /// A real number.
    pub fn real(re: impl Into<T>) -> Self {
        Self { re: re.into(), im: small(0) }
    }

    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> bool {
        self.im.vanishes()
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Result<T> {
        let mut norm = self.re.times(&self.re)?;
        norm.add_product(&self.im, &self.im)?;
        Ok(norm)
    }
}

impl Complex<Integer> {
    /// The length in bits of the longer part.
    pub(crate) fn bits(&self) -> u64 {
        let bits = |part: &Integer| part.significant_digits::<bool>() as u64;
        bits(&self.re).max(bits(&self.im))
    }

    /// `|re| + |im|`, which lies between the modulus and √2 times the modulus.
    pub(crate) fn modulus_bound(&self) -> Integer {
        Integer::from(self.re.abs_ref()) + &*self.im.as_abs()
    }

    pub(crate) fn to_rational(&self) -> Complex<Rational> {
        self.map(|part| Rational::from(part))
    }
}

impl Complex<Poly> {
    /// Separates a polynomial in which the variable `i` stands for the imaginary unit.
    pub fn split(polynomial: &Poly, i: Var) -> Result<Self> {
        let mut sum: Self = small(0);
        for (power, coefficient) in polynomial.dense_coefficients_in(i)?.iter().enumerate() {
            let part = if power % 2 == 0 { &mut sum.re } else { &mut sum.im };
            if power % 4 < 2 { part.increase(coefficient)? } else { part.decrease(coefficient)? }
        }
        Ok(sum)
    }

    /// One polynomial, with the variable `i` for the imaginary unit.
    pub fn join(&self, i: Var) -> Result<Poly> {
        Ok(&self.re + &self.im.mul(&Poly::variable(i))?)
    }
}

/// Multiplies numbers by the least positive integer that makes them all Gaussian integers.
pub(crate) fn clear_denominators(numbers: Vec<Complex<Rational>>) -> Result<Vec<Complex<Integer>>> {
    let mut common = Integer::from(1);
    for part in numbers.iter().flat_map(Complex::parts) {
        if !common.is_divisible(part.denom()) {
            marden_poly::limit::poll()?;
            common.lcm_mut(part.denom());
        }
    }
    marden_poly::limit::reserve(numbers.len() as f64 * 8.0 * common.as_limbs().len() as f64)?;
    let scaled = |part: Rational| {
        let (numerator, denominator) = part.into_numer_denom();
        if numerator.is_zero() || denominator == common {
            numerator
        } else {
            numerator * Integer::from(common.div_exact_ref(&denominator))
        }
    };
    Ok(numbers.into_iter().map(|z| Complex { re: scaled(z.re), im: scaled(z.im) }).collect())
}

impl<T: Ring> Sealed for Complex<T> {}
impl<T: Ring> Ring for Complex<T> {
    fn from_integer(value: Integer) -> Self {
        Self::real(T::from_integer(value))
    }

    fn vanishes(&self) -> bool {
        self.re.vanishes() && self.im.vanishes()
    }

    fn increase(&mut self, other: &Self) -> Result<()> {
        self.re.increase(&other.re)?;
        if other.is_real() { Ok(()) } else { self.im.increase(&other.im) }
    }

    fn decrease(&mut self, other: &Self) -> Result<()> {
        self.re.decrease(&other.re)?;
        if other.is_real() { Ok(()) } else { self.im.decrease(&other.im) }
    }

    fn opposite(self) -> Self {
        Self { re: self.re.opposite(), im: self.im.opposite() }
    }

    fn times(&self, other: &Self) -> Result<Self> {
        let mut product: Self = small(0);
        product.add_product(self, other)?;
        Ok(product)
    }

    fn over(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_real() {
            return self.try_map(|part| part.over(&divisor.re));
        }
        self.times(&divisor.conjugate())?.over(&Self::real(divisor.norm()?))
    }

    fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.clone().opposite() }
    }

    // Most coefficients are real, so products with a zero imaginary part are skipped.
    fn add_product(&mut self, left: &Self, right: &Self) -> Result<()> {
        self.re.add_product(&left.re, &right.re)?;
        if !left.is_real() {
            self.im.add_product(&left.im, &right.re)?;
        }
        if !right.is_real() {
            self.im.add_product(&left.re, &right.im)?;
            self.re.decrease(&left.im.times(&right.im)?)?;
        }
        Ok(())
    }
}
