//! Counting the roots of a real polynomial in the unit disk by Sturm sequences and Cauchy indices
//! (Schelin's algorithm, as in Gleyse's thesis, part B).
//!
//! With `x = cos t`, the real part of `p(e^it)` is `f0(x) = Σ a[j] T[j](x)` and its imaginary part
//! is `sin t` times `f1(x) = Σ a[j] U[j-1](x)`, in Chebyshev's polynomials. The number of roots
//! inside is the Cauchy index of `f1/f0` on `[-1, 1]`. The Sturm sequence of the two has the closed
//! form `f[k] = Σ a[j] U[j-k]` as far as `k = s + 1`, where `s` is half the degree, and Schelin
//! continues it while each degree falls by one.
//!
//! Where his algorithm stops, a general Cauchy index finishes the count. The last term of the
//! sequence then holds the roots on the circle.
//!
//! ```
//! use marden_roots::{Polynomial, methods::schelin};
//!
//! let p = Polynomial::from_integers([1, 1, 0, 0, 1, 0, 1])?;
//! let trace = schelin::trace(&p)?;
//! assert_eq!(trace.completion.unwrap().obstacle, schelin::Obstacle::SingularIterate { index: 4 });
//! assert_eq!(trace.counts.inside, 2);
//! # Ok::<(), marden_roots::Error>(())
//! ```

use std::cmp::Ordering;

use marden_poly::{Univariate, limit};
use rug::{Integer, Rational};

use super::{READABLE_BITS, Scaling};
use crate::complex::clear_denominators;
use crate::polynomial::remove_content;
use crate::real::sturm;
use crate::ring::trim;
use crate::{Complex, Counts, Error, Polynomial, Result};

/// A polynomial by its ascending coefficients in the basis `U[0], U[1], ...`, without high zeros.
pub type Series = Vec<Rational>;

/// One of Schelin's divisions: `f[k+1] = (q1*U[1] + q0)*f[k] - f[k-1]`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Division {
    /// `k`.
    pub index: usize,
    /// The regularity constants `[q(k,0), q(k,1)]`.
    pub quotient: [Rational; 2],
    /// The Schelin constants `[l(k), r(k)]`: the values of `f[k+1]/f[k]` at -1 and 1.
    pub ratios: [Rational; 2],
    /// The singularity constant `q(k,2)`: the coefficient that makes `f[k+1]` regular unless it is zero.
    pub singularity: Rational,
    /// `f[k+1]`.
    pub next: Series,
}

/// Why Schelin's algorithm stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// `R` or `L` equals `s`, so `f[s+1]` is zero at an end of the interval.
    RatioEqualsHalfDegree,
    /// An iterate is not constant, and its degree fell by more than one.
    SingularIterate {
        /// Its index.
        index: usize,
    },
    /// A Schelin constant is zero.
    ZeroConstant {
        /// Its index.
        index: usize,
    },
}

/// How a count that Schelin's algorithm leaves open is finished.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// Why it stopped.
    pub obstacle: Obstacle,
    /// The last `k` for which the sequence has `f[k+1]`.
    pub index: usize,
    /// The Cauchy index of `f[k]/f[k+1]` on the open interval. It is taken from the variation.
    pub cauchy_index: isize,
    /// The number of conjugate pairs of roots on the circle. Each adds one to the whole index.
    pub circle_pairs: usize,
}

/// The method worked as in the thesis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The multiplicities of -1 and 1 as roots. They are divided out first.
    pub unit_roots: [usize; 2],
    /// `s`: half the degree of the rest, rounded down.
    pub half_degree: usize,
    /// `[L, R]`, which are `-p'(-1)/p(-1)` and `p'(1)/p(1)`.
    pub end_ratios: [Rational; 2],
    /// `f[s]` and `f[s+1]`.
    pub start: [Series; 2],
    /// `[l(s), r(s)]`, where `f[s]` is not zero at that end.
    pub start_ratios: [Option<Rational>; 2],
    /// The thesis's scaling, unless its numbers would be too long to read.
    pub scaling: Scaling,
    /// Schelin's divisions.
    pub divisions: Vec<Division>,
    /// The sign changes of the sequence so far at -1, less those at 1.
    pub variation: isize,
    /// The rest of the count, where the thesis gives up.
    pub completion: Option<Completion>,
    /// The result.
    pub counts: Counts,
}

/// The roots inside, on and outside the unit circle. Fails with [`Error::NotReal`] for complex
/// coefficients.
pub fn count(polynomial: &Polynomial) -> Result<Counts> {
    let sequence = Sequence::new(polynomial, &Rational::from(1))?;
    let (index, circle_pairs) = sequence.remaining_index()?;
    Ok(sequence.counts(polynomial, index, circle_pairs))
}

