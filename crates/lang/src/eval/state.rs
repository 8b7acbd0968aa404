//! What built-in functions remember between calls.

use std::time::Instant;

use rug::Integer;

pub(crate) struct State {
    pub seed: u64,
    pub started: Instant,
    arbitraries: usize,
    tags: usize,
}

impl Default for State {
    fn default() -> Self {
        State { seed: 1, started: Instant::now(), arbitraries: 0, tags: 0 }
    }
}

impl State {
    /// From Steele, Lea and Flood's SplitMix generator. One word more than the bound needs makes
    /// the bias negligible.
    pub fn random_below(&mut self, bound: &Integer) -> Integer {
        let mut word = || {
            self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            mixed ^ mixed >> 31
        };
        let words: Vec<u64> = (0..=bound.significant_digits::<u64>()).map(|_| word()).collect();
        Integer::from_digits(&words, rug::integer::Order::Lsf) % bound
    }

    /// The number of a new `arbcomplex`.
    pub fn next_arbitrary(&mut self) -> usize {
        self.arbitraries += 1;
        self.arbitraries
    }

    /// The number that tells a new `root_of` from others.
    pub fn next_tag(&mut self) -> usize {
        self.tags += 1;
        self.tags
    }
}
