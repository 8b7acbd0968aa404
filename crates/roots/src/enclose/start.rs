//! First approximations: Bini's starting points, then Aberth's iteration in plain doubles.
//! Nothing here is relied on for a proof.

use std::f64::consts::TAU;

use marden_poly::limit;

use super::wide::Wide;
use crate::{Complex, Polynomial, Result};

/// Roots that are iterated together, one in each lane of a vector register.
const LANES: usize = 8;
type Lanes = [f64; LANES];

/// The iteration needs about 15 sweeps, and more when it closes in on a cluster.
const MOST_SWEEPS: usize = 150;

/// A root counts as well conditioned when rounding errors move it by less than this, relatively.
const WELL_CONDITIONED: f64 = 1e-7;

/// Approximations to all the roots of a polynomial that does not have the root zero.
pub(super) struct Start {
    pub(super) points: Vec<Wide>,
    /// Whether doubles were enough to tell each root's leading digits.
    pub(super) well_conditioned: bool,
}

pub(super) fn approximate(polynomial: &Polynomial) -> Result<Start> {
    let coefficients: Vec<Wide> =
        polynomial.coefficients().iter().map(Wide::from_integers).collect();
    let points = on_newton_polygon(&coefficients);
    // Scaling the variable by the geometric mean of the roots balances the two ends.
    let degree = polynomial.degree();
    let scale =
        ((coefficients[0].log2() - coefficients[degree].log2()) / degree as f64).round() as i64;
    let balanced: Vec<Wide> =
        coefficients.iter().zip(0..).map(|(c, k)| c.scaled(k * scale)).collect();
    let in_range: Option<Vec<_>> = points.iter().map(|z| z.scaled(-scale).to_doubles()).collect();
    let (Some(mut roots), Some(balanced)) = (in_range, to_doubles(&balanced)) else {
        return Ok(Start { points, well_conditioned: false });
    };
    let well_conditioned = iterate(&balanced, &mut roots)?;
    Ok(Start {
        points: roots.iter().map(|z| Wide::new(z.re, z.im, 0).scaled(scale)).collect(),
        well_conditioned,
    })
}

/// The coefficients with the largest scaled to 1, unless an end one would then be too small to square.
fn to_doubles(coefficients: &[Wide]) -> Option<Vec<Complex<f64>>> {
    const RANGE: f64 = 400.0;
    let top = coefficients.iter().map(|c| c.log2()).fold(f64::MIN, f64::max);
    let convert = |c: &Wide| {
        let (parts, exponent) = c.scaled(-top as i64).into_parts();
        parts.map(|part| part * super::power_of_two(exponent))
    };
    let ends = coefficients[0].log2().min(coefficients[coefficients.len() - 1].log2());
    (top - ends < RANGE).then(|| coefficients.iter().map(convert).collect())
}

/// Each edge of the upper convex hull of `(k, log|a[k]|)` stands for as many roots as it is long,
/// with a modulus given by its slope.
fn on_newton_polygon(coefficients: &[Wide]) -> Vec<Wide> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for vertex in
        coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(k, c)| (k, c.log2()))
    {
        while let [.., a, b] = hull[..]
            && slope(a, b) <= slope(b, vertex)
        {
            hull.pop();
        }
        hull.push(vertex);
    }
    let on_edge = |edge: &[(usize, f64)]| {
        let (count, log2_modulus) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        let offset = super::scattered_angle(edge[0].0);
        (0..count).map(move |k| Wide::polar(log2_modulus, offset + TAU * k as f64 / count as f64))
    };
    hull.windows(2).flat_map(on_edge).collect()
}

