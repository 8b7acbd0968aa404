//! Between the language's values and lists of coefficients.

use marden_poly::{Poly, RationalFunction, Univariate, Var, gaussian};
use marden_roots::Complex;
use rug::Rational;

use crate::algebra::{Arithmetic, ComplexParts, Normalizing, Reals};
use crate::error::{Error, Result, bail, fault};
use crate::eval::Evaluator;
use crate::kernel::{E, I};
use crate::value::{Value, kernels_of};

/// A coefficient in which every kernel but `i` is taken as real.
pub(in crate::builtins) type Symbolic = Complex<RationalFunction>;

/// A polynomial in one variable, as ascending coefficients over a real denominator.
pub(super) struct Expansion {
    pub variable: Var,
    /// There is at least one; zero has the coefficient zero.
    pub coefficients: Vec<Complex<Poly>>,
    pub denominator: Poly,
}

impl Expansion {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The kernels of the coefficients, ascending.
    pub fn parameters(&self) -> Vec<Var> {
        let parts =
            self.coefficients.iter().flat_map(|c| [&c.re, &c.im]).chain([&self.denominator]);
        parts
            .flat_map(Poly::variables)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// The coefficients of the numerator, for work that is linear in them.
    pub fn numerators(&self) -> Vec<Symbolic> {
        self.coefficients.iter().map(|c| c.map(|part| part.clone().into())).collect()
    }

    /// The numerator's coefficients as polynomials in their only kernel.
    pub fn in_parameter(&self, parameter: Var) -> Result<Vec<Complex<Univariate>>> {
        self.coefficients
            .iter()
            .map(|c| Ok(c.try_map(|part| Univariate::from_poly(part, parameter))?))
            .collect()
    }
}

/// The variable at a position of the arguments, or else the thesis's `x`.
pub(super) fn variable_or_x(evaluator: &mut Evaluator, argument: Option<&Value>) -> Result<Var> {
    let value = argument.cloned().unwrap_or_else(|| evaluator.name("x"));
    unknown(evaluator, &value)
}

/// The variable at a position of the arguments, or else the polynomial's own.
pub(super) fn variable_of(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    argument: Option<&Value>,
) -> Result<Var> {
    if matches!(polynomial, Value::Matrix(_)) {
        return variable_or_x(evaluator, argument);
    }
    let expression = left_minus_right(evaluator, polynomial)?;
    let fraction = evaluator.scalar(&expression)?;
    let mut kernels = kernels_of(&fraction);
    kernels.retain(|&kernel| evaluator.kernels[kernel].relation.is_none());
    // With no other name, `e` is the variable.
    if kernels != [E] || fraction.denominator().contains(E) {
        kernels.retain(|&kernel| !evaluator.is_constant_kernel(kernel));
    }
    match (argument, &kernels[..]) {
        (None, &[only]) if evaluator.as_symbol(&evaluator.kernel_value(only)).is_some() => Ok(only),
        _ => variable_or_x(evaluator, argument),
    }
}

/// A variable, which `i` and `sqrt(2)` are not.
pub(in crate::builtins) fn unknown(evaluator: &Evaluator, value: &Value) -> Result<Var> {
    let variable = evaluator.variable(value)?;
    if evaluator.kernels[variable].relation.is_some() {
        Err(Error::mismatch(value, "a variable"))
    } else {
        Ok(variable)
    }
}

/// An expression as it is, or an equation with everything on the left.
pub(super) fn left_minus_right(evaluator: &mut Evaluator, value: &Value) -> Result<Value> {
    if let Value::Equation(equation) = value {
        evaluator.subtract(&equation.left, &equation.right)
    } else {
        Ok(value.clone())
    }
}

/// The same fraction without `i` in its denominator.
fn over_real_denominator(
    evaluator: &Evaluator,
    fraction: &RationalFunction,
) -> Result<(Complex<Poly>, Poly)> {
    refuse_modulus(evaluator)?;
    let (above, below) = gaussian::over_real_denominator(fraction, I)?;
    Ok((Complex::split(&above, I)?, below))
}

pub(in crate::builtins) fn symbolic(evaluator: &Evaluator, value: &Value) -> Result<Symbolic> {
    let (above, below) = over_real_denominator(evaluator, &*evaluator.scalar(value)?)?;
    Ok(above.try_map(|part| RationalFunction::new(part.clone(), below.clone()))?)
}

pub(super) fn refuse_modulus(evaluator: &Evaluator) -> Result<()> {
    if evaluator.modulus.is_some() {
        return Err(fault!(Argument, "roots have no location modulo a number")
            .with_help("`off modular` returns to the rationals"));
    }
    Ok(())
}

/// An expression or an equation as a polynomial whose leading coefficient is not zero.
pub(super) fn polynomial_of(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
) -> Result<RationalFunction> {
    refuse_modulus(evaluator)?;
    let value = left_minus_right(evaluator, value)?;
    let fraction = evaluator.scalar(&value)?;
    let refusal = || {
        Error::mismatch(
            &value,
            &format!("a polynomial in {}", evaluator.quoted(&evaluator.kernel_value(variable))),
        )
    };
    for kernel in kernels_of(&fraction).into_iter().filter(|&kernel| kernel != variable) {
        if evaluator.kernels.within(&evaluator.kernel_value(kernel))?.contains(&variable) {
            let is_exponential =
                evaluator.base_and_exponent(kernel, Rational::ONE)?.0.as_kernel() == Some(E);
            let hint = "with exp(-tau*s) there are infinitely many roots; `stable_range(q, s, tau, left_half_plane)` gives the stable delays";
            return Err(if is_exponential { refusal().with_help(hint) } else { refusal() });
        }
    }
    if fraction.denominator().contains(variable) {
        return Err(refusal());
    }
    Ok(evaluator.polynomial_in(&value, variable)?.into_owned())
}

/// For work that never takes a conjugate, so that it does not matter what is real.
pub(super) fn expansion(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
) -> Result<Expansion> {
    polynomial_of(evaluator, value, variable)
        .and_then(|fraction| expanded(evaluator, &fraction, variable))
}

/// An expansion whose parts are truly the real and the imaginary one.
pub(super) fn real_expansion(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
    reals: Reals,
) -> Result<Expansion> {
    let polynomial = polynomial_of(evaluator, value, variable)?.into();
    let split = evaluator.in_real_kernels(&polynomial, reals)?;
    expansion(evaluator, &split, variable)
}

/// The [`real_expansion`] of the arguments `p, x`, with each kernel real where it is defined.
pub(super) fn real_arguments(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Expansion> {
    real_expansion(
        evaluator,
        &arguments[0],
        unknown(evaluator, &arguments[1])?,
        Reals::WhereDefined,
    )
}

pub(super) fn expanded(
    evaluator: &Evaluator,
    fraction: &RationalFunction,
    variable: Var,
) -> Result<Expansion> {
    let (numerator, denominator) = over_real_denominator(evaluator, fraction)?;
    let Complex { mut re, mut im } =
        numerator.try_map(|part| part.dense_coefficients_in(variable))?;
    let length = re.len().max(im.len()).max(1);
    marden_poly::limit::reserve(3.0 * (length * size_of::<Poly>()) as f64)?;
    re.resize(length, Poly::zero());
    im.resize(length, Poly::zero());
    let coefficients = re.into_iter().zip(im).map(|(re, im)| Complex { re, im }).collect();
    Ok(Expansion { variable, coefficients, denominator })
}

/// Fails unless the variables are distinct.
pub(in crate::builtins) fn distinct(evaluator: &Evaluator, variables: &[Var]) -> Result<()> {
    match variables.iter().enumerate().find(|(k, variable)| variables[..*k].contains(variable)) {
        Some((_, &twice)) => bail!(
            Argument,
            "{} is given for two different variables",
            evaluator.quoted(&evaluator.kernel_value(twice))
        ),
        None => Ok(()),
    }
}

/// `Σ coefficients[k] * variable^k / denominator`.
pub(super) fn assemble(
    evaluator: &mut Evaluator,
    coefficients: &[Symbolic],
    variable: Var,
    denominator: &Poly,
) -> Result<Value> {
    let mut terms = Vec::new();
    for (coefficient, power) in coefficients.iter().zip(0..) {
        for (part, of_i) in [(&coefficient.re, 0), (&coefficient.im, 1)]
            .into_iter()
            .filter(|(part, _)| !part.is_zero())
        {
            terms.push(part.mul(&Poly::monomial(1, [(variable, power), (I, of_i)])?.into())?);
        }
    }
    evaluator.normal(RationalFunction::sum(terms)?.div(&denominator.clone().into())?)
}

/// One coefficient over a denominator.
pub(super) fn assemble_one(
    evaluator: &mut Evaluator,
    coefficient: &Symbolic,
    denominator: &Poly,
) -> Result<Value> {
    let imaginary = coefficient.im.mul(&Poly::variable(I).into())?;
    evaluator.normal(coefficient.re.add(&imaginary)?.div(&denominator.clone().into())?)
}

/// A polynomial with numeric coefficients.
pub(super) fn assemble_numbers<T>(
    evaluator: &mut Evaluator,
    coefficients: &[Complex<T>],
    variable: Var,
) -> Result<Value>
where
    T: Clone + Into<Rational>,
{
    let symbolic: Vec<Symbolic> =
        coefficients.iter().map(|c| c.map(|part| part.clone().into().into())).collect();
    assemble(evaluator, &symbolic, variable, &Poly::one())
}
