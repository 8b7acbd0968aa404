//! Matrices.

use marden_poly::{Int, Poly};

use super::{Builtin, signature};
use crate::algebra::{LinearAlgebra, Normalizing, Total};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::{Matrix, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(mat(row: Held, ...)),
        summary: "The matrix with these rows, each in brackets. Matrices add, multiply, divide and have integer powers.",
        example: "1/mat((1, 2), (3, x));",
        run: |evaluator, rows| {
            Ok(Matrix::from_rows(&rows_of(evaluator, &Value::list(rows.iter().cloned()))?)?.into())
        },
    },
    Builtin {
        signature: signature!(det(m)),
        summary: "The determinant, computed without fractions.",
        example: "det mat((a, b), (c, d));",
        run: |evaluator, arguments| match &arguments[0] {
            scalar if scalar.is_scalar() => Ok(scalar.clone()),
            other => evaluator.determinant(evaluator.matrix(other)?),
        },
    },
    Builtin {
        signature: signature!(tp(m: Held)),
        summary: "The transpose.",
        example: "tp mat((1, 2));",
        run: |evaluator, arguments| {
            let matrix = evaluator.matrix(&arguments[0])?;
            Ok(Matrix::build(matrix.shape().1, matrix.shape().0, |row, column| {
                Ok(matrix.at(column, row).clone())
            })?
            .into())
        },
    },
    Builtin {
        signature: signature!(trace(m)),
        summary: "The sum of the diagonal.",
        example: "trace mat((a, b), (c, d));",
        run: trace,
    },
    Builtin {
        signature: signature!(cofactor(m, row: Integer, column: Integer)),
        summary: "The signed determinant of the matrix without that row and column.",
        example: "cofactor(mat((a, b), (c, d)), 1, 2);",
        run: cofactor,
    },
    Builtin {
        signature: signature!(rank(m)),
        summary: "The rank of a matrix or a list of rows.",
        example: "rank mat((1, sqrt 2), (sqrt 2, 2));",
        run: |evaluator, arguments| Ok(evaluator.rank(rows_of(evaluator, &arguments[0])?)?.into()),
    },
    Builtin {
        signature: signature!(nullspace(m)),
        summary: "A basis of the vectors that m takes to zero: columns for a matrix, lists for a list of rows.",
        example: "nullspace {{1, 2, 3, 4}, {5, 6, 7, 8}};",
        run: null_space,
    },
    Builtin {
        signature: signature!(mateigen(m, x)),
        summary: "`{factor, multiplicity, eigenvector}` for each irreducible factor of the characteristic polynomial in x.",
        example: "mateigen(mat((2, 1), (0, 3)), x);",
        run: super::eigen::eigenvectors,
    },
];

fn rows_of(evaluator: &Evaluator, value: &Value) -> Result<Vec<Vec<Value>>> {
    let Value::List(list) = value else {
        return Ok(evaluator.matrix(value)?.rows().map(<[Value]>::to_vec).collect());
    };
    let rows = list
        .iter()
        .map(|row| Ok(evaluator.list(row)?.iter().cloned().collect()))
        .collect::<Result<Vec<_>>>()?;
    Matrix::from_rows(&rows).map(|_| rows)
}

pub(super) fn column(entries: &[Value]) -> Result<Value> {
    Ok(Matrix::build(entries.len(), 1, |row, _| Ok(entries[row].clone()))?.into())
}

fn trace(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (matrix, mut total) = (evaluator.matrix(&arguments[0])?, Total::default());
    for index in 0..matrix.size()? {
        total.add(evaluator, matrix.at(index, index).clone())?;
    }
    total.finish(evaluator)
}

fn cofactor(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let matrix = evaluator.matrix(&arguments[0])?;
    let size = matrix.size()?;
    let (struck_row, struck_column) =
        (evaluator.index(&arguments[1], 1, size)?, evaluator.index(&arguments[2], 1, size)?);
    // With a unit vector in place of the row, the determinant is the cofactor.
    let entry = |row, column| {
        Ok(if row == struck_row {
            Value::Int((column == struck_column).into())
        } else {
            matrix.at(row, column).clone()
        })
    };
    evaluator.determinant(&Matrix::build(size, size, entry)?)
}

/// As in REDUCE, the first components are the free ones, and denominators are cleared.
fn null_space(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let mut rows = rows_of(evaluator, &arguments[0])?;
    rows.iter_mut().for_each(|row| row.reverse());
    let columns = rows[0].len();
    let mut basis = Vec::new();
    for mut vector in evaluator.echelon(rows)?.null_space(evaluator, columns)?.into_iter().rev() {
        vector.reverse();
        let (entries, denominator) = evaluator.cleared(&vector)?;
        // Decimals that fill the precision would become long integers that look exact.
        let is_long = |number: &Int| number.bits() > 3 * evaluator.settings.precision;
        let entries = if evaluator.settings[Switch::Rounded]
            && denominator.as_constant().is_some_and(is_long)
        {
            vector
        } else {
            let is_negative = evaluator.leads_negative(&denominator)?;
            let signed = |entry: Poly| evaluator.normal(if is_negative { -entry } else { entry });
            entries.into_iter().map(signed).collect::<Result<_>>()?
        };
        basis.push(if let Value::List(_) = arguments[0] {
            Value::list(entries)
        } else {
            column(&entries)?
        });
    }
    Ok(Value::list(basis))
}
