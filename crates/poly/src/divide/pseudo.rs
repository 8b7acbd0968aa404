//! Division in one variable, scaled so that it needs no fractions.

use std::collections::BTreeMap;

use crate::{Error, Poly, Result, Var, limit};

impl Poly {
    /// The `(quotient, remainder)` with `lead^k * self = quotient * divisor + remainder`, where
    /// `lead` is the divisor's leading coefficient in `variable`, `k` is one more than the
    /// difference of the degrees (0 if the divisor's is higher), and the remainder's degree is
    /// below the divisor's.
    pub fn pseudo_divide(&self, divisor: &Self, variable: Var) -> Result<(Self, Self)> {
        let mut quotient = Vec::new();
        let (remainder, lead) =
            self.pseudo_reduce(divisor, variable, |term| quotient.push(term))?;
        // The term of degree `d` has still to be multiplied by `lead^d`.
        let (mut power, mut reached) = (Self::one(), 0);
        for (degree, coefficient) in quotient.iter_mut().rev() {
            power = power.mul(&lead.pow(*degree - reached)?)?;
            (*coefficient, reached) = (coefficient.mul(&power)?, *degree);
        }
        Ok((Self::from_coefficients_in(variable, quotient)?, remainder))
    }

    /// The remainder of [`Poly::pseudo_divide`].
    pub fn pseudo_remainder(&self, divisor: &Self, variable: Var) -> Result<Self> {
        Ok(self.pseudo_reduce(divisor, variable, drop)?.0)
    }

    /// The remainder and the divisor's leading coefficient.
    fn pseudo_reduce(
        &self,
        divisor: &Self,
        variable: Var,
        mut quotient_term: impl FnMut((u32, Self)),
    ) -> Result<(Self, Self)> {
        let mut tail = divisor.coefficients_in(variable);
        if tail.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (degree, lead) = tail.remove(0);
        let steps = (self.degree(variable) + 1).saturating_sub(degree);
        // Each step multiplies everything by `lead`. A coefficient keeps the number of steps
        // that it has seen, and catches up only when it is needed.
        let caught_up = |(coefficient, seen): (Self, u32), step: u32| {
            if lead.is_one() { Ok(coefficient) } else { coefficient.mul(&lead.pow(step - seen)?) }
        };
        let mut remainder: BTreeMap<u32, (Self, u32)> =
            self.coefficients_in(variable).into_iter().map(|(e, c)| (e, (c, 0))).collect();
        while let Some(top) = remainder.last_entry().filter(|top| *top.key() >= degree) {
            limit::poll()?;
            let shift = top.key() - degree;
            let step = steps - shift;
            let top = caught_up(top.remove(), step - 1)?;
            for (exponent, coefficient) in &tail {
                let old = remainder.remove(&(exponent + shift)).unwrap_or((Self::zero(), step));
                let new = caught_up(old, step)? - top.mul(coefficient)?;
                if !new.is_zero() {
                    remainder.insert(exponent + shift, (new, step));
                }
            }
            quotient_term((shift, top));
        }
        let remainder = (remainder.into_iter())
            .map(|(exponent, coefficient)| Ok((exponent, caught_up(coefficient, steps)?)))
            .collect::<Result<Vec<_>>>()?;
        Ok((Self::from_coefficients_in(variable, remainder)?, lead))
    }
}
