//! Dense interpolation of the gcd, after Brown, "On Euclid's algorithm and the computation of
//! polynomial greatest common divisors".

use super::Cofactors;
use super::images::Images;
use crate::Result;
use crate::interpolate::dense::Lattice;
use crate::random::Random;
use crate::ring::primes_for_attempt;

/// The gcd's primitive part in the main variable. `None` means bad luck.
pub(super) fn gcd(
    images: &Images<'_>,
    attempt: u64,
    random: &mut Random,
) -> Result<Option<Cofactors>> {
    let degrees = images.scaled_degrees();
    let total_degree = match degrees.iter().filter(|&&degree| degree > 0).count() {
        0 | 1 => u64::MAX,
        _ => images.probe.total_degree(images.a, images.b)? + images.gamma().total_degree(),
    };
    let lattice = Lattice::new(images.problem(&degrees), total_degree, images.outputs()[0].len())?;
    let modular_images = primes_for_attempt(attempt).map(|field| {
        let residues = lattice.image(
            field,
            &|field, values: &[u64]| images.scaled_gcd(field, values),
            random,
        )?;
        Ok(residues.map(|residues| (field, residues)))
    });
    images.combine(modular_images, |combined| lattice.outputs(combined.values().to_vec()), None)
}
