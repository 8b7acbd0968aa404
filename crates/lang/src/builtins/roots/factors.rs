//! The factored Schur constants, in the form that `factorize` gives.

use std::collections::BTreeMap;

use marden_poly::{Poly, RationalFunction, integer};
use marden_roots::parameters::{self, FactoredConstant};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::coefficients;
use crate::algebra::{Factors, Normalizing};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::Value;

/// A numeric factor that would be longer is left as a product of powers.
const EXPANDED_BITS: f64 = 65_536.0;

/// Numbers up to this length are split into primes at once.
const FACTORED_BITS: u32 = 80;

pub(super) fn schur_factors(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let p = coefficients::real_arguments(evaluator, arguments)?;
    let denominator = p.denominator.factor()?;
    // Radicals were taken as variables, and the factors are irreducible only over the integers.
    let may_split = evaluator.settings[Switch::Complex]
        || p.parameters().iter().any(|&kernel| evaluator.kernels[kernel].relation.is_some());
    let mut lists = Vec::new();
    for (constant, k) in parameters::schur_factors(&p.coefficients)?.into_iter().zip(1u32..) {
        let mut product = Product::new(evaluator, constant, may_split)?;
        // The k-th constant is a form of degree 2^k in the coefficients.
        let exponent = -(Integer::from(1) << k);
        product.times_number(&denominator.content.to_integer().into(), &exponent);
        for (factor, multiplicity) in &denominator.factors {
            product.times_factor(factor.clone(), exponent.clone() * multiplicity);
        }
        lists.push(product.into_list(evaluator)?);
    }
    Ok(Value::list(lists))
}

/// A sign times powers of positive integers and of polynomials.
struct Product {
    sign: i32,
    numbers: BTreeMap<Integer, Integer>,
    factors: Vec<(Poly, Integer)>,
}

impl Product {
    fn new(evaluator: &mut Evaluator, constant: FactoredConstant, may_split: bool) -> Result<Self> {
        let mut product = Self {
            sign: constant.sign as i32,
            numbers: constant.numbers.into_iter().collect(),
            factors: Vec::new(),
        };
        for (factor, exponent) in constant.factors {
            let factor = std::sync::Arc::unwrap_or_clone(factor);
            if !may_split {
                product.factors.push((factor, exponent));
                continue;
            }
            let simplified = evaluator.normal(factor)?;
            let Factors { unit, factors } = evaluator.factors(&*evaluator.scalar(&simplified)?)?;
            match unit.to_rational() {
                Some(number) => product.times_number(&number, &exponent),
                None => product.times_factor(unit.into_parts().0, exponent.clone()),
            }
            factors.into_iter().for_each(|(factor, multiplicity)| {
                product.times_factor(factor, multiplicity * &exponent)
            });
        }
        Ok(product)
    }

    fn times_number(&mut self, number: &Rational, exponent: &Integer) {
        self.sign *= if exponent.is_odd() { number.cmp0() as i32 } else { i32::from(*number != 0) };
        for (part, exponent) in
            [(number.numer(), exponent.clone()), (number.denom(), -exponent.clone())]
        {
            if *part.as_abs() > 1 {
                *self.numbers.entry(part.clone().abs()).or_default() += exponent;
            }
        }
    }

    fn times_factor(&mut self, factor: Poly, exponent: Integer) {
        match self.factors.iter_mut().find(|(known, _)| *known == factor) {
            Some((_, known)) => *known += exponent,
            None => self.factors.push((factor, exponent)),
        }
        self.factors.retain(|(_, exponent)| *exponent != 0);
    }

    fn into_list(self, evaluator: &mut Evaluator) -> Result<Value> {
        let pair = |base: Value, exponent: Integer| Value::list([base, exponent.into()]);
        if self.sign == 0 {
            return Ok(Value::list([pair(Value::Int(0), 1.into())]));
        }
        let bits: f64 = self
            .numbers
            .iter()
            .map(|(number, exponent)| {
                f64::from(number.significant_bits()) * exponent.to_f64().abs()
            })
            .sum();
        let (mut unit, mut powers) =
            (Rational::from(self.sign), BTreeMap::<Integer, Integer>::new());
        for (number, exponent) in self.numbers {
            if bits <= EXPANDED_BITS && !self.factors.is_empty() {
                unit *= Rational::from(number).pow(exponent.to_i32_wrapping());
            } else if number.significant_bits() <= FACTORED_BITS {
                integer::factor(number)?.into_iter().for_each(|(prime, multiplicity)| {
                    *powers.entry(prime).or_default() += exponent.clone() * multiplicity
                });
            } else {
                *powers.entry(number).or_default() += exponent;
            }
        }
        let factors = evaluator
            .arranged(Factors { unit: RationalFunction::from(unit), factors: self.factors })?;
        let is_number = factors.factors.is_empty();
        let is_one = is_number && self.sign > 0 && !powers.is_empty();
        let rest: Vec<Value> = if is_one {
            Vec::new()
        } else {
            evaluator.factor_list(factors)?.elements().into_iter().cloned().collect()
        };
        let numeric =
            powers.into_iter().filter(|(_, exponent)| *exponent != 0).map(|(base, exponent)| {
                let base = Rational::from(base);
                if exponent < 0 {
                    pair(base.recip().into(), -exponent)
                } else {
                    pair(base.into(), exponent)
                }
            });
        // For a number, the rest is at most its sign.
        Ok(if is_number {
            Value::list(rest.into_iter().chain(numeric))
        } else {
            Value::list(numeric.chain(rest))
        })
    }
}
