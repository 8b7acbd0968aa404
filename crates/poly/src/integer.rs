//! Primes and the factors of integers.
//!
//! ```
//! use marden_poly::integer;
//!
//! assert_eq!(integer::factor(360.into())?, [(2.into(), 3), (3.into(), 2), (5.into(), 1)]);
//! # Ok::<(), marden_poly::Error>(())
//! ```

use rug::Integer;
use rug::integer::IsPrime;

use crate::limit::{self, abandonable};
use crate::{Error, Result};

/// Trial division stops here; Pollard's method is quicker for larger primes.
const TRIAL_BOUND: u32 = 1 << 12;

/// Steps of Pollard's method in a partial factorization: they find primes of about 9 digits.
const EASY_STEPS: u64 = 1 << 15;

/// Steps that a full one may take on one number: they find primes of about 17 digits.
const MAX_STEPS: u64 = 1 << 29;

/// In a partial one, longer numbers get trial division only: even a test for primality is slow on them.
const EASY_BITS: u32 = 1024;

/// Whether the absolute value is prime, by the Baillie-PSW test and further rounds of Miller-Rabin.
/// That is a proof below 2^64, and has no known exception above.
pub fn is_prime(number: &Integer) -> Result<bool> {
    abandonable(number.significant_bits() > 2 * EASY_BITS, number, |number| {
        number.is_probably_prime(30) != IsPrime::No
    })
}

/// The primes of a positive integer, ascending, with their multiplicities.
pub fn factor(number: Integer) -> Result<Vec<(Integer, u32)>> {
    let _stage = limit::stage("factoring an integer");
    let factors = split(number, Some(MAX_STEPS))?;
    for (factor, _) in &factors {
        if !is_prime(factor)? {
            return Err(Error::FactoringLimit(factor.to_string().len()));
        }
    }
    Ok(factors)
}

/// Like [`factor`], but quick: a large factor may be composite, though not a power.
pub fn factor_partly(number: Integer) -> Result<Vec<(Integer, u32)>> {
    let steps = (number.significant_bits() <= EASY_BITS).then_some(EASY_STEPS);
    split(number, steps)
}

fn split(mut number: Integer, steps: Option<u64>) -> Result<Vec<(Integer, u32)>> {
    if number <= 0 {
        return Err(Error::InvalidArgument("only a positive integer has prime factors"));
    }
    let mut factors = Vec::new();
    for divisor in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if number < divisor * divisor {
            break;
        }
        limit::poll()?;
        if number.is_divisible_u(divisor) {
            factors.push((divisor.into(), number.remove_factor_mut(&divisor.into())));
        }
    }
    let mut pending = vec![(number, 1)];
    while let Some((number, multiplicity)) = pending.pop().filter(|(number, _)| *number != 1) {
        if let Some((root, order)) = perfect_power(&number)? {
            pending.push((root, multiplicity * order));
        } else if let Some(steps) = steps
            && !is_prime(&number)?
            && let Some(divisor) = pollard(&number, steps)?
        {
            pending.extend([(number / &divisor, multiplicity), (divisor, multiplicity)]);
        } else if let Some((_, known)) = factors.iter_mut().find(|(factor, _)| *factor == number) {
            *known += multiplicity;
        } else {
            factors.push((number, multiplicity));
        }
    }
    factors.sort();
    Ok(factors)
}

fn perfect_power(number: &Integer) -> Result<Option<(Integer, u32)>> {
    if number.is_perfect_power() {
        for order in 2..=number.significant_bits() {
            limit::poll()?;
            let (root, remainder) = number.clone().root_rem(Integer::new(), order);
            if remainder == 0 {
                return Ok(Some((root, order)));
            }
        }
    }
    Ok(None)
}

/// A proper divisor of a composite, by Brent's form of Pollard's rho method.
fn pollard(number: &Integer, steps: u64) -> Result<Option<Integer>> {
    // Differences are multiplied in batches to save gcds. A batch that catches every prime at
    // once fails, and the next attempt takes them one by one.
    for (increment, batch) in [(1, 128), (2, 1), (3, 1), (4, 1)] {
        let (mut hare, mut tortoise, mut product) =
            (Integer::from(2), Integer::from(2), Integer::from(1));
        for step in 1..=steps {
            hare.square_mut();
            hare += increment;
            hare %= number;
            product *= Integer::from(&hare - &tortoise);
            product %= number;
            if step.is_multiple_of(batch) {
                limit::poll()?;
                match Integer::from(product.gcd_ref(number)) {
                    divisor if divisor == *number => break,
                    divisor if divisor != 1 => return Ok(Some(divisor)),
                    _ if step == steps => return Ok(None),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                tortoise.clone_from(&hare);
            }
        }
    }
    Ok(None)
}
