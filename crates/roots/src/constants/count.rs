//! Counting roots: enclosures of the coefficients decide, once exact work has set aside the roots
//! on the boundary.

use marden_poly::{Cofactors, Poly, RationalFunction, Var, limit};

use super::zero::doubling;
use super::{Constants, MAX_ALGEBRAIC_BITS, MAX_BITS};
use crate::count::nearby::{self, Effort};
use crate::{Complex, Counts, Error, Polynomial, Region, Result};

/// The first precision beyond that of doubles.
const FIRST_BITS: u32 = 256;

/// Up to this degree, an iteration at that precision is quicker than the exact work.
const QUICK_ITERATION_DEGREE: u32 = 32;

impl Constants {
    /// The numbers of roots in `x` that are inside `region`, on its boundary and outside it.
    pub fn count(&mut self, poly: &Poly, x: Var, region: &Region) -> Result<Counts> {
        let (zeros, rest) = self.without_zero_roots(poly, x)?;
        let mut counts = Counts::default();
        *counts.at(region.side(&Complex::default())?) = zeros;
        let degree = rest.degree(x) as usize;
        if degree == 0 {
            return Ok(counts);
        }
        if let Some(exact) = self.as_gaussian(&rest, x)? {
            return Ok(counts + crate::count(&exact, region)?);
        }
        let precise =
            (rest.degree(x) <= QUICK_ITERATION_DEGREE).then_some(Effort::Bits(FIRST_BITS));
        if let Some(found) =
            self.count_nearby(&rest, x, region, [Effort::Doubles].into_iter().chain(precise))?
        {
            return Ok(counts + found);
        }
        if region.shape()? == Region::unit_disk().shape()? {
            return Ok(counts + self.count_near_circle(&rest, x)?);
        }
        let region = region.suited_to(&self.nearby(&rest, x, FIRST_BITS)?)?;
        let image = self.carry_to_unit_disk(&rest, x, &region)?;
        let Counts { inside, on, .. } = self.count(&image, x, &Region::unit_disk())?;
        Ok(counts + Counts::of_degree(degree, inside, on))
    }

    /// As [`Region::carry_to_unit_disk`], for a polynomial in `x`.
    pub fn carry_to_unit_disk(&mut self, poly: &Poly, x: Var, region: &Region) -> Result<Poly> {
        let map = region.map().try_map(|c| c.map(|part| Poly::constant(part)).join(self.i))?;
        let image = map.transform(&self.trimmed(poly, x)?.dense_coefficients_in(x)?)?;
        let image = Poly::from_coefficients_in(x, (0..).zip(image))?;
        self.trimmed(&marden_poly::gaussian::reduce(&image, self.i)?, x)
    }

    /// The multiplicity of the root zero, and the rest, whose first and last coefficients are proved
    /// not to be zero.
    pub(super) fn without_zero_roots(&mut self, poly: &Poly, x: Var) -> Result<(usize, Poly)> {
        self.require_constant(poly, &[x])?;
        let poly = self.trimmed(poly, x)?;
        let mut lowest =
            poly.terms().map(|term| term.degree(x)).min().ok_or(Error::ZeroPolynomial)?;
        while self.is_zero(&poly.coefficient_in(x, lowest))? {
            lowest += 1;
        }
        if lowest == 0 {
            return Ok((0, poly));
        }
        let terms = poly
            .coefficients_in(x)
            .into_iter()
            .filter_map(|(k, c)| Some((k.checked_sub(lowest)?, c)));
        Ok((lowest as usize, Poly::from_coefficients_in(x, terms)?))
    }

    /// The polynomial, if its only constant is `i`.
    pub(super) fn as_gaussian(&self, poly: &Poly, x: Var) -> Result<Option<Polynomial>> {
        if poly.variables().iter().any(|&variable| variable != x && variable != self.i) {
            return Ok(None);
        }
        let parts =
            Complex::split(poly, self.i)?.try_map(|part| crate::polynomial::univariate(part, x))?;
        Polynomial::from_parts(&parts).map(Some)
    }

    fn count_nearby(
        &mut self,
        poly: &Poly,
        x: Var,
        region: &Region,
        efforts: impl Iterator<Item = Effort>,
    ) -> Result<Option<Counts>> {
        for effort in efforts {
            let approximate = &mut |bits| self.nearby(poly, x, bits);
            if let Some(counts) =
                nearby::count(approximate, poly.degree(x) as usize, region, effort)?
            {
                return Ok(Some(counts));
            }
        }
        Ok(None)
    }

    /// The counts in the unit disk of a polynomial that may have a root on the circle, but not at zero.
    fn count_near_circle(&mut self, poly: &Poly, x: Var) -> Result<Counts> {
        let _stage = limit::stage("counting roots exactly");
        let (disk, degree) = (Region::unit_disk(), poly.degree(x) as usize);
        let reciprocal = self.reciprocal(poly, x)?;
        if self.are_proportional(poly, &reciprocal, x)? {
            // By Cohn's theorem the derivative has as many roots outside, and they mirror those inside.
            let outside = self.count(&poly.derivative(x), x, &disk)?.outside;
            return Ok(Counts::of_degree(degree, outside, degree - 2 * outside));
        }
        let mut failure = Error::Undecided;
        match self.common_factor(poly, &reciprocal, x) {
            Ok(Cofactors { gcd, left, .. }) if gcd.contains(x) && left.contains(x) => {
                return Ok(self.count(&gcd, x, &disk)? + self.count(&left, x, &disk)?);
            }
            Ok(_) => {}
            Err(Error::FieldLimit) => failure = Error::FieldLimit,
            Err(other) => return Err(other),
        }
        let must_end = failure == Error::Undecided && self.is_algebraic(&poly.clone().into())?;
        let efforts = doubling(FIRST_BITS, if must_end { MAX_ALGEBRAIC_BITS } else { MAX_BITS });
        self.count_nearby(poly, x, &disk, efforts.map(Effort::Bits))?.ok_or(failure)
    }

    /// Whether two polynomials of one degree are proved to have the same roots.
    pub(super) fn are_proportional(&mut self, a: &Poly, b: &Poly, x: Var) -> Result<bool> {
        self.is_seen_zero(
            &(a.mul(&b.leading_coefficient_in(x))? - b.mul(&a.leading_coefficient_in(x))?),
        )
    }

    /// A common factor that shows with the constants as symbols, or else the gcd over their field.
    pub(super) fn common_factor(&mut self, a: &Poly, b: &Poly, x: Var) -> Result<Cofactors> {
        let formal = a.gcd_cofactors(b)?;
        if formal.gcd.contains(x) { Ok(formal) } else { self.gcd(a, b, x) }
    }

    /// As [`stathme`](crate::stathme), for a quotient of polynomials in `x`.
    pub fn stathme(
        &mut self,
        quotient: &RationalFunction,
        x: Var,
        region: &Region,
    ) -> Result<usize> {
        let mut zeros = self.trimmed(quotient.numerator(), x)?;
        let mut poles = self.trimmed(quotient.denominator(), x)?;
        if zeros.degree(x) > poles.degree(x) {
            return Err(Error::NotProper);
        }
        // A common root that is inside counts on both sides, and changes nothing.
        if !self.count(&poles, x, region)?.is_stable() {
            Cofactors { left: zeros, right: poles, .. } = self.gcd(&zeros, &poles, x)?;
            if !self.count(&poles, x, region)?.is_stable() {
                return Err(Error::NotStable);
            }
        }
        Ok(poles.degree(x) as usize - self.count(&zeros, x, region)?.inside)
    }
}
