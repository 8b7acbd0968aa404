//! Polynomials modulo a prime of any size. Results have coefficients in `0..prime`.
//!
//! With several variables the methods are those for the integers, without the way back to them.
//! A prime that has too few points for those gets an extension of its field.
//!
//! ```
//! use marden_poly::{Poly, Var, modular};
//!
//! let x = Poly::variable(Var(0));
//! let found = modular::factor(&(x.pow(2)? + Poly::one()), &5.into())?;
//! assert_eq!(found.factors, [(&x + &Poly::constant(2), 1), (&x + &Poly::constant(3), 1)]);
//! # Ok::<(), marden_poly::Error>(())
//! ```

mod factor;
mod gcd;
mod recombine;

use rug::Integer;
use rug::integer::IsPrime;

use crate::dense::{Dense, Polynomials, trimmed};
use crate::engine::MixedRadix;
use crate::factor::{Factors, Strides, irreducible_factors};
use crate::interpolate::zippel::Residues;
use crate::ring::ResidueRing;
use crate::sparse::{Layout, checked_exponent};
use crate::{Error, Factorization, Int, Poly, RationalFunction, Result, Var, limit};

/// Runs `$work` with the quickest ring for a prime.
macro_rules! over_prime {
    ($prime:expr, |$field:ident| $work:expr) => {
        match $prime.to_u64() {
            Some(word) if word >> $crate::ring::Field::BITS == 0 => {
                let $field = $crate::ring::Field::new(word);
                $work
            }
            Some(word) => {
                let $field = $crate::ring::WideField(word);
                $work
            }
            None => {
                let $field = $crate::ring::BigRing::new($prime.clone());
                $work
            }
        }
    };
}

/// Runs `$work` with the prime's field, or an extension if that has fewer than `$size` elements.
macro_rules! over_field {
    ($prime:expr, $size:expr, |$field:ident| $work:expr) => {
        match $prime
            .to_u64()
            .filter(|&word| (word as f64) < $size && word >> $crate::ring::Galois::PRIME_BITS == 0)
        {
            Some(word) => {
                let $field = $crate::ring::Galois::with_size(word, $size)?;
                $work
            }
            None => $crate::modular::over_prime!($prime, |$field| $work),
        }
    };
}

use over_field;
pub(crate) use over_prime;

/// An attempt in the largest field fails with a probability far below one in a hundred.
const ATTEMPTS: u32 = 24;

/// The elements that a field should have in an attempt on polynomials of this degree. What a
/// problem needs grows with the terms of the answer, so the size rises until it suffices.
fn field_size(degree: u32, attempt: u32) -> f64 {
    /// Fewer would make even small problems fail often.
    const LEAST: f64 = 1000.0;
    /// Each node of an image is bad with a chance of a few in the size.
    const PER_DEGREE: f64 = 64.0;
    const GROWTH: f64 = 32.0;
    LEAST.max(PER_DEGREE * f64::from(degree)) * GROWTH.powi((attempt / 2) as i32)
}

/// Each coefficient's remainder by `modulus`, which is positive and need not be prime.
pub fn reduce(poly: &Poly, modulus: &Integer) -> Result<Poly> {
    if !modulus.is_positive() {
        return Err(Error::InvalidArgument("the modulus must be positive"));
    }
    Ok(Modulo(modulus).reduce(poly))
}

/// The monic gcd; 0 if both polynomials are.
pub fn gcd(a: &Poly, b: &Poly, prime: &Integer) -> Result<Poly> {
    let (_stage, ring) = (limit::stage("taking a gcd"), Modulo(checked_prime(prime)?));
    ring.gcd(&ring.reduce(a), &ring.reduce(b))
}

/// The quotient, if there is no remainder.
pub fn div_exact(a: &Poly, b: &Poly, prime: &Integer) -> Result<Option<Poly>> {
    let ring = Modulo(checked_prime(prime)?);
    ring.div_exact(&ring.reduce(a), &ring.reduce(b))
}

/// The quotient in lowest terms, over a monic denominator.
pub fn fraction(above: &Poly, below: &Poly, prime: &Integer) -> Result<RationalFunction> {
    let ring = Modulo(checked_prime(prime)?);
    let (above, below) = (ring.reduce(above), ring.reduce(below));
    let inverse = below.leading_coefficient().to_integer().invert(prime);
    let inverse = Int::from(inverse.map_err(|_| Error::DivisionByZero)?);
    let common = ring.gcd(&above, &below)?;
    let part = |whole: &Poly| -> Result<Poly> {
        let quotient = ring.div_exact(whole, &common)?.expect("a gcd divides");
        Ok(ring.reduce(&quotient.scale(&inverse)))
    };
    // A common factor over the integers would divide the monic denominator, and show modulo the prime.
    Ok(RationalFunction::coprime(part(&above)?, part(&below)?))
}

