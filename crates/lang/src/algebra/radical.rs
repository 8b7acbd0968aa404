//! Roots as kernels. A number's root is a product of roots of primes, so equal ones look alike.

use std::cmp::Ordering;

use marden_poly::{Int, Poly, RationalFunction, Var};
use rug::{Integer, Rational};

use super::integer::easy_factors;
use crate::Session;
use crate::error::Result;
use crate::kernel::{I, Kernel};
use crate::switches::Switch;
use crate::value::{Value, kernels_of};

/// What may become of the sign of a factor that leaves a root.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    /// It must stay right, so `sqrt(x^2)` is `abs(x)`.
    Kept,
    /// A real factor needs no care: the order is odd, or names count as positive.
    Harmless,
    /// Any root will do, as for the two of a quadratic.
    Either,
}

impl Session {
    /// The root of the given order. An odd root of a negative number is negative.
    pub(crate) fn root(&mut self, radicand: &Value, order: u32, signs: Signs) -> Result<Value> {
        let fraction = self.scalar(radicand)?;
        if radicand.is_zero() || order == 1 {
            return Ok(radicand.clone());
        }
        let content = Rational::from((
            fraction.numerator().content().to_integer(),
            fraction.denominator().content().to_integer(),
        ));
        let mut scale = content.abs();
        let sign = self.sign(radicand)?;
        let is_negative = sign == Some(Ordering::Less);
        if is_negative {
            scale = -scale;
        }
        let rest = fraction.div(&scale.clone().into())?;
        let mut root = self.number_root(&scale, order)?;
        let positive = !self.settings[Switch::Precise];
        let signs = if signs == Signs::Kept && (positive || order % 2 == 1) {
            Signs::Harmless
        } else {
            signs
        };
        let (outside, inside) =
            if sign.is_some() && rest.numerator().len() + rest.denominator().len() > 2 {
                (Vec::new(), rest)
            } else {
                self.split_radicand(
                    &rest,
                    order,
                    signs,
                    !self.settings[Switch::Precise] || order % 2 == 1,
                )?
            };
        for factor in outside {
            root = self.multiply(&root, &factor)?;
        }
        let inside = self.root_kernel(&inside.into(), order)?;
        self.multiply(&root, &inside)
    }

    /// The factors that leave the root, and what stays under it.
    fn split_radicand(
        &mut self,
        radicand: &RationalFunction,
        order: u32,
        signs: Signs,
        splits: bool,
    ) -> Result<(Vec<Value>, RationalFunction)> {
        let mut outside = Vec::new();
        let mut inside = radicand.clone();
        let splits = splits && !self.is_complex(&radicand.clone().into())?;
        for (part, side) in [(radicand.numerator(), 1), (radicand.denominator(), -1)] {
            let monomial = part.monomial_content();
            let mut factors: Vec<_> = monomial
                .terms()
                .flat_map(|term| term.powers())
                .map(|(kernel, exponent)| (Poly::variable(kernel), exponent))
                .collect();
            if let Some(cofactor) = part.div_exact(&monomial)?.filter(|cofactor| cofactor.len() > 1)
            {
                factors.extend(cofactor.square_free()?.factors);
            }
            for (factor, multiplicity) in factors {
                let factor = self.positive(factor)?;
                let is_kernel = factor.as_variable().is_some();
                let value = Value::from(factor.clone());
                let is_real = !self.is_complex(&value)? && !self.settings[Switch::Complex];
                let taken = if is_kernel && splits || self.is_positive_kernel(&value)? {
                    let root = self.root_kernel(&value, order)?;
                    outside.push(self.power(&root, &Value::Int(side * i64::from(multiplicity)))?);
                    multiplicity
                } else if multiplicity >= order && (is_real || signs == Signs::Either) {
                    let whole =
                        self.power(&value, &Value::Int(side * i64::from(multiplicity / order)))?;
                    let is_square = (multiplicity / order).is_multiple_of(2);
                    outside.push(if signs == Signs::Kept && !is_square {
                        self.absolute(&whole)?
                    } else {
                        whole
                    });
                    multiplicity - multiplicity % order
                } else {
                    0
                };
                inside =
                    inside.mul(&RationalFunction::from(factor).pow(-side * i64::from(taken))?)?;
            }
        }
        if splits
            && order % 2 == 1
            && self.is_written_negative(&inside)?
            && inside.numerator().as_constant().is_some()
        {
            outside.push(Value::Int(-1));
            inside = -&inside;
        }
        Ok((outside, inside))
    }

