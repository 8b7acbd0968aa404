//! Matrices of integers, modulo short primes: a chooser, and a file for each method.

mod dixon;
pub(super) mod pencil;
mod planes;
mod primes;
mod recover;

use rug::Integer;

use self::planes::Planes;
use super::doubles::Doubles;
use crate::random::Random;
use crate::ring::{Field, PrimeTree, ResidueRing, SHORT_BITS, short_primes};
use crate::{Error, Result, limit, parallel};

/// A matrix of fractions, row after row.
pub(super) struct Solution {
    pub(super) numerators: Vec<Integer>,
    pub(super) denominator: Integer,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Dixon,
    Primes,
}

fn height(rows: &[Vec<Integer>]) -> u32 {
    rows.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0)
}

pub(super) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

fn is_diagonal(rows: &[Vec<Integer>]) -> bool {
    rows.iter().enumerate().all(|(k, row)| {
        row.iter().enumerate().all(|(column, entry)| column == k || entry.is_zero())
    })
}

/// Whether these methods beat elimination without fractions, whose long products GMP does quickly.
pub(super) fn is_suited(rows: &[Vec<Integer>]) -> bool {
    /// The work modulo primes is quadratic in the length of the entries.
    const BITS_PER_ENTRY: f64 = 50.0;
    /// Well within what the short primes have.
    const MOST_BITS: f64 = 2e6;
    let columns = rows.first().map_or(0, Vec::len);
    let (order, height) = (rows.len().min(columns), f64::from(height(rows)));
    order > super::SMALL_ORDER
        && height <= BITS_PER_ENTRY * (order * order) as f64
        && height * order as f64 <= MOST_BITS
        && limit::fits(height * (rows.len() * columns) as f64)
}

/// Hadamard's bound on the determinant, by rows.
pub(super) fn hadamard_bits(rows: &[Vec<Integer>]) -> u64 {
    /// The product of the squared lengths is rounded up to this many bits as it grows.
    const KEPT_BITS: u32 = 64;
    let (mut product, mut dropped) = (Integer::from(1), 0);
    for row in rows {
        product *= row.iter().fold(Integer::new(), |sum, entry| sum + entry * entry);
        let excess = product.significant_bits().saturating_sub(KEPT_BITS);
        (product, dropped) =
            ((product >> excess) + u32::from(excess > 0), dropped + u64::from(excess));
    }
    (dropped + u64::from(product.significant_bits())).div_ceil(2)
}

/// Enough primes to determine an integer of so many bits, with its sign.
fn primes_for(bits: u64, is_usable: impl Fn(&Field) -> bool) -> Result<Vec<Field>> {
    /// Each prime's logarithm is rounded down to this many parts of a bit.
    const PARTS: u32 = 5;
    let (mut supply, mut primes, mut parts) = (short_primes().filter(is_usable), Vec::new(), 0);
    while parts < (bits + 2) * u64::from(PARTS) {
        limit::poll()?;
        let field = supply.next().ok_or(Error::IntegerLimit)?;
        parts += u64::from(u128::from(field.prime()).pow(PARTS).ilog2());
        primes.push(field);
    }
    Ok(primes)
}

/// When to look for the result next. They grow by a third, and one falls where it is sure to show.
fn next_checkpoint(last: usize, enough: usize) -> usize {
    let next = (last + last / 3 + 4).next_multiple_of(2);
    if last < enough { next.min(enough) } else { next }
}

fn quickest_method(a: &[Vec<Integer>], sides: usize) -> Method {
    /// Lifting takes twice the digits, each at a third of the speed of a product of matrices.
    const LIFTING_COST: usize = 6;
    let planes = height(a).div_ceil(SHORT_BITS) as usize;
    if LIFTING_COST * (planes + 1) * sides < a.len() / 2 + sides + 2 * planes {
        Method::Dixon
    } else {
        Method::Primes
    }
}

/// The columns of the pivots of the reduced echelon form, and its entries in the other columns.
pub(super) fn echelon(
    rows: &[Vec<Integer>],
    method: Option<Method>,
) -> Result<(Vec<usize>, Solution)> {
    let (planes, mut supply) = (Planes::new(rows)?, short_primes());
    // An unlucky prime divides a minor. Skipping more each time soon passes all of those.
    while let Some(field) = supply.next() {
        let ring = Doubles::new(field);
        if let Some(found) =
            echelon_like(rows, &ring.eliminate(&mut planes.modulo(ring)?)?.0, ring, method)?
        {
            return Ok(found);
        }
        supply.nth(((1 << SHORT_BITS) - field.prime()) as usize / 32);
    }
    Err(Error::AttemptLimit("elimination"))
}

