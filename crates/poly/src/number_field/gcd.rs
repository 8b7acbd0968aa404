//! Greatest common divisors over a number field, from their images modulo primes.
//!
//! A monic divisor of `a`, times the leading coefficient of `a`, has algebraic integers for
//! coefficients. Times the derivative of the minimal polynomial, those are polynomials in the
//! generator with no denominator. So the scaled gcd and cofactors can be interpolated.

use super::NumberField;
use super::recover::{ATTEMPTS, Recovery};
use super::residues::Residues;
use crate::dense::Polynomials;
use crate::random::Random;
use crate::ring::{Field, primes_for_attempt};
use crate::{Cofactors, Error, Poly, Result, Var, limit};

impl NumberField {
    /// A greatest common divisor of two polynomials in `x`, and each of them over it. All three
    /// are given up to factors that are free of `x`.
    pub fn gcd(&self, a: &Poly, b: &Poly, x: Var) -> Result<Cofactors> {
        let (a, b) = (self.reduce(a)?, self.reduce(b)?);
        if a.is_zero() || b.is_zero() || !(a.contains(self.generator) || b.contains(self.generator))
        {
            return a.gcd_cofactors(&b);
        }
        let _stage = limit::stage("taking a gcd over a number field");
        let mut inputs = self.minimal.dense_coefficients_in(self.generator)?;
        for poly in [&a, &b] {
            for coefficient in poly.dense_coefficients_in(x)? {
                inputs.extend(self.components(&coefficient)?);
            }
        }
        let degree =
            |parameter| self.degree_bound(&a, parameter).max(self.degree_bound(&b, parameter));
        let recovery = Recovery::new(inputs, degree, self.degree().into())?;
        let (width, own) = (self.degree() as usize, a.degree(x) as usize + 1);
        for attempt in 0..ATTEMPTS {
            let field = primes_for_attempt(attempt).next().expect("the supply is endless");
            let sample = recovery.sample(field, &mut Random::seeded(attempt))?;
            // An image's degree is never too low, so a divisor of both that has it is the gcd.
            let Some(probe) = scaled_images(field, &sample, width, own)? else { continue };
            let lengths = probe.map(|part| part.len());
            if lengths[0] == width {
                return Ok(Cofactors { gcd: Poly::one(), left: a, right: b });
            }
            let black_box = |field, values: &[u64]| {
                let images = scaled_images(field, values, width, own)?;
                Ok(images.filter(|parts| parts[0].len() == lengths[0]).map(|parts| parts.concat()))
            };
            let verified = |outputs| self.verified(outputs, lengths, [&a, &b], x);
            if let Some(found) =
                recovery.run(attempt, lengths.iter().sum(), &black_box, verified)?
            {
                return Ok(found);
            }
        }
        Err(Error::AttemptLimit("the gcd over a number field"))
    }

    /// The three polynomials with these components, if they multiply back.
    fn verified(
        &self,
        outputs: Vec<Poly>,
        lengths: [usize; 3],
        wholes: [&Poly; 2],
        x: Var,
    ) -> Result<Option<Cofactors>> {
        let (mut outputs, width) = (outputs.into_iter(), self.degree() as usize);
        let [gcd, left, right] = lengths.map(|length| {
            let mut element = |exponent| {
                let components = (0..).zip(outputs.by_ref().take(width));
                Ok((exponent, Poly::from_coefficients_in(self.generator, components)?))
            };
            let coefficients = (0..(length / width) as u32).map(&mut element);
            Poly::from_coefficients_in(x, coefficients.collect::<Result<Vec<_>>>()?)
        });
        let (gcd, left, right) = (gcd?, left?, right?);
        let scale =
            self.mul(&gcd.leading_coefficient_in(x), &self.minimal.derivative(self.generator))?;
        for (cofactor, whole) in [&left, &right].into_iter().zip(wholes) {
            if scale.is_zero() || self.mul(&gcd, cofactor)? != self.mul(&scale, whole)? {
                return Ok(None);
            }
        }
        // The inverse of a leading coefficient with parameters would be longer than what it removes.
        let shortened = |poly: Poly| {
            let poly = self.primitive_part(poly, x)?;
            let is_number =
                poly.leading_coefficient_in(x).variables().iter().all(|&v| v == self.generator);
            if is_number { self.normalise(&poly, x) } else { Ok(poly) }
        };
        let [gcd, left, right] = [gcd, left, right].map(shortened);
        Ok(Some(Cofactors { gcd: gcd?, left: left?, right: right? }))
    }
}

/// The components of the scaled gcd and cofactors. The `values` are those of the minimal
/// polynomial, of `own` coefficients of the first polynomial, and of the second.
fn scaled_images(
    field: Field,
    values: &[u64],
    width: usize,
    own: usize,
) -> Result<Option<[Vec<u64>; 3]>> {
    let (minimal, rest) = values.split_at(width + 1);
    let (ring, (a, b)) = (Residues { field, minimal }, rest.split_at(own * width));
    if minimal == [1, 0, 1] {
        return gaussian_images(field, a, b);
    }
    let (a, b, slope) = (ring.image(a), ring.image(b), Polynomials(field).derivative(minimal));
    let scale = ring.product(&slope, &a.leading())?;
    if ring.inverse(&scale)?.is_none() {
        return Ok(None);
    }
    let Some(gcd) = ring.gcd(a.clone(), b.clone())? else { return Ok(None) };
    let (Some((left, _)), Some((right, _))) = (ring.divide(a, &gcd)?, ring.divide(b, &gcd)?) else {
        return Ok(None);
    };
    let parts =
        [ring.scaled(&gcd, &scale)?, ring.scaled(&left, &slope)?, ring.scaled(&right, &slope)?];
    Ok(Some(parts.map(|part| part.values().collect())))
}

/// The same for the generator `i`. Every prime in use is 1 modulo 4, so `i` has two values, and the
/// images at both come from the fast methods for plain polynomials.
fn gaussian_images(field: Field, a: &[u64], b: &[u64]) -> Result<Option<[Vec<u64>; 3]>> {
    let (ring, minus_one) = (Polynomials(field), field.prime() - 1);
    let mut candidates = (2..field.prime()).map(|base| field.power(base, minus_one / 4));
    let Some(i) = candidates.find(|&root| field.product(root, root) == minus_one) else {
        return Ok(None);
    };
    let images_at = |i: u64| {
        let [a, b] = [a, b].map(|values| {
            values.chunks(2).map(|c| field.sum(c[0], field.product(c[1], i))).collect::<Vec<_>>()
        });
        if a.last() == Some(&0) || b.last() == Some(&0) {
            return Ok(None);
        }
        let (gcd, slope) = (ring.monic(&ring.gcd(&a, &b)?), field.sum(i, i));
        let cofactor =
            |whole| ring.quotient(whole, &gcd).map(|quotient| ring.scale(&quotient, &slope));
        Ok::<_, Error>(Some([
            ring.scale(&gcd, &field.product(slope, a[a.len() - 1])),
            cofactor(&a)?,
            cofactor(&b)?,
        ]))
    };
    let both = images_at(i)?.zip(images_at(field.prime() - i)?);
    let Some((plus, minus)) = both.filter(|(plus, minus)| plus[0].len() == minus[0].len()) else {
        return Ok(None);
    };
    let half = field.prime().div_ceil(2);
    let components = |(&plus, &minus): (&u64, &u64)| {
        [field.sum(plus, minus), field.product(field.difference(minus, plus), i)]
            .map(|twice| field.product(twice, half))
    };
    Ok(Some([0, 1, 2].map(|k| plus[k].iter().zip(&minus[k]).flat_map(components).collect())))
}
