//! Routh's and Jury's tables as lists.

use marden_poly::{RationalFunction, Var};
use marden_roots::methods::textbook::{self, Row};
use marden_roots::{Area, Region};

use super::{coefficients, located, system};
use crate::algebra::{Normalizing, Reals};
use crate::builtins::{Builtin, signature};
use crate::error::{Result, bail, fault};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(routh_table(p: System, s)),
        summary: "The rows of Routh's table, unscaled. A zero row is replaced by the derivative of the row above, and a zero at the head of another row by `epsilon`.",
        example: "routh_table(s^3 + 3*s^2 + 2*s + k, s);",
        run: |evaluator, arguments| {
            let (p, variable) = polynomial(evaluator, arguments, Region::left_half_plane())?;
            let rows = routh(evaluator, &p, variable)?.0;
            Ok(Value::list(
                rows.into_iter().map(|row| Value::list(row.entries.into_iter().map(Value::from))),
            ))
        },
    },
    Builtin {
        signature: signature!(jury_table(p: System, z)),
        summary: "The rows of Jury's table, unscaled, from the constant term. Each is followed by its reverse, down to the row of three entries. A zero row is replaced by the derivative of the row above.",
        example: "jury_table(z^3 - z^2 + z/2 + k, z);",
        run: |evaluator, arguments| {
            let (p, variable) = polynomial(evaluator, arguments, Region::unit_disk())?;
            let mut lists = Vec::new();
            for row in jury(evaluator, &p, variable)? {
                let entries = row.entries.into_iter().map(Value::from);
                lists.extend([Value::list(entries.clone()), Value::list(entries.rev())]);
            }
            lists.pop();
            Ok(Value::list(lists))
        },
    },
];

/// The entries of Jury's table double in length with each pair of rows.
const HIGHEST_JURY_DEGREE: usize = 20;

/// Routh's table of this degree has a quarter of a million entries.
const HIGHEST_ROUTH_DEGREE: usize = 1000;

/// The polynomial of the arguments `p, x`, and its variable.
pub(super) fn polynomial(
    evaluator: &mut Evaluator,
    arguments: &[Value],
    region: Region,
) -> Result<(Value, Var)> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    Ok((system::polynomial(evaluator, &arguments[0], variable, &Area::from(region))?, variable))
}

/// Ascending.
fn real_coefficients(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
    highest: usize,
) -> Result<Vec<RationalFunction>> {
    let (above, below) = located::with_variable(evaluator, polynomial, variable)?.into_parts();
    let degree = above.degree(variable) as usize;
    if above.is_zero() {
        return Err(marden_roots::Error::ZeroPolynomial.into());
    }
    if degree > highest {
        bail!(Limit, "the degree {degree} is past the limit of {highest} for this table");
    }
    let split = coefficients::real_expansion(evaluator, polynomial, variable, Reals::WhereDefined)?;
    for coefficient in &split.coefficients {
        if !evaluator.poly_vanishes(&coefficient.im)? {
            return Err(fault!(Argument, "this table needs real coefficients").with_help(
                "`stability_conditions` and Marden and Cohn's table take complex ones",
            ));
        }
    }
    above
        .dense_coefficients_in(variable)?
        .into_iter()
        .map(|coefficient| Ok(RationalFunction::new(coefficient, below.clone())?))
        .collect()
}

fn normal(evaluator: &mut Evaluator, entry: RationalFunction) -> Result<RationalFunction> {
    let value = evaluator.normal(entry)?;
    Ok(if evaluator.vanishes(&value)? {
        RationalFunction::zero()
    } else {
        evaluator.scalar(&value)?.into_owned()
    })
}

/// The rows, and the name that stands in for a zero pivot.
pub(super) fn routh(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
) -> Result<(Vec<Row>, Var)> {
    let coefficients = real_coefficients(evaluator, polynomial, variable, HIGHEST_ROUTH_DEGREE)?;
    let (used, mut name) = (evaluator.kernels.within(polynomial)?, "epsilon".to_owned());
    let epsilon = loop {
        let symbol = evaluator.symbols.intern(&name);
        let kernel = evaluator.name_kernel(symbol);
        if !used.contains(&kernel)
            && evaluator.current(&evaluator.kernel_value(kernel))?.as_kernel() == Some(kernel)
        {
            break kernel;
        }
        name.push('0');
    };
    let stand_in = marden_poly::Poly::variable(epsilon).into();
    Ok((textbook::routh(&coefficients, &stand_in, &mut |entry| normal(evaluator, entry))?, epsilon))
}

/// The odd rows.
pub(super) fn jury(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
) -> Result<Vec<Row>> {
    let coefficients = real_coefficients(evaluator, polynomial, variable, HIGHEST_JURY_DEGREE)?;
    textbook::jury(&coefficients, &mut |entry| normal(evaluator, entry))
}