    /// Whether `i` or another root of -1 occurs in it at any depth.
    fn is_complex(&self, value: &Value) -> Result<bool> {
        let is_complex = |&kernel: &Var| {
            kernel == I || matches!(self.kernels[kernel].kernel, Kernel::Root(Value::Int(-1), _))
        };
        Ok(self.kernels.within(value)?.iter().any(is_complex))
    }

    /// Whether the value is one kernel that is never negative where it is real.
    fn is_positive_kernel(&mut self, value: &Value) -> Result<bool> {
        let Some(kernel) = value.as_kernel() else { return Ok(false) };
        Ok(match &self.kernels[kernel].kernel {
            _ if self.is_complex(value)? => false,
            Kernel::Root(base, order) if !base.is_number() && order % 2 == 0 => true,
            Kernel::Exponential(base, _) => base.as_rational().is_none_or(|base| *base > 0),
            _ => self.sign(value)? == Some(Ordering::Greater),
        })
    }

    fn number_root(&mut self, number: &Rational, order: u32) -> Result<Value> {
        let mut root = match number.cmp0() {
            Ordering::Less if order % 2 == 1 => Value::Int(-1),
            Ordering::Less => self.root_kernel(&Value::Int(-1), order)?,
            _ => Value::Int(1),
        };
        for (part, side) in [(number.numer().clone().abs(), 1), (number.denom().clone(), -1)] {
            for (factor, multiplicity) in easy_factors(part)? {
                let (factor, multiplicity) = (Value::from(factor), i64::from(multiplicity));
                let whole =
                    self.power(&factor, &Value::Int(side * (multiplicity / i64::from(order))))?;
                root = self.multiply(&root, &whole)?;
                if multiplicity % i64::from(order) != 0 {
                    let radical = self.root_kernel(&factor, order)?;
                    let part = self
                        .power(&radical, &Value::Int(side * (multiplicity % i64::from(order))))?;
                    root = self.multiply(&root, &part)?;
                }
            }
        }
        Ok(root)
    }

    fn root_kernel(&mut self, radicand: &Value, order: u32) -> Result<Value> {
        if *radicand == Value::Int(1) {
            return Ok(Value::Int(1));
        }
        let kernel = self.intern_root(radicand, order)?;
        self.apply_term_rules(self.kernel_value(kernel))
    }

    fn intern_root(&mut self, radicand: &Value, order: u32) -> Result<Var> {
        if let Some(Kernel::Root(base, inner)) =
            radicand.as_kernel().map(|kernel| self.kernels[kernel].kernel.clone())
        {
            return self.intern_root(
                &base,
                inner.checked_mul(order).ok_or(marden_poly::Error::ExponentLimit)?,
            );
        }
        if *radicand == Value::Int(-1) && order == 2 {
            return Ok(I);
        }
        let kernel = self.kernels.intern(Kernel::Root(radicand.clone(), order))?;
        if self.kernels[kernel].relation.is_none() {
            let equals = self.scalar(radicand)?.into_owned();
            self.kernels.relate(kernel, order, equals);
        }
        Ok(kernel)
    }

    /// The roots in a rational function, each with its radicand and order.
    fn roots_in(&self, fraction: &RationalFunction) -> Vec<(Var, Value, u32)> {
        let is_root = |kernel: Var| matches!(self.kernels[kernel].kernel, Kernel::Root(..));
        if !crate::value::possible_kernels(fraction).any(is_root) {
            return Vec::new();
        }
        let root = |kernel| match &self.kernels[kernel].kernel {
            Kernel::Root(base, order) => Some((kernel, base.clone(), *order)),
            _ => None,
        };
        kernels_of(fraction).into_iter().filter_map(root).collect()
    }

