//! Polynomials modulo a prime of any size. Results have coefficients in `0..prime`.
//!
//! One variable has fast methods. With several, the methods are simple ones that work for every
//! prime, and are slow on large input.
//!
//! ```
//! use marden_poly::{Poly, Var, modular};
//!
//! let x = Poly::variable(Var(0));
//! let found = modular::factor(&(x.pow(2)? + Poly::one()), &5.into())?;
//! assert_eq!(found.factors, [(&x + &Poly::constant(2), 1), (&x + &Poly::constant(3), 1)]);
//! # Ok::<(), marden_poly::Error>(())
//! ```

use rug::Integer;
use rug::integer::IsPrime;
use rug::ops::RemRounding;

use crate::dense::{Dense, Polynomials, trimmed};
use crate::engine::MixedRadix;
use crate::factor::finite_field;
use crate::gcd::remainders::PrimitiveSequence;
use crate::ring::{BigRing, Field, ResidueRing};
use crate::sparse::{Layout, checked_exponent};
use crate::{Error, Factorization, Poly, Result, Var, limit};

/// Each coefficient's remainder by `modulus`, which is positive and need not be prime.
pub fn reduce(poly: &Poly, modulus: &Integer) -> Result<Poly> {
    if !modulus.is_positive() {
        return Err(Error::InvalidArgument("the modulus must be positive"));
    }
    Ok(poly.map_coefficients(|c| c.with_integer(|c| Integer::from(c.rem_euc(modulus))).into()))
}

/// Runs `$work` with the quickest ring for a prime.
macro_rules! modulo {
    ($prime:expr, |$field:ident| $work:expr) => {
        match checked_prime($prime)?.to_u64().filter(|prime| prime >> Field::BITS == 0) {
            Some(word) => {
                let $field = Modulo(Polynomials(Field::new(word)));
                $work
            }
            None => {
                let $field = Modulo(Polynomials(BigRing::new($prime.clone())));
                $work
            }
        }
    };
}

/// The monic gcd; 0 if both polynomials are.
pub fn gcd(a: &Poly, b: &Poly, prime: &Integer) -> Result<Poly> {
    modulo!(prime, |field| field.monic(&field.gcd(&field.reduce(a)?, &field.reduce(b)?)?))
}

/// The quotient, if there is no remainder.
pub fn div_exact(a: &Poly, b: &Poly, prime: &Integer) -> Result<Option<Poly>> {
    modulo!(prime, |field| field.div_exact(&field.reduce(a)?, &field.reduce(b)?))
}

/// The leading coefficient and the monic irreducible factors, ascending.
pub fn factor(poly: &Poly, prime: &Integer) -> Result<Factorization<Poly>> {
    let _stage = limit::stage("factoring");
    modulo!(prime, |field| field.factor(&field.reduce(poly)?))
}

/// Below 2^64 GMP's test is a proof, and above it no composite is known to pass.
fn checked_prime(prime: &Integer) -> Result<&Integer> {
    const ROUNDS: u32 = 25;
    if *prime < 2 || prime.is_probably_prime(ROUNDS) == IsPrime::No {
        return Err(Error::InvalidArgument("the modulus must be a prime"));
    }
    Ok(prime)
}

struct Modulo<R>(Polynomials<R>);

/// Kronecker's substitution of powers of one variable for all. It keeps products that stay
/// within its box, and changes nothing for one variable.
struct Substitution {
    layout: Layout,
    radix: MixedRadix,
}

impl Substitution {
    fn covering(a: &Poly, b: &Poly) -> Result<Self> {
        let layout = a.common_layout(b);
        let both =
            a.degrees_in(layout.variables()).into_iter().zip(b.degrees_in(layout.variables()));
        let degrees: Vec<u32> = both.map(|(a, b)| a.max(b)).collect();
        limit::reserve(64.0 * f64::from(checked_exponent(MixedRadix::volume(&degrees) as u64)?))?;
        Ok(Self { radix: MixedRadix::new(&layout, &degrees), layout })
    }

    fn apply<R: ResidueRing>(&self, ring: &R, poly: &Poly) -> Dense<R> {
        let mut dense = vec![R::Element::default(); self.radix.size()];
        for (monomial, coefficient) in poly.in_layout(&self.layout).packed_terms() {
            dense[self.radix.number(monomial)] = coefficient.with_integer(|c| ring.element(c));
        }
        trimmed(dense)
    }

    fn undo<R: ResidueRing>(&self, ring: &R, dense: &[R::Element]) -> Poly {
        let (mut poly, mut monomial) =
            (Poly::empty(self.layout.clone()), vec![0; self.layout.words()]);
        for (number, coefficient) in dense.iter().enumerate().rev() {
            self.radix.write(number, &mut monomial);
            poly.push(&monomial, ring.lift(coefficient).into());
        }
        poly
    }
}

