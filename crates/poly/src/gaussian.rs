//! Polynomials over the Gaussian integers, written with a variable that stands for `i`.
//!
//! Arguments may have any power of that variable, and results have at most the first. A gcd or a
//! factor is the associate whose leading coefficient has a positive real part and an imaginary
//! part that is not negative.
//!
//! ```
//! use marden_poly::{Poly, Var, gaussian};
//!
//! let (x, i) = (Poly::variable(Var(0)), Poly::variable(Var(1)));
//! let found = gaussian::factor(&(x.pow(2)? + Poly::one()), Var(1))?;
//! assert_eq!(found.factors, [(&x - &i, 1), (&x + &i, 1)]);
//! # Ok::<(), marden_poly::Error>(())
//! ```

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeMap;

use rug::Integer;

use crate::factor::Divisors;
use crate::gcd::remainders::PrimitiveSequence;
use crate::{
    Error, Factorization, Int, NumberField, Poly, RationalFunction, Result, Sum, Var, limit,
};

/// The polynomial with `i^2` replaced by -1.
pub fn reduce(poly: &Poly, i: Var) -> Result<Poly> {
    Gaussian(i).reduce(poly)
}

/// The quotient, if there is one with Gaussian-integer coefficients and no remainder.
pub fn div_exact(a: &Poly, b: &Poly, i: Var) -> Result<Option<Poly>> {
    Gaussian(i).div_exact(&reduce(a, i)?, &reduce(b, i)?)
}

/// The greatest common divisor; 0 if both polynomials are.
pub fn gcd(a: &Poly, b: &Poly, i: Var) -> Result<Poly> {
    let _stage = limit::stage("taking a gcd");
    Gaussian(i).normalise(Gaussian(i).gcd(&reduce(a, i)?, &reduce(b, i)?)?)
}

/// The resultant in a `variable` other than `i`.
pub fn resultant(a: &Poly, b: &Poly, variable: Var, i: Var) -> Result<Poly> {
    reduce(&reduce(a, i)?.resultant_with(&reduce(b, i)?, variable, Some(i))?, i)
}

/// The discriminant in a `variable` other than `i`.
pub fn discriminant(poly: &Poly, variable: Var, i: Var) -> Result<Poly> {
    let poly = reduce(poly, i)?;
    if !poly.contains(i) || poly.variables().len() > crate::resultant::MANY_VARIABLES {
        return reduce(&poly.discriminant(variable)?, i);
    }
    let multiple = resultant(&poly, &poly.derivative(variable), variable, i)?;
    let size = Gaussian(i).without(&multiple, &poly.leading_coefficient_in(variable))?;
    Ok(if poly.degree(variable) % 4 >= 2 { -size } else { size })
}

/// The determinant of a square matrix.
pub fn determinant(rows: &[Vec<Poly>], i: Var) -> Result<Poly> {
    if rows.iter().flatten().all(|entry| entry.degree(i) < 2) {
        return reduce(&crate::matrix::determinant_with(rows, Some(i))?, i);
    }
    let reduced = |row: &Vec<Poly>| row.iter().map(|entry| reduce(entry, i)).collect();
    determinant(&rows.iter().map(reduced).collect::<Result<Vec<_>>>()?, i)
}

/// What [`Poly::pseudo_divide`] gives, for a `variable` other than `i`.
pub fn pseudo_divide(a: &Poly, b: &Poly, variable: Var, i: Var) -> Result<(Poly, Poly)> {
    let (a, b) = (reduce(a, i)?, reduce(b, i)?);
    if let Some(found) = crate::divide::gaussian::pseudo_divide(&a, &b, variable, i)? {
        return Ok(found);
    }
    a.pseudo_divide_with(&b, variable, &|poly| {
        if poly.degree(i) < 2 { Ok(poly) } else { reduce(&poly, i) }
    })
}

/// The polynomial with `-i` for `i`.
pub fn conjugate(poly: &Poly, i: Var) -> Result<Poly> {
    Gaussian(i).conjugate(&reduce(poly, i)?)
}

/// A numerator and a denominator that is free of `i`. They may have a common factor.
pub fn over_real_denominator(fraction: &RationalFunction, i: Var) -> Result<(Poly, Poly)> {
    let (ring, above, below) =
        (Gaussian(i), reduce(fraction.numerator(), i)?, reduce(fraction.denominator(), i)?);
    if !below.contains(i) {
        return Ok((above, below));
    }
    Ok((ring.reduce(&above.mul(&ring.conjugate(&below)?)?)?, ring.norm(&below)?))
}

