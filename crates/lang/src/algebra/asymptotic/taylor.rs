//! Taylor series. One is the kernel `taylor(terms, x, point, order, ...)`, whose first argument is
//! the plain sum of its terms.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var, modular};
use rug::Rational;

use super::expansion::{Approach, Obstacle, with_enough_terms};
use crate::algebra::{
    Algebra, Arithmetic, Assumptions, Context, Formulas, Granted, Integrals, Limit, Limits,
    Normalizing, Operators, Powers, Substitution, is_elementary,
};
use crate::error::{Error, ErrorKind, Result, fault};
use crate::kernel::Kernel;
use crate::value::{Value, kernels_of};

/// How many terms may cancel, beyond twice those that are wanted.
const SPARE_TERMS: usize = 260;

/// Where a series is taken, and how far.
#[derive(Clone, PartialEq)]
pub(crate) struct Truncation {
    /// With several, the order bounds their total degree.
    pub variables: Vec<Var>,
    pub point: Value,
    pub order: i64,
}

impl Truncation {
    /// From the arguments `x, point, order`, where `x` may be a list.
    pub fn read(algebra: &Algebra, [variables, point, order]: &[Value; 3]) -> Result<Self> {
        let variables =
            if let Value::List(_) = variables { variables.elements() } else { vec![variables] };
        let order = algebra.integer(order)?.to_i32().ok_or(marden_poly::Error::ExponentLimit)?;
        let variables = variables
            .into_iter()
            .map(|variable| algebra.variable(variable))
            .collect::<Result<_>>()?;
        Ok(Self {
            variables,
            point: algebra.scalar(point)?.into_owned().into(),
            order: order.into(),
        })
    }

    /// Those of a kernel that is a series.
    pub fn all_of(algebra: &Algebra, kernel: Var) -> Option<Vec<Self>> {
        let ("taylor", arguments) = algebra.as_builtin_call(kernel)? else { return None };
        arguments[1..].as_chunks().0.iter().map(|triple| Self::read(algebra, triple).ok()).collect()
    }

    fn arguments(&self, algebra: &Algebra) -> [Value; 3] {
        let variables = match self.variables[..] {
            [only] => algebra.kernel_value(only),
            _ => Value::list(self.variables.iter().map(|&variable| algebra.kernel_value(variable))),
        };
        [variables, self.point.clone(), self.order.into()]
    }
}

/// Series as values.
pub(crate) trait Taylor: Context {
    /// The series. Its order is lower than was asked if the value holds a series that is.
    fn taylor(&mut self, value: &Value, truncations: &[Truncation]) -> Result<Value> {
        let (mut terms, mut truncations) = (value.clone(), truncations.to_vec());
        if truncations.len() > 1
            || truncations.iter().any(|truncation| truncation.variables.len() > 1)
        {
            let held = self.held_truncations(value)?;
            for (truncation, held) in truncations.iter_mut().flat_map(|own| {
                held.iter().find(|held| held.variables == own.variables).map(|held| (own, held))
            }) {
                truncation.order = truncation.order.min(held.order);
            }
            terms = self.standard_form(value)?;
        }
        for truncation in &mut truncations {
            terms = truncated(self, &terms, truncation)?;
        }
        self.series_kernel(terms, &truncations)
    }

    /// [`Taylor::taylor`] as a function's result. If a modulus awaits it, a quotient is divided in
    /// residues, which stay short.
    fn final_taylor(&mut self, value: &Value, truncations: &[Truncation]) -> Result<Value> {
        if let [Truncation { variables, point, order }] = truncations
            && let [x] = variables[..]
            && point.is_zero()
            && let Some(modulus) = self.final_modulus.clone()
        {
            let outer = self.modulus.replace(modulus);
            let terms = by_division(self, value, x, *order);
            self.modulus = outer;
            if let Some(terms) = terms? {
                let terms = self.normal(terms)?;
                return self.series_kernel(terms, truncations);
            }
        }
        self.taylor(value, truncations)
    }

    fn series_kernel(&mut self, terms: Value, truncations: &[Truncation]) -> Result<Value> {
        let arguments: Vec<_> = [terms]
            .into_iter()
            .chain(truncations.iter().flat_map(|truncation| truncation.arguments(self)))
            .collect();
        self.inert("taylor", &arguments)
    }

