//! The Taylor model of one arc in fixed point of any precision (error analysis, section 6).

use marden_poly::limit;
use rug::float::Constant;
use rug::{Assign, Float, Integer};

use super::Grid;
use super::fourier::root_of_unity;
use super::turn::{self, HalfPlane, Model, Turn, Verdict};
use crate::count::fixed::{rescale, round};
use crate::ring::small;
use crate::{Complex, Polynomial, Result, Ring};

/// Extra bits of the powers of the arc's middle, which are found by repeated multiplication.
const GUARD_BITS: u32 = 64;

/// Halvings allowed for each bit of precision. One root near the arc takes one or two.
const HALVINGS_PER_BIT: usize = 16;

/// A number of terms `K` with `(π/4)^K / K! <= 2^-precision`.
pub(super) fn order(precision: u32) -> usize {
    // The k-th factor of that product is at most 2^-floor(log2(k * 5/4)).
    let (mut order, mut bits) = (0usize, 0);
    while bits < precision {
        order += 1;
        bits += (order * 5 / 4).ilog2();
    }
    order
}

/// A polynomial in `s` whose real and imaginary parts are within `error` of the function's, for
/// `s` from -1 to 1.
struct Taylor {
    terms: Complex<Vec<Integer>>,
    error: u64,
}

impl Taylor {
    fn new(polynomial: &Polynomial, grid: Grid, arc: usize, precision: u32) -> Result<Self> {
        let order = order(precision);
        let sums = power_sums(polynomial, grid, arc, precision, order)?;
        let working = precision + 2 * GUARD_BITS;
        let half_width = Float::with_val(working, Constant::Pi) >> grid.arcs.ilog2();
        let mut factor = Float::with_val(working, 1);
        let mut terms = Complex::<Vec<Integer>>::default();
        for (k, sum) in sums.iter().enumerate() {
            let mut term = sum.map(|part| round(Float::with_val(working, part * &factor)));
            for _ in 0..k % 4 {
                term = Complex { re: -term.im, im: term.re };
            }
            terms.re.push(term.re);
            terms.im.push(term.im);
            factor = factor * &half_width / (k + 1);
        }
        Ok(Self { terms, error: (16 * polynomial.coefficients().len() + order) as u64 })
    }
}

/// For each `k` below `order`, the sum over the frequencies `f` of `a[f] * f^k * e^(i*f*middle)`.
fn power_sums(
    polynomial: &Polynomial,
    grid: Grid,
    arc: usize,
    precision: u32,
    order: usize,
) -> Result<Vec<Complex<Integer>>> {
    let point = precision + GUARD_BITS;
    let power_of_middle = |exponent: i64| {
        let root = root_of_unity(exponent * (2 * arc as i64 + 1), 2 * grid.arcs, point + 2);
        root.map(|part| round(part.clone() << point))
    };
    let lowest = -(grid.centre as i64);
    let (middle, mut power) = (power_of_middle(1), power_of_middle(lowest));
    let shift = i64::from(precision) - polynomial.bits() as i64;
    let mut sums: Vec<Complex<Integer>> = vec![small(0); order];
    for (coefficient, frequency) in polynomial.coefficients().iter().zip(lowest..) {
        limit::poll()?;
        if !coefficient.vanishes() {
            let mut term = coefficient.map(|part| rescale(part, shift)).times(&power)?;
            term.parts_mut().into_iter().for_each(|part| *part >>= point);
            for sum in &mut sums {
                sum.increase(&term)?;
                term.parts_mut().into_iter().for_each(|part| *part *= frequency);
            }
        }
        power = power.times(&middle)?;
        power.parts_mut().into_iter().for_each(|part| *part >>= point);
    }
    Ok(sums)
}

/// The coefficients of `T((s + side)/2)`, rounded down, for `side` 1 or -1.
fn half(terms: &[Integer], side: i32) -> Vec<Integer> {
    let mut half: Vec<Integer> = terms
        .iter()
        .enumerate()
        .map(|(k, term)| Integer::from(term << (terms.len() - k)))
        .collect();
    let mut addend = Integer::new();
    for done in 0..half.len() {
        for k in (done + 1..half.len()).rev() {
            addend.assign(&half[k] * side);
            half[k - 1] += &addend;
        }
        half[done] >>= terms.len();
    }
    // High terms shrink fastest. Dropping one of size 1 stays within the unit allowed for its rounding.
    while half.len() > 1 && half.last().is_some_and(|term| *term == 0 || *term == -1) {
        half.pop();
    }
    half
}

impl Model for Taylor {
    fn verdict(&self) -> Verdict {
        let keeps_sign = |terms: &[Integer]| {
            let spread = terms[1..]
                .iter()
                .fold(Integer::from(self.error), |sum, term| sum + &*term.as_abs());
            terms[0].cmp_abs(&spread).is_gt()
        };
        let Complex { re, im } = &self.terms;
        if keeps_sign(re) {
            Verdict::Within(HalfPlane::real(re[0] > 0))
        } else if keeps_sign(im) {
            Verdict::Within(HalfPlane::imaginary(im[0] > 0))
        } else if *re[0].as_abs() > 2 * self.error || *im[0].as_abs() > 2 * self.error {
            Verdict::TooWide
        } else {
            Verdict::Hopeless
        }
    }

    fn halves(&self) -> (Self, Self) {
        let error = self.error + self.terms.re.len().max(self.terms.im.len()) as u64;
        let model = |side| Self { terms: self.terms.map(|terms| half(terms, side)), error };
        (model(-1), model(1))
    }
}

/// Follows one arc of the unit circle with `precision` bits.
pub(super) fn follow(
    polynomial: &Polynomial,
    grid: Grid,
    arc: usize,
    precision: u32,
) -> Result<Option<Turn>> {
    if grid.arcs > super::MOST_ARCS {
        return Ok(None);
    }
    let model = Taylor::new(polynomial, grid, arc, precision)?;
    Ok(turn::follow(model, HALVINGS_PER_BIT * precision as usize, &mut Vec::new()))
}
