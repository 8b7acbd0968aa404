//! Isolating real roots by bisection and Descartes's rule of signs, in exact arithmetic.

use marden_poly::Univariate;
use rug::{Integer, Rational};

use super::Interval;
use crate::Result;
use crate::horner::shift;
use crate::ring::small;

/// A search for the real roots of a square-free polynomial, from the largest down.
pub(super) struct Search {
    pending: Vec<Task>,
    /// The depth at which the search gives up.
    most_halvings: usize,
}

enum Task {
    /// An open interval, the polynomial with that interval moved to (0, 1), and its depth.
    Examine(Interval, Vec<Integer>, usize),
    Report(Rational),
}

/// What the search finds next.
pub(super) enum Found {
    /// An open interval with one root, or a point that is a root. An end may be another root.
    Root(Interval),
    TooDeep,
    NoMore,
}

impl Search {
    pub(super) fn new(polynomial: &Univariate, most_halvings: usize) -> Result<Self> {
        let zero_is_root = polynomial.coefficients().first().is_some_and(Integer::is_zero);
        let coefficients = &polynomial.coefficients()[usize::from(zero_is_root)..];
        let exponent = root_bound_exponent(coefficients);
        let bound = Rational::from(1) << exponent as isize;
        let lowest = (exponent * (coefficients.len() as i64 - 1)).min(0);
        let positive: Vec<Integer> = coefficients
            .iter()
            .zip(0..)
            .map(|(c, k)| (c << (k * exponent - lowest) as usize).into())
            .collect();
        let mut negative = positive.clone();
        shift(&mut negative, &small(-1))?;
        let mut pending =
            vec![Task::Examine(Interval::new(-bound.clone(), Rational::new()), negative, 0)];
        if zero_is_root {
            pending.push(Task::Report(Rational::new()));
        }
        pending.push(Task::Examine(Interval::new(Rational::new(), bound), positive, 0));
        Ok(Self { pending, most_halvings })
    }

    pub(super) fn next(&mut self) -> Result<Found> {
        while let Some(task) = self.pending.pop() {
            let (interval, polynomial, depth) = match task {
                Task::Report(root) => return Ok(Found::Root(Interval::point(root))),
                Task::Examine(interval, polynomial, depth) => (interval, polynomial, depth),
            };
            match sign_changes_on_unit_interval(&polynomial)? {
                0 => {}
                1 => return Ok(Found::Root(interval)),
                _ if depth == self.most_halvings => return Ok(Found::TooDeep),
                _ => self.halve(interval, polynomial, depth + 1)?,
            }
        }
        Ok(Found::NoMore)
    }

    fn halve(&mut self, interval: Interval, mut left: Vec<Integer>, depth: usize) -> Result<()> {
        left.iter_mut().rev().enumerate().for_each(|(k, coefficient)| *coefficient <<= k);
        let twos = left.iter().filter_map(|c| c.find_one(0)).min().unwrap_or(0);
        left.iter_mut().for_each(|coefficient| *coefficient >>= twos);
        let mut right = left.clone();
        shift(&mut right, &small(1))?;
        let middle = interval.middle();
        self.pending.push(Task::Examine(
            Interval::new(interval.lower, middle.clone()),
            left,
            depth,
        ));
        if right[0].is_zero() {
            self.pending.push(Task::Report(middle.clone()));
        }
        self.pending.push(Task::Examine(Interval::new(middle, interval.upper), right, depth));
        Ok(())
    }
}

/// An `e` such that every root is below `2^e` in modulus, from Fujiwara's bound.
fn root_bound_exponent(coefficients: &[Integer]) -> i64 {
    let bits = |c: &Integer| i64::from(c.significant_bits());
    let Some((leading, rest)) = coefficients.split_last() else { return 0 };
    let ratios = rest.iter().rev().zip(1..).filter(|(c, _)| !c.is_zero());
    ratios.map(|(c, k)| (bits(c) - bits(leading) + k).div_euclid(k) + 1).max().unwrap_or(0)
}

/// A bound on the number of roots in (0, 1), which is exact when it is 0 or 1.
fn sign_changes_on_unit_interval(polynomial: &[Integer]) -> Result<usize> {
    let mut image: Vec<Integer> = polynomial.iter().rev().cloned().collect();
    shift(&mut image, &small(1))?;
    let signs: Vec<bool> =
        image.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
}
