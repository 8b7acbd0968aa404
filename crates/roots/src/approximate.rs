//! Roots as decimals with a proved accuracy.

use std::cell::Cell;
use std::collections::HashMap;

use marden_poly::limit;
use rug::Rational;

use crate::enclose::{self, Disk};
use crate::{Complex, Decimal, Error, Polynomial, RealAlgebraic, Result, Ring};

/// A root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// An approximation.
    pub value: Complex<Decimal>,
    /// The root's exact multiplicity.
    pub multiplicity: usize,
}

/// All the roots, each proved to be within `10^-digits` of its approximation, relatively.
///
/// They are sorted by real part and then by imaginary part. A real root has the imaginary part
/// zero, and conjugate roots have conjugate approximations, whose imaginary parts are accurate to
/// `digits` digits themselves. Distinct roots that agree to that many digits get more, so that they differ.
///
/// ```
/// use marden_roots::{Polynomial, roots};
///
/// let found = roots(&Polynomial::from_integers([-2, 0, 0, 1])?, 6)?;
/// let printed: Vec<_> = found.iter().map(|root| format!("{} {}", root.value.re, root.value.im)).collect();
/// assert_eq!(printed, ["-0.629961 -1.091124", "-0.629961 1.091124", "1.259921 0"]);
/// # Ok::<(), marden_roots::Error>(())
/// ```
pub fn roots(polynomial: &Polynomial, digits: u32) -> Result<Vec<Root>> {
    let parts = by_symmetry(polynomial.without_zero_roots().square_free()?)?;
    listed(polynomial.valuation(), &parts, digits, |part, bits| {
        enclose::disks(&part.polynomial, bits)
    })
}

/// A square-free factor, whose roots all have one multiplicity.
#[derive(Clone)]
pub(crate) struct Part<P> {
    pub(crate) polynomial: P,
    pub(crate) symmetry: Symmetry,
    pub(crate) multiplicity: usize,
}

/// Where the conjugates of a part's roots are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// In the part itself, whose coefficients are real.
    Real,
    /// They are not roots.
    Unpaired,
    /// They are roots of this other multiplicity, and are in no part.
    Paired(usize),
}

fn by_symmetry(mut factors: Vec<(Polynomial, usize)>) -> Result<Vec<Part<Polynomial>>> {
    let mut parts = Vec::new();
    while let Some((mut rest, multiplicity)) = factors.pop() {
        let real = Polynomial::from_real(&rest.real_factor()?)?;
        if real.degree() == rest.degree() {
            parts.push(Part { polynomial: real, symmetry: Symmetry::Real, multiplicity });
            continue;
        }
        rest = rest.cofactor(&real)?;
        parts.push(Part { polynomial: real, symmetry: Symmetry::Real, multiplicity });
        for (other, times) in &mut factors {
            let shared = rest.gcd(&other.conjugate())?;
            (rest, *other) = (rest.cofactor(&shared)?, other.cofactor(&shared.conjugate())?);
            parts.push(Part {
                polynomial: shared,
                symmetry: Symmetry::Paired(*times),
                multiplicity,
            });
        }
        parts.push(Part { polynomial: rest, symmetry: Symmetry::Unpaired, multiplicity });
    }
    parts.retain(|part| part.polynomial.degree() > 0);
    Ok(parts)
}

/// A root before it is rounded.
struct Centre {
    value: Complex<Rational>,
    radius: Rational,
    /// Whether the imaginary part is accurate by itself, and not only beside the real part.
    is_paired: bool,
    multiplicity: usize,
}

impl Centre {
    /// A root in a cluster has had to be found to far more digits than were asked.
    fn is_known_to(&self, digits: u32) -> Result<bool> {
        let Complex { re, im } = &self.value;
        let size = if !self.is_paired && re.cmp_abs(im).is_ge() { re } else { im };
        Ok(self.radius <= size.clone().abs() >> bits_for(digits)?)
    }

    fn rounded(&self, digits: u32) -> Complex<Decimal> {
        let Complex { re, im } = &self.value;
        let size = if re.cmp_abs(im).is_ge() { re } else { im };
        Complex {
            re: Decimal::rounded_beside(re, size, digits),
            im: Decimal::rounded_beside(im, if self.is_paired { im } else { size }, digits),
        }
    }
}

