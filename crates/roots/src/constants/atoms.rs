//! Writes every function in a few *atoms*, on which the laws of exponentials and logarithms act.
//!
//! Branches are settled here, by exact signs, so that no atom's argument lies on a cut.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var, gaussian};
use rug::{Integer, Rational};

use super::{Constants, Definition, Entry, Function, Meaning, UNKNOWN, integer, variables};
use crate::{Complex, Error, Result};

/// An angle is tried as a fraction of a half-turn up to this denominator.
const LONGEST_PERIOD: u32 = 5040;

/// Its arguments are in older atoms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    I,
    Pi,
    /// The root of unity at this fraction of a turn.
    Turn(Rational),
    /// The exponential of a positive multiple of a number.
    Exp(RationalFunction, Rational),
    /// Of a positive number.
    Log(RationalFunction),
    /// Of a positive number.
    Atan(RationalFunction),
    /// The principal root of a number that is positive or not real.
    Radical(RationalFunction, u32),
    /// A real root of a real polynomial in [`UNKNOWN`], by its rank.
    RealRoot(Poly, usize),
}

/// A positive monomial quotient, as its number and the powers of its atoms.
type Monomial = (Rational, Vec<(Var, i64)>);

impl Constants {
    pub(super) fn expansion_of(&mut self, definition: &Definition) -> Result<RationalFunction> {
        let mut operand = |value: &RationalFunction| {
            self.require_constant(value.numerator(), &[])?;
            self.require_constant(value.denominator(), &[])?;
            self.require_non_zero(value.denominator())?;
            self.expanded(value)
        };
        let expansion = match definition {
            Definition::Pi => self.pi()?,
            Definition::Equal(value) => operand(value)?,
            Definition::Apply(function, x) => operand(x).and_then(|x| self.apply(*function, &x))?,
            Definition::Root(base, order) => {
                operand(base).and_then(|base| self.root(&base, *order))?
            }
            Definition::Power(base, exponent) => {
                let (base, exponent) = (operand(base)?, operand(exponent)?);
                let logarithm = self.log(&base)?;
                self.exp(&logarithm.mul(&exponent)?)?
            }
            Definition::RealRoot { polynomial, variable, rank } => {
                self.require_constant(polynomial, &[*variable])?;
                let polynomial = polynomial.rename(|v| if v == *variable { UNKNOWN } else { v })?;
                self.real_root_atom(&polynomial, *rank)?
            }
        };
        self.tidy(expansion)
    }

    pub(super) fn atom(&mut self, atom: Atom, is_real: bool) -> Result<RationalFunction> {
        if !self.atoms.contains_key(&atom) {
            let definition = match atom.clone() {
                Atom::I => return Ok(self.i()),
                Atom::Pi => Definition::Pi,
                Atom::Turn(turns) => {
                    let half_turn = self.pi()?.mul(&self.i())?;
                    Definition::Apply(Function::Exp, half_turn.mul(&(turns * 2u32).into())?)
                }
                Atom::Exp(unit, times) => {
                    Definition::Apply(Function::Exp, unit.mul(&times.into())?)
                }
                Atom::Log(x) => Definition::Apply(Function::Log, x),
                Atom::Atan(x) => Definition::Apply(Function::Atan, x),
                Atom::Radical(base, order) => Definition::Root(base, order),
                Atom::RealRoot(polynomial, rank) => {
                    Definition::RealRoot { polynomial, variable: UNKNOWN, rank }
                }
            };
            let entry = Entry { definition, meaning: Meaning::Atom(atom.clone()), is_real };
            let variable = self.auxiliary(entry);
            self.atoms.insert(atom.clone(), variable);
        }
        Ok(Poly::variable(self.atoms[&atom]).into())
    }

    pub(crate) fn i(&self) -> RationalFunction {
        Poly::variable(self.i).into()
    }

    fn pi(&mut self) -> Result<RationalFunction> {
        self.atom(Atom::Pi, true)
    }

