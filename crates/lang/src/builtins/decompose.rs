//! Functional decomposition, after Kozen and Landau, "Polynomial decomposition algorithms".
//!
//! If `p = g(h)` with `g` of degree `r`, the leading terms of `p` are those of a multiple of `h^r`.
//! They fix `h` term by term, up to its scale and its constant term.

use marden_poly::{Poly, RationalFunction, Var, gaussian, limit};

use crate::algebra::Arithmetic;
use crate::error::Result;
use crate::eval::Evaluator;
use crate::kernel::I;
use crate::value::Value;

/// `i` under another name, so that it comes after every variable as a coefficient does.
const LAST_I: Var = Var(u32::MAX - 1);

pub(super) fn decompose(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let whole = evaluator.polynomial(&arguments[0])?;
    let taken = evaluator.kernels.within(&arguments[0])?;
    let letters = ('u'..='w').chain('a'..='d').chain('f'..='h').map(String::from);
    let mut names = letters.chain((1..).map(|number| format!("u{number}")));
    let (mut inner, mut left, mut chain) =
        (whole.rename(|kernel| if kernel == I { LAST_I } else { kernel })?, None, Vec::new());
    let restored = |part: RationalFunction| {
        part.rename(|kernel| if kernel == LAST_I { I } else { kernel }).map(Value::from)
    };
    let mut link = |left: Option<Value>, right: Value| {
        chain.push(left.map_or(right.clone(), |left| Value::equation(left, right)))
    };
    while let Some((outer, next)) = split(&inner)? {
        let is_unused = |evaluator: &Evaluator, name: &Value| {
            let is_free = evaluator
                .as_symbol(name)
                .is_some_and(|symbol| evaluator.globals[symbol].value.is_none());
            is_free && name.as_kernel().is_some_and(|kernel| !taken.contains(&kernel))
        };
        let variable = names
            .by_ref()
            .find_map(|name| Some(evaluator.name(&name)).filter(|name| is_unused(evaluator, name)))
            .unwrap_or_default();
        let composed = outer.into_iter().try_fold(Value::Int(0), |sum, coefficient| {
            let product = evaluator.multiply(&sum, &variable)?;
            evaluator.add(&product, &restored(coefficient)?)
        })?;
        link(left.replace(variable), composed);
        inner = next;
    }
    link(left, restored(inner)?);
    Ok(Value::list(chain))
}

/// The coefficients, highest first, of an outer polynomial of least degree, and the inner one.
fn split(whole: &RationalFunction) -> Result<Option<(Vec<RationalFunction>, RationalFunction)>> {
    let Some(leading) = whole.numerator().terms().next() else { return Ok(None) };
    let common = leading
        .powers()
        .fold(rug::Integer::new(), |common, (_, exponent)| common.gcd_u(exponent))
        .to_u32()
        .unwrap_or(0);
    for degree in (2..=common).filter(|degree| common.is_multiple_of(*degree)) {
        let inner = approximate_root(whole, degree)?.numerator().primitive_part();
        if inner.as_variable().is_none()
            && let Some(outer) = expansion(whole, &inner.clone().into())?
        {
            return Ok(Some((outer, inner.into())));
        }
    }
    Ok(None)
}

fn leading_term(fraction: &RationalFunction) -> Result<RationalFunction> {
    let term = fraction.numerator().terms().next().map(|term| term.to_poly()).unwrap_or_default();
    Ok(RationalFunction::new(term, fraction.denominator().clone())?)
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
        powers.map(|(kernel, exponent)| (kernel, exponent / degree)),
    )?);
    let slope = root.pow((degree - 1).into())?.mul(&Poly::constant(degree).into())?;
    loop {
        limit::poll()?;
        let error = monic.sub(&power(&root, degree)?)?;
        let correction = leading_term(&error)?.div(&slope)?;
        let is_within = |kernel| {
            correction.numerator().degree(kernel) <= whole.numerator().degree(kernel) / degree
        };
        let fits = correction
            .numerator()
            .variables()
            .into_iter()
            .all(|kernel| kernel == LAST_I || is_within(kernel));
        if correction.denominator().as_constant().is_none()
            || correction.numerator().variables().iter().all(|&kernel| kernel == LAST_I)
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
        .map(|(kernel, step)| whole.numerator().degree(kernel) / step)
        .min()
        .unwrap_or(0);
    let (mut rest, mut coefficients) = (whole.clone(), Vec::new());
    for exponent in (0..=steps).rev() {
        let part = leading.powers().fold(rest.numerator().clone(), |part, (kernel, step)| {
            part.coefficient_in(kernel, step * exponent)
        });
        let number = part.filter_terms(|term| term.powers().all(|power| power.0 == LAST_I));
        let scale = rest.denominator().scale(&leading.coefficient().pow(exponent)?);
        let coefficient = RationalFunction::new(number, scale)?;
        rest = reduced(rest.sub(&coefficient.mul(&power(inner, exponent)?)?)?)?;
        coefficients.push(coefficient);
    }
    Ok((rest.is_zero() && steps > 1).then_some(coefficients))
}

fn reduced(fraction: RationalFunction) -> Result<RationalFunction> {
    Ok(RationalFunction::new(
        gaussian::reduce(fraction.numerator(), LAST_I)?,
        fraction.denominator().clone(),
    )?)
}

fn power(base: &RationalFunction, exponent: u32) -> Result<RationalFunction> {
    reduced(base.pow(exponent.into())?)
}
