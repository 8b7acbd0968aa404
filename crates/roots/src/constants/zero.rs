//! Whether a number is zero, and its sign (error analysis, section 11).

use std::cmp::Ordering;
use std::collections::HashMap;

use marden_poly::{Cofactors, Poly, RationalFunction, Var};
use rug::Integer;

use super::atoms::Atom;
use super::basis::Relation;
use super::interval::{Interval, Rectangle};
use super::{Constants, MAX_ALGEBRAIC_BITS, MAX_BITS};
use crate::{Error, Result};

const FIRST_BITS: u32 = 64;

/// An enclosure this fine that still holds zero makes the exact test worth its cost.
const SUSPICIOUS_BITS: u32 = 256;

/// The precisions from `first` to `last`, each twice the one before.
pub(super) fn doubling(first: u32, last: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(first), |bits| bits.checked_mul(2))
        .take_while(move |&bits| bits <= last)
}

/// The coefficients of a polynomial in some of its variables.
fn coefficients(poly: &Poly, is_variable: impl Fn(Var) -> bool) -> Vec<Poly> {
    let variables = poly.variables().into_iter().filter(|&variable| is_variable(variable));
    variables.fold(vec![poly.clone()], |parts, variable| {
        parts.iter().flat_map(|part| part.coefficients_in(variable)).map(|term| term.1).collect()
    })
}

impl Constants {
    /// Whether a number is zero, or a polynomial in unknowns is zero for all their values.
    pub fn is_zero(&mut self, poly: &Poly) -> Result<bool> {
        self.decide_zero(poly, MAX_BITS)?.ok_or(Error::Undecided)
    }

    /// Whether it is proved to be zero. Little time goes into showing that it is not.
    pub(super) fn is_seen_zero(&mut self, poly: &Poly) -> Result<bool> {
        Ok(self.decide_zero(poly, SUSPICIOUS_BITS)? == Some(true))
    }

    fn decide_zero(&mut self, poly: &Poly, most_bits: u32) -> Result<Option<bool>> {
        if poly.as_constant().is_some() {
            return Ok(Some(poly.is_zero()));
        }
        let unknowns: Vec<Var> =
            poly.variables().into_iter().filter(|v| !self.entries.contains_key(v)).collect();
        // One coefficient nearly always settles it.
        if let Some((&first, others)) = unknowns.split_first() {
            let leading = others.iter().fold(poly.leading_coefficient_in(first), |part, &v| {
                part.leading_coefficient_in(v)
            });
            if self.enclose_poly(&leading, FIRST_BITS)?.excludes_zero() {
                return Ok(Some(false));
            }
        }
        let numbers = coefficients(poly, |variable| unknowns.contains(&variable));
        if self.any_excludes_zero(&numbers, FIRST_BITS, SUSPICIOUS_BITS)? {
            return Ok(Some(false));
        }
        let mut doubtful = Vec::new();
        for number in numbers {
            match self.exact_test(&number)? {
                Some(true) => {}
                Some(false) => return Ok(Some(false)),
                None => doubtful.push(number),
            }
        }
        if doubtful.is_empty() {
            return Ok(Some(true));
        }
        Ok(self.any_excludes_zero(&doubtful, 2 * SUSPICIOUS_BITS, most_bits)?.then_some(false))
    }

