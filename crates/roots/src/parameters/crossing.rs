//! Where the roots of an irreducible family meet a region's boundary, and the counts there.
//!
//! A root is on the unit circle only where the polynomial and its reciprocal have a common root,
//! which is at the real roots of their resultant. Between those the counts come from one rational
//! value. At an irrational one they mostly follow from the two sides, and otherwise from the exact
//! method, run over the field that the value generates.

use std::cmp::Ordering;

use marden_poly::{Poly, Univariate, Var, parallel};
use rug::Rational;

use super::table::{Change, Table};
use crate::methods::marden_cohn::{self, Domain};
use crate::polynomial::univariate;
use crate::real::value_at;
use crate::ring::small;
use crate::{
    Complex, Counts, Polynomial, RealAlgebraic, Region, Result, Ring, count, horner, schur,
};

type Coefficients = Vec<Complex<Univariate>>;

/// An irreducible polynomial of positive degree whose coefficients are polynomials in a parameter.
pub(super) struct Family<'a> {
    original: &'a [Complex<Univariate>],
    region: &'a Region,
    /// The image in the unit disk or, if that is self-reciprocal, the image's Cohn transform.
    watched: Coefficients,
    is_self_reciprocal: bool,
}

impl<'a> Family<'a> {
    pub(super) fn new(original: &'a [Complex<Univariate>], region: &'a Region) -> Result<Self> {
        let map =
            region.symmetric_map()?.map(|c| c.map(|part| Univariate::from_integer(part.clone())));
        let image = map.transform(original)?;
        let is_self_reciprocal = proportional(&image, &schur::reciprocal(&image))?;
        let watched = if is_self_reciprocal { schur::cohn_transform(&image)? } else { image };
        Ok(Self { original, region, watched, is_self_reciprocal })
    }

    pub(super) fn table(&self) -> Result<Table> {
        let resultant = resultant_with_reciprocal(&self.watched)?;
        let leading = &self.original[self.original.len() - 1];
        let points =
            RealAlgebraic::roots_of_factors(&resultant.times(&leading.re.gcd(&leading.im)?)?)?;
        let ends: Vec<_> =
            [None].into_iter().chain(points.iter().map(Some)).chain([None]).collect();
        let samples: Vec<Rational> =
            ends.windows(2).map(|pair| rational_between(pair[0], pair[1])).collect();
        let between = parallel::map(&samples, |value| self.watched_counts(value))?;
        let change = |k: usize| -> Result<Change> {
            let point = points[k].clone();
            let at = self.counts_at(&point, &resultant, [between[k], between[k + 1]])?;
            let mut at = self.counts_of_image(at);
            // The image keeps its amplitude where the degree drops: the lost roots are at infinity.
            for coefficient in self.original.iter().rev() {
                if !is_multiple(&coefficient.re, point.polynomial())?
                    || !is_multiple(&coefficient.im, point.polynomial())?
                {
                    break;
                }
                *at.at(self.region.side_of_infinity()?) -= 1;
            }
            Ok(Change { point, at: Some(at), after: Some(self.counts_of_image(between[k + 1])) })
        };
        let changes = parallel::map(0..points.len(), change)?;
        Ok(Table { first: Some(self.counts_of_image(between[0])), changes })
    }

    /// The image's counts, from those of the watched polynomial.
    fn counts_of_image(&self, watched: Counts) -> Counts {
        let degree = self.original.len() - 1;
        if self.is_self_reciprocal {
            Counts::of_degree(degree, watched.inside, degree - 2 * watched.inside)
        } else {
            watched
        }
    }

    /// The watched polynomial's counts at a rational value, with roots at infinity as outside.
    fn watched_counts(&self, value: &Rational) -> Result<Counts> {
        let coefficients = self
            .watched
            .iter()
            .map(|c| c.try_map(|part| value_at(part, value)))
            .collect::<Result<_>>()?;
        let counts = count(&Polynomial::from_rationals(coefficients)?, &Region::unit_disk())?;
        Ok(Counts::of_degree(self.watched.len() - 1, counts.inside, counts.on))
    }

    fn counts_at(
        &self,
        point: &RealAlgebraic,
        resultant: &Univariate,
        sides: [Counts; 2],
    ) -> Result<Counts> {
        if let Some(value) = point.as_rational() {
            return self.watched_counts(value);
        }
        let (mut order, mut rest) = (0, resultant.clone());
        while let Some(quotient) = rest.div_exact(point.polynomial())? {
            (order, rest) = (order + 1, quotient);
        }
        // At most `order` roots are shared with the reciprocal, and those that cross are among them.
        let (degree, crossing) =
            (self.watched.len() - 1, sides[0].inside.abs_diff(sides[1].inside));
        if crossing == order {
            return Ok(Counts::of_degree(degree, sides[0].inside.min(sides[1].inside), crossing));
        }
        // For real coefficients the resultant is p(1)*p(-1) times the square of the product of all
        // 1 - z[j]*z[k]. At a simple root of that product a pair on the circle would be crossing it.
        if order == 2 && crossing == 0 && self.watched.iter().all(Complex::is_real) {
            let ends = horner::simple(&self.watched, &small(1))?
                .times(&horner::simple(&self.watched, &small(-1))?)?;
            if !is_multiple(&ends.re, point.polynomial())? {
                return Ok(sides[0]);
            }
        }
        let mut field = Field { generator: point.clone() };
        let mut start = self.watched.clone();
        field.restart(&mut start)?;
        Ok(marden_cohn::iterate(&mut field, start)?.of_degree(degree))
    }
}

