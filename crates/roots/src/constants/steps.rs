//! Marden and Cohn's exact method, with constants for coefficients.

use std::cmp::Ordering;

use marden_poly::{Poly, Var, limit};

use super::Constants;
use crate::methods::DiskCounts;
use crate::methods::marden_cohn::{OrderedScalars, Step, iterate};
use crate::{Complex, Error, Region, Result, Ring};

impl Constants {
    /// The counts that the thesis reports for the unit disk.
    pub fn disk_counts(&mut self, poly: &Poly, x: Var) -> Result<DiskCounts> {
        let disk = Region::unit_disk();
        let counts = self.count(poly, x, &disk)?;
        let (_, rest) = self.without_zero_roots(poly, x)?;
        let reciprocal = self.reciprocal(&rest, x)?;
        let mirrored = if counts.inside == 0 || counts.outside == 0 {
            0
        } else if self.has_faithful_model(&[&rest, &reciprocal])? {
            let common = self.gcd(&rest, &reciprocal, x)?.gcd;
            self.count(&common, x, &disk)?.inside
        } else {
            self.marden_cohn_steps(&rest, x)?.1.mirrored
        };
        Ok(DiskCounts { inside: counts.inside, on: counts.on, mirrored })
    }

    /// The steps of Marden and Cohn's method, with each iterate divided by a positive number, and
    /// its result.
    pub fn marden_cohn_steps(
        &mut self,
        poly: &Poly,
        x: Var,
    ) -> Result<(Vec<Step<Poly>>, DiskCounts)> {
        let _stage = limit::stage("counting roots exactly");
        self.require_constant(poly, &[x])?;
        if self.is_zero(poly)? {
            return Err(Error::ZeroPolynomial);
        }
        let start = self.coefficient_parts(poly, x)?;
        let mut recorder = Recorder { constants: self, steps: Vec::new() };
        let counts = iterate(&mut recorder, start)?;
        Ok((recorder.steps, counts))
    }
}

/// Polynomials in real constants. No law is applied to them, so that the division by the minor
/// stays a division of polynomials.
struct Recorder<'a> {
    constants: &'a mut Constants,
    steps: Vec<Step<Poly>>,
}

impl OrderedScalars for Recorder<'_> {
    type Real = Poly;

    fn sign(&mut self, value: &Poly) -> Result<Ordering> {
        self.constants.sign_of_real(&value.clone().into())
    }

    fn shorten(&mut self, iterate: &mut [Complex<Poly>], minor: Option<&Poly>) -> Result<()> {
        let Some(minor) = minor else { return Ok(()) };
        let divisor = Complex::real(if self.sign(minor)?.is_lt() { -minor } else { minor.clone() });
        iterate.iter_mut().try_for_each(|c| c.over(&divisor).map(|quotient| *c = quotient))
    }

    fn observe(&mut self, step: impl FnOnce() -> Step<Poly>) {
        self.steps.push(step());
    }
}
