//! Sparse interpolation of the gcd or of a cofactor, whichever turns out to be shortest.

use super::Cofactors;
use super::images::Images;
use crate::Result;
use crate::interpolate::sparse::discover;
use crate::random::Random;
use crate::ring::{primes_for_attempt, smooth_primes};

/// The gcd's primitive part in the main variable. `None` means bad luck.
pub(super) fn gcd(
    images: &Images<'_>,
    attempt: u64,
    random: &mut Random,
) -> Result<Option<Cofactors>> {
    let both = images.a.degrees().into_iter().zip(images.b.degrees());
    let mut degrees: Vec<u32> = both.map(|(a, b)| a.max(b)).collect();
    degrees[images.main] = 0;
    let (problem, candidates) = (images.problem(&degrees), images.outputs());
    let black_box = |field, values: &[u64]| images.with_cofactors(field, values);

    let Some(field) = smooth_primes().nth(attempt as usize) else { return Ok(None) };
    let Some((support, residues)) = discover(problem, field, &candidates, &black_box, random)?
    else {
        return Ok(None);
    };
    let later_images = primes_for_attempt(attempt).map(|field| {
        Ok(support.image(problem, field, &black_box, random)?.map(|residues| (field, residues)))
    });
    let multiple = (candidates[1..].iter().zip([images.a, images.b]))
        .find_map(|(outputs, whole)| (*outputs == support.outputs).then_some(whole));
    let modular_images = std::iter::once(Ok(Some((field, residues)))).chain(later_images);
    images.combine(modular_images, |combined| support.outputs(combined.values()), multiple)
}
