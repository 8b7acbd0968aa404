//! The Fourier sums of a polynomial and its derivatives (error analysis, sections 2 to 4).

use marden_poly::limit;
use rug::{Float, Integer, Rational};

use super::Grid;
use super::doubles::{ORDER, ROUNDOFF, Terms};
use crate::{Complex, Polynomial, Result};

pub(super) type Double = Complex<f64>;

#[inline(always)]
fn product(a: Double, b: Double) -> Double {
    Complex { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }
}

/// `e^(2πi * numerator / denominator)`, with each part correctly rounded.
pub(super) fn root_of_unity(numerator: i64, denominator: usize, precision: u32) -> Complex<Float> {
    // The denominator is a power of two, so this fraction of a turn is exact.
    let turn = Float::with_val(64, numerator) >> denominator.ilog2();
    Complex {
        re: Float::with_val(precision, turn.cos_u_ref(1)),
        im: Float::with_val(precision, turn.sin_u_ref(1)),
    }
}

/// The roots of unity of an order that is a power of two, each as the product of two that are
/// correctly rounded. No sine or cosine comes from the system's library.
struct RootsOfUnity {
    coarse: Vec<Double>,
    fine: Vec<Double>,
}

impl RootsOfUnity {
    fn new(order: usize) -> Self {
        let stride = 1 << (order.ilog2() / 2);
        let root =
            |k: usize| root_of_unity(k as i64, order, f64::MANTISSA_DIGITS).map(Float::to_f64);
        Self {
            coarse: (0..order).step_by(stride).map(root).collect(),
            fine: (0..stride).map(root).collect(),
        }
    }

    /// The exponent is taken modulo the order.
    #[inline(always)]
    fn power(&self, exponent: usize) -> Double {
        let coarse = (exponent >> self.fine.len().trailing_zeros()) & (self.coarse.len() - 1);
        product(self.coarse[coarse], self.fine[exponent & (self.fine.len() - 1)])
    }
}

/// A part below this power of two, with the largest scaled to about 1, is taken as zero. Subnormal
/// numbers would be slow.
const NEGLIGIBLE_EXPONENT: i64 = -200;

/// `mantissa * 2^exponent`, or zero if that is negligible.
fn scaled(mantissa: f64, exponent: i64) -> f64 {
    if exponent < NEGLIGIBLE_EXPONENT || mantissa == 0.0 {
        0.0
    } else {
        mantissa * crate::enclose::power_of_two(exponent)
    }
}

/// The coefficients of `p(radius * z)`, divided by the power of two that puts the largest part
/// between 1/2 and 1. There are none if the radius takes them out of MPFR's range.
pub(super) fn to_doubles(
    polynomial: &Polynomial,
    radius_squared: &Rational,
) -> Option<Vec<Double>> {
    let coefficients = polynomial.coefficients().iter();
    if *radius_squared == 1 {
        let top = polynomial.bits() as i64;
        let convert = |part: &Integer| {
            let (mantissa, exponent) = part.to_f64_exp();
            scaled(mantissa, i64::from(exponent) - top)
        };
        return Some(coefficients.map(|c| c.map(convert)).collect());
    }
    const PRECISION: u32 = 128;
    let radius = Float::with_val(PRECISION, radius_squared).sqrt();
    let mut power = Float::with_val(PRECISION, 1);
    let mut split = Vec::with_capacity(coefficients.len());
    for coefficient in coefficients {
        let parts = coefficient.map(|part| Float::with_val(PRECISION, part * &power));
        if !power.is_normal() || !parts.re.is_finite() || !parts.im.is_finite() {
            return None;
        }
        split.push(parts.map(Float::to_f64_exp));
        power *= &radius;
    }
    let top = split
        .iter()
        .flat_map(Complex::parts)
        .filter(|part| part.0 != 0.0)
        .map(|part| part.1)
        .max()?;
    Some(
        split
            .iter()
            .map(|c| {
                c.map(|&(mantissa, exponent)| {
                    scaled(mantissa, i64::from(exponent) - i64::from(top))
                })
            })
            .collect(),
    )
}

/// A polynomial in doubles, ready to be transformed.
pub(super) struct Spectrum {
    grid: Grid,
    coefficients: Vec<Double>,
    /// Of order twice the number of arcs.
    roots: RootsOfUnity,
    /// The first half of the roots whose order is the transform's length.
    twiddles: Vec<Double>,
    error: f64,
}

/// Below this length a transform stays in the first-level cache, and is done level by level.
const SHORT_TRANSFORM: usize = 64;

impl Spectrum {
    pub(super) fn new(
        polynomial: &Polynomial,
        radius_squared: &Rational,
        grid: Grid,
    ) -> Option<Self> {
        if grid.arcs > super::MOST_ARCS {
            return None;
        }
        let coefficients = to_doubles(polynomial, radius_squared)?;
        let roots = RootsOfUnity::new(2 * grid.arcs);
        let twiddles =
            (0..grid.transform_length() / 2).map(|k| roots.power(2 * grid.cosets * k)).collect();
        let norm: f64 = coefficients.iter().map(|c| c.re.abs() + c.im.abs()).sum();
        let levels = f64::from(grid.transform_length().ilog2());
        let error = 2.25 * (9.0 * levels + 48.0) * ROUNDOFF * norm;
        Some(Self { grid, coefficients, roots, twiddles, error })
    }

    /// The error of the Taylor model that is made from an arc's sums, anywhere on that arc.
    pub(super) fn error(&self) -> f64 {
        self.error
    }

