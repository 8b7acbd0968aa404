//! Brings the result of an operation to its one form. A plain polynomial passes straight through.

use marden_poly::{Int, Poly, RationalFunction, Var, integer, modular};
use rug::ops::RemRounding;
use rug::{Integer, Rational};

use super::{Algebra, Context};
use crate::error::{Result, bail};
use crate::kernel::I;
use crate::switches::Switch;
use crate::value::{Notation, Value, kernels_of};

impl Algebra {
    pub(crate) fn normal_number(&self, number: Rational, notation: Notation) -> Result<Value> {
        if let Some(modulus) = &self.modulus {
            let (above, below) = number.into_numer_denom();
            let whole = if below == 1 { above } else { above * inverse(&below, modulus)? };
            return Ok(self.residue(whole, modulus).into());
        }
        if self.settings[Switch::Rounded] && (notation == Notation::Rounded || !number.is_integer())
        {
            return Ok(Value::number(self.bounded(number)?, Notation::Rounded));
        }
        Ok(number.into())
    }

    /// Under `on modular`, a number as a residue. Exponents, counts and indices stay integers.
    #[inline]
    pub(crate) fn coefficient(&self, value: Value) -> Result<Value> {
        if self.modulus.is_none() {
            return Ok(value);
        }
        match &value {
            Value::Int(word) => self.normal_number((*word).into(), Notation::Exact),
            Value::Number(number) => self.normal_number(number.value.clone(), Notation::Exact),
            _ => Ok(value),
        }
    }

    pub(crate) fn residue(&self, integer: Integer, modulus: &Integer) -> Integer {
        let residue = integer.rem_euc(modulus);
        if self.settings[Switch::BalancedMod] && Integer::from(&residue * 2) > *modulus {
            residue - modulus
        } else {
            residue
        }
    }

    /// A polynomial times a number, with residues for coefficients.
    pub(crate) fn residues(&self, poly: &Poly, factor: &Integer, modulus: &Integer) -> Poly {
        let (factor, modulus) = (Int::from(factor), Int::from(modulus));
        let is_balanced = self.settings[Switch::BalancedMod];
        poly.map_coefficients(|coefficient| {
            let residue = if factor.is_one() {
                coefficient.residue(&modulus)
            } else {
                (coefficient * &factor).residue(&modulus)
            };
            if is_balanced && &residue + &residue > modulus { &residue - &modulus } else { residue }
        })
    }

    /// The inverse of the leading number, which makes the polynomial monic.
    pub(crate) fn monic_factor(&self, poly: &Poly, modulus: &Integer) -> Result<Integer> {
        inverse(&self.leading_number(poly)?.to_integer(), modulus)
    }

    /// The quotient of two long polynomials modulo a prime, if it is exact. That spares two gcds.
    pub(super) fn exact_residue_quotient(
        &self,
        a: &RationalFunction,
        b: &RationalFunction,
    ) -> Result<Option<RationalFunction>> {
        match &self.modulus {
            Some(prime)
                if a.denominator().is_one()
                    && b.denominator().is_one()
                    && (2..=a.numerator().len()).contains(&b.numerator().len())
                    && integer::is_prime(prime)? =>
            {
                Ok(modular::div_exact(a.numerator(), b.numerator(), prime)?.map(Into::into))
            }
            _ => Ok(None),
        }
    }

    /// The modulus, if it is a prime and these quotients are in one free kernel. Then a result's one
    /// form is the core's, and no gcd over the integers is needed.
    pub(super) fn prime_of_plain_quotients(
        &self,
        operands: [&RationalFunction; 2],
    ) -> Result<Option<&Integer>> {
        let Some(prime) = self.modulus.as_ref().filter(|_| !self.settings[Switch::BalancedMod])
        else {
            return Ok(None);
        };
        let kernels = operands.map(kernels_of);
        let is_plain = kernels[0].len() == 1
            && kernels[0] == kernels[1]
            && !self.kernels.may_be_related(operands[0]);
        Ok((is_plain && integer::is_prime(prime)?).then_some(prime))
    }

    /// Whether `i` is the only kernel with a relation, and leaves it nothing to do.
    fn is_reduced_in_i(&self, fraction: &RationalFunction) -> bool {
        let is_free = |&kernel: &Var| kernel == I || self.kernels[kernel].relation.is_none();
        fraction.denominator().as_constant().is_some()
            && fraction.numerator().possible_variables().iter().all(is_free)
            && fraction.numerator().terms().all(|term| term.degree(I) < 2)
    }

    fn reduce_modulo(
        &self,
        fraction: &RationalFunction,
        modulus: &Integer,
    ) -> Result<RationalFunction> {
        let reduced = |poly: &Poly| self.residues(poly, Integer::ONE, modulus);
        let (mut numerator, mut denominator) =
            (reduced(fraction.numerator()), reduced(fraction.denominator()));
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        if denominator.as_constant().is_none() && integer::is_prime(modulus)? {
            let common = modular::gcd(&numerator, &denominator, modulus)?;
            for part in [&mut numerator, &mut denominator] {
                if let Some(quotient) = modular::div_exact(part, &common, modulus)? {
                    *part = reduced(&quotient);
                }
            }
        }
        let factor = self.monic_factor(&denominator, modulus)?;
        Ok(RationalFunction::new(
            self.residues(&numerator, &factor, modulus),
            self.residues(&denominator, &factor, modulus),
        )?)
    }
}

/// Makes a value of a rational function.
pub(crate) trait Normalizing: Context {
    /// The value of a rational function, after `i^2 = -1` and its kin, the switches and the rules.
    fn normal(&mut self, fraction: impl Into<RationalFunction>) -> Result<Value> {
        self.normal_as(fraction.into(), Notation::Exact)
    }

    fn normal_as(
        &mut self,
        mut fraction: RationalFunction,
        mut notation: Notation,
    ) -> Result<Value> {
        if self.kernels.may_be_related(&fraction) && !self.is_reduced_in_i(&fraction) {
            fraction = self.simplify_radicals(fraction)?;
            let below = fraction.denominator();
            let is_rounded_number = self.settings[Switch::Rounded] && below.variables() == [I];
            if self.settings[Switch::Complex]
                || is_rounded_number
                || below.terms().all(|term| term.degree(I) == 1)
            {
                fraction = self.with_real_denominator(&fraction)?;
            }
            if self.settings[Switch::Rationalize] {
                fraction = self.rationalize(fraction)?;
            }
        }
        if let Some(modulus) = &self.modulus {
            fraction = self.reduce_modulo(&fraction, modulus)?;
        } else if self.settings[Switch::Rounded] {
            (fraction, notation) = self.round_coefficients(fraction, notation)?;
        }
        self.apply_term_rules(Value::fraction(fraction, notation))
    }
}

impl<C: Context> Normalizing for C {}

fn inverse(number: &Integer, modulus: &Integer) -> Result<Integer> {
    match number.invert_ref(modulus) {
        Some(inverse) => Ok(inverse.into()),
        None if number.is_divisible(modulus) => {
            bail!(Undefined, "division by zero modulo {modulus}")
        }
        None => bail!(Undefined, "division by {number}, which divides zero modulo {modulus}"),
    }
}