fn proportional(a: &[Complex<Univariate>], b: &[Complex<Univariate>]) -> Result<bool> {
    let Some(pivot) = a.iter().position(|c| !c.vanishes()) else { return Ok(true) };
    for (x, y) in a.iter().zip(b) {
        if x.times(&b[pivot])? != y.times(&a[pivot])? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_multiple(polynomial: &Univariate, factor: &Univariate) -> Result<bool> {
    Ok(polynomial.div_exact(factor)?.is_some())
}

/// A constant multiple of the resultant of `p` and `p*`, both taken at the amplitude of `p`.
///
/// With the circle carried to the real line, `p` and `p*` become `A + iB` and `A - iB`, where `A`
/// and `B` are real. For real `p` one is even and the other odd, which halves the degrees.
fn resultant_with_reciprocal(p: &[Complex<Univariate>]) -> Result<Univariate> {
    let amplitude = p.len() - 1;
    let h = crate::Homography::paszkowski().transform(p)?;
    if amplitude == 0 {
        return h[0].norm();
    }
    if h.iter().all(Complex::is_real) {
        let half = |parity: usize| {
            h.iter().skip(parity).step_by(2).map(|c| c.re.clone()).collect::<Vec<_>>()
        };
        let pairs = formal_resultant(&half(0), &half(1))?;
        return pairs.times(&pairs)?.times(&h[0].re)?.times(&h[amplitude].re);
    }
    let turned = |(k, c): (usize, &Complex<Univariate>)| {
        (0..k % 4).fold(c.clone(), |z, _| Complex { re: z.im.opposite(), im: z.re })
    };
    let (a, b): (Vec<_>, Vec<_>) = h.iter().enumerate().map(turned).map(|z| (z.re, z.im)).unzip();
    formal_resultant(&a, &b)
}

/// Up to sign, the determinant of the Sylvester matrix of two lists of coefficients, whose last
/// entries may be zero.
fn formal_resultant(a: &[Univariate], b: &[Univariate]) -> Result<Univariate> {
    let (x, y) = (Var(0), Var(1));
    match (a, b) {
        ([constant], other) | (other, [constant]) => Ok(constant.pow(other.len() as u32 - 1)?),
        ([rest @ .., zero], other @ [.., leading]) | (other @ [.., leading], [rest @ .., zero])
            if zero.is_zero() =>
        {
            formal_resultant(rest, other)?.times(leading)
        }
        _ => {
            let joined = |p: &[Univariate]| {
                horner::simple(
                    &p.iter().map(|c| c.to_poly(y)).collect::<marden_poly::Result<Vec<_>>>()?,
                    &Poly::variable(x),
                )
            };
            univariate(&joined(a)?.resultant(&joined(b)?, x)?, y)
        }
    }
}

/// A short rational strictly between two numbers whose bounds do not meet. A missing one is infinite.
fn rational_between(below: Option<&RealAlgebraic>, above: Option<&RealAlgebraic>) -> Rational {
    match (below.map(|point| point.bounds().1), above.map(|point| point.bounds().0)) {
        (None, None) => Rational::new(),
        (Some(lower), None) => lower.clone().floor() + 1u32,
        (None, Some(upper)) => upper.clone().ceil() - 1u32,
        (Some(lower), Some(upper)) => {
            let next_on_grid = |bits: u32| (Rational::from(lower << bits).floor() + 1u32) >> bits;
            (0..)
                .map(next_on_grid)
                .find(|value| value < upper)
                .expect("the grid ends up finer than the gap")
        }
    }
}

/// Polynomials in the parameter, which stand for their values at an irrational number.
///
/// Between restarts nothing is reduced by the minimal polynomial, so that the division by the minor
/// stays a division of polynomials.
struct Field {
    /// Its polynomial is irreducible.
    generator: RealAlgebraic,
}

impl Domain for Field {
    type Real = Univariate;

    fn sign(&mut self, value: &Univariate) -> Result<Ordering> {
        if is_multiple(value, self.generator.polynomial())? {
            Ok(Ordering::Equal)
        } else {
            self.generator.non_zero_sign(value)
        }
    }

    fn shorten(
        &mut self,
        iterate: &mut [Complex<Univariate>],
        minor: Option<&Univariate>,
    ) -> Result<()> {
        let Some(minor) = minor else { return Ok(()) };
        let divisor = if self.sign(minor)?.is_lt() { -minor } else { minor.clone() };
        for part in iterate.iter_mut().flat_map(Complex::parts_mut) {
            *part = part.over(&divisor)?;
        }
        Ok(())
    }

    /// Any non-zero real multiple will do here: it has the same roots and the same Schur signs.
    fn restart(&mut self, polynomial: &mut [Complex<Univariate>]) -> Result<()> {
        let modulus = self.generator.polynomial();
        let leading = modulus.leading_coefficient();
        let steps = |part: &Univariate| {
            (part.coefficients().len() + 1).saturating_sub(modulus.coefficients().len()) as u32
        };
        let most_steps = polynomial.iter().flat_map(Complex::parts).map(steps).max().unwrap_or(0);
        let mut common = Univariate::zero();
        for part in polynomial.iter_mut().flat_map(Complex::parts_mut) {
            let missing =
                Univariate::from_integer(leading.clone()).pow(most_steps - steps(part))?;
            *part = part.pseudo_divide(modulus)?.1.times(&missing)?;
            common = common.gcd(part)?;
        }
        for part in polynomial.iter_mut().flat_map(Complex::parts_mut) {
            *part = part.over(&common)?;
        }
        Ok(())
    }
}
