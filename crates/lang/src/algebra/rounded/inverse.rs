//! The rounded inverse of a full matrix, whose exact one has entries as long as a whole row.
//!
//! Newton's iteration improves an inverse `x` in doubles. With the exact residual `e = 1 - x*a`, the
//! true inverse is `x + e/(1 - e)*x`. So if no row of `e` sums to more than `r <= 1/2` in size, an
//! entry is right to `2*r` times the largest in its column.

use marden_poly::limit;
use marden_poly::matrix::rational;
use rug::{Integer, Rational};

use super::bits;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::value::{Matrix, Notation, Value};

type Rows<T> = Vec<Vec<T>>;

/// Below this order the exact inverse is as quick.
const LONG_ORDER: usize = 16;
/// An entry this many bits below the largest may be zero, which only the exact method can show.
const RANGE_BITS: i32 = 36;
/// These make up for the order and the condition of the matrix.
const SPARE_BITS: u32 = 80;

/// By Gauss and Jordan's method with the largest pivots. It need not be right, or finite.
fn in_doubles(mut rows: Rows<f64>) -> Result<Rows<f64>> {
    let order = rows.len();
    for (k, row) in rows.iter_mut().enumerate() {
        row.extend((0..order).map(|column| f64::from(column == k)));
    }
    for step in 0..order {
        limit::poll()?;
        let largest =
            (step..order).max_by(|&a, &b| rows[a][step].abs().total_cmp(&rows[b][step].abs()));
        rows.swap(step, largest.unwrap_or(step));
        let lead: Vec<_> = rows[step].iter().map(|entry| entry / rows[step][step]).collect();
        for row in &mut rows {
            let multiple = row[step];
            row.iter_mut().zip(&lead).for_each(|(entry, other)| *entry -= multiple * other);
        }
        rows[step] = lead;
    }
    Ok(rows.into_iter().map(|row| row[order..].to_vec()).collect())
}

fn mapped<T, U>(rows: &[Vec<T>], map: impl Fn(&T) -> U) -> Rows<U> {
    rows.iter().map(|row| row.iter().map(&map).collect()).collect()
}

fn product(a: &[Vec<Integer>], b: &[Vec<Integer>]) -> Result<Rows<Integer>> {
    let [a, b] = [a, b].map(|rows| mapped(rows, |entry| Rational::from(entry)));
    let whole = |row: Vec<Rational>| row.into_iter().map(|one| one.into_numer_denom().0).collect();
    Ok(rational::product(&a, &b)?.into_iter().map(whole).collect())
}

/// The inverse times `2^places`, with each entry right to `wanted` bits, if `x` is near enough.
fn refined(
    a: &[Vec<Integer>],
    mut x: Rows<Integer>,
    places: u32,
    wanted: u32,
) -> Result<Option<Rows<Integer>>> {
    let mut gained = 0;
    loop {
        let mut residual = product(&x, a)?;
        for (k, row) in residual.iter_mut().enumerate() {
            row[k] -= Integer::from(1) << places;
        }
        let size = |row: &Vec<Integer>| bits(&row.iter().map(|entry| entry.clone().abs()).sum());
        let accuracy = places.saturating_sub(residual.iter().map(size).max().unwrap_or(0));
        if accuracy <= gained {
            return Ok(None);
        }
        let lengths = || x.iter().flatten().map(bits);
        let range = lengths().max().unwrap_or(0) - lengths().min().unwrap_or(0);
        if accuracy >= wanted + range + 2 && lengths().all(|length| length > 0) {
            return Ok(Some(x));
        }
        gained = accuracy;
        let steps = product(&residual, &x)?.into_iter().flatten();
        x.iter_mut().flatten().zip(steps).for_each(|(entry, step)| *entry -= step >> places);
    }
}

impl Algebra {
    /// `None` unless it is a large matrix of long decimals, and every digit is proved.
    pub(crate) fn rounded_inverse(&self, square: &Matrix) -> Result<Option<Matrix>> {
        let numbers =
            |row: &[Value]| row.iter().map(|one| Some(one.as_rational()?.into_owned())).collect();
        let is_suited = square.size()? >= LONG_ORDER
            && self.modulus.is_none()
            && 2 * square.entries().iter().filter(|entry| entry.is_zero()).count()
                < square.entries().len()
            && self.notation_after(&Vec::from_iter(square.entries())) == Notation::Rounded;
        let Some(rows): Option<Rows<Rational>> =
            is_suited.then(|| square.rows().map(numbers).collect()).flatten()
        else {
            return Ok(None);
        };
        let mut scale = Integer::from(1);
        for entry in rows.iter().flatten() {
            scale.lcm_mut(entry.denom());
            if bits(&scale) > 4 * self.working_bits() {
                return Ok(None);
            }
        }
        let whole = mapped(&rows, |entry| Integer::from(&scale / entry.denom()) * entry.numer());
        let first = in_doubles(mapped(&rows, Rational::to_f64))?;
        let sizes = || first.iter().flatten().map(|entry| entry.abs());
        let largest = sizes().fold(0.0, f64::max);
        if !sizes().all(|size| size.is_normal() && size * 2_f64.powi(RANGE_BITS) > largest) {
            return Ok(None);
        }
        let shift = (-largest.log2()).max(0.0) as u32
            + RANGE_BITS as u32
            + self.working_bits()
            + SPARE_BITS;
        let places = shift + bits(&scale);
        let fixed = |&entry: &f64| {
            ((Rational::from_f64(entry).unwrap_or_default() << places) / &scale)
                .round()
                .into_numer_denom()
                .0
        };
        let Some(found) = refined(&whole, mapped(&first, fixed), places, self.working_bits())?
        else {
            return Ok(None);
        };
        self.rounding.note_loss();
        let entry = |row: usize, column: usize| {
            let number = Rational::from(Integer::from(&found[row][column] * &scale)) >> places;
            Ok(Value::number(
                super::round_to_digits(&number, self.working_digits()),
                Notation::Rounded,
            ))
        };
        Matrix::build(rows.len(), rows.len(), entry).map(Some)
    }
}
