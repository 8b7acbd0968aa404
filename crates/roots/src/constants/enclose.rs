//! Enclosures of constants, and of polynomials that have them for coefficients.

use std::collections::HashMap;

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::atoms::Atom;
use super::interval::{Interval, Rectangle};
use super::{Constants, MAX_ALGEBRAIC_BITS, Meaning};
use crate::{Complex, Decimal, Error, Polynomial, Result};

/// Bits beyond those wanted, which the roundings of an evaluation seldom use up.
const GUARD_BITS: u32 = 32;

/// A number whose exponent is longer would take megabytes as a fraction.
const MAX_SCALE: u32 = 1 << 28;

impl Constants {
    /// A Gaussian rational within `2^-bits` of a number, relatively. A part that is zero is exact.
    pub fn approximate(
        &mut self,
        value: &RationalFunction,
        bits: u32,
    ) -> Result<Complex<Rational>> {
        self.require_constant(value.numerator(), &[])?;
        self.require_constant(value.denominator(), &[])?;
        self.require_non_zero(value.denominator())?;
        if self.is_zero(value.numerator())? {
            return Ok(Complex::default());
        }
        let mut working = bits.saturating_add(GUARD_BITS);
        while working <= MAX_ALGEBRAIC_BITS {
            let rectangle = self.enclose(value, working)?;
            let size = rectangle.re.exponent().max(rectangle.im.exponent());
            let is_narrow = |part: &Interval| {
                let allowed = |size| {
                    Float::with_val(1, 1) << (i64::from(size) - i64::from(bits) - 3) as isize
                };
                size.is_some_and(|size| part.width() <= allowed(size))
            };
            if rectangle.parts().into_iter().all(is_narrow) {
                if size.is_some_and(|size| size.unsigned_abs() > MAX_SCALE) {
                    return Err(marden_poly::Error::IntegerLimit.into());
                }
                let end = |part: &Interval| part.sign().and_then(|_| part.low.to_rational());
                return Ok(rectangle.map(|part| end(part).unwrap_or_default()));
            }
            if !rectangle.excludes_zero()
                && working > super::MAX_BITS.max(2 * bits)
                && !self.is_algebraic(value)?
            {
                break;
            }
            working *= 2;
        }
        Err(Error::Undecided)
    }

    /// A decimal that is within `10^-digits` of a real number, relatively.
    pub fn to_decimal(&mut self, value: &RationalFunction, digits: u32) -> Result<Decimal> {
        // The extra bits make a rounding to the farther neighbour rare.
        let near = self.approximate(value, crate::approximate::bits_for(digits)? + GUARD_BITS)?.re;
        Ok(Decimal::rounded_beside(&near, &near, digits))
    }

    pub(super) fn enclose(&mut self, value: &RationalFunction, bits: u32) -> Result<Rectangle> {
        let above = self.enclose_poly(value.numerator(), bits)?;
        if value.denominator().is_one() {
            return Ok(above);
        }
        Ok(above.mul(&self.enclose_poly(value.denominator(), bits)?.reciprocal()))
    }

    pub(super) fn enclose_poly(&mut self, poly: &Poly, bits: u32) -> Result<Rectangle> {
        let mut sum = Rectangle::from(Interval::zero(bits));
        for term in poly.terms() {
            let number = term.coefficient().with_integer(|c| Interval::between(bits, c, c));
            sum = sum.add(&self.times_powers(number.into(), term.powers())?);
        }
        Ok(sum)
    }

    fn times_powers(
        &mut self,
        mut product: Rectangle,
        powers: impl Iterator<Item = (Var, u32)>,
    ) -> Result<Rectangle> {
        for (variable, exponent) in powers {
            limit::poll()?;
            product =
                product.mul(&self.enclose_variable(variable, product.re.bits())?.pow(exponent));
        }
        Ok(product)
    }

    fn enclose_variable(&mut self, variable: Var, bits: u32) -> Result<Rectangle> {
        if let Some(known) = self.enclosures.get(&variable).filter(|known| known.re.bits() >= bits)
        {
            return Ok(known.map(|part| Interval::between(bits, &part.low, &part.high)));
        }
        let entry = self.entries.get(&variable).ok_or(Error::NotConstant)?;
        let is_real = entry.is_real;
        let mut rectangle = match entry.meaning.clone() {
            Meaning::Expansion(expansion) => self.enclose(&expansion, bits)?,
            Meaning::Atom(atom) => self.enclose_atom(&atom, is_real, bits)?,
        };
        if is_real {
            rectangle.im = Interval::zero(bits);
        }
        self.enclosures.insert(variable, rectangle.clone());
        Ok(rectangle)
    }