/// The roots in the disks of the parts, and the root zero with the given multiplicity.
pub(crate) fn listed<P>(
    zeros: usize,
    parts: &[Part<P>],
    digits: u32,
    mut disks: impl FnMut(&Part<P>, u32) -> Result<Vec<Disk>>,
) -> Result<Vec<Root>> {
    // The roots are distinct, so enough digits tell them apart, unless the limit on digits comes first.
    let mut known_digits = digits;
    loop {
        let (bits, mut centres) = (bits_for(known_digits)?, Vec::new());
        centres.extend((zeros > 0).then(|| Centre {
            value: Complex::default(),
            radius: Rational::new(),
            is_paired: false,
            multiplicity: zeros,
        }));
        let mut is_accurate = true;
        for part in parts {
            for disk in disks(part, bits)? {
                let is_paired = matches!(part.symmetry, Symmetry::Paired(_));
                is_accurate &= !is_paired || disk.radius <= disk.centre.im.clone().abs() >> bits;
                centres.extend(centres_of(disk, part));
            }
        }
        let wanted = Cell::new(digits);
        let rounded = |k: usize, digits| {
            wanted.set(digits);
            let is_known =
                is_accurate && digits <= known_digits || centres[k].is_known_to(digits)?;
            Ok(is_known.then(|| centres[k].rounded(digits)))
        };
        if let Some(values) = told_apart(centres.len(), digits, rounded)? {
            return Ok(sorted(values, centres.iter().map(|centre| centre.multiplicity)));
        }
        known_digits = wanted.get().max(2 * known_digits + 1);
    }
}

/// For a real part, a disk above the axis gives both roots of its pair and one below gives none.
fn centres_of<P>(Disk { centre, radius, is_real }: Disk, part: &Part<P>) -> Vec<Centre> {
    let own = |value, is_paired, multiplicity| Centre {
        value,
        radius: radius.clone(),
        is_paired,
        multiplicity,
    };
    let times = part.multiplicity;
    let pair = |other| vec![own(centre.clone(), true, times), own(centre.conjugate(), true, other)];
    match part.symmetry {
        Symmetry::Paired(other) => pair(other),
        Symmetry::Real if !is_real && centre.im > 0 => pair(times),
        Symmetry::Real if !is_real => Vec::new(),
        Symmetry::Real => vec![own(Complex::real(centre.re), false, times)],
        Symmetry::Unpaired => vec![own(centre, false, times)],
    }
}

/// Each of `count` distinct numbers to `digits` digits, or to as many more as make it differ from
/// the others. There are none if `rounded` cannot give that many.
fn told_apart(
    count: usize,
    digits: u32,
    rounded: impl Fn(usize, u32) -> Result<Option<Complex<Decimal>>>,
) -> Result<Option<Vec<Complex<Decimal>>>> {
    let (mut values, mut extra) = (vec![Complex::default(); count], vec![0; count]);
    let mut stale: Vec<usize> = (0..count).collect();
    while !stale.is_empty() {
        for &k in &stale {
            limit::poll()?;
            let Some(value) = rounded(k, digits + extra[k])? else { return Ok(None) };
            // Steps that grow keep a long agreement from taking long.
            (values[k], extra[k]) = (value, extra[k] + 1 + extra[k] / 512);
        }
        let mut sharers = HashMap::<_, usize>::new();
        values.iter().for_each(|value| *sharers.entry(value).or_default() += 1);
        stale = (0..count).filter(|&k| sharers[&values[k]] > 1).collect();
    }
    Ok(Some(values))
}

fn sorted(values: Vec<Complex<Decimal>>, multiplicities: impl Iterator<Item = usize>) -> Vec<Root> {
    let mut roots: Vec<Root> = values
        .into_iter()
        .zip(multiplicities)
        .map(|(value, multiplicity)| Root { value, multiplicity })
        .collect();
    roots.sort_by_cached_key(|root| (root.value.re.to_rational(), root.value.im.to_rational()));
    roots
}

/// The real roots in ascending order, with the accuracy of [`roots`].
pub fn real_roots(polynomial: &Polynomial, digits: u32) -> Result<Vec<Root>> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in
        Polynomial::from_real(&polynomial.real_factor()?)?.square_free()?
    {
        let found = RealAlgebraic::roots_for_digits(factor.parts().re, digits)?;
        roots.extend(found.into_iter().map(|root| (root, multiplicity)));
    }
    let rounded = |k: usize, digits| {
        Ok(Some(Complex { re: roots[k].0.to_decimal(digits)?, im: Decimal::default() }))
    };
    let values = told_apart(roots.len(), digits, rounded)?.unwrap_or_default();
    Ok(sorted(values, roots.iter().map(|root| root.1)))
}

/// A number of bits `b` with `2^-b <= 10^-digits / 8`.
pub(crate) fn bits_for(digits: u32) -> Result<u32> {
    if digits > 80_000_000 { Err(Error::TooManyDigits) } else { Ok(digits * 10 / 3 + 4) }
}
