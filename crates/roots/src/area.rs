//! Where roots must lie for a system to be stable: in each of some regions, and perhaps on their
//! boundaries.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var};
use rug::Rational;

use crate::constants::Constants;
use crate::{Complex, Counts, Error, Homography, Region, Result, Ring, Shape};

/// The points that are in all of some [`Face`]s.
///
/// A root is inside if it is inside every face, outside if it is outside any, and otherwise on the
/// boundary.
#[derive(Clone, Debug)]
pub struct Area {
    faces: Vec<Face>,
}

/// One of the disks, half-planes and outsides of disks that make an [`Area`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Face {
    /// In the coordinate of the chart, if there is one.
    pub region: Region,
    /// For a face with irrational constants.
    pub chart: Option<Chart>,
    /// What a root on its boundary means.
    pub boundary: Boundary,
    /// Whether it is the conjugate of the face before, so that a real system has the same counts in both.
    pub(crate) is_mirror: bool,
}

/// The point `z` has the coordinate `w` with `z = origin + unit*w`.
#[derive(Clone, Debug)]
pub struct Chart {
    /// A constant.
    pub origin: RationalFunction,
    /// A constant that is not zero.
    pub unit: RationalFunction,
}

/// Whether a root on a boundary counts as stable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// It does not.
    Open,
    /// It does.
    Closed,
    /// It does if it is simple; for a matrix, simple in its minimal polynomial.
    Marginal,
}

/// Where a system's roots are, and what follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The numbers of roots.
    pub counts: Counts,
    /// Whether every root is inside, or is on a boundary that allows it.
    pub is_stable: bool,
}

/// The verdict in an open region.
impl From<Counts> for Verdict {
    fn from(counts: Counts) -> Self {
        Self { counts, is_stable: counts.is_stable() }
    }
}

impl From<Region> for Area {
    fn from(region: Region) -> Self {
        Self {
            faces: vec![Face { region, chart: None, boundary: Boundary::Open, is_mirror: false }],
        }
    }
}

impl Area {
    /// The points whose coordinate in a chart is in `region`.
    pub fn charted(region: Region, chart: Chart, constants: &Constants) -> Result<Self> {
        let (Some(origin), Some(unit)) =
            (constants.gaussian_value(&chart.origin)?, constants.gaussian_value(&chart.unit)?)
        else {
            let mut area = Self::from(region);
            area.faces[0].chart = Some(chart);
            return Ok(area);
        };
        let Homography { a1, a0, b1, b0 } = region.map().map(Complex::to_rational);
        let shifted = |slope: &Complex<Rational>, constant: Complex<Rational>| {
            let mut sum = constant.times(&unit)?;
            sum.decrease(&slope.times(&origin)?).map(|()| sum)
        };
        let (a0, b0) = (shifted(&a1, a0)?, shifted(&b1, b0)?);
        Ok(Region::homographic([a1, a0, b1, b0])?.into())
    }

    /// The half-plane whose edge passes through `origin`, with the normal `unit` pointing out of it.
    fn half_plane(
        origin: RationalFunction,
        unit: RationalFunction,
        constants: &Constants,
    ) -> Result<Self> {
        Self::charted(Region::left_half_plane(), Chart { origin, unit }, constants)
    }

    /// `Re z < -damping * |z|`, for a damping ratio from 0 to 1. At 1 it has only its boundary,
    /// which is the negative real axis.
    pub fn sector(damping: &RationalFunction, constants: &mut Constants) -> Result<Self> {
        let rest = RationalFunction::one().sub(&damping.pow(2)?)?;
        let left = Self::from(Region::left_half_plane());
        let (is_ray, sine) = match (constants.sign(damping)?, constants.sign(&rest)?) {
            (Some(Ordering::Equal), _) => return Ok(left),
            (Some(Ordering::Greater), Some(Ordering::Equal)) => (true, RationalFunction::zero()),
            (Some(Ordering::Greater), Some(Ordering::Greater)) => {
                (false, constants.square_root(&rest)?)
            }
            _ => return Err(Error::DampingOutOfRange),
        };
        let turn = damping.mul(&constants.i())?;
        let upper = Self::half_plane(RationalFunction::zero(), sine.add(&turn)?, constants)?;
        let mut lower = Self::half_plane(RationalFunction::zero(), sine.sub(&turn)?, constants)?;
        lower.faces[0].is_mirror = true;
        Ok(if is_ray { upper.and(lower).and(left) } else { upper.and(lower) })
    }

