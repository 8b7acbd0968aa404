//! Matrices whose entries are all numbers, which the core has quick methods for.

use std::borrow::Cow;

use marden_poly::integer;
use marden_poly::matrix::{Reduced, prime_field, rational};
use rug::{Integer, Rational};

use super::Echelon;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::switches::Switch;
use crate::value::{Matrix, Notation, Value};

type Rows<T> = Vec<Vec<T>>;

/// From this order, Gaussian entries are worth a real matrix of twice the order.
const GAUSSIAN_ORDER: usize = 6;

/// Each entry converted, if all can be.
fn converted<'a, T>(
    rows: impl IntoIterator<Item = &'a [Value]>,
    convert: impl Fn(&Value) -> Option<T>,
) -> Option<Rows<T>> {
    rows.into_iter().map(|row| row.iter().map(&convert).collect()).collect()
}

fn rationals<'a>(rows: impl IntoIterator<Item = &'a [Value]>) -> Option<Rows<Rational>> {
    converted(rows, |entry| entry.as_rational().map(Cow::into_owned))
}

fn echelon_of<T>(form: Reduced<T>, entry: impl Fn(T) -> Result<Value>) -> Result<Echelon> {
    let rows = form.rows.into_iter().map(|row| row.into_iter().map(&entry).collect());
    Ok(Echelon { rows: rows.collect::<Result<_>>()?, pivots: form.pivots })
}

impl Algebra {
    /// Under a prime modulus, whole numbers and that prime.
    fn residue_matrix<'a>(
        &self,
        rows: impl IntoIterator<Item = &'a [Value]>,
    ) -> Result<Option<(Rows<Integer>, &Integer)>> {
        Ok(match &self.modulus {
            Some(prime) if integer::is_prime(prime)? => {
                converted(rows, Value::as_integer).map(|rows| (rows, prime))
            }
            _ => None,
        })
    }

    pub(super) fn product_of_numbers(&self, a: &Matrix, b: &Matrix) -> Result<Option<Matrix>> {
        let (rows, columns) = (a.shape().0, b.shape().1);
        if let Some(((left, prime), (right, _))) =
            self.residue_matrix(a.rows())?.zip(self.residue_matrix(b.rows())?)
        {
            let mut product = prime_field::product(&left, &right, prime)?;
            let entry = |row: usize, column: usize| {
                Ok(self.residue(std::mem::take(&mut product[row][column]), prime).into())
            };
            return Matrix::build(rows, columns, entry).map(Some);
        }
        let Some([left, right]) = rationals(a.rows()).zip(rationals(b.rows())).map(<[_; 2]>::from)
        else {
            return Ok(None);
        };
        let mut product = rational::product(&left, &right)?;
        let notation = self.notation_after(&Vec::from_iter(a.entries().iter().chain(b.entries())));
        if notation == Notation::Rounded {
            let [left, right] = [left, right].map(|rows| -> Rows<Rational> {
                rows.into_iter().map(|row| row.into_iter().map(Rational::abs).collect()).collect()
            });
            let sizes = rational::product(&left, &right)?.into_iter().flatten();
            for (sum, size) in product.iter_mut().flatten().zip(sizes) {
                *sum = self.without_noise(std::mem::take(sum), &size);
            }
        }
        Matrix::build(rows, columns, |row, column| {
            self.normal_number(std::mem::take(&mut product[row][column]), notation)
        })
        .map(Some)
    }

    pub(super) fn determinant_of_numbers(&self, square: &Matrix) -> Result<Option<Rational>> {
        Ok(match self.residue_matrix(square.rows())? {
            Some((residues, prime)) => Some(prime_field::determinant(&residues, prime)?.into()),
            None => {
                rationals(square.rows()).map(|rows| rational::determinant(&rows)).transpose()?
            }
        })
    }

    pub(super) fn rank_of_numbers(&self, rows: &[Vec<Value>]) -> Result<Option<usize>> {
        let rows = || rows.iter().map(Vec::as_slice);
        if let Some((residues, prime)) = self.residue_matrix(rows())? {
            return Ok(Some(prime_field::echelon(&residues, prime)?.pivots.len()));
        }
        if self.modulus.is_some() {
            return Ok(None);
        }
        let (numbers, copies) = match rationals(rows()) {
            Some(numbers) => (Some(numbers), 1),
            None => (self.in_real_blocks(rows())?, 2),
        };
        numbers.map(|numbers| Ok(rational::rank(&numbers)? / copies)).transpose()
    }

    /// None unless the entries are numbers of a field.
    pub(super) fn echelon_of_numbers(&self, rows: &[Vec<Value>]) -> Result<Option<Echelon>> {
        let slices = || rows.iter().map(Vec::as_slice);
        if let Some((residues, prime)) = self.residue_matrix(slices())? {
            let form = prime_field::echelon(&residues, prime)?;
            return echelon_of(form, |entry| Ok(self.residue(entry, prime).into())).map(Some);
        }
        if self.modulus.is_some() {
            return Ok(None);
        }
        if let Some(form) = self.sparse_echelon(rows)? {
            return Ok(Some(form));
        }
        let Some(numbers) = rationals(slices()) else { return self.gaussian_echelon(rows) };
        echelon_of(rational::echelon(&numbers)?, |entry| self.normal_number(entry, Notation::Exact))
            .map(Some)
    }

    /// Each `a + b*i` as the block `(a, -b), (b, a)`, if all entries are such numbers.
    fn in_real_blocks<'a>(
        &self,
        rows: impl IntoIterator<Item = &'a [Value]>,
    ) -> Result<Option<Rows<Rational>>> {
        let mut real = Vec::new();
        for row in rows {
            let (mut upper, mut lower) = (Vec::new(), Vec::new());
            for entry in row {
                let Some((re, im)) = self.as_gaussian(entry)? else { return Ok(None) };
                upper.extend([re.clone(), -im.clone()]);
                lower.extend([im, re]);
            }
            real.extend([upper, lower]);
        }
        Ok(Some(real))
    }

    /// The reduced form of the real blocks has such blocks too.
    fn gaussian_echelon(&self, rows: &[Vec<Value>]) -> Result<Option<Echelon>> {
        let is_rounded = self.settings[Switch::Rounded];
        if rows.len() < GAUSSIAN_ORDER && !self.settings[Switch::Complex] && !is_rounded {
            return Ok(None);
        }
        let Some(real) = self.in_real_blocks(rows.iter().map(Vec::as_slice))? else {
            return Ok(None);
        };
        let form = rational::echelon(&real)?;
        let row = |pair: &[Vec<Rational>]| {
            let parts = pair[0].iter().zip(&pair[1]).step_by(2);
            let number = |(re, im): (&Rational, &Rational)| {
                if is_rounded && !(re.is_integer() && im.is_integer()) {
                    let (re, im) = (self.bounded(re.clone())?, self.bounded(im.clone())?);
                    return self.complex_number(&re, &im, Notation::Rounded);
                }
                self.complex_number(re, im, Notation::Exact)
            };
            parts.map(number).collect()
        };
        Ok(Some(Echelon {
            rows: form.rows.chunks(2).map(row).collect::<Result<_>>()?,
            pivots: form.pivots.iter().step_by(2).map(|column| column / 2).collect(),
        }))
    }
}
