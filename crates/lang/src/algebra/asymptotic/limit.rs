//! Limits, from the leading terms of series.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use marden_poly::series::{Series, SeriesRing};
use marden_poly::{Poly, RationalFunction, Var};

use super::expansion::{Approach, Attempt, Expansion, Obstacle, with_enough_terms};
use crate::algebra::trigonometric::{Family, Trigonometry};
use crate::algebra::{
    Arithmetic, Assumptions, ComplexParts, Context, Formulas, Granted, Normalizing, Reals,
    Substitution,
};
use crate::error::{Error, ErrorKind, Result, fault};
use crate::kernel::Kernel;
use crate::value::Value;

/// The fewest and the most terms that are tried.
const LENGTHS: [usize; 2] = [2, 130];
/// How deeply one limit may call for another.
const MAX_DEPTH: usize = 8;
/// The values of functions at the infinity of the sign `s`.
const AT_INFINITY: &[(&str, &str)] = &[("atan", "s*pi/2"), ("tanh", "s"), ("erf", "s")];

#[derive(Clone, PartialEq)]
pub(crate) enum Limit {
    Finite(Value),
    /// Infinity times this, which is of modulus 1 or is a `sign`. It is 0 for a direction that is not real.
    Infinite(Value),
}

/// Limits. Each is none if it does not exist or is not found.
pub(crate) trait Limits: Context {
    /// From above the point if `side` is `Greater`. At infinity the side means nothing.
    fn one_sided_limit(
        &mut self,
        value: &Value,
        x: Var,
        point: &Value,
        side: Ordering,
    ) -> Result<Option<Limit>> {
        let approach = Approach::new(self, x, point, side)?;
        limit(self, value, &approach)
    }

    /// It is an error if the two sides have different real limits.
    fn two_sided_limit(&mut self, value: &Value, x: Var, point: &Value) -> Result<Option<Limit>> {
        let above = self.one_sided_limit(value, x, point, Ordering::Greater)?;
        if above.is_none() || self.infinite_sign(point) != 0 {
            return Ok(above);
        }
        let unreal = Some(Limit::Infinite(Value::Int(0)));
        match (self.one_sided_limit(value, x, point, Ordering::Less)?, above) {
            (None, _) => Ok(None),
            (below, above) if below == above || below == unreal => Ok(above),
            (below, above) if above == unreal => Ok(below),
            (Some(Limit::Finite(a)), Some(Limit::Finite(b)))
                if crate::algebra::Comparison::equal(self, &a, &b)? =>
            {
                Ok(Some(Limit::Finite(b)))
            }
            _ => Err(fault!(Undefined, ["the limits at ", point, " from the two sides differ"])
                .with_help("`limit!+` is the one from above, and `limit!-` the one from below")),
        }
    }
}

impl<C: Context> Limits for C {}

fn limit(context: &mut impl Context, value: &Value, approach: &Approach) -> Result<Option<Limit>> {
    if !context.depends(value, approach.x)? {
        return Ok(Some(Limit::Finite(value.clone())));
    }
    if approach.depth == MAX_DEPTH {
        return Ok(None);
    }
    match with_enough_terms(context, approach, LENGTHS, |expansion| expansion.limit(value))? {
        Some(found) => Ok(found),
        None => by_continuity(context, value, approach),
    }
}

fn infinite(context: &mut impl Context, direction: &Value) -> Result<Limit> {
    Ok(Limit::Infinite(match context.known_sign(direction, Granted::Generic)? {
        Some(sign) => Value::Int(sign as i64),
        None if context.is_real(direction, Reals::Names)? => {
            let (above, below) = context.scalar(direction)?.into_owned().into_parts();
            context.formula("sign(a*b)", &[("a", &above.into()), ("b", &below.into())])?
        }
        None => Value::Int(0),
    }))
}

/// `coefficient * exp(scale)`, where the scale is in `1/t` and `-log t`.
struct Leading {
    scale: RationalFunction,
    coefficient: RationalFunction,
    /// Whether other terms are as large, with phases that turn against this one's.
    beats: bool,
}

