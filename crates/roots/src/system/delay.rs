//! The delays for which a system with one delay, and its multiples, is stable.
//!
//! With `z` for `exp(-delay*s)` the system is a polynomial `q(s, z)`. A root is at `i*w` only if
//! `q(i*w, z)` has a root `exp(-i*angle)` on the unit circle, and then at each of the delays
//! `(angle + 2*pi*k)/w`. At every one of them, as many roots pass to the right as roots `z` leave the
//! disk there when `w` grows, since both numbers are the winding of `q` around that point.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::Rational;

use super::sweep::counts_table;
use super::{Cells, Family};
use crate::constants::{Constants, Definition, Function, MAX_BITS, PARAMETER, VARIABLE};
use crate::ring::small;
use crate::{Area, Complex, Error, Region, Result, Ring, horner};

/// The most delays with a root on the axis that are followed before the system is unstable for good.
pub const MAX_SWITCHES: usize = 20_000;

/// The variables for `exp(-delay*s)` and the frequency.
const Z: Var = VARIABLE;
const W: Var = PARAMETER;

/// The sum of `terms[k] * exp(-k*delay*s)`, where the terms are polynomials in `s`.
#[derive(Clone, Debug)]
pub struct Delayed {
    pub(super) terms: Vec<Poly>,
    pub(super) s: Var,
}

/// A root of `q(i*w, z)` on the unit circle.
struct OnCircle {
    cosine: RationalFunction,
    sine: RationalFunction,
    multiplicity: usize,
}

/// The delays at which there is a root at one point of the axis.
struct Crossing {
    /// The least positive one that has not been passed.
    next: RationalFunction,
    period: RationalFunction,
    /// The gain in roots on the right at each.
    change: i64,
}

impl Delayed {
    /// It must be of retarded type: the term with the least delay has a higher degree than any other.
    pub fn new(terms: &[Poly], s: Var, constants: &mut Constants) -> Result<Self> {
        let mut terms =
            terms.iter().map(|term| constants.trimmed(term, s)).collect::<Result<Vec<_>>>()?;
        crate::ring::trim(&mut terms);
        terms.drain(..terms.iter().position(|term| !term.is_zero()).ok_or(Error::ZeroPolynomial)?);
        if terms[1..].iter().any(|term| term.degree(s) >= terms[0].degree(s)) {
            return Err(Error::NotRetarded);
        }
        Ok(Self { terms, s })
    }

    /// Whether every root is in the left half-plane, for every delay above zero.
    pub fn stable_delays(&self, constants: &mut Constants) -> Result<Cells<bool>> {
        let _stage = limit::stage("following roots through the delays");
        let mut cells = Cells::constant(false);
        let Some(mut crossings) = self.crossings(constants)? else { return Ok(cells) };
        let mut unstable = self.unstable_at_first(&crossings, constants)?;
        cells.push(RationalFunction::zero(), false, unstable == 0);
        if crossings.iter().all(|crossing| crossing.change == 0) {
            return if unstable == 0 && !crossings.is_empty() {
                Err(Error::EndlessDelays)
            } else {
                Ok(cells.merged())
            };
        }
        // On average roots move to the right, and each crossing is less than one turn from its average.
        let returns = crossings.iter().any(|crossing| crossing.change < 0);
        let slack: i64 =
            crossings.iter().filter(|_| returns).map(|crossing| crossing.change.abs()).sum();
        for _ in 0..MAX_SWITCHES {
            if unstable > slack {
                return Ok(cells.merged());
            }
            let earliest = earliest(&crossings, constants)?;
            let delay = crossings[earliest[0]].next.clone();
            for crossing in earliest {
                let Crossing { next, period, change } = &mut crossings[crossing];
                *next = next.add(period)?;
                unstable += *change;
            }
            cells.push(delay, false, unstable == 0);
        }
        Err(Error::TooManySwitches)
    }

    /// The least positive delay with a root on the axis, for a system that has none without delay.
    pub(super) fn first_crossing(
        &self,
        constants: &mut Constants,
    ) -> Result<Option<RationalFunction>> {
        let crossings = self.crossings(constants)?.ok_or(Error::UnstableLoop)?;
        Ok(earliest(&crossings, constants)?.first().map(|&first| crossings[first].next.clone()))
    }

