//! Integrals of rational functions, and sums of polynomials.

use std::collections::BTreeSet;

use rug::{Assign, Integer};

use super::RationalFunction;
use crate::{Error, Int, Poly, Result, Term, Var, limit};

/// An integral, as far as it can be had without the roots of the denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Integral {
    /// The part that is a rational function.
    pub rational: RationalFunction,
    /// Terms `c*log(q)`, as `(c, q)`. Each `q` is irreducible, and `c` is free of the variable.
    pub logarithms: Vec<(RationalFunction, Poly)>,
    /// Quotients `p/q` that are still to be integrated, as `(p, q)`. Each `q` is irreducible, and
    /// `p` is a polynomial in the variable whose degree is lower by 2 or more.
    pub remaining: Vec<(RationalFunction, Poly)>,
}

impl RationalFunction {
    /// The integral in `variable`, by partial fractions and Hermite's reduction of each.
    ///
    /// ```
    /// use marden_poly::Names;
    ///
    /// let mut names = Names::new();
    /// let found = names.fraction("1/x^2 + 2/(x + 1)")?.integral(names.variable("x"))?;
    /// assert_eq!(found.rational, names.fraction("-1/x")?);
    /// assert_eq!(found.logarithms, [(names.fraction("2")?, names.poly("x + 1")?)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn integral(&self, variable: Var) -> Result<Integral> {
        let _stage = limit::stage("integrating");
        if !self.denominator.contains(variable) {
            let rational = self.polynomial_integral(variable)?;
            return Ok(Integral { rational, logarithms: Vec::new(), remaining: Vec::new() });
        }
        let mut factors = self.denominator.factor()?.factors;
        factors.retain(|(factor, _)| factor.contains(variable));
        // Each factor's numerators, by the power that they stand over.
        let mut numerators: Vec<_> =
            factors.iter().map(|&(_, times)| vec![Self::zero(); times as usize + 1]).collect();
        let mut rational = Vec::new();
        for part in self.partial_fractions(&factors, variable)? {
            if !part.denominator.contains(variable) {
                rational.push(part.polynomial_integral(variable)?);
                continue;
            }
            for ((factor, _), numerators) in factors.iter().zip(&mut numerators) {
                if part.denominator.div_exact(factor)?.is_some() {
                    let power = part.denominator.degree(variable) / factor.degree(variable);
                    numerators[power as usize] = part.mul(&factor.pow(power)?.into())?;
                    break;
                }
            }
        }

        let (mut logarithms, mut remaining) = (Vec::new(), Vec::new());
        for ((factor, _), mut numerators) in factors.into_iter().zip(numerators) {
            let (whole, slope) =
                (Self::from(factor.clone()), Self::from(factor.derivative(variable)));
            for power in (2..numerators.len()).rev() {
                // With p = b*q' + c*q, the integral of b*q'/q^k is taken by parts.
                let b = numerators[power]
                    .div(&slope)?
                    .modulo(&factor, variable)?
                    .ok_or(Error::DivisionByZero)?;
                let c = numerators[power].sub(&b.mul(&slope)?)?.div(&whole)?;
                let b = b.div(&Poly::constant(power as i64 - 1).into())?;
                rational.push(-b.div(&whole.pow(power as i64 - 1)?)?);
                numerators[power - 1] =
                    Self::sum([numerators[power - 1].clone(), c, b.derivative(variable)?])?;
            }
            let (multiple, rest) = numerators[1].div_rem(&slope, variable)?;
            logarithms.extend((!multiple.is_zero()).then(|| (multiple, factor.clone())));
            remaining.extend((!rest.is_zero()).then_some((rest, factor)));
        }
        Ok(Integral { rational: Self::sum(rational)?, logarithms, remaining })
    }

    /// For a denominator that is free of the variable.
    fn polynomial_integral(&self, variable: Var) -> Result<Self> {
        let raised = self.numerator.mul(&Poly::variable(variable))?;
        // What is left of each exponent once it has cancelled against its coefficient.
        let cancelled = |term: Term<'_>| {
            let exponent = Int::from(term.degree(variable));
            let shared = term.coefficient().gcd(&exponent);
            (term.coefficient().over(&shared), exponent.over(&shared))
        };
        let quotients: Vec<(Int, Int)> = raised.terms().map(cancelled).collect();
        let divisors = BTreeSet::from_iter(quotients.iter().filter_map(|pair| pair.1.to_i64()));
        let common = Int::from(
            divisors
                .into_iter()
                .map(|divisor| divisor as u32)
                .fold(Integer::from(1), Integer::lcm_u),
        );
        limit::reserve(raised.len() as f64 * f64::from(common.bits()) / 8.0)?;
        let share = |(above, below): &(Int, Int)| match above.to_i64().zip(below.to_i64()) {
            Some((above, below)) if common.to_i64().is_none() => common.with_integer(|common| {
                let mut product = Integer::with_capacity(common.as_limbs().len() * 64 + 64);
                product.assign(common.div_exact_u_ref(below as u32));
                Int::from(product * above)
            }),
            _ => above * &common.over(below),
        };
        let coefficients = quotients.iter().map(share).collect();
        // Each prime of the least common denominator is missing from some term, so nothing cancels.
        let numerator = Poly { coefficients, ..raised };
        Ok(if numerator.is_zero() {
            Self::zero()
        } else {
            Self::coprime(numerator, self.denominator.scale(&common))
        })
    }

    /// The polynomial `s` in `k` with `ratio*s(k + 1) - s(k) = self`, so that the sums of
    /// `self * ratio^k` telescope. For the ratio 1 it has no constant term.
    ///
    /// Neither the denominator nor the ratio may hold `k`.
    pub fn antidifference(&self, k: Var, ratio: &Self) -> Result<Self> {
        if self.denominator.contains(k)
            || ratio.numerator.contains(k)
            || ratio.denominator.contains(k)
        {
            return Err(Error::InvalidArgument(
                "a summand must be a polynomial times a fixed ratio's power",
            ));
        }
        let (excess, next) = (ratio.sub(&Self::one())?, [(k, &Poly::variable(k) + &Poly::one())]);
        let (mut rest, mut terms) = (self.clone(), Vec::new());
        while !rest.is_zero() {
            limit::poll()?;
            let power =
                Poly::monomial(1, [(k, rest.numerator.degree(k) + u32::from(excess.is_zero()))])?;
            let image = ratio.mul(&power.substitute(&next)?.into())?.sub(&power.clone().into())?;
            let leading = |of: &Self| {
                Self::new(of.numerator.leading_coefficient_in(k), of.denominator.clone())
            };
            let weight = leading(&rest)?.div(&leading(&image)?)?;
            rest = rest.sub(&weight.mul(&image)?)?;
            terms.push(weight.mul(&power.into())?);
        }
        Self::sum(terms)
    }
}
