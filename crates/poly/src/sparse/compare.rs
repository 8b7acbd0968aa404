//! Equality, order and hashing, none of which depends on the layout.

use std::cmp::{Ordering, Reverse};
use std::hash::{Hash, Hasher};

use super::{Poly, Term};

fn compare_terms(a: Term<'_>, b: Term<'_>) -> Ordering {
    let weight = |(variable, exponent)| (Reverse(variable), exponent);
    (a.powers().map(weight).cmp(b.powers().map(weight)))
        .then_with(|| a.coefficient().cmp(b.coefficient()))
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
            && if self.layout == other.layout {
                self.monomials == other.monomials
            } else {
                self.cmp(other).is_eq()
            }
    }
}

impl Eq for Poly {}

/// A fixed total order, for sorting: term by term, by monomial and then by coefficient.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut by_term = self.terms().zip(other.terms()).map(|(a, b)| compare_terms(a, b));
        by_term.find(|order| order.is_ne()).unwrap_or_else(|| self.len().cmp(&other.len()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        for term in self.terms() {
            term.coefficient().hash(state);
            term.powers().for_each(|power| power.hash(state));
        }
    }
}