    /// One series, if the value is made of series at one point, by arithmetic and elementary functions.
    fn with_series_combined(&mut self, value: Value) -> Result<Value> {
        let places = |kernel| {
            Some(Vec::from_iter(
                Truncation::all_of(self, kernel)?.into_iter().map(|own| (own.variables, own.point)),
            ))
        };
        let series: Vec<_> = self.kernels.within(&value)?.into_iter().filter_map(places).collect();
        if series.is_empty()
            || series.iter().any(|own| *own != series[0])
            || value.as_kernel().and_then(places).is_some()
        {
            return Ok(value);
        }
        for &x in series[0].iter().flat_map(|place| &place.0) {
            if !varies_only_by_series(self, &value, x)? {
                return Ok(value);
            }
        }
        let truncations = self.held_truncations(&value)?;
        match self.with_rules_last(|context| context.taylor(&value, &truncations)) {
            Err(Error::Fault(fault)) if fault.kind == ErrorKind::Undefined => Ok(value),
            combined => combined,
        }
    }

    /// The integral of a series, which vanishes at the series' point. None for any other value.
    fn series_integral(&mut self, value: &Value, x: Var) -> Result<Option<Value>> {
        let Some((kernel, mut truncations)) =
            value.as_kernel().and_then(|kernel| Some((kernel, Truncation::all_of(self, kernel)?)))
        else {
            return Ok(None);
        };
        let terms = self.kernels[kernel].kernel.operands()[0].clone();
        let mut integral = self.integral(&terms, x)?;
        for own in truncations.iter_mut().filter(|own| own.variables.contains(&x)) {
            if self.infinite_sign(&own.point) != 0 {
                own.order -= 1;
                continue;
            }
            own.order += 1;
            if let Some(Limit::Finite(constant)) =
                self.one_sided_limit(&integral, x, &own.point, Ordering::Greater)?
            {
                integral = self.subtract(&integral, &constant)?;
            }
        }
        self.series_kernel(integral, &truncations).map(Some)
    }

    /// With each series as the sum of its terms.
    fn standard_form(&mut self, value: &Value) -> Result<Value> {
        let mut replacements = Vec::new();
        for kernel in self.kernels.within(value)?.into_iter().rev() {
            if let Some(("taylor", arguments)) = self.as_builtin_call(kernel) {
                replacements.push((kernel, self.substitute(&arguments[0], &replacements)?));
            }
        }
        self.substitute(value, &replacements)
    }

    /// For each variable of the series in a value, the truncation of least order.
    fn held_truncations(&self, value: &Value) -> Result<Vec<Truncation>> {
        let mut least = Vec::<Truncation>::new();
        for own in self
            .kernels
            .within(value)?
            .into_iter()
            .filter_map(|kernel| Truncation::all_of(self, kernel))
            .flatten()
        {
            match least.iter_mut().find(|known| known.variables == own.variables) {
                Some(known) if known.point != own.point => {
                    return Err(fault!(Argument, "the series are taken at different points"));
                }
                Some(known) => known.order = known.order.min(own.order),
                None => least.push(own),
            }
        }
        Ok(least)
    }
}

impl<C: Context> Taylor for C {}

