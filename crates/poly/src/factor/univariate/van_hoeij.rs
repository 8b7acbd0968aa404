//! Recombination of many lifted factors by lattice reduction: van Hoeij, "Factoring polynomials
//! and the knapsack problem", fed a few bits at a time as in Hart, van Hoeij and Novocin,
//! "Practical polynomial factoring in polynomial time".
//!
//! A true factor is a vector of zeros and ones that says which lifted factors it has. Each column
//! added to the lattice is small, modulo a power of two, for these vectors and random for most
//! others. Reduction then proves that fewer and fewer dimensions hold all the short vectors.

use std::collections::BTreeMap;

use rug::Integer;

use super::hensel::Lifting;
use super::lattice::Lattice;
use super::traces::{Trace, least_bound, traces};
use super::{factor_bits, has_dividing_constant, try_product};
use crate::{Error, Result, Univariate};

/// Bits in a column. More would leave the reduction too few of a double's 53 to work with.
const COLUMN_BITS: u32 = 36;

/// Each round doubles the precision. Two or three are the rule, and memory ends long before these.
const ROUNDS: usize = 24;

/// The irreducible factors.
pub(super) fn recombine(poly: &Univariate, lifting: &mut Lifting<'_>) -> Result<Vec<Univariate>> {
    /// The coefficients taken from each end at first.
    const FIRST_DEPTH: usize = 16;
    let count = lifting.factors().len();
    let mut knapsack = Knapsack::new(count);
    // Enough to show small factors, and to give the lattice some bits for each dimension.
    let first_bits = least_bound(poly) + 2 * u64::from(COLUMN_BITS) + 2 * count as u64;
    let mut exponent = lifting.exponent_for(first_bits.max(factor_bits(poly, 0)));
    for round in 0..ROUNDS {
        lifting.lift_to(exponent)?;
        if let Some(factors) = knapsack.solution(poly, lifting)? {
            return Ok(factors);
        }
        for trace in traces(poly, lifting, FIRST_DEPTH << round)? {
            // The top bits of the trace modulo each of some powers make independent columns.
            let mut used = lifting.exponent_for(trace.bits + u64::from(COLUMN_BITS));
            while used <= lifting.exponent()
                && knapsack.add_column(&trace, &lifting.prime_power(used))?
            {
                if let Some(factors) = knapsack.solution(poly, lifting)? {
                    return Ok(factors);
                }
                if let Some(pieces) = knapsack.early_pieces(poly, lifting)? {
                    return Ok(pieces
                        .iter()
                        .map(super::factor)
                        .collect::<Result<Vec<_>>>()?
                        .concat());
                }
                used += lifting.exponent_for(COLUMN_BITS.into());
            }
        }
        exponent = exponent.saturating_mul(2);
    }
    Err(Error::AttemptLimit("the recombination of factors"))
}

