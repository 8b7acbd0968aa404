//! Products: a chooser, and a file for each method.

mod array;
mod heap;
mod interpolation;
pub(crate) mod kronecker;
mod slices;

use rug::Integer;

use crate::engine::{MixedRadix, Split, ThreeWords, Width, packing};
use crate::limit::{self, Pacer};
use crate::random::Random;
use crate::sparse::{Layout, Short, checked_exponent};
use crate::{Poly, Result};

/// With this many terms in the shorter factor, homogeneous factors repay the passes that take a
/// variable out and put it back.
const HOMOGENEOUS_TERMS: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Heap,
    /// With this many variables in the array.
    Array(usize),
    Kronecker,
    Interpolation,
}

/// Two factors in the layout of their product.
pub(crate) struct Factors<'a> {
    short: &'a Poly,
    long: &'a Poly,
    /// The product's degree in each variable.
    degrees: &'a [u32],
    heights: (u32, u32),
}

impl Poly {
    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.mul_by(other, |factors| factors.quickest_method())
    }

    pub(crate) fn mul_by(
        &self,
        other: &Self,
        choose: impl Fn(&Factors<'_>) -> Method,
    ) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(Self::zero());
        }
        let heights = (short.height(), long.height());
        limit::reserve_integer(f64::from(heights.0) + f64::from(heights.1))?;
        // Short of cancellation, every term of the long factor grows by this much.
        let growth = f64::from(short.leading_coefficient().bits()) / 8.0;
        limit::reserve(long.len() as f64 * (long.bytes_per_term() + growth))?;

        if short.is_constant() || long.is_constant() {
            let (number, other) = if short.is_constant() { (short, long) } else { (long, short) };
            return other.times_term(&number.in_layout(&other.layout));
        }
        let variables = short.layout.union(&long.layout);
        let mut degrees =
            (short.degrees_in(&variables).into_iter().zip(long.degrees_in(&variables)))
                .map(|(a, b)| checked_exponent(u64::from(a) + u64::from(b)))
                .collect::<Result<Vec<u32>>>()?;
        let layout = Layout::new(variables, degrees.iter().copied().max().unwrap_or(0));
        let short = &*short.in_layout(&layout);
        if short.len() == 1 {
            return long.times_term(short);
        }
        let long = &*long.in_layout(&layout);
        let multiply = |short: &Self, long: &Self, degrees: &[u32]| {
            let factors = Factors { short, long, degrees, heights };
            factors.refuse_if_too_large()?;
            factors.multiply(choose(&factors))
        };
        let product = if short.len() >= HOMOGENEOUS_TERMS
            && let Some(short_degree) = short.homogeneous_degree()
            && let Some(long_degree) = long.homogeneous_degree()
            && let Some(last) = degrees.iter().rposition(|&degree| degree > 0)
        {
            let place = layout.slot(last);
            degrees[last] = 0;
            multiply(&short.dehomogenised(place), &long.dehomogenised(place), &degrees)?
                .homogenised(place, short_degree + long_degree)
        } else {
            multiply(short, long, &degrees)?
        };
        debug_assert!(product.is_canonical());
        Ok(product)
    }

    /// The product with one term, whose layout has room for it.
    pub(crate) fn times_term(&self, term: &Self) -> Result<Self> {
        let mut monomials =
            self.moved_to(&term.layout).unwrap_or_else(|| Short::from_slice(&self.monomials));
        match term.monomials[..] {
            [shift] => monomials.iter_mut().for_each(|word| *word += shift),
            _ => monomials
                .iter_mut()
                .zip(term.monomials.iter().cycle())
                .for_each(|(word, shift)| *word += shift),
        }
        let (factor, mut pacer) = (term.leading_coefficient(), Pacer::default());
        let mut coefficients = Short::with_capacity(self.len());
        for coefficient in &self.coefficients {
            pacer.advance((factor.bits() + coefficient.bits()) as usize / 8)?;
            coefficients.push(coefficient * factor);
        }
        Ok(Self { layout: term.layout.clone(), monomials, coefficients })
    }
}

