//! Counting roots in the unit disk by the circular transformation (Gleyse's thesis, part A,
//! chapter 2).
//!
//! When a Schur constant of `p` is zero, `p(x)` is replaced by `p(c*x)` with `c` just below 1.
//! The constants of that polynomial are polynomials in `c`, and Cauchy's bound gives a `c0` such
//! that none of them has a root in `[1 - c0, 1)`. So `p((1 - c0)*x)` is regular, and has as many
//! roots in the open disk as `p`. The `k`-th of those polynomials has degree `2^k * n`, which
//! confines the singular cases to degrees of about ten.
//!
//! ```
//! use marden_roots::{Polynomial, methods::circular};
//!
//! let p = Polynomial::from_integers([1, -9, 0, 1])?;
//! assert_eq!(circular::bounds(&p)?[0].bound.to_string(), "3/13");
//! assert_eq!(circular::count(&p)?.inside, 1);
//! # Ok::<(), marden_roots::Error>(())
//! ```

use marden_poly::{Univariate, limit};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::marden_cohn::{self, Step};
use super::{DiskCounts, Normalized, READABLE_BITS, Scaling};
use crate::polynomial::remove_content;
use crate::ring::small;
use crate::{Complex, Error, Polynomial, Result, Ring, horner, schur};

/// Up to this length Horner's scheme, with its additions, shifts a polynomial faster than products do.
const SHORT_SHIFT: usize = 700;

/// A bound on the last constant's degree squared times its length in bits. It admits degree 10 with
/// word-sized coefficients, which takes some tens of seconds.
const WORK_LIMIT: f64 = 8e12;

/// What one Schur constant of the monic `p(c*x)` allows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bound {
    /// The constant as a polynomial in `c`, times [`denominator`](Self::denominator).
    pub constant: Univariate,
    /// The same without its roots at 1, and shifted from 1 to 0.
    pub shifted: Univariate,
    /// The denominator of those two.
    pub denominator: Integer,
    /// The thesis's `c0(k)`: every root of the shifted polynomial is larger in modulus.
    pub bound: Rational,
}

/// The bounds for `k = 1..=degree`. Fails with [`Error::CircularLimit`] when they are out of reach.
pub fn bounds(polynomial: &Polynomial) -> Result<Vec<Bound>> {
    let polynomial = polynomial.clone().primitive_part()?;
    let degree = polynomial.degree();
    let doubling = (degree as f64).exp2();
    let last_degree = doubling * degree as f64;
    if last_degree.powi(2) * (last_degree + doubling * polynomial.bits() as f64) > WORK_LIMIT {
        return Err(Error::CircularLimit { degree });
    }
    let _stage = limit::stage("circular transformation");
    let times_power_of_c = |(k, coefficient): (usize, &Complex<Integer>)| {
        coefficient.map(|part| {
            Univariate::new(std::iter::repeat_n(Integer::new(), k).chain([part.clone()]).collect())
        })
    };
    let scaled: Vec<_> =
        polynomial.coefficients().iter().enumerate().map(times_power_of_c).collect();
    schur::constants(&scaled)?.into_iter().map(|constant| bound(constant.re)).collect()
}

/// `p(c + 1)`, from the two halves of `p` and one long product.
fn shifted_by_one(p: &[Integer]) -> Result<Univariate> {
    if p.len() <= SHORT_SHIFT {
        return Ok(Univariate::new(horner::complete(p, &small(1))?));
    }
    let (low, high) = p.split_at(p.len() / 2);
    let binomials = (0..=low.len()).scan(Integer::from(1), |binomial, k| {
        let next = Integer::from(&*binomial * (low.len() - k)) / (k + 1);
        Some(std::mem::replace(binomial, next))
    });
    Ok(&shifted_by_one(low)? + &shifted_by_one(high)?.mul(&binomials.collect())?)
}

fn bound(constant: Univariate) -> Result<Bound> {
    let mut shifted = shifted_by_one(constant.coefficients())?.into_coefficients();
    shifted.drain(..shifted.iter().take_while(|c| c.is_zero()).count());
    let lowest = shifted[0].clone().abs();
    let largest =
        shifted[1..].iter().max_by(|a, b| a.cmp_abs(b)).unwrap_or(&shifted[0]).clone().abs();
    Ok(Bound {
        denominator: shifted[shifted.len() - 1].clone().abs(),
        bound: Rational::from((lowest.clone(), lowest + largest)),
        shifted: Univariate::new(shifted),
        constant,
    })
}

/// One circular transformation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transformation {
    /// The polynomial `p` that is transformed.
    pub of: Polynomial,
    /// The bound from each constant.
    pub bounds: Vec<Bound>,
    /// The least of the bounds, `c0`.
    pub margin: Rational,
    /// The coefficients of `p((1 - c0)*x)`, ascending.
    pub transform: Vec<Complex<Rational>>,
    /// Its Schur constants, none of which is zero.
    pub constants: Vec<Rational>,
    /// The scaling of those constants.
    pub scaling: Scaling,
    /// Its number of roots in the open disk, which is that of `p`.
    pub inside: usize,
}

