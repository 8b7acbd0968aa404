//! Shortening a system of strict polynomial inequalities without changing its solutions.

use std::collections::BTreeSet;

use marden_poly::Poly;

use crate::polynomial::univariate;
use crate::{RealAlgebraic, Result, Ring};

/// Inequalities `±Π factors > 0` in irreducible factors.
///
/// Such a system says two things: that no factor is zero, and that some products of the factors'
/// signs are 1 or -1. The second is a linear system modulo 2.
pub(super) struct Inequalities {
    factors: Vec<Poly>,
    /// The first factors are taken to be non-zero.
    assumed: usize,
    products: Vec<Product>,
    is_contradictory: bool,
}

/// A sign, times the factors that have an odd exponent.
#[derive(Clone, Default)]
struct Product {
    is_negated: bool,
    factors: BTreeSet<usize>,
}

impl Product {
    fn times(&self, other: &Self) -> Self {
        Self {
            is_negated: self.is_negated ^ other.is_negated,
            factors: &self.factors ^ &other.factors,
        }
    }
}

impl Inequalities {
    /// No inequalities yet, at the points where `non_zero` is not zero.
    pub(super) fn new(non_zero: &Poly) -> Result<Self> {
        let factors: Vec<Poly> =
            non_zero.factor()?.factors.into_iter().map(|(factor, _)| factor).collect();
        Ok(Self { assumed: factors.len(), factors, products: Vec::new(), is_contradictory: false })
    }

    /// Adds the inequality that the product of `polynomials` is positive.
    pub(super) fn require(&mut self, polynomials: &[Poly]) -> Result<()> {
        self.is_contradictory |= polynomials.iter().any(Poly::is_zero);
        if self.is_contradictory {
            return Ok(());
        }
        let mut product = Product::default();
        for polynomial in polynomials {
            let factorization = polynomial.factor()?;
            product.is_negated ^= factorization.content.is_negative();
            for (factor, exponent) in factorization.factors {
                if is_always_positive(&factor)? {
                    continue;
                }
                let position =
                    self.factors.iter().position(|known| *known == factor).unwrap_or_else(|| {
                        self.factors.push(factor);
                        self.factors.len() - 1
                    });
                if exponent % 2 == 1 && !is_even_and_positive(&self.factors[position]) {
                    product.factors = &product.factors ^ &BTreeSet::from([position]);
                }
            }
        }
        self.products.push(product);
        Ok(())
    }

    /// An equivalent list of polynomials that must be positive.
    pub(super) fn simplified(mut self) -> Result<Vec<Poly>> {
        self.drop_implied();
        if self.is_contradictory {
            return Ok(vec![-&Poly::one()]);
        }
        self.divide_out();
        let mut conditions = Vec::new();
        for product in &self.products {
            let sign = if product.is_negated { -&Poly::one() } else { Poly::one() };
            conditions.push(
                product.factors.iter().try_fold(sign, |all, &k| all.times(&self.factors[k]))?,
            );
        }
        // A factor whose sign does not matter must still not be zero.
        for (k, factor) in self.factors.iter().enumerate().skip(self.assumed) {
            if !self.products.iter().any(|product| product.factors.contains(&k)) {
                conditions.push(if is_even_and_positive(factor) {
                    factor.clone()
                } else {
                    factor.times(factor)?
                });
            }
        }
        Ok(conditions)
    }

    /// Drops each product that is a product of others, or finds that it contradicts them.
    fn drop_implied(&mut self) {
        let mut echelon: Vec<Product> = Vec::new();
        self.products.retain(|product| {
            let eliminate = |rest: Product, row: &Product| {
                if row.factors.last().is_some_and(|k| rest.factors.contains(k)) {
                    rest.times(row)
                } else {
                    rest
                }
            };
            let rest = echelon.iter().fold(product.clone(), eliminate);
            let is_new = !rest.factors.is_empty();
            self.is_contradictory |= !is_new && rest.is_negated;
            if is_new {
                echelon.push(rest);
            }
            is_new
        });
    }

    /// Multiplies one product by another while that makes it shorter.
    fn divide_out(&mut self) {
        let length = |product: &Product| {
            product.factors.iter().map(|&k| self.factors[k].len()).sum::<usize>()
        };
        let count = self.products.len();
        let pairs =
            || (0..count).flat_map(|i| (0..count).map(move |j| (i, j))).filter(|(i, j)| i != j);
        while let Some((i, j)) = pairs().find(|&(i, j)| {
            length(&self.products[i].times(&self.products[j])) < length(&self.products[i])
        }) {
            self.products[i] = self.products[i].times(&self.products[j]);
        }
    }
}

/// Whether every term is a square with a positive coefficient, so that the sum is never negative.
fn is_even_and_positive(factor: &Poly) -> bool {
    factor.terms().all(|term| {
        !term.coefficient().is_negative() && term.powers().all(|(_, exponent)| exponent % 2 == 0)
    })
}

/// Whether an irreducible factor, whose leading coefficient is positive, is seen to have no real zero.
fn is_always_positive(factor: &Poly) -> Result<bool> {
    if let [variable] = factor.variables()[..] {
        return Ok(RealAlgebraic::roots_of_square_free(univariate(factor, variable)?)?.is_empty());
    }
    Ok(is_even_and_positive(factor)
        && factor.terms().any(|term| term.powers().all(|(_, exponent)| exponent == 0)))
}
