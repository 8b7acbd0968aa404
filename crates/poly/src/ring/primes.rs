//! Supplies of primes.

use std::sync::{Mutex, PoisonError};

use super::Field;
use crate::random::Random;

/// The [`large_primes`] are 1 modulo this.
const STEP: u64 = 1 << 24;

/// Each of the [`smooth_primes`] has roots of unity of order 2 to this power.
pub(crate) const TWO_ADIC_BITS: u32 = 40;

/// Miller and Rabin's test. By Jaeschke, "On strong pseudoprimes to several bases", and Jiang and
/// Deng, "Strong pseudoprimes to the first eight prime bases", these bases decide far past 2^50.
fn is_prime(candidate: u64) -> bool {
    const BASES: [u64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
    if let Some(&divisor) = BASES.iter().find(|&&base| candidate.is_multiple_of(base)) {
        return candidate == divisor;
    }
    let (ring, twos) = (Field::new(candidate), (candidate - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let start = ring.power(base, (candidate - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.product(x, x)));
        start == 1 || squares.take(twos as usize).any(|square| square == candidate - 1)
    })
}

/// The primes from `start`, which is at least 2, ascending.
pub(crate) fn primes_from(start: u64) -> impl Iterator<Item = Field> {
    (start..1 << Field::BITS).filter(|&candidate| is_prime(candidate)).map(Field::new)
}

/// Primes of 50 bits, descending, that are 1 modulo 2^24 and so suit long transforms. There are
/// millions, more than any computation can use, and each is searched for only once.
pub(crate) fn large_primes() -> impl Iterator<Item = Field> {
    static FOUND: Mutex<Vec<Field>> = Mutex::new(Vec::new());
    (0..).map(|index| {
        let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        let mut candidate = found.last().map_or((1 << Field::BITS) + 1, |last| last.prime());
        while found.len() <= index {
            candidate -= STEP;
            found.extend(is_large_prime(candidate).then(|| Field::new(candidate)));
        }
        found[index]
    })
}

/// Primes like the [`large_primes`] for one attempt of a randomized method. Each later attempt
/// starts at a scattered place, so that input made of the first primes cannot spoil them all.
pub(crate) fn primes_for_attempt(attempt: u64) -> Box<dyn Iterator<Item = Field>> {
    if attempt == 0 {
        return Box::new(large_primes());
    }
    let steps = (1 << Field::BITS) / STEP;
    let first = steps / 4 * 3 + Random::seeded(attempt).below(steps / 4);
    let candidates = (1..first).rev().map(|step| step * STEP + 1);
    Box::new(candidates.filter(|&candidate| is_large_prime(candidate)).map(Field::new))
}

fn is_large_prime(candidate: u64) -> bool {
    (candidate - 1).trailing_zeros() < TWO_ADIC_BITS && is_prime(candidate)
}

/// The few dozen primes in which discrete logarithms of 40 bits are easy. None is among the
/// [`large_primes`].
pub(crate) fn smooth_primes() -> impl Iterator<Item = Field> {
    let multipliers = (1..1u64 << (Field::BITS - TWO_ADIC_BITS)).rev();
    multipliers.map(|k| (k << TWO_ADIC_BITS) + 1).filter(|&n| is_prime(n)).map(Field::new)
}

/// A product of two residues modulo one of the [`short_primes`] is exact in a double, and so is a
/// sum of hundreds.
pub(crate) const SHORT_BITS: u32 = 23;

/// Primes of that length, descending. Together they have over five million bits.
pub(crate) fn short_primes() -> impl Iterator<Item = Field> {
    (1 << (SHORT_BITS - 1)..1 << SHORT_BITS)
        .rev()
        .filter(|&candidate| is_prime(candidate))
        .map(Field::new)
}

/// A prime of about 30 bits or more, and a root of unity of just this order modulo it.
pub(crate) fn with_roots_of_unity(order: u64) -> (Field, u64) {
    let mut candidates = ((1 << 30) / order + 1..).map(|multiple| multiple * order + 1);
    let field =
        Field::new(candidates.find(|&candidate| is_prime(candidate)).expect("Dirichlet's theorem"));
    (field, field.root_of_unity(order))
}

/// Primes of 50 bits that are 1 modulo a short even `step`, descending from a random place.
pub(crate) fn primes_above_multiples(
    step: u64,
    random: &mut Random,
) -> impl Iterator<Item = Field> + use<> {
    let steps = (1 << Field::BITS) / step;
    let first = steps / 4 * 3 + random.below(steps / 4);
    let candidates = (steps / 2..first).rev().map(move |multiple| multiple * step + 1);
    candidates.filter(|&candidate| is_prime(candidate)).map(Field::new)
}
