//! Zassenhaus's search through the subsets of a few lifted factors.

use super::hensel::Lifting;
use super::{factor_bits, try_product};
use crate::{Result, Univariate, limit};

/// The irreducible factors.
pub(super) fn recombine(poly: &Univariate, lifting: &mut Lifting<'_>) -> Result<Vec<Univariate>> {
    // Of a factor and its cofactor, one has at most half the degree.
    lifting.lift_to(lifting.exponent_for(factor_bits(poly, poly.coefficients().len() / 2)))?;
    let (ring, lifted) = (lifting.ring(), lifting.factors());
    let members = |subset: u32| (0..lifted.len()).filter(move |index| subset >> index & 1 == 1);
    let degree = |subset| members(subset).map(|index| lifted[index].len() - 1).sum::<usize>();
    // By ascending degree, a subset is tried after all of its own, so what is found is irreducible.
    let mut subsets: Vec<u32> = (1..1 << lifted.len()).collect();
    subsets.sort_by_cached_key(|&subset| degree(subset));

    let (mut factors, mut rest, mut used) = (Vec::new(), poly.clone(), 0);
    for subset in subsets {
        limit::poll()?;
        if 2 * degree(subset) >= rest.coefficients().len() {
            break;
        }
        if subset & used != 0 {
            continue;
        }
        let chosen: Vec<_> = members(subset).map(|index| lifted[index]).collect();
        if let Some((factor, cofactor)) = try_product(&rest, &ring, &chosen)? {
            factors.push(factor);
            (rest, used) = (cofactor, used | subset);
        }
    }
    factors.push(rest);
    Ok(factors)
}
