//! Polynomials in one variable over a [`ResidueRing`].
//!
//! A polynomial is a plain list of its coefficients, constant term first, with no zero at the end.

mod divide;
mod euclid;
mod roots;

pub(crate) use divide::Quotient;
use rug::Integer;

use crate::limit::{self, Pacer};
use crate::ring::ResidueRing;
use crate::{Result, Univariate};

pub(crate) type Dense<R> = Vec<<R as ResidueRing>::Element>;

/// Drops the zeros at the end.
pub(crate) fn trimmed<E: Default + PartialEq>(mut coefficients: Vec<E>) -> Vec<E> {
    while coefficients.pop_if(|last| *last == E::default()).is_some() {}
    coefficients
}

/// Empty lists with room for `length` elements each, which copies of one would not keep.
pub(crate) fn empty_rows<E>(count: usize, length: usize) -> Vec<Vec<E>> {
    (0..count).map(|_| Vec::with_capacity(length)).collect()
}

/// The ring of polynomials over `R`.
#[derive(Clone, Copy)]
pub(crate) struct Polynomials<R>(pub(crate) R);

impl<R: ResidueRing> Polynomials<R> {
    pub(crate) fn one(&self) -> Dense<R> {
        vec![self.0.one()]
    }

    pub(crate) fn x(&self) -> Dense<R> {
        vec![R::Element::default(), self.0.one()]
    }

    pub(crate) fn reduce(&self, coefficients: &[Integer]) -> Dense<R> {
        trimmed(coefficients.iter().map(|coefficient| self.0.element(coefficient)).collect())
    }

    /// With coefficients in `0..modulus`.
    pub(crate) fn lift(&self, a: &[R::Element]) -> Univariate {
        a.iter().map(|coefficient| self.0.lift(coefficient)).collect()
    }

    /// With the coefficients of least absolute value.
    pub(crate) fn lift_symmetric(&self, a: &[R::Element]) -> Univariate {
        a.iter().map(|coefficient| self.0.lift_symmetric(coefficient)).collect()
    }

    fn combine(
        &self,
        (a, b): (&[R::Element], &[R::Element]),
        operation: impl Fn(&R, &R::Element, &R::Element) -> R::Element,
    ) -> Dense<R> {
        let zero = R::Element::default();
        let at = |power| {
            operation(&self.0, a.get(power).unwrap_or(&zero), b.get(power).unwrap_or(&zero))
        };
        trimmed((0..a.len().max(b.len())).map(at).collect())
    }

    pub(crate) fn add(&self, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
        self.combine((a, b), R::add)
    }

    pub(crate) fn sub(&self, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
        self.combine((a, b), R::sub)
    }

    pub(crate) fn scale(&self, a: &[R::Element], factor: &R::Element) -> Dense<R> {
        trimmed(a.iter().map(|coefficient| self.0.mul(coefficient, factor)).collect())
    }

    /// Over its leading coefficient, which must be a unit; 0 for 0.
    pub(crate) fn monic(&self, a: &[R::Element]) -> Dense<R> {
        a.last().map_or_else(Vec::new, |lead| self.scale(a, &self.0.inverse(lead)))
    }

    pub(crate) fn derivative(&self, a: &[R::Element]) -> Dense<R> {
        let mut power = R::Element::default();
        let term = |coefficient| {
            power = self.0.add(&power, &self.0.one());
            self.0.mul(coefficient, &power)
        };
        trimmed(a.iter().skip(1).map(term).collect())
    }

    pub(crate) fn value(&self, a: &[R::Element], point: &R::Element) -> R::Element {
        let times_point = self.0.multiplication(point);
        a.iter().rev().fold(R::Element::default(), |higher, coefficient| {
            self.0.add(&times_point(&higher), coefficient)
        })
    }

    /// The factorials of `0..count`.
    pub(crate) fn factorials(&self, count: usize) -> Dense<R> {
        let next = |(n, factorial): &(R::Element, R::Element)| {
            Some((self.0.add(n, &self.0.one()), self.0.mul(factorial, n)))
        };
        std::iter::successors(Some((self.0.one(), self.0.one())), next)
            .map(|pair| pair.1)
            .take(count)
            .collect()
    }

