//! Stability for every point of a box, by methods that need no cells. Each proves its answer or
//! gives none.

mod bernstein;
mod polytope;

use marden_poly::{Random, Var, limit};
use marden_roots::Area;
use marden_roots::constants::Constants;
use marden_roots::system::Family;
use rug::Rational;

use self::bernstein::Zeros;
use crate::Result;
use crate::condition::Formula;

/// Up to this many parameters every vertex is tried, and beyond it as many random ones.
const ALL_VERTICES: usize = 13;

/// So many are tried before a proof is, since that is enough for most unstable families.
const FIRST_VERTICES: u64 = 16;

/// A parameter and its two ends, ascending.
pub(crate) type Range = (Var, [Rational; 2]);

/// Whether a polynomial is shown to have no zero on a box.
pub(crate) fn has_no_zero(poly: &marden_poly::Poly, ranges: &[Range]) -> Result<bool> {
    Ok(bernstein::zeros(poly, ranges)? == Zeros::None)
}

/// A family on a box of its parameters.
struct Robust<'a> {
    system: &'a Family,
    area: &'a Area,
    ranges: Vec<Range>,
}

/// The answer to a sentence that says that a system is unstable somewhere on a box with rational ends.
pub(crate) fn has_unstable_point(
    sentence: &Formula,
    constants: &mut Constants,
) -> Result<Option<bool>> {
    let (mut body, mut ranges) = (sentence, Vec::<Range>::new());
    while let Formula::Some(binder, inner) = body {
        let Some(range) =
            binder.rational_range().filter(|new| ranges.iter().all(|range| range.0 != new.0))
        else {
            return Ok(None);
        };
        ranges.push(range);
        body = inner;
    }
    let Formula::Not(negated) = body else { return Ok(None) };
    let Formula::Stable(system, area) = &**negated else { return Ok(None) };
    let _stage = limit::stage("testing stability on a box");
    Ok(Robust { system, area, ranges }.is_stable(constants)?.map(|is_stable| !is_stable))
}

impl Robust<'_> {
    fn is_stable(&self, constants: &mut Constants) -> Result<Option<bool>> {
        if self.has_unstable_vertex(FIRST_VERTICES, constants)? {
            return Ok(Some(false));
        }
        if let Some(answer) = self.by_structure(constants)? {
            return Ok(Some(answer));
        }
        if self.has_unstable_vertex(1 << ALL_VERTICES, constants)? {
            return Ok(Some(false));
        }
        self.by_exclusion(constants)
    }

    /// The system with each parameter at the end that `is_upper` picks for its index, or left free.
    fn fixed(&self, is_upper: impl Fn(usize) -> Option<bool>) -> marden_roots::Result<Family> {
        let mut system = self.system.clone();
        for (k, (parameter, ends)) in self.ranges.iter().enumerate() {
            if let Some(is_upper) = is_upper(k) {
                system = system.at(*parameter, &ends[usize::from(is_upper)].clone().into())?;
            }
        }
        Ok(system)
    }

    fn is_stable_at(
        &self,
        is_upper: impl Fn(usize) -> bool,
        constants: &mut Constants,
    ) -> Result<bool> {
        limit::poll()?;
        match self
            .fixed(|k| Some(is_upper(k)))
            .and_then(|system| system.verdict(self.area, constants))
        {
            Err(
                marden_roots::Error::ZeroPolynomial
                | marden_roots::Error::Arithmetic(marden_poly::Error::DivisionByZero),
            ) => Ok(false),
            verdict => Ok(verdict?.is_stable),
        }
    }

    fn has_unstable_vertex(&self, most: u64, constants: &mut Constants) -> Result<bool> {
        // An odd stride visits every vertex once, in a scattered order.
        let stride = Random::seeded(1).word() | 1;
        for step in 0..most.min(1 << self.ranges.len().min(ALL_VERTICES)) {
            let vertex = step.wrapping_mul(stride);
            if !self.is_stable_at(|k| vertex.rotate_right(k as u32) & 1 == 1, constants)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// With one stable point, the whole box is stable if no critical polynomial has a zero on it.
    fn by_exclusion(&self, constants: &mut Constants) -> Result<Option<bool>> {
        let critical = self.system.critical(self.area, constants)?;
        for poly in &critical.degree {
            if !has_no_zero(poly, &self.ranges)? {
                return Ok(None);
            }
        }
        let mut answer = Some(true);
        for poly in &critical.boundary {
            match bernstein::zeros(poly, &self.ranges)? {
                Zeros::None => {}
                Zeros::Some if self.area.is_open() => return Ok(Some(false)),
                _ => answer = None,
            }
        }
        Ok(answer)
    }
}