impl Factors<'_> {
    fn products(&self) -> f64 {
        self.short.len() as f64 * self.long.len() as f64
    }

    fn width(&self) -> Width {
        Width::for_products(self.heights.0, self.heights.1, self.short.len())
    }

    fn product_cost(&self) -> f64 {
        self.width().product_cost(self.heights.0, self.heights.1)
    }

    /// Enough bits for any coefficient of the product, with its sign.
    fn digit_bits(&self) -> usize {
        (self.heights.0 + self.heights.1 + self.short.len().ilog2() + 2) as usize
    }

    fn quickest_method(&self) -> Method {
        /// Fewer products than this are done before an estimate would be.
        const FEW_PRODUCTS: f64 = 32.0;
        if self.products() < FEW_PRODUCTS {
            return Method::Heap;
        }
        let (short, long) = (Split::chunk_counts(self.short), Split::chunk_counts(self.long));
        let (inner, overhead) =
            Split::best(&self.long.layout, self.degrees, |inner| short[inner] * long[inner]);
        let (volume, bits) = (MixedRadix::volume(self.degrees), self.digit_bits());
        let term_by_term = overhead + self.products() * self.product_cost();
        let packed =
            if packing::fits(volume, bits) { packing::cost(volume, bits) } else { f64::INFINITY };
        if interpolation::cost(self) < packed.min(term_by_term) {
            Method::Interpolation
        } else if packed < term_by_term {
            Method::Kronecker
        } else if inner == 0 {
            Method::Heap
        } else {
            Method::Array(inner)
        }
    }

    fn multiply(&self, method: Method) -> Result<Poly> {
        match (method, self.width()) {
            (Method::Kronecker, _) => kronecker::multiply(self),
            (Method::Interpolation, _) => interpolation::multiply(self),
            (Method::Heap, Width::One | Width::Two) => heap::multiply::<i128>(self),
            (Method::Heap, Width::Three) => heap::multiply::<ThreeWords>(self),
            (Method::Heap, Width::Unbounded) => heap::multiply::<Integer>(self),
            (Method::Array(inner), Width::One) => array::multiply::<i64>(self, inner),
            (Method::Array(inner), Width::Two) => array::multiply::<i128>(self, inner),
            (Method::Array(inner), Width::Three) => array::multiply::<ThreeWords>(self, inner),
            (Method::Array(inner), Width::Unbounded) => array::multiply::<Integer>(self, inner),
        }
    }

    /// Refuses at once a product that would fill the memory several times over.
    ///
    /// A monomial that arises in `k` ways adds `k` times `1/k` to the number of monomials, so
    /// the mean of `1/k` over a sample of pairs estimates that number.
    fn refuse_if_too_large(&self) -> Result<()> {
        const SAMPLES: usize = 24;
        const MARGIN: f64 = 4.0;
        let bytes = self.long.bytes_per_term() / MARGIN;
        if limit::fits(self.products().min(MixedRadix::volume(self.degrees)) * bytes) {
            return Ok(());
        }
        let long: Vec<&[u64]> = self.long.packed_monomials().collect();
        let (mut random, mut share) = (Random::default(), 0.0);
        for _ in 0..SAMPLES {
            limit::poll()?;
            let product = slices::random_product(
                &self.short.monomials,
                &self.long.monomials,
                self.long.layout.words(),
                &mut random,
            );
            let ways = self.short.packed_monomials().filter(|row| {
                let times_row = |column: &&[u64]| {
                    product.iter().copied().cmp(row.iter().zip(*column).map(|(a, b)| a + b))
                };
                long.binary_search_by(times_row).is_ok()
            });
            share += 1.0 / (ways.count() * SAMPLES) as f64;
        }
        limit::reserve(self.products() * share * bytes)
    }
}
