//! Integers modulo `m`. A ring is an object that holds its modulus, and its elements are plain.

mod big;
mod crt;
mod primes;
pub(crate) mod simd;
mod word;

use std::fmt::Debug;

use rug::Integer;

pub(crate) use big::BigRing;
pub(crate) use crt::ChineseRemainder;
pub(crate) use primes::{
    TWO_ADIC_BITS, large_primes, primes_for_attempt, primes_from, smooth_primes,
};
pub(crate) use word::Field;

use crate::Result;
use crate::random::Random;

/// The integers modulo some number. Elements are reduced, and the default one is zero.
pub(crate) trait ResidueRing: Clone + Sync {
    type Element: Clone + Debug + Default + Ord + Send + Sync;

    /// Products with a factor shorter than this are quicker term by term than by
    /// [`ResidueRing::convolve`].
    const SCHOOLBOOK_LENGTH: usize;

    fn modulus(&self) -> Integer;
    fn element(&self, value: &Integer) -> Self::Element;
    /// The representative in `0..modulus`.
    fn lift(&self, element: &Self::Element) -> Integer;
    fn one(&self) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of a unit.
    fn inverse(&self, a: &Self::Element) -> Self::Element;
    fn random(&self, random: &mut Random) -> Self::Element;

    /// A sum of products, reduced only once.
    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element
    where
        Self::Element: 'a;

    /// The coefficients of the product of two long polynomials.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Vec<Self::Element>>;

    /// The word operations in a product of elements, for polling.
    fn work(&self) -> usize;

    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.dot([(a, b)])
    }

    #[inline]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&Self::Element::default(), a)
    }

    /// The representative of least absolute value.
    fn lift_symmetric(&self, element: &Self::Element) -> Integer {
        let (up, down) = (self.lift(element), self.lift(&self.neg(element)));
        if up <= down { up } else { -down }
    }
}
