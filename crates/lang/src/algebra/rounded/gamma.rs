//! The gamma function of a short fraction to many digits, where MPFR's method is cubic.
//!
//! For `1 <= x < 2` it is the integral of `t^(x - 1) e^-t` up to `n`, which is `n^x e^-n` times the
//! sum of `n^k / (x (x + 1) ... (x + k))`, and a rest below `(n + 1) e^-n`. From `k = 3n` on, the
//! terms add less than that. The sum is exact, by binary splitting.

use rug::ops::Pow;
use rug::{Float, Integer, Rational};

/// Below this precision MPFR is as quick.
const LONG_BITS: u32 = 400;
/// The cost grows with the length of the fraction, and with its size.
const SHORT_BITS: u32 = 128;
const LARGEST: i32 = 10_000;
/// These cover the rest, the dropped terms and a few roundings.
const GUARD_BITS: u32 = 64;

/// Whether [`of_fraction`] is the quicker method.
pub(super) fn suits(x: &Rational, bits: u32) -> bool {
    bits >= LONG_BITS && x.denom().significant_bits() <= SHORT_BITS && *x.as_abs() <= LARGEST
}

/// Right to a unit in the last of `bits` bits, for a fraction that [`suits`] and is no integer.
pub(super) fn of_fraction(x: &Rational, bits: u32) -> Float {
    let (fraction, floor) = x.clone().fract_floor(Integer::new());
    let (near, shift) = (fraction + 1_u32, floor.to_i32_wrapping() - 1);
    let working = bits + GUARD_BITS;
    // The natural logarithm of 2 is below 0.7.
    let end = (u64::from(working) * 7).div_ceil(10);
    let [_, below, sum] = series(&near, end, 0, 3 * end);
    let float = |number: &Integer| Float::with_val(working, number);
    let limit = float(&end.into());
    let scale = limit.clone().pow(Float::with_val(working, &near) - 1_u32) / limit.exp();
    let value = scale * float(&sum) / float(&below);
    // Each step of the argument is a factor.
    let (start, count) = (if shift < 0 { x } else { &near }, shift.unsigned_abs());
    let [steps, rising, _] = series(start, 1, 0, count.into());
    let rising = float(&rising) / float(&steps);
    Float::with_val(bits, if shift < 0 { value / rising } else { value * rising })
}

/// For the ratios `n / (x + k)` with `k` in `from..to`: the numerator and the denominator of their
/// product, and over that denominator the sum of the partial products.
fn series(x: &Rational, n: u64, from: u64, to: u64) -> [Integer; 3] {
    match to - from {
        0 => [1, 1, 0].map(Integer::from),
        1 => {
            let above = Integer::from(x.denom() * n);
            [above.clone(), Integer::from(x.denom() * from) + x.numer(), above]
        }
        length => {
            let [above, below, sum] = series(x, n, from, from + length / 2);
            let [later_above, later_below, later_sum] = series(x, n, from + length / 2, to);
            let sum = sum * &later_below + later_sum * &above;
            [above * later_above, below * later_below, sum]
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::{Float, Rational};

    #[test]
    fn it_agrees_with_mpfr() {
        for x in [(1, 3), (3, 2), (7, 3), (-1, 7), (-2999, 1000), (30001, 7), (1, 1_000_000_007)] {
            let (x, bits) = (Rational::from(x), 700);
            let expected = Float::with_val(bits + 100, &x).gamma();
            let error = (super::of_fraction(&x, bits) - &expected) / expected;
            assert!(error.abs() << (bits - 2) < 1, "{x}");
        }
    }
}
