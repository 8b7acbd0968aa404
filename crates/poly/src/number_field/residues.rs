//! Polynomials over a number field modulo a prime, where the field may have divisors of zero.

use crate::Result;
use crate::dense::{Polynomials, trimmed};
use crate::limit::Pacer;
use crate::ring::Field;

/// For each power of the generator, the ascending coefficients that it multiplies. All have one
/// length, which suits the inner loops.
#[derive(Clone)]
pub(super) struct Image(Vec<Vec<u64>>);

impl Image {
    pub(super) fn len(&self) -> usize {
        self.0[0].len()
    }

    pub(super) fn leading(&self) -> Vec<u64> {
        trimmed(self.0.iter().map(|row| row.last().copied().unwrap_or(0)).collect())
    }

    /// The components of each coefficient in turn.
    pub(super) fn values(&self) -> impl Iterator<Item = u64> {
        (0..self.len()).flat_map(|k| self.0.iter().map(move |row| row[k]))
    }

    fn pop(&mut self) {
        self.0.iter_mut().for_each(|row| row.truncate(row.len() - 1));
    }
}

/// The polynomials modulo a prime and a monic polynomial.
pub(super) struct Residues<'a> {
    pub(super) field: Field,
    pub(super) minimal: &'a [u64],
}

impl Residues<'_> {
    fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The inverse of [`Image::values`].
    pub(super) fn image(&self, values: &[u64]) -> Image {
        let row = |k| values.iter().skip(k).step_by(self.degree()).copied().collect();
        Image((0..self.degree()).map(row).collect())
    }

    fn zeros(&self, length: usize) -> Image {
        Image(vec![vec![0; length]; self.degree()])
    }

    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let ring = Polynomials(self.field);
        ring.rem(&ring.mul(a, b)?, self.minimal)
    }

    pub(super) fn inverse(&self, element: &[u64]) -> Result<Option<Vec<u64>>> {
        Polynomials(self.field).inverse_modulo(element, self.minimal)
    }

    /// Adds `factor * x^shift * addend`.
    fn add_multiple(
        &self,
        sum: &mut Image,
        shift: usize,
        factor: &[u64],
        addend: &Image,
    ) -> Result<()> {
        let (field, mut factor, mut pacer) = (self.field, factor.to_vec(), Pacer::default());
        for source in &addend.0 {
            for (target, &weight) in sum.0.iter_mut().zip(&factor).filter(|pair| *pair.1 != 0) {
                pacer.advance(source.len())?;
                let weight = field.multiplier(weight);
                for (target, &value) in target[shift..].iter_mut().zip(source) {
                    *target = field.sum(*target, field.times(value, weight));
                }
            }
            factor = self.product(&factor, &[0, 1])?;
        }
        Ok(())
    }

    pub(super) fn scaled(&self, image: &Image, factor: &[u64]) -> Result<Image> {
        let mut product = self.zeros(image.len());
        self.add_multiple(&mut product, 0, factor, image)?;
        Ok(product)
    }

    /// The quotient and the remainder, unless the divisor's leading coefficient divides zero.
    pub(super) fn divide(
        &self,
        mut rest: Image,
        divisor: &Image,
    ) -> Result<Option<(Image, Image)>> {
        let Some(inverse) = self.inverse(&divisor.leading())? else { return Ok(None) };
        let mut quotient = self.zeros((rest.len() + 1).saturating_sub(divisor.len()));
        while let Some(shift) = rest.len().checked_sub(divisor.len()) {
            crate::limit::poll()?;
            let digit = self.product(&rest.leading(), &inverse)?;
            quotient.0.iter_mut().zip(&digit).for_each(|(row, &value)| row[shift] = value);
            self.add_multiple(
                &mut rest,
                shift,
                &Polynomials(self.field).sub(&[], &digit),
                divisor,
            )?;
            rest.pop();
        }
        while rest.len() > 0 && rest.leading().is_empty() {
            rest.pop();
        }
        Ok(Some((quotient, rest)))
    }

    /// The monic gcd, unless Euclid's algorithm meets a divisor of zero.
    pub(super) fn gcd(&self, mut a: Image, mut b: Image) -> Result<Option<Image>> {
        while b.len() > 0 {
            let Some((_, remainder)) = self.divide(a, &b)? else { return Ok(None) };
            (a, b) = (b, remainder);
        }
        self.inverse(&a.leading())?.map(|inverse| self.scaled(&a, &inverse)).transpose()
    }
}
