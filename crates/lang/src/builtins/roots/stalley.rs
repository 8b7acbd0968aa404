//! Reads Stalley's two kinds of equation, and writes their reductions.

use marden_poly::{Poly, RationalFunction, Term, Var};
use marden_roots::stalley::{ExponentialTerm, PowerTerm, reduce_exponentials, reduce_powers};
use rug::{Integer, Rational};

use super::coefficients;
use crate::algebra::{Arithmetic, Powers, Substitution, Total};
use crate::error::{Error, Result, bail, fault};
use crate::eval::Evaluator;
use crate::kernel::{I, Kernel};
use crate::value::{Value, contains};

/// The variables of an equation and of its reduction.
struct Names {
    parameters: Vec<Var>,
    y: Var,
    v: Var,
    /// The new parameters are this name followed by 1, 2, ...
    stem: String,
    /// Every kernel of the equation.
    taken: Vec<Var>,
}

impl Names {
    fn new(
        evaluator: &Evaluator,
        equation: &Value,
        parameters: &Value,
        [y, v, u]: [&Value; 3],
    ) -> Result<Self> {
        let parameters = evaluator
            .list(parameters)?
            .iter()
            .map(|value| coefficients::unknown(evaluator, value))
            .collect::<Result<Vec<_>>>()?;
        let (y, v) = (coefficients::unknown(evaluator, y)?, coefficients::unknown(evaluator, v)?);
        let mut taken = [&parameters[..], &[y, v]].concat();
        coefficients::distinct(evaluator, &taken)?;
        let within = evaluator.kernels.within(equation)?;
        if within.contains(&v) {
            bail!(
                Argument,
                "the new unknown {} is already in the equation",
                evaluator.quoted(&evaluator.kernel_value(v))
            );
        }
        taken.extend(within);
        let stem = evaluator
            .as_name(u)
            .ok_or_else(|| Error::mismatch(u, "a name for the new parameters"))?
            .to_owned();
        Ok(Self { parameters, y, v, stem, taken })
    }

    fn new_parameters(&self, evaluator: &mut Evaluator, count: usize) -> Result<Vec<Value>> {
        let mut named = |k: usize| {
            let name = evaluator.name(&format!("{}{k}", self.stem));
            if evaluator.current(&name)? != name || self.taken.contains(&evaluator.variable(&name)?)
            {
                bail!(
                    Argument,
                    "the new parameter {} is already in use; choose another name than `{}`",
                    evaluator.quoted(&name),
                    self.stem
                );
            }
            Ok(name)
        };
        (1..=count).map(&mut named).collect()
    }

    /// The parameters, and then the unknown.
    fn all(&self) -> Vec<Var> {
        [&self.parameters[..], &[self.y]].concat()
    }

    /// `{q, {u1 = ..., ...}, v = scale * y}`.
    fn result(
        &self,
        evaluator: &mut Evaluator,
        q: Value,
        new: Vec<Value>,
        meanings: Vec<Value>,
        scale: &Value,
    ) -> Result<Value> {
        let unknown = Value::equation(
            evaluator.kernel_value(self.v),
            evaluator.multiply(scale, &evaluator.kernel_value(self.y))?,
        );
        Ok(Value::list([
            q,
            Value::list(
                new.into_iter().zip(meanings).map(|(name, meaning)| Value::equation(name, meaning)),
            ),
            unknown,
        ]))
    }
}

/// Adds `weight` times the exponents of `variables` in a term, through any roots, to `exponents`.
fn add_exponents(
    evaluator: &Evaluator,
    term: Term<'_>,
    weight: &Rational,
    variables: &[Var],
    exponents: &mut [Rational],
) -> Result<()> {
    for (kernel, exponent) in term.powers() {
        let (value, weight) = (evaluator.kernel_value(kernel), Rational::from(weight * exponent));
        if let Some(position) = variables.iter().position(|&variable| variable == kernel) {
            exponents[position] += weight;
        } else if evaluator.kernels.within(&value)?.iter().any(|inner| variables.contains(inner)) {
            let not_a_power = || {
                fault!(
                    Argument,
                    "the equation is not of power type: {} is not a product of powers",
                    evaluator.quoted(&value)
                )
            };
            let Kernel::Root(base, order, _) = &evaluator.kernels[kernel].kernel else {
                return Err(not_a_power());
            };
            let base = evaluator.scalar(base)?;
            for (part, sign) in [(base.numerator(), 1), (base.denominator(), -1)] {
                let term =
                    part.terms().next().filter(|_| part.len() == 1).ok_or_else(not_a_power)?;
                add_exponents(
                    evaluator,
                    term,
                    &(weight.clone() * sign / *order),
                    variables,
                    exponents,
                )?;
            }
        }
    }
    Ok(())
}

