//! Linear algebra. Rows are cleared of denominators, and the core works without fractions.

mod algebraic;
mod circle;
mod elimination;
mod numeric;
mod sparse;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::ControlFlow::{self, Break, Continue};

use marden_poly::{Poly, RationalFunction, Var, gaussian, integer, limit, matrix};

use self::algebraic::Rewritten;
use self::elimination::{
    algebraic_determinant, generic_echelon, has_hidden_zeros, rank_at_a_point,
};
use super::{Algebra, Arithmetic, Context, Normalizing, RoundedWork, Total};
use crate::error::{Result, bail};
use crate::kernel::I;
use crate::switches::Switch;
use crate::value::{Matrix, Value, kernels_of};

/// From this many products of entries, it pays to hand the matrices to the core.
const MANY_PRODUCTS: usize = 1000;
/// The same where the entries are exact, and not all words.
const MANY_SLOW_PRODUCTS: usize = 60;

/// A reduced row echelon form, without its zero rows.
pub(crate) struct Echelon {
    pub rows: Vec<Vec<Value>>,
    /// The column of each row's leading 1.
    pub pivots: Vec<usize>,
}

impl Echelon {
    /// A basis of the solutions of the first `columns` columns: one vector for each free column.
    pub fn null_space(
        &self,
        context: &mut impl Context,
        columns: usize,
    ) -> Result<Vec<Vec<Value>>> {
        let mut basis = Vec::new();
        for free in (0..columns).filter(|column| !self.pivots.contains(column)) {
            let mut vector = vec![Value::Int(0); columns];
            vector[free] = Value::Int(1);
            for (row, &pivot) in
                self.rows.iter().zip(&self.pivots).filter(|(_, pivot)| **pivot < columns)
            {
                vector[pivot] = context.negate(&row[free])?;
            }
            basis.push(vector);
        }
        Ok(basis)
    }
}

impl Algebra {
    /// The entries times their least common denominator, and that denominator.
    pub(crate) fn cleared(&self, row: &[Value]) -> Result<(Vec<Poly>, Poly)> {
        let entries = row.iter().map(|entry| self.scalar(entry)).collect::<Result<Vec<_>>>()?;
        cleared(entries)
    }

    /// Each row cleared, and the product of their denominators.
    fn cleared_rows(&self, matrix: &Matrix) -> Result<(Vec<Vec<Poly>>, Poly)> {
        let (mut rows, mut divisor) = (Vec::new(), Poly::one());
        for row in matrix.rows() {
            let (row, denominator) = self.cleared(row)?;
            rows.push(row);
            divisor = divisor.mul(&denominator)?;
        }
        Ok((rows, divisor))
    }
}

/// The same for rational functions.
fn cleared(entries: Vec<Cow<RationalFunction>>) -> Result<(Vec<Poly>, Poly)> {
    let mut common = Poly::one();
    for denominator in
        entries.iter().map(|entry| entry.denominator()).filter(|denominator| !denominator.is_one())
    {
        common =
            common.mul(RationalFunction::new(denominator.clone(), common.clone())?.numerator())?;
    }
    if common.is_one() {
        return Ok((
            entries.into_iter().map(|entry| entry.into_owned().into_parts().0).collect(),
            common,
        ));
    }
    let scale = RationalFunction::from(common.clone());
    Ok((
        entries.iter().map(|entry| Ok(entry.mul(&scale)?.into_parts().0)).collect::<Result<_>>()?,
        common,
    ))
}

/// Products, determinants, inverses and echelon forms.
pub(crate) trait LinearAlgebra: Context {
    fn entrywise(
        &mut self,
        a: &Matrix,
        b: &Matrix,
        operation: impl Fn(&mut Self, &Value, &Value) -> Result<Value>,
    ) -> Result<Matrix> {
        let ((rows, columns), (other_rows, other_columns)) = (a.shape(), b.shape());
        if a.shape() != b.shape() {
            bail!(
                Argument,
                "a {rows} by {columns} matrix and a {other_rows} by {other_columns} matrix cannot be added"
            );
        }
        Matrix::build(rows, columns, |row, column| {
            operation(self, a.at(row, column), b.at(row, column))
        })
    }

