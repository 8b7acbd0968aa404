//! The Schur-Cohn iteration on a ball of polynomials (error analysis, section 7).
//!
//! The ball is one radius for the whole polynomial, in the maximum norm on the unit circle. A step
//! replaces the centre `p` by `p - ρ p*` with `|ρ| < 1`, which by Rouché's theorem keeps the number
//! of roots inside whatever `ρ` is, so `ρ` needs no enclosure of its own. The count is proved when
//! the centre has become a constant larger than the radius.

use marden_poly::{limit, parallel};
use rug::{Assign, Integer};

use super::fixed::rescale;
use crate::ring::small;
use crate::{Complex, Polynomial, Result, Ring, schur};

/// A quantity is treated as noise unless it is this many bits above the radius.
const NOISE_BITS: u32 = 8;

/// The bits kept of the radius. Those of the coefficients below them carry no information, and
/// dropping them makes the later steps cheaper.
const RADIUS_BITS: u32 = 48;

/// The pairs of coefficients that a thread takes at a time.
const PAIRS_AT_ONCE: usize = 32;

/// The number of roots inside the unit circle, if `precision` bits prove it. None is then on it.
pub(crate) fn roots_inside(polynomial: &Polynomial, precision: u32) -> Result<Option<usize>> {
    let _stage = limit::stage("Schur-Cohn iteration");
    let length = polynomial.coefficients().len();
    limit::reserve(length as f64 * f64::from(precision))?;
    let shift = i64::from(precision) - polynomial.bits() as i64;
    let centre =
        polynomial.coefficients().iter().map(|c| c.map(|part| rescale(part, shift))).collect();
    let mut ball = Ball { centre, radius: Integer::from(2 * length) };
    // The answer is `offset + sign * (the centre's number of roots inside)`.
    let (mut offset, mut sign) = (0, 1);
    let mut marden_steps = 0;
    while ball.centre.len() > 1 {
        limit::poll()?;
        let amplitude = ball.centre.len() - 1;
        let (first, last) = (ball.centre[0].norm()?, ball.centre[amplitude].norm()?);
        let size = ball.centre[0].modulus_bound().max(ball.centre[amplitude].modulus_bound());
        let is_worn_out = size.significant_bits() < ball.radius.significant_bits() + 4 * NOISE_BITS;
        let noise = (size * &ball.radius) << NOISE_BITS;
        if Integer::from(&first - &last).cmp_abs(&noise).is_le() {
            marden_steps += 1;
            if is_worn_out
                || amplitude >= length
                || marden_steps > length
                || !ball.break_symmetry(&noise)?
            {
                return Ok(None);
            }
            continue;
        }
        if first < last {
            ball.centre = schur::reciprocal(&ball.centre);
            (offset, sign) = (offset + sign * amplitude as isize, -sign);
        }
        ball.schur_step()?;
        ball.drop_noise();
    }
    Ok((ball.centre[0].norm()? > ball.radius.square()).then_some(offset.unsigned_abs()))
}

/// If the centre's modulus is above the radius on the whole circle, the count of the centre gives
/// that of the original polynomial.
struct Ball {
    centre: Vec<Complex<Integer>>,
    radius: Integer,
}

