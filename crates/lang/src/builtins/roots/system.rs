//! What a root-location function takes for a polynomial: a matrix, an equation, powers of `1/z`.

use marden_poly::{RationalFunction, Var};
use marden_roots::system::{Family, System};
use marden_roots::{Area, Complex, Verdict};

use super::located::{Located, X};
use super::{coefficients, located};
use crate::algebra::{Context, LinearAlgebra, Normalizing};
use crate::builtins::{Builtin, signature};
use crate::error::{Error, Result, bail, fault};
use crate::eval::Evaluator;
use crate::kernel::I;
use crate::switches::Switch;
use crate::value::{Matrix, Value, kernels_of};

pub(super) const FUNCTIONS: &[Builtin] = &[Builtin {
    signature: signature!(char_poly(m: Exact, x)),
    summary: "The characteristic polynomial det(x - m) of a square matrix. Root-location functions take the matrix itself too.",
    example: "char_poly(mat((0, 1), (-k, -c)), s);",
    run: |evaluator, arguments| {
        let variable = coefficients::unknown(evaluator, &arguments[1])?;
        let matrix = evaluator.matrix(&arguments[0])?;
        characteristic(evaluator, matrix, variable)
    },
}];

/// The entries of a square matrix that is free of the variable.
fn entries(
    evaluator: &Evaluator,
    matrix: &Matrix,
    variable: Var,
) -> Result<Vec<Vec<RationalFunction>>> {
    if evaluator.kernels.within(&Value::list(matrix.entries().iter().cloned()))?.contains(&variable)
    {
        let name = evaluator.quoted(&evaluator.kernel_value(variable));
        return Err(fault!(
            Argument,
            "{name} stands for the eigenvalue, so it must not occur in the matrix"
        )
        .with_help("for the values at which a matrix is singular, give its `det`"));
    }
    fractions(evaluator, matrix)
}

/// The entries of a square matrix.
pub(super) fn fractions(
    evaluator: &Evaluator,
    matrix: &Matrix,
) -> Result<Vec<Vec<RationalFunction>>> {
    matrix.size()?;
    matrix
        .rows()
        .map(|row| row.iter().map(|entry| Ok(evaluator.scalar(entry)?.into_owned())).collect())
        .collect()
}

fn characteristic(evaluator: &mut Evaluator, matrix: &Matrix, variable: Var) -> Result<Value> {
    let entries = entries(evaluator, matrix, variable)?;
    if let Some(found) = evaluator.algebraic_characteristic(matrix, variable)? {
        return Ok(found);
    }
    // The determinant has methods for these domains, which a family knows nothing of.
    let is_complex = entries.iter().flatten().any(|entry| entry.numerator().contains(I));
    if evaluator.modulus.is_some()
        || is_complex && !evaluator.settings[Switch::Rounded] && !evaluator.has_term_rules()
    {
        let shifted = evaluator.shifted(matrix, &evaluator.kernel_value(variable))?;
        return evaluator.determinant(&shifted);
    }
    let family = Family::matrix(entries, variable)?;
    evaluator.normal(family.characteristic().clone())
}

/// A quotient without a common factor that only the relations of its constants show.
pub(super) fn in_lowest_terms(
    evaluator: &Evaluator,
    quotient: &RationalFunction,
    variable: Var,
) -> Result<RationalFunction> {
    let (above, below) = (quotient.numerator(), quotient.denominator());
    if evaluator.kernels.may_be_related(quotient)
        && below.coefficients_in(variable).len() > 1
        && above.contains(variable)
        && let Some(common) = evaluator.common_divisor(above, below, variable)?
    {
        // The cofactors are known only up to factors, which the leading coefficients restore.
        let lead = |above: &marden_poly::Poly, below: &marden_poly::Poly| {
            RationalFunction::new(
                above.leading_coefficient_in(variable),
                below.leading_coefficient_in(variable),
            )
        };
        let scale = lead(above, below)?.div(&lead(&common.left, &common.right)?)?;
        return evaluator
            .reduce_by_relations(RationalFunction::new(common.left, common.right)?.mul(&scale)?);
    }
    Ok(quotient.clone())
}

/// The expression that has a system's roots. Its denominator is free of the variable.
pub(super) fn polynomial(
    evaluator: &mut Evaluator,
    system: &Value,
    variable: Var,
    area: &Area,
) -> Result<Value> {
    if let Value::Matrix(matrix) = system {
        return characteristic(evaluator, matrix, variable);
    }
    let expression = coefficients::left_minus_right(evaluator, system)?;
    let Some(quotient) =
        expression.as_fraction().filter(|quotient| quotient.denominator().contains(variable))
    else {
        return Ok(expression);
    };
    let family = match system {
        Value::Equation(_) => {
            Family::equation(&in_lowest_terms(evaluator, &quotient, variable)?, variable)
        }
        _ => Family::polynomial(&quotient, variable, area),
    };
    match family {
        Err(marden_roots::Error::AmbiguousQuotient) => Err(ambiguous(evaluator, system, variable)),
        family => Ok(family?.characteristic().clone().into()),
    }
}

/// The error for a quotient that stands where a polynomial should.
pub(super) fn ambiguous(evaluator: &Evaluator, quotient: &Value, variable: Var) -> Error {
    let wanted = format!("a polynomial in {}", evaluator.quoted(&evaluator.kernel_value(variable)));
    Error::mismatch(quotient, &wanted).with_help(
        "a quotient h could mean its poles or its zeros: write `den(h)` for the poles, `h=0` for the zeros, or `closed_loop(h)` for the poles under feedback",
    )
}

