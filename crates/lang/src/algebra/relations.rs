//! Arithmetic modulo the relations of `i`, the radicals and the roots of polynomials.

use marden_poly::{Cofactors, Poly, RationalFunction, Var, gaussian, tower};

use super::Algebra;
use crate::error::Result;
use crate::kernel::I;

impl Algebra {
    /// Replaces every power of a kernel that its relation covers.
    pub(crate) fn reduce_by_relations(
        &self,
        fraction: RationalFunction,
    ) -> Result<RationalFunction> {
        Ok(tower::reduce(fraction, |kernel| self.kernels[kernel].relation.as_ref())?)
    }

    /// Clears the denominator of every kernel that has a relation.
    pub(crate) fn rationalize(&self, fraction: RationalFunction) -> Result<RationalFunction> {
        tower::rationalize(
            fraction,
            |kernel| self.kernels[kernel].relation.as_ref(),
            |poly| self.poly_vanishes(poly),
        )
    }

    /// The same value with no `i` in its denominator.
    pub(crate) fn with_real_denominator(
        &self,
        fraction: &RationalFunction,
    ) -> Result<RationalFunction> {
        let denominator = fraction.denominator();
        // Beside other constants that are not real, the change of sign may give zero.
        if !denominator.contains(I) || self.poly_vanishes(&gaussian::conjugate(denominator, I)?)? {
            return Ok(fraction.clone());
        }
        let (above, below) = gaussian::over_real_denominator(fraction, I)?;
        let reduced = |poly: Poly| self.reduce_by_relations(poly.into());
        self.reduce_by_relations(reduced(above)?.div(&reduced(below)?)?)
    }

    /// The gcd in `variable` over the field that the relations define, unless it is 1, and the
    /// cofactors. Their leading coefficients are free of radicals.
    pub(crate) fn common_divisor(
        &self,
        a: &Poly,
        b: &Poly,
        variable: Var,
    ) -> Result<Option<Cofactors>> {
        let simplify =
            |poly: Poly| self.trimmed(self.reduce_by_relations(poly.into())?.numerator(), variable);
        let Cofactors { gcd, left, right } = tower::gcd(a, b, variable, simplify)?;
        if !gcd.contains(variable) {
            return Ok(None);
        }
        let [gcd, left, right] = [gcd, left, right].map(|poly| -> Result<Poly> {
            let leading = poly.leading_coefficient_in(variable);
            Ok(self.rationalize(RationalFunction::new(poly, leading)?)?.into_parts().0)
        });
        Ok(Some(Cofactors { gcd: gcd?, left: left?, right: right? }))
    }
}