    /// For each arc of the coset, in bit-reversed order, and each order `k`: the sum over the
    /// frequencies `f` of `a[f] * (f/arcs)^k * e^(i*f*middle)`.
    pub(super) fn transform(&self, coset: usize) -> Result<Vec<Terms>> {
        let length = self.grid.transform_length();
        let mut sums = Vec::with_capacity(length);
        for start in (0..length).step_by(super::CACHED_LENGTH) {
            limit::poll()?;
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    for slot in start..length.min(start + super::CACHED_LENGTH) {
                        sums.push(self.fold(coset, slot));
                    }
                },
            );
        }
        self.decimate(&mut sums)?;
        Ok(sums)
    }

    /// The sum of the terms whose frequency is `slot` modulo the transform's length.
    #[inline(always)]
    fn fold(&self, coset: usize, slot: usize) -> Terms {
        let (centre, length) = (self.grid.centre, self.grid.transform_length());
        let unit = 1.0 / self.grid.arcs as f64;
        let mut sum = Terms::default();
        for index in ((slot + centre) & (length - 1)..self.coefficients.len()).step_by(length) {
            let frequency = index as isize - centre as isize;
            let rotated = product(
                self.coefficients[index],
                self.roots.power((frequency as usize).wrapping_mul(2 * coset + 1)),
            );
            let weights = powers(frequency as f64 * unit);
            for (k, weight) in weights.into_iter().enumerate() {
                sum.re[k] += rotated.re * weight;
                sum.im[k] += rotated.im * weight;
            }
        }
        sum
    }

    /// The radix-2 transform by decimation in frequency, depth first for the sake of the caches.
    fn decimate(&self, data: &mut [Terms]) -> Result<()> {
        let length = data.len();
        let last_span = if length > SHORT_TRANSFORM { length } else { 2 };
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for level in (last_span.ilog2()..=length.ilog2()).rev() {
                    for span in data.chunks_exact_mut(1 << level) {
                        self.butterflies(span);
                    }
                }
            },
        );
        if length > SHORT_TRANSFORM {
            limit::poll()?;
            data.chunks_exact_mut(length / 2).try_for_each(|half| self.decimate(half))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn butterflies(&self, span: &mut [Terms]) {
        let (low, high) = span.split_at_mut(span.len() / 2);
        let stride = self.twiddles.len() >> low.len().trailing_zeros();
        for (j, (a, b)) in low.iter_mut().zip(high).enumerate() {
            let twiddle = self.twiddles[j * stride];
            let (x, y) = (*a, *b);
            for k in 0..ORDER {
                let turned =
                    product(Complex { re: x.re[k] - y.re[k], im: x.im[k] - y.im[k] }, twiddle);
                (a.re[k], a.im[k]) = (x.re[k] + y.re[k], x.im[k] + y.im[k]);
                (b.re[k], b.im[k]) = (turned.re, turned.im);
            }
        }
    }
}

/// `y^k` for each order `k`, with at most `k - 1` roundings.
#[inline(always)]
fn powers(y: f64) -> [f64; ORDER] {
    let square = y * y;
    let fourth = square * square;
    let eighth = fourth * fourth;
    let (low, high) = ([1.0, y, square, square * y], [1.0, fourth, eighth, eighth * fourth]);
    let mut powers = [0.0; ORDER];
    for k in 0..ORDER {
        powers[k] = low[k % 4] * high[k / 4];
    }
    powers
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::{
        Complex, Float, Grid, ORDER, Polynomial, ROUNDOFF, Rational, RootsOfUnity, Spectrum,
        root_of_unity,
    };

    #[test]
    fn twiddle_factors_are_within_five_roundoffs() {
        let order = 1 << 13;
        let roots = RootsOfUnity::new(order);
        for k in 0..order {
            let (exact, computed) = (root_of_unity(k as i64, order, 120), roots.power(k));
            let error = (exact.re - computed.re).hypot(&(exact.im - computed.im));
            assert!(error < 5.0 * ROUNDOFF, "root {k}");
        }
    }

    #[test]
    fn the_sums_are_within_the_error_bound_of_direct_summation() {
        let polynomial = Polynomial::new(
            (0..301i64).map(|k| Complex::new(k * k * 7919 % 1009 - 500, k * 31 % 17)).collect(),
        )
        .unwrap();
        let grid = Grid::new(polynomial.degree());
        let spectrum = Spectrum::new(&polynomial, &Rational::from(1), grid).unwrap();
        let (coset, sums) = (1, spectrum.transform(1).unwrap());
        for (position, sum) in sums.iter().enumerate().step_by(151) {
            let arc = coset
                + grid.cosets * (position.reverse_bits() >> (usize::BITS - sums.len().ilog2()));
            let (mut error, mut factor) = (0.0, 1.0);
            for k in 0..ORDER {
                let (mut re, mut im) =
                    (Float::with_val(200, sum.re[k]), Float::with_val(200, sum.im[k]));
                for (a, frequency) in spectrum.coefficients.iter().zip(-(grid.centre as i64)..) {
                    let root = root_of_unity(frequency * (2 * arc as i64 + 1), 2 * grid.arcs, 200);
                    let weight = (Float::with_val(200, frequency) / grid.arcs).pow(k as u32);
                    re -= (root.re.clone() * a.re - root.im.clone() * a.im) * &weight;
                    im -= (root.im * a.re + root.re * a.im) * &weight;
                }
                error += re.hypot(&im).to_f64() * factor;
                factor *= std::f64::consts::PI / (k + 1) as f64;
            }
            assert!(error < spectrum.error(), "arc {arc}");
        }
    }
}
