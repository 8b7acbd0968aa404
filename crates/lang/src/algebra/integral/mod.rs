//! Integrals. This file chooses the method; each of them gives an exact antiderivative or none.

mod cuts;
mod definite;
mod exponential;
mod parts;
mod radical;
mod rational;
mod substitution;

use marden_poly::{Int, Poly, RationalFunction, Term, Var};

use super::arithmetic::word_inverse;
use super::{Context, Normalizing, Operators, Taylor};
use crate::error::{Error, ErrorKind, Result};
use crate::value::Value;

/// How deeply one method may call for another.
const MAX_DEPTH: usize = 6;
/// How many integrals the methods may try for one term.
const ATTEMPTS: u32 = 200;
/// Integration. What cannot be integrated stays as a kernel.
pub(crate) trait Integrals: Context {
    fn integral(&mut self, integrand: &Value, x: Var) -> Result<Value> {
        if let Some(found) = in_residues(self, integrand, x)? {
            return self.normal(found);
        }
        let (done, left) = Integrator::new(self, x).as_far_as_possible(integrand)?;
        standing(self, done, left, &[self.kernel_value(x)])
    }

    /// The ends may be infinite. A pole between them is an error.
    fn definite_integral(&mut self, integrand: &Value, x: Var, ends: [&Value; 2]) -> Result<Value> {
        definite::integral(self, integrand, x, ends)
    }
}

impl<C: Context> Integrals for C {}

/// Under a modulus, the integral of a polynomial in `x` alone, if each exponent has an inverse. It
/// spares the common denominator of the rational one, which is as long as the degree.
fn in_residues(context: &mut impl Context, integrand: &Value, x: Var) -> Result<Option<Poly>> {
    let symbol = context.symbols.intern("int");
    let (fraction, modulus) = (context.scalar(integrand)?, context.final_modulus.as_ref());
    let is_plain = fraction.denominator().is_one()
        && fraction.numerator().variables() == [x]
        && !context.has_users_values(symbol);
    let Some(modulus) = modulus.and_then(|modulus| modulus.to_i64()).filter(|_| is_plain) else {
        return Ok(None);
    };
    let raised = fraction.numerator().mul(&Poly::variable(x))?;
    let inverse = |term: Term| word_inverse(term.degree(x).into(), modulus);
    Ok(raised.terms().map(inverse).collect::<Option<Vec<_>>>().map(|inverses| {
        let mut inverses = inverses.into_iter();
        raised.map_coefficients(|own| own * &Int::from(inverses.next().unwrap_or_default()))
    }))
}

/// Coefficients that are free of the variable, and what each multiplies.
type Parts = Vec<[RationalFunction; 2]>;

/// The sum of what is `done`, and of the integrals of the parts that are `left`.
fn standing(
    context: &mut impl Context,
    mut done: Vec<RationalFunction>,
    left: Parts,
    over: &[Value],
) -> Result<Value> {
    for [coefficient, part] in left {
        let arguments = [&[context.normal(part)?], over].concat();
        let kernel = context.inert("int", &arguments)?;
        done.push(coefficient.mul(&*context.scalar(&kernel)?)?);
    }
    context.normal(RationalFunction::sum(done)?)
}

/// A method has failed, and no more, if it divides by a zero that constants had hidden.
fn unless_undefined<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Fault(fault)) if fault.kind == ErrorKind::Undefined => Ok(None),
        other => other,
    }
}

struct Integrator<'a, C> {
    context: &'a mut C,
    x: Var,
    depth: usize,
    attempts: u32,
}

impl<'a, C: Context> Integrator<'a, C> {
    fn new(context: &'a mut C, x: Var) -> Self {
        Self { context, x, depth: 0, attempts: ATTEMPTS }
    }

    fn fraction(&self, value: &Value) -> Result<RationalFunction> {
        Ok(self.context.scalar(value)?.into_owned())
    }

    fn variable(&self) -> Value {
        self.context.kernel_value(self.x)
    }

    /// The whole antiderivative in another variable, or the same, for a method that needs one.
    fn nested(&mut self, integrand: &Value, x: Var) -> Result<Option<Value>> {
        if self.depth == MAX_DEPTH || self.attempts == 0 {
            return Ok(None);
        }
        let mut inner = Integrator {
            context: &mut *self.context,
            x,
            depth: self.depth + 1,
            attempts: self.attempts - 1,
        };
        let (done, left) = inner.as_far_as_possible(integrand)?;
        self.attempts = inner.attempts;
        left.is_empty().then(|| self.context.normal(RationalFunction::sum(done)?)).transpose()
    }

