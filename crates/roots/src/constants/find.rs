//! The roots of a polynomial with constants for coefficients.

use std::collections::HashMap;

use marden_poly::{Cofactors, Poly, RationalFunction, Var};
use rug::Rational;

use super::atoms::Atom;
use super::zero::doubling;
use super::{Constants, Definition, MAX_ALGEBRAIC_BITS, MAX_BITS, UNKNOWN};
use crate::approximate::{self, Part, Symmetry};
use crate::enclose::{self, Disk};
use crate::{Error, RealAlgebraic, Result, Root};

/// The coefficients get this many bits more than the roots, at first.
const SPARE_BITS: u32 = 192;

/// Enough to tell most real roots apart.
const FIRST_BITS: u32 = 64;

/// The real roots of the polynomials that have been asked about, ascending.
pub(super) type KnownRoots = HashMap<Poly, RealRoots>;

#[derive(Clone)]
pub(super) enum RealRoots {
    /// Of a polynomial with rational coefficients.
    Exact(Vec<RealAlgebraic>),
    /// The polynomial's square-free parts, and bounds of a relative precision.
    Enclosed { parts: Vec<Part<Poly>>, bits: u32, roots: Vec<RealRoot> },
}

#[derive(Clone)]
pub(super) struct RealRoot {
    bounds: [Rational; 2],
    pub(super) multiplicity: usize,
}

impl Constants {
    /// As [`roots`](crate::roots), for a polynomial in `x`.
    pub fn roots(&mut self, poly: &Poly, x: Var, digits: u32) -> Result<Vec<Root>> {
        let (zeros, parts) = self.square_free_parts(poly, x)?;
        approximate::listed(zeros, &parts, digits, |part, bits| self.disks(part, x, bits))
    }

    /// As [`real_roots`](crate::real_roots), for a polynomial in `x`.
    pub fn real_roots(&mut self, poly: &Poly, x: Var, digits: u32) -> Result<Vec<Root>> {
        let (zeros, parts) = self.square_free_parts(poly, x)?;
        approximate::listed(zeros, &parts, digits, |part, bits| {
            Ok(self.disks(part, x, bits)?.into_iter().filter(|disk| disk.is_real).collect())
        })
    }

    /// The number of distinct real roots of a real polynomial in `x`.
    pub fn real_root_count(&mut self, poly: &Poly, x: Var) -> Result<usize> {
        self.require_constant(poly, &[x])?;
        let stored = self.stored_form(&poly.rename(|v| if v == x { UNKNOWN } else { v })?)?;
        Ok(match self.known_roots(&stored)? {
            RealRoots::Exact(roots) => roots.len(),
            RealRoots::Enclosed { roots, .. } => roots.len(),
        })
    }

    /// The multiplicity of the root zero, and parts that hold the other roots. That those are simple
    /// and distinct is proved when they are enclosed.
    pub(super) fn square_free_parts(
        &mut self,
        poly: &Poly,
        x: Var,
    ) -> Result<(usize, Vec<Part<Poly>>)> {
        let (zeros, rest) = self.without_zero_roots(poly, x)?;
        let mut parts = Vec::new();
        if !rest.contains(x) {
            return Ok((zeros, parts));
        }
        let is_simple =
            self.try_disks(&rest, x, false, FIRST_BITS, FIRST_BITS + SPARE_BITS)?.is_some();
        let factors = if is_simple { vec![(rest, 1)] } else { self.square_free(&rest, x)? };
        for (factor, multiplicity) in factors {
            let mut add = |polynomial: Poly, symmetry| {
                let multiplicity = multiplicity as usize;
                parts.extend(polynomial.contains(x).then_some(Part {
                    polynomial,
                    symmetry,
                    multiplicity,
                }));
            };
            if let Some(real) = self.real_multiple(&factor, x)? {
                add(real, Symmetry::Real);
                continue;
            }
            let conjugate = self.conjugate_polynomial(&factor)?;
            let Cofactors { gcd, left, .. } = self.gcd(&factor, &conjugate, x)?;
            add(self.real_multiple(&gcd, x)?.ok_or(Error::Undecided)?, Symmetry::Real);
            add(left, Symmetry::Unpaired);
        }
        Ok((zeros, parts))
    }

    /// A multiple whose coefficients are proved to be real, if there is one.
    fn real_multiple(&mut self, poly: &Poly, x: Var) -> Result<Option<Poly>> {
        if self.is_seen_real(&poly.clone().into())? {
            return Ok(Some(poly.clone()));
        }
        let turn = self.conjugate(&poly.leading_coefficient_in(x).into())?;
        let multiple = poly.mul(&self.name(Definition::Equal(turn))?)?;
        Ok(self.is_seen_real(&multiple.clone().into())?.then_some(multiple))
    }

    fn try_disks(
        &mut self,
        poly: &Poly,
        x: Var,
        is_real: bool,
        bits: u32,
        precision: u32,
    ) -> Result<Option<Vec<Disk>>> {
        let centre = self.nearby(poly, x, precision)?;
        enclose::disks_nearby(centre, poly.degree(x) as usize, is_real, bits)
    }

