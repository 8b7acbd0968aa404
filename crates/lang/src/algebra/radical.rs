//! Roots as kernels. A number's root is a product of roots of primes, so equal ones look alike.

use std::cmp::Ordering;

use marden_poly::{Int, Poly, RationalFunction, Var, integer};
use rug::{Integer, Rational};

use super::{AbsoluteValues, Algebra, Arithmetic, Assumptions, Context, Granted, Powers, Reals};
use crate::error::Result;
use crate::kernel::{Branch, E, I, Kernel};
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

/// A kernel that is a root, taken apart.
struct Root {
    kernel: Var,
    base: Value,
    order: u32,
    branch: Branch,
}

impl Algebra {
    /// A root of a root or of an exponential is one kernel, unless that would be another branch.
    fn principal_root(&mut self, radicand: &Value, order: u32) -> Result<Var> {
        let Some(inner) = radicand.as_kernel() else {
            return self.intern_root(radicand, order, Branch::Principal);
        };
        let reals = self.reals_for_powers();
        let (base, inner_order, branch) = match self.kernels[inner].kernel.clone() {
            Kernel::Root(base, inner_order, Branch::Principal)
                if inner_order % 2 == 0
                    || order % 2 == 1
                    || self.is_constant(&base) && self.sign(&base)?.is_none() =>
            {
                (base, inner_order, Branch::Principal)
            }
            _ if !(self.is_positive_kernel(inner, reals)?
                || reals == Reals::WhereDefined
                    && !self.is_constant_kernel(inner)
                    && self.is_real_kernel(inner, reals)?) =>
            {
                (radicand.clone(), 1, Branch::Principal)
            }
            Kernel::Root(base, inner_order, branch) => (base, inner_order, branch),
            Kernel::Exponential(..) => (radicand.clone(), 1, Branch::OfExponent),
            _ => (radicand.clone(), 1, Branch::Principal),
        };
        self.intern_root(
            &base,
            inner_order.checked_mul(order).ok_or(marden_poly::Error::ExponentLimit)?,
            branch,
        )
    }

    pub(super) fn intern_root(
        &mut self,
        radicand: &Value,
        order: u32,
        branch: Branch,
    ) -> Result<Var> {
        // The kernel `e^(i*pi)` stands only under roots, whose powers must stay below their order.
        let is_minus_one = *radicand == Value::Int(-1)
            || branch == Branch::OfExponent && self.is_half_turn(radicand)?;
        if is_minus_one && order == 2 {
            return Ok(I);
        }
        let kernel = self.kernels.intern(Kernel::Root(radicand.clone(), order, branch))?;
        if self.kernels[kernel].relation.is_none() {
            let equals = if is_minus_one { &Value::Int(-1) } else { radicand };
            self.kernels.relate(kernel, order, self.scalar(equals)?.into_owned());
        }
        Ok(kernel)
    }

    /// `e^(i*pi)`.
    fn half_turn(&mut self) -> Result<Kernel> {
        let pi = self.name("pi");
        let angle = self.scalar(&pi)?.mul(&Poly::variable(I).into())?;
        Ok(Kernel::Exponential(self.kernel_value(E), angle.into()))
    }

    fn is_half_turn(&mut self, value: &Value) -> Result<bool> {
        let half_turn = self.half_turn()?;
        Ok(value.as_kernel().is_some_and(|kernel| self.kernels.find(&half_turn) == Some(kernel)))
    }

    /// The kernel `e^(i*pi/order)`, for an order above 1.
    pub(super) fn root_of_half_turn(&mut self, order: u32) -> Result<Var> {
        let half_turn = self.half_turn()?;
        let half_turn = self.kernels.intern(half_turn)?;
        self.intern_root(&self.kernel_value(half_turn), order, Branch::OfExponent)
    }

    /// The roots in a rational function.
    fn roots_in(&self, fraction: &RationalFunction) -> Vec<Root> {
        let is_root = |kernel: Var| matches!(self.kernels[kernel].kernel, Kernel::Root(..));
        if !crate::value::possible_kernels(fraction).any(is_root) {
            return Vec::new();
        }
        let root = |kernel| match self.kernels[kernel].kernel.clone() {
            Kernel::Root(base, order, branch) => Some(Root { kernel, base, order, branch }),
            _ => None,
        };
        kernels_of(fraction).into_iter().filter_map(root).collect()
    }

    /// The root of another order, in terms of which `root` is written, or the other way round.
    fn kindred_root(&mut self, root: &Root, order: u32) -> Result<Var> {
        let other = self.intern_root(&root.base, order, root.branch)?;
        let changes_parity = root.branch == Branch::Principal
            && order % 2 != root.order % 2
            && !self.is_constant(&root.base);
        if changes_parity && self.settings[Switch::Precise]
            || self.kernels[root.kernel].assumes_positive.get()
        {
            self.kernels[other].assumes_positive.set(true);
        }
        Ok(other)
    }

