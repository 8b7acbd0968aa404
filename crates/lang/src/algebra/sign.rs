//! Exact comparison of real constants.
//!
//! Intervals at rising precision prove a sign. To prove zero, resultants give a polynomial that
//! the number satisfies; a root of it that is smaller than Cauchy's lower bound is zero.

use std::cmp::Ordering;
use std::collections::HashMap;

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::float::Constant;
use rug::{Float, Integer, Rational};

use super::interval::Interval;
use crate::Session;
use crate::error::{Error, Result, bail};
use crate::kernel::{E, I, Kernel};
use crate::value::{Value, contains};

const FIRST_BITS: u32 = 64;
/// An interval this fine that still holds zero makes the resultants worth their cost.
const SUSPICIOUS_BITS: u32 = 256;
/// With `pi`, `e` or a logarithm no bound says when to stop.
const MAX_TRANSCENDENTAL_BITS: u32 = 1 << 16;
const MAX_BITS: u32 = 1 << 26;

impl Session {
    /// The language's `=`. Constants that are equal in value are equal, whatever their form.
    pub(crate) fn equal(&mut self, a: &Value, b: &Value) -> Result<bool> {
        match (a, b) {
            (Value::Int(a), Value::Int(b)) if self.modulus.is_none() => Ok(a == b),
            (Value::True, other) | (other, Value::True) => {
                Ok(*other == Value::True || self.as_name(other) == Some("t"))
            }
            (Value::List(a), Value::List(b)) if a.len() != b.len() || a.is_same(b) => {
                Ok(a.len() == b.len())
            }
            (Value::Matrix(a), Value::Matrix(b)) if a.shape() != b.shape() => Ok(false),
            (Value::List(_), Value::List(_))
            | (Value::Matrix(_), Value::Matrix(_))
            | (Value::Equation(_), Value::Equation(_)) => {
                limit::poll()?;
                for (a, b) in a.elements().into_iter().zip(b.elements()) {
                    if !self.equal(a, b)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ if a == b => Ok(true),
            _ if a.is_scalar()
                && b.is_scalar()
                && (self.has_several_forms(a) || self.has_several_forms(b)) =>
            {
                let difference = self.subtract(a, b)?;
                self.vanishes(&difference)
            }
            _ => Ok(false),
        }
    }

    fn has_several_forms(&self, value: &Value) -> bool {
        let is_related = matches!(value, Value::Fraction(fraction) if self.kernels.may_be_related(&fraction.value));
        is_related || self.modulus.is_some() || value.notation() == crate::value::Notation::Rounded
    }

    /// Whether a scalar is zero, even if nested radicals hide it.
    pub(crate) fn vanishes(&mut self, value: &Value) -> Result<bool> {
        let Value::Fraction(fraction) = value else { return Ok(value.is_zero()) };
        if !self.kernels.may_be_related(&fraction.value) {
            return Ok(false);
        }
        // It vanishes if each coefficient does, with `i` and the free kernels as the variables.
        let mut coefficients = vec![fraction.value.numerator().clone()];
        for kernel in fraction.value.numerator().variables() {
            let value = self.kernel_value(kernel);
            if !(self.is_algebraic(&value)? && self.is_real_constant(&value)?) {
                coefficients = coefficients
                    .iter()
                    .flat_map(|poly| poly.coefficients_in(kernel))
                    .map(|(_, part)| part)
                    .collect();
            }
        }
        for coefficient in &coefficients {
            if self.sign_of_constant(coefficient)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The order of two real constants.
    #[inline]
    pub(crate) fn compare(&mut self, a: &Value, b: &Value) -> Result<Ordering> {
        match (a, b) {
            (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
            _ => self.compare_in_general(a, b),
        }
    }

    fn compare_in_general(&mut self, a: &Value, b: &Value) -> Result<Ordering> {
        if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
            return Ok(a.cmp(&b));
        }
        let (a_end, b_end) = (self.infinite_sign(a)?, self.infinite_sign(b)?);
        let is_extended_real = |session: &mut Session, value, end| {
            Ok::<_, Error>(end != 0 || session.sign(value)?.is_some())
        };
        if a_end != 0 || b_end != 0 {
            if is_extended_real(self, a, a_end)? && is_extended_real(self, b, b_end)? {
                return Ok(a_end.cmp(&b_end));
            }
        } else if a.is_scalar() && b.is_scalar() {
            let difference = self.subtract(a, b)?;
            if let Some(sign) = self.sign(&difference)? {
                return Ok(sign);
            }
        }
        let odd = if is_extended_real(self, a, a_end)? { b } else { a };
        Err(self.mismatch(odd, "a real number to compare"))
    }

    /// 1 for `infinity`, -1 for its negative, and otherwise 0.
    fn infinite_sign(&mut self, value: &Value) -> Result<i8> {
        let infinity = self.name("infinity");
        Ok(if *value == infinity { 1 } else { -i8::from(*value == self.negate(&infinity)?) })
    }

    /// The sign of a real constant, or `None` for any other value.
    pub(crate) fn sign(&mut self, value: &Value) -> Result<Option<Ordering>> {
        let Value::Fraction(fraction) = value else {
            return Ok(value.as_rational().map(|number| number.cmp0()));
        };
        if contains(&fraction.value, I) {
            let (real, imaginary) = self.parts_in_i(&fraction.value)?;
            return if self.vanishes(&imaginary.into())? {
                self.sign(&real.into())
            } else {
                Ok(None)
            };
        }
        if !self.is_real_constant(value)? {
            return Ok(None);
        }
        let numerator = self.sign_of_constant(fraction.value.numerator())?;
        match self.sign_of_constant(fraction.value.denominator())? {
            Ordering::Greater => Ok(Some(numerator)),
            Ordering::Less => Ok(Some(numerator.reverse())),
            Ordering::Equal => Err(marden_poly::Error::DivisionByZero.into()),
        }
    }

    fn is_algebraic(&self, value: &Value) -> Result<bool> {
        let is_algebraic = |&kernel: &Var| self.kernels[kernel].relation.is_some();
        Ok(self.kernels.within(value)?.iter().all(is_algebraic))
    }

    pub(crate) fn is_real_constant(&mut self, value: &Value) -> Result<bool> {
        // Innermost first, so that a sign is asked only of what is known to be real.
        for kernel in self.kernels.within(value)?.into_iter().rev() {
            let is_positive = |session: &Session, value: &Value| {
                let fraction = session.scalar(value)?;
                let numerator = session.sign_of_constant(fraction.numerator())?;
                Ok::<_, Error>(numerator == session.sign_of_constant(fraction.denominator())?)
            };
            let entry = &self.kernels[kernel];
            let is_real = match &entry.kernel {
                _ if entry.number.is_some() => true,
                Kernel::Name(symbol) => matches!(&*self.symbols[*symbol].name, "pi" | "e"),
                Kernel::Root(base, order) => order % 2 == 1 || is_positive(self, base)?,
                Kernel::Exponential(base, _) => is_positive(self, base)?,
                Kernel::Call(symbol, arguments) => {
                    &*self.symbols[*symbol].name == "log"
                        && matches!(&arguments[..], [argument] if is_positive(self, argument)?)
                }
            };
            if !is_real {
                return Ok(false);
            }
        }
        Ok(value.is_scalar())
    }

    /// The sign of a polynomial whose kernels are all real constants.
    fn sign_of_constant(&self, poly: &Poly) -> Result<Ordering> {
        if let Some(number) = poly.as_constant() {
            return Ok(number.to_integer().cmp0());
        }
        let (mut bits, mut gap) = (FIRST_BITS, None);
        loop {
            let interval = self.enclose_poly(poly, bits, &mut HashMap::new())?;
            if let Some(sign) = interval.sign() {
                return Ok(sign);
            }
            if bits == SUSPICIOUS_BITS {
                gap = self.gap_around_zero(poly)?;
            }
            if gap.as_ref().is_some_and(|gap| interval.high < *gap && *interval.low.as_neg() < *gap)
            {
                return Ok(Ordering::Equal);
            }
            if bits >= if gap.is_some() { MAX_BITS } else { MAX_TRANSCENDENTAL_BITS } {
                bail!(
                    "the sign of {} is not decided within the limit of {bits} bits",
                    self.quoted(&poly.clone().into())
                );
            }
            bits *= 2;
        }
    }

    /// A bound below which the value of `poly` can only be zero, if it is algebraic.
    fn gap_around_zero(&self, poly: &Poly) -> Result<Option<Rational>> {
        let unknown = Var(u32::MAX - 1);
        let mut annihilator = &Poly::variable(unknown) - poly;
        for kernel in self.kernels.within(&poly.clone().into())? {
            let Some(defining) = self.defining_polynomial(kernel)? else { return Ok(None) };
            if annihilator.contains(kernel) {
                annihilator = annihilator.resultant(&defining, kernel)?;
            }
        }
        let sizes: Vec<Integer> =
            annihilator.terms().map(|term| term.coefficient().to_integer().abs()).collect();
        Ok(sizes.last().zip(sizes.iter().max()).map(|(lowest, largest)| {
            Rational::from((lowest.clone(), Integer::from(lowest + largest)))
        }))
    }

    /// A real constant that is not zero, to a relative accuracy of `2^-bits`.
    pub(crate) fn approximate(&self, fraction: &RationalFunction, bits: u32) -> Result<Rational> {
        let mut working = bits + FIRST_BITS;
        while working <= MAX_BITS {
            let interval = self.enclose(fraction, working, &mut HashMap::new())?;
            let width = Float::with_val(FIRST_BITS, &interval.high - &interval.low) << (bits + 1);
            if let Some(low) = interval
                .low
                .to_rational()
                .filter(|_| interval.sign().is_some() && width < *interval.low.as_abs())
            {
                return Ok(low);
            }
            working *= 2;
        }
        bail!("the value is not found within the limit of {MAX_BITS} bits")
    }

    fn enclose(
        &self,
        fraction: &RationalFunction,
        bits: u32,
        known: &mut HashMap<Var, Interval>,
    ) -> Result<Interval> {
        let numerator = self.enclose_poly(fraction.numerator(), bits, known)?;
        Ok(numerator.mul(&self.enclose_poly(fraction.denominator(), bits, known)?.reciprocal()))
    }

    fn enclose_poly(
        &self,
        poly: &Poly,
        bits: u32,
        known: &mut HashMap<Var, Interval>,
    ) -> Result<Interval> {
        let mut sum = Interval::exactly(bits, &Rational::new());
        for term in poly.terms() {
            limit::poll()?;
            let mut product = term
                .coefficient()
                .with_integer(|integer| Interval::between(bits, integer, integer));
            for (kernel, exponent) in term.powers() {
                if !known.contains_key(&kernel) {
                    let interval = self.enclose_kernel(kernel, bits, known)?;
                    known.insert(kernel, interval);
                }
                product = product.mul(&known[&kernel].pow(exponent));
            }
            sum = sum.add(&product);
        }
        Ok(sum)
    }

    fn enclose_kernel(
        &self,
        kernel: Var,
        bits: u32,
        known: &mut HashMap<Var, Interval>,
    ) -> Result<Interval> {
        if let Some(number) = &self.kernels[kernel].number {
            let (low, high) = number.enclose(bits)?;
            return Ok(Interval::between(bits, &low, &high));
        }
        let mut enclose = |value| self.enclose(&*self.scalar(value)?, bits, known);
        Ok(match &self.kernels[kernel].kernel {
            Kernel::Name(_) if kernel == E => Interval::exactly(bits, Rational::ONE).exp(),
            Kernel::Name(_) => Interval::between(bits, Constant::Pi, Constant::Pi),
            Kernel::Root(base, order) => enclose(base)?.root(*order),
            Kernel::Exponential(base, exponent) => {
                enclose(base)?.ln().mul(&enclose(exponent)?).exp()
            }
            Kernel::Call(_, logarithm_of) => enclose(&logarithm_of[0])?.ln(),
        })
    }
}
