//! Functional decomposition, after Kozen and Landau, "Polynomial decomposition algorithms".
//!
//! If `p = g(h)` with `g` of degree `r`, the leading terms of `p` are those of a multiple of `h^r`.
//! They fix `h` term by term, up to its scale and its constant term.

use super::RationalFunction;
use crate::dense::Polynomials;
use crate::random::Random;
use crate::ring::{Field, ResidueRing, large_primes};
use crate::{Error, Poly, Result, Var, gaussian, limit};

/// `i` under another name, so that it comes after every variable as a coefficient does.
const LAST_I: Var = Var(u32::MAX - 1);

impl RationalFunction {
    /// Writes a polynomial as `g(h)`, where `g` has numbers for coefficients and the least degree
    /// above 1. It gives the coefficients of `g`, highest first, and `h`, which is not a variable.
    ///
    /// The numbers are Gaussian if a variable `i` stands for the imaginary unit.
    pub fn decompose(&self, i: Option<Var>) -> Result<Option<(Vec<Self>, Self)>> {
        if !self.denominator.is_constant() {
            return Err(Error::InvalidArgument("only a polynomial can be decomposed"));
        }
        let whole = self.rename(|variable| if Some(variable) == i { LAST_I } else { variable })?;
        let restored = |part: &Self| {
            part.rename(|variable| i.filter(|_| variable == LAST_I).unwrap_or(variable))
        };
        let Some((outer, inner)) = split(&whole)? else { return Ok(None) };
        Ok(Some((outer.iter().map(restored).collect::<Result<_>>()?, restored(&inner)?)))
    }
}

/// The coefficients, highest first, of an outer polynomial of least degree, and the inner one.
fn split(whole: &RationalFunction) -> Result<Option<(Vec<RationalFunction>, RationalFunction)>> {
    let Some(leading) = whole.numerator().terms().next() else { return Ok(None) };
    let common = leading
        .powers()
        .fold(rug::Integer::new(), |common, (_, exponent)| common.gcd_u(exponent))
        .to_u32()
        .unwrap_or(0);
    let image = Image::of(whole.numerator());
    for degree in (2..=common).filter(|degree| common.is_multiple_of(*degree)) {
        if let Some(image) = &image
            && !image.may_decompose(degree as usize)?
        {
            continue;
        }
        let inner = approximate_root(whole, degree)?.numerator().primitive_part();
        if inner.as_variable().is_none()
            && let Some(outer) = expansion(whole, &inner.clone().into())?
        {
            return Ok(Some((outer, inner.into())));
        }
    }
    Ok(None)
}

/// A polynomial modulo a prime, in its first variable, with numbers for the others. A wrong degree
/// shows there at once, where over the rationals its root would have very long coefficients.
struct Image {
    field: Field,
    /// Monic, and highest first.
    coefficients: Vec<u64>,
}

impl Image {
    /// `None` if it is sparse, or loses its degree.
    fn of(poly: &Poly) -> Option<Self> {
        let (x, degree) = poly.terms().next()?.powers().next()?;
        let field = large_primes().next().filter(|_| degree as usize / 16 < poly.len())?;
        let unit = field.square_root_of_minus_one();
        let value = |variable: Var| match variable {
            LAST_I => unit,
            _ => field.random(&mut Random::seeded(variable.0.into())),
        };
        let mut coefficients = vec![0; degree as usize + 1];
        for term in poly.terms() {
            let others = term.powers().filter(|power| power.0 != x);
            let product =
                others.fold(field.residue(term.coefficient()), |product, (own, times)| {
                    field.product(product, field.power(value(own), times.into()))
                });
            let sum = &mut coefficients[(degree - term.degree(x)) as usize];
            *sum = field.sum(*sum, product);
        }
        let lead = Some(coefficients[0]).filter(|&lead| lead != 0 && x != LAST_I)?;
        let inverse = field.inverse(&lead);
        coefficients.iter_mut().for_each(|own| *own = field.product(*own, inverse));
        Some(Self { field, coefficients })
    }

