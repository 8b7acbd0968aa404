//! What built-in functions remember between calls.

use std::time::Instant;

use marden_poly::Random;

pub(crate) struct State {
    pub random: Random,
    pub started: Instant,
    arbitraries: usize,
    tags: usize,
}

impl Default for State {
    fn default() -> Self {
        State { random: Random::seeded(1), started: Instant::now(), arbitraries: 0, tags: 0 }
    }
}

impl State {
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
