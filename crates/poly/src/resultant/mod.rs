//! Resultants and discriminants: a chooser, and a file for each method.

pub(crate) mod modular;
pub(crate) mod subresultant;

use rug::Integer;

use crate::univariate::X;
use crate::{Poly, Result, Univariate, Var, limit};
use modular::Modular;

/// The modular method's cost is known beforehand, and the subresultants' is not: they are far
/// quicker on sparse input and far slower on dense. So they go first, for this share of that cost.
const SUBRESULTANT_SHARE: f64 = 0.1;

impl Poly {
    /// The determinant of Sylvester's matrix in `variable`, with this polynomial's rows first.
    /// It is 0 if either polynomial is, and 1 if neither has the variable.
    ///
    /// ```
    /// use marden_poly::{Poly, Var};
    ///
    /// let (x, a) = (Poly::variable(Var(0)), Poly::variable(Var(1)));
    /// let at_a = (&x - &a).resultant(&(x.pow(2)? + Poly::one()), Var(0))?;
    /// assert_eq!(at_a, a.pow(2)? + Poly::one());
    /// # Ok::<(), marden_poly::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: Var) -> Result<Self> {
        let (own_degree, other_degree) = (self.degree(variable), other.degree(variable));
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero());
        }
        if own_degree < other_degree {
            let swapped = other.resultant(self, variable)?;
            return Ok(if own_degree & other_degree & 1 == 1 { -swapped } else { swapped });
        }
        if other_degree == 0 {
            return other.pow(own_degree);
        }
        let _stage = limit::stage("taking a resultant");
        let modular = Modular::new(self, other, variable);
        match subresultant::resultant(self, other, variable, SUBRESULTANT_SHARE * modular.cost())? {
            Some(resultant) => Ok(resultant),
            None => modular.resultant(),
        }
    }

    /// The discriminant in `variable`: `b^2 - 4 a c` for a quadratic, 1 for a linear polynomial,
    /// and 0 for one without the variable.
    pub fn discriminant(&self, variable: Var) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        let resultant = self.resultant(&self.derivative(variable), variable)?;
        let size = resultant.cofactor(&self.leading_coefficient_in(variable))?;
        Ok(if self.degree(variable) % 4 >= 2 { -size } else { size })
    }
}

impl Univariate {
    /// The resultant, as [`Poly::resultant`] defines it.
    pub fn resultant(&self, other: &Self) -> Result<Integer> {
        Ok(self.to_poly(X)?.resultant(&other.to_poly(X)?, X)?.leading_coefficient().to_integer())
    }
}