    fn apply(&mut self, function: Function, x: &RationalFunction) -> Result<RationalFunction> {
        use Function::*;
        let (one, two, i) = (integer(1), integer(2), self.i());
        let (turned, square) = (i.mul(x)?, x.mul(x)?);
        Ok(match function {
            Exp => self.exp(x)?,
            Log => self.log(x)?,
            Sinh => self.exp(x)?.sub(&self.exp(&-x)?)?.div(&two)?,
            Cosh => self.exp(x)?.add(&self.exp(&-x)?)?.div(&two)?,
            Tanh => self.apply(Sinh, x)?.div(&self.apply(Cosh, x)?)?,
            Sin => -self.apply(Sinh, &turned)?.mul(&i)?,
            Cos => self.apply(Cosh, &turned)?,
            Tan => -self.apply(Tanh, &turned)?.mul(&i)?,
            Cot => self.apply(Cos, x)?.div(&self.apply(Sin, x)?)?,
            Sec => one.div(&self.apply(Cos, x)?)?,
            Csc => one.div(&self.apply(Sin, x)?)?,
            Asinh => {
                let root = self.root(&square.add(&one)?, 2)?;
                self.log(&x.add(&root)?)?
            }
            Acosh => {
                let root = self.root(&x.add(&one)?, 2)?.mul(&self.root(&x.sub(&one)?, 2)?)?;
                self.log(&x.add(&root)?)?
            }
            Atanh => self.log(&one.add(x)?)?.sub(&self.log(&one.sub(x)?)?)?.div(&two)?,
            Asin => -self.apply(Asinh, &turned)?.mul(&i)?,
            Acos => self.pi()?.div(&two)?.sub(&self.apply(Asin, x)?)?,
            Atan => -self.apply(Atanh, &turned)?.mul(&i)?,
            Abs => match self.sign(x)? {
                Some(Ordering::Less) => -x,
                Some(_) => x.clone(),
                None => x
                    .mul(&self.conjugate(x)?)
                    .map_err(Error::from)
                    .and_then(|norm| self.root(&norm, 2))?,
            },
            RealPart => x.add(&self.conjugate(x)?)?.div(&two)?,
            ImaginaryPart => self.conjugate(x)?.sub(x)?.mul(&i)?.div(&two)?,
        })
    }

    pub(super) fn turn(&mut self, turns: &Rational) -> Result<RationalFunction> {
        let turns = turns.clone().rem_floor();
        let quarters = Rational::from(&turns * 4u32);
        match quarters.numer().to_i64().filter(|_| quarters.is_integer()) {
            Some(quarters) => self.tidy(self.i().pow(quarters)?),
            None => self.atom(Atom::Turn(turns), false),
        }
    }

    /// The product of the exponentials of the terms.
    pub(super) fn exp(&mut self, exponent: &RationalFunction) -> Result<RationalFunction> {
        let (above, below) = self.over_real_denominator(&self.tidy(exponent.clone())?)?;
        let (content, divisor) = (below.content().to_integer(), below.primitive_part());
        let mut product = integer(1);
        for term in above.terms() {
            let multiple = Rational::from((term.coefficient().to_integer(), &content));
            let unit = RationalFunction::new(Poly::monomial(1, term.powers())?, divisor.clone())?;
            product = product.mul(&self.exp_of_term(unit, multiple)?)?;
        }
        Ok(product)
    }

    fn over_real_denominator(&self, value: &RationalFunction) -> Result<(Poly, Poly)> {
        let below = Complex::split(value.denominator(), self.i)?;
        // With atoms that are not real, the norm in `i` alone could vanish.
        let is_plain = |part: &Poly| self.has_real_variables(part);
        if below.is_real() || !below.parts().into_iter().all(is_plain) {
            return Ok(value.clone().into_parts());
        }
        Ok(gaussian::over_real_denominator(value, self.i)?)
    }