/// The quotient and the remainder of two polynomials in `variable` alone.
pub fn div_rem(a: &Poly, b: &Poly, variable: Var, prime: &Integer) -> Result<(Poly, Poly)> {
    let substitution = Substitution::in_one_variable([a, b], variable)?;
    over_prime!(checked_prime(prime)?, |field| {
        let ring = Polynomials(field);
        let divisor = Some(substitution.apply(&ring.0, b))
            .filter(|divisor| !divisor.is_empty())
            .ok_or(Error::DivisionByZero)?;
        let (quotient, remainder) = ring.div_rem(&substitution.apply(&ring.0, a), &divisor)?;
        Ok((substitution.undo(&ring.0, &quotient), substitution.undo(&ring.0, &remainder)))
    })
}

/// What [`Poly::pseudo_divide`] gives for the residues of two polynomials in `variable` alone.
pub fn pseudo_divide(a: &Poly, b: &Poly, variable: Var, prime: &Integer) -> Result<(Poly, Poly)> {
    let (a, b) = (reduce(a, prime)?, reduce(b, prime)?);
    let steps = (a.degree(variable) + 1).saturating_sub(b.degree(variable));
    let scale =
        b.leading_coefficient().to_integer().pow_mod(&steps.into(), prime).unwrap_or_default();
    div_rem(&a.scale(&scale.into()), &b, variable, prime)
}

/// The resultant of the residues of two polynomials in `variable` alone.
pub fn resultant(a: &Poly, b: &Poly, variable: Var, prime: &Integer) -> Result<Integer> {
    let substitution = Substitution::in_one_variable([a, b], variable)?;
    over_prime!(checked_prime(prime)?, |field| {
        let ring = Polynomials(field);
        let [a, b] = [a, b].map(|poly| substitution.apply(&ring.0, poly));
        if a.is_empty() || b.is_empty() {
            Ok(Integer::new())
        } else {
            Ok(ring.0.lift(&ring.resultant(&a, &b)?))
        }
    })
}

/// The discriminant of the residue of a polynomial in `variable` alone; 0 for a constant.
pub fn discriminant(poly: &Poly, variable: Var, prime: &Integer) -> Result<Integer> {
    let poly = reduce(poly, prime)?;
    let (degree, slope) = (poly.degree(variable), reduce(&poly.derivative(variable), prime)?);
    let size = resultant(&poly, &slope, variable, prime)?;
    // The derivative may have lost more than one degree.
    let exponent = Integer::from(degree) - 2 - slope.degree(variable);
    let scale =
        poly.leading_coefficient().to_integer().pow_mod(&exponent, prime).unwrap_or_default();
    Ok(if degree % 4 >= 2 { -size * scale } else { size * scale }.modulo(prime))
}

/// The polynomial of least degree through the points `(x, y)`, unless two have one `x`.
pub fn interpolate(
    points: &[(Integer, Integer)],
    variable: Var,
    prime: &Integer,
) -> Result<Option<Poly>> {
    over_prime!(checked_prime(prime)?, |field| {
        let (nodes, values): (Vec<_>, Vec<_>) =
            points.iter().map(|(x, y)| (field.element(x), field.element(y))).unzip();
        let ring = Polynomials(field);
        ring.interpolate(&nodes, &values)?
            .map(|dense| ring.lift(&dense).to_poly(variable))
            .transpose()
    })
}

/// The leading coefficient and the monic irreducible factors, ascending.
pub fn factor(poly: &Poly, prime: &Integer) -> Result<Factorization<Poly>> {
    let (_stage, ring) = (limit::stage("factoring"), Modulo(checked_prime(prime)?));
    ring.factor_with(poly, |monic| irreducible_factors(&ring, &monic, Strides::Unexamined))
}

/// The leading coefficient, and monic square-free parts that are coprime. Several may have one
/// multiplicity.
pub fn square_free(poly: &Poly, prime: &Integer) -> Result<Factorization<Poly>> {
    let (_stage, ring) = (limit::stage("finding repeated factors"), Modulo(checked_prime(prime)?));
    ring.factor_with(poly, |monic| ring.square_free(monic))
}

