//! Integers modulo `m`, and the extensions of small prime fields. A ring is an object that holds its modulus, and its elements are plain.

mod big;
mod crt;
mod crt_tree;
mod galois;
mod primes;
pub(crate) mod simd;
mod wide;
mod word;

use std::fmt::Debug;

use rug::Integer;

pub(crate) use big::BigRing;
pub(crate) use crt::ChineseRemainder;
pub(crate) use crt_tree::PrimeTree;
pub(crate) use galois::Galois;
pub(crate) use primes::{
    SHORT_BITS, TWO_ADIC_BITS, large_primes, primes_above_multiples, primes_for_attempt,
    primes_from, short_primes, smooth_primes, with_roots_of_unity,
};
pub(crate) use wide::WideField;
pub(crate) use word::Field;

use crate::limit::Pacer;
use crate::random::Random;
use crate::{Int, Result};

/// The integers modulo some number, or a field that extends those modulo a prime. Elements are reduced, and the default one is zero.
pub(crate) trait ResidueRing: Clone + Send + Sync {
    type Element: Clone + Debug + Default + Ord + Send + Sync;

    /// Products with a factor shorter than this are quicker term by term than by
    /// [`ResidueRing::convolve`].
    const SCHOOLBOOK_LENGTH: usize;

    fn modulus(&self) -> Integer;
    fn element(&self, value: &Integer) -> Self::Element;
    /// The representative in `0..modulus`, of an element that is the residue of an integer.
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

    fn residue_of(&self, value: &Int) -> Self::Element {
        value.with_integer(|value| self.element(value))
    }

    /// The degree over the integers modulo the modulus.
    fn degree(&self) -> u32 {
        1
    }

    /// The number of elements.
    fn size(&self) -> Integer {
        rug::ops::Pow::pow(self.modulus(), self.degree())
    }

    fn random_unit(&self, random: &mut Random) -> Self::Element {
        std::iter::repeat_with(|| self.random(random))
            .find(|element| *element != Self::Element::default())
            .unwrap_or_default()
    }

    fn raised(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The first `count` powers of `base`.
    fn powers(&self, base: Self::Element, count: usize) -> Vec<Self::Element> {
        std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &base)))
            .take(count)
            .collect()
    }

    /// Inverts all the units at the price of one inverse.
    fn invert_all(&self, values: &mut [Self::Element]) {
        let mut running = self.one();
        let product_before = |value| {
            let next = self.mul(&running, value);
            std::mem::replace(&mut running, next)
        };
        let before: Vec<_> = values.iter().map(product_before).collect();
        let mut inverse = self.inverse(&running);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(&inverse, &before), self.mul(&inverse, value));
        }
    }

    /// The product by one element, made ready for many uses.
    #[inline]
    fn multiplication(&self, by: &Self::Element) -> impl Fn(&Self::Element) -> Self::Element {
        move |a| self.mul(a, by)
    }

    /// The sum of the `values` before each of so many steps, which multiply them by their `ratios`.
    /// There are at most [`GEOMETRIC_BLOCK`].
    fn geometric_sums(
        &self,
        values: &mut [Self::Element],
        ratios: &[Self::Element],
        steps: usize,
    ) -> Result<Vec<Self::Element>> {
        let mut pacer = Pacer::default();
        let step = |_| {
            pacer.advance(values.len() * self.work())?;
            let sum =
                values.iter().fold(Self::Element::default(), |sum, value| self.add(&sum, value));
            values
                .iter_mut()
                .zip(ratios)
                .for_each(|(value, ratio)| *value = self.mul(value, ratio));
            Ok(sum)
        };
        (0..steps).map(step).collect()
    }
}

/// Terms that stay in the first cache through many steps. A sum of so many words of 50 bits is below 2^61.
pub(crate) const GEOMETRIC_BLOCK: usize = 1024;
