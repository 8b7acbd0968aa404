//! Euclid's algorithm in one variable, over the field of the others, and partial fractions.

use super::RationalFunction;
use crate::{Error, Poly, Result, Var};

impl RationalFunction {
    /// The quotient and the remainder in `variable`. Both denominators are taken as coefficients.
    pub fn div_rem(&self, divisor: &Self, variable: Var) -> Result<(Self, Self)> {
        let (top, bottom) = (&self.numerator, &divisor.numerator);
        if bottom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let Some(excess) = top.degree(variable).checked_sub(bottom.degree(variable)) else {
            return Ok((Self::zero(), self.clone()));
        };
        let (quotient, remainder) = top.pseudo_divide(bottom, variable)?;
        let scale =
            bottom.leading_coefficient_in(variable).pow(excess + 1)?.mul(&self.denominator)?;
        Ok((
            Self::new(quotient.mul(&divisor.denominator)?, scale.clone())?,
            Self::new(remainder, scale)?,
        ))
    }

    /// The polynomial in `variable` of lower degree than `modulus` that equals this modulo it, by the
    /// extended algorithm. `None` if the denominator shares a factor with the modulus.
    pub fn modulo(&self, modulus: &Poly, variable: Var) -> Result<Option<Self>> {
        let modulus = Self::from(modulus.clone());
        // Each remainder is the denominator times its multiplier.
        let mut older = (modulus.clone(), Self::zero());
        let mut newer = (Self::from(self.denominator.clone()), Self::one());
        while newer.0.numerator.contains(variable) {
            let (quotient, remainder) = older.0.div_rem(&newer.0, variable)?;
            let multiplier = older.1.sub(&quotient.mul(&newer.1)?)?;
            older = std::mem::replace(&mut newer, (remainder, multiplier));
        }
        if newer.0.is_zero() {
            return Ok(None);
        }
        let product = newer.1.div(&newer.0)?.mul(&self.numerator.clone().into())?;
        Ok(Some(product.div_rem(&modulus, variable)?.1))
    }

    /// Terms whose sum this is: a polynomial in `variable`, then a fraction for each power of each
    /// of the denominator's `factors`, rising. Those that are zero are left out.
    ///
    /// ```
    /// use marden_poly::Names;
    ///
    /// let mut names = Names::new();
    /// let (f, x) = (names.fraction("2/(x^2 - 1)")?, names.variable("x"));
    /// let parts = f.partial_fractions(&f.denominator().factor()?.factors, x)?;
    /// assert_eq!(parts, [names.fraction("1/(x - 1)")?, names.fraction("-1/(x + 1)")?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn partial_fractions(&self, factors: &[(Poly, u32)], variable: Var) -> Result<Vec<Self>> {
        let (mut rest, mut parts) = (self.clone(), Vec::new());
        for (factor, multiplicity) in factors.iter().filter(|(factor, _)| factor.contains(variable))
        {
            let start = parts.len();
            for exponent in (1..=*multiplicity).rev() {
                let power = Self::from(factor.pow(exponent)?);
                let numerator = rest.mul(&power)?.modulo(factor, variable)?;
                let part = numerator
                    .ok_or(Error::InvalidArgument("these are not the denominator's factors"))?
                    .div(&power)?;
                rest = rest.sub(&part)?;
                parts.insert(start, part);
            }
        }
        parts.insert(0, rest);
        parts.retain(|part| !part.is_zero());
        Ok(parts)
    }
}
