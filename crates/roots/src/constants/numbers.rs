//! Making constants of real roots, and writing them plainly.

use marden_poly::{Poly, RationalFunction, Var, gaussian};
use rug::Rational;

use super::{Constants, Definition, variables};
use crate::approximate::Symmetry;
use crate::{Complex, RealAlgebraic, Result};

impl Constants {
    /// The variable that stands for the imaginary unit.
    pub(crate) fn imaginary_unit(&self) -> Var {
        self.i
    }

    /// An auxiliary constant that equals a given one, and has no denominator.
    pub fn named(&mut self, value: &RationalFunction) -> Result<RationalFunction> {
        Ok(self.name(Definition::Equal(value.clone()))?.into())
    }

    /// The value, if its only constant is `i`.
    pub(crate) fn gaussian_value(
        &self,
        value: &RationalFunction,
    ) -> Result<Option<Complex<Rational>>> {
        if variables(value).iter().any(|&variable| variable != self.i) {
            return Ok(None);
        }
        let (above, below) = gaussian::over_real_denominator(value, self.i)?;
        let parts = Complex::split(&above, self.i)?
            .try_map(|part| RationalFunction::new(part.clone(), below.clone()))?;
        Ok(parts.re.to_rational().zip(parts.im.to_rational()).map(|(re, im)| Complex { re, im }))
    }

    /// A constant for a number whose polynomial is irreducible. `y` becomes that polynomial's unknown.
    pub(crate) fn algebraic(&mut self, number: &RealAlgebraic, y: Var) -> Result<RationalFunction> {
        if let Some(value) = number.as_rational() {
            return Ok(value.clone().into());
        }
        let polynomial = number.polynomial().to_poly(y)?;
        Ok(self.name(Definition::RealRoot { polynomial, variable: y, rank: number.rank() })?.into())
    }

    /// The square root of a positive constant. That of a rational has its square factors taken out.
    pub(crate) fn square_root(&mut self, square: &RationalFunction) -> Result<RationalFunction> {
        let square = self.simplest(square)?;
        let root = self.name(Definition::Root(square.clone(), 2))?.into();
        if square.to_rational().is_some() { self.expanded(&root) } else { Ok(root) }
    }

    /// The same constant, as a rational if the laws of its atoms show it to be one.
    pub(crate) fn simplest(&self, value: &RationalFunction) -> Result<RationalFunction> {
        Ok(self.expanded(value)?.to_rational().map_or_else(|| value.clone(), Into::into))
    }

    /// A positive constant, as a square root if it is a real root of `a*y^2 - b`.
    pub(crate) fn plainest(&mut self, value: &RationalFunction) -> Result<RationalFunction> {
        if let [constant] = variables(value)[..]
            && *value == Poly::variable(constant).into()
            && let Some(Definition::RealRoot { polynomial, variable, .. }) =
                self.definition(constant)
            && let [low, middle, high] = &polynomial.dense_coefficients_in(*variable)?[..]
            && middle.is_zero()
        {
            return self.square_root(&RationalFunction::new(-low, high.clone())?);
        }
        Ok(value.clone())
    }

    /// The real zeros of a real or complex polynomial in `y`, in no order and perhaps repeated.
    /// There are none for zero. `spare` must not occur.
    pub(crate) fn real_solutions(
        &mut self,
        poly: &Poly,
        spare: Var,
        y: Var,
    ) -> Result<Vec<RationalFunction>> {
        if poly.variables() == [y] {
            let roots = RealAlgebraic::roots_of_factors(&crate::polynomial::univariate(poly, y)?)?;
            return roots.iter().map(|root| self.algebraic(root, y)).collect();
        }
        let poly = self.trimmed(poly, y)?;
        let Some(parts) = self.coefficient_parts(&poly, spare)?.pop().filter(|_| poly.contains(y))
        else {
            return Ok(Vec::new());
        };
        let real = if parts.is_real() { parts.re } else { parts.norm()? };
        Ok(self.factored_real_zeros(&real, y)?.into_iter().map(|(zero, _)| zero).collect())
    }

    /// The distinct real roots of a polynomial with complex constants, with their multiplicities.
    pub(crate) fn real_roots_of_complex(
        &mut self,
        poly: &Poly,
        y: Var,
    ) -> Result<Vec<(RationalFunction, usize)>> {
        let (zeros, parts) = self.square_free_parts(poly, y)?;
        let mut roots = Vec::from_iter((zeros > 0).then(|| (RationalFunction::zero(), zeros)));
        for part in parts.iter().filter(|part| part.symmetry == Symmetry::Real) {
            let coefficients =
                self.coefficient_parts(&part.polynomial, y)?.into_iter().map(|c| c.re);
            let real = Poly::from_coefficients_in(y, (0..).zip(coefficients))?;
            roots.extend(
                self.factored_real_zeros(&real, y)?
                    .into_iter()
                    .map(|(zero, _)| (zero, part.multiplicity)),
            );
        }
        Ok(roots)
    }

    /// The real zeros of each factor of a real polynomial, with their multiplicities in the product.
    pub(super) fn factored_real_zeros(
        &mut self,
        poly: &Poly,
        y: Var,
    ) -> Result<Vec<(RationalFunction, usize)>> {
        let mut zeros = Vec::new();
        for (factor, exponent) in self.factors(poly, y)? {
            let own = self.real_zeros(&factor, y)?.into_iter();
            zeros.extend(own.map(|(zero, multiplicity)| (zero, multiplicity * exponent as usize)));
        }
        Ok(zeros)
    }
}