    fn exp_of_term(
        &mut self,
        unit: RationalFunction,
        multiple: Rational,
    ) -> Result<RationalFunction> {
        let atom_of = |value: &RationalFunction| {
            let variable = value.numerator().as_variable().filter(|_| value.denominator().is_one());
            self.as_atom(variable?).cloned()
        };
        match (atom_of(&unit), atom_of(&unit.div(&self.i())?)) {
            (Some(Atom::Log(base)), _) => self.power(&base, &multiple),
            (_, Some(Atom::Pi)) => self.turn(&(multiple / 2u32)),
            (_, Some(Atom::Atan(slope))) => {
                let length = self.root(&slope.mul(&slope)?.add(&integer(1))?, 2)?;
                let direction = self.i().mul(&slope)?.add(&integer(1))?.div(&length)?;
                self.power(&direction, &multiple)
            }
            _ => {
                let is_real = self.is_seen_real(&unit)?;
                let power = self.atom(Atom::Exp(unit, multiple.clone().abs()), is_real)?;
                Ok(if multiple < 0 { integer(1).div(&power)? } else { power })
            }
        }
    }

    /// The base is positive or not real.
    fn power(&mut self, base: &RationalFunction, exponent: &Rational) -> Result<RationalFunction> {
        let parts = exponent.numer().to_i64().zip(exponent.denom().to_u32());
        let (times, order) = parts.ok_or(marden_poly::Error::ExponentLimit)?;
        Ok(self.root(base, order)?.pow(times)?)
    }

    pub(super) fn root(&mut self, base: &RationalFunction, order: u32) -> Result<RationalFunction> {
        let base = self.tidy(base.clone())?;
        if order < 2 {
            let refusal = marden_poly::Error::InvalidArgument("a root has a positive order");
            return if order == 1 { Ok(base) } else { Err(refusal.into()) };
        }
        match self.sign(&base)? {
            None => self.atom(Atom::Radical(base, order), false),
            Some(Ordering::Equal) => Ok(integer(0)),
            Some(Ordering::Greater) => self.positive_root(base, order),
            Some(Ordering::Less) => {
                let direction = if order % 2 == 1 {
                    integer(-1)
                } else {
                    self.turn(&(1, 2 * u64::from(order)).into())?
                };
                Ok(self.positive_root(-base, order)?.mul(&direction)?)
            }
        }
    }

    fn positive_root(&mut self, base: RationalFunction, order: u32) -> Result<RationalFunction> {
        let Some((number, powers)) = self.as_monomial(&base)? else {
            return self.atom(Atom::Radical(base, order), true);
        };
        let mut of_integer =
            |integer: &Integer| match integer.clone().root_rem(Integer::new(), order) {
                (root, rest) if rest == 0 => Ok(Poly::constant(root).into()),
                _ => self.atom(Atom::Radical(Poly::constant(integer).into(), order), true),
            };
        let mut product = of_integer(number.numer())?.div(&of_integer(number.denom())?)?;
        for (variable, exponent) in powers {
            let factor = match self.as_atom(variable).cloned() {
                Some(Atom::Exp(unit, multiple)) => {
                    self.exp_of_term(unit, multiple * exponent / order)?
                }
                _ => self
                    .atom(Atom::Radical(Poly::variable(variable).into(), order), true)?
                    .pow(exponent)?,
            };
            product = product.mul(&factor)?;
        }
        Ok(product)
    }

    /// A positive value as a product of positive factors, if it has one term above and below.
    fn as_monomial(&mut self, value: &RationalFunction) -> Result<Option<Monomial>> {
        let (above, below) = (value.numerator(), value.denominator());
        if above.len() > 1 || below.len() > 1 {
            return Ok(None);
        }
        let mut powers = Vec::new();
        for variable in variables(value) {
            let is_real = self.entries[&variable].is_real;
            if !is_real || self.sign(&Poly::variable(variable).into())? != Some(Ordering::Greater) {
                return Ok(None);
            }
            powers.push((
                variable,
                i64::from(above.degree(variable)) - i64::from(below.degree(variable)),
            ));
        }
        let [above, below] = [above, below].map(|part| part.leading_coefficient().to_integer());
        Ok(Some(((above, below).into(), powers)))
    }