/// Counts the roots and keeps the steps.
///
/// The thesis works on the polynomial as it is given, with rational coefficients. Its tables are
/// those of `polynomial` times `scale`, which must not be zero.
pub fn trace_scaled(polynomial: &Polynomial, scale: &Rational) -> Result<Trace> {
    if scale.is_zero() {
        return Err(Error::ZeroPolynomial);
    }
    let head = Sequence::new(polynomial, scale)?;
    let (scaling, (sequence, divisions, obstacle)) = match head.clone().divide(Scaling::Thesis)? {
        Some(run) => (Scaling::Thesis, run),
        None => (
            Scaling::Reduced,
            head.clone().divide(Scaling::Reduced)?.expect("reduced runs have no limit"),
        ),
    };
    let mut completion = None;
    if let Some(obstacle) = obstacle {
        let (cauchy_index, circle_pairs) = sequence.remaining_index()?;
        completion =
            Some(Completion { obstacle, index: sequence.index, cauchy_index, circle_pairs });
    }
    let (index, circle_pairs) =
        completion.as_ref().map_or((0, 0), |c| (c.cauchy_index, c.circle_pairs));
    let [below, above] = head.last.each_ref().map(|series| end_values(series));
    Ok(Trace {
        unit_roots: head.unit_roots,
        half_degree: head.index,
        end_ratios: head.end_ratios,
        start_ratios: [0, 1]
            .map(|end| (below[end] != 0).then(|| Rational::from(&above[end] / &below[end]))),
        start: head.last,
        scaling,
        divisions,
        variation: sturm::variation(&sequence.signs),
        completion,
        counts: sequence.counts(polynomial, index, circle_pairs),
    })
}

/// [`trace_scaled`] with the scale 1.
pub fn trace(polynomial: &Polynomial) -> Result<Trace> {
    trace_scaled(polynomial, &Rational::from(1))
}

/// A Sturm sequence as far as `f[index + 1]`.
#[derive(Clone)]
struct Sequence {
    unit_roots: [usize; 2],
    end_ratios: [Rational; 2],
    index: usize,
    /// The signs of each term just inside the ends of the interval.
    signs: Vec<[Ordering; 2]>,
    /// `f[index]` and `f[index + 1]`.
    last: [Series; 2],
}

/// A sequence after Schelin's divisions, those divisions, and what stopped them early.
type Run = (Sequence, Vec<Division>, Option<Obstacle>);

impl Sequence {
    /// The part that has a closed form.
    fn new(polynomial: &Polynomial, scale: &Rational) -> Result<Self> {
        if !polynomial.is_real() {
            return Err(Error::NotReal);
        }
        let mut rest = polynomial.clone();
        let unit_roots = [rest.remove_unit_root(-1)?, rest.remove_unit_root(1)?];
        let (p, index) = (rest.parts().re, rest.degree() / 2);
        let ends = [-1, 1].map(Integer::from);
        let values = ends.each_ref().map(|end| Rational::from(p.evaluate(end)) * scale);
        let end_ratios = [0, 1].map(|end| {
            Rational::from(p.derivative().evaluate(&ends[end]) * &ends[end]) * scale / &values[end]
        });
        // f[k](1) = p(1)*(R - k + 1) and f[k](-1) = (-1)^k * p(-1)*(L - k + 1). A zero among these
        // lies between terms of opposite signs, so it does not change the variation.
        let mut signs = vec![values.each_ref().map(Rational::cmp0)];
        for k in 1..=index {
            let [left, right] = [0, 1]
                .map(|end| (Rational::from(&end_ratios[end] - (k - 1)) * &values[end]).cmp0());
            signs.push([if k % 2 == 1 { left.reverse() } else { left }, right]);
        }
        let a: Vec<_> = p.coefficients().iter().map(|c| Rational::from(c * scale)).collect();
        let last = [closed_form(&a, index), closed_form(&a, index + 1)];
        signs.pop();
        for series in &last {
            signs.push(sturm::end_signs(&in_powers(series)?));
        }
        Ok(Self { unit_roots, end_ratios, index, signs, last })
    }

