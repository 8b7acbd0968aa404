//! Removing parameters from an equation by scaling, after Stalley, *An algorithm for solving certain
//! polynomial equations with coefficient parameters*.
//!
//! An equation of power type is `Σ a[j] * Π x[i]^α[j][i] * y^e[j] = 0`. If the exponents of one
//! parameter are a linear combination of those of the others, of `e` and of a constant, then that
//! parameter can be set to 1: the others absorb it, and so does the unknown. An equation of
//! exponential type, `Σ a[j] * Π α[j][i]^x[i] * y^e[j] = 0`, is the same with the logarithms of
//! its bases for exponents, and there the removed parameter is set to 0.
//!
//! ```
//! use marden_roots::stalley::{PowerTerm, reduce_powers};
//!
//! // a*y^2 + b*y + c becomes v^2 + v + u, with u = c*a/b^2 and v = y*a/b.
//! let term = |degree: i32, exponents: [i32; 3]| PowerTerm { degree: degree.into(), exponents: exponents.map(Into::into).into() };
//! let reduction = reduce_powers(&[term(2, [1, 0, 0]), term(1, [0, 1, 0]), term(0, [0, 0, 1])])?;
//! assert_eq!(reduction.kept, [2]);
//! assert_eq!(reduction.parameters, [[1, -2, 1]]);
//! assert_eq!(reduction.scale, [1, -1, 0]);
//! # Ok::<(), marden_roots::Error>(())
//! ```

use marden_poly::{Poly, RationalFunction, limit};
use rug::Rational;

use crate::{Error, Result, Ring};

/// A term of an equation of power type, without its numeric coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PowerTerm {
    /// The exponent of the unknown.
    pub degree: Rational,
    /// The exponent of each parameter. Missing ones are zero.
    pub exponents: Vec<Rational>,
}

/// A term of an equation of exponential type, without its coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExponentialTerm {
    /// The exponent of the unknown.
    pub degree: Rational,
    /// The base that is raised to each parameter. Missing ones are 1. Variables are taken as positive.
    pub bases: Vec<RationalFunction>,
}

/// A change of variables that leaves the fewest parameters.
///
/// The reduced equation is the old one with the new parameters in the places of the kept ones, the
/// new unknown in the place of the old, and the other parameters set to 1 (power type) or 0
/// (exponential type).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction<Scale> {
    /// The positions of the old parameters whose places the new ones take, ascending.
    pub kept: Vec<usize>,
    /// For each new parameter, the exponents of the old ones in it (power type) or their
    /// coefficients in it (exponential type).
    pub parameters: Vec<Vec<Rational>>,
    /// For each old parameter, its share in the factor that turns the old unknown into the new one.
    pub scale: Vec<Scale>,
}

/// A product of powers, as pairs of a base and its exponent.
pub type Radical = Vec<(Poly, Rational)>;

/// Reduces an equation of power type. The new unknown is `y * Π x[i]^scale[i]`. As in Stalley's
/// paper, the first parameters are the ones removed.
pub fn reduce_powers(terms: &[PowerTerm]) -> Result<Reduction<Rational>> {
    let count = terms.iter().map(|term| term.exponents.len()).max().unwrap_or(0);
    let column = |i: usize| {
        vec![terms.iter().map(|term| term.exponents.get(i).cloned().unwrap_or_default()).collect()]
    };
    let degrees: Vec<_> = terms.iter().map(|term| term.degree.clone()).collect();
    let Reduction { kept, parameters, scale } = reduce(&degrees, (0..count).map(column).collect())?;
    Ok(Reduction { kept, parameters, scale: scale.into_iter().flatten().collect() })
}

/// Reduces an equation of exponential type. The new unknown is `y * Π scale[i]^x[i]`.
///
/// Fails with [`Error::NotReducible`] when Stalley's condition (13) holds for no parameter, with
/// rational exponents.
pub fn reduce_exponentials(terms: &[ExponentialTerm]) -> Result<Reduction<Radical>> {
    let count = terms.iter().map(|term| term.bases.len()).max().unwrap_or(0);
    let mut pieces = Vec::new();
    for base in terms.iter().flat_map(|term| &term.bases) {
        if base.numerator().is_zero() {
            return Err(Error::BaseNotPositive);
        }
        for part in [base.numerator(), base.denominator()] {
            let factorization = part.factor()?;
            pieces.push(Poly::constant(factorization.content));
            pieces.extend(factorization.factors.into_iter().map(|(factor, _)| factor));
        }
    }
    if pieces.iter().filter_map(Poly::as_constant).any(|number| number.is_negative()) {
        return Err(Error::BaseNotPositive);
    }
    // Logarithms of coprime factors are linearly independent over the rationals.
    let basis = coprime_basis(pieces)?;
    let logarithm = |base: Option<&RationalFunction>, factor: &Poly| -> Result<Rational> {
        let Some(base) = base else { return Ok(Rational::new()) };
        Ok((multiplicity(base.numerator(), factor)? - multiplicity(base.denominator(), factor)?)
            .into())
    };
    let column = |i: usize| {
        basis
            .iter()
            .map(|factor| terms.iter().map(|term| logarithm(term.bases.get(i), factor)).collect())
            .collect()
    };
    let degrees: Vec<_> = terms.iter().map(|term| term.degree.clone()).collect();
    let Reduction { kept, parameters, scale } =
        reduce(&degrees, (0..count).map(column).collect::<Result<_>>()?)?;
    if kept.len() == count {
        return Err(Error::NotReducible);
    }
    let radical = |exponents: Vec<Rational>| {
        basis.iter().cloned().zip(exponents).filter(|(_, exponent)| *exponent != 0).collect()
    };
    Ok(Reduction { kept, parameters, scale: scale.into_iter().map(radical).collect() })
}