    /// The points whose real and imaginary parts are between the given real ends. A missing end is
    /// infinite.
    pub fn rectangle(
        ends: Complex<[Option<RationalFunction>; 2]>,
        constants: &mut Constants,
    ) -> Result<Self> {
        let mut faces = Vec::new();
        for ([low, high], axis) in [(ends.re, RationalFunction::one()), (ends.im, constants.i())] {
            if let (Some(low), Some(high)) = (&low, &high)
                && constants.sign(&high.sub(low)?)? != Some(Ordering::Greater)
            {
                return Err(Error::EmptyRectangle);
            }
            for (end, normal) in [(low, -&axis), (high, axis.clone())] {
                let Some(end) = end else { continue };
                constants.sign(&end)?.ok_or(Error::NotReal)?;
                faces.extend(Self::half_plane(end.mul(&axis)?, normal, constants)?.faces);
            }
        }
        if faces.is_empty() { Err(Error::WholePlane) } else { Ok(Self { faces }) }
    }

    /// The points that are in both.
    pub fn and(mut self, other: Self) -> Self {
        self.faces.extend(other.faces);
        self
    }

    /// The same points, with another rule for all of the boundary.
    pub fn with_boundary(mut self, boundary: Boundary) -> Self {
        self.faces.iter_mut().for_each(|face| face.boundary = boundary);
        self
    }

    /// There is at least one.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// Whether no root on the boundary counts as stable.
    pub fn is_open(&self) -> bool {
        self.faces.iter().all(|face| face.boundary == Boundary::Open)
    }

    /// Whether every face is a disk about zero or the outside of one.
    pub fn is_centred(&self) -> Result<bool> {
        for Face { region, chart, .. } in &self.faces {
            let is_centred =
                matches!(region.shape()?, Shape::Circular { centre, .. } if centre.vanishes());
            if !is_centred || chart.as_ref().is_some_and(|chart| !chart.origin.is_zero()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Face {
    /// A function of `x`, as one of the chart's coordinate, which is called `x` too.
    pub(crate) fn pulled_back(
        &self,
        function: &RationalFunction,
        x: Var,
        constants: &Constants,
    ) -> Result<RationalFunction> {
        let Some(Chart { origin, unit }) = &self.chart else { return Ok(function.clone()) };
        let point = origin.add(&unit.mul(&Poly::variable(x).into())?)?;
        constants.tidy(function.substitute(&[(x, point)])?)
    }

    /// The counts of a polynomial in `x` in this face alone.
    pub(crate) fn count(&self, poly: &Poly, x: Var, constants: &mut Constants) -> Result<Counts> {
        if self.chart.is_none() {
            return constants.count(poly, x, &self.region);
        }
        let image = self.pulled_back(&poly.clone().into(), x, constants)?;
        constants.count(image.numerator(), x, &self.region)
    }

    /// Whether these counts allow a system to be stable.
    pub(crate) fn admits(&self, counts: Counts) -> bool {
        counts.outside == 0 && (counts.on == 0 || self.boundary != Boundary::Open)
    }

    /// Whether it matters, with these counts, that the roots on the boundary are simple.
    pub(crate) fn needs_simple_roots(&self, counts: Counts) -> bool {
        self.boundary == Boundary::Marginal && counts.on > 1
    }
}
