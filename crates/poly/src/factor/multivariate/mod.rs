//! Factorization in several variables: factor an image in one variable over the integers, and
//! lift its factors modulo large primes.
//!
//! The factors are proved by division. Each has an irreducible image of its own degree, and no
//! content in the main variable, so each is irreducible.

pub(crate) mod bivariate;
pub(super) mod polygon;

use rug::Integer;
use rug::ops::Pow;

use self::bivariate::Bivariate;
use super::Split;
use super::square_free::yun;
use crate::dense::{Dense, Polynomials};
use crate::interpolate::zippel::{self, Residues};
use crate::limit::Pacer;
use crate::random::Random;
use crate::ring::{ChineseRemainder, Field, ResidueRing, primes_for_attempt};
use crate::sparse::{Layout, MainFirst};
use crate::univariate::X;
use crate::{Error, Int, Poly, Result, Univariate, Var, parallel};

/// Each attempt takes its point from a wider range, so bad points become rare quickly.
const ATTEMPTS: u32 = 20;

/// For a polynomial that is primitive in `main` and that `main` does not divide.
pub(super) fn split(poly: &Poly, main: Var) -> Result<Split> {
    let order = MainFirst::new(&[poly], main);
    let ordered = order.apply(poly)?;
    let mut random = Random::default();
    for attempt in 0..ATTEMPTS {
        let point = random_point(&ordered, attempt, &mut random);
        let image = evaluate(&ordered, &point)?;
        if image.degree() != Some(ordered.degree(X) as usize) {
            continue;
        }
        // A square-free image, the usual case, saves a gcd of the whole with its derivative.
        if image.gcd(&image.derivative())?.degree() != Some(0) {
            match yun(poly, main)? {
                parts if matches!(parts[..], [(_, 1)]) => continue,
                parts => return Ok(Split::Pieces(parts)),
            }
        }
        let images: Vec<_> =
            image.factor()?.factors.into_iter().map(|(factor, _)| factor).collect();
        if images.len() == 1 {
            return Ok(Split::Irreducible(vec![(poly.clone(), 1)]));
        }
        if let Some(factors) = lift_factors(&ordered, &point, &image.content(), images, attempt)? {
            let restore = |factor: &Poly| Ok((order.undo(factor)?.with_positive_lead(), 1));
            return factors.iter().map(restore).collect::<Result<_>>().map(Split::Irreducible);
        }
    }
    Err(Error::AttemptLimit("multivariate factorization"))
}

/// A value for each variable; the first is not used.
fn random_point(poly: &Poly, attempt: u32, random: &mut Random) -> Vec<i64> {
    /// The image's coefficients grow by the point's bits for each degree. Up to about this
    /// length they cost little, and a larger point is less often a bad one.
    const IMAGE_BITS: u32 = 300;
    let degree = poly.degrees()[1..].iter().fold(1u32, |sum, &degree| sum.saturating_add(degree));
    let bits = (IMAGE_BITS / degree).clamp(3, 10) + 2 * attempt;
    let value =
        |_| (2 + random.below(1 << bits) as i64) * if random.below(2) == 0 { 1 } else { -1 };
    poly.layout.variables().iter().map(value).collect()
}

/// The polynomial in the first variable, by Horner's rule in each of the others.
fn evaluate(poly: &Poly, point: &[i64]) -> Result<Univariate> {
    let fields: Vec<_> = poly.layout.slots().collect();
    let length = poly.degree(X) as usize + 1;
    crate::limit::reserve(length as f64 * size_of::<Integer>() as f64)?;
    let mut image = vec![Integer::new(); length];
    // `sums[k]` holds the terms that agree with the current one before variable `k`, over its
    // powers of the variables up to `k`.
    let (mut sums, mut pacer) = (vec![Integer::new(); fields.len()], Pacer::default());
    let raise = |sum: &mut Integer, value: i64, exponent: u32| {
        match value.checked_pow(exponent) {
            Some(1) => {}
            Some(power) => *sum *= power,
            None => {
                crate::limit::reserve_integer(f64::from(exponent) * (value.abs() as f64).log2())?;
                *sum *= Integer::from(value).pow(exponent);
            }
        }
        Ok::<(), Error>(())
    };
    for (index, (monomial, coefficient)) in poly.packed_terms().enumerate() {
        let next = (index + 1 < poly.len()).then(|| poly.packed(index + 1));
        let differs = |next| fields.iter().position(|field| field.get(monomial) != field.get(next));
        let changed = next.and_then(differs).unwrap_or(0);
        coefficient.with_integer(|coefficient| sums[fields.len() - 1] += coefficient);
        for level in (changed + 1..fields.len()).rev() {
            let (outer, inner) = sums.split_at_mut(level);
            pacer.advance(16 + inner[0].as_limbs().len())?;
            raise(&mut inner[0], point[level], fields[level].get(monomial))?;
            if outer[level - 1].is_zero() {
                std::mem::swap(&mut outer[level - 1], &mut inner[0]);
            } else {
                outer[level - 1] += &inner[0];
                rug::Assign::assign(&mut inner[0], 0);
            }
        }
        let (field, sum) = (fields[changed], &mut sums[changed]);
        match next.filter(|_| changed > 0) {
            Some(next) => raise(sum, point[changed], field.get(monomial) - field.get(next))?,
            None => image[field.get(monomial) as usize] = std::mem::take(sum),
        }
    }
    Ok(Univariate::new(image))
}