    fn matrix_product(&mut self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        let ((rows, inner), (other_inner, columns)) = (a.shape(), b.shape());
        if inner != other_inner {
            bail!(
                Argument,
                "a {rows} by {inner} matrix cannot multiply a {other_inner} by {columns} matrix"
            );
        }
        let are_words =
            || a.entries().iter().chain(b.entries()).all(|one| matches!(one, Value::Int(_)));
        let products = rows * inner * columns;
        if products >= MANY_PRODUCTS
            || products >= MANY_SLOW_PRODUCTS && !self.settings[Switch::Rounded] && !are_words()
        {
            if let Some(product) = self.product_of_numbers(a, b)? {
                return Ok(product);
            }
            if let Some(product) = product_of_polynomials(self, a, b)? {
                return Ok(product);
            }
        }
        Matrix::build(rows, columns, |row, column| {
            self.guard.tick()?;
            let mut total = Total::default();
            for k in (0..inner).filter(|&k| !a.at(row, k).is_zero()) {
                let product = self.multiply(a.at(row, k), b.at(k, column))?;
                total.add(self, product)?;
            }
            total.finish(self)
        })
    }

    fn determinant(&mut self, square: &Matrix) -> Result<Value> {
        square.size()?;
        let notation = self.notation_after(&square.entries().iter().collect::<Vec<_>>());
        if let Some(number) = self.determinant_of_numbers(square)? {
            return self.normal_as(number.into(), notation);
        }
        let (rows, divisor) = self.cleared_rows(square)?;
        if let Some(determinant) = algebraic_determinant(self, &rows, &divisor)? {
            return self.normal_as(determinant, notation);
        }
        let determinant = match &self.modulus {
            Some(prime) if integer::is_prime(prime)? => {
                matrix::prime_field::polynomial_determinant(&rows, prime)?
            }
            _ => gaussian::determinant(&rows, I)?,
        };
        self.normal_as(RationalFunction::new(determinant, divisor)?, notation)
    }

    /// `det(x - square)`, if the entries have roots of unity or radicals that the core has a method for.
    fn algebraic_characteristic(&mut self, square: &Matrix, x: Var) -> Result<Option<Value>> {
        let has_constants = |entry: &Value| matches!(entry, Value::Fraction(entry) if self.may_hide_zero(entry.value.numerator()));
        if !square.entries().iter().any(has_constants) || self.has_term_rules() {
            return Ok(None);
        }
        let shifted = self.shifted(square, &self.kernel_value(x))?;
        let (rows, divisor) = self.cleared_rows(&shifted)?;
        algebraic_determinant(self, &rows, &divisor)?.map(|found| self.normal(found)).transpose()
    }

    /// Whether there are several roots of unity or cosines of their angles, and no other kernels but
    /// radicals of integers. Their laws are many, and elimination knows them where arithmetic does not.
    fn has_many_angles(&mut self, values: &[Value]) -> Result<bool> {
        const SEVERAL: usize = 3;
        let fractions = values.iter().filter(|value| matches!(value, Value::Fraction(_)));
        let kernels: BTreeSet<_> =
            fractions.filter_map(Value::as_fraction).flat_map(|one| kernels_of(&one)).collect();
        if kernels.len() < SEVERAL || self.has_term_rules() {
            return Ok(false);
        }
        Ok(Rewritten::of_kernels(self, kernels)?.is_some_and(|all| all.has_angles()))
    }

    /// An entry, during work on so many rows. Radicals in a denominator hide common factors, so
    /// the entries would double at each step.
    fn kept_short(&mut self, entry: Value, rows: usize) -> Result<Value> {
        match &entry {
            Value::Fraction(fraction)
                if rows >= elimination::LONG_ORDER
                    && self.modulus.is_none()
                    && self.kernels.may_be_related(&fraction.value) =>
            {
                let rationalized = self.rationalize(fraction.value.clone())?;
                self.tracking(&[&entry], |context| {
                    context.normal_as(rationalized, fraction.notation)
                })
            }
            _ => Ok(entry),
        }
    }

    /// `x - square`.
    fn shifted(&mut self, square: &Matrix, x: &Value) -> Result<Matrix> {
        Matrix::build(square.size()?, square.size()?, |row, column| {
            self.subtract(if row == column { x } else { &Value::Nothing }, square.at(row, column))
        })
    }

    fn inverse(&mut self, square: &Matrix) -> Result<Matrix> {
        match self.rounded_inverse(square)? {
            Some(inverse) => Ok(inverse),
            None => self.solve(square, &Matrix::identity(square.size()?)?),
        }
    }