struct Knapsack {
    /// Its first `count` coordinates are a vector of lifted factors, times `weight`.
    lattice: Lattice,
    count: usize,
    weight: u64,
    /// No true factor's vector has a greater squared length.
    squared_length: u64,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        // This makes the first coordinates count about as much as the columns' rounding errors.
        let weight = count as u64 / 2 + 1;
        Self {
            lattice: Lattice::diagonal(count, weight),
            count,
            weight,
            squared_length: weight * weight * count as u64,
        }
    }

    /// Adds the leading bits of each `value / modulus`, unless they are already small for every
    /// vector of the lattice.
    fn add_column(&mut self, trace: &Trace, modulus: &Integer) -> Result<bool> {
        /// A column below this multiple of its rounding errors would hardly change the lattice.
        const NOISE_FACTOR: i64 = 16;
        let rounded = |value: &Integer| {
            (Integer::from(value % modulus) << COLUMN_BITS)
                .div_rem_round(modulus.clone())
                .0
                .to_i64_wrapping()
        };
        let leading_bits: Vec<i64> = trace.values.iter().map(rounded).collect();
        let (mut column, mut informative) = (Vec::new(), false);
        for vector in self.lattice.vectors() {
            let multiples =
                vector[..self.count].iter().map(|&entry| entry as i64 / self.weight as i64);
            let sum = multiples
                .clone()
                .zip(&leading_bits)
                .map(|(k, &bits)| k.wrapping_mul(bits))
                .fold(0, i64::wrapping_add);
            let centred = sum << (64 - COLUMN_BITS) >> (64 - COLUMN_BITS);
            informative |= centred.abs() / NOISE_FACTOR > multiples.map(i64::abs).sum::<i64>();
            column.push(centred);
        }
        if informative {
            // A true factor's entry is below 1 before rounding, and each lifted factor adds 1/2.
            self.squared_length += (self.count as u64 / 2 + 2).pow(2);
            self.lattice.add_column(&column, 1 << COLUMN_BITS);
            self.lattice.reduce()?;
            self.lattice.keep_span_of_short_vectors(self.squared_length)?;
        }
        Ok(informative)
    }

    /// Factors, perhaps reducible, that already stand in a large basis as vectors of zeros and
    /// ones, and their cofactor. Starting again on those is quicker, if they are a good part of
    /// the whole, and keeps the lattice within what doubles can reduce.
    fn early_pieces(
        &self,
        poly: &Univariate,
        lifting: &Lifting<'_>,
    ) -> Result<Option<Vec<Univariate>>> {
        const LARGE_DIMENSION: usize = 160;
        if self.lattice.vectors().len() < LARGE_DIMENSION {
            return Ok(None);
        }
        let (ring, lifted) = (lifting.ring(), lifting.factors());
        let members = |vector: &[f64]| {
            let (entries, factors): (Vec<f64>, Vec<_>) = vector
                .iter()
                .zip(&lifted)
                .filter(|(entry, _)| **entry != 0.0)
                .map(|(&e, &f)| (e, f))
                .unzip();
            let is_short =
                vector.iter().map(|entry| entry * entry).sum::<f64>() <= self.squared_length as f64;
            (is_short && entries.iter().all(|&e| e == entries[0] && e.abs() == self.weight as f64))
                .then_some(factors)
        };
        let candidates: Vec<Vec<&[Integer]>> = (self.lattice.vectors().filter_map(members))
            .filter(|factors| {
                (1..self.count / 2).contains(&factors.len())
                    && has_dividing_constant(poly, &ring, factors)
            })
            .collect();
        if 4 * candidates.iter().map(Vec::len).sum::<usize>() < self.count {
            return Ok(None);
        }
        let (mut pieces, mut rest) = (Vec::new(), poly.clone());
        for factors in &candidates {
            if let Some((piece, cofactor)) = try_product(&rest, &ring, factors)? {
                pieces.push(piece);
                rest = cofactor;
            }
        }
        pieces.extend((rest.degree() > Some(0)).then_some(rest));
        Ok((pieces.len() > 1).then_some(pieces))
    }

    /// Lifted factors that no vector tells apart belong to one true factor. So if each such class
    /// is a true factor, those are irreducible.
    fn solution(
        &self,
        poly: &Univariate,
        lifting: &Lifting<'_>,
    ) -> Result<Option<Vec<Univariate>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<&[Integer]>>::new();
        for (index, factor) in lifting.factors().into_iter().enumerate() {
            let signature = self.lattice.vectors().map(|vector| vector[index] as i64).collect();
            classes.entry(signature).or_default().push(factor);
        }
        if classes.len() > self.lattice.vectors().len() {
            return Ok(None);
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort_by_key(|class| class.iter().map(|factor| factor.len() - 1).sum::<usize>());
        let (ring, mut factors, mut rest) = (lifting.ring(), Vec::new(), poly.clone());
        for class in &classes[..classes.len() - 1] {
            let Some((factor, cofactor)) = try_product(&rest, &ring, class)? else {
                return Ok(None);
            };
            factors.push(factor);
            rest = cofactor;
        }
        factors.push(rest);
        Ok(Some(factors))
    }
}