/// Pairwise coprime non-units whose products give all the `pieces`. No integer is factored.
fn coprime_basis(mut pieces: Vec<Poly>) -> Result<Vec<Poly>> {
    let mut basis: Vec<Poly> = Vec::new();
    'pieces: while let Some(piece) = pieces.pop() {
        if piece == Poly::one() {
            continue;
        }
        for k in 0..basis.len() {
            let common = piece.gcd(&basis[k])?;
            if common != Poly::one() {
                pieces.extend([basis.swap_remove(k).over(&common)?, piece.over(&common)?, common]);
                continue 'pieces;
            }
        }
        basis.push(piece);
    }
    basis.sort();
    Ok(basis)
}

fn multiplicity(polynomial: &Poly, factor: &Poly) -> Result<i64> {
    let (mut rest, mut times) = (polynomial.clone(), 0);
    while let Some(quotient) = rest.div_exact(factor)? {
        (rest, times) = (quotient, times + 1);
    }
    Ok(times)
}

/// A parameter's exponents, as a linear combination of the parameters' own.
#[derive(Clone)]
struct Combination {
    /// The exponents, term by term, less the line through two terms of different degrees.
    residual: Vec<Rational>,
    /// The slopes of those lines.
    slopes: Vec<Rational>,
    /// The weight of each parameter.
    weights: Vec<Rational>,
}

impl Combination {
    /// `rows` has one row for each independent kind of exponent, with an entry for each term.
    fn new(degrees: &[Rational], rows: &[Vec<Rational>], weights: Vec<Rational>) -> Self {
        let other = degrees.iter().position(|degree| *degree != degrees[0]);
        let (mut residual, mut slopes) = (Vec::new(), Vec::new());
        for row in rows {
            let slope = other.map_or_else(Rational::new, |j| {
                Rational::from(&row[j] - &row[0]) / Rational::from(&degrees[j] - &degrees[0])
            });
            residual.extend(row.iter().zip(degrees).map(|(entry, degree)| {
                Rational::from(entry - &row[0]) - Rational::from(degree - &degrees[0]) * &slope
            }));
            slopes.push(slope);
        }
        Self { residual, slopes, weights }
    }

    fn entries(&mut self) -> impl Iterator<Item = &mut Rational> {
        self.residual.iter_mut().chain(&mut self.slopes).chain(&mut self.weights)
    }
}

/// Gaussian elimination on the parameters' exponents, from the last parameter to the first.
fn reduce(
    degrees: &[Rational],
    columns: Vec<Vec<Vec<Rational>>>,
) -> Result<Reduction<Vec<Rational>>> {
    let count = columns.len();
    let unit = |i: usize| (0..count).map(|k| Rational::from(u8::from(k == i))).collect::<Vec<_>>();
    let mut pivots: Vec<(usize, Combination)> = Vec::new();
    let mut reduction = Reduction { kept: Vec::new(), parameters: Vec::new(), scale: Vec::new() };
    for (i, rows) in columns.iter().enumerate().rev() {
        limit::poll()?;
        let mut column = Combination::new(degrees, rows, unit(i));
        for (position, pivot) in &mut pivots {
            let ratio = Rational::from(&column.residual[*position] / &pivot.residual[*position]);
            column
                .entries()
                .zip(pivot.entries())
                .for_each(|(entry, other)| *entry -= Rational::from(&ratio * &*other));
        }
        if let Some(position) = column.residual.iter().position(|entry| *entry != 0) {
            reduction.kept.insert(0, i);
            reduction.parameters.insert(0, unit(i));
            reduction.scale.insert(0, vec![Rational::new(); rows.len()]);
            pivots.push((position, column));
        } else {
            for (parameter, &kept) in reduction.parameters.iter_mut().zip(&reduction.kept) {
                parameter[i] = -column.weights[kept].clone();
            }
            reduction.scale.insert(0, column.slopes);
        }
    }
    Ok(reduction)
}