    /// Terms of the antiderivative, and the parts of the integrand that they do not cover.
    fn as_far_as_possible(&mut self, integrand: &Value) -> Result<(Vec<RationalFunction>, Parts)> {
        let (fraction, symbol) = (self.fraction(integrand)?, self.context.symbols.intern("int"));
        let has_rules = self.context.has_users_values(symbol);
        if !has_rules
            && self
                .context
                .dependent_kernels(&fraction, self.x)?
                .iter()
                .all(|&kernel| kernel == self.x)
        {
            let found = unless_undefined(self.rational(&fraction).map(Some))?;
            return found
                .map_or_else(|| Ok((Vec::new(), self.context.separated(&fraction, self.x)?)), Ok);
        }
        let parts = self.context.separated(&fraction, self.x)?;
        // Terms over a sum seldom have integrals of their own.
        let is_quotient = parts.len() > 1 && parts[0][1].denominator().len() > 1;
        if is_quotient
            && !has_rules
            && let Some(whole) = self.by_any_method(integrand)?
        {
            return Ok((vec![self.fraction(&whole)?], Vec::new()));
        }
        let (mut done, mut left, count) = (Vec::new(), Vec::new(), parts.len());
        for [coefficient, part] in parts {
            self.context.guard.tick()?;
            self.attempts = if self.depth == 0 { ATTEMPTS } else { self.attempts };
            let value = self.context.normal(part.clone())?;
            let stated = has_rules
                .then(|| self.context.users_value(symbol, &[value.clone(), self.variable()]));
            match stated
                .transpose()?
                .flatten()
                .map_or_else(|| self.by_any_method(&value), |stated| Ok(Some(stated)))?
            {
                Some(integral) => done.push(coefficient.mul(&self.fraction(&integral)?)?),
                None => left.push([coefficient, part]),
            }
        }
        /// More terms than this are no derivative that a method would see.
        const MOST_TOGETHER: usize = 32;
        if (2..=MOST_TOGETHER).contains(&left.len())
            && (has_rules || !is_quotient || left.len() < count)
        {
            let products = left.iter().map(|[coefficient, part]| coefficient.mul(part));
            let together = self
                .context
                .normal(RationalFunction::sum(products.collect::<Result<Vec<_>, _>>()?)?)?;
            if let Some(integral) = self.by_any_method(&together)? {
                done.push(self.fraction(&integral)?);
                left.clear();
            }
        }
        Ok((done, left))
    }

    fn by_any_method(&mut self, integrand: &Value) -> Result<Option<Value>> {
        self.context.guard.check_stack()?;
        let methods = [
            |this: &mut Self, integrand: &Value| this.context.series_integral(integrand, this.x),
            Self::exponential,
            Self::whole_rational,
            Self::quadratic_radical,
            Self::rational_in_waves,
            Self::by_substitution,
            Self::by_parts,
            Self::by_lowering_the_variable,
            Self::over_a_corner,
        ];
        for method in methods {
            if let Some(integral) = unless_undefined(method(self, integrand))? {
                return Ok(Some(integral));
            }
        }
        Ok(None)
    }

    /// A polynomial `v` and a constant `c` with `polynomial = operator(v) + c`, for an operator that
    /// raises the degree by one.
    fn lowered(
        &self,
        polynomial: &RationalFunction,
        operator: impl Fn(&RationalFunction) -> Result<RationalFunction>,
    ) -> Result<[RationalFunction; 2]> {
        let (mut rest, mut terms) = (polynomial.clone(), Vec::new());
        while let Some(degree) = rest.numerator().degree(self.x).checked_sub(1) {
            marden_poly::limit::poll()?;
            let power = Poly::monomial(1, [(self.x, degree)])?.into();
            let image = operator(&power)?;
            let weight =
                self.coefficient(&rest, degree + 1)?.div(&self.coefficient(&image, degree + 1)?)?;
            rest = rest.sub(&weight.mul(&image)?)?;
            terms.push(weight.mul(&power)?);
        }
        Ok([RationalFunction::sum(terms)?, rest])
    }

    /// Of a power of the variable, in a polynomial.
    fn coefficient(
        &self,
        polynomial: &RationalFunction,
        exponent: u32,
    ) -> Result<RationalFunction> {
        Ok(RationalFunction::new(
            polynomial.numerator().coefficient_in(self.x, exponent),
            polynomial.denominator().clone(),
        )?)
    }
}
