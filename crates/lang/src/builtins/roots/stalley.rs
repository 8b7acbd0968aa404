//! Reads Stalley's two kinds of equation, and writes their reductions.

use marden_poly::{Poly, RationalFunction, Term, Var};
use marden_roots::stalley::{ExponentialTerm, PowerTerm, reduce_exponentials, reduce_powers};
use rug::{Integer, Rational};

use crate::Session;
use crate::algebra::Total;
use crate::error::{Error, Result, bail};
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
        session: &Session,
        equation: &Value,
        parameters: &Value,
        [y, v, u]: [&Value; 3],
    ) -> Result<Self> {
        let parameters = session
            .list(parameters)?
            .iter()
            .map(|value| session.unknown(value))
            .collect::<Result<Vec<_>>>()?;
        let (y, v) = (session.unknown(y)?, session.unknown(v)?);
        let mut taken = [&parameters[..], &[y, v]].concat();
        session.distinct(&taken)?;
        let within = session.kernels.within(equation)?;
        if within.contains(&v) {
            bail!(
                "the new unknown {} is already in the equation",
                session.quoted(&session.kernel_value(v))
            );
        }
        taken.extend(within);
        let stem = session
            .as_name(u)
            .ok_or_else(|| session.mismatch(u, "a name for the new parameters"))?
            .to_owned();
        Ok(Self { parameters, y, v, stem, taken })
    }

    fn new_parameters(&self, session: &mut Session, count: usize) -> Result<Vec<Value>> {
        let mut named = |k: usize| {
            let name = session.name(&format!("{}{k}", self.stem));
            if session.current(&name)? != name || self.taken.contains(&session.variable(&name)?) {
                bail!(
                    "the new parameter {} is already in use; choose another name than `{}`",
                    session.quoted(&name),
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
        session: &mut Session,
        q: Value,
        new: Vec<Value>,
        meanings: Vec<Value>,
        scale: &Value,
    ) -> Result<Value> {
        let unknown = Value::equation(
            session.kernel_value(self.v),
            session.multiply(scale, &session.kernel_value(self.y))?,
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
    session: &Session,
    term: Term<'_>,
    weight: &Rational,
    variables: &[Var],
    exponents: &mut [Rational],
) -> Result<()> {
    for (kernel, exponent) in term.powers() {
        let (value, weight) = (session.kernel_value(kernel), Rational::from(weight * exponent));
        if let Some(position) = variables.iter().position(|&variable| variable == kernel) {
            exponents[position] += weight;
        } else if session.kernels.within(&value)?.iter().any(|inner| variables.contains(inner)) {
            let not_a_power = || {
                Error::new(format!(
                    "the equation is not of power type: {} is not a product of powers",
                    session.quoted(&value)
                ))
            };
            let Kernel::Root(base, order, _) = &session.kernels[kernel].kernel else {
                return Err(not_a_power());
            };
            let base = session.scalar(base)?;
            for (part, sign) in [(base.numerator(), 1), (base.denominator(), -1)] {
                let term =
                    part.terms().next().filter(|_| part.len() == 1).ok_or_else(not_a_power)?;
                add_exponents(
                    session,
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
fn without_content(session: &Session, polynomial: &Poly, y: Var) -> Result<Poly> {
    let mut parts = vec![polynomial.clone()];
    for kernel in polynomial.variables() {
        if session.kernels.within(&session.kernel_value(kernel))?.contains(&y) {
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
    session: &mut Session,
    powers: impl IntoIterator<Item = (Value, Value)>,
) -> Result<Value> {
    powers.into_iter().try_fold(Value::Int(1), |product, (base, exponent)| {
        let power = session.power(&base, &exponent)?;
        session.multiply(&product, &power)
    })
}

pub(super) fn power_type(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let p = session.left_minus_right(&arguments[0])?;
    let names =
        Names::new(session, &p, &arguments[2], [&arguments[1], &arguments[3], &arguments[4]])?;
    if !session.kernels.within(&p)?.contains(&names.y) {
        return Err(
            session.mismatch(&p, &format!("an equation in {}", session.quoted(&arguments[1])))
        );
    }
    let (numerator, denominator) = session.scalar(&p)?.into_owned().into_parts();
    let (numerator, denominator) = (
        without_content(session, &numerator, names.y)?,
        without_content(session, &denominator, names.y)?,
    );
    let variables = names.all();
    let read = |term: Term<'_>| {
        let mut exponents = vec![Rational::new(); variables.len()];
        add_exponents(session, term, &Rational::from(1), &variables, &mut exponents)?;
        Ok(PowerTerm { degree: exponents.pop().unwrap_or_default(), exponents })
    };
    let below = denominator.terms().map(read).collect::<Result<Vec<_>>>()?;
    if below.len() > 1 {
        return Err(
            session.mismatch(&p, &format!("a sum of powers of {}", session.quoted(&arguments[1])))
        );
    }
    let reduction = reduce_powers(&numerator.terms().map(read).collect::<Result<Vec<_>>>()?)?;
    let new = names.new_parameters(session, reduction.kept.len())?;
    let old: Vec<Value> =
        names.parameters.iter().map(|&parameter| session.kernel_value(parameter)).collect();
    let mut replacements: Vec<(Var, Value)> =
        names.parameters.iter().map(|&parameter| (parameter, Value::Int(1))).collect();
    reduction.kept.iter().zip(&new).for_each(|(&kept, name)| replacements[kept].1 = name.clone());
    replacements.push((names.y, session.kernel_value(names.v)));
    let q = session
        .substitute(&RationalFunction::new(numerator, denominator)?.into(), &replacements)?;
    let mut monomial = |exponents: Vec<Rational>| {
        product_of_powers(session, old.iter().cloned().zip(exponents.into_iter().map(Value::from)))
    };
    let meanings = reduction.parameters.into_iter().map(&mut monomial).collect::<Result<_>>()?;
    let scale = monomial(reduction.scale)?;
    names.result(session, q, new, meanings, &scale)
}

/// One term of an equation of exponential type.
struct Exponential {
    coefficient: Value,
    bases: Vec<Value>,
    degree: Rational,
}

fn exponential_term(session: &mut Session, term: &Value, names: &Names) -> Result<Exponential> {
    let [coefficient, Value::List(bases), degree] = term.elements()[..] else {
        return Err(
            session.mismatch(term, "a term {coefficient, {base1, ..., basem}, exponent of y}")
        );
    };
    if bases.len() != names.parameters.len() {
        return Err(session.mismatch(
            term,
            &format!("a term with one base for each of the {} parameters", names.parameters.len()),
        ));
    }
    if session.kernels.within(term)?.iter().any(|kernel| names.all().contains(kernel)) {
        return Err(session.mismatch(term, "a term that is free of the parameters and the unknown"));
    }
    session.scalar(coefficient)?;
    for base in bases.iter() {
        if contains(&*session.scalar(base)?, I)
            || session.sign(base)?.is_some_and(|sign| sign.is_le())
        {
            return Err(marden_roots::Error::BaseNotPositive.into());
        }
    }
    Ok(Exponential {
        coefficient: coefficient.clone(),
        bases: bases.iter().cloned().collect(),
        degree: session.rational(degree)?.into_owned(),
    })
}

pub(super) fn exponential_type(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let names = Names::new(
        session,
        &arguments[0],
        &arguments[1],
        [&arguments[2], &arguments[3], &arguments[4]],
    )?;
    let mut terms = session
        .list(&arguments[0])?
        .iter()
        .map(|term| exponential_term(session, term, &names))
        .collect::<Result<Vec<_>>>()?;
    terms.retain(|term| !term.coefficient.is_zero());
    if terms.is_empty() {
        return Err(marden_roots::Error::ZeroPolynomial.into());
    }
    // A common power of the bases has no radicals, and the same relations among its logarithms.
    let mut order = Integer::from(1);
    for kernel in
        session.kernels.within(&Value::list(terms.iter().flat_map(|term| term.bases.clone())))?
    {
        if let Kernel::Root(_, index, _) = session.kernels[kernel].kernel {
            order.lcm_u_mut(index);
        }
    }
    let mut raised = Vec::new();
    for term in &terms {
        let mut raise = |base: &Value| {
            session
                .power(base, &order.clone().into())
                .and_then(|power| Ok(session.scalar(&power)?.into_owned()))
        };
        raised.push(ExponentialTerm {
            degree: term.degree.clone(),
            bases: term.bases.iter().map(&mut raise).collect::<Result<_>>()?,
        });
    }
    let reduction = reduce_exponentials(&raised)?;
    let new = names.new_parameters(session, reduction.kept.len())?;
    let mut q = Total::default();
    for term in terms {
        let powers = reduction
            .kept
            .iter()
            .zip(&new)
            .map(|(&kept, name)| (term.bases[kept].clone(), name.clone()));
        let others = [
            (term.coefficient, Value::Int(1)),
            (session.kernel_value(names.v), term.degree.into()),
        ];
        let product = product_of_powers(session, powers.chain(others))?;
        q.add(session, product)?;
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
    let (q, scale) = (q.finish(session)?, product_of_powers(session, powers)?);
    names.result(session, q, new, meanings, &scale)
}