impl<C: Context> Expansion<'_, C> {
    fn limit(&mut self, value: &Value) -> Attempt<Option<Limit>> {
        let value = self.with_exponentials_for_fast_waves(value)?;
        let fraction = self.fraction(&value)?;
        if fraction.is_zero() {
            return Ok(Some(Limit::Finite(value)));
        }
        let dependent = self.context.dependent_kernels(&fraction, self.approach.x)?;
        let (below, above) = (
            self.leading_of_product(fraction.denominator(), &dependent)?,
            self.leading_of_product(fraction.numerator(), &dependent)?,
        );
        if below.coefficient.is_zero() {
            return Err(Obstacle::TooShort);
        }
        let scale = above.scale.sub(&below.scale)?;
        let (trend, turns) = self.trend(&scale)?;
        if trend.is_lt() && !below.beats {
            return Ok(Some(Limit::Finite(Value::Int(0))));
        }
        if above.coefficient.is_zero() {
            return Err(Obstacle::TooShort);
        }
        if turns || above.beats || below.beats {
            return Ok(None);
        }
        let ratio = above.coefficient.div(&below.coefficient)?;
        let direction = self.eventual_sign(&ratio, &[self.slow])?;
        let is_slow = self.is_slow(&ratio)?;
        let ratio = Normalizing::normal(self.context, ratio)?;
        if trend.is_eq() {
            let slower = Approach {
                x: self.slow,
                point: None,
                sign: 1,
                is_two_sided: false,
                is_formal: false,
                depth: self.approach.depth + 1,
            };
            return Ok(limit(self.context, &ratio, &slower)?);
        }
        Ok(match direction {
            Some(sign) => Some(Limit::Infinite(Value::Int(sign as i64))),
            None => (!is_slow).then(|| infinite(self.context, &ratio)).transpose()?,
        })
    }

    fn with_exponentials_for_fast_waves(&mut self, value: &Value) -> Attempt<Value> {
        let mut value = self.context.in_sines(value, |_, _| true)?;
        let mut angles = Vec::new();
        for kernel in self.context.dependent_kernels(&self.fraction(&value)?, self.approach.x)? {
            if let Some(angle) = self.context.as_wave(kernel).map(|wave| wave.2.clone()) {
                let series = self.of(&angle)?;
                let constant = series.coefficient(0).ok_or(Obstacle::TooShort)?;
                angles
                    .extend((series.valuation() < 0 || self.is_slow(&constant)?).then_some(angle));
            }
        }
        for family in [Family::Circular, Family::Hyperbolic] {
            value =
                self.context.in_exponentials(&value, family, |_, angle| angles.contains(angle))?;
        }
        Ok(value)
    }

    /// Whether the real part of a scale goes up or down, and whether its imaginary part moves.
    fn trend(&mut self, scale: &RationalFunction) -> Attempt<(Ordering, bool)> {
        let scale = Normalizing::normal(self.context, scale.clone())?;
        let ((re, im), large) =
            (self.context.complex_parts(&scale, Reals::Names)?, [self.fast(), self.slow]);
        let trend = self.eventual_sign(&self.fraction(&re)?, &large)?.ok_or(Obstacle::Singular)?;
        Ok((trend, !crate::algebra::Algebra::vanishes(self.context, &im)?))
    }

    /// The terms of an expanded power cancel far more deeply than those of its base.
    fn leading_of_product(&mut self, poly: &Poly, dependent: &[Var]) -> Attempt<Leading> {
        /// Fewer terms make no high power.
        const MANY_TERMS: usize = 8;
        let found = (poly.len() >= MANY_TERMS).then(|| poly.square_free()).transpose()?;
        let is_power = |(factor, times): &(Poly, u32)| factor.len() > 1 && *times > 1;
        let Some(found) = found.filter(|found| found.factors.iter().any(is_power)) else {
            return self.leading(poly, dependent);
        };
        let (mut scale, mut coefficient) =
            (RationalFunction::zero(), RationalFunction::from(found.content));
        for (factor, times) in found.factors {
            let own = self.leading(&factor, dependent)?;
            if own.beats {
                return self.leading(poly, dependent);
            }
            scale = scale.add(&own.scale.mul(&Poly::constant(times).into())?)?;
            coefficient = coefficient.mul(&own.coefficient.pow(times.into())?)?;
        }
        let coefficient = self.context.reduce_by_relations(coefficient)?;
        Ok(Leading { scale, coefficient, beats: false })
    }

    /// The largest term. Its coefficient is zero if only a bound on it is known.
    fn leading(&mut self, poly: &Poly, dependent: &[Var]) -> Attempt<Leading> {
        let (mut classes, mut powers, mut growths) =
            (BTreeMap::<_, Vec<(_, Series)>>::new(), HashMap::new(), HashMap::new());
        for (monomial, coefficient) in
            poly.collect(|kernel| dependent.binary_search(&kernel).is_ok())?
        {
            let series = self.monomial(&monomial, &mut powers, |expansion, kernel| {
                let Some(exponent) = expansion.exponent(kernel)? else {
                    return expansion.kernel(kernel);
                };
                let (growth, series) = expansion.exponential(kernel, exponent)?;
                growths.insert(kernel, growth);
                Ok(series)
            })?;
            let growth = monomial.iter().filter_map(|(kernel, exponent)| {
                Some(growths.get(kernel)?.mul(&Poly::constant(*exponent).into()))
            });
            let growth = RationalFunction::sum(growth.collect::<marden_poly::Result<Vec<_>>>()?)?;
            classes.entry(growth).or_default().push((coefficient.into(), series));
        }
        let mut best: Option<Leading> = None;
        for (growth, terms) in classes {
            let series = self.context.combination(&terms)?;
            let scale =
                growth.sub(&Poly::monomial(series.valuation(), [(self.slow, 1)])?.into())?;
            let own = Leading {
                scale,
                coefficient: series.coefficients().first().cloned().unwrap_or_default(),
                beats: false,
            };
            best = Some(match best {
                None => own,
                Some(best) => match self.trend(&own.scale.sub(&best.scale)?)?.0 {
                    Ordering::Greater => own,
                    Ordering::Less => best,
                    Ordering::Equal if own.coefficient.is_zero() => own,
                    Ordering::Equal => Leading { beats: true, ..best },
                },
            });
        }
        best.ok_or(Obstacle::Singular)
    }
}