    /// The coefficient of `x^power` in a product.
    #[inline]
    pub(crate) fn product_coefficient(
        &self,
        a: &[R::Element],
        b: &[R::Element],
        power: usize,
    ) -> R::Element {
        let (start, end) = ((power + 1).saturating_sub(b.len()), a.len().min(power + 1));
        if start >= end {
            return R::Element::default();
        }
        self.0.dot(a[start..end].iter().zip(b[power + 1 - end..=power - start].iter().rev()))
    }

    pub(crate) fn mul(&self, a: &[R::Element], b: &[R::Element]) -> Result<Dense<R>> {
        self.mul_low(a, b, a.len() + b.len())
    }

    /// The product modulo `x^length`. The factors may end in zeros.
    pub(crate) fn mul_low(
        &self,
        a: &[R::Element],
        b: &[R::Element],
        length: usize,
    ) -> Result<Dense<R>> {
        let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
        let (shorter, length) =
            (a.len().min(b.len()), length.min((a.len() + b.len()).saturating_sub(1)));
        if shorter >= R::SCHOOLBOOK_LENGTH {
            let mut product = self.0.convolve(a, b)?;
            product.truncate(length);
            return Ok(trimmed(product));
        }
        let (mut product, mut pacer) = (Vec::with_capacity(length), Pacer::default());
        for power in 0..length {
            pacer.advance(shorter * self.0.work())?;
            product.push(self.product_coefficient(a, b, power));
        }
        Ok(trimmed(product))
    }

    /// The product of many, by halves.
    pub(crate) fn product<A: AsRef<[R::Element]>>(&self, factors: &[A]) -> Result<Dense<R>> {
        match factors {
            [] => Ok(self.one()),
            [only] => Ok(only.as_ref().to_vec()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left)?, &self.product(right)?)
            }
        }
    }

    /// The monic polynomial with these roots.
    pub(crate) fn with_roots(&self, roots: &[R::Element]) -> Result<Dense<R>> {
        self.product(&roots.iter().map(|root| [self.0.neg(root), self.0.one()]).collect::<Vec<_>>())
    }

    /// Lagrange's polynomial, over a field. `None` if two nodes are equal.
    pub(crate) fn interpolate(
        &self,
        nodes: &[R::Element],
        values: &[R::Element],
    ) -> Result<Option<Dense<R>>> {
        let (field, slope) = (&self.0, self.derivative(&self.with_roots(nodes)?));
        // Horner's rule at all the nodes side by side, so that no product waits for another.
        let mut weights = vec![R::Element::default(); nodes.len()];
        let times: Vec<_> = nodes.iter().map(|node| field.multiplication(node)).collect();
        for coefficient in slope.iter().rev() {
            limit::poll()?;
            for (weight, times) in weights.iter_mut().zip(&times) {
                *weight = field.add(&times(weight), coefficient);
            }
        }
        if weights.contains(&R::Element::default()) {
            return Ok(None);
        }
        field.invert_all(&mut weights);
        weights
            .iter_mut()
            .zip(values)
            .for_each(|(weight, value)| *weight = field.mul(weight, value));
        Ok(Some(self.sum_of_poles(nodes, &weights)?.0))
    }

    /// The numerator and the denominator of the sum of `weight / (x - node)`.
    fn sum_of_poles(
        &self,
        nodes: &[R::Element],
        weights: &[R::Element],
    ) -> Result<(Dense<R>, Dense<R>)> {
        if nodes.len() < 2 {
            return Ok((trimmed(weights.to_vec()), self.with_roots(nodes)?));
        }
        let half = nodes.len() / 2;
        let (a, b) = self.sum_of_poles(&nodes[..half], &weights[..half])?;
        let (c, d) = self.sum_of_poles(&nodes[half..], &weights[half..])?;
        Ok((self.add(&self.mul(&a, &d)?, &self.mul(&c, &b)?), self.mul(&b, &d)?))
    }
}
