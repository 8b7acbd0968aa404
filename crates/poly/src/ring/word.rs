//! The integers modulo a prime below 2^50.

use std::ops::Range;

use rug::Integer;

use super::simd::{FloatField, from_short, to_integer, vectorised};
use super::{GEOMETRIC_BLOCK, ResidueRing};
use crate::int::View;
use crate::limit::Pacer;
use crate::random::Random;
use crate::{Int, Result, transform};

/// A prime field. Residues of 50 bits leave room to add up 2^28 products in 128 bits, and are
/// short enough for exact [vector arithmetic](super::simd) in doubles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    prime: u64,
    /// Two less than the prime's length in bits.
    shift: u32,
    /// `2^(64 + shift) / prime`, for Barrett's reduction.
    reciprocal: u64,
}

/// A residue with Shoup's precomputed quotient, to multiply many others by.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    value: u64,
    quotient: u64,
}

#[inline]
fn high_word(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

#[inline(never)]
fn short_dot<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
    let product = |(&a, &b): (&u64, &u64)| u64::from(a as u32) * u64::from(b as u32);
    vectorised(
        #[inline(always)]
        move || pairs.map(product).sum(),
    )
}

impl Field {
    pub(crate) const BITS: u32 = 50;

    pub(crate) fn new(prime: u64) -> Self {
        debug_assert!((2..1 << Self::BITS).contains(&prime));
        let shift = prime.ilog2() - 1;
        Self { prime, shift, reciprocal: ((1 << (64 + shift)) / u128::from(prime)) as u64 }
    }

    pub(crate) fn prime(self) -> u64 {
        self.prime
    }

    /// Reduces a number below twice the prime.
    #[inline]
    fn correct(self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }

    #[inline]
    pub(crate) fn reduce(self, value: u128) -> u64 {
        if (value >> 64) as u64 >= 1 << self.shift >> 1 && value >> (63 + self.shift) != 0 {
            return (value % u128::from(self.prime)) as u64;
        }
        // Each of the two truncations costs the quotient less than 1/2, so it is short by 0 or 1.
        let quotient = high_word((value >> (self.shift % 64)) as u64, self.reciprocal);
        self.correct((value as u64).wrapping_sub(quotient.wrapping_mul(self.prime)))
    }

    #[inline]
    pub(crate) fn sum(self, a: u64, b: u64) -> u64 {
        self.correct(a + b)
    }

    #[inline]
    pub(crate) fn difference(self, a: u64, b: u64) -> u64 {
        self.correct(a + self.prime - b)
    }

    #[inline]
    pub(crate) fn product(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    pub(crate) fn multiplier(self, value: u64) -> Multiplier {
        Multiplier { value, quotient: ((u128::from(value) << 64) / u128::from(self.prime)) as u64 }
    }

    /// The product with any word.
    #[inline]
    pub(crate) fn times(self, a: u64, by: Multiplier) -> u64 {
        let multiple = high_word(a, by.quotient).wrapping_mul(self.prime);
        self.correct(a.wrapping_mul(by.value).wrapping_sub(multiple))
    }

    pub(crate) fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.product(power, base);
            }
            (base, exponent) = (self.product(base, base), exponent >> 1);
        }
        power
    }

    /// For a prime that is 1 modulo 4.
    pub(crate) fn square_root_of_minus_one(self) -> u64 {
        let mut candidates = (3..self.prime).map(|base| self.power(base, self.prime / 4));
        candidates.find(|&root| self.product(root, root) == self.prime - 1).expect("half give one")
    }

    /// One of just this order, for a prime that is 1 modulo it.
    pub(crate) fn root_of_unity(self, order: u64) -> u64 {
        let divisors: Vec<u64> = (1..=order.isqrt())
            .filter(|&small| order.is_multiple_of(small))
            .flat_map(|small| [small, order / small])
            .collect();
        let mut roots = (1..self.prime).map(|base| self.power(base, (self.prime - 1) / order));
        let is_primitive = |&root: &u64| {
            divisors.iter().all(|&divisor| divisor == order || self.power(root, divisor) != 1)
        };
        roots.find(is_primitive).expect("the units are a cyclic group")
    }

    /// A root of unity whose order is the largest power of two that an odd prime allows.
    pub(crate) fn two_adic_generator(self) -> u64 {
        let is_square = |&candidate: &u64| self.power(candidate, self.prime / 2) == 1;
        let non_square = (2..self.prime).find(|n| !is_square(n)).expect("half are not squares");
        self.power(non_square, (self.prime - 1) >> (self.prime - 1).trailing_zeros())
    }

    #[inline]
    pub(crate) fn residue(self, value: &Int) -> u64 {
        match value.view() {
            View::Small(small) => {
                self.with_sign(self.reduce(small.unsigned_abs().into()), small < 0)
            }
            View::Wide(wide) => {
                let size = wide.unsigned_abs();
                let residue = if size >> (63 + self.shift) == 0 {
                    self.reduce(size)
                } else {
                    self.reduce_words([size as u64, (size >> 64) as u64].into_iter())
                };
                self.with_sign(residue, wide < 0)
            }
            View::Big(big) => self.element(big),
        }
    }

    #[inline]
    fn with_sign(self, residue: u64, negative: bool) -> u64 {
        if negative { self.difference(0, residue) } else { residue }
    }

    /// The representative of least absolute value.
    #[inline]
    pub(crate) fn signed(self, residue: u64) -> i64 {
        residue as i64 - if residue > self.prime / 2 { self.prime as i64 } else { 0 }
    }

    /// The residue of a number below the prime in absolute value.
    #[inline]
    pub(crate) fn unsigned(self, value: i64) -> u64 {
        (value + (self.prime as i64 & value >> 63)) as u64
    }

    /// The residue of a number given as words, least significant first.
    #[inline]
    fn reduce_words(self, words: impl DoubleEndedIterator<Item = u64>) -> u64 {
        // Half a word at a time stays within the quick case of `reduce`.
        words.rev().fold(0, |high, word| {
            let high = self.reduce(u128::from(high) << 32 | u128::from(word >> 32));
            self.reduce(u128::from(high) << 32 | u128::from(word as u32))
        })
    }
}

