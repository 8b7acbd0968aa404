//! Exact arithmetic modulo a prime below 2^50 in doubles, which processors multiply several at
//! a time. The loops are plain; [`vectorised`] compiles them for the processor that is found.

use super::Field;

/// Adding this to a double below 2^51 rounds it to an integer, which is then in its low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Runs `work` with the widest vectors that the processor has. Whatever it calls in its loops
/// must be inlined into it.
#[inline]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// A [`Field`] whose residues are whole doubles of either sign.
#[derive(Clone, Copy)]
pub(crate) struct FloatField {
    prime: f64,
    reciprocal: f64,
}

impl FloatField {
    pub(crate) fn new(field: Field) -> Self {
        let prime = field.prime() as f64;
        Self { prime, reciprocal: 1.0 / prime }
    }

    /// A residue of a whole number below 2^64, hardly above half the prime in absolute value.
    #[inline(always)]
    pub(crate) fn reduce(self, value: f64) -> f64 {
        let quotient = value.mul_add(self.reciprocal, ROUNDER) - ROUNDER;
        (-quotient).mul_add(self.prime, value)
    }

    /// A residue of the product. If `|a b| = k p^2` with `k < 2`, its absolute value is at most
    /// `(1/2 + k/4) p` and a hair.
    ///
    /// `high + low` is the exact product. `high * reciprocal` is within two roundings of
    /// `a b / p`, which is below `k 2^50`, so `quotient` is off by `1/2 + k/4` at most. The
    /// remainder is then a whole number below 2^51, and both steps that form it are exact.
    #[inline(always)]
    pub(crate) fn product(self, a: f64, b: f64) -> f64 {
        let high = a * b;
        let low = a.mul_add(b, -high);
        let quotient = high.mul_add(self.reciprocal, ROUNDER) - ROUNDER;
        (-quotient).mul_add(self.prime, high) + low
    }
}

/// A number below 2^51 as a double, in a form that vectorises.
#[inline(always)]
pub(crate) fn from_short(value: u64) -> f64 {
    f64::from_bits(ROUNDER.to_bits() + value) - ROUNDER
}

/// A whole double below 2^51 as an integer, in a form that vectorises.
#[inline(always)]
pub(crate) fn to_integer(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}
