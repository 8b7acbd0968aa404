//! Kronecker substitution: the coefficients of a polynomial as the digits of one long integer.

use rug::Integer;
use rug::integer::Order;

use crate::limit;

/// The digits of a number in base `2^bits`, each of either sign.
pub(crate) struct Packer {
    bits: usize,
    positive: Vec<u64>,
    negative: Vec<u64>,
}

impl Packer {
    pub(crate) fn new(digits: usize, bits: usize) -> Self {
        Self { bits, positive: vec![0; (digits * bits).div_ceil(64) + 1], negative: Vec::new() }
    }

    /// Sets a digit that is still zero to a value shorter than `bits`.
    #[inline]
    pub(crate) fn set(&mut self, place: usize, value: &Integer) {
        let words = if value.is_negative() {
            self.negative.resize(self.positive.len(), 0);
            &mut self.negative
        } else {
            &mut self.positive
        };
        let mut bit = place * self.bits;
        for &limb in value.as_limbs() {
            let spread = u128::from(limb) << (bit % 64);
            words[bit / 64] |= spread as u64;
            words[bit / 64 + 1] |= (spread >> 64) as u64;
            bit += 8 * size_of_val(&limb);
        }
    }

    pub(crate) fn finish(self) -> Integer {
        Integer::from_digits(&self.positive, Order::Lsf)
            - Integer::from_digits(&self.negative, Order::Lsf)
    }
}

/// The number with these digits, least significant first.
pub(crate) fn pack(digits: &[Integer], bits: usize) -> Integer {
    let mut packer = Packer::new(digits.len(), bits);
    digits.iter().enumerate().for_each(|(place, digit)| packer.set(place, digit));
    packer.finish()
}

/// Reads a number's digits in base `2^bits`, each in `-2^(bits-1)..=2^(bits-1)`.
pub(crate) struct Digits {
    bits: usize,
    words: Vec<u64>,
    negative: bool,
    base: Integer,
    scratch: Vec<u64>,
}

impl Digits {
    pub(crate) fn new(number: &Integer, bits: usize) -> Self {
        let (words, base) = (number.to_digits(Order::Lsf), Integer::from(1) << bits);
        Self { bits, words, negative: number.is_negative(), base, scratch: Vec::new() }
    }

    /// All the digits from this place on are zero.
    pub(crate) fn end(&self) -> usize {
        64 * self.words.len() / self.bits + 1
    }

    /// The 64 bits of the absolute value that start at `bit`.
    #[inline]
    fn window(&self, bit: usize) -> u64 {
        let word = |index| u128::from(self.words.get(index).copied().unwrap_or(0));
        ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64
    }

    /// A digit is its own bits, less the base if the top one is set, plus the top bit of the
    /// digit below. So any digit can be read alone.
    pub(crate) fn get(&mut self, place: usize) -> Integer {
        let start = place * self.bits;
        let carry = start > 0 && self.window(start - 1) & 1 == 1;
        let borrows = self.window(start + self.bits - 1) & 1 == 1;
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.clear();
        scratch.extend((0..self.bits).step_by(64).map(|offset| {
            self.window(start + offset) & u64::MAX >> (offset + 64).saturating_sub(self.bits)
        }));
        let mut digit = Integer::from_digits(&scratch, Order::Lsf);
        self.scratch = scratch;
        if borrows {
            digit -= &self.base;
        }
        if carry {
            digit += 1;
        }
        if self.negative { -digit } else { digit }
    }
}

/// The nanoseconds that a product of this many digits takes, packing included, roughly.
pub(crate) fn cost(digits: f64, bits: usize) -> f64 {
    /// Allocating the two long integers and their product.
    const SET_UP_COST: f64 = 200.0;
    /// Packing one digit and reading one back, each through an integer of its own.
    const DIGIT_COST: f64 = 40.0;
    /// Through the range of Toom's methods, GMP's time for a word is about this times the square of
    /// the length's logarithm.
    const TOOM_COST: f64 = 0.4;
    /// Transforms then take over, and the time for a word all but stops growing.
    const TRANSFORM_COST: f64 = 60.0;
    let words = digits * bits as f64 / 64.0;
    let word_cost = (TOOM_COST * words.max(2.0).log2().powi(2)).min(TRANSFORM_COST);
    SET_UP_COST + DIGIT_COST * digits + words * word_cost
}

/// Whether a product of this many digits is within the limits.
pub(crate) fn fits(digits: f64, bits: usize) -> bool {
    limit::reserve_integer(digits * bits as f64).is_ok()
}