/// The Gaussian integer that leads a reduced polynomial, with its variables in the given `order`.
pub fn leading_number(poly: &Poly, i: Var, order: &[Var]) -> Poly {
    let variables = order.iter().copied().chain(poly.variables()).filter(|&variable| variable != i);
    variables.fold(poly.clone(), |part, variable| part.leading_coefficient_in(variable))
}

/// The associate of a reduced polynomial whose [`leading_number`] has a positive real part, and an
/// imaginary part that is not negative.
pub fn in_first_quadrant(poly: Poly, i: Var, order: &[Var]) -> Result<Poly> {
    let (real, imaginary) = Gaussian(i).parts(&leading_number(&poly, i, order));
    let [real, imaginary] =
        [real, imaginary].map(|part| part.leading_coefficient().cmp(&Int::ZERO));
    let quarter_turns = match (real, imaginary) {
        (Greater, Greater | Equal) | (Equal, Equal) => return Ok(poly),
        (Greater | Equal, Less) => 1,
        (Less, Less | Equal) => 2,
        (Less | Equal, Greater) => 3,
    };
    reduce(&poly.mul(&Poly::monomial(1, [(i, quarter_turns)])?)?, i)
}

/// The primitive irreducible factors, ascending. The content is a Gaussian integer.
pub fn factor(poly: &Poly, i: Var) -> Result<Factorization<Poly, Poly>> {
    let _stage = limit::stage("factoring");
    let (ring, mut factors) = (Gaussian(i), Vec::new());
    let mut rest = ring.reduce(poly)?;
    if rest.is_zero() {
        return Ok(Factorization { content: rest, factors });
    }
    // Every factor divides the real content or the norm of what is left.
    let real = rest.content_in(i)?;
    let mut candidates = real.factor()?.factors;
    candidates.extend(ring.norm(&rest.cofactor(&real)?)?.factor()?.factors);
    for (candidate, _) in candidates {
        // A factor that comes without its conjugate shows in one gcd.
        let common = ring.normalise(ring.gcd(&rest, &candidate)?)?;
        let size =
            |poly: &Poly| ring.variables(poly).first().map_or(0, |&first| poly.degree(first));
        let parts = if size(&common) > 0 && size(&common) < size(&candidate) {
            vec![common]
        } else {
            ring.split(candidate)?
        };
        for irreducible in parts {
            while let Some(cofactor) = ring.div_exact(&rest, &irreducible)? {
                factors.push((irreducible.clone(), 1));
                rest = cofactor;
            }
        }
    }
    Ok(Factorization { content: rest, factors }.merged())
}

/// Primitive square-free parts that are coprime, ascending. Several may have one multiplicity.
pub fn square_free(poly: &Poly, i: Var) -> Result<Factorization<Poly, Poly>> {
    let _stage = limit::stage("finding repeated factors");
    let (ring, mut factors) = (Gaussian(i), Vec::new());
    let mut rest = ring.reduce(poly)?;
    for variable in ring.variables(&rest) {
        let (parts, _) = ring.musser(&rest, &rest.derivative(variable))?;
        for (part, times) in parts.into_iter().filter(|(part, _)| part.contains(variable)) {
            let part = ring.normalise(part)?;
            rest = ring.without(&rest, &ring.reduce(&part.pow(times)?)?)?;
            factors.push((part, times));
        }
    }
    Ok(Factorization { content: rest, factors }.merged())
}

struct Gaussian(Var);

impl Divisors for Gaussian {
    fn common(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.normalise(self.gcd(a, b)?)
    }

    fn without(&self, a: &Poly, factor: &Poly) -> Result<Poly> {
        Ok(self.div_exact(a, factor)?.expect("the divisor is a factor"))
    }
}

impl Gaussian {
    fn parts(&self, poly: &Poly) -> (Poly, Poly) {
        (poly.coefficient_in(self.0, 0), poly.coefficient_in(self.0, 1))
    }

    fn conjugate(&self, poly: &Poly) -> Result<Poly> {
        let (real, imaginary) = self.parts(poly);
        Poly::from_coefficients_in(self.0, [(0, real), (1, -imaginary)])
    }

    fn norm(&self, poly: &Poly) -> Result<Poly> {
        let (real, imaginary) = self.parts(poly);
        Ok(real.pow(2)? + imaginary.pow(2)?)
    }

    fn normalise(&self, poly: Poly) -> Result<Poly> {
        in_first_quadrant(poly, self.0, &[])
    }

