//! The gcd of two polynomials with Gaussian-integer coefficients, from its images modulo primes.

use marden_poly::{Univariate, Var, limit, modular};
use rug::Integer;

use crate::polynomial::univariate;
use crate::{Complex, Polynomial, Result};

/// The primes follow this number, so that they fit the core's word arithmetic.
const FIRST_CANDIDATE: u64 = 1 << 61;

/// A gcd over the Gaussian rationals.
///
/// Modulo a prime of the form `4k + 1`, `i` has two values, and the images at both give the real and
/// imaginary parts. An image's degree is never too low, so a candidate that divides both is the gcd.
pub(crate) fn gcd(a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    let (parts, leading) = ([a.parts(), b.parts()], &a.coefficients()[a.degree()]);
    let (mut lifted, mut modulus) = (Vec::<Complex<Integer>>::new(), Integer::from(1));
    let (mut prime, norm) = (Integer::from(FIRST_CANDIDATE), leading.norm()?);
    // Only finitely many primes are unlucky, and the others settle the coefficients.
    loop {
        limit::poll()?;
        prime.next_prime_mut();
        if prime.mod_u(4) != 1 || norm.is_divisible(&prime) {
            continue;
        }
        let Some(image) = image(&parts, leading, &prime)? else { continue };
        if image.len() == 1 {
            return Polynomial::from_integers([1]);
        }
        if lifted.is_empty() || image.len() < lifted.len() {
            (lifted, modulus) = (vec![Complex::default(); image.len()], Integer::from(1));
        }
        if image.len() == lifted.len() && !lift(&mut lifted, &mut modulus, &image, &prime) {
            let candidate = Polynomial::new(lifted.clone())?.primitive_part()?;
            if a.quotient(&candidate)?.is_some() && b.quotient(&candidate)?.is_some() {
                return Ok(candidate);
            }
        }
    }
}

/// The gcd modulo `prime`, scaled to have the given leading coefficient, unless the two values of
/// `i` disagree on its degree.
fn image(
    parts: &[Complex<Univariate>; 2],
    leading: &Complex<Integer>,
    prime: &Integer,
) -> Result<Option<Vec<Complex<Integer>>>> {
    let x = Var(0);
    let non_residue = (2u32..).map(Integer::from).find(|n| n.jacobi(prime) < 0).unwrap_or_default();
    let unit = non_residue.secure_pow_mod(&Integer::from(prime >> 2u32), prime);
    let at = |i: Integer| -> Result<Univariate> {
        let [a, b] = parts.each_ref().map(|p| (&p.re + &p.im.scale(&i)).to_poly(x));
        let monic = univariate(&modular::gcd(&a?, &b?, prime)?, x)?;
        Ok(monic.scale(&((i * &leading.im + &leading.re) % prime)))
    };
    let (plus, minus) = (at(unit.clone())?, at(-unit.clone())?);
    let half = Integer::from(prime >> 1u32) + 1u32;
    let split = |(p, m): (&Integer, &Integer)| Complex {
        re: Integer::from(p + m) * &half,
        im: Integer::from(m - p) * &half * &unit,
    };
    Ok((plus.degree() == minus.degree())
        .then(|| plus.coefficients().iter().zip(minus.coefficients()).map(split).collect()))
}

/// Extends the residues of least modulus to one more prime, and says whether any changed.
fn lift(
    lifted: &mut [Complex<Integer>],
    modulus: &mut Integer,
    image: &[Complex<Integer>],
    prime: &Integer,
) -> bool {
    let inverse = modulus.clone().invert(prime).expect("the primes are distinct");
    let mut changed = false;
    for (known, residue) in
        lifted.iter_mut().flat_map(Complex::parts_mut).zip(image.iter().flat_map(Complex::parts))
    {
        let (_, digit) = (Integer::from(residue - &*known) * &inverse).div_rem_round(prime.clone());
        changed |= !digit.is_zero();
        *known += digit * &*modulus;
    }
    *modulus *= prime;
    changed
}
