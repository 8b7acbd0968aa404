//! The regions in which roots are counted.

use std::cmp::Ordering;

use marden_poly::limit;
use rug::{Integer, Rational};

use crate::complex::clear_denominators;
use crate::real::value_at;
use crate::ring::small;
use crate::{Complex, Error, Homography, Polynomial, Result, Ring};

/// An open disk, an open half-plane or the outside of a disk: the set that a homography maps onto
/// the open unit disk.
#[derive(Clone, Debug)]
pub struct Region {
    map: Homography<Complex<Integer>>,
}

/// Where a point lies with respect to a [`Region`]. They are ordered outwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    /// In the open region.
    Inside,
    /// On its boundary.
    On,
    /// Outside its closure.
    Outside,
}

impl Side {
    /// The side of a point whose image has a modulus in this order with 1.
    fn of(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::Inside,
            Ordering::Equal => Self::On,
            Ordering::Greater => Self::Outside,
        }
    }
}

/// The geometry of a [`Region`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The inside or the outside of a circle.
    Circular {
        /// The circle's centre.
        centre: Complex<Rational>,
        /// The square of its radius.
        radius_squared: Rational,
        /// Whether the region is the inside.
        bounded: bool,
    },
    /// The points `z` with `normal.re * Re z + normal.im * Im z < offset`.
    HalfPlane {
        /// Points out of the region. Its larger part is 1 or -1.
        normal: Complex<Rational>,
        /// The bound.
        offset: Rational,
    },
}

impl Region {
    /// `|z| < 1`.
    pub fn unit_disk() -> Self {
        Self { map: Homography { a1: small(1), a0: small(0), b1: small(0), b0: small(1) } }
    }

    /// `Re z < 0`.
    pub fn left_half_plane() -> Self {
        Self { map: Homography::paszkowski() }
    }

    /// `|z - centre| < radius`. Fails unless the radius is positive.
    pub fn disk(centre: Complex<Rational>, radius: Rational) -> Result<Self> {
        if radius <= 0 {
            return Err(Error::RadiusNotPositive);
        }
        Self::homographic([small(1), centre.opposite(), small(0), Complex::real(radius)])
    }

    /// `Re z < bound`.
    pub fn half_plane(bound: &Rational) -> Self {
        let (numerator, denominator) = (bound.numer(), bound.denom());
        let slope = Complex::real(denominator);
        let (a0, b0) =
            (Complex::real(1 - numerator.clone()), Complex::real(-1 - numerator.clone()));
        Self { map: Homography { a1: slope.clone(), a0, b1: slope, b0 } }
    }

    /// `|a1*z + a0| < |b1*z + b0|`, from `[a1, a0, b1, b0]`. Fails when `a1*b0 = a0*b1`.
    pub fn homographic(coefficients: [Complex<Rational>; 4]) -> Result<Self> {
        let [a1, a0, b1, b0] =
            clear_denominators(coefficients.into())?.try_into().expect("four in, four out");
        Ok(Self { map: Homography::new(a1, a0, b1, b0)? })
    }

    /// The map of the region onto the unit disk.
    pub(crate) fn map(&self) -> &Homography<Complex<Integer>> {
        &self.map
    }

    /// A map of the region onto the unit disk that keeps real polynomials real, if a half-plane or a
    /// circle of rational radius is symmetric about the real axis. A half-plane's sends infinity to 1.
    pub(crate) fn symmetric_map(&self) -> Result<Homography<Complex<Integer>>> {
        let real = |coefficients: [Rational; 4]| {
            Ok(Self::homographic(coefficients.map(Complex::real))?.map)
        };
        match self.shape()? {
            Shape::HalfPlane { normal, offset } if normal.is_real() => {
                real([normal.re.clone(), 1 - offset.clone(), normal.re, -1 - offset])
            }
            Shape::Circular { centre, radius_squared, bounded }
                if centre.is_real()
                    && radius_squared.numer().is_perfect_square()
                    && radius_squared.denom().is_perfect_square() =>
            {
                let (above, below) = radius_squared.into_numer_denom();
                let radius = Rational::from((above.sqrt(), below.sqrt()));
                real(if bounded {
                    [1.into(), -centre.re, 0.into(), radius]
                } else {
                    [0.into(), radius, 1.into(), -centre.re]
                })
            }
            _ => Ok(self.map.clone()),
        }
    }

