//! A complex root from a real root of an eliminant, after Keizur, *Constructive methods for finding
//! a root of certain algebraic equations with real coefficients*.
//!
//! Dividing `f(y)` by `(y - h)^2 + q` leaves the remainder `P*(y - h) + R`. Where the eliminant of
//! `R` and `P` in `q` vanishes they have a common root, and `h ± sqrt(-q)` are roots of `f`.
//!
//! ```
//! use marden_roots::{Complex, Polynomial, keizur};
//!
//! let f = Polynomial::from_integers([288, -336, 196, -24, 0, 0, 1])?;
//! assert_eq!(keizur::complex_root(&f, 12)?, keizur::Solution::Exact(Complex::new(1, 1)));
//! # Ok::<(), marden_roots::Error>(())
//! ```

use marden_poly::{Poly, Univariate, Var, limit};
use rug::{Float, Rational};

use crate::approximate::bits_for;
use crate::polynomial::univariate;
use crate::real::value_at;
use crate::ring::small;
use crate::{Complex, Decimal, Error, Polynomial, RealAlgebraic, Result, Ring, horner, schur};

/// The coefficients in `q` of `[P, R]`, for `f` with the given ascending coefficients. They are the
/// odd and the even Taylor coefficients of `f` at `h`, with alternating signs.
pub fn split<T: Ring>(f: &[T], h: &T) -> Result<[Vec<T>; 2]> {
    let mut parts = [Vec::new(), Vec::new()];
    for (k, coefficient) in horner::complete(f, h)?.into_iter().enumerate() {
        parts[1 - k % 2].push(if k % 4 < 2 { coefficient } else { coefficient.opposite() });
    }
    Ok(parts)
}

/// The resultant of `R` and `P` in `q`, for `f` with the given ascending coefficients, none of
/// which may hold `h` or `q`. Its roots in `h` are the means of the pairs of roots of `f`.
pub fn eliminant(f: &[Poly], h: Var, q: Var) -> Result<Poly> {
    let [p, r] =
        split(f, &Poly::variable(h))?.map(|part| horner::simple(&part, &Poly::variable(q)));
    Ok(r?.resultant(&p?, q)?)
}

/// The Sylvester matrix of two polynomials with ascending coefficients, with the rows of `f` first.
pub fn sylvester<T: Ring>(f: &[T], g: &[T]) -> Vec<Vec<T>> {
    let degrees = [f, g].map(|p| p.len().saturating_sub(1));
    let row = |p: &[T], offset: usize| {
        let mut row = vec![small(0); offset];
        row.extend(p.iter().rev().cloned());
        row.resize(degrees[0] + degrees[1], small(0));
        row
    };
    (0..degrees[1])
        .map(|offset| row(f, offset))
        .chain((0..degrees[0]).map(|offset| row(g, offset)))
        .collect()
}

/// A root found by [`complex_root`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    /// A Gaussian rational.
    Exact(Complex<Rational>),
    /// A decimal with the accuracy that was asked for.
    Approximate(Complex<Decimal>),
}

/// One root of `f`: a Gaussian rational if `f` has one, and otherwise a decimal that is proved to be
/// within `10^-digits` of a root, relatively.
///
/// The construction is applied to an irreducible factor of least degree, of `f` times its conjugate
/// if `f` is not real. A real root is taken as it is. Otherwise the largest real root `h` of the
/// eliminant is the largest real part of a root, so its `q` is real and positive, and one eliminant
/// serves for every degree.
pub fn complex_root(f: &Polynomial, digits: u32) -> Result<Solution> {
    let _stage = limit::stage("Keizur's construction");
    let parts = f.parts();
    let real = if parts.is_real() { parts.re } else { parts.norm()? };
    let mut factors: Vec<Univariate> =
        real.factor()?.factors.into_iter().map(|(factor, _)| factor).collect();
    factors.sort_by_cached_key(|factor| (factor.degree(), factor.coefficients()[0].clone().abs()));
    let rational: Vec<_> = f.coefficients().iter().map(Complex::to_rational).collect();
    for root in
        factors.iter().filter_map(gaussian_root).flat_map(|root| [root.clone(), root.conjugate()])
    {
        if horner::simple(&rational, &root)?.vanishes() {
            return Ok(Solution::Exact(root));
        }
    }
    let factor = factors.into_iter().next().ok_or(Error::ConstantPolynomial)?;
    if let Some(root) = RealAlgebraic::largest_root(factor.clone())? {
        return Ok(Solution::Approximate(Complex {
            re: root.to_decimal(digits)?,
            im: Decimal::default(),
        }));
    }
    let target = f.gcd(&Polynomial::from_real(&factor)?)?;
    rightmost_root(&factor, &target, digits).map(Solution::Approximate)
}