/// The factors that have these `images` at the `point`, where the whole has that `content`. `None`
/// means a bad point or prime.
fn lift_factors(
    poly: &Poly,
    point: &[i64],
    content: &Integer,
    mut images: Vec<Univariate>,
    attempt: u32,
) -> Result<Option<Vec<Poly>>> {
    /// Most factors need no more primes than this, so those are taken one by one.
    const SINGLE_PRIMES: usize = 2;
    // The last factor is found by division, so it should be the longest.
    images.sort_by_key(|image| {
        (image.degree(), image.coefficients().iter().map(Integer::significant_bits).max())
    });
    images.pop();
    let lead = poly.leading_coefficient();
    let degrees: u64 = poly.degrees().into_iter().map(u64::from).sum();
    // Mignotte's bound, and room for the test of completeness.
    let enough_bits = u64::from(poly.height() + lead.bits() + poly.len().ilog2() + 100) + degrees;
    let modulo = |field: Field| {
        let reduced: Vec<_> =
            images.iter().map(|image| Polynomials(field).reduce(image.coefficients())).collect();
        let point: Vec<u64> = point.iter().map(|&value| field.residue(&value.into())).collect();
        let mut lifted = lift(&field, poly, &point, &reduced, &mut Random::seeded(field.prime()))?;
        // A factor's leading coefficient divides the whole's, and so does the content of its image.
        // Either scaling gives integers, and the shorter takes fewer primes.
        for factor in lifted.iter_mut().flatten() {
            let scale = if 2 * content.significant_bits() < lead.bits() {
                field.element(content)
            } else {
                field.product(field.residue(lead), field.inverse(&factor.values[0]))
            };
            factor.values.iter_mut().for_each(|value| *value = field.product(*value, scale));
        }
        Ok::<_, Error>(lifted.map(|lifted| (field, lifted)))
    };
    let (mut combined, mut skeletons) = (ChineseRemainder::new(), Vec::<Poly>::new());
    let mut primes = primes_for_attempt(attempt.into()).filter(|field| {
        field.residue(lead) != 0
            && images.iter().all(|image| field.element(image.leading_coefficient()) != 0)
    });
    for round in 0.. {
        let batch =
            primes.by_ref().take(if round < SINGLE_PRIMES { 1 } else { parallel::threads() });
        for found in parallel::map(batch, modulo)? {
            let Some((field, lifted)) = found else { return Ok(None) };
            if skeletons.is_empty() {
                skeletons = lifted.iter().map(|factor| skeleton(&poly.layout, factor)).collect();
            }
            if skeletons
                .iter()
                .zip(&lifted)
                .any(|(first, later)| first.monomials[..] != later.monomials)
            {
                return Ok(None);
            }
            combined
                .add(field, &Vec::from_iter(lifted.into_iter().flat_map(|factor| factor.values)))?;
            if combined.looks_complete()
                && let Some(factors) = divide_out(poly, &Poly::fill(&skeletons, combined.values()))?
            {
                return Ok(Some(factors));
            }
            if combined.is_settled() || u64::from(combined.bits()) > enough_bits {
                return Ok(None);
            }
        }
    }
    Ok(None)
}

/// Lifts the `images`, all but one of the factors of `poly` in its first variable at the
/// `point`, to factors in all variables that equal them there. `None` means a bad point.
pub(crate) fn lift<R: ResidueRing>(
    field: &R,
    poly: &Poly,
    point: &[R::Element],
    images: &[Dense<R>],
    random: &mut Random,
) -> Result<Option<Vec<Residues<R::Element>>>> {
    let degrees = poly.degrees();
    let plane = |position: usize, random: &mut Random| {
        Bivariate::new(
            field,
            degrees[0] as usize,
            degrees[position] as usize + 1,
            &point[position],
            random,
        )
    };
    zippel::lift(field, &[poly], point, images, plane, random)
}

fn skeleton(layout: &Layout, factor: &Residues<u64>) -> Poly {
    Poly {
        layout: layout.clone(),
        monomials: factor.monomials[..].into(),
        coefficients: vec![Int::ONE; factor.values.len()].into(),
    }
}

/// The candidates' primitive parts and the last cofactor, if they all divide the polynomial.
fn divide_out(poly: &Poly, candidates: &[Poly]) -> Result<Option<Vec<Poly>>> {
    let mut factors: Vec<Poly> = candidates.iter().map(Poly::primitive_part).collect();
    let mut rest = None;
    // The longest first: that leaves the shortest quotients.
    for factor in factors.iter().rev() {
        let Some(quotient) = rest.as_ref().unwrap_or(poly).div_exact(factor)? else {
            return Ok(None);
        };
        rest = Some(quotient);
    }
    factors.extend(rest);
    Ok(Some(factors))
}
