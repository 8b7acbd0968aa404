//! Addition, by merging sorted terms.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::{Layout, Poly};
use crate::{Int, Result, limit};

/// The monomials of one side of a sum, and its coefficients as they are to be added.
type Addend<'a, C> = (&'a [u64], C);

fn merge(
    layout: Layout,
    a: Addend<'_, impl Iterator<Item = Int>>,
    b: Addend<'_, impl Iterator<Item = Int>>,
) -> Poly {
    match layout.words() {
        // A known width turns the slice operations into single instructions.
        1 => merge_words(1, layout, a, b),
        2 => merge_words(2, layout, a, b),
        words => merge_words(words, layout, a, b),
    }
}

#[inline(always)]
fn merge_words(
    words: usize,
    layout: Layout,
    (mut a, mut a_coefficients): Addend<'_, impl Iterator<Item = Int>>,
    (mut b, mut b_coefficients): Addend<'_, impl Iterator<Item = Int>>,
) -> Poly {
    let mut sum = Poly::with_capacity(layout, (a.len() + b.len()) / words);
    while let (Some((first_a, rest_a)), Some((first_b, rest_b))) =
        (a.split_at_checked(words), b.split_at_checked(words))
    {
        let mut next_a = || a_coefficients.next().unwrap_or_default();
        let mut next_b = || b_coefficients.next().unwrap_or_default();
        match first_a.cmp(first_b) {
            Ordering::Greater => {
                sum.push(first_a, next_a());
                a = rest_a;
            }
            Ordering::Less => {
                sum.push(first_b, next_b());
                b = rest_b;
            }
            Ordering::Equal => {
                sum.push(first_a, next_a() + next_b());
                (a, b) = (rest_a, rest_b);
            }
        }
    }
    sum.monomials.extend_from_slice(if a.is_empty() { b } else { a });
    sum.coefficients.extend(a_coefficients.chain(b_coefficients));
    sum
}

impl Poly {
    fn add_mapped(&self, other: &Self, map: impl Fn(&Int) -> Int) -> Self {
        let layout = self.common_layout(other);
        let (a, b) = (self.monomials_in(&layout), other.monomials_in(&layout));
        merge(
            layout,
            (&a, self.coefficients.iter().cloned()),
            (&b, other.coefficients.iter().map(map)),
        )
    }

    /// The sum of many polynomials, in time about linear in their total size.
    pub fn sum(addends: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut sum = Sum::default();
        addends.into_iter().try_for_each(|addend| sum.push(addend))?;
        sum.finish()
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        self.add_mapped(other, Int::clone)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self.add_mapped(other, |coefficient| -coefficient)
    }
}

/// Moves the coefficients, where the sum of references copies them.
impl Add for Poly {
    type Output = Poly;

    fn add(self, other: Poly) -> Poly {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let layout = self.common_layout(&other);
        let (a, b) = (self.into_layout(&layout), other.into_layout(&layout));
        merge(
            layout,
            (&a.monomials, a.coefficients.into_iter()),
            (&b.monomials, b.coefficients.into_iter()),
        )
    }
}

impl Sub for Poly {
    type Output = Poly;

    fn sub(self, other: Poly) -> Poly {
        self + -other
    }
}

impl Neg for Poly {
    type Output = Poly;

    fn neg(mut self) -> Poly {
        for coefficient in &mut self.coefficients {
            *coefficient = -std::mem::take(coefficient);
        }
        self
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        -self.clone()
    }
}

/// A sum under construction. Only partial sums of like length are merged, so that adding `n`
/// terms one by one costs `n log n`.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    /// Each is over twice as long as the next.
    partial_sums: Vec<Poly>,
}

impl Sum {
    /// Adds a polynomial.
    pub fn push(&mut self, mut addend: Poly) -> Result<()> {
        while let Some(last) = self.partial_sums.pop_if(|last| last.len() <= 2 * addend.len()) {
            addend = add_within_limits(last, addend)?;
        }
        self.partial_sums.push(addend);
        Ok(())
    }

    /// The total.
    pub fn finish(self) -> Result<Poly> {
        self.partial_sums.into_iter().rev().try_fold(Poly::zero(), add_within_limits)
    }
}

fn add_within_limits(a: Poly, b: Poly) -> Result<Poly> {
    /// Shorter sums are too quick and too small to check.
    const CHECKED_TERMS: usize = 64;
    let terms = a.len() + b.len();
    if terms >= CHECKED_TERMS {
        // Different variables widen every term, in both the repacked addends and the sum.
        let widening = if a.layout == b.layout { 1.0 } else { 4.0 };
        limit::reserve(terms as f64 * a.bytes_per_term().max(b.bytes_per_term()) * widening)?;
    }
    Ok(a + b)
}
