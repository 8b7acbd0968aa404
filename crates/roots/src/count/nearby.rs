//! Counting the roots of a polynomial that is known only by approximations (error analysis,
//! section 10). The other methods' bounds have room for the error of one that is long enough.

use rug::Rational;
use rug::ops::Pow;

use super::winding::{self, Winding};
use super::{ARC_PRECISIONS, DIRECT_DEGREE, balls, disks, refine_arcs};
use crate::enclose::Exactness;
use crate::ring::small;
use crate::{Complex, Counts, Polynomial, Region, Result, Ring, Shape};

/// An approximation is this much longer than the numbers that a method works with.
const MARGIN_BITS: u32 = 64;

/// The length that the methods in doubles need: on a circle, and on the axis or for disks.
const CIRCLE_BITS: u32 = 128;
const AXIS_BITS: u32 = 256;

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    Doubles,
    Bits(u32),
}

/// Gives Gaussian integers, the longest of at least the given length, whose parts are each within 2
/// of those of a multiple of the true coefficients.
pub(crate) type Approximate<'a> = &'a mut dyn FnMut(u32) -> Result<Polynomial>;

/// The counts, if this effort proves them. No root is then on the boundary.
pub(crate) fn count(
    approximate: Approximate,
    degree: usize,
    region: &Region,
    effort: Effort,
) -> Result<Option<Counts>> {
    let shape = region.shape()?;
    let is_unit_disk = shape == Region::unit_disk().shape()?;
    let mut inside = None;
    if effort == Effort::Doubles && degree >= DIRECT_DEGREE && !is_unit_disk {
        inside = as_it_stands(approximate, degree, region, &shape)?;
    }
    if inside.is_none() {
        let bits = if let Effort::Bits(bits) = effort { bits + MARGIN_BITS } else { CIRCLE_BITS };
        let image = if is_unit_disk {
            approximate(bits)?
        } else {
            carried(approximate, degree, region, bits)?
        };
        inside = in_unit_disk(&image, effort)?;
    }
    Ok(inside.map(|inside| Counts::of_degree(degree, inside, 0)))
}

/// The number of roots inside, by the methods that need no homography.
fn as_it_stands(
    approximate: Approximate,
    degree: usize,
    region: &Region,
    shape: &Shape,
) -> Result<Option<usize>> {
    if let Shape::Circular { centre, radius_squared, bounded } = shape
        && centre.vanishes()
    {
        // On that circle the errors and the coefficients are weighted by powers of the radius.
        let weight = Rational::from(radius_squared.pow(degree.div_ceil(2) as u32));
        let spread = weight.numer().significant_bits().abs_diff(weight.denom().significant_bits());
        let centre = approximate(CIRCLE_BITS + spread + 1)?;
        if let Some(within) = Winding::in_doubles(&centre, radius_squared)?.roots_inside() {
            return Ok(Some(if *bounded { within } else { degree - within }));
        }
    }
    let centre = approximate(AXIS_BITS)?;
    if centre.degree() < degree || centre.valuation() > 0 {
        return Ok(None);
    }
    if *shape == Region::left_half_plane().shape()?
        && let Some(inside) = winding::roots_on_left(&centre)?
    {
        return Ok(Some(inside));
    }
    let located = disks::locate_as(&centre, region, Exactness::Nearby { is_real: false })?;
    Ok(located.filter(|counts| counts.on == 0).map(|counts| counts.inside))
}

/// An approximation, of the given length, of the image in the unit disk.
fn carried(
    approximate: Approximate,
    degree: usize,
    region: &Region,
    bits: u32,
) -> Result<Polynomial> {
    let region = region.suited_to(&approximate(CIRCLE_BITS)?)?;
    let [a1, a0, b1, b0] = region.map().coefficients().map(Complex::modulus_bound);
    let growth = (a1 + b1).max(a0 + b0);
    marden_poly::limit::reserve(
        (degree as f64).powi(2) * f64::from(growth.significant_bits()) / 2.0,
    )?;
    // Each of the errors, below 3 in modulus, is multiplied by a polynomial of this length.
    let noise = (growth.pow(degree as u32) * (3 * (degree + 1))).significant_bits();
    let mut asked = bits + noise;
    loop {
        let mut centre = approximate(asked)?.coefficients().to_vec();
        centre.resize(degree + 1, small(0));
        let mut image = region.map().transform(&centre)?;
        image.iter_mut().flat_map(Complex::parts_mut).for_each(|part| *part >>= noise);
        match image
            .iter()
            .map(Complex::bits)
            .max()
            .and_then(|reached| u64::from(bits).checked_sub(reached))
        {
            // The true image is not zero, so it grows with the approximation.
            Some(missing @ 1..) => asked += missing as u32 + MARGIN_BITS,
            _ => return Polynomial::new(image),
        }
    }
}

fn in_unit_disk(centre: &Polynomial, effort: Effort) -> Result<Option<usize>> {
    let mut winding = Winding::in_doubles(centre, &Rational::from(1))?;
    let (Effort::Bits(bits), None) = (effort, winding.roots_inside()) else {
        return Ok(winding.roots_inside());
    };
    let precisions =
        &ARC_PRECISIONS[..ARC_PRECISIONS.partition_point(|&precision| precision <= bits)];
    match refine_arcs(centre, &mut winding, precisions)? {
        Some(inside) => Ok(Some(inside)),
        None => balls::roots_inside(centre, bits),
    }
}
