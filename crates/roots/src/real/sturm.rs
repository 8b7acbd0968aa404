//! Cauchy indices by Sturm's theorem, on the interval from -2 to 2.

use std::cmp::Ordering;

use marden_poly::Univariate;
use rug::Integer;

use crate::Result;

/// The signs just inside the interval, at its left and right ends. Zero has the signs `Equal`.
pub(crate) fn end_signs(polynomial: &Univariate) -> [Ordering; 2] {
    [-2, 2].map(|end| {
        let mut derivative = polynomial.clone();
        let mut reversed = false;
        loop {
            let sign = derivative.evaluate(&Integer::from(end)).cmp0();
            if sign.is_ne() || derivative.is_zero() {
                return if reversed { sign.reverse() } else { sign };
            }
            derivative = derivative.derivative();
            // The right end is approached from the left, where odd powers are negative.
            reversed ^= end > 0;
        }
    })
}

/// The number of sign changes along a sequence at the left end, less that at the right end.
pub(crate) fn variation(signs: &[[Ordering; 2]]) -> isize {
    let [left, right] = [0, 1].map(|end| {
        let non_zero: Vec<_> =
            signs.iter().map(|pair| pair[end]).filter(|sign| sign.is_ne()).collect();
        non_zero.windows(2).filter(|pair| pair[0] != pair[1]).count() as isize
    });
    left - right
}

/// The Cauchy index of `numerator / denominator` on the open interval, and the gcd of the two.
pub(crate) fn cauchy_index(
    numerator: &Univariate,
    denominator: &Univariate,
) -> Result<(isize, Univariate)> {
    let (mut previous, mut current) = (denominator.clone(), numerator.clone());
    let mut signs = vec![end_signs(&previous)];
    while let Some(degree) = current.degree() {
        signs.push(end_signs(&current));
        let (_, remainder) = previous.pseudo_divide(&current)?;
        // The pseudo-remainder is the remainder times this power of the leading coefficient.
        let power = previous.coefficients().len().saturating_sub(degree);
        let flipped = power % 2 == 1 && current.coefficients()[degree] < 0;
        let content = remainder.content().abs();
        let divisor = if flipped { content } else { -content };
        let next =
            remainder.coefficients().iter().map(|c| c.div_exact_ref(&divisor).into()).collect();
        previous = std::mem::replace(&mut current, Univariate::new(next));
    }
    Ok((variation(&signs), previous))
}

/// The number of roots in the open interval, with multiplicity.
pub(crate) fn count_roots(polynomial: &Univariate) -> Result<usize> {
    let (mut rest, mut roots) = (polynomial.clone(), 0);
    while rest.degree() > Some(0) {
        let (distinct, repeated) = cauchy_index(&rest.derivative(), &rest)?;
        roots += distinct.unsigned_abs();
        rest = repeated;
    }
    Ok(roots)
}
