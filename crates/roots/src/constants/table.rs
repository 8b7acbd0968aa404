//! Root counts as a function of one real parameter, with constants among the coefficients.
//!
//! As for rational coefficients, the counts change only where the leading coefficient or the
//! resultant with the reciprocal is zero. The constants are symbols in that resultant and in its
//! factors, so a point is written in the constants that were given.

use std::cmp::Ordering;

use marden_poly::{Cofactors, Poly, RationalFunction, Var, limit};
use rug::Rational;

use super::zero::doubling;
use super::{Constants, Definition, MAX_ALGEBRAIC_BITS};
use crate::parameters::boundary::{self, Meeting, Meetings};
use crate::{Complex, Counts, Error, Region, Result};

/// A higher power of a constant becomes a constant of its own, since the resultant's cost grows
/// with the degrees.
const HIGHEST_POWER: u32 = 24;

/// The counts for every real value of a parameter. They are `None` where the polynomial vanishes or
/// is not defined.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The counts below the first point.
    pub first: Option<Counts>,
    /// The points whose counts differ from those on at least one side, ascending.
    pub changes: Vec<Change>,
}

/// A point of a [`Table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// A quotient of constants if its equation is linear, and otherwise an auxiliary constant.
    pub point: RationalFunction,
    /// The counts there.
    pub at: Option<Counts>,
    /// The counts from there to the next point.
    pub after: Option<Counts>,
}

struct Point {
    value: RationalFunction,
    /// `None` if nothing about its counts follows from those on its sides.
    meeting: Option<Meeting>,
}

impl Constants {
    /// The counts in `region` of the roots in `x` of a polynomial over a denominator that is free
    /// of `x`, for every real value of `y`.
    pub fn table(
        &mut self,
        family: &RationalFunction,
        x: Var,
        y: Var,
        region: &Region,
    ) -> Result<Table> {
        let _stage = limit::stage("table of root counts");
        self.require_constant(family.numerator(), &[x, y])?;
        self.require_constant(family.denominator(), &[y])?;
        self.require_non_zero(family.denominator())?;
        let poly = self.trimmed(family.numerator(), x)?;
        if poly.is_zero() {
            return Ok(Table { first: None, changes: Vec::new() });
        }
        let (poly, denominator) =
            (self.with_low_powers(poly)?, self.with_low_powers(family.denominator().clone())?);
        let mut points = Vec::new();
        for special in [poly.leading_coefficient_in(x), denominator.clone()] {
            let parts = self.coefficient_parts(&special, x)?.remove(0);
            let real = if parts.is_real() { parts.re } else { parts.norm()? };
            self.add_points(&mut points, &real, y, None)?;
        }
        if poly.contains(x) {
            self.add_boundary_points(&mut points, &poly, x, y, region)?;
        }
        let counts_at = |constants: &mut Self, value: &RationalFunction| {
            let at = |poly: &Poly| {
                RationalFunction::from(poly.clone()).substitute(&[(y, value.clone())])
            };
            if constants.is_zero(at(&denominator)?.numerator())? {
                return Ok(None);
            }
            match constants.count(at(&poly)?.numerator(), x, region) {
                Err(Error::ZeroPolynomial) => Ok(None),
                counts => counts.map(Some),
            }
        };
        let mut between = Vec::new();
        for k in 0..=points.len() {
            let sample = self.rational_between(
                k.checked_sub(1).map(|k| &points[k].value),
                points.get(k).map(|point| &point.value),
            )?;
            between.push(counts_at(self, &sample.into())?);
        }
        let mut changes = Vec::new();
        for (Point { value, meeting }, sides) in points.into_iter().zip(between.windows(2)) {
            let implied = || meeting?.counts_between([sides[0]?, sides[1]?]);
            let at =
                implied().map_or_else(|| counts_at(self, &value), |counts| Ok(Some(counts)))?;
            if sides != [at, at] {
                changes.push(Change { point: value, at, after: sides[1] });
            }
        }
        Ok(Table { first: between[0], changes })
    }

    fn with_low_powers(&mut self, mut poly: Poly) -> Result<Poly> {
        for variable in poly.variables() {
            if self.entries.contains_key(&variable) && poly.degree(variable) > HIGHEST_POWER {
                let mut terms = Vec::new();
                for (exponent, coefficient) in poly.coefficients_in(variable) {
                    let power = Poly::monomial(1, [(variable, exponent)])?;
                    let named = if exponent < 2 {
                        power
                    } else {
                        self.name(Definition::Equal(power.into()))?
                    };
                    terms.push(coefficient.mul(&named)?);
                }
                poly = Poly::sum(terms)?;
            }
        }
        Ok(poly)
    }