    /// The number of roots on the right at delays just above zero.
    fn unstable_at_first(&self, crossings: &[Crossing], constants: &mut Constants) -> Result<i64> {
        let left = Region::left_half_plane();
        let mut counts = constants.count(&Poly::sum(self.terms.iter().cloned())?, self.s, &left)?;
        if let (1.., Some(&first)) = (counts.on, earliest(crossings, constants)?.first()) {
            // Padé's approximant lags less than the delay, but on the same side of every crossing.
            let small_delay = constants.approximate(&crossings[first].next, 8)?.re / 4u32;
            let step = RationalFunction::from(small_delay).mul(&Poly::variable(self.s).into())?;
            let image = self.at_half_angle(&self.terms, &step)?;
            counts = constants.count(image.numerator(), self.s, &left)?;
        }
        Ok(counts.outside as i64)
    }

    /// The value at `z = (1 - step)/(1 + step)`, times the power of `1 + step` that clears it.
    fn at_half_angle(&self, terms: &[Poly], step: &RationalFunction) -> Result<RationalFunction> {
        let (below, mut sum, mut weight) =
            (step.add(&small(1))?, RationalFunction::zero(), RationalFunction::one());
        let above = RationalFunction::one().sub(step)?;
        for term in terms.iter().rev() {
            sum = sum.mul(&above)?.add(&weight.mul(&term.clone().into())?)?;
            weight = weight.mul(&below)?;
        }
        Ok(sum)
    }

    /// `None` if a root stays on the axis whatever the delay.
    fn crossings(&self, constants: &mut Constants) -> Result<Option<Vec<Crossing>>> {
        let q = horner::simple(&self.terms, &Poly::variable(Z))?;
        if constants.is_zero(&q.substitute(&[(self.s, Poly::zero()), (Z, Poly::one())])?)? {
            return Ok(None);
        }
        // The roots below the real axis are the conjugates of the conjugate system's roots above it.
        let halves = if constants.is_seen_real(&q.clone().into())? {
            vec![(q, 2)]
        } else {
            vec![(constants.conjugate_polynomial(&q)?, 1), (q, 1)]
        };
        let (i, mut crossings) = (constants.imaginary_unit(), Vec::new());
        for (half, weight) in halves {
            let on_axis = half.substitute(&[(self.s, Poly::monomial(1, [(i, 1), (W, 1)])?)])?;
            let on_axis = RationalFunction::from(marden_poly::gaussian::reduce(&on_axis, i)?);
            let table = counts_table(&on_axis, Z, W, &Region::unit_disk(), constants)?;
            for (frequency, around) in table.points.iter().zip(table.values.windows(3).step_by(2)) {
                let &[Some(before), Some(at), Some(after)] = around else { return Ok(None) };
                if at.on == 0 || constants.sign_of_real(frequency)?.is_le() {
                    continue;
                }
                let frequency = constants.plainest(frequency)?;
                let roots = self.on_circle(
                    on_axis.substitute(&[(W, frequency.clone())])?.numerator(),
                    constants,
                )?;
                if roots.iter().map(|root| root.multiplicity).sum::<usize>() != at.on {
                    return Err(Error::Undecided);
                }
                let leaving = before.inside as i64 - after.inside as i64;
                for root in &roots {
                    let change = match roots.len() {
                        1 => leaving,
                        _ if leaving.unsigned_abs() == at.on as u64 => {
                            leaving.signum() * root.multiplicity as i64
                        }
                        _ => leaving_near(root, &on_axis, &frequency, constants)?,
                    };
                    crossings.push(Crossing::new(root, &frequency, weight * change, constants)?);
                }
            }
        }
        Ok(Some(crossings))
    }