    /// The inverse of a square matrix times another of as many rows.
    fn solve(&mut self, square: &Matrix, sides: &Matrix) -> Result<Matrix> {
        let size = square.size()?;
        let rows: Vec<_> =
            square.rows().zip(sides.rows()).map(|(row, side)| [row, side].concat()).collect();
        let has_constants = |entry: &Value| {
            entry.as_fraction().is_some_and(|entry| {
                self.may_hide_zero(entry.numerator()) || self.may_hide_zero(entry.denominator())
            })
        };
        let mut echelon = self.echelon_of_numbers(&rows)?;
        if echelon.is_none() {
            let is_singular =
                (has_hidden_zeros(self, &rows) || square.entries().iter().any(has_constants)) && {
                    let determinant = self.determinant(square)?;
                    self.vanishes(&determinant)?
                };
            echelon = (!is_singular).then(|| generic_echelon(self, &rows)).transpose()?.flatten();
        }
        match echelon {
            Some(mut echelon) if echelon.pivots.get(size - 1) == Some(&(size - 1)) => {
                Matrix::build(size, sides.shape().1, |row, column| {
                    Ok(std::mem::take(&mut echelon.rows[row][size + column]))
                })
            }
            _ => bail!(Undefined, "the matrix is singular, so it has no inverse"),
        }
    }

    fn echelon(&mut self, rows: Vec<Vec<Value>>) -> Result<Echelon> {
        if let Some(echelon) = self.echelon_of_numbers(&rows)? {
            return Ok(echelon);
        }
        elimination::echelon(self, rows)
    }

    fn rank(&mut self, rows: Vec<Vec<Value>>) -> Result<usize> {
        if let Some(rank) = self.rank_of_numbers(&rows)? {
            return Ok(rank);
        }
        let full = rows.len().min(rows.first().map_or(0, Vec::len));
        if rank_at_a_point(self, &rows)? == Some(full) {
            return Ok(full);
        }
        // Only the rank is wanted, so it may as well be the form with fewer columns.
        let column = |at: usize| rows.iter().map(|row| row[at].clone()).collect();
        let rows = match rows.first().map_or(0, Vec::len) {
            columns if columns > full => (0..columns).map(column).collect(),
            _ => rows,
        };
        Ok(self.echelon(rows)?.pivots.len())
    }

    /// Gauss-Jordan elimination, in which `reduce` simplifies each entry before it is tested, or
    /// breaks off with what it has found.
    fn eliminate<B>(
        &mut self,
        mut rows: Vec<Vec<Value>>,
        reduce: impl Fn(&mut Self, Value) -> Result<ControlFlow<B, Value>>,
    ) -> Result<ControlFlow<B, Echelon>> {
        macro_rules! reduced {
            ($entry:expr) => {{
                let entry = $entry;
                match reduce(self, entry)? {
                    Continue(entry) => entry,
                    Break(found) => return Ok(Break(found)),
                }
            }};
        }
        let mut pivots = Vec::new();
        for column in 0..rows.first().map_or(0, Vec::len) {
            let rank = pivots.len();
            let mut found = None;
            for (index, row) in rows.iter_mut().enumerate().skip(rank) {
                row[column] = reduced!(self.coefficient(row[column].clone())?);
                if !self.vanishes(&row[column])? {
                    found = Some(index);
                    break;
                }
            }
            let Some(found) = found else { continue };
            rows.swap(rank, found);
            let mut pivot_row = Vec::new();
            for entry in &rows[rank] {
                pivot_row.push(reduced!(self.divide(entry, &rows[rank][column])?));
            }
            for row in &mut rows {
                limit::poll()?;
                let multiple = row[column].clone();
                for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                    let product = self.multiply(&multiple, above)?;
                    *entry = reduced!(self.subtract(entry, &product)?);
                }
            }
            rows[rank] = pivot_row;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        Ok(Continue(Echelon { rows, pivots }))
    }
}

impl<C: Context> LinearAlgebra for C {}

/// The product, if the entries are polynomials that no rule or rounding must see at each step.
fn product_of_polynomials(
    context: &mut impl Context,
    a: &Matrix,
    b: &Matrix,
) -> Result<Option<Matrix>> {
    let is_polynomial = |entry: &Value| {
        entry.as_fraction().is_some_and(|entry| entry.denominator().as_constant().is_some())
    };
    if context.settings[Switch::Rounded]
        || context.has_term_rules()
        || !a.entries().iter().chain(b.entries()).all(is_polynomial)
    {
        return Ok(None);
    }
    let (left, row_scales): (Vec<_>, Vec<_>) =
        a.rows().map(|row| context.cleared(row)).collect::<Result<_>>()?;
    let (right, scale) = context.cleared(b.entries())?;
    let mut product =
        matrix::product(&left, &Vec::from_iter(right.chunks(b.shape().1).map(<[Poly]>::to_vec)))?;
    Matrix::build(a.shape().0, b.shape().1, |row, column| {
        context.normal(RationalFunction::new(
            std::mem::take(&mut product[row][column]),
            row_scales[row].mul(&scale)?,
        )?)
    })
    .map(Some)
}