    fn enclose_atom(&mut self, atom: &Atom, is_real: bool, bits: u32) -> Result<Rectangle> {
        Ok(match atom {
            Atom::I => Complex { re: Interval::zero(bits), im: Interval::between(bits, 1, 1) },
            Atom::Pi => Interval::pi(bits).into(),
            Atom::Turn(turns) => Interval::pi(bits).scale(&(turns.clone() * 2u32)).on_circle(),
            Atom::Exp(unit, multiple) => {
                self.enclose(unit, bits)?.map(|part| part.scale(multiple)).exp()
            }
            Atom::Log(x) => self.enclose(x, bits)?.re.ln().into(),
            Atom::Atan(x) => self.enclose(x, bits)?.re.atan().into(),
            Atom::Radical(base, order) if is_real => {
                self.enclose(base, bits)?.re.root(*order).into()
            }
            Atom::Radical(base, order) => self.enclose(base, bits)?.root(*order),
            Atom::RealRoot(polynomial, rank) => {
                let [low, high] = self.real_root_bounds(polynomial, *rank, bits)?;
                Interval::between(bits, &low, &high).into()
            }
        })
    }

    /// Gaussian integers, the longest of `bits` bits or more, whose parts are each within 2 of those
    /// of a positive multiple of the coefficients in `x`. The polynomial must not be zero.
    pub(super) fn nearby(&mut self, poly: &Poly, x: Var, bits: u32) -> Result<Polynomial> {
        // Each monomial in the constants is enclosed once, and the rest is integer arithmetic.
        let (mut places, mut key) = (HashMap::<Vec<(Var, u32)>, usize>::new(), Vec::new());
        let mut place_of = |term: marden_poly::Term| {
            key.clear();
            key.extend(term.powers().filter(|power| power.0 != x));
            places.get(&key).copied().unwrap_or_else(|| {
                places.insert(key.clone(), places.len());
                places.len() - 1
            })
        };
        let terms: Vec<_> = poly.terms().map(|term| (term, place_of(term))).collect();
        let height = terms.iter().map(|(term, _)| term.coefficient().bits()).max().unwrap_or(0);
        let (length, mut working) = (poly.degree(x) as usize + 1, bits + 2 * GUARD_BITS);
        while working <= MAX_ALGEBRAIC_BITS {
            limit::reserve(length as f64 * f64::from(working + height) / 2.0)?;
            let mut monomials =
                vec![Rectangle::from(Interval::between(working, 1, 1)); places.len()];
            for (powers, &place) in &places {
                monomials[place] =
                    self.times_powers(monomials[place].clone(), powers.iter().copied())?;
            }
            let Some((values, error_bits)) = in_fixed_point(&monomials) else {
                if working > super::MAX_BITS.max(2 * bits) {
                    break;
                }
                working *= 2;
                continue;
            };
            let mut sums = vec![Complex::<Integer>::default(); length];
            for (term, place) in &terms {
                let (sum, value) = (&mut sums[term.degree(x) as usize], &values[*place]);
                term.coefficient().with_integer(|coefficient| {
                    sum.re += coefficient * &value.re;
                    sum.im += coefficient * &value.im;
                });
            }
            // A sum has at most one term for each monomial. Dropping the noise adds one unit to its one.
            let noise = height + error_bits + places.len().ilog2() + 1;
            sums.iter_mut().flat_map(Complex::parts_mut).for_each(|part| *part >>= noise);
            let reached = sums.iter().map(Complex::bits).max().unwrap_or(0);
            if reached >= u64::from(bits) {
                return Polynomial::new(sums);
            }
            working += if reached > 2 { bits - reached as u32 + GUARD_BITS } else { working };
        }
        Err(Error::Undecided)
    }
}

/// The rectangles times one power of two, as integers, and the length of a bound on their errors.
/// There are none unless all are finite.
fn in_fixed_point(rectangles: &[Rectangle]) -> Option<(Vec<Complex<Integer>>, u32)> {
    let parts = || rectangles.iter().flat_map(Complex::parts);
    let top = parts()
        .filter_map(Interval::exponent)
        .max()
        .filter(|_| parts().all(Interval::is_finite))?;
    let shift = rectangles[0].re.bits() as isize - top as isize;
    let scaled =
        |end: &Float, direction| Some((end.clone() << shift).to_integer_round(direction)?.0);
    let mut error_bits = 0;
    let mut fixed = |part: &Interval| {
        let low = scaled(&part.low, Round::Down).ok_or(())?;
        error_bits =
            error_bits.max((scaled(&part.high, Round::Up).ok_or(())? - &low).significant_bits());
        Ok::<_, ()>(low)
    };
    let values = rectangles
        .iter()
        .map(|rectangle| rectangle.try_map(&mut fixed).ok())
        .collect::<Option<_>>()?;
    Some((values, error_bits))
}
