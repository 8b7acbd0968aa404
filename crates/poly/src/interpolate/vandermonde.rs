//! The coefficients of known monomials, from values at a geometric sequence of points.

use crate::Result;
use crate::dense::Polynomials;
use crate::limit::Pacer;
use crate::ring::{Field, ResidueRing};

/// For each sequence `s`, the `c` with `s[j] = sum of c[i] * ratios[i]^j`, by the quadratic
/// method of Zippel, "Interpolating polynomials from their values".
///
/// A sequence must be at least as long as `ratios`. One that is longer is checked, and the
/// result is `None` if it is not of this form, or if two ratios are equal.
pub(crate) fn solve(
    field: Field,
    ratios: &[u64],
    sequences: &[&[u64]],
) -> Result<Option<Vec<Vec<u64>>>> {
    let master = Polynomials(field).with_roots(ratios)?;
    let fails = |s: &&[u64]| s.len() > ratios.len() && field.dot(master.iter().zip(*s)) != 0;
    if sequences.iter().any(fails) {
        return Ok(None);
    }
    let mut solutions = vec![Vec::with_capacity(ratios.len()); sequences.len()];
    let (mut scales, mut others) = (Vec::with_capacity(ratios.len()), vec![0; ratios.len()]);
    let mut pacer = Pacer::default();
    for &ratio in ratios {
        pacer.advance(ratios.len() * (sequences.len() + 4))?;
        // The polynomial that vanishes at the other ratios, and its value at this one.
        let (ratio, mut carried, mut value) = (field.multiplier(ratio), 0, 0);
        for (coefficient, &above) in others.iter_mut().zip(&master[1..]).rev() {
            carried = field.sum(field.times(carried, ratio), above);
            value = field.sum(field.times(value, ratio), carried);
            *coefficient = carried;
        }
        scales.push(value);
        for (solution, sequence) in solutions.iter_mut().zip(sequences) {
            solution.push(field.dot(others.iter().zip(*sequence)));
        }
    }
    if scales.contains(&0) {
        return Ok(None);
    }
    field.invert_all(&mut scales);
    for solution in &mut solutions {
        solution.iter_mut().zip(&scales).for_each(|(c, &scale)| *c = field.product(*c, scale));
    }
    Ok(Some(solutions))
}
