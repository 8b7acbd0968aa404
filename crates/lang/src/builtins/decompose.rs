//! Functional decomposition, after Kozen and Landau, "Polynomial decomposition algorithms".
//!
//! If `p = g(h)` with `g` of degree `r`, the leading terms of `p` are those of a multiple of `h^r`.
//! They fix `h` term by term, up to its scale and its constant term.

use marden_poly::{Poly, RationalFunction, limit};

use crate::Session;
use crate::error::Result;
use crate::value::Value;

pub(super) fn decompose(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let whole = session.polynomial(&arguments[0])?;
    let taken = session.kernels.within(&arguments[0])?;
    let letters = ('u'..='w').chain('a'..='d').chain('f'..='h').map(String::from);
    let mut names = letters.chain((1..).map(|number| format!("u{number}")));
    let (mut inner, mut left, mut chain) = (whole.into_owned(), None, Vec::new());
    let mut link = |left: Option<Value>, right: Value| {
        chain.push(left.map_or(right.clone(), |left| Value::equation(left, right)))
    };
    while let Some((outer, next)) = split(session, &inner)? {
        let is_unused = |session: &Session, name: &Value| {
            let is_free = session
                .as_symbol(name)
                .is_some_and(|symbol| session.symbols[symbol].value.is_none());
            is_free && name.as_kernel().is_some_and(|kernel| !taken.contains(&kernel))
        };
        let variable = names
            .by_ref()
            .find_map(|name| Some(session.name(&name)).filter(|name| is_unused(session, name)))
            .unwrap_or_default();
        let composed = outer.into_iter().try_fold(Value::Int(0), |sum, coefficient| {
            let product = session.multiply(&sum, &variable)?;
            session.add(&product, &coefficient.into())
        })?;
        link(left.replace(variable), composed);
        inner = next;
    }
    link(left, inner.into());
    Ok(Value::list(chain))
}

/// The coefficients, highest first, of an outer polynomial of least degree, and the inner one.
fn split(
    session: &Session,
    whole: &RationalFunction,
) -> Result<Option<(Vec<RationalFunction>, RationalFunction)>> {
    let Some(leading) = whole.numerator().terms().next() else { return Ok(None) };
    let common = leading
        .powers()
        .fold(rug::Integer::new(), |common, (_, exponent)| common.gcd_u(exponent))
        .to_u32()
        .unwrap_or(0);
    for degree in (2..=common).filter(|degree| common.is_multiple_of(*degree)) {
        let inner = session
            .positive(approximate_root(session, whole, degree)?.numerator().primitive_part())?;
        if inner.as_variable().is_none()
            && let Some(outer) = expansion(session, whole, &inner.clone().into())?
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
fn approximate_root(
    session: &Session,
    whole: &RationalFunction,
    degree: u32,
) -> Result<RationalFunction> {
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
        let error = monic.sub(&session.reduce_by_relations(root.pow(degree.into())?)?)?;
        let correction = leading_term(&error)?.div(&slope)?;
        let is_within = |kernel| {
            correction.numerator().degree(kernel)
                <= whole.numerator().degree(kernel) / degree.min(2)
        };
        let fits = correction
            .numerator()
            .variables()
            .into_iter()
            .all(|kernel| is_within(kernel) || session.kernels[kernel].relation.is_some());
        if correction.denominator().as_constant().is_none()
            || correction.numerator().as_constant().is_some()
            || !fits
        {
            return Ok(root);
        }
        root = root.add(&correction)?;
    }
}

/// The numbers, highest first, that make `whole` a polynomial in `inner`, if there are any.
fn expansion(
    session: &Session,
    whole: &RationalFunction,
    inner: &RationalFunction,
) -> Result<Option<Vec<RationalFunction>>> {
    let main = |poly: &Poly| {
        poly.terms().next().map(|term| term.powers().collect::<Vec<_>>()).unwrap_or_default()
    };
    let Some(&(kernel, step)) = main(inner.numerator()).first() else { return Ok(None) };
    let (mut rest, mut coefficients) = (whole.clone(), Vec::new());
    for exponent in (0..=whole.numerator().degree(kernel) / step).rev() {
        let power = session.reduce_by_relations(inner.pow(exponent.into())?)?;
        let is_level = main(rest.numerator()) == main(power.numerator());
        let coefficient = if is_level {
            leading_term(&rest)?.div(&leading_term(&power)?)?
        } else {
            RationalFunction::zero()
        };
        rest = rest.sub(&coefficient.mul(&power)?)?;
        coefficients.push(coefficient);
    }
    Ok(rest.is_zero().then_some(coefficients))
}
