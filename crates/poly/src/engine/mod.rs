//! The machinery that multiplication, division and powers share.

mod accumulator;
mod crowded;
mod grid;
mod merge;
pub(crate) mod packing;
mod radix;

pub(crate) use accumulator::{Accumulator, ThreeWords, Width};
pub(crate) use grid::{Chunks, Grid, Split};
pub(crate) use merge::merge;
pub(crate) use radix::MixedRadix;
