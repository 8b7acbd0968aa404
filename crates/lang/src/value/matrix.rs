//! Matrices of scalars.

use marden_poly::limit;

use super::{Stamp, Value};
use crate::error::{Result, bail};

/// At least one row and one column.
#[derive(Clone)]
pub(crate) struct Matrix {
    columns: usize,
    /// Row after row.
    entries: Vec<Value>,
    pub settled: Stamp,
}

impl Matrix {
    /// The matrix with `entry(row, column)` at each place, counted from 0.
    pub fn build(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Value>,
    ) -> Result<Matrix> {
        if rows == 0 || columns == 0 {
            bail!(Argument, "a matrix has at least one row and one column");
        }
        limit::reserve(rows as f64 * columns as f64 * size_of::<Value>() as f64)?;
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            limit::poll()?;
            for column in 0..columns {
                entries.push(scalar(entry(row, column)?)?);
            }
        }
        Ok(Matrix { columns, entries, settled: Stamp::default() })
    }

    pub fn from_rows(rows: &[Vec<Value>]) -> Result<Matrix> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(odd) = rows.iter().position(|row| row.len() != columns) {
            bail!(
                Argument,
                "row {} of the matrix has length {}, but row 1 has length {columns}",
                odd + 1,
                rows[odd].len()
            );
        }
        Matrix::build(rows.len(), columns, |row, column| Ok(rows[row][column].clone()))
    }

    pub fn identity(size: usize) -> Result<Matrix> {
        Matrix::build(size, size, |row, column| Ok(Value::Int((row == column).into())))
    }

    /// The numbers of rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.entries.len() / self.columns, self.columns)
    }

    /// The size of a square matrix.
    pub fn size(&self) -> Result<usize> {
        let (rows, columns) = self.shape();
        if rows != columns {
            bail!(Argument, "the matrix must be square, but it is {rows} by {columns}");
        }
        Ok(rows)
    }

    pub fn entries(&self) -> &[Value] {
        &self.entries
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Value]> {
        self.entries.chunks(self.columns)
    }

    pub fn at(&self, row: usize, column: usize) -> &Value {
        &self.entries[row * self.columns + column]
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Value) -> Result<()> {
        self.entries[row * self.columns + column] = scalar(entry)?;
        self.settled.take();
        Ok(())
    }

    pub fn map(&self, mut change: impl FnMut(&Value) -> Result<Value>) -> Result<Matrix> {
        Matrix::build(self.shape().0, self.columns, |row, column| change(self.at(row, column)))
    }
}

fn scalar(entry: Value) -> Result<Value> {
    if !entry.is_scalar() {
        bail!(Argument, "an entry of a matrix must be a number or an expression");
    }
    Ok(entry.or_zero())
}