    /// Runs Schelin's algorithm. There is no result when the thesis's numbers grow too long.
    fn divide(mut self, scaling: Scaling) -> Result<Option<Run>> {
        let mut divisions = Vec::new();
        let has_zero_end = |series: &Series| end_values(series).iter().any(Rational::is_zero);
        let is_constant_polynomial = self.last[0].len() == 1 && self.last[1].is_empty();
        if has_zero_end(&self.last[1]) && !is_constant_polynomial {
            return Ok(Some((self, divisions, Some(Obstacle::RatioEqualsHalfDegree))));
        }
        while self.last[1].len() > 1 {
            let index = self.index + 1;
            let [previous, current] = &self.last;
            if previous.len() != current.len() + 1 {
                return Ok(Some((self, divisions, Some(Obstacle::SingularIterate { index }))));
            }
            let (quotient, mut next) = divide(previous, current)?;
            let long = |c: &Rational| u64::from(c.numer().significant_bits()) > READABLE_BITS;
            if scaling == Scaling::Thesis && next.iter().any(long) {
                return Ok(None);
            }
            if scaling == Scaling::Reduced {
                next = primitive(&next)?.into_iter().map(Rational::from).collect();
            }
            let (above, below) = (end_values(&next), end_values(current));
            let ratios = [0, 1].map(|end| Rational::from(&above[end] / &below[end]));
            let singularity = next.get(current.len() - 2).cloned().unwrap_or_default();
            divisions.push(Division { index, quotient, ratios, singularity, next: next.clone() });
            let stops = has_zero_end(&next);
            self.signs.push(sturm::end_signs(&in_powers(&next)?));
            self.last.swap(0, 1);
            (self.last[1], self.index) = (next, index);
            if stops {
                return Ok(Some((self, divisions, Some(Obstacle::ZeroConstant { index }))));
            }
        }
        Ok(Some((self, divisions, None)))
    }

    /// The Cauchy index of the last two terms, and the number of pairs of roots on the circle.
    fn remaining_index(&self) -> Result<(isize, usize)> {
        let (index, gcd) =
            sturm::cauchy_index(&in_powers(&self.last[0])?, &in_powers(&self.last[1])?)?;
        Ok((index, sturm::count_roots(&gcd)?))
    }

    fn counts(
        &self,
        polynomial: &Polynomial,
        remaining_index: isize,
        circle_pairs: usize,
    ) -> Counts {
        let index = (sturm::variation(&self.signs) - remaining_index).unsigned_abs();
        let on = 2 * circle_pairs + self.unit_roots[0] + self.unit_roots[1];
        Counts::of_degree(polynomial.degree(), index - circle_pairs, on)
    }
}

/// `f[k]`, where `U[-1] = 0` and `U[-j] = -U[j-2]`.
fn closed_form(a: &[Rational], k: usize) -> Series {
    let mut series = a.get(k..).unwrap_or_default().to_vec();
    if k == 0 && a.len() == 2 {
        // f0 is the only term in T[j], and is needed only below degree 2, where T[1] = U[1]/2.
        series[1] /= 2;
    }
    series.resize(series.len().max(k.saturating_sub(1)), Rational::new());
    for (term, coefficient) in series.iter_mut().zip(a[..k.saturating_sub(1)].iter().rev()) {
        *term -= coefficient;
    }
    trim(&mut series);
    series
}

/// `[q0, q1]` and the opposite of the remainder, for a dividend one degree above the divisor.
fn divide(dividend: &[Rational], divisor: &[Rational]) -> Result<([Rational; 2], Series)> {
    let degree = divisor.len() - 1;
    // U[1]*U[j] = U[j+1] + U[j-1].
    let times_u1 = |j: usize| -> Rational {
        [j.checked_sub(1), Some(j + 1)].into_iter().flatten().filter_map(|j| divisor.get(j)).sum()
    };
    let q1 = Rational::from(&dividend[degree + 1] / &divisor[degree]);
    let q0 = (&dividend[degree] - times_u1(degree) * &q1) / &divisor[degree];
    let mut next = Vec::with_capacity(degree);
    for j in 0..degree {
        limit::poll()?;
        next.push(times_u1(j) * &q1 + Rational::from(&q0 * &divisor[j]) - &dividend[j]);
    }
    trim(&mut next);
    Ok(([q0, q1], next))
}

/// The values at -1 and 1, where `U[j]` is `(-1)^j * (j+1)` and `j+1`.
fn end_values(series: &[Rational]) -> [Rational; 2] {
    [-1, 1].map(|end: i64| {
        series
            .iter()
            .zip(0i64..)
            .map(|(c, j)| Rational::from(c * ((j + 1) * end.pow(j as u32 % 2))))
            .sum()
    })
}

/// The positive multiple with coprime integer coefficients.
fn primitive(series: &[Rational]) -> Result<Vec<Integer>> {
    let mut integers = clear_denominators(series.iter().cloned().map(Complex::real).collect())?;
    remove_content(&mut integers)?;
    Ok(integers.into_iter().map(|c| c.re).collect())
}

/// A positive multiple of a series in powers of `U[1] = 2x`, by Clenshaw's recurrence.
fn in_powers(series: &[Rational]) -> Result<Univariate> {
    let (mut current, mut previous): (Vec<Integer>, Vec<Integer>) = (Vec::new(), Vec::new());
    for coefficient in primitive(series)?.into_iter().rev() {
        limit::poll()?;
        let mut next = vec![coefficient];
        next.extend_from_slice(&current);
        next.iter_mut().zip(&previous).for_each(|(term, older)| *term -= older);
        previous = std::mem::replace(&mut current, next);
    }
    Ok(Univariate::new(current))
}