impl ResidueRing for Field {
    type Element = u64;
    const SCHOOLBOOK_LENGTH: usize = 32;

    fn modulus(&self) -> Integer {
        self.prime.into()
    }

    fn element(&self, value: &Integer) -> u64 {
        /// From this length GMP's loop makes up for its call and its allocation.
        const LONG_LIMBS: usize = 6;
        let limbs = value.as_limbs();
        let size = if limbs.len() < LONG_LIMBS && size_of_val(limbs) == 8 * limbs.len() {
            self.reduce_words(limbs.iter().map(|&limb| u128::from(limb) as u64))
        } else {
            Integer::from(&*value.as_abs() % self.prime).to_u64_wrapping()
        };
        self.with_sign(size, value.is_negative())
    }

    fn lift(&self, &element: &u64) -> Integer {
        element.into()
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        self.sum(a, b)
    }

    #[inline]
    fn sub(&self, &a: &u64, &b: &u64) -> u64 {
        self.difference(a, b)
    }

    fn inverse(&self, &a: &u64) -> u64 {
        debug_assert!(a != 0);
        let (mut remainders, mut cofactors) = ((self.prime, a), (0, 1));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - quotient as i64 * cofactors.1);
        }
        self.with_sign(cofactors.1.unsigned_abs(), cofactors.1 < 0)
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.prime)
    }

    #[inline(always)]
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        /// Residues this short are multiplied in vectors, and their sums stay in one word.
        const SHORT_BITS: u32 = 20;
        const VECTOR_COUNTS: Range<u64> = 24..1 << (64 - 2 * SHORT_BITS);
        let pairs = pairs.into_iter();
        let is_long = |count| VECTOR_COUNTS.contains(&(count as u64));
        self.reduce(if self.prime >> SHORT_BITS == 0 && pairs.size_hint().1.is_some_and(is_long) {
            short_dot(pairs).into()
        } else {
            pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum()
        })
    }

    #[inline]
    fn residue_of(&self, value: &Int) -> u64 {
        self.residue(value)
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        self.product(a, b)
    }

    #[inline]
    fn multiplication(&self, &by: &u64) -> impl Fn(&u64) -> u64 {
        let (field, by) = (*self, self.multiplier(by));
        move |&a| field.times(a, by)
    }

    fn geometric_sums(&self, values: &mut [u64], ratios: &[u64], steps: usize) -> Result<Vec<u64>> {
        let (field, floats, mut pacer) = (*self, FloatField::new(*self), Pacer::default());
        let (positive_offset, mut totals) =
            (self.prime as i64 * GEOMETRIC_BLOCK as i64, Vec::with_capacity(steps));
        let mut pairs = vec![0.0; 2 * values.len()];
        let (current, factors) = pairs.split_at_mut(values.len());
        vectorised(
            #[inline(always)]
            || {
                current
                    .iter_mut()
                    .zip(&*values)
                    .for_each(|(float, &value)| *float = from_short(value));
                factors
                    .iter_mut()
                    .zip(ratios)
                    .for_each(|(float, &ratio)| *float = from_short(ratio));
                for _ in 0..steps {
                    pacer.advance(current.len())?;
                    let mut total = positive_offset;
                    for (value, &ratio) in current.iter_mut().zip(&*factors) {
                        total = total.wrapping_add(to_integer(*value));
                        *value = floats.product(*value, ratio);
                    }
                    totals.push(field.reduce(total as u128));
                }
                values
                    .iter_mut()
                    .zip(&*current)
                    .for_each(|(value, &float)| *value = field.unsigned(to_integer(float)));
                Ok(totals)
            },
        )
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        transform::convolve(*self, a, b)
    }

    #[inline]
    fn work(&self) -> usize {
        1
    }
}