/// A polynomial without its factor that is free of `y`. Numbers stay.
fn without_content(evaluator: &Evaluator, polynomial: &Poly, y: Var) -> Result<Poly> {
    let mut parts = vec![polynomial.clone()];
    for kernel in polynomial.variables() {
        if evaluator.kernels.within(&evaluator.kernel_value(kernel))?.contains(&y) {
            parts = parts
                .iter()
                .flat_map(|part| part.coefficients_in(kernel))
                .map(|(_, part)| part)
                .collect();
        }
    }
    let content = parts.iter().try_fold(Poly::zero(), |gcd, part| gcd.gcd(part))?;
    Ok(polynomial.div_exact(&content.primitive_part())?.unwrap_or_default())
}

fn product_of_powers(
    evaluator: &mut Evaluator,
    powers: impl IntoIterator<Item = (Value, Value)>,
) -> Result<Value> {
    powers.into_iter().try_fold(Value::Int(1), |product, (base, exponent)| {
        let power = evaluator.power(&base, &exponent)?;
        evaluator.multiply(&product, &power)
    })
}

pub(super) fn power_type(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let p = coefficients::left_minus_right(evaluator, &arguments[0])?;
    let names =
        Names::new(evaluator, &p, &arguments[2], [&arguments[1], &arguments[3], &arguments[4]])?;
    if !evaluator.kernels.within(&p)?.contains(&names.y) {
        return Err(Error::mismatch(
            &p,
            &format!("an equation in {}", evaluator.quoted(&arguments[1])),
        ));
    }
    let (numerator, denominator) = evaluator.scalar(&p)?.into_owned().into_parts();
    let (numerator, denominator) = (
        without_content(evaluator, &numerator, names.y)?,
        without_content(evaluator, &denominator, names.y)?,
    );
    let variables = names.all();
    let read = |term: Term<'_>| {
        let mut exponents = vec![Rational::new(); variables.len()];
        add_exponents(evaluator, term, &Rational::from(1), &variables, &mut exponents)?;
        Ok(PowerTerm { degree: exponents.pop().unwrap_or_default(), exponents })
    };
    let below = denominator.terms().map(read).collect::<Result<Vec<_>>>()?;
    if below.len() > 1 {
        return Err(Error::mismatch(
            &p,
            &format!("a sum of powers of {}", evaluator.quoted(&arguments[1])),
        ));
    }
    let reduction = reduce_powers(&numerator.terms().map(read).collect::<Result<Vec<_>>>()?)?;
    let new = names.new_parameters(evaluator, reduction.kept.len())?;
    let old: Vec<Value> =
        names.parameters.iter().map(|&parameter| evaluator.kernel_value(parameter)).collect();
    let mut replacements: Vec<(Var, Value)> =
        names.parameters.iter().map(|&parameter| (parameter, Value::Int(1))).collect();
    reduction.kept.iter().zip(&new).for_each(|(&kept, name)| replacements[kept].1 = name.clone());
    replacements.push((names.y, evaluator.kernel_value(names.v)));
    let q = evaluator
        .substitute(&RationalFunction::new(numerator, denominator)?.into(), &replacements)?;
    let mut monomial = |exponents: Vec<Rational>| {
        product_of_powers(
            evaluator,
            old.iter().cloned().zip(exponents.into_iter().map(Value::from)),
        )
    };
    let meanings = reduction.parameters.into_iter().map(&mut monomial).collect::<Result<_>>()?;
    let scale = monomial(reduction.scale)?;
    names.result(evaluator, q, new, meanings, &scale)
}