/// A system in the spare variables, for `unknowns` that are its variable and then its parameters.
pub(super) fn family(
    evaluator: &mut Evaluator,
    system: &Value,
    unknowns: &[Var],
    area: &Area,
) -> Result<Family> {
    let (variable, parameters) = (unknowns[0], &unknowns[1..]);
    let Value::Matrix(matrix) = system else {
        let polynomial = polynomial(evaluator, system, variable, area)?;
        let polynomial = located::family(evaluator, &polynomial, variable, parameters)?;
        return Ok(Family::equation(
            &evaluator.quotient_in_spare_variables(&polynomial, unknowns)?,
            X,
        )?);
    };
    coefficients::refuse_modulus(evaluator)?;
    let mut rows = entries(evaluator, matrix, variable)?;
    for entry in rows.iter_mut().flatten() {
        located::require_numbers(evaluator, "matrix", kernels_of(entry), variable, parameters)?;
        *entry = evaluator.quotient_in_spare_variables(entry, unknowns)?;
    }
    family_of_matrix(evaluator, matrix, rows, unknowns)
}

/// `rows` are the matrix's, in the spare variables. The first unknown is the eigenvalue.
fn family_of_matrix(
    evaluator: &mut Evaluator,
    matrix: &Matrix,
    rows: Vec<Vec<RationalFunction>>,
    unknowns: &[Var],
) -> Result<Family> {
    // An unknown that is called `e` or `pi` would pass for a constant there.
    if !unknowns.iter().any(|&unknown| evaluator.is_constant_kernel(unknown))
        && let Some(found) = evaluator.algebraic_characteristic(matrix, unknowns[0])?
    {
        let found = evaluator.quotient_in_spare_variables(&*evaluator.scalar(&found)?, unknowns)?;
        return Ok(Family::matrix_with(rows, found, X)?);
    }
    Ok(Family::matrix(rows, X)?)
}

/// A system in the spare variable, with any kernels for its parameters.
pub(in crate::builtins) fn symbolic(
    evaluator: &mut Evaluator,
    system: &Value,
    variable: Var,
    area: &Area,
) -> Result<Family> {
    let Value::Matrix(matrix) = system else {
        let polynomial = polynomial(evaluator, system, variable, area)?;
        let polynomial = located::with_variable(evaluator, &polynomial, variable)?;
        return Ok(Family::equation(
            &evaluator.quotient_in_spare_variables(&polynomial, &[variable])?,
            X,
        )?);
    };
    coefficients::refuse_modulus(evaluator)?;
    let mut rows = entries(evaluator, matrix, variable)?;
    for entry in rows.iter_mut().flatten() {
        *entry = evaluator.quotient_in_spare_variables(entry, &[])?;
    }
    family_of_matrix(evaluator, matrix, rows, &[variable])
}

/// The matrix, if its entries are rational or Gaussian-rational.
fn of_numbers(evaluator: &Evaluator, matrix: &Matrix) -> Result<Option<System>> {
    coefficients::refuse_modulus(evaluator)?;
    if matrix
        .entries()
        .iter()
        .filter_map(Value::as_fraction)
        .any(|entry| kernels_of(&entry).iter().any(|&kernel| kernel != I))
    {
        return Ok(None);
    }
    let number = |entry: &Value| match evaluator.as_gaussian(entry)? {
        Some((re, im)) => Ok(Complex { re, im }),
        None => bail!(Argument, "{} is not a number", evaluator.quoted(entry)),
    };
    matrix.size()?;
    Ok(Some(System::matrix(
        matrix.rows().map(|row| row.iter().map(number).collect()).collect::<Result<_>>()?,
    )?))
}

/// For a large matrix of constants, unless an eigenvalue is too near the boundary.
pub(in crate::builtins) fn enclosed_verdict(
    evaluator: &mut Evaluator,
    matrix: &Matrix,
    variable: Var,
    area: &Area,
) -> Result<Option<Verdict>> {
    /// Up to here the characteristic polynomial is short, whatever the entries.
    const SMALL_ORDER: usize = 5;
    coefficients::refuse_modulus(evaluator)?;
    let rows = entries(evaluator, matrix, variable)?;
    if rows.len() <= SMALL_ORDER
        || !matrix.entries().iter().all(|entry| evaluator.is_constant(entry))
    {
        return Ok(None);
    }
    let kernels = rows.iter().flatten().flat_map(kernels_of).collect();
    Ok(evaluator.constants(kernels)?.enclosed_verdict(&rows, area)?)
}

/// Where the roots of a system with no parameter are, and whether it is stable.
pub(super) fn verdict(
    evaluator: &mut Evaluator,
    system: &Value,
    variable: Var,
    area: &Area,
) -> Result<Verdict> {
    let family = match system {
        Value::Matrix(matrix) => match of_numbers(evaluator, matrix)? {
            Some(numbers) => return Ok(numbers.verdict(area, &mut evaluator.defined_constants())?),
            None => match enclosed_verdict(evaluator, matrix, variable, area)? {
                Some(verdict) => return Ok(verdict),
                None => family(evaluator, system, &[variable], area)?,
            },
        },
        _ => match located::located_in(evaluator, system, variable, area)? {
            Located::Rational(numbers) => {
                return Ok(System::from(numbers).verdict(area, &mut evaluator.defined_constants())?);
            }
            Located::WithConstants(poly) => Family::equation(&poly.into(), X)?,
        },
    };
    Ok(family.verdict(area, &mut evaluator.defined_constants())?)
}
