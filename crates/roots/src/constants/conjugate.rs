//! Conjugates, and real and imaginary parts.

use marden_poly::{Poly, RationalFunction, Var};

use super::atoms::Atom;
use super::{Constants, Definition, Function, Meaning, variables};
use crate::{Complex, Result};

impl Constants {
    /// Whether each variable is an unknown or is proved to be real.
    pub(super) fn has_real_variables(&self, poly: &Poly) -> bool {
        poly.variables().iter().all(|variable| self.is_real_variable(*variable))
    }

    fn is_real_variable(&self, variable: Var) -> bool {
        self.entries.get(&variable).is_none_or(|entry| entry.is_real)
    }

    /// Whether a value is real for all real values of its unknowns.
    pub fn is_real(&mut self, value: &RationalFunction) -> Result<bool> {
        self.imaginary_excess(value).and_then(|excess| self.is_zero(&excess))
    }

    /// Like [`Self::is_real`], but false where that would be undecided.
    pub(crate) fn is_seen_real(&mut self, value: &RationalFunction) -> Result<bool> {
        self.imaginary_excess(value).and_then(|excess| self.is_seen_zero(&excess))
    }

    /// A multiple of the imaginary part.
    fn imaginary_excess(&mut self, value: &RationalFunction) -> Result<Poly> {
        if variables(value).into_iter().all(|variable| self.is_real_variable(variable)) {
            return Ok(Poly::zero());
        }
        let (above, below) = self.conjugate(value)?.into_parts();
        Ok(value.numerator().mul(&below)? - above.mul(value.denominator())?)
    }

    /// The complex conjugate.
    pub(super) fn conjugate(&mut self, value: &RationalFunction) -> Result<RationalFunction> {
        let mut replacements = Vec::new();
        for variable in variables(value) {
            if !self.is_real_variable(variable) {
                replacements.push((variable, self.conjugate_of(variable)?));
            }
        }
        Ok(value.substitute(&replacements)?)
    }

    fn conjugate_of(&mut self, variable: Var) -> Result<RationalFunction> {
        if let Some(known) = self.conjugates.get(&variable) {
            return Ok(known.clone());
        }
        let conjugate = match self.entries[&variable].meaning.clone() {
            Meaning::Expansion(expansion) => self.conjugate(&expansion)?,
            Meaning::Atom(Atom::I) => -self.i(),
            Meaning::Atom(Atom::Turn(turns)) => self.turn(&-turns)?,
            Meaning::Atom(Atom::Exp(unit, multiple)) => {
                let exponent = self.conjugate(&unit)?.mul(&multiple.into())?;
                self.exp(&exponent)?
            }
            Meaning::Atom(Atom::Radical(base, order)) => {
                let base = self.conjugate(&base)?;
                self.root(&base, order)?
            }
            Meaning::Atom(_) => Poly::variable(variable).into(),
        };
        self.conjugates.insert(variable, conjugate.clone());
        Ok(conjugate)
    }

    /// The ascending coefficients in `x`, with real variables alone in their parts.
    pub(crate) fn coefficient_parts(&mut self, poly: &Poly, x: Var) -> Result<Vec<Complex<Poly>>> {
        let mut replacements = Vec::new();
        for variable in poly.variables() {
            if variable != self.i && !self.is_real_variable(variable) {
                let mut part =
                    |part| self.name(Definition::Apply(part, Poly::variable(variable).into()));
                let parts =
                    Complex { re: part(Function::RealPart)?, im: part(Function::ImaginaryPart)? };
                replacements.push((variable, parts.join(self.i)?));
            }
        }
        let coefficients = poly.substitute(&replacements)?.dense_coefficients_in(x)?;
        coefficients.iter().map(|coefficient| Complex::split(coefficient, self.i)).collect()
    }

    /// A multiple of the polynomial with conjugate coefficients.
    pub(crate) fn conjugate_polynomial(&mut self, poly: &Poly) -> Result<Poly> {
        Ok(self.conjugate(&poly.clone().into())?.into_parts().0)
    }

    /// A multiple of the polynomial whose roots in `x` are the mirror images in the unit circle.
    pub(super) fn reciprocal(&mut self, poly: &Poly, x: Var) -> Result<Poly> {
        let (degree, terms) = (poly.degree(x), self.conjugate_polynomial(poly)?.coefficients_in(x));
        Ok(Poly::from_coefficients_in(x, terms.into_iter().map(|(k, c)| (degree - k, c)))?)
    }
}
