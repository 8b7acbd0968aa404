//! The homographic transformation of a polynomial's zeros, after Paszkowski's *Algorithm 6*.

use crate::horner::{scale, shift};
use crate::ring::small;
use crate::{Error, Result, Ring};

/// The invertible map `z -> (a1*z + a0) / (b1*z + b0)`.
///
/// ```
/// use marden_roots::Homography;
/// use rug::Integer;
///
/// // x - 3 has the zero 3, whose image under (z + 1)/(z - 1) is 2.
/// let image = Homography::paszkowski().transform(&[-3, 1].map(Integer::from))?;
/// assert_eq!(image, [4, -2]);
/// # Ok::<(), marden_roots::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homography<T> {
    pub(crate) a1: T,
    pub(crate) a0: T,
    pub(crate) b1: T,
    pub(crate) b0: T,
}

impl<T: Ring> Homography<T> {
    /// Fails with [`Error::SingularHomography`] when `a1*b0 = a0*b1`.
    pub fn new(a1: T, a0: T, b1: T, b0: T) -> Result<Self> {
        if a1.times(&b0)? == a0.times(&b1)? {
            return Err(Error::SingularHomography);
        }
        Ok(Self { a1, a0, b1, b0 })
    }

    /// `(z + 1)/(z - 1)`, which exchanges the unit disk and the left half-plane.
    pub fn paszkowski() -> Self {
        Self { a1: small(1), a0: small(1), b1: small(1), b0: small(-1) }
    }

    /// `[a1, a0, b1, b0]`.
    pub fn coefficients(&self) -> [&T; 4] {
        [&self.a1, &self.a0, &self.b1, &self.b0]
    }

    pub(crate) fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Homography<U> {
        let [a1, a0, b1, b0] = self.coefficients().map(convert);
        Homography { a1, a0, b1, b0 }
    }

    pub(crate) fn try_map<U>(&self, convert: impl FnMut(&T) -> Result<U>) -> Result<Homography<U>> {
        let [a1, a0, b1, b0] = self.coefficients().map(convert);
        Ok(Homography { a1: a1?, a0: a0?, b1: b1?, b0: b0? })
    }

    /// The sum of `p[k] * (a0 - b0*x)^k * (b1*x - a1)^(n-k)`, where `p` has `n + 1` ascending
    /// coefficients. Its zeros are the images of those of `p`. It has `n + 1` coefficients too: a
    /// zero at the high end for each root that is sent to infinity.
    ///
    /// The two stages are Taylor shifts, by `-b0` and by `-a1`, with a scaling between them. For
    /// Paszkowski's map they take additions alone, and the scaling is by powers of two.
    pub fn transform(&self, p: &[T]) -> Result<Vec<T>> {
        let Self { a1, a0, b1, b0 } = self;
        let (minus_a1, minus_b0) = (a1.clone().opposite(), b0.clone().opposite());
        let mut image = p.to_vec();
        if b1.vanishes() {
            scale(image.iter_mut().rev(), &minus_a1)?;
            shift(&mut image, a0)?;
            scale(&mut image, &minus_b0)?;
            return Ok(image);
        }
        // With D = b1*x - a1 and d = a0*b1 - a1*b0, we have b1*(a0 - b0*x) = d - b0*D. The first
        // stage finds b1^n times the sum as a polynomial in D, and the second expands it.
        let mut determinant = a0.times(b1)?;
        determinant.add_product(a1, &minus_b0)?;
        scale(image.iter_mut().rev(), b1)?;
        shift(&mut image, &minus_b0)?;
        scale(&mut image, &determinant)?;
        image.reverse();
        shift(&mut image, &minus_a1)?;
        let mut surplus: T = small(1);
        if *b1 != surplus {
            for coefficient in image.iter_mut().rev().skip(1) {
                surplus = surplus.times(b1)?;
                *coefficient = coefficient.over(&surplus)?;
            }
        }
        Ok(image)
    }
}