    fn add_boundary_points(
        &mut self,
        points: &mut Vec<Point>,
        poly: &Poly,
        x: Var,
        y: Var,
        region: &Region,
    ) -> Result<()> {
        let map = region.symmetric_map()?.map(|c| c.map(|part| Poly::constant(part)));
        let image = map.transform(&self.coefficient_parts(poly, x)?)?;
        if let Some(meetings) = self.meetings(&image, x)? {
            return meetings.into_iter().try_for_each(|(zeros, meeting)| {
                self.add_points(points, &zeros, y, Some(meeting))
            });
        }
        // Some roots are on the circle or mirrored for every value. They are split off, and followed
        // through the derivative, which by Cohn's theorem has as many outside.
        let joined = image.iter().map(|c| c.join(self.i)).collect::<Result<Vec<_>>>()?;
        let mut pending = vec![Poly::from_coefficients_in(x, (0..).zip(joined))?];
        while let Some(piece) = pending.pop() {
            let piece = self.trimmed(&piece, x)?;
            let parts = self.coefficient_parts(&piece, x)?;
            if let Some(meetings) = self.meetings(&parts, x)? {
                meetings
                    .iter()
                    .try_for_each(|(zeros, _)| self.add_points(points, zeros, y, None))?;
                continue;
            }
            let reciprocal = self.reciprocal(&piece, x)?;
            let reciprocal = self.trimmed(&reciprocal, x)?;
            let Cofactors { gcd, left, .. } = self.common_factor(&piece, &reciprocal, x)?;
            match (gcd.contains(x), left.contains(x)) {
                (true, true) => pending.extend([gcd, left]),
                (true, false) => pending.push(piece.derivative(x)),
                (false, _) => return Err(Error::Undecided),
            }
        }
        Ok(())
    }

    /// The factors of the resultant with the reciprocal, unless that is zero.
    fn meetings(&mut self, coefficients: &[Complex<Poly>], x: Var) -> Result<Option<Meetings>> {
        let meetings = boundary::meetings(coefficients, x)?;
        for (factor, _) in &meetings {
            if self.is_zero(factor)? {
                return Ok(None);
            }
        }
        Ok(Some(meetings))
    }

    /// Adds the real zeros of a polynomial in `y`, keeping the points distinct and ascending.
    fn add_points(
        &mut self,
        points: &mut Vec<Point>,
        zeros: &Poly,
        y: Var,
        meeting: Option<Meeting>,
    ) -> Result<()> {
        for (factor, exponent) in self.factors(zeros, y)? {
            for (value, multiplicity) in self.real_zeros(&factor, y)? {
                let meeting = meeting.map(|meeting| meeting * (exponent as usize * multiplicity));
                let (mut low, mut high) = (0, points.len());
                while low < high {
                    let middle = low.midpoint(high);
                    match self.sign_of_real(&value.sub(&points[middle].value)?)? {
                        Ordering::Less => high = middle,
                        Ordering::Greater => low = middle + 1,
                        Ordering::Equal => break,
                    }
                }
                if low == high {
                    points.insert(low, Point { value, meeting });
                    continue;
                }
                let known = &mut points[low.midpoint(high)];
                known.meeting = known.meeting.zip(meeting).map(|(a, b)| a + b);
                if factor.degree(y) == 1 {
                    known.value = value;
                }
            }
        }
        Ok(())
    }

    /// The factors that have `y`, each with a leading coefficient that is not zero.
    pub(super) fn factors(&mut self, poly: &Poly, y: Var) -> Result<Vec<(Poly, u32)>> {
        let mut factors = Vec::new();
        for (factor, exponent) in self.tidy(poly.clone().into())?.numerator().factor()?.factors {
            let factor = self.trimmed(&factor, y)?;
            let may_split = factor.degree(y) > 1 && factor.variables().len() > 1;
            match may_split.then(|| self.factors_in_radicals(&factor, y)).transpose()?.flatten() {
                Some(finer) => {
                    factors.extend(finer.into_iter().map(|(part, times)| (part, times * exponent)))
                }
                None => factors.extend(factor.contains(y).then_some((factor, exponent))),
            }
        }
        Ok(factors)
    }

    /// The distinct real roots of a real polynomial, with their multiplicities.
    pub(super) fn real_zeros(
        &mut self,
        poly: &Poly,
        y: Var,
    ) -> Result<Vec<(RationalFunction, usize)>> {
        if poly.degree(y) == 1 {
            return Ok(vec![(
                RationalFunction::new(-poly.coefficient_in(y, 0), poly.coefficient_in(y, 1))?,
                1,
            )]);
        }
        let mut zeros = Vec::new();
        for (rank, root) in self.isolated(poly, y)?.into_iter().enumerate() {
            let definition = Definition::RealRoot { polynomial: poly.clone(), variable: y, rank };
            zeros.push((self.name(definition)?.into(), root.multiplicity));
        }
        Ok(zeros)
    }

    /// A short rational strictly between two points. A missing one is infinite.
    pub(crate) fn rational_between(
        &mut self,
        below: Option<&RationalFunction>,
        above: Option<&RationalFunction>,
    ) -> Result<Rational> {
        for bits in doubling(64, MAX_ALGEBRAIC_BITS) {
            let mut enclose = |point: Option<&RationalFunction>| {
                point.map(|point| self.enclose(point, bits)).transpose()
            };
            let lower = enclose(below)?
                .map(|rectangle| rectangle.re.high.to_rational().ok_or(()))
                .transpose();
            let upper = enclose(above)?
                .map(|rectangle| rectangle.re.low.to_rational().ok_or(()))
                .transpose();
            if let (Ok(lower), Ok(upper)) = (lower, upper)
                && (upper.is_none() || lower < upper)
            {
                return Ok(boundary::rational_between(lower.as_ref(), upper.as_ref()));
            }
        }
        Err(Error::Undecided)
    }
}
