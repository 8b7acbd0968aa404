//! The irreducible factors of the Schur constants, without expanding them.

use std::collections::HashMap;
use std::sync::Arc;

use marden_poly::{Poly, limit, parallel};
use rug::Integer;

use super::determinants::{Half, jury};
use crate::ring::small;
use crate::{Complex, Result, Ring, horner, schur};

/// A Schur constant as a product. Constants share their factors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactoredConstant {
    /// The numeric factor. It is zero for a zero constant, which has no other.
    pub content: Integer,
    /// Distinct irreducible polynomials with their exponents, which can pass a machine word.
    pub factors: Vec<(Arc<Poly>, Integer)>,
}

/// The Schur constants for `k = 1..=degree`, each factored over the integers.
///
/// The `k`-th is the minor `D[k]` times `D[j]^(2^(k-2-j))` for `j = 1..=k-2`. For real coefficients
/// each minor is the product of two determinants of order `k`, and only those are factored.
///
/// ```
/// use marden_poly::{Poly, Var};
/// use marden_roots::{Complex, parameters::schur_factors};
///
/// let quadratic: Vec<_> = (0..3).map(|k| Complex::real(Poly::variable(Var(k)))).collect();
/// let second = &schur_factors(&quadratic)?[1];
/// // (p0 - p2)^2 * (p0 - p1 + p2) * (p0 + p1 + p2)
/// assert_eq!(second.factors.len(), 3);
/// # Ok::<(), marden_roots::Error>(())
/// ```
pub fn schur_factors(polynomial: &[Complex<Poly>]) -> Result<Vec<FactoredConstant>> {
    let _stage = limit::stage("factoring Schur constants");
    let polynomial = super::trimmed(polynomial)?;
    let mut irreducibles = Irreducibles::default();
    let minors = match super::real_parts(&polynomial) {
        Some(real) => real_minors(&real, &mut irreducibles)?,
        None => schur::minors(&polynomial)?
            .iter()
            .map(|minor| Ok(irreducibles.product(factored(&minor.re)?)))
            .collect::<Result<_>>()?,
    };
    // `carried` is the product over the earlier minors; from one constant to the next it is squared.
    let (mut constants, mut carried) = (Vec::new(), Product::number(1));
    let zero = Product::number(0);
    for k in 0..polynomial.len() - 1 {
        let minor = |k: usize| minors.get(k).unwrap_or(&zero);
        if k >= 2 {
            carried = carried.times(&carried)?.times(minor(k - 2))?;
        }
        constants.push(irreducibles.constant(minor(k).times(&carried)?));
    }
    Ok(constants)
}

fn real_minors(p: &[Poly], irreducibles: &mut Irreducibles) -> Result<Vec<Product>> {
    let degree = p.len() - 1;
    // The largest come first, so that the threads finish together.
    let tasks: Vec<(usize, Half)> = (1..degree)
        .rev()
        .flat_map(|order| [(order, Half::Difference), (order, Half::Sum)])
        .collect();
    let halves = parallel::map(&tasks, |&(order, half)| factored(&jury(p, order, half)?))?;
    let halves: Vec<Product> =
        halves.into_iter().rev().map(|half| irreducibles.product(half)).collect();
    let mut minors: Vec<Product> =
        halves.chunks(2).map(|pair| pair[0].times(&pair[1])).collect::<Result<_>>()?;
    // The last minor is p(1) * p(-1) * det(T - H)^2, with the determinant of the order before.
    let mut last =
        halves.last().map_or(Ok(Product::number(1)), |difference| difference.times(difference))?;
    for end in [1, -1] {
        last = last.times(&irreducibles.product(factored(&horner::simple(p, &small(end))?)?))?;
    }
    minors.push(last);
    Ok(minors)
}

type Factored = (Integer, Vec<(Poly, u32)>);

fn factored(polynomial: &Poly) -> Result<Factored> {
    if polynomial.is_zero() {
        return Ok((Integer::new(), Vec::new()));
    }
    let factorization = polynomial.factor()?;
    Ok((factorization.content.to_integer(), factorization.factors))
}

/// A number times powers of the [`Irreducibles`].
struct Product {
    content: Integer,
    exponents: Vec<Integer>,
}

impl Product {
    fn number(content: i32) -> Self {
        Self { content: content.into(), exponents: Vec::new() }
    }

    fn times(&self, other: &Self) -> Result<Self> {
        let exponent =
            |k| [self, other].into_iter().filter_map(|product| product.exponents.get(k)).sum();
        let exponents =
            (0..self.exponents.len().max(other.exponents.len())).map(exponent).collect();
        Ok(Self { content: self.content.times(&other.content)?, exponents })
    }
}

/// The distinct factors met so far.
#[derive(Default)]
struct Irreducibles {
    list: Vec<Arc<Poly>>,
    /// Positions by number of terms, which spares hashing factors with a million of them.
    by_length: HashMap<usize, Vec<usize>>,
}

impl Irreducibles {
    fn product(&mut self, (content, factors): Factored) -> Product {
        let mut exponents = Vec::new();
        for (factor, exponent) in factors {
            let same_length = self.by_length.entry(factor.len()).or_default();
            let position =
                same_length.iter().copied().find(|&k| *self.list[k] == factor).unwrap_or_else(
                    || {
                        same_length.push(self.list.len());
                        self.list.push(Arc::new(factor));
                        self.list.len() - 1
                    },
                );
            exponents.resize(self.list.len(), Integer::new());
            exponents[position] += exponent;
        }
        Product { content, exponents }
    }

    fn constant(&self, Product { content, exponents }: Product) -> FactoredConstant {
        let present = self
            .list
            .iter()
            .cloned()
            .zip(exponents)
            .filter(|(_, exponent)| *exponent != 0 && content != 0);
        FactoredConstant { factors: present.collect(), content }
    }
}