impl<R: ResidueRing> PrimitiveSequence for Modulo<R> {
    fn reduce(&self, poly: &Poly) -> Result<Poly> {
        reduce(poly, &self.0.0.modulus())
    }

    fn variables(&self, poly: &Poly) -> Vec<Var> {
        poly.variables()
    }

    fn direct_gcd(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if a.len() == 1 || b.len() == 1 {
            return a.monomial_content().gcd(&b.monomial_content()).map(Some);
        }
        if a.variables().len() > 1 || a.variables() != b.variables() {
            return Ok(None);
        }
        let (substitution, ring) = (Substitution::covering(a, b)?, &self.0.0);
        let gcd = self.0.gcd(&substitution.apply(ring, a), &substitution.apply(ring, b))?;
        Ok(Some(substitution.undo(ring, &gcd)))
    }

    fn div_exact(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (inverse, lead) = (Poly::constant(self.inverse_lead(b)), b.term(0).primitive_part());
        if b.len() == 1 {
            return self.reduce(&a.mul(&inverse)?)?.div_exact(&lead);
        }
        let (mut rest, mut quotient) = (a.clone(), Vec::new());
        while !rest.is_zero() {
            let Some(term) = rest.term(0).div_exact(&lead)? else { return Ok(None) };
            let term = self.reduce(&term.mul(&inverse)?)?;
            rest = self.reduce(&(rest - term.mul(b)?))?;
            quotient.push(term);
        }
        Poly::sum(quotient).map(Some)
    }
}

impl<R: ResidueRing> Modulo<R> {
    fn inverse_lead(&self, poly: &Poly) -> Integer {
        let ring = &self.0.0;
        ring.lift(
            &ring.inverse(&poly.leading_coefficient().with_integer(|lead| ring.element(lead))),
        )
    }

    fn monic(&self, poly: &Poly) -> Result<Poly> {
        if poly.is_zero() {
            Ok(Poly::zero())
        } else {
            self.reduce(&poly.scale(&self.inverse_lead(poly).into()))
        }
    }

    /// Every factor's image is a product of irreducible factors of the whole's image. Products
    /// of fewer are tried first, so what divides is irreducible.
    fn factor(&self, poly: &Poly) -> Result<Factorization<Poly>> {
        let (content, mut factors) = (poly.leading_coefficient().clone(), Vec::new());
        if poly.is_zero() {
            return Ok(Factorization { content, factors });
        }
        let lowest = poly.monomial_content();
        let mut rest = self.monic(&poly.cofactor(&lowest)?)?;
        let (substitution, ring) = (Substitution::covering(&rest, &rest)?, &self.0.0);
        let mut images = finite_field::factor(&self.0, &substitution.apply(ring, &rest))?;
        if rest.variables().len() <= 1 {
            factors.extend(
                images.drain(..).map(|(image, times)| (substitution.undo(ring, &image), times)),
            );
            rest = Poly::one();
        }
        let mut size = 1;
        while 2 * size <= images.iter().map(|&(_, times)| times).sum::<u32>() {
            let mut search = Search { modulo: self, substitution: &substitution, whole: &rest };
            match search.divisor(&mut images, size, &self.0.one())? {
                Some((factor, cofactor)) => {
                    factors.push((factor, 1));
                    rest = cofactor;
                }
                None => size += 1,
            }
        }
        factors.extend((!rest.is_constant()).then_some((rest, 1)));
        let powers = lowest.terms().flat_map(|term| term.powers());
        factors.extend(powers.map(|(variable, exponent)| (Poly::variable(variable), exponent)));
        Ok(Factorization { content, factors }.merged())
    }
}

struct Search<'a, R> {
    modulo: &'a Modulo<R>,
    substitution: &'a Substitution,
    whole: &'a Poly,
}

impl<R: ResidueRing> Search<'_, R> {
    /// A factor whose image is `product` times `size` more of the `images`, and its cofactor.
    /// The images that it takes are used up.
    fn divisor(
        &mut self,
        images: &mut [(Dense<R>, u32)],
        size: u32,
        product: &[R::Element],
    ) -> Result<Option<(Poly, Poly)>> {
        limit::poll()?;
        if size == 0 {
            let candidate = self.substitution.undo(&self.modulo.0.0, product);
            let last_term = |poly: &Poly| poly.term(poly.len() - 1).primitive_part();
            if last_term(self.whole).div_exact(&last_term(&candidate))?.is_none() {
                return Ok(None);
            }
            return Ok(self
                .modulo
                .div_exact(self.whole, &candidate)?
                .map(|cofactor| (candidate, cofactor)));
        }
        for first in 0..images.len() {
            if images[first].1 > 0 {
                images[first].1 -= 1;
                let wider = self.modulo.0.mul(product, &images[first].0)?;
                if let Some(found) = self.divisor(&mut images[first..], size - 1, &wider)? {
                    return Ok(Some(found));
                }
                images[first].1 += 1;
            }
        }
        Ok(None)
    }
}