    /// The same region. A vertical half-plane gets the map that spreads these roots most evenly
    /// around the circle: it is scaled by their mean distance from the boundary's real point.
    pub(crate) fn suited_to(&self, polynomial: &Polynomial) -> Result<Self> {
        let (Shape::HalfPlane { normal, offset }, degree @ 1..) =
            (self.shape()?, polynomial.degree())
        else {
            return Ok(self.clone());
        };
        if !normal.is_real() {
            return Ok(self.clone());
        }
        let value = polynomial
            .parts()
            .try_map(|part| value_at(part, &Rational::from(&offset * &normal.re)))?
            .norm()?;
        let bits = i64::from(value.numer().significant_bits())
            - i64::from(value.denom().significant_bits());
        let excess = if value.is_zero() {
            0
        } else {
            bits / 2 - polynomial.coefficients()[degree].bits() as i64
        };
        let scale = Rational::from(1) << (excess as f64 / degree as f64).round() as isize;
        Self::homographic(
            [normal.re.clone(), scale.clone() - &offset, normal.re, -scale - offset]
                .map(Complex::real),
        )
    }

    /// `(a, b, c)` such that the region is `a*|z|^2 + 2*Re(conj(b)*z) + c < 0`.
    fn hermitian_form(&self) -> Result<(Integer, Complex<Integer>, Integer)> {
        let Homography { a1, a0, b1, b0 } = &self.map;
        let mut linear = a1.conjugate().times(a0)?;
        linear.decrease(&b1.conjugate().times(b0)?)?;
        Ok((a1.norm()? - b1.norm()?, linear, a0.norm()? - b0.norm()?))
    }

    /// The map that takes the conjugate of a point to its mirror image in the boundary.
    pub(crate) fn reflection(&self) -> Result<Homography<Complex<Integer>>> {
        let (a, b, c) = self.hermitian_form()?;
        Homography::new(b.clone().opposite(), Complex::real(-c), Complex::real(a), b.conjugate())
    }

    /// The circle or line that bounds the region, and which side of it the region is.
    pub fn shape(&self) -> Result<Shape> {
        let (quadratic, linear, constant) = self.hermitian_form()?;
        if quadratic.is_zero() {
            let scale = linear.re.clone().abs().max(linear.im.clone().abs());
            let normal = linear.map(|part| Rational::from((part, &scale)));
            return Ok(Shape::HalfPlane { normal, offset: Rational::from((-constant, scale * 2)) });
        }
        let centre = linear.map(|part| -Rational::from((part, &quadratic)));
        let radius_squared = centre.norm()? - Rational::from((constant, &quadratic));
        Ok(Shape::Circular { centre, radius_squared, bounded: quadratic > 0 })
    }

    /// The side of the point at infinity: on the boundary for a half-plane.
    pub(crate) fn side_of_infinity(&self) -> Result<Side> {
        Ok(Side::of(self.hermitian_form()?.0.cmp0()))
    }

    /// Where `point` lies.
    pub fn side(&self, point: &Complex<Rational>) -> Result<Side> {
        let [numerator, denominator] = self.image(point)?;
        Ok(Side::of(numerator.norm()?.cmp(&denominator.norm()?)))
    }

    /// The side of every point within `radius` of `centre`, if they are seen to have the same.
    pub(crate) fn side_of_disk(
        &self,
        centre: &Complex<Rational>,
        radius: &Rational,
    ) -> Result<Option<Side>> {
        let [numerator, denominator] = self.image(centre)?;
        // ||N| - |D|| = ||N|^2 - |D|^2| / (|N| + |D|), and within the disk it moves by at most `drift`.
        let drift =
            Rational::from(self.map.a1.modulus_bound() + self.map.b1.modulus_bound()) * radius;
        let moduli: Rational = numerator
            .parts()
            .into_iter()
            .chain(denominator.parts())
            .map(|part| part.clone().abs())
            .sum();
        let gap = numerator.norm()? - denominator.norm()?;
        Ok((*gap.as_abs() > drift * moduli).then(|| Side::of(gap.cmp0())))
    }

    /// The numerator and the denominator of the image of `point`.
    fn image(&self, point: &Complex<Rational>) -> Result<[Complex<Rational>; 2]> {
        let Homography { a1, mut a0, b1, mut b0 } = self.map.map(Complex::to_rational);
        a0.add_product(&a1, point)?;
        b0.add_product(&b1, point)?;
        Ok([a0, b0])
    }

    /// A polynomial with as many roots inside and on the unit circle as `polynomial` has inside
    /// the region and on its boundary. Roots that are sent to infinity are lost; they are outside.
    pub fn carry_to_unit_disk(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        let length = polynomial.coefficients().len() as f64;
        let growth =
            self.map.coefficients().into_iter().map(Complex::bits).max().unwrap_or(0) as f64;
        limit::reserve(length * (polynomial.bits() as f64 + 2.0 * length * growth) / 8.0)?;
        Polynomial::new(self.map.transform(polynomial.coefficients())?)?.primitive_part()
    }
}