    /// The factors of a polynomial that is irreducible over the integers: itself, or two
    /// conjugates. By Trager, "Algebraic factoring and rational function integration", they show
    /// in the norm of a shift, once that is square-free.
    fn split(&self, poly: Poly) -> Result<Vec<Poly>> {
        let degrees = poly.degrees();
        let variable = poly.variables()[0];
        if degrees.iter().any(|degree| degree % 2 == 1) {
            return Ok(vec![poly]);
        }
        let shift = |poly: &Poly, by: i64| {
            let moved = Poly::variable(variable) + Poly::monomial(by, [(self.0, 1)])?;
            self.reduce(&poly.substitute(&[(variable, moved)])?)
        };
        // A bad shift is half the distance between two roots.
        for by in 1..=i64::from(poly.degree(variable)).pow(2) {
            match &self.norm(&shift(&poly, by)?)?.factor()?.factors[..] {
                [(_, 1)] => return Ok(vec![poly]),
                [(norm, 1), (_, 1)] => {
                    let factor = self.gcd(&poly, &shift(norm, -by)?)?;
                    return Ok(vec![
                        self.normalise(self.conjugate(&factor)?)?,
                        self.normalise(factor)?,
                    ]);
                }
                _ => {}
            }
        }
        Err(Error::AttemptLimit("factoring over the Gaussian integers"))
    }

    /// Euclid's algorithm on two Gaussian integers.
    fn number_gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let number = |poly| {
            <[Poly; 2]>::from(self.parts(poly)).map(|part| part.leading_coefficient().to_integer())
        };
        let (mut a, mut b) = (number(a), number(b));
        // Most pairs are coprime, which one gcd of integers shows.
        let norm = |[re, im]: &[Integer; 2]| Integer::from(re.square_ref()) + im * im;
        if norm(&a).gcd(&norm(&b)) == 1 {
            return Ok(Poly::one());
        }
        while b != [0, 0] {
            limit::poll()?;
            let norm = norm(&b);
            let product = [
                Integer::from(&a[0] * &b[0]) + &a[1] * &b[1],
                Integer::from(&a[1] * &b[0]) - &a[0] * &b[1],
            ];
            let ([real, imaginary], [x, y]) =
                (product.map(|part| part.div_rem_round(norm.clone()).0), a);
            let remainder =
                [x - &real * &b[0] + &imaginary * &b[1], y - &real * &b[1] - &imaginary * &b[0]];
            (a, b) = (b, remainder);
        }
        Poly::from_coefficients_in(self.0, (0..).zip(a.map(Poly::constant)))
    }
}

impl PrimitiveSequence for Gaussian {
    fn reduce(&self, poly: &Poly) -> Result<Poly> {
        if poly.degree(self.0) < 2 {
            return Ok(poly.clone());
        }
        let slot = poly.layout.slot_of(self.0).expect("it has a power of the unit");
        // Terms with one power of the unit keep their order, so each run is a polynomial.
        let mut by_power = BTreeMap::new();
        for (monomial, coefficient) in poly.packed_terms() {
            let power = slot.get(monomial);
            let signed = if power % 4 < 2 { coefficient.clone() } else { -coefficient };
            let part = by_power.entry(power).or_insert_with(|| Poly::empty(poly.layout.clone()));
            part.push_with(monomial, signed, |copy| slot.set(copy, power % 2));
        }
        let mut sum = Sum::default();
        by_power.into_values().try_for_each(|part| sum.push(part))?;
        sum.finish()
    }

    fn variables(&self, poly: &Poly) -> Vec<Var> {
        poly.variables().into_iter().filter(|&variable| variable != self.0).collect()
    }

    fn direct_gcd(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if self.variables(a).is_empty() && self.variables(b).is_empty() {
            return self.number_gcd(a, b).map(Some);
        }
        if a.is_one() || b.is_one() {
            return Ok(Some(Poly::one()));
        }
        (!a.contains(self.0) && !b.contains(self.0)).then(|| a.gcd(b)).transpose()
    }

    fn primitive_gcd(&self, a: Poly, b: Poly, variable: Var) -> Result<Poly> {
        let multiple = NumberField::cyclotomic(4, self.0)?.gcd(&a, &b, variable)?.gcd;
        Ok(self.split_content(&multiple, variable)?.1)
    }

    fn div_exact(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        if !b.contains(self.0) {
            return a.div_exact(b);
        }
        self.reduce(&a.mul(&self.conjugate(b)?)?)?.div_exact(&self.norm(b)?)
    }
}
