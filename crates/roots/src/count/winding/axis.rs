//! The change of argument along the imaginary axis (error analysis, section 8).
//!
//! The axis is four segments: `p(it)` and `p(-it)` for `t` from 0 to 1, and the same with the
//! coefficients reversed for the rest. Only the last stretch of each needs all the coefficients.

use marden_poly::{limit, parallel};
use rug::Rational;

use super::doubles::{HALVINGS, ORDER, ROUNDOFF, Taylor, Terms};
use super::fourier::{Double, to_doubles};
use super::turn::{self, Turn};
use crate::{Complex, Polynomial, Result};

/// Covers the coefficients taken as zero, the terms left out and every underflow.
const ABSOLUTE_ERROR: f64 = 1e-45;

/// Intervals are not made shorter than this, so their ends and middles are exact.
const LEAST_HALF_WIDTH: f64 = 1.0 / (1u64 << 40) as f64;

/// The number of roots with a negative real part, if doubles prove it. None is then on the axis.
pub(crate) fn roots_on_left(polynomial: &Polynomial) -> Result<Option<usize>> {
    let _stage = limit::stage("winding number");
    let degree = polynomial.degree();
    let Some(coefficients) =
        to_doubles(polynomial, &Rational::from(1)).filter(|_| degree < super::MOST_ARCS)
    else {
        return Ok(None);
    };
    // Each segment is a number of quarter turns of the variable, and whether it is beyond 1.
    let segments = parallel::map(
        &[(3, true), (3, false), (1, false), (1, true)],
        |&(quarters, far): &(usize, bool)| {
            let mut turned: Vec<Double> = coefficients
                .iter()
                .enumerate()
                .map(|(k, &c)| times_power_of_i(c, k * quarters))
                .collect();
            if far {
                turned.reverse();
            }
            follow_segment(&turned)
        },
    )?;
    let [Some(far_below), Some(below), Some(above), Some(far_above)] = segments[..] else {
        return Ok(None);
    };
    let whole = far_below.then(below.reversed()).then(above).then(far_above.reversed());
    // Each root on the left adds π, and each root on the right takes it away.
    Ok(degree.checked_add_signed(whole.half_turns(degree % 2 == 1)).map(|twice| twice / 2))
}

fn times_power_of_i(z: Double, exponent: usize) -> Double {
    (0..exponent % 4).fold(z, |z, _| Complex { re: -z.im, im: z.re })
}

/// Follows a polynomial from 0 to 1.
fn follow_segment(coefficients: &[Double]) -> Result<Option<Turn>> {
    let mut path = None::<Turn>;
    let mut intervals = vec![(0.5, 0.5)];
    while let Some((middle, half_width)) = intervals.pop() {
        limit::poll()?;
        let (model, rounding) = pulp::Arch::new().dispatch(
            #[inline(always)]
            || model(coefficients, middle, half_width),
        );
        if let Some(piece) = turn::follow(model, HALVINGS, &mut Vec::new()) {
            path = Some(path.map_or(piece, |path| path.then(piece)));
        } else if model.error > 2.0 * rounding && half_width > LEAST_HALF_WIDTH {
            let quarter = half_width / 2.0;
            intervals.extend([(middle + quarter, quarter), (middle - quarter, quarter)]);
        } else {
            return Ok(None);
        }
    }
    Ok(path)
}

/// A model of `p(middle + s*half_width)` by Horner's scheme, and the part of its error that a
/// shorter interval would not reduce.
#[inline(always)]
fn model(coefficients: &[Double], middle: f64, half_width: f64) -> (Taylor, f64) {
    let end = middle + half_width;
    // (1 - d)^k <= e^(-kd), so later terms are below 2^-200.
    let length = coefficients.len().min((140.0 / (1.0 - end)) as usize);
    let mut terms = Terms::default();
    let (mut remainder, mut majorant) = (0.0, 0.0);
    for coefficient in coefficients[..length].iter().rev() {
        let old = terms;
        remainder =
            remainder * end + half_width * old.re[ORDER - 1].abs().max(old.im[ORDER - 1].abs());
        majorant = majorant * end + coefficient.re.abs().max(coefficient.im.abs());
        terms.re[0] = middle * old.re[0] + coefficient.re;
        terms.im[0] = middle * old.im[0] + coefficient.im;
        for k in 1..ORDER {
            terms.re[k] = middle * old.re[k] + half_width * old.re[k - 1];
            terms.im[k] = middle * old.im[k] + half_width * old.im[k - 1];
        }
    }
    let rounding = 3.0 * (length + 1) as f64 * ROUNDOFF * majorant + ABSOLUTE_ERROR;
    (Taylor { terms, error: 1.01 * remainder + rounding }, rounding)
}