/// For an expression with kernels that have limits but no series, such as `erf x` at infinity.
fn by_continuity(
    context: &mut impl Context,
    value: &Value,
    approach: &Approach,
) -> Result<Option<Limit>> {
    let (fraction, inner) = (
        context.scalar(value)?.into_owned(),
        Approach { depth: approach.depth + 1, ..approach.clone() },
    );
    let mut values = Vec::new();
    for kernel in context.dependent_kernels(&fraction, approach.x)? {
        let has_series = with_enough_terms(context, approach, [2, 2], |expansion| match expansion
            .exponent(kernel)?
        {
            None if expansion.context.as_wave(kernel).is_none() => {
                expansion.kernel(kernel).map(drop)
            }
            _ => Ok(()),
        })?;
        if has_series.is_none() {
            match of_kernel(context, kernel, &inner)? {
                Some(Limit::Finite(own)) => values.push((kernel, own)),
                other => return Ok(other.filter(|_| value.as_kernel() == Some(kernel))),
            }
        }
    }
    if values.is_empty() {
        return Ok(None);
    }
    let is_replaced = |kernel| values.iter().any(|known| known.0 == kernel);
    if fraction.denominator().variables().into_iter().any(is_replaced) {
        let [above, below] = [fraction.numerator(), fraction.denominator()]
            .map(|part| limit(context, &part.clone().into(), &inner));
        return Ok(match (above?, below?) {
            (Some(Limit::Finite(above)), Some(Limit::Finite(below)))
                if !context.vanishes(&below)? =>
            {
                Some(Limit::Finite(context.divide(&above, &below)?))
            }
            _ => None,
        });
    }
    let (mut sum, mut infinities) = (Value::Int(0), Vec::new());
    for (powers, cofactor) in fraction.numerator().collect(is_replaced)? {
        let weight = context.substitute(&Poly::monomial(1, powers)?.into(), &values)?;
        let cofactor =
            context.normal(RationalFunction::new(cofactor, fraction.denominator().clone())?)?;
        match limit(context, &cofactor, &inner)? {
            Some(Limit::Finite(own)) => {
                sum = context.formula("s + w*v", &[("s", &sum), ("w", &weight), ("v", &own)])?
            }
            Some(Limit::Infinite(sign)) if !context.vanishes(&weight)? => {
                infinities.push(context.multiply(&sign, &weight)?)
            }
            _ => return Ok(None),
        }
    }
    match &infinities[..] {
        [] => Ok(Some(Limit::Finite(sum))),
        [direction] => infinite(context, direction).map(Some),
        _ => Ok(None),
    }
}

/// From the limit of its one argument, or of its logarithm.
fn of_kernel(
    context: &mut impl Context,
    kernel: Var,
    approach: &Approach,
) -> Result<Option<Limit>> {
    let (name, argument) = match (context.as_builtin_call(kernel), &context.kernels[kernel].kernel)
    {
        (Some((name, arguments)), _) if crate::algebra::is_elementary(name) || name == "erf" => {
            (name.to_owned(), arguments[0].clone())
        }
        (_, Kernel::Root(..) | Kernel::Exponential(..)) => {
            let (base, exponent) = context.base_and_exponent(kernel, rug::Rational::ONE)?;
            if context.known_sign(&base, Granted::Generic)? != Some(Ordering::Greater) {
                return Ok(None);
            }
            (
                "exp".to_owned(),
                context.formula("n*log b", &[("n", &exponent.into()), ("b", &base)])?,
            )
        }
        _ => return Ok(None),
    };
    let positive = Limit::Infinite(Value::Int(1));
    Ok(match (limit(context, &argument, approach)?, &*name) {
        (Some(Limit::Finite(there)), "log") if there.is_zero() => {
            Some(Limit::Infinite(Value::Int(-1)))
        }
        (Some(Limit::Finite(there)), _) => {
            match context.formula(&format!("{name} x"), &[("x", &there)]) {
                Err(Error::Fault(fault)) if fault.kind == ErrorKind::Undefined => None,
                value => Some(Limit::Finite(value?)),
            }
        }
        (Some(found), "exp" | "log") if found == positive => Some(positive),
        (Some(Limit::Infinite(Value::Int(-1))), "exp") => Some(Limit::Finite(Value::Int(0))),
        (Some(Limit::Infinite(sign)), _) if !sign.is_zero() => {
            let formula = AT_INFINITY.iter().find(|known| known.0 == name);
            formula
                .map(|known| context.formula(known.1, &[("s", &sign)]).map(Limit::Finite))
                .transpose()?
        }
        _ => None,
    })
}
