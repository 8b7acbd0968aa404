//! Proved location of polynomial roots: counts in a region, isolation, stability ranges.