    /// The distinct roots on the unit circle of a polynomial in `Z` that is known to have one.
    fn on_circle(&self, poly: &Poly, constants: &mut Constants) -> Result<Vec<OnCircle>> {
        let poly = constants.trimmed(poly, Z)?;
        if let [constant, slope] = &constants.coefficient_parts(&poly, Z)?[..] {
            let size = slope.norm()?;
            let Complex { re, im } = constant
                .times(&slope.conjugate())?
                .try_map(|part| RationalFunction::new(part.clone(), size.clone()))?;
            return Ok(vec![OnCircle { cosine: -re, sine: im, multiplicity: 1 }]);
        }
        // They are the real roots in the tangent of half the angle, and -1 where the degree drops.
        let tangent = constants.i().mul(&Poly::variable(W).into())?;
        let image = self.at_half_angle(&poly.dense_coefficients_in(Z)?, &tangent)?;
        let image = constants.trimmed(constants.tidy(image)?.numerator(), W)?;
        let multiplicity = (poly.degree(Z) - image.degree(W)) as usize;
        let mut roots = Vec::from_iter((multiplicity > 0).then(|| OnCircle {
            cosine: small(-1),
            sine: small(0),
            multiplicity,
        }));
        for (tangent, multiplicity) in constants.real_roots_of_complex(&image, W)? {
            let size = tangent.pow(2)?.add(&small(1))?;
            let (cosine, sine) =
                (RationalFunction::one().sub(&tangent.pow(2)?)?, tangent.add(&tangent)?);
            roots.push(OnCircle {
                cosine: cosine.div(&size)?,
                sine: sine.div(&size)?,
                multiplicity,
            });
        }
        Ok(roots)
    }
}

impl Crossing {
    fn new(
        root: &OnCircle,
        frequency: &RationalFunction,
        change: i64,
        constants: &mut Constants,
    ) -> Result<Self> {
        let pi = RationalFunction::from(constants.name(Definition::Pi)?);
        let turn = pi.add(&pi)?;
        let angle = match constants.sign_of_real(&root.sine)? {
            Ordering::Equal if constants.sign_of_real(&root.cosine)?.is_gt() => turn.clone(),
            Ordering::Equal => pi,
            side => {
                let cosine = constants.simplest(&root.cosine)?;
                let upper = constants.name(Definition::Apply(Function::Acos, cosine))?.into();
                if side.is_gt() { upper } else { turn.sub(&upper)? }
            }
        };
        Ok(Self { next: angle.div(frequency)?, period: turn.div(frequency)?, change })
    }
}

/// The places of the crossings that come next, all at one delay.
fn earliest(crossings: &[Crossing], constants: &mut Constants) -> Result<Vec<usize>> {
    let mut earliest: Vec<usize> = Vec::new();
    for (k, crossing) in crossings.iter().enumerate() {
        limit::poll()?;
        let lead = earliest
            .first()
            .map(|&first| constants.sign_of_real(&crossing.next.sub(&crossings[first].next)?));
        match lead.transpose()? {
            Some(Ordering::Greater) => {}
            Some(Ordering::Equal) => earliest.push(k),
            _ => earliest = vec![k],
        }
    }
    Ok(earliest)
}

/// How many roots leave the unit disk at `root` as the frequency passes, when others cross elsewhere.
fn leaving_near(
    root: &OnCircle,
    on_axis: &RationalFunction,
    frequency: &RationalFunction,
    constants: &mut Constants,
) -> Result<i64> {
    let there = on_axis.substitute(&[(W, frequency.clone())])?;
    let mut bits = 2;
    let neighbourhood = loop {
        let mut near = |part| {
            constants
                .approximate(part, bits + 8)
                .map(|near| (near.re << (bits + 4)).round() >> (bits + 4))
        };
        let centre = Complex { re: near(&root.cosine)?, im: -near(&root.sine)? };
        let disk = Region::disk(centre, Rational::from(1) >> bits)?;
        let counts = constants.count(there.numerator(), Z, &disk)?;
        if (counts.inside, counts.on) == (root.multiplicity, 0) {
            break disk;
        }
        bits = Some(2 * bits).filter(|&bits| bits <= MAX_BITS).ok_or(Error::Undecided)?;
    };
    let area = Area::from(neighbourhood).and(Region::unit_disk().into());
    let table = Family::equation(on_axis, Z)?.table(W, &area, constants)?;
    let cell = table.cell_of(frequency, constants)?;
    let inside = |cell: usize| {
        table
            .values
            .get(cell)
            .copied()
            .flatten()
            .map(|verdict| verdict.counts.inside as i64)
            .ok_or(Error::Undecided)
    };
    Ok(inside(cell.wrapping_sub(1))? - inside(cell + 1)?)
}
