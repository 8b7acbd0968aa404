//! Which factors of an image in one variable belong together, by the linear algebra of Lecerf,
//! "New recombination algorithms for bivariate polynomial factorization based on Hensel lifting".
//!
//! For a true factor `g` of `f`, `f g'/g` is a polynomial of no higher degree in `y` than `f`, and it
//! is the sum of the like series for the lifted factors of `g`. So the terms past that degree give
//! equations that every true factor satisfies, and with enough terms nothing else does.

use crate::dense::{Dense, Polynomials};
use crate::factor::multivariate::bivariate::Bivariate;
use crate::interpolate::zippel::Rows;
use crate::matrix::prime_field::gauss_jordan;
use crate::random::Random;
use crate::ring::ResidueRing;
use crate::{Result, limit};

/// The products of the `images`, the monic factors of `whole` at the `centre`, in classes. Every
/// true factor is made of whole classes. `None` means too few `extra` terms, or bad luck.
pub(super) fn classes<R: ResidueRing>(
    ring: &Polynomials<R>,
    whole: &Rows<R>,
    centre: &R::Element,
    images: &[Dense<R>],
    extra: usize,
    random: &mut Random,
) -> Result<Option<Vec<Dense<R>>>> {
    /// A few more nodes than unknowns make up for equations that are dependent by chance.
    const SPARE_NODES: usize = 3;
    let (field, zero, columns) =
        (&ring.0, R::Element::default(), whole.iter().map(Vec::len).max().unwrap_or(1));
    let precision = columns + extra;
    let lifting = Bivariate::new(field, whole.len() - 1, precision, centre, random)?;
    let whole = lifting.centred(whole.iter().map(Vec::as_slice))?;
    let Some(factors) = lifting.lift_monic(&whole, images, images.len(), precision)? else {
        return Ok(None);
    };
    let mut equations = Vec::new();
    for powers in lifting.nodes.powers.iter().take(images.len() + SPARE_NODES) {
        let weighted = |rows: &[Dense<R>], weights: &[R::Element]| {
            Vec::from_iter((0..precision).map(|k| {
                field.dot(rows.iter().map(|row| row.get(k).unwrap_or(&zero)).zip(weights))
            }))
        };
        let slopes: Vec<_> = powers
            .iter()
            .zip(1..)
            .map(|(power, times): (_, u32)| field.mul(power, &field.element(&times.into())))
            .collect();
        let (value, mut rows) = (weighted(&whole, powers), vec![Vec::new(); extra]);
        for factor in &factors {
            limit::poll()?;
            let rate = ring.series_quotient(
                &weighted(&factor[1..], &slopes),
                &weighted(factor, powers),
                precision,
            )?;
            rows.iter_mut()
                .zip(columns..)
                .for_each(|(row, power)| row.push(ring.product_coefficient(&value, &rate, power)));
        }
        equations.extend(rows);
    }
    let (pivots, _) = gauss_jordan(field, &mut equations)?;
    // Each equation must now say that one unknown equals a free one.
    let (mut leaders, minus_one): (Vec<usize>, _) =
        ((0..images.len()).collect(), field.neg(&field.one()));
    for (row, pivot) in equations.iter().zip(pivots).filter_map(|(row, pivot)| Some((row, pivot?)))
    {
        match Vec::from_iter((pivot + 1..row.len()).filter(|&column| row[column] != zero))[..] {
            [free] if row[free] == minus_one => leaders[pivot] = free,
            _ => return Ok(None),
        }
    }
    let class = |leader: usize| {
        ring.product(&Vec::from_iter(
            images.iter().zip(&leaders).filter(|pair| *pair.1 == leader).map(|pair| pair.0),
        ))
    };
    (0..images.len())
        .filter(|&image| leaders[image] == image)
        .map(class)
        .collect::<Result<_>>()
        .map(Some)
}