    /// Leaves one root of each radicand, of the least order that serves, and applies the relations.
    pub(super) fn simplify_radicals(
        &mut self,
        mut fraction: RationalFunction,
    ) -> Result<RationalFunction> {
        let roots = self.roots_in(&fraction);
        for (kernel, base, order) in &roots {
            let same_base = roots.iter().filter(|(_, other, _)| other == base);
            let common =
                same_base.fold(Integer::from(1), |common, (.., other)| common.lcm_u(*other));
            let common = common.to_u32().ok_or(marden_poly::Error::ExponentLimit)?;
            let finest = self.intern_root(base, common)?;
            let mut replacements = Vec::new();
            if finest != *kernel {
                replacements.push((*kernel, Poly::monomial(1, [(finest, common / order)])?.into()));
            }
            // Written in its root, `x` cancels against `sqrt(x)`.
            if let Some(base) =
                base.as_kernel().filter(|_| fraction.denominator().as_constant().is_none())
            {
                replacements.push((base, Poly::monomial(1, [(finest, common)])?.into()));
            }
            if !replacements.is_empty() {
                fraction = fraction.substitute(&replacements)?;
            }
        }
        fraction = self.reduce_by_relations(fraction)?;
        for (kernel, base, order) in
            self.roots_in(&fraction).into_iter().filter(|(.., order)| *order > 3)
        {
            let terms = fraction.numerator().terms().chain(fraction.denominator().terms());
            let step = terms
                .fold(Int::from(order), |step, term| step.gcd(&term.degree(kernel).into()))
                .to_i64()
                .unwrap_or(1) as u32;
            // An odd root of a negative radicand is not a power of its even root.
            if step > 1
                && (order % 2 == 1 || (order / step).is_multiple_of(2) || base != Value::Int(-1))
            {
                let coarser = self.intern_root(&base, order / step)?;
                let lower = |poly: &Poly| {
                    Poly::from_coefficients_in(
                        coarser,
                        poly.coefficients_in(kernel)
                            .into_iter()
                            .map(|(exponent, part)| (exponent / step, part)),
                    )
                };
                fraction = self.reduce_by_relations(RationalFunction::new(
                    lower(fraction.numerator())?,
                    lower(fraction.denominator())?,
                )?)?;
            }
        }
        Ok(fraction)
    }

    /// Clears the denominator of every kernel that has a relation.
    pub(crate) fn rationalize(&self, mut fraction: RationalFunction) -> Result<RationalFunction> {
        let mut bound = Var(u32::MAX);
        let is_related = |kernel: &Var| self.kernels[*kernel].relation.is_some();
        while let Some(kernel) = fraction
            .denominator()
            .variables()
            .into_iter()
            .filter(is_related)
            .rfind(|&kernel| kernel < bound)
        {
            bound = kernel;
            let Some(modulus) = self.defining_polynomial(kernel)? else { continue };
            let Some(residue) = super::residue_modulo(&fraction, &modulus, kernel)? else {
                continue;
            };
            // Where older kernels make the relation reducible, the new denominator may vanish.
            if !self.reduce_by_relations(residue.denominator().clone().into())?.is_zero() {
                fraction = self.reduce_by_relations(residue)?;
            }
        }
        Ok(fraction)
    }

    /// The polynomial in `kernel` that its relation says is zero.
    pub(super) fn defining_polynomial(&self, kernel: Var) -> Result<Option<Poly>> {
        let Some(relation) = &self.kernels[kernel].relation else { return Ok(None) };
        let power = RationalFunction::from(Poly::monomial(1, [(kernel, relation.degree)])?);
        Ok(Some(power.sub(&relation.equals)?.into_parts().0))
    }
}
