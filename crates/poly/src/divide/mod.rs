//! Exact division: a chooser, and a file for each method.

mod array;
pub(crate) mod gaussian;
mod kronecker;
mod pseudo;

use rug::Integer;

use crate::engine::{MixedRadix, Split, ThreeWords, Width, packing};
use crate::sparse::{Layout, divides};
use crate::{Error, Int, Poly, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    /// With this many variables in the array. With none, every term goes through the heap.
    Array(usize),
    Kronecker,
}

/// How an attempt at a division ended.
enum Outcome {
    Quotient(Poly),
    NotDivisible,
    /// The quotient's coefficients are longer than the attempt allowed for.
    Overflow,
}

/// A dividend and a divisor in one layout.
pub(crate) struct Division<'a> {
    dividend: &'a Poly,
    divisor: &'a Poly,
    /// The dividend's degree in each variable.
    degrees: &'a [u32],
    /// The degrees that a quotient must have.
    quotient_degrees: &'a [u32],
    heights: (u32, u32),
    /// If the division is modulo a prime. The divisor is then monic.
    modulus: Option<&'a Int>,
}

impl Poly {
    /// The quotient, if there is one with integer coefficients and no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Result<Option<Self>> {
        self.div_exact_by(divisor, None, |division| division.quickest_method())
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn cofactor(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_exact(divisor)?.expect("the divisor is a factor"))
    }

    /// The quotient by a monic polynomial modulo a prime, if there is no remainder. Both are reduced.
    pub(crate) fn div_exact_modulo(&self, monic: &Self, prime: &Int) -> Result<Option<Self>> {
        self.div_exact_by(monic, Some(prime), |division| division.quickest_method())
    }

    pub(crate) fn div_exact_by(
        &self,
        divisor: &Self,
        modulus: Option<&Int>,
        choose: impl Fn(&Division<'_>) -> Method,
    ) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        let degrees = self.degrees();
        let layout = &self.layout;
        let Some(quotient_degrees) = degrees_left(layout, &degrees, divisor) else {
            return Ok(None);
        };
        let divisor = &*divisor.in_layout(layout);
        if divisor.len() == 1 {
            return Ok(self.over_term(divisor));
        }
        if !self.ends_are_multiples(divisor, modulus.is_some()) {
            return Ok(None);
        }
        let heights = (self.height(), divisor.height());
        let division = Division {
            dividend: self,
            divisor,
            degrees: &degrees,
            quotient_degrees: &quotient_degrees,
            heights,
            modulus,
        };
        let quotient = division.divide(choose(&division))?;
        debug_assert!(quotient.as_ref().is_none_or(Self::is_canonical));
        Ok(quotient)
    }

    fn over_term(&self, term: &Self) -> Option<Self> {
        let guards = self.layout.guards();
        let mut quotient = Self::with_capacity(self.layout.clone(), self.len());
        for (monomial, coefficient) in self.packed_terms() {
            if !divides(&term.monomials, monomial, guards) {
                return None;
            }
            quotient.push_with(
                monomial,
                coefficient.div_exact(term.leading_coefficient())?,
                |copy| {
                    copy.iter_mut().zip(&term.monomials).for_each(|(word, shift)| *word -= shift);
                },
            );
        }
        Some(quotient)
    }

    /// The first and last terms of a product are the products of the first and last terms.
    fn ends_are_multiples(&self, divisor: &Self, is_over_field: bool) -> bool {
        [(0, 0), (self.len() - 1, divisor.len() - 1)].into_iter().all(|(own, other)| {
            divides(divisor.packed(other), self.packed(own), self.layout.guards())
                && (is_over_field
                    || self.coefficients[own].div_exact(&divisor.coefficients[other]).is_some())
        })
    }
}

/// The `degrees` less the divisor's, unless one would be negative.
fn degrees_left(layout: &Layout, degrees: &[u32], divisor: &Poly) -> Option<Vec<u32>> {
    let mut left = degrees.to_vec();
    for (&variable, degree) in divisor.layout.variables().iter().zip(divisor.degrees()) {
        if degree > 0 {
            let left = &mut left[layout.position(variable)?];
            *left = left.checked_sub(degree)?;
        }
    }
    Some(left)
}

impl Division<'_> {
    /// The likely length of the quotient's coefficients.
    fn quotient_height(&self) -> u32 {
        self.modulus.map_or(self.heights.0.saturating_sub(self.heights.1) + 1, Int::bits)
    }

    /// The accumulator that is sure to be enough while the quotient is no longer than this.
    fn width(&self, quotient_height: u32) -> Width {
        Width::for_products(quotient_height + 1, self.heights.1, self.divisor.len())
            .max(Width::for_sum(self.heights.0 + 1))
    }

    fn product_cost(&self) -> f64 {
        self.width(self.quotient_height()).product_cost(self.quotient_height(), self.heights.1)
    }

    fn quickest_method(&self) -> Method {
        /// A long division takes the time of about four products.
        const DIVISION_IN_PRODUCTS: f64 = 4.0;
        // The quotient is taken to fill its box as densely as the dividend does, and to have
        // at least the terms that a product without collisions would need.
        let (terms, volume) = (self.dividend.len() as f64, MixedRadix::volume(self.degrees));
        let as_dense = terms / volume * MixedRadix::volume(self.quotient_degrees);
        let products = terms.max(as_dense * self.divisor.len() as f64);
        // Modulo a prime, the dense division has no long numbers to pack.
        if self.modulus.is_some()
            && self.degrees.iter().filter(|&&degree| degree > 0).count() == 1
            && 2.0 * terms > volume
        {
            return Method::Kronecker;
        }
        // Its chunks are taken to be as long as the divisor's.
        let chunks = Split::chunk_counts(self.divisor);
        let pairs = |inner: usize| products * (chunks[inner] / chunks[0]).powi(2);
        let (inner, overhead) = Split::best(&self.dividend.layout, self.degrees, pairs);
        let packed =
            DIVISION_IN_PRODUCTS * packing::cost(volume, kronecker::first_digit_bits(self));
        if packed < overhead + products * self.product_cost() {
            Method::Kronecker
        } else {
            Method::Array(inner)
        }
    }

    fn divide(&self, method: Method) -> Result<Option<Poly>> {
        let mut width = self.width(self.quotient_height());
        let (mut outcome, inner) = match method {
            Method::Kronecker => match self.modulus {
                Some(prime) => {
                    return crate::modular::dense_quotient(
                        self.dividend,
                        self.divisor,
                        self.quotient_degrees,
                        &prime.to_integer(),
                    );
                }
                None => (kronecker::divide(self)?, 0),
            },
            Method::Array(inner) => (Outcome::Overflow, inner),
        };
        loop {
            (outcome, width) = match (outcome, width) {
                (Outcome::Quotient(quotient), _) => return Ok(Some(quotient)),
                (Outcome::NotDivisible, _) => return Ok(None),
                (_, Width::One) => (array::divide::<i64>(self, inner)?, Width::Two),
                (_, Width::Two) => (array::divide::<i128>(self, inner)?, Width::Three),
                (_, Width::Three) => (array::divide::<ThreeWords>(self, inner)?, Width::Unbounded),
                // This one never overflows.
                (_, Width::Unbounded) => (array::divide::<Integer>(self, inner)?, width),
            };
        }
    }
}
