//! The coefficients of known monomials, from values at a geometric sequence of points.

use crate::Result;
use crate::dense::{Dense, Polynomials, empty_rows};
use crate::limit::Pacer;
use crate::ring::ResidueRing;

/// For each sequence `s`, the `c` with `s[j] = sum of c[i] * ratios[i]^j`, by the quadratic
/// method of Zippel, "Interpolating polynomials from their values".
///
/// A sequence must be at least as long as `ratios`. One that is longer is checked, and the
/// result is `None` if it is not of this form, or if two ratios are equal.
pub(crate) fn solve<R: ResidueRing>(
    field: &R,
    ratios: &[R::Element],
    sequences: &[&[R::Element]],
) -> Result<Option<Vec<Dense<R>>>> {
    let (master, zero) = (Polynomials(field.clone()).with_roots(ratios)?, R::Element::default());
    let fails =
        |s: &&[R::Element]| s.len() > ratios.len() && field.dot(master.iter().zip(*s)) != zero;
    if sequences.iter().any(fails) {
        return Ok(None);
    }
    let mut solutions = empty_rows(sequences.len(), ratios.len());
    let (mut scales, mut others) =
        (Vec::with_capacity(ratios.len()), vec![zero.clone(); ratios.len()]);
    let mut pacer = Pacer::default();
    for ratio in ratios {
        pacer.advance(ratios.len() * (sequences.len() + 4) * field.work())?;
        // The polynomial that vanishes at the other ratios, and its value at this one.
        let (times_ratio, mut carried, mut value) =
            (field.multiplication(ratio), zero.clone(), zero.clone());
        for (coefficient, above) in others.iter_mut().zip(&master[1..]).rev() {
            carried = field.add(&times_ratio(&carried), above);
            value = field.add(&times_ratio(&value), &carried);
            coefficient.clone_from(&carried);
        }
        scales.push(value);
        for (solution, sequence) in solutions.iter_mut().zip(sequences) {
            solution.push(field.dot(others.iter().zip(*sequence)));
        }
    }
    if scales.contains(&zero) {
        return Ok(None);
    }
    field.invert_all(&mut scales);
    for solution in &mut solutions {
        solution.iter_mut().zip(&scales).for_each(|(c, scale)| *c = field.mul(c, scale));
    }
    Ok(Some(solutions))
}
