//! Factorizations of matrices.

use std::cmp::Ordering;

use rug::Rational;

use super::{built, listed, transposed};
use crate::algebra::{AbsoluteValues, Arithmetic, Comparison, Formulas, LinearAlgebra, Total};
use crate::builtins::{Builtin, signature};
use crate::error::{Error, Result, bail};
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::{Matrix, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(lu_decom(m)),
        summary: "{l, u, swaps}: a lower matrix, and an upper one with ones on its diagonal, whose product is `convert(m, swaps)`. Among numbers the pivot is the one that is largest beside its row of m.",
        example: "lu_decom mat((1, 2), (3, 4));",
        run: |evaluator, arguments| {
            let Crout { rows, swaps } = crout(evaluator, evaluator.matrix(&arguments[0])?, true)?;
            let lower = built(rows.len(), rows.len(), |row, column| {
                Ok(if column <= row { rows[row][column].clone() } else { Value::Int(0) })
            })?;
            let upper = built(rows.len(), rows.len(), |row, column| {
                Ok(if column > row {
                    rows[row][column].clone()
                } else {
                    Value::Int((row == column).into())
                })
            })?;
            Ok(Value::list([
                lower,
                upper,
                Value::list(swaps.into_iter().map(|row| (row + 1).into())),
            ]))
        },
    },
    Builtin {
        signature: signature!(convert(m, swaps: Integer)),
        summary: "m with each row in turn exchanged for the one that the list names.",
        example: "convert(mat((1, 2), (3, 4)), {2, 2});",
        run: |evaluator, arguments| {
            let mut rows: Vec<_> =
                evaluator.matrix(&arguments[0])?.rows().map(<[Value]>::to_vec).collect();
            for (row, other) in (0..rows.len()).zip(evaluator.list(&arguments[1])?.iter()) {
                let other = evaluator.index(other, 1, rows.len())?;
                rows.swap(row, other);
            }
            Ok(Matrix::from_rows(&rows)?.into())
        },
    },
    Builtin {
        signature: signature!(triang_adjoint(m)),
        summary: "The lower matrix f for which f*m is upper, with the leading minors of m on its diagonal.",
        example: "triang_adjoint mat((a, b), (c, d));",
        run: triangular_adjoint,
    },
    Builtin {
        signature: signature!(cholesky(m)),
        summary: "{l, tp l}: the lower matrix with l*tp l = m, for a symmetric positive definite m.",
        example: "cholesky mat((4, 2), (2, 3));",
        run: cholesky,
    },
    Builtin {
        signature: signature!(gram_schmidt(vector, ...)),
        summary: "Orthonormal vectors that span the same spaces. Each is a list, and they may be in one.",
        example: "gram_schmidt({3, 4}, {1, 0});",
        run: gram_schmidt,
    },
    Builtin {
        signature: signature!(pseudo_inverse(m)),
        summary: "The inverse of Moore and Penrose. Names count as real.",
        example: "pseudo_inverse mat((1, 2), (2, 4));",
        run: pseudo_inverse,
    },
];

/// Both triangles in one matrix; the diagonal is the lower one's.
struct Crout {
    rows: Vec<Vec<Value>>,
    swaps: Vec<usize>,
}

fn crout(evaluator: &mut Evaluator, matrix: &Matrix, may_swap: bool) -> Result<Crout> {
    let (size, mut swaps) = (matrix.size()?, Vec::new());
    let mut rows: Vec<_> = matrix.rows().map(<[Value]>::to_vec).collect();
    let square = |evaluator: &Evaluator, entry: &Value| {
        evaluator.as_gaussian(entry).ok().flatten().map(|(re, im)| re.square() + im.square())
    };
    let mut norms: Vec<Option<Rational>> =
        rows.iter().map(|row| row.iter().map(|entry| square(evaluator, entry)).sum()).collect();
    for step in 0..size {
        let mut chosen = step;
        for row in (step + 1..size).filter(|_| may_swap) {
            let weight = |own: usize, other: usize| {
                Some(square(evaluator, &rows[own][step])? * norms[other].as_ref()?)
            };
            let is_larger =
                weight(row, chosen).zip(weight(chosen, row)).is_some_and(|(own, best)| own > best);
            if is_larger || evaluator.vanishes(&rows[chosen][step])? {
                chosen = row;
            }
        }
        rows.swap(step, chosen);
        norms.swap(step, chosen);
        swaps.push(chosen);
        if evaluator.vanishes(&rows[step][step])? {
            bail!(Undefined, "the matrix has a zero pivot");
        }
        for column in step + 1..size {
            let ratio = evaluator.divide(&rows[step][column], &rows[step][step])?;
            rows[step][column] = evaluator.kept_short(ratio, size)?;
            for row in step + 1..size {
                evaluator.guard.tick()?;
                let product = evaluator.multiply(&rows[row][step], &rows[step][column])?;
                rows[row][column] = evaluator.subtract(&rows[row][column], &product)?;
            }
        }
    }
    Ok(Crout { rows, swaps })
}

fn cholesky(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (matrix, refusal) = (evaluator.matrix(&arguments[0])?, || {
        Error::mismatch(&arguments[0], "a symmetric positive definite matrix")
    });
    if !evaluator.equal(&arguments[0], &transposed(matrix)?.into())? {
        return Err(refusal());
    }
    let (rows, mut scales) = (crout(evaluator, matrix, false)?.rows, Vec::new());
    for (step, row) in rows.iter().enumerate() {
        if evaluator.is_constant(&row[step])
            && evaluator.sign(&row[step])? != Some(Ordering::Greater)
        {
            return Err(refusal());
        }
        scales.push(evaluator.formula("sqrt d/d", &[("d", &row[step])])?);
    }
    let lower = Matrix::build(rows.len(), rows.len(), |row, column| {
        if column <= row {
            evaluator.multiply(&rows[row][column], &scales[column])
        } else {
            Ok(Value::Int(0))
        }
    })?;
    Ok(Value::list([lower.clone().into(), transposed(&lower)?.into()]))
}

