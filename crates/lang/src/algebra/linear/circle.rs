//! Roots of unity and the circular functions of their angles, as polynomials in one root, and back.

use std::collections::HashMap;

use marden_poly::{NumberField, Poly, RationalFunction, Sum, Var};
use marden_roots::constants::Function;
use rug::Rational;

use super::algebraic::Meaning;
use crate::algebra::{Context, Elementary, SPARE_VARIABLES};
use crate::error::Result;
use crate::kernel::I;

/// The root of unity.
pub(super) const TURN: Var = SPARE_VARIABLES[0];

/// The field of the root of unity.
pub(super) struct Circle {
    order: u32,
    field: NumberField,
    /// Whether there are only cosines and their kin, in which results are then written.
    is_real: bool,
}

/// How the numbers of that field are written.
pub(super) struct Notation {
    pub(super) circle: Circle,
    /// The powers of the root of unity up to a half turn, or the doubled cosines up to a quarter.
    numbers: Vec<Poly>,
    /// The primitive polynomials that are one of those numbers, or its negative.
    singles: HashMap<Poly, Poly>,
}

impl Circle {
    /// The order is even.
    pub(super) fn new(order: u32, is_real: bool) -> Result<Self> {
        Ok(Self { order, field: NumberField::cyclotomic(order, TURN)?, is_real })
    }

    fn power(&self, turns: &Rational) -> Result<Poly> {
        let exponent = Rational::from(turns * self.order).numer().mod_u(self.order);
        Ok(Poly::monomial(1, [(TURN, exponent)])?)
    }

    fn doubled_cosine(&self, turns: &Rational) -> Result<Poly> {
        Ok(self.power(turns)? + self.power(&turns.as_neg())?)
    }

    /// The number in the root of unity, over an integer, if it is to be written so.
    pub(super) fn image(&self, meaning: &Meaning) -> Result<Option<RationalFunction>> {
        let (above, below) = match meaning {
            Meaning::Turn(turns) => (self.power(turns)?, Poly::one()),
            Meaning::Circular(function, turns) => {
                let cos = self.doubled_cosine(turns)?;
                let sin = || self.doubled_cosine(&(Rational::from((1, 4)) - turns));
                match function {
                    Function::Cos => (cos, Poly::constant(2)),
                    Function::Sec => (Poly::constant(2), cos),
                    Function::Sin => (sin()?, Poly::constant(2)),
                    Function::Csc => (Poly::constant(2), sin()?),
                    Function::Tan => (sin()?, cos),
                    _ => (cos, sin()?),
                }
            }
            // The cosines of these angles have turned into square roots.
            Meaning::Radical(base, 2) if self.is_real && *base <= 3 => {
                let order = 4 * base.to_u32_wrapping();
                if !self.order.is_multiple_of(order) {
                    return Ok(None);
                }
                (self.doubled_cosine(&(1, order).into())?, Poly::one())
            }
            Meaning::Radical(..) => return Ok(None),
        };
        let image = RationalFunction::new(above, below)?;
        let is_over_integer = image.denominator().as_constant().is_some();
        Ok(Some(if is_over_integer { image } else { self.field.rationalize(&image)? }))
    }
}

impl Notation {
    /// `None` if a rule or rounding gives a cosine a denominator.
    pub(super) fn new(context: &mut impl Context, circle: Circle) -> Result<Option<Self>> {
        let Circle { order, is_real, .. } = circle;
        let (mut numbers, mut singles, pi) = (Vec::new(), HashMap::new(), context.name("pi"));
        for step in 0..if is_real { order.div_ceil(4) } else { order / 2 } {
            let turns = Rational::from((step, order));
            let (number, image) = if is_real {
                let angle = context.scalar(&pi)?.mul(&Rational::from(&turns * 2_u32).into())?;
                let cosine = context.elementary("cos", &angle.into())?;
                let doubled = context.scalar(&cosine)?.mul(&Poly::constant(2).into())?;
                if !doubled.denominator().is_one() {
                    return Ok(None);
                }
                (doubled.into_parts().0, circle.doubled_cosine(&turns)?)
            } else {
                let power = if 4 * step == order {
                    (I, 1)
                } else {
                    (context.root_of_half_turn(order / 2)?, step)
                };
                (Poly::monomial(1, [power])?, circle.power(&turns)?)
            };
            // No integer but 1 and -1 divides such a number, unless it is rational.
            let image = circle.field.reduce(&image)?;
            singles.insert(image.primitive_part(), number.scale(&image.content()));
            numbers.push(number);
        }
        Ok(Some(Self { circle, numbers, singles }))
    }

    /// For a reduced polynomial, which is real in the root of unity if the matrix was.
    pub(super) fn in_kernels(&self, poly: &Poly) -> Result<Poly> {
        let mut sum = Sum::default();
        if let Some(other) = poly.variables().into_iter().find(|&variable| variable != TURN) {
            for (exponent, part) in poly.coefficients_in(other) {
                sum.push(self.in_kernels(&part)?.mul(&Poly::monomial(1, [(other, exponent)])?)?)?;
            }
            return Ok(sum.finish()?);
        }
        if let Some(number) = poly.as_constant() {
            return Ok(Poly::constant(number.clone()));
        }
        if let Some(single) = self.singles.get(&poly.primitive_part()) {
            return Ok(single.scale(&poly.content()));
        }
        // In the powers from `-middle` on, a real number has the same coefficient at `k` and `-k`.
        let middle = if self.circle.is_real { self.circle.field.degree() / 2 } else { 0 };
        for term in self.circle.field.mul(poly, &Poly::monomial(1, [(TURN, middle)])?)?.terms() {
            match term.degree(TURN).checked_sub(middle) {
                Some(0) => sum.push(Poly::constant(term.coefficient().clone()))?,
                Some(step) => sum.push(self.numbers[step as usize].scale(term.coefficient()))?,
                None => {}
            }
        }
        Ok(sum.finish()?)
    }
}
