//! Seeded pseudo-random numbers, so that every run takes the same path.

use rug::Integer;
use rug::integer::Order;

/// Steele, Lea and Flood's SplitMix64. A seed gives the same numbers in every release.
#[derive(Clone, Debug, Default)]
pub struct Random(u64);

impl Random {
    /// The sequence that belongs to a seed.
    pub fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// An integer in `0..bound`, for a positive bound of any length.
    pub fn integer_below(&mut self, bound: &Integer) -> Integer {
        // One word more than the bound needs makes the bias negligible.
        let words: Vec<u64> =
            (0..=bound.significant_digits::<u64>()).map(|_| self.word()).collect();
        Integer::from_digits(&words, Order::Lsf) % bound
    }
}