/// With `-i` for `i`, and every name as it is.
fn conjugate(evaluator: &mut Evaluator, value: &Value) -> Result<Value> {
    use crate::algebra::{ComplexParts, Reals};
    let (re, im) = evaluator.complex_parts(value, Reals::WhereDefined)?;
    if im.is_zero() { Ok(re) } else { evaluator.formula("re - i*im", &[("re", &re), ("im", &im)]) }
}

fn gram_schmidt(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let is_nested = matches!(arguments, [Value::List(list)] if list.iter().all(|vector| matches!(vector, Value::List(_))));
    let vectors = if is_nested { listed(arguments) } else { arguments.iter().collect() };
    let rows = vectors
        .into_iter()
        .map(|vector| Ok(evaluator.list(vector)?.iter().cloned().collect()))
        .collect::<Result<Vec<Vec<_>>>>()?;
    let inner = |evaluator: &mut Evaluator, a: &[Value], b: &[Value]| {
        let mut total = Total::default();
        for (a, b) in a.iter().zip(b) {
            let product = conjugate(evaluator, a).and_then(|a| evaluator.multiply(&a, b))?;
            total.add(evaluator, product)?;
        }
        total.finish(evaluator)
    };
    let count = rows.len();
    // The roots are taken last, so that the vectors stay rational.
    let (mut orthogonal, mut units) = (Vec::<(Vec<Value>, Value)>::new(), Vec::new());
    for mut vector in Matrix::from_rows(&rows).map(|_| rows)? {
        for (earlier, square) in &orthogonal {
            let weight = inner(evaluator, earlier, &vector)
                .and_then(|along| evaluator.divide(&along, square))
                .and_then(|weight| evaluator.kept_short(weight, count))?;
            for (entry, other) in vector.iter_mut().zip(earlier) {
                *entry = evaluator
                    .multiply(&weight, other)
                    .and_then(|part| evaluator.subtract(entry, &part))?;
            }
        }
        let square = inner(evaluator, &vector, &vector)
            .and_then(|square| evaluator.with_unit_circles(&square))?;
        if evaluator.vanishes(&square)? {
            bail!(Undefined, "the vectors are not independent");
        }
        let length = evaluator.formula("sqrt s", &[("s", &square)])?;
        units.push(Value::List(
            vector.iter().map(|entry| evaluator.divide(entry, &length)).collect::<Result<_>>()?,
        ));
        orthogonal.push((vector, square));
    }
    Ok(Value::list(units))
}

/// With `m = c*r`, both of full rank, it is `r' * (c'*m*r')^-1 * c'`, where the prime is the adjoint.
fn pseudo_inverse(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let matrix = evaluator.matrix(&arguments[0])?;
    let ((rows, columns), echelon) =
        (matrix.shape(), evaluator.echelon(matrix.rows().map(<[Value]>::to_vec).collect())?);
    let rank = echelon.pivots.len();
    if rank == 0 {
        return built(columns, rows, |_, _| Ok(Value::Int(0)));
    }
    let left = built(rank, rows, |row, column| {
        conjugate(evaluator, matrix.at(column, echelon.pivots[row]))
    })?;
    let right =
        built(columns, rank, |row, column| conjugate(evaluator, &echelon.rows[column][row]))?;
    evaluator.formula("r/(c*m*r)*c", &[("r", &right), ("c", &left), ("m", &arguments[0])])
}

/// Each row holds the cofactors of the last column of a leading block.
fn triangular_adjoint(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (matrix, mut rows) = (evaluator.matrix(&arguments[0])?, vec![vec![Value::Int(1)]]);
    for order in 1..matrix.size()? {
        rows.push(cofactors(evaluator, matrix, order)?);
    }
    built(rows.len(), rows.len(), |row, column| {
        Ok(rows[row].get(column).cloned().unwrap_or_default())
    })
}

/// The signed minors of the first `order` columns and one more row.
fn cofactors(evaluator: &mut Evaluator, matrix: &Matrix, order: usize) -> Result<Vec<Value>> {
    let transposed_without = |left_out: usize| {
        Matrix::build(order, order, |column, row| {
            Ok(matrix.at(row + usize::from(row >= left_out), column).clone())
        })
    };
    let block = transposed_without(order)?;
    let last = evaluator.determinant(&block)?;
    let is_field = evaluator.modulus.is_none()
        && !evaluator.settings[Switch::Rounded]
        && matrix.entries().iter().all(Value::is_number);
    let mut cofactors = Vec::new();
    if is_field && !last.is_zero() {
        // By Cramer's rule, one system gives them all.
        let side = Matrix::build(order, 1, |column, _| evaluator.negate(matrix.at(order, column)))?;
        for ratio in evaluator.solve(&block, &side)?.entries() {
            cofactors.push(evaluator.multiply(ratio, &last)?);
        }
    } else {
        for left_out in 0..order {
            let minor = evaluator.determinant(&transposed_without(left_out)?)?;
            cofactors.push(if (order + left_out) % 2 == 1 {
                evaluator.negate(&minor)?
            } else {
                minor
            });
        }
    }
    cofactors.push(last);
    Ok(cofactors)
}