    /// A disk for each root of a part. Those of an unpaired part are off the real axis.
    pub(super) fn disks(&mut self, part: &Part<Poly>, x: Var, bits: u32) -> Result<Vec<Disk>> {
        let (poly, is_real) = (&part.polynomial, part.symmetry == Symmetry::Real);
        let most =
            if self.is_algebraic(&poly.clone().into())? { MAX_ALGEBRAIC_BITS } else { MAX_BITS };
        let mut wanted = bits;
        for spare in doubling(SPARE_BITS, most) {
            let Some(disks) =
                self.try_disks(poly, x, is_real, wanted, wanted.saturating_add(spare))?
            else {
                continue;
            };
            if is_real || disks.iter().all(|disk| *disk.centre.im.as_abs() > disk.radius) {
                return Ok(disks);
            }
            wanted = bits.saturating_add(spare);
        }
        Err(Error::Undecided)
    }

    /// The real polynomial in [`UNKNOWN`] under which its roots are filed. A rational one is square-free.
    fn stored_form(&mut self, poly: &Poly) -> Result<Poly> {
        if !self.is_real(&poly.clone().into())? {
            return Err(Error::NotReal);
        }
        let expanded = self.expanded(&poly.clone().into())?.into_parts().0;
        let poly = Some(self.trimmed(&expanded, UNKNOWN)?)
            .filter(|poly| !poly.is_zero())
            .ok_or(Error::ZeroPolynomial)?;
        Ok(if poly.variables() == [UNKNOWN] {
            poly.gcd_cofactors(&poly.derivative(UNKNOWN))?.left
        } else {
            poly
        })
    }

    pub(super) fn real_root_atom(&mut self, poly: &Poly, rank: usize) -> Result<RationalFunction> {
        if rank >= self.real_root_count(poly, UNKNOWN)? {
            return Err(
                marden_poly::Error::InvalidArgument("there is no real root of that rank").into()
            );
        }
        let stored = self.stored_form(poly)?;
        self.atom(Atom::RealRoot(stored, rank), true)
    }

    /// That of a root which has been filed.
    pub(super) fn multiplicity(&self, stored: &Poly, rank: usize) -> usize {
        match &self.real_roots[stored] {
            RealRoots::Exact(_) => 1,
            RealRoots::Enclosed { roots, .. } => roots[rank].multiplicity,
        }
    }

    fn known_roots(&mut self, stored: &Poly) -> Result<&mut RealRoots> {
        if !self.real_roots.contains_key(stored) {
            let found = if stored.variables().iter().all(|&variable| variable == UNKNOWN) {
                RealRoots::Exact(RealAlgebraic::roots_of(&crate::polynomial::univariate(
                    stored, UNKNOWN,
                )?)?)
            } else {
                let parts = self.real_parts(stored, UNKNOWN)?;
                let roots = self.separated(&parts, UNKNOWN, FIRST_BITS)?;
                RealRoots::Enclosed { parts, bits: FIRST_BITS, roots }
            };
            self.real_roots.insert(stored.clone(), found);
        }
        Ok(self.real_roots.get_mut(stored).expect("they have been filed"))
    }

    /// The square-free parts, with the root zero as one of them.
    fn real_parts(&mut self, poly: &Poly, x: Var) -> Result<Vec<Part<Poly>>> {
        let (multiplicity, mut parts) = self.square_free_parts(poly, x)?;
        let zero = Part { polynomial: Poly::variable(x), symmetry: Symmetry::Real, multiplicity };
        parts.extend((multiplicity > 0).then_some(zero));
        Ok(parts)
    }

    /// The distinct real roots of a polynomial, ascending.
    pub(super) fn isolated(&mut self, poly: &Poly, x: Var) -> Result<Vec<RealRoot>> {
        let parts = self.real_parts(poly, x)?;
        self.separated(&parts, x, FIRST_BITS)
    }

    /// The real roots of all the parts, in bounds that do not meet.
    fn separated(&mut self, parts: &[Part<Poly>], x: Var, bits: u32) -> Result<Vec<RealRoot>> {
        for bits in doubling(bits, MAX_BITS.max(bits)) {
            let mut roots = Vec::new();
            for part in parts {
                let multiplicity = part.multiplicity;
                if part.polynomial == Poly::variable(x) {
                    roots.push(RealRoot { bounds: Default::default(), multiplicity });
                    continue;
                }
                for Disk { centre, radius, .. } in
                    self.disks(part, x, bits)?.into_iter().filter(|disk| disk.is_real)
                {
                    roots.push(RealRoot {
                        bounds: [centre.re.clone() - &radius, centre.re + radius],
                        multiplicity,
                    });
                }
            }
            roots.sort_by(|a, b| a.bounds.cmp(&b.bounds));
            if roots.windows(2).all(|pair| pair[0].bounds[1] < pair[1].bounds[0]) {
                return Ok(roots);
            }
        }
        Err(Error::Undecided)
    }

    pub(super) fn real_root_bounds(
        &mut self,
        stored: &Poly,
        rank: usize,
        wanted: u32,
    ) -> Result<[Rational; 2]> {
        let parts = match self.known_roots(stored)? {
            RealRoots::Exact(roots) => {
                roots[rank].refine(wanted)?;
                return Ok(<[&Rational; 2]>::from(roots[rank].bounds()).map(Rational::clone));
            }
            RealRoots::Enclosed { bits, roots, .. } if *bits >= wanted => {
                return Ok(roots[rank].bounds.clone());
            }
            RealRoots::Enclosed { parts, .. } => parts.clone(),
        };
        let roots = self.separated(&parts, UNKNOWN, wanted)?;
        let bounds = roots[rank].bounds.clone();
        self.real_roots.insert(stored.clone(), RealRoots::Enclosed { parts, bits: wanted, roots });
        Ok(bounds)
    }
}