    fn log(&mut self, x: &RationalFunction) -> Result<RationalFunction> {
        let x = self.tidy(x.clone())?;
        let (size, angle) = match self.sign(&x)? {
            Some(Ordering::Equal) => return Err(Error::LogarithmOfZero),
            Some(Ordering::Greater) => return self.positive_log(x),
            Some(Ordering::Less) => (self.positive_log(-x)?, self.pi()?),
            None => {
                let norm = x.mul(&self.conjugate(&x)?)?;
                (self.positive_log(self.tidy(norm)?)?.div(&integer(2))?, self.argument(&x)?)
            }
        };
        Ok(size.add(&angle.mul(&self.i())?)?)
    }

    fn positive_log(&mut self, x: RationalFunction) -> Result<RationalFunction> {
        if self.is_seen_zero(x.sub(&integer(1))?.numerator())? {
            return Ok(integer(0));
        }
        let Some((number, powers)) = self.as_monomial(&x)? else {
            return self.atom(Atom::Log(x), true);
        };
        let mut of_integer = |integer: &Integer| match integer.to_u8() {
            Some(1) => Ok(RationalFunction::zero()),
            _ => self.atom(Atom::Log(Poly::constant(integer).into()), true),
        };
        let mut sum = of_integer(number.numer())?.sub(&of_integer(number.denom())?)?;
        for (variable, exponent) in powers {
            let logarithm = match self.as_atom(variable).cloned() {
                Some(Atom::Exp(unit, multiple)) => unit.mul(&multiple.into())?,
                Some(Atom::Radical(base, order)) => {
                    self.positive_log(base)?.div(&integer(order.into()))?
                }
                _ => self.atom(Atom::Log(Poly::variable(variable).into()), true)?,
            };
            sum = sum.add(&logarithm.mul(&integer(exponent))?)?;
        }
        Ok(sum)
    }

    /// The principal argument of a number that is not real.
    fn argument(&mut self, z: &RationalFunction) -> Result<RationalFunction> {
        let (re, im) =
            (self.apply(Function::RealPart, z)?, self.apply(Function::ImaginaryPart, z)?);
        let (across, up) = (self.sign_of_real(&re)?, integer(self.sign_of_real(&im)? as i64));
        let from_axis = match across {
            Ordering::Equal => self.pi()?.div(&integer(2))?,
            Ordering::Greater => self.positive_atan(&im.mul(&up)?.div(&re)?)?,
            Ordering::Less => self.pi()?.sub(&self.positive_atan(&-im.mul(&up)?.div(&re)?)?)?,
        };
        Ok(from_axis.mul(&up)?)
    }

    fn positive_atan(&mut self, slope: &RationalFunction) -> Result<RationalFunction> {
        let slope = self.tidy(slope.clone())?;
        // The doubles only propose a fraction. The exact test below fixes the angle up to whole
        // half-turns, and both it and the fraction are within a quarter-turn.
        let half_turns = self.approximate(&slope, f64::MANTISSA_DIGITS)?.re.to_f64().atan()
            / std::f64::consts::PI;
        let is_period = |&period: &u32| {
            let multiple = half_turns * f64::from(period);
            (multiple - multiple.round()).abs() < 1e-11
        };
        if let Some(period) = (1..=LONGEST_PERIOD).find(is_period) {
            let fraction =
                Rational::from(((half_turns * f64::from(period)).round() as u32, period));
            let rise = self.i().mul(&slope)?;
            let turned = integer(1).sub(&rise)?.mul(&self.turn(&fraction)?)?;
            if self.is_seen_zero(turned.sub(&integer(1).add(&rise)?)?.numerator())? {
                return Ok(self.pi()?.mul(&fraction.into())?);
            }
        }
        self.atom(Atom::Atan(slope), true)
    }
}
