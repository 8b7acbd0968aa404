//! Horner's schemes, after Schwarz, *Behandlung von Polynomen, Teil 4*.
//!
//! Coefficients are ascending.
//!
//! ```
//! use marden_roots::{Complex, horner};
//! use rug::Integer;
//!
//! let p = [5, -2, 0, 1].map(Integer::from); // x^3 - 2x + 5
//! assert_eq!(horner::simple(&p, &Integer::from(2))?, 9);
//! assert_eq!(horner::complete(&p, &Integer::from(2))?, [9, 10, 6, 1]);
//! assert_eq!(horner::double_row(&p, &Complex::new(1, 2))?, Complex::new(-8, -6));
//! # Ok::<(), marden_roots::Error>(())
//! ```

use marden_poly::limit;

use crate::ring::small;
use crate::{Complex, Result, Ring};

/// The value at `point`, by the simple scheme. Over [`Complex`] this is the complex scheme.
pub fn simple<T: Ring>(coefficients: &[T], point: &T) -> Result<T> {
    let mut value: T = small(0);
    for coefficient in coefficients.iter().rev() {
        limit::poll()?;
        value = value.times(point)?;
        value.increase(coefficient)?;
    }
    Ok(value)
}

/// The quotient by `x - point` and the remainder, which is the value at `point`.
pub fn deflate<T: Ring>(coefficients: &[T], point: &T) -> Result<(Vec<T>, T)> {
    let mut row = coefficients.to_vec();
    sweep(&mut row, point)?;
    let remainder = if row.is_empty() { small(0) } else { row.remove(0) };
    Ok((row, remainder))
}

/// The Taylor coefficients at `point`, which are those of `p(x + point)`, by the complete scheme.
/// It takes additions alone when `point` is 1 or -1.
pub fn complete<T: Ring>(coefficients: &[T], point: &T) -> Result<Vec<T>> {
    let mut rows = coefficients.to_vec();
    shift(&mut rows, point)?;
    Ok(rows)
}

/// [`complete`] in place.
pub(crate) fn shift<T: Ring>(coefficients: &mut [T], point: &T) -> Result<()> {
    if !point.vanishes() {
        for done in 0..coefficients.len() {
            sweep(&mut coefficients[done..], point)?;
        }
    }
    Ok(())
}

/// One row of the scheme: leaves the remainder first and the quotient after it.
fn sweep<T: Ring>(row: &mut [T], point: &T) -> Result<()> {
    limit::poll()?;
    let (is_one, is_minus_one) = (*point == small(1), *point == small(-1));
    let mut entries = row.iter_mut().rev();
    let Some(mut higher) = entries.next() else { return Ok(()) };
    for entry in entries {
        if is_one {
            entry.increase(higher)?;
        } else if is_minus_one {
            entry.decrease(higher)?;
        } else {
            entry.add_product(higher, point)?;
        }
        higher = entry;
    }
    Ok(())
}

/// The quotient by `x^2 + p*x + q` and the two coefficients of the remainder, by the double-row
/// scheme.
pub fn divide_by_quadratic<T: Ring>(coefficients: &[T], p: &T, q: &T) -> Result<(Vec<T>, [T; 2])> {
    let mut row = coefficients.to_vec();
    row.resize(row.len().max(2), small(0));
    for k in (2..row.len()).rev() {
        limit::poll()?;
        let (by_p, by_q) = (row[k].times(p)?, row[k].times(q)?);
        row[k - 1].decrease(&by_p)?;
        row[k - 2].decrease(&by_q)?;
    }
    let quotient = row.split_off(2);
    Ok((quotient, [row.remove(0), row.remove(0)]))
}

/// The value of a real polynomial at a complex point, in real arithmetic: it is the value of the
/// remainder by the quadratic that has the point and its conjugate as roots.
pub fn double_row<T: Ring>(coefficients: &[T], point: &Complex<T>) -> Result<Complex<T>> {
    let p = point.re.times(&small(-2))?;
    let (_, [mut constant, slope]) = divide_by_quadratic(coefficients, &p, &point.norm()?)?;
    constant.add_product(&slope, &point.re)?;
    Ok(Complex { re: constant, im: slope.times(&point.im)? })
}

/// Turns `p(x)` into `p(factor * x)`.
pub(crate) fn scale<'a, T: Ring + 'a>(
    coefficients: impl IntoIterator<Item = &'a mut T>,
    factor: &T,
) -> Result<()> {
    let mut power: T = small(1);
    if *factor != power {
        for coefficient in coefficients.into_iter().skip(1) {
            limit::poll()?;
            power = power.times(factor)?;
            *coefficient = coefficient.times(&power)?;
        }
    }
    Ok(())
}
