//! The three exact methods of Gleyse's thesis, and the tables of Routh and Jury.
//!
//! Each of the three has a function `count`, and a function `trace` that returns its steps as data.

pub mod circular;
pub mod marden_cohn;
mod normalized;
pub mod schelin;
pub mod textbook;

pub use normalized::Normalized;

use crate::Counts;

/// How a trace scales its polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scaling {
    /// As the thesis prints them.
    Thesis,
    /// Each iterate is divided by a positive number that leaves it with coprime integer
    /// coefficients. The signs, which decide the count, are the thesis's.
    Reduced,
}

/// A trace falls back on [`Scaling::Reduced`] when a number passes this length, about 2400 digits.
/// The longest in the thesis has 1617.
const READABLE_BITS: u64 = 8000;

/// The numbers of roots that the thesis reports for the unit disk, with multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiskCounts {
    /// In the open disk.
    pub inside: usize,
    /// On the circle.
    pub on: usize,
    /// In the open disk, and paired with a root at the mirror image.
    pub mirrored: usize,
}

impl DiskCounts {
    /// In the closed disk.
    pub fn closed(&self) -> usize {
        self.inside + self.on
    }

    pub(crate) fn of_degree(self, degree: usize) -> Counts {
        Counts::of_degree(degree, self.inside, self.on)
    }

    /// The counts of a product whose factors have no mirror pair between them.
    fn plus(self, other: Self) -> Self {
        Self {
            inside: self.inside + other.inside,
            on: self.on + other.on,
            mirrored: self.mirrored + other.mirrored,
        }
    }
}