/// If its pivots are where they are modulo a prime.
fn echelon_like(
    rows: &[Vec<Integer>],
    image: &[Option<usize>],
    ring: Doubles,
    method: Option<Method>,
) -> Result<Option<(Vec<usize>, Solution)>> {
    let mut pivots: Vec<usize> = image.iter().flatten().copied().collect();
    pivots.sort_unstable();
    let free: Vec<usize> =
        (0..rows[0].len()).filter(|column| pivots.binary_search(column).is_err()).collect();
    if pivots.is_empty() || free.is_empty() {
        let is_right = free.is_empty() || height(rows) == 0;
        return Ok(
            is_right.then(|| (pivots, Solution { numerators: Vec::new(), denominator: 1.into() }))
        );
    }
    let part = |has_pivot: bool, columns: &[usize]| -> Vec<Vec<Integer>> {
        let chosen = rows.iter().zip(image).filter(|(_, pivot)| pivot.is_some() == has_pivot);
        chosen.map(|(row, _)| columns.iter().map(|&column| row[column].clone()).collect()).collect()
    };
    let (a, b) = (part(true, &pivots), part(true, &free));
    let solution = match method.unwrap_or_else(|| quickest_method(&a, free.len())) {
        Method::Dixon => dixon::solve(&a, &b, ring)?,
        Method::Primes => primes::solve(&a, &b)?,
    };
    let numerators = || solution.numerators.chunks(free.len());
    let mut is_right = numerators().zip(&pivots).all(|(row, pivot)| {
        row.iter().zip(&free).all(|(entry, column)| column > pivot || entry.is_zero())
    });
    if is_right && pivots.len() < rows.len() {
        let combined =
            product(&part(false, &pivots), &Vec::from_iter(numerators().map(<[_]>::to_vec)))?;
        is_right = combined.into_iter().flatten().eq(part(false, &free)
            .into_iter()
            .flatten()
            .map(|entry| entry * &solution.denominator));
    }
    Ok(is_right.then_some((pivots, solution)))
}

pub(super) fn rank(rows: &[Vec<Integer>]) -> Result<usize> {
    let (ring, columns) = (Doubles::new(primes_for(0, |_| true)?[0]), rows[0].len());
    let at_least =
        ring.eliminate(&mut Planes::new(rows)?.modulo(ring)?)?.0.iter().flatten().count();
    match rows.len().min(columns) {
        most if most == at_least => Ok(most),
        most if most == columns => Ok(echelon(rows, None)?.0.len()),
        _ => Ok(echelon(&transposed(rows), None)?.0.len()),
    }
}

/// The denominator of a random system's solution is most of the determinant, and few primes give
/// the rest: Abbott, Bronstein and Mulders, "Fast deterministic computation of determinants of dense matrices".
pub(super) fn determinant(rows: &[Vec<Integer>]) -> Result<Integer> {
    if is_diagonal(rows) {
        return Ok(rows.iter().enumerate().map(|(k, row)| &row[k]).product());
    }
    let (planes, mut divisor) = (Planes::new(rows)?, Integer::from(1));
    let modulo = |field| Doubles::new(field).solve(&mut planes.modulo(Doubles::new(field))?);
    if let Method::Dixon = quickest_method(rows, 2) {
        let (field, mut random) = (primes_for(0, |_| true)?[0], Random::default());
        if modulo(field)? != 0 {
            let side: Vec<_> =
                rows.iter().map(|_| vec![Integer::from(random.below(1 << 10))]).collect();
            let Solution { numerators, denominator } =
                dixon::solve(rows, &side, Doubles::new(field))?;
            divisor = denominator.clone() / numerators.iter().fold(denominator, Integer::gcd);
        } else if rank(rows)? < rows.len() {
            return Ok(Integer::new());
        }
    }
    let bits = hadamard_bits(rows).min(hadamard_bits(&transposed(rows))) + 1;
    let primes = primes_for(bits.saturating_sub(divisor.significant_bits().into()), |field| {
        field.element(&divisor) != 0
    })?;
    let images = parallel::map_if_long(primes.len() as f64 * planes.work(), &primes, |&field| {
        Ok(field.product(modulo(field)?, field.inverse(&field.element(&divisor))))
    })?;
    Ok(PrimeTree::new(&primes).integer(|prime| images[prime]) * divisor)
}

/// Neither matrix is empty.
pub(super) fn product(left: &[Vec<Integer>], right: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    /// Taking residues and combining them costs as much as this many products for each entry.
    const THIN: usize = 16;
    /// And more for long entries, since it is quadratic in their length.
    const BITS_PER_ROW: usize = 100;
    let (thinnest, bits) =
        (left.len().min(right.len()).min(right[0].len()), (height(left) + height(right)) as usize);
    if thinnest >= THIN && bits <= BITS_PER_ROW * thinnest {
        return primes::product(left, right);
    }
    parallel::map_if_long(
        (left.len() * right.len() * right[0].len()) as f64 * (10.0 + bits as f64 / 8.0),
        left,
        |row| {
            let mut sums = vec![Integer::new(); right[0].len()];
            for (weight, other) in row.iter().zip(right).filter(|(weight, _)| !weight.is_zero()) {
                limit::poll()?;
                sums.iter_mut().zip(other).for_each(|(sum, entry)| *sum += weight * entry);
            }
            Ok(sums)
        },
    )
}
