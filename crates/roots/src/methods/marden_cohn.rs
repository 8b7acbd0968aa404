//! Counting roots in the unit disk by the Schur transform, with Marden's and Cohn's
//! transformations in the singular cases (Gleyse's thesis, part A, chapter 3).
//!
//! Each Schur step lowers the amplitude by one, and accounts for one root: it is inside when the
//! product of the constants so far is negative. A zero constant with a non-zero iterate is passed
//! by Marden's transformation. A zero iterate shows that the one before it is self-reciprocal:
//! its roots are on the circle or in mirror pairs, and Cohn's transform counts the pairs.
//!
//! ```
//! use marden_roots::{Polynomial, methods::marden_cohn};
//!
//! let p = Polynomial::from_integers([1, -9, 1, -8, 0, 1])?;
//! let counts = marden_cohn::count(&p)?;
//! assert_eq!((counts.inside, counts.on), (1, 2));
//! # Ok::<(), marden_roots::Error>(())
//! ```

use std::cmp::Ordering;

use marden_poly::limit;
use rug::Integer;

use super::{DiskCounts, Normalized, READABLE_BITS, Scaling};
use crate::polynomial::remove_content;
use crate::ring::small;
use crate::{Complex, Polynomial, Result, Ring, schur};

/// The roots inside and on the unit circle. The coefficients grow linearly along the iteration.
pub fn count(polynomial: &Polynomial) -> Result<DiskCounts> {
    let _stage = limit::stage("counting roots exactly");
    iterate(&mut Primitive, polynomial.coefficients().to_vec())
}

/// One step of the method. Polynomials are ascending coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step<T = Integer> {
    /// A Schur transform. A zero constant is followed by one of the other two steps.
    Schur {
        /// The Schur constant.
        constant: T,
    },
    /// Marden's transformation.
    Marden {
        /// The last iterate with a non-zero constant.
        of: Vec<Complex<T>>,
        /// The exponent `q` of the factor `z^q + multiplier`.
        index: usize,
        /// One of 2, -2, 2i and -2i.
        multiplier: Complex<T>,
        /// Whether the multiplier is Marden's own `2b/|b|`. When `b` is on neither axis, a real
        /// one on the same side avoids the square root.
        is_mardens: bool,
        /// The transform, with which the iteration starts again.
        transform: Vec<Complex<T>>,
    },
    /// Cohn's transformation.
    Cohn {
        /// The last non-zero iterate, which is self-reciprocal.
        of: Vec<Complex<T>>,
        /// The transform, with which the iteration starts again.
        transform: Vec<Complex<T>>,
    },
}

/// The method worked as in the thesis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The polynomial that the steps start from, and the rational roots that were set aside.
    pub normalized: Normalized,
    /// The thesis's scaling, unless its numbers would be too long to read.
    pub scaling: Scaling,
    /// The steps in order.
    pub steps: Vec<Step>,
    /// The result, rational roots included.
    pub counts: DiskCounts,
}

/// Counts the roots and keeps the steps.
pub fn trace(polynomial: &Polynomial) -> Result<Trace> {
    let normalized = Normalized::new(polynomial)?;
    let (scaling, steps, counts) = record(&normalized.polynomial)?;
    Ok(Trace { counts: counts.plus(normalized.rational_counts), normalized, scaling, steps })
}

/// The steps for `polynomial` as it stands.
pub(super) fn record(polynomial: &Polynomial) -> Result<(Scaling, Vec<Step>, DiskCounts)> {
    let mut recorder = Recorder { scaling: Scaling::Thesis, steps: Vec::new() };
    let counts = iterate(&mut recorder, polynomial.coefficients().to_vec())?;
    if recorder.scaling == Scaling::Reduced {
        // The first pass changed its scaling on the way.
        recorder.steps.clear();
        iterate(&mut recorder, polynomial.coefficients().to_vec())?;
    }
    Ok((recorder.scaling, recorder.steps, counts))
}

/// An ordered ring of real numbers in which the method can run.
pub(crate) trait OrderedScalars {
    type Real: Ring;

    fn sign(&mut self, value: &Self::Real) -> Result<Ordering>;

    /// Shortens an iterate by dividing it by a positive number. Each coefficient is a multiple of
    /// `minor`, provided that the iterates since the last restart were divided by their `minor`
    /// and nothing else. There is no `minor` in the first two steps.
    fn shorten(
        &mut self,
        iterate: &mut [Complex<Self::Real>],
        minor: Option<&Self::Real>,
    ) -> Result<()>;

    /// Shortens the polynomial with which the iteration starts again.
    fn restart(&mut self, polynomial: &mut [Complex<Self::Real>]) -> Result<()> {
        self.shorten(polynomial, None)
    }