    /// Leaves one root of each radicand, of the least order that serves, and applies the relations.
    pub(super) fn simplify_radicals(
        &mut self,
        mut fraction: RationalFunction,
    ) -> Result<RationalFunction> {
        let roots = self.roots_in(&fraction);
        for root @ Root { kernel, base, order, branch } in &roots {
            let kindred =
                roots.iter().filter(|other| other.base == *base && other.branch == *branch);
            let common = kindred.fold(Integer::from(1), |common, other| common.lcm_u(other.order));
            let common = common.to_u32().ok_or(marden_poly::Error::ExponentLimit)?;
            let finest = self.kindred_root(root, common)?;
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
        for root in self.roots_in(&fraction).into_iter().filter(|root| root.order > 3) {
            let Root { kernel, order, .. } = root;
            let terms = fraction.numerator().terms().chain(fraction.denominator().terms());
            let step = terms
                .fold(Int::from(order), |step, term| step.gcd(&term.degree(kernel).into()))
                .to_i64()
                .unwrap_or(1) as u32;
            // An odd root of a negative radicand is not a power of its even root.
            if step > 1
                && (order % 2 == 1
                    || (order / step).is_multiple_of(2)
                    || root.base != Value::Int(-1))
            {
                let coarser = self.kindred_root(&root, order / step)?;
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
}

/// Roots of any order.
pub(crate) trait Radicals: Context {
    /// The root of the given order. An odd root of a negative number is negative.
    fn root(&mut self, radicand: &Value, order: u32, signs: Signs) -> Result<Value> {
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
        if sign == Some(Ordering::Equal) {
            return Ok(Value::Int(0));
        }
        let is_negative = sign == Some(Ordering::Less);
        if is_negative {
            scale = -scale;
        }
        let rest = fraction.div(&scale.clone().into())?;
        let mut root = number_root(self, &scale, order)?;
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
                split_radicand(
                    self,
                    &rest,
                    order,
                    signs,
                    !self.settings[Switch::Precise] || order % 2 == 1,
                )?
            };
        for factor in outside {
            root = self.multiply(&root, &factor)?;
        }
        let inside = root_kernel(self, &inside.into(), order)?;
        self.multiply(&root, &inside)
    }
}

impl<C: Context> Radicals for C {}

/// The factors that leave the root, and what stays under it.
fn split_radicand(
    context: &mut impl Context,
    radicand: &RationalFunction,
    order: u32,
    signs: Signs,
    splits: bool,
) -> Result<(Vec<Value>, RationalFunction)> {
    let mut outside = Vec::new();
    let mut inside = radicand.clone();
    let reals = context.reals_for_powers();
    let mut splits = splits;
    for kernel in kernels_of(radicand) {
        splits = splits && context.is_real_kernel(kernel, reals)?;
    }
    for (part, side) in [(radicand.numerator(), 1), (radicand.denominator(), -1)] {
        let monomial = part.monomial_content();
        let mut factors: Vec<_> = monomial
            .terms()
            .flat_map(|term| term.powers())
            .map(|(kernel, exponent)| (Poly::variable(kernel), exponent))
            .collect();
        if let Some(cofactor) = part.div_exact(&monomial)?.filter(|cofactor| cofactor.len() > 1) {
            factors.extend(cofactor.square_free()?.factors);
        }
        for (factor, multiplicity) in factors {
            let factor = context.positive(factor)?;
            let value = Value::from(factor.clone());
            let is_real = context.is_real(&value, reals)? && !context.settings[Switch::Complex];
            let leaves = match factor.as_variable() {
                // Only a free name can be taken as positive.
                Some(kernel)
                    if splits && (order % 2 == 1 || !context.is_constant_kernel(kernel)) =>
                {
                    true
                }
                Some(kernel) => {
                    context.is_positive_kernel(kernel, reals)?
                        || context.known_sign(&value, Granted::Nothing)? == Some(Ordering::Greater)
                }
                None => false,
            };
            let taken = if leaves {
                let root = root_kernel(context, &value, order)?;
                outside.push(context.power(&root, &Value::Int(side * i64::from(multiplicity)))?);
                multiplicity
            } else if multiplicity >= order && (is_real || signs == Signs::Either) {
                let whole =
                    context.power(&value, &Value::Int(side * i64::from(multiplicity / order)))?;
                let is_square = (multiplicity / order).is_multiple_of(2);
                outside.push(if signs == Signs::Kept && !is_square {
                    context.absolute(&whole)?
                } else {
                    whole
                });
                multiplicity - multiplicity % order
            } else {
                0
            };
            inside = inside.mul(&RationalFunction::from(factor).pow(-side * i64::from(taken))?)?;
        }
    }
    if splits
        && order % 2 == 1
        && context.is_written_negative(&inside)?
        && inside.numerator().as_constant().is_some()
    {
        outside.push(Value::Int(-1));
        inside = -&inside;
    }
    Ok((outside, inside))
}

fn number_root(context: &mut impl Context, number: &Rational, order: u32) -> Result<Value> {
    let mut root = match number.cmp0() {
        Ordering::Less if order % 2 == 1 => Value::Int(-1),
        Ordering::Less => root_kernel(context, &Value::Int(-1), order)?,
        _ => Value::Int(1),
    };
    for (part, side) in [(number.numer().clone().abs(), 1), (number.denom().clone(), -1)] {
        for (factor, multiplicity) in integer::factor_partly(part)? {
            let (factor, multiplicity) = (Value::from(factor), i64::from(multiplicity));
            let whole =
                context.power(&factor, &Value::Int(side * (multiplicity / i64::from(order))))?;
            root = context.multiply(&root, &whole)?;
            if multiplicity % i64::from(order) != 0 {
                let radical = root_kernel(context, &factor, order)?;
                let part = context
                    .power(&radical, &Value::Int(side * (multiplicity % i64::from(order))))?;
                root = context.multiply(&root, &part)?;
            }
        }
    }
    Ok(root)
}

fn root_kernel(context: &mut impl Context, radicand: &Value, order: u32) -> Result<Value> {
    if *radicand == Value::Int(1) {
        return Ok(Value::Int(1));
    }
    let kernel = context.principal_root(radicand, order)?;
    context.apply_term_rules(context.kernel_value(kernel))
}