/// One term of an equation of exponential type.
struct Exponential {
    coefficient: Value,
    bases: Vec<Value>,
    degree: Rational,
}

fn exponential_term(evaluator: &mut Evaluator, term: &Value, names: &Names) -> Result<Exponential> {
    let [coefficient, Value::List(bases), degree] = term.elements()[..] else {
        return Err(Error::mismatch(
            term,
            "a term {coefficient, {base1, ..., basem}, exponent of y}",
        ));
    };
    if bases.len() != names.parameters.len() {
        return Err(Error::mismatch(
            term,
            &format!("a term with one base for each of the {} parameters", names.parameters.len()),
        ));
    }
    if evaluator.kernels.within(term)?.iter().any(|kernel| names.all().contains(kernel)) {
        return Err(Error::mismatch(term, "a term that is free of the parameters and the unknown"));
    }
    evaluator.scalar(coefficient)?;
    for base in bases.iter() {
        if contains(&*evaluator.scalar(base)?, I)
            || evaluator.sign(base)?.is_some_and(|sign| sign.is_le())
        {
            return Err(marden_roots::Error::BaseNotPositive.into());
        }
    }
    Ok(Exponential {
        coefficient: coefficient.clone(),
        bases: bases.iter().cloned().collect(),
        degree: evaluator.rational(degree)?.into_owned(),
    })
}

pub(super) fn exponential_type(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let names = Names::new(
        evaluator,
        &arguments[0],
        &arguments[1],
        [&arguments[2], &arguments[3], &arguments[4]],
    )?;
    let mut terms = evaluator
        .list(&arguments[0])?
        .iter()
        .map(|term| exponential_term(evaluator, term, &names))
        .collect::<Result<Vec<_>>>()?;
    terms.retain(|term| !term.coefficient.is_zero());
    if terms.is_empty() {
        return Err(marden_roots::Error::ZeroPolynomial.into());
    }
    // A common power of the bases has no radicals, and the same relations among its logarithms.
    let mut order = Integer::from(1);
    for kernel in
        evaluator.kernels.within(&Value::list(terms.iter().flat_map(|term| term.bases.clone())))?
    {
        if let Kernel::Root(_, index, _) = evaluator.kernels[kernel].kernel {
            order.lcm_u_mut(index);
        }
    }
    let mut raised = Vec::new();
    for term in &terms {
        let mut raise = |base: &Value| {
            evaluator
                .power(base, &order.clone().into())
                .and_then(|power| Ok(evaluator.scalar(&power)?.into_owned()))
        };
        raised.push(ExponentialTerm {
            degree: term.degree.clone(),
            bases: term.bases.iter().map(&mut raise).collect::<Result<_>>()?,
        });
    }
    let reduction = reduce_exponentials(&raised)?;
    let new = names.new_parameters(evaluator, reduction.kept.len())?;
    let mut q = Total::default();
    for term in terms {
        let powers = reduction
            .kept
            .iter()
            .zip(&new)
            .map(|(&kept, name)| (term.bases[kept].clone(), name.clone()));
        let others = [
            (term.coefficient, Value::Int(1)),
            (evaluator.kernel_value(names.v), term.degree.into()),
        ];
        let product = product_of_powers(evaluator, powers.chain(others))?;
        q.add(evaluator, product)?;
    }
    let share = |weight: Rational, parameter: Var| {
        RationalFunction::from(weight).mul(&Poly::variable(parameter).into())
    };
    let mut meanings = Vec::new();
    for weights in reduction.parameters {
        let shares = weights
            .into_iter()
            .zip(&names.parameters)
            .map(|(weight, &parameter)| share(weight, parameter));
        meanings
            .push(RationalFunction::sum(shares.collect::<marden_poly::Result<Vec<_>>>()?)?.into());
    }
    let mut powers = Vec::new();
    for (radical, &parameter) in reduction.scale.into_iter().zip(&names.parameters) {
        for (base, exponent) in radical {
            powers.push((base.into(), share(exponent / &order, parameter)?.into()));
        }
    }
    let (q, scale) = (q.finish(evaluator)?, product_of_powers(evaluator, powers)?);
    names.result(evaluator, q, new, meanings, &scale)
}
