//! REDUCE's order of kernels, which decides the order of terms and the sign of a polynomial.
//!
//! The core orders kernels by age. That order never shows in a result.

use std::cmp::Ordering;

use marden_poly::{Int, Poly, RationalFunction, Term, Var};

use super::Algebra;
use crate::error::Result;

/// Kernels in the order in which they are written.
pub(crate) struct Ranking {
    pub kernels: Vec<Var>,
    /// Each kernel with its place, sorted for look-up.
    ranks: Vec<(Var, usize)>,
}

impl Ranking {
    pub fn new(kernels: Vec<Var>) -> Ranking {
        let mut ranks: Vec<_> = kernels.iter().copied().zip(0..).collect();
        ranks.sort_unstable();
        Ranking { kernels, ranks }
    }

    /// The place of one of its kernels.
    pub fn rank(&self, kernel: Var) -> usize {
        self.ranks[self.ranks.partition_point(|&(other, _)| other < kernel)].1
    }

    /// A term's exponents by rank, first rank first.
    pub fn powers(&self, term: Term) -> Vec<(usize, i64)> {
        let mut powers: Vec<_> =
            term.powers().map(|(kernel, exponent)| (self.rank(kernel), exponent.into())).collect();
        powers.sort_unstable();
        powers
    }
}

/// `Less` if the first monomial is written before the second.
pub(crate) fn monomial_order(first: &[(usize, i64)], second: &[(usize, i64)]) -> Ordering {
    let difference = first
        .iter()
        .zip(second)
        .map(|(a, b)| a.0.cmp(&b.0).then(b.1.cmp(&a.1)))
        .find(|order| order.is_ne());
    difference.unwrap_or_else(|| second.len().cmp(&first.len()))
}

impl Algebra {
    /// Sorts kernels, with those of `first` ahead in their own order.
    pub(crate) fn ranked(&self, kernels: Vec<Var>, first: &[Var]) -> Result<Ranking> {
        if kernels.len() < 2 {
            return Ok(Ranking::new(kernels));
        }
        let place = |kernel| first.iter().position(|&other| other == kernel).unwrap_or(first.len());
        let keyed =
            kernels.into_iter().map(|kernel| Ok((place(kernel), self.sort_key(kernel)?, kernel)));
        let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.order(b.1)));
        Ok(Ranking::new(keyed.into_iter().map(|(.., kernel)| kernel).collect()))
    }

    /// Sorts kernels by the internal order, which `korder` sets.
    pub(crate) fn in_order(&self, kernels: Vec<Var>) -> Result<Ranking> {
        self.ranked(kernels, &self.kernels.leading)
    }

    pub(crate) fn leading_term<'a>(&self, poly: &'a Poly) -> Result<Option<Term<'a>>> {
        let ranking = self.in_order(poly.possible_variables().to_vec())?;
        if ranking.kernels.is_sorted() {
            return Ok(poly.terms().next());
        }
        let ranked = poly.terms().map(|term| (ranking.powers(term), term));
        Ok(ranked.min_by(|a, b| monomial_order(&a.0, &b.0)).map(|(_, term)| term))
    }

    pub(crate) fn leading_number(&self, poly: &Poly) -> Result<Int> {
        Ok(self.leading_term(poly)?.map_or(Int::from(0), |term| term.coefficient().clone()))
    }

    /// Whether the polynomial is written with a minus sign in front.
    pub(crate) fn leads_negative(&self, poly: &Poly) -> Result<bool> {
        Ok(self.leading_number(poly)?.is_negative())
    }

    pub(crate) fn is_written_negative(&self, fraction: &RationalFunction) -> Result<bool> {
        Ok(self.leads_negative(fraction.numerator())?
            != self.leads_negative(fraction.denominator())?)
    }

    /// The polynomial or its negative, whichever is written without a sign in front.
    pub(crate) fn positive(&self, poly: Poly) -> Result<Poly> {
        Ok(if self.leads_negative(&poly)? { -poly } else { poly })
    }

    pub(crate) fn main_kernel(&self, poly: &Poly) -> Result<Option<Var>> {
        Ok(self.in_order(poly.variables())?.kernels.first().copied())
    }
}
