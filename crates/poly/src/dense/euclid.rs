//! Euclid's algorithm over a prime field: gcd, inverse and resultant.

use std::mem::swap;

use super::{Dense, Polynomials, trimmed};
use crate::Result;
use crate::limit::{self, Pacer};
use crate::ring::{Field, Ring};

/// The half-gcd takes many products of each size, so it pays much later than one product does.
const HALF_GCD_FACTOR: usize = 24;

/// Within the half-gcd, single steps take over below this multiple of the schoolbook length.
const SINGLE_STEPS_FACTOR: usize = 2;

type Pair<R> = [Dense<R>; 2];

/// The rows of the matrix that takes two polynomials to two of their remainders.
type Steps<R> = [Pair<R>; 2];

impl<R: Ring> Polynomials<R> {
    /// The monic gcd.
    pub(crate) fn gcd(&self, a: &[R::Element], b: &[R::Element]) -> Result<Dense<R>> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (mut a, mut b, mut pacer) = (long.to_vec(), short.to_vec(), Pacer::default());
        while b.len() > 1 {
            pacer.advance(b.len() * self.0.work())?;
            self.scaled_remainder(&mut a, &b)?;
            swap(&mut a, &mut b);
            if b.len() >= HALF_GCD_FACTOR * R::SCHOOLBOOK_LENGTH {
                [a, b] = self.apply(&self.half_gcd(&a, &b)?, &a, &b)?;
            }
        }
        Ok(if b.is_empty() { self.monic(&a) } else { self.one() })
    }

    /// Replaces `a` by its remainder modulo `b`, which is not constant. In the usual case of
    /// degrees one apart this needs no inverse, but the remainder comes multiplied by the square
    /// of `b`'s leading coefficient; the result says whether it did.
    #[inline]
    fn scaled_remainder(&self, a: &mut Dense<R>, b: &[R::Element]) -> Result<bool> {
        let (ring, degree) = (&self.0, b.len() - 1);
        if a.len() != b.len() + 1 {
            *a = self.rem(a, b)?;
            return Ok(false);
        }
        let (lead, minus_top) = (&b[degree], ring.neg(&a[degree + 1]));
        let (scale, high) = (ring.mul(lead, lead), ring.mul(lead, &minus_top));
        let low = ring.neg(&ring.dot([(lead, &a[degree]), (&minus_top, &b[degree - 1])]));
        a.truncate(degree);
        a[0] = ring.dot([(&scale, &a[0]), (&low, &b[0])]);
        for (own, other) in a[1..].iter_mut().zip(b.windows(2)) {
            *own = ring.dot([(&scale, &*own), (&low, &other[1]), (&high, &other[0])]);
        }
        *a = trimmed(std::mem::take(a));
        Ok(true)
    }

    /// The inverse of `a` modulo `modulus`, if they are coprime.
    pub(crate) fn inverse_modulo(
        &self,
        a: &[R::Element],
        modulus: &[R::Element],
    ) -> Result<Option<Dense<R>>> {
        let mut remainders = [modulus.to_vec(), self.rem(a, modulus)?];
        let mut cofactors = [Vec::new(), self.one()];
        while remainders[1].len() > 1 {
            if remainders[1].len() >= HALF_GCD_FACTOR * R::SCHOOLBOOK_LENGTH {
                let steps = self.half_gcd(&remainders[0], &remainders[1])?;
                remainders = self.apply(&steps, &remainders[0], &remainders[1])?;
                cofactors = self.apply(&steps, &cofactors[0], &cofactors[1])?;
            }
            if remainders[1].len() > 1 {
                let quotient = self.step(&mut remainders)?;
                self.follow(&quotient, &mut cofactors)?;
            }
        }
        Ok(remainders[1].first().map(|unit| self.scale(&cofactors[1], &self.0.inverse(unit))))
    }

    /// One step of Euclid's algorithm; returns the quotient.
    fn step(&self, remainders: &mut Pair<R>) -> Result<Dense<R>> {
        limit::poll()?;
        let (quotient, remainder) = self.div_rem(&remainders[0], &remainders[1])?;
        remainders[0] = remainder;
        remainders.swap(0, 1);
        Ok(quotient)
    }

    /// Does to two cofactors what the step with this quotient did to the remainders.
    fn follow(&self, quotient: &[R::Element], cofactors: &mut Pair<R>) -> Result<()> {
        cofactors[0] = self.sub(&cofactors[0], &self.mul(quotient, &cofactors[1])?);
        cofactors.swap(0, 1);
        Ok(())
    }

    fn apply(&self, steps: &Steps<R>, a: &[R::Element], b: &[R::Element]) -> Result<Pair<R>> {
        let row = |[u, v]: &Pair<R>| Ok(self.add(&self.mul(u, a)?, &self.mul(v, b)?));
        Ok([row(&steps[0])?, row(&steps[1])?])
    }

    /// The steps that halve the degree of `a`, which is above `b`'s. They depend only on the
    /// upper halves, as Knuth and Schönhage observed.
    fn half_gcd(&self, a: &[R::Element], b: &[R::Element]) -> Result<Steps<R>> {
        let half = a.len() / 2;
        let mut columns = [[self.one(), Vec::new()], [Vec::new(), self.one()]];
        let mut remainders = [a.to_vec(), b.to_vec()];
        let long = a.len() >= SINGLE_STEPS_FACTOR * R::SCHOOLBOOK_LENGTH;
        if long && b.len() > half {
            let steps = self.half_gcd(&a[half..], &b[half..])?;
            remainders = self.apply(&steps, a, b)?;
            columns = transposed(steps);
        }
        while remainders[1].len() > half {
            let quotient = self.step(&mut remainders)?;
            columns.iter_mut().try_for_each(|column| self.follow(&quotient, column))?;
            if long && remainders[1].len() > half {
                let dropped = 2 * half + 1 - remainders[0].len();
                let steps = self.half_gcd(&remainders[0][dropped..], &remainders[1][dropped..])?;
                for column in &mut columns {
                    *column = self.apply(&steps, &column[0], &column[1])?;
                }
                break;
            }
        }
        Ok(transposed(columns))
    }
}

fn transposed<T>([[a, b], [c, d]]: [[T; 2]; 2]) -> [[T; 2]; 2] {
    [[a, c], [b, d]]
}

impl Polynomials<Field> {
    /// The resultant of two polynomials that are not zero.
    pub(crate) fn resultant(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        let field = self.0;
        let (mut a, mut b, mut pacer) = (a.to_vec(), b.to_vec(), Pacer::default());
        let (mut numerator, mut denominator) = (1, 1);
        while let [_, .., lead] = b[..] {
            pacer.advance(b.len())?;
            let (a_degree, b_degree) = (a.len() as u64 - 1, b.len() as u64 - 1);
            let scaled = self.scaled_remainder(&mut a, &b)?;
            if a.is_empty() {
                return Ok(0);
            }
            let (up, down) = (a_degree + 1 - a.len() as u64, if scaled { 2 * b_degree } else { 0 });
            let side = if up >= down { &mut numerator } else { &mut denominator };
            *side = field.product(*side, field.power(lead, up.abs_diff(down)));
            if a_degree & b_degree & 1 == 1 {
                numerator = field.neg(&numerator);
            }
            swap(&mut a, &mut b);
        }
        let last = field.power(b[0], a.len() as u64 - 1);
        Ok(field.product(field.product(numerator, last), field.inverse(&denominator)))
    }
}