    fn any_excludes_zero(&mut self, numbers: &[Poly], first: u32, last: u32) -> Result<bool> {
        for (bits, number) in
            doubling(first, last).flat_map(|bits| numbers.iter().map(move |n| (bits, n)))
        {
            if self.enclose_poly(number, bits)?.excludes_zero() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A common factor of two polynomials in `y`, if their resultant may be zero and their field is not
    /// too large to find one in.
    pub(crate) fn shared_factor(
        &mut self,
        a: &Poly,
        b: &Poly,
        y: Var,
    ) -> Result<Option<Cofactors>> {
        if self.any_excludes_zero(&[a.resultant(b, y)?], FIRST_BITS, SUSPICIOUS_BITS)? {
            return Ok(None);
        }
        match self.gcd(a, b, y) {
            Err(Error::FieldLimit) => Ok(None),
            found => Ok(Some(found?).filter(|found| found.gcd.contains(y))),
        }
    }

    /// Whether a number is zero, as far as the laws of its atoms tell.
    fn exact_test(&mut self, number: &Poly) -> Result<Option<bool>> {
        let basis = self.basis(&[number])?;
        let (symbols, number) = (basis.symbols(), &basis.polys[0]);
        if number.as_constant().is_some() {
            return Ok(Some(number.is_zero()));
        }
        if basis.has_transcendental_radicands() {
            return match self.shares_last_root(number, &basis.tower) {
                Err(Error::Undecided) => Ok(None),
                verdict => Ok(verdict?.then_some(true)),
            };
        }
        for coefficient in coefficients(number, |variable| symbols.contains(&variable)) {
            match self.is_algebraic_zero(&coefficient, &basis.tower)? {
                Some(true) => {}
                verdict => return Ok(verdict.filter(|_| symbols.is_empty())),
            }
        }
        Ok(Some(true))
    }

    /// `None` if the proof would pass the limit on precision.
    fn is_algebraic_zero(&mut self, number: &Poly, tower: &[Relation]) -> Result<Option<bool>> {
        let gap = self.gap_bits(number, tower);
        let reach = if gap < MAX_ALGEBRAIC_BITS / 2 { MAX_ALGEBRAIC_BITS } else { MAX_BITS };
        for bits in doubling(FIRST_BITS, reach) {
            let rectangle = self.enclose_poly(number, bits)?;
            let is_tiny = |part: &Interval| {
                part.is_zero() || part.exponent().is_some_and(|size| gap < -i64::from(size))
            };
            if rectangle.excludes_zero() || rectangle.parts().into_iter().all(is_tiny) {
                return Ok(Some(!rectangle.excludes_zero()));
            }
        }
        Ok(None)
    }

    /// By Liouville's inequality, an algebraic number below `2^-gap` in size is zero.
    fn gap_bits(&self, number: &Poly, tower: &[Relation]) -> Integer {
        // Bounds on the logarithmic Weil heights of the atoms, in bits.
        let mut heights = HashMap::<Var, Integer>::new();
        let height_of = |poly: &Poly, heights: &HashMap<Var, Integer>| {
            let length: Integer =
                poly.terms().map(|term| term.coefficient().to_integer().abs()).sum();
            let of_atoms =
                heights.iter().map(|(&atom, height)| Integer::from(height * poly.degree(atom)));
            of_atoms.sum::<Integer>() + length.significant_bits()
        };
        let mut degree = Integer::from(1);
        for (atom, relation) in tower {
            let height = match self.as_atom(*atom) {
                Some(Atom::I | Atom::Turn(_)) => Integer::new(),
                Some(Atom::Radical(_, order)) => height_of(relation, &heights) / order + 1u32,
                _ => height_of(relation, &heights) + 1u32,
            };
            heights.insert(*atom, height);
            degree *= relation.degree(*atom);
        }
        degree * height_of(number, &heights)
    }

    pub(super) fn is_algebraic(&mut self, value: &RationalFunction) -> Result<bool> {
        let symbols = self.basis(&[value.numerator(), value.denominator()])?.symbols();
        Ok(symbols.iter().all(|symbol| !self.entries.contains_key(symbol)))
    }

    /// The sign of a number, or `None` if it is not real.
    pub fn sign(&mut self, value: &RationalFunction) -> Result<Option<Ordering>> {
        if let Some(number) = value.to_rational() {
            return Ok(Some(number.cmp0()));
        }
        self.require_constant(value.numerator(), &[])?;
        self.require_constant(value.denominator(), &[])?;
        self.require_non_zero(value.denominator())?;
        self.is_real(value)?.then(|| self.sign_of_real(value)).transpose()
    }

    /// The sign of a number that is known to be real.
    pub(crate) fn sign_of_real(&mut self, value: &RationalFunction) -> Result<Ordering> {
        if self.is_zero(value.numerator())? {
            return Ok(Ordering::Equal);
        }
        for bits in doubling(FIRST_BITS, MAX_ALGEBRAIC_BITS) {
            let Rectangle { re, .. } = self.enclose(value, bits)?;
            if let Some(sign) = re.sign() {
                return Ok(sign);
            }
            // An overflow, which no precision mends.
            if bits > MAX_BITS && !self.is_algebraic(value)? {
                break;
            }
        }
        Err(Error::Undecided)
    }

    /// The polynomial without those of its highest terms in `x` whose coefficients are zero.
    pub fn trimmed(&mut self, poly: &Poly, x: Var) -> Result<Poly> {
        let mut poly = poly.clone();
        while !poly.is_zero() && self.is_zero(&poly.leading_coefficient_in(x))? {
            let degree = poly.degree(x);
            poly = poly.filter_terms(|term| term.degree(x) < degree);
        }
        Ok(poly)
    }
}
