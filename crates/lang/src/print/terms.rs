//! The terms of a polynomial in the order in which they are written.

use marden_poly::Poly;
use rug::Rational;

use crate::algebra::{Ranking, sorted_terms};
use crate::error::Result;
use crate::value::Notation;

/// Exponents by the rank of their kernel, first rank first.
pub(super) type Powers = Vec<(usize, i64)>;

#[derive(Clone)]
pub(super) struct Term {
    pub coefficient: Rational,
    pub powers: Powers,
}

/// What holds for all the terms of one expression.
pub(super) struct Context {
    pub ranking: Ranking,
    /// The kernels that `factor` has declared take the first ranks.
    pub factored: usize,
    /// The rank of `i`, the last, if it is written as part of a coefficient.
    pub imaginary: Option<usize>,
    pub notation: Notation,
}

impl Context {
    /// Whether two terms are the imaginary and the real part of one.
    pub fn are_one_term(&self, imaginary: &Term, real: &Term) -> bool {
        imaginary
            .powers
            .split_last()
            .is_some_and(|(last, rest)| Some(last.0) == self.imaginary && *rest == real.powers)
    }
}

pub(super) fn terms(poly: &Poly, context: &Context) -> Result<Vec<Term>> {
    let terms = sorted_terms(poly, &context.ranking)?.into_iter();
    Ok(terms
        .map(|(powers, coefficient)| Term { coefficient: coefficient.into(), powers })
        .collect())
}

/// Runs of terms with the same powers of the factored kernels.
pub(super) fn groups<'t>(
    terms: &'t [Term],
    context: &Context,
) -> impl Iterator<Item = &'t [Term]> + use<'t> {
    let count = context.factored;
    let factored =
        move |term: &'t Term| &term.powers[..term.powers.partition_point(|power| power.0 < count)];
    let mut rest = terms;
    std::iter::from_fn(move || {
        let first = factored(rest.first()?);
        rest.split_off(..rest.iter().take_while(|term| factored(term) == first).count())
    })
}

pub(super) fn is_one(terms: &[Term]) -> bool {
    matches!(terms, [only] if only.coefficient == 1 && only.powers.is_empty())
}

/// The gcd of terms. As in REDUCE, it is negative only if all their coefficients are equal.
pub(super) fn common_factor(terms: &[Term]) -> Term {
    let mut common = terms[0].clone();
    for term in &terms[1..] {
        let (known, new) = (&common.coefficient, &term.coefficient);
        if known != new && !(*known == 1 && new.is_integer()) {
            common.coefficient =
                (known.numer().clone().gcd(new.numer()), known.denom().clone().lcm(new.denom()))
                    .into();
        }
        common.powers.retain_mut(|(rank, exponent)| {
            let shared = term.powers.iter().find(|power| power.0 == *rank);
            shared.inspect(|power| *exponent = power.1.min(*exponent)).is_some()
        });
    }
    common
}

pub(super) fn divide(terms: &mut [Term], divisor: &Term) {
    for term in terms {
        term.coefficient /= &divisor.coefficient;
        for &(rank, exponent) in &divisor.powers {
            match term.powers.binary_search_by_key(&rank, |power| power.0) {
                Ok(at) => term.powers[at].1 -= exponent,
                Err(at) => term.powers.insert(at, (rank, -exponent)),
            }
        }
        term.powers.retain(|power| power.1 != 0);
    }
}