/// Moves each root until the polynomial's value there is rounding error.
fn iterate(coefficients: &[Complex<f64>], roots: &mut [Complex<f64>]) -> Result<bool> {
    let with_modulus = |c: &Complex<f64>| (*c, c.re.hypot(c.im));
    let ascending: Vec<_> = coefficients.iter().map(with_modulus).collect();
    let descending: Vec<_> = ascending.iter().rev().copied().collect();
    let mut moving: Vec<usize> = (0..roots.len()).collect();
    let mut well_conditioned = true;
    for _ in 0..MOST_SWEEPS {
        // Outside the unit disk the reversed polynomial is evaluated at 1/z, so nothing overflows.
        let (inner, outer): (Vec<usize>, Vec<usize>) =
            moving.drain(..).partition(|&k| norm(roots[k]) <= 1.0);
        for (group, reversed) in [(inner, false), (outer, true)] {
            for batch in group.chunks(LANES) {
                limit::poll()?;
                let points: [_; LANES] =
                    std::array::from_fn(|lane| roots[batch[lane % batch.len()]]);
                let steps = pulp::Arch::new().dispatch(
                    #[inline(always)]
                    || {
                        steps(
                            if reversed { &ascending } else { &descending },
                            reversed,
                            &points,
                            roots,
                        )
                    },
                );
                for (&k, step) in batch.iter().zip(steps) {
                    let next = Complex {
                        re: roots[k].re - step.correction.re,
                        im: roots[k].im - step.correction.im,
                    };
                    match step.uncertainty {
                        Some(uncertainty) => well_conditioned &= uncertainty < WELL_CONDITIONED,
                        None => moving.push(k),
                    }
                    if norm(next).is_normal()
                        && step.uncertainty.is_none_or(|u| u < WELL_CONDITIONED)
                    {
                        roots[k] = next;
                    }
                }
            }
        }
    }
    Ok(well_conditioned && moving.is_empty())
}

struct Step {
    correction: Complex<f64>,
    /// Once the value is rounding error: how far that error moves the root, relatively.
    uncertainty: Option<f64>,
}

/// Aberth's corrections for a batch of points. The coefficients are in the order of Horner's scheme.
#[inline(always)]
fn steps(
    coefficients: &[(Complex<f64>, f64)],
    reversed: bool,
    points: &[Complex<f64>; LANES],
    roots: &[Complex<f64>],
) -> [Step; LANES] {
    let arguments = points.map(|z| if reversed { reciprocal(z) } else { z });
    let (x, y, modulus) =
        (arguments.map(|z| z.re), arguments.map(|z| z.im), arguments.map(|z| norm(z).sqrt()));
    let [mut re, mut im, mut slope_re, mut slope_im, mut majorant] = [Lanes::default(); 5];
    for (coefficient, size) in coefficients {
        for l in 0..LANES {
            (slope_re[l], slope_im[l]) = (
                slope_re[l] * x[l] - slope_im[l] * y[l] + re[l],
                slope_re[l] * y[l] + slope_im[l] * x[l] + im[l],
            );
            (re[l], im[l]) = (
                re[l] * x[l] - im[l] * y[l] + coefficient.re,
                re[l] * y[l] + im[l] * x[l] + coefficient.im,
            );
            majorant[l] = majorant[l] * modulus[l] + size;
        }
    }
    let (x, y) = (points.map(|z| z.re), points.map(|z| z.im));
    let [mut pull_re, mut pull_im] = [Lanes::default(); 2];
    for other in roots {
        for l in 0..LANES {
            let (dx, dy) = (x[l] - other.re, y[l] - other.im);
            // The tiny term makes a root's pull on itself zero without a branch.
            let scale = 1.0 / (dx * dx + dy * dy + 1e-300);
            pull_re[l] += dx * scale;
            pull_im[l] -= dy * scale;
        }
    }
    let degree = roots.len() as f64;
    std::array::from_fn(|l| {
        let (value, slope) = (
            Complex { re: re[l], im: im[l] },
            product(Complex { re: slope_re[l], im: slope_im[l] }, arguments[l]),
        );
        // z*p'(z)/p(z), which for the reversed polynomial r at w = 1/z is n - w*r'(w)/r(w).
        let ratio = product(slope, reciprocal(value));
        let ratio = if reversed { Complex { re: degree - ratio.re, im: -ratio.im } } else { ratio };
        let logarithmic = product(ratio, reciprocal(points[l]));
        let noise = f64::EPSILON * degree.sqrt().max(4.0) * majorant[l];
        Step {
            correction: reciprocal(Complex {
                re: logarithmic.re - pull_re[l],
                im: logarithmic.im - pull_im[l],
            }),
            uncertainty: (norm(value).sqrt() <= noise).then(|| noise / norm(slope).sqrt()),
        }
    })
}

fn norm(z: Complex<f64>) -> f64 {
    z.re * z.re + z.im * z.im
}

fn reciprocal(z: Complex<f64>) -> Complex<f64> {
    Complex { re: z.re / norm(z), im: -z.im / norm(z) }
}

fn product(a: Complex<f64>, b: Complex<f64>) -> Complex<f64> {
    Complex { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }
}