    /// Is offered each step.
    fn observe(&mut self, _step: impl FnOnce() -> Step<Self::Real>) {}
}

/// The integers, with each iterate made primitive. That removes the minor, and often more.
struct Primitive;

impl OrderedScalars for Primitive {
    type Real = Integer;

    fn sign(&mut self, value: &Integer) -> Result<Ordering> {
        Ok(value.cmp0())
    }

    fn shorten(
        &mut self,
        iterate: &mut [Complex<Integer>],
        _minor: Option<&Integer>,
    ) -> Result<()> {
        remove_content(iterate)
    }
}

/// The integers, with the steps kept.
struct Recorder {
    scaling: Scaling,
    steps: Vec<Step>,
}

impl OrderedScalars for Recorder {
    type Real = Integer;

    fn sign(&mut self, value: &Integer) -> Result<Ordering> {
        Ok(value.cmp0())
    }

    fn shorten(
        &mut self,
        iterate: &mut [Complex<Integer>],
        _minor: Option<&Integer>,
    ) -> Result<()> {
        if iterate.iter().any(|coefficient| coefficient.bits() > READABLE_BITS) {
            self.scaling = Scaling::Reduced;
        }
        if self.scaling == Scaling::Reduced { remove_content(iterate) } else { Ok(()) }
    }

    fn observe(&mut self, step: impl FnOnce() -> Step) {
        self.steps.push(step());
    }
}

/// The method itself, on a non-zero polynomial.
pub(crate) fn iterate<D: OrderedScalars>(
    domain: &mut D,
    mut current: Vec<Complex<D::Real>>,
) -> Result<DiskCounts> {
    let mut counts = DiskCounts::default();
    let mut self_reciprocal_degree = None;
    let mut product_is_negative = false;
    let mut constants: Vec<D::Real> = Vec::new();
    drop_high_zeros(domain, &mut current)?;
    // Marden's step is followed by a regular one, and each other step lowers the amplitude.
    while current.len() > 1 {
        let mut next = schur::transform(&current)?;
        domain.shorten(&mut next, constants.len().checked_sub(2).map(|k| &constants[k]))?;
        domain.observe(|| Step::Schur { constant: next[0].re.clone() });
        let sign = domain.sign(&next[0].re)?;
        if sign.is_ne() {
            product_is_negative ^= sign.is_lt();
            if product_is_negative {
                counts.inside += 1;
                counts.mirrored += usize::from(self_reciprocal_degree.is_some());
            }
            constants.push(next[0].re.clone());
            current = next;
            continue;
        }
        drop_high_zeros(domain, &mut next)?;
        current = if next.is_empty() {
            self_reciprocal_degree.get_or_insert(current.len() - 1);
            product_is_negative = false;
            cohn_step(domain, current)?
        } else {
            marden_step(domain, current, &next)?
        };
        constants.clear();
    }
    counts.on = self_reciprocal_degree.map_or(0, |degree| degree - 2 * counts.mirrored);
    Ok(counts)
}

fn drop_high_zeros<D: OrderedScalars>(
    domain: &mut D,
    polynomial: &mut Vec<Complex<D::Real>>,
) -> Result<()> {
    while let Some(last) = polynomial.last()
        && domain.sign(&last.re)?.is_eq()
        && domain.sign(&last.im)?.is_eq()
    {
        polynomial.pop();
    }
    Ok(())
}

fn cohn_step<D: OrderedScalars>(
    domain: &mut D,
    of: Vec<Complex<D::Real>>,
) -> Result<Vec<Complex<D::Real>>> {
    let mut transform = schur::cohn_transform(&of)?;
    drop_high_zeros(domain, &mut transform)?;
    domain.restart(&mut transform)?;
    domain.observe(|| Step::Cohn { of, transform: transform.clone() });
    Ok(transform)
}

/// `image` is a positive multiple of the Schur transform of `of`, without its high zeros.
fn marden_step<D: OrderedScalars>(
    domain: &mut D,
    of: Vec<Complex<D::Real>>,
    image: &[Complex<D::Real>],
) -> Result<Vec<Complex<D::Real>>> {
    let gap = schur::gap_at(&of, image.len() - 1, &image[image.len() - 1])?;
    let (re, im) = (domain.sign(&gap.direction.re)? as i64, domain.sign(&gap.direction.im)? as i64);
    let multiplier = Complex { re: small(2 * re), im: small(if re == 0 { 2 * im } else { 0 }) };
    let mut transform = schur::marden_transform(&of, gap.index, &multiplier)?;
    domain.restart(&mut transform)?;
    let (index, is_mardens) = (gap.index, re == 0 || im == 0);
    domain.observe(|| Step::Marden {
        of,
        index,
        multiplier,
        is_mardens,
        transform: transform.clone(),
    });
    Ok(transform)
}
