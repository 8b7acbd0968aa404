//! Taylor models in double precision (error analysis, sections 4 and 5).

use std::sync::LazyLock;

use marden_poly::limit;
use rug::Float;
use rug::float::Constant;

use super::turn::{self, HalfPlane, Model, Turn, Verdict};
use crate::Result;

/// The number of terms of a model. With it the remainder is of the size of the rounding errors.
pub(super) const ORDER: usize = 16;

/// The unit roundoff.
pub(super) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// Multiplying by this turns a sum of a few non-negative doubles into an upper bound of the exact sum.
const UPWARD: f64 = 1.0 + 64.0 * ROUNDOFF;

/// A root at the least distance that doubles can resolve takes about 50 halvings.
pub(super) const HALVINGS: usize = 1024;

/// One complex number for each order. Arithmetic runs across the orders, so it fills vector
/// registers without shuffles and gives the same bits for every instruction set.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Terms {
    pub(super) re: [f64; ORDER],
    pub(super) im: [f64; ORDER],
}

/// A polynomial in `s` whose real and imaginary parts are within `error` of the function's, for
/// `s` from -1 to 1.
#[derive(Clone, Copy)]
pub(super) struct Taylor {
    pub(super) terms: Terms,
    pub(super) error: f64,
}

/// The sum of the moduli of the terms after the first, in an order that vectorises.
#[inline(always)]
fn spread(terms: &[f64; ORDER]) -> f64 {
    let mut lanes = [0.0, terms[1].abs(), terms[2].abs(), terms[3].abs()];
    for four in terms[4..].chunks_exact(4) {
        for lane in 0..4 {
            lanes[lane] += four[lane].abs();
        }
    }
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

/// Row `k` holds the coefficients of `((s + 1)/2)^k`, which are exact.
const HALVING: [[f64; ORDER]; ORDER] = {
    let mut rows = [[0.0; ORDER]; ORDER];
    rows[0][0] = 1.0;
    let mut entry = ORDER;
    while entry < ORDER * ORDER {
        let (k, j) = (entry / ORDER, entry % ORDER);
        rows[k][j] = (rows[k - 1][j] + if j > 0 { rows[k - 1][j - 1] } else { 0.0 }) / 2.0;
        entry += 1;
    }
    rows
};

/// The coefficients of `T((s - 1)/2)` and of `T((s + 1)/2)`.
#[inline(always)]
fn halve(terms: &[f64; ORDER]) -> ([f64; ORDER], [f64; ORDER]) {
    let (mut even, mut odd) = ([0.0; ORDER], [0.0; ORDER]);
    for k in (0..ORDER).step_by(2) {
        for j in 0..ORDER {
            even[j] += terms[k] * HALVING[k][j];
            odd[j] += terms[k + 1] * HALVING[k + 1][j];
        }
    }
    let (mut first, mut second) = ([0.0; ORDER], [0.0; ORDER]);
    for j in 0..ORDER {
        first[j] = (even[j] - odd[j]) * if j % 2 == 0 { 1.0 } else { -1.0 };
        second[j] = even[j] + odd[j];
    }
    (first, second)
}

impl Model for Taylor {
    #[inline(always)]
    fn verdict(&self) -> Verdict {
        let Terms { re, im } = &self.terms;
        if re[0].abs() > (spread(re) + self.error) * UPWARD {
            Verdict::Within(HalfPlane::real(re[0] > 0.0))
        } else if im[0].abs() > (spread(im) + self.error) * UPWARD {
            Verdict::Within(HalfPlane::imaginary(im[0] > 0.0))
        } else if re[0].abs().max(im[0].abs()) > 2.0 * self.error {
            Verdict::TooWide
        } else {
            Verdict::Hopeless
        }
    }

    #[inline(always)]
    fn halves(&self) -> (Self, Self) {
        let Terms { re, im } = &self.terms;
        let norm = (re[0].abs() + spread(re)).max(im[0].abs() + spread(im));
        let error = (self.error + 16.0 * ROUNDOFF * norm) * UPWARD;
        let (re, im) = (halve(re), halve(im));
        (
            Self { terms: Terms { re: re.0, im: im.0 }, error },
            Self { terms: Terms { re: re.1, im: im.1 }, error },
        )
    }
}

/// `(iπ)^k / k!`. One part of each is zero, and the other is within two roundoffs.
static TAYLOR_FACTORS: LazyLock<Terms> = LazyLock::new(|| {
    let mut factors = Terms::default();
    let mut modulus = Float::with_val(128, 1);
    for k in 0..ORDER {
        let part = if k % 2 == 0 { &mut factors.re } else { &mut factors.im };
        part[k] = if k % 4 < 2 { modulus.to_f64() } else { -modulus.to_f64() };
        modulus = modulus * Float::with_val(128, Constant::Pi) / (k + 1);
    }
    factors
});

/// Follows the arcs of one coset. `sums` are their transforms in bit-reversed order; the result
/// is in natural order.
pub(super) fn follow(sums: &[Terms], error: f64) -> Result<Vec<Option<Turn>>> {
    const ARCS_BETWEEN_POLLS: usize = 4096;
    let factors = *TAYLOR_FACTORS;
    let shift = usize::BITS - sums.len().ilog2();
    let mut turns = vec![None; sums.len()];
    let mut pending = Vec::new();
    for (block, sums) in sums.chunks(ARCS_BETWEEN_POLLS).enumerate() {
        limit::poll()?;
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (sum, position) in sums.iter().zip(block * ARCS_BETWEEN_POLLS..) {
                    let mut terms = Terms::default();
                    for k in 0..ORDER {
                        terms.re[k] = sum.re[k] * factors.re[k] - sum.im[k] * factors.im[k];
                        terms.im[k] = sum.re[k] * factors.im[k] + sum.im[k] * factors.re[k];
                    }
                    turns[position.reverse_bits() >> shift] =
                        turn::follow(Taylor { terms, error }, HALVINGS, &mut pending);
                }
            },
        );
    }
    Ok(turns)
}
