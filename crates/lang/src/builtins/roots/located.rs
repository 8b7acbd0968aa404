//! A polynomial whose roots are asked about: its coefficients are numbers, rational or not.

use marden_poly::{Int, Poly, RationalFunction, Var};
use marden_roots::{Area, Counts, Polynomial, Region, Root};

use super::{coefficients, system};
use crate::algebra::SPARE_VARIABLES;
use crate::error::{Result, fault};
use crate::eval::Evaluator;
use crate::kernel::{I, Kernel};
use crate::value::{Value, kernels_of};

/// The variable of a polynomial with constants, and its parameter if it has one.
pub(super) const X: Var = SPARE_VARIABLES[0];
pub(super) const Y: Var = SPARE_VARIABLES[1];

pub(super) enum Located {
    Rational(Polynomial),
    /// In [`X`].
    WithConstants(Poly),
}

impl Located {
    pub fn degree(&self) -> usize {
        match self {
            Located::Rational(polynomial) => polynomial.degree(),
            Located::WithConstants(poly) => poly.degree(X) as usize,
        }
    }
}

/// A polynomial in `variable` whose other free kernels are all among the `parameters`.
pub(super) fn family(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
    parameters: &[Var],
) -> Result<RationalFunction> {
    let polynomial = with_variable(evaluator, value, variable)?;
    require_numbers(evaluator, "polynomial", kernels_of(&polynomial), variable, parameters)?;
    Ok(polynomial)
}

/// Fails if a kernel of `what` is free, and is neither the variable nor a parameter.
pub(super) fn require_numbers(
    evaluator: &Evaluator,
    what: &str,
    kernels: Vec<Var>,
    variable: Var,
    parameters: &[Var],
) -> Result<()> {
    let is_other = |kernel: &Var| {
        *kernel != variable
            && !parameters.contains(kernel)
            && !evaluator.is_constant_kernel(*kernel)
    };
    let Some(other) = kernels.into_iter().find(is_other) else { return Ok(()) };
    let (other, variable) = (evaluator.kernel_value(other), evaluator.kernel_value(variable));
    let within = if what == "matrix" {
        String::new()
    } else {
        format!(" in {}", evaluator.quoted(&variable))
    };
    let message = format!("the {what}{within} has the free parameter {}", evaluator.quoted(&other));
    Err(fault!(Argument, "{message}").with_help(match parameters {
        [] => format!(
            "`root_count_table(p, {}, {})` gives the counts for every value of it",
            evaluator.linear(&variable)?,
            evaluator.linear(&other)?
        ),
        _ => "`sub` gives it a value, and `stability_conditions` takes any number of parameters"
            .to_owned(),
    }))
}

/// A polynomial in `variable`. One that has free names must have that one: else it is a slip, and
/// a constant, with no roots, would pass for stable.
pub(super) fn with_variable(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: Var,
) -> Result<RationalFunction> {
    let polynomial = coefficients::polynomial_of(evaluator, value, variable)?;
    let kernels = evaluator.kernels.within(value)?;
    let is_free_name = |&kernel: &Var| {
        matches!(evaluator.kernels[kernel].kernel, Kernel::Name(_))
            && !evaluator.is_constant_kernel(kernel)
    };
    let names: Vec<Var> = kernels.iter().copied().filter(is_free_name).collect();
    if names.is_empty() || kernels.contains(&variable) {
        return Ok(polynomial);
    }
    let names: Vec<_> = evaluator
        .in_order(names)?
        .kernels
        .iter()
        .map(|&name| evaluator.quoted(&evaluator.kernel_value(name)))
        .collect();
    let message = format!(
        "the variable {} does not occur in the polynomial, which has {}",
        evaluator.quoted(&evaluator.kernel_value(variable)),
        names.join(", ")
    );
    Err(fault!(Argument, "{message}").with_help(
        "the variable is the argument after the polynomial; and `:=` assigns, where `=` does not",
    ))
}

/// Whether a polynomial has a constant other than `i`, beside its `unknowns`.
pub(super) fn has_constants(polynomial: &RationalFunction, unknowns: &[Var]) -> bool {
    kernels_of(polynomial).iter().any(|kernel| *kernel != I && !unknowns.contains(kernel))
}

/// The polynomial of a system, for a function that has no region or the unit disk.
pub(super) fn located(evaluator: &mut Evaluator, system: &Value, variable: Var) -> Result<Located> {
    located_in(evaluator, system, variable, &Region::unit_disk().into())
}

pub(super) fn located_in(
    evaluator: &mut Evaluator,
    system: &Value,
    variable: Var,
    area: &Area,
) -> Result<Located> {
    let polynomial = system::polynomial(evaluator, system, variable, area)?;
    let polynomial = family(evaluator, &polynomial, variable, &[])?;
    if has_constants(&polynomial, &[variable]) {
        return evaluator
            .with_spare_variables(polynomial.numerator(), &[variable])
            .map(Located::WithConstants);
    }
    let number = |part: &Poly| part.as_constant().map(Int::to_integer).unwrap_or_default();
    let coefficients = coefficients::expanded(evaluator, &polynomial, variable)?.coefficients;
    Ok(Located::Rational(Polynomial::new(coefficients.iter().map(|c| c.map(number)).collect())?))
}

/// The polynomial of the arguments `p[, x]`, and its variable.
pub(super) fn located_arguments(
    evaluator: &mut Evaluator,
    arguments: &[Value],
) -> Result<(Located, Var)> {
    let variable = coefficients::variable_of(evaluator, &arguments[0], arguments.get(1))?;
    Ok((located(evaluator, &arguments[0], variable)?, variable))
}

/// The polynomial, for a method that is defined on integers only.
pub(super) fn rational_only(polynomial: Located, method: &str) -> Result<Polynomial> {
    match polynomial {
        Located::Rational(polynomial) => Ok(polynomial),
        Located::WithConstants(_) => {
            Err(fault!(Unsupported, "{method} needs rational or Gaussian-rational coefficients")
                .with_help("`root_count`, `nrdupm` and Marden and Cohn's table take any constants"))
        }
    }
}

pub(super) fn count_in(
    evaluator: &Evaluator,
    polynomial: &Located,
    region: &Region,
) -> Result<Counts> {
    Ok(match polynomial {
        Located::Rational(polynomial) => marden_roots::count(polynomial, region)?,
        Located::WithConstants(poly) => evaluator.defined_constants().count(poly, X, region)?,
    })
}

pub(super) fn roots(evaluator: &Evaluator, polynomial: &Located, digits: u32) -> Result<Vec<Root>> {
    Ok(match polynomial {
        Located::Rational(polynomial) => marden_roots::roots(polynomial, digits)?,
        Located::WithConstants(poly) => evaluator.defined_constants().roots(poly, X, digits)?,
    })
}
