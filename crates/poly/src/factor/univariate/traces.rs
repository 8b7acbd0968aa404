//! The data for van Hoeij's lattice: coefficients of `f g' / g` for each lifted factor `g` of `f`.
//!
//! They add up when factors are multiplied, and for a true factor they are small integers.

use rug::Integer;

use super::hensel::Lifting;
use crate::{Result, Univariate, parallel};

/// One coefficient of `f g' / g`.
pub(super) struct Trace {
    /// For a true factor, its absolute value is below 2 to this power.
    pub(super) bits: u64,
    /// For each lifted factor.
    pub(super) values: Vec<Integer>,
}

/// The `depth` lowest and the `depth` highest coefficients, least bound first.
pub(super) fn traces(poly: &Univariate, lifting: &Lifting<'_>, depth: usize) -> Result<Vec<Trace>> {
    let (ring, degree) = (lifting.ring(), poly.coefficients().len() - 1);
    // The highest coefficient of all is a multiple of the factor's degree, and tells nothing.
    let (low, high) = (depth.min(degree / 2), (depth + 1).min(degree.div_ceil(2)));
    let whole = ring.reduce(poly.coefficients());
    let reversed = |poly: &[Integer]| poly.iter().rev().take(high).cloned().collect::<Vec<_>>();
    let series = |whole: &[Integer], slope: &[Integer], factor: &[Integer], length| {
        ring.series_quotient(&ring.mul_low(whole, slope, length)?, factor, length)
    };
    let work = 1000.0 * (degree * depth) as f64;
    let mut by_factor = parallel::map_if_long(work, lifting.factors(), |factor| {
        let slope = ring.derivative(factor);
        let top = series(&reversed(&whole), &reversed(&slope), &reversed(factor), high)?;
        Ok(series(&whole, &slope, factor, low)?.into_iter().chain(top.into_iter().skip(1)))
    })?;
    let mut traces: Vec<Trace> = (0..low)
        .chain((degree - high..degree - 1).rev())
        .map(|power| Trace {
            bits: bound(poly, power),
            values: by_factor.iter_mut().flat_map(Iterator::next).collect(),
        })
        .collect();
    traces.sort_by_key(|trace| trace.bits);
    Ok(traces)
}

/// The lesser bound of the two ends.
pub(super) fn least_bound(poly: &Univariate) -> u64 {
    bound(poly, 0).min(bound(poly, poly.coefficients().len() - 3))
}

/// A bound in bits on the coefficient of `x^power` in `f g' / g`, for any factor `g`.
///
/// That is a sum of `f / (x - root)` over roots. Its coefficient is both a sum over the higher
/// terms of `f`, which is small for a small root, and a sum over the lower terms, which is small
/// for a large one. Any radius between "small" and "large" gives a bound.
fn bound(poly: &Univariate, power: usize) -> u64 {
    /// Logarithms are whole numbers of these parts of a bit.
    const PARTS: i64 = 64;
    let logarithms: Vec<(i64, i64)> = (poly.coefficients().iter().zip(-(power as i64) - 1..))
        .filter(|(coefficient, _)| !coefficient.is_zero())
        .map(|(coefficient, exponent)| {
            (PARTS * i64::from(coefficient.significant_bits()), exponent)
        })
        .collect();
    let (lower, higher) =
        logarithms.split_at(logarithms.partition_point(|&(_, exponent)| exponent < 0));
    let largest = |terms: &[(i64, i64)], radius: i64| {
        terms.iter().map(|(size, exponent)| size + exponent * radius).max().unwrap_or(0)
    };
    let reach = logarithms.iter().map(|&(size, _)| size).max().unwrap_or(0);
    let (mut below, mut above) = (-reach, reach);
    while above - below > 1 {
        let middle = below + (above - below) / 2;
        *(if largest(higher, middle) < largest(lower, middle) { &mut below } else { &mut above }) =
            middle;
    }
    let term = largest(higher, above).max(largest(lower, above)).max(0) / PARTS + 1;
    // So many terms for each of so many roots.
    term as u64 + 2 * u64::from(poly.coefficients().len().ilog2() + 1)
}