impl Ball {
    /// Cancels the highest coefficient, which must be smaller in modulus than the lowest.
    fn schur_step(&mut self) -> Result<()> {
        let amplitude = self.centre.len() - 1;
        let (first, norm) = (&self.centre[0], self.centre[0].norm()?);
        let point = first.bits() as usize + 1;
        // Rounding towards zero keeps the modulus below 1.
        let ratio =
            self.centre[amplitude].times(first)?.map(|part| Integer::from(part << point) / &norm);
        let step = Step { is_real: self.centre.iter().all(Complex::is_real), ratio, point };
        // The middle coefficient of an even amplitude is paired with a copy of itself.
        if amplitude.is_multiple_of(2) {
            let mut copy = [self.centre[amplitude / 2].clone()];
            step.apply(&mut self.centre[amplitude / 2..=amplitude / 2], &mut copy)?;
        }
        let pairs = amplitude.div_ceil(2);
        let (low, rest) = self.centre.split_at_mut(pairs);
        let high = &mut rest[amplitude + 1 - 2 * pairs..];
        // A product takes about a nanosecond for each pair of limbs.
        let nanoseconds = amplitude as f64 * (point as f64 / 64.0).powi(2);
        let chunks = low.chunks_mut(PAIRS_AT_ONCE).zip(high.rchunks_mut(PAIRS_AT_ONCE));
        parallel::map_if_long(nanoseconds, chunks, |(low, high)| step.apply(low, high))?;
        let residue = self.centre.pop().map_or_else(Integer::new, |top| top.modulus_bound());
        let modulus = step.ratio.norm()?.sqrt() + 1u32;
        self.radius += ((modulus * &self.radius) >> point) + 1u32;
        self.radius += residue + 2 * (amplitude + 1);
        Ok(())
    }

    /// Multiplies by Marden's factor `z^q + c` with `|c| = 2`, which has no root in the disk. It
    /// fails if the centre cannot be told from a self-reciprocal polynomial.
    fn break_symmetry(&mut self, noise: &Integer) -> Result<bool> {
        let image = schur::transform(&self.centre)?;
        let threshold = Integer::from(noise << NOISE_BITS);
        let Some(degree) = image.iter().rposition(|c| c.modulus_bound() > threshold) else {
            return Ok(false);
        };
        let gap = schur::gap_at(&self.centre, degree, &image[degree])?;
        let signs = gap.direction.map(|part| 2 * part.cmp0() as i32);
        let nearer_real = gap.direction.re.cmp_abs(&gap.direction.im).is_ge();
        let multiplier: Complex<Integer> =
            if nearer_real { Complex::new(signs.re, 0) } else { Complex::new(0, signs.im) };
        if multiplier.vanishes() {
            return Ok(false);
        }
        self.centre = schur::times_binomial(&self.centre, gap.index, &multiplier)?;
        self.radius *= 3;
        Ok(true)
    }

    fn drop_noise(&mut self) {
        let surplus = self.radius.significant_bits().saturating_sub(RADIUS_BITS);
        if surplus >= RADIUS_BITS {
            for part in self.centre.iter_mut().flat_map(Complex::parts_mut) {
                *part >>= surplus;
            }
            self.radius >>= surplus;
            self.radius += 2 * self.centre.len() + 1;
        }
    }
}

/// The map from `p` to `p - ρ p*`, where `ρ` is `ratio / 2^point`.
struct Step {
    ratio: Complex<Integer>,
    point: usize,
    is_real: bool,
}

impl Step {
    /// Applies it to coefficients that mirror each other: the first of `low` and the last of `high`,
    /// and so on.
    fn apply(&self, low: &mut [Complex<Integer>], high: &mut [Complex<Integer>]) -> Result<()> {
        limit::poll()?;
        let (mut for_low, mut for_high) = (small(0), small(0));
        for (low, high) in low.iter_mut().zip(high.iter_mut().rev()) {
            self.times_conjugate(high, &mut for_low);
            self.times_conjugate(low, &mut for_high);
            low.decrease(&for_low)?;
            high.decrease(&for_high)?;
        }
        Ok(())
    }

    /// Sets `product` to `ρ * conj(z)`, rounded down.
    fn times_conjugate(&self, z: &Complex<Integer>, product: &mut Complex<Integer>) {
        product.re.assign(&self.ratio.re * &z.re);
        if !self.is_real {
            product.re += &self.ratio.im * &z.im;
            product.im.assign(&self.ratio.im * &z.re);
            product.im -= &self.ratio.re * &z.im;
            product.im >>= self.point;
        }
        product.re >>= self.point;
    }
}