/// The root of a linear polynomial, or the upper root of a quadratic whose `q` is a square.
fn gaussian_root(factor: &Univariate) -> Option<Complex<Rational>> {
    match factor.coefficients() {
        [constant, slope] => Some(Complex::real(-Rational::from((constant, slope)))),
        [c, b, a] => {
            let h = -Rational::from((b, a)) / 2u32;
            let (above, below) = (Rational::from((c, a)) - h.clone().square()).into_numer_denom();
            (above.is_perfect_square() && below.is_perfect_square())
                .then(|| Complex::new(h, (above.sqrt(), below.sqrt())))
        }
        _ => None,
    }
}

/// For an irreducible `f` without real roots: a root of its factor `target`, which has at least one
/// root of each conjugate pair.
fn rightmost_root(f: &Univariate, target: &Polynomial, digits: u32) -> Result<Complex<Decimal>> {
    let (h, q) = (Var(0), Var(1));
    let constants: Vec<Poly> = f.coefficients().iter().cloned().map(Poly::from_integer).collect();
    let eliminant = univariate(&eliminant(&constants, h, q)?, h)?;
    let eliminant = eliminant.over(&eliminant.gcd(&eliminant.derivative())?)?;
    let mut mean = RealAlgebraic::largest_root(eliminant)?
        .expect("the real part of a root is a mean of two roots");
    let split = split(&constants, &Poly::variable(h))?;
    let goal = bits_for(digits)? + 16;
    // The common root is a simple root of P or of R, so it moves little when `h` does.
    for bits in (0..).map_while(|round| (goal + 32).checked_mul(1 << round)) {
        mean.refine(bits)?;
        let re = mean.bounds().0;
        for part in &split {
            let at_mean = part
                .iter()
                .map(|c| Ok(Complex::real(value_at(&univariate(c, h)?, re)?)))
                .collect::<Result<_>>()?;
            let Ok(in_q) = Polynomial::from_rationals(at_mean) else { continue };
            for mut root in RealAlgebraic::roots_of(&in_q.parts().re)? {
                root.refine(bits)?;
                let Some(im) = Float::with_val(bits, root.bounds().1).sqrt().to_rational() else {
                    continue;
                };
                for z in [Complex::new(re, &im), Complex::new(re, -im.clone())] {
                    if is_near_root(target, &z, goal)? {
                        let size = if z.re.cmp_abs(&z.im).is_ge() { &z.re } else { &z.im };
                        return Ok(Complex {
                            re: Decimal::rounded_beside(&z.re, size, digits),
                            im: Decimal::rounded_beside(&z.im, &z.im, digits),
                        });
                    }
                }
            }
        }
    }
    Err(Error::NoConvergence)
}

/// Whether a root is proved to be within `2^-bits * |Im z|` of `z`: some root is within `n*|f/f'|`.
fn is_near_root(f: &Polynomial, z: &Complex<Rational>, bits: u32) -> Result<bool> {
    let coefficients: Vec<_> = f.coefficients().iter().map(Complex::to_rational).collect();
    let (value, slope) =
        (horner::simple(&coefficients, z)?, horner::simple(&schur::derivative(&coefficients)?, z)?);
    Ok((value.norm()? * f.degree().pow(2)) << (2 * bits) < slope.norm()? * z.im.clone().square())
}