fn varies_only_by_series(algebra: &Algebra, value: &Value, x: Var) -> Result<bool> {
    algebra.guard.check_stack()?;
    for kernel in algebra.dependent_kernels(&*algebra.scalar(value)?, x)? {
        let structure = &algebra.kernels[kernel].kernel;
        let is_transparent = match algebra.as_builtin_call(kernel) {
            Some(("taylor", _)) => continue,
            Some((name, _)) => is_elementary(name),
            None => matches!(structure, Kernel::Root(..) | Kernel::Exponential(..)),
        };
        if !structure.operands().into_iter().try_fold(is_transparent, |all, operand| {
            Ok::<_, Error>(all && varies_only_by_series(algebra, operand, x)?)
        })? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn truncated(
    context: &mut impl Context,
    value: &Value,
    truncation: &mut Truncation,
) -> Result<Value> {
    if let [x] = truncation.variables[..] {
        return in_one_variable(
            context,
            value,
            x,
            &truncation.point.clone(),
            &mut truncation.order,
        );
    }
    if context.infinite_sign(&truncation.point) != 0 {
        return Err(fault!(
            Unsupported,
            "a series in a list of variables is taken at a finite point"
        ));
    }
    let scale = context.placeholder("scale", 0);
    let scaled = |&x: &Var| {
        let names = [
            ("x", &context.kernel_value(x)),
            ("a", &truncation.point),
            ("s", &context.kernel_value(scale)),
        ];
        Ok((x, context.formula("a + s*(x - a)", &names)?))
    };
    let replacements = truncation.variables.iter().map(scaled).collect::<Result<Vec<_>>>()?;
    let along = context.substitute(value, &replacements)?;
    let terms = in_one_variable(context, &along, scale, &Value::Int(0), &mut truncation.order)?;
    context.substitute(&terms, &[(scale, Value::Int(1))])
}

/// The series at 0 of a quotient in `x` alone that has no pole there. Division from the lowest terms
/// is the usual one on the reversed polynomials.
fn by_division(
    algebra: &Algebra,
    value: &Value,
    x: Var,
    order: i64,
) -> Result<Option<RationalFunction>> {
    let fraction = algebra.scalar(value)?;
    let (above, below) = (fraction.numerator(), fraction.denominator());
    let is_regular = kernels_of(&fraction) == [x] && !below.coefficient_in(x, 0).is_zero();
    let Some(order) = u32::try_from(order).ok().filter(|_| is_regular) else { return Ok(None) };
    let reversed = |poly: &Poly, amplitude: u32| {
        let kept = poly.terms().filter(|term| term.degree(x) <= order);
        Poly::from_terms(
            kept.map(|term| (term.coefficient().clone(), [(x, amplitude - term.degree(x))])),
        )
    };
    let degree = below.degree(x).min(order);
    let (top, bottom) = (reversed(above, order + degree)?, reversed(below, degree)?);
    let (quotient, scale) = match algebra.prime_keeping_degrees(&[&top, &bottom], x)? {
        Some(prime) => (modular::div_rem(&top, &bottom, x, prime)?.0, Poly::one()),
        None => RationalFunction::from(top).div_rem(&bottom.into(), x)?.0.into_parts(),
    };
    Ok(Some(RationalFunction::new(reversed(&quotient, order)?, scale)?))
}

fn in_one_variable(
    context: &mut impl Context,
    value: &Value,
    x: Var,
    point: &Value,
    order: &mut i64,
) -> Result<Value> {
    if point.is_zero()
        && let Some(terms) = by_division(context, value, x, *order)?
    {
        return context.normal(terms);
    }
    let offset = context.subtract(&context.kernel_value(x), point)?;
    let is_two_sided = context.known_sign(&offset, Granted::Nothing)? != Some(Ordering::Greater);
    let approach = Approach {
        is_two_sided,
        is_formal: true,
        ..Approach::new(context, x, point, Ordering::Greater)?
    };
    let (length, is_bounded) =
        ((*order).max(0) as usize + 1, !context.held_truncations(value)?.is_empty());
    let mut reached = None;
    let found =
        with_enough_terms(context, &approach, [length, 2 * length + SPARE_TERMS], |expansion| {
            let (series, wanted) = (expansion.of(value)?, *order * expansion.ramification + 1);
            // A series inside stops the precision from rising.
            let has_stalled =
                is_bounded && reached.replace(series.precision()) == Some(series.precision());
            if series.precision() < wanted && !has_stalled {
                return Err(Obstacle::TooShort);
            }
            Ok((series.truncated(wanted), expansion.ramification, expansion.slow))
        })?;
    let (series, ramification, slow) = found.ok_or_else(|| {
        fault!(Undefined, [value, " has no Taylor series at ", point])
            .with_help("if only one side is meant, say so, as in `let sign(x) => 1`")
    })?;
    *order = (series.precision() - 1).div_euclid(ramification);

    let variable = context.kernel_value(x);
    let distance = match approach.point {
        Some(_) => context.subtract(&variable, point)?,
        None => context.divide(&approach.sign.into(), &variable)?,
    };
    let t = context.placeholder("small", 0);
    let term = |(exponent, coefficient): (i64, &RationalFunction)| {
        coefficient.mul(&RationalFunction::from(Poly::variable(t)).pow(exponent)?)
    };
    let terms = context.normal(RationalFunction::sum(
        series.terms().map(term).collect::<marden_poly::Result<Vec<_>>>()?,
    )?)?;
    let mut replacements =
        vec![(t, context.power(&distance, &Rational::from((1, ramification)).into())?)];
    if context.kernels.within(&terms)?.contains(&slow) {
        let formula = if approach.point.is_some() { "-log d/q" } else { "log(1/d)/q" };
        replacements.push((
            slow,
            context.formula(formula, &[("d", &distance), ("q", &ramification.into())])?,
        ));
    }
    context.substitute(&terms, &replacements)
}
