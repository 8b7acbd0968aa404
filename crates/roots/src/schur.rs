//! The Schur transform, and Marden's and Cohn's transformations, unscaled as in Gleyse's thesis.
//!
//! A polynomial is a slice of ascending coefficients. Its *amplitude* is the slice's length less
//! one, and may be above its degree: the high coefficients are then zero.
//!
//! ```
//! use marden_roots::schur;
//! use rug::Integer;
//!
//! let p = [2, 0, 0, 0, 1].map(Integer::from); // z^4 + 2
//! assert_eq!(schur::constants(&p)?, [3, 9, 81, 6561]);
//! # Ok::<(), marden_roots::Error>(())
//! ```

use marden_poly::limit;

use crate::ring::small;
use crate::{Error, Result, Ring};

/// The reciprocal `p*(z) = z^amplitude * conj(p)(1/z)`, whose roots are the mirror images of those
/// of `p` in the unit circle.
pub fn reciprocal<T: Ring>(p: &[T]) -> Vec<T> {
    p.iter().rev().map(Ring::conjugate).collect()
}

/// The Schur transform `conj(p[0]) * p - p[amplitude] * p*`, whose amplitude is one less.
pub fn transform<T: Ring>(p: &[T]) -> Result<Vec<T>> {
    let [first, .., last] = p else { return Ok(Vec::new()) };
    let (first, minus_last) = (first.conjugate(), last.clone().opposite());
    let combine = |(low, high): (&T, &T)| {
        limit::poll()?;
        let mut coefficient = first.times(low)?;
        coefficient.add_product(&minus_last, &high.conjugate())?;
        Ok(coefficient)
    };
    p.iter().zip(p[1..].iter().rev()).map(combine).collect()
}

/// The Schur iterates for `k = 1..=amplitude`. Their coefficients double in length at each step.
pub fn iterates<T: Ring>(p: &[T]) -> Result<Vec<Vec<T>>> {
    let mut iterates: Vec<Vec<T>> = Vec::new();
    for _ in 1..p.len() {
        iterates.push(transform(iterates.last().map_or(p, Vec::as_slice))?);
    }
    Ok(iterates)
}

/// The Schur constants: the constant terms of the [`iterates`]. They are real.
pub fn constants<T: Ring>(p: &[T]) -> Result<Vec<T>> {
    Ok(iterates(p)?.into_iter().map(|mut iterate| iterate.swap_remove(0)).collect())
}

/// The Schur-Cohn minors `D[1], D[2], ...`, as far as the one that follows the first zero.
///
/// They are the constant terms of the iterates when each iterate is divided by the minor from two
/// steps before, so their length grows linearly. The `k`-th Schur constant is `D[k]` times the
/// product of `D[j]^(2^(k-2-j))` for `j = 1..=k-2`: those beyond this list are zero.
pub fn minors<T: Ring>(p: &[T]) -> Result<Vec<T>> {
    let mut minors: Vec<T> = Vec::new();
    let mut iterate = p.to_vec();
    while iterate.len() > 1 {
        let divisor = minors.len().checked_sub(2).map(|k| &minors[k]);
        if divisor.is_some_and(Ring::vanishes) {
            break;
        }
        iterate = transform(&iterate)?;
        if let Some(divisor) = divisor {
            iterate = iterate.iter().map(|c| c.over(divisor)).collect::<Result<_>>()?;
        }
        minors.push(iterate[0].clone());
    }
    Ok(minors)
}

pub(crate) fn derivative<T: Ring>(p: &[T]) -> Result<Vec<T>> {
    p.iter().zip(0..).skip(1).map(|(coefficient, k)| coefficient.times(&small(k))).collect()
}

/// Cohn's transform: the reciprocal of the derivative. For a self-reciprocal `p` it has as many
/// roots in the open unit disk as `p`.
pub fn cohn_transform<T: Ring>(p: &[T]) -> Result<Vec<T>> {
    Ok(reciprocal(&derivative(p)?))
}

/// What Marden's transformation needs to know of a polynomial whose first Schur constant is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MardenGap<T> {
    /// The first index `q` at which the polynomial and its reciprocal stop being proportional.
    pub index: usize,
    /// A positive multiple of Marden's number `b`, which measures that difference.
    pub direction: T,
}

/// Finds where `p`, whose degree must be its amplitude, stops being self-reciprocal.
pub fn marden_gap<T: Ring>(p: &[T]) -> Result<MardenGap<T>> {
    let image = transform(p)?;
    if !image.first().ok_or(Error::ConstantPolynomial)?.vanishes() {
        return Err(Error::NotSingular);
    }
    let degree = image.iter().rposition(|c| !c.vanishes()).ok_or(Error::SelfReciprocal)?;
    gap_at(p, degree, &image[degree])
}

/// The gap of `p`, given the degree and the leading coefficient of its Schur transform.
pub(crate) fn gap_at<T: Ring>(p: &[T], degree: usize, leading: &T) -> Result<MardenGap<T>> {
    let amplitude = p.len() - 1;
    let direction = leading.times(&p[0])?.times(&p[amplitude].conjugate())?;
    Ok(MardenGap { index: amplitude - degree, direction })
}

/// Marden's transform: the Schur transform of `(z^index + multiplier) * p`, at the amplitude of `p`.
///
/// Marden takes the multiplier `2b/|b|`. Any multiplier of modulus above 1 within a right angle of
/// `b` serves as well: the result has the same numbers of roots inside and on the unit circle as
/// `p`, and a negative first Schur constant.
pub fn marden_transform<T: Ring>(p: &[T], index: usize, multiplier: &T) -> Result<Vec<T>> {
    let mut image = transform(&times_binomial(p, index, multiplier)?)?;
    image.truncate(p.len());
    Ok(image)
}

/// `(z^index + constant) * p`.
pub(crate) fn times_binomial<T: Ring>(p: &[T], index: usize, constant: &T) -> Result<Vec<T>> {
    let mut product = vec![small(0); index];
    product.extend_from_slice(p);
    for (sum, coefficient) in product.iter_mut().zip(p) {
        T::add_product(sum, constant, coefficient)?;
    }
    Ok(product)
}