impl Transformation {
    fn new(of: Polynomial) -> Result<Self> {
        let bounds = bounds(&of)?;
        let margin = bounds.iter().map(|b| &b.bound).min().cloned().unwrap_or_default();
        let mut transform: Vec<_> = of.coefficients().iter().map(Complex::to_rational).collect();
        horner::scale(&mut transform, &Complex::real(Rational::from(1 - &margin)))?;
        let integral = Polynomial::from_rationals(transform.clone())?;
        let (scaling, steps, counts) = marden_cohn::record(&integral)?;
        // `integral` is `scale` times the transform, so its k-th constant is `scale^(2^k)` times too large.
        let scale_squared =
            transform[of.degree()].norm()?.recip() * integral.coefficients()[of.degree()].norm()?;
        let unscaled = |(k, constant): (u32, Integer)| match scaling {
            Scaling::Thesis => constant / scale_squared.clone().pow(1u32 << k),
            Scaling::Reduced => Rational::from(constant),
        };
        let constants =
            (0..).zip(steps.into_iter().filter_map(constant_of)).map(unscaled).collect();
        Ok(Self { of, bounds, margin, transform, constants, scaling, inside: counts.inside })
    }
}

fn constant_of(step: Step) -> Option<Integer> {
    match step {
        Step::Schur { constant } => Some(constant),
        _ => None,
    }
}

/// The count for the self-reciprocal factor, which is that of its Cohn transform.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SelfReciprocalPart {
    /// The gcd of the polynomial and its reciprocal: the thesis's `ru`.
    pub factor: Polynomial,
    /// The reciprocal of its derivative: the thesis's `rdru`.
    pub cohn_transform: Polynomial,
    /// The transformation of that, unless it is a constant.
    pub transformation: Option<Transformation>,
}

/// The count for the factor without roots on the circle or in mirror pairs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RegularPart {
    /// That factor: the thesis's `qu`.
    pub factor: Polynomial,
    /// Its Schur constants, as far as the first zero.
    pub constants: Vec<Integer>,
    /// The scaling of those constants.
    pub scaling: Scaling,
    /// The transformation of the iterate before the zero constant, if there is one.
    pub transformation: Option<Transformation>,
    /// The factor's number of roots in the open disk.
    pub inside: usize,
}

impl RegularPart {
    fn new(factor: Polynomial) -> Result<Self> {
        let (constants, last, scaling) = match regular_run(&factor, Scaling::Thesis)? {
            (_, _, Scaling::Reduced) => regular_run(&factor, Scaling::Reduced)?,
            run => run,
        };
        let (mut inside, mut product_is_negative) = (0, false);
        for constant in constants.iter().filter(|constant| !constant.is_zero()) {
            product_is_negative ^= *constant < 0;
            inside += usize::from(product_is_negative);
        }
        let transformation = (last.degree() > 0).then(|| Transformation::new(last)).transpose()?;
        if let Some(Transformation { of, inside: rest, .. }) = &transformation {
            inside += if product_is_negative { of.degree() - rest } else { *rest };
        }
        Ok(Self { factor, constants, scaling, transformation, inside })
    }
}

/// The constants as far as the first zero, the last iterate before it, and the scaling at the end.
fn regular_run(
    polynomial: &Polynomial,
    mut scaling: Scaling,
) -> Result<(Vec<Integer>, Polynomial, Scaling)> {
    let mut iterate = polynomial.coefficients().to_vec();
    let mut constants = Vec::new();
    while iterate.len() > 1 {
        let mut next = schur::transform(&iterate)?;
        if scaling == Scaling::Reduced || next[0].bits() > READABLE_BITS {
            scaling = Scaling::Reduced;
            remove_content(&mut next)?;
        }
        constants.push(next[0].re.clone());
        if next[0].vanishes() {
            break;
        }
        iterate = next;
    }
    Ok((constants, Polynomial::new(iterate)?, scaling))
}

/// The method worked as in the thesis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The polynomial without its rational roots.
    pub normalized: Normalized,
    /// Its self-reciprocal factor, unless that is a constant.
    pub self_reciprocal: Option<SelfReciprocalPart>,
    /// Its other factor.
    pub regular: RegularPart,
    /// The result, rational roots included.
    pub counts: DiskCounts,
}

/// Counts the roots and keeps the steps. Fails with [`Error::CircularLimit`] when a singular case
/// arises at too high a degree.
pub fn trace(polynomial: &Polynomial) -> Result<Trace> {
    let normalized = Normalized::new(polynomial)?;
    let rest = &normalized.polynomial;
    let factor = rest.gcd(&rest.reciprocal()?)?;
    let regular = RegularPart::new(rest.cofactor(&factor)?)?;
    let mut counts = normalized
        .rational_counts
        .plus(DiskCounts { inside: regular.inside, ..DiskCounts::default() });
    let mut self_reciprocal = None;
    if factor.degree() > 0 {
        let cohn_transform = Polynomial::new(schur::cohn_transform(factor.coefficients())?)?;
        let transformation = (cohn_transform.degree() > 0)
            .then(|| Transformation::new(cohn_transform.clone()))
            .transpose()?;
        let pairs = transformation.as_ref().map_or(0, |transformation| transformation.inside);
        counts = counts.plus(DiskCounts {
            inside: pairs,
            on: factor.degree() - 2 * pairs,
            mirrored: pairs,
        });
        self_reciprocal = Some(SelfReciprocalPart { factor, cohn_transform, transformation });
    }
    Ok(Trace { normalized, self_reciprocal, regular, counts })
}

/// The roots inside and on the unit circle. It fails as [`trace`] does.
pub fn count(polynomial: &Polynomial) -> Result<DiskCounts> {
    Ok(trace(polynomial)?.counts)
}