    /// Whether the one candidate for the inner polynomial leaves a constant remainder.
    fn may_decompose(&self, outer_degree: usize) -> Result<bool> {
        let (field, whole) = (self.field, &self.coefficients);
        // The series of the root, by Miller's recurrence.
        let mut root = vec![1];
        for k in 1..=(whole.len() - 1) / outer_degree {
            limit::poll()?;
            let sum = (1..=k).fold(0, |sum, j| {
                let weight = field.unsigned(j as i64 - (outer_degree * (k - j)) as i64);
                field.sum(sum, field.product(weight, field.product(whole[j], root[k - j])))
            });
            root.push(field.product(sum, field.inverse(&((outer_degree * k) as u64))));
        }
        root.reverse();
        let ascending: Vec<_> = whole.iter().rev().copied().collect();
        Ok(Polynomials(field).rem(&ascending, &root)?.len() <= 1)
    }
}

fn leading_term(fraction: &RationalFunction) -> Result<RationalFunction> {
    let term = fraction.numerator().terms().next().map(|term| term.to_poly()).unwrap_or_default();
    RationalFunction::new(term, fraction.denominator().clone())
}

/// The `h` without a constant term whose `degree`-th power agrees longest with monic `whole`.
fn approximate_root(whole: &RationalFunction, degree: u32) -> Result<RationalFunction> {
    let monic = RationalFunction::new(
        whole.numerator().clone(),
        Poly::constant(whole.numerator().leading_coefficient().clone()),
    )?;
    let powers = whole.numerator().terms().take(1).flat_map(|term| term.powers());
    let mut root = RationalFunction::from(Poly::monomial(
        1,
        powers.map(|(variable, exponent)| (variable, exponent / degree)),
    )?);
    let slope = root.pow((degree - 1).into())?.mul(&Poly::constant(degree).into())?;
    loop {
        limit::poll()?;
        let error = monic.sub(&power(&root, degree)?)?;
        let correction = leading_term(&error)?.div(&slope)?;
        let is_within = |variable| {
            correction.numerator().degree(variable) <= whole.numerator().degree(variable) / degree
        };
        let fits = correction
            .numerator()
            .variables()
            .into_iter()
            .all(|variable| variable == LAST_I || is_within(variable));
        if correction.denominator().as_constant().is_none()
            || correction.numerator().variables().iter().all(|&variable| variable == LAST_I)
            || !fits
        {
            return Ok(root);
        }
        root = root.add(&correction)?;
    }
}

/// The numbers, highest first, that make `whole` a polynomial in `inner`, if there are any.
fn expansion(
    whole: &RationalFunction,
    inner: &RationalFunction,
) -> Result<Option<Vec<RationalFunction>>> {
    let Some(leading) = inner.numerator().terms().next() else { return Ok(None) };
    let steps = leading
        .powers()
        .map(|(variable, step)| whole.numerator().degree(variable) / step)
        .min()
        .unwrap_or(0);
    let (mut rest, mut coefficients, mut known) = (whole.clone(), Vec::new(), None);
    for exponent in (0..=steps).rev() {
        // What is left of a higher degree would stay to the end.
        if leading
            .powers()
            .take(1)
            .any(|(first, step)| rest.numerator().degree(first) > step * exponent)
        {
            return Ok(None);
        }
        let part = leading.powers().fold(rest.numerator().clone(), |part, (variable, step)| {
            part.coefficient_in(variable, step * exponent)
        });
        let number = part.filter_terms(|term| term.powers().all(|power| power.0 == LAST_I));
        let scale = rest.denominator().scale(&leading.coefficient().pow(exponent)?);
        let coefficient = RationalFunction::new(number, scale)?;
        if !coefficient.is_zero() {
            // The next lower power is an exact quotient, unless `i` has been reduced in it.
            let wanted = match known.take().filter(|(above, _)| *above == exponent + 1) {
                Some((_, above)) if !inner.numerator().contains(LAST_I) => {
                    RationalFunction::div(&above, inner)?
                }
                _ => power(inner, exponent)?,
            };
            rest = reduced(rest.sub(&coefficient.mul(&wanted)?)?)?;
            known = Some((exponent, wanted));
        }
        coefficients.push(coefficient);
    }
    Ok((rest.is_zero() && steps > 1).then_some(coefficients))
}

fn reduced(fraction: RationalFunction) -> Result<RationalFunction> {
    RationalFunction::new(
        gaussian::reduce(fraction.numerator(), LAST_I)?,
        fraction.denominator().clone(),
    )
}

fn power(base: &RationalFunction, exponent: u32) -> Result<RationalFunction> {
    reduced(base.pow(exponent.into())?)
}