/// Below 2^64 GMP's test is a proof, and above it no composite is known to pass.
pub(crate) fn checked_prime(prime: &Integer) -> Result<&Integer> {
    const ROUNDS: u32 = 25;
    if *prime < 2 || prime.is_probably_prime(ROUNDS) == IsPrime::No {
        return Err(Error::InvalidArgument("the modulus must be a prime"));
    }
    Ok(prime)
}

/// The quotient by Kronecker's substitution, if there is one with these `degrees`. The two are in one layout.
pub(crate) fn dense_quotient(
    a: &Poly,
    b: &Poly,
    degrees: &[u32],
    prime: &Integer,
) -> Result<Option<Poly>> {
    let substitution = Substitution::covering(a, b)?;
    over_prime!(prime, |field| {
        let ring = Polynomials(field);
        let (quotient, remainder) =
            ring.div_rem(&substitution.apply(&ring.0, a), &substitution.apply(&ring.0, b))?;
        // With those degrees the product stays within the box, where the substitution loses nothing.
        Ok(remainder
            .is_empty()
            .then(|| substitution.undo(&ring.0, &quotient))
            .filter(|quotient| quotient.degrees() == degrees))
    })
}

/// The polynomials modulo a prime. Its methods take reduced ones.
struct Modulo<'a>(&'a Integer);

impl Modulo<'_> {
    fn reduce(&self, poly: &Poly) -> Poly {
        let modulus = Int::from(self.0);
        poly.map_coefficients(|coefficient| coefficient.residue(&modulus))
    }

    /// Takes out the leading coefficient and the powers of variables, and lets `split` factor what is left.
    fn factor_with(
        &self,
        poly: &Poly,
        split: impl FnOnce(Poly) -> Result<Factors>,
    ) -> Result<Factorization<Poly>> {
        let poly = self.reduce(poly);
        let (content, lowest) = (poly.leading_coefficient().clone(), poly.monomial_content());
        let mut factors = split(self.monic(poly.cofactor(&lowest)?))?;
        let powers = lowest.terms().flat_map(|term| term.powers());
        factors.extend(powers.map(|(variable, exponent)| (Poly::variable(variable), exponent)));
        let found = Factorization { content, factors }.merged();
        debug_assert!(found.expand().ok().is_none_or(|product| self.reduce(&product) == poly));
        Ok(found)
    }

    /// Over the leading coefficient of `other`, which is not zero.
    fn over_lead_of(&self, poly: Poly, other: &Int) -> Poly {
        match other.to_integer().invert(self.0) {
            Ok(inverse) if inverse != 1 => self.reduce(&poly.scale(&inverse.into())),
            _ => poly,
        }
    }

    fn monic(&self, poly: Poly) -> Poly {
        let lead = poly.leading_coefficient().clone();
        self.over_lead_of(poly, &lead)
    }

    fn div_exact(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        let quotient = a.div_exact_modulo(&self.monic(b.clone()), &self.0.into())?;
        Ok(quotient.map(|quotient| self.over_lead_of(quotient, b.leading_coefficient())))
    }

    fn cofactor(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(self.div_exact(a, b)?.expect("the divisor is a factor"))
    }
}

fn made_monic<R: ResidueRing>(field: &R, mut poly: Residues<R::Element>) -> Residues<R::Element> {
    let inverse = poly.values.first().map_or(field.one(), |lead| field.inverse(lead));
    poly.values.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
    poly
}

/// The same polynomial with integers for coefficients, if they are all in the prime field.
fn in_prime_field<R: ResidueRing>(
    field: &R,
    layout: &Layout,
    poly: &Residues<R::Element>,
) -> Option<Poly> {
    let integer = |value| {
        Some(field.lift(value))
            .filter(|integer| {
                field.degree() == 1
                    || *integer < field.modulus() && field.element(integer) == *value
            })
            .map(Int::from)
    };
    Some(Poly {
        layout: layout.clone(),
        monomials: poly.monomials.clone().into(),
        coefficients: poly.values.iter().map(integer).collect::<Option<_>>()?,
    })
}

/// Kronecker's substitution of powers of one variable for all. It keeps products that stay
/// within its box, and changes nothing for one variable.
struct Substitution {
    layout: Layout,
    radix: MixedRadix,
}

impl Substitution {
    fn in_one_variable([a, b]: [&Poly; 2], variable: Var) -> Result<Self> {
        if [a, b].iter().flat_map(|poly| poly.variables()).any(|other| other != variable) {
            return Err(Error::InvalidArgument("the polynomials must have only the one variable"));
        }
        Self::covering(a, b)
    }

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
            dense[self.radix.number(monomial)] = ring.residue_of(coefficient);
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
