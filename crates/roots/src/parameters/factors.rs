//! The irreducible factors of the Schur constants, without expanding them.

use std::cmp::Ordering;
use std::sync::Arc;

use marden_poly::{Factorization, Poly, limit, parallel};
use rug::Integer;

use super::determinants::{Half, jury};
use crate::ring::small;
use crate::{Complex, Result, horner, schur};

/// A Schur constant as a product. Constants share their factors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactoredConstant {
    /// The sign of the numeric factor. It is `Equal` for a zero constant, which has no factors.
    pub sign: Ordering,
    /// The rest of the numeric factor, as distinct integers above 1 with their exponents.
    pub numbers: Vec<(Integer, Integer)>,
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
    let mut known = KnownFactors::default();
    let minors = match super::real_parts(&polynomial) {
        Some(real) => real_minors(&real, &mut known)?,
        None => schur::minors(&polynomial)?
            .iter()
            .map(|minor| Ok(known.product(factored(&minor.re)?)))
            .collect::<Result<_>>()?,
    };
    // `carried` is the product over the earlier minors; from one constant to the next it is squared.
    let (mut constants, mut carried) = (Vec::new(), Product::ONE);
    let zero = Product::ZERO;
    for k in 0..polynomial.len() - 1 {
        let minor = |k: usize| minors.get(k).unwrap_or(&zero);
        if k >= 2 {
            carried = carried.times(&carried).times(minor(k - 2));
        }
        constants.push(known.constant(minor(k).times(&carried)));
    }
    Ok(constants)
}

fn real_minors(p: &[Poly], known: &mut KnownFactors) -> Result<Vec<Product>> {
    let degree = p.len() - 1;
    // The largest come first, so that the threads finish together.
    let tasks: Vec<(usize, Half)> = (1..degree)
        .rev()
        .flat_map(|order| [(order, Half::Difference), (order, Half::Sum)])
        .collect();
    let halves = parallel::map(&tasks, |&(order, half)| factored(&jury(p, order, half)?))?;
    let halves: Vec<Product> = halves.into_iter().rev().map(|half| known.product(half)).collect();
    let mut minors: Vec<Product> = halves.chunks(2).map(|pair| pair[0].times(&pair[1])).collect();
    // The last minor is p(1) * p(-1) * det(T - H)^2, with the determinant of the order before.
    let mut last = halves.last().map_or(Product::ONE, |difference| difference.times(difference));
    for end in [1, -1] {
        last = last.times(&known.product(factored(&horner::simple(p, &small(end))?)?));
    }
    minors.push(last);
    Ok(minors)
}

/// A sign, and factors of which one may be a positive number.
type Factored = (i32, Vec<(Poly, u32)>);

fn factored(polynomial: &Poly) -> Result<Factored> {
    if polynomial.is_zero() {
        return Ok((0, Vec::new()));
    }
    let Factorization { content, mut factors } = polynomial.factor()?;
    factors.extend(Some((Poly::constant(content.abs()), 1)).filter(|(number, _)| !number.is_one()));
    Ok((if content.is_negative() { -1 } else { 1 }, factors))
}

/// -1, 0 or 1 times powers of the [`KnownFactors`].
struct Product {
    sign: i32,
    exponents: Vec<Integer>,
}

impl Product {
    const ZERO: Self = Self { sign: 0, exponents: Vec::new() };
    const ONE: Self = Self { sign: 1, exponents: Vec::new() };

    fn times(&self, other: &Self) -> Self {
        let exponent =
            |k| [self, other].into_iter().filter_map(|product| product.exponents.get(k)).sum();
        let exponents =
            (0..self.exponents.len().max(other.exponents.len())).map(exponent).collect();
        Self { sign: self.sign * other.sign, exponents }
    }
}

/// The distinct factors met so far.
#[derive(Default)]
struct KnownFactors(Vec<Arc<Poly>>);

impl KnownFactors {
    fn product(&mut self, (sign, factors): Factored) -> Product {
        let mut exponents = Vec::new();
        for (factor, exponent) in factors {
            let position =
                self.0.iter().position(|known| known.len() == factor.len() && **known == factor);
            let position = position.unwrap_or_else(|| {
                self.0.push(Arc::new(factor));
                self.0.len() - 1
            });
            exponents.resize(self.0.len(), Integer::new());
            exponents[position] += exponent;
        }
        Product { sign, exponents }
    }

    fn constant(&self, Product { sign, exponents }: Product) -> FactoredConstant {
        let mut constant =
            FactoredConstant { sign: sign.cmp(&0), numbers: Vec::new(), factors: Vec::new() };
        for (factor, exponent) in
            self.0.iter().zip(exponents).filter(|(_, exponent)| *exponent != 0 && sign != 0)
        {
            match factor.as_constant() {
                Some(number) => constant.numbers.push((number.to_integer(), exponent)),
                None => constant.factors.push((factor.clone(), exponent)),
            }
        }
        constant
    }
}
